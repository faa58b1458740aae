//! Changes the disk, in an order that leaves the old output whole if anything fails.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use super::journal::{Action, Journal, Step, discard, staged};
use crate::Error;

/// What a run changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The files that were created or replaced.
    pub written: Vec<PathBuf>,
    /// The files of earlier runs that are no longer generated.
    pub removed: Vec<PathBuf>,
    /// How many files were already up to date.
    pub unchanged: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} written, {} unchanged, {} removed", self.written.len(), self.unchanged, self.removed.len())
    }
}

/// The changes that bring a folder up to date.
#[derive(Default)]
pub(crate) struct Plan {
    pub(super) writes: Vec<(PathBuf, String)>,
    pub(super) manifests: Vec<(PathBuf, String)>,
    pub(super) removals: Vec<PathBuf>,
    pub(super) unchanged: usize,
}

impl Plan {
    pub fn and(mut self, other: Self) -> Self {
        self.writes.extend(other.writes);
        self.manifests.extend(other.manifests);
        self.removals.extend(other.removals);
        self.unchanged += other.unchanged;
        self
    }

    /// The files that differ from what they should be.
    pub fn stale(self) -> Vec<PathBuf> {
        self.writes.into_iter().chain(self.manifests).map(|(path, _)| path).chain(self.removals).collect()
    }

    /// Writes every new text beside its place in `root`, and only then renames them all, which needs no more room.
    /// A folder that is new is filled first, and so appears whole.
    pub fn apply(self, root: &Path) -> Result<Summary, Error> {
        // The manifests come last, so that they list no file before it is ours.
        let mut changes = Vec::from_iter(self.writes.iter().map(|(path, text)| Change::write(root, path, text)));
        changes.extend(self.removals.iter().map(|path| Change { action: Action::Remove, moved: path, path, text: "" }));
        changes.extend(self.manifests.iter().map(|(path, text)| Change::write(root, path, text)));
        if !changes.is_empty() {
            let mut seen = HashSet::new();
            let steps = changes.iter().filter(|change| seen.insert(change.moved));
            let steps = steps.map(|change| Step { action: change.action, path: change.moved.into() }).collect();
            let journal = Journal { root, steps };
            journal.run(|| {
                // Something may be left from a killed run whose journal was deleted.
                let clear = |step: &Step| discard(&staged(&step.path)).map_err(Error::io(&step.path));
                journal.steps.iter().try_for_each(clear)?;
                changes.iter().try_for_each(|change| change.stage().map_err(Error::io(change.path)))
            })?;
        }
        let written = self.writes.into_iter().map(|(path, _)| path).collect();
        Ok(Summary { written, removed: self.removals, unchanged: self.unchanged })
    }
}

/// What happens to one file.
struct Change<'a> {
    action: Action,
    path: &'a Path,
    text: &'a str,
    /// What the action applies to: the file, or the highest folder above it that is not there yet.
    moved: &'a Path,
}

impl<'a> Change<'a> {
    fn write(root: &Path, path: &'a Path, text: &'a str) -> Self {
        match path.ancestors().take_while(|part| *part != root && !part.exists()).last() {
            Some(moved) => Self { action: Action::Create, path, text, moved },
            None => Self { action: Action::Replace, path, text, moved: path },
        }
    }

    fn stage(&self) -> io::Result<()> {
        let mut file = staged(self.moved);
        if let Ok(inside) = self.path.strip_prefix(self.moved)
            && let Some(folders) = inside.parent()
        {
            fs::create_dir_all(file.join(folders))?;
            file.push(inside);
        }
        create(&file, self.text)
    }
}

pub(super) fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::File::create_new(path)?.write_all(text.as_bytes())
}

/// Creates the output folder, and waits for any other run in it, as `make -j` starts them. The lock is the handle.
pub(crate) fn lock(folder: &Path) -> Result<Option<fs::File>, Error> {
    fs::create_dir_all(folder).map_err(Error::io(folder))?;
    let locked = |handle: io::Result<fs::File>| handle.ok().filter(|handle| handle.lock().is_ok());
    // Windows and NFS cannot lock a folder, so there a temporary file stands for it.
    let stand_in = || {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(folder.canonicalize().ok()?);
        let path = std::env::temp_dir().join(format!("regloom-{hash:016x}.lock"));
        locked(fs::File::create_new(&path).or_else(|_| fs::File::options().write(true).open(&path)))
    };
    Ok(locked(fs::File::open(folder)).or_else(stand_in))
}
