//! The tables that analysers export, also after a spreadsheet has saved them.

use regloom_spec::{Diagnostic, Span};

use crate::source::Source;
use crate::{Table, lines, rule};

/// Comments and titles may come before the header.
const HEADER_WITHIN: usize = 40;

pub(crate) struct Csv<'a> {
    source: &'a Source<'a>,
    delimiter: char,
    header_index: usize,
    /// The columns' names in lower case, with only their letters and digits.
    names: Vec<String>,
}

impl<'a> Csv<'a> {
    /// Finds the first line that `is_header` accepts.
    pub fn find(source: &'a Source, is_header: impl Fn(&Self) -> bool) -> Option<Self> {
        let lines = source.text.lines().take(HEADER_WITHIN).enumerate().filter(|(_, line)| line.len() < 2_000);
        // A driver's constructor lists `dc, mosi, sclk` too.
        let lines = lines.take_while(|(_, line)| !["#include", "import "].iter().any(|code| line.starts_with(code)));
        let tables = lines.flat_map(|(header_index, line)| {
            [',', ';', '\t', '|'].into_iter().filter(|delimiter| line.contains(*delimiter)).map(move |delimiter| {
                // sigrok lists its channels in a comment.
                let line =
                    line.split_once("):").filter(|_| line.starts_with("; Channels")).map_or(line, |(_, names)| names);
                let plain = |name: &str| {
                    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_lowercase()
                };
                Self { source, delimiter, header_index, names: cells(line, delimiter).into_iter().map(plain).collect() }
            })
        });
        // A comment or a title may list the columns too, but no row comes between that and the header.
        tables.filter(is_header).reduce(|first, later| {
            let mut between = source.text.lines().take(later.header_index).skip(first.header_index + 1);
            if between.any(|line| first.is_like_row(line)) { first } else { later }
        })
    }

    /// Whether a line has a cell for each column, and numbers in several.
    fn is_like_row(&self, line: &str) -> bool {
        let cells = cells(line, self.delimiter);
        let numbers = cells.iter().filter(|cell| seconds(cell, 1.0).is_some() || lines::hex(cell).is_some());
        !is_comment(line) && cells.len() >= self.width() && numbers.count() > 1
    }

    /// Warns of a row above the header, which is not read.
    pub fn report_rows_above(&self, table: &mut Table) {
        let mut above = self.source.text.lines().take(self.header_index).zip(1..);
        if let Some((line, number)) = above.find(|(line, _)| self.is_like_row(line)) {
            let span = self.source.span(number, 1, line.len());
            table.warn(rule::NOT_UNDERSTOOD, span, "the rows from here to the header are left out");
        }
    }

    /// The error for a row with more cells than there are columns, as an unquoted decimal comma makes.
    /// `is_exact` counts empty cells at its end too.
    pub fn surplus(&self, cells: &[&str], is_exact: bool, span: Span) -> Option<Diagnostic> {
        let is_surplus = cells.get(self.width()..)?.iter().any(|cell| is_exact || !cell.is_empty());
        is_surplus.then(|| {
            let message = format!("this row has {} cells under {} names", cells.len(), self.width());
            let help = "a decimal comma needs quotes around its cell, or `;` between the cells";
            rule::error(rule::NOT_UNDERSTOOD, span, message).with_help(help)
        })
    }

    /// Whether commas part the cells and no time has a point, so that a decimal comma may be cutting each in two.
    pub fn may_split_times(&self) -> bool {
        let Some((column, _)) = self.time_column().filter(|_| self.delimiter == ',') else { return false };
        !self.rows().any(|(cells, _)| cells.get(column).is_some_and(|cell| cell.contains(['.', ','])))
    }

    /// A row's time in seconds.
    pub fn time(&self, cells: &[&str]) -> Option<f64> {
        let (column, unit) = self.time_column()?;
        seconds(cells.get(column)?, unit)
    }

    /// Whether the names come from a comment, which leaves out the column of times.
    pub fn is_in_comment(&self) -> bool {
        self.source.text.lines().nth(self.header_index).is_some_and(is_comment)
    }

    /// The first column with one of these names, which are parted by spaces.
    pub fn column(&self, names: &str) -> Option<usize> {
        self.names.iter().position(|name| names.split(' ').any(|wanted| wanted == name))
    }

    /// The column of times, and the seconds in its unit.
    pub fn time_column(&self) -> Option<(usize, f64)> {
        let units = [
            ("times time starttime starttimes seconds timestamp", 1.0),
            ("timems milliseconds", 1e-3),
            ("timeus microseconds", 1e-6),
            ("timens nanoseconds", 1e-9),
        ];
        units.into_iter().find_map(|(names, unit)| Some((self.column(names)?, unit)))
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// The rows after the header, without blank ones, comments and repeats of the header.
    pub fn rows(&self) -> impl Iterator<Item = (Vec<&'a str>, Span)> {
        let mut lines = self.source.text.lines().enumerate().skip(self.header_index);
        let header = lines.next().map_or("", |(_, header)| header);
        let is_row =
            move |line: &str| line.trim() != header.trim() && !is_comment(line) && line.contains(char::is_alphanumeric);
        let rows = lines.filter(move |(_, line)| is_row(line));
        rows.map(|(index, line)| (cells(line, self.delimiter), self.source.span(index + 1, 1, line.len())))
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.starts_with("; ")
}

fn cells(line: &str, delimiter: char) -> Vec<&str> {
    // A lone quote is a character in the ASCII radix.
    let has_quoting = line.matches('"').count().is_multiple_of(2);
    let mut is_quoted = false;
    let parts = line.split(|c| {
        is_quoted ^= c == '"' && has_quoting;
        c == delimiter && !is_quoted
    });
    parts
        .map(str::trim)
        .map(|cell| cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell))
        .collect()
}

/// A pin's level, as analysers, scripts and spreadsheets write it.
pub(crate) fn level(cell: &str) -> Option<bool> {
    let is_among = |names: [&str; 3]| names.iter().any(|name| cell.eq_ignore_ascii_case(name));
    match cell {
        "0" => Some(false),
        "1" => Some(true),
        _ if is_among(["false", "low", "l"]) => Some(false),
        _ if is_among(["true", "high", "h"]) => Some(true),
        _ => number(cell).filter(|level| [0.0, 1.0].contains(level)).map(|level| level == 1.0),
    }
}

/// A number of `unit` seconds, or a time of day with or without its date, as in `2024-01-31T12:00:00.5+01:00`.
fn seconds(cell: &str, unit: f64) -> Option<f64> {
    number(cell).map(|time| time * unit).or_else(|| {
        let (date, time) = cell.split_once(['T', 't', ' ']).unwrap_or(("2020-01-01", cell));
        let (time, zone) = time.split_at(time.find(['Z', 'z', '+', '-']).unwrap_or(time.len()));
        let whole = |text: &str| text.parse::<u16>().ok().map(i64::from);
        let [year, month, day] = date.split('-').map(whole).collect::<Option<Vec<_>>>()?.try_into().ok()?;
        let [hour, minute, second] = Vec::from_iter(time.trim().split(':')).try_into().ok()?;
        let offset = match zone.split_at_checked(1) {
            Some((sign @ ("+" | "-"), offset)) => {
                let digits = whole(&format!("{:0<4}", offset.replace(':', "")))?;
                (digits / 100 * 60 + digits % 100) * if sign == "+" { 1 } else { -1 }
            }
            _ => 0,
        };
        // With years that start in March, the leap day comes last. A recent origin keeps a float's digits for the fraction.
        let (year, month) = (year - i64::from(month < 3), (month + 9) % 12);
        let days = (year - 2020) * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
        let minutes = (days * 24 + whole(hour)?) * 60 + whole(minute)? - offset;
        Some(minutes as f64 * 60.0 + number(second)?)
    })
}

/// A number, with a decimal point or a decimal comma.
pub(crate) fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

pub(crate) const DATA_COLUMN: &str = "mosi sda sdi din si sdin";
pub(crate) const LEVEL_COLUMN: &str = "dc dcx rs a0 cd";
