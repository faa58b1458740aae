//! What commands and fields hold after each kind of reset.

use regloom_lower::notes;
use regloom_spec::model::{Chip, Code, Command, Field, ResetKind, ResetValue};

use super::markdown::{Markdown, markdown};
use super::prose;

/// A run of equal rows that is longer than this is written once, with its length.
const LONGEST_RUN: usize = 4;

/// A line for each group of resets that leave the same rows.
pub(super) fn lines(chip: &Chip, command: &Command) -> Vec<Markdown> {
    let command = command.as_drawn();
    let bits = command.rows.iter().map(|row| row.width()).min().unwrap_or(chip.word);
    let mut groups: Vec<(Vec<ResetKind>, Vec<ResetValue>)> = Vec::new();
    for kind in ResetKind::ALL.into_iter().filter(|_| !command.rows.is_empty()) {
        let rows: Vec<_> = command.rows.iter().map(|row| row.reset(kind)).collect();
        match groups.iter_mut().find(|(_, other)| *other == rows) {
            Some((kinds, _)) => kinds.push(kind),
            None => groups.push((vec![kind], rows)),
        }
    }
    let line = |(kinds, rows): &(Vec<ResetKind>, Vec<ResetValue>)| {
        let kinds = match kinds.len() {
            3 => markdown!("any"),
            _ => markdown!("a {}", Markdown::join(kinds.iter().map(|kind| notes::reset_kind(*kind)), " or ")),
        };
        markdown!("**After {} reset:** {}.", kinds, rows_text(bits, rows))
    };
    groups.iter().map(line).collect()
}

fn rows_text(bits: u32, rows: &[ResetValue]) -> Markdown {
    let all = |test: fn(&ResetValue) -> bool| rows.iter().all(test);
    if all(|row| *row == ResetValue::Unknown) {
        return markdown!("unknown");
    } else if all(|row| *row == ResetValue::Kept) {
        return markdown!("it keeps its value");
    } else if all(|row| *row == ResetValue::Nvm(None)) {
        return markdown!("loaded from NVM");
    }
    let is_loaded = all(|row| matches!(row, ResetValue::Nvm(Some(_))));
    let runs = rows.chunk_by(PartialEq::eq).map(|run| {
        let word = match run[0] {
            ResetValue::Nvm(Some(value)) if is_loaded => word(bits, ResetValue::Known(value)),
            other => word(bits, other),
        };
        if run.len() > LONGEST_RUN { format!("{word} × {}", run.len()) } else { vec![word; run.len()].join(", ") }
    });
    let list = Markdown::join(runs, ", ");
    if is_loaded { markdown!("loaded from NVM, which on a blank part gives {}", list) } else { list }
}

/// One row's value, in a word or two.
pub(super) fn word(bits: u32, value: ResetValue) -> String {
    let bits = bits.max(value.on_blank_part().and_then(u32::checked_ilog2).map_or(0, |highest| highest / 8 * 8 + 8));
    match value {
        ResetValue::Known(value) => prose::code(value.into(), bits),
        ResetValue::Nvm(Some(value)) => format!("NVM {}", prose::code(value.into(), bits)),
        ResetValue::Nvm(None) => "NVM".into(),
        ResetValue::Kept => "kept".into(),
        ResetValue::Unknown => "unknown".into(),
    }
}

/// A field's code after a hardware reset of a blank part, if that is known and every element has the same.
pub(super) fn field_code(chip: &Chip, command: &Command, field: &Field) -> Option<Code> {
    let element_code = |element| {
        let mut bits = 0;
        for slice in field.element_slices(element) {
            let row = command.rows[slice.byte / chip.word_bytes()].reset(ResetKind::Hardware).on_blank_part()?;
            let byte = command.byte_order.bytes_of(row, chip.word_bytes()).nth(slice.byte % chip.word_bytes())?;
            bits |= u64::from((byte & slice.mask()) >> slice.shift) << slice.lowest_bit;
        }
        Some(field.meaning.code_of_bits(bits))
    };
    let first = element_code(0)?;
    (1..field.element_count()).all(|element| element_code(element) == Some(first)).then_some(first)
}
