//! Puts page switches, unlocks and waits between steps.

use super::SequenceErrorKind::{self, *};
use super::encoder::Encoder;
use super::format::*;
use super::{MAX_SCRATCH_BYTES, Patch, Pattern, SequenceError, Step, attempt};
use crate::info::{
    Action, ChipInfo, CommandInfo, Flags, Known, Move, NO_PAGE, PageSelect, Route, Target, each, item, item_mut, max,
};

type Outcome = Result<(), SequenceErrorKind>;

/// What a sequence came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assembly {
    /// The length of its bytecode.
    pub len: usize,
    /// Whether it drives a pin or resets, so that its type needs [`Pins`](crate::needs::Pins).
    pub drives_pins: bool,
    /// Whether it polls or checks, so that its type needs [`Reads`](crate::needs::Reads).
    pub reads: bool,
    /// Whether it burns non-volatile memory, so that its type needs [`Nvm`](crate::needs::Nvm).
    pub burns_nvm: bool,
}

/// Where a write, a wait, a reset, a pin's change or a read comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// The step that it is, or that needs it, counting from 0. The wait that ends a sequence has the last.
    pub step: usize,
    /// Why it is there.
    pub cause: Cause,
}

/// Why an op is in a sequence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// It is the step itself.
    #[default]
    Step,
    /// It selects the step's page or opens its lock.
    Route,
    /// It is what is left of the wait between the last transfer or reset and anything else.
    Hold,
    /// It is what is left of a wait on this timer.
    Timer(u8),
}

/// Assembles `steps` into `buffer`, whose length [`measure`] gives.
pub const fn assemble(chip: &ChipInfo<'_>, steps: &[Step<'_>], buffer: &mut [u8]) -> Result<Assembly, SequenceError> {
    Assembler::new(chip, Some(buffer)).finish_with(steps)
}

/// Assembles `steps` without keeping the bytes.
pub const fn measure(chip: &ChipInfo<'_>, steps: &[Step<'_>]) -> Result<Assembly, SequenceError> {
    Assembler::new(chip, None).finish_with(steps)
}

/// The assembler, fed one step at a time.
///
/// It assumes nothing about the chip at the start, so its bytecode is right whenever it runs.
#[derive(Debug)]
pub struct Assembler<'a> {
    chip: &'a ChipInfo<'a>,
    encoder: Encoder<'a>,
    measuring: bool,
    assembly: Assembly,
    steps: usize,
    known: Known,
    /// What would be known had every lock been open at the start, on the page `SAME_PAGE`. It
    /// shows what the sequence leaves alone.
    inherited: Known,
    /// The wait still owed before any command.
    hold_us: u32,
    timers: [Elapsed; NO_TIMER as usize],
    /// The address bits of all the timers, which spare most transfers a comparison with each.
    timed_addresses: u64,
    /// The room that is left for origins.
    origins: &'a mut [Origin],
}

/// How long a timer has run.
#[derive(Clone, Copy, Debug)]
struct Elapsed {
    at_least_us: u32,
    /// Whether the sequence started it. If not, only the device knows the rest.
    started_here: bool,
}

impl<'a> Assembler<'a> {
    /// Starts a sequence. Without a buffer, it only measures.
    pub const fn new(chip: &'a ChipInfo<'a>, buffer: Option<&'a mut [u8]>) -> Self {
        let measuring = buffer.is_none();
        let buffer = match buffer {
            Some(buffer) => buffer,
            None => &mut [],
        };
        let mut timed_addresses = 0;
        each!(timer in chip.timers => {
            timed_addresses |= timer.address_bits(chip);
        });
        Self {
            chip,
            encoder: Encoder::new(chip, buffer),
            measuring,
            assembly: Assembly { len: 0, drives_pins: false, reads: false, burns_nvm: false },
            steps: 0,
            known: Known::NOTHING,
            inherited: Known::new(SAME_PAGE, u8::MAX),
            hold_us: 0,
            timers: [Elapsed { at_least_us: 0, started_here: false }; NO_TIMER as usize],
            timed_addresses,
            origins: &mut [],
        }
    }

    /// Fills `origins`, in order, for each op that is traffic or a wait. There are fewer of those than bytes.
    #[must_use]
    pub const fn with_origins(mut self, origins: &'a mut [Origin]) -> Self {
        self.origins = origins;
        self
    }

    /// Adds a step. After an error, the bytecode is of no use.
    pub const fn push(&mut self, step: &Step<'_>) -> Result<(), SequenceError> {
        self.steps = self.steps.saturating_add(1);
        match self.step(step) {
            Ok(()) => Ok(()),
            Err(kind) => Err(SequenceError::new(kind, self.steps)),
        }
    }

    /// Ends the sequence.
    pub const fn finish(mut self) -> Result<Assembly, SequenceError> {
        self.wait(self.hold_us, Cause::Hold);
        let page = if self.inherited.page == SAME_PAGE { SAME_PAGE } else { self.known.page };
        self.encoder.op(END, self.inherited.open, page as u32 | (self.known.open as u32) << 16);
        self.assembly.len = self.encoder.len;
        if self.chip.timers.len() > self.timers.len() {
            Err(SequenceError::new(TooManyTimers, 0))
        } else if !self.measuring && self.encoder.overflowed() {
            Err(SequenceError::new(BufferTooSmall, 0))
        } else {
            Ok(self.assembly)
        }
    }

    /// Adds the steps, and ends the sequence.
    pub const fn finish_with(mut self, steps: &[Step<'_>]) -> Result<Assembly, SequenceError> {
        each!(step in steps => {
            attempt!(self.push(step));
        });
        self.finish()
    }

    const fn step(&mut self, step: &Step<'_>) -> Outcome {
        match step {
            Step::Write { command, data, patches } if command.parts.is_empty() => self.command(command, data, patches),
            Step::Write { command, data, patches } => self.value(command, data, patches),
            Step::Raw { address, data } => self.raw(*address, data),
            Step::Page(page) => {
                let Some(select) = &self.chip.page_select else { return Err(NoPageSelect) };
                attempt!(self.route(&select.target));
                self.select_page(*page, Cause::Step)
            }
            Step::AssumePage(_) if !self.chip.has_manual_pages() => Err(HasPageSelect),
            Step::AssumePage(SAME_PAGE..) => Err(OutOfRange),
            Step::AssumePage(page) => {
                self.assume_page(*page);
                Ok(())
            }
            Step::Wait(us) => {
                self.wait(*us, Cause::Step);
                Ok(())
            }
            Step::Reset => self.reset(),
            Step::Pin { pin, high } => self.pin(*pin, *high),
            Step::Poll { every_us: 0, .. } => Err(OutOfRange),
            Step::Poll { until, timeout_us, every_us } => self.read(until, 0, *timeout_us, *every_us),
            Step::Check { pattern, reject } => self.read(pattern, if *reject { READ_REJECT } else { 0 }, 0, 0),
        }
    }

    const fn command(&mut self, command: &CommandInfo<'_>, data: &[u8], patches: &[Patch]) -> Outcome {
        if command.is_array() {
            return Err(NeedsIndex);
        }
        // The command that takes all data has no address that a sequence could hold.
        if !self.chip.can_carry(command.target.address, 0) {
            return Err(OutOfRange);
        }
        if !command.takes(data.len(), self.chip) {
            return Err(WrongLength);
        }
        if patches.len() > u8::MAX as usize || !patches.is_empty() && data.len() > MAX_SCRATCH_BYTES {
            return Err(TooLong);
        }
        each!(patch in patches => {
            if !patch.fits(data.len()) {
                return Err(OutOfRange);
            }
        });
        attempt!(self.route(&command.target));
        let target = if patches.is_empty() { command.target_of(data) } else { command.target };
        self.write(&target, data, patches, Cause::Step);
        Ok(())
    }

    const fn value(&mut self, value: &CommandInfo<'_>, mut data: &[u8], patches: &[Patch]) -> Outcome {
        if !value.neighbours.is_empty() || !patches.is_empty() {
            return Err(SharedValue);
        }
        each!(command in value.parts => {
            let Some((own, rest)) = data.split_at_checked(command.len) else { return Err(WrongLength) };
            attempt!(self.command(command, own, &[]));
            data = rest;
        });
        if data.is_empty() { Ok(()) } else { Err(WrongLength) }
    }

    const fn raw(&mut self, address: u16, data: &[u8]) -> Outcome {
        if !self.chip.can_carry(address, 0) || self.chip.has_wide_addresses() {
            return Err(OutOfRange);
        }
        if !self.chip.can_carry(address, data.len()) {
            return Err(WrongLength);
        }
        self.write(&self.chip.identify(self.known.page, address, data), data, &[], Cause::Step);
        if self.chip.has_manual_pages() && (self.known.page != NO_PAGE || self.inherited.page != NO_PAGE) {
            self.assume_page(NO_PAGE);
        }
        Ok(())
    }

    const fn reset(&mut self) -> Outcome {
        let Some(pulse_us) = self.chip.reset_pulse_us else { return Err(NoReset) };
        self.begin(&Action::Reset, 0);
        self.note(Cause::Step);
        self.encoder.op(RESET, 0, pulse_us);
        self.run_timers(pulse_us, Some(&Action::Reset));
        self.assembly.drives_pins = true;
        (self.known, self.inherited) = (Known::NOTHING, Known::NOTHING);
        Ok(())
    }

    const fn pin(&mut self, pin: u8, high: bool) -> Outcome {
        if pin > MAX_PIN {
            return Err(OutOfRange);
        }
        if pin == 0 {
            // Either edge of the reset pin counts as a reset, whose waits run from the later one.
            self.begin(&Action::Reset, 0);
            (self.known, self.inherited) = (Known::NOTHING, Known::NOTHING);
            if !high {
                self.hold_us = 0;
            }
        } else {
            self.wait(self.hold_us, Cause::Hold);
        }
        self.note(Cause::Step);
        self.encoder.op(PIN, pin, high as u32);
        self.assembly.drives_pins = true;
        Ok(())
    }

    const fn read(&mut self, pattern: &Pattern<'_>, mut flags: u8, timeout_us: u32, every_us: u32) -> Outcome {
        let Pattern { command, mask, value } = pattern;
        if command.is_array() {
            return Err(NeedsIndex);
        }
        if !command.parts.is_empty() {
            return Err(ReadsValue);
        }
        if mask.len() != command.len || value.len() != command.len {
            return Err(WrongLength);
        }
        if command.len > MAX_SCRATCH_BYTES {
            return Err(TooLong);
        }
        attempt!(self.route(&command.target));
        self.begin(&Action::Read(command.span()), command.target.wait_us);
        if command.target.flags.has(Flags::STATUS) {
            flags |= READ_STATUS;
        }
        if command.target.lock != 0 {
            flags |= READ_LOCKED;
        }
        let every_us = if every_us == 0 { 0 } else { max(every_us, self.hold_us) };
        self.note(Cause::Step);
        self.encoder.op(READ, flags, (command.len | command.read_dummy.len() << 8) as u32);
        self.encoder.address(command.target.address);
        self.encoder.bytes(&timeout_us.to_le_bytes());
        self.encoder.bytes(&every_us.to_le_bytes());
        self.encoder.bytes(mask);
        self.encoder.bytes(value);
        each!(&(bus, cycles) in command.read_dummy => {
            self.encoder.bytes(&[bus as u8, cycles]);
        });
        self.assembly.reads = true;
        Ok(())
    }

    /// Selects the target's page and opens its lock.
    const fn route(&mut self, target: &Target) -> Outcome {
        let mut route = Route::new(target.page, target.lock);
        loop {
            match route.next(self.chip, &mut self.known) {
                Move::SelectPage(page) if self.chip.has_manual_pages() => {
                    if self.inherited.page != SAME_PAGE || self.known.page != NO_PAGE {
                        return Err(NoPageSelect);
                    }
                    self.encoder.op(PAGE, 0, page as u32);
                }
                Move::SelectPage(page) => attempt!(self.select_page(page, Cause::Route)),
                Move::SendKey(key) => self.write(&key.target, key.data, &[], Cause::Route),
                Move::Arrived => return Ok(()),
                Move::Stuck => return Err(Locked),
            }
        }
    }

    const fn select_page(&mut self, page: u16, cause: Cause) -> Outcome {
        let Some(select) = &self.chip.page_select else { return Err(NoPageSelect) };
        let mut buffer = [0; PageSelect::MAX_BYTES];
        let Some(data) = select.encode(page, &mut buffer) else { return Err(OutOfRange) };
        if self.chip.has_shared_page_select() {
            self.begin(&Action::Write(select.span()), select.target.wait_us);
            self.note(cause);
            self.encoder.op(PAGE, 2, page as u32);
            (self.known.page, self.inherited.page) = (page, page);
        } else {
            self.write(&select.target, data, &[], cause);
        }
        Ok(())
    }

    const fn assume_page(&mut self, page: u16) {
        self.encoder.op(PAGE, 1, page as u32);
        (self.known.page, self.inherited.page) = (page, page);
    }

    const fn write(&mut self, target: &Target, data: &[u8], patches: &[Patch], cause: Cause) {
        let span = target.span(data.len());
        self.begin(&Action::Write(span), target.wait_us);
        self.note(cause);
        self.encoder.write(target.address, data, patches);
        if target.flags.has(Flags::BURNS_NVM) {
            self.assembly.burns_nvm = true;
            self.encoder.mark_as_burning();
        }
        (self.known, self.inherited) = if !patches.is_empty() && self.chip.is_steered_by(&span) {
            (Known::NOTHING, Known::NOTHING)
        } else {
            (self.known.after_write(self.chip, target, data), self.inherited.after_write(self.chip, target, data))
        };
    }

    /// Puts in the waits that must come before `action`, and starts those that follow it.
    const fn begin(&mut self, action: &Action, own_wait_us: u32) {
        self.wait(self.hold_us, Cause::Hold);
        self.hold_us = own_wait_us;
        let is_timed = match action {
            Action::Reset => true,
            Action::Write(span) | Action::Read(span) => span.address_bits(self.chip) & self.timed_addresses != 0,
        };
        let marked = is_timed && self.follow_timers(action, own_wait_us);
        if !marked && self.hold_us > 0 {
            self.encoder.op(MARK, NO_TIMER, self.hold_us);
        }
    }

    /// Waits for the timers that hold `action` back, and starts its own. It returns whether it put in a mark.
    const fn follow_timers(&mut self, action: &Action, own_wait_us: u32) -> bool {
        let chip = self.chip;
        // Waits of known length go first, so that the device can count them towards the others.
        self.wait_for_timers(action, true);
        self.wait_for_timers(action, false);

        self.hold_us = chip.wait_after(action, own_wait_us);
        let (mut marked, mut index) = (false, 0);
        each!(timer in chip.timers => {
            if timer.is_started_by(action, chip) {
                self.set_timer(index, Elapsed { at_least_us: 0, started_here: true });
                // The header names the timer that follows any write, which saves an op on each.
                if !timer.follows_any_write() {
                    self.encoder.op(MARK, index as u8, self.hold_us);
                    marked = true;
                }
            }
            index += 1;
        });
        marked
    }

    const fn wait_for_timers(&mut self, action: &Action, started_here: bool) {
        let mut index = 0;
        while let (Some(timer), Some(&elapsed)) = (item(self.chip.timers, index), item(&self.timers, index)) {
            let needed_us = if elapsed.started_here == started_here { timer.needed_by(action, self.chip) } else { 0 };
            if started_here {
                self.wait(needed_us.saturating_sub(elapsed.at_least_us), Cause::Timer(index as u8));
            } else if needed_us > elapsed.at_least_us {
                self.note(Cause::Timer(index as u8));
                self.encoder.op(WAIT, index as u8, needed_us);
                self.set_timer(index, Elapsed { at_least_us: needed_us, started_here });
            }
            index += 1;
        }
    }

    #[allow(clippy::mem_replace_with_default, reason = "`take` is not const")]
    const fn note(&mut self, cause: Cause) {
        if let [origin, rest @ ..] = core::mem::replace(&mut self.origins, &mut []) {
            *origin = Origin { step: self.steps.saturating_sub(1), cause };
            self.origins = rest;
        }
    }

    const fn wait(&mut self, us: u32, cause: Cause) {
        if us == 0 {
            return;
        }
        self.note(cause);
        self.encoder.op(WAIT, NO_TIMER, us);
        self.hold_us = self.hold_us.saturating_sub(us);
        self.run_timers(us, None);
    }

    /// Lets `us` pass for every timer but those that start when `during` ends.
    const fn run_timers(&mut self, us: u32, during: Option<&Action>) {
        let mut index = 0;
        while let (Some(timer), Some(elapsed)) = (item(self.chip.timers, index), item_mut(&mut self.timers, index)) {
            if !matches!(during, Some(action) if timer.is_started_by(action, self.chip)) {
                elapsed.at_least_us = elapsed.at_least_us.saturating_add(us);
            }
            index += 1;
        }
    }

    const fn set_timer(&mut self, index: usize, elapsed: Elapsed) {
        if let Some(timer) = item_mut(&mut self.timers, index) {
            *timer = elapsed;
        }
    }
}
