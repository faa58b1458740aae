//! The description of one transfer.

use super::{Header, builders};

/// One chip select, or one I2C START to STOP, with the waits before it. Its parts are in the order of the wire.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Transfer<'a> {
    /// The time to leave first.
    pub wait_us: u32,
    /// The pin to wait for after that.
    pub until: Option<Until>,
    /// On a bus with a data/command signal, whether it says data.
    pub is_data: bool,
    /// The first bytes.
    pub lead: Header<'a>,
    /// Whether it sends the command's rows, and a stream's data.
    pub sends: bool,
    /// The bytes between the rows and a stream's data.
    pub middle: Header<'a>,
    /// The bytes before each word that is sent. Its address is that word's own.
    pub before_each: Header<'a>,
    /// Whether a CRC of those bytes and the word follows each word that is sent.
    pub crc_after_each: bool,
    /// The bytes after the data.
    pub trail: Header<'a>,
    /// The CRC that ends what is sent.
    pub sent_crc: Option<Covers>,
    /// The bytes that the chip sends before its reply, besides a command's dummy cycles.
    pub skip: u8,
    /// Whether the chip's reply comes in it.
    pub replies: bool,
    /// Whether a CRC follows each word of the reply.
    pub reply_crc_after_each: bool,
    /// The CRC that ends the reply.
    pub reply_crc: Option<Covers>,
    /// Where the chip sends its status byte.
    pub status: Option<StatusAt>,
}

/// What a CRC is worked out from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Covers {
    /// Every byte of the transfer before it.
    Transfer,
    /// Only the data that is sent, or only the reply.
    Data,
}

/// The place of a status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StatusAt {
    /// It comes in while this byte of [`Transfer::lead`] goes out.
    Lead(u8),
    /// It is this one of the [`Transfer::skip`] bytes.
    Skipped(u8),
}

/// A wait for a pin that the chip drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Until {
    /// Its position in the spec's `inputs`.
    pub input: u8,
    /// The level to wait for.
    pub high: bool,
    /// When to give up.
    pub timeout_us: u32,
    /// The time between two looks at the pin, which is not 0.
    pub every_us: u32,
}

impl Until {
    /// Looks at the pin `input` until it has the level, and fails once the waits between add up to the timeout.
    pub const fn new(input: u8, high: bool, timeout_us: u32, every_us: u32) -> Self {
        Self { input, high, timeout_us, every_us: if every_us == 0 { 1 } else { every_us } }
    }
}

/// A `const` builder that sets each flag.
macro_rules! flags {
    ($($field:ident $with:ident),*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
        #[must_use]
        pub const fn $with(mut self) -> Self {
            self.$field = true;
            self
        }
    )*};
}

impl<'a> Transfer<'a> {
    /// No waits and no bytes.
    pub const fn new() -> Self {
        Self {
            wait_us: 0,
            until: None,
            is_data: false,
            lead: Header::NONE,
            sends: false,
            middle: Header::NONE,
            before_each: Header::NONE,
            crc_after_each: false,
            trail: Header::NONE,
            sent_crc: None,
            skip: 0,
            replies: false,
            reply_crc_after_each: false,
            reply_crc: None,
            status: None,
        }
    }

    builders!(
        wait_us with_wait_us: u32,
        until with_until: Option<Until>,
        lead with_lead: Header<'a>,
        middle with_middle: Header<'a>,
        before_each with_before_each: Header<'a>,
        trail with_trail: Header<'a>,
        sent_crc with_sent_crc: Option<Covers>,
        skip with_skip: u8,
        reply_crc with_reply_crc: Option<Covers>,
        status with_status: Option<StatusAt>
    );

    flags!(
        is_data as_data,
        sends sends,
        crc_after_each with_crc_after_each,
        replies replies,
        reply_crc_after_each with_reply_crc_after_each
    );

    /// Whether its data has bytes or a CRC after it or between its words.
    #[inline(always)]
    pub(super) const fn copies_data(&self) -> bool {
        self.sends && (self.crc_after_each || self.before_each.len > 0 || self.trail.len > 0 || self.sent_crc.is_some())
    }

    /// The bits of the device's number that it carries.
    pub const fn device_mask(&self) -> u8 {
        self.lead.device_mask() | self.middle.device_mask() | self.before_each.device_mask() | self.trail.device_mask()
    }
}

impl Default for Transfer<'_> {
    fn default() -> Self {
        Self::new()
    }
}
