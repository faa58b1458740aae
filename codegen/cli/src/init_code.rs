//! The arguments that pick a table of init code, which several subcommands share.

use std::path::{Path, PathBuf};

use regloom_import::{Dialect, Init, InitFile};
use regloom_spec::{Chip, Document, Draft, Report, bundled};

use crate::outcome::Failure;
use crate::{input, print};

#[derive(clap::Args)]
pub struct InitCode {
    /// A bundled chip's name, or the path of a spec; a panel's file needs none
    #[arg(long)]
    pub chip: Option<PathBuf>,
    /// The source file, script, capture or panel; - for standard input
    pub file: PathBuf,
    /// How the file is written, if its content does not tell
    #[arg(long, value_name = "DIALECT")]
    pub from: Option<Dialect>,
    /// The table to take, if the file has several
    #[arg(long, value_name = "TABLE")]
    pub name: Option<String>,
}

impl InitCode {
    pub fn load(&self) -> Result<(Chip, Init), Failure> {
        input::refuse_second_dash(self.chip.iter().chain([&self.file]))?;
        let chip = match &self.chip {
            Some(chip) => Chip::load(chip)?,
            None => chip_of_panel(&self.file)?,
        };
        let init = read(&chip, &self.file, self.from, self.name.as_deref())?;
        Ok((chip, init))
    }
}

fn chip_of_panel(file: &Path) -> Result<Chip, Failure> {
    if !input::is_yaml(file) {
        return Err(lacking_chip());
    }
    // Other dialects are YAML too, so only a panel's own key tells, also where the rest cannot be read.
    let draft = Draft::read(file);
    let is_panel = matches!(draft.document(), Some(Document::Panel(_)));
    let has_key = |text: &str| text.lines().any(|line| line.split(':').next().map(str::trim_end) == Some("panel"));
    match draft.finish() {
        Ok(document) if is_panel => Ok(document.chip().clone()),
        Err(report) if is_panel || report.sources.iter().any(|file| has_key(file.text())) => Err(report.into()),
        _ => Err(lacking_chip()),
    }
}

pub fn lacking_chip() -> Failure {
    let bundled = Vec::from_iter(bundled::names()).join(", ");
    Failure::Usage(format!("say which chip the file is for with --chip: {bundled}, or the path of a spec"))
}

/// Reads one table, and says which was taken where there was a choice.
pub fn read(chip: &Chip, file: &Path, from: Option<Dialect>, name: Option<&str>) -> Result<Init, Failure> {
    let init = InitFile::load(file, chip, from)?.choose(name, chip)?;
    if !init.notes.is_empty() {
        print::report(&Report::new(init.notes.clone(), init.sources.clone()));
    }
    Ok(init)
}

/// Shows what the reader could not make out. It is a failure if the steps are not what the author meant.
pub fn report_reading(init: &Init) -> Result<(), Failure> {
    if !init.table.findings.is_empty() {
        print::report(&init.findings());
    }
    if init.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}
