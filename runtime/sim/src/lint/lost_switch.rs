//! A dropped page switch, which sends a whole block of a vendor's registers to the page before.

use std::collections::HashMap;

use regloom_spec::Severity;

use crate::replay::Replay;
use crate::state::home_page;
use crate::{Finding, Op, Rule};

/// A write of the table.
struct Write<'a> {
    step: usize,
    page: u8,
    address: u16,
    data: &'a [u8],
    /// The bytes after the command, with those that it took as a stream.
    len: usize,
}

/// The writes that it takes to see a block.
const BLOCK: usize = 6;

/// Adds one finding for each block, in place of what the chip made of its writes.
pub(super) fn explain(replay: &Replay, findings: &mut Vec<Finding>) {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let (Some(home), Some(select)) = (home_page(chip), &chip.page_select) else { return };
    let writes = Vec::from_iter(replay.own.clone().filter_map(|step| match &machine.timeline[step].op {
        Op::Write { address, data, streamed, .. } => Some(Write {
            step,
            page: machine.timeline[step].page?,
            address: *address,
            data,
            len: data.len() + streamed,
        }),
        _ => None,
    }));
    let mut misfits = vec![None; machine.timeline.len()];
    for finding in findings.iter() {
        if let (Some(step), Rule::ReadOnly | Rule::WrongLength | Rule::WrongPage) = (finding.step, finding.rule) {
            misfits[step] = misfits[step].max(Some(finding.severity));
        }
    }
    let (mut is_explained, mut causes) = (vec![false; machine.timeline.len()], Vec::new());
    let mut misplaced = is_explained.clone();
    let visits = writes.split(|write| write.address == chip[select.command].address);
    for visit in visits.flat_map(|writes| writes.chunk_by(|left, right| left.page == right.page)) {
        let page = visit[0].page;
        let start = if page == home { refused_block(visit, &misfits) } else { repeated_block(visit) };
        let Some(block) = start.map(|start| &visit[start..]) else { continue };
        let finding = if page == home {
            // Bare commands after the block, such as sleep-out, are on their own page.
            block.iter().filter(|write| write.len > 0).for_each(|write| is_explained[write.step] = true);
            let message = format!("the writes from here on look like a vendor page's, but page {page} is selected");
            Finding::error(Rule::WrongPage, message)
                .with_note("as standard commands, some of them are read-only or have another length")
        } else {
            // Values that were meant for other registers need not fit these.
            let steps = block[0].step..=block[block.len() - 1].step;
            misplaced[steps].fill(true);
            let message = format!("the writes from here on give new values to registers just set on page {page}");
            Finding::warning(Rule::WrongPage, message)
        };
        let finding = finding
            .with_source(&chip[select.command].about.source)
            .with_help("a page switch may be missing or mistyped before this line; compare with the vendor's original");
        causes.push(machine.blame(block[0].step, finding));
    }
    let is_own_cause =
        |finding: &Finding| matches!(finding.rule, Rule::Undocumented | Rule::WrongChip | Rule::NvmWrite);
    findings.retain(|finding| is_own_cause(finding) || finding.step.is_none_or(|step| !is_explained[step]));
    findings.retain(|finding| finding.rule != Rule::Truncated || finding.step.is_none_or(|step| !misplaced[step]));
    findings.extend(causes);
}

/// The start of a rising run of one-byte writes, of which several do not fit the page and one is plainly wrong.
fn refused_block(visit: &[Write], misfits: &[Option<Severity>]) -> Option<usize> {
    let rises = |left: &Write, right: &Write| left.address < right.address && left.len == 1 && right.len == 1;
    let mut start = 0;
    for run in visit.chunk_by(rises) {
        let faults = Vec::from_iter(run.iter().filter_map(|write| misfits[write.step]));
        if run.len() >= BLOCK && faults.len() >= 3 && faults.contains(&Severity::Error) {
            return Some(start);
        }
        start += run.len();
    }
    None
}

/// The start of a run in which most writes change a register that was written before the run.
fn repeated_block(visit: &[Write]) -> Option<usize> {
    let mut written = HashMap::new();
    for (start, block) in visit.windows(BLOCK).enumerate() {
        let changes = |write: &&Write| written.get(&write.address).is_some_and(|old| *old != write.data);
        let mut changed = Vec::from_iter(block.iter().filter(changes).map(|write| write.address));
        changed.sort_unstable();
        changed.dedup();
        if written.contains_key(&block[0].address) && changed.len() * 3 >= BLOCK * 2 {
            return Some(start);
        }
        written.insert(block[0].address, block[0].data);
    }
    None
}
