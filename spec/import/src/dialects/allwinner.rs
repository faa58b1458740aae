//! Allwinner's panel drivers: `sunxi_lcd_dsi_dcs_write_Npara` calls, and tables with the marker in the count.

use super::Definition;
use crate::Table;
use crate::c::fields::Marker;
use crate::c::fields::Role::{Command, Count, Data};
use crate::c::rows::Array;
use crate::export::{Capacity, Item, Output, c_bytes};

pub(super) const DEFINITION: Definition = Definition {
    name: "allwinner",
    aliases: "sunxi",
    summary: "Allwinner panel drivers: sunxi_lcd_dsi_dcs_write_1para(), tables",
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn array(array: &Array, table: &mut Table) -> bool {
    let roles = [Command, Count, Data];
    let has_marker_in_count =
        array.rows().iter().any(|row| row.get(1).is_some_and(|count| Marker::named(count.value.label()).is_some()));
    let is_own = has_marker_in_count && array.has(&roles);
    if is_own {
        array.read_rows(&roles, table);
    }
    is_own
}

fn write(out: &mut Output) {
    const MOST_IN_A_CALL: usize = 5;
    out.line(format!("/* {} */\n\n#include \"panels.h\"\n\nstatic void {}(u32 sel)\n{{", out.title(), out.name()));
    for item in out.items(Capacity::bytes(0xFFFE)) {
        match item {
            Item::Write(write) => {
                let (kind, len) = (if write.generic { "gen" } else { "dcs" }, write.data.len());
                let call = match len {
                    ..=MOST_IN_A_CALL => format!("write_{len}para(sel, {})", c_bytes(&write.payload())),
                    _ => format!("write(sel, 0x{:02X}, (u8 []){{{}}}, {len})", write.address, c_bytes(write.data)),
                };
                out.line(format!("\tsunxi_lcd_dsi_{kind}_{call};{}", write.comment("/*", " */")));
            }
            Item::Delay(us, _) if us.is_multiple_of(1000) => out.line(format!("\tsunxi_lcd_delay_ms({});", us / 1000)),
            Item::Delay(us, _) => out.line(format!("\tsunxi_lcd_delay_us({us});")),
            Item::ResetPin(_) => {}
        }
    }
    out.line("}");
}
