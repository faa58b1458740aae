//! The manifests of the device-driver toolkit. Every form of version 1 becomes one tree, which `v1` reads.

mod ddsl;
mod dsl;
mod tree;
mod v1;
mod v2;

use regloom_spec::Yaml;
use regloom_spec::model::ByteOrder;

use self::tree::Value;
use crate::log::{Log, Place, Result, fault};
use crate::map::{Access, Map, Register, Space};
use crate::tokens::{Language, Tokens};

pub fn read_yaml(text: &str, log: &mut Log) -> Result<Map> {
    let root = Yaml::parse(&without_surrogates(text), log.file())
        .or_else(|error| fault(error.span.map_or(Place::File, Place::Span), error.message))?;
    if root.get("format").is_some_and(|format| format.text().is_some()) {
        return fault(Place::File, "this is a regloom spec already; try `regloom check`");
    }
    v1::read(&Value::of_yaml(&root)?, None, log)
}

/// JSON escapes a rare character as two halves, and YAML as one.
fn without_surrogates(text: &str) -> String {
    let half = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let whole = |text: &str| char::decode_utf16([half(text)?, half(text.get(6..)?)?]).next()?.ok();
    let (mut joined, mut rest) = (String::new(), text);
    while let Some(at) = rest.find('\\').filter(|_| text.trim_start().starts_with('{')) {
        let pair = whole(&rest[at..]).filter(|character| character.len_utf16() == 2);
        let end = rest.ceil_char_boundary(at + if pair.is_some() { 12 } else { 2 });
        joined.push_str(&rest[..if pair.is_some() { at } else { end }]);
        joined.extend(pair);
        rest = &rest[end..];
    }
    joined + rest
}

pub fn read_toml(text: &str, log: &mut Log) -> Result<Map> {
    v1::read(&Value::of_toml(text)?, None, log)
}

/// Either version's own language, or Rust that holds the first's in `create_device!`.
pub fn read_language(text: &str, log: &mut Log) -> Result<Map> {
    let is_code = |at: &usize| !text[..*at].rsplit('\n').next().is_some_and(|line| line.contains("//"));
    let calls = Vec::from_iter(text.match_indices("create_device!").map(|it| it.0).take(100).filter(is_code));
    if let Some((&call, others)) = calls.split_first() {
        others.iter().for_each(|other| log.left_out(Place::Offset(*other), "a second device"));
        let Some(open) = text[call..]
            .find('{')
            .filter(|open| text[call..call + open].trim_end_matches([' ', '\t', '\n', ':']).ends_with("dsl"))
        else {
            return fault(Place::Offset(call), "this has no `dsl: { ... }`; convert the manifest that it names");
        };
        let name =
            text[call..call + open].split_once("device_name").map(|(_, rest)| rest.trim_start_matches([':', ' ']));
        let name = name.and_then(|rest| rest.split(',').next()).map(String::from);
        return v1::read(&dsl::parse(Tokens::new(text, call + open + 1, Language::Rust)?)?, name, log);
    }
    let first =
        text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with("//")).unwrap_or_default();
    if first.starts_with("device") || first.starts_with("manifest") {
        v2::read(&ddsl::parse(Tokens::new(text, 0, Language::Ddsl)?)?, log)
    } else {
        v1::read(&dsl::parse(Tokens::new(text, 0, Language::Rust)?)?, None, log)
    }
}

fn access(place: Place, word: &str) -> Result<Access> {
    match word {
        "RW" | "ReadWrite" => Ok(Access::ReadWrite),
        "RO" | "ReadOnly" => Ok(Access::Read),
        "WO" | "WriteOnly" => Ok(Access::Write),
        _ => fault(place, format!("`{word}` is not `RW`, `RO` or `WO`")),
    }
}

fn byte_order(place: Place, word: &str) -> Result<ByteOrder> {
    match word {
        "BE" => Ok(ByteOrder::Big),
        "LE" => Ok(ByteOrder::Little),
        _ => fault(place, format!("`{word}` is not `BE` or `LE`")),
    }
}

/// The bits of an address, from the type of the first kind that the device has.
fn address_bits<'a>(map: &Map, type_of: impl Fn(&str) -> Option<&'a str>) -> Option<u32> {
    let space = map.registers.iter().map(|register| register.space).min()?;
    let bits = type_of(["register", "buffer", "command"][space as usize])?.get(1..)?.parse().ok();
    bits.filter(|bits| [8, 16, 32].contains(bits))
}

/// Most manifests call their device just that, which is no name for a crate.
fn chip_name(name: Option<String>) -> Option<String> {
    name.filter(|name| !name.eq_ignore_ascii_case("device"))
}

/// A reset value that is given as bytes is in the order of the wire.
fn set_reset_bytes(register: &mut Register, place: Place, bytes: &[i128]) -> Result<()> {
    let count = register.bits / 8;
    if bytes.len() != count as usize {
        return fault(place, format!("the reset value has {} bytes, but `{}` has {count}", bytes.len(), register.name));
    }
    bytes.iter().zip(0..).try_for_each(|(byte, index)| {
        let low = 8 * if register.order == Some(ByteOrder::Little) { index } else { count - 1 - index };
        register.set_reset(place, low..low + 8, *byte)
    })
}

/// One command from what is sent and what comes back.
fn command(mut sent: Register, mut reply: Register) -> Register {
    for part in [&mut sent, &mut reply] {
        part.space = Space::Command;
        part.fields.iter_mut().for_each(|field| field.access = None);
    }
    if reply.bits == 0 {
        return Register { access: Access::Write, ..sent };
    }
    if sent.bits == 0 {
        return Register { access: Access::Read, ..reply };
    }
    // Each byte is numbered by its place on the wire, which is the little-endian order.
    let mut fields = Vec::new();
    for (start, part) in [(0, &sent), (sent.bits, &reply)] {
        for mut field in part.fields.iter().cloned() {
            let is_little = part.order == Some(ByteOrder::Little);
            let on_wire = |bit: u32| if is_little { bit } else { part.bits - 8 - bit / 8 * 8 + bit % 8 };
            field.positions.iter_mut().for_each(|bit| *bit = start + on_wire(*bit));
            fields.push(field);
        }
    }
    let bits = sent.bits + reply.bits;
    let mut order = ByteOrder::Little;
    if sent.order != Some(order) || reply.order != Some(order) {
        order = ByteOrder::Big;
        fields
            .iter_mut()
            .flat_map(|field| &mut field.positions)
            .for_each(|bit| *bit = bits - 8 - *bit / 8 * 8 + *bit % 8);
    }
    Register { access: Access::Read, bits, order: Some(order), request_bytes: sent.bits / 8, fields, ..sent }
}

/// Says once what a spec cannot take from any manifest.
fn report_differences(map: &Map, log: &mut Log) {
    let registers = || map.registers.iter().filter(|register| register.space == Space::Register);
    if let Some(register) = registers().find(|register| register.reset.is_empty() && register.access.writes()) {
        let message = "a register without a reset value has an unknown one, where device-driver starts a write from 0";
        log.assume("reset", register.place, message);
    }
    if let Some(pair) = map.registers.windows(2).find(|pair| pair[0].space != pair[1].space) {
        let message = "registers, commands and buffers share one set of addresses, and travel alike; give `frames` to those that do not";
        log.assume("spaces", pair[1].place, message);
    }
}
