//! Tables of registers, as spreadsheets save them.

mod cells;
mod columns;
mod grid;
mod header;
mod registers;
mod workbook;

use self::grid::Row;
use self::header::{Header, Role};
use crate::Options;
use crate::log::{Log, Place, Result, fault};
use crate::map::Map;

pub fn read_text(text: &str, options: &Options, log: &mut Log) -> Result<Map> {
    let rows = grid::of_text(text, |row| Header::of(row).map_or(0, |header| header.score()), log)?;
    read(vec![rows], options, log)
}

pub fn read_workbook(bytes: &[u8], options: &Options, log: &mut Log) -> Result<Map> {
    let sheets = workbook::sheets(bytes, log)?.into_iter().map(|sheet| sheet.into_rows(log)).collect();
    read(sheets, options, log)
}

fn read(sheets: Vec<Vec<Row>>, options: &Options, log: &mut Log) -> Result<Map> {
    let (mut map, mut has_table) = (Map::default(), false);
    for rows in &sheets {
        let mut tables = Vec::<(Header, Vec<&Row>)>::new();
        let mut title = Vec::new();
        for row in rows {
            log.spend(row[0].place, 1)?;
            // Only a row without a number in the place of an address can be another header.
            let address = tables.last().and_then(|(header, _)| header.cell(row, Role::Address));
            let may_be_header =
                tables.is_empty() || address.is_some_and(|cell| !cell.text.starts_with(char::is_numeric));
            let is_rule = row.len() > 1
                && row.iter().all(|cell| cell.text.len() > 2 && cell.text.chars().all(|c| "-:=".contains(c)));
            match (may_be_header.then(|| Header::of(row)).flatten(), tables.last_mut()) {
                (Some(header), Some((last, _))) if header.is_like(last) => {}
                (Some(header), _) => tables.push((header, Vec::new())),
                (None, _) if is_rule => {}
                (None, Some((_, rows))) => rows.push(row),
                (None, None) => title.push(row[0].place),
            }
        }
        if tables.is_empty() {
            title
                .first()
                .into_iter()
                .filter(|_| sheets.len() > 1)
                .for_each(|at| log.left_out(*at, "this sheet, which has no header,"));
            continue;
        }
        has_table = true;
        title.into_iter().for_each(|place| log.note(place, "this row is above the header, and is not carried over"));
        for (header, rows) in tables {
            registers::read(header, &rows, options, &mut map, log)?;
        }
    }
    if !has_table {
        let help = "a table needs a header with `Address`, and `Register`, `Name` or `Field`";
        return fault(
            Place::File,
            format!("this is not SVD, SystemRDL, a device-driver manifest or a table of registers; {help}"),
        );
    }
    Ok(map)
}
