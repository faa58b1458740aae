//! ESP-IDF's `esp_lcd` components: rows of `{cmd, data, data_bytes, delay_ms}`.

use super::Definition;
use crate::Table;
use crate::c::api;
use crate::c::fields::Role::{Command, Count, Data, Delay};
use crate::c::rows::Array;
use crate::export::{Capacity, Output, c_bytes};

pub(super) const DEFINITION: Definition = Definition {
    name: "esp-idf",
    aliases: "esp esp32 esp-lcd espressif",
    summary: "ESP-IDF esp_lcd arrays: {cmd, data, data_bytes, delay_ms}",
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn array(array: &Array, table: &mut Table) -> bool {
    let roles = [Command, Data, Count, Delay];
    if !array.has(&roles) || !array.mostly(&roles, |row| row.is_numbers()) {
        return false;
    }
    array.read_rows(&roles, table);
    table.guess_wake_up(array.source.chip, true);
    true
}

fn write(out: &mut Output) {
    let chip = out.chip.name().to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let component = api::component(&chip).unwrap_or(&chip);
    let row =
        format!("{}{component}_lcd_init_cmd_t", if chip.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" });
    out.line(format!("/* {} */\n\n#include <stddef.h>\n#include <stdint.h>\n", out.title()));
    out.line(format!("#if __has_include(\"esp_lcd_{component}.h\")\n#include \"esp_lcd_{component}.h\"\n#else"));
    out.line(
        "typedef struct {\n    int cmd;\n    const void *data;\n    size_t data_bytes;\n    unsigned int delay_ms;",
    );
    out.line(format!("}} {row};\n#endif\n\nconst {row} {}[] = {{", out.name()));
    // FreeRTOS's default in ESP-IDF.
    out.tick = Some(10);
    for (write, ms) in out.records(Capacity { wide_address: true, ..Capacity::bytes(usize::MAX) }, u32::MAX.into()) {
        // Some of the drivers look at the first byte whatever the count.
        let data = if write.data.is_empty() { "0x00".to_owned() } else { c_bytes(write.data) };
        let (address, len, comment) = (write.address, write.data.len(), write.comment("/*", " */"));
        out.line(format!("    {{0x{address:02X}, (uint8_t []){{{data}}}, {len}, {ms}}},{comment}"));
    }
    out.line("};");
}
