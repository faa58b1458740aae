//! Compares one language's folder with what it should hold.

use std::collections::HashSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{Entry, File, Plan, manifest};
use crate::Error;

/// One language's folder, as earlier runs left it.
pub(crate) struct Folder {
    path: PathBuf,
    exclusive: bool,
    listed: Vec<Entry>,
    kept: Vec<Entry>,
}

impl Folder {
    pub fn open(path: PathBuf, exclusive: bool) -> Result<Self, Error> {
        let manifest = read(&locate(&path, manifest::FILE_NAME)?)?.unwrap_or_default();
        Ok(Self { path, exclusive, listed: manifest::parse(&String::from_utf8_lossy(&manifest)), kept: Vec::new() })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Sets aside the files of every chip and panel but these.
    pub fn keep_all_but(&mut self, owners: &[String]) {
        let is_others = |entry: &&Entry| entry.owner.as_ref().is_some_and(|owner| !owners.contains(owner));
        let exists = |entry: &&Entry| self.path.join(&entry.path).is_file();
        if !self.exclusive {
            self.kept = self.listed.iter().filter(is_others).filter(exists).cloned().collect();
        }
    }

    /// The files of other chips and panels.
    pub fn kept(&self) -> &[Entry] {
        &self.kept
    }

    /// What must change for the folder to hold `files`.
    pub fn plan(&self, files: Vec<File>) -> Result<Plan, Error> {
        let listed: HashSet<&str> = self.listed.iter().map(|entry| entry.path.as_str()).collect();
        let mut entries = self.kept.clone();
        let mut taken: HashSet<String> = entries.iter().map(|entry| entry.path.to_lowercase()).collect();
        let mut plan = Plan::default();
        for File { path: name, text, owner } in files {
            // Some file systems ignore letter case.
            if !taken.insert(name.to_lowercase()) {
                return Err(Error::SameName(name));
            }
            let path = locate(&self.path, &name)?;
            let ours = |old: &[u8]| self.exclusive || listed.contains(name.as_str()) || has_notice(old);
            match read(&path)? {
                Some(old) if is_same(&old, &text) => plan.unchanged += 1,
                Some(old) if !ours(&old) => return Err(Error::ForeignFile(path)),
                _ => plan.writes.push((path, text)),
            }
            entries.push(Entry { owner, path: name });
        }

        let wanted: HashSet<String> = entries.iter().map(|entry| entry.path.clone()).collect();
        for entry in self.listed.iter().filter(|entry| !wanted.contains(&entry.path)) {
            let Some(path) = locate(&self.path, &entry.path).ok().filter(|path| path.is_file()) else { continue };
            if entry.owner.is_none() && !self.kept.is_empty() {
                entries.push(entry.clone());
            } else {
                plan.removals.push(path);
            }
        }

        let path = locate(&self.path, manifest::FILE_NAME)?;
        let text = manifest::render(entries);
        if !read(&path)?.is_some_and(|old| is_same(&old, &text)) {
            plan.manifests.push((path, text));
        }
        Ok(plan)
    }
}

/// Where a file goes, provided that no part of the way is a link.
pub(super) fn locate(folder: &Path, name: &str) -> Result<PathBuf, Error> {
    let path = folder.join(name);
    if !manifest::stays_inside(name) {
        return Err(Error::OutsideFolder(path));
    }
    let link = path.ancestors().take(name.split('/').count() + 1).find(|part| part.is_symlink());
    match link {
        Some(link) => Err(Error::OutsideFolder(link.into())),
        None => Ok(path),
    }
}

pub(super) fn read(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => fs::read(path).map(Some).map_err(Error::io(path)),
        Ok(_) => Err(Error::ForeignFile(path.into())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io(path)(error)),
    }
}

/// Git may have checked a file out with CRLF, which does not make it stale.
fn is_same(old: &[u8], text: &str) -> bool {
    old == text.as_bytes()
        || (old.contains(&b'\r') && old.iter().copied().filter(|byte| *byte != b'\r').eq(text.bytes()))
}

fn has_notice(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(&bytes[..bytes.len().min(512)]).contains(File::NOTICE)
}
