//! Lists the tables of init code that files hold.

use regloom_spec::Provider;
use regloom_spec::text::{plural, printable};
use serde::Serialize;

use crate::input::refuse_second_dash;
use crate::job::Job;
use crate::{Format, InitCode, Outcome};

#[derive(Serialize)]
struct Listing {
    tables: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    line: u32,
    writes: usize,
    dialect: &'static str,
    file: String,
}

/// Lists every table of each file, under the name that picks it.
pub fn list(files: &dyn Provider, inputs: &[InitCode], format: Format) -> Outcome {
    Job::run(files, |job| {
        refuse_second_dash(inputs.iter().map(|input| &input.file))?;
        let mut tables = Vec::new();
        for input in inputs {
            let (_, [file]) = job.init_files([input])?;
            tables.extend(file.tables.iter().map(|table| Entry {
                name: table.name.clone(),
                line: table.span.line,
                writes: table.writes().count(),
                dialect: table.dialect.name(),
                file: file.sources.get(table.span.file).map_or("", |file| file.name()).into(),
            }));
        }
        let listing = Listing { tables };
        job.show(format, &listing, |_| listing.render())
    })
}

impl Listing {
    fn render(&self) -> String {
        let width = self.tables.iter().map(|table| table.name.chars().count()).max().unwrap_or(0).min(60);
        let line = |Entry { name, line, writes, dialect, file }: &Entry| {
            let text = format!("{name:width$}  {:>11}  {dialect}, at {file}:{line}", plural(*writes, "write"));
            format!("{}\n", printable(&text))
        };
        self.tables.iter().map(line).collect()
    }
}
