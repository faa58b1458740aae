//! Commands whose one transfer holds more than their rows: data or a reply after parameters, and a FIFO's entries.

use crate::access::{Array, Readable, Request, Stream, Writable};
use crate::bus::{Bus, BusKind, HasBus};
use crate::info::{Bytes, Flags, Words};
use crate::shadow::Store;
use crate::source::FromBus;
use crate::twins::twins;
use crate::{Chip, Clock, Command, Error, ErrorKind};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Writes a command's rows and the data that follows them, as one write.
        ///
        /// On plain SPI and I2C that takes `frames` in the spec, and does not compile without.
        #[inline]
        pub async fn write_with<V, A>(&mut self, command: V, data: &[u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Stream<A>>,
            A: Writable,
            T: StreamTransport,
        {
            if const { Link::<C, T, D, K>::FRAMES_ALL } {
                return io!(self.put_with(0, command, data));
            }
            const {
                let is_plain = matches!(T::Bus::KIND, BusKind::I2c | BusKind::Spi);
                assert!(
                    Link::<C, T, D, K>::FRAMES_ALL || !is_plain,
                    "`write_with` needs `frames` for this bus in the spec"
                );
            }
            let mut stream = io!(self.open_stream(command))?;
            io!(stream.write(data))?;
            io!(stream.finish())
        }

        /// Like [`write_with`](Self::write_with), for one element of an array. It needs `frames` in the spec.
        #[inline]
        pub async fn write_with_at<V, A>(
            &mut self,
            index: usize,
            command: V,
            data: &[u8],
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<Stream<A>>>,
            A: Writable,
        {
            const { assert!(Link::<C, T, D, K>::FRAMES_ALL, "`write_with_at` needs `frames` for this bus in the spec") };
            io!(self.put_with(index, command, data))
        }

        /// Sends a command's `request_rows`, and returns it with its other rows filled in by the chip's reply.
        #[inline]
        pub async fn request<V>(&mut self, command: V) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C, Access = Request>,
        {
            io!(self.ask_for_rows(0, command))
        }

        /// Like [`request`](Self::request), for one element of an array.
        #[inline]
        pub async fn request_at<V>(&mut self, index: usize, command: V) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<Request>>,
        {
            io!(self.ask_for_rows(index, command))
        }

        /// Sends a command's `request_rows`, and fills `buffer` with the reply: any other rows, then the stream's data.
        #[inline]
        pub async fn request_stream<V>(&mut self, command: V, buffer: &mut [u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Stream<Request>>,
        {
            io!(self.ask::<V>(0, command.encode()?.as_ref(), buffer))
        }

        /// Like [`request_stream`](Self::request_stream), for one element of an array.
        #[inline]
        pub async fn request_stream_at<V>(
            &mut self,
            index: usize,
            command: V,
            buffer: &mut [u8],
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<Stream<Request>>>,
        {
            io!(self.ask::<V>(index, command.encode()?.as_ref(), buffer))
        }

        /// Reads as many of a FIFO's entries as `buffer` holds, in one transfer, and gives them as values.
        ///
        /// `buffer` must be whole entries, and no more than the spec's `fifo`.
        pub async fn read_fifo<V>(
            &mut self,
            buffer: &mut [u8],
        ) -> Result<impl ExactSizeIterator<Item = V>, Error<T::Error>>
        where
            V: Command<Chip = C, Access: Readable>,
            T: ReadTransport,
        {
            const { assert!(V::INFO.fifo > 0 && V::INFO.len > 0, "the command has no `fifo` in its spec") };
            if !buffer.len().is_multiple_of(V::INFO.len) || buffer.len() / V::INFO.len > usize::from(V::INFO.fifo) {
                return Err(ErrorKind::OutOfRange.into());
            }
            let dummy = const { V::INFO.dummy_on(Link::<C, T, D, K>::KIND) };
            Link::<C, T, D, K>::clear(buffer);
            io!(self.receive::<FromBus<V::Access>>(&const { V::INFO.target }, dummy, buffer))?;
            Ok(buffer.chunks_exact(V::INFO.len).map(|entry| {
                let mut bytes = V::Bytes::ZEROS;
                crate::info::copy_bytes(bytes.as_mut(), entry);
                V::decode(bytes)
            }))
        }

        #[inline(always)]
        async fn put_with<V>(&mut self, index: usize, command: V, data: &[u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C>,
        {
            let (rows, target) = (command.encode()?, V::INFO.at(index).ok_or(ErrorKind::OutOfRange)?.target);
            let load = crate::frame::carry::Load::Write(data);
            Ok(io!(self.link.access::<V>(&target, rows.as_ref(), load))?)
        }

        #[inline(always)]
        async fn ask_for_rows<V>(&mut self, index: usize, command: V) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C>,
        {
            let mut bytes = command.encode()?;
            let (rows, reply) = bytes.as_mut().split_at_mut_checked(V::INFO.request).ok_or(ErrorKind::OutOfRange)?;
            io!(self.ask::<V>(index, rows, reply))?;
            Ok(V::decode(bytes))
        }

        #[inline(always)]
        async fn ask<V>(&mut self, index: usize, rows: &[u8], reply: &mut [u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C>,
        {
            let target = V::INFO.at(index).ok_or(ErrorKind::OutOfRange)?.target;
            let rows = rows.get(..V::INFO.request).ok_or(ErrorKind::OutOfRange)?;
            Link::<C, T, D, K>::clear(reply);
            let load =
                Link::<C, T, D, K>::reading(&target, const { V::INFO.dummy_on(Link::<C, T, D, K>::KIND) }, reply);
            Ok(io!(self.link.access::<V>(&target, rows, load))?)
        }
    }

    impl<C: Chip, T, D, K: Clock, S> Device<C, T, D, K, S> {
        /// The status byte that the chip last sent in a frame, as the spec's `status` command. It makes no transfer.
        pub fn last_status<V>(&self) -> Option<V>
        where
            V: Command<Chip = C, Bytes = [u8; 1]>,
        {
            const { assert!(V::INFO.target.flags.has(Flags::STATUS), "the command is not the chip's `status` word") };
            self.link.tracker.state().last_status().map(|byte| V::decode([byte]))
        }
    }
);
