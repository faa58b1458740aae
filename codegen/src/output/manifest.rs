//! The list of the files that regloom wrote in one folder.

use std::collections::BTreeSet;

use super::File;

/// The manifest's name in its folder.
pub(super) const FILE_NAME: &str = ".regloom-files";
/// Stands for the owner of a shared file.
const SHARED: &str = "*";

/// A file that regloom wrote.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    /// The file stem of its chip or panel; `None` for a shared file.
    pub owner: Option<String>,
    /// Its path in the folder.
    pub path: String,
    /// Of what regloom wrote there. A file may have an entry for each of several.
    pub checksum: Option<u32>,
}

/// Skips what is not an entry, such as the marks of a merge conflict, and any path that would leave the folder.
pub(super) fn parse(text: &str) -> Vec<Entry> {
    let entry = |line: &str| {
        let mut cells = line.split('\t');
        let (owner, path) = (cells.next()?, cells.next().filter(|path| stays_inside(path))?);
        let checksum = cells.next().map(|digits| u32::from_str_radix(digits, 16)).transpose().ok()?;
        Some(Entry { owner: (owner != SHARED).then(|| owner.into()), path: path.into(), checksum })
    };
    text.lines().filter_map(entry).collect()
}

pub(super) fn render<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let line = |entry: &Entry| {
        let checksum = entry.checksum.map(|sum| format!("\t{sum:08x}")).unwrap_or_default();
        format!("{}\t{}{checksum}\n", entry.owner.as_deref().unwrap_or(SHARED), entry.path)
    };
    format!("# {}\n{}", File::NOTICE, BTreeSet::from_iter(entries).into_iter().map(line).collect::<String>())
}

/// Whether a path is relative and only leads down, on every system.
pub(super) fn stays_inside(path: &str) -> bool {
    let odd = |c: char| c.is_control() || c == '\\' || c == ':';
    path.split('/').all(|part| !matches!(part, "" | "." | "..") && !part.contains(odd))
}
