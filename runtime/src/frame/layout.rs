//! The bytes of one transfer, and the way back from its reply.

use super::header::{BURST, DEVICE};
use super::{Covers, Crc, Frames, StatusAt, Transfer, builders};
use crate::bus::BusKind;
use crate::info::{each, item, item_mut};

/// One write or read of a command.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Access<'a> {
    /// The datasheet's address.
    pub address: u32,
    /// The bytes in one row.
    pub word: usize,
    /// The number that the chip's pins are strapped to, or its I2C address.
    pub device: u8,
    /// Whether it carries more than one row. The parts of a stream do not count as that.
    pub is_burst: bool,
    /// Whether each row is at the next address.
    pub moves_on: bool,
    /// The rows that come before a stream's data or before a reply.
    pub rows: &'a [u8],
    /// The rest of what is written.
    pub data: &'a [u8],
    /// The command's own dummy bytes before a reply.
    pub dummy: u8,
}

impl<'a> Access<'a> {
    /// One that carries nothing yet.
    #[inline(always)]
    pub const fn new(address: u32, word: usize) -> Self {
        Self { address, word, device: 0, is_burst: false, moves_on: false, rows: &[], data: &[], dummy: 0 }
    }

    builders!(
        device with_device: u8,
        is_burst with_burst: bool,
        moves_on with_moves_on: bool,
        rows with_rows: &'a [u8],
        data with_data: &'a [u8],
        dummy with_dummy: u8
    );

    #[inline(always)]
    const fn sources(&self, address: u32) -> u64 {
        address as u64 | (self.device as u64) << DEVICE | (self.is_burst as u64) << BURST
    }
}

/// Where the bytes of a transfer are.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Laid<'a> {
    /// This many bytes at the start of the scratch buffer are sent first.
    pub sent: usize,
    /// Then these, which did not need copying.
    pub data: &'a [u8],
    /// How many bytes to read into the scratch buffer, behind those that are sent. If `None`, the reply is bare, and
    /// can be read straight into its place.
    pub received: Option<usize>,
    /// The dummy bytes before the reply: the first that are received, or else the last that are sent.
    pub skipped: usize,
    /// The CRC of the transfer up to its reply.
    register: u32,
}

/// A buffer being filled. It counts what does not fit, so that one check at the end is enough.
struct Out<'a> {
    bytes: &'a mut [u8],
    len: usize,
}

impl Out<'_> {
    #[inline(always)]
    const fn push(&mut self, byte: u8) {
        if let Some(slot) = item_mut(self.bytes, self.len) {
            *slot = byte;
        }
        self.len = self.len.wrapping_add(1);
    }

    #[inline(always)]
    const fn extend(&mut self, bytes: &[u8]) {
        each!(&byte in bytes => {
            self.push(byte);
        });
    }

    /// The low `len` bytes of a number, the highest first.
    #[inline(always)]
    const fn number(&mut self, number: u64, len: usize) {
        macro_rules! bytes {
            ($($byte:literal)*) => {$(
                if len > $byte {
                    self.push((number >> (8 * $byte)) as u8);
                }
            )*};
        }
        bytes!(7 6 5 4 3 2 1 0);
    }

    /// The register after the bytes from `start` on.
    #[inline(always)]
    const fn checked(&self, crc: &Crc, register: u32, start: usize) -> u32 {
        match self.bytes.split_at_checked(self.len) {
            Some((filled, _)) if let Some((_, bytes)) = filled.split_at_checked(start) => crc.update(register, bytes),
            _ => register,
        }
    }

    #[inline(always)]
    const fn crc(&mut self, crc: &Crc, register: u32, start: usize) {
        self.number(crc.on_wire(self.checked(crc, register, start)) as u64, crc.len());
    }
}

impl Transfer<'_> {
    /// Puts what the transfer sends into `scratch`, for a reply of `reply_len` bytes.
    ///
    /// Returns `None` if `scratch` is too short, or a word is cut.
    #[inline(always)]
    pub const fn lay_out<'a>(
        &self,
        frames: &Frames<'_>,
        access: &Access<'a>,
        reply_len: usize,
        scratch: &mut [u8],
    ) -> Option<Laid<'a>> {
        let (crc, sources) = (&frames.crc, access.sources(access.address));
        let (mut out, mut data): (_, &[u8]) = (Out { bytes: scratch, len: 0 }, &[]);
        out.number(self.lead.number(sources), self.lead.len as usize);
        let data_start = out.len;
        if self.sends && (self.crc_after_each || self.before_each.len > 0) {
            let mut address = access.address;
            if !self.words(crc, access, &mut address, access.rows, &mut out)
                || !self.words(crc, access, &mut address, access.data, &mut out)
            {
                return None;
            }
        } else if self.sends {
            out.extend(access.rows);
            out.number(self.middle.number(sources), self.middle.len as usize);
            if self.copies_data() { out.extend(access.data) } else { data = access.data }
        }
        let of_data =
            if matches!(self.sent_crc, Some(Covers::Data)) { out.checked(crc, crc.start(), data_start) } else { 0 };
        out.number(self.trail.number(sources), self.trail.len as usize);

        let mut register = crc.start();
        if crc.i2c_address && out.len > 0 {
            register = crc.update(register, &[access.device << 1]);
        }
        match self.sent_crc {
            Some(Covers::Transfer) => out.crc(crc, register, 0),
            Some(Covers::Data) => out.number(crc.on_wire(of_data) as u64, crc.len()),
            None => {}
        }
        if matches!(self.reply_crc, Some(Covers::Transfer)) {
            register = out.checked(crc, register, 0);
            if crc.i2c_address {
                register = crc.update(register, &[access.device << 1 | 1]);
            }
        }

        let skipped = if self.replies { self.skip as usize + access.dummy as usize } else { 0 };
        let mut received = None;
        if self.reply_crc_after_each || self.reply_crc.is_some() || skipped > 0 && matches!(frames.bus, BusKind::I2c) {
            let words = if self.reply_crc_after_each {
                reply_len.div_ceil(if access.word == 0 { 1 } else { access.word })
            } else {
                0
            };
            let crcs = words.saturating_add(self.reply_crc.is_some() as usize).saturating_mul(crc.len());
            received = Some(reply_len.saturating_add(skipped).saturating_add(crcs));
        } else {
            let mut left = skipped;
            while left > 0 {
                out.push(0);
                left -= 1;
            }
        }
        let needed = if let Some(received) = received { out.len.saturating_add(received) } else { out.len };
        if needed > out.bytes.len() {
            return None;
        }
        Some(Laid { sent: out.len, data, received, skipped, register })
    }

    /// Each word of `bytes`, between its own header and CRC. It returns whether they are whole.
    #[inline(always)]
    const fn words(
        &self,
        crc: &Crc,
        access: &Access<'_>,
        address: &mut u32,
        mut bytes: &[u8],
        out: &mut Out<'_>,
    ) -> bool {
        while !bytes.is_empty() {
            let (Some((word @ [_, ..], rest)), start) = (bytes.split_at_checked(access.word), out.len) else {
                return false;
            };
            out.number(self.before_each.number(access.sources(*address)), self.before_each.len as usize);
            out.number(number(word) as u64, access.word);
            if self.crc_after_each {
                out.crc(crc, crc.start(), start);
            }
            (bytes, *address) = (rest, address.wrapping_add(access.moves_on as u32));
        }
        true
    }

    /// Checks the bytes that were [`received`](Laid::received), and copies the reply out of them.
    ///
    /// Returns `false` if a CRC is wrong. `reply` is then of no use.
    #[inline(always)]
    #[must_use]
    pub const fn take_reply(&self, crc: &Crc, laid: &Laid<'_>, word: usize, received: &[u8], reply: &mut [u8]) -> bool {
        let tail = if self.reply_crc.is_some() { crc.len() } else { 0 };
        let Some((covered, last)) = received.split_at_checked(received.len().wrapping_sub(tail)) else { return false };
        let Some((_, mut rest)) = covered.split_at_checked(laid.skipped) else { return false };
        let register = match self.reply_crc {
            Some(Covers::Transfer) => Some(crc.update(laid.register, covered)),
            Some(Covers::Data) => Some(crc.update(crc.start(), rest)),
            None => None,
        };
        if matches!(register, Some(register) if crc.on_wire(register) != number(last)) {
            return false;
        }
        let mut out = Out { bytes: reply, len: 0 };
        if !self.reply_crc_after_each {
            out.extend(rest);
            return true;
        }
        while let Some((bytes, after)) = rest.split_at_checked(word)
            && let Some((sent @ [_, ..], after)) = after.split_at_checked(crc.len())
        {
            if crc.on_wire(crc.update(crc.start(), bytes)) != number(sent) {
                return false;
            }
            out.number(number(bytes) as u64, word);
            rest = after;
        }
        rest.is_empty()
    }

    /// Whether the status byte comes in while the first bytes go out.
    #[inline(always)]
    pub const fn listens_at_once(&self, laid: &Laid<'_>) -> bool {
        matches!((self.status, laid.received), (Some(StatusAt::Lead(_)), _) | (Some(StatusAt::Skipped(_)), None))
    }

    /// The status byte, once `scratch` holds what the chip sent.
    #[inline(always)]
    pub const fn status_in(&self, laid: &Laid<'_>, scratch: &[u8]) -> Option<u8> {
        let at = match (self.status, laid.received) {
            (None, _) => return None,
            (Some(StatusAt::Lead(byte)), _) => byte as usize,
            (Some(StatusAt::Skipped(byte)), Some(_)) => laid.sent.wrapping_add(byte as usize),
            (Some(StatusAt::Skipped(byte)), None) => laid.sent.wrapping_sub(laid.skipped).wrapping_add(byte as usize),
        };
        item(scratch, at).copied()
    }
}

/// Up to four bytes as a number, the highest first.
#[inline(always)]
const fn number(bytes: &[u8]) -> u32 {
    match *bytes {
        [a] => a as u32,
        [a, b] => u32::from_be_bytes([0, 0, a, b]),
        [a, b, c] => u32::from_be_bytes([0, a, b, c]),
        [a, b, c, d] => u32::from_be_bytes([a, b, c, d]),
        _ => 0,
    }
}
