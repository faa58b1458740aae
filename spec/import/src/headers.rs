//! The numbers that a source file's own headers define, where those headers lie beside it.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use regloom_spec::{Provider, text};

use crate::c::token::{self, Lexer};
use crate::limits::{MAX_HEADER_BYTES, MAX_HEADERS};
use crate::plain;

/// Names and their values.
pub(crate) type Constants = HashMap<String, i64>;

/// Each `#define NAME NUMBER` of the headers in `folder` that `source` includes, directly or through another.
/// Conditions are not judged, so a name with two definitions is left out.
pub(crate) fn constants(files: &dyn Provider, source: &str, folder: &Path) -> Constants {
    let (mut wanted, mut seen) = (includes(source), HashSet::new());
    let mut values: HashMap<String, Option<i64>> = HashMap::new();
    while let Some(name) = wanted.pop().filter(|_| seen.len() < MAX_HEADERS) {
        let path = folder.join(&name);
        let is_small_file = files.size(&path).is_some_and(|size| size <= MAX_HEADER_BYTES);
        if !is_small_file || !seen.insert(name) {
            continue;
        }
        let Ok(bytes) = files.read(&path) else { continue };
        let header = plain::text(&text::decode(&bytes).text);
        wanted.extend(includes(&header));
        let tokens: Vec<_> = Lexer::new(&header).collect();
        for line in tokens.chunk_by(|_, next| !next.starts_line) {
            let words: Vec<&str> = line.iter().map(|token| token.text).collect();
            let ["#", "define", name, body @ ..] = words.as_slice() else { continue };
            let value = match body {
                [number] | ["(", number, ")"] => token::integer(number).map(|number| number.value),
                _ => None,
            };
            let known = values.entry((*name).to_owned()).or_insert(value);
            *known = value.filter(|_| *known == value);
        }
    }
    values.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// The headers that are included in quotes and without a folder.
fn includes(source: &str) -> Vec<String> {
    let name = |line: &str| {
        let quoted = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("include")?;
        let (name, _) = quoted.trim_start().strip_prefix('"')?.split_once('"')?;
        let is_beside = !name.contains(['/', '\\', ':']) && (name.ends_with(".h") || name.ends_with(".hpp"));
        is_beside.then(|| name.to_owned())
    };
    source.lines().filter_map(name).take(4 * MAX_HEADERS).collect()
}
