//! What a NOP can mean besides itself: the carrier of a wait, or the high half of a 16-bit frame.

use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Severity, Sources};
use rustc_hash::FxHashMap;

use crate::build::NOP;
use crate::{Op, Step, Table, rule};

/// The comment that an export puts on a NOP which is there because the format waits only after a write.
pub(crate) const ONLY_WAITS: &str = "only waits";

/// The standard's, unless the chip's opcodes are its own.
pub(crate) fn address(chip: &Chip) -> u16 {
    chip.data_command().and_then(|_| chip.command_named("NOP")).map_or(NOP, |command| command.address)
}

fn is_bare(step: &Step, command: u16) -> bool {
    matches!(&step.op, Op::Write { address, data } if *address == command && data.is_empty())
}

fn is_nop(step: &Step) -> bool {
    is_bare(step, NOP)
}

/// Leaves the wait alone of each NOP whose line says that it only waits.
pub(crate) fn drop_carriers(table: &mut Table, sources: &Sources, chip: &Chip) {
    let (mut marked, mut carriers) = (FxHashMap::default(), Vec::new());
    for (at, pair) in table.steps.windows(2).enumerate() {
        let span = pair[0].span;
        let is_marked =
            || sources.get(span.file).and_then(|it| it.line(span.line)).is_some_and(|it| it.contains(ONLY_WAITS));
        if is_bare(&pair[0], address(chip))
            && matches!(pair[1].op, Op::Delay { .. })
            && *marked.entry((span.file, span.line)).or_insert_with(is_marked)
        {
            carriers.push(at);
        }
    }
    for at in &carriers {
        let note = "this NOP only carries its wait, so it is read as the wait alone";
        table.report(Diagnostic::new(Severity::Note, table.steps[*at].span, note).with_code(rule::WAIT_CARRIER));
    }
    let mut places = 0..;
    table.steps.retain(|_| places.next().is_some_and(|at| carriers.binary_search(&at).is_err()));
}

/// Warns where most commands leave in one call with a 00h before them, and before each of their parameters.
pub(crate) fn warn_of_wide_frames(table: &mut Table) {
    const FEWEST: usize = 3;
    let is_padded = |pair: &&[Step]| {
        let Op::Write { data, .. } = &pair[1].op else { return false };
        let is_wide = data.chunks(2).all(|frame| matches!(frame, [0, _]));
        is_nop(&pair[0]) && !is_nop(&pair[1]) && pair[0].span == pair[1].span && is_wide
    };
    let padded: Vec<_> = table.steps.windows(2).filter(is_padded).map(|pair| pair[0].span).collect();
    if padded.len() >= FEWEST && padded.len() * 4 > table.writes().count() {
        let message = "this code seems to send 16-bit frames, so each 00h before a command or a parameter is padding";
        let help = "the bytes are read as they go out; for the chip's own, use `--call` on the helpers that pad them";
        table.report(rule::warning(rule::NOT_UNDERSTOOD, padded[0], message).with_help(help));
    }
}
