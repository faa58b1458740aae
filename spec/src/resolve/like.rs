//! `like` and `rename`: a command as a copy of another, with changes.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::Resolver;
use crate::files::Tree;
use crate::limits::MAX_DEPTH;
use crate::yaml::{Kind, Node};

/// What is true of one command only.
const NEVER_COPIED: [&str; 6] = ["source", "errata", "like", "rename", "page", "view_of"];

pub(super) fn commands_by_name<'a>(tree: &'a Tree) -> BTreeMap<&'a str, &'a Node> {
    let pages = tree.root.entries_of("pages").iter().map(|(_, page)| page);
    let blocks = |holder: &'a Node| holder.entries_of("blocks").iter().map(|(_, block)| block).chain([holder]);
    let entries = pages.chain([&tree.root]).flat_map(blocks).flat_map(|holder| holder.entries_of("commands"));
    entries.map(|(key, body)| (key.name(), body)).collect()
}

impl<'a> Resolver<'a> {
    /// The command's keys with those that it copies; `None` if there is nothing to copy from. `level` counts bases.
    pub(super) fn expand(&mut self, name: &str, body: &'a Node, level: usize, depth: usize) -> Option<Cow<'a, Node>> {
        let Some(like) = body.get("like") else { return Some(Cow::Borrowed(body)) };
        if depth >= MAX_DEPTH {
            let message = format!("`like` goes round in a circle, or passes the limit of {MAX_DEPTH} levels");
            return self.error(like.span, message, "copy from a command that is written out");
        }
        let (level, name) = match (like.text()?, like.name().strip_prefix("base.")) {
            ("base", _) => (level + 1, name),
            (_, Some(name)) => (level + 1, name),
            (name, None) => (level, name),
        };
        let Some(commands) = self.originals.get(level) else {
            return self.error(like.span, "this spec has no base", "add `base: mipi-dcs` at the top");
        };
        let Some(&original) = commands.get(name) else {
            return self.missing(like.span, "command to copy", name, commands.keys().copied());
        };
        let original = self.expand(name, original, level, depth + 1)?;
        self.spend(original.cost(), like.span)?;
        let mut copy = original.into_owned();
        if let Kind::Map(entries) = &mut copy.kind {
            entries.retain(|(key, _)| !NEVER_COPIED.contains(&key.name()));
            for (from, to) in body.entries_of("rename") {
                // Each one goes through the whole copy, and may make it longer.
                let cost: usize = entries.iter().map(|(_, value)| value.cost()).sum();
                self.spend(cost.saturating_mul(1 + to.name().len() / 16), from.span)?;
                let renamed =
                    entries.iter_mut().map(|(key, value)| rename_in(key.name(), value, from.name(), to.name()));
                if renamed.filter(|changed| *changed).count() == 0 {
                    self.fault(
                        from.span,
                        format!("no copied field starts with `{}`", from.name()),
                        "check its spelling",
                    );
                }
            }
        }
        overlay(&mut copy, body, Depth::Command);
        Some(Cow::Owned(copy))
    }
}

fn rename_in(key: &str, value: &mut Node, from: &str, to: &str) -> bool {
    match (key, &mut value.kind) {
        ("fields", Kind::Map(fields)) => {
            fields.iter_mut().fold(false, |any, (name, _)| rename_words(name, from, to) | any)
        }
        ("layout" | "rules" | "rows" | "require" | "when", _) => rename_words(value, from, to),
        _ => false,
    }
}

fn rename_words(node: &mut Node, from: &str, to: &str) -> bool {
    match &mut node.kind {
        Kind::List(items) => items.iter_mut().fold(false, |any, item| rename_words(item, from, to) | any),
        Kind::Map(entries) => {
            entries.iter_mut().fold(false, |any, (key, value)| rename_in(key.name(), value, from, to) | any)
        }
        Kind::Text { text, .. } => {
            let words = text.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            let renamed: String =
                words.map(|word| word.strip_prefix(from).map_or(word.into(), |rest| format!("{to}{rest}"))).collect();
            let changed = renamed != **text;
            if changed {
                node.set_text(&renamed);
            }
            changed
        }
        Kind::Empty | Kind::Invalid => false,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Command,
    Fields,
    Field,
}

/// Lays a command's own keys over the copied ones.
fn overlay(copy: &mut Node, own: &Node, depth: Depth) {
    let mut own = Cow::Borrowed(own);
    if depth == Depth::Field {
        doc_to_map(copy);
        doc_to_map(own.to_mut());
    }
    let (Kind::Map(entries), true) = (&mut copy.kind, own.is_map()) else { return *copy = own.into_owned() };
    let copied: HashMap<String, usize> =
        entries.iter().enumerate().map(|(at, (key, _))| (key.name().into(), at)).collect();
    for (key, value) in own.entries() {
        let Some(entry) = copied.get(key.name()).map(|at| &mut entries[*at]) else {
            entries.push((key.clone(), value.clone()));
            continue;
        };
        entry.0 = key.clone();
        match (depth, key.name()) {
            (Depth::Command, "fields") => overlay(&mut entry.1, value, Depth::Fields),
            (Depth::Fields, _) => overlay(&mut entry.1, value, Depth::Field),
            _ => entry.1 = value.clone(),
        }
    }
}

/// A field given as its doc alone is short for `{doc: ...}`.
fn doc_to_map(field: &mut Node) {
    if field.text().is_some() {
        let mut key = field.clone();
        key.set_text("doc");
        field.kind = Kind::Map(vec![(key, field.clone())]);
    }
}
