//! What users have written goes on working: with a later regloom, and with a spec that has grown.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regloom_codegen::{Generator, Language};
use regloom_spec::Document;
use regloom_tests::{root, run, tool};

use crate::specs;

/// What a C program prints, with the headers of these documents.
fn run_c(program: &Path, documents: &[Document]) -> Option<String> {
    let (compiler, folder) = (tool("gcc")?, tempfile::tempdir().unwrap());
    let generator = documents.iter().fold(Generator::new(), Generator::document);
    generator.only(&[Language::named("c").unwrap()]).write(folder.path()).unwrap();
    let options = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-Ic", "-o", "program"];
    run(Command::new(compiler).args(options).arg(program).current_dir(&folder));
    Some(run(&mut Command::new(folder.path().join("program"))))
}

#[test]
fn the_c_program_of_0_1_sends_the_same_traffic() {
    let release = root().join("tests/compat/v0.1");
    let documents = ["glass.yaml", "sensor.yaml", "indexed.yaml"];
    let documents = documents.map(|name| regloom_codegen::load(release.join(name)).unwrap());
    let Some(traffic) = run_c(&release.join("program.c"), &documents) else { return };
    let expected = fs::read_to_string(release.join("traffic.txt")).unwrap();
    let expected = expected.lines().filter(|line| !line.starts_with('#'));
    assert_eq!(Vec::from_iter(traffic.lines()), Vec::from_iter(expected));
}

fn yaml_below(path: PathBuf) -> String {
    match fs::read_dir(&path) {
        Ok(entries) => entries.map(|entry| yaml_below(entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "yaml") => fs::read_to_string(path).unwrap(),
        Err(_) => String::new(),
    }
}

#[test]
fn the_specs_of_0_2_open() {
    let files = Vec::from_iter(fs::read_dir(root().join("tests/compat/v0.2")).unwrap().map(|it| it.unwrap().path()));
    assert!(files.len() > 5);
    files.iter().for_each(|file| drop(regloom_codegen::load(file).unwrap()));
}

/// A new key is used in the folder of the release that adds it.
#[test]
fn every_key_of_the_format_is_guarded() {
    let yaml = yaml_below(root().join("tests/compat"));
    let used = BTreeSet::from_iter(yaml.split([' ', '\n', '{']).filter_map(|word| word.strip_suffix(':')));
    let schema = regloom_spec::json_schema();
    let records = schema["definitions"].as_object().unwrap().values();
    let keys = BTreeSet::from_iter(records.flat_map(|record| record["properties"].as_object().unwrap().keys()));
    assert!(keys.len() > 100);
    assert_eq!(Vec::from_iter(keys.into_iter().filter(|key| !used.contains(key.as_str()))), [""; 0]);
}

/// `DEPTH` gains a value, and with it its last free code; the two reserved bits become a field.
#[test]
fn a_new_field_and_enum_value_break_no_program() {
    let spec = |layout: &str, more_values: &str| {
        let fields = format!("{{DEPTH: {{enum: {{Low: 0, Middle: 1, High: 2{more_values}}}}}}}");
        let command = format!("{{address: 3Ah, access: rw, reset: 01h, layout: '{layout}', fields: {fields}}}");
        regloom_codegen::parse("growing.yaml", format!("format: 1\nchip: growing\ncommands: {{MODE: {command}}}"))
    };
    let programs = root().join("tests/programs");
    for document in [spec("FAST 00 xxx DEPTH[1:0]", ""), spec("FAST GAIN[1:0] xxx DEPTH[1:0]", ", Deepest: 3")] {
        let documents = [document.unwrap()];
        let project = specs::rust_project("growth", &documents, specs::shared_runtime());
        project.write("src/main.rs", &fs::read_to_string(programs.join("growth.rs")).unwrap());
        assert_eq!(run(&mut project.cargo("run")), "3A 82\nhigh\n");
        assert!(run_c(&programs.join("growth.c"), &documents).is_none_or(|output| output == "3A 82\nhigh\n"));
    }
}
