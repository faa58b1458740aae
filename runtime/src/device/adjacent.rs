//! One transfer over several registers.

use crate::access::ReadOnly;
use crate::adjacent::{Adjacent, AllReadable, AllWritable, MAX_BYTES, joined};
use crate::bus::HasBus;
use crate::info::copy_bytes;
use crate::shadow::Store;
use crate::source::FromBus;
use crate::twins::twins;
use crate::{Clock, Error, ErrorKind};

twins!(
    impl<C: HasBus<T::Bus>, T: Transport, D: DelayNs, K: Clock, S: Store> Device<C, T, D, K, S> {
        /// Reads a tuple of commands in one transfer: `let (x, y) = sensor.read_adjacent::<(OutX, OutY)>()?`.
        ///
        /// It compiles only on a chip with `auto_increment`, where each command starts at the end of the one before.
        #[inline]
        pub async fn read_adjacent<V>(&mut self) -> Result<V, Error<T::Error>>
        where
            V: Adjacent<Chip = C>,
            V: AllReadable,
            T: ReadTransport,
        {
            let (target, len, dummy) = const {
                match joined(C::INFO, V::COMMANDS, false) {
                    Ok(all) => (all.target, all.len, all.dummy_on(Link::<C, T, D, K>::KIND)),
                    Err(reason) => panic!("{}", reason),
                }
            };
            let mut buffer = [0; MAX_BYTES];
            let bytes = buffer.get_mut(..len).ok_or(ErrorKind::OutOfRange)?;
            io!(self.receive::<FromBus<ReadOnly>>(&target, dummy, bytes))?;
            if let Some(mut log) = self.shadow.log() {
                let (mut copy, mut scratch) = ([0; MAX_BYTES], [0; MAX_BYTES]);
                copy_bytes(&mut copy, bytes);
                let mut rest = copy.as_mut_slice();
                for (command, reads_back) in V::COMMANDS.iter().zip(V::READ_BACK) {
                    let own = rest.split_off_mut(..command.len).filter(|_| *reads_back);
                    if let (Some(own), Some(scratch)) = (own, scratch.get_mut(..command.len)) {
                        log.note_partial_read(C::INFO, command, own, scratch);
                    }
                }
            }
            Ok(V::decode(bytes))
        }

        /// Writes a tuple of commands in one transfer, on the terms of [`read_adjacent`](Self::read_adjacent).
        #[inline]
        pub async fn write_adjacent<V>(&mut self, values: V) -> Result<(), Error<T::Error>>
        where
            V: Adjacent<Chip = C>,
            V: AllWritable,
        {
            let (target, len) = const {
                match joined(C::INFO, V::COMMANDS, true) {
                    Ok(all) => (all.target, all.len),
                    Err(reason) => panic!("{}", reason),
                }
            };
            let mut buffer = [0; MAX_BYTES];
            let bytes = buffer.get_mut(..len).ok_or(ErrorKind::OutOfRange)?;
            values.encode(bytes)?;
            Ok(io!(self.send(&target, bytes))?)
        }
    }
);
