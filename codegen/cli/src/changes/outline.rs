//! What of a chip reaches its users, by name: the ids in the model shift with every command that is added.

use std::ops::RangeInclusive;

use regloom_codegen::{Generator, Language};
use regloom_lower::{bytecode, facts, framing, notes, words};
use regloom_spec::model::{
    About, Bus, Chip, Code, Command, Direction, Event, Field, Interface, Meaning, Part, ResetKind, Rule, Sequence,
    Value,
};

use super::item::Item;
use super::item::Role::{Demand, Note, Offer, Type, TypeAndWire, Wire};
use crate::job::Stop;

pub(super) fn of(chip: &Chip) -> Result<Item, Stop> {
    let mut item = named("", &chip.about, "");
    item.fact(TypeAndWire, "bits in a word", chip.word);
    item.fact(Wire, "bits in an address", chip.datasheet_address_bits());
    item.flag(Wire, "auto_increment", chip.auto_increment);
    let select = chip.page_select.as_ref();
    item.fact(Wire, "page select", select.map_or("", |select| &chip[select.command].about.name));
    item.fact(Wire, "page after a reset", text(select.and_then(|select| select.after_reset)));
    chip.locks.iter().for_each(|lock| item.fact(Wire, format!("key of {}", lock.about.name), words::key(chip, lock)));
    item.fact(Wire, "reset pulse", text(chip.reset.as_ref().map(|reset| words::time(reset.hold))));
    item.flag(Offer, "has a reset pin's timing", chip.reset.is_some());
    waits(chip, &mut item);
    chip.rules.iter().for_each(|rule| item.flag(Note, rule_text(rule), true));
    item.bulk(Wire, "frame memory", frame_memory(chip)?);

    let pins = chip.pins.iter().map(|pin| ("pin ", &pin.about));
    let pins = pins.chain(chip.input_pins.iter().map(|pin| ("input ", &pin.about)));
    item.children.extend(pins.map(|(kind, about)| named(kind, about, "")));
    let buses = Bus::ALL.into_iter().filter(|bus| chip.interfaces.is_empty() || chip.interface(*bus).is_some());
    item.children.extend(buses.map(|bus| interface(chip, bus, chip.interface(bus))));
    item.children.extend(chip.commands.iter().map(|it| command(chip, it)));
    item.children.extend(chip.values.iter().map(|it| value(chip, it)));
    for formula in &chip.formulas {
        let mut child = named("formula ", &formula.about, "");
        child.fact(Type, "inputs", joined(formula.inputs.iter().map(|(name, _)| name)));
        child.fact(Note, "value", &formula.value.text);
        item.children.push(child);
    }
    for each in &chip.sequences {
        item.children.push(sequence(chip, each)?);
    }
    Ok(item)
}

fn named(kind: &str, about: &About, place: &str) -> Item {
    let mut item = Item::new(format!("{kind}{}", about.name), place);
    item.bulk(Note, "doc", &about.doc);
    item
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn joined(values: impl IntoIterator<Item = impl ToString>) -> String {
    Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(", ")
}

fn rule_text(rule: &Rule) -> String {
    let when = text(rule.when.as_ref().map(|when| format!(" when `{}`", when.text)));
    format!("`{}` {} hold{when}", rule.require.text, notes::obligation(rule.severity))
}

fn waits(chip: &Chip, item: &mut Item) {
    let event = |event: Event| match event {
        Event::Command(command) => chip[command].about.name.as_str(),
        Event::Reset => "a reset",
        Event::Any => "any command",
    };
    // Of several between the same events, the longest counts, so it comes last.
    let mut waits = Vec::from_iter(&chip.waits);
    waits.sort_by_key(|wait| wait.time);
    for wait in waits {
        let when = text(wait.when.as_ref().map(|when| format!(" when `{}`", when.text)));
        let aspect = format!("wait after {} before {}{when}", event(wait.after), event(wait.before));
        item.fact(Wire, aspect, words::time(wait.time));
    }
}

/// The generated code is the one place that has all of it by name.
fn frame_memory(chip: &Chip) -> Result<String, Stop> {
    if chip.frame_memory.is_none() && chip.mono_memory.is_none() {
        return Ok(String::new());
    }
    let files = Generator::new().chip(chip).only(Language::named("rust").as_slice()).files()?;
    let blocks = files.iter().flat_map(|file| file.text().split("\nimpl runtime::pixels::").skip(1));
    let lines = blocks.flat_map(|block| block.lines().skip(1).take_while(|line| *line != "}"));
    Ok(lines.filter(|line| !line.trim_start().starts_with("//")).collect())
}

fn interface(chip: &Chip, bus: Bus, interface: Option<&Interface>) -> Item {
    let mut item = Item::new(format!("bus {}", bus.name()), "");
    item.bulk(Wire, "frames", text(chip.frames(bus).map(|frames| format!("{frames:?}"))));
    let Some(interface) = interface else { return item };
    item.bulk(Wire, "framing", format!("{:?} {:?}", framing::of(chip, interface), interface.control_byte));
    item.flag(Demand, "write-only", interface.write_only);
    item.fact(Note, "addresses", joined(interface.addresses.iter().map(|address| words::code((*address).into()))));
    item.fact(Note, "fastest write clock", text(interface.max_write_clock.as_ref()));
    item.fact(Note, "fastest read clock", text(interface.max_read_clock.as_ref()));
    item
}

fn command(chip: &Chip, command: &Command) -> Item {
    let place = notes::place_on(chip, command);
    let mut item = named("", &command.about, &format!("{place} {}", command.access.name()));
    item.fact(Wire, "address", place);
    let others = command
        .elements()
        .skip(1)
        .map(|it| format!("{}{}\n", words::command(chip, it), text(it.page.map(|page| format!(" on page {page}")))));
    item.fact(Wire, "further addresses", String::from_iter(others));
    item.flag(Type, "array", command.array.is_some());
    item.flag(Offer, "readable", command.access.readable());
    item.flag(Offer, "writable", command.access.writable());
    item.fact(TypeAndWire, "bytes", command.byte_len());
    item.flag(Type, "has fields", !command.fields.is_empty());
    item.flag(Type, "stream", command.stream);
    item.flag(Type, "burns NVM", command.burns_nvm);
    item.fact(TypeAndWire, "request_rows", text(Some(command.request_rows).filter(|rows| *rows > 0)));
    item.fact(Offer, "min_rows", text(Some(command.min_rows).filter(|rows| *rows < command.rows.len())));
    item.fact(Offer, "fifo", text(command.fifo));
    let hex = |bytes: &[u8]| format!("{}h", words::data(chip, bytes).trim());
    let has_ones = command.fixed_value.iter().any(|byte| *byte != 0);
    item.fact(Wire, "fixed bits", text(has_ones.then(|| hex(&command.fixed_value))));
    // Generated code starts from this one, as `RESET`.
    let reset = command.reset_bytes(ResetKind::Hardware).filter(|bytes| !bytes.is_empty());
    item.flag(Offer, "known reset value", reset.is_some());
    item.fact(if command.access.writable() { Wire } else { Note }, "reset value", text(reset.as_deref().map(hex)));
    item.fact(Wire, "lock", text(command.lock.map(|lock| &chip[lock].about.name)));
    item.fact(Wire, "resets", text(command.resets.map(ResetKind::name)));
    item.fact(Wire, "resets_when", text(command.resets_when.as_ref().map(|it| &it.text)));
    item.fact(Note, "only_when", text(command.only_when.as_ref().map(|it| &it.text)));
    item.fact(Wire, "read_dummy", joined(command.read_dummy.iter().map(|(bus, n)| format!("{n} on {}", bus.name()))));
    for (bus, direction) in Bus::ALL.into_iter().flat_map(|bus| Direction::ALL.map(|direction| (bus, direction))) {
        let frame = text(command.own_frame(bus, direction).map(|frame| format!("{frame:?}")));
        item.bulk(Wire, format!("{} frame on {}", direction.name(), bus.name()), frame);
    }
    command.rules.iter().for_each(|rule| item.flag(Note, rule_text(rule), true));
    facts::enforced_rules(command).for_each(|rule| item.flag(Demand, rule_text(rule), true));
    item.children.extend(command.fields.iter().map(|it| field(chip, command, it)));
    item
}

/// Highest first, as in `7:4 of byte 0`.
fn bits(field: &Field) -> String {
    let mut slices = Vec::from_iter(&field.slices);
    slices.sort_by_key(|slice| std::cmp::Reverse(slice.lowest_bit));
    joined(slices.into_iter().map(|slice| match slice.width {
        1 => format!("{} of byte {}", slice.shift, slice.byte),
        width => format!("{}:{} of byte {}", slice.shift + width - 1, slice.shift, slice.byte),
    }))
}

fn field(chip: &Chip, command: &Command, field: &Field) -> Item {
    let mut item = named("", &field.about, &bits(field));
    item.fact(Wire, "bits", bits(field));
    let array = field.array.map(|it| format!("{} from {}, {} bytes apart", it.count, it.first, it.stride));
    item.fact(TypeAndWire, "array", text(array));
    item.fact(Wire, "byte order", text(field.long.map(|order| format!("{order:?}").to_lowercase())));
    item.flag(Offer, "settable", field.access.writable() || !command.access.writable());
    item.fact(Note, "access", field.access.name());
    item.flag(Wire, "sent as 0 by `modify`", field.is_transient());
    item.flag(Demand, "needs a shadow", field.keeps_writes);
    meaning(chip, &field.meaning, &mut item);
    item
}

fn value(chip: &Chip, value: &Value) -> Item {
    let part = |part: &Part| {
        let command = &chip[part.command];
        format!("{}.{} from bit {}", command.about.name, command.fields[part.field].about.name, part.lowest_bit)
    };
    let parts = joined(value.parts.iter().map(part));
    let mut item = named("", &value.about, &parts);
    item.fact(Wire, "parts", parts);
    meaning(chip, &value.meaning, &mut item);
    item
}

fn meaning(chip: &Chip, meaning: &Meaning, item: &mut Item) {
    item.fact(Type, "width", meaning.width);
    item.flag(TypeAndWire, "signed", meaning.signed);
    if let Some(unit) = &meaning.unit {
        item.fact(Offer, "unit", unit.name());
        item.flag(Demand, "unit with gaps", !meaning.is_always_measured());
        item.fact(Wire, "scale", String::from_iter(unit.segments.iter().map(|it| unit.segment_text(it) + "\n")));
    }
    let Some(enumeration) = meaning.enumeration.map(|id| &chip[id]) else {
        return item.fact(Type, "codes", text((!meaning.allows_all()).then(|| meaning.legal_text())));
    };
    item.fact(Type, "enum", &enumeration.about.name);
    // The getter then returns a `Result`.
    item.flag(Type, "has reserved codes", !meaning.allows_all());
    for variant in &enumeration.variants {
        let mut child = named("", &variant.about, &variant.code.to_string());
        child.fact(Wire, "code", words::code(variant.code));
        child.fact(Note, "other codes", joined(variant.also.iter().copied().map(words::code)));
        item.children.push(child);
    }
}

fn sequence(chip: &Chip, sequence: &Sequence) -> Result<Item, Stop> {
    let (mut item, bytecode) = (named("sequence ", &sequence.about, ""), bytecode::assemble(chip, sequence)?);
    let runs = |legal: &[RangeInclusive<Code>]| {
        Vec::from_iter(legal.iter().map(|run| format!("{}..{}", run.start(), run.end()))).join(" or ")
    };
    let params = sequence.params.iter().map(|param| format!("{} bits in {}", param.bits, runs(&param.legal)));
    item.fact(Type, "parameters", joined(params));
    item.flag(Type, "drives pins", bytecode.drives_pins);
    item.flag(Type, "reads", bytecode.reads);
    item.flag(Type, "burns NVM", bytecode.burns_nvm);
    let steps = bytecode.ops().filter(|(_, origin)| origin.is_some()).map(|(op, _)| format!("{op}\n"));
    item.fact(Wire, "first step that differs", String::from_iter(steps));
    Ok(item)
}
