//! The record of a run that is changing the disk, from which the next run undoes or finishes a killed one.
//!
//! A run lists its steps in [`PLANNED`], stages something beside the place of each, and renames the list to
//! [`COMMITTED`]. Before that rename no output has changed. After it, a step is still to do for as long as what was
//! staged for it is there. The list is removed last, so a run that is killed while it recovers loses nothing either.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fmt, fs};

use super::folder::locate;
use crate::{Error, Language};

const PLANNED: &str = ".regloom-unfinished-plan";
const COMMITTED: &str = ".regloom-unfinished-update";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    /// Of a file, or of a folder with all that it holds.
    Create,
    Replace,
    /// An empty file is staged for it, which proves that the folder can be written.
    Remove,
}

impl Action {
    fn name(self) -> &'static str {
        match self {
            Self::Create => "create",
            Self::Replace => "replace",
            Self::Remove => "remove",
        }
    }
}

pub(super) struct Step {
    pub action: Action,
    pub path: PathBuf,
}

pub(super) struct Journal<'a> {
    pub root: &'a Path,
    pub steps: Vec<Step>,
}

impl<'a> Journal<'a> {
    /// Takes the steps, once `stage` has put what each needs at its [`staged`] path. If that fails, nothing changes.
    pub fn run(&self, stage: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        let planned = self.root.join(PLANNED);
        let prepared = super::plan::create(&planned, &self.to_string())
            .map_err(Error::io(self.root))
            .and_then(|()| stage())
            .and_then(|()| fs::rename(&planned, self.root.join(COMMITTED)).map_err(Error::io(self.root)));
        if prepared.is_err() {
            // What cannot be cleared now stays listed for the next run.
            let _ = self.undo();
        }
        prepared?;
        self.steps.iter().try_for_each(Step::take)?;
        self.close()
    }

    fn read(root: &'a Path, name: &str) -> Result<Option<Self>, Error> {
        let Some(bytes) = super::folder::read(&root.join(name))? else { return Ok(None) };
        let step = |line: &str| {
            // A line without its end was cut short.
            let (action, name) = line.strip_suffix('\n')?.split_once('\t')?;
            let action = [Action::Create, Action::Replace, Action::Remove].into_iter().find(|a| a.name() == action)?;
            let (language, inside) = name.split_once('/').map_or((name, None), |(first, rest)| (first, Some(rest)));
            let folder = root.join(Language::named(language)?.name());
            let path = inside.map_or(Some(folder.clone()), |inside| locate(&folder, inside).ok())?;
            Some(Step { action, path })
        };
        Ok(Some(Self { root, steps: String::from_utf8_lossy(&bytes).split_inclusive('\n').filter_map(step).collect() }))
    }

    fn undo(&self) -> Result<(), Error> {
        for path in self.steps.iter().map(|step| staged(&step.path)).chain([self.root.join(PLANNED)]) {
            discard(&path).map_err(Error::io(&path))?;
        }
        Ok(())
    }

    fn finish(&self) -> Result<(), Error> {
        for step in &self.steps {
            let staged = staged(&step.path);
            let Some(metadata) = look_up(&staged).map_err(Error::io(&step.path))? else { continue };
            if step.action == Action::Create && step.path.exists() {
                return Err(Error::ForeignFile(step.path.clone()));
            }
            // A build since the kill read the old file, and would take the new one for older than its own output.
            if metadata.is_file() {
                let file = fs::File::options().write(true).open(&staged);
                file.and_then(|file| file.set_modified(SystemTime::now())).map_err(Error::io(&step.path))?;
            }
            step.take()?;
        }
        self.close()
    }

    fn close(&self) -> Result<(), Error> {
        let below_language = |folder: &&Path| folder.strip_prefix(self.root).is_ok_and(|rest| rest.iter().count() > 1);
        let removed = self.steps.iter().filter(|step| step.action == Action::Remove);
        let folders = removed.flat_map(|step| step.path.ancestors().skip(1).take_while(below_language));
        for folder in BTreeSet::from_iter(folders).into_iter().rev() {
            // This fails, as it should, on a folder that still holds something.
            let _ = fs::remove_dir(folder);
        }
        fs::remove_file(self.root.join(COMMITTED)).map_err(Error::io(self.root))
    }
}

impl fmt::Display for Journal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# regloom was stopped while it updated this folder. Run it again, and this file goes away.")?;
        for Step { action, path } in &self.steps {
            let parts = path.strip_prefix(self.root).unwrap_or(path).iter().map(|part| part.to_string_lossy());
            writeln!(f, "{}\t{}", action.name(), Vec::from_iter(parts).join("/"))?;
        }
        Ok(())
    }
}

impl Step {
    fn take(&self) -> Result<(), Error> {
        let taken = match self.action {
            Action::Create | Action::Replace => fs::rename(staged(&self.path), &self.path),
            Action::Remove if self.path.is_dir() => fs::remove_file(staged(&self.path)),
            Action::Remove => discard(&self.path).and_then(|()| fs::remove_file(staged(&self.path))),
        };
        taken.map_err(Error::io(&self.path))
    }
}

/// Undoes a killed run that had changed no output yet, and finishes one that may have.
pub(crate) fn recover(root: &Path) -> Result<(), Error> {
    Journal::read(root, COMMITTED)?.map_or(Ok(()), |journal| journal.finish())?;
    Journal::read(root, PLANNED)?.map_or(Ok(()), |journal| journal.undo())
}

/// The record that a killed run left, if there is one.
pub(crate) fn unfinished(root: &Path) -> Option<PathBuf> {
    [COMMITTED, PLANNED].into_iter().map(|name| root.join(name)).find(|path| path.exists())
}

pub(super) fn staged(path: &Path) -> PathBuf {
    path.with_file_name(format!(".{}.regloom-new", path.file_name().unwrap_or_default().display()))
}

/// Removes a file or a whole folder, if there is one.
pub(super) fn discard(path: &Path) -> io::Result<()> {
    match look_up(path)? {
        Some(metadata) if metadata.is_dir() => fs::remove_dir_all(path),
        Some(_) => fs::remove_file(path),
        None => Ok(()),
    }
}

fn look_up(path: &Path) -> io::Result<Option<fs::Metadata>> {
    const ABSENT: [ErrorKind; 3] = [ErrorKind::NotFound, ErrorKind::NotADirectory, ErrorKind::InvalidFilename];
    match fs::symlink_metadata(path) {
        Ok(metadata) => Ok(Some(metadata)),
        Err(error) if ABSENT.contains(&error.kind()) => Ok(None),
        Err(error) => Err(error),
    }
}
