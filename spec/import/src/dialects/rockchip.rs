//! Rockchip's device trees: `panel-init-sequence = [ type delay len payload... ];`.

use regloom_spec::Report;

use super::{Definition, Dialect};
use crate::build::Number;
use crate::c::rows::Array;
use crate::device_tree::{Binding, Property, Tree};
use crate::export::{Capacity, Output, bare_bytes};
use crate::packet::PacketType;
use crate::records::{self, Layout};
use crate::source::Source;
use crate::{Op, Step, Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "rockchip",
    aliases: "rk",
    summary: "Rockchip device trees: panel-init-sequence",
    suits: |source| has_command_nodes(source) || BINDING.suits(source),
    read: |source| if has_command_nodes(source) { read_command_nodes(source) } else { BINDING.read(source) },
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

const LAYOUT: Layout = Layout::Packet { wait_at: 1, len_at: 2, header: 3, padded: false };

const BINDING: Binding = Binding {
    dialect: Dialect::ROCKCHIP,
    layout: LAYOUT,
    is_table: |name| name.contains("panel-") && (name.contains("-init-sequence") || name.contains("-exit-sequence")),
    check: |_, _| {},
    surround,
};

fn surround(tree: &Tree, property: &Property, table: &mut Table) {
    let cell = |name| tree.near(property, name).and_then(|found| Some((*found.cells()?.first()?, found.span)));
    table.lanes = cell("dsi,lanes").and_then(|(lanes, span)| Some((lanes.try_into().ok()?, span)));
    let wait = |(ms, span): (u32, _)| Step::new(Op::Delay { us: u64::from(ms) * 1000 }, span);
    if let (Some(pulse), Some(settle), true) =
        (cell("reset-delay-ms"), cell("init-delay-ms"), property.name.contains("init"))
    {
        let pin = |high| Step::new(Op::ResetPin { high }, pulse.1);
        table.before = vec![pin(false), wait(pulse), pin(true), wait(settle)];
    }
}

fn has_command_nodes(source: &Source) -> bool {
    let mut names = source.uncommented().split(|c: char| c.is_whitespace() || "={};".contains(c));
    source.text.contains("rockchip,cmd") && names.any(|name| name == "rockchip,cmd") && !BINDING.suits(source)
}

/// Older kernels have a node for each write: `rockchip,cmd = <type payload...>; rockchip,cmd_delay = <ms>;`.
fn read_command_nodes(source: &Source) -> Result<Vec<Table>, Report> {
    crate::c::read_variants(source, |source, text| {
        let (tree, mut tables) = (Tree::parse(source, &text.tokens), Vec::<Table>::new());
        for (list, command) in tree.all("rockchip,cmd") {
            let name = if list.is_empty() { "init" } else { list };
            if tables.last().is_none_or(|table| table.name != name) {
                tables.push(Table::new(name, command.span, Dialect::ROCKCHIP));
            }
            let Some(table) = tables.last_mut() else { continue };
            let bytes = command.bytes(source, table);
            let numbers: Vec<Number> = bytes.iter().map(|byte| byte.value.into()).collect();
            match numbers.first().and_then(|kind| PacketType::from_code(kind.value)) {
                _ if bytes.iter().any(|byte| !byte.is_known) => {}
                Some(packet) => {
                    packet.check(&numbers[1..], command.span).into_iter().for_each(|error| table.report(error));
                    table.push_write(source.chip, packet.unpadded(&numbers[1..]), packet.is_generic(), command.span);
                }
                None => table.error(rule::PACKET_TYPE, command.span, "the first cell is not the type of a write"),
            }
            if let Some(wait) = tree.near(command, "rockchip,cmd_delay") {
                match wait.cells().as_deref() {
                    Some([0]) => {}
                    Some([ms]) => table.push_delay(i64::from(*ms) * 1000, wait.span),
                    _ => table.error(rule::NOT_UNDERSTOOD, wait.span, "this wait is not one number"),
                }
            }
        }
        for table in &mut tables {
            let last_line = table.steps.last().map_or(0, |step| step.span.line);
            text.report_doubts(&(table.span.line..=last_line), table);
        }
        Ok((tables, 0))
    })
}

/// The same records, as boot loaders keep them in C.
fn array(array: &Array, table: &mut Table) -> bool {
    let bytes = if array.is_flat() { array.bytes(table) } else { Vec::new() };
    let is_records = LAYOUT.whole_records(&bytes).is_some_and(|records| records > 1);
    is_records && records::read(&bytes, LAYOUT, array.source.chip, table) > 0
}

fn write(out: &mut Output) {
    out.line(format!(
        "/* {} Move the properties into your panel's node. */\n\n/dts-v1/;\n\n/ {{\n\tpanel {{",
        out.title()
    ));
    if let Some((lanes, _)) = out.table.lanes {
        out.line(format!("\t\tdsi,lanes = <{lanes}>;"));
    }
    out.line(format!("\t\tpanel-{}-sequence = [", if out.is_exit() { "exit" } else { "init" }));
    for (write, ms) in out.records(Capacity::bytes(254), 255) {
        let (packet, payload) = (PacketType::for_write(write.data.len(), write.generic), write.payload());
        out.line(format!(
            "\t\t\t{:02X} {ms:02X} {:02X} {}{}",
            packet.code(),
            payload.len(),
            bare_bytes(&payload),
            write.comment("/*", " */")
        ));
    }
    out.line("\t\t];\n\t};\n};");
}
