//! The list of the files that regloom wrote in one folder.

use super::File;

/// The manifest's name in a language's folder.
pub(super) const FILE_NAME: &str = ".regloom-files";
/// Stands for the owner of a shared file.
const SHARED: &str = "*";

/// A file that regloom wrote.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    /// The file stem of its chip or panel; `None` for a shared file.
    pub owner: Option<String>,
    /// Its path in the language's folder.
    pub path: String,
}

/// Skips what is not an entry, such as the marks of a merge conflict, and any path that would leave the folder.
pub(super) fn parse(text: &str) -> Vec<Entry> {
    let lines = text.lines().filter_map(|line| line.split_once('\t')).filter(|(_, path)| stays_inside(path));
    lines.map(|(owner, path)| Entry { owner: (owner != SHARED).then(|| owner.into()), path: path.into() }).collect()
}

pub(super) fn render(mut entries: Vec<Entry>) -> String {
    entries.sort();
    entries.dedup();
    let line = |entry: &Entry| format!("{}\t{}\n", entry.owner.as_deref().unwrap_or(SHARED), entry.path);
    format!("# {}\n{}", File::NOTICE, entries.iter().map(line).collect::<String>())
}

/// Whether a path is relative and only leads down, on every system.
pub(super) fn stays_inside(path: &str) -> bool {
    let odd = |c: char| c.is_control() || c == '\\' || c == ':';
    path.split('/').all(|part| !matches!(part, "" | "." | "..") && !part.contains(odd))
}
