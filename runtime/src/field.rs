//! The helpers that generated code calls, most of them through [`mask`](crate::mask).
//!
//! A run of bits is given as `byte`, `bit` and `width`: its lowest bit is bit `bit` of `bytes[byte]`,
//! and it goes on upwards into the bytes before. A field that is not one run takes a call per run.
//! There are no loops, so with constant positions each call folds to a shift and a mask even when
//! optimising for size.

use crate::info::{copy_bytes, each, item, item_mut};
use crate::{Code, RangeError, ReservedCode};

/// Calls `$step!(n)` for each of the nine bytes that 64 bits can touch.
macro_rules! unrolled {
    ($step:ident) => {
        unrolled!($step: 0 1 2 3 4 5 6 7 8)
    };
    ($step:ident: $($n:literal)*) => {
        $($step!($n);)*
    };
}

/// A run of bits.
#[inline(always)]
pub const fn get<const N: usize>(bytes: [u8; N], byte: usize, bit: u32, width: u32) -> u64 {
    let mask = mask(bit, width);
    let mut window = 0u128;
    macro_rules! load {
        ($n:literal) => {
            if (mask >> (8 * $n)) as u8 != 0
                && let Some(value) = item(&bytes, byte.wrapping_sub($n))
            {
                window |= (*value as u128) << (8 * $n);
            }
        };
    }
    unrolled!(load);
    (window & mask).unbounded_shr(bit) as u64
}

/// `bytes` with a run of bits replaced by the low bits of `code`.
#[inline(always)]
pub const fn set<const N: usize>(mut bytes: [u8; N], byte: usize, bit: u32, width: u32, code: u64) -> [u8; N] {
    let mask = mask(bit, width);
    let window = (code as u128).unbounded_shl(bit) & mask;
    macro_rules! store {
        ($n:literal) => {
            if (mask >> (8 * $n)) as u8 != 0
                && let Some(value) = item_mut(&mut bytes, byte.wrapping_sub($n))
            {
                *value = *value & !(mask >> (8 * $n)) as u8 | (window >> (8 * $n)) as u8;
            }
        };
    }
    unrolled!(store);
    bytes
}

/// One bit.
#[inline(always)]
pub const fn get_flag<const N: usize>(bytes: [u8; N], byte: usize, bit: u32) -> bool {
    get(bytes, byte, bit, 1) != 0
}

/// `bytes` with one bit replaced.
#[inline(always)]
pub const fn set_flag<const N: usize>(bytes: [u8; N], byte: usize, bit: u32, flag: bool) -> [u8; N] {
    set(bytes, byte, bit, 1, flag as u64)
}

/// The bytes of a field of more than 64 bits, from `first` on.
#[inline]
pub const fn get_bytes<const N: usize, const M: usize>(bytes: [u8; N], first: usize) -> [u8; M] {
    let mut field = [0; M];
    if let Some((_, rest)) = bytes.split_at_checked(first) {
        copy_bytes(&mut field, rest);
    }
    field
}

/// `bytes` with such a field replaced.
#[inline]
pub const fn set_bytes<const N: usize, const M: usize>(mut bytes: [u8; N], first: usize, field: [u8; M]) -> [u8; N] {
    if let Some((_, rest)) = bytes.split_at_mut_checked(first) {
        copy_bytes(rest, &field);
    }
    bytes
}

/// `width` bits of a sequence's argument, from `from_bit` up, as the bits of a byte from `bit` up.
#[inline(always)]
pub const fn patch(argument: u32, from_bit: u32, bit: u32, width: u32) -> u8 {
    (argument.unbounded_shr(from_bit) as u8 & !u8::MAX.unbounded_shl(width)).unbounded_shl(bit)
}

/// A checked number as the bits that [`set`] takes.
#[inline(always)]
pub const fn bits<const MIN: i64, const MAX: i64, G>(code: Code<MIN, MAX, G>) -> u64 {
    code.get() as u64
}

/// The two's complement number in the low `width` bits of `code`.
#[inline(always)]
pub const fn signed(code: u64, width: u32) -> i64 {
    let spare = 64u32.saturating_sub(width);
    (code.unbounded_shl(spare) as i64).unbounded_shr(spare)
}

#[inline(always)]
const fn mask(bit: u32, width: u32) -> u128 {
    (!u128::MAX.unbounded_shl(width)).unbounded_shl(bit)
}

/// Codes whose physical values are evenly spaced. A `unit` is a slice of these.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub(crate) first: i64,
    pub(crate) last: i64,
    pub(crate) value: i64,
    pub(crate) step: i64,
}

impl Segment {
    /// The codes from `first` to `last`, whose values start at `value` and go up by `step`.
    pub const fn new(first: i64, last: i64, value: i64, step: i64) -> Self {
        Self { first, last, value, step }
    }

    #[inline(always)]
    pub(crate) const fn value_of(&self, code: i64) -> i64 {
        self.value.wrapping_add(code.wrapping_sub(self.first).wrapping_mul(self.step))
    }

    const fn code_of(&self, value: i64) -> Option<i64> {
        let code = self.code_reaching(value);
        if self.value_of(code) == value { Some(code) } else { None }
    }

    /// The first code whose value is `value` or past it, or else the last. It bisects, because a 64-bit division would
    /// cost a small processor a kilobyte of flash.
    #[inline(always)]
    pub(crate) const fn code_reaching(&self, value: i64) -> i64 {
        let (mut low, mut high) = (self.first, self.last);
        while low < high {
            let middle = low.wrapping_add((high.abs_diff(low) / 2) as i64);
            let found = self.value_of(middle);
            if self.step > 0 && found < value || self.step < 0 && found > value {
                low = middle.wrapping_add(1);
            } else {
                high = middle;
            }
        }
        low
    }
}

/// The physical value of `code`.
pub const fn to_value(unit: &[Segment], code: i64) -> Result<i64, ReservedCode> {
    each!(segment in unit => {
        if segment.first <= code && code <= segment.last {
            return Ok(segment.value_of(code));
        }
    });
    Err(ReservedCode(code))
}

/// The first code whose physical value is exactly `value`. Nothing is rounded.
pub const fn to_code(unit: &[Segment], value: i64) -> Result<i64, RangeError> {
    each!(segment in unit => {
        if let Some(code) = segment.code_of(value) {
            return Ok(code);
        }
    });
    Err(RangeError)
}
