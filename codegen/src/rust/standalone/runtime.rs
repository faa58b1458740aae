//! The runtime's source, rewritten as the module `runtime` of another crate.
//!
//! It goes by lines, so that comments and layout stay, and relies on rustfmt's indentation. A module can be left out if
//! the others reach it only by `use` items whose path goes through it.

use std::collections::BTreeSet;

use crate::File;
use crate::rust::package;

const ROOT: &str = "//! What sends this chip's commands: a [`Device`] or an [`AsyncDevice`], over a [transport].
//!
//! It is the part of regloom's runtime that the chip uses, under the licence in `src/runtime/LICENSE`.

#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(dead_code, unused_imports, unused_macros, rustdoc::broken_intra_doc_links, reason = \"parts are left out\")]
#![allow(clippy::all, unfulfilled_lint_expectations, reason = \"a later clippy must not fail the crate over a copy\")]
";

/// The name and text of each file, without the modules that are `unused`.
pub(super) fn files(unused: &[&str]) -> Vec<(String, String)> {
    let (mut files, mut root, mut macros) = (Vec::new(), String::new(), BTreeSet::new());
    for (path, text) in regloom_runtime::SOURCE {
        let Some(stem) = path.strip_prefix("src/").and_then(|name| name.strip_suffix(".rs")) else { continue };
        let module = stem.strip_suffix("/mod").unwrap_or(stem).replace('/', "::");
        if is_within(&module, unused) {
            continue;
        }
        let exported = text.split("#[macro_export]").skip(1).filter_map(|rest| rest.split_once("macro_rules! "));
        macros.extend(exported.filter_map(|(_, rest)| rest.split_whitespace().next()));
        match text.split_once("#![no_std]").filter(|_| module == "lib") {
            Some((_, items)) => root = rewritten(items, "", unused),
            None => files.push((format!("{stem}.rs"), rewritten(text, &format!("{module}::"), unused))),
        }
    }
    // An exported macro lands in the crate's root, wherever it is written.
    let macros = Vec::from_iter(macros).join(", ");
    files.push(("mod.rs".into(), format!("{ROOT}{root}\n#[doc(no_inline)]\npub use crate::{{{macros}}};\n")));
    let marked = |(name, text)| (format!("runtime/{name}"), format!("// {}\n{text}", File::NOTICE));
    files.into_iter().map(marked).chain([("runtime/LICENSE".into(), package::licence())]).collect()
}

fn is_within(path: &str, modules: &[&str]) -> bool {
    let is_boundary = |rest: &str| !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_');
    modules.iter().any(|module| path.strip_prefix(module).is_some_and(is_boundary))
}

/// `prefix` is the path of the file's module, with its last `::`.
fn rewritten(text: &str, prefix: &str, unused: &[&str]) -> String {
    let (mut kept, mut lines) = (Vec::new(), text.lines());
    // Where the docs and attributes of the next item start.
    let mut item_start = 0;
    while let Some(line) = lines.next() {
        let words = line.trim_start();
        if is_fence(words) {
            // An example needs the whole runtime.
            lines.find(|line| is_fence(line.trim_start()));
        } else if words.starts_with("///") || words.starts_with("#[") {
            kept.push(line);
        } else if kept[item_start..].iter().any(|line| is_for_regloom_itself(line)) || reaches(words, prefix, unused) {
            kept.truncate(item_start);
            let indent = |line: &str| line.len() - line.trim_start().len();
            let is_last = |other: &&str| indent(other) == indent(line) && other.ends_with([';', '}']);
            std::iter::once(line).chain(&mut lines).find(is_last);
        } else {
            kept.push(line);
            item_start = kept.len();
        }
    }
    kept.dedup_by(|next, last| next == last && matches!(next.trim(), "" | "///" | "//!"));
    kept.join("\n").trim_end().replace("crate::", "crate::runtime::") + "\n"
}

fn is_fence(line: &str) -> bool {
    line.starts_with("/// ```") || line.starts_with("//! ```")
}

fn is_for_regloom_itself(attribute: &str) -> bool {
    matches!(attribute.trim(), "#[cfg(test)]" | "#[cfg(feature = \"source\")]")
}

/// Whether a line starts a `mod` or a `use` of one of `modules`.
fn reaches(line: &str, prefix: &str, modules: &[&str]) -> bool {
    let item = ["pub ", "pub(crate) ", "pub(super) "].iter().find_map(|it| line.strip_prefix(it)).unwrap_or(line);
    let Some(path) = item.strip_prefix("use ").or_else(|| item.strip_prefix("mod ")) else { return false };
    is_within(&path.strip_prefix("crate::").map_or_else(|| format!("{prefix}{path}"), String::from), modules)
}
