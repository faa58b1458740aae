//! SPI from the levels of its pins, for an export that no analyser has decoded. Bits are taken on the rising edge.

use regloom_spec::Report;

use super::Word;
use super::csv::{self, Csv, DATA_COLUMN, LEVEL_COLUMN, level};
use crate::source::Source;
use crate::{Dialect, Table, rule};

const CLOCK_COLUMN: &str = "clk sck sclk scl clock";
const SELECT_COLUMN: &str = "cs csx ncs csn ss nss enable";

pub(crate) fn find<'a>(source: &'a Source) -> Option<Csv<'a>> {
    Csv::find(source, |csv| csv.column(CLOCK_COLUMN).is_some() && csv.column(DATA_COLUMN).is_some())
        .filter(|csv| csv.rows().take(3).any(|(cells, _)| cells.iter().any(|cell| level(cell).is_some())))
}

/// Samples per second, where a comment or header gives them: `; Samplerate: 24 MHz`.
pub(crate) fn rate(source: &Source) -> Option<f64> {
    source.text.lines().take(40).find_map(|line| {
        let line = line.to_ascii_lowercase().replace([' ', '_'], "");
        let rest = line.split_once("samplerate")?.1.trim_start_matches([':', '=']);
        let (digits, unit) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len()));
        let scale = ["k", "m", "g"]
            .iter()
            .position(|prefix| unit.starts_with(prefix))
            .map_or(1.0, |index| 1e3f64.powi(index as i32 + 1));
        csv::number(digits).map(|rate| rate * scale).filter(|rate| *rate > 0.0)
    })
}

pub(crate) fn read(source: &Source, csv: &Csv, dialect: Dialect) -> Result<Vec<Table>, Report> {
    let (mut table, rate) = (super::table(source, dialect), rate(source));
    let columns = [CLOCK_COLUMN, DATA_COLUMN, LEVEL_COLUMN, SELECT_COLUMN].map(|names| csv.column(names));
    let (mut bits, mut was_high, mut starts_transfer) = (Vec::new(), true, true);
    csv.report_rows_above(&mut table);
    let (is_in_comment, is_exact) = (csv.is_in_comment(), csv.may_split_times());
    // Under the bare heading `Time`, sigrok's unit follows the sample rate.
    let unit = match rate.filter(|_| dialect == Dialect::SIGROK && csv.column("time").is_some()) {
        Some(..=1.0) | None => 1.0,
        Some(..=1e3) => 1e-3,
        Some(..=1e6) => 1e-6,
        Some(_) => 1e-9,
    };
    let rows = csv.rows().filter(|(cells, _)| !cells.contains(&"logic"));
    for (sample, (cells, span)) in rows.enumerate() {
        let extra = usize::from(is_in_comment && cells.get(csv.width()).is_some_and(|cell| !cell.is_empty()));
        if let Some(error) = csv.surplus(&cells[extra..], is_exact, span) {
            table.report(error);
            continue;
        }
        let level = |column: usize| level(cells.get(column + extra)?);
        let [Some(Some(is_high)), Some(Some(bit)), is_data @ (None | Some(Some(_))), is_idle @ (None | Some(Some(_)))] =
            columns.map(|column| column.map(level))
        else {
            table.error(rule::NOT_UNDERSTOOD, span, "this row does not have a 0 or a 1 for each pin");
            continue;
        };
        if is_idle.flatten() == Some(true) {
            starts_transfer = true;
        } else if is_high && !was_high {
            let word = Word::new(
                bit.into(),
                csv.time(&cells).map(|time| time * unit).or(rate.map(|rate| sample as f64 / rate)),
                span,
            );
            bits.push(Word {
                is_data: is_data.flatten(),
                starts_transfer: std::mem::take(&mut starts_transfer),
                ..word
            });
        }
        was_high = is_high;
    }
    let transfers = || bits.chunk_by(|_, next| !next.starts_transfer);
    let width =
        if columns[2].is_none() && transfers().all(|transfer| transfer.len().is_multiple_of(9)) { 9 } else { 8 };
    let mut words = Vec::new();
    for word in transfers().flat_map(|transfer| transfer.chunks(width)) {
        let value = word.iter().fold(0, |value, bit| value << 1 | bit.value);
        match word.get(width - 1) {
            Some(_) if width == 9 => words.push(Word { value: value & 0xFF, is_data: Some(value > 0xFF), ..word[0] }),
            Some(last) => words.push(Word { value, is_data: last.is_data, ..word[0] }),
            None => {
                table.warn(rule::NOT_UNDERSTOOD, word[0].span, "the transfer ends inside this word, which is left out")
            }
        }
    }
    super::read(source, table, words)
}
