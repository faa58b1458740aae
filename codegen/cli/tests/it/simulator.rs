//! `regloom decode`, `lint`, `diff` and `sim`, and `check` on a panel. The rules have their cases in regloom-sim.

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use crate::manual::blocks;
use crate::{command, finish, regloom, regloom_in};

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn the_simulator_page_is_true() {
    let init = &blocks("docs/simulator.md", "hex")[0];
    let folder = folder_with(&[("init.txt", init), ("other.txt", &init.replace("53 70", "53 7B"))]);
    for session in blocks("docs/simulator.md", "console") {
        let (line, output) = session.strip_prefix("$ regloom ").unwrap().split_once('\n').unwrap();
        let ran = regloom_in(&folder, line);
        assert_eq!(ran.status, i32::from(line.starts_with("lint")), "{line}\n{}", ran.stderr);
        assert!(output.is_empty() || ran.stdout == output, "{line}\n{}", ran.stdout);
    }
    let pages = ["simulator", "dialects"].map(|page| fs::read_to_string(format!("../../docs/{page}.md")).unwrap());
    let pages = pages.concat();
    assert_eq!(regloom_sim::Rule::ALL.iter().find(|rule| !pages.contains(&format!("`{rule}`"))), None);
}

#[test]
fn lint_fails_only_on_an_error() {
    let folder = folder_with(&[("init.txt", "36 48\n11\n29\n")]);
    let ran = regloom_in(&folder, "lint --chip ILI9881C init.txt --json");
    let findings = ran.json()["findings"].clone();
    let brief = |index: usize| json!([findings[index]["rule"], findings[index]["severity"], findings[index]["line"]]);
    assert_eq!(
        json!([ran.status, brief(0), brief(1), findings[2]]),
        json!([1, ["fixed-bit", "warning", 1], ["wait-too-short", "error", 3], null])
    );
    assert_eq!(regloom_in(&folder, "lint --chip ili9881c init.txt --allow wait-too-short").status, 0);

    let ran = regloom_in(&folder, "lint --chip ili9881c init.txt --allow fixed-bits");
    assert!(ran.status == 2 && ran.stderr.contains("did you mean `fixed-bit`"), "{}", ran.stderr);
}

#[test]
fn standard_input_is_read_and_colour_comes_only_when_asked_for() {
    let folder = folder_with(&[("init.txt", "36 08\n")]);
    let mut decode = command(&folder, "decode --chip ili9806h -");
    let mut run = |colour| {
        let input = fs::File::open(folder.path().join("init.txt")).unwrap();
        finish(decode.stdin(input).env("CLICOLOR_FORCE", colour)).stdout
    };
    let [plain, coloured] = ["", "1"].map(&mut run);
    assert!(plain.contains("BGR=1 (Bgr)") && !plain.contains('\x1b'), "{plain}");
    assert!(coloured.contains('\x1b'));
}

#[test]
fn diff_exits_with_one_only_when_asked() {
    let folder = folder_with(&[("a.txt", "36 08\n"), ("b.txt", "36 00\n")]);
    let status = |files: &str| regloom_in(&folder, &format!("diff --chip jd9365d {files}")).status;
    assert_eq!(["a.txt b.txt", "a.txt b.txt --exit-code", "a.txt a.txt --exit-code", "- -"].map(status), [0, 1, 0, 2]);
}

#[test]
fn what_a_driver_adds_is_not_blamed_and_is_compared_only_when_asked() {
    let linux = "static const struct ili9881c_instr demo_init[] = {
        ILI9881C_SWITCH_PAGE_INSTR(1),
        ILI9881C_COMMAND_INSTR(0x53, 0x70),
    };";
    let rockchip = "panel-init-sequence = [ 39 00 04 FF 98 81 01  15 00 02 53 70 ];";
    let folder = folder_with(&[("panel.c", linux), ("panel.dts", rockchip)]);
    let run = |line: &str| regloom_in(&folder, &format!("{line} --chip ili9881c --json")).json();
    assert_eq!(run("lint panel.c")["findings"], json!([]));
    assert_eq!(run("lint panel.dts")["findings"][0]["rule"], "page-left-selected");
    assert_eq!(run("decode panel.c")["steps"].as_array().unwrap().len(), 2);
    assert_eq!(run("diff panel.c panel.dts")["differences"], json!([]));
    assert_eq!(run("diff panel.c panel.dts --with-driver")["differences"][0]["name"], "awake");
}

const PANEL: &str = "\
format: 1
panel: demo
chip: ili9881c
bus: dsi
lanes: 4
init:
  - reset: hardware
  - {write: VCOM1, with: {VCM1: -1200 mV}}
  - write: SLPOUT
  - page: 1
  - raw: [50h, 20h]
  - {write: LANE_OVERRIDE, data: [03h]}
  - write: DISPON
";

#[test]
fn a_panel_runs_with_its_page_switches_and_waits_put_in() {
    let folder = folder_with(&[("panel.yaml", PANEL)]);
    let ran = regloom_in(&folder, "sim panel.yaml --json");
    let run = ran.json();
    let list = |key: &str| run[key].as_array().unwrap().iter();
    let writes = list("steps").filter(|step| step["op"] == "write");
    let writes = Vec::from_iter(writes.map(|step| json!([step["line"], step["address"], step["time_us"]])));
    let expected = json!([
        [8, 0xFF, 10_100],
        [8, 0x52, 10_100],
        [8, 0x53, 10_100],
        [9, 0xFF, 10_100],
        [9, 0x11, 120_100],
        [10, 0xFF, 125_100],
        [11, 0x50, 125_100],
        [12, 0xB7, 125_100],
        [13, 0xFF, 125_100],
        [13, 0x29, 125_100]
    ]);
    assert_eq!(json!(writes), expected);
    let findings = Vec::from_iter(list("findings").map(|finding| json!([finding["rule"], finding["line"]])));
    assert_eq!(json!([ran.status, findings]), json!([1, [["out-of-range", 11], ["lane-count", 12]]]));
    assert!(list("differences").any(|it| it["name"] == "VCOM1" && it["right"]["value"] == -1.2));

    let ran = regloom_in(&folder, "check panel.yaml");
    assert!(ran.status == 1 && ran.stderr.contains("panel.yaml:11:") && ran.stdout.is_empty(), "{}", ran.stderr);
}

#[test]
fn a_check_that_a_blank_part_fails_is_a_warning() {
    let panel = "{format: 1, panel: demo, chip: ili9806h, init: [{check: RDID2, expect: {ID2: 81h}}]}";
    let folder = folder_with(&[("panel.yaml", panel)]);
    let ran = regloom_in(&folder, "check panel.yaml");
    assert!(
        ran.status == 0 && ran.stderr.contains("warning[check-failed]: the check fails: DBh reads 80"),
        "{}",
        ran.stderr
    );
}

#[test]
fn sim_says_what_a_sequence_needs() {
    for (arguments, message) in [
        ("", "the sequences are hardware_reset, "),
        ("--sequence exit_slep", "did you mean `exit_sleep`?"),
        ("--sequence nvm_program --arg data=1", "the parameter `address` has no value"),
        ("--sequence nvm_program --arg data=100h --arg address=0", "256 does not fit the 8 bits of `data`"),
        ("--sequence exit_sleep --arg data=1", "has a parameter `data`"),
    ] {
        let ran = regloom(&format!("sim ili9806h {arguments}"));
        assert!(ran.status == 1 && ran.stderr.contains(message), "{arguments}: {}", ran.stderr);
    }
}

#[test]
fn a_supply_comes_from_the_flag_or_else_from_the_panel() {
    let panel = "format: 1\npanel: p\nchip: ili9221\nsupplies: {vci: 3 V}\ninit: [{raw: [11h, 0]}]";
    let folder = folder_with(&[("p.yaml", panel), ("bad.yaml", &panel.replace("3 V", "3 A"))]);
    let ddvdh = |line: &str| {
        let json = regloom_in(&folder, &format!("{line} --json")).json();
        json["formulas"].as_array().unwrap().iter().find(|it| it["name"] == "ddvdh").unwrap()["value"].clone()
    };
    for command in ["decode p.yaml", "lint p.yaml", "sim p.yaml", "sim p.yaml --sequence init"] {
        assert_eq!([ddvdh(command), ddvdh(&format!("{command} --supply vci=2.5V"))], [6.0, 5.0], "{command}");
    }
    let ran = regloom_in(&folder, "lint p.yaml --supply vcc=2V");
    assert!(ran.status == 2 && ran.stderr.contains("did you mean `vci`"), "{}", ran.stderr);
    assert!(regloom_in(&folder, "check bad.yaml").stderr.contains("no unit that fits `vci`"));
    assert!(regloom_in(&folder, "sim p.yaml").stdout.contains("The screen shows no picture:\n  - the display is off"));
}
