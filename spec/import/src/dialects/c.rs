//! Any C, to read; and to write, a function that needs nothing but a way to send and to wait.

use super::{Definition, Dialect, hex};
use crate::export::{Capacity, Item, Output, c_bytes};
use crate::lines;

pub(super) const DEFINITION: Definition = Definition {
    name: "c",
    aliases: "h cpp",
    summary: "portable C: one function that calls your write and delay",
    suits: |source| {
        source.has_braces() || (source.text.contains('(') && !lines::suits(source, Dialect::HEX, 60, hex::parse))
    },
    write: Some(write),
    ..Definition::IN_C
};

fn write(out: &mut Output) {
    let (name, items) = (out.name(), out.items(Capacity::ANYTHING));
    out.line(format!("/* {} */\n\n#include <stddef.h>\n#include <stdint.h>\n\nstruct {name}_bus {{", out.title()));
    out.line("    /* Sends a command and its data, and returns 0 unless that fails. */");
    out.line("    int (*write_command)(void *context, uint16_t address, const uint8_t *data, size_t len);");
    out.line("    void (*delay_us)(void *context, uint32_t us);");
    if items.iter().any(|item| matches!(item, Item::ResetPin(_))) {
        out.line("    /* Drives the reset pin: 0 is low, which holds the chip in reset. */");
        out.line("    void (*set_reset)(void *context, int level);");
    }
    out.line("    void *context;\n};\n\n/* Returns 0, or what the first write to fail returned. */");
    out.line(format!("int {name}(const struct {name}_bus *bus);\n\nint {name}(const struct {name}_bus *bus)\n{{\n    int error = 0;\n"));
    for item in items {
        match item {
            Item::Write(write) => {
                let data = if write.data.is_empty() {
                    "NULL".to_owned()
                } else {
                    format!("(const uint8_t[]){{{}}}", c_bytes(write.data))
                };
                let (address, len, comment) = (write.address, write.data.len(), write.comment("/*", " */"));
                out.line(format!(
                    "    if (!error) error = bus->write_command(bus->context, 0x{address:02X}, {data}, {len});{comment}"
                ));
            }
            Item::Delay(us, _) => out.line(format!("    if (!error) bus->delay_us(bus->context, {us});")),
            Item::ResetPin(high) => {
                out.line(format!("    if (!error) bus->set_reset(bus->context, {});", u8::from(high)))
            }
        }
    }
    out.line("\n    return error;\n}");
}
