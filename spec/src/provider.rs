//! Where files come from. The libraries open none themselves, so that an editor's unsaved text and a browser work.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use path_clean::clean;

use crate::text::read_limited;

/// Hands over specs, panels, init code and whatever they include.
///
/// ```
/// use regloom_spec::{Draft, Memory};
///
/// let files = Memory::default()
///     .with("chip.yaml", "{format: 1, chip: demo, include: more/commands.yaml}")
///     .with("more/commands.yaml", "commands: {NOP: {address: 0}}");
/// assert_eq!(Draft::read_from(&files, "chip.yaml").finish()?.chip().commands.len(), 1);
/// # Ok::<(), regloom_spec::Report>(())
/// ```
pub trait Provider {
    /// A file's bytes. Through [`read_limited`], it refuses a file past the limit on size.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// What the path `-` stands for.
    fn standard_input(&self) -> io::Result<Vec<u8>> {
        self.read(Path::new("-"))
    }

    /// The size of a plain file; `None` for a folder, a pipe or nothing.
    fn size(&self, path: &Path) -> Option<u64> {
        self.read(path).ok().map(|bytes| bytes.len() as u64)
    }

    /// One path for all the spellings of a file's.
    fn canonical(&self, path: &Path) -> PathBuf {
        clean(path)
    }
}

/// The file system, and the process's standard input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Provider for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read_limited(fs::File::open(path)?)
    }

    fn standard_input(&self) -> io::Result<Vec<u8>> {
        read_limited(io::stdin().lock())
    }

    fn size(&self, path: &Path) -> Option<u64> {
        path.metadata().ok().filter(fs::Metadata::is_file).map(|file| file.len())
    }

    /// Links are followed as far as the path exists, so it also says where a new file would be.
    fn canonical(&self, path: &Path) -> PathBuf {
        const MOST_NEW_FOLDERS: usize = 64;
        let path = Path::new(".").join(path);
        let resolve = |start: &Path| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?));
        clean(path.ancestors().take(MOST_NEW_FOLDERS).find_map(resolve).as_deref().unwrap_or(&path))
    }
}

/// Files in memory.
#[derive(Clone, Debug, Default)]
pub struct Memory(BTreeMap<PathBuf, Vec<u8>>);

impl Memory {
    /// Adds a file, in place of any at that path.
    #[must_use]
    pub fn with(mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.0.insert(clean(path.as_ref()), bytes.into());
        self
    }
}

impl Provider for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        read_limited(self.0.get(&clean(path)).ok_or(io::ErrorKind::NotFound)?.as_slice())
    }
}
