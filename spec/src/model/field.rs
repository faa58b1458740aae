//! Fields: where their bits are, and what their codes mean.

use std::ops::{Range, RangeInclusive};

use super::fraction::Position;
use super::{About, ByteOrder, CommandId, EnumId, Expression, Nearest, Quantity, Segment, Unit, ValueId};

/// The number that a field holds: wide enough for 64 bits, signed or not.
pub type Code = i128;

/// Bits of one command with one name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its name and doc.
    pub about: About,
    /// Where its bits are; for an array, those of the first element.
    pub slices: Vec<Slice>,
    /// Set when it is in repeated rows.
    pub array: Option<FieldArray>,
    /// Set for a field of more than 64 bits: which end of it comes first. Its `array` is then its bytes, in the order of
    /// the wire, and its `meaning` that of one byte.
    pub long: Option<ByteOrder>,
    /// How it is accessed.
    pub access: FieldAccess,
    /// Whether it starts something, and the chip then clears it. Its `access` is its command's.
    pub self_clearing: bool,
    /// Whether the spec says that the chip keeps what is written to it, although its `access` is `Write`.
    pub keeps_writes: bool,
    /// Its width, and what its codes mean. A part of a value has only a width.
    pub meaning: Meaning,
    /// What it reads, when that is not what it stores.
    pub reports: Option<Expression>,
    /// The value that it is a part of. Its own bits still count from 0.
    pub part_of: Option<ValueId>,
}

/// Neighbouring bits of a field within one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slice {
    /// The byte, in the command's data.
    pub byte: usize,
    /// The position of its lowest bit in that byte.
    pub shift: u32,
    /// Its number of bits.
    pub width: u32,
    /// The position of its lowest bit in the field.
    pub lowest_bit: u32,
}

impl Slice {
    /// Its bits within the byte.
    pub fn mask(&self) -> u8 {
        (((1u16 << self.width) - 1) << self.shift) as u8
    }
}

/// The shape of a field in repeated rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldArray {
    /// Its number of elements.
    pub count: u32,
    /// The number in the name of element 0, for a table that the datasheet carries on from another.
    pub first: u32,
    /// Bytes from one element to the next.
    pub stride: usize,
}

/// How a field is accessed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldAccess {
    /// `r`
    Read,
    /// `w`
    Write,
    /// `rw`
    ReadWrite,
    /// Read-only, and reading clears it.
    ClearOnRead,
    /// Readable; writing 1 clears a bit, and writing 0 leaves it.
    WriteOneToClear,
}

impl FieldAccess {
    /// Every kind.
    pub const ALL: [Self; 5] = [Self::Read, Self::Write, Self::ReadWrite, Self::ClearOnRead, Self::WriteOneToClear];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        ["r", "w", "rw", "clear_on_read", "write_one_to_clear"][self as usize]
    }

    /// Whether a write has any effect on it.
    pub fn writable(self) -> bool {
        !matches!(self, Self::Read | Self::ClearOnRead)
    }
}

impl Field {
    /// Whether writing 1 is an action and writing 0 does nothing, so that it is 0 in any write that does not mean it.
    pub fn is_transient(&self) -> bool {
        self.self_clearing || self.access == FieldAccess::WriteOneToClear
    }

    /// Its number of elements; 1 unless it is an array.
    pub fn element_count(&self) -> u32 {
        self.array.map_or(1, |array| array.count)
    }

    /// The name of one element: its own, or `NAME3` in an array.
    pub fn element_name(&self, element: u32) -> String {
        let name = &self.about.name;
        self.array.map_or_else(|| name.clone(), |array| format!("{name}{}", array.first + element))
    }

    /// Its number of bits: all of them where it is [`long`](Self::long), and else those of one element.
    pub fn width(&self) -> u32 {
        self.meaning.width * self.long.map_or(1, |_| self.element_count())
    }

    /// The name and the number that the layout gives a bit of one element.
    pub fn bit_name(&self, element: u32, bit: u32) -> (String, u32) {
        match self.long {
            None => (self.element_name(element), bit),
            Some(ByteOrder::Big) => (self.about.name.clone(), 8 * (self.element_count() - 1 - element) + bit),
            Some(ByteOrder::Little) => (self.about.name.clone(), 8 * element + bit),
        }
    }

    /// Where a [`long`](Self::long) field's bytes are in its command's.
    pub fn long_bytes(&self) -> Option<Range<usize>> {
        let first = self.long.and(self.slices.first())?.byte;
        Some(first..first + self.element_count() as usize)
    }

    /// A long field's number in a command's data, as in `00A1h`; `None` if the data ends before it.
    pub fn long_text(&self, data: &[u8]) -> Option<String> {
        let bytes = self.long?.arrange(data.get(self.long_bytes()?)?.iter());
        Some(bytes.map(|byte| format!("{byte:02X}")).collect::<String>() + "h")
    }

    /// Where the bits of one element are.
    pub fn element_slices(&self, element: u32) -> impl Iterator<Item = Slice> {
        let offset = self.array.map_or(0, |array| array.stride * element as usize);
        self.slices.iter().map(move |slice| Slice { byte: slice.byte + offset, ..*slice })
    }

    /// One element's code in a command's data; `None` if the data ends before it.
    pub fn get(&self, data: &[u8], element: u32) -> Option<Code> {
        let mut bits = 0;
        for slice in self.element_slices(element) {
            bits |= u64::from((data.get(slice.byte)? & slice.mask()) >> slice.shift) << slice.lowest_bit;
        }
        Some(self.meaning.code_of_bits(bits))
    }

    /// Stores the low bits of `code` in one element, as far as the data reaches.
    pub fn set(&self, data: &mut [u8], element: u32, code: Code) {
        for slice in self.element_slices(element) {
            if let Some(byte) = data.get_mut(slice.byte) {
                *byte = *byte & !slice.mask() | ((code >> slice.lowest_bit) as u8) << slice.shift & slice.mask();
            }
        }
    }
}

/// The width of a field or a value, and what its codes mean.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Meaning {
    /// Its number of bits, from 1 to 64.
    pub width: u32,
    /// Whether it is two's complement.
    pub signed: bool,
    /// Names for its codes.
    pub enumeration: Option<EnumId>,
    /// Its physical values.
    pub unit: Option<Unit>,
    /// The codes that may be written, ascending and merged: the range, else what the enum and unit list, else all.
    pub legal: Vec<RangeInclusive<Code>>,
    /// Whether the spec gives those as a `range`, so that they may differ from what the enum and unit list.
    pub has_range: bool,
}

impl Meaning {
    /// Every code that its bits can hold.
    pub fn capacity(&self) -> RangeInclusive<Code> {
        let count: Code = 1 << self.width;
        if self.signed { -count / 2..=count / 2 - 1 } else { 0..=count - 1 }
    }

    /// Whether a code may be written.
    pub fn allows(&self, code: Code) -> bool {
        let not_below = self.legal.partition_point(|range| *range.end() < code);
        self.legal.get(not_below).is_some_and(|range| range.contains(&code))
    }

    /// Whether every code that fits may be written.
    pub fn allows_all(&self) -> bool {
        self.legal == [self.capacity()]
    }

    /// The code that these bits stand for.
    pub fn code_of_bits(&self, bits: u64) -> Code {
        let code = Code::from(bits);
        if code > *self.capacity().end() { code - (1 << self.width) } else { code }
    }

    /// Its unit's segments, cut to the legal codes.
    pub fn runs(&self) -> impl Iterator<Item = Segment> {
        self.unit.iter().flat_map(|unit| &unit.segments).flat_map(|segment| {
            let from = self.legal.partition_point(|legal| *legal.end() < segment.first_code);
            let legal = self.legal[from..].iter().take_while(|legal| *legal.start() <= segment.last_code);
            legal.filter_map(|legal| segment.within(legal))
        })
    }

    /// The legal code whose physical value is nearest, and that value. Of several, it is the lowest.
    pub fn nearest(&self, value: i64) -> Option<(Code, i64)> {
        self.runs().map(|run| run.nearest(value)).min_by_key(|(_, found)| found.abs_diff(value))
    }

    /// The legal code nearest to a quantity; `None` if no code has a value with that symbol.
    ///
    /// ```
    /// use regloom_spec::{Draft, parse_quantity};
    ///
    /// let spec = "{format: 1, chip: c, commands: {SET: {address: 1, layout: 'V[7:0]', fields: {V: {unit: {0..255: step 1 V / 3}}}}}}";
    /// let document = Draft::parse("c.yaml", spec).finish().unwrap();
    /// let meaning = &document.chip().commands[0].fields[0].meaning;
    /// let nearest = meaning.nearest_to(&parse_quantity("1.3 V").unwrap()).unwrap();
    /// assert_eq!((nearest.code, nearest.is_exact, nearest.value.to_string()), (4, false, "1.333 V".into()));
    /// ```
    pub fn nearest_to(&self, quantity: &Quantity) -> Option<Nearest> {
        let unit = self.unit.as_ref().filter(|unit| unit.symbol == quantity.symbol)?;
        let position = |denominator| Position::of(quantity.digits, quantity.exponent - unit.exponent, denominator);
        let (wanted, among_integers) = (position(unit.denominator()), position(1));
        let (code, distance) = self.runs().map(|run| run.nearest_to(wanted)).min_by_key(|(_, distance)| *distance)?;
        let (lowest, highest) = self.values()?.into_inner();
        let is_inside = among_integers.past(lowest.into()) >= 0 && among_integers.past(highest.into()) <= 0;
        let is_exact = distance == 0;
        Some(Nearest { code, value: unit.quantity(unit.value_of(code)?), is_exact, is_in_range: is_exact || is_inside })
    }

    /// The lowest and highest physical values of its legal codes, rounded.
    pub fn values(&self) -> Option<RangeInclusive<i64>> {
        let spans = self.runs().map(|run| run.values());
        spans.reduce(|all, next| *all.start().min(next.start())..=*all.end().max(next.end()))
    }

    /// Whether every code that its bits can hold is legal and has a physical value.
    pub fn is_always_measured(&self) -> bool {
        self.runs().map(|run| run.last_code - run.first_code + 1).sum::<Code>() == 1 << self.width
    }

    /// The lowest legal code that has this physical value; in a fractional unit, the nearest, if it rounds to it.
    pub fn code_of(&self, value: i64) -> Option<Code> {
        self.nearest(value).filter(|(_, found)| *found == value).map(|(code, _)| code)
    }

    /// The legal codes as a spec would write them: `0, 2..14`.
    pub fn legal_text(&self) -> String {
        let text = |range: &RangeInclusive<Code>| match (range.start(), range.end()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}..{last}"),
        };
        self.legal.iter().map(text).collect::<Vec<_>>().join(", ")
    }
}

/// Names for codes. No code is negative.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enum {
    /// Its name and doc. One that is written inside a field is named `COMMAND_FIELD`, or `VALUE_CODE`.
    pub about: About,
    /// Its values, in the spec's order; at least one.
    pub variants: Vec<Variant>,
}

impl Enum {
    /// The value that a code stands for.
    pub fn variant_of(&self, code: Code) -> Option<&Variant> {
        // Most enums list their codes in order.
        let in_order = self.variants.binary_search_by_key(&code, |variant| variant.code).ok();
        let anywhere = || self.variants.iter().find(|variant| variant.code == code || variant.also.contains(&code));
        in_order.map(|at| &self.variants[at]).or_else(anywhere)
    }
}

/// One value of an enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// Its name and doc.
    pub about: About,
    /// The code that is written for it.
    pub code: Code,
    /// Other codes that mean the same.
    pub also: Vec<Code>,
}

/// A value whose bits are in several commands, none of them an array.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Value {
    /// Its name and doc.
    pub about: About,
    /// Its width, and what its codes mean.
    pub meaning: Meaning,
    /// Its parts, in the order of writing.
    pub parts: Vec<Part>,
}

impl Value {
    /// Its code, from those of its parts.
    pub fn join(&self, mut code_of: impl FnMut(&Part) -> Option<Code>) -> Option<Code> {
        let bits =
            self.parts.iter().try_fold(0, |bits, part| Some(bits | (code_of(part)? as u64) << part.lowest_bit))?;
        Some(self.meaning.code_of_bits(bits))
    }
}

/// The bits of a value that one command holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The command.
    pub command: CommandId,
    /// An index into its fields.
    pub field: usize,
    /// The position of that field's lowest bit in the value.
    pub lowest_bit: u32,
}

/// A field or a value. Neither is ever an array, nor in an array of commands, except in that command's own rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum FieldRef {
    /// A field of one command.
    Field {
        /// The command.
        command: CommandId,
        /// An index into its fields.
        field: usize,
    },
    /// A value that spans commands.
    Value(ValueId),
}

/// The same codes as ascending runs that neither overlap nor touch.
pub fn merged_runs(mut ranges: Vec<RangeInclusive<Code>>) -> Vec<RangeInclusive<Code>> {
    ranges.sort_by_key(|range| *range.start());
    let mut merged: Vec<RangeInclusive<Code>> = Vec::with_capacity(1);
    for range in ranges {
        match merged.last_mut() {
            Some(last) if *range.start() <= last.end() + 1 => *last = *last.start()..=*last.end().max(range.end()),
            _ => merged.push(range),
        }
    }
    merged.shrink_to_fit();
    merged
}
