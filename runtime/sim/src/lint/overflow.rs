//! A number that is too large for its field, where the chip ignores the bits above it.

use std::collections::HashSet;

use regloom_spec::Severity;
use regloom_spec::model::{CellContent, Command, MonoMemory, ResetKind, Row};

use crate::replay::Replay;
use crate::{ChipState, Finding, Op, Rule, text};

/// One note for each command, at its first such write.
pub(super) fn check(replay: &Replay) -> Vec<Finding> {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let mut noted = HashSet::new();
    let note = |step: usize| {
        let Op::Write { element: Some(element), data, .. } = &machine.timeline[step].op else { return None };
        let command = Some(&chip[element.command]).filter(|it| it.access.writable() && data.len() <= it.byte_len())?;
        let mut rows =
            command.rows.iter().zip(data.chunks_exact(chip.word_bytes()).map(|word| command.byte_order.word_of(word)));
        let (name, sent, taken) = rows.find_map(|(row, word)| overflow(command, row, word))?;
        let [sent, taken] = [sent, taken].map(|code| text::code(code.into()));
        let message =
            format!("{name} in {} is too narrow for {sent}, which is taken as {taken}", text::command(chip, *element));
        let finding = Finding::new(Rule::Truncated, Severity::Note, message)
            .with_note("the chip ignores the bits above it")
            .with_note(last_page(&machine.state, command).unwrap_or_default())
            .with_source(&command.about.source)
            .with_help(format!("write {taken} if that is what is meant"));
        noted.insert(command.id).then(|| machine.blame(step, finding))
    };
    replay.own.clone().filter_map(note).collect()
}

/// The field's name, the row and the field's code, where a row is one whole number under bits that do not matter.
fn overflow(command: &Command, row: &Row, word: u32) -> Option<(String, u32, u32)> {
    let (lowest, above) = row.cells.split_last()?;
    let CellContent::Field { field, element, lowest_bit: 0 } = lowest.content else { return None };
    let (field, high_bits) = (&command.fields[field], word.checked_shr(lowest.width)?);
    let is_number = field.meaning.width == lowest.width && lowest.width > 1 && field.meaning.enumeration.is_none();
    let is_ignored = above.iter().all(|cell| matches!(cell.content, CellContent::DontCare));
    // Makers' tables set the top bit of some registers, far from the field, as a flag that the datasheet omits.
    let top_bit = above.iter().map(|cell| cell.width).sum::<u32>().saturating_sub(1);
    let is_flag = top_bit > 0 && high_bits == 1 << top_bit;
    let is_default = row.reset(ResetKind::Hardware).on_blank_part().is_some_and(|it| it >> lowest.width == high_bits);
    (is_number && !field.meaning.signed && is_ignored && high_bits != 0 && !is_flag && !is_default)
        .then(|| (field.element_name(element), word, word & ((1 << lowest.width) - 1)))
}

/// Drivers of one-bit panels send FFh for "to the last page", which is the memory's and not the panel's.
fn last_page(state: &ChipState, command: &Command) -> Option<String> {
    let memory = state.chip().mono_memory.as_ref().filter(|memory| memory.pages[1].command == command.id)?;
    let rows = Some(state.evaluate(memory.rows_in_use.as_ref()?)? as u16).filter(|rows| *rows < memory.height)?;
    Some(format!("the panel's {rows} rows end at page {}", rows.saturating_sub(1) / MonoMemory::PAGE_ROWS))
}
