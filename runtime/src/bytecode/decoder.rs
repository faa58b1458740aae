//! Reading bytecode op by op, with every check.

use super::block::{Block, Head, Writes, take_block};
use super::format::*;
use super::{MAX_SCRATCH_BYTES, Op, SequenceError, SequenceErrorKind};
use crate::info::{ChipInfo, copy_bytes};

/// An iterator over the ops of bytecode. It ends after [`Op::End`] or an error.
#[derive(Clone, Debug)]
pub struct Decoder<'a> {
    rest: &'a [u8],
    format: u8,
    /// The last write, if a run or a list goes on after it.
    group: Option<Writes>,
    /// The steps before the op last read, and whether that op is one too.
    earlier_steps: usize,
    was_step: bool,
    finished: bool,
}

impl<'a> Decoder<'a> {
    /// Reads the header.
    pub const fn new(bytecode: &'a [u8]) -> Result<Self, SequenceError> {
        match bytecode {
            [format, ..] if *format & VERSION_MASK != VERSION => {
                Err(SequenceError::new(SequenceErrorKind::NewerFormat, 0))
            }
            [format, _any_write_timer, rest @ ..] => {
                Ok(Self { rest, format: *format, group: None, earlier_steps: 0, was_step: false, finished: false })
            }
            _ => Err(SequenceError::new(SequenceErrorKind::Malformed, 0)),
        }
    }

    /// Bits in an address: 8 or 16.
    pub const fn address_bits(&self) -> u8 {
        if self.format & WIDE_ADDRESS == 0 { 8 } else { 16 }
    }

    /// Bits in one parameter.
    pub const fn word(&self) -> u8 {
        ((self.format & WORD_MASK) + 1) * 8
    }

    /// Whether the sequence burns non-volatile memory.
    pub const fn burns_nvm(&self) -> bool {
        self.format & BURNS_NVM != 0
    }

    /// The step that the op last read is or comes before. See [`Op::is_traffic`].
    pub const fn step(&self) -> usize {
        self.earlier_steps.saturating_add(1)
    }

    /// `Iterator::next`, for constants.
    pub(crate) const fn next_checked(&mut self) -> Option<Result<Op<'a>, SequenceError>> {
        if self.finished {
            return None;
        }
        self.earlier_steps = self.earlier_steps.saturating_add(self.was_step as usize);
        match self.next_op() {
            Some(op) if self.is_sound(&op) => {
                (self.was_step, self.finished) = (op.is_traffic(), matches!(op, Op::End { .. }));
                Some(Ok(op))
            }
            _ => {
                self.finished = true;
                Some(Err(SequenceError::new(SequenceErrorKind::Malformed, self.step())))
            }
        }
    }

    const fn next_op(&mut self) -> Option<Op<'a>> {
        let writes = match self.group.take() {
            Some(mut writes) => match writes.advance(self.format, &mut self.rest) {
                Some(()) => writes,
                None => return None,
            },
            None => match take_block(self.format, true, true, &padded_head(self.rest), &mut self.rest) {
                Some(Block::Writes(writes)) => writes,
                Some(Block::Other(op)) => return Some(op),
                None => return None,
            },
        };
        let Some((address, data, patches)) = writes.take(&mut self.rest) else { return None };
        if !writes.is_last() {
            self.group = Some(writes);
        }
        Some(Op::Write { address, data, patches })
    }

    /// The checks that the executor can do without, because a sequence has passed them.
    const fn is_sound(&self, op: &Op<'_>) -> bool {
        match *op {
            Op::Write { address, data, mut patches } => {
                let has_room = patches.is_empty() || data.len() <= MAX_SCRATCH_BYTES;
                while let Some(patch) = patches.pop() {
                    if !patch.fits(data.len()) {
                        return false;
                    }
                }
                has_room && (self.address_bits() > 8 || address <= 0xFF)
            }
            Op::Read(read) => read.mask.len() <= MAX_SCRATCH_BYTES,
            Op::End { .. } => self.rest.is_empty(),
            _ => true,
        }
    }
}

/// Padding lets the ops just before a cut be read, so that the error names the one that is cut.
const fn padded_head(bytes: &[u8]) -> Head {
    let mut head = [0; _];
    copy_bytes(&mut head, bytes);
    head
}

impl<'a> Iterator for Decoder<'a> {
    type Item = Result<Op<'a>, SequenceError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_checked()
    }
}

impl core::iter::FusedIterator for Decoder<'_> {}

impl ChipInfo<'_> {
    /// The header of this chip's sequences, but for the bit that says one burns NVM.
    pub(crate) const fn bytecode_header(&self) -> [u8; HEADER_BYTES] {
        let wide = if self.address_bits > 8 { WIDE_ADDRESS } else { 0 };
        let any_write_timer = match self.any_write_timer() {
            Some(timer) => timer as u8,
            None => NO_TIMER,
        };
        [VERSION | wide | (self.word_bytes() as u8).wrapping_sub(1) & WORD_MASK, any_write_timer]
    }
}
