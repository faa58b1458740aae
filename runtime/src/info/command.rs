//! The description of one command, or of a value that spans several.

use super::{BitAccess, ChipInfo, NO_PAGE, Span, each, item};
use crate::bus::BusKind;

/// Masks and values, of which a write must match one to start a reset. If there are none, any write does.
pub(crate) type ResetPatterns<'a> = &'a [(&'a [u8], &'a [u8])];

/// What the runtime knows about a command.
#[derive(Clone, Copy, Debug)]
pub struct CommandInfo<'a> {
    pub(crate) target: Target,
    pub(crate) len: usize,
    pub(crate) min_rows: Option<usize>,
    count: u16,
    stride: u16,
    page_count: u16,
    /// For an array that is not evenly spaced, each address on a page.
    addresses: &'a [u16],
    /// The bytes that a read sends first.
    pub(crate) request: usize,
    pub(crate) fifo: u16,
    pub(crate) read_dummy: &'a [(BusKind, u8)],
    pub(crate) reset: Option<&'a [u8]>,
    pub(crate) resets_when: ResetPatterns<'a>,
    pub(crate) write_one_to_clear: &'a [u8],
    pub(crate) bit_access: Option<&'a BitAccess<'a>>,
    pub(crate) parts: &'a [CommandInfo<'a>],
    pub(crate) neighbours: &'a [u8],
}

impl<'a> CommandInfo<'a> {
    /// A command at `address`, on every page, whose rows take `len` bytes.
    pub const fn new(address: u16, len: usize) -> Self {
        Self {
            target: Target { address, page: NO_PAGE, lock: 0, flags: Flags::NONE, wait_us: 0 },
            len,
            min_rows: None,
            count: 1,
            stride: 1,
            page_count: 1,
            addresses: &[],
            request: 0,
            fifo: 0,
            read_dummy: &[],
            reset: None,
            resets_when: &[],
            write_one_to_clear: &[],
            bit_access: None,
            parts: &[],
            neighbours: &[],
        }
    }

    /// A value that spans `commands`. Its bytes are theirs, in the order of writing.
    pub const fn value(commands: &'a [CommandInfo<'a>]) -> Self {
        let mut value = Self::new(0, 0);
        each!(command in commands => {
            value.len = value.len.saturating_add(command.len);
        });
        value.parts = commands;
        value
    }

    /// For a value: the bits of its bytes that belong to other fields, which a write must keep.
    #[must_use]
    pub const fn with_neighbours(mut self, mask: &'a [u8]) -> Self {
        self.neighbours = mask;
        self
    }

    /// The number of its page, or of its first page. Page numbers are below `FFFEh`.
    #[must_use]
    pub const fn with_page(mut self, number: u16) -> Self {
        self.target.page = number;
        self
    }

    /// How many pages in a row have it. An index runs on from one page into the next.
    #[must_use]
    pub const fn with_page_count(mut self, count: u16) -> Self {
        self.page_count = count;
        self
    }

    /// Makes it an array of `count` commands per page, `stride` addresses apart.
    #[must_use]
    pub const fn with_count(mut self, count: u16, stride: u16) -> Self {
        self.count = count;
        self.stride = stride;
        self
    }

    /// Makes it an array with these addresses on each page.
    #[must_use]
    pub const fn with_addresses(mut self, addresses: &'a [u16]) -> Self {
        (self.count, self.addresses) = (addresses.len() as u16, addresses);
        self
    }

    /// Says that a read sends this many of its bytes, before the reply.
    #[must_use]
    pub const fn with_request(mut self, len: usize) -> Self {
        self.request = len;
        self
    }

    /// Says that one read can go through its rows this many times.
    #[must_use]
    pub const fn with_fifo(mut self, entries: u16) -> Self {
        self.fifo = entries;
        self
    }

    /// The lock that guards it, by its position in the chip's locks, from 0 to 7.
    #[must_use]
    pub const fn with_lock(mut self, index: u8) -> Self {
        self.target.lock = 1u8.unbounded_shl(index as u32);
        self
    }

    /// The time to leave before the next command.
    #[must_use]
    pub const fn with_wait_us(mut self, us: u32) -> Self {
        self.target.wait_us = us;
        self
    }

    /// Says that the rows after this many are optional.
    #[must_use]
    pub const fn with_min_rows(mut self, rows: usize) -> Self {
        self.min_rows = Some(rows);
        self
    }

    /// Dummy cycles for the buses on which they differ from the bus's own.
    #[must_use]
    pub const fn with_read_dummy(mut self, cycles: &'a [(BusKind, u8)]) -> Self {
        self.read_dummy = cycles;
        self
    }

    /// Its bytes after a hardware reset, where every bit is known.
    #[must_use]
    pub const fn with_reset(mut self, bytes: &'a [u8]) -> Self {
        self.reset = Some(bytes);
        self
    }

    /// The bits of its bytes that a 1 clears.
    #[must_use]
    pub const fn with_write_one_to_clear(mut self, mask: &'a [u8]) -> Self {
        self.write_one_to_clear = mask;
        self
    }

    /// Its other bits that cannot simply be read and written back.
    #[must_use]
    pub const fn with_bit_access(mut self, bits: &'a BitAccess<'a>) -> Self {
        self.bit_access = Some(bits);
        self
    }

    /// Says that a write starts a reset of any kind, or may do so.
    #[must_use]
    pub const fn resets(self) -> Self {
        self.flagged(Flags::RESETS)
    }

    /// For a command that [`resets`](Self::resets): masks and values, of which its bytes must match one to do so.
    #[must_use]
    pub const fn with_resets_when(mut self, patterns: &'a [(&'a [u8], &'a [u8])]) -> Self {
        self.resets_when = patterns;
        self
    }

    /// Says that a write burns non-volatile memory.
    #[must_use]
    pub const fn burns_nvm(self) -> Self {
        self.flagged(Flags::BURNS_NVM)
    }

    /// Says that any amount of data follows the rows.
    #[must_use]
    pub const fn stream(self) -> Self {
        self.flagged(Flags::STREAM)
    }

    /// Says that it is the status word, which is read with no address.
    #[must_use]
    pub const fn status(self) -> Self {
        self.flagged(Flags::STATUS)
    }

    /// One element of an array, or `None` past its end. Any other command is its own element 0.
    #[inline(always)]
    pub const fn at(mut self, index: usize) -> Option<Self> {
        let count = self.count as usize;
        let (Some(page), Some(slot)) = (index.checked_div(count), index.checked_rem(count)) else {
            return None;
        };
        if page >= self.page_count as usize {
            return None;
        }
        self.target.page = self.target.page.saturating_add(page as u16);
        self.target.address = match item(self.addresses, slot) {
            Some(address) => *address,
            None => self.target.address.wrapping_add((slot as u16).wrapping_mul(self.stride)),
        };
        (self.count, self.page_count, self.addresses) = (1, 1, &[]);
        Some(self)
    }

    /// The commands that it is made of: a value's parts, or itself.
    pub(crate) const fn command_count(&self) -> usize {
        if self.parts.is_empty() { 1 } else { self.parts.len() }
    }

    pub(crate) const fn is_stream(&self) -> bool {
        self.target.flags.has(Flags::STREAM)
    }

    pub(crate) const fn is_array(&self) -> bool {
        self.count != 1 || self.page_count != 1
    }

    /// Where a write of `data` goes, and what it does.
    #[inline(always)]
    pub(crate) const fn target_of(&self, data: &[u8]) -> Target {
        self.target.for_data(self.resets_when, data)
    }

    /// For a value: whether the bytes of one of its commands decide on a reset.
    pub(crate) const fn has_part_with_resets_when(&self) -> bool {
        each!(command in self.parts => {
            if !command.resets_when.is_empty() {
                return true;
            }
        });
        false
    }

    /// Whether a write may have `len` bytes.
    pub(crate) const fn takes(&self, len: usize, chip: &ChipInfo<'_>) -> bool {
        if len >= self.len {
            return len == self.len || self.target.flags.has(Flags::STREAM);
        }
        matches!(self.min_rows, Some(rows) if len >= rows.saturating_mul(chip.word_bytes())) && chip.can_carry(0, len)
    }

    pub(crate) const fn span(&self) -> Span {
        let (mut first, mut last) = (self.target, self.target.address);
        if self.addresses.is_empty() {
            last = last.saturating_add(self.count.saturating_sub(1).saturating_mul(self.stride));
        }
        each!(&address in self.addresses => {
            first.address = if address < first.address { address } else { first.address };
            last = if address > last { address } else { last };
        });
        first.span(self.len).extended(self.page_count.saturating_sub(1), last - first.address)
    }

    #[inline(always)]
    pub(crate) const fn dummy_on(&self, bus: BusKind) -> Option<u8> {
        each!(&(kind, cycles) in self.read_dummy => {
            if kind as u8 == bus as u8 {
                return Some(cycles);
            }
        });
        None
    }

    const fn flagged(mut self, flags: Flags) -> Self {
        self.target.flags = self.target.flags.with(flags);
        self
    }
}

/// The part of a description that every transfer needs, small enough to keep in flash.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) address: u16,
    pub(crate) page: u16,
    /// One bit per lock.
    pub(crate) lock: u8,
    pub(crate) flags: Flags,
    pub(crate) wait_us: u32,
}

impl Target {
    /// Drops the reset that a command can start, if `data` does not start it.
    #[inline(always)]
    pub(crate) const fn for_data(mut self, resets_when: ResetPatterns<'_>, data: &[u8]) -> Self {
        if !resets_when.is_empty() && !may_reset(resets_when, 0, data) {
            self.flags = self.flags.without(Flags::RESETS);
        }
        self
    }

    pub(crate) const fn span(&self, len: usize) -> Span {
        Span::new(self.page, self.address, len)
    }
}

/// Whether a write may start a reset, when `data` is the command's bytes from `offset` on.
pub(crate) const fn may_reset(resets_when: ResetPatterns<'_>, offset: usize, data: &[u8]) -> bool {
    each!(&(mask, value) in resets_when => {
        let (mut at, mut differences) = (offset, 0);
        each!(byte in data => {
            if let (Some(mask), Some(value)) = (item(mask, at), item(value, at)) {
                differences |= (*byte ^ *value) & *mask;
            }
            at = at.wrapping_add(1);
        });
        if differences == 0 {
            return true;
        }
    });
    resets_when.is_empty()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags(u8);

impl Flags {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const RESETS: Self = Self(1);
    pub(crate) const BURNS_NVM: Self = Self(2);
    pub(crate) const STREAM: Self = Self(4);
    pub(crate) const STATUS: Self = Self(8);
    /// Not a typed command, so it could be an undocumented page select.
    pub(crate) const RAW: Self = Self(16);
    /// Its page is unknown, as opposed to its being on every page.
    pub(crate) const UNPLACED: Self = Self(32);

    pub(crate) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) const fn has(self, any_of: Self) -> bool {
        self.0 & any_of.0 != 0
    }
}

/// The bytes of a command: `[u8; N]`.
pub trait Bytes: Copy + AsRef<[u8]> + AsMut<[u8]> {
    /// All zeros.
    const ZEROS: Self;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZEROS: Self = [0; N];
}
