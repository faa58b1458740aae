//! The ways in: from a name, a path or text to a checked chip or panel.

use std::path::Path;

use crate::files::{Origin, Reader};
use crate::model::{Chip, Panel};
use crate::{Diagnostic, Disk, Provider, Report, Severity, Sources, resolve};

/// What a YAML file describes.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a panel is its chip and a little more")]
pub enum Document {
    /// A chip.
    Chip(Chip),
    /// A panel, with its chip.
    Panel(Panel),
}

impl Document {
    /// The chip, or the panel's chip.
    pub fn chip(&self) -> &Chip {
        match self {
            Self::Chip(chip) | Self::Panel(Panel { chip, .. }) => chip,
        }
    }

    fn chip_mut(&mut self) -> &mut Chip {
        match self {
            Self::Chip(chip) | Self::Panel(Panel { chip, .. }) => chip,
        }
    }
}

/// A file resolved as far as its faults allow, so that further checks can report in the same run.
#[derive(Debug)]
pub struct Draft {
    document: Result<Document, Sources>,
    diagnostics: Vec<Diagnostic>,
}

impl Draft {
    /// Reads a bundled chip, named in any letter case, the file at a path, or standard input for `-`.
    pub fn read(name_or_path: impl AsRef<Path>) -> Self {
        Self::read_from(&Disk, name_or_path)
    }

    /// The same, with every file from `files`.
    pub fn read_from(files: &dyn Provider, name_or_path: impl AsRef<Path>) -> Self {
        Self::new(files, &Origin::of(name_or_path.as_ref()), None)
    }

    /// Reads YAML from memory. Messages call it `file_name`, and its includes are relative to that.
    pub fn parse(file_name: impl AsRef<Path>, yaml: impl AsRef<[u8]>) -> Self {
        Self::parse_from(&Disk, file_name, yaml)
    }

    /// The same, with the files that it names from `files`.
    pub fn parse_from(files: &dyn Provider, file_name: impl AsRef<Path>, yaml: impl AsRef<[u8]>) -> Self {
        Self::new(files, &Origin::File(file_name.as_ref().to_owned()), Some(yaml.as_ref()))
    }

    fn new(files: &dyn Provider, origin: &Origin, bytes: Option<&[u8]>) -> Self {
        let mut reader = Reader::new(files);
        let trees = reader.document(origin, bytes);
        let Reader { sources, mut faults, budget, .. } = reader;
        let document = match trees {
            Some((tree, panel)) => {
                let mut document = resolve::document(&tree, panel.as_ref(), budget, &mut faults);
                document.chip_mut().sources = sources;
                Ok(document)
            }
            None => Err(sources),
        };
        let sources = document.as_ref().map_or_else(|sources| sources, |document| &document.chip().sources);
        faults.iter_mut().for_each(|fault| crate::yaml::syntax::name_lookalike(fault, sources));
        Self { document, diagnostics: faults }
    }

    /// The model so far. While there are errors, only its names and spans can be relied on.
    pub fn document(&self) -> Option<&Document> {
        self.document.as_ref().ok()
    }

    /// The chip so far, under the same terms.
    pub fn chip(&self) -> Option<&Chip> {
        self.document().map(Document::chip)
    }

    /// Whether any error has been found so far.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Adds the results of another check.
    pub fn add(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
    }

    /// The checked model, with its warnings in [`Chip::warnings`], or every message if one is an error.
    pub fn finish(self) -> Result<Document, Report> {
        let failed = self.has_errors();
        let mut document = self.document.map_err(|sources| Report::new(self.diagnostics.clone(), sources))?;
        let chip = document.chip_mut();
        let report = Report::new(self.diagnostics, std::mem::take(&mut chip.sources));
        if failed {
            return Err(report);
        }
        (chip.warnings, chip.sources) = (report.diagnostics, report.sources);
        Ok(document)
    }
}

impl Chip {
    /// Loads a bundled chip, named in any letter case, or the spec at a path.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Self, Report> {
        Draft::read(name_or_path).finish()?.try_into()
    }

    /// Loads a spec from memory, as [`Draft::parse`] does.
    pub fn parse(file_name: impl AsRef<Path>, yaml: impl AsRef<[u8]>) -> Result<Self, Report> {
        Draft::parse(file_name, yaml).finish()?.try_into()
    }
}

impl Panel {
    /// Loads the panel at a path.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Report> {
        Draft::read(path).finish()?.try_into()
    }

    /// Loads a panel from memory, as [`Draft::parse`] does.
    pub fn parse(file_name: impl AsRef<Path>, yaml: impl AsRef<[u8]>) -> Result<Self, Report> {
        Draft::parse(file_name, yaml).finish()?.try_into()
    }
}

impl TryFrom<Document> for Chip {
    type Error = Report;

    fn try_from(document: Document) -> Result<Self, Report> {
        match document {
            Document::Chip(chip) => Ok(chip),
            Document::Panel(panel) => {
                let fault = Diagnostic::error(panel.about.span, "this is a panel, and a chip is needed here");
                let help = format!("give its chip, `{}`", panel.chip.name());
                Err(Report::new(vec![fault.with_help(help)], panel.chip.sources))
            }
        }
    }
}

impl TryFrom<Document> for Panel {
    type Error = Report;

    fn try_from(document: Document) -> Result<Self, Report> {
        match document {
            Document::Panel(panel) => Ok(panel),
            Document::Chip(chip) => {
                let fault = Diagnostic::error(chip.about.span, "this is a chip, and a panel is needed here");
                Err(Report::new(vec![fault.with_help("a panel's file has the keys `panel` and `init`")], chip.sources))
            }
        }
    }
}
