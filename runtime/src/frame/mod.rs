//! How a command travels on a bus, where that is more than an address and its data.
//!
//! A spec's `frames` become these constants. Nothing here does I/O: [`Transfer::lay_out`] gives the bytes of one
//! transfer and [`Transfer::take_reply`] checks what came back, for a device and for tools alike. Each is written so
//! that a constant frame folds into straight-line code.
//!
//! ```
//! use regloom_runtime::bus::BusKind;
//! use regloom_runtime::frame::{Access, Crc, Frames, Header, Move, Transfer};
//!
//! let address = Header::new(2, 0).with_moves(const { &[Move::address(0, 16, 0)] });
//! let write = Transfer::new().with_lead(address).sends().with_crc_after_each();
//! let frames = Frames::new(BusKind::I2c).with_crc(Crc::new(8, 0x31, 0xFF));
//!
//! let mut scratch = [0; 8];
//! let access = Access::new(0x2427, 2).with_data(&[0x07, 0x9E]);
//! let laid = write.lay_out(&frames, &access, 0, &mut scratch).unwrap();
//! assert_eq!(scratch[..laid.sent], [0x24, 0x27, 0x07, 0x9E, 0x09]);
//! ```

pub(crate) mod carry;
mod crc;
mod header;
mod layout;
mod transfer;

pub use carry::Framed;
pub use crc::Crc;
pub use header::{Header, Move};
pub use layout::{Access, Laid};
pub use transfer::{Covers, StatusAt, Transfer, Until};

use crate::bus::BusKind;
use crate::info::each;

/// One write or one read: its transfers, in order.
pub type Frame<'a> = &'a [Transfer<'a>];

/// The most transfers in a [`Frame`].
pub const MAX_TRANSFERS: usize = 4;

/// The most of a stream that one frame holds, if its data has bytes or a CRC after it or between its words.
pub const MAX_COPIED_STREAM: usize = 264;

/// The frames of one bus.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frames<'a> {
    /// The bus.
    pub bus: BusKind,
    /// Those of writes.
    pub write: Choice<'a>,
    /// Those of reads.
    pub read: Choice<'a>,
    /// That of the status word; empty if there is none.
    pub status: Frame<'a>,
    /// The dummy clocks before the reply of a command that gives no figure of its own.
    pub read_dummy: u8,
    /// The CRC that they carry.
    pub crc: Crc,
    /// Whether nothing can be read on the bus.
    pub write_only: bool,
}

impl<'a> Frames<'a> {
    /// No frames yet.
    pub const fn new(bus: BusKind) -> Self {
        Self {
            bus,
            write: Choice::new(&[]),
            read: Choice::new(&[]),
            status: &[],
            read_dummy: 0,
            crc: Crc::new(8, 1, 0),
            write_only: false,
        }
    }

    /// Whether the bus is I2C or SPI with nothing but bytes on it. Any other reads, and goes on with a stream, in its
    /// transport's own way.
    pub const fn is_plain(&self) -> bool {
        matches!(self.bus, BusKind::I2c | BusKind::Spi)
    }

    builders!(write with_write: Choice<'a>, read with_read: Choice<'a>, status with_status: Frame<'a>, read_dummy with_read_dummy: u8, crc with_crc: Crc, write_only with_write_only: bool);
}

/// The frames of one direction, by address.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Choice<'a> {
    /// That of every address without its own; empty if there is none.
    pub usual: Frame<'a>,
    /// The bits of the datasheet's address that the usual frame leaves out, and the value that they must have.
    pub left_out: (u32, u32),
    /// The addresses that have their own.
    pub own: &'a [Own<'a>],
}

impl<'a> Choice<'a> {
    /// One frame for every address.
    pub const fn new(usual: Frame<'a>) -> Self {
        Self { usual, left_out: (0, 0), own: &[] }
    }

    /// The frame that an address has in place of the usual one.
    #[inline(always)]
    pub const fn own_of(&self, address: u16) -> Option<&'a Own<'a>> {
        each!(own in self.own => {
            if own.first <= address && address <= own.last {
                return Some(own);
            }
        });
        None
    }

    /// Whether the usual frame can say one of the datasheet's addresses.
    #[inline(always)]
    pub const fn carries(&self, address: u32) -> bool {
        !self.usual.is_empty() && address & self.left_out.0 == self.left_out.1
    }

    /// Whether any of its frames cannot send data from where it lies.
    pub(crate) const fn copies_data(&self) -> bool {
        let mut copies = false;
        each!(transfer in self.usual => {
            copies |= transfer.copies_data();
        });
        each!(own in self.own => {
            each!(transfer in own.frame => {
                copies |= transfer.copies_data();
            });
        });
        copies
    }

    builders!(left_out with_left_out: (u32, u32), own with_own: &'a [Own<'a>]);
}

/// The frame of a range of addresses.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Own<'a> {
    first: u16,
    last: u16,
    /// The bytes of the command's rows, which tell where [`Transfer::middle`] goes in a raw write.
    pub rows: usize,
    /// The frame.
    pub frame: Frame<'a>,
}

impl<'a> Own<'a> {
    /// The frame of the addresses from `first` to `last`.
    pub const fn new(first: u16, last: u16, rows: usize, frame: Frame<'a>) -> Self {
        Self { first, last, rows, frame }
    }
}

/// A `const` builder for each field.
macro_rules! builders {
    ($($field:ident $with:ident: $type:ty),*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        #[must_use]
        pub const fn $with(mut self, $field: $type) -> Self {
            self.$field = $field;
            self
        }
    )*};
}
use builders;

/// [`each!`] with its first rounds written out, since a build for size leaves even a loop over a constant as it is.
macro_rules! each_unrolled {
    ($item:pat in $slice:expr => $body:block) => {{
        let mut rest: &[_] = $slice;
        each_unrolled!(@rounds rest, $item, $body, 0 1 2 3);
        each!($item in rest => $body);
    }};
    (@rounds $rest:ident, $item:pat, $body:block, $($round:literal)*) => {$(
        if let [first, tail @ ..] = $rest {
            let ($item, _) = (first, $round);
            $rest = tail;
            $body
        }
    )*};
}
use each_unrolled;
