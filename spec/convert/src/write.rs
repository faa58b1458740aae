//! Writes a tidied map as YAML.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use regloom_spec::model::ByteOrder;
use regloom_spec::yaml_scalar;

use crate::map::{Enum, Field, Map, Register, Space};
use crate::tidy::needs_bus;

/// What a line is about, as indexes into the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Chip,
    Register(usize),
    Field(usize, usize),
    Enum(usize),
    Variant(usize, usize),
}

pub struct Written {
    pub yaml: String,
    /// One for each line.
    pub items: Vec<Item>,
    item: Item,
}

pub fn write(map: &Map, unknowns: &[String]) -> Written {
    let mut out = Written { yaml: String::new(), items: Vec::new(), item: Item::Chip };
    let orders = || map.registers.iter().filter_map(|register| register.order);
    let is_little = orders().filter(|order| *order == ByteOrder::Little).count() * 2 > orders().count();
    let order = if is_little { ByteOrder::Little } else { ByteOrder::Big };
    out.line(0, "format: 1");
    out.text(0, "chip", map.name.as_deref().unwrap_or_default());
    out.text(0, "vendor", &map.vendor);
    out.text(0, "doc", &map.doc);
    out.line(0, format_args!("address_bits: {}", map.address_bits.unwrap_or(8)));
    if orders().next().is_some() {
        out.line(0, format_args!("byte_order: {}", order.name()));
    }
    if needs_bus(map) {
        out.line(0, "interfaces:");
        out.line(1, "i2c: {doc: A stand-in for the chip's real bus.}");
    }
    out.line(0, "unknowns:");
    for unknown in unknowns {
        let (first, rest) = unknown.split_at(unknown.ceil_char_boundary(1));
        out.line(1, format_args!("- {}", scalar(&format!("{}{rest}.", first.to_uppercase()))));
    }
    let named = map.enums.iter().enumerate().filter(|(_, it)| !it.name.is_empty());
    for (count, (index, enumeration)) in named.enumerate() {
        if count == 0 {
            out.line(0, "enums:");
        }
        out.item = Item::Enum(index);
        out.line(1, format_args!("{}:", scalar(&enumeration.name)));
        out.text(2, "doc", &enumeration.doc);
        out.variants(2, "values", index, enumeration);
    }
    out.line(0, "commands:");
    (0..map.registers.len()).for_each(|index| out.register(map, index, order));
    out
}

impl Written {
    fn line(&mut self, depth: usize, text: impl Display) {
        _ = writeln!(self.yaml, "{:1$}{text}", "", depth * 2);
        self.items.push(self.item);
    }

    /// A key with the user's text, unless that is empty.
    fn text(&mut self, depth: usize, key: &str, text: &str) {
        match &lines(text)[..] {
            [] => {}
            [only] => self.line(depth, format_args!("{key}: {}", scalar(only))),
            several => {
                self.line(depth, format_args!("{key}: |-"));
                several.iter().for_each(|line| self.line(if line.is_empty() { 0 } else { depth + 1 }, line));
            }
        }
    }

    fn register(&mut self, map: &Map, index: usize, chip_order: ByteOrder) {
        let register = &map.registers[index];
        self.item = Item::Register(index);
        self.line(1, format_args!("{}:", scalar(&register.name)));
        self.addresses(&register.addresses);
        self.line(2, format_args!("access: {}", register.access.name()));
        self.text(2, "doc", &register.doc);
        if let Some(whole) = register.view_of {
            self.text(2, "view_of", &map.registers[whole].name);
        }
        if register.space == Space::Buffer {
            self.line(2, "stream: true");
        }
        if let Some(order) = register.order.filter(|order| *order != chip_order) {
            self.line(2, format_args!("byte_order: {}", order.name()));
        }
        if register.request_bytes > 0 {
            self.line(2, format_args!("request_rows: {}", register.request_bytes));
        }
        self.rows(register);
        // A bare `X` would be taken for a slip of `x`.
        let has_entry = |field: &Field| has_keys(field) || !lines(&field.doc).is_empty() || is_like_a_gap(field);
        let mut described = Vec::from_iter(register.fields.iter().enumerate().filter(|(_, field)| has_entry(field)));
        described.sort_by_key(|(_, field)| std::cmp::Reverse(field.positions[0]));
        if !described.is_empty() {
            self.line(2, "fields:");
        }
        for (number, field) in described {
            self.item = Item::Field(index, number);
            self.field(map, field, register);
        }
    }

    fn addresses(&mut self, addresses: &[i128]) {
        let stride = addresses.get(1).map_or(1, |second| second - addresses[0]);
        if stride <= 0 || addresses.windows(2).any(|pair| pair[1] - pair[0] != stride) {
            let each = Vec::from_iter(addresses.iter().map(|address| hex(*address as u64, 8)));
            return self.line(2, format_args!("addresses: [{}]", each.join(", ")));
        }
        self.line(2, format_args!("address: {}", hex(addresses[0] as u64, 8)));
        if addresses.len() > 1 {
            self.line(2, format_args!("count: {}", addresses.len()));
            self.line(2, format_args!("stride: {stride}"));
        }
    }

    /// One row as the datasheet draws it, or else a row for each byte in the order of the wire.
    fn rows(&mut self, register: &Register) {
        let bits = register.bits as usize;
        let reset = |low: usize, width: usize| {
            let bits = register.reset.get(low..low + width)?;
            bits.iter().rev().try_fold(0, |value, bit| Some(value << 1 | u64::from((*bit)?)))
        };
        let known = (0..bits / 8).filter(|byte| reset(byte * 8, 8).is_some()).count();
        let is_one_row = bits <= 32 && register.request_bytes == 0 && (known == 0 || known == bits / 8);
        let width = if is_one_row { bits.max(8) } else { 8 };
        let mut starts = Vec::from_iter((0..bits).step_by(width));
        if register.order != Some(ByteOrder::Little) {
            starts.reverse();
        }
        let mut drawn = vec![Bit::Free; bits];
        register.fixed.iter().for_each(|(bit, value)| drawn[*bit as usize] = Bit::Fixed(*value));
        for (index, field) in register.fields.iter().enumerate() {
            field.positions.iter().enumerate().for_each(|(own, bit)| drawn[*bit as usize] = Bit::Field(index, own));
        }
        if width > 8 {
            self.line(2, format_args!("row_bits: {width}"));
        }
        let draw = |low: &usize| row(&drawn[*low..low + width], &register.fields);
        if let [only] = &starts[..] {
            self.line(2, format_args!("layout: {}", draw(only)));
        } else if !starts.is_empty() {
            self.line(2, "layout:");
            starts.iter().for_each(|low| self.line(3, format_args!("- {}", draw(low))));
        }
        let values = starts.iter().map(|low| reset(*low, width).map_or("unknown".into(), |value| hex(value, width)));
        match &Vec::from_iter(values)[..] {
            _ if known == 0 => {}
            [only] => self.line(2, format_args!("reset: {only}")),
            several => self.line(2, format_args!("reset: [{}]", several.join(", "))),
        }
    }

    fn field(&mut self, map: &Map, field: &Field, register: &Register) {
        let name = scalar(&field.name);
        if !has_keys(field) && !is_like_a_gap(field) {
            return self.text(3, &name, &field.doc);
        }
        self.line(3, format_args!("{name}:"));
        self.text(4, "doc", &field.doc);
        if let Some(access) = field.access.or(is_like_a_gap(field).then_some(register.access)) {
            self.line(4, format_args!("access: {}", access.name()));
        }
        if field.signed {
            self.line(4, "signed: true");
        }
        let Some(index) = field.enumeration else { return };
        let (enumeration, size) = (&map.enums[index], 1_i128 << field.positions.len());
        if enumeration.is_open && (enumeration.variants.len() as i128) < size {
            let lowest = if field.signed { -size / 2 } else { 0 };
            self.line(4, format_args!("range: {lowest}..{}", lowest + size - 1));
        }
        if enumeration.name.is_empty() {
            self.variants(4, "enum", index, enumeration);
        } else {
            self.text(4, "enum", &enumeration.name);
        }
    }

    fn variants(&mut self, depth: usize, key: &str, index: usize, enumeration: &Enum) {
        self.line(depth, format_args!("{key}:"));
        for (number, variant) in enumeration.variants.iter().enumerate() {
            self.item = Item::Variant(index, number);
            let (name, code, doc) = (scalar(&variant.name), variant.codes[0], lines(&variant.doc).join(" "));
            let others = Vec::from_iter(variant.codes[1..].iter().map(i128::to_string));
            let also = if others.is_empty() { String::new() } else { format!(", also: [{}]", others.join(", ")) };
            let doc = if doc.is_empty() { doc } else { format!(", doc: {}", scalar(&doc)) };
            if also.is_empty() && doc.is_empty() {
                self.line(depth + 1, format_args!("{name}: {code}"));
            } else {
                self.line(depth + 1, format_args!("{name}: {{value: {code}{also}{doc}}}"));
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Bit {
    Free,
    Fixed(bool),
    /// A field's index, and which of its bits this is.
    Field(usize, usize),
}

fn row(bits: &[Bit], fields: &[Field]) -> String {
    let goes_on = |low: &Bit, high: &Bit| match (*low, *high) {
        (Bit::Field(field, bit), Bit::Field(other, next)) => field == other && bit + 1 == next,
        (Bit::Free, Bit::Free) | (Bit::Fixed(_), Bit::Fixed(_)) => true,
        _ => false,
    };
    let token = |run: &[Bit]| match run[0] {
        Bit::Free => "x".repeat(run.len()),
        Bit::Fixed(_) => run.iter().rev().map(|bit| if matches!(bit, Bit::Fixed(true)) { '1' } else { '0' }).collect(),
        Bit::Field(index, _) if fields[index].positions.len() == 1 => fields[index].name.clone(),
        Bit::Field(index, low) if run.len() == 1 => format!("{}[{low}]", fields[index].name),
        Bit::Field(index, low) => format!("{}[{}:{low}]", fields[index].name, low + run.len() - 1),
    };
    Vec::from_iter(bits.chunk_by(goes_on).rev().map(token)).join(" ")
}

fn has_keys(field: &Field) -> bool {
    field.access.is_some() || field.signed || field.enumeration.is_some()
}

fn is_like_a_gap(field: &Field) -> bool {
    field.name.bytes().all(|letter| letter == b'X')
}

fn hex(value: u64, bits: usize) -> String {
    format!("{value:0digits$X}h", digits = bits / 4)
}

/// A text's lines, without their margins or anything that cannot be printed.
fn lines(text: &str) -> Vec<String> {
    let is_hidden = |c: char| c.is_control() || c.is_whitespace() || "\u{feff}\u{fffe}\u{ffff}".contains(c);
    let mut lines = Vec::from_iter(text.lines().map(|line| line.replace(is_hidden, " ").trim().to_owned()));
    lines.truncate(lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1));
    lines.split_off(lines.iter().position(|line| !line.is_empty()).unwrap_or(0))
}

/// Most texts are plain words, which need no YAML library to quote them.
fn scalar(text: &str) -> Cow<'_, str> {
    let is_plain =
        text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || " _.-/()".contains(c));
    let is_keyword = ["null", "true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_plain && !is_keyword { text.into() } else { yaml_scalar(text).into() }
}
