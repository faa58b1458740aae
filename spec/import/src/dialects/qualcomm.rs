//! Qualcomm's device trees, `qcom,mdss-dsi-on-command = [ type last vc ack wait len len payload... ];`, and the
//! headers of its boot loader, whose rows are whole DSI packets.

use super::{Definition, Dialect};
use crate::build::{Number, count_mismatch};
use crate::c::fields::Role::{Count, Data, Delay};
use crate::c::literal::{Item, numbers};
use crate::c::rows::Array;
use crate::device_tree::{Binding, Property, Tree};
use crate::export::{Capacity, Output, bare_bytes};
use crate::packet::PacketType;
use crate::records::{Byte, Layout};
use crate::{Op, Step, Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "qualcomm",
    aliases: "qcom mdss",
    summary: "Qualcomm device trees: qcom,mdss-dsi-on-command",
    suits: |source| BINDING.suits(source),
    read: |source| BINDING.read(source),
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

const BINDING: Binding = Binding {
    dialect: Dialect::QUALCOMM,
    layout: Layout::Packet { wait_at: 4, len_at: 5, header: 7, padded: true },
    is_table: |name| {
        let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-' || c == 's');
        (name.starts_with("qcom,") || name.contains("mdss-dsi"))
            && (name.ends_with("-command") || name.ends_with("-cmd"))
            && !name.contains("status")
            && !name.contains("-te-")
            && !name.contains("read")
            && !name.starts_with("htc-fmt")
    },
    check: doubt_batched_waits,
    surround,
};

/// With `last` at 0, the older `mdss` driver holds a packet back for the next one, and skips its wait.
fn doubt_batched_waits(mut bytes: &[Byte], table: &mut Table) {
    while let Some(([_, last, _, _, wait, high, low], rest)) = bytes.split_first_chunk() {
        let Some(next) = rest.get(usize::from(u16::from_be_bytes([high.value, low.value]))..) else { return };
        if last.value == 0 && wait.value > 0 {
            let message = "this wait is kept, but the older `mdss` driver skips it, since the row's `last` byte is 00";
            let help = "make the second byte 01, so that every driver waits";
            table.report(rule::warning(rule::NOT_UNDERSTOOD, wait.span, message).with_help(help));
        }
        bytes = next;
    }
}

fn surround(tree: &Tree, property: &Property, table: &mut Table) {
    // Phones' trees have many more tables in a panel's node, for colour modes and the like.
    table.is_secondary = !property.name.contains("dsi-on-command");
    let lanes: Vec<&Property> =
        (0..4).filter_map(|lane| tree.near(property, &format!("qcom,mdss-dsi-lane-{lane}-state"))).collect();
    table.lanes = lanes.last().map(|last| (lanes.len() as u8, last.span));
    if let Some(reset) =
        tree.near(property, "qcom,mdss-dsi-reset-sequence").filter(|_| property.name.ends_with("dsi-on-command"))
    {
        let cells = reset.cells().filter(|cells| cells.len().is_multiple_of(2)).unwrap_or_else(|| {
            table.warn(rule::NOT_UNDERSTOOD, reset.span, "this is not pairs of a level and a wait, so it is left out");
            Vec::new()
        });
        let ops = cells
            .as_chunks()
            .0
            .iter()
            .flat_map(|[level, ms]| [Op::ResetPin { high: *level != 0 }, Op::Delay { us: u64::from(*ms) * 1000 }]);
        table.before = ops.map(|op| Step::new(op, reset.span)).collect();
    }
}

/// A packet as the boot loader keeps it: a length or two bytes, the type, flags, then a long one's payload.
fn packet(bytes: &[Item]) -> Option<(PacketType, Vec<Number>, i64)> {
    let bytes = numbers(bytes.iter().map(|byte| &byte.value)).ok()?;
    let ([low, high, kind, flags], payload) = bytes.split_first_chunk()?;
    let kind = PacketType::from_code(kind.value).filter(|_| flags.value & 0x80 != 0 || flags.value == 0x40)?;
    Some(match kind.short_len() {
        Some(len) => (kind, [*low, *high][..len].to_vec(), len as i64),
        None => (kind, payload.to_vec(), high.value.saturating_mul(256).saturating_add(low.value)),
    })
}

fn array(array: &Array, table: &mut Table) -> bool {
    let roles = [Count, Data, Delay];
    if !(array.has(&roles) || array.has(&roles[..2])) || !array.mostly(&roles, |row| packet(&row.data).is_some()) {
        return false;
    }
    for item in &array.items {
        let row = item.value.items().unwrap_or_default();
        let wait = row.get(2).map_or(Some(0), |ms| ms.value.integer());
        let (Some((kind, mut payload, len)), Some(ms)) =
            (row.get(1).and_then(|bytes| packet(&bytes.value.items()?)), wait)
        else {
            table.error(rule::NOT_UNDERSTOOD, item.span, "this row is not a DSI packet that writes");
            continue;
        };
        if len > payload.len() as i64 {
            table.report(count_mismatch(item.span, len, payload.len(), "byte"));
        }
        payload.truncate(len as usize);
        table.push_record(array.source.chip, &payload, kind.is_generic(), ms.saturating_mul(1000), item.span);
    }
    true
}

fn write(out: &mut Output) {
    out.line(format!(
        "/* {} Move the properties into your panel's node. */\n\n/dts-v1/;\n\n/ {{\n\tpanel {{",
        out.title()
    ));
    for lane in 0..out.table.lanes.map_or(0, |(lanes, _)| lanes.min(4)) {
        out.line(format!("\t\tqcom,mdss-dsi-lane-{lane}-state;"));
    }
    out.line(format!("\t\tqcom,mdss-dsi-{}-command = [", if out.is_exit() { "off" } else { "on" }));
    for (write, ms) in out.records(Capacity::bytes(0xFFFE), 255) {
        let (packet, payload) = (PacketType::for_write(write.data.len(), write.generic), write.payload());
        let len = bare_bytes(&(payload.len() as u16).to_be_bytes());
        out.line(format!(
            "\t\t\t{:02X} 01 00 00 {ms:02X} {len} {}{}",
            packet.code(),
            bare_bytes(&payload),
            write.comment("/*", " */")
        ));
    }
    out.line("\t\t];\n\t};\n};");
}
