//! Random inits in each style of Python, against `python3` and against themselves under other names.

use fastrand::Rng;

use crate::*;

/// Stands in for the libraries, runs each file that it is given, and prints its steps as [`show`] does.
const STUBS: &str = r#"
import sys, time, types
steps, level = [], [0]
def module(name, **members):
    sys.modules[name] = types.SimpleNamespace(**members)
def wait(ms):
    steps.extend([f"{ms}ms"] if ms else [])
def write(*values):
    steps.append(" ".join(f"{value:02X}" for value in values))
class Pin:
    def __init__(self, number): pass
    def __call__(self, value): level[0] = value
class SPI:
    def __init__(self, number): pass
    def write(self, data):
        for byte in data:
            if level[0]: steps[-1] += f" {byte:02X}"
            else: write(byte)
class Driver:
    def set_params(self, command, data=b""): write(command, *data)
def BusDisplay(bus, rest):
    while rest:
        count, has_wait = rest[1] & 127, rest[1] >> 7
        write(rest[0], *rest[2 : 2 + count])
        wait(rest[2 + count] if has_wait else 10)
        rest = rest[2 + count + has_wait :]
time.sleep_ms, time.sleep = wait, lambda seconds: wait(round(seconds * 1000))
module("machine", Pin=Pin, SPI=SPI)
module("micropython", const=int)
module("busdisplay", BusDisplay=BusDisplay)
for path in sys.argv[1:]:
    steps.clear()
    names = {}
    exec(open(path).read(), names)
    names["v_start"](Driver())
    print(", ".join(steps))
"#;

/// Every name that a file defines starts with `v_`.
fn random_file(rng: &mut Rng, style: usize) -> String {
    let byte = |rng: &mut Rng| {
        let (a, b) = (rng.u8(..), rng.u8(1..));
        match rng.u8(..7) {
            0 => format!("({a} + {b}) & 0xFF"),
            1 => format!("({a} - v_base) % 256"),
            2 => format!("v_mix({a}, v_b={b})"),
            3 => format!("({a} if v_base > {b} else {b} // 3)"),
            4 => format!("({a}, {b})[-1] >> 1"),
            _ => format!("0x{a:02X}"),
        }
    };
    let row = |rng: &mut Rng| {
        let data: Vec<String> = (0..rng.usize(..5)).map(|_| byte(rng)).collect();
        (rng.u8(0xC0..), data.len(), format!("[{}]", data.join(", ")), rng.choice([0, 0, 5, 120]).unwrap())
    };
    let rows: Vec<_> = (0..rng.usize(3..9)).map(|_| row(rng)).collect();
    let lines = |line: &dyn Fn(u8, usize, &str, u8) -> String| -> String {
        rows.iter().map(|(command, len, data, ms)| line(*command, *len, data, *ms)).collect()
    };
    let body = match style {
        0 => {
            "def v_start(v_lcd):\n v_buffer = bytearray(8)\n v_view = memoryview(v_buffer)\n".to_owned()
                + &lines(&|command, len, data, ms| {
                    format!(
                        " v_buffer[:{len}] = bytes({data})\n v_lcd.set_params({command}, v_view[:{len}])\n time.sleep_ms({ms})\n"
                    )
                })
        }
        1 => {
            "class v_start:\n def v_put(v_me, v_level, v_bytes):\n  v_me.v_dc(v_level)
  v_me.v_bus.write(bytearray(v_bytes))\n def __init__(v_me, v_unused):\n  v_me.v_dc, v_me.v_bus = Pin(8), SPI(1)\n"
                .to_owned()
                + &lines(&|command, _, data, ms| {
                    format!("  v_me.v_put(0, [{command}])\n  v_me.v_put(1, {data})\n  time.sleep({ms} / 1000)\n")
                })
        }
        2 => format!(
            "v_rows = (\n{})\ndef v_start(v_lcd):\n for v_command, v_data, v_ms in v_rows:
  v_lcd.set_params(v_command, v_data)\n  if v_ms:\n   time.sleep_ms(v_ms)\n",
            lines(&|command, _, data, ms| format!("({command}, bytes({data}), {ms}),\n"))
        ),
        _ => format!(
            "v_records = (b''\n{})\ndef v_start(v_bus):\n BusDisplay(v_bus, v_records)\n",
            lines(&|command, len, data, ms| match ms {
                0 => format!("+ b'\\x{command:02x}\\x{len:02x}' + bytes({data})\n"),
                _ => format!("+ bytes([{command}, 128 | {len}, *{data}, {ms}])\n"),
            })
        ),
    };
    format!(
        "import time\nfrom machine import Pin, SPI\nfrom micropython import const\nfrom busdisplay import BusDisplay
v_base = const({})\ndef v_mix(v_a, v_b=0):\n return v_a ^ v_b\n{body}",
        rng.u8(..)
    )
}

#[test]
fn a_random_init_reads_as_python_runs_it() {
    let Some(python) = regloom_tests::tool("python3") else {
        return;
    };
    let (mut rng, folder) = (Rng::with_seed(3), tempfile::tempdir().unwrap());
    let files: Vec<String> = (0..60).map(|round| random_file(&mut rng, round % 4)).collect();
    let paths: Vec<_> = (0..files.len()).map(|at| folder.path().join(format!("{at}.py"))).collect();
    paths.iter().zip(&files).for_each(|(path, file)| std::fs::write(path, file).unwrap());
    let output = std::process::Command::new(python).args(["-c", STUBS]).args(paths).output().unwrap();
    let sent = String::from_utf8(output.stdout).unwrap();
    assert_eq!(sent.lines().count(), files.len(), "{}", String::from_utf8_lossy(&output.stderr));
    for (file, sent) in files.iter().zip(sent.lines()) {
        assert_eq!(show(&read(&ILI9806H, file).table.steps), sent, "\n{file}");
    }
}

#[test]
fn renaming_changes_no_certain_step() {
    const NAMES: &str = "start lcd buffer view put me level bytes bus unused rows command data ms records base mix a b";
    const MISLEADING: &str = "delay sleep_us write_cmd write_data read_id log reset_low gpio_set spi_write exit \
        send_command get backlight i2c_write wait font gamma uninit poke";
    let mut rng = Rng::with_seed(5);
    let certain = |file: &str| {
        let mut steps = read(&ILI9806H, file).table.steps;
        steps.retain(|step| !step.guessed);
        show(&steps)
    };
    for round in 0..60 {
        let file = random_file(&mut rng, round % 4);
        let mut others: Vec<&str> = MISLEADING.split(' ').collect();
        rng.shuffle(&mut others);
        let mut pairs: Vec<(&str, &str)> = NAMES.split(' ').zip(others).collect();
        pairs.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        let renamed = pairs.iter().fold(file.clone(), |file, (name, other)| file.replace(&format!("v_{name}"), other));
        assert_eq!(certain(&renamed), certain(&file), "\n{renamed}");
        assert!(round % 4 == 1 || !certain(&file).is_empty(), "\n{file}");
    }
}
