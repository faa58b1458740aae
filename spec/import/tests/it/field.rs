//! Shapes that public files have, with values of our own.

use std::fs;

use crate::*;

#[test]
fn a_decompiled_tree_has_four_bytes_in_a_cell() {
    let tree = "qcom,mdss-dsi-on-command = <0x15010000 0x253 0x6b050100 0x820002 0x11000501 0x00 0x2290015
        0x1000000 0x23608>;";
    check(&ILI9881C, tree, "53 6B, 11, 130ms, 29, 36 08", "");
    check(&ILI9881C, "panel-init-sequence = <0x5780111 0x5000129>;", "11, 120ms, 29", "");
}

#[test]
fn a_node_stands_for_its_on_command() {
    let tree = "glass { qcom,mdss-dsi-on-command = [05 01 00 00 78 00 02 11 00];
        qcom,mdss-dsi-warm-command = [39 01 00 00 00 00 04 FF 98 81 02  15 01 00 00 00 00 02 04 01]; };";
    assert_eq!(show(&try_read(&ILI9881C, tree, Some("glass")).unwrap().table.steps), "11, 120ms");
}

#[test]
fn other_bindings_are_read() {
    let unisoc = "sprd,initial-command = [\n39 00 00 04 FF 98 81 00\n13 78 00 01 11\n];
        sprd,sleep-out-command = [13 78 00 01 11  13 00 00 01 29];";
    check(&ILI9881C, unisoc, "FF 98 81 00, 11, 120ms", "");
    let nodes = "on { a { rockchip,cmd = <0x15 0x36 8>; rockchip,cmd_delay = <0>; };
        b { rockchip,cmd = <0x05 0x11>; rockchip,cmd_delay = <300>; };
        c { rockchip,cmd = <0x15 0xB0 1 2>; }; };";
    check(&ILI9881C, nodes, "36 08, 11, 300ms, B0 01 02", "error packet-type 3");
    check(&ILI9806H, "init = <0x1000011 0x2000078 0x100003A 0x55>;", "11, 120ms, 3A 55", "");
}

#[test]
fn a_pair_has_no_count() {
    check(&JD9365D, "{ 0xE0, 0x01 },\n{ 0x01, 0x5A },\n", "E0 01, 01 5A", "");
}

#[test]
fn rows_may_be_tagged_as_commands_and_data() {
    let rows = "enum { LCD_CMD, LCD_DATA, LCD_DELAY };
        const struct row glass[] = {{LCD_CMD, 0x11}, {LCD_DELAY, 120}, {LCD_CMD, 0x3A}, {LCD_DATA, 0x55}};";
    check(&ILI9806H, rows, "11, 120ms, 3A 55", "");
    let halves = "{BUS_CMD, 0x00}, {BUS_CMD, 0x03}, {BUS_DATA, 0x10}, {BUS_DATA, 0x20},";
    check(&ILI9221, halves, "03 10 20", "");
}

#[test]
fn pasted_rules_are_not_operators_and_dots_are_a_warning() {
    let script = "-----\nWriteComm(0x53); WriteData(0x6B);\n--- wake ---\n...\nWriteComm(0x11);";
    check(&ILI9881C, script, "53 6B, 11", "warning not-understood 4");
    check(&ILI9881C, "53 6B\n--- wake ---\n...\n11\n", "53 6B, 11", "warning not-understood 3");
}

#[test]
fn more_calls_are_known() {
    check(&JD9365D, "SSD_Number(0x02);\nSSD_CMD(0x35);\nSSD_PAR(0x00);", "35 00", "");
    check(&ILI9221, "LCD_Write_COM(0x00, 0x03); LCD_Write_DATA(0x10, 0x20);", "03 10 20", "");
    check(&ILI9806H, "LCD_RES_CLR(); Delay(1); LCD_RES_SET(); WriteComm(0x13);", "low, 1ms, high, 13", "");
    let named_after_chip = "ILI9806H_SET_RESET(0); Delay(1); ILI9806H_RST_H(); WriteComm(0x13);";
    check(&ILI9806H, named_after_chip, "low, 1ms, high, 13", "");
    let hal = "void start(void) {
        uint8_t key[] = {0x98, 0x81, 0};
        HAL_DSI_LongWrite(&dsi, 0, DSI_DCS_LONG_PKT_WRITE, 3, 0xFF, key);
        HAL_DSI_ShortWrite(&dsi, 0, DSI_DCS_SHORT_PKT_WRITE_P1, 0x36, 8);
        HAL_DSI_ShortWrite(&dsi, 0, DSI_DCS_SHORT_PKT_WRITE_P0, 0x11, 0);
    }";
    check(&ILI9881C, hal, "FF 98 81 00, 36 08, 11", "");
    let row = "{ILI9881C_CMD_CNDBKxSEL, (uint8_t []){0x98, 0x81, ILI9881C_CMD_BKxSEL_BYTE2_PAGE4}, 3, 0},";
    check(&ILI9881C, row, "FF 98 81 04", "");
}

#[test]
fn arduino_lists_are_read_alone_and_among_constructors() {
    check(&ILI9806H, "1, 0x11, ST_CMD_DELAY, 130", "11, 130ms", "");
    let unnamed = "const uint8_t glass[] = {2,\n0x11, ST_CMD_DELAY,\n130,\n0x3A, 1,\n0x55};";
    check(&ILI9806H, unnamed, "11, 130ms, 3A 55", "");
    let driver = "#include <SPI.h>\nvoid wire(int cs, dc, mosi, sclk, rst);\n
        const uint8_t initx[] = {0x11, 0x80 + 130 / 5, 0x3A, 1, 0x55, 0xFF, 0x80 + 2, 0};
        void pause(int numArgs) { delay(numArgs * 5); }";
    check(&ILI9806H, driver, "11, 130ms, 3A 55, 10ms", "");
}

#[test]
fn bytes_that_python_adds_on_a_condition_are_reported() {
    let library = r#"
import busdisplay
_INIT = b"\x11\x80\x78" b"\x29\x00"
def make(bus, bgr):
    init_sequence = _INIT
    if bgr:
        init_sequence += b"\x36\x01\x08"
    return busdisplay.BusDisplay(bus, init_sequence)
"#;
    let init = check(&ILI9806H, library, "11, 120ms, 29, 10ms", "");
    assert!(init.table.steps.iter().all(|step| step.guessed));
}

#[test]
fn headers_beside_the_file_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let load = || InitFile::load(folder.path().join("glass.c"), &ILI9806H, None)?.choose(None, &ILI9806H);
    save("glass.c", "#include \"glass.h\"\nWriteComm(POWER); WriteData(LEVEL);\nWriteComm(TWICE);\n");
    assert!(load().unwrap_err().to_string().contains("`POWER` is not defined"));

    save("glass.h", "#include \"levels.h\"\n#define POWER 0xC0 // pumps\n#define TWICE (2 * half())\n");
    save("levels.h", "#include \"glass.h\"\nenum { LEVEL = 7 };\nint half(void) { return 9; }\n");
    let init = load().unwrap();
    assert_eq!((show(&init.table.steps), findings(&init)), ("C0 07, 12".into(), String::new()));

    save("glass_Init.h", "{ writecommand(PUMP); }");
    save("glass_Defines.h", "#define PUMP 0xC1");
    let fragment = InitFile::load(folder.path().join("glass_Init.h"), &ILI9806H, None).unwrap();
    assert_eq!(show(&fragment.tables[0].steps), "C1");
}
