//! The model in the runtime's terms. The generated Rust and the assembler both take their facts from here, so that
//! a sequence's bytecode always agrees with the chip that runs it.

use std::collections::{BTreeMap, HashMap};
use std::ops::{Range, RangeInclusive};
use std::time::Duration;

use regloom_runtime::bus::BusKind;
use regloom_spec::Severity;
use regloom_spec::model::{
    Action, Bus, Chip, Code, Command, CommandId, Event, Field, FieldAccess, Meaning, Patch, ResetKind, Rule, Segment,
    Sequence, Slice, Value,
};

/// A chip's waits, sorted into those that the runtime keeps on a command, on the reset pin and in timers.
#[non_exhaustive]
pub struct Waits {
    own: HashMap<CommandId, u32>,
    /// The reset pin's pulse and the wait after it, in microseconds.
    pub reset: Option<(u32, u32)>,
    /// Each event that starts a timer, with the events that wait for it and their microseconds.
    pub timers: BTreeMap<Event, BTreeMap<Event, u32>>,
}

impl Waits {
    /// Sorts a chip's waits.
    pub fn of(chip: &Chip) -> Self {
        let reset = chip.reset.as_ref().map(|reset| (microseconds(reset.hold), microseconds(reset.wait)));
        let mut waits = Self { own: HashMap::new(), reset, timers: BTreeMap::new() };
        for wait in chip.waits.iter().filter(|wait| !wait.time.is_zero()) {
            let longest = match (wait.after, wait.before, &mut waits.reset) {
                (Event::Command(command), Event::Any, _) => waits.own.entry(command).or_default(),
                (Event::Reset, Event::Any, Some((_, after_reset))) => after_reset,
                (after, before, _) => waits.timers.entry(after).or_default().entry(before).or_default(),
            };
            *longest = microseconds(wait.time).max(*longest);
        }
        waits
    }

    /// The microseconds to leave between a command and the next.
    pub fn after(&self, command: &Command) -> Option<u32> {
        self.own.get(&command.id).copied()
    }

    /// The commands that a raw write must be recognised as.
    pub fn notable<'a>(&self, chip: &'a Chip) -> impl Iterator<Item = &'a Command> {
        chip.commands.iter().filter(move |command| {
            let on_every_page = !chip.pages.is_empty() && command.page.is_none();
            let has_effect = self.after(command).is_some() || command.resets.is_some() || command.burns_nvm;
            on_every_page || has_effect || command.stream
        })
    }
}

/// Rounds up, as a wait may be longer than asked but never shorter.
pub fn microseconds(time: Duration) -> u32 {
    u32::try_from(time.as_nanos().div_ceil(1_000)).unwrap_or(u32::MAX)
}

/// The position of each bit of a field, lowest first: 8 times the byte's offset, plus the bit's number in it.
pub fn bit_positions(field: &Field) -> Vec<u16> {
    let mut positions = vec![0; field.meaning.width as usize];
    for slice in &field.slices {
        for bit in 0..slice.width {
            positions[(slice.lowest_bit + bit) as usize] = (slice.byte as u32 * 8 + slice.shift + bit) as u16;
        }
    }
    positions
}

/// Per byte of a command, the bits of the fields that `pick` chooses.
pub fn field_mask(command: &Command, pick: impl Fn(&Field) -> bool) -> Vec<u8> {
    let mut mask = vec![0; command.byte_len()];
    for field in command.fields.iter().filter(|field| pick(field)) {
        (0..field.element_count()).for_each(|element| field.set(&mut mask, element, -1));
    }
    mask
}

/// The rules that generated code enforces.
pub fn enforced_rules(command: &Command) -> impl Iterator<Item = &Rule> {
    command.rules.iter().filter(|rule| rule.severity == Severity::Error)
}

/// A sequence's writes whose arguments may break a rule: each command, with its bytes and the patches of each byte.
pub fn ruled_writes<'a>(
    chip: &'a Chip,
    sequence: &'a Sequence,
) -> impl Iterator<Item = (&'a Command, Vec<(u8, Vec<Patch>)>)> {
    sequence.steps.iter().filter_map(|step| {
        let Action::Write { element, data, patches } = &step.action else { return None };
        let command = &chip[element.command];
        if patches.is_empty() || data.len() != command.byte_len() || enforced_rules(command).next().is_none() {
            return None;
        }
        let mut bytes: Vec<_> = data.iter().map(|byte| (*byte, Vec::new())).collect();
        patches.iter().for_each(|patch| bytes[patch.slice.byte].1.push(*patch));
        Some((command, bytes))
    })
}

/// The bits that writing 1 clears, if there are any.
pub fn write_one_to_clear(command: &Command) -> Option<Vec<u8>> {
    some_fields(command, |field| field.access == FieldAccess::WriteOneToClear)
}

/// A [`field_mask`], if any field is chosen.
fn some_fields(command: &Command, pick: impl Fn(&Field) -> bool) -> Option<Vec<u8>> {
    command.fields.iter().any(&pick).then(|| field_mask(command, pick))
}

/// The bits that the chip clears once it has acted on them, if there are any.
pub fn self_clearing(command: &Command) -> Option<Vec<u8>> {
    some_fields(command, |field| field.self_clearing)
}

/// The bits that a read clears, if there are any.
pub fn clear_on_read(command: &Command) -> Option<Vec<u8>> {
    some_fields(command, |field| field.access == FieldAccess::ClearOnRead)
}

/// The bits that a read of the command does not give, if there are any.
pub fn write_only(command: &Command) -> Option<Vec<u8>> {
    some_fields(command, |field| command.access.readable() && field.access == FieldAccess::Write)
}

/// Those of them that hold a setting, if there are any. With these, what was read is not enough to write back.
pub fn write_and_keep(command: &Command) -> Option<Vec<u8>> {
    some_fields(command, |field| command.access.readable() && field.keeps_writes)
}

/// Per byte, the bits that must be made 0 before what was read is written back.
pub fn not_written_back(command: &Command) -> Vec<u8> {
    field_mask(command, |field| {
        field.is_transient() || matches!(field.access, FieldAccess::Write | FieldAccess::ClearOnRead)
    })
}

/// A command's bytes with every field 0. Bits that do not matter have their reset values, where those are known.
pub fn zeroed(command: &Command) -> Vec<u8> {
    command.blank_bytes().into_iter().zip(field_mask(command, |_| true)).map(|(byte, fields)| byte & !fields).collect()
}

/// The [`bit_positions`] of the page number in the command that selects a page. A page's number has at most 8 bits.
pub fn page_positions(chip: &Chip) -> Vec<u16> {
    chip.page_field().into_iter().flat_map(bit_positions).take(16).collect()
}

/// Per byte of the command that selects a page, the bits that are neither its key nor the page, if there are any.
pub fn beside_the_page(chip: &Chip) -> Option<Vec<u8>> {
    let (command, page) = (&chip[chip.page_select.as_ref()?.command], chip.page_field()?);
    let used = field_mask(command, |field| std::ptr::eq(field, page)).into_iter().zip(&command.fixed_mask);
    Some(Vec::from_iter(used.map(|(page, fixed)| !(page | fixed)))).filter(|mask| mask.iter().any(|byte| *byte != 0))
}

/// Those of them that a switch reads and writes back, if the page shares its register.
pub fn kept_by_page_switch(chip: &Chip) -> Option<Vec<u8>> {
    let command = &chip[chip.page_select.as_ref().filter(|select| select.is_shared)?.command];
    let dropped = field_mask(command, |field| field.access != FieldAccess::ReadWrite || field.is_transient());
    let others = beside_the_page(chip).unwrap_or_else(|| vec![0; dropped.len()]);
    Some(others.into_iter().zip(dropped).map(|(others, dropped)| others & !dropped).collect())
}

/// A value as its commands' bytes, one after another.
#[non_exhaustive]
pub struct Joined<'a> {
    /// The commands, in the order of writing.
    pub commands: Vec<&'a Command>,
    /// Where its bits are.
    pub slices: Vec<Slice>,
    /// Per byte, the bits of other fields, which a write must keep.
    pub neighbours: Vec<u8>,
}

impl<'a> Joined<'a> {
    /// Lays a value out.
    pub fn of(chip: &'a Chip, value: &Value) -> Self {
        let mut joined = Self { commands: Vec::new(), slices: Vec::new(), neighbours: Vec::new() };
        for part in &value.parts {
            let (command, start) = (&chip[part.command], joined.neighbours.len());
            let own = &command.fields[part.field];
            joined.slices.extend(own.slices.iter().copied().map(|mut slice| {
                (slice.byte, slice.lowest_bit) = (start + slice.byte, part.lowest_bit + slice.lowest_bit);
                slice
            }));
            joined.neighbours.extend(field_mask(command, |field| field.access.writable() && !std::ptr::eq(field, own)));
            joined.commands.push(command);
        }
        joined
    }

    /// Each command, and where its bytes are.
    pub fn parts(&self) -> impl Iterator<Item = (&'a Command, Range<usize>)> {
        self.commands.iter().scan(0, |end, command| {
            *end += command.byte_len();
            Some((*command, *end - command.byte_len()..*end))
        })
    }

    /// Whether it has neighbours.
    pub fn is_shared(&self) -> bool {
        self.neighbours.iter().any(|byte| *byte != 0)
    }

    /// Whether a read of its commands gives all that a write must keep.
    pub fn can_read_neighbours(&self) -> bool {
        self.parts().all(|(command, bytes)| {
            let hidden = write_and_keep(command).unwrap_or_default();
            command.access.readable()
                && hidden.iter().zip(&self.neighbours[bytes]).all(|(hidden, kept)| hidden & kept == 0)
        })
    }

    /// Its bytes after a reset, if every bit is known.
    pub fn reset_bytes(&self, kind: ResetKind) -> Option<Vec<u8>> {
        Some(self.commands.iter().map(|command| command.reset_bytes(kind)).collect::<Option<Vec<_>>>()?.concat())
    }
}

/// Per byte of a command, the bits that do not matter, if there are any.
pub fn ignored_bits(command: &Command) -> Option<Vec<u8>> {
    let used = field_mask(command, |_| true).into_iter().zip(&command.fixed_mask);
    Some(Vec::from_iter(used.map(|(fields, fixed)| !(fields | fixed))))
        .filter(|mask| mask.iter().any(|byte| *byte != 0))
}

/// A unit's legal runs as the runtime takes them. Its codes are `i64`s, so the upper half of a 64-bit field wraps, and
/// no run may span both halves.
pub fn runtime_runs(meaning: &Meaning) -> impl Iterator<Item = Segment> {
    const HALVES: [RangeInclusive<Code>; 2] = [Code::MIN..=i64::MAX as Code, i64::MAX as Code + 1..=Code::MAX];
    meaning.runs().flat_map(|run| HALVES.into_iter().filter_map(move |half| run.within(&half)))
}

/// The runtime's name for a bus.
pub fn bus_kind(bus: Bus) -> BusKind {
    match bus {
        Bus::Spi4 => BusKind::Spi4,
        Bus::Spi3 => BusKind::Spi3,
        Bus::SpiStartByte => BusKind::SpiStartByte,
        Bus::I8080 => BusKind::I8080,
        Bus::M6800 => BusKind::M6800,
        Bus::I2c => BusKind::I2c,
        Bus::Spi => BusKind::Spi,
        Bus::Dsi => BusKind::Dsi,
        Bus::Rgb => BusKind::Rgb,
    }
}
