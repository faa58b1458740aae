//! Turns ops into bytes, and joins writes into runs and lists.

use super::Patch;
use super::format::*;
use crate::info::{ChipInfo, copy_bytes, each, item_mut};

/// Bytes past the end of the buffer are only counted.
#[derive(Debug)]
pub(super) struct Encoder<'a> {
    buffer: &'a mut [u8],
    pub(super) len: usize,
    /// The header's first byte.
    format: u8,
    group: Option<Group>,
}

/// The last op, when it wrote single words that a next write could join.
#[derive(Clone, Copy, Debug)]
struct Group {
    offset: usize,
    /// Its opcode as a run or a list. A lone write counts as a run of one.
    opcode: u8,
    last_address: u16,
}

impl Group {
    /// Its opcode once it has a write to `address` too, if it can take that.
    ///
    /// A list ends where addresses become consecutive, since a run takes half the room.
    const fn joined_by(&self, address: u16) -> Option<u8> {
        let is_next = self.last_address as u32 + 1 == address as u32;
        match (self.opcode, is_next) {
            (RUN, false) => Some(LIST + 1),
            (RUN..LIST, true) if self.opcode + 1 < LIST => Some(self.opcode + 1),
            (LIST.., false) if self.opcode + 1 < END => Some(self.opcode + 1),
            _ => None,
        }
    }
}

impl<'a> Encoder<'a> {
    pub(super) const fn new(chip: &ChipInfo<'_>, buffer: &'a mut [u8]) -> Self {
        let header @ [format, _] = chip.bytecode_header();
        let mut encoder = Self { buffer, len: 0, format, group: None };
        encoder.bytes(&header);
        encoder
    }

    pub(super) const fn overflowed(&self) -> bool {
        self.len > self.buffer.len()
    }

    pub(super) const fn mark_as_burning(&mut self) {
        self.overwrite(0, self.format | BURNS_NVM);
    }

    /// An op from `END` up, with its two operands.
    pub(super) const fn op(&mut self, opcode: u8, small: u8, large: u32) {
        self.group = None;
        self.bytes(&[opcode, small]);
        self.bytes(&large.to_le_bytes());
    }

    pub(super) const fn write(&mut self, address: u16, data: &[u8], patches: &[Patch]) {
        let is_one_word = data.len() == (self.format & WORD_MASK) as usize + 1;
        match self.group {
            _ if !patches.is_empty() || data.len() >= RUN as usize => {
                self.op(LONG_WRITE, patches.len() as u8, data.len() as u32);
                self.address(address);
            }
            Some(group) if is_one_word && let Some(opcode) = group.joined_by(address) => {
                self.overwrite(group.offset, opcode);
                self.group = Some(Group { offset: group.offset, opcode, last_address: address });
                if opcode >= LIST {
                    self.address(address);
                }
            }
            _ => {
                let lone = Group { offset: self.len, opcode: RUN, last_address: address };
                self.group = if is_one_word { Some(lone) } else { None };
                self.bytes(&[data.len() as u8]);
                self.address(address);
            }
        }
        self.bytes(data);
        each!(patch in patches => {
            self.bytes(&patch.to_bytes());
        });
    }

    pub(super) const fn address(&mut self, address: u16) {
        let [high, low] = address.to_be_bytes();
        if self.format & WIDE_ADDRESS != 0 {
            self.bytes(&[high]);
        }
        self.bytes(&[low]);
    }

    pub(super) const fn bytes(&mut self, bytes: &[u8]) {
        if let Some((_, free)) = self.buffer.split_at_mut_checked(self.len) {
            copy_bytes(free, bytes);
        }
        self.len = self.len.saturating_add(bytes.len());
    }

    const fn overwrite(&mut self, offset: usize, value: u8) {
        if let Some(byte) = item_mut(self.buffer, offset) {
            *byte = value;
        }
    }
}
