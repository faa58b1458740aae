//! What a walk must keep to, worked out from the spec and the simulator's timeline alone.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use regloom_sim::{Op, Rule, Simulator, Step};
use regloom_spec::model::{Chip, Command, Event, FieldRef, PinId, Variable};

/// The last data written to each page and address.
type Settings = BTreeMap<(Option<u8>, u16), Vec<u8>>;

pub struct Judge {
    chip: Arc<Chip>,
    sim: Simulator,
    /// The calls so far, for a failure's message.
    calls: Vec<&'static str>,
    /// How much of the timeline has been looked at.
    seen: usize,
    /// Time up to here has been accounted for.
    excused_until: Duration,
    last_events: HashMap<Event, Duration>,
    settings: Settings,
}

impl Judge {
    pub fn new(chip: Arc<Chip>, sim: Simulator) -> Self {
        let (last_events, settings) = Default::default();
        Self { chip, sim, calls: Vec::new(), seen: 0, excused_until: Duration::ZERO, last_events, settings }
    }

    /// Says that the time so far passed at the caller's wish.
    pub fn excuse(&mut self) {
        self.excused_until = self.sim.elapsed();
    }

    /// Looks at what `call` did. If it went as planned, no wait is longer than the spec asks, and the command that it
    /// names was reached.
    pub fn follow(&mut self, call: &'static str, as_planned: bool) {
        self.calls.push(call);
        let steps = self.sim.timeline().into_iter().filter(|step| !matches!(step.op, Op::Wait(_)));
        let steps: Vec<Step> = steps.skip(self.seen).collect();
        self.seen += steps.len();
        let (before, mut written) = (self.settings.clone(), Settings::new());
        for step in &steps {
            let allowed = self.latest_time_for(step);
            assert!(!as_planned || step.time <= allowed, "{step:?} is later than {allowed:?}: {}", self.story());
            self.note(step, &mut written);
        }
        self.settings.extend(written.clone());
        if as_planned && call.starts_with("replay") {
            assert_eq!(written, before, "{}", self.story());
        }
        if let Some(command) = self.chip.commands.iter().find(|command| as_planned && names(call, command)) {
            let reached = steps.last().and_then(|step| self.command_of(step)).map(|last| last.id);
            assert_eq!(reached, Some(command.id), "{}", self.story());
        }
    }

    /// Nothing landed on a wrong page, on a locked chip or too early.
    pub fn finish(self) {
        let rules = [Rule::WrongPage, Rule::Locked, Rule::WaitTooShort];
        if let Some(finding) = self.sim.findings().into_iter().find(|finding| rules.contains(&finding.rule)) {
            panic!("{finding}: {}", self.story());
        }
    }

    fn story(&self) -> String {
        format!("{} after {}", self.chip.name(), self.calls.join(", "))
    }

    fn command_of(&self, step: &Step) -> Option<&Command> {
        let (Op::Write { element, .. } | Op::Read { element, .. }) = &step.op else { return None };
        Some(&self.chip[element.as_ref()?.command])
    }

    /// When every wait that holds `step` back is over. The runtime makes a wait whatever its `when`.
    fn latest_time_for(&self, step: &Step) -> Duration {
        let event = match step.op {
            Op::Pin { pin: PinId::RESET, high: true, .. } => {
                return self.excused_until + self.chip.reset.as_ref().unwrap().hold;
            }
            Op::Pin { pin: PinId::RESET, .. } => Some(Event::Reset),
            _ => self.command_of(step).map(|command| Event::Command(command.id)),
        };
        let waits = self.chip.waits.iter().filter(|wait| wait.before == Event::Any || Some(wait.before) == event);
        let ends = waits.filter_map(|wait| Some(*self.last_events.get(&wait.after)? + wait.time));
        ends.fold(self.excused_until, Duration::max)
    }

    fn note(&mut self, step: &Step, written: &mut Settings) {
        self.excused_until = self.excused_until.max(step.time);
        let command = self.command_of(step).cloned();
        let mut events = Vec::from_iter(command.as_ref().map(|command| Event::Command(command.id)));
        match &step.op {
            Op::Pin { pin: PinId::RESET, .. } => events.push(Event::Reset),
            Op::Write { address, data, .. } => {
                events.push(Event::Any);
                if command.is_none_or(|command| self.is_setting(&command, data)) {
                    written.insert((step.page, *address), data.clone());
                }
            }
            _ => {}
        }
        self.last_events.extend(events.into_iter().map(|event| (event, step.time)));
    }

    /// Whether a replay must send this write again.
    fn is_setting(&self, command: &Command, data: &[u8]) -> bool {
        let code = |variable| match variable {
            Variable::Code(FieldRef::Field { field, .. }) => command.fields[field].get(data, 0).map(|code| code as f64),
            _ => None,
        };
        let resets = command.resets.is_some() && command.resets_when.iter().all(|when| when.holds(&code).unwrap());
        let mut keys = self.chip.locks.iter().flat_map(|lock| &lock.unlock).map(|(key, _)| key.command);
        let selects = self.chip.page_select.as_ref().is_some_and(|select| select.command == command.id);
        !(resets || selects || command.stream || command.burns_nvm || keys.any(|key| key == command.id))
    }
}

/// Whether `call` is a typed access to `command`.
fn names(call: &str, command: &Command) -> bool {
    let mut words = call.split(|letter: char| !letter.is_alphanumeric());
    let name = command.about.name.replace('_', "");
    matches!(words.next(), Some("write" | "read" | "modify")) && words.any(|word| word.eq_ignore_ascii_case(&name))
}
