//! What a device remembers about its chip: the page, the locks and the waits. It does no I/O.

use crate::Chip;
use crate::clock::{Clock, NoClock};
use crate::info::{Action, FIRST_TIMER, Known, Words};

// The words of `Chip::State`. A chip has only those that it needs, and the rest read as idle.
const KNOWN: usize = 0;
/// Without a clock, the sum of the delays so far, which serves as one.
const ELAPSED: usize = 1;
/// With a clock, the same word is 1 while a transfer is under way, and stays so if it is dropped.
const BUSY: usize = 1;
/// The wait owed before any command, and the time from which it runs.
const OWED: usize = 2;
const OWED_SINCE: usize = 3;

/// How long every timer has run at the start: half the range of a time.
const LONG_AGO: u32 = 1 << 31;

/// A timer holds the time at which it started. Times wrap, so a timer that has run for 71 minutes
/// may cause a needless wait, but never a short one.
#[derive(Debug)]
pub(crate) struct Tracker<C: Chip, K> {
    words: C::State,
    clock: K,
}

/// A transfer or a reset that has begun. Until it is ended, nothing is known of the page or locks.
pub(crate) struct InFlight {
    /// What was known before it.
    pub(crate) known: Known,
    /// The wait that must follow it.
    pub(crate) hold_us: u32,
}

impl<C: Chip> Tracker<C, NoClock> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        const { assert!(C::State::LEN >= C::INFO.state_words(), "`Chip::State` is too short") };
        let mut tracker = Self { words: C::State::ZEROS, clock: NoClock };
        // One small number serves as the unknown page, as a time long ago, and so as a wait that is over. Zeros or a
        // loop would bring `memset` into firmware that has no other use for it, and that is as large as the executor.
        macro_rules! fill {
            ($($word:literal)*) => { $(tracker.set($word, Known::NOTHING.to_word());)* };
        }
        fill!(0 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        tracker.set(ELAPSED, LONG_AGO);
        tracker
    }

    pub(crate) fn with_clock<K: Clock>(mut self, mut clock: K) -> Tracker<C, K> {
        let shift = clock.now_us().wrapping_sub(self.now());
        for started in self.words.as_mut().iter_mut().skip(OWED_SINCE) {
            *started = started.wrapping_add(shift);
        }
        self.set(BUSY, 0);
        Tracker { words: self.words, clock }
    }
}

impl<C: Chip, K: Clock> Tracker<C, K> {
    #[inline(always)]
    pub(crate) fn state(&self) -> &C::State {
        &self.words
    }

    #[inline(always)]
    pub(crate) fn state_mut(&mut self) -> &mut C::State {
        &mut self.words
    }

    #[inline(always)]
    pub(crate) fn known(&self) -> Known {
        self.get(KNOWN).map_or(Known::NOTHING, Known::from_word)
    }

    #[inline(always)]
    pub(crate) fn set_known(&mut self, known: Known) {
        self.set(KNOWN, known.to_word());
    }

    /// Forgets the page and the locks, and returns what was known of them.
    #[inline(always)]
    pub(crate) fn forget(&mut self) -> Known {
        let known = self.known();
        self.set_known(Known::NOTHING);
        known
    }

    /// Counts a delay that has been made.
    #[inline(always)]
    pub(crate) fn waited(&mut self, us: u32) {
        if !K::PRESENT {
            let now = self.now().wrapping_add(us);
            self.set(ELAPSED, now);
        }
    }

    /// Starts a wait that must be over before any command.
    #[inline(always)]
    pub(crate) fn owe(&mut self, us: u32) {
        self.set(OWED, us);
        if us > 0 {
            self.stamp(OWED_SINCE);
        }
    }

    #[inline(always)]
    pub(crate) fn set_busy(&mut self, busy: bool) {
        if K::PRESENT {
            self.set(BUSY, busy.into());
        }
    }

    /// What is left of that wait.
    pub(crate) fn owed_us(&mut self) -> u32 {
        if K::PRESENT && self.get(BUSY) == Some(1) {
            // A dropped transfer may have ended at any time up to now.
            self.restart(u32::MAX, self.get(OWED).unwrap_or(0));
            self.set_busy(false);
        }
        match self.get(OWED) {
            None | Some(0) => 0,
            Some(us) => self.left_of(OWED_SINCE, us),
        }
    }

    #[inline(always)]
    pub(crate) fn start_timer(&mut self, timer: usize) {
        self.stamp(FIRST_TIMER.wrapping_add(timer));
    }

    #[inline(always)]
    pub(crate) fn start_any_write_timer(&mut self) {
        if let Some(timer) = const { C::INFO.any_write_timer() } {
            self.start_timer(timer);
        }
    }

    /// Starts a step's waits again. `timers` has a bit for each, and its top bit is for all the rest.
    pub(crate) fn restart(&mut self, timers: u32, hold_us: u32) {
        self.owe(hold_us);
        for timer in 0..C::INFO.timers.len() {
            if timers >> timer.min(31) & 1 == 1 {
                self.start_timer(timer);
            }
        }
    }

    /// What is left of `us` since `timer` started, or all of it if there is no such timer.
    #[inline(always)]
    pub(crate) fn timer_left_us(&mut self, timer: usize, us: u32) -> u32 {
        self.left_of(FIRST_TIMER.wrapping_add(timer), us)
    }

    /// How long `action` must still wait for the events before it.
    pub(crate) fn needed_us(&mut self, action: &Action) -> u32 {
        let mut longest = 0;
        for (index, timer) in C::INFO.timers.iter().enumerate() {
            let us = timer.needed_by(action, C::INFO);
            if us > 0 {
                longest = longest.max(self.timer_left_us(index, us));
            }
        }
        longest
    }

    /// Assumes the worst of `action`, in case it fails or its future is dropped.
    pub(crate) fn begin(&mut self, action: &Action, own_wait_us: u32) -> InFlight {
        let hold_us = C::INFO.wait_after(action, own_wait_us);
        self.start_waits(action, hold_us);
        self.set_busy(true);
        InFlight { known: self.forget(), hold_us }
    }

    /// Starts the waits that follow `action`, or starts them again now that it is over.
    pub(crate) fn start_waits(&mut self, action: &Action, hold_us: u32) {
        self.owe(hold_us);
        for (index, timer) in C::INFO.timers.iter().enumerate() {
            if timer.is_started_by(action, C::INFO) {
                self.start_timer(index);
            }
        }
    }

    #[inline(always)]
    fn left_of(&mut self, word: usize, us: u32) -> u32 {
        match self.get(word) {
            Some(started) => us.saturating_sub(self.now().wrapping_sub(started)),
            None => us,
        }
    }

    #[inline(always)]
    fn stamp(&mut self, word: usize) {
        if word < C::State::LEN {
            let now = self.now();
            self.set(word, now);
        }
    }

    #[inline(always)]
    fn now(&mut self) -> u32 {
        if K::PRESENT { self.clock.now_us() } else { self.get(ELAPSED).unwrap_or(0) }
    }

    #[inline(always)]
    fn get(&self, word: usize) -> Option<u32> {
        self.words.as_ref().get(word).copied()
    }

    #[inline(always)]
    fn set(&mut self, word: usize, value: u32) {
        if let Some(slot) = self.words.as_mut().get_mut(word) {
            *slot = value;
        }
    }
}
