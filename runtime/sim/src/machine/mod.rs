//! The chip's behaviour. The transport, the mock buses, `decode`, `lint` and `diff` all drive this one model.

mod addressing;
mod bus_clock;
mod codes;
mod deferred;
mod locks;
mod nvm;
mod outputs;
mod read;
mod rule_set;
mod timing;
mod undocumented;
mod write;

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use regloom_lower::standard::VendorWrites;
use regloom_spec::model::{Assignment, Chip, Element, Event, PinId, ResetKind, Target};
use regloom_spec::{Severity, Span};

use crate::frame::{Frame, View};
use crate::{ChipState, Finding, Memory, Op, Rule, Step, text};
use addressing::Addressing;
pub(crate) use addressing::Direction;
use bus_clock::BusClock;
pub(crate) use bus_clock::Transfer;
pub(crate) use codes::{describe_variables, variable_name};
use deferred::Deferred;
use locks::LockState;
use nvm::Cells;
use timing::Clocks;
use undocumented::Undocumented;

pub(crate) struct Machine {
    pub(crate) chip: Arc<Chip>,
    pub(crate) state: ChipState,
    pub(crate) now: Duration,
    pub(crate) timeline: Vec<Step>,
    /// Where the next steps are written.
    pub(crate) span: Option<Span>,
    /// What is certain so far. `findings` adds what only the end can tell.
    pub(crate) found: Vec<Finding>,
    pub(crate) memory: Option<Box<dyn Memory>>,
    /// The glass that it drives, if that is known.
    pub(crate) view: Option<View>,
    /// Set while the steps are a driver's own, around the table that is being checked.
    pub(crate) in_driver: bool,
    /// How often the chip has been reset.
    pub(crate) resets: usize,
    /// Each step that reset it.
    pub(crate) reset_steps: Vec<(usize, ResetKind)>,
    /// Whether the last pixels came while the frame memory took none.
    pub(crate) dropped_pixels: bool,
    /// Whether it keeps a timeline and finds faults. If not, it only follows the registers.
    judges: bool,
    addressing: Addressing,
    bus_clock: Option<BusClock>,
    clocks: Clocks,
    deferred: Deferred,
    locks: Vec<LockState>,
    /// One bit for each lock that has ever been open.
    opened_locks: u32,
    cells: Cells,
    outputs: outputs::Outputs,
    undocumented: Undocumented,
    /// When the reset pin went low, while it is.
    reset_since: Option<Duration>,
    /// Set by a page switch that the chip refused. What follows was meant for another page, and is not judged.
    astray: bool,
    /// Where the chip is only known to follow the standard, the writes that are not the standard's.
    pub(crate) vendor: VendorWrites,
    /// What more data would be added to.
    last_write: LastWrite,
}

#[derive(Clone, Copy)]
enum LastWrite {
    /// Nothing takes more data.
    Closed,
    /// The step went to a `stream` command, or to one that the chip ignored or the spec lacks.
    Open { step: usize, stream: Option<Element> },
}

impl Machine {
    /// A blank part that was powered on long ago.
    pub(crate) fn new(chip: Arc<Chip>) -> Self {
        Self { judges: true, clocks: Clocks::new(&chip), deferred: Deferred::new(&chip), ..Self::powered_on(chip) }
    }

    fn powered_on(chip: Arc<Chip>) -> Self {
        Self {
            state: ChipState::powered_on(Arc::clone(&chip)),
            now: Duration::ZERO,
            timeline: Vec::new(),
            span: None,
            found: Vec::new(),
            memory: Frame::of(&chip),
            view: None,
            in_driver: false,
            resets: 0,
            reset_steps: Vec::new(),
            dropped_pixels: false,
            judges: false,
            addressing: Addressing::new(&chip),
            bus_clock: None,
            clocks: Clocks::default(),
            deferred: Deferred::default(),
            locks: vec![LockState::default(); chip.locks.len()],
            opened_locks: 0,
            cells: Cells::default(),
            outputs: outputs::Outputs::new(&chip),
            undocumented: Undocumented::default(),
            reset_since: None,
            astray: false,
            vendor: VendorWrites::default(),
            last_write: LastWrite::Closed,
            chip,
        }
    }

    /// The same after a pulse on its reset pin, if it has one. Init code and sequences start from this.
    pub(crate) fn after_reset(chip: Arc<Chip>) -> Self {
        Self::new(chip).pulsed()
    }

    /// As `after_reset`, where only what the chip holds is wanted: it has no timeline and no findings.
    pub(crate) fn registers_after_reset(chip: Arc<Chip>) -> Self {
        Self::powered_on(chip).pulsed()
    }

    fn pulsed(mut self) -> Self {
        if self.chip.reset.is_some() {
            self.reset(ResetKind::Hardware);
        }
        self
    }

    /// Goes on as if a long time had passed, which the timeline does not show.
    pub(crate) fn let_waits_lapse(&mut self) {
        self.clocks.stop_all();
    }

    pub(crate) fn wait(&mut self, time: Duration) {
        self.judge_complete_rules();
        match self.timeline.last_mut() {
            Some(Step { op: Op::Wait(total), span, .. }) if *span == self.span => *total = total.saturating_add(time),
            _ => self.record(Op::Wait(time)),
        }
        self.now = self.now.saturating_add(time);
        self.finish_burn();
    }

    pub(crate) fn set_pin(&mut self, pin: PinId, high: bool) {
        self.record(Op::Pin { pin, high });
        match (pin == PinId::RESET, high, self.reset_since) {
            (true, false, None) => {
                self.check_waits(Event::Reset);
                (self.reset_since, self.state.is_held) = (Some(self.now), true);
            }
            (true, true, Some(since)) => {
                self.reset_since = None;
                self.check_pulse(self.now - since);
                self.clocks.stop_all();
                self.start_waits(Event::Reset);
                self.reset(ResetKind::Hardware);
            }
            _ => {}
        }
    }

    pub(crate) fn is_in_reset(&self) -> bool {
        self.reset_since.is_some()
    }

    /// Ends a reset without a step, and with its waits over.
    pub(crate) fn release_reset_unseen(&mut self) {
        self.reset_since = None;
        self.clocks.stop_all();
        self.reset(ResetKind::Hardware);
    }

    /// Takes the supplies away and brings them back. Only non-volatile memory survives.
    pub(crate) fn power_cycle(&mut self) {
        self.clocks.stop_all();
        self.reset(ResetKind::PowerOn);
    }

    fn reset(&mut self, kind: ResetKind) {
        self.judge_everything();
        self.deferred.forget_culprits();
        self.resets += 1;
        self.reset_steps.extend(self.timeline.len().checked_sub(1).map(|step| (step, kind)));
        (self.state.is_held, self.dropped_pixels) = (self.is_in_reset(), false);
        self.state.reset(kind);
        self.load_nvm();
        self.locks.fill(LockState::default());
        (self.astray, self.vendor) = (false, VendorWrites::default());
        self.last_write = LastWrite::Closed;
        if let Some(memory) = &mut self.memory {
            memory.reset(&self.state, kind);
        }
    }

    /// Every finding in the order of the steps, as if the run ended here.
    pub(crate) fn findings(&self) -> Vec<Finding> {
        self.with_final_findings(self.found.clone())
    }

    /// As `findings`, for a run that does end here.
    pub(crate) fn take_findings(&mut self) -> Vec<Finding> {
        let found = std::mem::take(&mut self.found);
        self.with_final_findings(found)
    }

    fn with_final_findings(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        findings.extend(self.unjudged_findings());
        findings.extend(self.undocumented_note());
        findings.sort_by_key(|finding| finding.step.unwrap_or(usize::MAX));
        // A rule that stays broken is judged again whenever a state changes.
        let mut seen = HashSet::new();
        findings
            .retain(|finding| finding.rule != Rule::Constraint || seen.insert((finding.step, finding.message.clone())));
        findings
    }

    fn record(&mut self, op: Op) {
        if self.judges {
            self.timeline.push(Step { time: self.now, page: self.state.page, op, span: self.span });
        }
    }

    /// The step that is being taken.
    fn step(&self) -> usize {
        self.timeline.len().saturating_sub(1)
    }

    fn span_of(&self, step: usize) -> Option<Span> {
        self.timeline.get(step)?.span
    }

    pub(crate) fn blame(&self, step: usize, mut finding: Finding) -> Finding {
        finding.step = (step < self.timeline.len()).then_some(step);
        finding.span = self.span_of(step);
        finding
    }

    /// Blames the latest step.
    pub(crate) fn report(&mut self, finding: Finding) {
        if self.judges && !self.astray {
            self.found.push(self.blame(self.step(), finding));
        }
    }

    /// Reports a fault in a command's data. It is no error unless the datasheet has the command.
    fn report_on(&mut self, element: Element, finding: Finding) {
        let finding = self.citing(element, finding);
        self.report(finding);
    }

    fn citing(&self, element: Element, mut finding: Finding) -> Finding {
        let command = &self.chip[element.command];
        if !command.in_datasheet {
            finding.severity = finding.severity.min(Severity::Warning);
            return finding.with_note(format!("{} is known from drivers, not from the datasheet", command.about.name));
        }
        finding.source = finding.source.or_else(|| command.about.source.clone());
        finding
    }

    /// Whether the chip is out of reset. Says so if not.
    fn is_listening(&mut self, address: u16) -> bool {
        if self.reset_since.is_some() {
            let message = format!("{} is sent while the reset pin is low", text::address(&self.chip, address));
            self.report(Finding::error(Rule::Constraint, message).with_help("drive the reset pin high first"));
        }
        self.reset_since.is_none()
    }

    /// Whether the chip takes a command now. Says why if not.
    fn accepts(&mut self, element: Element) -> bool {
        if !self.is_unlocked(element) {
            return false;
        }
        let chip = Arc::clone(&self.chip);
        let Some(condition) = &chip[element.command].only_when else { return true };
        let refused = self.state.holds(condition) == Some(false);
        if refused {
            let message = format!("{} is accepted only when `{}`", text::command(&chip, element), condition.text);
            let finding = Finding::error(Rule::Constraint, message)
                .with_note(codes::describe_variables(&self.state, element, &[condition]))
                .with_help(format!("move it to where `{}` holds", condition.text));
            self.report_on(element, finding);
        }
        !refused
    }

    /// Carries out side effects. All of them see the state from before the first.
    fn assign<'a>(&mut self, element: Element, assignments: impl IntoIterator<Item = &'a Assignment>) {
        let value = |assignment: &Assignment| assignment.value.value(&|it| self.state.lookup_in(element, it));
        let values: Vec<_> = assignments.into_iter().map(|it| (it.target, value(it).map(|it| it.to_code()))).collect();
        for (target, value) in values {
            match target {
                Target::State(state) => self.state.store_state(state, value),
                Target::Field(field) => self.state.store(field, value),
            }
        }
        self.state.derive_states();
    }
}
