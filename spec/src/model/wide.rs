//! Addresses of more than 16 bits.
//!
//! The model, the bytecode and the runtime all hold 16. On a wider chip those are a number that stands for the
//! datasheet's address: its low bits as they are, below the position of the rest in a table.

use super::Chip;

/// The table that gives a chip's 24- or 32-bit addresses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WideAddresses {
    /// Bits in one of the datasheet's addresses.
    pub bits: u32,
    /// The low bits that are kept as they are.
    pub shift: u32,
    /// The first address of each run of `1 << shift` that holds a command, in rising order.
    pub segments: Vec<u32>,
}

impl WideAddresses {
    /// The table with the longest runs that hold each of `ranges`, if 16 bits can tell them apart at all.
    pub(crate) fn holding(bits: u32, ranges: &[(u32, u32)]) -> Option<Self> {
        (0..16).rev().find_map(|shift| {
            let runs = ranges.iter().flat_map(|(first, last)| first >> shift..=last >> shift);
            let mut segments: Vec<u32> = runs.map(|run| run << shift).collect();
            segments.sort_unstable();
            segments.dedup();
            (segments.len() <= 1 << (16 - shift)).then_some(Self { bits, shift, segments })
        })
    }

    fn low_bits(&self, address: u32) -> u32 {
        address & ((1 << self.shift) - 1)
    }
}

impl Chip {
    /// Bits in one of the datasheet's addresses: 8, 16, 24 or 32.
    pub fn datasheet_address_bits(&self) -> u32 {
        self.wide_addresses.as_ref().map_or(self.address_bits, |wide| wide.bits)
    }

    /// The datasheet's address for one of the model's. They differ only on a chip with [`WideAddresses`].
    pub fn datasheet_address(&self, address: u16) -> u32 {
        let Some(wide) = &self.wide_addresses else { return address.into() };
        wide.segments.get(usize::from(address) >> wide.shift).copied().unwrap_or(0) | wide.low_bits(address.into())
    }

    /// The model's address for one of the datasheet's, unless it is far from every command.
    pub fn model_address(&self, address: u32) -> Option<u16> {
        let Some(wide) = &self.wide_addresses else { return address.try_into().ok() };
        let segment = wide.segments.binary_search(&(address - wide.low_bits(address))).ok()?;
        Some(((segment as u32) << wide.shift | wide.low_bits(address)) as u16)
    }
}
