//! What is exported, as a C compiler and `dtc` read it.

use std::path::Path;
use std::process::Command;

use regloom_tests::{run, skip, tool};

use crate::*;

const INIT: &str = "FF 98 81 01\n00 01\nB0 01 02 03 04 05 06 07\nFF 98 81 00\n11\ndelay 120\n29\n";
/// The same, as the programs below print it.
const PRINTED: &str = "FF 98 81 01,00 01,B0 01 02 03 04 05 06 07,FF 98 81 00,11,120ms,29,";

const PRELUDE: &str = r#"#include <stdint.h>
#include <stdio.h>
static int out(int cmd, const void *data, size_t len) {
    printf("%02X", cmd);
    for (size_t i = 0; i < len; i++) printf(" %02X", ((const uint8_t *)data)[i]);
    return printf(",") < 0;
}
static void pause_ms(unsigned ms) { if (ms) printf("%ums,", ms); }
#define BYTES(...) out(((uint8_t[]){__VA_ARGS__})[0], (uint8_t[]){__VA_ARGS__} + 1, sizeof((uint8_t[]){__VA_ARGS__}) - 1)
#define ROWS (sizeof panel_init / sizeof *panel_init)
"#;

/// For each dialect whose headers no package has: what the export uses of them, and the loop that its drivers have.
const PLATFORMS: [(&str, &str, &str, &str); 7] = [
    (
        "c",
        "unused.h",
        "static int put(void *c, uint16_t a, const uint8_t *d, size_t n) { (void)c; return out(a, d, n); }
        static void nap(void *c, uint32_t us) { (void)c; pause_ms(us / 1000); }",
        "struct panel_init_bus bus = {put, nap, NULL}; return panel_init(&bus);",
    ),
    (
        "allwinner",
        "panels.h",
        "typedef uint8_t u8; typedef uint32_t u32;\n#define sunxi_lcd_delay_ms pause_ms
        #define sunxi_lcd_dsi_dcs_write_0para(s, c) out(c + s, NULL, 0)\n#define sunxi_lcd_dsi_dcs_write_1para(s, c, a) BYTES(c, a)
        #define sunxi_lcd_dsi_dcs_write_3para(s, c, x, y, z) BYTES(c, x, y, z)\n#define sunxi_lcd_dsi_dcs_write(s, ...) out(__VA_ARGS__)",
        "panel_init(0);",
    ),
    (
        "zephyr",
        "zephyr/drivers/mipi_dsi.h",
        "struct device;\n#define EIO 5\n#define k_msleep pause_ms\n#define mipi_dsi_dcs_write(d, c, ...) ((void)d, c + out(__VA_ARGS__))",
        "return panel_init(NULL, 0);",
    ),
    ("esp-idf", "unused.h", "", "for (size_t i = 0; i < ROWS; i++) { out(panel_init[i].cmd, panel_init[i].data, panel_init[i].data_bytes); pause_ms(panel_init[i].delay_ms); }"),
    (
        "mediatek",
        "unused.h",
        "",
        "for (struct LCM_setting_table *r = panel_init; r->cmd != REGFLAG_END_OF_TABLE; r++)
            if (r->cmd == REGFLAG_DELAY) pause_ms(r->count); else out(r->cmd, r->para_list, r->count);",
    ),
    (
        "renesas",
        "r_mipi_dsi_api.h",
        "typedef int mipi_dsi_cmd_id_t, mipi_dsi_cmd_flag_t; enum { MIPI_DSI_CMD_FLAG_LOW_POWER, MIPI_DSI_CMD_ID_DCS_LONG_WRITE,
            MIPI_DSI_CMD_ID_DCS_SHORT_WRITE_0_PARAM, MIPI_DSI_CMD_ID_DCS_SHORT_WRITE_1_PARAM };",
        "for (const LCD_setting_table *r = panel_init; r->cmd_id != REGFLAG_END_OF_TABLE; r++)
            if (r->cmd_id == REGFLAG_DELAY) pause_ms(r->size); else out(r->buffer[0], r->buffer + 1, r->size - 1u);",
    ),
    (
        "adafruit",
        "unused.h",
        "",
        "const uint8_t *p = panel_init; for (int n = *p++; n--;) {
            int cmd = *p++, len = *p & 0x7F, waits = *p++ & 0x80; out(cmd, p, len); p += len; if (waits) pause_ms(*p++); }",
    ),
];

fn save(folder: &Path, name: &str, contents: impl AsRef<[u8]>) {
    let path = folder.join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, contents).unwrap();
}

fn exported(dialect: &str) -> Vec<u8> {
    read(&ILI9881C, INIT).export(&ILI9881C, dialect.parse().unwrap()).unwrap().bytes
}

#[test]
fn exported_c_compiles_and_sends_the_same() {
    let Some(compiler) = tool("cc") else { return };
    for (dialect, header, declarations, driver) in PLATFORMS {
        let folder = tempfile::tempdir().unwrap();
        save(folder.path(), "export.c", exported(dialect));
        save(folder.path(), header, "");
        save(folder.path(), "zephyr/kernel.h", "");
        save(
            folder.path(),
            "main.c",
            format!("{PRELUDE}{declarations}\n#include \"export.c\"\nint main(void) {{ {driver} }}\n"),
        );
        let flags = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I.", "main.c", "-o", "main"];
        run(Command::new(&compiler).args(flags).current_dir(&folder));
        // ESP-IDF's wait gains a tick.
        let printed = if dialect == "esp-idf" { PRINTED.replace("120ms", "130ms") } else { PRINTED.into() };
        assert_eq!(run(&mut Command::new(folder.path().join("main"))), printed, "{dialect}");
    }
}

/// The kernel's functions behind its macros. Its own headers check their types.
const KERNEL_HOST: &str = r#"
int printf(const char *format, ...);
static void out(const char *kind, const u8 *data, size_t len) {
    for (size_t i = 0; i < len; i++) printf("%s%02X", i ? " " : kind, data[i]);
    printf(",");
}
void mipi_dsi_dcs_write_buffer_multi(struct mipi_dsi_multi_context *c, const void *data, size_t len) { out("", data, len); }
void mipi_dsi_generic_write_multi(struct mipi_dsi_multi_context *c, const void *data, size_t len) { out("generic ", data, len); }
void msleep(unsigned int ms) { printf("%ums,", ms); }
void usleep_range_state(unsigned long least, unsigned long most, unsigned int state) { printf("%luus,", least); }
int main(void);
int main(void) { return panel_init(NULL); }
"#;

#[test]
fn exported_linux_code_builds_on_the_kernels_headers_and_sends_the_same() {
    let headers = std::env::var("REGLOOM_LINUX_HEADERS").unwrap_or("/usr/local/src/linux-headers-6.12".into());
    if !Path::new(&headers).join("Makefile").is_file() {
        return skip("Linux 6.12's headers");
    }
    let (Some(make), Some(compiler)) = (tool("make"), tool("cc")) else { return };
    let mut init = read(&ILI9881C, format!("{INIT}delay 200 us\n36 03\n"));
    init.table.steps.last_mut().unwrap().generic = true;
    let export = init.export(&ILI9881C, "linux".parse().unwrap()).unwrap().bytes;
    let folder = tempfile::tempdir().unwrap();
    save(folder.path(), "panel.c", [&export, KERNEL_HOST.as_bytes()].concat());
    save(folder.path(), "Kbuild", "obj-m := panel.o\nccflags-y := -Werror\n");
    let module = format!("M={}", folder.path().display());
    run(Command::new(make).args(["-C", &headers, &module, "panel.s", "panel.i"]));
    run(Command::new(compiler)
        .args(["-O1", "-w", "-fno-pie", "-no-pie", "panel.i", "-o", "main"])
        .current_dir(&folder));
    assert_eq!(run(&mut Command::new(folder.path().join("main"))), format!("{PRINTED}200us,generic 36 03,"));
}

#[test]
fn exported_device_trees_pass_dtc() {
    let Some(dtc) = tool("dtc") else { return };
    for (dialect, last_rows) in [
        ("rockchip", &[5, 120, 1, 0x11, 5, 0, 1, 0x29][..]),
        ("qualcomm", &[5, 1, 0, 0, 120, 0, 1, 0x11, 5, 1, 0, 0, 0, 0, 1, 0x29]),
    ] {
        let folder = tempfile::tempdir().unwrap();
        save(folder.path(), "panel.dts", exported(dialect));
        run(Command::new(&dtc).args(["-O", "dtb", "-o", "panel.dtb", "panel.dts"]).current_dir(&folder));
        let blob = std::fs::read(folder.path().join("panel.dtb")).unwrap();
        assert!(blob.windows(last_rows.len()).any(|bytes| bytes == last_rows), "{dialect}");
    }
}
