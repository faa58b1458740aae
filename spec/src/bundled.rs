//! The specs that ship inside this crate.

const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/bundled.rs"));
/// Each alias in lower case, with its chip's file.
const ALIASES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/aliases.rs"));

/// The names of the bundled chips, in lower case and in order.
pub fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().filter_map(|(path, _)| path.strip_suffix(".yaml")).filter(|name| !name.contains('/'))
}

/// The name of the bundled chip that has this name or alias, in any letter case. It loads nothing.
pub fn named(name: &str) -> Option<&'static str> {
    find(name)?.strip_suffix(".yaml").filter(|name| !name.contains('/'))
}

/// The other names of all the bundled chips, in lower case.
pub fn aliases() -> impl Iterator<Item = &'static str> {
    ALIASES.iter().map(|(alias, _)| *alias)
}

/// The path, within the bundle, of the chip or base with this name or alias in any letter case.
pub(crate) fn find(name: &str) -> Option<&'static str> {
    let file = format!("{}.yaml", name.to_lowercase());
    let top_level = FILES.iter().map(|(path, _)| *path);
    let own = top_level.filter(|_| !name.contains('/')).find(|path| path.strip_prefix("base/").unwrap_or(path) == file);
    own.or_else(|| ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name)).map(|(_, path)| *path))
}

pub(crate) fn text(path: &str) -> Option<&'static str> {
    FILES.iter().find(|file| file.0 == path).map(|file| file.1)
}
