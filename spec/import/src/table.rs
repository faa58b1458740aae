//! Init code in no dialect's terms: a named list of writes and delays.

use std::time::Duration;

use regloom_spec::model::{Bus, Supplies};
use regloom_spec::{Diagnostic, Span};

use crate::Dialect;

/// One array, function, property or script of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The name that `--name` takes; no other table of the file has it.
    pub name: String,
    /// Where it starts.
    pub span: Span,
    /// How it is written.
    pub dialect: Dialect,
    /// What the source holds, in order.
    pub steps: Vec<Step>,
    /// What its driver sends first. These steps count when it is checked, but are not part of it.
    pub before: Vec<Step>,
    /// What its driver sends afterwards, likewise.
    pub after: Vec<Step>,
    /// The panel's number of DSI lanes, and where the file declares it.
    pub lanes: Option<(u8, Span)>,
    /// The bus that carries the pixels, where the file is a panel that says so.
    pub pixel_bus: Option<Bus>,
    /// The board's supply voltages, and other inputs of the chip's formulas.
    pub supplies: Supplies,
    /// `false` when the source says nothing about time, as in a capture without timestamps.
    pub timed: bool,
    /// What was wrong or not understood. Each has a code from [`rule`](crate::rule).
    pub findings: Vec<Diagnostic>,
    /// What is doubted in `before` and `after`. It is reported once they are part of the table.
    pub(crate) driver_findings: Vec<Diagnostic>,
    /// The name of the table that has it, with `before` and `after`.
    pub(crate) whole: Option<String>,
    /// Whether it only serves or drives another table, so that it is never taken unasked.
    pub(crate) is_secondary: bool,
    /// Whether it comes from a branch that an unknown `#if` turned off.
    pub(crate) is_variant: bool,
    /// Other names that `--name` takes, such as its device-tree node's.
    pub(crate) aliases: Vec<String>,
}

impl Table {
    /// An empty table.
    pub fn new(name: impl Into<String>, span: Span, dialect: Dialect) -> Self {
        Self {
            name: name.into(),
            span,
            dialect,
            steps: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
            lanes: None,
            pixel_bus: None,
            supplies: Supplies::default(),
            timed: true,
            findings: Vec::new(),
            driver_findings: Vec::new(),
            whole: None,
            is_secondary: false,
            is_variant: false,
            aliases: Vec::new(),
        }
    }

    /// The address and data of each write.
    pub fn writes(&self) -> impl Iterator<Item = (u16, &[u8])> {
        self.steps.iter().filter_map(|step| match &step.op {
            Op::Write { address, data } => Some((*address, data.as_slice())),
            _ => None,
        })
    }

    /// Makes what its driver sends part of its own steps, for a platform whose driver will not send it.
    pub fn include_driver(&mut self) {
        self.steps.splice(0..0, self.before.drain(..));
        self.steps.append(&mut self.after);
        self.findings.append(&mut self.driver_findings);
    }

    pub(crate) fn has_same_steps(&self, other: &Self) -> bool {
        self.steps.iter().map(|step| &step.op).eq(other.steps.iter().map(|step| &step.op))
    }
}

/// One step, and where it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub op: Op,
    /// Its row or call. What a driver adds unseen points at the table's name.
    pub span: Span,
    /// In a capture, when it began, counted from the first word. Gaps of 1 ms or more are also delays.
    pub time: Option<Duration>,
    /// Whether a write goes out as a generic DSI packet, not a DCS one.
    pub generic: bool,
    /// Whether it rests on a guess, which its table reports under [`rule::GUESSED`](crate::rule::GUESSED).
    pub guessed: bool,
}

impl Step {
    /// A step without a timestamp.
    pub fn new(op: Op, span: Span) -> Self {
        Self { op, span, time: None, generic: false, guessed: false }
    }
}

/// What a step does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Op {
    /// Writes on whichever page is current.
    Write {
        /// The command or register index.
        address: u16,
        /// Its parameters as they go on the wire: the high byte of a word first.
        data: Vec<u8>,
    },
    /// Waits.
    Delay {
        /// For how many microseconds.
        us: u64,
    },
    /// Drives the reset pin.
    ResetPin {
        /// The level on the wire: low holds the chip in reset.
        high: bool,
    },
}
