//! A closed pipe, a full disk and a read-only folder lose nothing and print no panic.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::{command, finish, regloom_in};

const PRINTING: [&str; 19] = [
    "--help",
    "--version",
    "check chip.yaml",
    "chips",
    "completions bash",
    "convert map.csv",
    "decode --chip chip.yaml init.txt",
    "diff --chip chip.yaml init.txt init.txt",
    "dump chip.yaml",
    "encode chip.yaml CASET SC=1 EC=2",
    "export --chip chip.yaml init.txt --to panel-mipi-dbi",
    "export --chip chip.yaml init.txt --to c",
    "import --chip chip.yaml init.txt",
    "lint --chip chip.yaml init.txt --json",
    "new",
    "schema",
    "sim --chip chip.yaml init.txt",
    "sim --chip chip.yaml init.txt --png -",
    "timing panel.yml",
];

pub const SAVING: [&str; 6] = [
    "convert map.csv --out map.yaml",
    "export --chip chip.yaml init.txt --to c --out old.txt",
    "gen chip.yaml --out out --only c",
    "import --chip chip.yaml init.txt --out panel.yaml",
    "new other",
    "sim --chip chip.yaml init.txt --png old.txt",
];

const CHIP: &str = "
format: 1
chip: demo
base: mipi-dcs
commands: {CASET: {like: base}, PASET: {like: base}, RAMWR: {like: base}, MADCTL: {like: base}, COLMOD: {like: base}}
frame_memory:
  size: 8x8
  write: RAMWR
  columns: {first: SC, last: EC}
  rows: {first: SP, last: EP}
  swap_axes: MV
  reverse_columns: MX
  reverse_rows: MY
  formats: [{format: rgb565, with: {DBI: Bits16}}]
";

const PANEL: &str = include_str!("../../../../spec/panels/jd9365d-800x1280.yaml");

pub fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("chip.yaml"), CHIP).unwrap();
    fs::write(folder.path().join("init.txt"), "delay 5\n36 08\n").unwrap();
    fs::write(folder.path().join("panel.yml"), PANEL).unwrap();
    fs::write(folder.path().join("old.txt"), "mine").unwrap();
    fs::write(folder.path().join("map.csv"), "Address,Name\n1,CTRL\n").unwrap();
    folder
}

/// Every file below a folder, hidden ones too. An empty folder shows as an empty file named `.empty`.
pub fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            found.extend(files(&entry.path()).into_iter().map(|(path, bytes)| (name.join(path), bytes)));
        } else {
            found.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    if found.is_empty() {
        found.insert(".empty".into(), Vec::new());
    }
    found
}

/// Runs `regloom` from a shell, after `setup`.
fn after(setup: &str, folder: &TempDir, arguments: &str) -> Command {
    let mut shell = Command::new("sh");
    let script = format!("{setup}; exec \"$0\" {arguments}");
    shell.current_dir(folder).args(["-c", &script, env!("CARGO_BIN_EXE_regloom")]);
    shell
}

/// Makes each write to a file fail, as on a full disk.
const NO_ROOM: &str = "trap '' XFSZ; ulimit -f 0";

#[test]
fn every_subcommand_is_tried() {
    let help = regloom_in(".", "--help").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = Vec::from_iter(listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help"));
    assert!(names.contains(&"gen"), "{help}");
    for name in names {
        assert!(PRINTING.iter().chain(&SAVING).any(|arguments| arguments.starts_with(name)), "{name}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = project();
    for arguments in PRINTING.into_iter().chain(SAVING) {
        let (_, writer) = std::io::pipe().unwrap();
        let status = command(&folder, arguments).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(0), "{arguments}");
    }
}

#[test]
fn a_result_that_does_not_fit_the_disk_is_an_error() {
    let folder = project();
    for arguments in PRINTING {
        let ran = finish(&mut after(NO_ROOM, &folder, &format!("{arguments} > result")));
        assert!(ran.status == 1 && ran.stderr.contains("cannot write the output"), "{arguments}: {}", ran.stderr);
    }
}

#[test]
fn a_full_disk_changes_no_file() {
    let folder = project();
    fs::create_dir(folder.path().join("out")).unwrap();
    let before = files(folder.path());
    for arguments in SAVING {
        let ran = finish(&mut after(NO_ROOM, &folder, arguments));
        assert!(ran.status == 1 && ran.stderr.contains("too large"), "{arguments}: {}", ran.stderr);
        assert_eq!(files(folder.path()), before, "{arguments}");
    }
}

#[test]
fn a_read_only_folder_is_an_error() {
    const NOBODY: u32 = 65534;
    let (folder, bin) = (project(), tempfile::tempdir().unwrap());
    let set_mode = |folder: &TempDir, mode| fs::set_permissions(folder, fs::Permissions::from_mode(mode)).unwrap();
    // Root may write anywhere, and another user may not be able to reach the program where it was built.
    let is_root = folder.path().metadata().unwrap().uid() == 0;
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_regloom")).arg(bin.path()).status().unwrap().success());
    set_mode(&bin, 0o755);
    set_mode(&folder, 0o555);
    let before = files(folder.path());
    for arguments in SAVING {
        let mut regloom = Command::new(bin.path().join("regloom"));
        if is_root {
            regloom.uid(NOBODY).gid(NOBODY);
        }
        let ran = finish(regloom.current_dir(&folder).args(arguments.split(' ')));
        assert!(ran.status == 1 && ran.stderr.contains("denied"), "{arguments}: {}", ran.stderr);
        assert_eq!(files(folder.path()), before, "{arguments}");
    }
    set_mode(&folder, 0o755);
}

#[test]
fn saving_keeps_links_and_permissions() {
    let folder = project();
    let (old, link) = (folder.path().join("old.txt"), folder.path().join("link"));
    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old.txt", &link).unwrap();
    assert_eq!(regloom_in(&folder, "export --chip chip.yaml init.txt --to hex --out link").status, 0);
    assert!(link.is_symlink() && fs::read_to_string(&old).unwrap().contains("36 08"));
    assert_eq!(old.metadata().unwrap().mode() & 0o777, 0o640);
}

#[test]
fn a_link_to_a_file_that_is_not_there_yet_is_followed() {
    let folder = project();
    let link = folder.path().join("link");
    symlink("later.txt", &link).unwrap();
    let export = "export --chip chip.yaml init.txt --to hex --out link";
    assert_eq!(finish(&mut after(NO_ROOM, &folder, export)).status, 1);
    assert!(!link.exists());
    assert_eq!(regloom_in(&folder, export).status, 0);
    assert!(link.is_symlink() && fs::read_to_string(folder.path().join("later.txt")).unwrap().contains("36 08"));
}

#[test]
fn saving_to_a_named_pipe_writes_into_it() {
    let folder = project();
    let ran = finish(&mut after(
        "mkfifo pipe; (cat pipe &)",
        &folder,
        "export --chip chip.yaml init.txt --to hex --out pipe",
    ));
    assert!(ran.status == 0 && ran.stdout.contains("36 08"), "{}", ran.stderr);
}
