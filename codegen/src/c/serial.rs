//! The framing of displays' serial buses, and the constants with which a user frames any bus by hand.

use minijinja::{Value, context};
use regloom_spec::model::{Bus, Chip, FieldRef, Interface};

use super::device::bus_kind;
use super::literal::{bytes, hex, stores};
use super::wire;
use crate::facts;
use crate::names::c::Path;

/// Those with frames of their own go through [`wire`].
fn buses(chip: &Chip) -> impl Iterator<Item = &Interface> {
    let is_serial = |bus| matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::SpiStartByte);
    chip.interfaces.iter().filter(move |it| is_serial(it.bus) && it.frames.is_none())
}

/// The bus's `init`, and the two functions of an indexed read.
fn functions(chip: &Chip, bus: Bus) -> [String; 3] {
    let (root, bus) = (Path::of(chip.name()), bus.name());
    [format!("init_{bus}"), format!("priv_{bus}_indexed"), format!("priv_{bus}_end")].map(|name| root.function(&name))
}

pub(super) fn names(chip: &Chip) -> Vec<String> {
    buses(chip).flat_map(|interface| functions(chip, interface.bus)).collect()
}

/// `None` for a chip with no such bus.
pub(super) fn view(chip: &Chip) -> Option<Value> {
    let buses = Vec::from_iter(buses(chip).map(|interface| {
        let [init, ..] = functions(chip, interface.bus);
        context! {
            name => interface.bus.name(),
            kind => bus_kind(interface.bus),
            start_byte => (interface.bus == Bus::SpiStartByte).then(|| hex(interface.start_byte, 8)),
            indexed => indexed(chip, interface),
            init,
        }
    }));
    let address_bytes = chip.address_bits.div_ceil(8);
    (!buses.is_empty()).then(|| context! { init => wire::init_name(chip), address_bytes, buses })
}

fn indexed(chip: &Chip, interface: &Interface) -> Option<Value> {
    let indexed = interface.indexed_read.as_ref()?;
    let field = |field: FieldRef| {
        let part = chip.parts(field).into_iter().next()?;
        Some((&chip[part.command], &chip[part.command].fields[part.field]))
    };
    let ((command, enable), (_, index)) = (field(indexed.enable)?, field(indexed.index)?);
    let idle = facts::zeroed(command);
    let mut enabled = idle.clone();
    enable.set(&mut enabled, 0, 1);
    let [_, read, end] = functions(chip, interface.bus);
    Some(context! {
        address => hex(command.address, 8),
        idle => format!("{{{}}}", bytes(&idle)),
        enabled => format!("{{{}}}", bytes(&enabled)),
        stores => stores("bytes", &index.slices, "code"),
        most => (1u32 << index.meaning.width.min(15)).saturating_sub(indexed.first.into()),
        first => indexed.first,
        dummy => interface.read_dummy,
        read, end,
    })
}

/// The end of each constant's name, its value and its doc.
pub(super) fn constants(interface: &Interface) -> Vec<(String, String, &'static str)> {
    let bits = |value: u16| (value != 0).then(|| hex(value, 8));
    let start_byte = (interface.bus == Bus::SpiStartByte).then(|| hex(interface.start_byte, 8));
    let dummy = (interface.read_dummy > 0).then(|| interface.read_dummy.to_string());
    let fixed = [
        ("READ_FLAG", bits(interface.read_flag), "Set in the address of a read, and clear in that of a write."),
        ("WRITE_FLAG", bits(interface.write_flag), "Set in the address of a write."),
        ("INCREMENT_FLAG", bits(interface.increment_flag), "Set in the address of a transfer of more than one row."),
        ("CODE", start_byte, "The start byte. Bit 2 is the ID pin, bit 1 says data and bit 0 says read."),
        ("READ_DUMMY", dummy, "Clocks or read strobes before a reply, unless the command has its own."),
    ];
    let fixed = fixed.into_iter().filter_map(|(suffix, value, doc)| Some((suffix.into(), value?, doc)));
    let addresses = interface.addresses.iter().enumerate().map(|(at, address)| match at {
        0 => ("ADDRESS".into(), hex(*address, 8), "The chip's 7-bit address, or the first that it can have."),
        _ => (format!("ADDRESS_{at}"), hex(*address, 8), ""),
    });
    fixed.chain(addresses).collect()
}
