//! The one way in which a file reaches the disk: whole, under a temporary name beside its place, and then renamed.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, fs, iter};

use crate::Error;

const PREFIX: &str = ".regloom-";
const SUFFIX: &str = ".unfinished";

/// What [`save`] does where there is a file already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Existing {
    /// It is an error.
    Refuse,
    /// The file is replaced and keeps its permissions. A link stays a link, and a pipe or a device is written to.
    Replace,
}

/// Writes one file whole or not at all, and never in the place of one of `inputs`.
pub fn save(path: &Path, bytes: &[u8], existing: Existing, inputs: &[PathBuf]) -> Result<(), Error> {
    const MOST_LINKS: usize = 40;
    let failed = |source| Error::Io { path: path.into(), source };
    match path.metadata() {
        Ok(old) if existing == Existing::Replace && !old.is_file() => return fs::write(path, bytes).map_err(failed),
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(failed(error)),
        _ => {}
    }
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let target = iter::successors(Some(Path::new(".").join(path)), follow).take(MOST_LINKS).last().unwrap_or_default();
    let folder = target.parent().unwrap_or(&target);
    let _lock = lock(folder).map_err(failed)?;
    if existing == Existing::Refuse && path.symlink_metadata().is_ok() {
        return Err(Error::Exists(path.into()));
    }
    spare(inputs, [path])?;
    leftovers(folder).for_each(|path| drop(fs::remove_file(path)));
    let mut staged = Staged::default();
    // A network drive may report a full disk no sooner than at a sync, which not every file system has.
    let sync = |file: fs::File| match file.sync_data() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        synced => synced,
    };
    staged.add(&target, bytes).and_then(sync).and_then(|()| staged.rename_next()).map_err(failed)
}

/// Files that wait to take their places. Dropped, it removes those that have not, and the folders made for them.
#[derive(Default)]
pub(super) struct Staged {
    /// Each one's temporary name and its place.
    files: Vec<(PathBuf, PathBuf)>,
    renamed: usize,
    new_folders: BTreeSet<PathBuf>,
}

impl Staged {
    pub fn add(&mut self, path: &Path, bytes: &[u8]) -> io::Result<fs::File> {
        let missing = Vec::from_iter(path.ancestors().skip(1).take_while(|folder| !folder.exists()));
        self.new_folders.extend(missing.iter().map(PathBuf::from));
        missing.first().map_or(Ok(()), fs::create_dir_all)?;
        let old = match path.metadata() {
            // The rename would fail too, when it is too late to leave everything as it was.
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            old => old,
        };
        let temporary = path.with_file_name(format!("{PREFIX}{}-{}{SUFFIX}", std::process::id(), self.files.len()));
        let mut file = fs::File::create_new(&temporary)?;
        self.files.push((temporary, path.into()));
        // Not every file system has permissions.
        let _ = old.map(|old| file.set_permissions(old.permissions()));
        file.write_all(bytes).map(|()| file)
    }

    /// Puts the next file in its place, in the order of adding.
    pub fn rename_next(&mut self) -> io::Result<()> {
        let (temporary, path) = &self.files[self.renamed];
        fs::rename(temporary, path).map(|()| self.renamed += 1)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files[self.renamed..].iter().for_each(|(temporary, _)| drop(fs::remove_file(temporary)));
        // This fails, as it should, on a folder that holds something.
        self.new_folders.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}

/// The temporary files in a folder. To whoever holds the lock, they are a killed run's.
pub(super) fn leftovers(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    let is_temporary = |name: &str| name.starts_with(PREFIX) && name.ends_with(SUFFIX);
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(move |entry| entry.file_name().to_str().is_some_and(is_temporary)).map(|entry| entry.path())
}

/// Refuses an output that is one of the inputs, by whatever path or link. The input `-` is standard input.
pub(super) fn spare<'a>(inputs: &[PathBuf], outputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Error> {
    #[cfg(unix)]
    use std::os::unix::fs::MetadataExt;
    #[cfg(unix)]
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    let paths = inputs.iter().map(|path| if path == Path::new("-") { Path::new("/dev/stdin") } else { path });
    let inputs = BTreeSet::from_iter(paths.filter_map(identity));
    let input = outputs.into_iter().find(|path| identity(path).is_some_and(|file| inputs.contains(&file)));
    input.map_or(Ok(()), |path| Err(Error::IsInput(path.into())))
}

/// Creates a folder, and waits for any other run in it, as `make -j` starts them. The lock is the handle.
pub(super) fn lock(folder: &Path) -> io::Result<Option<fs::File>> {
    fs::create_dir_all(folder)?;
    let locked = |handle: io::Result<fs::File>| handle.ok().filter(|handle| handle.lock().is_ok());
    // Windows and NFS cannot lock a folder, so there a temporary file stands for it.
    let stand_in = || {
        let hash = crc32fast::hash(folder.canonicalize().ok()?.as_os_str().as_encoded_bytes());
        let path = env::temp_dir().join(format!("regloom-{hash:08x}.lock"));
        locked(fs::File::create_new(&path).or_else(|_| fs::File::options().write(true).open(&path)))
    };
    Ok(locked(fs::File::open(folder)).or_else(stand_in))
}
