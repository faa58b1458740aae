//! The sheets of an xlsx or ods file. Only cells that hold something are made, and each is counted first.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::grid::{Room, Sheet, trimmed};
use crate::log::{Log, Place, Result, fault};
use crate::xml::{self, Element};

/// In all the parts that are read.
const MAX_UNPACKED: u64 = 32 << 20;
const MAX_SHEETS: usize = 256;

struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    left: u64,
}

impl Archive<'_> {
    /// A part that is absent reads as an empty one.
    fn text(&mut self, name: &str) -> Result<String> {
        let part = match self.zip.by_name(name) {
            Ok(part) => part,
            Err(zip::result::ZipError::FileNotFound) => return Ok("<absent/>".into()),
            Err(error) => return fault(Place::File, format!("cannot unpack {name}: {error}")),
        };
        let mut bytes = Vec::new();
        if let Err(error) = part.take(self.left + 1).read_to_end(&mut bytes) {
            return fault(Place::File, format!("cannot unpack {name}: {error}"));
        }
        let Some(left) = self.left.checked_sub(bytes.len() as u64) else {
            return fault(Place::File, "the workbook unpacks to more than the limit of 32 MiB");
        };
        self.left = left;
        let mut text = String::from_utf8(bytes).or_else(|_| fault(Place::File, format!("{name} is not UTF-8")))?;
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        Ok(text)
    }
}

fn parse(text: &str) -> Result<Element<'_>> {
    xml::parse(text, &["span", "a", "s", "tab", "line-break"], |_| Place::File)
}

pub fn sheets(bytes: &[u8], log: &mut Log) -> Result<Vec<Sheet>> {
    let zip = ZipArchive::new(Cursor::new(bytes));
    let zip = zip.or_else(|error| fault(Place::File, format!("this zip file is damaged: {error}")))?;
    let mut archive = Archive { zip, left: MAX_UNPACKED };
    if archive.zip.index_for_name("xl/workbook.xml").is_some() {
        xlsx(&mut archive, log)
    } else if archive.zip.index_for_name("content.xml").is_some() {
        ods(&parse(&archive.text("content.xml")?)?)
    } else {
        fault(Place::File, "this zip file is neither an xlsx nor an ods workbook")
    }
}

fn limit_sheets(count: usize) -> Result<()> {
    if count > MAX_SHEETS { fault(Place::File, "the workbook passes the limit of 256 sheets") } else { Ok(()) }
}

fn list<'e>(root: &'e Element<'e>, name: &str) -> &'e [Element<'e>] {
    root.child(name).map_or(&[], |list| &list.children)
}

fn xlsx(archive: &mut Archive<'_>, log: &mut Log) -> Result<Vec<Sheet>> {
    let link = |it: &Element<'_>| it.attribute("Id").zip(it.attribute("Target"));
    let links: HashMap<_, _> =
        parse(&archive.text("xl/_rels/workbook.xml.rels")?)?.children.iter().filter_map(link).collect();
    let strings = Vec::from_iter(parse(&archive.text("xl/sharedStrings.xml")?)?.all("si").map(rich_text));
    let formats = formats(&parse(&archive.text("xl/styles.xml")?)?);
    let book = archive.text("xl/workbook.xml")?;
    let about =
        |it: &Element<'_>| (it.attribute("name").unwrap_or_default(), it.attribute("id"), it.attribute("state"));
    let listed = Vec::from_iter(list(&parse(&book)?, "sheets").iter().take(MAX_SHEETS + 1).map(about));
    limit_sheets(listed.len())?;
    let (mut sheets, mut room) = (Vec::new(), Room::default());
    for (name, id, state) in listed {
        if state.is_some_and(|state| state != "visible") {
            log.left_out(Place::File, format!("the hidden sheet `{name}`"));
            continue;
        }
        let path = id.and_then(|id| links.get(&id)).map_or("", String::as_str);
        let text = archive.text(&path.strip_prefix('/').map_or_else(|| format!("xl/{path}"), String::from))?;
        let root = parse(&text)?;
        if root.name == "absent" {
            return fault(Place::File, format!("the sheet `{name}` is missing from the workbook"));
        }
        sheets.push(xlsx_sheet(Sheet::new(name), &root, &strings, &formats, &mut room)?);
    }
    Ok(sheets)
}

fn xlsx_sheet(
    mut sheet: Sheet,
    root: &Element<'_>,
    strings: &[String],
    formats: &[Format],
    room: &mut Room,
) -> Result<Sheet> {
    let merge = |it: &Element<'_>| {
        let range = it.attribute("ref")?;
        let (first, last) = range.split_once(':')?;
        let (first, last) = (reference(first)?, reference(last)?);
        Some((first, last.1.checked_sub(first.1)? + 1))
    };
    let merges: HashMap<_, _> = list(root, "mergeCells").iter().filter_map(merge).collect();
    let mut next_row = 0_u32;
    for cells in list(root, "sheetData") {
        let row =
            cells.attribute("r").and_then(|number| number.parse::<u32>().ok()?.checked_sub(1)).unwrap_or(next_row);
        let mut next_column = 0;
        for cell in cells.all("c") {
            let column = cell.attribute("r").and_then(|name| reference(&name)).map_or(next_column, |at| at.1);
            next_column = column + 1;
            let value = cell.child("v").map_or("", |value| value.text.trim());
            let text = match cell.attribute("t").as_deref() {
                Some("inlineStr") => cell.child("is").map(rich_text).unwrap_or_default(),
                // A program that writes a formula often leaves its value to be worked out.
                _ if value.is_empty() => cell.child("f").map_or(String::new(), |formula| format!("={}", formula.text)),
                Some("s") => match value.parse().ok().and_then(|index: usize| strings.get(index)) {
                    Some(text) => text.clone(),
                    None => return fault(Place::File, "the workbook is damaged: a cell's text is missing"),
                },
                None | Some("n") => {
                    let style = cell.attribute("s").and_then(|index| formats.get(index.parse::<usize>().ok()?));
                    style.copied().unwrap_or(Format::Digits(0)).show(value)
                }
                Some("d") => format!("the date {value}"),
                Some(_) => value.into(),
            };
            if !text.is_empty() {
                sheet.put((row, column), merges.get(&(row, column)).copied().unwrap_or(1), &text, room)?;
            }
        }
        next_row = row.saturating_add(1);
    }
    Ok(sheet)
}

/// The row and column of `B7`.
fn reference(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).filter(|at| *at <= 5)?);
    let column = letters.bytes().fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

fn rich_text(text: &Element<'_>) -> String {
    let runs = text.all("t").chain(text.all("r").filter_map(|run| run.child("t")));
    String::from_iter(runs.map(|run| run.text.as_str())).replace("_x000D_", "")
}

/// How a number is shown, which tells what was typed.
#[derive(Clone, Copy)]
enum Format {
    /// With at least this many.
    Digits(usize),
    Time,
    Date,
}

impl Format {
    fn show(self, value: &str) -> String {
        let Ok(number) = value.parse::<f64>() else { return value.into() };
        match self {
            Self::Digits(digits) if number.fract() == 0.0 && number.abs() < 1e15 => {
                format!("{:0digits$}", number as i64)
            }
            // A spreadsheet keeps 15 digits, so a longer number is not what was typed.
            Self::Digits(_) if number.fract() == 0.0 => format!("{number:e} (rounded)"),
            Self::Digits(_) => value.into(),
            Self::Date => format!("the date {value}"),
            Self::Time => {
                let seconds = (number * 86_400.0).round() as u64;
                format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
        }
    }
}

fn formats(styles: &Element<'_>) -> Vec<Format> {
    let own = |format: &Element<'_>| {
        let code = format.attribute("formatCode")?.to_ascii_lowercase();
        let unquoted = String::from_iter(code.split('"').step_by(2)).replace("[red]", "");
        let kind = match unquoted.as_str() {
            code if code.contains(':') => Format::Time,
            code if code.contains(['d', 'y', 'm']) => Format::Date,
            code => Format::Digits(if code.bytes().all(|digit| digit == b'0') { code.len().min(64) } else { 0 }),
        };
        Some((format.attribute("numFmtId")?.parse::<u32>().ok()?, kind))
    };
    let own: HashMap<_, _> = list(styles, "numFmts").iter().filter_map(own).collect();
    let of_style = |style: &Element<'_>| match style.attribute("numFmtId").and_then(|id| id.parse().ok()).unwrap_or(0) {
        id if own.contains_key(&id) => own[&id],
        18..=21 | 32 | 33 | 45..=47 => Format::Time,
        14..=17 | 22 | 27..=36 | 50..=58 => Format::Date,
        _ => Format::Digits(0),
    };
    list(styles, "cellXfs").iter().map(of_style).collect()
}

fn ods(root: &Element<'_>) -> Result<Vec<Sheet>> {
    let Some(book) = root.child("body").and_then(|body| body.child("spreadsheet")) else {
        return fault(Place::File, "this document is not a spreadsheet");
    };
    limit_sheets(book.all("table").count())?;
    let mut room = Room::default();
    let read = |table: &Element<'_>| {
        let mut sheet = Sheet::new(table.attribute("name").unwrap_or_default());
        ods_rows(table, &mut 0, &mut sheet, &mut room).map(|()| sheet)
    };
    book.all("table").map(read).collect()
}

fn ods_rows(group: &Element<'_>, row: &mut u32, sheet: &mut Sheet, room: &mut Room) -> Result<()> {
    let count = |element: &Element<'_>, name: &str| {
        element.attribute(name).map_or(1, |count| count.parse::<u32>().unwrap_or(u32::MAX).max(1))
    };
    for element in &group.children {
        if element.name != "table-row" {
            ods_rows(element, row, sheet, room)?;
            continue;
        }
        let (mut cells, mut column) = (Vec::new(), 0_u32);
        for cell in &element.children {
            let end = column.saturating_add(count(cell, "number-columns-repeated"));
            let text = if cell.name == "table-cell" { ods_text(cell) } else { String::new() };
            if !trimmed(&text).is_empty() {
                cells.push((column..end.max(column.saturating_add(1)), count(cell, "number-columns-spanned"), text));
            }
            column = end;
        }
        let end = row.saturating_add(count(element, "number-rows-repeated"));
        if end == u32::MAX || column == u32::MAX {
            return fault(Place::File, "a cell is repeated past the limit of 1,048,576 rows and 16,384 columns");
        }
        for row in (*row..end).take_while(|_| !cells.is_empty()) {
            for (columns, across, text) in &cells {
                columns.clone().try_for_each(|column| sheet.put((row, column), *across, text, room))?;
            }
        }
        *row = end;
    }
    Ok(())
}

fn ods_text(cell: &Element<'_>) -> String {
    if let Some(time) = cell.attribute("time-value") {
        return time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":");
    }
    if let Some(date) = cell.attribute("date-value") {
        return format!("the date {date}");
    }
    let shown = Vec::from_iter(cell.all("p").map(|line| line.text.as_str())).join("\n");
    match cell.attribute("value") {
        Some(value) if shown.is_empty() || !shown.bytes().all(|it| it.is_ascii_alphanumeric()) => {
            Format::Digits(0).show(&value)
        }
        _ => shown,
    }
}
