//! Bytes made of fixed bits and of bits of the address.

use super::{builders, each_unrolled};
use crate::info::each;

/// Up to 8 bytes that do not depend on a command's data. They are one number, sent high byte first.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Header<'a> {
    /// Its number of bytes.
    pub len: u8,
    /// Its fixed bits.
    pub fixed: u64,
    /// The rest.
    pub moves: &'a [Move],
}

/// Neighbouring bits that go into a [`Header`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// Their place among the sources.
    from: u8,
    width: u8,
    to: u8,
}

// The sources of a header's bits lie in one number, above the address.
pub(super) const DEVICE: u8 = 32;
pub(super) const BURST: u8 = 40;

impl Move {
    /// `width` bits of the datasheet's address, from the bit `from` up, go to the header's bit `to` and up.
    pub const fn address(from: u8, width: u8, to: u8) -> Self {
        Self { from, width, to }
    }

    /// The same for the number that the chip's pins are strapped to, or its I2C address.
    pub const fn device(from: u8, width: u8, to: u8) -> Self {
        Self { from: DEVICE.saturating_add(from), width, to }
    }

    /// The bit `to` is set when more than one row is carried.
    pub const fn burst(to: u8) -> Self {
        Self { from: BURST, width: 1, to }
    }

    #[inline(always)]
    const fn mask(&self) -> u64 {
        !u64::MAX.unbounded_shl(self.width as u32)
    }
}

impl<'a> Header<'a> {
    /// No bytes.
    pub const NONE: Self = Self::new(0, 0);

    /// `len` bytes, with these fixed bits.
    pub const fn new(len: u8, fixed: u64) -> Self {
        Self { len, fixed, moves: &[] }
    }

    builders!(moves with_moves: &'a [Move]);

    #[inline(always)]
    pub(super) const fn number(&self, sources: u64) -> u64 {
        let mut number = self.fixed;
        each_unrolled!(bits in self.moves => {
            number |= (sources.unbounded_shr(bits.from as u32) & bits.mask()).unbounded_shl(bits.to as u32);
        });
        number
    }

    /// The bits of the device's number that it carries.
    pub(super) const fn device_mask(&self) -> u8 {
        let mut sources = 0;
        each!(bits in self.moves => {
            sources |= bits.mask().unbounded_shl(bits.from as u32);
        });
        (sources >> DEVICE) as u8
    }
}
