//! Python is run. Each expected step is what `python3` sends on stubs of the libraries.

use regloom_import::{CallKind, ReadOptions};

use crate::*;

#[track_caller]
fn named(chip: &Chip, file: &str, name: &str) -> (String, String) {
    let init = try_read(chip, file, Some(name)).unwrap();
    (show(&init.table.steps), all_findings(&init))
}

/// As the check of other dialects, but a guess is a finding too.
#[track_caller]
pub fn check(chip: &Chip, file: &str, steps: &str, expected: &str) -> Init {
    let init = read(chip, file);
    let found = (show(&init.table.steps), all_findings(&init));
    assert_eq!((found.0.as_str(), found.1.as_str()), (steps, expected), "\n{file}\n{}", init.findings());
    init
}

const CLASS: &str = "import time
class Screen:
    def write_cmd(self, c):
        self.dc(0)
        self.spi.write(bytearray([c]))
    def write_data(self, d):
        self.dc(1)
        self.spi.write(bytearray([d]))
    def init_display(self):
        self.write_cmd(0xB1)
        self.write_data(0x4E)
        self.write_cmd(0x11)
        time.sleep(0.05)
        self.write_cmd(0x29)
    def show(self):
        self.write_cmd(0x2C)
        self.spi.write(self.buffer)
";

#[test]
fn a_class_is_run_down_to_its_pins() {
    let init = check(&ILI9806H, CLASS, "B1 4E, 11, 50ms, 29", "warning guessed 10");
    let steps = init.table.steps.iter().map(|step| (step.span.line, step.guessed));
    assert_eq!(steps.collect::<Vec<_>>(), [(10, true), (12, true), (13, false), (14, true)]);

    let mut options = ReadOptions::default();
    options.calls = vec![("write_cmd".into(), CallKind::Command), ("write_data".into(), CallKind::Data)];
    let told = InitFile::parse_with("input", CLASS.as_bytes(), &ILI9806H, &options).unwrap();
    let told = told.choose(None, &ILI9806H).unwrap();
    assert_eq!((show(&told.table.steps), all_findings(&told)), ("B1 4E, 11, 50ms, 29".into(), String::new()));
}

#[test]
fn a_view_shares_its_buffer() {
    let file = "import time
from micropython import const
_WAKE = const(0x11)
def init(self):
    buf = bytearray(4)
    view = memoryview(buf)
    self.set_params(_WAKE)
    time.sleep_ms(80)
    buf[0] = 0x2B
    self.set_params(0xC3, view[:1])
    buf[:3] = bytearray([0x15, 0x6C, 0x49])
    self.set_params(0xE5, view[:3])
    self.set_params(0x36, bytes([self.rotation]))
";
    check(&ILI9806H, file, "11, 80ms, C3 2B, E5 15 6C 49", "warning not-understood 13");
}

#[test]
fn expressions_have_pythons_values() {
    for (expression, bytes) in [
        (r#"b"\x36\x01" + bytes(1)"#, "36 01 00"),
        ("bytes([100 + 20, -7 // 2 & 255, -7 % 3, 2 ** 3, ~5 & 15, 1 < 2 < 2, 0 or 9])", "78 FC 02 08 0A 00 09"),
        (r#"struct.pack(">HB", 479, 1) + (258).to_bytes(2, "little")"#, "01 DF 01 02 01"),
        (r#"bytes(x * 2 for x in range(5, 0, -2) if x != 3) + b"abc"[::-2] * 2"#, "0A 02 63 61 63 61"),
        ("bytes([{1: 7}.get(2, 3), len(bytearray(9)[2:]), max(1, 4), *divmod(7, 2)])", "03 07 04 03 01"),
        ("bytes(a + b for a, b in zip([1, 2], reversed([16, 32])))", "21 12"),
    ] {
        let file = format!("import struct\ndef init(self):\n    self.set_params(0xB0, {expression})");
        check(&ILI9806H, &file, &format!("B0 {bytes}"), "");
    }
}

#[test]
fn each_model_is_a_table() {
    let rows = r#"from esphome.components.mipi import DriverChip, delay, PWCTR1
first = DriverChip("alpha", initsequence=[(0xE0, 0x01), delay(20), (PWCTR1, 0x5C)])
DriverChip("BETA", initsequence=[(0xB7, 0x14, 0x69), (0xC3, 0x2E)])
first.extend("GAMMA", add_init_sequence=[(0x21,)])"#;
    assert_eq!(named(&ILI9806H, rows, "ALPHA"), ("E0 01, 20ms, C0 5C".into(), String::new()));
    assert_eq!(named(&ILI9806H, rows, "BETA").0, "B7 14 69, C3 2E");
    assert_eq!(named(&ILI9806H, rows, "GAMMA").0, "E0 01, 20ms, C0 5C, 21");
    let calls = "first = DriverChip('ALPHA')\nfirst.cmd(0xB2, 0x5A, 0x13)\nfirst.delay(20)\nfirst.cmd(0xC1, 0x47)
second = DriverChip('BETA')\nsecond.cmd(0xD6, 0x0B)";
    assert_eq!(named(&ILI9806H, calls, "ALPHA").0, "B2 5A 13, 20ms, C1 47");
    assert_eq!(named(&ILI9806H, calls, "BETA").0, "D6 0B");
}

#[test]
fn rows_are_read_by_the_files_loop_or_else_by_their_looks() {
    let rows = "init_cmds = [\n(0xF0, bytes([0x28]), 1, 0),\n(0x11, bytes([0x00]), 1, 120),\n]\n";
    check(&ILI9806H, rows, "F0 28, 11 00, 120ms", "warning guessed 1");
    let looped = "import time\ndef init(self):\n for c, data, n, us in init_cmds:
  self.set_params(c, data * 2)\n  time.sleep_us(us)";
    let init = check(&ILI9806H, &[rows, looped].concat(), "F0 28 28, 11 00 00, 120us", "");
    assert_eq!(init.table.steps.iter().map(|step| step.span.line).collect::<Vec<_>>(), [2, 3, 3]);
}

#[test]
fn only_a_bus_display_waits_after_every_command() {
    let table = "_INIT_SEQUENCE = (b'\\x01\\x00' b'\\x3a\\x01\\x55' b'\\x36\\x81\\x00\\x78' b'\\x11\\x00')\n";
    let (waiting, quick) = ("01, 10ms, 3A 55, 10ms, 36 00, 120ms, 11, 10ms", "01, 3A 55, 36 00, 120ms, 11");
    check(&ILI9806H, table, waiting, "warning guessed 1");
    check(&ILI9881C, table, quick, "warning guessed 1");
    for (module, class, steps) in [("busdisplay", "BusDisplay", waiting), ("mipidsi", "Display", quick)] {
        let driver = format!(
            "import {module}\nclass Glass({module}.{class}):
    def __init__(self, bus, **options):\n        super().__init__(bus, _INIT_SEQUENCE, **options)"
        );
        check(&ILI9806H, &[table, &driver].concat(), steps, "");
    }
}

#[test]
fn what_is_not_known_is_said() {
    for (code, expected) in [
        ("poke(0x36, 8)", "warning not-understood 3"),
        ("match x:\n        case 1: pass", "error not-understood 3"),
        ("self.set_params(MISSING)", "error not-understood 3"),
        ("self.set_params(0x36, bytes([x[2]]))", "warning not-understood 3"),
        ("for row in self.rows: self.set_params(0x29)", "warning not-understood 3"),
        ("raise ValueError()", "error not-understood 3"),
    ] {
        check(&ILI9806H, &format!("def init(self, x):\n    self.set_params(0x11)\n    {code}"), "11", expected);
    }
    let branch =
        "def init(self, bgr=False):\n    data = b'\\x08' if bgr else b'\\x00'\n    self.set_params(0x36, data)";
    assert!(read(&ILI9806H, branch).table.steps.iter().all(|step| step.guessed));
}

#[test]
fn what_other_code_may_change_is_a_guess() {
    let global = "MODE = 1\ndef pick(mode):\n global MODE\n MODE = mode\ndef init(self):\n self.set_params(MODE)";
    check(&ILI9806H, global, "01", "warning guessed 6");
    let either = "def init(self, x):\n a, b = [1], [2]\n (a if x else b)[0] = 9\n self.set_params(0xB0, a)";
    assert!(read(&ILI9806H, either).findings().to_string().contains("guessed"));
}

#[test]
fn limits_are_refused_at_their_line() {
    for (code, cause) in [
        ("while True: pass".to_owned(), "never ends"),
        ("x = bytes(10 ** 9)".to_owned(), "limit"),
        ("x = [1] * 10 ** 9".to_owned(), "limit"),
        ("x = list(range(10 ** 12))".to_owned(), "limit"),
        ("f = lambda f: f(f)\nf(f)".to_owned(), "limit"),
        (format!("x = {}1{}", "(".repeat(100_000), ")".repeat(100_000)), "limit"),
        (format!("x = {}1", "-".repeat(100_000)), "limit"),
        (format!("x = {}1", "-".repeat(900)), "limit"),
        (format!("x = {}1", "lambda a, b: ".repeat(50_000)), "limit"),
        (format!("x = y{}", ".z()".repeat(100_000)), "limit"),
        (format!("x = y{}", ".z()".repeat(490)), "limit"),
    ] {
        let error = try_read(&ILI9806H, format!("import time\n{code}\n"), None).unwrap_err();
        let first = &error.diagnostics[0];
        assert!(first.message.contains(cause) && first.span.unwrap().line == 2, "{}", first.message);
    }
}

#[test]
fn c_that_looks_a_little_like_python_stays_c() {
    let long = format!("void init(void) {{\n{}}}", "WriteComm(0x29);\nskip_bytes();\n".repeat(600));
    let rows = "ILI9881C_COMMAND_INSTR(0x53, 0x6b),\nILI9881C_COMMAND_INSTR(0x54, 0x01),\n";
    for file in [long.as_str(), rows] {
        assert_ne!(read(&ILI9881C, file).table.dialect.name(), "circuitpython");
    }
    check(&ILI9806H, "  (0x11,),\n  (0x3A, 0x55),\n", "11, 3A 55", "warning guessed 1");
}

#[test]
fn a_models_steps_are_at_their_own_lines() {
    let calls = "glass = DriverChip('GLASS')\nglass.cmd(0xB2, 0x5A)\nglass.delay(20)\nglass.cmd(0xC1)";
    let rows =
        "from esphome.mipi import delay; DriverChip('GLASS', initsequence=[\n(0xB2, 0x5A),\ndelay(20),\n(0xC1,)])";
    for file in [calls, rows] {
        let init = check(&ILI9806H, file, "B2 5A, 20ms, C1", "");
        assert_eq!(init.table.steps.iter().map(|step| step.span.line).collect::<Vec<_>>(), [2, 3, 4]);
    }
}

#[test]
fn a_transfer_to_another_chip_is_no_write() {
    for (address, register) in [("0x21", "0x17"), ("0x21", "0x40"), ("self.address", "0x17")] {
        let file = format!(
            "class Supply:\n def write_reg(self, reg, value):\n  self.bus.writeto_mem({address}, reg, bytes([value]))
def init(self):\n Supply().write_reg({register}, 0x63)\n self.set_params(0x11)\n self.set_params(0x29)"
        );
        let (steps, findings) = named(&ILI9806H, &file, "init");
        assert_eq!((steps.as_str(), findings.as_str()), ("11, 29", "warning not-a-write 5"));
    }
    let unseen = "def init(self):\n self.pmu.write_reg(0x17, 0x63)\n self.set_params(0x11)";
    check(&ILI9806H, unseen, "11", "warning not-understood 2");
}

#[test]
fn a_level_among_the_arguments_is_no_byte() {
    let file = |pin: &str, level: &str| {
        format!(
            "class Glass:\n def _write(self, buf, {level}):\n  self.{pin}({level})\n  self.spi.write(buf)
 def init(self):\n  self.set_params(0x11)\n  self._write(b'\\xB4', 0)\n  self._write(b'\\x21\\x07', 1)"
        )
    };
    for pin in ["_pindc", "dcpin"] {
        assert_eq!(named(&ILI9806H, &file(pin, "dc"), "init").0, "11, B4 21 07");
    }
    for level in ["dc", "kind"] {
        let (steps, findings) = named(&ILI9806H, &file("line", level), "init");
        assert!(!steps.contains("B4 00") && !steps.contains("07 01") && findings.contains("warning"), "{steps}");
    }
}

#[test]
fn a_list_of_numbers_has_none_of_displayios_waits() {
    let helper = "def row(c, *data):\n return [c, len(data), *data]\nGLASS_INIT = row(0xB4, 0x21) + row(0x11)";
    for (more, steps) in [("", "B4 21, 11"), (" + [30, 0xFF] + row(0x29)", "B4 21, 11, 30ms, 29")] {
        check(&ILI9806H, &[helper, more].concat(), steps, "warning guessed 3");
    }
}

#[test]
fn branches_on_one_unknown_agree() {
    for (first, second, steps) in [
        ("rows == 24", "rows == 56", "11, B1"),
        ("rows == 24", "rows != 24", "11, B1"),
        ("rows != 24", "24 == rows", "11, B1"),
        ("rows == 24", "rows in (8, 56)", "11, B1"),
        ("self.wide", "not self.wide", "11, B1"),
        ("more['kind'] == 'a' and rows == 1", "more['kind'] == 'b'", "11, B1"),
        ("rows == 24", "rows == 24", "11, B1, B2"),
        ("rows == 24", "self.wide", "11, B1, B2"),
    ] {
        let file = format!(
            "def init(self, rows, **more):\n self.set_params(0x11)
 if {first}: self.set_params(0xB1)\n if {second}: self.set_params(0xB2)"
        );
        let found = named(&ILI9806H, &file, "init");
        assert_eq!((found.0.as_str(), found.1.as_str()), (steps, "warning guessed 3, warning guessed 4"), "{file}");
    }
}

#[test]
fn a_reset_pin_starts_at_its_level() {
    let file = |made: &str| {
        format!("import time\nfrom machine import Pin\n{made}\ntime.sleep_ms(4)\nrst(1)\nlcd.set_params(0x11)")
    };
    let init = read(&ILI9806H, file("rst, led = Pin(12, Pin.OUT, value=0), Pin(2, value=1)"));
    assert_eq!((show(&init.table.steps).as_str(), init.table.steps[0].span.line), ("low, 4ms, high, 11", 3));
    let late = read(&ILI9806H, file("spare = Pin(12, value=0); time.sleep_ms(1); rst = spare"));
    assert!(late.findings().to_string().contains("the level that `rst` starts with"));
}
