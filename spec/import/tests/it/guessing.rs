//! What is certain, what is a guess, and what is never passed over in silence.

use regloom_import::{CallKind, ReadOptions};

use crate::*;

/// Steps with a `?` after each guess, and every finding.
fn marked(init: &Init) -> (String, String) {
    let one = |step: &Step| show(std::slice::from_ref(step)) + if step.guessed { "?" } else { "" };
    let finding = |it: &regloom_spec::Diagnostic| format!("{} {}", it.code.as_ref().unwrap(), it.span.unwrap().line);
    let steps: Vec<String> = init.table.steps.iter().map(one).collect();
    (steps.join(", "), init.table.findings.iter().map(finding).collect::<Vec<_>>().join(", "))
}

#[track_caller]
fn check_marked(file: &str, steps: &str, findings: &str) {
    let init = read(&ILI9806H, file);
    assert_eq!(marked(&init), (steps.to_owned(), findings.to_owned()), "{file}\n{}", init.findings());
}

fn between_writes(line: &str) -> String {
    format!("void f(struct glass *g) {{ mipi_dsi_dcs_nop(g->dsi);\n{line}\nmipi_dsi_dcs_set_display_on(g->dsi); }}")
}

#[test]
fn a_platforms_names_are_exact() {
    for (line, steps, findings) in [
        ("fsleep(200); k_busy_wait(300); k_sleep(K_SECONDS(1)); ndelay(1500);", "200us, 300us, 1000ms, 2us, ", ""),
        ("vTaskDelay(pdMS_TO_TICKS(12)); vTaskDelay(5 / portTICK_PERIOD_MS);", "12ms, 5ms, ", ""),
        ("vTaskDelay(12);", "", "not-understood 2"),
        ("tx_thread_sleep(16);", "", "not-understood 2"),
        ("regulator_set_enable_if_allowed(g->vdd, 1);", "", ""),
        ("struct gpio_desc *reset; reset = devm_gpiod_get(g->dev, \"reset\", 0);", "", ""),
        ("gpiod_set_value_cansleep(g->enable, 1);", "", ""),
        ("gpiod_set_value_cansleep(g->reset, 1); gpiod_set_value_cansleep(g->reset, 0);", "low, high, ", ""),
        ("mipi_dsi_dcs_write_seq(g->dsi, MIPI_DCS_READ_PPS_CONTINUE, 0x62);", "A9 62, ", ""),
        ("g->dsi->mode_flags &= ~MIPI_DSI_MODE_LPM;", "", "high-speed 3"),
    ] {
        check_marked(&between_writes(line), &format!("00, {steps}29"), findings);
    }
}

#[test]
fn what_is_not_known_is_said() {
    for (line, steps, findings) in [
        ("lcd_i2c_command(0x21);", "21?, ", "guessed 2"),
        ("write_reg(0x36, 0x48);", "36 48?, ", "guessed 2"),
        ("lcd_nap_wait(7);", "7ms?, ", "guessed 2"),
        ("mipi_dsi_dcs_write_seq(g->dsi, GLASS_SLPOUT);", "11?, ", "guessed 2"),
        ("lcd_dev_write(0x36, 0x48);", "", "not-understood 2"),
        ("backlight_chip_get(3); power_up(1);", "", "not-understood 2, not-understood 2"),
        ("LCD->REG = 0x11;", "", "not-understood 2"),
        ("for (int i = 0; i < 500; i++);", "", "not-understood 2"),
        ("if (g->flipped) mipi_dsi_dcs_set_tear_off(g->dsi);", "34?, ", "guessed 2"),
        ("if (g->slow) msleep(9); else msleep(3);", "3ms?, ", "guessed 2"),
        ("u8 m = 8; if (g->flipped) m = 3; mipi_dsi_dcs_write_seq(g->dsi, 0x36, m);", "36 08?, ", "guessed 2"),
        ("u8 m = 8; fill(&m); mipi_dsi_dcs_write_seq(g->dsi, 0x36, m);", "", "not-understood 2, not-understood 2"),
        ("u8 b[2]; b[0] = 0x36; mipi_dsi_dcs_write_buffer(g->dsi, b, 2);", "", "not-understood 2"),
        ("u8 b[1] = {1}, *p = b; mipi_dsi_dcs_write(g->dsi, 0x36, p, sizeof p);", "", "count-mismatch 2"),
        // Neither of these changes what is sent.
        ("if (g->loud) dev_info(g->dev, \"on\");", "", ""),
        ("if (regulator_enable(g->vdd)) { gpiod_set_value(g->reset, 1); return -EIO; }", "", ""),
    ] {
        check_marked(&between_writes(line), &format!("00, {steps}29"), findings);
    }
    for condition in ["g->brief", "of_property_read_bool(g->node, \"brief\")", "SPI.transfer(0) == 9"] {
        let (steps, findings) = marked(&read(&ILI9806H, between_writes(&format!("if ({condition}) return;"))));
        assert!(steps == "00, 29?" && findings.contains("guessed 2"), "{condition}: {steps}; {findings}");
    }
    let reads = "void id(struct glass *g, u8 *to) { mipi_dsi_dcs_read(g->dsi, 4, to, 1); }\n".to_owned();
    let write = between_writes("u8 v = 1; id(g, &v); mipi_dsi_dcs_write_seq(g->dsi, 0x36, v);");
    check_marked(&(reads + &write), "00, 29", "not-understood 3");
    let changed = "struct { u8 mode; } s = { 8 }; void set(u8 m) { s.mode = m; }\n".to_owned();
    check_marked(
        &(changed + &between_writes("mipi_dsi_dcs_write_seq(g->dsi, 0x36, s.mode);")),
        "00, 36 08?, 29",
        "guessed 3",
    );
    let picks = "u8 pick(struct glass *g) { if (g->wide) return 1; return 2; }\n";
    let write = between_writes("mipi_dsi_dcs_write_seq(g->dsi, 0x36, pick(g));");
    check_marked(&(picks.to_owned() + &write), "00, 36 02?, 29", "guessed 1");
}

#[test]
fn a_static_lasts_and_sizeof_runs_nothing() {
    let file = "u8 next(void) { static u8 seen[2] = {5}, turn = 1; return seen[0] += turn++; }
        void f(struct glass *g) { if (g->loud) { next(); return -EIO; }
            mipi_dsi_dcs_write_seq(g->dsi, 0x36, sizeof(next()), next()); mipi_dsi_dcs_write_seq(g->dsi, 0x3A, next()); }";
    check_marked(file, "36 01 06, 3A 08", "");
}

#[test]
fn a_body_comes_before_a_name_and_the_user_before_both() {
    let file = "void read_back(u8 c) { mipi_dsi_dcs_write(dsi, c, NULL, 0); }
        void send_cmd(u8 c) { sent += c; }
        void f(void) { read_back(0x11); send_cmd(0x10); a(0x36); b(bus, 8); c(5); d(7); e(0); g(dev, 0x3A, 0x55); msleep(9); }";
    check_marked(file, "11, 9ms", &["not-understood 3"; 6].join(", "));
    let mut options = ReadOptions::default();
    let kinds = ["command", "data", "delay-ms", "delay-us", "reset", "write", "ignore", "delay-us"];
    let kinds = kinds.map(|kind| kind.parse::<CallKind>().unwrap());
    options
        .calls
        .extend(["a", "b", "c", "d", "e", "g", "read_back", "msleep"].map(String::from).into_iter().zip(kinds));
    let init = InitFile::parse_with("input", file.as_bytes(), &ILI9806H, &options).unwrap().choose(None, &ILI9806H);
    assert_eq!(marked(&init.unwrap()), ("36 08, 5ms, 7us, low, 3A 55, 9us".into(), String::new()));
}

#[test]
fn a_table_without_its_loop_is_certain_only_by_an_exact_name() {
    for (file, steps) in [
        ("struct LCM_setting_table t[] = {{0x36, 1, {8}}};", "36 08"),
        ("const struct reg_sequence t[] = {{4, 0x6B, 5}, {.reg = 9, .def = 1}};", "04 6B, 5us, 09 01"),
        ("const u8 t[] = {BEGIN_WRITE, WRITE_C8_D16, 0xC6, 1, 2, END_WRITE, DELAY, 90};", "C6 01 02, 90ms"),
        ("const u8 t[] = {0xB7, 1, 3, LV_LCD_CMD_DELAY_MS, 2, LV_LCD_CMD_DELAY_MS, LV_LCD_CMD_EOF};", "B7 03, 20ms"),
        ("struct row t[] = {{0x36, 1, {8}}};", "36 08?"),
        (
            "#define TFTLCD_DELAY8 0x7F\nconst u8 t[] = {\n0xB0, 1, 0,\nTFTLCD_DELAY8, 150,\n0x29, 0};",
            "B0 00?, 150ms?, 29?",
        ),
        ("const u16 t[] = {0xFFFF, 0x11, 0xFFFF, 0x800F, 0xFFFF, 0x36, 8, 0xFFFF, 0x7FFF};", "11?, 15ms?, 36 08?"),
        ("const u16 t[] = {0x70B4, 0x7215, 0x7263, 0x70C6};", "B4 15 63?, C6?"),
        ("const u8 t[] = {\n3, 0x61, 1,\n2,\n3, 0xB8, 3,\n4,\n2, 0xC2,\n5,\n0};", "61 01 02?, B8 03 04?, C2 05?"),
    ] {
        let (read, findings) = marked(&read(&ILI9806H, file));
        assert_eq!((read.as_str(), findings.starts_with("guessed")), (steps, steps.contains('?')), "{file}");
    }
}

#[test]
fn a_loop_is_checked_against_its_table() {
    let file = |count: u8| {
        format!(
            "const u8 t[] = {{\n{count},\n0x36, 1, 0x48,\n0x11, 0,\n0x3A, 1, 0x55,\n0}};
            void f(void) {{ const u8 *p = t; for (u8 n = *p++; n; n--, p += 2 + p[1]) mipi_dsi_dcs_write(d, *p, p + 2, p[1]); }}"
        )
    };
    check_marked(&file(3), "36 48, 11, 3A 55", "");
    check_marked(&file(5), "36 48, 11, 3A 55", "table-length 2");
    check_marked(&file(2), "36 48, 11", "table-length 5");
    let lines: Vec<u32> = read(&ILI9806H, file(3)).table.steps.iter().map(|step| step.span.line).collect();
    assert_eq!(lines, [3, 4, 5]);
}

#[test]
fn a_driver_is_run_once_for_each_panel_of_its_match_table() {
    let file = "struct desc { u8 vcom[2]; unsigned lanes; void (*more)(struct mipi_dsi_device *); };
        struct glass { struct mipi_dsi_device *dsi; struct drm_panel panel; const struct desc *desc; struct gpio_desc *pin; };
        static void more(struct mipi_dsi_device *dsi) { mipi_dsi_dcs_set_tear_off(dsi); }
        static int prepare(struct drm_panel *panel) {
            struct glass *g = container_of(panel, struct glass, panel);
            gpiod_set_value(g->pin, 1); msleep(1); gpiod_set_value(g->pin, 0);
            if (g->desc->more) g->desc->more(g->dsi);
            return mipi_dsi_dcs_write(g->dsi, 0xC7, g->desc->vcom, sizeof g->desc->vcom);
        }
        static int enable(struct drm_panel *panel) { return mipi_dsi_dcs_set_display_on(NULL); }
        static const struct drm_panel_funcs funcs = { .prepare = prepare, .enable = enable };
        static int probe(struct mipi_dsi_device *dsi) {
            struct glass *g = devm_kzalloc(&dsi->dev, sizeof(*g), GFP_KERNEL);
            g->desc = of_device_get_match_data(&dsi->dev);
            g->pin = devm_gpiod_get(&dsi->dev, \"reset\", GPIOD_OUT_LOW);
            dsi->lanes = g->desc->lanes;
            drm_panel_init(&g->panel, &dsi->dev, &funcs, 0);
            return mipi_dsi_attach(dsi);
        }
        static const struct desc small = { {1}, 2 }, large = { .vcom = {2, 3}, .lanes = 4, .more = more };
        static const struct of_device_id ids[] = { { .compatible = \"a,one\", .data = &small }, { .compatible = \"a,two\", .data = &large }, { } };
        static struct mipi_dsi_driver driver = { .probe = probe, .driver = { .of_match_table = ids } };";
    for (name, steps, lanes) in [("a,one", "C7 01 00", 2), ("two", "34, C7 02 03", 4), ("small", "C7 01 00", 2)] {
        let init = try_read(&ILI9806H, file, Some(name)).unwrap();
        assert_eq!(marked(&init), (format!("low, 1ms, high, {steps}, 29"), String::new()));
        assert_eq!(init.table.lanes.unwrap().0, lanes);
    }
    assert!(try_read(&ILI9806H, file, None).unwrap_err().to_string().contains("--name a,one"));
}

#[test]
fn a_class_has_methods_overloads_and_defaults() {
    let file = "class Base { protected: void put(uint8_t c) { _bus->sendCommand(c); } };
        class Glass : public Base { public: Glass() : _mode(8) {} void start();
            void put(uint8_t c, uint8_t d, bool wait = true); static constexpr uint8_t ORDER = 0x36; uint8_t _mode; };
        void Glass::put(uint8_t c, uint8_t d, bool wait) { put(c); _bus->sendData(d); if (wait) delay(5); }
        static void twice(uint8_t &value) { value *= 2; }
        void Glass::start() { put(0x11); twice(_mode); put(ORDER, _mode); this->put(0x3A, static_cast<uint8_t>(0x155), false); }";
    check_marked(file, "11, 36 10, 5ms, 3A 55", "");
}

#[test]
fn a_components_own_writes_take_their_values_from_the_file() {
    let table = |kind: &str| format!("const {kind}_lcd_init_cmd_t rows[] = {{{{0x29, NULL, 0, 0}}}};\n");
    let with_driver = |chip: &Chip, file: &str| {
        let mut init = read(chip, file);
        init.table.include_driver();
        (show(&init.table.steps), findings(&init))
    };
    assert_eq!(
        with_driver(&JD9365D, &table("jd9365")),
        ("E0 00, 29".into(), ["warning not-understood 1"; 3].join(", "))
    );
    let settings = "v_t v = { .mipi_config = { .lane_num = 2 } };
        d_t d = { .rgb_ele_order = LCD_RGB_ELEMENT_ORDER_BGR, .bits_per_pixel = 16 };";
    let steps = "FF 98 81 01, B7 03, FF 98 81 00, 11, 120ms, 36 08, 3A 55, 29";
    assert_eq!(with_driver(&ILI9881C, &(table("ili9881c") + settings)), (steps.into(), String::new()));
}

#[test]
fn an_open_loop_over_an_unknown_list_is_left_out() {
    let walk = "while (1) { u8 code = *g->list++; if (code == 0xEE) break; msleep(2); }";
    check_marked(&between_writes(walk), "00, 29", "not-understood 2");
    let staying = "while (1) { if (*g->list++) msleep(2); else break; }";
    check_marked(&between_writes(staying), "00, 29", "not-understood 2");
}

#[test]
fn a_table_that_is_handed_over_is_sent_or_reported() {
    let list = "static const uint8_t wake[] = { 2, 0x3A, 1, 0x66, 0x11, 0x80, 40 };\n";
    let steps = |call: &str| {
        let file = format!("{list}void Glass::start() {{ {call}; sendCommand(0x29); }}");
        marked(&try_read(&ILI9806H, file, Some("start")).unwrap())
    };
    assert_eq!(steps("commonInit(wake)"), ("3A 66, 11, 40ms, 29".into(), String::new()));
    assert_eq!(steps("commonInit(NULL)"), ("29".into(), String::new()));
    assert_eq!(steps("initSPI(wake)"), ("29".into(), "not-understood 2".into()));
}

#[test]
fn a_pointer_that_the_platform_sets_is_not_null() {
    let file = r#"struct glass { struct udevice *twin; struct mipi_dsi_device *dsi; };
        static int glass_find(struct udevice *dev) {
            struct glass *g = dev_get_priv(dev);
            return uclass_get_device_by_phandle(UCLASS_PANEL, dev, "twin", &g->twin);
        }
        static int glass_light(struct udevice *dev) {
            struct glass *g = dev_get_priv(dev);
            if (!g->twin) return 0;
            mipi_dsi_dcs_exit_sleep_mode(g->dsi);
            return mipi_dsi_dcs_set_display_on(g->dsi);
        }
        static const struct panel_ops glass_ops = { .enable_backlight = glass_light };
        U_BOOT_DRIVER(glass) = { .ops = &glass_ops, .of_to_plat = glass_find };"#;
    assert_eq!(show(&try_read(&ILI9806H, file, Some("glass")).unwrap().table.steps), "11, 29");
    let never_set = file.replace(", .of_to_plat = glass_find", "");
    assert_eq!(show(&try_read(&ILI9806H, never_set, Some("glass_light")).unwrap().table.steps), "11, 29");
}

#[test]
fn a_search_is_run_or_its_result_is_unknown() {
    let nearest =
        "int gap = 999; for (int n = 1; n < 9; n++) if (abs(AIM - 7 * n) < gap) { gap = abs(AIM - 7 * n); best = n; }";
    for (search, steps, findings) in [
        (nearest.replace("AIM", "30"), "51 04, ", ""),
        (nearest.replace("AIM", "g->aim"), "", "not-understood 2"),
        ("for (;;) { if (best * 7 > g->aim) break; best++; }".into(), "", "not-understood 2"),
        ("for (; best < 9; best++) if (best * 7 > g->aim) break;".into(), "", "not-understood 2"),
    ] {
        let line = format!("int best = 0; {search} mipi_dsi_dcs_write_seq(g->dsi, 0x51, best);");
        check_marked(&between_writes(&line), &format!("00, {steps}29"), findings);
    }
}

#[test]
fn a_nop_stays_unless_its_line_says_that_it_only_waits() {
    let tree = |comment: &str| format!("panel-init-sequence = [\n05 00 01 11\n05 1E 01 00 {comment}\n];");
    check_marked(&tree(""), "11, 00, 30ms", "");
    check_marked(&tree("/* only waits */"), "11, 30ms", "wait-carrier 3");
}

#[test]
fn frames_of_sixteen_bits_are_reported() {
    let file = "void put(u8 code) { u8 frame[] = { 0, code }; digitalWrite(TFT_DC, 0); SPI.writeBytes(frame, 2); }
        void start() { put(0x11); put(0x21); put(0x29); }";
    check(&ILI9806H, file, "00, 11, 00, 21, 00, 29", "warning not-understood 2");
}

#[test]
fn a_part_names_its_whole() {
    let file = "struct row { u8 cmd; u8 value; };
        static const struct row rows[] = { { 0x3A, 0x66 }, { 0x36, 0x08 }, { 0x51, 0x70 } };
        void glass_init(struct glass *g) {
            mipi_dsi_dcs_exit_sleep_mode(g->dsi);
            const struct row *at;
            if (g->own) at = g->own; else at = rows;
            for (int i = 0; i < 3; i++) mipi_dsi_dcs_write(g->dsi, at[i].cmd, &at[i].value, 1);
        }";
    let mut part = read(&ILI9806H, file);
    let notes = format!("{:?}", part.notes);
    assert!(notes.contains("`--name glass_init` reads the whole"), "{notes}");
    part.table.include_driver();
    assert_eq!(show(&part.table.steps), "11, 3A 66, 36 08, 51 70");
}

#[test]
fn an_array_names_a_function_that_sends_the_same_and_more() {
    let file = "static const glass_lcd_init_cmd_t init_rows[] = {
            { 0x3A, (uint8_t[]){ 0x66 }, 1, 0 }, { 0x51, (uint8_t[]){ 0x70 }, 1, 0 }, { 0x29, NULL, 0, 0 } };
        void light(struct glass *g) {
            esp_lcd_panel_io_tx_param(g->io, 0x36, (uint8_t[]){ g->order }, 1);
            esp_lcd_panel_io_tx_param(g->io, 0x3A, (uint8_t[]){ 0x66 }, 1);
            esp_lcd_panel_io_tx_param(g->io, 0x51, (uint8_t[]){ 0x70 }, 1);
            esp_lcd_panel_io_tx_param(g->io, 0x29, NULL, 0);
        }";
    let part = read(&ILI9806H, file);
    let notes = format!("{:?}", part.notes);
    assert!(part.table.name == "init_rows" && notes.contains("`--name light` reads the whole"), "{notes}");
}
