//! A sheet's cells, and CSV as one.

use regloom_spec::Span;

use crate::log::{Log, Place, Result, fault};

/// Cells that hold something, in all the sheets. Each 16 bytes of a workbook's text count as one more.
const MAX_CELLS: usize = 1_000_000;
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;
/// How far down a header is looked for, to tell the separator.
const TITLE_ROWS: usize = 200;

/// A cell that is not blank.
#[derive(Clone, Debug)]
pub struct Cell {
    pub place: Place,
    pub column: u32,
    /// How many columns it is merged over.
    pub across: u32,
    pub text: String,
}

pub type Row = Vec<Cell>;

/// Counts what a file expands to.
#[derive(Default)]
pub struct Room(usize);

impl Room {
    fn take(&mut self, cells: usize) -> Result<()> {
        self.0 += cells;
        if self.0 > MAX_CELLS { fault(Place::File, "the table passes the limit of 1,000,000 cells") } else { Ok(()) }
    }
}

pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}

/// A workbook's sheet as it is read. Rows and columns count from 0.
#[derive(Default)]
pub struct Sheet {
    pub name: String,
    rows: Vec<(u32, Row)>,
}

impl Sheet {
    pub fn new(name: String) -> Self {
        Self { name, rows: Vec::new() }
    }

    pub fn put(&mut self, (row, column): (u32, u32), across: u32, text: &str, room: &mut Room) -> Result<()> {
        room.take(1 + text.len() / 16)?;
        if row >= MAX_ROWS || column >= MAX_COLUMNS {
            return fault(Place::File, "a cell lies past the limit of 1,048,576 rows and 16,384 columns");
        }
        let text = trimmed(text);
        if text.is_empty() {
            return Ok(());
        }
        let cell = Cell { place: Place::File, column, across, text: text.into() };
        match self.rows.last_mut() {
            Some((last, cells)) if *last == row => cells.push(cell),
            Some((last, _)) if *last > row => return fault(Place::File, "the workbook's rows are out of order"),
            last => {
                room.take((row - last.map_or(0, |it| it.0)) as usize / 8 + 2)?;
                self.rows.push((row, vec![cell]));
            }
        }
        Ok(())
    }

    /// Spells the sheet out with a line for each row, so that messages can show it.
    pub fn into_rows(mut self, log: &mut Log) -> Vec<Row> {
        let (mut text, mut line, mut spans) = (String::new(), 0, Vec::new());
        for (row, cells) in &self.rows {
            text.extend(std::iter::repeat_n('\n', (row - line) as usize));
            line = *row;
            let mut column = 1;
            for cell in cells {
                let start = text.len();
                text.extend(cell.text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }));
                let len = text[start..].chars().count() as u32;
                text.push_str(" | ");
                spans.push((column, len));
                column += len + 3;
            }
        }
        let file = log.sources.add(format!("{}[{}]", log.file_name, self.name), None, text);
        let cells = self.rows.iter_mut().flat_map(|(row, cells)| cells.iter_mut().map(|cell| (*row + 1, cell)));
        for ((line, cell), (column, len)) in cells.zip(spans) {
            cell.place = Place::Cell(Span { file, line, column, len }, cell.column);
        }
        self.rows.into_iter().map(|(_, cells)| cells).collect()
    }
}

/// The rows of CSV, with the separator under which a row gets the best `score` as a header.
pub fn of_text(text: &str, score: impl Fn(&Row) -> usize, log: &mut Log) -> Result<Vec<Row>> {
    let start = &text[..text.floor_char_boundary(64 << 10)];
    let best = |separator: &u8| {
        let rows = records(start, *separator).take(TITLE_ROWS).map_while(Result::ok);
        rows.map(|row| score(&row)).max().unwrap_or(0)
    };
    // Of equals, the last is taken.
    let separator = b" \x1f#!&~^:|\t;,".iter().copied().max_by_key(best).unwrap_or(b',');
    let rows: Vec<Row> = records(text, separator).collect::<Result<_>>()?;
    let columns = rows.iter().max_by_key(|row| row.len()).map_or(0, Vec::len);
    for cell in rows.iter().flatten() {
        let is_like_a_row = |line: &str| columns > 2 && line.matches(char::from(separator)).count() + 1 >= columns;
        if cell.text.lines().skip(1).any(is_like_a_row) {
            log.warn(cell.place, "this cell takes in lines that look like rows; see that its quotes are closed");
        }
    }
    if let Some(last) = rows.last().and_then(|row| row.last())
        && let Place::Column(offset, _) = last.place
        && last.text.contains('\n')
        && text[offset..].matches('"').count() % 2 == 1
    {
        return fault(last.place, "this quote is never closed");
    }
    Ok(rows)
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = Result<Row>> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let mut room = Room::default();
    let rows = reader.into_records().map(move |record| {
        let record = record.or_else(|error| fault(Place::File, format!("this is not CSV: {error}")))?;
        let after_last = record.position().map_or(0, |position| position.byte() as usize);
        let offset = after_last + text.bytes().skip(after_last).take_while(|byte| *byte == b'\n').count();
        room.take(1 + record.len() / 16)?;
        let mut row = Row::new();
        for (text, column) in record.iter().map(unquoted).zip(0..).filter(|(text, _)| !text.is_empty()) {
            room.take(1)?;
            row.push(Cell { place: Place::Column(offset, column), column, across: 1, text: text.into() });
        }
        Ok(row)
    });
    rows.filter(|row: &Result<Row>| !row.as_ref().is_ok_and(Vec::is_empty))
}

/// Without the quotes of `="07"`, which keeps a spreadsheet from changing a value, or of a cell after a space.
fn unquoted(text: &str) -> &str {
    let text = trimmed(text);
    let inner = text.strip_prefix('=').unwrap_or(text).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).map_or(text, trimmed)
}
