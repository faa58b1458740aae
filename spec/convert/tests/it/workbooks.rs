use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::tables::COMMANDS;
use crate::{convert, refuses};

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Its style 1 is a time, and 2 a date.
pub fn xlsx(rows: &str) -> Vec<u8> {
    zipped(&[
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="Map" r:id="a"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", r#"<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>"#),
        ("xl/sharedStrings.xml", "<sst><si><r><t>GA</t></r><r><t>IN</t></r></si></sst>"),
        ("xl/styles.xml", r#"<styleSheet><cellXfs><xf/><xf numFmtId="20"/><xf numFmtId="16"/></cellXfs></styleSheet>"#),
        (
            "xl/s.xml",
            &format!(r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData></worksheet>"#),
        ),
    ])
}

pub fn ods(rows: &str) -> Vec<u8> {
    let table = format!(r#"<table:table table:name="Map">{rows}</table:table>"#);
    zipped(&[(
        "content.xml",
        &format!("<d><office:body><office:spreadsheet>{table}</office:spreadsheet></office:body></d>"),
    )])
}

/// A cell that starts with `<` stands as it is.
fn rows(gain: &str, [row, end, cell, close]: [&str; 4]) -> String {
    let table = format!(
        "Title\nAddress,Register,Bits,Field,Access,Reset\n0x1A,CTRL,{gain},RW,3\n,,0,EN,RW,1\n0x1B,ID,7:0,PART,R,0x60"
    );
    let spell = |text: &str| if text.starts_with('<') { text.into() } else { format!("{cell}{text}{close}") };
    table.lines().map(|line| [row, &String::from_iter(line.split(',').map(spell)), end].concat()).collect()
}

#[test]
fn xlsx_is_read_as_it_was_typed() {
    let book = |gain| xlsx(&rows(gain, ["<row>", "</row>", r#"<c t="inlineStr"><is><t>"#, "</t></is></c>"]));
    let spec = convert("map.xlsx", book(r#"<c s="1"><v>0.29444444444444445</v></c>,<c t="s"><v>0</v></c>"#));
    assert_eq!(spec.says(&["cell C3: the time `7:04:00` is read as bits 7:4"]).commands(), COMMANDS);
    refuses("map.xlsx", book(r#"<c s="2"><v>45842</v></c>,GAIN"#), &["cell C3", "map.xlsx[Map]:3", "a date"]);
}

#[test]
fn ods_is_read_as_it_was_typed() {
    let marks =
        ["<table:table-row>", "</table:table-row>", "<table:table-cell><text:p>", "</text:p></table:table-cell>"];
    let blank = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    let book = |gain| ods(&(rows(gain, marks) + blank));
    let time = r#"<table:table-cell office:time-value="PT07H04M00S"/>,G<text:span>AI</text:span>N"#;
    assert_eq!(convert("map.ods", book(time)).commands(), COMMANDS);
    let date = r#"<table:table-cell office:date-value="2025-07-04"><text:p>7-4</text:p></table:table-cell>,GAIN"#;
    refuses("map.ods", book(date), &["cell C3", "a date"]);
}
