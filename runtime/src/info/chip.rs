//! The description of a chip: its pages, locks and waits.

use super::{CommandInfo, Flags, NO_PAGE, ResetPatterns, Span, Target};
use super::{copy_bytes, each, item, item_mut, max, may_reset, same_bytes};
use crate::bus::BusKind;
use crate::frame::carry::{AsyncCarry, Carry};

/// What the runtime knows about a chip.
#[derive(Clone, Copy, Debug)]
pub struct ChipInfo<'a> {
    pub(crate) address_bits: u8,
    pub(crate) word: u8,
    pub(crate) auto_increment: bool,
    pub(crate) has_pages: bool,
    pub(crate) page_select: Option<PageSelect<'a>>,
    pub(crate) locks: &'a [&'a [Key<'a>]],
    pub(crate) reset_pulse_us: Option<u32>,
    reset_wait_us: u32,
    pub(crate) timers: &'a [Timer<'a>],
    notable: &'a [Notable<'a>],
    pub(super) frames: &'a [crate::frame::Frames<'a>],
    /// The low bits of an address that are the datasheet's own, and the table of the rest.
    pub(super) segments: (u8, &'a [u32]),
}

impl<'a> ChipInfo<'a> {
    /// A chip whose addresses have 8 or 16 bits, and whose parameters have 8, 16, 24 or 32.
    pub const fn new(address_bits: u8, word: u8) -> Self {
        Self {
            address_bits,
            word,
            auto_increment: false,
            has_pages: false,
            page_select: None,
            locks: &[],
            reset_pulse_us: None,
            reset_wait_us: 0,
            timers: &[],
            notable: &[],
            frames: &[],
            segments: (0, &[]),
        }
    }

    /// Says that a command's rows sit at consecutive addresses.
    #[must_use]
    pub const fn auto_increment(mut self) -> Self {
        self.auto_increment = true;
        self
    }

    /// Says that the chip has pages, and how one is selected if the spec knows.
    #[must_use]
    pub const fn with_pages(mut self, select: Option<PageSelect<'a>>) -> Self {
        self.has_pages = true;
        self.page_select = select;
        self
    }

    /// Up to 8 locks, each as the writes that open it.
    #[must_use]
    pub const fn with_locks(mut self, locks: &'a [&'a [Key<'a>]]) -> Self {
        self.locks = locks;
        self
    }

    /// The pulse on the reset pin, and the wait after it.
    #[must_use]
    pub const fn with_reset_us(mut self, pulse: u32, wait: u32) -> Self {
        self.reset_pulse_us = Some(pulse);
        self.reset_wait_us = wait;
        self
    }

    /// The spec's `waits`, grouped by their `after`. Bytecode names a timer by its position here.
    #[must_use]
    pub const fn with_timers(mut self, timers: &'a [Timer<'a>]) -> Self {
        self.timers = timers;
        self
    }

    /// The commands that a raw write must be recognised as: each that has `wait`, `resets`,
    /// `burns_nvm` or `stream`, and on a chip with pages, each that is on every page.
    #[must_use]
    pub const fn with_notable(mut self, commands: &'a [Notable<'a>]) -> Self {
        self.notable = commands;
        self
    }

    /// The length of [`Chip::State`](crate::Chip::State).
    pub const fn state_words(&self) -> usize {
        let mut has_waits = !self.timers.is_empty() || self.reset_wait_us > 0;
        each!(command in self.notable => {
            has_waits |= command.wait_us > 0;
        });
        if has_waits {
            super::FIRST_TIMER.saturating_add(self.timers.len())
        } else {
            (self.has_pages || !self.locks.is_empty()) as usize
        }
    }

    pub(crate) const fn word_bytes(&self) -> usize {
        self.word as usize / 8
    }

    /// Whether the chip has pages that the runtime cannot switch.
    pub(crate) const fn has_manual_pages(&self) -> bool {
        self.has_pages && self.page_select.is_none()
    }

    /// Whether a raw transfer has an address that fits, and whole words.
    pub(crate) const fn can_carry(&self, address: u16, len: usize) -> bool {
        (self.address_bits > 8 || address <= 0xFF) && matches!(len.checked_rem(self.word_bytes()), Some(0))
    }

    /// What a raw transfer does, or on an unknown page, all that it might do.
    pub(crate) const fn identify(&self, page: u16, address: u16, data: &[u8]) -> Target {
        let span = Span::new(page, address, data.len());
        let mut target = Target { address, page, lock: 0, flags: Flags::NONE, wait_us: 0 };
        let mut on_every_page = !self.has_pages;
        each!(command in self.notable => {
            if command.span.overlaps(&span, self) {
                target.flags = target.flags.with(command.flags_of(self, address, data));
                target.wait_us = max(target.wait_us, command.wait_us);
                on_every_page |= command.span.is_on_every_page();
            }
        });
        if on_every_page {
            target.page = NO_PAGE;
        } else if page == NO_PAGE {
            target.flags = target.flags.with(Flags::UNPLACED);
        }
        target
    }

    /// The time to leave between `action` and any command, given the command's own `wait`.
    pub(crate) const fn wait_after(&self, action: &Action, own_us: u32) -> u32 {
        let mut us = if matches!(action, Action::Reset) { self.reset_wait_us } else { own_us };
        each!(timer in self.timers => {
            if timer.is_started_by(action, self) {
                each!(&(before, wait) in timer.waits => {
                    if matches!(before.0, Moment::Any) {
                        us = max(us, wait);
                    }
                });
            }
        });
        us
    }

    /// Whether a write may select a page, or open or close a lock.
    pub(crate) const fn is_steered_by(&self, span: &Span) -> bool {
        if let Some(select) = &self.page_select
            && select.span().overlaps(span, self)
        {
            return true;
        }
        each!(keys in self.locks => {
            each!(key in keys => {
                if key.span().overlaps(span, self) {
                    return true;
                }
            });
        });
        false
    }

    /// Whether an access to `later` must wait for one to `earlier`.
    pub(crate) const fn has_wait_between(
        &self,
        earlier: &CommandInfo<'_>,
        later: &CommandInfo<'_>,
        writes: bool,
    ) -> bool {
        let (earlier, later) = match writes {
            true => (Action::Write(earlier.span()), Action::Write(later.span())),
            false => (Action::Read(earlier.span()), Action::Read(later.span())),
        };
        each!(timer in self.timers => {
            if timer.is_started_by(&earlier, self) && timer.needed_by(&later, self) > 0 {
                return true;
            }
        });
        false
    }

    /// Whether writing the command needs nothing before it and changes nothing that is tracked.
    pub(crate) const fn is_plain(&self, command: &CommandInfo<'_>) -> bool {
        let (target, action) = (&command.target, Action::Write(command.span()));
        each!(timer in self.timers => {
            if timer.is_started_by(&action, self) || timer.needed_by(&action, self) > 0 {
                return false;
            }
        });
        command.parts.is_empty()
            && target.page == NO_PAGE
            && target.lock == 0
            && target.wait_us == 0
            && !target.flags.has(Flags::RESETS)
            && !self.is_steered_by(&command.span())
    }

    /// Whether `action` starts a timer.
    pub(crate) const fn is_timed_from(&self, action: &Action) -> bool {
        each!(timer in self.timers => {
            if timer.is_started_by(action, self) {
                return true;
            }
        });
        false
    }

    /// The most of `limit` bytes that are whole pixels of 2, 3 or 4 bytes, or failing that, whole words.
    pub(crate) const fn whole_part_of(&self, limit: usize) -> usize {
        match limit.checked_rem(if limit < 12 { self.word_bytes() } else { 12 }) {
            Some(spare) => limit - spare,
            None => 0,
        }
    }

    /// The timer that every write restarts.
    pub(crate) const fn any_write_timer(&self) -> Option<usize> {
        let mut index = 0;
        while let Some(timer) = item(self.timers, index) {
            if timer.follows_any_write() {
                return Some(index);
            }
            index += 1;
        }
        None
    }
}

/// The command that selects a page.
#[derive(Clone, Copy, Debug)]
pub struct PageSelect<'a> {
    pub(crate) target: Target,
    bytes: &'a [u8],
    number: &'a [u16],
    ignored: &'a [u8],
    pub(crate) kept: &'a [u8],
    read_dummy: &'a [(BusKind, u8)],
}

impl<'a> PageSelect<'a> {
    /// The most bytes that the command may have.
    pub const MAX_BYTES: usize = 16;

    /// `bytes` select page 0, and `number` has the position of each bit of the page number, lowest
    /// first. A position is 8 times the byte's offset, plus the bit's number in it.
    pub const fn new(command: CommandInfo<'_>, bytes: &'a [u8], number: &'a [u16]) -> Self {
        Self { target: command.target, bytes, number, ignored: &[], kept: &[], read_dummy: &[] }
    }

    /// The bits of its bytes that do not matter.
    #[must_use]
    pub const fn with_ignored(mut self, mask: &'a [u8]) -> Self {
        self.ignored = mask;
        self
    }

    /// Says that other things share `command`. A switch then reads it, and keeps the bits in the mask `kept`.
    #[must_use]
    pub const fn sharing(mut self, command: CommandInfo<'a>, kept: &'a [u8]) -> Self {
        (self.kept, self.read_dummy) = (kept, command.read_dummy);
        self
    }

    pub(crate) const fn dummy_on(&self, bus: BusKind) -> Option<u8> {
        CommandInfo::new(0, 0).with_read_dummy(self.read_dummy).dummy_on(bus)
    }

    pub(crate) const fn span(&self) -> Span {
        self.target.span(self.bytes.len())
    }

    /// The bytes that select `page`, or `None` if its number does not fit.
    pub(crate) const fn encode<'b>(&self, page: u16, buffer: &'b mut [u8; PageSelect::MAX_BYTES]) -> Option<&'b [u8]> {
        let Some((bytes, _)) = buffer.split_at_mut_checked(self.bytes.len()) else { return None };
        copy_bytes(bytes, self.bytes);
        let mut rest = page;
        each!(&position in self.number => {
            if let Some(byte) = item_mut(bytes, position as usize / 8) {
                *byte |= (rest as u8 & 1) << (position % 8);
            }
            rest >>= 1;
        });
        if rest == 0 && page != NO_PAGE { Some(bytes) } else { None }
    }

    /// The page that `data` selects, which is unknown unless the key is right.
    pub(crate) const fn decode(&self, data: &[u8]) -> u16 {
        let (mut page, mut weight) = (0, 1u16);
        each!(&position in self.number => {
            if let Some(byte) = item(data, position as usize / 8)
                && *byte >> (position % 8) & 1 == 1
            {
                page |= weight;
            }
            weight <<= 1;
        });
        match self.encode(page, &mut [0; PageSelect::MAX_BYTES]) {
            Some(bytes) if self.ignored.is_empty() && same_bytes(bytes, data) => page,
            Some(bytes) if !self.ignored.is_empty() && same_but_for(self.ignored, bytes, data) => page,
            _ => NO_PAGE,
        }
    }
}

const fn same_but_for(mut ignored: &[u8], mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([mask, masks @ ..], [x, a_tail @ ..], [y, b_tail @ ..]) = (ignored, a, b)
        && (*x ^ *y) & !*mask == 0
    {
        (ignored, a, b) = (masks, a_tail, b_tail);
    }
    a.is_empty() && b.is_empty()
}

/// One of the writes that open a lock.
#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    pub(crate) target: Target,
    pub(crate) data: &'a [u8],
}

impl<'a> Key<'a> {
    /// A write of `data` to `command`.
    pub const fn new(command: CommandInfo<'_>, data: &'a [u8]) -> Self {
        Self { target: command.target, data }
    }

    pub(crate) const fn span(&self) -> Span {
        self.target.span(self.data.len())
    }
}

/// A command that a raw write must be recognised as. See [`ChipInfo::with_notable`].
#[derive(Clone, Copy, Debug)]
pub struct Notable<'a> {
    span: Span,
    flags: Flags,
    wait_us: u32,
    resets_when: ResetPatterns<'a>,
}

impl<'a> Notable<'a> {
    /// Keeps what matters of `command`.
    pub const fn new(command: CommandInfo<'a>) -> Self {
        let CommandInfo { target: Target { flags, wait_us, .. }, resets_when, .. } = command;
        Self { span: command.span(), flags, wait_us, resets_when }
    }

    /// What a write that touches the command does. With `auto_increment`, it may start before or within it.
    const fn flags_of(&self, chip: &ChipInfo<'_>, address: u16, data: &[u8]) -> Flags {
        let Some(own) = self.span.only_address() else { return self.flags };
        let before = (own.saturating_sub(address) as usize).wrapping_mul(chip.word_bytes());
        let offset = (address.saturating_sub(own) as usize).wrapping_mul(chip.word_bytes());
        match data.split_at_checked(before) {
            Some((_, data)) if !may_reset(self.resets_when, offset, data) => self.flags.without(Flags::RESETS),
            _ => self.flags,
        }
    }
}

/// One end of a wait.
#[derive(Clone, Copy, Debug)]
pub struct Event(Moment);

#[derive(Clone, Copy, Debug)]
enum Moment {
    Reset,
    Any,
    Command(Span),
}

impl Event {
    /// The reset pin.
    pub const RESET: Self = Self(Moment::Reset);
    /// After any write, or before any command.
    pub const ANY: Self = Self(Moment::Any);

    /// A command, or any element of an array.
    pub const fn command(command: CommandInfo<'_>) -> Self {
        Self(Moment::Command(command.span()))
    }

    const fn address_bits(&self, chip: &ChipInfo<'_>) -> u64 {
        if let Moment::Command(command) = &self.0 { command.address_bits(chip) } else { 0 }
    }

    const fn names(&self, action: &Action, chip: &ChipInfo<'_>) -> bool {
        match (&self.0, action) {
            (Moment::Reset, Action::Reset) => true,
            (Moment::Command(command), Action::Write(span) | Action::Read(span)) => command.overlaps(span, chip),
            _ => false,
        }
    }
}

/// Something done to the chip.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    Reset,
    Write(Span),
    Read(Span),
}

/// All the waits that one event starts.
#[derive(Clone, Copy, Debug)]
pub struct Timer<'a> {
    after: Event,
    waits: &'a [(Event, u32)],
}

impl<'a> Timer<'a> {
    /// Each of `waits` is an event, and the microseconds that must pass between `after` and it.
    pub const fn new(after: Event, waits: &'a [(Event, u32)]) -> Self {
        Self { after, waits }
    }

    pub(crate) const fn follows_any_write(&self) -> bool {
        matches!(self.after.0, Moment::Any)
    }

    /// The [`Span::address_bits`] of every transfer that starts it or waits for it.
    pub(crate) const fn address_bits(&self, chip: &ChipInfo<'_>) -> u64 {
        let mut bits = if self.follows_any_write() { u64::MAX } else { self.after.address_bits(chip) };
        each!((before, _) in self.waits => {
            bits |= before.address_bits(chip);
        });
        bits
    }

    pub(crate) const fn is_started_by(&self, action: &Action, chip: &ChipInfo<'_>) -> bool {
        self.follows_any_write() && matches!(action, Action::Write(_)) || self.after.names(action, chip)
    }

    /// How long this must have run before `action`. Waits before any command are not counted,
    /// since [`ChipInfo::wait_after`] covers them.
    pub(crate) const fn needed_by(&self, action: &Action, chip: &ChipInfo<'_>) -> u32 {
        let mut us = 0;
        each!((before, wait) in self.waits => {
            if before.names(action, chip) {
                us = max(us, *wait);
            }
        });
        us
    }
}

/// The storage for what a device tracks: `[u32; N]`, or a [`Framed`](crate::frame::Framed).
pub trait Words: Copy + AsRef<[u32]> + AsMut<[u32]> + Carry + AsyncCarry {
    /// `N`.
    const LEN: usize;
    /// All zeros.
    const ZEROS: Self;

    /// The status byte of the last frame that had one.
    #[doc(hidden)]
    fn last_status(&self) -> Option<u8> {
        None
    }
}

impl<const N: usize> Words for [u32; N] {
    const LEN: usize = N;
    const ZEROS: Self = [0; N];
}
