//! The number of DSI lanes that the chip is set to, against the panel's.

use regloom_spec::Span;
use regloom_spec::model::{Bus, Variable};

use crate::machine::Machine;
use crate::{Finding, Op, Rule, text};

/// `declared` is where the panel's count is written.
pub(crate) fn check(machine: &Machine, lanes: u8, declared: Option<Span>) -> Option<Finding> {
    let chip = &*machine.chip;
    let dsi = chip.interface(Bus::Dsi)?;
    let counts = |counts: &[u8]| text::list(counts.iter().map(u8::to_string), "or");
    let panel = format!("the panel has {}", text::plural(lanes, "lane"));
    if !dsi.lanes.is_empty() && !dsi.lanes.contains(&lanes) {
        let message = format!("{panel}, but {} works with {}", chip.name(), counts(&dsi.lanes));
        let mut finding = Finding::error(Rule::LaneCount, message).with_source(&dsi.source);
        finding.span = declared;
        return Some(finding.with_help("correct the panel's lane count, or check which chip it has"));
    }
    let setting = dsi.lane_setting.iter().find(|setting| machine.state.holds(&setting.when) == Some(true))?;
    if setting.lanes.contains(&lanes) {
        return None;
    }
    let fields = setting.when.variables().into_iter().filter_map(|variable| match variable {
        Variable::Code(field) | Variable::Physical(field) => Some(field),
        _ => None,
    });
    let commands: Vec<_> = fields.flat_map(|field| chip.parts(field)).map(|part| part.command).collect();
    let step = machine.timeline.iter().rposition(
        |step| matches!(step.op, Op::Write { element: Some(element), .. } if commands.contains(&element.command)),
    );
    let help = match dsi.lane_setting.iter().find(|setting| setting.lanes.contains(&lanes)) {
        Some(right) => format!("make `{}` hold, or correct the panel's lane count", right.when.text),
        None => "correct the panel's lane count".into(),
    };
    let set = counts(&setting.lanes);
    let finding = match step {
        Some(step) => {
            let finding = Finding::error(Rule::LaneCount, format!("{panel}, but this sets the chip to {set}"));
            machine.blame(step, finding.with_related(declared, "the panel's lanes"))
        }
        // The driver may set it somewhere else.
        None => {
            let mut finding = Finding::warning(Rule::LaneCount, format!("{panel}, but the chip is left at {set}"));
            finding.span = declared;
            finding
        }
    };
    Some(finding.with_source(&dsi.source).with_help(help))
}
