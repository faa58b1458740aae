//! What running the code yields.

use regloom_spec::{Diagnostic, Span};

use super::origin::Origin;
use crate::Dialect;
use crate::build::Number;

/// A stretch of events that may be a table of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    /// What is outside every function.
    Script,
    /// A driver's run for one of its panels.
    Panel(usize),
    Function(u32),
    Array(usize),
}

pub(crate) struct Event<'a> {
    pub happening: Happening<'a>,
    pub span: Span,
    pub dialect: Option<Dialect>,
    /// Why its values, or what it is, are only a guess.
    pub guess: Origin,
    /// The condition on which it may not happen.
    pub condition: Origin,
    /// The row of a table that was read for it, and whether its first value is from a table.
    pub row: Origin,
    pub is_from_table: bool,
    /// Whether that table is one of several that the driver may pick.
    pub is_picked: bool,
    /// Whether the platform sends it unasked.
    pub is_unseen: bool,
}

/// In `Command` and the like, `None` is a value that is not known, which has been reported.
#[derive(PartialEq)]
pub(crate) enum Happening<'a> {
    /// A whole write. With a `callee`, its first numbers may turn out to be a mode or a count.
    Write {
        numbers: Vec<Number>,
        generic: bool,
        callee: Option<&'a str>,
    },
    Command(Option<Number>),
    /// A call such as `LCD_WR_REG(x)`, which opens a write.
    Single(Option<Number>),
    Index(Option<Number>),
    Data(Option<Number>),
    /// The next data calls, this many, are one write.
    Packet(i64),
    /// One transfer on a bus, with nothing to tell a command from data.
    Bytes(Vec<Option<Number>>),
    Delay(i64),
    /// With `is_logical`, the board's description says which level is which.
    Reset {
        level: bool,
        is_logical: bool,
    },
    /// A table whose loop is not in the file, or cannot be run.
    Array(usize),
    Enter(Part),
    Leave(Part),
    /// A branch whose sides send different things.
    Doubt,
    /// A constant is stored at an address.
    Hardware,
    /// A loop that only spends time.
    Spin,
    UnknownCall(&'a str),
    Unreadable,
    Mistyped,
    /// Something is wrong with, or left out of, the step in this place.
    Finding(Box<Diagnostic>),
    /// A finding about another place, which it keeps.
    Fixed(Box<Diagnostic>),
    /// A note on a step, which changes nothing that is sent.
    Remark(Box<Diagnostic>),
}

impl Happening<'_> {
    pub fn opens_write(&self) -> bool {
        matches!(self, Self::Write { .. } | Self::Command(_) | Self::Single(_) | Self::Index(_) | Self::Packet(_))
    }

    pub fn sends(&self) -> bool {
        self.opens_write() || matches!(self, Self::Data(_) | Self::Array(_) | Self::Bytes(_))
    }

    pub fn is_step(&self) -> bool {
        self.sends() || matches!(self, Self::Delay(_) | Self::Reset { .. })
    }

    pub fn is_finding(&self) -> bool {
        matches!(self, Self::Finding(_) | Self::Fixed(_) | Self::Doubt | Self::UnknownCall(_))
    }

    /// Whether it stands for a step that is left out.
    pub fn is_complaint(&self) -> bool {
        let (Self::Finding(finding) | Self::Fixed(finding)) = self else { return false };
        finding.code.as_deref() != Some(crate::rule::NOT_A_WRITE)
    }

    pub fn part(&self) -> Option<Part> {
        match self {
            Self::Array(array) => Some(Part::Array(*array)),
            Self::Enter(part) => Some(*part),
            _ => None,
        }
    }
}

/// Whether the same things happen, wherever they are written.
pub(crate) fn are_alike(a: &[Event], b: &[Event]) -> bool {
    a.iter().map(|event| &event.happening).eq(b.iter().map(|event| &event.happening))
}

impl Event<'_> {
    pub fn move_to(&mut self, span: Span) {
        self.span = span;
        if let Happening::Finding(finding) | Happening::Remark(finding) = &mut self.happening {
            finding.span = Some(span);
        }
    }

    /// A finding that belongs to no step.
    pub fn of(finding: Diagnostic) -> Self {
        let (dialect, guess, condition, row, is_from_table, is_picked, is_unseen) = Default::default();
        let (span, happening) = (finding.span.unwrap_or_default(), Happening::Fixed(Box::new(finding)));
        Self { happening, span, dialect, guess, condition, row, is_from_table, is_picked, is_unseen }
    }
}
