//! Recognises init code for another chip by its page-select and unlock keys.

use std::collections::BTreeSet;

use regloom_lower::recognition::Key;
use regloom_lower::standard::is_standard;

use crate::replay::Replay;
use crate::{Finding, Op, Rule, text};

/// Puts one finding for each foreign key in place of what the chip made of its writes.
pub(super) fn name_other_chips(replay: &Replay, findings: &mut Vec<Finding>) {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let (steps, writes): (Vec<_>, Vec<_>) = (replay.own.clone())
        .filter_map(|step| match &machine.timeline[step].op {
            Op::Write { address, data, .. } => Some((step, (*address, data.as_slice()))),
            _ => None,
        })
        .unzip();
    let own_keys = Key::of(chip);
    let is_own = |at: usize| own_keys.iter().any(|key| key.starts(&writes[at..]).is_some());
    // Sound code with the chip's own key is the chip's, and every chip's code is the standard's.
    let is_faulty = findings.iter().any(|finding| finding.rule != Rule::Undocumented);
    if is_standard(chip) || !is_faulty && (findings.is_empty() || (0..writes.len()).any(is_own)) {
        return;
    }
    let (mut explained, mut named) = (BTreeSet::new(), Vec::new());
    for key in Key::known() {
        let place = |at: usize| Some(at..at + key.starts(&writes[at..]).filter(|_| !is_own(at))?);
        let places = Vec::from_iter((0..writes.len()).filter_map(place));
        explained.extend(places.iter().flat_map(|place| &steps[place.clone()]).copied());
        let Some(first) = places.first() else { continue };
        let shown = writes[first.clone()].iter().map(|(address, data)| text::write(chip, *address, data));
        let (other, own) = (key.chip.to_uppercase(), chip.name().to_uppercase());
        let message =
            format!("`{}` is the {} of the {other}, not of the {own}", Vec::from_iter(shown).join(", "), key.purpose);
        let help = match key.is_bundled {
            true => {
                format!("if the panel has the {other}, use `--chip {}`; if not, get init code for the {own}", key.chip)
            }
            false => format!("the {other} has other registers; check the panel's chip, and get init code for that"),
        };
        named.push(machine.blame(steps[first.start], Finding::error(Rule::WrongChip, message).with_help(help)));
    }
    findings.retain(|it| it.rule == Rule::Undocumented || it.step.is_none_or(|step| !explained.contains(&step)));
    findings.extend(named);
}
