//! What panel makers send: calls such as `SSD_SEND` and `WriteComm`, lines such as `REGISTER,53,01,6B`, and arrays
//! of their own design. Most calls need no code here, as the C reader takes any call by its name and shape.

use regloom_spec::Report;
use regloom_spec::model::Chip;

use super::{Definition, Dialect};
use crate::build::{Number, count_mismatch};
use crate::c::fields::Marker;
use crate::c::fields::Role::{self, Command, Count, Data, Delay, Type};
use crate::c::literal::{Item as Field, numbers};
use crate::c::rows::Array;
use crate::c::verb::Words;
use crate::export::{Capacity, Item, Output};
use crate::lines::{self, Statement};
use crate::packet::PacketType;
use crate::records::{self, Byte, Layout};
use crate::source::Source;
use crate::{Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "vendor",
    aliases: "script vendor-script ssd2828",
    summary: "panel makers' scripts: SSD_SEND(), WriteComm(), GP_COMMAD_PA(), REGISTER,53,01,6B, R53 6B",
    suits: has_lines,
    read,
    array: Some(array),
    write: Some(write),
    ..Definition::IN_C
};

fn has_lines(source: &Source) -> bool {
    lines::suits(source, Dialect::VENDOR, 30, parse) && !source.has_braces()
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let expected = "`REGISTER,53,01,6B`, `R53 6B`, `mipi.write 0x15 0x53 0x6B` or a delay";
    if has_lines(source) {
        Ok(vec![lines::read(source, Dialect::VENDOR, expected, parse)])
    } else {
        crate::c::read(source)
    }
}

fn parse(statement: &Statement, chip: &Chip, table: &mut Table) -> bool {
    let (keyword, span) = (statement.words[0].to_ascii_lowercase(), statement.span);
    let values = lines::numbers(&statement.words[1..], lines::hex);
    match (keyword.as_str(), values.as_deref()) {
        ("register", Some([command, count, data @ ..])) => {
            // Ten and more may be counted in decimal.
            if count.value != data.len() as i64 && statement.words[2].parse() != Ok(data.len()) {
                table.report(count_mismatch(span, count.value, data.len(), "parameter"));
            }
            table.push_write(chip, &[&[*command], data].concat(), false, span);
        }
        ("mipi.write", Some([kind, payload @ ..])) if let Some(packet) = PacketType::from_code(kind.value) => {
            packet.check(payload, span).into_iter().for_each(|error| table.report(error));
            table.push_write(chip, packet.unpadded(payload), packet.is_generic(), span);
        }
        ("regw", Some(values @ [_, ..])) => table.push_write(chip, values, false, span),
        (_, Some(data))
            if let Some(command) = keyword
                .strip_prefix('r')
                .filter(|digits| digits.len() > 1 && *digits != "ead")
                .and_then(lines::hex) =>
        {
            table.push_write(chip, &[&[command], data].concat(), false, span);
        }
        (_, Some(more)) if let Some(first) = lines::hex(&keyword) => {
            return append(&[&[first], more].concat(), span, table);
        }
        _ => return lines::delay_or_reset(statement, table),
    }
    true
}

/// Adds a line of bare hex to the write on the line before.
fn append(more: &[Number], span: regloom_spec::Span, table: &mut Table) -> bool {
    let Some(crate::Op::Write { data, .. }) = table.steps.last_mut().map(|step| &mut step.op) else { return false };
    let is_bytes = more.iter().all(|number| (0..=0xFF).contains(&number.value));
    // Nobody wraps so short a line.
    let is_doubtful = is_bytes && data.len() < 2;
    data.extend(more.iter().filter(|_| is_bytes).map(|number| number.value as u8));
    if is_doubtful {
        table.warn(rule::GUESSED, span, "this line is read as more data for the line above");
    }
    is_bytes
}

fn array(array: &Array, table: &mut Table) -> bool {
    if array.is_flat() {
        return marked_words(array, table)
            || if array.source.chip.word > 8 { pairs(array, table) } else { length_first(array, table) };
    }
    if tagged(array, table) {
        return true;
    }
    let counted: [&[Role]; 8] = [
        &[Command, Count, Data],
        &[Count, Data],
        &[Command, Data, Count],
        &[Command, Count, Data, Delay],
        &[Command, Count, Delay, Data],
        &[Count, Command, Data],
        &[Type, Delay, Count, Data],
        &[Delay, Type, Count, Data],
    ];
    let is_init = array.has_table_name();
    // In `{0x01, 0x5A}`, the 1 is a register and not a count.
    let is_two_numbers =
        |row: &std::rc::Rc<[_]>| matches!(&row[..], [Field { name: "", .. }, Field { value, .. }] if !value.is_list());
    let has_no_counts = array.rows().iter().take(64).all(is_two_numbers);
    let agrees = |roles: &&[Role]| {
        !has_no_counts
            && array.mostly(roles, |row| {
                row.is_numbers()
                    && row.count_agrees()
                    && row.count.is_some_and(|count| count.value.integer() != Some(0))
            })
    };
    let named =
        array.named_roles().filter(|roles| roles.contains(&Command) || roles.contains(&Count) || roles.contains(&Type));
    let named = named.as_deref().filter(|roles| {
        array.mostly(roles, |row| row.is_numbers()) && (is_init || agrees(roles) || roles.contains(&Command))
    });
    let is_pairs = || {
        is_init
            && array.mostly(&[Command, Data], |row| {
                row.is_numbers() && row.command.is_some_and(|command| !command.value.is_list())
            })
    };
    let Some(roles) =
        named.or_else(|| counted.into_iter().find(|roles| (is_init || array.has(roles)) && agrees(roles)))
    else {
        if !is_pairs() {
            return false;
        }
        array.read_rows(&[Command, Data], table);
        if array.rows().iter().filter(|row| row.len() > 2).count() * 2 > array.rows().len() {
            table.warn(
                rule::NOT_UNDERSTOOD,
                table.span,
                "the rows' fields have no names, so each row is read as a command and its data",
            );
        }
        return true;
    };
    array.read_rows(roles, table);
    true
}

/// Rows of a tag and one value: `{LCD_CMD, 0x3A}, {LCD_DATA, 0x55}, {LCD_DELAY, 120}`.
fn tagged(array: &Array, table: &mut Table) -> bool {
    let tag = |row: &[Field]| match row {
        [tag, value] if !value.value.is_list() => Some(Words::of(tag.value.label())),
        _ => None,
    };
    let is_command = |row: &[Field]| tag(row).is_some_and(|tag| tag.ends_with("cmd command comm index"));
    let is_data = |row: &[Field]| tag(row).is_some_and(|tag| tag.ends_with("data dat param para"));
    // A register may have such a name too, so most rows must.
    let count = |holds: &dyn Fn(&[Field]) -> bool| array.rows().iter().take(64).filter(|row| holds(row)).count();
    let (commands, data) = (count(&is_command), count(&is_data));
    if commands == 0 || data == 0 || (commands + data) * 2 <= array.rows().len().min(64) {
        return false;
    }
    let chip = array.source.chip;
    let mut groups = array.rows().chunk_by(|_, next| is_data(next)).peekable();
    while let Some(group) = groups.next() {
        let Some(first) = group[0].first() else { continue };
        let values = numbers(group.iter().filter_map(|row| Some(&row.get(1)?.value)));
        let is_high_byte = chip.word > 8 && groups.peek().is_some_and(|next| is_command(&next[0]));
        match (Marker::named(first.value.label()), values.as_deref()) {
            (Some(Marker::End), _) => break,
            (_, Err(value)) => table.report(value.complaint("row", first.span)),
            (Some(Marker::Delay(unit)), Ok([time])) => table.push_delay(time.value.saturating_mul(unit), first.span),
            (None, Ok([Number { value: 0, .. }])) if is_high_byte => {}
            (None, Ok(write)) if is_command(&group[0]) => table.push_write(chip, write, false, first.span),
            _ => table.error(rule::NOT_UNDERSTOOD, first.span, "expected a command, its data or a delay"),
        }
    }
    for item in array.items.iter().filter(|item| !item.value.is_list()) {
        table.report(item.value.complaint("row", item.span));
    }
    true
}

/// A flat list of 16-bit words that say what they are. Either FFFFh leads a command, a wait (bit 15) or the end
/// (7FFFh), as in Marlin; or the high byte is a start byte: 70h for a command and 72h for data.
fn marked_words(array: &Array, table: &mut Table) -> bool {
    const ESCAPE: i64 = 0xFFFF;
    let has_start_bytes =
        array.items.iter().all(|item| matches!(item.value.integer().map(|word| word >> 8), Some(0x70 | 0x72)));
    let first = array.items.first().and_then(|first| first.value.integer()).unwrap_or(0);
    let is_command = array.items.get(1).is_some_and(|second| second.value.integer() != Some(ESCAPE));
    if !((first == ESCAPE && is_command) || (first >> 8 == 0x70 && has_start_bytes)) || array.items.len() < 3 {
        return false;
    }
    let (mut items, mut write, mut span) = (array.items.iter(), Vec::<Number>::new(), table.span);
    loop {
        let item = items.next();
        let is_escaped = !has_start_bytes && item.is_some_and(|item| item.value.integer() == Some(ESCAPE));
        let Some(item) = (if is_escaped { items.next() } else { item }) else { break };
        let Some(word) = item.value.integer() else {
            table.report(item.value.complaint("value", item.span));
            continue;
        };
        let opens = if has_start_bytes { word >> 8 == 0x70 } else { is_escaped && word != ESCAPE };
        if opens && !write.is_empty() {
            table.push_write(array.source.chip, &std::mem::take(&mut write), false, span);
        }
        span = if opens { item.span } else { span };
        match word {
            _ if has_start_bytes => write.push((word & 0xFF).into()),
            0x7FFF if opens => break,
            0x8000.. if opens => table.push_delay((word & 0x7FFF) * 1000, span),
            _ => write.push(word.into()),
        }
    }
    if !write.is_empty() {
        table.push_write(array.source.chip, &write, false, span);
    }
    true
}

/// A flat list with a row of `len, cmd, p...` on each line, and perhaps a 0 at the end.
fn length_first(array: &Array, table: &mut Table) -> bool {
    let bytes = array.bytes(table);
    let rows = if let [rows @ .., Byte { value: 0, .. }] = &bytes[..]
        && Layout::Length.whole_records(&bytes).is_none()
    {
        rows
    } else {
        &bytes
    };
    let tidy = Layout::Length.tidy_lines(rows);
    let wraps =
        rows.len() < bytes.len() && Layout::Length.starts_lines(rows) && Layout::Length.whole_records(rows) > Some(2);
    let is_own = wraps || (tidy > 1 && tidy * 4 >= records::lines(rows).count() * 3);
    is_own && records::read(rows, Layout::Length, array.source.chip, table) > 0
}

/// A flat list of `index, value` for a 16-bit chip, where a marker in place of the index makes the value a wait.
fn pairs(array: &Array, table: &mut Table) -> bool {
    let chip = array.source.chip;
    if !array.has_table_name() || !array.items.len().is_multiple_of(2) {
        return false;
    }
    for [index, value] in array.items.as_chunks().0 {
        match (Marker::named(index.value.label()), value.value.integer(), numbers([&index.value, &value.value])) {
            (Some(Marker::Delay(unit)), Some(time), _) => table.push_delay(time.saturating_mul(unit), index.span),
            (Some(Marker::End), ..) => {}
            (_, _, Ok(pair)) => table.push_write(chip, &pair, false, index.span),
            (_, _, Err(value)) => table.report(value.complaint("row", index.span)),
        }
    }
    true
}

fn write(out: &mut Output) {
    out.line(format!("// {}\n", out.title()));
    for item in out.items(Capacity::ANYTHING) {
        match item {
            Item::Write(write) => {
                let words = out.words(&write, "0x");
                let data: String = words[1..].iter().map(|word| format!(" WriteData({word});")).collect();
                out.line(format!("WriteComm({});{data}{}", words[0], write.comment("//", "")));
            }
            Item::Delay(us, _) if us.is_multiple_of(1000) => out.line(format!("Delay_ms({});", us / 1000)),
            Item::Delay(us, _) => out.line(format!("Delay_us({us});")),
            Item::ResetPin(high) => out.line(format!("Set_RESET({});", u8::from(high))),
        }
    }
}
