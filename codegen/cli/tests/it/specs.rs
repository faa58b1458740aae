//! `check`, `dump`, `new` and what every subcommand shares.

use std::fs;
use std::process::Stdio;

use crate::{command, finish, regloom, regloom_in};

#[test]
fn a_new_spec_checks_and_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(regloom_in(&folder, "new st7789").status, 0);
    assert_eq!(regloom_in(&folder, "dump st7789.yaml").json()["chip"], "st7789");
    fs::write(folder.path().join("st7789.yaml"), "mine").unwrap();
    assert_eq!(regloom_in(&folder, "new st7789").status, 1);
    assert_eq!(fs::read_to_string(folder.path().join("st7789.yaml")).unwrap(), "mine");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn check_goes_through_every_input() {
    let ran = regloom("check spec/tests/errors/row_width.yaml ILI9221 spec/tests/errors/resets.yaml");
    assert_eq!((ran.status, ran.stdout.as_str()), (1, "ILI9221: ok\n"));
    assert!(ran.stderr.contains("row_width.yaml:4:33") && ran.stderr.contains("resets.yaml:4:50"), "{}", ran.stderr);
    assert_eq!(regloom("check").status, 2);
}

#[test]
fn the_example_panels_break_no_rule() {
    let panels =
        fs::read_dir("../../spec/panels").unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let ran = regloom_in("../../spec/panels", &format!("check {}", panels.collect::<Vec<_>>().join(" ")));
    assert_eq!((ran.status, ran.stdout.lines().count()), (0, fs::read_dir("../../spec/panels").unwrap().count()));
    assert!(!ran.stderr.contains("warning["), "{}", ran.stderr);
}

#[test]
fn colour_follows_the_environment() {
    let stderr = |variables: &[&str]| {
        finish(command(".", "check nothing").envs(variables.iter().map(|name| (name, "1")))).stderr
    };
    assert!(stderr(&["CLICOLOR_FORCE"]).contains('\x1b'));
    assert!(!stderr(&[]).contains('\x1b') && !stderr(&["CLICOLOR_FORCE", "NO_COLOR"]).contains('\x1b'));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = command(".", "dump ili9881c").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for arguments in ["schema", "chips", "completions bash"] {
        let ran = finish(command(".", arguments).stdout(fs::File::create("/dev/full").unwrap()));
        assert!(ran.status == 1 && ran.stderr.starts_with("error: cannot write the output"), "{}", ran.stderr);
    }
}

#[test]
fn every_subcommand_has_examples_and_completions() {
    let (help, completions) = (regloom("--help").stdout, regloom("completions bash").stdout);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<&str> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(names.contains(&"gen"));
    for name in names {
        assert!(regloom(&format!("{name} --help")).stdout.contains("Examples:"), "{name}");
        assert!(completions.contains(&format!("regloom,{name})")), "{name}");
    }
    assert_eq!(regloom("--version").stdout, format!("regloom {}\n", env!("CARGO_PKG_VERSION")));
}
