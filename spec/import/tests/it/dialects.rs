//! One init in every dialect, each also as people save files.

use crate::*;

pub const STEPS: &str = "FF 98 81 01, 53 6B, FF 98 81 00, 11, 130ms, 29";

/// The dialect, and a file with `STEPS` in it.
pub const SAMPLES: [(&str, &str); 30] = [
    ("hex", "FF 98 81 01\n53 6b  # VCOM\n\n0xFF, 0x98, 0X81, 00h\n11 ; wake\ndelay 130\n29\n"),
    ("hex", "FF 98 81 01; 53 6B; FF 98 81 00\n#if 0\n36 01\n#endif\n11\nwait 0.13 s\n/* 28 */ 29"),
    (
        "linux",
        "static int glass_on(struct mipi_dsi_multi_context *c) {
            mipi_dsi_dcs_write_seq_multi(c, 0xff, 0x98, 0x81, 1);
            mipi_dsi_generic_write_seq_multi(c, 0x53, 107);
            mipi_dsi_dcs_write_seq_multi(c, 0xff, 0x98, 0x81,
                0);
            mipi_dsi_dcs_exit_sleep_mode_multi(c);
            usleep_range(130000, 131000);
            mipi_dsi_dcs_write_seq_multi(c, MIPI_DCS_SET_DISPLAY_ON);
            return c->accum_err;
        }",
    ),
    (
        "linux",
        "static const struct jadard_init_cmd glass[] = {
            _INIT_CMD_DCS(0xFF, 0x98, 0x81, 0x01), _INIT_CMD_DCS(0x53, 0x6B), _INIT_CMD_DCS(0xFF, 0x98, 0x81, 0x00),
            _INIT_CMD_DCS(0x11), _INIT_CMD_DELAY(130), _INIT_CMD_DCS(0x29)
        };",
    ),
    (
        "linux",
        "enum kind { KIND_DCS, KIND_DELAY };
        struct row { enum kind type; const char *data; size_t len; };
        #define ROW(k, ...) { .type = k, .data = (char[]){__VA_ARGS__}, .len = sizeof((char[]){__VA_ARGS__}) }
        #define KIND_TYPE_DELAY KIND_DELAY
        static const struct row glass[] = {
            ROW(KIND_DCS, 0xFF, 0x98, 0x81, 0x01), ROW(KIND_DCS, 0x53, 0x6B), ROW(KIND_DCS, 0xFF, 0x98, 0x81, 0x00),
            ROW(KIND_DCS, 0x11), ROW(KIND_DELAY, 130), ROW(KIND_DCS, 0x29), {}
        };",
    ),
    (
        "esp-idf",
        "#define BANK (0xFF)
        static const uint8_t vcom[] = {0x6b};
        static const ili9881c_lcd_init_cmd_t glass[] = {
            {BANK, (uint8_t []){0x98, 0x81, 0x01}, 3, 0},
            {0x53, vcom, sizeof(vcom), 0},
            {BANK, (const uint8_t[]){0x98, 0x81, 0x00}, 3, 0},
            {LCD_CMD_SLPOUT, (uint8_t []){0x00}, 0, 130},
            {0x29, NULL, 0, 0}
        };",
    ),
    (
        "rockchip",
        "&dsi { panel@0 {\n#address-cells = <1>;\n dsi,lanes = <4>;
            panel-init-sequence = [ 39 00 04 FF 98 81 01  13 00 02 53
                6B  // split anywhere
                39 00 04 FF988100 05 82 01 11 05 00 01 29 ];
            panel-exit-sequence = [ 05 00 01 28 05 78 01 10 ];
        }; };",
    ),
    ("rockchip", "39 00 04 FF 98 81 01\n15 00 02 53 6B\n39 00 04 FF 98 81 00\n05 82 01 11\n05 00 01 29\n"),
    (
        "qualcomm",
        "&mdss { glass: qcom,mdss_dsi_glass { qcom,mdss-dsi-on-command-state = \"dsi_lp_mode\";
            qcom,mdss-dsi-on-command = [39 01 00 00 00 00 04 FF 98 81 01
                15 01 00 00 00 00 02 53 6B
                29 01 00 00 00 00 04 FF 98 81 00
                05 01 00 00 82 00 02 11 00
                05 01 00 00 00 00 01 29];
            qcom,mdss-dsi-panel-timings = [87 2c 12 00 40 44 16 1e];
        }; };",
    ),
    (
        "qualcomm",
        "static char c0[] = {0x04, 0x00, 0x39, 0xC0, 0xFF, 0x98, 0x81, 0x01}, c1[] = {0x53, 0x6B, 0x15, 0x80};
        static char c2[] = {0x04, 0x00, 0x39, 0xC0, 0xFF, 0x98, 0x81, 0x00};
        static char c3[] = {0x11, 0x00, 0x05, 0x80}, c4[] = {0x29, 0x00, 0x05, 0x80};
        static struct mipi_dsi_cmd on[] = {{8, c0, 0}, {4, c1, 0}, {8, c2, 0}, {4, c3, 130}, {4, c4, 0}};",
    ),
    (
        "mediatek",
        "#define REGFLAG_DELAY 0xFC\n#define REGFLAG_END_OF_TABLE 0xFD
        static struct LCM_setting_table glass[] = {
            {0xFF, 03, {0x98, 0x81, 0x01}}, {0x53, 1, {0x6b}}, {0xFF, 3, {0x98, 0x81, 0x00}},
            {0x11, 0, {}}, {REGFLAG_DELAY, 130, {}}, {REGFLAG_END_OF_TABLE, 0, {}}, {0x29, 0, {0x00}}
        };",
    ),
    (
        "mediatek",
        "#define MDELAY(n) (lcm_util.mdelay(n))
        #define dsi_set_cmdq(p, n, f) lcm_util.dsi_set_cmdq(p, n, f)
        static void init_lcm_registers(void) {
            unsigned int data_array[16];
            data_array[0] = 0x00043902; data_array[1] = 0x018198FF; dsi_set_cmdq(data_array, 2, 1);
            data_array[0] = 0x6B531500; dsi_set_cmdq(&data_array, 1, 1);
            data_array[0] = 0x00043902; data_array[1] = 0x008198FF; dsi_set_cmdq(data_array, 2, 1);
            data_array[0] = 0x00110500; dsi_set_cmdq(data_array, 1, 1); MDELAY(130);
            data_array[0] = 0x00290500; dsi_set_cmdq(data_array, 1, 1);
        }",
    ),
    (
        "allwinner",
        "static void LCD_panel_init(u32 sel) {
            u8 home[] = {0x98, 0x81, 0};
            sunxi_lcd_dsi_clk_enable(sel);
            sunxi_lcd_dsi_dcs_write_3para(sel, 0xFF, 0x98, 0x81, 0x01);
            sunxi_lcd_dsi_gen_write_1para(sel, 0x53, 0x6b);
            dsi_dcs_wr(sel, 0xFF, home, 3);
            sunxi_lcd_dsi_dcs_write_0para(sel, DSI_DCS_EXIT_SLEEP_MODE);
            sunxi_lcd_delay_ms(130);
            dsi_dcs_wr_0para(0, 0x29);
        }",
    ),
    (
        "allwinner",
        "#define REGFLAG_DELAY 0xFC\n#define REGFLAG_END_OF_TABLE 0xFD
        struct LCM_setting_table { u8 cmd; u32 count; u8 para_list[64]; };
        static struct LCM_setting_table glass[] = {
            {0xFF, 3, {0x98, 0x81, 0x01}}, {0x53, 1, {0x6b}}, {0xFF, 3, {0x98, 0x81, 0x00}}, {0x11, 0, {0}},
            {REGFLAG_DELAY, REGFLAG_DELAY, {130}}, {0x29, 0, {0}}, {REGFLAG_END_OF_TABLE, REGFLAG_END_OF_TABLE, {}}
        };",
    ),
    (
        "vendor",
        "SSD_LANE(4,0);\nSSD_SEND(0x01,0xFF,0x98,0x81,0x01);SSD_SEND(0x00,0x53,0x6B);
        SSD_SEND(0x11,0xFF,0x98,0x81,0x00);\nSSD_SEND(0x01,0x11);\nDelay(130);\nSSD_SEND(0x01,0x29);\nSSD_MODE(1,1);",
    ),
    ("vendor", "SSD_SEND(0xFF,0x98,0x81,0x01)\nSSD_Single(0x53,0x6B)\nSSD_SEND(0xFF,0x98,0x81,0x00)\nSSD_CMD(0x11)\ndelay 130\nSSD_SEND(0x29)"),
    ("vendor", "REGISTER,FF,03,98,81,01\nREGISTER,53,01,6B\nREGISTER,FF,3,98,81,00\nREGISTER,11,00\nDelay,130\nREGISTER,29,00"),
    ("vendor", "RFF 98\n  81 01\nR53 6B\nRFF 98 81 00\nR11\ndelay 130\nR29"),
    ("vendor", "mipi.write 0x39 0xFF 0x98 0x81 0x01\nmipi.write 0x15 0x53 0x6B\nmipi.write 0x29 0xFF 0x98 0x81 0\nmipi.write 0x05 0x11\ndelay 130\nmipi.write 0x05 0x29 0x00"),
    (
        "vendor",
        "GP_COMMAD_PA(4);SPI_WriteData(0xFF);SPI_WriteData(0x98);SPI_WriteData(0x81);SPI_WriteData(0x01);
        GP_COMMAD_PA(2);W_D(0x53);W_D(0x6B);\nGP_COMMAD_PA(4);W_D(0xFF);W_D(0x98);W_D(0x81);W_D(0x00);
        GP_COMMAD_PA(1);W_D(0x11);Delay_ms(130);GP_COMMAD_PA(1);W_D(0x29);",
    ),
    (
        "vendor",
        "WriteComm(0x00FF); WriteData(0x98); WriteData(0x81); WriteData(0x0001);\ncomm_out(0x53); data_out(0x6B);
        writecommand(0xFF); writedata(0x98); LCD_MCU_DATA(0x81); LCD_WR_DATA(0);\nLCD_WR_REG(0x11); Delayms(130); LCD_MCU_CMD(0x29);",
    ),
    (
        "vendor",
        "DCS_Long_Write_3P(0xFF,0x98,0x81,0x01);\nGeneric_Short_Write_1P(0x53,0x6B);\nMipiWrite(DCS, 0xFF,0x98,0x81,0x00);
        DCS_Short_Write_NP(0x11);\nDelay(130);\nMipiWrite(DCS, 0x29);",
    ),
    (
        "adafruit",
        "static const uint8_t PROGMEM glass[] = {\n5,\n0xFF, 3, 0x98, 0x81, 0x01,\n0x53, 1, 0x6B,\n0xFF, 3, 0x98, 0x81, 0x00,
        ST77XX_SLPOUT, ST_CMD_DELAY,\n130,\n0x29, 0 };",
    ),
    ("circuitpython", "_INIT = (\n b\"\\xff\\x03\\x98\\x81\\x01\"  # it's page 1\n b'S\\x01k'\n b\"\\xff\\x03\\x98\\x81\\x00\\x11\\x80\\x82\"\n b\"\\x29\\x00\"\n)\n"),
    ("circuitpython", "\"\"\"A driver.\"\"\"\nX = const(3)\n_INIT = bytes.fromhex(\n \"ff 03 98 81 01 53\"\n \"01 6b ff 03 98 81 00 11 80 82 29 00\"\n)\n"),
    ("panel-mipi-dbi-text", "command 0xff 0x98 0x81 1 # page\ncommand 83 0x6b\ncommand 0xff 0x98 0x81 0\ncommand 0x11\ndelay 130\ncommand 0x29\n"),
    ("fbtft", "init=-1,0xFF,0x98,0x81,0x01,-1,0x53,0x6B,-1,0xFF,0x98,0x81,0,-1,0x11,-2,130,-1,0x29,-3\n"),
    (
        "esphome",
        "display:\n  - platform: mipi_dsi\n    init_sequence:\n      - [0xFF, 0x98,\n         0x81, 0x01]\n      - [0x53, 0x6B]
      - [0xFF, 0x98, 0x81, 0]\n      - [0x11]\n      - delay 130ms\n      - [0x29]\n    lanes: 2\n",
    ),
    (
        "renesas",
        "LCD_setting_table glass[] = {
            {4, {0xFF, 0x98, 0x81, 0x01}, MIPI_DSI_CMD_ID_DCS_LONG_WRITE, MIPI_DSI_CMD_FLAG_LOW_POWER},
            {2, {0x53, 0x6B}, MIPI_DSI_CMD_ID_DCS_SHORT_WRITE_1_PARAM, MIPI_DSI_CMD_FLAG_LOW_POWER},
            {4, {0xFF, 0x98, 0x81, 0x00}, MIPI_DSI_CMD_ID_DCS_LONG_WRITE, MIPI_DSI_CMD_FLAG_LOW_POWER},
            {1, {0x11}, MIPI_DSI_CMD_ID_DCS_SHORT_WRITE_0_PARAM, 0}, {130, {0}, REGFLAG_DELAY, 0},
            {1, {0x29}, MIPI_DSI_CMD_ID_DCS_SHORT_WRITE_0_PARAM, 0}, {0x00, {0}, REGFLAG_END_OF_TABLE, 0},
        };",
    ),
    ("mediatek", "{0xFF, 3, {0x98, 0x81, 0x01}},\n{0x53, 1, {0x6b}},\n{0xFF, 3, {0x98, 0x81, 0x00}},\n{0x11, 0, {}},\n{REGFLAG_DELAY, 130, {}},\n{0x29, 0, {}},"),
];

pub fn comment_mark(dialect: &str) -> &'static str {
    if ["circuitpython", "esphome", "panel-mipi-dbi-text"].contains(&dialect) { "# " } else { "// " }
}

#[test]
fn each_dialect_is_told_from_its_content() {
    for (dialect, file) in SAMPLES {
        assert_eq!(check(&ILI9881C, file, STEPS, "").table.dialect.name(), dialect, "{file}");
    }
}

#[test]
fn each_dialect_can_be_named() {
    for (dialect, file) in SAMPLES {
        let named = InitFile::parse("input", file.as_bytes(), &ILI9881C, Some(dialect.parse().unwrap())).unwrap();
        assert_eq!(show(&named.choose(None, &ILI9881C).unwrap().table.steps), STEPS, "{file}");
    }
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    for (dialect, file) in SAMPLES {
        let mark = comment_mark(dialect);
        let commented = |comment: &[u8]| [mark.as_bytes(), comment, b"\n", file.as_bytes()].concat();
        let variants = [
            format!("\u{feff}{}", file.replace('\n', "\r\n")).into_bytes(),
            format!("\u{feff}{file}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            file.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            file.replace(',', "，").replace(';', "；").replace('(', "（").replace(')', "）").into_bytes(),
            file.replace('\n', "\n\n").into_bytes(),
            format!("Settings for the new glass\n{file}").into_bytes(),
            // "Initialise" in GBK, and "success" in Big5, which ends in a backslash's byte.
            commented(b"\xb3\xf5\xca\xbc\xbb\xaf"),
            commented(b"\xa6\xa8\xa5\x5c"),
        ];
        for variant in variants {
            let init = try_read(&ILI9881C, &variant, None)
                .unwrap_or_else(|error| panic!("{}\n{error}", String::from_utf8_lossy(&variant)));
            assert_eq!(show(&init.table.steps), STEPS, "{}", String::from_utf8_lossy(&variant));
            assert!(!init.has_errors(), "{}", init.findings());
        }
    }
}

#[test]
fn firmware_is_read_as_the_kernel_reads_it() {
    let header = b"MIPI DBI\0\0\0\0\0\0\0\x01";
    let firmware = |body: &[u8]| try_read(&ILI9806H, [header, body].concat(), None);
    let init = firmware(b"\x11\x00\x00\x01\x78\xb1\x02\x01\x2c\x00\x00\x00\x02\x01\x02").unwrap();
    assert_eq!(show(&init.table.steps), "11, 120ms, B1 01 2C, 00, 00 01 02");
    assert!(firmware(b"\x11\x00\xb1\x03\x01").unwrap_err().to_string().contains("at byte 18"));
    assert!(firmware(b"\x11\x00\x29").unwrap_err().to_string().contains("cut short"));
    assert!(
        try_read(&ILI9806H, b"MIPI DBI\0\0\0\0\0\0\0\x02\x11\x00", None)
            .unwrap_err()
            .to_string()
            .contains("version is 2")
    );
}

#[test]
fn instruction_tables_leave_sleep_to_their_driver() {
    let table = "static const struct ili9881c_instr glass[] = { ILI9881C_SWITCH_PAGE_INSTR(1), ILI9881C_COMMAND_INSTR(0x53, 0x6b) };";
    let init = check(&ILI9881C, table, "FF 98 81 01, 53 6B", "");
    assert_eq!(show(&init.table.after), "FF 98 81 00, 35 00, 11, 120ms, 29");
    let init = check(&JD9365D, "{ .data = { 0xE0, 0x01 } },\n{ .data = { 0x01, 0x5A } },", "E0 01, 01 5A", "");
    assert_eq!(show(&init.table.after), "11, 120ms, 29");
    check(
        &JD9365D,
        "static const struct jadard_init_cmd glass[] = { { 0xE0, 0x01 }, { 0x01, 0x5A } };",
        "E0 01, 01 5A",
        "",
    );
}

#[test]
fn device_trees_declare_lanes_and_the_reset() {
    let rockchip =
        "p { dsi,lanes = <2>; reset-delay-ms = <10>; init-delay-ms = <0x14>; panel-init-sequence = [05 00 01 11]; };";
    let qualcomm =
        "p { qcom,mdss-dsi-lane-0-state; qcom,mdss-dsi-lane-1-state; qcom,mdss-dsi-reset-sequence = <0 10>, <1 20>;
        qcom,mdss-dsi-on-command = [05 01 00 00 00 00 01 11]; };";
    for tree in [rockchip, qualcomm] {
        let table = check(&ILI9881C, tree, "11", "").table;
        assert_eq!((table.lanes.unwrap().0, show(&table.before).as_str()), (2, "low, 10ms, high, 20ms"));
    }
}

#[test]
fn other_arrays() {
    let gfx = "static const uint8_t initcmd[] = {\n0x3A, 1, 0x66,\n0x11, 0x80,\n0x29, 0x80,\n0x00\n};";
    check(&ILI9806H, gfx, "3A 66, 11, 120ms, 29, 120ms", "");
    check(&ILI9806H, &gfx.replace('\n', " "), "3A 66, 11, 120ms, 29, 120ms", "");
    check(&ILI9806H, "const uint8_t cmds[] = {1, 0x11, ST_CMD_DELAY, 255};", "11, 500ms", "");
    check(&ILI9806H, "const s16 seq[] = {-1, 0x3A, 0x55, -2, 20, -3};", "3A 55, 20ms", "");
    let zephyr = "static const struct row glass[] = {{.reg = 0x53, .cmd_len = 1, .cmd = {0x6b}}, {.reg = 0x11, .cmd_len = 0, .cmd = {}}};";
    assert_eq!(check(&ILI9881C, zephyr, "53 6B, 11", "").table.dialect.name(), "zephyr");
    check(
        &ILI9881C,
        "const uint8_t list[] = {\n2, 0x53, 0x6B,\n1, 0x11,\n2, 0x36, 0x00,\n0 };",
        "53 6B, 11, 36 00",
        "",
    );
    check(&ILI9881C, "_INIT = ((0x11, None), (0x3A, b\"\\x55\"))", "11, 3A 55", "");
}

#[test]
fn sixteen_bit_chips() {
    let steps = "03 10 20, 40ms, 07 00 01, 22";
    for file in [
        "0003 1020\ndelay 40\n07 0001\n22",
        "03 10 20\ndelay 40\n00 07 00 01\n0022",
        "LCD_WriteReg(0x0003, 0x1020); Delay(40); LCD_WriteReg(7, 1); LCD_WriteIndex(0x22);",
        "WriteComm(0x03); WriteData(0x1020); Delay(40); WriteComm(0x07); WriteData(0x0001); WriteComm(0x22);",
        "WriteComm(0x03); WriteData(0x10); WriteData(0x20); Delay(40); WriteComm(7); WriteData(0); WriteData(1); WriteComm(0x22);",
        "W_C(0); W_C(3); W_D(0x10); W_D(0x20); Delay(40); W_C(0); W_C(7); W_D(0); W_D(1); W_C(0); W_C(0x22);",
        "#define ENTRY 0x03
        static int ili922x_write(struct spi_device *spi, u8 reg, u16 value) { u8 b[3]; b[1] = reg; return spi_sync(spi, &m); }
        static int start(struct spi_device *spi) {
            int ret = ili922x_write(spi, ENTRY, 0x1020);
            msleep(40);
            ret += ili922x_write(spi, 0x07, 1);
            write_cmd(spi, 0x22);
            return ret;
        }",
    ] {
        check(&ILI9221, file, steps, "");
    }
    check(
        &ILI9221,
        "const uint16_t init_regs[] = {0x0003, 0x1020, TFTLCD_DELAY, 40, 0x0007, 0x0001};",
        "03 10 20, 40ms, 07 00 01",
        "",
    );
    check(
        &ILI9221,
        "const u16 init_regs[][2] = {{0x03, 0x1020}, {REGFLAG_DELAY, 40}, {0x07, 1}};",
        "03 10 20, 40ms, 07 00 01",
        "",
    );
}

#[test]
fn the_manual_lists_every_dialect_and_its_examples_read() {
    let manual = std::fs::read_to_string(regloom_tests::root().join("docs/dialects.md")).unwrap();
    for dialect in regloom_import::Dialect::all() {
        let row = manual.lines().find_map(|line| line.strip_prefix(&format!("| `{dialect}` | "))).unwrap();
        if let Some(example) = row.strip_prefix('`').and_then(|row| row.split('`').next()) {
            let table = read(&ILI9881C, example).table;
            assert_eq!((show(&table.steps).as_str(), table.dialect), ("53 6B", dialect));
        }
    }
}

#[test]
fn marlins_words_are_read_with_its_macros_or_without() {
    let expected = show(&read(&ILI9881C, "01\ndelay 140\n36 08\n2A 00 FF\n29").table.steps);
    for items in [
        "DATASIZE_8BIT, ESC_REG(1), ESC_DELAY(140), ESC_REG(0x36), 0x0008, ESC_REG(0x2A), 0, 0x00FF, ESC_REG(0x29), ESC_END",
        "0xFFFF, 1, 0xFFFF, 0x808C, 0xFFFF, 0x36, 8, 0xFFFF, 0x2A, 0, 255, 0xFFFF, 0x29, 0xFFFF, 0x7FFF",
    ] {
        let init = read(&ILI9881C, format!("static const uint16_t glass_init[] = {{{items}}};"));
        assert_eq!((show(&init.table.steps), init.has_errors()), (expected.clone(), false), "{items}");
    }
    assert!(read(&ILI9881C, "const uint16_t init[] = {ESC_REG(0x36), 0x0008};").has_errors());
}
