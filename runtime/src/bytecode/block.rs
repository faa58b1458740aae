//! The one parser of bytecode, which the decoder and the executor share.

use super::format::*;
use super::{Op, Patches, Read};
use crate::info::NO_PAGE;

/// `?` for an `Option` in a `const fn`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}

/// An opcode and its two operands. Bytecode ends with such an op, so at the start of any op there
/// are this many bytes, and one bounds check covers them.
pub(crate) type Head = [u8; 6];

/// One op as it is stored.
pub(crate) enum Block<'a> {
    Writes(Writes),
    Other(Op<'a>),
}

/// One write, or a run or a list of them, whose bytes are still to be taken.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Writes {
    /// The opcode of a run or a list, which counts down as its writes are taken. Otherwise it is 0.
    countdown: usize,
    address: u16,
    /// The bytes in each write.
    len: usize,
    patch_bytes: usize,
}

impl Writes {
    /// Takes the present write's address, data and patches.
    #[inline(always)]
    pub(crate) const fn take<'a>(&self, bytes: &mut &'a [u8]) -> Option<(u16, &'a [u8], Patches<'a>)> {
        Some((self.address, some!(take(bytes, self.len)), Patches(some!(take(bytes, self.patch_bytes)))))
    }

    /// Whether the present write is the last.
    #[inline(always)]
    pub(crate) const fn is_last(&self) -> bool {
        self.countdown & COUNT_MASK as usize == 0
    }

    /// Goes on to the next write.
    #[inline(always)]
    pub(crate) const fn advance(&mut self, format: u8, bytes: &mut &[u8]) -> Option<()> {
        let is_run = self.countdown < LIST as usize;
        self.address = if is_run { self.address.wrapping_add(1) } else { some!(address(format, bytes)) };
        self.countdown = self.countdown.wrapping_sub(1);
        Some(())
    }
}

/// Takes the op at the start of `bytes`, whose first bytes are `head`. `None` means it is malformed.
///
/// Unless `all_ops` is set, the bytecode must be known to hold only writes and waits, and unless `reads` is, no reads. The
/// executor passes constants for those and for `format`, so firmware holds no code for what it does not use.
#[inline(always)]
pub(crate) const fn take_block<'a>(
    format: u8,
    all_ops: bool,
    reads: bool,
    head: &Head,
    bytes: &mut &'a [u8],
) -> Option<Block<'a>> {
    let [opcode, small, large @ ..] = *head;
    let (mut len, mut countdown, mut patch_bytes) = (opcode as usize, 0, 0);
    if opcode < END {
        some!(take(bytes, 1));
        if opcode >= RUN {
            (len, countdown) = ((format & WORD_MASK) as usize + 1, opcode as usize);
        }
    } else {
        some!(take(bytes, head.len()));
        let large = u32::from_le_bytes(large);
        let timer = if small == NO_TIMER { None } else { Some(small) };
        // The first four ops differ in two bits, and testing no others saves flash.
        let opcode = if all_ops { opcode } else { END | opcode & 3 };
        if opcode != LONG_WRITE {
            return Some(Block::Other(match opcode {
                WAIT => Op::Wait { us: large, since: timer },
                MARK => Op::Mark { timer, hold_us: large },
                END => Op::End { page: large as u16, open: (large >> 16) as u8, kept: small },
                _ if all_ops => some!(rare_op(format, reads, opcode, small, large, bytes)),
                _ => return None,
            }));
        }
        if large as usize as u32 != large {
            return None;
        }
        len = large as usize;
        patch_bytes = if all_ops { small as usize * PATCH_BYTES } else { 0 };
    }
    Some(Block::Writes(Writes { countdown, address: some!(address(format, bytes)), len, patch_bytes }))
}

#[inline(always)]
const fn rare_op<'a>(
    format: u8,
    reads: bool,
    opcode: u8,
    small: u8,
    large: u32,
    bytes: &mut &'a [u8],
) -> Option<Op<'a>> {
    let page = large as u16;
    Some(match (opcode, small) {
        (RESET, _) => Op::Reset { pulse_us: large },
        (PIN, 0..=MAX_PIN) => Op::Pin { pin: small, high: large != 0 },
        (PAGE, 0) => Op::RequirePage(page),
        (PAGE, 1) => Op::AssumePage(if page == NO_PAGE { None } else { Some(page) }),
        (PAGE, 2) => Op::SelectPage(page),
        (READ, _) if reads => {
            let [len, dummies, _, _] = large.to_le_bytes();
            Op::Read(Read {
                status: small & READ_STATUS != 0,
                locked: small & READ_LOCKED != 0,
                reject: small & READ_REJECT != 0,
                address: some!(address(format, bytes)),
                timeout_us: u32::from_le_bytes(some!(array(bytes))),
                every_us: u32::from_le_bytes(some!(array(bytes))),
                mask: some!(take(bytes, len as usize)),
                value: some!(take(bytes, len as usize)),
                dummies: some!(take(bytes, dummies as usize * 2)),
            })
        }
        _ => return None,
    })
}

#[inline(always)]
const fn address(format: u8, bytes: &mut &[u8]) -> Option<u16> {
    if format & WIDE_ADDRESS == 0 {
        let [address] = some!(array(bytes));
        Some(address as u16)
    } else {
        Some(u16::from_be_bytes(some!(array(bytes))))
    }
}

#[inline(always)]
const fn array<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    let (taken, rest) = some!(bytes.split_first_chunk());
    *bytes = rest;
    Some(*taken)
}

#[inline(always)]
const fn take<'a>(bytes: &mut &'a [u8], len: usize) -> Option<&'a [u8]> {
    let (taken, rest) = some!(bytes.split_at_checked(len));
    *bytes = rest;
    Some(taken)
}
