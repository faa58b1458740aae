//! What subcommands share in reading the files that they are given.

use std::path::{Path, PathBuf};

use regloom_import::{CallKind, Dialect, Init, InitFile, ReadOptions, rule};
use regloom_spec::model::{Quantity, Supplies};
use regloom_spec::{Chip, Document, Draft, Panel, Provider, Report, Severity, bundled, text};

use crate::Message;
use crate::job::{Job, Stop, fail_if};

/// A table of init code.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InitCode {
    /// The source file, script, capture or panel.
    pub file: PathBuf,
    /// A bundled chip's name, or the path of a spec. Without it, the chip is a panel's own, or is recognised.
    pub chip: Option<PathBuf>,
    /// How the file is written, if its content does not tell.
    pub from: Option<Dialect>,
    /// The table to take, if the file has several.
    pub name: Option<String>,
    /// Whether to include what the table's driver sends before and after it.
    pub with_driver: bool,
    /// Whether a guess is an error.
    pub strict: bool,
    /// What functions do, by name, whatever the file says of them.
    pub calls: Vec<(String, CallKind)>,
    /// The board's supply voltages, and other inputs of the chip's formulas, by name.
    pub supplies: Vec<(String, Quantity)>,
}

impl InitCode {
    /// A file, with nothing said about it.
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), ..Self::default() }
    }
}

/// Puts the supplies that were given in place of a file's own.
pub(crate) fn supply(supplies: &mut Supplies, chip: &Chip, input: &InitCode) -> Result<(), Stop> {
    input.supplies.iter().try_for_each(|(name, value)| supplies.set(chip, name, value.clone())).map_err(Stop::Usage)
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
                self.say(Message::Note(format!("if {file} is init code, try `regloom lint {file}`")));
            }
            Stop::Reported
        })
    }

    /// Says what is doubtful in a spec that loaded.
    pub fn warnings(&mut self, chip: &Chip) {
        self.report(Report::new(chip.warnings.clone(), chip.sources.clone()));
    }

    pub fn init_code(&mut self, input: &InitCode) -> Result<(Chip, Init), Stop> {
        let (chip, [file]) = self.init_files([input])?;
        let init = self.table(file, &chip, input)?;
        Ok((chip, init))
    }

    /// Reads files that are for one chip: the first that is given, or is a panel's, or else the one that they point to.
    pub fn init_files<const N: usize>(&mut self, inputs: [&InitCode; N]) -> Result<(Chip, [InitFile; N]), Stop> {
        let given = inputs.iter().find_map(|input| input.chip.as_ref());
        refuse_second_dash(given.into_iter().chain(inputs.map(|input| &input.file)))?;
        let panel = || {
            inputs
                .iter()
                .find(|input| self.text(&input.file).is_some_and(|text| has_keys(&input.file, &text, &["panel"])))
        };
        let (chip, read) = match given {
            Some(chip) => (self.chip(chip)?, Vec::new()),
            None if let Some(panel) = panel() => (self.chip_of_panel(&panel.file)?, Vec::new()),
            None => self.recognise(&inputs)?,
        };
        let mut read = read.into_iter();
        let files = inputs.iter().map(|input| read.next().unwrap_or_else(|| self.init_file(input, &chip)));
        let files = files.collect::<Result<Vec<_>, _>>()?;
        Ok((chip, files.try_into().expect("each input gives one file")))
    }

    pub fn init_file(&self, input: &InitCode, chip: &Chip) -> Result<InitFile, Report> {
        let mut options = ReadOptions::default();
        (options.from, options.calls) = (input.from, input.calls.clone());
        InitFile::load_with(self, &input.file, chip, &options)
    }

    /// Takes one table, and says which where there was a choice.
    pub fn table(&mut self, file: InitFile, chip: &Chip, input: &InitCode) -> Result<Init, Stop> {
        let mut init = file.choose(input.name.as_deref(), chip)?;
        self.report(Report::new(init.notes.clone(), init.sources.clone()));
        let is_named = |name: &str| init.sources.iter().any(|file| file.text().contains(name));
        for (name, _) in input.calls.iter().filter(|(name, _)| !is_named(name)) {
            self.say(Message::Note(format!("`--call` names `{name}`, which {} lacks", input.file.display())));
        }
        supply(&mut init.table.supplies, chip, input)?;
        if input.with_driver {
            init.table.include_driver();
        }
        let guesses = init.table.findings.iter_mut().filter(|it| it.code.as_deref() == Some(rule::GUESSED));
        guesses.filter(|_| input.strict).for_each(|guess| guess.severity = Severity::Error);
        Ok(init)
    }

    /// Shows what the reader could not make out. It is a failure if the steps are not what the author meant.
    pub fn report_reading(&mut self, init: &Init) -> Result<(), Stop> {
        self.report(init.findings());
        fail_if(init.has_errors())
    }

    /// Whether this names a chip or a panel, and not init code.
    pub fn is_document(&self, name_or_path: &Path) -> bool {
        let is_bundled = name_or_path.to_str().and_then(bundled::named).is_some();
        is_bundled || self.text(name_or_path).is_none_or(|text| has_keys(name_or_path, &text, &["chip", "panel"]))
    }

    /// Whether this names a chip, and not a panel or init code.
    pub fn is_chip(&self, name_or_path: &Path) -> bool {
        match self.text(name_or_path) {
            Some(text) => has_keys(name_or_path, &text, &["chip"]) && !has_keys(name_or_path, &text, &["panel"]),
            None => is_yaml(name_or_path) || name_or_path.to_str().and_then(bundled::named).is_some(),
        }
    }

    fn text(&self, file: &Path) -> Option<String> {
        let bytes = if is_dash(file) { self.standard_input() } else { self.read(file) };
        Some(text::decode(&bytes.ok()?).text)
    }

    fn chip_of_panel(&self, file: &Path) -> Result<Chip, Report> {
        Ok(Panel::try_from(Draft::read_from(self, file).finish()?)?.chip)
    }
}

/// Whether a file is our YAML with one of these keys, also where the rest cannot be read. Other dialects are YAML too,
/// so only a key at the top tells. In a file that is not named as YAML, `format` must stand beside it.
fn has_keys(file: &Path, text: &str, keys: &[&str]) -> bool {
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with(['#', '-'])).unwrap_or("");
    let (is_flow, indent) = (first.starts_with('{'), &first[..first.len() - first.trim_start().len()]);
    let has = |key: &&str| {
        text.split(|c| c == '\n' || is_flow && matches!(c, '{' | ',')).any(|line| {
            let line = if is_flow { line.trim_start() } else { line.strip_prefix(indent).unwrap_or(line) };
            let rest = line.trim_start_matches(['"', '\'']).strip_prefix(key);
            rest.is_some_and(|rest| rest.trim_start_matches(['"', '\'', ' ']).starts_with([':', '：']))
        })
    };
    (is_yaml(file) || has(&"format")) && keys.iter().any(has)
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
