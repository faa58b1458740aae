//! Typed access: thin functions that turn a command into bytes for the shared ones.

use crate::access::{self, Array, Readable, Writable};
use crate::bus::HasBus;
use crate::frame::carry::Load;
use crate::info::{Bytes, CommandInfo, FIRST_TIMER, Target, copy_bytes};
use crate::shadow::Store;
use crate::source::FromBus;
use crate::twins::twins;
use crate::{Clock, Command, Error, ErrorKind, NvmToken, RangeError, Writing};

const NEEDS_SHADOW: &str = "a read does not give a `write_and_keep` field, so keeping it takes a device `with_shadow`";

/// Which of a value's present bytes a write depends on.
#[derive(Clone, Copy)]
enum Wanted {
    All,
    /// Only those of the commands that hold other fields too.
    Neighbours,
}

/// One of the commands of a value, or else `element`. A loop over a slice of one would keep its description in RAM.
#[inline(always)]
fn part_of<'a, V: Command>(element: &'a CommandInfo<'static>, part: usize) -> &'a CommandInfo<'static> {
    if const { V::INFO.parts.is_empty() } { element } else { V::INFO.parts.get(part).unwrap_or(element) }
}

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Writes a command or a value, on its page, with its lock open and its waits kept.
        ///
        /// A value whose commands hold other fields too keeps them, as [`modify`](Self::modify) does.
        #[inline(always)]
        pub async fn write<V>(&mut self, value: impl Writing<V>) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access: Writable<Kept<S>: Source<T>>>,
        {
            io!(self.store::<V, <V::Access as Writable>::Kept<S>>(0, value.into_command()))
        }

        /// Writes one element of an array.
        #[inline]
        pub async fn write_at<V, A>(&mut self, index: usize, value: V) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<A>>,
            A: Writable<Kept<S>: Source<T>>,
        {
            io!(self.store::<V, A::Kept<S>>(index, value))
        }

        /// Writes only the first `rows` rows of a command, which must be at least its `min_rows`.
        /// A row here is one word, however the spec draws it.
        pub async fn write_first_rows<V>(&mut self, rows: usize, value: V) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access: Writable>,
        {
            const { assert!(V::INFO.min_rows.is_some(), "the command has no `min_rows`") };
            let bytes = value.encode()?;
            let data = bytes.as_ref().get(..rows.saturating_mul(C::INFO.word_bytes()));
            let data = data.filter(|data| V::INFO.takes(data.len(), C::INFO)).ok_or(ErrorKind::OutOfRange)?;
            Ok(io!(self.send(&V::INFO.target_of(data), data))?)
        }

        /// Writes a command or a value that burns non-volatile memory.
        #[inline]
        pub async fn burn<V, A>(&mut self, value: V, _: NvmToken) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = access::Nvm<A>>,
            A: Writable<Kept<S>: Source<T>>,
        {
            io!(self.store::<V, A::Kept<S>>(0, value))
        }

        /// Writes one element of an array that burns non-volatile memory.
        #[inline]
        pub async fn burn_at<V, A>(&mut self, index: usize, value: V, _: NvmToken) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<access::Nvm<A>>>,
            A: Writable<Kept<S>: Source<T>>,
        {
            io!(self.store::<V, A::Kept<S>>(index, value))
        }

        /// Reads a command or a value from the chip.
        #[inline]
        pub async fn read<V>(&mut self) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C, Access: Readable>,
            T: ReadTransport,
        {
            io!(self.fetch::<V, V::Access>(0))
        }

        /// Reads one element of an array from the chip.
        #[inline]
        pub async fn read_at<V>(&mut self, index: usize) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C, Access: access::Indexed<Element: Readable>>,
            T: ReadTransport,
        {
            io!(self.fetch::<V, <V::Access as access::Indexed>::Element>(index))
        }

        /// Writes back what `change` makes of a command's present value.
        ///
        /// That value comes from the shadow if there is one, and else from the chip. Fields that
        /// a 1 clears, or that clear themselves, are given to `change` as 0, so they act only if it sets them.
        /// So are write-only fields that were read from the chip; where one holds a setting, this needs a shadow.
        #[inline]
        pub async fn modify<V>(&mut self, change: impl FnOnce(V) -> V) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access: Writable>,
            S::Source<V::Access>: Source<T>,
        {
            const { assert!(S::PRESENT || !V::INFO.hides_a_setting(false), "{}", NEEDS_SHADOW) };
            io!(self.update::<V, S::Source<V::Access>>(0, Wanted::All, |old| Ok(change(old))))
        }

        /// Like [`modify`](Self::modify), with builders that can fail. If `change` does, nothing is written.
        #[inline]
        pub async fn try_modify<V>(
            &mut self,
            change: impl FnOnce(V) -> Result<V, RangeError>,
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access: Writable>,
            S::Source<V::Access>: Source<T>,
        {
            const { assert!(S::PRESENT || !V::INFO.hides_a_setting(false), "{}", NEEDS_SHADOW) };
            io!(self.update::<V, S::Source<V::Access>>(0, Wanted::All, change))
        }

        /// Like [`modify`](Self::modify), for one element of an array.
        #[inline]
        pub async fn modify_at<V, A>(
            &mut self,
            index: usize,
            change: impl FnOnce(V) -> V,
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<A>>,
            A: Writable,
            S::Source<A>: Source<T>,
        {
            const { assert!(S::PRESENT || !V::INFO.hides_a_setting(false), "{}", NEEDS_SHADOW) };
            io!(self.update::<V, S::Source<A>>(index, Wanted::All, |old| Ok(change(old))))
        }

        /// Like [`try_modify`](Self::try_modify), for one element of an array.
        #[inline]
        pub async fn try_modify_at<V, A>(
            &mut self,
            index: usize,
            change: impl FnOnce(V) -> Result<V, RangeError>,
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C, Access = Array<A>>,
            A: Writable,
            S::Source<A>: Source<T>,
        {
            const { assert!(S::PRESENT || !V::INFO.hides_a_setting(false), "{}", NEEDS_SHADOW) };
            io!(self.update::<V, S::Source<A>>(index, Wanted::All, change))
        }

        #[inline(always)]
        async fn store<V, R>(&mut self, index: usize, value: V) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C>,
            R: Source<T>,
        {
            const { assert!(S::PRESENT || !V::INFO.hides_a_setting(true), "{}", NEEDS_SHADOW) };
            if const { !V::INFO.neighbours.is_empty() } {
                return io!(self.update::<V, R>(index, Wanted::Neighbours, |_| Ok(value)));
            }
            let encoded;
            let data = match value.static_bytes() {
                Some(data) => data,
                None => {
                    encoded = value.encode()?;
                    encoded.as_ref()
                }
            };
            io!(self.put::<V>(index, data))
        }

        #[inline(always)]
        async fn update<V, R>(
            &mut self,
            index: usize,
            wanted: Wanted,
            change: impl FnOnce(V) -> Result<V, RangeError>,
        ) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C>,
            R: Source<T>,
        {
            let mut old = V::Bytes::ZEROS;
            let element = V::INFO.at(index).ok_or(ErrorKind::OutOfRange)?;
            let (mut rest, mut neighbours) = (old.as_mut(), V::INFO.neighbours);
            for part in 0..const { V::INFO.command_count() } {
                let command = part_of::<V>(&element, part);
                let bytes = rest.split_off_mut(..command.len).ok_or(ErrorKind::OutOfRange)?;
                let kept = neighbours.split_off(..command.len).unwrap_or_default();
                if matches!(wanted, Wanted::Neighbours) && kept.iter().all(|&bits| bits == 0) {
                    continue;
                }
                if R::READS {
                    io!(self.receive_part::<V, R>(command, bytes))?;
                } else {
                    let log = self.shadow.log().ok_or(ErrorKind::UnknownValue)?;
                    log.recall(C::INFO, &command.target, command.reset, bytes).ok_or(ErrorKind::UnknownValue)?;
                }
                for (byte, flags) in bytes.iter_mut().zip(command.write_one_to_clear) {
                    *byte &= !flags;
                }
                if const { V::INFO.has_bit_access() }
                    && let Some(bits) = command.bit_access
                {
                    bits.clean(bytes, R::READS);
                }
            }
            let mut bytes = change(V::decode(old))?.encode()?;
            for ((byte, old), kept) in bytes.as_mut().iter_mut().zip(old.as_ref()).zip(V::INFO.neighbours) {
                *byte = *byte & !kept | old & kept;
            }
            if const { V::INFO.has_bit_access() } && matches!(wanted, Wanted::All) {
                let mut rest = bytes.as_mut();
                for part in 0..const { V::INFO.command_count() } {
                    let command = part_of::<V>(&element, part);
                    let bytes = rest.split_off_mut(..command.len).ok_or(ErrorKind::OutOfRange)?;
                    command.bit_access.inspect(|bits| bits.drop_flags(bytes));
                }
            }
            V::decode(bytes).check_shared()?;
            io!(self.put::<V>(index, bytes.as_ref()))
        }

        #[inline(always)]
        async fn fetch<V, A: Readable>(&mut self, index: usize) -> Result<V, Error<T::Error>>
        where
            V: Command<Chip = C>,
            T: ReadTransport,
        {
            let mut all = V::Bytes::ZEROS;
            let element = V::INFO.at(index).ok_or(ErrorKind::OutOfRange)?;
            let mut rest = all.as_mut();
            for part in 0..const { V::INFO.command_count() } {
                let command = part_of::<V>(&element, part);
                let bytes = rest.split_off_mut(..command.len).ok_or(ErrorKind::OutOfRange)?;
                io!(self.receive_part::<V, FromBus<A>>(command, bytes))?;
                if A::READS_BACK {
                    self.note_read::<V>(command, bytes);
                }
            }
            Ok(V::decode(all))
        }

        /// Tells the shadow what a read of `V`, or of one of its commands, gave.
        #[inline(always)]
        pub(crate) fn note_read<V: Command>(&mut self, command: &CommandInfo<'_>, bytes: &[u8]) {
            let Some(mut log) = self.shadow.log() else { return };
            if const { !V::INFO.has_bit_access() } {
                return log.note_read(&command.target, bytes);
            }
            let (mut copy, mut scratch) = (V::Bytes::ZEROS, V::Bytes::ZEROS);
            if let [Some(copy), Some(scratch)] = [&mut copy, &mut scratch].map(|it| it.as_mut().get_mut(..bytes.len()))
            {
                copy_bytes(copy, bytes);
                log.note_partial_read(C::INFO, command, copy, scratch);
            }
        }

        #[inline(always)]
        pub(crate) async fn put<V>(&mut self, index: usize, mut data: &[u8]) -> Result<(), Error<T::Error>>
        where
            V: Command<Chip = C>,
        {
            const {
                let is_tracked = V::INFO.target.wait_us == 0 || C::INFO.state_words() >= FIRST_TIMER;
                assert!(is_tracked, "a command with a wait must be listed in `ChipInfo::with_notable`");
            }
            if const { !V::INFO.parts.is_empty() } {
                for command in V::INFO.parts {
                    let bytes = data.split_off(..command.len).ok_or(ErrorKind::OutOfRange)?;
                    let is_conditional = const { V::INFO.has_part_with_resets_when() };
                    let target = if is_conditional { &command.target_of(bytes) } else { &command.target };
                    io!(self.send(target, bytes))?;
                }
                return Ok(());
            }
            let target = if const { V::INFO.is_array() } {
                V::INFO.at(index).ok_or(ErrorKind::OutOfRange)?.target
            } else {
                const { V::INFO.target }
            };
            if const { !S::PRESENT && !Link::<C, T, D, K>::CAN_OWE && C::INFO.is_plain(&V::INFO) } {
                if const { Link::<C, T, D, K>::FRAMES_WRITES } {
                    // Only a frame that sets a command's rows apart needs to know where they end.
                    let (rows, data) = if const { V::INFO.is_stream() && V::INFO.len > 0 } {
                        (data, &[][..])
                    } else {
                        (&[][..], data)
                    };
                    return Ok(io!(self.link.access::<V>(&target, rows, Load::Write(data)))?);
                }
                let result = io!(self.link.transfer(target.address, data));
                if const { C::INFO.has_pages || !C::INFO.locks.is_empty() } && result.is_err() {
                    self.forget_state();
                }
                return Ok(result?);
            }
            Ok(io!(self.send(&target.for_data(V::INFO.resets_when, data), data))?)
        }

        pub(crate) async fn send(&mut self, target: &Target, data: &[u8]) -> Result<(), ErrorKind<T::Error>> {
            self.link.check_length(data.len())?;
            io!(self.link.route(target))?;
            if let Some(mut log) = self.shadow.log() {
                log.note_write(C::INFO, target, target.lock, data)?;
            }
            io!(self.link.write(target, data))
        }

        /// Reads `command`, which is `V`, an element of it or one of its parts.
        #[inline(always)]
        async fn receive_part<V: Command, R: Source<T>>(
            &mut self,
            command: &CommandInfo<'_>,
            buffer: &mut [u8],
        ) -> Result<(), ErrorKind<T::Error>> {
            let (target, dummy) = (&command.target, command.dummy_on(Link::<C, T, D, K>::KIND));
            if const { Link::<C, T, D, K>::FRAMES_ALL } {
                return io!(self.link.access::<V>(target, &[], Link::<C, T, D, K>::reading(target, dummy, buffer)));
            }
            io!(self.receive::<R>(target, dummy, buffer))
        }

        pub(crate) async fn receive<R: Source<T>>(
            &mut self,
            target: &Target,
            dummy: Option<u8>,
            buffer: &mut [u8],
        ) -> Result<(), ErrorKind<T::Error>> {
            io!(self.link.route(target))?;
            io!(self.link.read::<R>(target, dummy, buffer))
        }
    }
);
