//! `regloom convert`. The formats have their own tests in `spec/convert`.

use std::fs::{self, File};

use crate::manual::blocks;
use crate::{command, finish, regloom_in};

#[test]
fn the_page_on_converting_is_true() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("light.csv"), &blocks("docs/convert.md", "csv")[0]).unwrap();
    let session = &blocks("docs/convert.md", "console")[0];
    let (line, output) = session.strip_prefix("$ regloom ").unwrap().split_once('\n').unwrap();
    assert_eq!(regloom_in(&folder, line).stdout, output);

    assert_eq!(regloom_in(&folder, "convert light.csv --out light.yaml").status, 0);
    assert_eq!(regloom_in(&folder, "check light.yaml").stdout, "light.yaml: ok\n");
    fs::write(folder.path().join("light.yaml"), "mine").unwrap();
    assert_eq!(regloom_in(&folder, "convert light.csv --out light.yaml").status, 1);
    assert_eq!(fs::read_to_string(folder.path().join("light.yaml")).unwrap(), "mine");
}

#[test]
fn a_doubtful_table_writes_nothing_until_an_option_settles_it() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("table");
    fs::write(&table, "Address;Name\n0x0F;A\n10;B\n").unwrap();
    let run = |line| finish(command(&folder, line).stdin(File::open(&table).unwrap()));
    let ran = run("convert - --out spec.yaml");
    assert!(ran.status == 1 && ran.stderr.contains("<stdin>:3:1"), "{}", ran.stderr);
    assert!(!folder.path().join("spec.yaml").exists());

    let spec = run("convert - --radix hex --width 16 --byte-order little --name mine").stdout;
    for line in ["chip: mine", "address: 10h", "row_bits: 16", "byte_order: little"] {
        assert!(spec.contains(line), "{spec}");
    }
    assert_eq!(run("convert - --width 12").status, 2);
}
