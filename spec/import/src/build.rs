//! Filling a table: the checks that every reader's numbers go through.

use regloom_lower::Follower;
use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Severity, Span};

use crate::c::verb::Words;
use crate::limits::{MAX_DELAY_US, MAX_FINDINGS, MAX_STEPS};
use crate::source::plural;
use crate::{Op, Step, Table, rule};

pub(crate) const NOP: u16 = 0x00;
pub(crate) const SLEEP_IN: u16 = 0x10;
pub(crate) const SLEEP_OUT: u16 = 0x11;
pub(crate) const DISPLAY_OFF: u16 = 0x28;
pub(crate) const DISPLAY_ON: u16 = 0x29;

/// A number of the source.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Number {
    pub value: i64,
    /// Whether it is written with more than two hex digits.
    pub wide: bool,
}

impl<T: Into<i64>> From<T> for Number {
    fn from(value: T) -> Self {
        Self { value: value.into(), wide: false }
    }
}

impl Number {
    pub fn is_byte(self) -> bool {
        !self.wide && (0..=0xFF).contains(&self.value)
    }
}

impl Table {
    pub(crate) fn push(&mut self, op: Op, span: Span) {
        // One step past the limit is kept, so that the file is refused.
        if self.steps.len() <= MAX_STEPS {
            self.steps.push(Step::new(op, span));
        }
    }

    /// Adds the write whose address is the first number. On a chip with wider rows, the others are bytes if they
    /// look like bytes and make whole rows, and otherwise rows.
    pub(crate) fn push_write(&mut self, chip: &Chip, numbers: &[Number], generic: bool, span: Span) {
        let Some((address, values)) = numbers.split_first() else {
            return self.error(rule::COUNT_MISMATCH, span, "this write has no command");
        };
        let row_bytes = chip.word_bytes().max(1);
        let are_bytes = values.len().is_multiple_of(row_bytes) && values.iter().all(|value| value.is_byte());
        let width = if are_bytes { 1 } else { row_bytes };
        let address = self.fit(address.value, chip.address_bits.max(8), "an address", span) as u16;
        let mut data = Vec::with_capacity(values.len() * width);
        for value in values {
            let row = self.fit(value.value, width as u32 * 8, "a parameter", span);
            data.extend(chip.byte_order.bytes_of(row, width));
        }
        self.push(Op::Write { address, data }, span);
        if let Some(step) = self.steps.last_mut() {
            step.generic = generic;
        }
    }

    /// Adds a write to a 16-bit address, whatever addresses the chip has.
    pub(crate) fn push_long_write(&mut self, chip: &Chip, long: u16, values: &[Number], span: Span) {
        self.push_write(chip, &[&[0.into()], values].concat(), false, span);
        if let Some(Op::Write { address, .. }) = self.steps.last_mut().map(|step| &mut step.op) {
            *address = long;
        }
    }

    /// Adds a write and the wait that its record holds.
    pub(crate) fn push_record(&mut self, chip: &Chip, numbers: &[Number], generic: bool, us: i64, span: Span) {
        self.push_write(chip, numbers, generic, span);
        if us != 0 {
            self.push_delay(us, span);
        }
    }

    pub(crate) fn push_delay(&mut self, us: i64, span: Span) {
        match u64::try_from(us) {
            Ok(us) if us <= MAX_DELAY_US => self.push(Op::Delay { us }, span),
            _ => self.error(rule::TRUNCATED, span, "a delay cannot be negative, or pass the limit of 71 minutes"),
        }
    }

    fn fit(&mut self, value: i64, bits: u32, what: &str, span: Span) -> u32 {
        let low = value & ((1 << bits) - 1);
        // A negative number that fits is its two's complement, as `~BIT(3)` is in C.
        if low != value && !(-(1 << bits)..0).contains(&value) {
            self.error(rule::TRUNCATED, span, format!("{value:#X} does not fit {what} of {bits} bits"));
        }
        low as u32
    }

    pub(crate) fn report(&mut self, finding: Diagnostic) {
        // Half of the room is kept for errors, so that many warnings cannot hide one.
        let room = if finding.severity == Severity::Error { MAX_FINDINGS } else { MAX_FINDINGS / 2 };
        if self.findings.len() < room && self.findings.last() != Some(&finding) {
            let is_last = self.findings.len() + 1 == room;
            let note = || format!("later findings may be missing: at most {MAX_FINDINGS} are kept");
            self.findings.push(if is_last { finding.with_note(note()) } else { finding });
        }
    }

    pub(crate) fn error(&mut self, rule: &str, span: Span, message: impl Into<String>) {
        self.report(rule::error(rule, span, message));
    }

    pub(crate) fn warn(&mut self, rule: &str, span: Span, message: impl Into<String>) {
        self.report(rule::warning(rule, span, message));
    }

    pub(crate) fn warn_of_gap(&mut self, span: Span) {
        self.warn(rule::NOT_UNDERSTOOD, span, "these dots may stand for writes that were left out");
    }

    pub(crate) fn note_title(&mut self, span: Span) {
        self.report(
            Diagnostic::new(Severity::Note, span, "this line is taken as a title").with_code(rule::NOT_UNDERSTOOD),
        );
    }

    /// Whether it has this command without parameters, or with only a padding byte.
    pub(crate) fn sends(&self, chip: &Chip, command: u16) -> bool {
        let may_send = self.writes().any(|(address, data)| address == command && data.len() < 2);
        may_send
            && Follower::run_after_reset(chip, |mut follower| {
                self.writes().any(|(address, data)| {
                    let is_on_first_page = follower.write(address, data).page == follower.page_after_reset();
                    address == command && (data.is_empty() || data == [0] && is_on_first_page)
                })
            })
    }

    /// For a table that does not wake the chip, and whose driver is not known: guesses that the driver does, before
    /// the table or after it.
    pub(crate) fn guess_wake_up(&mut self, chip: &Chip, is_before: bool) {
        if !wakes_as_dcs(chip) || self.sends(chip, SLEEP_OUT) || Words::of(&self.name).is_exit() {
            return;
        }
        let wake_up = [command(SLEEP_OUT), Op::Delay { us: 120_000 }];
        let ops = first_page(chip)
            .filter(|_| is_before)
            .into_iter()
            .chain(wake_up)
            .chain((!is_before).then(|| command(DISPLAY_ON)));
        let steps = self.unseen(ops).into_iter().map(|step| Step { guessed: true, ..step }).collect();
        *(if is_before { &mut self.before } else { &mut self.after }) = steps;
        let message = "this table's driver is not in the file; that it sends sleep-out is a guess";
        self.driver_findings.push(rule::warning(rule::GUESSED, self.span, message));
    }

    /// Steps that a driver adds unseen, pointing at the table's name.
    pub(crate) fn unseen(&self, ops: impl IntoIterator<Item = Op>) -> Vec<Step> {
        ops.into_iter().map(|op| Step::new(op, self.span)).collect()
    }
}

/// Whether the standard's codes for sleep and display may mean that on a chip.
pub(crate) fn wakes_as_dcs(chip: &Chip) -> bool {
    chip.word == 8 && chip.data_command().is_none()
}

/// The error for a count that is not the number of things that follow it.
pub(crate) fn count_mismatch(span: Span, count: i64, given: usize, noun: &str) -> Diagnostic {
    let message = format!("the count is {count}, but the row has {}", plural(given, noun));
    rule::error(rule::COUNT_MISMATCH, span, message).with_help(format!("make the count {given}, or mend the data"))
}

pub(crate) fn command(address: u16) -> Op {
    Op::Write { address, data: Vec::new() }
}

/// The write that returns to the page that is current after a reset.
pub(crate) fn first_page(chip: &Chip) -> Option<Op> {
    let (address, data) = chip.page_select_write(chip.page_select.as_ref()?.after_reset?)?;
    Some(Op::Write { address, data })
}
