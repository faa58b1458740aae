//! Linux panel drivers: `mipi_dsi_*` calls, tables of instructions and arrays of pairs.

use super::{Definition, Dialect};
use crate::Table;
use crate::c::api;
use crate::c::fields::{Marker, Role};
use crate::c::literal::Value;
use crate::c::rows::Array;
use crate::c::verb::{Verb, Words};
use crate::export::{Capacity, Item, Output, c_bytes};

pub(super) const DEFINITION: Definition = Definition {
    name: "linux",
    aliases: "drm jadard u-boot",
    summary: "Linux panel drivers: mipi_dsi_dcs_write_seq(), instruction tables, Jadard's arrays",
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn array(array: &Array, table: &mut Table) -> bool {
    let macros =
        array.items.iter().filter_map(|item| if let Value::Macro(name, _) = item.value { Some(name) } else { None });
    let is_macro_row = |name: &&str| Verb::of(name).writes() || Marker::named(name).is_some();
    let kinds = array.rows().iter().take(64).filter_map(|row| row.first().filter(|kind| kind.role == Role::Type));
    let is_instruction = |name: &str| Words::of(name).spells("instr switchpage") || name.ends_with("_COMMAND");
    let has_instructions =
        kinds.clone().map(|kind| kind.value.label()).chain(macros.clone().take(64)).any(is_instruction);
    let has_typed_rows = kinds.clone().any(|kind| kind.value.label().contains("DCS"))
        && !array.mostly(&[], |row| row.packet_type().is_some());
    let has_payloads =
        array.has(&[Role::Data]) && array.mostly(&[Role::Data], |row| row.is_numbers() && row.data.len() == 2);
    if !(has_instructions
        || api::is_table_type(Dialect::LINUX, array.declaration.kind.name)
        || has_typed_rows
        || has_payloads
        || macros.filter(is_macro_row).count() * 2 > array.items.len())
    {
        return false;
    }
    array.read_rows(&[Role::Data], table);
    table.guess_wake_up(array.source.chip, false);
    true
}

fn write(out: &mut Output) {
    out.line(format!("/* {} */\n\n#include <drm/drm_mipi_dsi.h>\n", out.title()));
    out.line(format!("static int {}(struct mipi_dsi_device *dsi)\n{{", out.name()));
    out.line("\tstruct mipi_dsi_multi_context ctx = { .dsi = dsi };\n");
    for item in out.items(Capacity::bytes(0xFFFE)) {
        match item {
            Item::Write(write) => {
                let kind = if write.generic { "generic" } else { "dcs" };
                out.line(format!(
                    "\tmipi_dsi_{kind}_write_seq_multi(&ctx, {});{}",
                    c_bytes(&write.payload()),
                    write.comment("/*", " */")
                ));
            }
            Item::Delay(us, _) if us.is_multiple_of(1000) => {
                out.line(format!("\tmipi_dsi_msleep(&ctx, {});", us / 1000))
            }
            Item::Delay(us, _) => out.line(format!("\tmipi_dsi_usleep_range(&ctx, {us}, {});", us + 100)),
            Item::ResetPin(_) => {}
        }
    }
    out.line("\n\treturn ctx.accum_err;\n}");
}
