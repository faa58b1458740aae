//! The output languages. To add one, implement [`Backend`] in a module and add a line to [`Language::ALL`].

use std::fmt;
use std::path::Path;

use regloom_spec::Diagnostic;
use regloom_spec::model::{Chip, Panel};

use crate::output::Entry;
use crate::{Error, File, Runtime};

/// An output language.
#[derive(Clone, Copy)]
pub struct Language {
    name: &'static str,
    pub(crate) backend: &'static dyn Backend,
}

impl Language {
    /// Every language.
    #[rustfmt::skip]
    pub const ALL: &[Self] = &[
        Self { name: "rust", backend: &crate::rust::Rust },

        Self { name: "c", backend: &crate::c::C },

        Self { name: "docs", backend: &crate::docs::Docs },
    ];

    /// Its name in `--only`, which is also its folder in the output.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The language with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name.eq_ignore_ascii_case(name))
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Language {}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// Turns the model into one language. Back ends never read each other.
pub(crate) trait Backend: Sync {
    /// Finds the names that collide in this language, and what it cannot express if the spec has no other errors.
    fn check(&self, _chip: &Chip, _panel: Option<&Panel>, _is_sound: bool) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Makes the files, with paths inside the language's folder. Each should have [`File::NOTICE`] near its top.
    fn generate(&self, job: &Job<'_>) -> Result<Vec<File>, Error>;
}

/// What a back end is asked to generate.
#[derive(Clone)]
pub(crate) struct Job<'a> {
    /// The chips, those of the panels too: each once, sorted by name.
    pub chips: Vec<&'a Chip>,
    /// The panels, sorted by name.
    pub panels: Vec<&'a Panel>,
    /// The files that earlier runs wrote for other chips and panels. They stay, so an index should list them.
    pub others: &'a [Entry],
    /// The language's folder, to read those from; `None` when the files are made in memory.
    pub folder: Option<&'a Path>,
    /// Where generated crates find the runtime.
    pub runtime: &'a Runtime,
}
