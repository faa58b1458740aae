//! Unisoc's (Spreadtrum's) device trees: `sprd,initial-command = [ type wait len len payload... ];`.

use super::{Definition, Dialect};
use crate::Table;
use crate::device_tree::{Binding, Property, Tree};
use crate::records::Layout;

pub(super) const DEFINITION: Definition = Definition {
    name: "unisoc",
    aliases: "spreadtrum sprd",
    summary: "Unisoc and Spreadtrum device trees: sprd,initial-command",
    suits: |source| source.text.contains("-command") && BINDING.suits(source),
    read: |source| BINDING.read(source),
    ..Definition::IN_C
};

const BINDING: Binding = Binding {
    dialect: Dialect::UNISOC,
    layout: Layout::Packet { wait_at: 1, len_at: 2, header: 4, padded: true },
    is_table: |name| {
        matches!(name.strip_prefix("sprd,"), Some("initial-command" | "sleep-in-command" | "sleep-out-command"))
    },
    check: |_, _| {},
    surround,
};

fn surround(tree: &Tree, property: &Property, table: &mut Table) {
    table.is_secondary = !property.name.ends_with("initial-command");
    let lanes = tree.near(property, "sprd,dsi-lane-number");
    table.lanes = lanes.and_then(|lanes| Some(((*lanes.cells()?.first()?).try_into().ok()?, lanes.span)));
}
