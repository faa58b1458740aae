//! What breaks real tables.

use crate::*;

#[test]
fn a_wrong_length_is_blamed_on_its_own_row_and_the_rest_is_read() {
    let rockchip =
        |row: &str| format!("panel-init-sequence = [\n15 00 02 36 01\n{row}\n15 00 02 3A 77\n05 78 01 11\n];");
    for row in ["39 00 03 FF 98 81 00", "39 00 05 FF 98 81 00", "39 00 40 FF 98 81 00"] {
        check(&ILI9881C, &rockchip(row), "36 01, FF 98 81 00, 3A 77, 11, 120ms", "error count-mismatch 3");
    }
    assert_eq!(findings(&read(&ILI9881C, rockchip("39 00 FF 98 81 00"))), "error count-mismatch 3");
    assert_eq!(findings(&read(&ILI9881C, rockchip("39 00 09 FF 98 81 00"))), "warning count-mismatch 3");
    check(&ILI9881C, &rockchip("......"), "36 01, 3A 77, 11, 120ms", "warning not-understood 3");
    check(&ILI9881C, &rockchip("15 00 02 53 6O"), "36 01, 3A 77, 11, 120ms", "error not-understood 3");
    let qualcomm = "qcom,mdss-dsi-on-command = [\n39 01 00 00 00 00 05 FF 98 81 00\n05 01 00 00 00 00 02 11 00];";
    check(&ILI9881C, qualcomm, "FF 98 81 00, 11", "error count-mismatch 2");
}

#[test]
fn a_missing_count_byte() {
    let gfx = "const uint8_t initcmd[] = {\n0xB4, 3, 0, 0, 0,\n0x3A, 0x55,\n0x36, 1, 0x08,\n0x11, 0x80,\n0x00\n};";
    check(&ILI9806H, gfx, "B4 00 00 00, 3A 55, 36 08, 11, 120ms", "error count-mismatch 3");
    let python = "_INIT = (\nb\"\\xb4\\x02\\x00\\x00\\x00\"\nb\"\\x36\\x01\\x08\"\nb\"\\x11\\x80\\x78\"\n)";
    check(&ILI9806H, python, "B4 00 00 00, 10ms, 36 08, 10ms, 11, 120ms", "error count-mismatch 2");
    let mediatek = "struct LCM_setting_table glass[] = {\n{0x36, 1, {0}},\n{0x3A, {0x55}},\n{0x11, 0, {}}};";
    check(&ILI9806H, mediatek, "36 00, 11", "error count-mismatch 3");
}

#[test]
fn the_count_decides_what_a_row_sends() {
    let row = |row: &str| format!("struct LCM_setting_table glass[] = {{\n{row}\n}};");
    check(&ILI9881C, &row("{0xFF, 2, {0x98, 0x81, 0x01}}"), "FF 98 81", "error count-mismatch 2");
    check(&ILI9881C, &row("{0xFF, 4, {0x98, 0x81, 0x01}}"), "FF 98 81 01 00", "error count-mismatch 2");
    check(&ILI9881C, &row("{0x11, 1, {}}, {0x29, 0, {0}}"), "11 00, 29", "");
    check(&ILI9881C, "{0x53, (uint8_t []){0x6B}, 0, 0},", "53", "error count-mismatch 1");
    check(&ILI9881C, "REGISTER,53,02,6B", "53 6B", "error count-mismatch 1");
    check(&ILI9881C, "DCS_Long_Write_2P(0xFF,0x98,0x81,0x01);", "FF 98 81 01", "error count-mismatch 1");
    check(&ILI9881C, "GP_COMMAD_PA(3);W_D(0x53);W_D(0x6B);", "53 6B", "error count-mismatch 1");
}

#[test]
fn a_declared_count_must_be_the_tables_length() {
    check(
        &ILI9806H,
        "const uint8_t cmds[] = {\n3,\n0x3A, 1, 0x55,\n0x11, ST_CMD_DELAY, 120};",
        "3A 55, 11, 120ms",
        "error table-length 2",
    );
    check(&ILI9806H, "const uint8_t cmds[] = {\n1,\n0x3A, 1, 0x55,\n0x29, 0};", "3A 55, 29", "error table-length 2");
    let table = "struct LCM_setting_table glass[] = {{0x36, 1, {0}}, {0x11, 0, {}}};\n";
    check(
        &ILI9806H,
        &format!("{table}void f(void) {{ push_table(glass, 1, 1); }}"),
        "36 00, 11",
        "error table-length 2",
    );
    check(
        &ILI9806H,
        &format!("{table}void f(void) {{ push_table(glass, sizeof(glass) / sizeof(struct LCM_setting_table), 1); }}"),
        "36 00, 11",
        "",
    );
    check(
        &ILI9806H,
        &format!("{table}struct d x = {{.init_cmds = glass, .init_cmds_size = 3}};"),
        "36 00, 11",
        "error table-length 2",
    );
    check(&ILI9806H, &table.replace("[]", "[3]"), "36 00, 11", "error table-length 1");
}

#[test]
fn a_short_packet_cannot_hold_a_long_write() {
    check(
        &ILI9881C,
        "qcom,mdss-dsi-on-command = [15 01 00 00 00 00 04 FF 98 81 00];",
        "FF 98 81 00",
        "error packet-type 1",
    );
    check(&ILI9881C, "qcom,mdss-dsi-on-command = [05 01 00 00 00 00 02 36 03];", "36 03", "error packet-type 1");
    check(
        &ILI9881C,
        "panel-init-sequence = [05 00 02 11 00 39 00 02 36 03 13 00 02 3A 77];",
        "11 00, 36 03, 3A 77",
        "",
    );
}

#[test]
fn a_packet_that_is_not_a_write_keeps_its_wait() {
    check(&ILI9881C, "panel-init-sequence = [32 05 02 00 00 05 00 01 11];", "5ms, 11", "warning not-a-write 1");
}

#[test]
fn numbers_that_do_not_fit() {
    let table =
        "#define REGFLAG_DELAY 0xFE\nstruct row { unsigned cmd; unsigned char count; unsigned char para_list[64]; };
        struct row glass[] = {{0x11, 0, {}},\n{REGFLAG_DELAY, 300, {}},\n{0xFE, 1, {0}}};";
    check(&ILI9881C, table, "11, 44ms, FE 00", "warning truncated 4, warning marker-clash 5");
    check(&ILI9881C, "53 16B", "53 6B", "error truncated 1");
    check(&ILI9881C, "11\n53 6G\n29", "11, 29", "error not-understood 2");
}

#[test]
fn a_lone_command_after_a_semicolon_is_not_dropped_in_silence() {
    check(&ILI9806H, "3A 55; 11\n29; on\n13; add", "3A 55, 29, 13", "warning not-understood 1");
    check(&ILI9806H, "R3A 55; R11\nR29", "3A 55, 29", "warning not-understood 1");
}

#[test]
fn a_mistyped_first_call_is_no_title() {
    check(&ILI9806H, "SSD_SEND(0x36 0x08);\nSSD_SEND(0x29);", "29", "error not-understood 1");
    check(&ILI9806H, "\"SSD_SEND(0x36,8)\";\nSSD_SEND(0x3A,0x55);", "3A 55", "error not-understood 1");
    check(&ILI9806H, "Glass(480 by 854)\nSSD_SEND(0x29);", "29", "note not-understood 1");
}

#[test]
fn look_alikes_are_not_taken_for_another_dialect() {
    check(&ILI9806H, "29 00 00", "29 00 00", "");
    check(&ILI9806H, "struct pins p = { .reset            = -1, 17, };\nWriteComm(0x11);", "11", "");
}

#[test]
fn files_without_init_code_say_why() {
    for (file, cause) in [
        (&b""[..], "is empty"),
        (b"int main(void) { return 0; }", "no init code"),
        (b"\xd0\x0d\xfe\xed\0\0\0\x48\0\0\0\x38\0\0\0\x48\0\0\0\x28\0\0\0\x11", "binary"),
        (b"WriteComm(0x11);\n/* WriteComm(0x29);", "never closed"),
        (b"WriteComm(0x11);\n#if 0\nWriteComm(0x29);", "no `#endif`"),
    ] {
        let error = try_read(&ILI9881C, file, None).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
