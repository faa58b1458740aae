//! Writes a table as a panel, with names wherever they give exactly the same bytes.

use regloom_lower::words;
use regloom_runtime::bytecode::{Cause, Origin};
use regloom_spec::model::{
    Action, Chip, Code, Command, Element, Meaning, ResetKind, ResetValue, Sequence, Step, Value,
};
use regloom_spec::{Diagnostic, Severity, Span, parse_quantity, yaml_scalar};

use crate::export::{Capacity, Item, Output, Write};
use crate::rule;
use crate::source::plural;

pub(super) fn write(out: &mut Output) {
    let (chip, (name, chip_reference)) = (out.chip, out.panel);
    out.line(format!("# {}\nformat: 1\npanel: {}", out.title(), yaml_scalar(&panel_name(name))));
    out.line(format!("chip: {}", yaml_scalar(chip_reference)));
    let dsi = chip.interface(regloom_spec::model::Bus::Dsi);
    if let Some((lanes, _)) = out.table.lanes.filter(|(lanes, _)| dsi.is_some_and(|dsi| dsi.lanes.contains(lanes))) {
        out.line(format!("bus: dsi\nlanes: {lanes}"));
    }
    let supplies = Vec::from_iter(out.table.supplies.iter().map(|(name, value)| format!("{name}: {value}")));
    if !supplies.is_empty() {
        out.line(format!("supplies: {{{}}}", supplies.join(", ")));
    }
    out.line("init:");
    let items = out.items(Capacity::ANYTHING);
    if items.len() > regloom_spec::limits::MAX_STEPS {
        return out.refuse(out.table.span, format!("a panel has at most {} steps", regloom_spec::limits::MAX_STEPS));
    }
    let mut index = 0;
    while let Some(item) = items.get(index) {
        let (line, taken) = match item {
            Item::Write(write) if let Some(page) = write.page.filter(|page| chip.page(*page).is_some()) => {
                (format!("page: {page}"), 1)
            }
            Item::Write(write) => {
                let named = write.element.and_then(|element| {
                    value_step(chip, element, &items[index..])
                        .or_else(|| Some((command_step(chip, element, write.data)?, 1)))
                });
                named.unwrap_or_else(|| {
                    (format!("raw: [{}h]{}", out.words(write, "").join("h, "), write.comment(" #", "")), 1)
                })
            }
            Item::Delay(us, _) if us.is_multiple_of(1000) => (format!("wait: {} ms", us / 1000), 1),
            Item::Delay(us, _) => (format!("wait: {us} us"), 1),
            Item::ResetPin(high) => (format!("{{pin: reset, level: {}}}", if *high { "high" } else { "low" }), 1),
        };
        out.line(format!("  - {line}"));
        index += taken;
    }
    report_added_waits(out, &items);
}

fn panel_name(wanted: &str) -> String {
    let words: Vec<&str> =
        wanted.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").chars().take(60).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name
    } else {
        format!("panel-{name}").trim_end_matches('-').to_owned()
    }
}

/// One step for a value whose commands come next in order, if those hold nothing else.
fn value_step(chip: &Chip, element: Element, items: &[Item]) -> Option<(String, usize)> {
    let code = |value: &Value| {
        let mut bits = 0;
        for (index, part) in value.parts.iter().enumerate() {
            let (Item::Write(Write { data, element, .. }), command) = (items.get(index)?, &chip[part.command]) else {
                return None;
            };
            let is_alone =
                (*element)?.command == part.command && command.fields.len() == 1 && fields_give(chip, command, data);
            bits |= (command.fields[0].get(data, 0).filter(|_| is_alone)? as u64) << part.lowest_bit;
        }
        Some(value.meaning.code_of_bits(bits)).filter(|code| value.meaning.allows(*code))
    };
    let value = &chip[chip[element.command].fields.first()?.part_of?];
    let name = yaml_scalar(&value.about.name);
    Some((
        format!("{{write: {name}, with: {{{name}: {}}}}}", code_text(chip, &value.meaning, code(value)?)),
        value.parts.len(),
    ))
}

fn command_step(chip: &Chip, element: Element, data: &[u8]) -> Option<String> {
    let command = &chip[element.command];
    let name = yaml_scalar(&command.about.name);
    let head = if command.array.is_some() {
        format!("write: {name}, index: {}", element.index)
    } else {
        format!("write: {name}")
    };
    let rows = data.len() / chip.word_bytes();
    if rows < command.min_rows
        || (rows > command.rows.len() && !command.stream)
        || chip.values.iter().any(|value| value.about.name == command.about.name)
    {
        return None;
    }
    if command.rows.is_empty() && data.is_empty() {
        return Some(if command.array.is_some() { format!("{{{head}}}") } else { head });
    }
    if !fields_give(chip, command, data) {
        let (mut rest, mut rows) = (data, Vec::new());
        let mut words = command.drawn_rows().map(|row| row.len());
        while !rest.is_empty() {
            let row = rest.split_off(..words.next().unwrap_or(1) * chip.word_bytes())?;
            rows.push(
                command.byte_order.arrange(row.iter()).map(|byte| format!("{byte:02X}")).collect::<String>() + "h",
            );
        }
        return Some(format!("{{{head}, data: [{}]}}", rows.join(", ")));
    }
    let elements =
        command.fields.iter().flat_map(|field| (0..field.element_count()).map(move |element| (field, element)));
    let setting = |(field, element): (&regloom_spec::model::Field, u32)| {
        if field.long.is_some() {
            let text = Some(data).filter(|_| element == 0).and_then(|data| field.long_text(data))?;
            return Some(format!("{}: {text}", yaml_scalar(&field.about.name)));
        }
        Some(format!(
            "{}: {}",
            yaml_scalar(&field.element_name(element)),
            code_text(chip, &field.meaning, field.get(data, element)?)
        ))
    };
    let settings: Vec<String> = elements.filter_map(setting).collect();
    let one_line = format!("{{{head}, with: {{{}}}}}", settings.join(", "));
    Some(if one_line.len() <= 116 {
        one_line
    } else {
        format!("{}\n    with:\n      {}", head.replace(", index", "\n    index"), settings.join("\n      "))
    })
}

/// Whether naming every field gives exactly these bytes, and breaks no rule that the loader checks.
fn fields_give(chip: &Chip, command: &Command, data: &[u8]) -> bool {
    if data.len() != command.byte_len() || command.fields.is_empty() {
        return false;
    }
    let mut rebuilt = command.fixed_value.clone();
    for (row, bytes) in command.rows.iter().zip(rebuilt.chunks_mut(chip.word_bytes())) {
        if let ResetValue::Known(value) = row.reset(ResetKind::Hardware) {
            bytes
                .iter_mut()
                .zip(command.byte_order.bytes_of(value, chip.word_bytes()))
                .for_each(|(byte, reset)| *byte = reset);
        }
    }
    for field in &command.fields {
        for element in 0..field.element_count() {
            let Some(code) = field.get(data, element).filter(|code| field.meaning.allows(*code)) else { return false };
            field.set(&mut rebuilt, element, code);
        }
    }
    rebuilt == data && command.broken_rule(data).is_none()
}

/// An enum's name or a quantity if it leads back to this code, and otherwise the number.
fn code_text(chip: &Chip, meaning: &Meaning, code: Code) -> String {
    let variants = meaning.enumeration.map_or(&[][..], |id| &chip[id].variants);
    let named = variants.iter().find(|variant| variant.code == code).map(|variant| yaml_scalar(&variant.about.name));
    let measured = || {
        let unit = meaning.unit.as_ref()?;
        let value = unit.value_of(code).filter(|value| meaning.code_of(*value) == Some(code))?;
        let text = unit.quantity(value).to_string();
        let reads_back = parse_quantity(&text)?.in_steps_of(unit.exponent) == Some(value.into()) && text.contains(' ');
        (reads_back && meaning.nearest_to(&unit.quantity(value))?.code == code).then(|| yaml_scalar(&text))
    };
    named.or_else(measured).unwrap_or_else(|| words::code(code))
}

/// Says where the runtime will wait for longer than the table did.
fn report_added_waits(out: &mut Output, items: &[Item]) {
    let step = |item: &Item| {
        let action = match item {
            Item::Write(write) => Action::Raw { address: write.address, data: write.data.to_vec() },
            Item::Delay(us, _) => Action::Wait(std::time::Duration::from_micros(*us)),
            Item::ResetPin(high) => Action::Pin { pin: regloom_spec::model::PinId::RESET, high: *high },
        };
        Step::new(action, Span::default())
    };
    let mut sequence = Sequence::default();
    sequence.steps = items.iter().map(step).collect();
    let bytecode = match regloom_lower::bytecode::assemble(out.chip, &sequence) {
        Ok(bytecode) => bytecode,
        Err(error) => return out.refuse(out.table.span, error),
    };
    let is_put_in = |origin: Option<Origin>| origin.is_some_and(|origin| origin.cause != Cause::Step);
    let added = bytecode.ops().filter(|(op, origin)| op.is_traffic() && is_put_in(*origin)).count();
    if added > 0 {
        let message =
            format!("when the panel runs, {} that the datasheet asks for will be added", plural(added, "wait"));
        out.findings.push(Diagnostic::new(Severity::Note, None, message).with_code(rule::WAIT_CHANGED));
    }
}
