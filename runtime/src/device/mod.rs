//! The drivers.
//!
//! The decisions are made without I/O, in `info`, `tracker` and `shadow`. What is left is the order
//! of the transfers and delays, which this module has once for both drivers.

mod adjacent;
mod commands;
mod executor;
mod framed;
mod lifecycle;
pub(crate) mod link;
mod payloads;
mod progress;
mod streams;

use core::marker::PhantomData;

use link::{asynch, blocking};

use crate::shadow::NoShadow;
use crate::{Chip, Command, NoClock};

/// A driver for the chip `C`, on the transport `T`, with the delay `D`.
///
/// It selects pages, opens locks and keeps the datasheet's waits. After a reset or a bus error it
/// assumes nothing, so the next access selects and unlocks again.
///
/// `K` and `S` are set by [`with_clock`](Self::with_clock) and [`with_shadow`](Self::with_shadow).
pub struct Device<C: Chip, T, D, K = NoClock, S = NoShadow> {
    link: blocking::Link<C, T, D, K>,
    shadow: S,
}

/// The data that follows the command `V`. [`Device::stream`] makes one.
pub struct StreamWriter<'a, V: Command, T, D, K = NoClock> {
    link: &'a mut blocking::Link<V::Chip, T, D, K>,
    command: PhantomData<V>,
}

/// The async twin of [`Device`].
///
/// Any of its futures may be dropped. The next access then selects and unlocks again, and first
/// makes the waits that were cut short.
pub struct AsyncDevice<C: Chip, T, D, K = NoClock, S = NoShadow> {
    link: asynch::Link<C, T, D, K>,
    shadow: S,
}

/// The data that follows the command `V`. [`AsyncDevice::stream`] makes one.
pub struct AsyncStreamWriter<'a, V: Command, T, D, K = NoClock> {
    link: &'a mut asynch::Link<V::Chip, T, D, K>,
    command: PhantomData<V>,
}
