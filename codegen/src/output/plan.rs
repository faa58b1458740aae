//! Changes the disk, in an order that leaves the old output whole if anything fails.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use super::write::{self, Staged};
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

/// The changes that bring one folder up to date.
#[derive(Default)]
pub(crate) struct Plan {
    pub(super) folder: PathBuf,
    pub(super) writes: Vec<(PathBuf, String)>,
    pub(super) removals: Vec<PathBuf>,
    /// What the manifest no longer lists: the removals, and files that are gone already or are now the user's.
    pub(super) unlisted: Vec<PathBuf>,
    /// The manifest while files are replaced. It vouches for both their old and their new contents, so that the run
    /// after a killed one takes neither for the user's.
    pub(super) interim_manifest: Option<(PathBuf, String)>,
    pub(super) manifest: Option<(PathBuf, String)>,
    /// The first of `writes` that the user has changed since it was generated.
    pub(super) edited: Option<PathBuf>,
    pub(super) leftovers: Vec<PathBuf>,
    pub(super) unchanged: usize,
}

impl Plan {
    /// The files that differ from what they should be.
    pub fn stale(&self) -> impl Iterator<Item = &Path> {
        let written = self.writes.iter().chain(&self.manifest).map(|(path, _)| path);
        written.chain(&self.removals).chain(&self.leftovers).map(PathBuf::as_path)
    }
}

/// Plans and applies the changes below `root`, one run at a time. Every new text is on disk before the first is
/// renamed, which needs no more room.
pub(crate) fn update(
    root: &Path,
    inputs: &[PathBuf],
    plan: impl FnOnce() -> Result<Vec<Plan>, Error>,
) -> Result<Summary, Error> {
    let _lock = write::lock(root).map_err(Error::io(root))?;
    let plans = plan()?;
    write::spare(inputs, plans.iter().flat_map(Plan::stale))?;
    if let Some(path) = plans.iter().find_map(|plan| plan.edited.clone()) {
        return Err(Error::ForeignFile(path));
    }
    let mut staged = Staged::default();
    for plan in &plans {
        plan.leftovers.iter().try_for_each(|path| fs::remove_file(path).map_err(Error::io(path)))?;
        for (path, text) in plan.interim_manifest.iter().chain(&plan.writes).chain(&plan.manifest) {
            staged.add(path, text.as_bytes()).map_err(Error::io(path))?;
        }
    }
    let mut summary = Summary::default();
    for plan in plans {
        let mut rename = |(path, _): &(PathBuf, String)| staged.rename_next().map_err(Error::io(path));
        plan.interim_manifest.iter().chain(&plan.writes).try_for_each(&mut rename)?;
        plan.removals.iter().try_for_each(|path| fs::remove_file(path).map_err(Error::io(path)))?;
        for path in &plan.unlisted {
            // This fails, as it should, on a folder that still holds something.
            let folders = path.ancestors().skip(1).take_while(|folder| *folder != plan.folder);
            folders.for_each(|folder| drop(fs::remove_dir(folder)));
        }
        plan.manifest.iter().try_for_each(rename)?;
        summary.written.extend(plan.writes.into_iter().map(|(path, _)| path));
        summary.removed.extend(plan.removals);
        summary.unchanged += plan.unchanged;
    }
    Ok(summary)
}
