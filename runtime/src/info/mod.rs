//! Descriptions of chips and commands, which generated code hands to the runtime.
//!
//! They are plain data with `const` builders. A tool can build them at run time too, to call the
//! [assembler](crate::bytecode::Assembler). The builders' names are the spec's keys.

mod bit_access;
mod chip;
mod command;
mod framed;
mod known;
mod span;

pub use bit_access::BitAccess;
pub(crate) use chip::Action;
pub use chip::{ChipInfo, Event, Key, Notable, PageSelect, Timer, Words};
pub use command::{Bytes, CommandInfo};
pub(crate) use command::{Flags, ResetPatterns, Target, may_reset};
pub use known::Known;
pub(crate) use known::{Move, Route};
pub(crate) use span::Span;

/// Stands for a page that is unknown, and for every page.
pub(crate) const NO_PAGE: u16 = u16::MAX;
/// Stands for the page on which a sequence started. A real page's number is lower.
pub(crate) const SAME_PAGE: u16 = 0xFFFE;

/// `for item in slice`, which a `const fn` cannot say.
macro_rules! each {
    ($item:pat in $slice:expr => $body:block) => {{
        let mut rest: &[_] = $slice;
        while let [first, tail @ ..] = rest {
            rest = tail;
            let $item = first;
            $body
        }
    }};
}
pub(crate) use each;

/// `slice.get(index)`, which a `const fn` cannot say.
#[inline(always)]
pub(crate) const fn item<T>(slice: &[T], index: usize) -> Option<&T> {
    match slice.split_at_checked(index) {
        Some((_, tail)) => tail.first(),
        None => None,
    }
}

/// `slice.get_mut(index)`, which a `const fn` cannot say.
#[inline(always)]
pub(crate) const fn item_mut<T>(slice: &mut [T], index: usize) -> Option<&mut T> {
    match slice.split_at_mut_checked(index) {
        Some((_, tail)) => tail.first_mut(),
        None => None,
    }
}

/// Copies as much as fits. `copy_from_slice` would bring a panic into firmware built for size.
pub(crate) const fn copy_bytes(mut to: &mut [u8], mut from: &[u8]) {
    while let ([slot, to_tail @ ..], [byte, from_tail @ ..]) = (to, from) {
        *slot = *byte;
        (to, from) = (to_tail, from_tail);
    }
}

pub(crate) const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

pub(crate) const fn same_bytes(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, a_tail @ ..], [y, b_tail @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_tail, b_tail);
    }
    a.is_empty() && b.is_empty()
}

/// Where the timers start in a device's state.
pub(crate) const FIRST_TIMER: usize = 4;
