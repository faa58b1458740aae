//! A sequence as it runs: each op with its time, its step, where it lands and why it waits.

use regloom_lower::{Follower, Landing};
use regloom_runtime::bytecode::{Cause, Op};
use regloom_spec::model::{Action, Chip, Event, Sequence, Step};

use crate::Bytecode;
use crate::facts::Waits;

pub(super) struct Flow<'a> {
    pub moments: Vec<Moment<'a>>,
    /// The microseconds that it waits in any case.
    pub duration: u64,
    pub bytecode: &'a Bytecode,
}

/// One thing that happens.
pub(super) struct Moment<'a> {
    /// Its number, as an error of the runtime gives it. A wait that may not be needed has none.
    pub number: Option<usize>,
    /// The microseconds that have been waited before it.
    pub start: u64,
    pub op: Op<'a>,
    cause: Cause,
    /// The spec's step; `None` for what the assembler put in.
    pub step: Option<&'a Step>,
    /// Of a write.
    pub landing: Landing,
    /// Of a wait that was put in.
    pub need: Option<Need>,
}

/// So many microseconds must pass between two events.
pub(super) struct Need {
    pub after: Event,
    pub before: Event,
    pub us: u32,
}

impl Moment<'_> {
    /// The microseconds that it takes in any case.
    pub fn duration(&self) -> u64 {
        if let Op::Wait { us, since: None } | Op::Reset { pulse_us: us } = self.op { us.into() } else { 0 }
    }

    /// What it is to the chip's waits.
    fn event(&self) -> Option<Event> {
        match (self.op, self.step.map(|step| &step.action)) {
            (Op::Reset { .. } | Op::Pin { pin: 0, .. }, _) => Some(Event::Reset),
            (_, Some(Action::Poll { until: pattern, .. } | Action::Check { pattern, .. })) => {
                Some(Event::Command(pattern.element.command))
            }
            _ => self.landing.element.map(|element| Event::Command(element.command)),
        }
    }
}

impl<'a> Flow<'a> {
    pub fn of(
        chip: &Chip,
        waits: &Waits,
        mut follower: Follower<'_>,
        sequence: &'a Sequence,
        bytecode: &'a Bytecode,
    ) -> Self {
        let (mut moments, mut duration, mut numbers) = (Vec::new(), 0, 1..);
        for (op, origin) in bytecode.ops().filter_map(|(op, origin)| Some((op, origin?))) {
            let step = sequence.steps.get(origin.step).filter(|_| origin.cause == Cause::Step);
            let mut landing = Landing::default();
            match op {
                Op::Write { address, data, patches } if patches.is_empty() => landing = follower.write(address, data),
                Op::Write { address, .. } => landing = follower.write_unknown(address),
                Op::SelectPage(page) if let Some((address, data)) = chip.page_select_write(page as u8) => {
                    landing = follower.write(address, &data);
                }
                Op::Reset { .. } | Op::Pin { pin: 0, .. } => follower.reset(),
                _ => {}
            }
            if let Some(Action::Write { element, .. }) = step.map(|step| &step.action) {
                landing.element = Some(*element);
            }
            let number = if op.is_traffic() { numbers.next() } else { None };
            let moment = Moment { number, start: duration, op, cause: origin.cause, step, landing, need: None };
            duration += moment.duration();
            moments.push(moment);
        }
        for index in 0..moments.len() {
            moments[index].need = need(chip, waits, &moments, index);
        }
        Self { moments, duration, bytecode }
    }
}

/// The wait of the spec that a moment serves.
fn need(chip: &Chip, waits: &Waits, moments: &[Moment<'_>], index: usize) -> Option<Need> {
    let acts = |moment: &&Moment<'_>| !matches!(moment.op, Op::Wait { .. });
    let timed = |after, before| Some(Need { after, before, us: *waits.timers.get(&after)?.get(&before)? });
    match moments[index].cause {
        Cause::Timer(timer) => {
            timed(*waits.timers.keys().nth(timer.into())?, moments[index..].iter().find(acts)?.event()?)
        }
        Cause::Hold => {
            let last = moments[..index].iter().rfind(acts)?;
            let own = last.event().and_then(|after| {
                let us =
                    if let Event::Command(id) = after { waits.after(&chip[id]) } else { waits.reset.map(|it| it.1) };
                us.map(|us| Need { after, before: Event::Any, us }).or_else(|| timed(after, Event::Any))
            });
            let after_any = timed(Event::Any, Event::Any).filter(|_| matches!(last.op, Op::Write { .. }));
            after_any.into_iter().chain(own).max_by_key(|need| need.us)
        }
        _ => None,
    }
}
