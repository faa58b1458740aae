//! What subcommands share in reading the files that they are given.

use std::path::{Path, PathBuf};

use regloom_import::{Dialect, Init, InitFile};
use regloom_spec::{Chip, Document, Draft, Provider, Report, bundled};

use crate::Message;
use crate::job::{Job, Stop, fail_if};

/// A table of init code.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InitCode {
    /// The source file, script, capture or panel.
    pub file: PathBuf,
    /// A bundled chip's name, or the path of a spec. A panel's file needs none.
    pub chip: Option<PathBuf>,
    /// How the file is written, if its content does not tell.
    pub from: Option<Dialect>,
    /// The table to take, if the file has several.
    pub name: Option<String>,
    /// Whether to include what the table's driver sends before and after it.
    pub with_driver: bool,
}

impl InitCode {
    /// A file, with nothing said about it.
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), ..Self::default() }
    }
}

impl Job<'_> {
    pub fn chip(&self, name_or_path: &Path) -> Result<Chip, Report> {
        Draft::read_from(self, name_or_path).finish()?.try_into()
    }

    /// Loads a spec or a panel. Where the file may be init code instead, the error says how to read that.
    pub fn document(&mut self, name_or_path: &Path) -> Result<Document, Stop> {
        regloom_codegen::finish(Draft::read_from(self, name_or_path)).map_err(|report| {
            self.report(report);
            if !is_yaml(name_or_path) && !is_dash(name_or_path) && self.size(name_or_path).is_some() {
                let file = name_or_path.display();
                self.say(Message::Note(format!("if {file} is init code, try `regloom lint --chip CHIP {file}`")));
            }
            Stop::Reported
        })
    }

    /// Says what is doubtful in a spec that loaded.
    pub fn warnings(&mut self, chip: &Chip) {
        self.report(Report::new(chip.warnings.clone(), chip.sources.clone()));
    }

    pub fn init_code(&mut self, input: &InitCode) -> Result<(Chip, Init), Stop> {
        refuse_second_dash(input.chip.iter().chain([&input.file]))?;
        let chip = match &input.chip {
            Some(chip) => self.chip(chip)?,
            None => self.chip_of_panel(&input.file)?,
        };
        let init = self.table(&chip, input)?;
        Ok((chip, init))
    }

    /// Reads one table, and says which was taken where there was a choice.
    pub fn table(&mut self, chip: &Chip, input: &InitCode) -> Result<Init, Stop> {
        let mut init = InitFile::load_from(self, &input.file, chip, input.from)?.choose(input.name.as_deref(), chip)?;
        self.report(Report::new(init.notes.clone(), init.sources.clone()));
        if input.with_driver {
            init.table.include_driver();
        }
        Ok(init)
    }

    /// Shows what the reader could not make out. It is a failure if the steps are not what the author meant.
    pub fn report_reading(&mut self, init: &Init) -> Result<(), Stop> {
        self.report(init.findings());
        fail_if(init.has_errors())
    }

    fn chip_of_panel(&self, file: &Path) -> Result<Chip, Stop> {
        if !is_yaml(file) {
            return Err(lacking_chip());
        }
        // Other dialects are YAML too, so only a panel's own key tells, also where the rest cannot be read.
        let draft = Draft::read_from(self, file);
        let is_panel = matches!(draft.document(), Some(Document::Panel(_)));
        let has_key = |text: &str| text.lines().any(|line| line.split(':').next().map(str::trim_end) == Some("panel"));
        match draft.finish() {
            Ok(Document::Panel(panel)) => Ok(panel.chip),
            Err(report) if is_panel || report.sources.iter().any(|file| has_key(file.text())) => Err(report.into()),
            _ => Err(lacking_chip()),
        }
    }
}

fn lacking_chip() -> Stop {
    let bundled = Vec::from_iter(bundled::names()).join(", ");
    Stop::Usage(format!("say which chip the file is for with --chip: {bundled}, or the path of a spec"))
}

/// Whether a path stands for standard input or output.
pub(crate) fn is_dash(path: impl AsRef<Path>) -> bool {
    path.as_ref() == Path::new("-")
}

fn is_yaml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["yaml", "yml"].iter().any(|yaml| extension.eq_ignore_ascii_case(yaml)))
}

/// A second reader would take what the first had left for an empty file.
pub(crate) fn refuse_second_dash(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), Stop> {
    match paths.into_iter().filter(|path| is_dash(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Stop::Usage("only one file can be standard input".into())),
    }
}
