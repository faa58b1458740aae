//! Zephyr's display drivers: rows of `{.reg = R, .cmd_len = n, .cmd = {p...}}`, which have no waits.

use super::Definition;
use crate::Table;
use crate::c::fields::Role::{Command, Count, Data};
use crate::c::rows::Array;
use crate::export::{Capacity, Item, Output, c_bytes};

pub(super) const DEFINITION: Definition = Definition {
    name: "zephyr",
    summary: "Zephyr display drivers: {.reg, .cmd_len, .cmd}",
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn array(array: &Array, table: &mut Table) -> bool {
    let roles = [Command, Count, Data];
    let is_own =
        array.has(&roles) && array.rows().first().is_some_and(|row| row.iter().any(|field| field.name == "cmd_len"));
    if is_own {
        array.read_rows(&roles, table);
    }
    is_own
}

/// Calls, since the rows cannot wait.
fn write(out: &mut Output) {
    out.line(format!("/* {} */\n\n#include <zephyr/drivers/mipi_dsi.h>\n#include <zephyr/kernel.h>\n", out.title()));
    out.line(format!("static int {}(const struct device *dsi, uint8_t channel)\n{{\n\tint failed = 0;\n", out.name()));
    for item in out.items(Capacity::bytes(0xFFFE)) {
        match item {
            Item::Write(write) if write.generic => {
                let (payload, comment) = (write.payload(), write.comment("/*", " */"));
                let (data, len) = (c_bytes(&payload), payload.len());
                out.line(format!(
                    "\tfailed |= mipi_dsi_generic_write(dsi, channel, (uint8_t []){{{data}}}, {len}) < 0;{comment}"
                ));
            }
            Item::Write(write) => {
                let data = if write.data.is_empty() {
                    "NULL".to_owned()
                } else {
                    format!("(uint8_t []){{{}}}", c_bytes(write.data))
                };
                let (address, len, comment) = (write.address, write.data.len(), write.comment("/*", " */"));
                out.line(format!(
                    "\tfailed |= mipi_dsi_dcs_write(dsi, channel, 0x{address:02X}, {data}, {len}) < 0;{comment}"
                ));
            }
            Item::Delay(us, _) if us.is_multiple_of(1000) => out.line(format!("\tk_msleep({});", us / 1000)),
            Item::Delay(us, _) => out.line(format!("\tk_usleep({us});")),
            Item::ResetPin(_) => {}
        }
    }
    out.line("\n\treturn failed ? -EIO : 0;\n}");
}
