//! The helpers of [`field`] for the commonest command, that of one byte.
//!
//! With no length to infer and no cast or second call, a getter or a builder is quicker for the compiler to check.

use crate::{Code, field};

/// `width` bits from `bit` up.
#[inline(always)]
pub const fn get(byte: [u8; 1], bit: u32, width: u32) -> u8 {
    field::get(byte, 0, bit, width) as u8
}

/// `byte` with `width` bits from `bit` up replaced by `code`.
#[inline(always)]
pub const fn set<const MIN: i64, const MAX: i64, G>(
    byte: [u8; 1],
    bit: u32,
    width: u32,
    code: Code<MIN, MAX, G>,
) -> [u8; 1] {
    field::set(byte, 0, bit, width, field::bits(code))
}

/// One bit.
#[inline(always)]
pub const fn get_flag(byte: [u8; 1], bit: u32) -> bool {
    field::get_flag(byte, 0, bit)
}

/// `byte` with one bit replaced.
#[inline(always)]
pub const fn set_flag(byte: [u8; 1], bit: u32, flag: bool) -> [u8; 1] {
    field::set_flag(byte, 0, bit, flag)
}
