//! Making, resetting and taking apart a device, and its raw access.

use embedded_hal::digital::OutputPin;

use crate::bus::HasBus;
use crate::info::{Action, CommandInfo, Flags, NO_PAGE, SAME_PAGE, Target};
use crate::shadow::{NoShadow, Shadow, Store};
use crate::source::FromBus;
use crate::tracker::Tracker;
use crate::twins::twins;
use crate::{Chip, Clock, Error, ErrorKind, NoClock, Pin, access};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D> Device<C, T, D> {
        /// A driver that knows neither the page nor the locks, and owes no wait.
        #[inline(always)]
        pub fn new(transport: T, delay: D) -> Self {
            Self { link: Link { transport, delay, tracker: Tracker::new() }, shadow: NoShadow }
        }
    }

    impl<C: Chip, T, D, S> Device<C, T, D, NoClock, S> {
        /// Lets time that passes between calls count towards the chip's waits.
        ///
        /// A command's own `wait` is then made before the next command, and only if any is left.
        /// Call [`settle`](Self::settle) before anything that bypasses the device.
        pub fn with_clock<K: Clock>(self, clock: K) -> Device<C, T, D, K, S> {
            let Link { transport, delay, tracker } = self.link;
            Device { link: Link { transport, delay, tracker: tracker.with_clock(clock) }, shadow: self.shadow }
        }
    }

    impl<C: Chip, T, D, K> Device<C, T, D, K> {
        /// Keeps what is written in a [`Shadow`] of `N` bytes.
        ///
        /// [`modify`](Self::modify) then starts from the shadow and never reads the bus, so it
        /// works on write-only commands and buses. A command not yet written or read is taken to
        /// have its reset value. The shadow holds what was last asked for, even if the bus failed.
        pub fn with_shadow<const N: usize>(self) -> Device<C, T, D, K, Shadow<N>> {
            Device { link: self.link, shadow: Shadow::new() }
        }
    }

    impl<C: Chip, T, D, K: Clock, S> Device<C, T, D, K, S> {
        /// Gives back the transport and the delay.
        #[inline]
        pub fn release(self) -> (T, D) {
            (self.link.transport, self.link.delay)
        }

        /// The transport.
        #[inline]
        pub fn transport(&self) -> &T {
            &self.link.transport
        }

        /// Lends out the transport, and forgets the page and the locks, which its user could change.
        #[inline]
        pub fn transport_mut(&mut self) -> &mut T {
            self.forget_state();
            &mut self.link.transport
        }

        /// The current page, if it is known.
        pub fn page(&self) -> Option<u16> {
            Some(self.link.tracker.known().page).filter(|&page| page != NO_PAGE)
        }

        /// Says which page is current, without sending anything.
        ///
        /// A chip without `page_select` needs this before a command on a page, and again after
        /// each raw write or reset. Any other page's command fails with [`ErrorKind::WrongPage`].
        pub fn assume_page(&mut self, number: u16) {
            let mut known = self.link.tracker.known();
            known.page = number;
            self.link.tracker.set_known(known);
        }

        /// Forgets the page and the locks, as after the chip has lost power.
        #[inline]
        pub fn forget_state(&mut self) {
            self.link.tracker.forget();
        }
    }

    impl<C: Chip, T, D, K: Clock, S> core::fmt::Debug for Device<C, T, D, K, S> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str(PREFIX)?;
            f.debug_struct("Device").field("page", &self.page()).finish_non_exhaustive()
        }
    }

    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Pulses the reset pin, with the spec's timing. Without `reset` in the spec, it does not compile.
        pub async fn reset(&mut self, pin: &mut impl OutputPin) -> Result<(), Error<T::Error>> {
            let pulse_us = const { C::INFO.reset_pulse_us.expect("the chip's spec has no `reset` timing") };
            io!(self.link.prepare(&Action::Reset));
            let flight = self.link.tracker.begin(&Action::Reset, 0);
            if let Some(mut log) = self.shadow.log() {
                log.note_hardware_reset();
            }
            let result = io!(self.link.pulse(&mut Pin::RESET.wired_to(pin), pulse_us));
            io!(self.link.conclude(&Action::Reset, flight.hold_us));
            Ok(result?)
        }

        /// Waits, and counts the time towards the chip's own waits.
        pub async fn wait_us(&mut self, us: u32) {
            io!(self.link.wait(us));
        }

        /// Waits, and counts the time towards the chip's own waits.
        pub async fn wait_ms(&mut self, mut ms: u32) {
            while ms > 0 {
                let part = ms.min(u32::MAX / 1000);
                io!(self.link.wait(part.wrapping_mul(1000)));
                ms = ms.saturating_sub(part);
            }
        }

        /// Makes what is left of the last command's wait. Only a clock or a dropped future leaves any.
        pub async fn settle(&mut self) {
            io!(self.link.settle());
        }

        /// Selects a page, for the raw access that follows, unless it is known to be current.
        pub async fn select_page(&mut self, number: u16) -> Result<(), Error<T::Error>> {
            if !C::INFO.has_pages || number >= SAME_PAGE {
                return Err(ErrorKind::OutOfRange.into());
            }
            Ok(io!(self.link.route(&CommandInfo::new(0, 0).with_page(number).target))?)
        }

        /// Writes whole words to any address of the current page.
        ///
        /// It opens no lock. The chip's waits apply, and a page select, key or reset is recognised.
        /// An address that burns NVM is refused; use [`burn`](Self::burn).
        pub async fn write_raw(&mut self, address: u16, data: &[u8]) -> Result<(), Error<T::Error>> {
            io!(self.write_raw_wide(address.into(), data))
        }

        /// [`write_raw`](Self::write_raw) with an address of up to 32 bits. One that is far from every command of such
        /// a chip is out of range.
        #[inline(always)]
        pub async fn write_raw_wide(&mut self, address: u32, data: &[u8]) -> Result<(), Error<T::Error>> {
            let mut target = self.identify(address, data)?;
            if target.flags.has(Flags::BURNS_NVM) {
                return Err(ErrorKind::BurnsNvm.into());
            }
            target.flags = target.flags.with(Flags::RAW);
            self.link.check_length(data.len())?;
            if let Some(mut log) = self.shadow.log() {
                log.note_write(C::INFO, &target, self.link.tracker.known().open, data)?;
            }
            Ok(io!(self.link.write(&target, data))?)
        }

        /// Reads whole words from any address of the current page, with the bus's usual dummy cycles.
        pub async fn read_raw(&mut self, address: u16, buffer: &mut [u8]) -> Result<(), Error<T::Error>>
        where
            T: ReadTransport,
        {
            io!(self.read_raw_wide(address.into(), buffer))
        }

        /// [`read_raw`](Self::read_raw) with an address of up to 32 bits.
        #[inline(always)]
        pub async fn read_raw_wide(&mut self, address: u32, buffer: &mut [u8]) -> Result<(), Error<T::Error>>
        where
            T: ReadTransport,
        {
            Link::<C, T, D, K>::clear(buffer);
            let mut target = self.identify(address, buffer)?;
            target.flags = Flags::NONE;
            Ok(io!(self.link.read::<FromBus<access::ReadOnly>>(&target, None, buffer))?)
        }

        fn identify(&self, address: u32, data: &[u8]) -> Result<Target, ErrorKind<T::Error>> {
            let address = C::INFO.described_address(address).ok_or(ErrorKind::OutOfRange)?;
            if !C::INFO.can_carry(address, data.len()) {
                return Err(ErrorKind::OutOfRange);
            }
            Ok(C::INFO.identify(self.link.tracker.known().page, address, data))
        }
    }

    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, const N: usize> Device<C, T, D, K, Shadow<N>> {
        /// Sends the shadow again, in the order of each command's last write, to undo a reset.
        ///
        /// Bits that clear themselves, or that a 1 clears, are sent as 0.
        ///
        /// The spec's waits are kept, but not those that you added. Writes that started a reset are
        /// left out. With pages and no `page_select`, this fails with [`ErrorKind::WrongPage`].
        pub async fn replay(&mut self) -> Result<(), Error<T::Error>> {
            let Some(mut log) = self.shadow.log().filter(|_| !C::INFO.has_manual_pages()) else {
                return Err(ErrorKind::WrongPage.into());
            };
            log.drop_reads();
            if const { !C::TRANSIENT.is_empty() } {
                log.clear_transient(C::INFO, C::TRANSIENT);
            }
            let mut offset = 0;
            while let Some(entry) = log.entry_at(offset) {
                let mut target = C::INFO.identify(entry.page, entry.address, entry.data);
                // Only writes that did not reset were kept, whatever the command can do.
                (target.lock, target.flags) = (entry.locks, Flags::NONE);
                io!(self.link.route(&target))?;
                io!(self.link.write(&target, entry.data))?;
                let size = entry.size();
                log.note_replayed(offset);
                offset = offset.saturating_add(size);
            }
            Ok(())
        }

        /// Empties the shadow, so that every command is taken to have its reset value.
        pub fn clear_shadow(&mut self) {
            self.shadow = Shadow::new();
        }
    }
);
