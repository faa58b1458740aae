//! A reset after the settings, which discards them.

use std::collections::{BTreeMap, HashSet};

use regloom_lower::standard::is_standard;
use regloom_spec::model::{Chip, Element, ResetKind, ResetValue};

use crate::replay::Replay;
use crate::{Finding, Op, Rule, Step, text};

/// One finding for each reset that undoes writes which never come again.
pub(super) fn check(replay: &Replay) -> Vec<Finding> {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    // A reset after which nothing is set up or woken shuts the chip down.
    let is_use = |step: &Step| matches!(step.op, Op::Write { element, .. } if element.is_none_or(|it| chip[it.command].resets.is_none()));
    let last_use = machine.timeline.iter().rposition(is_use).unwrap_or(0);
    let resets = machine.reset_steps.iter().filter(|(step, _)| replay.own.contains(step) && *step < last_use);
    let by_kind =
        ResetKind::ALL.map(|kind| (kind, Vec::from_iter(resets.clone().filter(|it| it.1 == kind).map(|it| it.0))));
    if by_kind.iter().all(|(_, steps)| steps.is_empty()) {
        return Vec::new();
    }
    let (mut seen, mut lost) = (HashSet::new(), BTreeMap::<usize, Vec<_>>::new());
    for (index, step) in machine.timeline.iter().enumerate().skip(replay.own.start).rev() {
        let Op::Write { address, element, data, .. } = &step.op else { continue };
        // Where the chip is only known to follow the standard, so little is known of its pages that they do not count.
        if !seen.insert((step.page.filter(|_| !is_standard(chip)), *address)) || data.is_empty() {
            continue;
        }
        let undoing = by_kind.iter().filter(|(kind, _)| match element {
            Some(element) => is_setting(chip, *element) && is_undone(chip, *element, data, *kind),
            // A command may leave the maker's registers alone, and the pin does not.
            None => *kind != ResetKind::Software,
        });
        let first = undoing.filter_map(|(_, steps)| steps.get(steps.partition_point(|step| *step <= index))).min();
        first.into_iter().for_each(|reset| lost.entry(*reset).or_default().push((index, *address, *element)));
    }
    let finding = |(reset, writes): (usize, Vec<(usize, u16, Option<Element>)>)| {
        let names = text::list_with(writes.iter().rev(), "and", |(_, address, element)| {
            element.map_or_else(|| text::address(chip, *address), |element| text::command(chip, element))
        });
        let source = match machine.timeline[reset].op {
            Op::Write { element: Some(element), .. } => chip[element.command].about.source.clone(),
            _ => chip.reset.as_ref().and_then(|reset| reset.source.clone()),
        };
        let finding = Finding::warning(Rule::LateReset, format!("this reset discards what was written to {names}"))
            .with_related(writes.last().and_then(|(step, ..)| machine.timeline[*step].span), "never written again")
            .with_source(&source)
            .with_help("reset the chip first, or send these settings again afterwards");
        machine.blame(reset, finding)
    };
    lost.into_iter().map(finding).collect()
}

/// Page switches, keys, burns and windows have done their work by the time of the reset.
fn is_setting(chip: &Chip, element: Element) -> bool {
    let (id, command) = (element.command, &chip[element.command]);
    let is_key = chip.locks.iter().flat_map(|lock| &lock.unlock).any(|(key, _)| key.command == id);
    let is_nvm = chip
        .nvm
        .iter()
        .flat_map(|nvm| [nvm.address, nvm.data])
        .flat_map(|it| chip.parts(it))
        .any(|it| it.command == id);
    let is_window = chip.frame_memory.iter().flat_map(|frame| frame.window_bits()).any(|bits| bits.command == id);
    let is_select = chip.page_select.as_ref().is_some_and(|select| select.command == id);
    command.access.writable()
        && command.resets.is_none()
        && !(is_key || is_nvm || is_window || is_select || command.burns_nvm)
}

fn is_undone(chip: &Chip, element: Element, data: &[u8], kind: ResetKind) -> bool {
    let mut rows = chip[element.command].rows.iter().zip(data.chunks(chip.word_bytes()));
    rows.any(|(row, word)| match (row.reset(kind), row.reset(kind).on_blank_part()) {
        (ResetValue::Kept, _) => false,
        (_, Some(value)) => value != chip[element.command].byte_order.word_of(word),
        (reset, None) => matches!(reset, ResetValue::Nvm(_)) || kind != ResetKind::Software,
    })
}
