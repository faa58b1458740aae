//! Commands that any amount of data follows, as pixels do.

use core::marker::PhantomData;

use crate::access::{self, Readable, Writable};
use crate::bus::HasBus;
use crate::frame::carry::{Load, Typed};
use crate::info::{Action, Known};
use crate::shadow::Store;
use crate::source::FromBus;
use crate::transport::{Address, FILL_BYTES, batches};
use crate::twins::twins;
use crate::{Chip, Clock, Command, Error, ErrorKind};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Writes a command, and returns a writer for the data that follows it.
        ///
        /// On plain SPI and I2C, each part of the data is a write of its own to the same address, as a FIFO expects.
        /// Where those have frames, a command with rows takes [`write_with`](Self::write_with) instead.
        #[inline]
        pub async fn stream<V, A>(&mut self, command: V) -> Result<StreamWriter<'_, V, T, D, K>, Error<T::Error>>
        where
            V: Command<Chip = C, Access = access::Stream<A>>,
            A: Writable,
        {
            const {
                let is_whole = Link::<C, T, D, K>::FRAMES_ALL && V::INFO.len > 0;
                assert!(!is_whole, "this command's rows and data travel together; use `write_with`");
            }
            io!(self.open_stream(command))
        }

        #[inline(always)]
        pub(crate) async fn open_stream<V>(
            &mut self,
            command: V,
        ) -> Result<StreamWriter<'_, V, T, D, K>, Error<T::Error>>
        where
            V: Command<Chip = C>,
        {
            let bytes = command.encode()?;
            if const { Link::<C, T, D, K>::FRAMES_ALL } {
                // Each part has a whole frame, so an empty one would only cost a transfer.
                io!(self.link.route(&const { V::INFO.target }))?;
                io!(self.link.prepare(&const { Action::Write(V::INFO.span()) }));
            } else {
                io!(self.put::<V>(0, bytes.as_ref()))?;
            }
            Ok(StreamWriter { link: &mut self.link, command: PhantomData })
        }

        /// Writes a command that has no rows, and its data, in one transfer. Any bus can do that.
        pub async fn write_stream<V, A>(&mut self, _command: V, data: &[u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = access::Stream<A>, Bytes = [u8; 0]>,
            A: Writable,
        {
            io!(self.put::<V>(0, data))
        }

        /// Reads a command's rows and the data that follows them, in one transfer.
        pub async fn read_stream<V>(&mut self, buffer: &mut [u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access: access::Streamed + Readable>,
            T: ReadTransport,
        {
            let dummy = const { V::INFO.dummy_on(Link::<C, T, D, K>::KIND) };
            Link::<C, T, D, K>::clear(buffer);
            Ok(io!(self.receive::<FromBus<V::Access>>(&const { V::INFO.target }, dummy, buffer))?)
        }
    }

    impl<V, T, D, K> StreamWriter<'_, V, T, D, K>
    where
        V: Command<Chip: HasBus<T::Bus>>,
        T: Transport,
        D: DelayNs,
        K: Clock,
    {
        const ADDRESS: Address = Address::new(V::INFO.target.address, Link::<V::Chip, T, D, K>::FRAMING);
        const ACTION: Action = Action::Write(V::INFO.span());
        const HOLD_US: u32 = V::Chip::INFO.wait_after(&Self::ACTION, V::INFO.target.wait_us);
        const IS_FRAMED: bool = Link::<V::Chip, T, D, K>::FRAMES_ALL;
        /// Whether any wait runs from the end of the data.
        const IS_TIMED: bool = Self::HOLD_US > 0 || V::Chip::INFO.is_timed_from(&Self::ACTION);

        /// Whether the chip has a page or a lock, which a transfer that is cut short leaves unknown.
        const CAN_LOSE_TRACK: bool = V::Chip::INFO.has_pages || !V::Chip::INFO.locks.is_empty();

        /// Sends `data`. Past the transport's `max_transfer`, it is split between whole pixels of
        /// up to 4 bytes where the limit is at least 12, and else between words.
        #[inline]
        pub async fn write(&mut self, mut data: &[u8]) -> Result<(), Error<T::Error>>
        where
            T: StreamTransport,
        {
            let known = self.begin();
            let limit = self.link.transport.max_transfer();
            let limit =
                if Self::IS_FRAMED { limit.min(const { Link::<V::Chip, T, D, K>::STREAM_PART }) } else { limit };
            let mut result = Ok(());
            while result.is_ok() && !data.is_empty() {
                let len = if data.len() <= limit { data.len() } else { V::Chip::INFO.whole_part_of(limit) };
                result = match data.split_off(..len) {
                    Some(part @ [_, ..]) if Self::IS_FRAMED => {
                        io!(self.link.carry::<Typed<V>>(Self::ADDRESS.value(), &[], Load::More(part)))
                    }
                    Some(part @ [_, ..]) => {
                        io!(self.link.transport.write_more(Self::ADDRESS, part)).map_err(ErrorKind::Bus)
                    }
                    _ => Err(ErrorKind::TooLong),
                };
            }
            io!(self.end(known, result))
        }

        /// Sends `pattern` `count` times.
        #[inline]
        pub async fn fill(&mut self, pattern: &[u8], count: usize) -> Result<(), Error<T::Error>>
        where
            T: StreamTransport,
        {
            self.link.check_length(pattern.len())?;
            if Self::IS_FRAMED {
                let mut buffer = [0; FILL_BYTES];
                for batch in batches(pattern, count, usize::MAX, &mut buffer) {
                    io!(self.write(batch))?;
                }
                return Ok(());
            }
            let known = self.begin();
            let result = io!(self.link.transport.fill(Self::ADDRESS, pattern, count));
            io!(self.end(known, result.map_err(ErrorKind::Bus)))
        }

        /// Sends what a wide bus holds back of data that ends mid-cycle. The next command does so too.
        #[inline]
        pub async fn finish(mut self) -> Result<(), Error<T::Error>>
        where
            T: StreamTransport,
        {
            let known = self.begin();
            let result = io!(self.link.transport.end_stream(Self::ADDRESS));
            io!(self.end(known, result.map_err(ErrorKind::Bus)))
        }

        /// Lends out the transport, to send the data by DMA. The page and the locks stay known, so
        /// send no command with it.
        #[inline]
        pub fn transport_mut(&mut self) -> &mut T {
            &mut self.link.transport
        }

        #[inline(always)]
        fn begin(&mut self) -> Known {
            if Self::IS_TIMED {
                self.link.tracker.start_waits(&Self::ACTION, Self::HOLD_US);
                self.link.tracker.set_busy(true);
            }
            if Self::CAN_LOSE_TRACK { self.link.tracker.forget() } else { Known::NOTHING }
        }

        #[inline(always)]
        async fn end(&mut self, known: Known, result: Result<(), ErrorKind<T::Error>>) -> Result<(), Error<T::Error>> {
            if Self::CAN_LOSE_TRACK && result.is_ok() {
                self.link.tracker.set_known(known);
            }
            if Self::IS_TIMED {
                io!(self.link.conclude(&Self::ACTION, Self::HOLD_US));
            }
            Ok(result?)
        }
    }

    impl<V: Command, T, D, K> core::fmt::Debug for StreamWriter<'_, V, T, D, K> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str(PREFIX)?;
            f.debug_struct("StreamWriter").finish_non_exhaustive()
        }
    }
);
