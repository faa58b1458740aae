//! The kinds of bus, and what a chip says about each one that it has.
//!
//! A transport names its kind in [`TransportType::Bus`](crate::transport::TransportType::Bus), and
//! a chip implements [`HasBus`] for each key of its spec's `interfaces`. A device needs both to
//! agree, so a chip on a bus that it lacks does not compile.

use crate::Chip;
pub use crate::bus_timing::{Holds, Limits, Strobe, Timing};

/// A kind of bus.
pub trait Bus: 'static {
    /// Tells the kinds apart in constants.
    const KIND: BusKind;
}

macro_rules! buses {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A kind of bus, as a value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum BusKind {
            $($(#[$doc])* $name,)*
        }

        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug)]
            pub enum $name {}

            impl Bus for $name {
                const KIND: BusKind = BusKind::$name;
            }
        )*
    };
}

buses! {
    /// No wires: a recorder or a simulator. Every chip has it.
    Virtual,
    /// SPI with a data/command pin.
    Spi4,
    /// SPI with 9-bit words.
    Spi3,
    /// SPI whose first byte says index or data.
    SpiStartByte,
    /// The 8080 parallel bus.
    I8080,
    /// The 6800 parallel bus.
    M6800,
    /// Plain registers over I2C.
    I2c,
    /// Plain registers over SPI.
    Spi,
    /// MIPI DSI.
    Dsi,
    /// Parallel video, which carries no commands.
    Rgb,
}

/// Says that a chip has the bus `B`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `{B}` interface",
    note = "a chip's buses are the keys of `interfaces` in its spec"
)]
pub trait HasBus<B: Bus>: Chip {
    /// How the chip frames transfers on this bus. The device fills in the facts that hold for all
    /// buses: `address_bits`, `word` and `auto_increment`.
    const FRAMING: Framing = Framing::new();
    /// How fast, and how slowly, the chip lets this bus run.
    const TIMING: Timing = Timing::new();
}

impl<C: Chip> HasBus<Virtual> for C {}

macro_rules! framing {
    ($($(#[$doc:meta])* $field:ident, $with:ident: $type:ty = $default:expr;)*) => {
        /// How a chip frames transfers on one bus. The names are the spec's keys.
        ///
        /// Every [`Address`](crate::transport::Address) points to one of these. It is a constant,
        /// so the facts that a transport ignores cost nothing.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Framing {
            $($(#[$doc])* pub $field: $type,)*
        }

        impl Framing {
            /// 8-bit addresses and parameters, and nothing special.
            pub const fn new() -> Self {
                Self { $($field: $default,)* }
            }

            $(
                #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
                #[must_use]
                pub const fn $with(mut self, $field: $type) -> Self {
                    self.$field = $field;
                    self
                }
            )*
        }
    };
}

framing! {
    /// Bits in an address: 8 or 16.
    address_bits, with_address_bits: u8 = 8;
    /// Bits in one parameter: 8, 16, 24 or 32.
    word, with_word: u8 = 8;
    /// Whether a command's rows sit at consecutive addresses.
    auto_increment, with_auto_increment: bool = false;
    /// Clocks, or read strobes, before the data of a command that gives no figure of its own.
    /// Transports use [`ReadRequest::dummy`](crate::transport::ReadRequest::dummy).
    read_dummy, with_read_dummy: u8 = 0;
    /// `spi4`, `spi3`: how locked commands are read. Transports use
    /// [`ReadRequest::indexed`](crate::transport::ReadRequest::indexed).
    indexed_read, with_indexed_read: Option<IndexedRead> = None;
    /// `spi_start_byte`: the byte that writes the index with ID = 0.
    start_byte, with_start_byte: u8 = 0;
    /// `i8080`, `m6800`, `rgb`: the widths that the bus can have. Empty if the spec names none.
    widths, with_widths: &'static [u8] = &[];
    /// `i8080`, `m6800`: for some widths, the mask of the pins that carry addresses and parameters.
    register_pins, with_register_pins: &'static [(u8, u32)] = &[];
    /// `i8080`, `m6800`: how long to hold the strobes, where the spec limits their times.
    holds, with_holds: Option<&'static Holds> = None;
    /// `i2c`: the 7-bit addresses that the chip can have. Empty if the spec names none.
    addresses, with_addresses: &'static [u8] = &[];
    /// `spi`: bits set in the address of a read.
    read_flag, with_read_flag: u16 = 0;
    /// `spi`: bits set in the address of a write.
    write_flag, with_write_flag: u16 = 0;
    /// `spi`, `i2c`: bits set in the address of a transfer of more than one row.
    increment_flag, with_increment_flag: u16 = 0;
    /// `dsi`: the lane counts that the chip can use.
    lanes, with_lanes: &'static [u8] = &[];
    /// `dsi`: whether the chip takes generic packets.
    generic, with_generic: bool = false;
}

impl Framing {
    /// `spi`, `i2c`: a register's address as it goes out before `len` bytes are written.
    #[inline]
    pub const fn write_address(&self, address: u16, len: usize) -> u16 {
        // Some chips' addresses all hold the read flag.
        address & !self.read_flag | self.write_flag | self.increment(len)
    }

    /// The same before `len` bytes are read.
    #[inline]
    pub const fn read_address(&self, address: u16, len: usize) -> u16 {
        address | self.read_flag | self.increment(len)
    }

    #[inline]
    const fn increment(&self, len: usize) -> u16 {
        if len > self.word as usize / 8 { self.increment_flag } else { 0 }
    }

    /// `spi_start_byte`: the byte that opens a transfer, given the level of the chip's ID pin.
    #[inline]
    pub const fn start(&self, id: bool, is_data: bool, is_read: bool) -> u8 {
        self.start_byte | (id as u8) << 2 | (is_data as u8) << 1 | is_read as u8
    }
}

impl Default for Framing {
    fn default() -> Self {
        Self::new()
    }
}

/// How to read a command one parameter at a time.
///
/// For each parameter, a transport writes [`select`](Self::select) to
/// [`address`](Self::address) and reads one byte of the command. Then it writes
/// [`release`](Self::release), without which the chip takes no further writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IndexedRead {
    address: u16,
    release: &'static [u8],
    enable: u16,
    index: &'static [u16],
    first: u16,
}

impl IndexedRead {
    /// The most bytes that the selecting command may have.
    pub const MAX_BYTES: usize = 8;

    /// Describes the selecting command at `address`, whose bytes are `release` when its fields are 0.
    ///
    /// `enable` is the position of the enable bit, and `index` has the position of each bit of the
    /// index, lowest first. A position is 8 times the byte's offset, plus the bit's number in it.
    /// `first` is the index of a command's first parameter.
    pub const fn new(address: u16, release: &'static [u8], enable: u16, index: &'static [u16], first: u16) -> Self {
        Self { address, release, enable, index, first }
    }

    /// The address of the selecting command.
    pub const fn address(&self) -> u16 {
        self.address
    }

    /// The parameters that end indexed reading.
    pub const fn release(&self) -> &'static [u8] {
        self.release
    }

    /// The parameters that select the byte at `offset`, built in `buffer`.
    ///
    /// Returns `None` if the index field is too narrow to reach it.
    pub fn select<'b>(&self, offset: usize, buffer: &'b mut [u8; Self::MAX_BYTES]) -> Option<&'b [u8]> {
        let bytes = buffer.get_mut(..self.release.len())?;
        for (byte, idle) in bytes.iter_mut().zip(self.release) {
            *byte = *idle;
        }
        let mut set = |position: u16, bit: usize| {
            *bytes.get_mut(usize::from(position / 8))? |= (bit as u8) << (position % 8);
            Some(())
        };
        set(self.enable, 1)?;
        let mut index = offset.checked_add(usize::from(self.first))?;
        for &position in self.index {
            set(position, index & 1)?;
            index >>= 1;
        }
        (index == 0).then_some(bytes)
    }
}
