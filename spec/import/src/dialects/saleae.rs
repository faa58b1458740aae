//! Saleae Logic's CSV exports: the SPI analyser's, Logic 2's data table, and raw digital channels.

use regloom_spec::{Diagnostic, Report};

use super::{Definition, Dialect};
use crate::capture::csv::{self, Csv, LEVEL_COLUMN};
use crate::capture::{self, Word, samples};
use crate::limits::MAX_TOKENS;
use crate::source::Source;
use crate::{Table, lines, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "saleae",
    aliases: "logic csv",
    summary: "Saleae Logic's CSV of an SPI capture",
    suits: |source| samples::find(source).map_or_else(|| find(source).is_some(), |_| !source.text.contains("sigrok")),
    read,
    ..Definition::IN_C
};

fn find<'a>(source: &'a Source) -> Option<Csv<'a>> {
    Csv::find(source, |csv| {
        csv.column("mosi").is_some() && (csv.time_column().is_some() || csv.column("packetid miso dc").is_some())
    })
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    if let Some(csv) = samples::find(source) {
        return samples::read(source, &csv, Dialect::SALEAE);
    }
    let no_header =
        || source.refuse(Diagnostic::error(None, format!("{} has no header with a MOSI column", source.name)));
    let csv = find(source).ok_or_else(no_header)?;
    let [mosi, miso, packet, kind, level] =
        ["mosi", "miso", "packetid", "type", LEVEL_COLUMN].map(|names| csv.column(names));
    let column = |at: Option<usize>| csv.rows().filter_map(move |(cells, span)| Some((*cells.get(at?)?, span)));
    let cells_of = |at| column(at).map(|(cell, _)| cell).filter(|cell| !cell.is_empty());
    let radix = match Radix::of(cells_of(mosi)) {
        Radix::Decimal if Radix::of(cells_of(miso)) == Radix::Hex => Radix::Hex,
        radix => radix,
    };
    let (mut table, mut words) = (capture::table(source, Dialect::SALEAE), Vec::new());
    csv.report_rows_above(&mut table);
    let is_short = |cell: &str| cell.len() <= 2 && cell.bytes().all(|digit| digit.is_ascii_digit());
    if radix == Radix::Decimal
        && cells_of(mosi).chain(cells_of(miso)).all(is_short)
        && let Some((_, span)) = column(mosi).find(|(cell, _)| cell.len() == 2)
    {
        let guess =
            rule::warning(rule::GUESSED, span, "nothing shows the radix of the words, so they are read as decimal");
        table.report(guess.with_help("export them as hex with `0x`"));
    }
    let (level, is_exact) = (level.filter(|_| cells_of(level).next().is_some()), csv.may_split_times());
    let (mut last_packet, mut is_selected) = (None, false);
    for (cells, span) in csv.rows() {
        if let Some(error) = csv.surplus(&cells, is_exact, span) {
            table.report(error);
            continue;
        }
        let cell = |column: Option<usize>| cells.get(column?).copied().filter(|cell| !cell.is_empty());
        let seconds = csv.time_column().map(|_| csv.time(&cells));
        let is_data = cell(level).and_then(data_level);
        match (cell(kind).map(str::to_ascii_lowercase).as_deref(), cell(mosi).and_then(|text| radix.value(text))) {
            (Some("enable"), _) => is_selected = true,
            (Some("disable"), _) => {}
            (Some("result") | None, Some(_)) if level.is_some() && is_data.is_none() => {
                table.error(rule::NOT_UNDERSTOOD, span, "this row has no level of the D/C pin, such as 0 or 1");
            }
            (Some("result") | None, Some(value)) if seconds != Some(None) => {
                let starts_transfer = std::mem::take(&mut is_selected)
                    || std::mem::replace(&mut last_packet, cell(packet)) != cell(packet);
                words.push(Word {
                    miso: cell(miso).and_then(|text| radix.value(text)),
                    is_data,
                    starts_transfer,
                    ..Word::new(value, seconds.flatten(), span)
                });
            }
            _ => table.error(rule::NOT_UNDERSTOOD, span, "this row has no time and word that can be read"),
        }
        if words.len() > MAX_TOKENS {
            return Err(
                source.refuse(Diagnostic::error(span, format!("the capture passes the limit of {MAX_TOKENS} words")))
            );
        }
    }
    capture::read(source, table, words)
}

/// The D/C pin as a level, as a word that was decoded from it, or by its meaning.
fn data_level(cell: &str) -> Option<bool> {
    csv::level(cell).or_else(|| match cell.to_ascii_lowercase().as_str() {
        "d" | "data" => Some(true),
        "c" | "cmd" | "command" => Some(false),
        word => lines::integer(word).map(|level| level.value != 0),
    })
}

/// How values without a prefix are shown.
#[derive(Clone, Copy, PartialEq)]
enum Radix {
    Decimal,
    Hex,
    /// A character, or a number in quotes for one that does not print.
    Ascii,
}

impl Radix {
    fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let is_ascii = |cell: &str| cell.starts_with(['\'', '\\']) || (cell.len() == 1 && cell.parse::<u8>().is_err());
        let is_hex = |cell: &str| {
            cell.bytes().all(|digit| digit.is_ascii_hexdigit())
                && !cell.starts_with("0b0")
                && !cell.starts_with("0b1")
                && (cell.parse::<u32>().is_err() || (cell.len() > 1 && cell.starts_with('0')))
        };
        let signs = cells
            .filter(|cell| !cell.is_empty())
            .filter_map(|cell| if is_ascii(cell) { Some(Self::Ascii) } else { is_hex(cell).then_some(Self::Hex) });
        signs.reduce(|radix, sign| if sign == Self::Ascii { sign } else { radix }).unwrap_or(Self::Decimal)
    }

    fn value(self, cell: &str) -> Option<u32> {
        // "ASCII & Hex" has the number in brackets.
        let cell = cell.rsplit_once(" (").and_then(|(_, hex)| hex.strip_suffix(')')).unwrap_or(cell);
        let number = match (self, cell.as_bytes()) {
            (_, b"COMMA") => b','.into(),
            (_, b"' '") => b' '.into(),
            (Self::Ascii, [character]) => (*character).into(),
            (Self::Ascii, [b'\\', ..]) => crate::c::token::unescape(cell, 2)?.first()?.1.into(),
            (Self::Hex, _) => lines::hex(cell)?,
            _ => lines::integer(&cell.replace(['\'', ' '], ""))?,
        };
        number.value.try_into().ok()
    }
}
