//! What the decoder gives.

use core::fmt;

use super::Patch;
use crate::bus::BusKind;
use crate::info::copy_bytes;
use crate::printing::{duration, words};

/// One op of assembled bytecode. A run or a list is given as its single writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op<'a> {
    /// Writes on whichever page is current.
    Write {
        /// The address.
        address: u16,
        /// The bytes, with 0 where a parameter goes.
        data: &'a [u8],
        /// Where the parameters go.
        patches: Patches<'a>,
    },
    /// Waits.
    Wait {
        /// For how long.
        us: u32,
        /// If set, the time counts from when this timer was last started, before the sequence.
        since: Option<u8>,
    },
    /// Bookkeeping for the transfer or reset that comes next.
    Mark {
        /// The timer that it starts.
        timer: Option<u8>,
        /// The wait that must follow it, even if the sequence stops there.
        hold_us: u32,
    },
    /// Takes the reset pin low, and high again.
    Reset {
        /// The time between the two.
        pulse_us: u32,
    },
    /// Drives a pin.
    Pin {
        /// Its number; 0 is the reset pin.
        pin: u8,
        /// Whether it goes high.
        high: bool,
    },
    /// On a chip without `page_select`: fails unless this page is known to be current.
    RequirePage(u16),
    /// On a chip without `page_select`: says which page is now current, if that is known.
    AssumePage(Option<u16>),
    /// On a chip whose page shares its register: reads that, and writes it back with this page in it.
    SelectPage(u16),
    /// A poll or a check.
    Read(Read<'a>),
    /// The last op, which says what state the sequence leaves.
    End {
        /// The current page: `FFFFh` if it is unknown, or `FFFEh` if the sequence did not change it.
        page: u16,
        /// One bit for each lock that it leaves open.
        open: u8,
        /// One bit for each lock that it does not close.
        kept: u8,
    },
}

impl Op<'_> {
    /// Whether it shows on the chip's pins, even on a fresh device. These ops are the steps that an error counts.
    pub const fn is_traffic(&self) -> bool {
        matches!(
            self,
            Self::Write { .. }
                | Self::Wait { since: None, .. }
                | Self::Reset { .. }
                | Self::Pin { .. }
                | Self::Read(_)
                | Self::SelectPage(_)
        )
    }
}

/// The patches of a write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patches<'a>(pub(crate) &'a [u8]);

impl Patches<'_> {
    /// Whether the write has no parameters.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each patch in turn.
    pub fn iter(mut self) -> impl Iterator<Item = Patch> {
        core::iter::from_fn(move || self.pop())
    }

    /// `data` with the arguments put in, built in `scratch`, or `None` if they do not fit.
    pub fn apply<'b>(self, data: &[u8], arguments: &[u32], scratch: &'b mut [u8]) -> Option<&'b [u8]> {
        let patched = scratch.get_mut(..data.len())?;
        copy_bytes(patched, data);
        self.iter().try_for_each(|patch| patch.apply(arguments, patched))?;
        Some(patched)
    }

    pub(crate) const fn pop(&mut self) -> Option<Patch> {
        let [param, from_bit, byte, bit, width, rest @ ..] = self.0 else { return None };
        self.0 = rest;
        Some(Patch::new(*param, *from_bit, *byte, *bit, *width))
    }
}

/// A poll or a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Read<'a> {
    /// The command.
    pub address: u16,
    /// Whether it is the status word, which is read with no address.
    pub status: bool,
    /// Whether a lock guards it, so that a bus with `indexed_read` reads it that way.
    pub locked: bool,
    /// The bits that matter, for each byte to read.
    pub mask: &'a [u8],
    /// Their values.
    pub value: &'a [u8],
    /// Whether a match fails, rather than a mismatch.
    pub reject: bool,
    /// When a poll gives up.
    pub timeout_us: u32,
    /// The time between a poll's reads, or 0 for a check.
    pub every_us: u32,
    pub(crate) dummies: &'a [u8],
}

impl Read<'_> {
    /// The command's dummy cycles on `bus`, if they differ from the bus's own.
    pub fn dummy_on(&self, bus: BusKind) -> Option<u8> {
        self.dummies.as_chunks().0.iter().find_map(|&[kind, cycles]| (kind == bus as u8).then_some(cycles))
    }

    /// Whether the sequence goes on after reading `data`.
    pub fn accepts(&self, data: &[u8]) -> bool {
        let mut bytes = data.iter().zip(self.mask).zip(self.value);
        bytes.all(|((byte, mask), value)| (byte ^ value) & mask == 0) != self.reject
    }
}

impl fmt::Display for Op<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let time = |us: u32| duration(u64::from(us) * 1000);
        match *self {
            Self::Write { address, data, patches } => {
                write!(f, "{address:02X}{}", words(data, 8))?;
                f.write_str(if patches.is_empty() { "" } else { " with arguments" })
            }
            Self::Wait { us, since: None } => write!(f, "wait {}", time(us)),
            Self::Wait { us, since: Some(timer) } => write!(f, "wait {} since timer {timer}", time(us)),
            Self::Mark { timer: None, hold_us } => write!(f, "owe {}", time(hold_us)),
            Self::Mark { timer: Some(timer), hold_us } => {
                write!(f, "start timer {timer}, owe {}", time(hold_us))
            }
            Self::Reset { pulse_us } => write!(f, "reset for {}", time(pulse_us)),
            Self::Pin { pin, high } => write!(f, "pin {pin} {}", if high { "high" } else { "low" }),
            Self::RequirePage(page) => write!(f, "require page {page}"),
            Self::SelectPage(page) => write!(f, "select page {page}"),
            Self::AssumePage(Some(page)) => write!(f, "assume page {page}"),
            Self::AssumePage(None) => f.write_str("forget the page"),
            Self::Read(read) => {
                let verb = if read.every_us > 0 { "poll" } else { "check" };
                let relation = if read.reject { "!=" } else { "==" };
                write!(f, "{verb} {:02X} &{} {relation}{}", read.address, words(read.mask, 8), words(read.value, 8))
            }
            Self::End { .. } => f.write_str("end"),
        }
    }
}
