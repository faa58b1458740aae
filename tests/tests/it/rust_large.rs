//! A large chip comes in files of readable size. To its user, all of it is at the root of one crate.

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
    for file in fs::read_dir(project.path("out/rust/large/src")).unwrap().map(|entry| entry.unwrap().path()) {
        assert!(fs::read_to_string(&file).unwrap().lines().count() < 1_100, "{}", file.display());
    }
    let uses: String = (0..501).map(|index| format!("const _: large::R{index} = large::R{index}::RESET;\n")).collect();
    project.write("src/main.rs", &(fs::read_to_string(root().join("tests/programs/large.rs")).unwrap() + &uses));
    let traffic = "0011\nwait 5 ms\n11F4 02\n1000 01\n0052 01\n0053 2C\n0060 49\n0011\nwait 5 ms\n";
    assert_eq!(run(&mut project.cargo("run")), format!("{traffic}R500 {{ mode: Fast }}\n"));
    run(&mut project.cargo("clippy --workspace -- -D warnings -D missing_docs"));

    run(project.cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    let page = |name: &str| fs::read_to_string(project.path("../target/doc/large").join(name)).unwrap();
    assert!(page("struct.R500.html").contains("href=\"enum.Mode.html\""));
    assert!(page("struct.Status.html").contains("href=\"struct.Slpout.html\""));
    assert!(page("sequences/index.html").contains("WAKE"));
}

#[test]
fn a_chip_that_shrinks_leaves_no_part_behind() {
    let out = tempfile::tempdir().unwrap();
    for (more, is_split) in [(100, true), (1, false)] {
        Generator::new().document(&chip(more)).only(&[Language::named("rust").unwrap()]).write(out.path()).unwrap();
        assert_eq!(out.path().join("rust/large/src/commands_part_2.rs").exists(), is_split);
        assert_eq!(out.path().join("rust/large/src/commands.rs").exists(), !is_split);
    }
}

#[test]
fn no_name_in_a_spec_collides_with_a_file() {
    let names = ["lib", "mod", "con", "enums", "values", "sequences", "every_page", "page_0", "gaps", "mask"];
    let mut spec = "format: 1\nchip: commands\npages:\n".to_owned();
    for (number, name) in names.iter().enumerate() {
        let command = "{address: 1, layout: 'xxxxxx F[1:0]', fields: {F: {range: [0, 2..3]}}}";
        writeln!(spec, "  {name}: {{number: {number}, commands: {{{}: {command}}}}}", name.to_uppercase()).unwrap();
    }
    let document = regloom_codegen::parse("commands.yaml", spec).unwrap();
    let project = specs::rust_project("file-names", &[document], specs::shared_runtime());
    project.write(
        "src/lib.rs",
        "pub use commands::{Con, Enums, EveryPage, Gaps, Lib, Mask, Mod, Page0, Sequences, Values};",
    );
    run(&mut project.cargo("clippy --workspace -- -D warnings"));
}
