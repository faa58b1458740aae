//! The link's way onto a bus that has frames.

use crate::bus::{Bus, BusKind, HasBus};
use crate::frame::carry::{Load, Pick, Typed};
use crate::info::{Action, Flags, PageSelect, Target};
use crate::twins::twins;
use crate::{Clock, Command, ErrorKind};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock> Link<C, T, D, K> {
        /// Whether writes go by the chip's frames.
        pub const FRAMES_WRITES: bool = C::INFO.frames_on(T::Bus::KIND).is_some();
        /// Whether reads and the parts of a stream do too.
        pub const FRAMES_ALL: bool = matches!(C::INFO.frames_on(T::Bus::KIND), Some(frames) if frames.is_plain());
        /// Whether every read must fail.
        pub const IS_WRITE_ONLY: bool = matches!(C::INFO.frames_on(T::Bus::KIND), Some(frames) if frames.write_only);
        /// The bus, or the one whose frames a transport without wires is given.
        pub const KIND: BusKind = match C::INFO.frames_on(T::Bus::KIND) {
            Some(frames) => frames.bus,
            None => T::Bus::KIND,
        };

        /// The most of a stream that goes in one frame.
        pub const STREAM_PART: usize = match C::INFO.frames_on(T::Bus::KIND) {
            Some(frames) if frames.write.copies_data() => crate::frame::MAX_COPIED_STREAM,
            _ if matches!(Self::KIND, BusKind::I2c) => crate::transport::I2C_BUFFER_BYTES - 2,
            _ => crate::transport::platform::MAX_PART,
        };

        /// The bare frame.
        #[inline(always)]
        pub async fn carry<P: Pick>(
            &mut self,
            address: u16,
            rows: &[u8],
            load: Load<'_>,
        ) -> Result<(), ErrorKind<T::Error>> {
            match &load {
                Load::Read(..) | Load::Status(..) if Self::IS_WRITE_ONLY => return Err(ErrorKind::CannotFrame),
                Load::Read([], _) | Load::Status([], _) => return Ok(()),
                Load::Write(data) | Load::More(data) => self.check_length(data.len())?,
                Load::Read(reply, _) | Load::Status(reply, _) => self.check_length(reply.len())?,
            }
            let (transport, delay) = (&mut self.transport, &mut self.delay);
            io!(Carry::carry::<C, T, D, P>(self.tracker.state_mut(), transport, delay, address, rows, load))
        }

        /// Readies a caller's buffer for a reply: SPI sends what it holds.
        #[inline(always)]
        pub fn clear(buffer: &mut [u8]) {
            if const { Self::FRAMES_ALL && matches!(Self::KIND, BusKind::Spi) } {
                // `fill` would link `memset`, whose 200 bytes are a quarter of a small driver.
                buffer.iter_mut().for_each(|byte| *byte = core::hint::black_box(0));
            }
        }

        #[inline(always)]
        pub fn reading<'a>(target: &Target, dummy: Option<u8>, reply: &'a mut [u8]) -> Load<'a> {
            let clocks = dummy.unwrap_or(const { C::INFO.framed_read_dummy(T::Bus::KIND) });
            if target.flags.has(Flags::STATUS) { Load::Status(reply, clocks) } else { Load::Read(reply, clocks) }
        }

        /// One frame of the command `V`, on its page, with its lock open and its waits kept. It starts no reset.
        #[inline(always)]
        pub async fn access<V: Command>(
            &mut self,
            target: &Target,
            rows: &[u8],
            load: Load<'_>,
        ) -> Result<(), ErrorKind<T::Error>> {
            if const { Self::CAN_OWE || !C::INFO.is_plain(&V::INFO) } {
                return io!(self.tracked_access(target, rows, load));
            }
            let result = io!(self.carry::<Typed<V>>(target.address, rows, load));
            if const { C::INFO.has_pages || !C::INFO.locks.is_empty() } && result.is_err() {
                self.tracker.forget();
            }
            result
        }

        async fn tracked_access(
            &mut self,
            target: &Target,
            rows: &[u8],
            load: Load<'_>,
        ) -> Result<(), ErrorKind<T::Error>> {
            let span = target.span(rows.len());
            let is_write = matches!(load, Load::Write(_));
            let action = if is_write { Action::Write(span) } else { Action::Read(span) };
            io!(self.route(target))?;
            io!(self.prepare(&action));
            let flight = self.tracker.begin(&action, target.wait_us);
            let result = io!(self.carry::<()>(target.address, rows, load));
            if result.is_ok() {
                self.tracker.set_known(if is_write {
                    flight.known.after_write(C::INFO, target, rows)
                } else {
                    flight.known
                });
            }
            io!(self.conclude(&action, flight.hold_us));
            result
        }

        /// The bytes that select a page. Where other things share its register, they are read first.
        #[inline(always)]
        pub async fn page_bytes(
            &mut self,
            select: &PageSelect<'_>,
            page: u16,
            buffer: &mut [u8; PageSelect::MAX_BYTES],
        ) -> Result<usize, ErrorKind<T::Error>> {
            let len = select.encode(page, buffer).ok_or(ErrorKind::OutOfRange)?.len();
            if const { C::INFO.has_shared_page_select() } {
                let mut old = [0; PageSelect::MAX_BYTES];
                let load =
                    Self::reading(&select.target, select.dummy_on(Self::KIND), old.get_mut(..len).unwrap_or_default());
                io!(self.carry::<()>(select.target.address, &[], load))?;
                buffer.iter_mut().zip(old).zip(select.kept).for_each(|((byte, old), kept)| *byte |= old & kept);
            }
            Ok(len)
        }
    }
);
