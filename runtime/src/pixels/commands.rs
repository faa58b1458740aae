//! Commands of several types that are written together.

use crate::bus::HasBus;
use crate::shadow::Store;
use crate::twins::twins;
use crate::{Chip, Clock, Command, Error};

/// A tuple of up to eight commands of the chip `C`.
pub trait Commands<C: Chip>: Copy + sealed::WriteTo<C> + sealed::AsyncWriteTo<C> {}

pub(crate) mod sealed {
    use embedded_hal::delay::DelayNs;
    use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

    use super::*;
    use crate::transport::{AsyncTransport, Transport};
    use crate::{AsyncDevice, Device};

    /// Keeps the methods from users, who could otherwise write a command that is not to be written.
    pub struct Key(pub(in crate::pixels) ());

    pub trait WriteTo<C: Chip> {
        fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            device: &mut Device<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;
    }

    #[allow(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
    pub trait AsyncWriteTo<C: Chip> {
        async fn write_to<T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store>(
            self,
            device: &mut AsyncDevice<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;
    }
}

impl<C: Chip> Commands<C> for () {}

twins!(
    impl<C: Chip> WriteTo<C> for () {
        async fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            _: &mut Device<C, T, D, K, S>,
            _: sealed::Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>,
        {
            Ok(())
        }
    }
);

macro_rules! tuples {
    () => {};
    ($($command:ident: $type:ident),+) => {
        impl<C: Chip, $($type: Command<Chip = C>),+> Commands<C> for ($($type,)+) {}

        const _: () = {
            twins!(
                impl<C: Chip, $($type: Command<Chip = C>),+> WriteTo<C> for ($($type,)+) {
                    #[inline(always)]
                    async fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
                        self,
                        device: &mut Device<C, T, D, K, S>,
                        _: sealed::Key,
                    ) -> Result<(), Error<T::Error>>
                    where
                        C: HasBus<T::Bus>,
                    {
                        let ($($command,)+) = self;
                        $(io!(device.put::<$type>(0, $command.encode()?.as_ref()))?;)+
                        Ok(())
                    }
                }
            );
        };

        tuples!(@shorter $($command: $type),+);
    };
    (@shorter $_command:ident: $_type:ident $(, $command:ident: $type:ident)*) => {
        tuples!($($command: $type),*);
    };
}

tuples!(v1: V1, v2: V2, v3: V3, v4: V4, v5: V5, v6: V6, v7: V7, v8: V8);
