//! What is known of the current page and the locks, and how to get from there to a command.
//!
//! Devices and the assembler share this, so a sequence sends what the same direct writes would.

use super::{ChipInfo, CommandInfo, Flags, Key, NO_PAGE, Span, Target, each, item, same_bytes};

/// What a driver may assume of the current page and the locks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Known {
    pub(crate) page: u16,
    /// One bit per lock that is certainly open.
    pub(crate) open: u8,
    /// How far the caller's own writes have got through a lock's keys: the lock in the top three
    /// bits, and the count below them.
    keys: u8,
}

impl Known {
    /// What is known at the start, and after a reset.
    pub const NOTHING: Self = Self::new(NO_PAGE, 0);

    /// On `page`, or on an unknown one for `FFFFh`, with one bit in `open` for each lock that is open.
    pub const fn new(page: u16, open: u8) -> Self {
        Self { page, open, keys: 0 }
    }

    /// The current page, if it is known.
    pub const fn page(self) -> Option<u16> {
        if self.page == NO_PAGE { None } else { Some(self.page) }
    }

    /// One bit for each lock that is certainly open.
    pub const fn open_locks(self) -> u8 {
        self.open
    }

    /// Whether a command can go out with no page switch or key before it.
    pub const fn is_ready_for(mut self, chip: &ChipInfo<'_>, command: &CommandInfo<'_>) -> bool {
        matches!(Route::new(command.target.page, command.target.lock).next(chip, &mut self), Move::Arrived)
    }

    /// What is known after a write on whichever page is current.
    #[must_use]
    pub const fn after_raw_write(self, chip: &ChipInfo<'_>, address: u16, data: &[u8]) -> Self {
        self.after_write(chip, &chip.identify(self.page, address, data), data)
    }

    #[inline(always)]
    pub(crate) const fn from_word(word: u32) -> Self {
        Self { page: word as u16, open: (word >> 16) as u8, keys: (word >> 24) as u8 }
    }

    #[inline(always)]
    pub(crate) const fn to_word(self) -> u32 {
        self.page as u32 | (self.open as u32) << 16 | (self.keys as u32) << 24
    }

    /// What is known once `data` has reached `target`.
    pub(crate) const fn after_write(mut self, chip: &ChipInfo<'_>, target: &Target, data: &[u8]) -> Self {
        if target.flags.has(Flags::RESETS) {
            return Self::NOTHING;
        }
        let span = target.span(data.len());
        match &chip.page_select {
            Some(select) if select.span().overlaps(&span, chip) => {
                let accepted = select.target.address == target.address && select.target.lock & !self.open == 0;
                self.page = if accepted { select.decode(data) } else { NO_PAGE };
            }
            None if target.flags.has(Flags::RAW) => self.page = NO_PAGE,
            _ => {}
        }
        let progress = self.keys;
        self.keys = 0;
        let mut lock = 0u8;
        each!(keys in chip.locks => {
            let bit = 1u8.unbounded_shl(lock as u32);
            let mut sent = if progress >> 5 == lock { progress & 0x1F } else { 0 };
            // A write that is not the next key may be the first again.
            if keys.len() > 1 && !matches!(item(keys, sent as usize), Some(key) if is_key(key, target, data)) {
                sent = 0;
            }
            if closes(keys, chip, &span, target, data) {
                self.open &= !bit;
            } else if let Some(key) = item(keys, sent as usize)
                && is_key(key, target, data)
                && (key.target.page == NO_PAGE || key.target.page == target.page)
                && key.target.lock & !(self.open | bit) == 0
            {
                if sent as usize + 1 == keys.len() {
                    self.open |= bit;
                } else {
                    self.keys = lock << 5 | (sent + 1) & 0x1F;
                }
            }
            lock = lock.wrapping_add(1);
        });
        self
    }
}

const fn is_key(key: &Key<'_>, target: &Target, data: &[u8]) -> bool {
    key.target.address == target.address && same_bytes(key.data, data)
}

/// Whether a write gives an unlocking command any data but a key's.
const fn closes(keys: &[Key<'_>], chip: &ChipInfo<'_>, span: &Span, target: &Target, data: &[u8]) -> bool {
    let mut touched = false;
    each!(key in keys => {
        if key.span().overlaps(span, chip) {
            if is_key(key, target, data) {
                return false;
            }
            touched = true;
        }
    });
    touched
}

/// The next thing to do on the way to a command.
pub(crate) enum Move<'a> {
    SelectPage(u16),
    SendKey(&'a Key<'a>),
    Arrived,
    /// The chip's locks and page select undo one another.
    Stuck,
}

/// The page switches and unlocks that a command needs, one at a time.
pub(crate) struct Route<'a> {
    page: u16,
    lock: u8,
    /// The lock being opened, and its keys that are still to send.
    opening: u8,
    keys: &'a [Key<'a>],
    /// The page just asked for, which is taken as selected.
    selected: u16,
    /// Each pass opens a lock or selects a page, so a few are enough unless they undo one another.
    passes_left: u8,
}

impl<'a> Route<'a> {
    /// The way to `page`, with the locks in the mask `lock` open.
    pub(crate) const fn new(page: u16, lock: u8) -> Self {
        Self { page, lock, opening: 0, keys: &[], selected: NO_PAGE, passes_left: 32 }
    }

    /// Call this again, with `known` brought up to date, after making each move.
    pub(crate) const fn next(&mut self, chip: &ChipInfo<'a>, known: &mut Known) -> Move<'a> {
        if self.selected != NO_PAGE {
            known.page = self.selected;
            self.selected = NO_PAGE;
        }
        loop {
            if let [key, rest @ ..] = self.keys {
                if is_elsewhere(key.target.page, known) {
                    self.selected = key.target.page;
                    return Move::SelectPage(key.target.page);
                }
                self.keys = rest;
                return Move::SendKey(key);
            }
            known.open |= self.opening;
            let closed = (self.lock | select_lock(chip, self.page, known)) & !known.open;
            if (chip.locks.is_empty() || closed == 0) && !is_elsewhere(self.page, known) {
                return Move::Arrived;
            }
            let Some(passes_left) = self.passes_left.checked_sub(1) else { return Move::Stuck };
            self.passes_left = passes_left;
            if chip.locks.is_empty() || closed == 0 {
                (self.opening, self.selected) = (0, self.page);
                return Move::SelectPage(self.page);
            }
            (self.opening, self.keys) = first_to_open(chip, closed, known);
        }
    }
}

const fn is_elsewhere(page: u16, known: &Known) -> bool {
    page != NO_PAGE && page != known.page
}

/// The lock that must be open to get to `page`.
const fn select_lock(chip: &ChipInfo<'_>, page: u16, known: &Known) -> u8 {
    match &chip.page_select {
        Some(select) if is_elsewhere(page, known) => select.target.lock,
        _ => 0,
    }
}

/// One of the `closed` locks, or a lock that guards its keys, and the keys of that one.
const fn first_to_open<'a>(chip: &ChipInfo<'a>, mut closed: u8, known: &Known) -> (u8, &'a [Key<'a>]) {
    let mut seen = known.open;
    loop {
        let bit = closed & closed.wrapping_neg();
        let Some(&keys) = item(chip.locks, bit.trailing_zeros() as usize) else { return (0, &[]) };
        seen |= bit;
        closed = 0;
        each!(key in keys => {
            closed |= (key.target.lock | select_lock(chip, key.target.page, known)) & !seen;
        });
        if closed == 0 {
            return (bit, keys);
        }
    }
}
