//! Plain text, tables and device trees as people type and paste them.

use crate::*;

#[track_caller]
fn reads(file: &str, steps: &str, findings: &str) {
    let init = read(&ILI9806H, file);
    assert_eq!((show(&init.table.steps), all_findings(&init)), (steps.into(), findings.into()), "\n{file}");
}

#[test]
fn semicolons_part_cells_or_statements_or_start_a_comment() {
    reads("B1;00;;12;14\n;3A;55\n29", "B1 00 12 14, 3A 55, 29", "");
    reads("36;48;;\ndelay;120;;\n;;;\n\"29\";;;", "36 48, 120ms, 29", "");
    reads("B1;00 12 14\n3A;55\n;11", "B1 00 12 14, 3A 55", "warning not-understood 3");
    reads("36 48;3A 55;11", "36 48, 3A 55, 11", "");
    reads("36 48; 3A 55; 11;", "36 48, 3A 55, 11", "");
    reads("11;delay 120;29", "11, 120ms, 29", "");
    reads("11;36 48;3A 55", "11, 36 48, 3A 55", "");
    reads("11;36 48", "11 36 48", "warning guessed 1");
    reads("; 3A 66\n36 48 ; rotate\n3A 55; format\n29;on now", "36 48, 3A 55", "error not-understood 4");
    reads("36 48 ; 3A 55\n11; delay 120 please", "36 48, 11", "warning not-understood 1, warning not-understood 2");
}

#[test]
fn a_wait_may_have_a_decimal_comma_and_any_spelling_of_its_unit() {
    let waits = [
        ("delay 0,5s", "500ms"),
        ("delay 1,5ms", "1500us"),
        ("Wait 0,125 s", "125ms"),
        ("delay 120 msec", "120ms"),
        ("sleep 2 seconds", "2000ms"),
        ("delay: 50 µs", "50us"),
    ];
    for (wait, time) in waits {
        for file in ["11\nWAIT", "R11\nWAIT", "command 0x11\nWAIT", "init_sequence:\n  - [0x11]\n  - WAIT"] {
            reads(&file.replace("WAIT", wait), &format!("11, {time}"), "");
        }
        let calls = read(&ILI9806H, format!("WriteComm(0x11);\n{}\nWriteComm(0x29);", wait.replace(':', "")));
        assert_eq!(show(&calls.table.steps), format!("11, {time}, 29"));
    }
    reads("11,,\ndelay,120,\ndelay,5,ms\n\"delay\",\"0,5\",\"s\"\ndelay;1,5", "11, 120ms, 5ms, 500ms, 1500us", "");
    reads(
        "11\ndelay 1,000 ms\ndelay 1 5ms\ndelay 1,2,3",
        "11",
        "error not-understood 2, error not-understood 3, error not-understood 4",
    );
    assert!(findings(&read(&ILI9806H, "WriteComm(0x11);\ndelay 1,000\nWriteComm(0x29);")).contains("not-understood 2"));
    assert!(findings(&read(&ILI9806H, "WriteComm(0x11);\nDelay_ms(0,5);")).contains("not-understood 2"));
    reads("11\ndelay ,5s", "11", "error not-understood 2");
    reads("11\ndelay 1.000", "11, 1ms", "warning guessed 2");
}

#[test]
fn a_step_on_top_is_no_title() {
    for first in
        ["11 sleep out", "R11 sleep out", "0x11 (sleep out) now", "FF to the page", "delay 120 or so", "- 11 wake up"]
    {
        reads(&format!("{first}\n36 48\n29"), "36 48, 29", "error not-understood 1");
    }
    for first in ["send 11h to wake it", "SLPOUT", "Reset the panel"] {
        reads(&format!("{first}\n29"), "29", "warning not-understood 1");
    }
    for title in ["7 inch panel of 720x1280", "CMD,D1,D2,D3", "Reg;0;1;2", "Command\tData"] {
        reads(&format!("{title}\n36,48"), "36 48", "note not-understood 1");
    }
    reads("CMD,D1\n36,48\nCMD,D1\n29", "36 48, 29", "note not-understood 1");
    reads("| CMD | D1 |\n|---|--:|\n| 36 | 48 |", "36 48", "note not-understood 1");
    reads("CMD,Len,D1\n36,1,48", "36 01 48", "error not-understood 1");
    reads("11\nB1,00,#REF!,14\n#N/A,01", "11", "error not-understood 2, error not-understood 3");
    reads("1 36 48\n2 11\n3 29", "01 36 48, 02 11, 03 29", "warning guessed 1");
}

#[test]
fn soft_breaks_end_lines() {
    for soft in ["\u{b}", "\u{c}", "\u{2028}", "\u{2029}"] {
        reads(&["36 48", "11", "29"].join(soft), "36 48, 11, 29", "");
        let calls = read(&ILI9806H, ["WriteComm(0x11); // wake", "WriteComm(0x29);"].join(soft));
        assert_eq!(show(&calls.table.steps), "11, 29");
    }
    assert_eq!(read(&ILI9806H, "11\n\u{c}\n29").table.steps[1].span.line, 3);
}

#[test]
fn a_patch_gives_what_it_leaves() {
    let calls = read(&ILI9806H, "WriteComm(0x36);\n-WriteData(0x00);\n+WriteData(0x48);");
    assert_eq!(show(&calls.table.steps), "36 48");
    assert!(all_findings(&calls).contains("warning guessed 2"));
    let mail = "Subject: turn it\n---\ndiff --git a/i b/i\n--- a/i\n+++ b/i\n@@ -1,2 +1,2 @@\n 11\n-36 00\n+36 48\n-- \n2.40\n";
    reads(mail, "11, 36 48", "warning guessed 6");
    reads("11\n-36 00\n+36 48", "11, 36 48", "warning guessed 2");
    reads("+-----+\n11\n+-----+", "11", "");
}

#[test]
fn an_indented_line_is_a_guess_either_way() {
    reads(
        "0xE0, 0x00, 0x01,\n      0x03, 0x04,\n      0x05\n0x29",
        "E0 00 01 03 04 05, 29",
        "warning guessed 2, warning guessed 3",
    );
    reads("E0 00 01\n   03 04", "E0 00 01, 03 04", "warning guessed 2");
    reads("0x36, 0x48,\n  0x3A, 0x55,\n  0x29,", "36 48, 3A 55, 29", "warning guessed 2");
    reads("R11\n29", "11 29", "warning guessed 2");
    reads("36 48, 3A 55", "36 48 3A 55", "warning guessed 1");
    reads("  0x36, 0x48,\n  0x29,", "36 48, 29", "");
}

#[test]
fn a_captures_rows_are_read_or_reported() {
    let header = "Time [s],Packet ID,MOSI,MISO,DC\n";
    let capture = |rows: &str, steps, findings| reads(&format!("{header}{rows}"), steps, findings);
    capture(&format!("0.1,0,0x11,0x00,0\n{header}0.3,1,0x29,0x00,0"), "11, 200ms, 29", "");
    capture("0.1,0,0x11,0x00,0\n0,2,1,0x29,0x00,0", "11", "error not-understood 3");
    capture("0.1,0,0x11,0x00,0,\n0.3,1,0x29,0x00,0,", "11, 200ms, 29", "");
    capture("0.1,0,11,00,0\n0.3,1,29,00,0", "11, 200ms, 29", "");
    capture("0.1,0,17,0,0\n0.3,1,41,0,0", "11, 200ms, 29", "warning guessed 2");
    for (low, high) in [("False", "True"), ("0.0", "1.0"), ("L", "H"), ("0x00", "0xFF"), ("cmd", "data")] {
        capture(&format!("0.0,0,0x36,,{low}\n0.0,0,0x48,,{high}\n0.0,0,0x29,,{low}"), "36 48, 29", "");
    }
    capture("0.0,0,0x36,,0\n0.0,0,0x48,,\n0.0,0,0x29,,0", "36, 29", "error not-understood 3");
    reads(&format!("0.0,0,0x11,0x00,0\n{header}0.1,0,0x29,0x00,0"), "29", "warning not-understood 1");
    let split = try_read(&ILI9806H, "Time [s],Packet ID,MOSI,MISO\n0,0001,0,0x11,", None);
    assert!(split.unwrap_err().to_string().contains("5 cells under 4 names"));
}

#[test]
fn a_capture_may_have_times_of_day() {
    for (first, second) in [
        ("2024-02-29T23:59:59.95+00:00", "2024-03-01T00:00:00.07Z"),
        ("2023-12-31 23:59:59.95", "2024-01-01T01:30:00.07+01:30"),
        ("12:00:59.95", "12:01:00.07"),
    ] {
        reads(&format!("Time [s],MOSI,DC\n{first},0x11,0\n{second},0x29,0"), "11, 120ms, 29", "");
    }
}

#[test]
fn a_device_trees_rows_go_by_their_own_driver() {
    reads("panel-init-sequence = [15 00 04 FF FF 98 26];", "FF FF 98 26", "");
    reads("qcom,mdss-dsi-on-command = [15 01 00 00 00 00 04 FF FF 98 26];", "FF FF 98 26", "error packet-type 1");
    let batched = "qcom,mdss-dsi-on-command = [\n15 00 00 00 00 00 02 36 48\n05 00 00 00 78 00 02 11 00\n];";
    reads(batched, "36 48, 11, 120ms", "warning not-understood 3");
    reads("panel-init-sequence = [\n05 78 01 11];\n05 00 01 29\n];", "11, 120ms", "warning not-understood 3");
    reads("init = < 0x01000011 0x2000078>, <0x100003a 0x55>", "11, 120ms, 3A 55", "");
    reads("init = <0x1000011 0x100003a", "11, 3A", "error table-length 1");
}

#[test]
fn an_export_keeps_to_what_its_platform_does() {
    let export = |chip, file: &str, to: &str| read(chip, file).export(chip, to.parse().unwrap()).unwrap();
    let text = |chip, file: &str, to| String::from_utf8(export(chip, file, to).bytes).unwrap();
    let ticks = text(&ILI9806H, "11\ndelay 5\n29\ndelay 120", "esp-idf");
    assert!(ticks.contains("0, 20},") && ticks.contains("0, 130},"), "{ticks}");
    assert_eq!(text(&ILI9221, "03 9030\ndelay 20", "fbtft"), "init = <0x1000003 0x9030\n\t0x2000014>;\n");
    assert!(text(&ILI9806H, &"36 48\n".repeat(170), "fbtft").starts_with("init=-1,0x36,0x48,"));
    assert!(text(&ILI9806H, &"36 48\n".repeat(171), "fbtft").starts_with("init = <0x1000036 0x48"));
    assert!(export(&ILI9806H, "FF FF 98 26\n11", "mediatek").warnings.to_string().contains("generic packets"));
    assert!(export(&ILI9881C, "FF 98 81 00\n11", "mediatek").warnings.diagnostics.is_empty());
}
