//! From trees of the right shape to the model. Every pass goes on after an error, so one run finds them all.

mod access;
mod addresses;
mod behaviour;
mod bus_timing;
mod command;
mod doubts;
mod expression;
mod formula;
mod frame;
mod frame_memory;
mod framing;
mod glass;
mod hardware;
mod layout;
mod like;
mod lines;
mod long_field;
mod meaning;
mod mono_memory;
mod names;
mod opcodes;
mod pages;
mod panel;
mod payload;
mod placement;
mod read;
mod reset;
mod row_shape;
mod rules;
mod sequence;
mod settled;
mod unit;
mod value;
mod video;
mod views;

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};

use indexmap::IndexMap;

use crate::files::Tree;
use crate::model::{About, Chip, FieldRef};
use crate::yaml::{Budget, Node};
use crate::{Diagnostic, Document, Severity};

/// The model being built, and what the passes share.
struct Resolver<'a> {
    tree: &'a Tree,
    chip: Chip,
    /// In a cell, so that a fault can be reported while the model is borrowed.
    faults: &'a RefCell<Vec<Diagnostic>>,
    budget: Budget,
    names: names::Names,
    shared: meaning::Shared<'a>,
    /// What `like` can name: the commands of the spec, then those of its base, and so on.
    originals: Vec<BTreeMap<&'a str, &'a Node>>,
    /// What `run` can name.
    runnable: IndexMap<&'a str, &'a Node>,
    /// How many of the faults are errors.
    error_count: Cell<usize>,
    /// Steps and their rows so far, with every `run` expanded.
    step_count: usize,
    /// In the sequence being resolved, each parameter with each field that it fills.
    filled_fields: HashSet<(usize, FieldRef)>,
}

pub(crate) fn document(tree: &Tree, panel: Option<&Node>, budget: Budget, faults: &mut Vec<Diagnostic>) -> Document {
    let error_count = faults.iter().filter(|fault| fault.severity == Severity::Error).count();
    let found = RefCell::new(std::mem::take(faults));
    let mut resolver = Resolver {
        tree,
        chip: Chip::default(),
        faults: &found,
        budget,
        names: names::Names::default(),
        shared: meaning::Shared::of(tree),
        originals: tree.lineage().map(like::commands_by_name).collect(),
        runnable: tree.root.entries_of("sequences").iter().map(|(key, body)| (key.name(), body)).collect(),
        error_count: Cell::new(error_count),
        step_count: 0,
        filled_fields: HashSet::new(),
    };
    resolver.resolve_chip();
    let document = match panel {
        Some(panel) => Document::Panel(resolver.resolve_panel(panel)),
        None => Document::Chip(resolver.chip),
    };
    *faults = found.take();
    document
}

impl Resolver<'_> {
    fn resolve_chip(&mut self) {
        let root = &self.tree.root;
        self.chip.about = self.about_file(root, "chip");
        for alias in root.items_of("aliases").iter().filter(|alias| alias.text().is_some()) {
            self.check_name(alias.name(), alias.span, "_-");
            self.chip.aliases.push(alias.name().to_owned());
        }
        self.chip.vendor = root.string("vendor");
        self.chip.datasheet = root.string("datasheet");
        self.chip.auto_increment = read::flag(root, "auto_increment");
        self.chip.unknowns = root.items_of("unknowns").iter().map(|item| item.name().trim().to_owned()).collect();
        self.chip.errata = self.errata(root);
        self.chip.word = self.one_of(root.get("word"), &[8, 16, 24, 32]).unwrap_or(8);

        self.chip.byte_order = row_shape::byte_order(root).unwrap_or_default();

        // Layouts and names first, since everything after them refers to fields.
        self.resolve_shared_meanings();
        let declared = self.resolve_pages();
        let mut placed = self.place_commands(declared);
        if self.is_spent() {
            return;
        }
        self.resolve_addresses(&mut placed);
        let commands = self.resolve_commands(placed);
        if self.is_spent() {
            return;
        }
        self.resolve_values(&commands);
        self.resolve_page_select();
        self.index_fields();

        self.resolve_states();
        self.resolve_locks();
        self.resolve_behaviour(&commands);
        self.resolve_formulas();
        self.chip.rules = root.items_of("rules").iter().filter_map(|rule| self.rule(rule, None)).collect();
        self.resolve_dark_causes();
        self.resolve_timing();
        self.resolve_views(&commands);
        self.resolve_interfaces();
        self.resolve_framing(&commands);
        self.resolve_video();
        self.resolve_nvm();
        self.resolve_frame_memory();
        self.resolve_pins(root, false);
        self.resolve_sequences();
    }

    /// The name of a chip or panel becomes the name of files, so it is stricter than other names.
    fn about_file(&mut self, root: &Node, key: &str) -> About {
        let Some(name) = root.get(key).filter(|name| name.text().is_some()) else {
            return About { name: "unnamed".into(), ..About::default() };
        };
        self.about_with(name, root, "_-")
    }
}
