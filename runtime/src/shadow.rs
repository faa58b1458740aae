//! An opt-in record of what was written, for `modify` without reading and for `replay`.
//!
//! It is a log in the order of writing, in which a command's latest write replaces its earlier
//! one. Page selects, keys, resets, streams and NVM burns are left out.

use core::cell::Cell;

use crate::ErrorKind;
use crate::info::{ChipInfo, CommandInfo, Flags, NO_PAGE, Target};
use crate::source::{FromBus, NotNeeded};

/// A device's [`Shadow`], or [`NoShadow`]. It cannot be implemented elsewhere.
pub trait Store {
    /// Where `modify` finds the present bytes of a command whose access is `A`.
    #[doc(hidden)]
    type Source<A>;

    #[doc(hidden)]
    const PRESENT: bool;

    #[doc(hidden)]
    fn log(&mut self) -> Option<Log<'_>>;
}

/// The lack of a shadow. It takes no room, and `modify` reads the chip.
#[derive(Clone, Copy, Debug)]
pub struct NoShadow;

impl Store for NoShadow {
    type Source<A> = FromBus<A>;
    const PRESENT: bool = false;

    #[inline(always)]
    fn log(&mut self) -> Option<Log<'_>> {
        None
    }
}

/// A shadow of `N` bytes. Each command written takes its own bytes and 8 more.
#[derive(Clone, Debug)]
pub struct Shadow<const N: usize> {
    bytes: [u8; N],
    used: usize,
}

impl<const N: usize> Shadow<N> {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; N], used: 0 }
    }
}

impl<const N: usize> Store for Shadow<N> {
    type Source<A> = NotNeeded;
    const PRESENT: bool = true;

    fn log(&mut self) -> Option<Log<'_>> {
        Some(Log { bytes: &mut self.bytes, used: &mut self.used })
    }
}

const HEADER_BYTES: usize = 8;

/// How an entry's bytes stand to the chip's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// The chip has them.
    Written,
    /// They were read from the chip, so they are not replayed.
    Read,
    /// A hardware reset has undone them.
    Undone,
    /// The chip may have anything there, as after a software reset, which keeps some commands.
    Doubtful,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub(crate) page: u16,
    pub(crate) address: u16,
    /// The locks to open before replaying it.
    pub(crate) locks: u8,
    pub(crate) data: &'a [u8],
    status: Status,
}

impl Entry<'_> {
    pub(crate) fn size(&self) -> usize {
        HEADER_BYTES.saturating_add(self.data.len())
    }

    /// The byte that the entry has for byte `offset` of `target`.
    fn byte_for(&self, chip: &ChipInfo<'_>, target: &Target, offset: usize) -> Option<u8> {
        self.data.get(self.place_of(chip, target, offset)?).copied()
    }

    /// Where that byte is in its data.
    fn place_of(&self, chip: &ChipInfo<'_>, target: &Target, offset: usize) -> Option<usize> {
        if self.page != target.page && self.page != NO_PAGE && target.page != NO_PAGE {
            return None;
        }
        let start = |address: u16| usize::from(address).wrapping_mul(chip.word_bytes());
        let offset = if chip.auto_increment {
            start(target.address).wrapping_add(offset).checked_sub(start(self.address))?
        } else {
            (self.address == target.address).then_some(offset)?
        };
        (offset < self.data.len()).then_some(offset)
    }
}

/// The contents of a [`Shadow`] of any size.
#[doc(hidden)]
#[derive(Debug)]
pub struct Log<'a> {
    bytes: &'a mut [u8],
    used: &'a mut usize,
}

impl Log<'_> {
    /// Takes note of a write that is about to be sent, with the `locks` that it may need.
    pub(crate) fn note_write<E>(
        &mut self,
        chip: &ChipInfo<'_>,
        target: &Target,
        locks: u8,
        data: &[u8],
    ) -> Result<(), ErrorKind<E>> {
        if target.flags.has(Flags::RESETS) {
            self.restate(|status| if status == Status::Undone { status } else { Status::Doubtful });
            return Ok(());
        }
        if target.flags.has(Flags::STREAM.with(Flags::BURNS_NVM)) || chip.is_steered_by(&target.span(data.len())) {
            return Ok(());
        }
        let status = match target.flags.has(Flags::UNPLACED) {
            false => Status::Written,
            true if chip.has_manual_pages() => Status::Doubtful,
            // Replay could not put it back on the same page.
            true => return Err(ErrorKind::WrongPage),
        };
        let entry = Entry { page: target.page, address: target.address, locks, data, status };
        self.push(entry).ok_or(ErrorKind::ShadowFull)
    }

    /// Takes note of what a read found, if there is room.
    pub(crate) fn note_read(&mut self, target: &Target, data: &[u8]) {
        self.push(Entry { page: target.page, address: target.address, locks: 0, data, status: Status::Read });
    }

    /// The same for a command whose write-only bits must stay as they were written. It takes a copy of the bytes read.
    pub(crate) fn note_partial_read(
        &mut self,
        chip: &ChipInfo<'_>,
        command: &CommandInfo<'_>,
        data: &mut [u8],
        scratch: &mut [u8],
    ) {
        let known = self.recall(chip, &command.target, command.reset, scratch).map(|()| &*scratch);
        if command.bit_access.is_none_or(|bits| bits.restore(data, known)) {
            self.note_read(&command.target, data);
        }
    }

    /// Makes 0 of the bits of `commands` in which a 1 is an action, however they came to be written.
    pub(crate) fn clear_transient(&mut self, chip: &ChipInfo<'_>, commands: &[CommandInfo<'_>]) {
        for element in commands.iter().flat_map(|command| (0..usize::MAX).map_while(|index| command.at(index))) {
            for offset in 0..element.len {
                let mut start = 0;
                while let Some(entry) = self.entry_at(start) {
                    let (size, place) = (entry.size(), entry.place_of(chip, &element.target, offset));
                    if let Some(byte) = place.and_then(|place| self.bytes.get_mut(start + HEADER_BYTES + place)) {
                        *byte &= !element.transient_bits(offset);
                    }
                    start = start.saturating_add(size);
                }
            }
        }
    }

    pub(crate) fn note_hardware_reset(&mut self) {
        self.restate(|_| Status::Undone);
    }

    /// Fills `buffer` with the command's present bytes. Those never written have their `reset` value.
    pub(crate) fn recall(
        &self,
        chip: &ChipInfo<'_>,
        target: &Target,
        reset: Option<&[u8]>,
        buffer: &mut [u8],
    ) -> Option<()> {
        for (offset, byte) in buffer.iter_mut().enumerate() {
            let found = |entry: Entry<'_>| Some((entry.status, entry.byte_for(chip, target, offset)?));
            *byte = match self.entries().filter_map(found).last() {
                Some((Status::Written | Status::Read, byte)) => byte,
                Some((Status::Doubtful, _)) => return None,
                Some((Status::Undone, _)) | None => *reset?.get(offset)?,
            };
        }
        Some(())
    }

    /// Leaves only what is to be replayed.
    pub(crate) fn drop_reads(&mut self) {
        self.retain(|entry| entry.status != Status::Read);
    }

    /// Says that the entry at `offset` has been sent again.
    pub(crate) fn note_replayed(&mut self, offset: usize) {
        self.set_status(offset, Status::Written);
    }

    pub(crate) fn entry_at(&self, offset: usize) -> Option<Entry<'_>> {
        let (header, rest) = self.bytes.get(offset..*self.used)?.split_first_chunk::<HEADER_BYTES>()?;
        let [status, locks, page @ .., _, _, _, _] = *header;
        let [.., address_low, address_high, len_low, len_high] = *header;
        Some(Entry {
            page: u16::from_le_bytes(page),
            address: u16::from_le_bytes([address_low, address_high]),
            locks,
            data: rest.get(..usize::from(u16::from_le_bytes([len_low, len_high])))?,
            status: *[Status::Written, Status::Read, Status::Undone, Status::Doubtful].get(usize::from(status))?,
        })
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let mut offset = 0;
        core::iter::from_fn(move || {
            let entry = self.entry_at(offset)?;
            offset = offset.saturating_add(entry.size());
            Some(entry)
        })
    }

    /// Adds `new` at the end, in place of the entries that it covers. Without room, nothing changes.
    fn push(&mut self, new: Entry<'_>) -> Option<()> {
        let stays = |old: &Entry<'_>| {
            (old.page, old.address) != (new.page, new.address)
                || old.data.len() > new.data.len()
                || new.status == Status::Read && old.status != Status::Read
        };
        let len = u16::try_from(new.data.len()).ok()?;
        let end = self.entries().filter(stays).fold(new.size(), |sum, entry| sum.saturating_add(entry.size()));
        if end > self.bytes.len() {
            return None;
        }
        self.retain(stays);
        let header =
            [[new.status as u8, new.locks], new.page.to_le_bytes(), new.address.to_le_bytes(), len.to_le_bytes()];
        let bytes = header.as_flattened().iter().chain(new.data);
        for (slot, byte) in self.bytes.iter_mut().skip(*self.used).zip(bytes) {
            *slot = *byte;
        }
        *self.used = end;
        Some(())
    }

    fn retain(&mut self, keep: impl Fn(&Entry<'_>) -> bool) {
        let (mut from, mut to) = (0, 0);
        while let Some(entry) = self.entry_at(from) {
            let size = entry.size();
            if keep(&entry) {
                // `copy_within` would bring a panic with it.
                let cells = Cell::from_mut(&mut *self.bytes).as_slice_of_cells();
                for (slot, byte) in cells.iter().skip(to).zip(cells.iter().skip(from)).take(size) {
                    slot.set(byte.get());
                }
                to = size.saturating_add(to);
            }
            from = size.saturating_add(from);
        }
        *self.used = to;
    }

    fn restate(&mut self, change: impl Fn(Status) -> Status) {
        self.drop_reads();
        let mut offset = 0;
        while let Some(entry) = self.entry_at(offset) {
            let (size, status) = (entry.size(), change(entry.status));
            self.set_status(offset, status);
            offset = offset.saturating_add(size);
        }
    }

    fn set_status(&mut self, offset: usize, status: Status) {
        if let Some(byte) = self.bytes.get_mut(offset) {
            *byte = status as u8;
        }
    }
}
