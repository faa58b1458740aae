//! Plays a table of init code into the chip.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use regloom_import::{self as import, Table};
use regloom_spec::model::{Chip, Code, PinId, StateId, StateKind, Target};

use crate::machine::Machine;
use crate::{Finding, Op, Rule};

/// The chip after a table, with its driver's steps around it.
pub(crate) struct Replay {
    pub(crate) machine: Machine,
    /// The table's own steps in the timeline.
    pub(crate) own: Range<usize>,
}

impl Replay {
    /// Starts from a chip that has been reset, with the reset's waits over: a table need not show either.
    pub(crate) fn new(chip: &Arc<Chip>, table: &Table) -> Self {
        Self::on(Machine::after_reset(Arc::clone(chip)), table)
    }

    /// The same for a table that may be only a part of its driver's work. If it never wakes the chip, or first puts
    /// it to sleep, then whether the chip starts awake is unknown, and it is played again on those terms.
    pub(crate) fn into_fragment(self, table: &Table) -> Self {
        let chip = Arc::clone(&self.machine.chip);
        let Some(awake) = chip.state_named("awake") else { return self };
        let StateKind::Stored(after_reset) = chip[awake].kind else { return self };
        let first = self.first_setting_of(awake);
        if first.is_some_and(|value| value != after_reset.map(Code::from)) {
            return self;
        }
        drop(self);
        let mut machine = Machine::after_reset(chip);
        machine.assume(awake, None);
        let mut replay = Self::on(machine, table);
        if first.is_none() {
            // The driver wakes the chip sooner or later, with these settings.
            replay.machine.assume(awake, Some(1));
        }
        replay
    }

    fn on(mut machine: Machine, table: &Table) -> Self {
        machine.state.supplies = table.supplies.clone();
        machine.timeline.reserve_exact(table.before.len() + table.steps.len() + table.after.len());
        machine.in_driver = true;
        play(&mut machine, &table.before);
        machine.in_driver = false;
        let first = machine.timeline.len();
        play(&mut machine, &table.steps);
        let own = first..machine.timeline.len();
        machine.in_driver = true;
        play(&mut machine, &table.after);
        Self { machine, own }
    }

    /// What the first write to set a state gives it; the inner `None` if that depends on the write's data.
    pub(crate) fn first_setting_of(&self, state: StateId) -> Option<Option<Code>> {
        self.machine.timeline.iter().find_map(|step| {
            let Op::Write { element: Some(element), .. } = step.op else { return None };
            let set = self.machine.chip[element.command].sets.iter().find(|set| set.target == Target::State(state))?;
            Some(set.value.evaluate(&|_| None).map(|value| value as Code))
        })
    }
}

pub(crate) fn play(machine: &mut Machine, steps: &[import::Step]) {
    let start = machine.now;
    for step in steps {
        machine.span = Some(step.span);
        // A capture's gaps of under a millisecond are not delays, but they are time.
        machine.now = machine.now.max(start.saturating_add(step.time.unwrap_or_default()));
        if matches!(step.op, import::Op::Write { .. }) && machine.is_in_reset() {
            // The source may release the pin in a way that the reader cannot see. Go on as if it had, long ago.
            let finding = Finding::warning(Rule::Constraint, "the reset pin seems to be still low at the next write");
            machine.report(finding.with_help("drive it high before the first command, and check its polarity"));
            machine.release_reset_unseen();
        }
        apply(machine, &step.op);
    }
}

fn apply(machine: &mut Machine, op: &import::Op) {
    match op {
        import::Op::Write { address, data } => machine.write(*address, data),
        import::Op::Delay { us } => machine.wait(Duration::from_micros(*us)),
        import::Op::ResetPin { high } => machine.set_pin(PinId::RESET, *high),
    }
}
