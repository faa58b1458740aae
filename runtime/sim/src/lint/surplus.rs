//! More data than a register takes, which is most often the next write without its command.

use std::collections::HashMap;

use crate::replay::Replay;
use crate::{Finding, Op, Rule, text};

/// Judges the registers that the spec lacks, and says where any surplus is a page switch.
pub(super) fn explain(replay: &Replay, findings: &mut Vec<Finding>) {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let lengths = findings.iter().enumerate().filter(|(_, finding)| finding.rule == Rule::WrongLength);
    let known = HashMap::<_, _>::from_iter(lengths.filter_map(|(place, finding)| Some((finding.step?, place))));
    for step in replay.own.clone() {
        let Op::Write { address, element, data, .. } = &machine.timeline[step].op else { continue };
        let page = machine.timeline[step].page.and_then(|number| chip.page(number).map(|page| (number, page)));
        let most = page.and_then(|(_, page)| page.register_rows).filter(|_| element.is_none() && !chip.auto_increment);
        let sent = data.len().div_ceil(chip.word_bytes());
        let mend = lost_switch(replay, data).map(|(at, switch)| {
            let own = text::write(chip, *address, &data[..at]);
            format!("the surplus is a page switch without its command; write `{own}` and then `{switch}`")
        });
        if let Some(place) = known.get(&step) {
            findings[*place].help = mend.or(findings[*place].help.take());
        } else if let Some((most, (number, page))) = most.filter(|most| sent > *most).zip(page) {
            let (takes, address) = (text::plural(most, "parameter"), text::address(chip, *address));
            let message = format!("a register of page {number} takes {takes}, but {address} is given {sent}");
            let finding = Finding::warning(Rule::WrongLength, message).with_source(&page.about.source);
            let help =
                mend.unwrap_or_else(|| "a command may be missing before the surplus; compare with the original".into());
            findings.push(machine.blame(step, finding.with_help(help)));
        } else if let Some((help, select)) = mend.zip(chip.page_select.as_ref()).filter(|_| element.is_none()) {
            let message =
                format!("the data of {} ends in the parameters of a page switch", text::address(chip, *address));
            let finding = Finding::warning(Rule::WrongLength, message).with_source(&chip[select.command].about.source);
            findings.push(machine.blame(step, finding.with_help(help)));
        }
    }
}

/// Where the parameters of a page switch begin at the end of other data, and that switch in full.
fn lost_switch(replay: &Replay, data: &[u8]) -> Option<(usize, String)> {
    /// A shorter key would be met by chance.
    const KEY_BITS: u32 = 16;
    let chip = &*replay.machine.chip;
    let command = &chip[chip.page_select.as_ref()?.command];
    let at = data.len().checked_sub(command.byte_len()).filter(|at| *at > 0)?;
    let mut fixed = data[at..].iter().zip(&command.fixed_mask).zip(&command.fixed_value);
    let has_key = fixed.all(|((byte, mask), value)| byte & mask == *value)
        && command.fixed_mask.iter().map(|mask| mask.count_ones()).sum::<u32>() >= KEY_BITS
        && command.fixed_value.iter().any(|byte| *byte != 0);
    has_key.then(|| (at, text::write(chip, command.address, &data[at..])))
}
