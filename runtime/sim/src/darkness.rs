//! Why a screen shows no picture.

use std::fmt;

use regloom_spec::model::{Chip, Element, Expression, Operator, StateId, Target, Term, Variable};
use serde::Serialize;

use crate::machine::{Machine, describe_variables, variable_name};
use crate::{ChipState, Finding, Rule, Severity, Simulator, text};

/// One reason why the screen shows no picture.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Darkness {
    /// What is the matter.
    pub message: String,
    /// `false` where it rests on a setting that was never written, and has no known reset value.
    #[serde(rename = "certain")]
    pub is_certain: bool,
    /// The datasheet's section.
    pub source: Option<String>,
    /// The likely fix.
    pub help: Option<String>,
    #[serde(skip)]
    pub(crate) kind: Kind,
    /// Whether the board, and not only the chip's settings, decides it.
    #[serde(skip)]
    pub(crate) rests_on_supplies: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The chip is in reset, asleep or off.
    Off,
    /// It does as it was told, which a test may well mean.
    Mode,
    /// One of the spec's `dark` causes.
    Setting,
}

impl fmt::Display for Darkness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl Simulator {
    /// Every reason, as far as the spec tells, why the screen shows no picture now.
    pub fn darkness(&self) -> Vec<Darkness> {
        self.with(|machine| causes(machine))
    }
}

/// The states that go by their names, the value at which each hides the picture, and what that means.
const STATES: [(&str, i128, Kind, &str); 4] = [
    ("awake", 0, Kind::Off, "the chip is asleep"),
    ("display_on", 0, Kind::Off, "the display is off"),
    ("all_pixels_off", 1, Kind::Mode, "every pixel is forced to black"),
    ("all_pixels_on", 1, Kind::Mode, "every pixel is forced to white"),
];

pub(crate) fn causes(machine: &Machine) -> Vec<Darkness> {
    let (chip, state) = (&*machine.chip, &machine.state);
    let certain = |kind, message: String, source: &Option<String>, help| Darkness {
        message,
        is_certain: true,
        source: source.clone(),
        help,
        kind,
        rests_on_supplies: false,
    };
    let mut causes = Vec::new();
    if machine.is_in_reset() {
        causes.push(certain(Kind::Off, "the reset pin is low".into(), &None, Some("drive it high".into())));
    }
    for (name, hides, kind, message) in STATES {
        let Some(id) = chip.state_named(name).filter(|id| state.state(*id) == Some(hides)) else { continue };
        let help = setter(chip, id, hides).map(|element| format!("send {}", text::command(chip, element)));
        causes.push(certain(kind, message.into(), &chip[id].about.source, help));
    }
    for cause in chip.dark.iter().filter(|cause| state.holds(&cause.when) != Some(false)) {
        let (is_certain, why) = (state.holds(&cause.when).is_some(), cause.doc.trim().trim_end_matches('.'));
        let variables = cause.when.variables().into_iter().filter(|it| is_certain || state.lookup(*it).is_none());
        let names = Vec::from_iter(variables.filter_map(|it| variable_name(chip, it)).map(String::from));
        let (message, help) = match is_certain {
            true => (format!("{}: {why}", describe(state, &cause.when)), format!("change {}", text::list(names, "or"))),
            false => {
                let names = text::list(names, "and");
                (format!("nothing has set {names}, so this may hold: {why}"), format!("write {names}"))
            }
        };
        let rests_on_supplies = cause.when.variables().iter().any(|it| matches!(it, Variable::Input(_)));
        causes.push(Darkness {
            is_certain,
            rests_on_supplies,
            ..certain(Kind::Setting, message, &cause.source, Some(help))
        });
    }
    let Some(screen) = chip.screen() else { return causes };
    for (condition, colour) in [(&screen.shows.black, "black"), (&screen.shows.white, "white")] {
        let is_told = |variable: &Variable| matches!(variable, Variable::State(id) if STATES.iter().any(|(name, ..)| chip[*id].about.name == *name));
        let parts = condition.iter().flat_map(alternatives);
        for part in parts.filter(|part| state.holds(part) == Some(true) && !part.variables().iter().all(is_told)) {
            let message = format!("{}, which makes the whole panel {colour}", describe(state, &part));
            causes.push(certain(Kind::Mode, message, &None, None));
        }
    }
    let Some(frame) = &chip.frame_memory else { return causes };
    if let Some(condition) = frame.only_when.as_ref().filter(|_| machine.dropped_pixels) {
        let message = format!("the last pixels were dropped, since they are stored only when `{}`", condition.text);
        causes.push(certain(Kind::Mode, message, &frame.source, Some("draw again once that holds".into())));
    }
    causes
}

impl Darkness {
    pub(crate) fn to_finding(&self, severity: Severity) -> Finding {
        let lead =
            if self.is_certain { "the display is on, but no picture shows" } else { "the display may show no picture" };
        let finding = Finding::new(Rule::LeftDark, severity, format!("{lead}; {}", self.message));
        Finding { help: self.help.clone(), ..finding.with_source(&self.source) }
    }
}

/// The causes that are left once the chip is awake and its display is on. Before that, none is a fault.
pub(crate) fn despite_display_on(machine: &Machine) -> Vec<Darkness> {
    let causes = causes(machine);
    let is_on = machine.chip.state_named("display_on").is_some_and(|id| machine.state.state(id) == Some(1));
    if is_on && causes.iter().all(|cause| cause.kind != Kind::Off) { causes } else { Vec::new() }
}

impl ChipState {
    /// Whether the reset pin or one of the spec's `dark` causes hides the picture, if that is known.
    pub(crate) fn is_kept_dark(&self) -> Option<bool> {
        let causes = || self.chip().dark.iter().map(|cause| self.holds(&cause.when));
        if self.is_held || causes().any(|holds| holds == Some(true)) {
            Some(true)
        } else {
            causes().try_fold(false, |_, it| it)
        }
    }
}

/// The first command that can give a state another value than `unwanted`.
pub(crate) fn setter(chip: &Chip, state: StateId, unwanted: i128) -> Option<Element> {
    let command = chip.commands.iter().find(|command| {
        let mut sets = command.sets.iter().filter(|set| set.target == Target::State(state));
        sets.any(|set| set.value.evaluate(&|_| None) != Some(unwanted as f64))
    })?;
    command.element(0)
}

/// The conditions that `or` joins.
fn alternatives(condition: &Expression) -> Vec<Expression> {
    let (mut open, mut parts) = (vec![&condition.term], Vec::new());
    while let Some(term) = open.pop() {
        if let Term::Apply(Operator::Or, operands) = term {
            open.extend(operands.iter().rev());
        } else {
            let mut part = condition.clone();
            part.term = term.clone();
            parts.push(part);
        }
    }
    parts
}

fn describe(state: &ChipState, condition: &Expression) -> String {
    let any_element = state.chip().commands.iter().find_map(|command| command.element(0));
    any_element.map(|element| describe_variables(state, element, &[condition])).unwrap_or_default()
}
