//! What people expect of any command line: `-`, progress, and a next step after a slip.

use std::fs::{self, File};

use serde_json::json;

use crate::{Ran, command, finish, regloom_in};

const PANEL: &str = "format: 1\npanel: glass\nchip: chip.yaml\nsize: 8x4\ninit:\n  - write: SLPOUT\n";
const CHIP: &str = "format: 1\nchip: demo\nbase: mipi-dcs\ncommands: {SLPOUT: {like: base}, DISPON: {like: base}}\n";

/// Runs beside `chip.yaml`, `panel.yaml` and `init.txt`, with `input` as standard input.
fn given(input: &str, arguments: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("chip.yaml", CHIP), ("panel.yaml", PANEL), ("init.txt", "29\n11 01 02\n"), ("in", input)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let ran = finish(command(&folder, arguments).stdin(File::open(folder.path().join("in")).unwrap()));
    assert!(!folder.path().join("-").exists() && !folder.path().join("-.yaml").exists());
    ran
}

#[test]
fn a_spec_or_a_panel_may_be_standard_input() {
    assert_eq!(given(CHIP, "check -").stdout, "<stdin>: ok\n");
    assert_eq!(given(CHIP, "gen - -o out --only c").status, 0);
    assert_eq!(given(CHIP, "decode --chip - init.txt --json").json()["steps"][0]["command"], "DISPON");
    assert_eq!(given(PANEL, "sim - --json").json()["steps"][0]["command"], "SLPOUT");
    let dump = given(PANEL, "dump -").json();
    assert_eq!(json!([dump["chip"], dump["panel"]["name"], dump["panel"]["width"]]), json!(["demo", "glass", 8]));

    let ran = given("format: 1\nchip: demo\nwrod: 8\n", "check -");
    assert!(ran.status == 1 && ran.stderr.contains("<stdin>:3:1"), "{}", ran.stderr);
}

#[test]
fn standard_input_is_read_only_once() {
    for line in ["check - -", "gen - - -o out", "lint --chip - -", "sim --chip - -", "timing - --chip -"] {
        assert_eq!(given(CHIP, line).status, 2, "{line}");
    }
}

#[test]
fn an_output_may_be_standard_output() {
    assert!(given("", "new -").stdout.contains("chip: my_chip"));
    assert!(given("29", "export --chip chip.yaml - --to hex --out -").stdout.contains("29"));
    assert!(given("29", "import --chip chip.yaml - --out -").stdout.contains("- write: DISPON"));
    assert_eq!(given("", "gen chip.yaml --out -").status, 2);
}

#[test]
fn a_panel_names_its_own_chip() {
    assert_eq!(given("", "decode panel.yaml --json").json()["steps"][0]["address"], 0x11);
    assert_eq!(given("", "decode panel.yaml --json").json()["chip"], "demo");
    assert!(given("", "check init.txt").stderr.contains("regloom lint init.txt"));
}

#[test]
fn a_finding_names_its_file() {
    let place = |line: &str| {
        let finding = given("", line).json()["findings"][0].take();
        json!([finding["rule"], finding["file"], finding["line"]])
    };
    assert_eq!(place("lint --chip chip.yaml init.txt --json"), json!(["wrong-length", "init.txt", 2]));
    assert_eq!(place("sim --chip chip.yaml init.txt --json"), json!(["wrong-length", "init.txt", 2]));
    assert_eq!(place("sim panel.yaml --json"), json!(["left-dark", "panel.yaml", 6]));
}

#[test]
fn check_says_that_a_panel_stays_dark_unless_that_is_allowed() {
    assert!(given("", "check panel.yaml").stderr.contains("send DISPON (29h)"));
    assert_eq!(given("", "check panel.yaml --allow left-dark").stderr, "");
}

#[test]
fn the_list_of_commands_fits_a_narrow_terminal() {
    let help = regloom_in(".", "--help").stdout;
    let mut listed = help.lines().skip_while(|line| *line != "Commands:").take_while(|line| !line.is_empty());
    assert_eq!(listed.find(|line| line.len() > 80), None);
}

/// util-linux's `script` is the terminal, and the input is held back until the progress shows.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_shows_progress_and_then_loses_it() {
    let Some(script) = regloom_tests::tool("script") else { return };
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("chip.yaml"), CHIP).unwrap();
    let input = "for _ in $(seq 300); do grep -q checking log && break; sleep 0.1; done; cat chip.yaml";
    let line = format!("({input}) | '{}' check -", env!("CARGO_BIN_EXE_regloom"));
    let mut terminal = std::process::Command::new(script);
    terminal.args(["--quiet", "--flush", "--command", "sh run", "log"]).current_dir(&folder);
    fs::write(folder.path().join("run"), line).unwrap();
    let shown = finish(&mut terminal).stdout;
    assert!(shown.starts_with("checking... ") && shown.ends_with(" \r<stdin>: ok\r\n"), "{shown:?}");
}

#[test]
fn a_panels_pins_are_its_own_and_leave_its_chip_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("chip.yaml"), CHIP).unwrap();
    fs::write(folder.path().join("panel.yaml"), format!("{PANEL}pins: {{backlight: The LEDs.}}\n")).unwrap();
    assert_eq!(regloom_in(&folder, "gen panel.yaml --out out --only rust,c").status, 0);
    assert_eq!(regloom_in(&folder, "gen chip.yaml --out out --only rust,c --check").status, 0);
    let read = |file| fs::read_to_string(folder.path().join("out").join(file)).unwrap();
    assert!(read("c/glass.h").contains("#define GLASS_BACKLIGHT_PIN 1"));
    assert!(read("rust/glass/src/lib.rs").contains("pub const BACKLIGHT"));
}
