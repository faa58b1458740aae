//! What following the code yields, and how that becomes steps.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Span};

use super::machine::ArrayTable;
use super::verb::Words;
use crate::build::{Number, count_mismatch};
use crate::packet::PacketType;
use crate::{Dialect, Op, Table, rule};

/// A table that a function sends as part of its own work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part<'a> {
    Array(usize),
    Function(&'a str),
}

pub(crate) struct Event<'a> {
    pub happening: Happening<'a>,
    pub span: Span,
    pub dialect: Option<Dialect>,
}

/// In `Command` and the like, `None` is a value that is not known, which has been reported.
pub(crate) enum Happening<'a> {
    /// A whole write. With a `callee`, its first numbers may turn out to be a mode or a count.
    Write {
        numbers: Vec<Number>,
        generic: bool,
        callee: Option<&'a str>,
        /// Whether the call gave its data's length apart from these numbers.
        is_counted: bool,
    },
    Command(Option<Number>),
    /// A call such as `LCD_WR_REG(x)`, which opens a write.
    Single(Option<Number>),
    Index(Option<Number>),
    Data(Option<Number>),
    /// The next data calls, this many, are one write.
    Packet(i64),
    Delay(i64),
    /// With `is_logical`, the board's description says which level is which.
    Reset {
        level: bool,
        is_logical: bool,
    },
    Array(usize),
    /// One of these is sent; which, the running driver decides.
    OneOf(Vec<Part<'a>>),
    Enter(Part<'a>),
    Leave,
    RawBytes,
    /// A call that is given no values.
    UnknownCall(&'a str),
    Unreadable,
    Mistyped,
    Finding(Box<Diagnostic>),
}

impl<'a> Happening<'a> {
    pub fn opens_write(&self) -> bool {
        matches!(self, Self::Write { .. } | Self::Command(_) | Self::Single(_) | Self::Index(_) | Self::Packet(_))
    }

    pub fn sends(&self) -> bool {
        self.opens_write() || matches!(self, Self::Data(_) | Self::Array(_) | Self::OneOf(_))
    }

    pub fn is_step(&self) -> bool {
        self.sends() || matches!(self, Self::Delay(_) | Self::Reset { .. })
    }

    pub fn is_finding(&self) -> bool {
        matches!(self, Self::Finding(_))
    }

    pub fn part(&self) -> Option<Part<'a>> {
        match self {
            Self::Array(array) => Some(Part::Array(*array)),
            Self::Enter(part) => Some(*part),
            _ => None,
        }
    }
}

impl Event<'_> {
    pub fn move_to(&mut self, span: Span) {
        self.span = span;
        if let Happening::Finding(finding) = &mut self.happening {
            finding.span = Some(span);
        }
    }
}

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
    let mut counted = HashSet::new();
    for event in events {
        if let Happening::Write { numbers, callee: Some(callee), is_counted, .. } = &event.happening {
            calls.entry(callee).or_default().push(numbers);
            counted.extend(is_counted.then_some(*callee));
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
        } else if counted.contains(name) {
            None
        } else if is_count(share(|call| call[0].value == call.len() as i64 - 1)) {
            Some(Prefix::Count)
        } else {
            is_count(share(|call| call[1].value == call.len() as i64 - 2)).then_some(Prefix::CountAfterCommand)
        }
    };
    calls.into_iter().filter_map(|(name, calls)| Some((name, prefix(name, &calls)?))).collect()
}

/// The steps of one function, and which of them its parts stand for.
pub(super) struct Run<'a> {
    pub table: Table,
    pub parts: Vec<(Part<'a>, Range<usize>)>,
    /// Whether it sends one of several tables.
    pub has_choice: bool,
}

pub(super) struct Assembler<'a, 'm> {
    pub chip: &'m Chip,
    pub arrays: &'m [ArrayTable],
    pub prefixes: &'m HashMap<&'a str, Prefix>,
}

impl<'a> Assembler<'a, '_> {
    /// `is_script` is for the code outside every function, where text before the first step is a title.
    pub fn assemble(&self, table: Table, events: Vec<Event<'a>>, is_script: bool) -> Run<'a> {
        let mut run = Run { table, parts: Vec::new(), has_choice: false };
        run.table.dialect = events
            .iter()
            .filter(|event| event.happening.sends())
            .find_map(|event| self.dialect(event))
            .unwrap_or(run.table.dialect);
        let (mut open, mut logical_resets) = (Vec::new(), Vec::new());
        for Event { happening, span, .. } in super::gather::writes(events, self.chip) {
            let (at, table) = (run.table.steps.len(), &mut run.table);
            let is_title = is_script && at == 0;
            match happening {
                Happening::Write { numbers, generic, callee, .. } => {
                    let prefix = callee.and_then(|callee| self.prefixes.get(callee).copied());
                    self.write(numbers, generic, prefix, span, table);
                }
                Happening::Delay(us) => table.push_delay(us, span),
                Happening::Reset { level, is_logical } => {
                    logical_resets.extend(is_logical.then_some(at));
                    table.push(Op::ResetPin { high: level }, span);
                }
                Happening::Array(array) => {
                    let array_table = &self.arrays[array].table;
                    table.steps.extend(array_table.steps.iter().cloned());
                    array_table.findings.iter().for_each(|finding| table.report(finding.clone()));
                    run.parts.push((Part::Array(array), at..table.steps.len()));
                }
                Happening::OneOf(parts) => {
                    run.has_choice = true;
                    table.warn(
                        rule::NOT_UNDERSTOOD,
                        span,
                        "which table is sent here is known only at run time, so none is read",
                    );
                    run.parts.extend(parts.into_iter().map(|part| (part, at..at)));
                }
                Happening::Enter(part) => open.push((part, at)),
                Happening::Leave => run.parts.extend(open.pop().map(|(part, start)| (part, start..at))),
                Happening::Finding(finding) => table.report(*finding),
                Happening::Unreadable if is_title => table.note_title(span),
                Happening::Unreadable | Happening::Mistyped => {
                    table.error(rule::NOT_UNDERSTOOD, span, "this is not understood, and is left out")
                }
                Happening::UnknownCall(name) => table.warn(
                    rule::NOT_UNDERSTOOD,
                    span,
                    format!("what `{name}` does is not known, so it is left out"),
                ),
                _ => table.warn(
                    rule::NOT_UNDERSTOOD,
                    span,
                    "these bytes are left out: nothing says whether they are a command or data",
                ),
            }
        }
        settle_polarity(&mut run.table, &logical_resets);
        run
    }

    fn dialect(&self, event: &Event) -> Option<Dialect> {
        if let Happening::Array(array) = event.happening {
            Some(self.arrays[array].table.dialect)
        } else {
            event.dialect
        }
    }

    fn write(
        &self,
        mut numbers: Vec<Number>,
        mut generic: bool,
        prefix: Option<Prefix>,
        span: Span,
        table: &mut Table,
    ) {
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
        table.push_write(self.chip, &numbers, generic, span);
    }
}

/// A logical 1 holds the chip in reset, unless the driver sends its commands at that level.
fn settle_polarity(table: &mut Table, logical_resets: &[usize]) {
    let first_write = table.steps.iter().position(|step| matches!(step.op, Op::Write { .. }));
    let is_exit = Words::of(&table.name).is_exit();
    let last = logical_resets.iter().rfind(|at| first_write.is_none_or(|write| **at < write) && !is_exit);
    if last.is_some_and(|at| table.steps.get(*at).is_some_and(|step| step.op == Op::ResetPin { high: true })) {
        return;
    }
    for at in logical_resets {
        if let Some(Op::ResetPin { high }) = table.steps.get_mut(*at).map(|step| &mut step.op) {
            *high = !*high;
        }
    }
}
