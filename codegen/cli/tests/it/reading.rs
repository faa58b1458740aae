//! What every command that reads init code shares: finding the chip, `--list`, `--strict` and `--call`.

use std::fs;

use serde_json::json;

use crate::{Ran, command, finish, regloom, regloom_in};

/// Runs with `text` in the file `f`, and on standard input.
fn with(text: &str, arguments: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("f"), text).unwrap();
    finish(command(&folder, arguments).stdin(fs::File::open(folder.path().join("f")).unwrap()))
}

#[track_caller]
fn recognises(text: &str, chip: &str, said: &str) {
    let ran = with(text, "decode - --json");
    assert_eq!(ran.json()["chip"], chip, "{}", ran.stderr);
    assert!(ran.stderr.contains(said), "{}", ran.stderr);
}

#[test]
fn a_key_tells_the_chip_and_doubt_is_said() {
    recognises("11\nFF 98 81 01", "ili9881c", "page switch `FF 98 81 01` at line 2");
    recognises("E0 00\nE1 93\nE2 65\nE3 F8", "jd9365d", "`E1 93, E2 65, E3 F8` at line 2");
    recognises("FF FF 98 26", "ili9806h", "unlock key");
    recognises("FF FF 98 06 04 01", "mipi-dcs", "ILI9806E");
    recognises("E0 00\nE1 93\nE2 66\nE3 F9", "mipi-dcs", "no chip is recognised");
    recognises("FF 98 81 01\nFF FF 98 26", "mipi-dcs", "points to 2 chips");
    assert_eq!(with("FF 98 81 01", "decode f --json --chip jd9365d").json()["chip"], "jd9365d");
}

#[test]
fn registers_tell_a_chip_without_a_key() {
    // The gamma registers of the ILI9221. Its sibling, the ILI9225, has them at 50h.
    let gamma = |first: u8| String::from_iter((0..10).map(|at| format!("{:02X} 0101\n", first + at)));
    recognises(&gamma(0x30), "ili9221", "10 of its registers, the first `0030 0101` at line 1");
    recognises(&(gamma(0x30) + &gamma(0x50)), "mipi-dcs", "word: 16");
    let capture = String::from_iter((0x30..0x3A).map(|at| format!("spi-1: 70 00 {at:02X}\nspi-1: 72 01 01\n")));
    recognises(&capture, "ili9221", "registers");
}

#[test]
fn opcodes_tell_a_chip_whose_parameters_come_as_commands() {
    // 29h is a contrast here, and not the standard's display-on.
    let bare = |bytes: &str| bytes.replace(' ', "\n");
    recognises(&bare("AE D5 80 A8 3F 40 8D 14 A1 C8 81 29 B0 00 10 AF"), "ssd1306", "8 of its registers");
    // The SH1106 shares most of them, but has other commands for its pump.
    recognises(&bare("AE D5 80 A8 3F D3 00 AD 8B 33 A1 C8 DA 12 81 FF A6 AF"), "mipi-dcs", "no chip is recognised");
    // Each of these bytes is an opcode that holds a value.
    recognises("50 01 02 03 04 05 06 07 08 09 0A", "mipi-dcs", "no chip is recognised");
}

const TWO_PANELS: &str = "\
one { panel-init-sequence = [39 00 04 FF 98 81 00  05 78 01 11]; panel-exit-sequence = [05 00 01 10]; };
two { panel-init-sequence = [39 00 06 FF 77 01 00 00 00  05 78 01 11  05 00 01 29]; };";

#[test]
fn each_table_has_its_own_chip() {
    let chip = |name: &str| with(TWO_PANELS, &format!("decode f --json --name {name}")).json()["chip"].clone();
    assert_eq!(["one", "two"].map(chip), ["ili9881c", "st7701s"]);
    let exit = "a { panel-init-sequence = [39 00 04 FF 98 81 00]; panel-exit-sequence = [05 00 01 10]; };";
    assert_eq!(with(exit, "decode f --json --name panel-exit-sequence").json()["chip"], "ili9881c");
}

const COMMANDS: [&str; 6] = ["decode f", "lint f", "export f --to hex", "import f", "diff f -", "sim f"];

#[test]
fn every_command_does_without_a_chip_and_lists_tables() {
    for line in COMMANDS {
        let ran = with("FF 98 81 00\n11\ndelay 120\n29", line);
        assert!(ran.status == 0 && ran.stderr.contains("recognised as ili9881c"), "{line}\n{}", ran.stderr);
        let ran = with("FF 20 01\n3A 24\nDA 01\nFF 20 00\n3A 05\n11\ndelay 120\n29", line);
        assert!(ran.status == 0 && !ran.stderr.contains("error"), "{line}\n{}", ran.stderr);
        let table = &with(TWO_PANELS, &format!("{line} --list --json")).json()["tables"][2];
        assert_eq!(json!([table["name"], table["line"], table["writes"]]), json!(["two/panel-init-sequence", 2, 3]));
    }
    let ran = regloom("timing --size 100x100 --horizontal 0,0,0 --vertical 0,0,0 --hz 60 --json");
    assert!(ran.json()["pixel_clock_hz"] == 600_000 && ran.stderr.contains("no limit is checked"));
}

#[test]
fn a_spec_takes_no_waits_from_its_base() {
    let folder = tempfile::tempdir().unwrap();
    let spec = "format: 1\nchip: mine\nbase: mipi-dcs\ncommands: {SLPOUT: {like: base}, DISPON: {like: base}}";
    fs::write(folder.path().join("mine.yaml"), spec).unwrap();
    fs::write(folder.path().join("f"), "11\n29").unwrap();
    assert_eq!(["lint f", "lint f --chip mine.yaml"].map(|line| regloom_in(&folder, line).status), [1, 0]);
}

#[test]
fn strict_makes_a_guess_an_error() {
    let wrapped = "0x2A, 0, 0,\n      0, 0x10";
    for line in COMMANDS {
        assert_eq!([line, &format!("{line} --strict")].map(|line| with(wrapped, line).status), [0, 1], "{line}");
    }
    let finding = &with(wrapped, "lint f --json").json()["findings"][0];
    assert_eq!(json!([finding["rule"], finding["severity"], finding["line"]]), json!(["guessed", "warning", 2]));
}

#[test]
fn a_guess_is_marked_until_call_settles_it() {
    let code = "void init(void) {\n  lcd_write_cmd(0x36);\n  lcd_write_data(0x48);\n}";
    let steps = |flags: &str| with(code, &format!("decode f --json {flags}")).json()["steps"].clone();
    assert_eq!(steps("")[0]["guessed"], true);
    assert!(with(code, "decode f").stdout.contains("guessed"));
    assert_eq!(
        with("11\n  29\n36 48", "sim f --json").json()["steps"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["guessed"] == true)
            .count(),
        1
    );

    let calls = "--call lcd_write_cmd=command --call lcd_write_data=data";
    let step = &steps(calls)[0];
    assert_eq!(json!([step["address"], step["data"], step["guessed"]]), json!([0x36, [0x48], null]));
    for line in COMMANDS {
        assert_eq!(with(code, &format!("{line} --strict {calls}")).status, 0, "{line}");
    }
    assert_eq!(
        ["f --call lcd_write_cmd", "f --call a=b"].map(|rest| with(code, &format!("decode {rest}")).status),
        [2, 2]
    );
    assert!(with(code, "decode f --call lcd_wirte=data").stderr.contains("`lcd_wirte`"));
}

#[test]
fn a_usual_write_tells_a_chip_whose_registers_have_their_lengths() {
    let zeros = |address: &str, count: usize| format!("{address}{}\n", " 00".repeat(count));
    recognises(&("EF 01 02 03\nCB 39 2C 00 34 02\n".to_owned() + &zeros("E0", 15)), "ili9341", "power setting");
    recognises(&("CB 39 2C 00 34 02\n".to_owned() + &zeros("E0", 14)), "mipi-dcs", "no chip is recognised");
    recognises(&("D0 A4 A1\n".to_owned() + &zeros("E0", 14)), "st7789v", "`D0 A4 A1` at line 1");
    recognises(&[zeros("B1", 3), zeros("B2", 3), zeros("B3", 6)].concat(), "st7735s", "frame rate settings");
    recognises("CB 39 2C 00 34 02\nD0 A4 A1", "mipi-dcs", "points to 2 chips");
    // Its maker's other chips have the same key.
    recognises("FE\nEF\nC3 13", "mipi-dcs", "no chip is recognised");
    recognises(
        &["FE\nEF\n".into(), zeros("62", 12), zeros("63", 12), zeros("64", 7)].concat(),
        "gc9a01a",
        "gate timing",
    );
}

#[test]
fn a_key_that_goes_on_is_another_chips() {
    recognises("FF 77 01 00 00 10", "st7701s", "page switch");
    recognises("F0 C3\nF0 96\nB4 01", "st7796s", "unlock key");
    recognises("F0 C3\nF0 96\nF0 A5", "mipi-dcs", "ST77903");
}
