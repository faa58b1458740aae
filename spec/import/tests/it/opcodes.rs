//! Init code for a chip whose parameters travel as commands.

use std::sync::LazyLock;

use regloom_import::{Dialect, Init, InitFile};
use regloom_spec::Chip;

static CHIP: LazyLock<Chip> = LazyLock::new(|| Chip::load("ssd1306").unwrap());
const WRITES: &str = "AE; D5 80; 40; 22 00 07; AF";

fn read(name: &str, code: &[u8]) -> Init {
    let init = InitFile::parse(name, code, &CHIP, None).unwrap().choose(None, &CHIP).unwrap();
    assert!(!init.has_errors(), "{}", init.findings());
    init
}

fn writes(init: &Init) -> String {
    let each = init.table.writes().map(|(address, data)| regloom_lower::words::write(&CHIP, address, data));
    Vec::from_iter(each).join("; ")
}

#[test]
fn commands_are_regrouped_however_the_code_cuts_them() {
    let bytes = ["0xAE", "0xD5", "0x80", "0x40", "0x22", "0x00", "0x07", "0xAF"];
    let calls =
        |call: &str| format!("void init(void) {{\n{}}}", bytes.map(|it| call.replace('@', it) + ";\n").concat());
    let list = format!("const uint8_t list[] = {{{}}};\n", bytes.join(", "));
    let codes = [
        "AE D5\n80 40 22 00\n07 AF\n".into(),
        "00 AE D5\n80 80 80 40\n00 22 00 07 AF\n".into(),
        "78 00 AE D5 80 40\n78 00 22 00 07 AF\n".into(),
        calls("write_cmd(@)"),
        calls("OLED_WR_Byte(@, 0)"),
        calls("regmap_write(map, 0x80, @)"),
        calls("Wire.beginTransmission(0x3C); Wire.write(0x80); Wire.write(@); Wire.endTransmission()"),
        list.clone(),
        list + "void init(void) { Wire.beginTransmission(0x3C); Wire.write(0); Wire.write(list, 8); Wire.endTransmission(); }",
        "const uint8_t init_seq[] = {0x18, 0x15, 0xAE, 0x15, 0xD5, 0x16, 0x80, 0x15, 0x40, 0x15, 0x22, 0x16, 0, 0x16, 7,
            0x15, 0xAF, 0x19, 0xFF};\nvoid init(u8x8_t *u8x8) { u8x8_cad_SendSequence(u8x8, init_seq); }"
            .into(),
    ];
    for code in codes {
        assert_eq!(writes(&read("init", code.as_bytes())), WRITES, "{code}");
    }
}

#[test]
fn an_unknown_byte_keeps_its_place() {
    for call in ["write_cmd(@)", "write_reg(par, @)", "regmap_write(map, 0x80, @)"] {
        let calls = ["0xA8", "rows - 1", "0x40 | rows", "0x22", "rows", "0x07", "0xAF"].map(|it| call.replace('@', it));
        let code = format!("void init(int rows) {{\n{};\n}}", calls.join(";\n"));
        assert_eq!(writes(&read("init.c", code.as_bytes())), "AF", "{code}");
    }
}

#[test]
fn data_belongs_to_no_command() {
    let capture = "Time [s],MOSI,DC\n0.0000,0x81,0\n0.0001,0x7F,0\n0.0002,0xAE,1\n0.0003,0x01,1\n0.0004,0xAF,0\n";
    let code =
        "void init(void) { write_cmd(0x81); write_cmd(0x7F); write_data(0xAE); write_data(1); write_cmd(0xAF); }";
    for code in [capture, code, "00 81 7F\nC0 AE 40 01\n80 AF\n"] {
        assert_eq!(writes(&read("init", code.as_bytes())), "81 7F; data AE 01; AF", "{code}");
    }
}

#[test]
fn a_font_is_no_init() {
    let font = "const uint8_t glyphs[] = {0x00, 0x7E, 0x11, 0x11, 0x7E, 0x00, 0x7F, 0x49, 0x49, 0x41};";
    assert!(InitFile::parse("font.c", font.as_bytes(), &CHIP, None).is_err());
}

#[test]
fn no_export_sends_a_parameter_as_data() {
    let (init, plain) = (read("init", WRITES.replace("; ", "\n").as_bytes()), Chip::load("mipi-dcs").unwrap());
    for name in ["adafruit", "circuitpython", "esp-idf", "c", "mipi-dbi"] {
        let dialect: Dialect = name.parse().unwrap();
        let bytes = init.export(&CHIP, dialect).unwrap().bytes;
        let sent = InitFile::parse("init", &bytes, &plain, Some(dialect)).unwrap().choose(None, &plain).unwrap();
        assert_eq!(Vec::from_iter(sent.table.writes().map(|(_, data)| data.len())), [0; 8], "{name}");
        assert_eq!(writes(&read("init", &bytes)), WRITES, "{name}");
    }
}

#[test]
fn a_struct_that_ends_in_an_open_array_is_sent_with_it() {
    for tail in ["data[]", "data[0]"] {
        let code = format!(
            "struct packet {{ u8 control; u8 {tail}; }};
            static void send(struct i2c_client *client, u8 byte) {{
                struct packet *packet = kzalloc(sizeof *packet + 1, GFP_KERNEL);
                packet->control = 0x80;
                packet->data[0] = byte;
                i2c_master_send(client, (u8 *)packet, sizeof *packet + 1);
            }}
            void init(struct i2c_client *client) {{ send(client, 0x81); send(client, 0x7F); }}"
        );
        assert_eq!(writes(&read("init.c", code.as_bytes())), "81 7F", "{tail}");
    }
}
