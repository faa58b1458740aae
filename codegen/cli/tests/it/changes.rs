//! `diff` of two specs.

use std::fs;

use crate::manual::blocks;
use crate::{Ran, regloom_in};

const OLD: &str = "format: 1
chip: demo
interfaces: {spi: {read_flag: 80h}}
commands:
  MODE:
    address: 10h
    access: rw
    doc: The mode.
    layout: SPEED[1:0] x x LEVEL[3:0]
    reset: 0
    fields: {SPEED: {enum: {Slow: 0, Fast: 1}}, LEVEL: {unit: {0..15: 1 V step 1 V}}}
  GO: {address: 11h}
sequences:
  begin: {steps: [{write: GO}]}
";

fn diff(old: &str, edits: &[(&str, &str)], arguments: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.yaml"), old).unwrap();
    let new = edits.iter().fold(old.to_owned(), |text, (from, to)| text.replace(from, to));
    fs::write(folder.path().join("new.yaml"), new).unwrap();
    regloom_in(&folder, &format!("diff old.yaml new.yaml {arguments}"))
}

#[test]
fn each_change_says_what_it_does_to_users() {
    for (from, to, line) in [
        ("The mode.", "How it runs.", "MODE: doc changed"),
        ("commands:", "commands:\n  FIRST: {address: 1}", "FIRST: added"),
        ("x x", "x NEW", "MODE.NEW: added"),
        ("Fast: 1", "Fast: 1, Faster: 2", "MODE.SPEED.Faster: added"),
        ("Fast: 1", "Fast: 1, B: 2, C: 3", "MODE.SPEED: has reserved codes: yes -> none [breaks code]"),
        ("Fast: 1", "Fast: 2", "MODE.SPEED.Fast: code: 1 -> 2 [changes bytes]"),
        ("Slow: 0, ", "Off: 0, ", "MODE.SPEED.Slow: renamed: Slow -> Off [breaks code]"),
        ("LEVEL", "VOLTS", "MODE.LEVEL: renamed: LEVEL -> VOLTS [breaks code]"),
        ("x x LEVEL[3:0]", "x LEVEL[3:0] x", "MODE.LEVEL: bits: 3:0 of byte 0 -> 4:1 of byte 0 [changes bytes]"),
        ("x x", "x 1", "MODE: fixed bits: none -> 10h [changes bytes]"),
        ("reset: 0", "reset: 3", "MODE: reset value: 00h -> 03h [changes bytes]"),
        ("access: rw", "access: w", "MODE: readable: yes -> none [breaks code]"),
        ("address: 10h", "address: 12h", "MODE: address: 10h -> 12h [changes bytes]"),
        ("address: 11h", "address: 12h", "sequence begin: first step that differs: 11 -> 12 [changes bytes]"),
        ("begin", "start", "sequence begin: removed [breaks code]"),
        ("80h", "40h", "bus spi: framing changed [changes bytes]"),
        ("11h}", "11h, wait: 5 ms}", "chip: wait after GO before any command: none -> 5 ms [changes bytes]"),
        ("chip: demo", "chip: other", "chip: renamed: demo -> other [breaks code]"),
    ] {
        let old = if to == "x 1" { OLD.replace("    reset: 0\n", "") } else { OLD.into() };
        let ran = diff(&old, &[(from, to)], "");
        assert!(ran.stdout.lines().any(|it| it == line), "{line}\n{}{}", ran.stdout, ran.stderr);
        assert_eq!(ran.status, i32::from(line.ends_with(']')), "{}", ran.stdout);
    }
}

#[test]
fn json_has_the_same_and_a_faulty_spec_is_an_error() {
    let json: serde_json::Value =
        serde_json::from_str(&diff(OLD, &[("1 V step", "2 V step")], "--json").stdout).unwrap();
    assert_eq!((&json["breaks_code"], &json["changes_bytes"]), (&false.into(), &true.into()));
    assert_eq!((&json["changes"][0]["item"], &json["changes"][0]["what"]), (&"MODE.LEVEL".into(), &"scale".into()));
    assert_eq!(diff(OLD, &[], "--exit-code").status, 0);
    assert_eq!(diff(OLD, &[("The mode.", "A mode.")], "--exit-code").status, 1);
    let faulty = diff(OLD, &[("x x", "x")], "");
    assert!(
        faulty.status == 1 && faulty.stdout.is_empty() && faulty.stderr.contains("new.yaml:9"),
        "{}",
        faulty.stderr
    );
}

#[test]
fn the_guide_shows_what_is_printed() {
    let old = fs::read_to_string("../../examples/sensor/scd41.yaml").unwrap();
    let ran = diff(&old, &[("0..3000", "0..2000"), ("wait: 500 ms", "wait: 600 ms")], "");
    assert_eq!(
        format!("$ regloom diff scd41.yaml new.yaml\n{}", ran.stdout),
        blocks("docs/publishing.md", "console")[0]
    );
}
