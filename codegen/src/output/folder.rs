//! Compares one folder with what it should hold.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::{Entry, File, Plan, manifest, write};
use crate::Error;

/// A folder of generated files, as earlier runs left it.
pub(crate) struct Folder {
    pub path: PathBuf,
    exclusive: bool,
    listed: Vec<Entry>,
    /// The files of other chips and panels.
    pub kept: Vec<Entry>,
}

impl Folder {
    pub fn open(path: PathBuf, exclusive: bool) -> Result<Self, Error> {
        let manifest = read(&locate(&path, manifest::FILE_NAME)?)?.unwrap_or_default();
        Ok(Self { path, exclusive, listed: manifest::parse(&String::from_utf8_lossy(&manifest)), kept: Vec::new() })
    }

    /// Sets aside the files of every chip and panel but these.
    pub fn keep_all_but(&mut self, owners: &[String]) {
        let is_others = |entry: &&Entry| entry.owner.as_ref().is_some_and(|owner| !owners.contains(owner));
        let exists = |entry: &&Entry| self.path.join(&entry.path).is_file();
        if !self.exclusive {
            self.kept = self.listed.iter().filter(is_others).filter(exists).cloned().collect();
        }
    }

    /// What must change for the folder to hold `files`.
    pub fn plan(&self, files: Vec<File>) -> Result<Plan, Error> {
        let mut sums: HashMap<&str, Vec<Option<u32>>> = HashMap::new();
        self.listed.iter().for_each(|entry| sums.entry(&entry.path).or_default().push(entry.checksum));
        // The notice is all there is to go by where the manifest is lost, or was written without checksums.
        let unlisted = Vec::from_iter(self.listed.iter().all(|entry| entry.checksum.is_none()).then_some(None));
        let is_ours = |name: &str, old: &[u8]| {
            let vouches = |sum: &Option<u32>| sum.map_or_else(|| has_notice(old), |sum| sum == checksum(old));
            self.exclusive || sums.get(name).unwrap_or(&unlisted).iter().any(vouches)
        };
        // Without checksums, the manifest of a folder that is checked in changes only with its list of files.
        let checksum = |bytes: &[u8]| (!self.exclusive).then(|| checksum(bytes));

        let (mut entries, mut replaced, mut seeds) = (self.kept.clone(), Vec::new(), Vec::new());
        let mut taken: HashSet<String> = entries.iter().map(|entry| entry.path.to_lowercase()).collect();
        let mut plan = Plan { folder: self.path.clone(), ..Plan::default() };
        for File { path: name, text, owner, is_seed } in files {
            // Some file systems ignore letter case.
            if !taken.insert(name.to_lowercase()) {
                return Err(Error::SameName(name));
            }
            let path = locate(&self.path, &name)?;
            let entry = Entry { owner, path: name, checksum: checksum(text.as_bytes()) };
            match read(&path)? {
                Some(old) if is_same(&old, &text) => plan.unchanged += 1,
                Some(old) if is_seed && !has_notice(&old) => plan.unchanged += 1,
                Some(old) if is_ours(&entry.path, &old) => {
                    replaced.push(Entry { checksum: checksum(&old), ..entry.clone() });
                    plan.writes.push((path, text));
                }
                Some(_) if !sums.contains_key(entry.path.as_str()) => return Err(Error::ForeignFile(path)),
                old => {
                    plan.edited = plan.edited.or(old.map(|_| path.clone()));
                    plan.writes.push((path, text));
                }
            }
            if is_seed { &mut seeds } else { &mut entries }.push(entry);
        }

        let mut settled: HashSet<String> = entries.iter().chain(&seeds).map(|entry| entry.path.clone()).collect();
        for entry in self.listed.iter().filter(|entry| settled.insert(entry.path.clone())) {
            let Ok(path) = locate(&self.path, &entry.path) else { continue };
            let old = read(&path).ok().flatten().filter(|old| is_ours(&entry.path, old));
            match old.map(|old| Entry { checksum: checksum(&old), ..entry.clone() }) {
                Some(shared) if shared.owner.is_none() && !self.kept.is_empty() => entries.push(shared),
                stale => {
                    plan.removals.extend(stale.is_some().then(|| path.clone()));
                    plan.unlisted.push(path);
                    replaced.extend(stale);
                }
            }
        }

        let path = locate(&self.path, manifest::FILE_NAME)?;
        let folders: HashSet<&str> = settled.iter().filter_map(|name| Some(name.rsplit_once('/')?.0)).collect();
        let folders = folders.into_iter().filter_map(|name| locate(&self.path, name).ok());
        plan.leftovers = folders.chain([self.path.clone()]).flat_map(write::leftovers).collect();
        let text = manifest::render(entries.iter());
        if !read(&path)?.is_some_and(|old| is_same(&old, &text)) {
            let is_needed = !plan.writes.is_empty() && !self.exclusive;
            plan.interim_manifest =
                is_needed.then(|| (path.clone(), manifest::render(entries.iter().chain(&replaced))));
            plan.manifest = Some((path, text));
        }
        Ok(plan)
    }
}

/// Where a file goes, provided that no part of the way is a link.
fn locate(folder: &Path, name: &str) -> Result<PathBuf, Error> {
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

fn read(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => fs::read(path).map(Some).map_err(Error::io(path)),
        Ok(_) => Err(Error::ForeignFile(path.into())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io(path)(error)),
    }
}

/// Git may have checked a file out with CRLF, which makes it neither stale nor the user's.
fn without_returns(bytes: &[u8]) -> Cow<'_, [u8]> {
    if bytes.contains(&b'\r') { bytes.iter().copied().filter(|byte| *byte != b'\r').collect() } else { bytes.into() }
}

fn is_same(old: &[u8], text: &str) -> bool {
    without_returns(old) == without_returns(text.as_bytes())
}

fn checksum(bytes: &[u8]) -> u32 {
    crc32fast::hash(&without_returns(bytes))
}

fn has_notice(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(&bytes[..bytes.len().min(512)]).contains(File::NOTICE)
}
