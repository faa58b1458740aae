//! Init code that breaks no rule, and still leaves the panel black.

use regloom_lower::standard::is_standard;
use regloom_spec::Severity;
use regloom_spec::model::{StateId, StateKind};

use crate::darkness::{self, Darkness, Kind};
use crate::replay::Replay;
use crate::{Finding, Op, Rule, Step, text};

/// A table with fewer steps is taken for a fragment, which need not light the panel.
pub(super) const WHOLE_INIT: usize = 16;

/// The states that a picture needs, and what it means when one is 0.
const NEEDED: [(&str, &str); 2] = [("awake", "the chip asleep"), ("display_on", "the display off")];

pub(crate) fn check(replay: &Replay, severity: Severity) -> Option<Finding> {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    // A state that was never set may have been assumed, for the sake of the other rules.
    let is_off = |state: StateId| match (replay.first_setting_of(state), &chip[state].kind) {
        (None, StateKind::Stored(after_reset)) => *after_reset == Some(0),
        _ => machine.state.state(state) == Some(0),
    };
    let states = NEEDED.iter().filter_map(|(name, meaning)| Some((chip.state_named(name)?, *meaning)));
    let off = Vec::from_iter(states.filter(|(state, _)| is_off(*state)));
    // On a page that is not known, `11 00` may or may not have been the standard's command.
    let is_doubtful = |step: &Step| {
        let Op::Write { address, element: None, data, .. } = &step.op else { return false };
        data == &[0]
            && off.iter().filter_map(|(state, _)| darkness::setter(chip, *state, 0)).any(|it| it.address == *address)
    };
    if off.is_empty() || is_standard(chip) && machine.timeline.iter().any(is_doubtful) {
        return None;
    }
    let meanings = text::list(off.iter().map(|(_, meaning)| meaning.to_string()), "and");
    let mut finding = Finding::new(Rule::LeftDark, severity, format!("this leaves {meanings}, so no picture shows"));
    finding.span = replay.own.clone().rev().find_map(|step| machine.timeline[step].span);
    let commands = Vec::from_iter(
        off.iter().filter_map(|(state, _)| Some(text::command(chip, darkness::setter(chip, *state, 0)?))),
    );
    finding.help = (!commands.is_empty())
        .then(|| format!("send {}, unless other code does so afterwards", text::list(commands, "and")));
    Some(finding)
}

/// What hides the picture although the display is on. `doubt` is how to report what may be meant, or may not be so.
pub(crate) fn despite_display_on(replay: &Replay, doubt: Option<Severity>) -> Vec<Finding> {
    let span = replay.own.clone().rev().find_map(|step| replay.machine.timeline[step].span);
    let finding = |cause: &Darkness| {
        let severity = match (cause.is_certain && cause.kind == Kind::Setting, doubt) {
            // A fragment tells too little of its board.
            (true, None) if cause.rests_on_supplies => Severity::Note,
            (true, _) => Severity::Warning,
            (false, doubt) => doubt?,
        };
        Some(Finding { span, ..cause.to_finding(severity) })
    };
    darkness::despite_display_on(&replay.machine).iter().filter_map(finding).collect()
}
