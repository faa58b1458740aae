//! Files as people save and split them.

use std::fs;

use regloom_spec::{Chip, yaml_scalar};

const SPEC: &str = "format: 1\nchip: demo\ndoc: 显示控制器的寄存器说明，包括命令和参数。\ncommands:\n  A:\n    address: 1Ah\n    access: rw\n";

#[test]
fn every_way_of_saving_reads_the_same() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{SPEC}");
    let saved = [
        marked.clone().into_bytes(),
        SPEC.replace('\n', "\r\n").into_bytes(),
        SPEC.replace('\n', "\r").into_bytes(),
        SPEC.replace('\n', "\n\n").into_bytes(),
        SPEC.replace("1Ah", "1aH").replace("rw", "RW").into_bytes(),
        format!("My chip\n---\n{SPEC}...\n").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SPEC, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        encoding_rs::GBK.encode(SPEC).0.into_owned(),
    ];
    for (index, bytes) in saved.iter().enumerate() {
        let chip = Chip::parse("demo.yaml", bytes).unwrap();
        assert_eq!(chip.about.doc, "显示控制器的寄存器说明，包括命令和参数。", "variant {index}");
        assert_eq!((chip.commands[0].address, chip.commands[0].access.name()), (0x1A, "rw"));
        assert_eq!(chip.warnings.iter().any(|warning| warning.message.contains("GBK")), index == saved.len() - 1);
    }
}

#[test]
fn a_line_in_another_encoding_spoils_no_other() {
    let chip = Chip::parse("demo.yaml", [SPEC.as_bytes(), b"# f\xfcr\n"].concat()).unwrap();
    assert_eq!(chip.about.doc, "显示控制器的寄存器说明，包括命令和参数。");
    assert!(chip.warnings[0].message.contains("not UTF-8"));
}

#[test]
fn includes_merge_pages_and_lists() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("more")).unwrap();
    write("chip.yaml", "format: 1\nchip: demo\ninclude: [more/a.yaml]\nunknowns: [one]");
    write("more/a.yaml", "include: b.yaml\nunknowns: [two]\npages: {P: {number: 1, commands: {A: {address: 1}}}}");
    write("more/b.yaml", "pages: {P: {number: 01h, commands: {B: {address: 2}}}}");
    let chip = Chip::load(folder.path().join("chip.yaml")).unwrap();
    assert_eq!(
        chip.commands.iter().map(|each| (each.page, each.address)).collect::<Vec<_>>(),
        [(Some(1), 1), (Some(1), 2)]
    );
    assert_eq!(chip.unknowns, ["one", "two"]);
    assert_eq!(chip.sources.iter().filter_map(|file| file.path()).count(), 3);

    write("more/b.yaml", "pages: {P: {number: 1, commands: {A: {address: 2}}}}");
    let report = Chip::load(folder.path().join("chip.yaml")).unwrap_err().to_string();
    assert!(report.contains("the key `A` is repeated") && report.contains("b.yaml:1:35"), "{report}");
}

#[test]
fn quoted_text_reads_back_in_both_parsers() {
    for text in [
        "plain",
        "a, b",
        "No",
        "007",
        "x: y",
        "a # b",
        "'\"\\",
        "two\nlines",
        "SC[7:0]",
        "~",
        "é\u{2028}\u{7}z",
        "- a",
        "a:",
    ] {
        let yaml = format!("format: 1\nchip: demo\ncommands: {{A: {{address: 1, doc: {}}}}}", yaml_scalar(text));
        assert_eq!(Chip::parse("demo.yaml", &yaml).unwrap().commands[0].about.doc, text);
        assert_eq!(serde_yaml::from_str::<serde_yaml::Value>(&yaml).unwrap()["commands"]["A"]["doc"], text);
    }
}
