//! Whole C files: the preprocessor, helpers, loops and conditions.

use crate::*;

fn in_function(body: &str) -> String {
    format!("static int glass_init(struct mipi_dsi_device *dsi) {{\n{body}\n}}")
}

#[test]
fn constants_follow_c() {
    let file = "#define A (1 << 4)\n#define B A + 010\n#define JOIN(a, b) a ## b\nenum { C = 0x30, D };\nstatic const u8 E = 'A';
        void glass_init(void) { mipi_dsi_dcs_write_seq(dsi, 0x53, B, JOIN(0x, 2F), D, E, ~BIT(0), (u8)0x1FE, 3 > 2 ? 5 : 6, 0b11U); }";
    check(&ILI9881C, file, "53 18 2F 31 41 FE FE 05 03", "");
}

#[test]
fn known_conditions_are_followed() {
    let file = "#define LANES 2\n#if 0\nWriteComm(0x01); it's off\n#if 1\nWriteComm(0x02);\n#endif\n#elif LANES == 2 && defined(LANES)
        WriteComm(0x03);\n#else\nWriteComm(0x04);\n#endif\n// WriteComm(0x05);\n/* WriteComm(0x06);\n*/ WriteComm(0x07);";
    check(&ILI9881C, file, "03, 07", "");
}

#[test]
fn an_unknown_condition_is_false_and_reported_and_its_branch_is_a_table() {
    let file = "struct LCM_setting_table glass[] = {\n{0x36, 1, {0}},\n#ifdef FLIPPED\n{0x36, 1, {3}},\n#endif\n{0x11, 0, {}}};";
    check(&ILI9881C, file, "36 00, 11", "warning not-understood 3");
    assert_eq!(show(&try_read(&ILI9881C, file, Some("glass@FLIPPED")).unwrap().table.steps), "36 00, 36 03, 11");
    let guarded = "#if CONFIG_GLASS\nstruct LCM_setting_table glass[] = {{0x11, 0, {}}};\n#endif";
    check(&ILI9881C, guarded, "11", "note not-understood 1");
    let constant = "#ifdef BIG\n#define VCOM 0x10\n#else\n#define VCOM 0x20\n#endif\nvoid glass_init(void) { SSD_Single(0x53, VCOM); }";
    check(&ILI9881C, constant, "53 20", "warning not-understood 1");
    check(&ILI9881C, "#ifndef GLASS_H\n#define GLASS_H\nSSD_Single(0x53, 1);\n#endif", "53 01", "");
}

#[test]
fn wrappers_are_followed_and_their_steps_point_at_the_call() {
    let file = "#define page(d, p) mipi_dsi_dcs_write_seq(d, 0xE0, (p))
        #define put(d, seq...) do { static const u8 b[] = { seq }; int ret = mipi_dsi_dcs_write_buffer(d, b, ARRAY_SIZE(b)); if (ret < 0) return ret; } while (0)
        static int poke(struct glass *g, u8 cmd, u8 value) { u8 b[2] = { cmd, value }; return mipi_dsi_dcs_write_buffer(g->dsi, b, sizeof(b)); }
        static void unlock(struct glass *g) { poke(g, 0xE1, 0x93); }
        static int glass_init(struct glass *g) {
            unlock(g);
            page(g->dsi, 1);
            put(g->dsi, 0x01, 0x5A);
            if (poke(g, 0x04, 0x5B) < 0) { dev_err(g->dev, \"no %d\", 1); goto out; }
        out:
            return 0;
        }";
    let init = check(&JD9365D, file, "E1 93, E0 01, 01 5A, 04 5B", "");
    assert_eq!(init.table.steps.iter().map(|step| step.span.line).collect::<Vec<_>>(), [4, 7, 8, 9]);
}

#[test]
fn helpers_that_end_in_hardware_go_by_their_names() {
    let file = "#define LCD_WR_DATA(x) do { LCD->RAM = (x); } while (0)
        #define LCD_RST_LOW() GPIOB->BRR = 4
        void WriteComm(uint8_t c) { DC = 0; spi_write(c); }
        void WriteData(uint8_t d) { DC = 1; HAL_SPI_Transmit(&hspi, &d, 1, 10); }
        void WriteWord(uint16_t w) { WriteData(w >> 8); WriteData(w); }
        void Delay(int ms) { while (ms--) { for (int i = 0; i < 1000; i++) {} } }
        void send(uint8_t c, const uint8_t *p, int n) { WriteComm(c); for (int i = 0; i < n; i++) WriteData(p[i]); }
        void LCD_Init(void) {
            static const uint8_t key[] = {0xFF, 0x98, 0x26};
            LCD_RST_LOW(); Delay(1); HAL_GPIO_WritePin(LCD_RST_GPIO_Port, LCD_RST_Pin, GPIO_PIN_SET); HAL_Delay(120);
            send(0xFF, key, sizeof key);
            WriteComm(0x44); WriteWord(0x0150);
            WriteComm(0x3A); LCD_WR_DATA(0x55);
        }";
    check(&ILI9806H, file, "low, 1ms, high, 120ms, FF FF 98 26, 44 01 50, 3A 55", "");
}

#[test]
fn a_long_init_over_banged_bits_stays_within_the_limits() {
    let helpers = "void shift(int w) { for (int i = 0; i < 900; i++) { gpio_set(SDA, w & 1); udelay(1); w >>= 1; } }
        void send_ctrl_cmd(int c) { shift(c); } void send_data_cmd(int d) { shift(0x100 | d); }";
    let init = read(
        &ILI9806H,
        format!("{helpers} void lcm_init(void) {{ {} }}", "send_ctrl_cmd(0x3A); send_data_cmd(0x55);".repeat(300)),
    );
    assert_eq!(show(&init.table.steps), ["3A 55"; 300].join(", "));
}

#[test]
fn what_cannot_be_followed_is_reported_at_its_line() {
    let wake = "mipi_dsi_dcs_exit_sleep_mode(dsi);\n";
    for (line, finding) in [
        ("mipi_dsi_dcs_write_seq(dsi, VCOM_REGISTER, 0x01);", "error"),
        ("panel_write(dsi, VCOM_REGISTER, 0x01);", "error"),
        ("mipi_dsi_dcs_write_seq(dsi, 0x53, 0x6G);", "error"),
        ("mipi_dsi_dcs_write_seq(dsi, 0x53 0x6B);", "error"),
        ("...", "warning"),
        ("#include \"gamma.inc\"", "error"),
        ("mipi_dsi_dcs_write_seq(dsi, 0x36, dsi->rotation);", "warning"),
        ("msleep(dsi->settle);", "warning"),
        ("VENDOR_MAGIC(0x12, 0x34);", "warning"),
        ("load_gamma(dsi);", "warning"),
        ("LOAD_GAMMA;", "warning"),
        ("for (i = 0; i < dsi->count; i++) mipi_dsi_dcs_write_seq(dsi, 0xA0, 0);", "warning"),
        ("while (1) mipi_dsi_dcs_nop(dsi);", "error"),
    ] {
        check(
            &ILI9881C,
            &in_function(&format!("{wake}{line}\n{wake}")),
            "11, 11",
            &format!("{finding} not-understood 3"),
        );
    }
}

#[test]
fn named_calls_send_their_arguments_in_the_kernels_order() {
    let calls =
        "mipi_dsi_dcs_set_tear_on(dsi, MIPI_DSI_DCS_TEAR_MODE_VBLANK); mipi_dsi_dcs_set_pixel_format(dsi, 0x77);
        mipi_dsi_dcs_set_column_address(dsi, 0, 719); mipi_dsi_dcs_set_display_brightness(dsi, 0x0FF0);
        mipi_dsi_dcs_set_display_brightness_large(dsi, 0x0FF0); mipi_dsi_dcs_soft_reset(dsi); udelay(15); ssleep(1);";
    check(&ILI9881C, &in_function(calls), "35 00, 3A 77, 2A 00 00 02 CF, 51 F0 0F, 51 0F F0, 01, 15us, 1000ms", "");
}

#[test]
fn a_tables_driver_is_read_from_the_file() {
    let file = "static const struct ili9881c_instr a_init[] = { ILI9881C_SWITCH_PAGE_INSTR(1), ILI9881C_COMMAND_INSTR(0x53, 1) };
        static const struct ili9881c_instr b_init[] = { ILI9881C_SWITCH_PAGE_INSTR(1), ILI9881C_COMMAND_INSTR(0x53, 2) };
        static int prepare(struct glass *g) {
            gpiod_set_value(g->reset, 1); msleep(20); gpiod_set_value(g->reset, 0); msleep(30);
            for (i = 0; i < g->desc->init_length; i++) send_instr(g, &g->desc->init[i]);
            mipi_dsi_dcs_write_seq(g->dsi, 0xFF, 0x98, 0x81, 0);
            return mipi_dsi_dcs_exit_sleep_mode(g->dsi);
        }
        static const struct desc a = { .init = a_init, .init_length = ARRAY_SIZE(a_init), .lanes = 2 };
        static const struct desc b = { .init = b_init, .init_length = ARRAY_SIZE(b_init), .lanes = 4 };";
    let table = try_read(&ILI9881C, file, Some("b_init")).unwrap().table;
    let parts = [&table.before, &table.steps, &table.after].map(|steps| show(steps));
    assert_eq!(parts, ["low, 20ms, high, 30ms", "FF 98 81 01, 53 02", "FF 98 81 00, 11"]);
    assert_eq!(table.lanes.unwrap().0, 4);
}

#[test]
fn a_bridges_own_registers_are_not_the_panels() {
    let file = "SPI_WriteCmd(0xB7);SPI_WriteData(0x50);SPI_WriteData(0x02);
        SPI_WriteCmd(0xBC);SPI_WriteData(0x02);SPI_WriteData(0x00);\nSPI_WriteCmd(0xBF);SPI_WriteData(0x53);SPI_WriteData(0x6B);";
    check(&ILI9881C, file, "53 6B", "note not-a-write 1");
}

#[test]
fn an_unknown_functions_leading_count_is_told_from_all_its_calls() {
    check(
        &ILI9881C,
        "DSI_SEND(4,0xFF,0x98,0x81,0x00);\nDSI_SEND(2,0x36,0x03);\nDSI_SEND(1,0x11);",
        "FF 98 81 00, 36 03, 11",
        "",
    );
    check(
        &ILI9881C,
        "dsi_write(0x39,0xFF,0x98,0x81,0x00);\ndsi_write(0x15,0x36,0x03);\ndsi_write(0x05,0x11);",
        "FF 98 81 00, 36 03, 11",
        "",
    );
}
