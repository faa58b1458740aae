//! Runs the back ends over chips and panels.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use regloom_spec::Document;
use regloom_spec::model::{Chip, Panel};

use crate::language::Job;
use crate::output::{self, Folder, Plan};
use crate::{Error, File, Language, Runtime, Summary, names, parallel};

/// Generates code and docs for chips and panels.
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator<'a> {
    chips: Vec<&'a Chip>,
    panels: Vec<&'a Panel>,
    languages: Vec<Language>,
    runtime: Runtime,
    exclusive: bool,
}

impl Default for Generator<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Generator<'a> {
    /// A generator of every language, with nothing to generate yet.
    pub fn new() -> Self {
        Self {
            chips: Vec::new(),
            panels: Vec::new(),
            languages: Language::ALL.to_vec(),
            runtime: Runtime::Embedded,
            exclusive: false,
        }
    }

    /// Adds a chip.
    pub fn chip(mut self, chip: &'a Chip) -> Self {
        self.chips.push(chip);
        self
    }

    /// Adds a panel and its chip.
    pub fn panel(mut self, panel: &'a Panel) -> Self {
        self.panels.push(panel);
        self.chip(&panel.chip)
    }

    /// Adds what [`load`](crate::load) read.
    pub fn document(self, document: &'a Document) -> Self {
        match document {
            Document::Chip(chip) => self.chip(chip),
            Document::Panel(panel) => self.panel(panel),
        }
    }

    /// Says where the generated crates find the runtime.
    pub fn runtime(mut self, runtime: Runtime) -> Self {
        self.runtime = runtime;
        self
    }

    /// Generates only these languages.
    pub fn only(mut self, languages: &[Language]) -> Self {
        self.languages.retain(|language| languages.contains(language));
        self
    }

    /// Says that the folder is for these chips and panels alone. What regloom wrote there for others is removed,
    /// and whatever is in a generated file's place is overwritten.
    pub fn exclusive(mut self) -> Self {
        self.exclusive = true;
        self
    }

    /// The files, in memory. Each path starts with the name of its language.
    pub fn files(&self) -> Result<Vec<File>, Error> {
        let job = self.job()?;
        let mut all = Vec::new();
        for language in &self.languages {
            let files = language.backend.generate(&job)?;
            all.extend(files.into_iter().map(|file| file.inside(language.name())));
        }
        Ok(all)
    }

    /// Brings `folder` up to date.
    ///
    /// Files that would not change are not touched, nor are those of other chips and languages, nor any that regloom
    /// did not write or that was changed since, nor the specs. All new contents are on disk before the first file is
    /// replaced. If a run is killed, each file is whole, and the next run mends the folder.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Summary, Error> {
        let specs = self.chips.iter().flat_map(|chip| chip.sources.iter()).filter_map(|file| file.path());
        output::update(folder.as_ref(), &Vec::from_iter(specs.map(PathBuf::from)), || self.plans(folder.as_ref()))
    }

    /// The files that differ from what [`write`](Self::write) would leave. It changes nothing.
    pub fn check(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        Ok(self.plans(folder.as_ref())?.iter().flat_map(Plan::stale).map(PathBuf::from).collect())
    }

    fn plans(&self, root: &Path) -> Result<Vec<Plan>, Error> {
        let job = self.job()?;
        let abouts = job.chips.iter().map(|chip| &chip.about).chain(job.panels.iter().map(|panel| &panel.about));
        let owners = Vec::from_iter(abouts.map(|about| names::file_stem(&about.name)));
        let plans = parallel::map(&self.languages, 1, |language| {
            let mut folder = Folder::open(root.join(language.name()), self.exclusive)?;
            folder.keep_all_but(&owners);
            let files =
                language.backend.generate(&Job { others: &folder.kept, folder: Some(&folder.path), ..job.clone() })?;
            folder.plan(files)
        });
        plans.into_iter().collect()
    }

    /// The chips and panels, each once and in an order that does not depend on the caller's.
    fn job(&self) -> Result<Job<'_>, Error> {
        let chips = self.chips.iter().map(|chip| (&chip.about, *chip, None));
        let panels = self.panels.iter().map(|panel| (&panel.about, &panel.chip, Some(*panel)));
        let mut by_name = BTreeMap::new();
        for (about, chip, panel) in chips.chain(panels) {
            let text = chip.sources.get(about.span.file).map(|file| file.text());
            let key = names::rust::crate_name(&about.name);
            if by_name.insert(key, (about, chip, panel, text)).is_some_and(|(.., earlier)| earlier != text) {
                return Err(Error::SameName(names::file_stem(&about.name)));
            }
        }
        let chips = by_name.values().filter_map(|(_, chip, panel, _)| panel.is_none().then_some(*chip)).collect();
        let panels = by_name.values().filter_map(|(_, _, panel, _)| *panel).collect();
        Ok(Job { chips, panels, others: &[], folder: None, runtime: &self.runtime })
    }
}
