//! A tree of named things and what is true of each, and the comparison of two such trees.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

use serde::Serialize;

/// What a fact is to those who use the generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// They may rely on it: gaining it is harmless.
    Offer,
    /// It refuses something of theirs: losing it is harmless.
    Demand,
    /// It is part of a type.
    Type,
    /// It decides what is on the bus, or when.
    Wire,
    /// Both of those.
    TypeAndWire,
    /// Only people and the simulator read it.
    Note,
}

/// A chip, a command, a field or anything else that has a name in generated code.
#[derive(Default)]
pub(super) struct Item {
    name: String,
    /// What it is still known by once it is renamed: its address, bits or code.
    place: String,
    facts: BTreeMap<String, Fact>,
    pub children: Vec<Item>,
}

struct Fact {
    role: Role,
    text: String,
    is_shown: bool,
}

impl Item {
    pub fn new(name: impl Into<String>, place: impl Into<String>) -> Self {
        Self { name: name.into(), place: place.into(), ..Self::default() }
    }

    /// An empty `text` says that it does not apply.
    pub fn fact(&mut self, role: Role, aspect: impl Into<String>, text: impl ToString) {
        self.insert(aspect.into(), Fact { role, text: text.to_string(), is_shown: true });
    }

    pub fn flag(&mut self, role: Role, aspect: impl Into<String>, holds: bool) {
        self.fact(role, aspect, if holds { "yes" } else { "" });
    }

    /// A fact that is compared, and too long to print.
    pub fn bulk(&mut self, role: Role, aspect: impl Into<String>, text: impl ToString) {
        self.insert(aspect.into(), Fact { role, text: text.to_string(), is_shown: false });
    }

    fn insert(&mut self, aspect: String, fact: Fact) {
        if !fact.text.is_empty() {
            self.facts.insert(aspect, fact);
        }
    }
}

#[derive(Serialize)]
pub(super) struct Change {
    item: String,
    what: String,
    old: Option<String>,
    new: Option<String>,
    pub breaks_code: bool,
    pub changes_bytes: bool,
}

impl Change {
    fn new(item: &str, what: &str, breaks_code: bool) -> Self {
        Self { item: item.into(), what: what.into(), old: None, new: None, breaks_code, changes_bytes: false }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.item, self.what)?;
        if self.old.is_some() || self.new.is_some() {
            let [old, new] = [&self.old, &self.new].map(|side| side.as_deref().unwrap_or("none"));
            write!(f, ": {old} -> {new}")?;
        }
        f.write_str(match (self.breaks_code, self.changes_bytes) {
            (true, true) => " [breaks code, changes bytes]",
            (true, false) => " [breaks code]",
            (false, true) => " [changes bytes]",
            (false, false) => "",
        })
    }
}

pub(super) fn compare(old: &Item, new: &Item) -> Vec<Change> {
    let mut changes = Vec::new();
    compare_at(old, new, "", &mut changes);
    changes
}

/// `path` is empty for the chip.
fn compare_at(old: &Item, new: &Item, path: &str, changes: &mut Vec<Change>) {
    let label = if path.is_empty() { "chip" } else { path };
    if old.name != new.name {
        let (old, new) = (Some(old.name.clone()), Some(new.name.clone()));
        changes.push(Change { old, new, ..Change::new(label, "renamed", true) });
    }
    for aspect in BTreeSet::from_iter(old.facts.keys().chain(new.facts.keys())) {
        changes.extend(fact_change(label, aspect, old.facts.get(aspect), new.facts.get(aspect)));
    }

    let path_of = |item: &Item| if path.is_empty() { item.name.clone() } else { format!("{path}.{}", item.name) };
    let mut unmatched: HashMap<&str, &Item> = new.children.iter().map(|item| (&*item.name, item)).collect();
    let pairs = Vec::from_iter(old.children.iter().map(|item| (item, unmatched.remove(&*item.name))));
    let newcomers = new.children.iter().filter(|item| unmatched.contains_key(&*item.name) && !item.place.is_empty());
    let mut by_place: HashMap<&str, &Item> = newcomers.map(|item| (&*item.place, item)).collect();
    for (before, namesake) in pairs {
        match namesake.or_else(|| by_place.remove(&*before.place)) {
            Some(after) => {
                unmatched.remove(&*after.name);
                compare_at(before, after, &path_of(before), changes);
            }
            None => changes.push(Change::new(&path_of(before), "removed", true)),
        }
    }
    let added = new.children.iter().filter(|item| unmatched.contains_key(&*item.name));
    changes.extend(added.map(|item| Change::new(&path_of(item), "added", false)));
}

fn fact_change(item: &str, aspect: &str, old: Option<&Fact>, new: Option<&Fact>) -> Option<Change> {
    let (fact, [before, after]) = (old.or(new)?, [old, new].map(|fact| fact.map(|fact| &*fact.text)));
    if before == after {
        return None;
    }
    let breaks_code = match fact.role {
        Role::Offer => old.is_some(),
        Role::Demand => new.is_some(),
        Role::Type | Role::TypeAndWire => true,
        Role::Wire | Role::Note => false,
    };
    let changes_bytes = matches!(fact.role, Role::Wire | Role::TypeAndWire);
    let change = Change { changes_bytes, ..Change::new(item, aspect, breaks_code) };
    if !fact.is_shown {
        return Some(Change { what: format!("{aspect} changed"), ..change });
    }
    // Of a list, the first line that differs is enough.
    let [mut before, mut after] = [before, after].map(|text| text.unwrap_or_default().lines());
    let (old, new) = std::iter::from_fn(|| Some((before.next(), after.next()))).find(|(a, b)| a != b || a.is_none())?;
    Some(Change { old: old.map(String::from), new: new.map(String::from), ..change })
}
