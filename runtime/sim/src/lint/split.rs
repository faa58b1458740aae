//! Parameters that were sent as commands, as when the wrong function is called or the data/command pin stays low.

use std::ops::Range;

use regloom_import::{self as import, Table};
use regloom_spec::model::Element;

use crate::replay::Replay;
use crate::{Finding, Op, Rule, Step, text};

/// A command without its parameters, and the bare commands after it that were meant as those.
pub(super) struct Split {
    element: Element,
    /// In the timeline, with the command first.
    steps: Range<usize>,
    /// How many of the table's writes come before it.
    writes_before: usize,
}

fn bare(step: &Step) -> Option<(u16, Option<Element>)> {
    match &step.op {
        Op::Write { address, element, data, streamed: 0 } if data.is_empty() => Some((*address, *element)),
        _ => None,
    }
}

pub(super) fn find(replay: &Replay) -> Vec<Split> {
    let (chip, timeline) = (&*replay.machine.chip, &replay.machine.timeline[..replay.own.end]);
    // Where an address alone selects a register, it is no command. Some chips take parameters only so.
    if chip.word != 8 || chip.auto_increment || chip.data_command().is_some() {
        return Vec::new();
    }
    // A bare command that is sound as it stands shows nothing: many drivers leave out the parameter of TEON.
    let is_senseless = |(address, element): (u16, Option<Element>)| {
        address == 0 || element.map(|it| &chip[it.command]).is_none_or(|it| it.min_rows > 0 || !it.access.writable())
    };
    let split_at = |first: usize, writes_before| {
        let element = bare(&timeline[first])?.1?;
        let command = &chip[element.command];
        let following = timeline[first + 1..].iter().take(command.rows.len()).map_while(bare);
        let following = Vec::from_iter(following.take_while(|(address, _)| *address <= 0xFF));
        let is_split = command.access.writable() && command.min_rows > 0 && following.len() >= command.min_rows;
        (is_split && following.iter().copied().any(is_senseless)).then(|| Split {
            element,
            steps: first..first + 1 + following.len(),
            writes_before,
        })
    };
    let mut splits = Vec::<Split>::new();
    for (writes_before, step) in
        replay.own.clone().filter(|step| matches!(timeline[*step].op, Op::Write { .. })).enumerate()
    {
        if splits.last().is_none_or(|last| last.steps.end <= step) {
            splits.extend(split_at(step, writes_before));
        }
    }
    splits
}

/// The table as it was meant.
pub(super) fn join(table: &Table, splits: &[Split]) -> Table {
    let mut meant = table.clone();
    let (mut splits, mut writes, mut owed) = (splits.iter().peekable(), 0.., 0);
    for step in std::mem::take(&mut meant.steps) {
        if let import::Op::Write { address, .. } = step.op {
            let number = writes.next();
            if let (1.., Some(import::Op::Write { data, .. })) = (owed, meant.steps.last_mut().map(|it| &mut it.op)) {
                data.push(address as u8);
                owed -= 1;
                continue;
            }
            owed = splits.next_if(|split| Some(split.writes_before) == number).map_or(0, |split| split.steps.len() - 1);
        }
        meant.steps.push(step);
    }
    meant
}

/// Moves the findings of the joined table to the steps of the one that was sent, and adds one for each split.
pub(super) fn explain(replay: &Replay, splits: &[Split], findings: &mut Vec<Finding>) {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let mut is_kept = vec![true; machine.timeline.len()];
    splits.iter().for_each(|split| is_kept[split.steps.start + 1..split.steps.end].fill(false));
    let sent = Vec::from_iter((0..is_kept.len()).filter(|step| is_kept[*step]));
    findings.iter_mut().for_each(|finding| finding.step = finding.step.and_then(|step| sent.get(step).copied()));
    for Split { element, steps, .. } in splits {
        let parameters = Vec::from_iter(machine.timeline[steps.start + 1..steps.end].iter().filter_map(bare));
        let data = Vec::from_iter(parameters.iter().map(|(address, _)| *address as u8));
        let message = format!(
            "{} has no parameters, and what looks like them goes out as {}",
            text::command(chip, *element),
            text::plural(data.len(), "bare command"),
        );
        let reset = parameters.iter().filter_map(|(_, element)| *element).find(|it| chip[it.command].resets.is_some());
        let finding = Finding::error(Rule::WrongLength, message)
            .with_note(
                reset
                    .map(|it| format!("one of them is {}, which resets the chip", text::command(chip, it)))
                    .unwrap_or_default(),
            )
            .with_source(&chip[element.command].about.source)
            .with_help(format!("send them as data: `{}`", text::write(chip, element.address, &data)));
        findings.push(machine.blame(steps.start, finding));
    }
}
