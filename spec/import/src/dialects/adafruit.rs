//! Arduino libraries' byte arrays of `cmd, n, p...`, where bit 7 of `n` asks for a wait.

use super::Definition;
use crate::c::fields::Marker;
use crate::c::literal::Item;
use crate::c::rows::Array;
use crate::export::{Capacity, Output, Write, c_bytes};
use crate::records::{self, Byte, Layout, Wait};
use crate::source::plural;
use crate::{Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "adafruit",
    aliases: "arduino gfx st77xx",
    summary: "Adafruit GFX and ST77xx byte arrays: cmd, n, parameters",
    suits: |source| source.text.contains("ST_CMD_DELAY"),
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

/// The ways of beginning and ending such an array.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// ST77xx: the number of commands comes first, and a wait has a byte.
    Counted,
    /// Most of GFX: command 00h ends it, and a wait has no byte.
    ZeroEnded,
    /// displayio and LovyanGFX: a wait has a byte, and there is no end or it is `0xFF, 0xFF`.
    Open,
}

impl Style {
    fn body(self, bytes: &[Byte]) -> &[Byte] {
        let values = |from_end: usize| bytes.len().checked_sub(from_end).map(|at| bytes[at].value);
        match (self, values(2), values(1)) {
            (Self::Counted, ..) => &bytes[1..],
            (Self::ZeroEnded, _, Some(0)) => &bytes[..bytes.len() - 1],
            (Self::Open, Some(0xFF), Some(0xFF)) => &bytes[..bytes.len() - 2],
            _ => bytes,
        }
    }

    fn layout(self, own_wait: Wait) -> Layout {
        Layout::Command(if self == Self::ZeroEnded { own_wait } else { Wait::InByte })
    }

    /// How well the bytes fit: each tidy line counts, and reading cleanly to the end counts more.
    fn merit(self, bytes: &[Byte], has_delay_name: bool, own_wait: Wait) -> usize {
        let (body, layout) = (self.body(bytes), self.layout(own_wait));
        let records = layout.whole_records(body);
        let is_alone = |at: usize, other: usize| bytes[at].span.line != bytes[other].span.line;
        let own_signs = match self {
            Self::Counted => 4 * usize::from(records == Some(bytes[0].value.into())) + 3 * usize::from(is_alone(0, 1)),
            Self::ZeroEnded if body.len() == bytes.len() || has_delay_name => return 0,
            Self::ZeroEnded => 2 + 2 * usize::from(is_alone(bytes.len() - 1, bytes.len() - 2)),
            Self::Open => 1,
        };
        2 * layout.tidy_lines(body) + own_signs + 4 * usize::from(records.is_some())
    }
}

fn array(array: &Array, table: &mut Table) -> bool {
    let has_words =
        array.items.iter().filter_map(|item| item.value.number()).filter(|number| !number.is_byte()).count() * 4
            > array.items.len();
    if !array.is_flat() || array.items.len() < 3 || has_words || array.declaration.kind.bits > 8 {
        return false;
    }
    let bytes = array.bytes(table);
    let is_marker = |(item, _): &(&Item, &Byte)| {
        matches!(Marker::named(item.value.label()), Some(Marker::Delay(_))) || item.value.label().ends_with("DELAY8")
    };
    let marked =
        array.items.iter().zip(&bytes).find(is_marker).map(|(_, marker)| Layout::Command(Wait::Row(marker.value)));
    let starts_row = |pair: &[Item]| pair[0].span.line != pair[1].span.line && pair[1].value.label().contains("DELAY");
    if let Some(layout) = marked.filter(|layout| layout.starts_lines(&bytes) && array.items.windows(2).any(starts_row))
    {
        return records::read(&bytes, layout, array.source.chip, table) > 0;
    }
    let has_delay_name = array.items.iter().any(|item| item.value.label().contains("DELAY"));
    let wait = own_wait(&array.source.text);
    let styles = [Style::Open, Style::ZeroEnded, Style::Counted];
    let Some(style) = styles.into_iter().max_by_key(|style| style.merit(&bytes, has_delay_name, wait)) else {
        return false;
    };
    let (body, layout) = (style.body(&bytes), style.layout(wait));
    let (tidy, records) = (layout.tidy_lines(body), layout.whole_records(body));
    let has_rows = tidy * 2 >= records::lines(body).count();
    let is_counted = style == Style::Counted && records == Some(bytes[0].value.into());
    let is_plain = if array.has_table_name() {
        has_rows || records > Some(1) || is_counted
    } else {
        (has_rows && tidy > 1 && (records.is_some() || tidy > 3)) || (is_counted && has_delay_name)
    };
    if !is_plain || Layout::Length.tidy_lines(&bytes) > tidy + 1 || (!has_rows && Layout::Length.starts_lines(body)) {
        return false;
    }
    let rows = records::read(body, layout, array.source.chip, table);
    if style == Style::Counted && rows != usize::from(bytes[0].value) {
        let message =
            format!("the list starts with a count of {}, but has {}", bytes[0].value, plural(rows, "command"));
        table.report(
            rule::error(rule::TABLE_LENGTH, bytes[0].span, message).with_help(format!("make the count {rows}")),
        );
    }
    let zero =
        table.steps.iter().find(|step| matches!(step.op, crate::Op::Write { address: 0, .. })).map(|step| step.span);
    if let Some(span) = zero.filter(|_| style == Style::ZeroEnded) {
        let error = rule::error(
            rule::TABLE_LENGTH,
            span,
            "command 00h ends this kind of list, so the rows from here on are never sent",
        );
        table.report(error.with_help("use a list that starts with its number of commands"));
    }
    true
}

/// The wait that bit 7 asks for: the one in the file's own loop, as in `if (x & 0x80) delay(150)`, or else 120 ms.
fn own_wait(text: &str) -> Wait {
    // The loop is near the table in any real file, and this keeps a file of many arrays linear.
    let text = &text[..text.floor_char_boundary(32 << 10)];
    let after_test = |(at, test): (usize, &str)| {
        let call = text[at + test.len()..].trim_start_matches([' ', '\t', '\n', '{']).strip_prefix("delay(")?;
        call[..call.find(|c: char| !c.is_ascii_digit())?].parse::<u16>().ok()
    };
    if text.contains("delay(numArgs * 5)") {
        return Wait::InCount;
    }
    Wait::Fixed(text.match_indices("& 0x80)").find_map(after_test).map_or(120, i64::from))
}

/// Each write with the byte that says its wait, where 255 stands for 500 ms.
pub(super) fn records_with_wait_bytes<'a>(out: &mut Output<'a>) -> Vec<(Write<'a>, Option<u8>)> {
    let with_byte = |(write, ms): (Write<'a>, u64), out: &mut Output| {
        if (255..500).contains(&ms) {
            out.note_rounding(ms, 500, write.span);
        }
        (write, Some(ms.min(255) as u8).filter(|byte| *byte > 0))
    };
    out.records(Capacity::bytes(127), 500).into_iter().map(|record| with_byte(record, out)).collect()
}

/// The ST77xx style, which can write register 00h and wait for any time.
fn write(out: &mut Output) {
    const MOST_COMMANDS: usize = 255;
    out.line(format!("/* {} */\n\n#include <stdint.h>\n", out.title()));
    out.line("#ifndef PROGMEM\n#define PROGMEM\n#endif\n#ifndef ST_CMD_DELAY\n#define ST_CMD_DELAY 0x80\n#endif");
    let (records, name) = (records_with_wait_bytes(out), out.name());
    let lists: Vec<_> = records.chunks(MOST_COMMANDS).collect();
    for (index, list) in lists.iter().enumerate() {
        let suffix = if lists.len() > 1 { format!("_{}", index + 1) } else { String::new() };
        out.line(format!("\nconst uint8_t PROGMEM {name}{suffix}[] = {{\n    {},", list.len()));
        for (write, wait) in *list {
            let mut row = vec![c_bytes(&[write.address as u8]), write.data.len().to_string()];
            row.extend((!write.data.is_empty()).then(|| c_bytes(write.data)));
            if let Some(wait) = wait {
                row[1] += " + ST_CMD_DELAY";
                row.push(wait.to_string());
            }
            out.line(format!("    {},{}", row.join(", "), write.comment("/*", " */")));
        }
        out.line("};");
    }
    if lists.len() > 1 {
        out.line(format!("\n/* A list holds at most {MOST_COMMANDS} commands. */\nvoid {name}(void (*display_init)(const uint8_t *list))\n{{"));
        (1..=lists.len()).for_each(|number| out.line(format!("    display_init({name}_{number});")));
        out.line("}");
    }
}
