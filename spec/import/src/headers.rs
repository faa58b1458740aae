//! The headers that lie beside a source file.

use std::path::Path;

use regloom_spec::{FileId, Provider, text};

use crate::limits::{MAX_HEADER_BYTES, MAX_HEADERS};
use crate::plain;
use crate::source::Source;

pub(crate) struct Header {
    /// As an `#include` names it.
    pub name: String,
    pub text: String,
    pub file: FileId,
    /// Whether it is read first although nothing includes it.
    pub is_implied: bool,
}

/// Adds the headers in `folder`, or in its `include`, that the source includes directly or through another.
pub(crate) fn add(source: &mut Source, folder: &Path) {
    let includes = match Path::new(source.name).extension().and_then(|end| end.to_str()) {
        Some("py") => crate::python::imports,
        Some("rs") => crate::rust::modules,
        _ => includes,
    };
    let mut wanted = includes(&source.text);
    wanted.truncate(4 * MAX_HEADERS);
    let implied = if wanted.is_empty() { companions(source.name) } else { Vec::new() };
    wanted.extend(implied.iter().cloned());
    let mut next = 0;
    while let Some(name) = wanted.get(next).cloned().filter(|_| source.headers.len() < MAX_HEADERS) {
        next += 1;
        let mut places = [folder.join(&name), folder.join("include").join(&name)].into_iter();
        let is_itself = Path::new(source.name).file_name().is_some_and(|own| *own == *name);
        let Some((bytes, path)) =
            places.find_map(|path| Some((read(source.files, &path)?, path))).filter(|_| !is_itself)
        else {
            continue;
        };
        let original = text::decode(&bytes).text;
        let text = plain::text(&original);
        for name in includes(&text) {
            wanted.extend((!wanted.contains(&name)).then_some(name));
        }
        let file = source.sources.add(path.display().to_string(), None, original);
        source.headers.push(Header { is_implied: implied.contains(&name), name, text, file });
    }
}

fn read(files: &dyn Provider, path: &Path) -> Option<Vec<u8>> {
    files.size(path).filter(|size| *size <= MAX_HEADER_BYTES)?;
    files.read(path).ok()
}

/// The headers that are included without a folder.
fn includes(source: &str) -> Vec<String> {
    let name = |line: &str| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?;
        let (name, _) = rest.trim_start().strip_prefix(['"', '<'])?.split_once(['"', '>'])?;
        let is_header = [".h", ".hpp", ".inc", ".inl"].iter().any(|end| name.ends_with(end));
        (is_header && !name.contains(['/', '\\', ':'])).then(|| name.to_owned())
    };
    let mut names: Vec<String> = source.lines().filter_map(name).take(4 * MAX_HEADERS).collect();
    names.dedup();
    names
}

/// A library may include a fragment after its definitions: `X_Init.h` after `X_Defines.h`.
fn companions(name: &str) -> Vec<String> {
    let stem = Path::new(name).file_name().and_then(|name| name.to_str()?.strip_suffix(".h")).unwrap_or("");
    let stems = [Some(stem), stem.rsplit_once('_').map(|(chip, _)| chip)];
    stems
        .into_iter()
        .flatten()
        .filter(|stem| !stem.is_empty())
        .flat_map(|stem| ["Defines", "defines"].map(|end| format!("{stem}_{end}.h")))
        .collect()
}
