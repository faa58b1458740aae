//! Single transfers, with the page switches, unlocks and waits around them. Nothing here is generic
//! over a command, so firmware holds one copy.

use crate::bus::{Framing, HasBus};
use crate::frame::carry::Load;
use crate::info::{Action, Flags, Move, PageSelect, Route, Target};
use crate::pin::HeldReset;
use crate::tracker::Tracker;
use crate::transport::{Address, ReadRequest};
use crate::twins::twins;
use crate::{Chip, Clock, ErrorKind, PinSet};

twins!(
    pub(crate) struct Link<C: Chip, T, D, K> {
        pub transport: T,
        pub delay: D,
        pub tracker: Tracker<C, K>,
    }

    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock> Link<C, T, D, K> {
        pub const FRAMING: &'static Framing = &C::FRAMING
            .with_address_bits(C::INFO.address_bits)
            .with_word(C::INFO.word)
            .with_auto_increment(C::INFO.auto_increment);

        /// Whether a call can end with a wait before any command still owed. If not, that wait
        /// is made at once, even after an error, and no call has to look for one.
        pub const CAN_OWE: bool = CAN_BE_DROPPED || K::PRESENT;

        #[inline(always)]
        pub async fn wait(&mut self, us: u32) {
            if us > 0 {
                io!(self.delay.delay_us(us));
                self.tracker.waited(us);
            }
        }

        /// Makes the wait that is owed before any command.
        #[inline(always)]
        pub async fn settle(&mut self) {
            if Self::CAN_OWE {
                let us = self.tracker.owed_us();
                io!(self.wait(us));
                self.tracker.owe(0);
            }
        }

        /// Makes every wait that must come before `action`.
        pub async fn prepare(&mut self, action: &Action) {
            io!(self.settle());
            let us = self.tracker.needed_us(action);
            io!(self.wait(us));
        }

        /// Follows `action`, whether or not it worked. With a clock, its wait is left owed.
        pub async fn conclude(&mut self, action: &Action, hold_us: u32) {
            self.tracker.set_busy(false);
            if K::PRESENT || matches!(action, Action::Reset) {
                self.tracker.start_waits(action, hold_us);
            }
            if !K::PRESENT {
                io!(self.wait(hold_us));
                self.tracker.owe(0);
            }
        }

        #[inline(always)]
        pub fn check_length(&self, len: usize) -> Result<(), ErrorKind<T::Error>> {
            if len > self.transport.max_transfer() { Err(ErrorKind::TooLong) } else { Ok(()) }
        }

        /// The bare write.
        #[inline(always)]
        pub async fn transfer(&mut self, address: u16, data: &[u8]) -> Result<(), ErrorKind<T::Error>> {
            if const { Self::FRAMES_WRITES } {
                return io!(self.carry::<()>(address, &[], Load::Write(data)));
            }
            self.check_length(data.len())?;
            io!(self.transport.write(Address::new(address, Self::FRAMING), data)).map_err(ErrorKind::Bus)
        }

        /// Writes on the current page, with the waits before and after.
        pub async fn write(&mut self, target: &Target, data: &[u8]) -> Result<(), ErrorKind<T::Error>> {
            let action = Action::Write(target.span(data.len()));
            io!(self.prepare(&action));
            let flight = self.tracker.begin(&action, target.wait_us);
            let result = io!(self.transfer(target.address, data));
            if result.is_ok() {
                self.tracker.set_known(flight.known.after_write(C::INFO, target, data));
            }
            io!(self.conclude(&action, flight.hold_us));
            result
        }

        #[inline(always)]
        fn read_request(address: u16, dummy: Option<u8>, status: bool, locked: bool) -> ReadRequest {
            ReadRequest::new(Address::new(address, Self::FRAMING))
                .with_dummy(dummy.unwrap_or(Self::FRAMING.read_dummy))
                .with_status(status)
                .with_indexed(Self::FRAMING.indexed_read.as_ref().filter(|_| locked))
        }

        /// The bare read.
        #[inline(always)]
        pub async fn fetch<R: Source<T>>(
            &mut self,
            target: &Target,
            dummy: Option<u8>,
            buffer: &mut [u8],
        ) -> Result<(), ErrorKind<T::Error>> {
            if const { (Self::FRAMES_ALL || Self::IS_WRITE_ONLY) && R::READS } {
                return io!(self.carry::<()>(target.address, &[], Self::reading(target, dummy, buffer)));
            }
            let request = Self::read_request(target.address, dummy, target.flags.has(Flags::STATUS), target.lock != 0);
            io!(R::read(&mut self.transport, request, buffer))
        }

        /// Reads on the current page, with the waits before and after.
        pub async fn read<R: Source<T>>(
            &mut self,
            target: &Target,
            dummy: Option<u8>,
            buffer: &mut [u8],
        ) -> Result<(), ErrorKind<T::Error>> {
            self.check_length(buffer.len())?;
            let action = Action::Read(target.span(buffer.len()));
            io!(self.prepare(&action));
            let flight = self.tracker.begin(&action, target.wait_us);
            let result = io!(self.fetch::<R>(target, dummy, buffer));
            if result.is_ok() {
                self.tracker.set_known(flight.known);
            }
            io!(self.conclude(&action, flight.hold_us));
            result
        }

        /// Selects the target's page and opens its locks, unless that is known to be done.
        pub async fn route(&mut self, target: &Target) -> Result<(), ErrorKind<T::Error>> {
            if !C::INFO.has_pages && C::INFO.locks.is_empty() {
                return Ok(());
            }
            let mut route = Route::new(target.page, target.lock);
            loop {
                let mut known = self.tracker.known();
                let next = route.next(C::INFO, &mut known);
                self.tracker.set_known(known);
                match next {
                    Move::SelectPage(page) => io!(self.select_page(page))?,
                    Move::SendKey(key) => io!(self.write(&key.target, key.data))?,
                    Move::Arrived => return Ok(()),
                    Move::Stuck => return Err(ErrorKind::Locked),
                }
            }
        }

        async fn select_page(&mut self, page: u16) -> Result<(), ErrorKind<T::Error>> {
            let select = C::INFO.page_select.as_ref().ok_or(ErrorKind::WrongPage)?;
            let mut buffer = [0; PageSelect::MAX_BYTES];
            if const { C::INFO.has_shared_page_select() } {
                io!(self.prepare(&Action::Read(select.span())));
            }
            let len = io!(self.page_bytes(select, page, &mut buffer))?;
            io!(self.write(&select.target, buffer.get(..len).unwrap_or_default()))
        }

        /// The bare pulse on the reset pin.
        pub async fn pulse(&mut self, pins: &mut impl PinSet<C>, us: u32) -> Result<(), ErrorKind<T::Error>> {
            let mut held = HeldReset::new(pins).ok_or(ErrorKind::Pin)?;
            io!(self.wait(us));
            if held.release() { Ok(()) } else { Err(ErrorKind::Pin) }
        }
    }
);
