//! A register map as any of the formats gives it. Everything knows its place in the user's file.

use regloom_spec::limits::{MAX_ARRAY, MAX_FIELD_BITS};
use regloom_spec::model::ByteOrder;

use crate::log::{Log, Place, Result, fault};

#[derive(Debug, Default)]
pub struct Map {
    pub name: Option<String>,
    pub doc: String,
    pub vendor: String,
    pub address_bits: Option<u32>,
    pub registers: Vec<Register>,
    pub enums: Vec<Enum>,
}

#[derive(Clone, Debug, Default)]
pub struct Register {
    pub place: Place,
    pub name: String,
    pub doc: String,
    pub space: Space,
    /// More than one for an array.
    pub addresses: Vec<i128>,
    pub access: Access,
    /// A multiple of 8.
    pub bits: u32,
    pub order: Option<ByteOrder>,
    /// From bit 0 up. What is `None` or past the end is unknown.
    pub reset: Vec<Option<bool>>,
    /// Bits that are always written so.
    pub fixed: Vec<(u32, bool)>,
    pub fields: Vec<Field>,
    /// How many of its first bytes a read sends.
    pub request_bytes: u32,
    /// The register that it is another layout of.
    pub view_of: Option<usize>,
}

/// Addresses of different kinds are apart in device-driver. Where they meet in a spec, the first kind stays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    #[default]
    Register,
    Buffer,
    Command,
}

#[derive(Clone, Debug, Default)]
pub struct Field {
    pub place: Place,
    pub name: String,
    pub doc: String,
    /// The register's bit for each of the field's, from its lowest.
    pub positions: Vec<u32>,
    /// The register's, if absent.
    pub access: Option<Access>,
    pub signed: bool,
    pub enumeration: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Enum {
    pub place: Place,
    /// Empty for one that is written in its field.
    pub name: String,
    pub doc: String,
    pub variants: Vec<Variant>,
    /// Whether the codes that have no name are legal too.
    pub is_open: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Variant {
    pub place: Place,
    pub name: String,
    pub doc: String,
    /// The first is the one that is written.
    pub codes: Vec<i128>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    #[default]
    ReadWrite,
    ClearOnRead,
    WriteOneToClear,
    SelfClearing,
}

impl Access {
    pub fn name(self) -> &'static str {
        ["r", "w", "rw", "clear_on_read", "write_one_to_clear", "self_clearing"][self as usize]
    }

    pub fn reads(self) -> bool {
        self != Self::Write
    }

    pub fn writes(self) -> bool {
        !matches!(self, Self::Read | Self::ClearOnRead)
    }

    /// The plain access that allows all of these; `None` for none.
    pub fn of_all(all: impl IntoIterator<Item = Self>) -> Option<Self> {
        match all.into_iter().fold((false, false), |(reads, writes), it| (reads || it.reads(), writes || it.writes())) {
            (true, true) => Some(Self::ReadWrite),
            (true, false) => Some(Self::Read),
            (false, true) => Some(Self::Write),
            (false, false) => None,
        }
    }
}

impl Map {
    pub fn add(&mut self, register: Register, log: &mut Log) -> Result<()> {
        let texts = register.name.len() + register.doc.len() + register.bits as usize;
        log.spend(register.place, register.addresses.len() + texts / 32)?;
        self.registers.push(register);
        Ok(())
    }

    pub fn add_enum(&mut self, enumeration: Enum, log: &mut Log) -> Result<usize> {
        let size = |it: &Variant| 1 + it.codes.len() / 4 + (it.name.len() + it.doc.len()) / 32;
        log.spend(
            enumeration.place,
            enumeration.variants.iter().map(size).sum::<usize>() + enumeration.doc.len() / 32,
        )?;
        self.enums.push(enumeration);
        Ok(self.enums.len() - 1)
    }
}

impl Register {
    pub fn add(&mut self, field: Field, log: &mut Log) -> Result<()> {
        log.spend(field.place, 1 + (field.name.len() + field.doc.len() + field.positions.len()) / 32)?;
        if let Some(bit) = field.positions.iter().rfind(|bit| **bit >= self.bits) {
            let (name, register, bits) = (&field.name, &self.name, self.bits);
            return fault(field.place, format!("`{name}` has bit {bit}, but `{register}` has {bits} bits"));
        }
        self.fields.push(field);
        Ok(())
    }

    /// Gives these bits a reset value.
    pub fn set_reset(&mut self, place: Place, positions: impl IntoIterator<Item = u32>, value: i128) -> Result<()> {
        self.reset.resize(self.bits as usize, None);
        let mut rest = value;
        let mut width = 0;
        for position in positions {
            if let Some(bit) = self.reset.get_mut(position as usize) {
                *bit = Some(rest & 1 == 1);
            }
            (rest, width) = (rest >> 1, width + 1);
        }
        if rest != 0 {
            return fault(place, format!("the reset value {value} ({value:X}h) does not fit in {width} bits"));
        }
        Ok(())
    }

    /// A field for all the bits of a register that has none, so that it can be used.
    pub fn fill(&mut self) {
        if self.fields.is_empty() && self.fixed.is_empty() && self.bits > 0 {
            let (place, positions) = (self.place, (0..self.bits).collect());
            self.fields.push(Field { place, name: "VALUE".into(), positions, ..Field::default() });
        }
    }
}

/// A register's size, rounded up to whole bytes.
pub fn register_bits(place: Place, bits: i128) -> Result<u32> {
    match u32::try_from(bits) {
        Ok(bits) if bits as usize <= MAX_ARRAY * 8 => Ok(bits.next_multiple_of(8)),
        _ => fault(place, format!("a size of {bits} bits is outside the limit of 0 to {MAX_ARRAY} bytes")),
    }
}

/// The bits from `low` to `high`.
pub fn positions(place: Place, low: i128, high: i128) -> Result<Vec<u32>> {
    if low < 0 || high < low || high >= MAX_ARRAY as i128 * 8 {
        return fault(place, format!("bits {low} to {high} are not bits of a register"));
    }
    if high - low >= i128::from(MAX_FIELD_BITS) {
        return fault(place, format!("this passes the limit of {MAX_FIELD_BITS} bits in a field"));
    }
    Ok((low as u32..=high as u32).collect())
}

/// The offsets of an array's elements.
pub fn strides(place: Place, count: i128, stride: i128) -> Result<Vec<i128>> {
    if !(1..=MAX_ARRAY as i128).contains(&count) {
        return fault(place, format!("an array of {count} is outside the limit of 1 to {MAX_ARRAY} elements"));
    }
    Ok((0..count).map(|index| index.saturating_mul(stride)).collect())
}

/// The address of each element in each copy of what holds it. The elements go round fastest.
pub fn spread(place: Place, bases: &[i128], offset: i128, elements: &[i128], log: &mut Log) -> Result<Vec<i128>> {
    let count = bases.len() * elements.len();
    if count > MAX_ARRAY {
        return fault(place, format!("with what holds it, this passes the limit of {MAX_ARRAY} elements in an array"));
    }
    log.spend(place, 1 + count / 8)?;
    let copy = |base: &i128| {
        let start = base.saturating_add(offset);
        elements.iter().map(move |element| start.saturating_add(*element))
    };
    Ok(bases.iter().flat_map(copy).collect())
}

/// `OUTER_INNER`. A name has a limit, so a long one is cut before it is copied.
pub fn joined(outer: &str, inner: &str) -> String {
    let inner = &inner[..inner.floor_char_boundary(200)];
    if outer.is_empty() { inner.into() } else { format!("{outer}_{inner}") }
}

/// Text on one line, with single spaces.
pub fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}
