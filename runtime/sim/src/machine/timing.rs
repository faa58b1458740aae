//! The datasheet's waits, held against virtual time.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use regloom_lower::standard::is_standard;
use regloom_spec::Severity;
use regloom_spec::model::{Chip, Event};

use super::Machine;
use crate::{Finding, Op, Rule, text};

/// A clock for each of the chip's waits.
#[derive(Default)]
pub(super) struct Clocks {
    /// By the event that they hold back, and the index of their wait.
    running: HashMap<Event, BTreeMap<usize, Clock>>,
    started_by: HashMap<Event, Vec<usize>>,
}

#[derive(Clone, Copy)]
struct Clock {
    since: Duration,
    step: usize,
    /// Whether the wait is known to apply.
    certain: bool,
    /// Whether a table's driver started it, so that the driver is as much at fault as the table.
    by_driver: bool,
}

impl Clocks {
    pub(super) fn new(chip: &Chip) -> Self {
        let mut clocks = Self::default();
        for (index, wait) in chip.waits.iter().enumerate() {
            clocks.started_by.entry(wait.after).or_default().push(index);
        }
        clocks
    }

    pub(super) fn stop_all(&mut self) {
        self.running.clear();
    }
}

impl Machine {
    pub(super) fn start_waits(&mut self, event: Event) {
        let step = self.step();
        for &index in self.clocks.started_by.get(&event).into_iter().flatten() {
            let applies = self.chip.waits[index].when.as_ref().map_or(Some(true), |when| self.state.holds(when));
            if applies != Some(false) && !self.astray {
                let clock = Clock { since: self.now, step, certain: applies.is_some(), by_driver: self.in_driver };
                self.clocks.running.entry(self.chip.waits[index].before).or_default().insert(index, clock);
            }
        }
    }

    /// Reports the wait that `event` cuts shortest. Its clock stops, so that one missing delay is one finding.
    pub(super) fn check_waits(&mut self, event: Event) {
        if self.clocks.running.is_empty() {
            return;
        }
        let chip = Arc::clone(&self.chip);
        let also = matches!(event, Event::Command(_)).then_some(Event::Any);
        let held = [Some(event), also].into_iter().flatten().filter_map(|event| self.clocks.running.remove(&event));
        let stopped = held.flatten().map(|(index, clock)| (&chip.waits[index], clock));
        let broken = Vec::from_iter(stopped.filter(|(wait, clock)| self.now - clock.since < wait.time));
        let Some((wait, clock)) =
            broken.iter().max_by_key(|(wait, clock)| (clock.certain, clock.since.saturating_add(wait.time)))
        else {
            return;
        };
        let passed = self.now - clock.since;
        let (first, second) = (self.step_name(clock.step), self.step_name(self.step()));
        let waiter = if wait.before == Event::Any { "the next command" } else { &second };
        let gap = if passed.is_zero() { "straight".into() } else { text::time(passed) };
        let limit = text::time(wait.time);
        let message = format!("{second} comes {gap} after {first}, but {waiter} must wait {limit}");
        let more = if passed.is_zero() { "" } else { " more" };
        // Chips differ in the long waits, so those are not certain for one that is not known.
        let is_usual = is_standard(&chip) && broken.iter().all(|(wait, _)| wait.before != Event::Any);
        let severity = if clock.certain && !clock.by_driver && !is_usual { Severity::Error } else { Severity::Warning };
        let mut finding = Finding::new(Rule::WaitTooShort, severity, message)
            .with_related(self.span_of(clock.step), "the wait starts here")
            .with_note(&wait.doc)
            .with_source(&wait.source)
            .with_help(format!("wait {}{more} before this step", text::time(wait.time - passed)));
        if clock.by_driver {
            finding =
                finding.with_note(format!("{first} is the driver's own step, so the driver may be the place to wait"));
        }
        if let Some(when) = wait.when.as_ref().filter(|_| !clock.certain) {
            finding = finding.with_note(format!("the wait applies only if `{}` held, which is not known", when.text));
        }
        self.report(finding);
    }

    pub(super) fn check_pulse(&mut self, pulse: Duration) {
        let Some(reset) = self.chip.reset.as_ref().filter(|reset| pulse < reset.pulse) else { return };
        let (found, limit) = (text::time(pulse), text::time(reset.pulse));
        let finding =
            Finding::error(Rule::WaitTooShort, format!("the reset pin is low for {found}, but needs {limit}"))
                .with_source(&reset.source)
                .with_help(format!("keep it low for {limit}"));
        self.report(finding);
    }

    fn step_name(&self, step: usize) -> String {
        match self.timeline[step].op {
            Op::Write { element: Some(element), .. } | Op::Read { element: Some(element), .. } => {
                text::command(&self.chip, element)
            }
            Op::Write { address, .. } | Op::Read { address, .. } => text::address(&self.chip, address),
            Op::Wait(_) | Op::Pin { .. } => "the reset".into(),
        }
    }
}
