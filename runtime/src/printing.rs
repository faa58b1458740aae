//! How times and bytes are printed, in a record and in a sequence's steps.

use core::fmt;

/// A time, printed in the coarsest unit that is exact.
pub(crate) fn duration(ns: u64) -> impl fmt::Display {
    fmt::from_fn(move |f| match ns {
        _ if ns.is_multiple_of(1_000_000) => write!(f, "{} ms", ns / 1_000_000),
        _ if ns.is_multiple_of(1000) => write!(f, "{} us", ns / 1000),
        _ => write!(f, "{ns} ns"),
    })
}

/// Bytes in hex, with nothing between them.
pub(crate) fn hex(bytes: &[u8]) -> impl fmt::Display {
    fmt::from_fn(move |f| bytes.iter().try_for_each(|byte| write!(f, "{byte:02X}")))
}

/// Data in hex, with a space before each word of `bits`.
pub(crate) fn words(data: &[u8], bits: u8) -> impl fmt::Display {
    fmt::from_fn(move |f| data.chunks(usize::from(bits / 8).max(1)).try_for_each(|word| write!(f, " {}", hex(word))))
}
