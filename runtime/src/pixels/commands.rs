//! Commands of several types that are written together.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::{AsyncTransport, Transport};
use crate::{AsyncDevice, Chip, Clock, Command, Device, Error};

/// A tuple of one to eight commands of the chip `C`.
pub trait Commands<C: Chip>: Copy + sealed::Sealed<C> {}

pub(super) mod sealed {
    use super::*;

    /// Keeps the methods from users, who could otherwise write a command that is not to be written.
    pub struct Key(pub(in crate::pixels) ());

    #[allow(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
    pub trait Sealed<C: Chip> {
        fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            device: &mut Device<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;

        async fn write_to_async<T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store>(
            self,
            device: &mut AsyncDevice<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;
    }
}

macro_rules! tuples {
    () => {};
    ($($command:ident: $type:ident),+) => {
        impl<C: Chip, $($type: Command<Chip = C>),+> Commands<C> for ($($type,)+) {}

        impl<C: Chip, $($type: Command<Chip = C>),+> sealed::Sealed<C> for ($($type,)+) {
            #[inline(always)]
            fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
                self,
                device: &mut Device<C, T, D, K, S>,
                _: sealed::Key,
            ) -> Result<(), Error<T::Error>>
            where
                C: HasBus<T::Bus>,
            {
                let ($($command,)+) = self;
                $(device.put::<$type>(0, $command.encode()?.as_ref())?;)+
                Ok(())
            }

            async fn write_to_async<T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store>(
                self,
                device: &mut AsyncDevice<C, T, D, K, S>,
                _: sealed::Key,
            ) -> Result<(), Error<T::Error>>
            where
                C: HasBus<T::Bus>,
            {
                let ($($command,)+) = self;
                $(device.put::<$type>(0, $command.encode()?.as_ref()).await?;)+
                Ok(())
            }
        }

        tuples!(@shorter $($command: $type),+);
    };
    (@shorter $_command:ident: $_type:ident $(, $command:ident: $type:ident)*) => {
        tuples!($($command: $type),*);
    };
}

tuples!(v1: V1, v2: V2, v3: V3, v4: V4, v5: V5, v6: V6, v7: V7, v8: V8);
