//! From events to a table's steps and findings.

use std::collections::{HashMap, HashSet};

use regloom_spec::model::Chip;

use super::event::{Event, Happening};
use super::machine::ArrayTable;
use super::origin::{Cause, Origin, Origins};
use super::verb::Words;
use crate::build::{Number, count_mismatch};
use crate::packet::PacketType;
use crate::{Dialect, Op, Table, rule};

/// What the numbers before the command mean, for a function that the file does not define.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prefix {
    /// `SSD_SEND`'s 00h, 01h, 10h or 11h.
    Mode,
    PacketType,
    /// The number of bytes with the command.
    Count,
    /// After the command, the number of parameters.
    CountAfterCommand,
}

/// Decides each function's prefix from all of its calls in the file.
pub(super) fn prefixes<'a: 'e, 'e>(events: impl Iterator<Item = &'e Event<'a>>) -> HashMap<&'a str, Prefix> {
    let mut calls: HashMap<&str, Vec<&[Number]>> = HashMap::new();
    for event in events {
        if let Happening::Write { numbers, callee: Some(callee), .. } = &event.happening {
            calls.entry(callee).or_default().push(numbers);
        }
    }
    let prefix = |name: &str, calls: &[&[Number]]| {
        let share = |holds: fn(&[Number]) -> bool| calls.iter().filter(|call| call.len() > 1 && holds(call)).count();
        // A count may be wrong here and there, but must vary to be told from data.
        let is_count = |holding: usize| {
            holding >= 3 && holding * 4 >= calls.len() * 3 && calls.iter().any(|call| call.len() != calls[0].len())
        };
        if Words::of(name).spells("ssdsend")
            && share(|call| matches!(call[0].value, 0x00 | 0x01 | 0x10 | 0x11)) == calls.len()
        {
            Some(Prefix::Mode)
        } else if calls.len() > 2
            && share(|call| PacketType::from_code(call[0].value).is_some()) == calls.len()
            && calls.iter().any(|call| call.len() > 2)
        {
            Some(Prefix::PacketType)
        } else if is_count(share(|call| call[0].value == call.len() as i64 - 1)) {
            Some(Prefix::Count)
        } else {
            is_count(share(|call| call[1].value == call.len() as i64 - 2)).then_some(Prefix::CountAfterCommand)
        }
    };
    calls.into_iter().filter_map(|(name, calls)| Some((name, prefix(name, &calls)?))).collect()
}

pub(super) struct Assembler<'a, 'm> {
    pub chip: &'m Chip,
    pub arrays: &'m [ArrayTable<'a>],
    pub origins: &'m Origins<'a>,
    pub prefixes: HashMap<&'a str, Prefix>,
    /// The guess that a table is the one that its driver picks.
    pub choice: Origin,
}

/// What the events are a part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Whole {
    /// The code outside every function, where text before the first step is a title.
    Script,
    /// A function or an array, with the condition on which it is sent at all. That does not make its steps guesses.
    Function(Origin),
    Array(Origin),
}

impl<'a> Assembler<'a, '_> {
    pub fn assemble(&self, mut table: Table, events: &[Event<'a>], whole: Whole) -> Table {
        let sent = || events.iter().filter(|event| event.happening.sends());
        table.dialect = sent().find_map(|event| event.dialect).unwrap_or(table.dialect);
        table.steps.reserve_exact(events.iter().filter(|event| event.happening.is_step()).count());
        let (mut guesses, mut unknown_calls, mut unseen) = (HashSet::new(), HashSet::new(), 0);
        for event in events {
            let at = table.steps.len();
            self.add(event, whole == Whole::Script && at == 0, &mut unknown_calls, &mut table);
            let condition = match whole {
                Whole::Function(given) | Whole::Array(given) if given == event.condition => Origin::NONE,
                _ => event.condition,
            };
            let choice = if event.is_picked && !matches!(whole, Whole::Array(_)) { self.choice } else { Origin::NONE };
            let counts = table.steps.len() > at || event.happening == Happening::Doubt;
            let reasons = [event.guess, condition, choice].into_iter().filter(|reason| counts && reason.is_some());
            for reason in reasons {
                table.steps[at..].iter_mut().for_each(|step| step.guessed = true);
                // The branch that picks a table has been reported in its own place.
                let is_said = |other: &Origin| self.origins.reason(*other).cause == Cause::Branch;
                if !(reason == choice && guesses.iter().take(64).any(is_said)) && guesses.insert(reason) {
                    table.report(self.origins.guess(reason, event.span));
                }
            }
            unseen = if event.is_unseen && unseen == at { table.steps.len() } else { unseen };
        }
        table.before = table.steps.drain(..unseen).collect();
        table
    }

    fn add(&self, event: &Event<'a>, is_title: bool, unknown_calls: &mut HashSet<&'a str>, table: &mut Table) {
        let span = event.span;
        match &event.happening {
            Happening::Write { numbers, generic, callee } => {
                let prefix = callee.and_then(|callee| self.prefixes.get(callee).copied());
                self.write(numbers.clone(), *generic, prefix, event, table);
            }
            Happening::Bytes(bytes) => match bytes.iter().copied().collect::<Option<Vec<Number>>>() {
                Some(numbers) if numbers.len() > 1 => table.push_write(self.chip, &numbers, false, span),
                _ => {
                    let message = "these bytes are left out: nothing says whether they are a command or data";
                    table.warn(rule::NOT_UNDERSTOOD, span, message)
                }
            },
            Happening::Command(byte) | Happening::Single(byte) | Happening::Index(byte) => {
                table.push_command_byte(self.chip, *byte, span)
            }
            Happening::Data(byte) => table.push_data(byte.as_slice(), span),
            Happening::Delay(us) => table.push_delay(*us, span),
            Happening::Reset { level, .. } => table.push(Op::ResetPin { high: *level }, span),
            Happening::Array(array) => {
                if let Some(looks) = &self.arrays[*array].looks {
                    table.steps.extend(looks.steps.iter().cloned());
                    looks.findings.iter().for_each(|finding| table.report(finding.clone()));
                }
            }
            Happening::Finding(finding) | Happening::Fixed(finding) | Happening::Remark(finding) => {
                table.report((**finding).clone())
            }
            Happening::Unreadable if is_title => table.note_title(span),
            Happening::Unreadable | Happening::Mistyped => {
                table.error(rule::NOT_UNDERSTOOD, span, "this is not understood, and is left out")
            }
            Happening::UnknownCall(name) if unknown_calls.insert(name) => {
                let message = format!("what `{name}` does is not known, so its calls are left out");
                let help = format!("say what it does with `--call {name}=KIND`, or define it in this file");
                table.report(rule::warning(rule::NOT_UNDERSTOOD, span, message).with_help(help));
            }
            Happening::Spin => {
                table.warn(rule::NOT_UNDERSTOOD, span, "how long this loop waits is not known, so it is left out")
            }
            Happening::Hardware if unknown_calls.insert("") => {
                table.warn(rule::NOT_UNDERSTOOD, span, "what is stored in hardware registers is left out, from here on")
            }
            _ => {}
        }
    }

    fn write(
        &self,
        mut numbers: Vec<Number>,
        mut generic: bool,
        prefix: Option<Prefix>,
        event: &Event,
        table: &mut Table,
    ) {
        let span = event.span;
        if let Some(prefix) = prefix.filter(|_| numbers.len() > 1) {
            let value = numbers.remove(usize::from(prefix == Prefix::CountAfterCommand)).value;
            let counted = numbers.len() - usize::from(prefix == Prefix::CountAfterCommand);
            match (prefix, PacketType::from_code(value)) {
                (Prefix::Mode, _) => generic = value >= 0x10,
                (Prefix::PacketType, Some(packet)) => {
                    generic = packet.is_generic();
                    packet.check(&numbers, span).into_iter().for_each(|error| table.report(error));
                }
                _ if value != counted as i64 => table.report(count_mismatch(span, value, counted, "value")),
                _ => {}
            }
        }
        // These libraries have calls for 16-bit addresses. Elsewhere, three digits are more likely a slip.
        let is_wide = [Dialect::ADAFRUIT, Dialect::ESP_IDF, Dialect::FBTFT].map(Some).contains(&event.dialect);
        match numbers.first().and_then(|first| u16::try_from(first.value).ok()) {
            Some(address) if address >= if is_wide { 0x100 } else { 0x1000 } => {
                table.push_long_write(self.chip, address, &numbers[1..], span)
            }
            _ => table.push_write(self.chip, &numbers, generic, span),
        }
    }
}

/// A logical 1 holds the chip in reset, unless the driver sends its commands at that level.
pub(super) fn settle_polarity(events: &mut [Event], is_exit: bool) {
    let before_writes = events.iter().take_while(|event| !event.happening.sends() && !is_exit);
    let levels = before_writes.filter_map(|event| match event.happening {
        Happening::Reset { level, is_logical: true } => Some(level),
        _ => None,
    });
    if levels.last() != Some(true) {
        for event in events {
            if let Happening::Reset { level, is_logical: true } = &mut event.happening {
                *level = !*level;
            }
        }
    }
}
