//! A file of init code.

use std::collections::HashMap;
use std::path::Path;

use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Disk, Provider, Report, Severity, Sources, text};

use crate::limits::{MAX_FILE_BYTES, MAX_LINE_BYTES, MAX_LINES, MAX_STEPS};
use crate::source::Source;
use crate::{Dialect, ReadOptions, Table, headers, pasted, plain, rule};

/// Every table of one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InitFile {
    /// Its tables, in order; at least one.
    pub tables: Vec<Table>,
    /// The text that their spans point into.
    pub sources: Sources,
}

/// The table to work on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Init {
    /// The table.
    pub table: Table,
    /// The text that its spans point into.
    pub sources: Sources,
    /// What to tell the user on standard error, such as which of several tables was taken.
    pub notes: Vec<Diagnostic>,
}

impl InitFile {
    /// Reads a file, or standard input for `-`. Without `from`, the content decides the dialect.
    /// The headers that C includes from the same folder are read too.
    pub fn load(path: impl AsRef<Path>, chip: &Chip, from: Option<Dialect>) -> Result<Self, Report> {
        Self::load_from(&Disk, path.as_ref(), chip, from)
    }

    /// The same, with every file from `files`.
    pub fn load_from(files: &dyn Provider, path: &Path, chip: &Chip, from: Option<Dialect>) -> Result<Self, Report> {
        Self::load_with(files, path, chip, &ReadOptions { from, ..ReadOptions::default() })
    }

    /// The same, with more that the user says about the file.
    pub fn load_with(files: &dyn Provider, path: &Path, chip: &Chip, options: &ReadOptions) -> Result<Self, Report> {
        let (name, folder, bytes) = if path == Path::new("-") {
            ("<stdin>".to_owned(), None, files.standard_input())
        } else {
            (path.display().to_string(), path.parent(), files.read(path))
        };
        let bytes = bytes.map_err(|error| refusal(format!("cannot read {name}: {error}")))?;
        Self::parse_in(files, folder, &name, &bytes, chip, options)
    }

    /// Reads a file's content, in any encoding. `chip` gives the width of addresses and parameters.
    pub fn parse(file_name: &str, bytes: &[u8], chip: &Chip, from: Option<Dialect>) -> Result<Self, Report> {
        Self::parse_with(file_name, bytes, chip, &ReadOptions { from, ..ReadOptions::default() })
    }

    /// The same, with more that the user says about the file.
    pub fn parse_with(file_name: &str, bytes: &[u8], chip: &Chip, options: &ReadOptions) -> Result<Self, Report> {
        Self::parse_in(&Disk, None, file_name, bytes, chip, options)
    }

    fn parse_in(
        files: &dyn Provider,
        folder: Option<&Path>,
        file_name: &str,
        bytes: &[u8],
        chip: &Chip,
        options: &ReadOptions,
    ) -> Result<Self, Report> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(refusal(format!(
                "{file_name} passes the limit of {} MiB on a file's size",
                MAX_FILE_BYTES >> 20
            )));
        }
        if chip.wide_addresses.is_some() {
            return Err(refusal(format!(
                "init code cannot be read for {}, whose addresses have more than 16 bits",
                chip.name()
            )));
        }
        let unpacked = Dialect::all().find_map(|dialect| Some((dialect, dialect.definition().unpack?(bytes)?)));
        let (text, from) = match unpacked {
            Some((dialect, listing)) => {
                (listing.map_err(|cause| refusal(format!("{file_name}: {cause}")))?, Some(dialect))
            }
            None => (text::decode(bytes).text, options.from),
        };
        if ["MIPI DBI\0", "MIPI DBI       \u{1}"].iter().any(|header| text.starts_with(header)) {
            let error =
                Diagnostic::error(None, format!("{file_name} is panel-mipi-dbi firmware that was saved as text"));
            let help = "an editor or PowerShell's `>` changes its bytes; copy it as binary, or export it with `--out`";
            return Err(Report::new(vec![error.with_help(help)], Sources::default()));
        }
        if text.contains('\0') && text.bytes().filter(|byte| *byte < 9).count() * 20 > text.len() {
            let error =
                Diagnostic::error(None, format!("{file_name} is a binary file, but not panel-mipi-dbi firmware"));
            let help = "give its source; `dtc -I dtb -O dts` turns a compiled device tree back into one";
            return Err(Report::new(vec![error.with_help(help)], Sources::default()));
        }
        let text = pasted::with_hard_breaks(text);
        check_lines(file_name, &text)?;
        let mut source = Source::new(files, file_name, text, chip, from);
        source.options = options.clone();
        let patch = pasted::patched(&source.text).map(|(left, line)| {
            source.text = left;
            let message =
                "this is read as a patch: its removed lines are left out, and so is all that it does not show";
            rule::warning(rule::GUESSED, source.span(line, 1, 1), message).with_help("give the patched file")
        });
        if !bytes.is_ascii() {
            source.endangered_lines = plain::lines_after_stray_backslash(bytes, &source.text);
        }
        if let Some(folder) = folder {
            headers::add(&mut source, folder);
        }
        let mut tables = read(&source)?;
        if tables.iter().map(|table| table.steps.len()).sum::<usize>() > MAX_STEPS {
            return Err(refusal(format!("{file_name} passes the limit of {MAX_STEPS} steps")));
        }
        let mut uses = HashMap::new();
        for table in &mut tables {
            crate::nop::drop_carriers(table, &source.sources, chip);
            match chip.data_command() {
                Some(_) => crate::opcodes::regroup(table, chip),
                None => crate::nop::warn_of_wide_frames(table),
            }
            crate::misnamed::note_comments(table, &source.sources, chip);
            table.findings.extend(patch.clone());
            table.steps.iter_mut().for_each(|step| step.guessed |= patch.is_some());
            table.findings = Report::new(std::mem::take(&mut table.findings), Sources::default()).diagnostics;
            let count = uses.entry(table.name.clone()).and_modify(|count| *count += 1).or_insert(1);
            if *count > 1 {
                table.name += &format!("~{count}");
            }
        }
        Ok(Self { tables, sources: source.sources })
    }
}

/// Several dialects go through every line, and hold all the words of one.
fn check_lines(file_name: &str, text: &str) -> Result<(), Report> {
    for (line, number) in text.lines().zip(1..) {
        if number > MAX_LINES {
            return Err(refusal(format!("{file_name} passes the limit of {MAX_LINES} lines")));
        }
        if line.len() > MAX_LINE_BYTES {
            let limit = MAX_LINE_BYTES >> 20;
            return Err(refusal(format!("{file_name}:{number} passes the limit of {limit} MiB in a line")));
        }
    }
    Ok(())
}

/// Tries each dialect that the content suggests, until one finds a table with steps.
fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let suggested = Dialect::all().filter(|dialect| source.from.is_none() && (dialect.definition().suits)(source));
    let (mut findings, mut is_capture) = (Vec::new(), false);
    for dialect in source.from.into_iter().chain(suggested) {
        // The rows of a capture that cannot be read would pass for hex.
        if dialect == Dialect::HEX && is_capture && !findings.is_empty() {
            break;
        }
        is_capture |= [Dialect::SALEAE, Dialect::SIGROK].contains(&dialect);
        let tables = (dialect.definition().read)(source)?;
        if tables.iter().any(|table| !table.steps.is_empty()) {
            return Ok(tables);
        }
        if findings.is_empty() {
            findings.extend(tables.into_iter().flat_map(|table| table.findings).take(10));
        }
    }
    let (name, help) = (source.name, "name its dialect with `--from`; `regloom export --help` lists them");
    let error = match source.from {
        _ if source.text.trim().is_empty() => Diagnostic::error(None, format!("{name} is empty")),
        Some(from) => {
            let error = Diagnostic::error(None, format!("{name} has no init code in the dialect `{from}`"));
            error.with_help("leave out `--from`, so that the content decides")
        }
        None if findings.is_empty() => {
            Diagnostic::error(None, format!("no init code is found in {name}")).with_help(help)
        }
        None => Diagnostic::error(None, format!("no step of {name} can be read")),
    };
    findings.push(error);
    Err(Report::new(findings, source.sources.clone()))
}

impl Init {
    /// The table's findings, ready to show.
    pub fn findings(&self) -> Report {
        Report::new(self.table.findings.clone(), self.sources.clone())
    }

    /// Whether a finding is an error, so that the steps are not what the author meant.
    pub fn has_errors(&self) -> bool {
        self.table.findings.iter().any(|finding| finding.severity == Severity::Error)
    }
}

fn refusal(message: String) -> Report {
    Report::new(vec![Diagnostic::error(None, message)], Sources::default())
}
