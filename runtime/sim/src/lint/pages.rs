//! Faults with pages that only a whole table shows.

use std::time::Duration;

use crate::machine::Direction;
use crate::replay::Replay;
use crate::state::home_page;
use crate::{Finding, Op, Rule, Step, text};

/// The driver will go on with standard commands, which most chips have only on the home page.
pub(super) fn left_selected(replay: &Replay) -> Option<Finding> {
    let machine = &replay.machine;
    let home = home_page(&machine.chip)?;
    let page = machine.state.page().filter(|page| *page != home)?;
    let commands = &machine.chip.commands;
    let wakes_anywhere = commands.iter().any(|it| it.page.is_none() && !it.sets.is_empty());
    if wakes_anywhere && commands.iter().all(|it| it.page != Some(home)) {
        return None;
    }
    let is_switch = |step: &Step| matches!(step.op, Op::Write { element: Some(it), .. } if machine.selects_page(it));
    let step = machine.timeline.iter().rposition(is_switch)?;
    let message = format!("page {page} is still selected at the end, so standard commands will not reach page {home}");
    let finding = Finding::warning(Rule::PageLeftSelected, message)
        .with_source(&machine.chip[machine.chip.page_select.as_ref()?.command].about.source)
        .with_help(format!("end with `{}`, unless your driver does that", machine.switch_text(home)));
    Some(machine.blame(step, finding))
}

/// `11 00` on a vendor page sets that page's register 11h. With a long wait after it, and outside a run of
/// neighbouring registers, it was more likely meant as the padded standard command.
pub(super) fn padded_commands(replay: &Replay) -> Vec<Finding> {
    const LONG_WAIT: Duration = Duration::from_millis(50);
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let suspect = |index: usize| {
        let (step, home) = (&machine.timeline[index], home_page(chip)?);
        let Op::Write { address, data, .. } = &step.op else { return None };
        let page = step.page.filter(|page| *page != home && data == &[0])?;
        let meant = machine.element_at(Some(home), *address, Direction::Write)?;
        let is_bare = chip[meant.command].rows.is_empty() && !chip[meant.command].sets.is_empty();
        let waits = matches!(machine.timeline.get(index + 1)?.op, Op::Wait(time) if time >= LONG_WAIT);
        let previous = &machine.timeline.get(index.checked_sub(1)?)?.op;
        let in_run = matches!(previous, Op::Write { address: before, .. } if before.wrapping_add(1) == *address);
        (is_bare && waits && !in_run).then(|| {
            let message = format!("this looks like {}, but page {page} is selected", text::command(chip, meant));
            let finding = Finding::warning(Rule::WrongPage, message)
                .with_note(format!("here it sets register {} of page {page} to 0", text::address(chip, *address)))
                .with_source(&chip[meant.command].about.source)
                .with_help(format!("select page {home} first, with `{}`", machine.switch_text(home)));
            machine.blame(index, finding)
        })
    };
    replay.own.clone().filter_map(suspect).collect()
}
