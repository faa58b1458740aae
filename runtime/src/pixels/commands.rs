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

    pub trait Encoded: Sized {
        /// The bytes that the chip is known to hold for each command. By default, none is known.
        type Held: Default;
    }

    pub trait WriteTo<C: Chip>: Encoded {
        #[inline(always)]
        fn write_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            device: &mut Device<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>,
        {
            self.write_changes_to(&mut Default::default(), device, key)
        }

        /// Leaves out each command that is the same in `held`, and notes the others there.
        fn write_changes_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            held: &mut Self::Held,
            device: &mut Device<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;
    }

    #[allow(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]
    pub trait AsyncWriteTo<C: Chip>: Encoded {
        async fn write_to<T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store>(
            self,
            device: &mut AsyncDevice<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>,
        {
            self.write_changes_to(&mut Default::default(), device, key).await
        }

        async fn write_changes_to<T: AsyncTransport, D: AsyncDelayNs, K: Clock, S: Store>(
            self,
            held: &mut Self::Held,
            device: &mut AsyncDevice<C, T, D, K, S>,
            key: Key,
        ) -> Result<(), Error<T::Error>>
        where
            C: HasBus<T::Bus>;
    }
}

impl<C: Chip> Commands<C> for () {}

impl sealed::Encoded for () {
    type Held = ();
}

twins!(
    impl<C: Chip> WriteTo<C> for () {
        async fn write_changes_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
            self,
            _: &mut (),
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
    ($($command:ident $held:ident: $type:ident),+) => {
        impl<C: Chip, $($type: Command<Chip = C>),+> Commands<C> for ($($type,)+) {}

        impl<$($type: Command),+> sealed::Encoded for ($($type,)+) {
            type Held = ($(Option<$type::Bytes>,)+);
        }

        const _: () = {
            twins!(
                impl<C: Chip, $($type: Command<Chip = C>),+> WriteTo<C> for ($($type,)+) {
                    #[inline(always)]
                    async fn write_changes_to<T: Transport, D: DelayNs, K: Clock, S: Store>(
                        self,
                        held: &mut Self::Held,
                        device: &mut Device<C, T, D, K, S>,
                        _: sealed::Key,
                    ) -> Result<(), Error<T::Error>>
                    where
                        C: HasBus<T::Bus>,
                    {
                        let ($($command,)+) = self;
                        let ($($held,)+) = held;
                        $(
                            let bytes = $command.encode()?;
                            if $held.as_ref().is_none_or(|held| held.as_ref() != bytes.as_ref()) {
                                io!(device.put::<$type>(0, bytes.as_ref()))?;
                                *$held = Some(bytes);
                            }
                        )+
                        Ok(())
                    }
                }
            );
        };

        tuples!(@shorter $($command $held: $type),+);
    };
    (@shorter $_command:ident $_held:ident: $_type:ident $(, $command:ident $held:ident: $type:ident)*) => {
        tuples!($($command $held: $type),*);
    };
}

tuples!(v1 h1: V1, v2 h2: V2, v3 h3: V3, v4 h4: V4, v5 h5: V5, v6 h6: V6, v7 h7: V7, v8 h8: V8);
