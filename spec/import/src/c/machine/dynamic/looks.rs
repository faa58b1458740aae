//! Tables that a library sends, and those that no code in the file sends, which are read by their looks.

use regloom_spec::Span;

use super::invoke::Arguments;
use super::{Sort, is_none};
use crate::build::{Number, count_mismatch};
use crate::c::event::Happening;
use crate::c::machine::Machine;
use crate::c::machine::value::{Trust, Value};
use crate::c::origin::Cause;
use crate::c::verb::{Verb, Words};
use crate::dialects::displayio_layout;
use crate::records::{self, Byte};
use crate::{Op, rule};

/// What ESPHome has in place of a command in a row that waits, and in place of a count in a flat list.
const ESPHOME_DELAY: i64 = 0xFFF;
const ESPHOME_FLAT_DELAY: i64 = 0xFF;

/// Whether these are whole records of ESPHome's flat list.
fn is_flat_model(mut rest: &[Byte]) -> bool {
    while let [_, count, more @ ..] = rest {
        let count = if i64::from(count.value) == ESPHOME_FLAT_DELAY { 0 } else { count.value.into() };
        let Some(more) = more.get(count..).filter(|_| count < 0x80) else { return false };
        rest = more;
    }
    rest.is_empty()
}

impl<'a> Machine<'a> {
    /// The bytes of a flat sequence, each with its place.
    fn placed_bytes(&mut self, records: Value, mut span: Span) -> Option<Vec<Byte>> {
        let mut byte = |machine: &Self, item: Value| {
            span = machine.place_of(item).unwrap_or(span);
            let Value::Int(int) = item else { return None };
            Some(Byte { is_known: int.is_usable(), ..Byte::new(u8::try_from(int.value).ok()?, span) })
        };
        self.bare_items(records)?.into_iter().map(|item| byte(self, item)).collect()
    }

    /// Sends displayio's records. With `waits`, it is the kind of display that waits after each.
    pub(super) fn send_records(&mut self, records: Value, waits: bool, span: Span) {
        let Some(bytes) = self.placed_bytes(records, self.here(span)) else {
            return self.complain(records.int(), "table", span);
        };
        let items = self.all_items(records).unwrap_or_default();
        let site = self.frame_mut().site.take();
        for (item, byte) in items.iter().zip(&bytes).filter(|(_, byte)| !byte.is_known).take(20) {
            self.complain(item.int(), "row", byte.span);
        }
        // A byte that is in doubt may be a count, so it puts all later rows in doubt.
        let assumed = items.iter().zip(&bytes).find(|(item, _)| item.int().trust == Trust::Assumed);
        let is_whole = self.trust(records) > Trust::Known;
        let mut table = self.source.table(self.script().dialect);
        records::read(&bytes, displayio_layout(self.source.chip, waits), self.source.chip, &mut table);
        for step in table.steps {
            let doubt = assumed.filter(|(_, byte)| is_whole || byte.span.line <= step.span.line).map(|it| it.0.int());
            let happening = match step.op {
                Op::Write { address, data } => {
                    let numbers = std::iter::once(address.into()).chain(data.into_iter().map(Number::from)).collect();
                    Happening::Write { numbers, generic: false, callee: None }
                }
                Op::Delay { us } => Happening::Delay(us as i64),
                Op::ResetPin { .. } => continue,
            };
            self.emit_with(happening, step.span, doubt.as_slice());
        }
        table.findings.into_iter().for_each(|finding| self.emit(Happening::Fixed(Box::new(finding)), span));
        self.frame_mut().site = site;
    }

    /// Sends a model of ESPHome: rows of a command and its parameters or, in older releases, one flat list.
    pub(super) fn send_model(&mut self, rows: Value, span: Span) {
        let Some(rows) = self.all_items(rows) else {
            return if is_none(rows) {
            } else {
                self.complain(rows.int(), "table", span)
            };
        };
        if rows.len() > 1 && rows.iter().all(|row| row.block().is_none()) {
            return self.send_flat_model(&rows, span);
        }
        for row in rows {
            // The flag of a wait is the library's, and has no place.
            let span = self.place_of(row).or_else(|| self.place_of(self.slot(row, 1))).unwrap_or(span);
            match self.numbers(&[row], span)[..] {
                [flag, ms] if flag.value == ESPHOME_DELAY => self.wait(ms.into(), 1_000_000, span),
                ref numbers => self.write(numbers, false, span),
            }
        }
    }

    fn send_flat_model(&mut self, mut rest: &[Value], span: Span) {
        while let [command, count, more @ ..] = rest {
            let span = self.place_of(*command).unwrap_or(span);
            if count.integer() == Some(ESPHOME_FLAT_DELAY) {
                self.wait(*command, 1_000_000, span);
                rest = more;
                continue;
            }
            let Some((data, more)) = count.integer().and_then(|count| more.split_at_checked(count as usize)) else {
                break;
            };
            let numbers = self.numbers(&[&[*command], data].concat(), span);
            self.write(&numbers, false, span);
            rest = more;
        }
        if !rest.is_empty() {
            self.report(rule::error(rule::COUNT_MISMATCH, span, "the last row of this table is not whole"));
        }
    }

    /// Sends a sequence if it looks like init code, and says whether it does.
    pub(super) fn send_looks(&mut self, name: &'a str, table: Value, span: Span) -> bool {
        let (sort, is_named) = (self.sort(table), Words::of(name).is_table());
        if !sort.is_sequence() || matches!(sort, Sort::Text | Sort::Range) || self.length(table) < Some(1) {
            return false;
        }
        let first = self.nth(table, 0);
        let guess = if self.source.from.is_some() { self.guess } else { self.origins.at(Cause::Looks, name, span) };
        let outer = std::mem::replace(&mut self.guess, guess);
        let is_table = if self.sort(first).is_list() {
            let rows = self.all_items(table).unwrap_or_default();
            let has_bytes = |row: &Value| self.sort(self.slot(*row, 1)).is_bytes();
            let is_table = is_named || (rows.len() > 1 && rows.iter().any(has_bytes));
            rows.into_iter().filter(|_| is_table).for_each(|row| self.send_row(row, span));
            is_table
        } else {
            let bytes = self.placed_bytes(table, span).filter(|_| is_named || sort == Sort::Bytes).unwrap_or_default();
            let layout = displayio_layout(self.source.chip, false);
            let is_table =
                if is_named { bytes.len() > 1 } else { layout.whole_records(&bytes) > Some(1) && bytes[0].value != 0 };
            // displayio takes only bytes, so a list has none of its waits.
            if is_table && sort.is_list() && is_flat_model(&bytes) {
                self.send_model(table, span);
            } else if is_table {
                self.send_records(table, sort.is_bytes() && !self.dynamic.is_dsi, span);
            }
            is_table
        };
        self.guess = outer;
        is_table
    }

    /// A row is a command with its parameters, or with its data, perhaps their count, and a wait in milliseconds.
    fn send_row(&mut self, row: Value, span: Span) {
        let span = self.place_of(row).unwrap_or(span);
        let parts = self.all_items(row).unwrap_or_else(|| vec![row]);
        let is_data = |value: &Value| self.sort(*value).is_sequence() || is_none(*value);
        let (write, count, ms) = match parts[..] {
            [word, ms] if self.sort(word) == Sort::Text => {
                let is_delay = self.string_of(word).is_some_and(|word| matches!(Verb::of(&word), Verb::Delay(_)));
                return self.wait(if is_delay { ms } else { Value::UNKNOWN }, 1_000_000, span);
            }
            [flag, ms] if flag.integer() == Some(ESPHOME_DELAY) => return self.wait(ms, 1_000_000, span),
            [_, data, ms] if is_data(&data) => (&parts[..2], None, ms),
            [_, data, count, ms] if is_data(&data) => (&parts[..2], count.integer(), ms),
            _ => (&parts[..], None, super::NONE),
        };
        let mut numbers = self.numbers(write, span);
        match count.map(|count| (count, numbers.len().saturating_sub(1))) {
            Some((count, given)) if count > given as i64 || count < 0 => {
                self.report(count_mismatch(span, count, given, "parameter"))
            }
            Some((count, _)) => numbers.truncate(count as usize + 1),
            None => {}
        }
        self.write(&numbers, false, span);
        self.wait(ms, 1_000_000, span);
    }

    /// A function that is not in the file sends the table that it is given. Says whether it is given one.
    pub(super) fn send_table_argument(&mut self, name: &'a str, arguments: &Arguments<'a>) -> bool {
        let takes_data = !matches!(self.verb(name), Verb::Unknown) && !Words::of(name).has("seq sequence table list");
        let unnamed = arguments.values.iter().map(|value| (name, *value));
        let mut candidates = unnamed.chain(arguments.named.iter().copied()).filter(|_| !takes_data);
        candidates.any(|(name, value)| {
            let is_long = self.length(value) > Some(5) || self.sort(self.slot(value, 0)).is_list();
            is_long && self.sort(value) != Sort::ByteArray && self.send_looks(name, value, self.span)
        })
    }
}
