//! Keeps the branches on one unknown value in step: a question that a branch has answered keeps that answer.
//!
//! The truth that is not known carries its question, such as `self.height==32`. Each side of a branch stores its answer
//! in memory, so the answer of the side that is read stays, and later ones have it as their default.

use std::hash::BuildHasher;

use super::outside::bare;
use super::{Sort, boolean, is_none, number};
use crate::c::machine::Machine;
use crate::c::machine::value::{Int, Trust, Value};
use crate::c::origin::Cause;

const EQUALS: &str = "==";

/// Stands for a question in a cell.
fn key(question: &str) -> i64 {
    rustc_hash::FxBuildHasher.hash_one(question) as i64
}

/// Of a question whether a value equals a constant, the part before the constant.
fn subject(question: &str) -> Option<&str> {
    question.find(EQUALS).map(|at| &question[..at + EQUALS.len()])
}

impl<'a> Machine<'a> {
    /// `open` as the truth of whether `unknown` equals `other`.
    pub(super) fn ask_if_equal(&mut self, unknown: Value, other: Value, open: Int) -> Int {
        let test = match other {
            _ if is_none(other) => Some(" is None".to_owned()),
            _ if self.trust(other) != Trust::Known => None,
            Value::Int(int) => Some(format!("{EQUALS}{}", int.value)),
            _ if self.sort(other) == Sort::Text => self.string_of(other).map(|text| format!("{EQUALS}'{text}")),
            _ => None,
        };
        test.map_or(open, |test| self.ask(unknown, &test, open))
    }

    /// `open` as the truth of a test of `unknown`, or the answer that this has had.
    pub(super) fn ask(&mut self, unknown: Value, test: &str, open: Int) -> Int {
        let path = self.path(unknown);
        // What a call returns, or a loop waits for, may change.
        if path.is_empty() || path.contains('(') || self.budget.is_some() || self.is_rust() {
            return open;
        }
        let question = self.intern(format!("{}{test} ?", bare(path)));
        let stored = |name| self.own_member(self.dynamic.outside, name).and_then(Value::integer);
        let by_value = subject(question).and_then(stored).map(|equal| equal == key(question));
        match by_value.or(stored(question).map(|is_likely| is_likely == open.value)) {
            Some(answer) => boolean(answer).doubted(Trust::Assumed, self.origins.named(Cause::Branch, "")).int(),
            None => Int { origin: self.origins.named(Cause::Branch, question), ..open },
        }
    }

    /// Notes that a side of a branch is run. `not` turns a truth's likely value over, so the answer is told by that.
    pub(in crate::c::machine) fn answer(&mut self, decider: Int, arm: usize) {
        let reason = self.origins.reason(decider.origin);
        if reason.cause != Cause::Branch
            || reason.name.is_empty()
            || decider.is_usable()
            || self.dynamic.script.is_none()
        {
            return;
        }
        let is_likely = decider.value == arm as i64;
        self.set_member(self.dynamic.outside, reason.name, boolean(is_likely));
        if let Some(subject) = subject(reason.name).filter(|_| is_likely) {
            self.set_member(self.dynamic.outside, subject, number(key(reason.name)));
        }
    }
}
