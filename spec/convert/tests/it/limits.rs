//! Files that expand without end, and files that are damaged.

use crate::device_driver::{DDSL, DSL, TOML, YAML};
use crate::workbooks::{ods, xlsx};
use crate::{rdl, refuses, run, svd};

#[test]
fn a_workbook_cannot_expand_without_end() {
    refuses("a.xlsx", xlsx(&" ".repeat(33 << 20)), &["32 MiB"]);
    refuses("a.xlsx", xlsx(&"<b>".repeat(1_000)), &["100 levels"]);
    refuses("a.xlsx", xlsx(r#"<row r="4000000000"><c><v>1</v></c></row>"#), &["1,048,576 rows"]);
    let cell = r#"<table-cell number-columns-repeated="16000"><p>x</p></table-cell>"#;
    refuses(
        "a.ods",
        ods(&format!(r#"<table-row number-rows-repeated="1000000">{cell}</table-row>"#)),
        &["1,000,000 cells"],
    );
}

#[test]
fn a_map_cannot_expand_without_end() {
    let device = |inside: &str| {
        format!(
            "<device><peripherals><peripheral><name>P</name><baseAddress>0</baseAddress>{inside}</peripheral></peripherals></device>"
        )
    };
    let cluster =
        "<cluster><name>C%s</name><dim>4000</dim><dimIncrement>1</dimIncrement><addressOffset>0</addressOffset>";
    refuses("a.svd", device(&(cluster.repeat(4) + &"</cluster>".repeat(4))), &["500,000 items"]);
    refuses("a.svd", device(&(cluster.replace("4000", "4000000000") + "</cluster>")), &["4096 elements"]);
    let cycle =
        r#"<register derivedFrom="B"><name>A</name></register><register derivedFrom="A"><name>B</name></register>"#;
    refuses("a.svd", device(cycle), &["refers to itself"]);
    refuses("a.svd", r#"<!DOCTYPE d [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><device>&b;</device>"#, &["entities"]);
    refuses("a.dsl", "block A { ref B = block A { } }", &["refers to itself"]);
    refuses("a.rdl", "addrmap a { a inner; };", &["refers to itself"]);
    let doubled = String::from_iter((0..25).map(|at| format!("regfile r{} {{ r{at} a, b; }};", at + 1)));
    refuses("a.rdl", format!("reg r0 {{ field {{}} f; }}; {doubled} addrmap t {{ r25 x; }};"), &["500,000 items"]);
    let aliases = String::from_iter((0..25).map(|at| format!("a{}: &a{0} [*a{at}, *a{at}]\n", at + 1)));
    refuses("a.yaml", format!("a0: &a0 x\n{aliases}"), &["limit"]);
}

#[test]
fn a_damaged_file_gives_a_spec_or_an_error() {
    let table = "Address,Register,Bits,Field,Access,Reset,Values\n0x1A,CTRL,7:4,GAIN,RW,3,0=A;1=B\n,,0,EN,R,1\n";
    let samples = [
        ("a.csv", table),
        ("a.svd", svd::SVD),
        ("a.rdl", rdl::RDL),
        ("a.yaml", YAML),
        ("a.toml", TOML),
        ("a.dsl", DSL),
        ("a.ddsl", DDSL),
    ];
    let pieces = ["", "0", "9", "-", "99999999999999999999", "é", "\"", ",", "\n", "{", "}", "[", ":", "<", "x"];
    let (mut random, mut converted) = (fastrand::Rng::with_seed(1), 0);
    for (name, sample) in samples.iter().cycle().take(1_050) {
        let mut text = (*sample).to_owned();
        let start = random.usize(..text.len() - 3);
        text.replace_range(start..start + random.usize(..3), pieces[random.usize(..pieces.len())]);
        match run(name, &text) {
            Ok(_) => converted += 1,
            Err(report) => {
                assert!(report.error_count() > 0 && !report.to_string().contains("cannot hold"), "{text}\n{report}")
            }
        }
    }
    assert!(converted > 100, "{converted}");
}
