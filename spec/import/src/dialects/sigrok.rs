//! sigrok's output: the SPI decoder's annotations from `sigrok-cli` or PulseView, and `-O csv` samples.

use regloom_spec::{Diagnostic, Report, Severity, Span};

use super::{Definition, Dialect};
use crate::capture::{self, Word, samples};
use crate::limits::MAX_TOKENS;
use crate::source::Source;
use crate::{Table, lines, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "sigrok",
    aliases: "pulseview sigrok-cli",
    summary: "sigrok's SPI annotations (spi-1: 3A), or its CSV of samples",
    suits: |source| {
        samples::find(source).is_some()
            || source.text.lines().take(40).any(|line| annotation(line, Span::default()).is_some())
    },
    read,
    ..Definition::IN_C
};

struct Annotation {
    first_sample: Option<u64>,
    /// The decoder's row, in lower case, where the line names it: `mosi data`.
    row: String,
    values: Vec<u32>,
    is_one_digit: bool,
    span: Span,
}

fn annotation(line: &str, span: Span) -> Option<Annotation> {
    let line = line.trim().to_ascii_lowercase();
    let (head, values) = line.rsplit_once(':')?;
    let (samples, decoder) = head.split_once("spi")?;
    let first_sample = if samples.is_empty() { None } else { Some(samples.split_once('-')?.0.trim().parse().ok()?) };
    let (instance, row) = decoder.split_once(':').unwrap_or((decoder, ""));
    let value = |word: &str| lines::hex(word.trim_matches('"'))?.value.try_into().ok();
    let is_one_digit = values.trim().len() == 1;
    let values: Vec<u32> = values.split_whitespace().map(value).collect::<Option<_>>()?;
    instance.bytes().all(|c| c == b'-' || c.is_ascii_digit()).then(|| Annotation {
        first_sample,
        row: row.to_owned(),
        values,
        is_one_digit,
        span,
    })
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    if let Some(csv) = samples::find(source) {
        return samples::read(source, &csv, Dialect::SIGROK);
    }
    let (mut table, mut found, mut count) = (capture::table(source, Dialect::SIGROK), Vec::new(), 0);
    for (index, line) in source.text.lines().enumerate().filter(|(_, line)| line.contains(char::is_alphanumeric)) {
        let span = source.span(index + 1, 1, line.len());
        match annotation(line, span) {
            Some(line) if line.row.contains("miso") || line.row.contains("bit") || line.values.is_empty() => {}
            Some(line) => {
                count += line.values.len() + 1;
                found.push(line);
            }
            None if line.trim_start().starts_with(['#', ';']) => {}
            // A title, or the command that made the file.
            None if found.is_empty() && !line.contains("spi-") => {}
            None => table.error(rule::NOT_UNDERSTOOD, span, "this is not a line such as `spi-1: 3A`"),
        }
        if count > MAX_TOKENS {
            return Err(
                source.refuse(Diagnostic::error(span, format!("the capture passes the limit of {MAX_TOKENS} words")))
            );
        }
    }
    // Words have two digits or more. Without `-A`, nothing else tells the rows of bits, words and transfers apart.
    let is_bit = |line: &&Annotation| line.row.is_empty() && line.is_one_digit && line.values[0] <= 1;
    if let Some(bit) = found.iter().find(is_bit).filter(|_| found.iter().filter(is_bit).count() >= 8) {
        let error = Diagnostic::error(bit.span, "this output has a line for each bit, among those of the words");
        return Err(source.refuse(error.with_help("run sigrok-cli with `-A spi=mosi-transfer` or `-A spi=mosi-data`")));
    }
    if found.iter().any(|line| line.row.contains("data")) && found.iter().any(|line| line.row.contains("transfer")) {
        found.retain(|line| line.row.contains("transfer"));
    }
    let other_line = without_miso(&mut found, &mut table);
    let (rate, has_transfers) = (samples::rate(source), found.iter().any(|line| line.values.len() > 1));
    let mut words = Vec::new();
    for (index, line) in found.iter().enumerate() {
        let seconds = line.first_sample.zip(rate).map(|(sample, rate)| sample as f64 / rate);
        words.extend(line.values.iter().enumerate().map(|(at, value)| {
            let miso = other_line.get(index).and_then(|miso| miso.values.get(at)).copied();
            Word { starts_transfer: has_transfers && at == 0, miso, ..Word::new(*value, seconds, line.span) }
        }));
    }
    capture::read(source, table, words)
}

/// MOSI and MISO lines look alike, but come in pairs, and MISO is nearly always idle. Returns the MISO lines.
fn without_miso(lines: &mut Vec<Annotation>, table: &mut Table) -> Vec<Annotation> {
    let (pairs, []) = lines.as_chunks::<2>() else { return Vec::new() };
    let are_twins = pairs.iter().all(|[a, b]| a.first_sample == b.first_sample && a.values.len() == b.values.len());
    let is_idle = |side: usize| {
        pairs.iter().all(|pair| pair[side].values.iter().all(|value| matches!(value, 0 | 0xFF | 0x1FF | 0xFFFF)))
    };
    let is_timed = pairs.first().is_some_and(|[first, _]| first.first_sample.is_some());
    let Some(side) = [0, 1]
        .into_iter()
        .find(|side| is_idle(*side))
        .or(is_timed.then_some(0))
        .filter(|_| are_twins && pairs.len() > 1)
    else {
        return Vec::new();
    };
    let note = Diagnostic::new(
        Severity::Note,
        pairs[0][side].span,
        "this line and every second one after it are taken as MISO",
    );
    table.report(note.with_code(rule::NOT_A_WRITE));
    let mut index = 0;
    let is_miso = |_: &mut Annotation| {
        index += 1;
        index % 2 != side
    };
    lines.extract_if(.., is_miso).collect()
}
