//! Sequences as the spec writes them: the page switches, unlocks and waits that they need are not yet put in.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::{About, Code, Element, Meaning, PinId};
use crate::Span;

/// A named flow.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sequence {
    /// Its name and doc.
    pub about: About,
    /// What the caller supplies.
    pub params: Vec<Param>,
    /// Its steps, with `run` and writes of values expanded.
    pub steps: Vec<Step>,
}

/// An unsigned parameter of a sequence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Param {
    /// Its name and doc.
    pub about: About,
    /// Its width, from 1 to 32.
    pub bits: u32,
    /// The numbers that fit it and are legal in every field that it fills, ascending. There is at least one.
    pub legal: Vec<RangeInclusive<Code>>,
}

impl Param {
    /// Whether every number that fits it is legal.
    pub fn allows_all(&self) -> bool {
        self.legal == [0..=(1 << self.bits) - 1]
    }

    /// Keeps only the numbers whose bits are a legal code of a field.
    pub(crate) fn restrict_to(&mut self, field: &Meaning) {
        let shifted = |by: Code| field.legal.iter().map(move |run| (run.start() + by, run.end() + by));
        // A negative code is given as its two's complement. What falls outside the parameter's bits drops out.
        let codes = shifted(0).chain(shifted(1 << field.width));
        let (mut own, mut kept) = (self.legal.iter().peekable(), Vec::<RangeInclusive<Code>>::new());
        for (first, last) in codes {
            while let Some(run) = own.peek() {
                kept.extend(Some(first.max(*run.start())..=last.min(*run.end())).filter(|common| !common.is_empty()));
                if *run.end() > last {
                    break;
                }
                own.next();
            }
        }
        self.legal = super::merged_runs(kept);
    }
}

/// One step of a sequence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub action: Action,
    /// Where it is written.
    pub span: Span,
    /// Why; may be empty.
    pub doc: String,
    /// The place, from 1, of the item of the sequence's own list that gives it; 0 for a step that was put in.
    pub number: usize,
}

impl Step {
    /// A step without a doc.
    pub fn new(action: Action, span: Span) -> Self {
        Self { action, span, doc: String::new(), number: 0 }
    }
}

/// What a step does.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Writes a command, on its own page and with its lock open.
    Write {
        /// The command.
        element: Element,
        /// Its bytes, with 0 where a parameter goes.
        data: Vec<u8>,
        /// Where the sequence's parameters go.
        patches: Vec<Patch>,
    },
    /// Writes bytes on whichever page is current.
    Raw {
        /// The address.
        address: u16,
        /// The bytes.
        data: Vec<u8>,
    },
    /// Selects a page. The chip has a `page_select`.
    SelectPage(u8),
    /// Waits.
    Wait(Duration),
    /// Pulses the reset pin and waits. The chip has a `reset`.
    Reset,
    /// Drives a pin.
    Pin {
        /// The pin.
        pin: PinId,
        /// Whether it goes high.
        high: bool,
    },
    /// Reads until the bits match.
    Poll {
        /// What to read and what to wait for.
        until: Pattern,
        /// When to give up.
        timeout: Duration,
        /// The time between reads; never 0.
        every: Duration,
    },
    /// Reads once.
    Check {
        /// What to read and what to compare it with.
        pattern: Pattern,
        /// Whether a match fails, rather than a mismatch.
        reject: bool,
    },
}

/// Bits of a parameter that go into one byte of a write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Patch {
    /// An index into [`Sequence::params`].
    pub param: usize,
    /// Where the bits go; its `lowest_bit` counts in the parameter.
    pub slice: super::Slice,
}

/// Bits to look for in a command's data. Both lists cover all its bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// The command to read.
    pub element: Element,
    /// The bits that matter.
    pub mask: Vec<u8>,
    /// Their values.
    pub value: Vec<u8>,
}

/// A key that opens guarded commands until the next reset.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lock {
    /// Its name and doc.
    pub about: About,
    /// The commands to write, in order, with their bytes. None of them is guarded.
    pub unlock: Vec<(Element, Vec<u8>)>,
    /// Whether any other write between the keys starts the count anew.
    pub consecutive: bool,
}

/// A pin that sequences drive.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pin {
    /// Its name and doc.
    pub about: About,
    /// Whether a panel adds it. Those come last, and are no part of what is generated for the chip.
    pub of_panel: bool,
}

impl PinId {
    /// The reset pin.
    pub const RESET: Self = Self(0);
}
