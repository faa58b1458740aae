//! fbtft's init sequences, as a module parameter or an array: `-1,cmd,p...` writes, `-2,ms` waits and `-3` ends.

use regloom_spec::model::Chip;
use regloom_spec::{Report, Span};

use super::{Definition, Dialect};
use crate::build::Number;
use crate::c::rows::Array;
use crate::c::token::{Kind, Lexer};
use crate::export::{Capacity, Item, Output};
use crate::limits::MAX_TOKENS;
use crate::source::Source;
use crate::{Table, lines, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "fbtft",
    summary: "fbtft init sequences: init=-1,0x11,-2,120,-3",
    suits: |source| start(source).is_some(),
    read,
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

/// Where a list starts that follows `init=`, or is the whole file.
fn start(source: &Source) -> Option<usize> {
    let text = source.uncommented();
    let is_list = |at: &usize| {
        let list = text[*at..].trim_start_matches([' ', '\t', '"', '\n', '\\']);
        let cell = list.strip_prefix('<').and_then(|cells| cells.trim_start().split([' ', '\t', '\n', '>']).next());
        ["-1,", "-2,", "-1 ,"].iter().any(|first| list.starts_with(first))
            || cell.and_then(lines::integer).is_some_and(|cell| matches!(cell.value >> 16, 0x100 | 0x200))
    };
    let is_key =
        |before: &str| before.as_bytes().last_chunk::<4>().is_some_and(|key| key.eq_ignore_ascii_case(b"init"));
    let after_key = text.match_indices('=').filter(|(at, _)| is_key(text[..*at].trim_end()));
    after_key.map(|(at, _)| at + 1).chain([0]).find(is_list)
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let Some(start) = start(source) else { return crate::c::read(source) };
    let blank = |(at, c): (usize, char)| if c != '\n' && (at < start || c == '"') { ' ' } else { c };
    let text: String = source.uncommented().char_indices().map(blank).collect();
    let (mut table, mut values, mut is_negative) = (source.table(Dialect::FBTFT), Vec::new(), false);
    let is_tree = text.trim_start().starts_with('<');
    let mut is_open = !is_tree;
    for token in Lexer::new(&text).filter(|token| token.text != ",").take(MAX_TOKENS) {
        let span = token.span(source.file);
        if is_tree && matches!(token.text, "<" | ">") {
            is_open = token.text == "<";
            continue;
        }
        match lines::integer(token.text).filter(|_| token.kind == Kind::Number) {
            // A device tree marks a command with 1 in the cell's top byte, and a wait with 2.
            Some(cell) if is_tree && matches!(cell.value >> 24, 1 | 2) => {
                values.extend([-(cell.value >> 24), cell.value & 0xFFFF].map(|value| (value.into(), span)))
            }
            None if is_tree && token.text == ";" => values.push(((-3).into(), span)),
            // Each cell is one register's worth, however few its digits.
            Some(number) if is_tree => values.push((Number { wide: true, ..number }, span)),
            Some(number) => {
                values.push((Number { value: if is_negative { -number.value } else { number.value }, ..number }, span))
            }
            None if token.text == "-" => {}
            None => table.error(rule::NOT_UNDERSTOOD, span, "this is not a number"),
        }
        is_negative = token.text == "-";
        if values.last().is_some_and(|(last, _)| last.value == -3) {
            break;
        }
    }
    // A property that was pasted may lack its `;`.
    if let Some((_, last)) = values.last().filter(|(last, _)| !is_open && last.value != -3) {
        values.push(((-3).into(), *last));
    }
    push(&values, source.chip, &mut table);
    Ok(vec![table])
}

fn array(array: &Array, table: &mut Table) -> bool {
    let value = |item: Option<&crate::c::literal::Item>| item?.value.integer();
    if !matches!(value(array.items.first()), Some(-1 | -2)) || value(array.items.last()) != Some(-3) {
        return false;
    }
    let mut values = Vec::new();
    for item in &array.items {
        match item.value.number() {
            Some(number) => values.push((number, item.span)),
            None => table.report(item.value.complaint("value", item.span)),
        }
    }
    push(&values, array.source.chip, table);
    true
}

fn push(values: &[(Number, Span)], chip: &Chip, table: &mut Table) {
    for group in values.chunk_by(|_, (next, _)| next.value >= 0) {
        let (numbers, span): (Vec<Number>, _) = (group[1..].iter().map(|(number, _)| *number).collect(), group[0].1);
        match (group[0].0.value, numbers.as_slice()) {
            (-1, [_, ..]) => table.push_write(chip, &numbers, false, span),
            (-2, [ms]) => table.push_delay(ms.value.saturating_mul(1000), span),
            (-3, []) => return,
            _ => table.error(rule::NOT_UNDERSTOOD, span, "expected -1 and a write, -2 and a time, or -3"),
        }
    }
    if let Some((_, last)) = values.last() {
        table.error(rule::TABLE_LENGTH, *last, "the sequence does not end with -3");
    }
}

/// The C array is of `s16`, with negative markers and at most 512 entries. What does not fit is written as the device
/// tree's property, whose cells hold 16 bits.
fn write(out: &mut Output) {
    const MOST_ENTRIES: usize = 512;
    let (mut entries, mut cells) = (Vec::new(), Vec::new());
    for item in out.items(Capacity { wide_address: true, ..Capacity::bytes(63 * out.chip.word_bytes()) }) {
        match item {
            Item::Write(write) if out.chip.word > 16 => out.refuse(write.span, "its values have 16 bits"),
            Item::Write(write) => {
                let mut words = out.words(&write, "0x");
                entries.extend(["-1".to_owned()].into_iter().chain(words.clone()));
                words[0] = format!("{:#X}", 0x100_0000 | u32::from(write.address));
                cells.push(words.join(" "));
            }
            Item::Delay(us, span) => {
                for ms in out.milliseconds(us, i16::MAX as u64, span) {
                    entries.extend(["-2".to_owned(), ms.to_string()]);
                    cells.push(format!("{:#X}", 0x200_0000 | ms));
                }
            }
            Item::ResetPin(_) => {}
        }
    }
    entries.push("-3".to_owned());
    if out.chip.word > 8 || out.chip.address_bits > 8 || entries.len() > MOST_ENTRIES {
        out.line(format!("init = <{}>;", cells.join("\n\t")));
    } else {
        out.line(format!("init={}", entries.join(",")));
    }
}
