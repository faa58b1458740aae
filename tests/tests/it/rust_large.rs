//! A chip so large that its crate has crates inside. To its user it is one crate like any other.

use std::fmt::Write;
use std::fs;

use regloom_codegen::{Generator, Language, Runtime};
use regloom_spec::Document;
use regloom_tests::{root, run};

use crate::specs;

/// `programs/large.yaml`, with so many more commands.
fn chip(more: usize) -> Document {
    let mut spec = fs::read_to_string(root().join("tests/programs/large.yaml")).unwrap();
    for index in 0..more {
        let fields = if index % 100 == 0 { "{MODE: {enum: Mode}}" } else { "{}" };
        let address = 0x1000 + index;
        writeln!(spec, "  R{index}: {{address: {address}, layout: 'xxxxxx MODE[1:0]', reset: 01h, fields: {fields}}}")
            .unwrap();
    }
    regloom_codegen::parse("large.yaml", spec).unwrap()
}

#[test]
fn it_is_used_and_documented_as_one_crate() {
    let project = specs::rust_project("large", &[chip(501)], Runtime::Embedded);
    assert!(project.path("out/rust/large/crates/part3/src/lib.rs").exists());
    project.write("src/main.rs", &fs::read_to_string(root().join("tests/programs/large.rs")).unwrap());
    let traffic = "0011\nwait 5 ms\n11F4 02\n1000 01\n0052 01\n0053 2C\n0060 49\n0011\nwait 5 ms\n";
    assert_eq!(run(&mut project.cargo("run")), format!("{traffic}R500 {{ mode: Fast }}\n"));
    run(&mut project.cargo("clippy --workspace -- -D warnings -D missing_docs"));

    run(project.cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    let page = |name: &str| fs::read_to_string(project.path("../target/doc/large").join(name)).unwrap();
    assert!(page("struct.R500.html").contains("href=\"enum.Mode.html\""));
    assert!(page("struct.Status.html").contains("href=\"struct.Slpout.html\""));
    assert!(page("sequences/index.html").contains("WAKE"));
    assert!(!page("struct.Trim.html").contains("Bytes1"));
}

#[test]
fn a_chip_that_shrinks_leaves_no_part_behind() {
    let out = tempfile::tempdir().unwrap();
    for (more, is_split) in [(501, true), (400, false)] {
        Generator::new().document(&chip(more)).only(&[Language::named("rust").unwrap()]).write(out.path()).unwrap();
        assert_eq!(out.path().join("rust/large/crates").exists(), is_split);
    }
}
