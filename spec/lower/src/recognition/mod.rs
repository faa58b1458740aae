//! Tells which chip init code is for, from its keys or else from its usual writes and its registers.
//!
//! ```
//! use regloom_lower::recognition::recognise;
//!
//! let found = recognise(&[(0x11, &[]), (0xFF, &[0x98, 0x81, 0x01])]);
//! assert_eq!((found[0].chip, found[0].writes.clone()), ("ili9881c", 1..2));
//! ```

mod marks;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::LazyLock;

pub(crate) use marks::FIRST_VENDOR_ADDRESS;
pub use marks::is_telling;
use regloom_spec::model::Chip;

const BUNDLED: &str = include_str!(concat!(env!("OUT_DIR"), "/marks.txt"));
const RELATIVES: &str = include_str!("../../data/relatives.txt");
const SIGNS: &str = include_str!("../../data/signs.txt");

/// It takes this many of a chip's own registers to tell it without a key.
const FEWEST_REGISTERS: usize = 8;
/// Of this many registers that are written, one may be unlike the chip's.
const REGISTERS_PER_MISFIT: usize = 10;

/// An address and its data.
pub type Write<'a> = (u16, &'a [u8]);

/// Writes that, one after another, tell a chip from others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Key {
    /// The chip's name.
    pub chip: String,
    /// What the writes do, such as `page switch`.
    pub purpose: String,
    /// `false` for a relative of a bundled chip, of which only the key is known.
    pub is_bundled: bool,
    writes: Vec<Pattern>,
}

/// A write's address, and per byte its value and the bits that matter.
type Pattern = (u16, Vec<(u8, u8)>);

/// What is known of the bundled chips and their relatives.
#[derive(Default)]
struct Marks {
    keys: Vec<Key>,
    signs: Vec<Key>,
    registers: Vec<Key>,
    lengths: Vec<Key>,
}

static MARKS: LazyLock<Marks> = LazyLock::new(|| {
    let mut all = Marks { signs: Key::parse(SIGNS, true).collect(), ..Marks::default() };
    for mark in Key::parse(BUNDLED, true).chain(Key::parse(RELATIVES, false)) {
        match mark.purpose.as_str() {
            marks::REGISTER => all.registers.push(mark),
            marks::LENGTHS => all.lengths.push(mark),
            _ => all.keys.push(mark),
        }
    }
    all
});

impl Key {
    /// The keys of the bundled chips and of their relatives.
    pub fn known() -> &'static [Self] {
        &MARKS.keys
    }

    /// The keys of any chip.
    pub fn of(chip: &Chip) -> Vec<Self> {
        Self::parse(&marks::of(chip), false)
            .filter(|mark| ![marks::REGISTER, marks::LENGTHS].contains(&&*mark.purpose))
            .collect()
    }

    /// How many of `writes` it takes up, if they start with it.
    pub fn starts(&self, writes: &[Write]) -> Option<usize> {
        let fits = |((address, pattern), (written, data)): (&Pattern, &Write)| {
            let agrees = |((value, mask), byte): (&(u8, u8), &u8)| byte & mask == *value;
            address == written && pattern.len() == data.len() && pattern.iter().zip(*data).all(agrees)
        };
        self.writes.iter().zip(writes.get(..self.writes.len())?).all(fits).then_some(self.writes.len())
    }

    fn parse(lines: &str, is_bundled: bool) -> impl Iterator<Item = Self> {
        let byte = |text: &str| {
            let (value, mask) = if text == ".." { ("0", "0") } else { text.split_once('/').unwrap_or((text, "FF")) };
            u8::from_str_radix(value, 16).ok().zip(u8::from_str_radix(mask, 16).ok())
        };
        let write = move |text: &str| {
            let mut words = text.split(' ');
            Some((u16::from_str_radix(words.next()?, 16).ok()?, words.map(byte).collect::<Option<_>>()?))
        };
        lines.lines().filter(|line| !line.starts_with('#')).filter_map(move |line| {
            let mut parts = line.split(", ");
            let (chip, purpose) = (parts.next()?.into(), parts.next().filter(|it| *it != marks::SHAPE)?.into());
            Some(Self { chip, purpose, is_bundled, writes: parts.map(write).collect::<Option<_>>()? })
        })
    }
}

/// A chip that init code points to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// Its name.
    pub chip: &'static str,
    /// Whether it has a bundled spec.
    pub is_bundled: bool,
    /// What points to it.
    pub evidence: Evidence,
    /// The writes that first show it.
    pub writes: Range<usize>,
}

/// What points to a [`Candidate`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// A key, or another write that is the chip's alone, with what it does.
    Key(&'static str),
    /// This many registers have the chip's addresses, lengths and fixed bits, and hardly any other is written.
    Registers(usize),
}

/// Every chip that the writes point to. Only a single one is an answer.
pub fn recognise(writes: &[Write]) -> Vec<Candidate> {
    let mut found = by_keys(Key::known(), writes);
    if found.is_empty() {
        found = by_keys(&MARKS.signs, writes);
        found.retain(|candidate| has_lengths_of(candidate.chip, writes));
        let chips = MARKS.registers.chunk_by(|left, right| left.chip == right.chip);
        for candidate in chips.filter_map(|registers| by_registers(registers, writes)) {
            found.retain(|other| other.chip != candidate.chip);
            found.push(candidate);
        }
    }
    found
}

fn by_keys(keys: &'static [Key], writes: &[Write]) -> Vec<Candidate> {
    let mut found = Vec::<Candidate>::new();
    for key in keys {
        let place = (0..writes.len()).find_map(|at| Some(at..at + key.starts(&writes[at..])?));
        if let Some(writes) = place.filter(|_| found.iter().all(|other| other.chip != key.chip)) {
            let evidence = Evidence::Key(&key.purpose);
            found.push(Candidate { chip: &key.chip, is_bundled: key.is_bundled, evidence, writes });
        }
    }
    // One chip's key may be the start of another's.
    let places = Vec::from_iter(found.iter().map(|candidate| candidate.writes.clone()));
    found.retain(|it| !places.iter().any(|longer| longer.start == it.writes.start && longer.end > it.writes.end));
    found.sort_by_key(|candidate| candidate.writes.start);
    found
}

/// Whether hardly any of the chip's registers is written with a length that it cannot have.
fn has_lengths_of(chip: &str, writes: &[Write]) -> bool {
    let (mut written, mut misfits) = (0, 0);
    for (address, lengths) in MARKS.lengths.iter().filter(|it| it.chip == chip).map(|it| &it.writes[0]) {
        let allowed = usize::from(lengths[0].0)..=usize::from(lengths[1].0);
        let mut own = writes.iter().filter(|write| write.0 == *address).peekable();
        written += usize::from(own.peek().is_some());
        misfits += usize::from(own.any(|(_, data)| !allowed.contains(&data.len())));
    }
    misfits * REGISTERS_PER_MISFIT <= written
}

/// `registers` are all of one chip's own.
fn by_registers(registers: &'static [Key], writes: &[Write]) -> Option<Candidate> {
    let by_address = BTreeMap::from_iter(registers.iter().map(|register| (register.writes[0].0, register)));
    let uses_standard = *by_address.first_key_value()?.0 >= FIRST_VENDOR_ADDRESS;
    let (mut fits, mut first) = (BTreeMap::new(), None);
    for (at, (address, _)) in writes.iter().enumerate() {
        if !uses_standard || *address >= FIRST_VENDOR_ADDRESS {
            let is_fit = by_address.get(address).is_some_and(|register| register.starts(&writes[at..]).is_some());
            *fits.entry(*address).or_insert(true) &= is_fit;
            first = first.or(is_fit.then_some(at));
        }
    }
    let (count, first) = (fits.values().filter(|is_fit| **is_fit).count(), first?);
    (count >= FEWEST_REGISTERS && (fits.len() - count) * REGISTERS_PER_MISFIT <= fits.len()).then(|| Candidate {
        chip: &registers[0].chip,
        is_bundled: true,
        evidence: Evidence::Registers(count),
        writes: first..first + 1,
    })
}

/// One bundled chip for each other way in which init code is read, as with 16-bit words or start bytes.
pub fn other_shapes() -> Vec<&'static str> {
    let shape = |line: &'static str| {
        let (chip, rest) = line.split_once(", ")?;
        Some((rest.strip_prefix(marks::SHAPE)?, chip))
    };
    BTreeMap::from_iter(BUNDLED.lines().filter_map(shape)).into_values().collect()
}
