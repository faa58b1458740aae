//! How generated getters and builders reach a field's bits.
//!
//! A mask is one run of ones. It lies over `bytes[first]`, or from there on if it is wider than a byte, high byte
//! first. So `get(bytes, 2, 0x03FF)` is the low two bits of `bytes[2]` and all of `bytes[3]`.

use crate::{Code, field};

/// The number under the mask.
#[inline(always)]
pub const fn get<const N: usize>(bytes: [u8; N], first: usize, mask: u128) -> u64 {
    field::get(bytes, last_byte(first, mask), mask.trailing_zeros(), mask.count_ones())
}

/// Whether the bit under the mask is set.
#[inline(always)]
pub const fn get_flag<const N: usize>(bytes: [u8; N], first: usize, mask: u128) -> bool {
    get(bytes, first, mask) != 0
}

/// `bytes` with the low bits of `number` under the mask.
#[inline(always)]
pub const fn set<const N: usize>(bytes: [u8; N], first: usize, mask: u128, number: u64) -> [u8; N] {
    field::set(bytes, last_byte(first, mask), mask.trailing_zeros(), mask.count_ones(), number)
}

/// `bytes` with `flag` under the mask.
#[inline(always)]
pub const fn set_flag<const N: usize>(bytes: [u8; N], first: usize, mask: u128, flag: bool) -> [u8; N] {
    set(bytes, first, mask, flag as u64)
}

/// `bytes` with `code` under the mask.
#[inline(always)]
pub const fn set_code<const N: usize, const MIN: i64, const MAX: i64, G>(
    bytes: [u8; N],
    first: usize,
    mask: u128,
    code: Code<MIN, MAX, G>,
) -> [u8; N] {
    set(bytes, first, mask, code.get() as u64)
}

#[inline(always)]
const fn last_byte(first: usize, mask: u128) -> usize {
    first.wrapping_add(((mask | 1).ilog2() / 8) as usize)
}
