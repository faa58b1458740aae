//! Marlin's arrays of 16-bit words. FFFFh leads a command, a wait (bit 15), the end (7FFFh) or a parameter of FFFFh.

use regloom_spec::Span;

use super::Definition;
use crate::build::Number;
use crate::c::literal::{Item, Value};
use crate::c::rows::Array;
use crate::{Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "marlin",
    summary: "Marlin's TFT arrays: ESC_REG(cmd), parameters, ESC_DELAY(ms), ESC_END",
    array: Some(array),
    ..Definition::IN_C
};

const ESCAPE: i64 = 0xFFFF;
const END: i64 = 0x7FFF;
const WAIT: i64 = 0x8000;

/// An item's words. Marlin's own macros are known, since they are in a header that seldom comes with the array.
fn words(item: &Item<'_>) -> Option<Vec<i64>> {
    let argument = |arguments: &[Item<'_>]| if let [only] = arguments { only.value.integer() } else { None };
    Some(match &item.value {
        Value::Macro("ESC_REG", arguments) => vec![ESCAPE, argument(arguments)? & 0xFF],
        Value::Macro("ESC_DELAY", arguments) => vec![ESCAPE, WAIT | argument(arguments)? & END],
        Value::Undefined("ESC_END") => vec![ESCAPE, END],
        Value::Undefined("ESC_FFFF") => vec![ESCAPE, ESCAPE],
        value => vec![value.integer()?],
    })
}

fn array(array: &Array, table: &mut Table) -> bool {
    // The first word may be the width of the bus's transfers, which is not sent.
    let opens = |at: &usize| array.items.get(*at).and_then(words).is_some_and(|words| words[0] == ESCAPE);
    let Some(items) = (0..2).find(opens).map(|start| &array.items[start..]) else { return false };
    let tail = Vec::from_iter(items[items.len().saturating_sub(2)..].iter().filter_map(words).flatten());
    let is_named = array.source.from.is_some_and(|from| from.name() == DEFINITION.name)
        || items.iter().any(|item| matches!(item.value, Value::Macro("ESC_REG", _)));
    if !tail.ends_with(&[ESCAPE, END]) && !is_named {
        return false;
    }
    let mut all = Vec::new();
    for item in items {
        match words(item) {
            Some(words) => all.extend(words.into_iter().map(|word| (word, item.span))),
            None => table.report(item.value.complaint("value", item.span)),
        }
    }
    push(&all, array, table);
    true
}

fn push(words: &[(i64, Span)], array: &Array, table: &mut Table) {
    let (mut write, mut place) = (Vec::new(), table.span);
    let mut words = words.iter().copied();
    while let Some((word, span)) = words.next() {
        let escaped = (word == ESCAPE).then(|| words.next()).flatten().map(|(word, _)| word).filter(|it| *it != ESCAPE);
        if escaped.is_some() && !write.is_empty() {
            table.push_write(array.source.chip, &std::mem::take(&mut write), false, place);
        }
        match escaped {
            Some(END) => {
                let rest = words.next().map(|(_, span)| span);
                return rest
                    .into_iter()
                    .for_each(|it| table.warn(rule::TABLE_LENGTH, it, "the words from here on are never sent"));
            }
            Some(time) if time & WAIT != 0 => table.push_delay((time & END) * 1000, span),
            Some(command) => (write, place) = (vec![command.into()], span),
            None if write.is_empty() => table.error(rule::NOT_UNDERSTOOD, span, "this word follows no command"),
            None => write.push(Number { value: word, wide: true }),
        }
    }
    if !write.is_empty() {
        table.push_write(array.source.chip, &write, false, place);
    }
    table.error(rule::TABLE_LENGTH, place, "the array does not end with FFFFh, 7FFFh, so the driver reads past it");
}
