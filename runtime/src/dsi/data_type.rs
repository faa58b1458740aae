//! The two parts of a packet's first byte.

/// What a packet is for. A code may mean one thing from the host and another from the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct DataType(pub(super) u8);

impl DataType {
    /// From the host: a DCS command without parameters.
    pub const DCS_SHORT_WRITE_0: Self = Self(0x05);
    /// From the host: a DCS command with one parameter.
    pub const DCS_SHORT_WRITE_1: Self = Self(0x15);
    /// From the host: a DCS command with any number of parameters.
    pub const DCS_LONG_WRITE: Self = Self(0x39);
    /// From the host: a request to read a DCS command.
    pub const DCS_READ: Self = Self(0x06);
    /// From the host: a generic write of no bytes.
    pub const GENERIC_SHORT_WRITE_0: Self = Self(0x03);
    /// From the host: a generic write of one byte.
    pub const GENERIC_SHORT_WRITE_1: Self = Self(0x13);
    /// From the host: a generic write of two bytes.
    pub const GENERIC_SHORT_WRITE_2: Self = Self(0x23);
    /// From the host: a generic write of any number of bytes.
    pub const GENERIC_LONG_WRITE: Self = Self(0x29);
    /// From the host: a generic read request of no bytes.
    pub const GENERIC_READ_0: Self = Self(0x04);
    /// From the host: a generic read request of one byte.
    pub const GENERIC_READ_1: Self = Self(0x14);
    /// From the host: a generic read request of two bytes.
    pub const GENERIC_READ_2: Self = Self(0x24);
    /// From the host: the most bytes that a reply may have.
    pub const MAX_RETURN_SIZE: Self = Self(0x37);
    /// From the host: a long packet that the chip ignores.
    pub const NULL: Self = Self(0x09);
    /// From either side: the end of a transmission.
    pub const END_OF_TRANSMISSION: Self = Self(0x08);
    /// From the chip: an [`ErrorReport`](super::ErrorReport).
    pub const ERROR_REPORT: Self = Self(0x02);
    /// From the chip: one byte in reply to a DCS read.
    pub const DCS_SHORT_REPLY_1: Self = Self(0x21);
    /// From the chip: two bytes in reply to a DCS read.
    pub const DCS_SHORT_REPLY_2: Self = Self(0x22);
    /// From the chip: any number of bytes in reply to a DCS read.
    pub const DCS_LONG_REPLY: Self = Self(0x1C);
    /// From the chip: one byte in reply to a generic read.
    pub const GENERIC_SHORT_REPLY_1: Self = Self(0x11);
    /// From the chip: two bytes in reply to a generic read.
    pub const GENERIC_SHORT_REPLY_2: Self = Self(0x12);
    /// From the chip: any number of bytes in reply to a generic read.
    pub const GENERIC_LONG_REPLY: Self = Self(0x1A);

    /// The type with this code, unless it passes six bits or ends in 0h or Fh, which DSI forbids.
    pub const fn new(code: u8) -> Option<Self> {
        if code > 0x3F || matches!(code & 0x0F, 0x0 | 0xF) { None } else { Some(Self(code)) }
    }

    /// Its six-bit code.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// Whether its packets have a payload and a checksum.
    pub const fn is_long(self) -> bool {
        self.0 & 0x0F > 0x08
    }
}

/// A virtual channel: which of up to four chips on a link a packet is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Channel {
    #[default]
    Zero,
    One,
    Two,
    Three,
}

impl Channel {
    pub(super) const fn of(data_identifier: u8) -> Self {
        [Self::Zero, Self::One, Self::Two, Self::Three][(data_identifier >> 6) as usize]
    }
}
