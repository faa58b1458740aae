//! Writes one file whole or not at all. The path `-` is standard output.
//!
//! On Linux the file has no name until it is whole. Elsewhere, and for the moment before it replaces another, it has
//! a temporary one. Its writer holds a lock on it, so one that is not locked is a killed run's, and is swept away.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::outcome::{Failure, Outcome};
use crate::{input, print};

const PREFIX: &str = ".regloom-";
const SUFFIX: &str = ".unfinished";

/// Writes a file that must not exist yet.
pub fn create(path: &Path, contents: &[u8]) -> Outcome {
    if input::is_dash(path) {
        return print::bytes(contents);
    }
    let folder = prepare_folder(path).map_err(|error| failure(path, &error))?;
    let saved = nameless::write(folder, contents, None)
        .and_then(|file| nameless::link(&file, path))
        .or_else(|_| write_named(folder, contents, None)?.persist_noclobber(path).map(drop).map_err(io::Error::from));
    saved.map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => Failure::message(format!("{} is already there", path.display())),
        _ => failure(path, &error),
    })
}

/// Writes a file, in place of any that is there.
pub fn replace(path: &Path, contents: &[u8]) -> Outcome {
    if input::is_dash(path) {
        return print::bytes(contents);
    }
    let saved = match fs::metadata(path) {
        // A pipe or a device is written to, never replaced.
        Ok(old) if !old.is_file() => fs::write(path, contents),
        // A link stays a link, and the file keeps its permissions.
        Ok(old) => path.canonicalize().and_then(|path| swap(&path, contents, Some(&old.permissions()))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => swap(&end_of_links(path), contents, None),
        Err(error) => Err(error),
    };
    saved.map_err(|error| failure(path, &error))
}

/// Where a path leads, for one whose file is not there yet.
fn end_of_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default()
}

fn swap(path: &Path, contents: &[u8], permissions: Option<&Permissions>) -> io::Result<()> {
    let folder = prepare_folder(path)?;
    if let Ok(file) = nameless::write(folder, contents, permissions) {
        if nameless::link(&file, path).is_ok() {
            return Ok(());
        }
        if let Ok(name) = temporary().make_in(folder, |name| nameless::link(&file, name)) {
            return Ok(name.persist(path)?);
        }
    }
    write_named(folder, contents, permissions)?.persist(path)?;
    Ok(())
}

/// Creates the file's folder, and clears it of what killed runs left.
fn prepare_folder(path: &Path) -> io::Result<&Path> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX))
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::open(entry.path())
            && file.try_lock_shared().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
    Ok(folder)
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX);
    builder
}

fn write_named(folder: &Path, contents: &[u8], permissions: Option<&Permissions>) -> io::Result<NamedTempFile> {
    // Not `tempfile_in`, whose files only their owner can read.
    let file = temporary().make_in(folder, |name| {
        let file = File::create_new(name)?;
        // Not every file system has locks, and then nothing is swept either.
        let _ = file.lock();
        // Another run may have swept it away before it was locked. This error asks for another name.
        if name.try_exists()? { Ok(file) } else { Err(io::ErrorKind::AlreadyExists.into()) }
    })?;
    // Straight to the file, so that an error does not name the temporary one.
    fill(file.as_file(), contents, permissions)?;
    Ok(file)
}

fn fill(mut file: &File, contents: &[u8], permissions: Option<&Permissions>) -> io::Result<()> {
    if let Some(permissions) = permissions {
        // Not every file system has them.
        let _ = file.set_permissions(permissions.clone());
    }
    file.write_all(contents)?;
    // A network drive may report a full disk no sooner than this.
    match file.sync_data() {
        Err(error) if matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput) => Ok(()),
        synced => synced,
    }
}

fn failure(path: &Path, error: &io::Error) -> Failure {
    Failure::message(format!("cannot write {}: {error}", path.display()))
}

/// Files that vanish with their writer unless they are given a name. Not every file system has them.
#[cfg(target_os = "linux")]
mod nameless {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, Permissions, fill, io};

    pub fn write(folder: &Path, contents: &[u8], permissions: Option<&Permissions>) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?);
        let _ = file.lock();
        fill(&file, contents, permissions)?;
        Ok(file)
    }

    /// Fails if the name is taken.
    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        let handle = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::{File, Path, Permissions, io};

    pub fn write(_: &Path, _: &[u8], _: Option<&Permissions>) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
