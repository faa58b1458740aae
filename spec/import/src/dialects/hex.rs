//! Plain hex: one write a line, such as `FF 98 81 01`, and `delay 120` in milliseconds.

use regloom_spec::model::Chip;

use super::{Definition, Dialect};
use crate::Table;
use crate::build::Number;
use crate::export::{Capacity, Item, Output};
use crate::lines::{self, Statement};

pub(super) const DEFINITION: Definition = Definition {
    name: "hex",
    aliases: "plain text",
    summary: "one write a line: FF 98 81 01, delay 120",
    suits: |source| lines::suits(source, Dialect::HEX, 20, parse) && !source.has_braces(),
    read: |source| Ok(vec![lines::read(source, Dialect::HEX, "hex such as `53 6B`, or `delay 120`", parse)]),
    write: Some(write),
    ..Definition::IN_C
};

pub(super) fn parse(statement: &Statement, chip: &Chip, table: &mut Table) -> bool {
    let Some(mut numbers) = lines::numbers(&statement.words, lines::hex) else {
        return lines::delay_or_reset(statement, table);
    };
    // A 16-bit index may be written as two bytes, like its data.
    if chip.address_bits > 8
        && chip.word > 8
        && numbers.len() > 2
        && numbers.len().is_multiple_of(2)
        && numbers.iter().all(|number| number.is_byte())
    {
        let high = numbers.remove(0).value;
        numbers[0] = Number::from(high << 8 | numbers[0].value);
    }
    table.push_write(chip, &numbers, false, statement.span);
    true
}

fn write(out: &mut Output) {
    for item in out.items(Capacity::ANYTHING) {
        match item {
            Item::Write(write) => out.line(out.words(&write, "").join(" ")),
            Item::Delay(us, _) if us.is_multiple_of(1000) => out.line(format!("delay {}", us / 1000)),
            Item::Delay(us, _) => out.line(format!("delay {us} us")),
            Item::ResetPin(high) => out.line(if high { "reset high" } else { "reset low" }),
        }
    }
}
