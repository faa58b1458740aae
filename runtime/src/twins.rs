//! One body for a blocking function and its async twin.
//!
//! [`twins!`] takes ordinary items, with `io!(..)` in place of `.await`, so rustfmt formats them. It expands them into a
//! module `asynch` as they stand, and into a module `blocking` without their `async`. In each, a blocking type's or
//! trait's name means that module's twin, so the module around them must not have that name itself. The blocking half is
//! plain code, with no state machine and no poll.
//!
//! The author of a standalone crate writes methods with it too, so what it takes and the names that it gives must stay.

macro_rules! twins {
    ($($items:tt)*) => {
        pub(crate) mod blocking {
            use super::*;
            use $crate::twins::blocking_names::*;
            $crate::twins::without_async!($($items)*);
        }

        pub(crate) mod asynch {
            use super::*;
            use $crate::twins::async_names::*;
            $($items)*
        }
    };
}

/// Takes one item at a time, which keeps the recursion shallow. A macro cannot match a `+` after a bound, so a second
/// bound goes on a `where` line of its own.
macro_rules! without_async {
    () => {};
    (
        impl<$($generic:ident $($constant:ident)? $(: $(?$relaxed:ident +)? $bound:path)?),*>
        $trait:ident $(<$argument:ident>)? for $type:ty
        { $($members:tt)* }
        $($rest:tt)*
    ) => {
        impl<$($generic $($constant)? $(: $(?$relaxed +)? $bound)?),*> $trait $(<$argument>)? for $type {
            $crate::twins::without_async!($($members)*);
        }
        $crate::twins::without_async!($($rest)*);
    };
    (
        $(#[$attribute:meta])*
        impl<$($generic:ident $($constant:ident)? $(: $bound:path)?),*> $type:ty
        $(where $($bounded:ty: $needed:path),* $(,)?)?
        { $($members:tt)* }
        $($rest:tt)*
    ) => {
        $(#[$attribute])*
        impl<$($generic $($constant)? $(: $bound)?),*> $type $(where $($bounded: $needed,)*)? {
            $crate::twins::without_async!($($members)*);
        }
        $crate::twins::without_async!($($rest)*);
    };
    (
        $(#[$attribute:meta])*
        $visibility:vis async fn $name:ident $(<$($generic:ident $($constant:ident)? $(: $bound:path)?),*>)?
        ($($inputs:tt)*) $(-> $output:ty)?
        $(where $($bounded:ty: $needed:path),* $(,)?)?
        { $($body:tt)* }
        $($rest:tt)*
    ) => {
        $(#[$attribute])*
        $visibility fn $name $(<$($generic $($constant)? $(: $bound)?),*>)? ($($inputs)*) $(-> $output)?
        $(where $($bounded: $needed,)*)?
        { $($body)* }
        $crate::twins::without_async!($($rest)*);
    };
    ($other:item $($rest:tt)*) => {
        $other
        $crate::twins::without_async!($($rest)*);
    };
}

macro_rules! call {
    ($call:expr) => {
        $call
    };
}

macro_rules! call_and_await {
    ($call:expr) => {
        $call.await
    };
}

/// Goes through the transfers of a constant frame, each of which folds into code of its own.
macro_rules! each_written_out {
    ($transfer:ident in $frame:expr => $body:block) => {
        each_transfer!(@rounds $transfer, $frame, $body, 0 1 2 3)
    };
    (@rounds $transfer:ident, $frame:expr, $body:block, $($round:literal)*) => {{
        const { assert!($frame.len() <= $crate::frame::MAX_TRANSFERS, "a frame has too many transfers") };
        $(if let Some($transfer) = const { $crate::info::item($frame, $round) } $body)*
    }};
}

/// The same for async code, which would keep the states of each round, needed or not.
macro_rules! each_in_a_loop {
    ($transfer:ident in $frame:expr => $body:block) => {
        for $transfer in const { $frame } $body
    };
}

pub(crate) use {twins, without_async};

pub(crate) mod blocking_names {
    pub(crate) use embedded_hal::delay::DelayNs;
    pub(crate) use embedded_hal::i2c::I2c;
    pub(crate) use embedded_hal::spi::{SpiBus, SpiDevice};
    pub(crate) use {call as io, each_written_out as each_transfer};

    pub(crate) use crate::device::link::blocking::Link;
    pub(crate) use crate::frame::carry::Carry;
    pub(crate) use crate::pixels::commands::sealed::WriteTo;
    pub(crate) use crate::pixels::{Display, MonoDisplay};
    pub(crate) use crate::source::Source;
    pub(crate) use crate::transport::dsi_host::{DsiHost, ReadDsiHost};
    pub(crate) use crate::transport::exchange::blocking as exchanges;
    pub(crate) use crate::transport::parallel::{ParallelPort, ReadParallelPort};
    pub(crate) use crate::transport::spi::link::blocking as link;
    pub(crate) use crate::transport::{ReadTransport, StreamTransport, Transport};
    pub(crate) use crate::{Device, StreamWriter};

    /// Whether a call can be abandoned half-way.
    pub(crate) const CAN_BE_DROPPED: bool = false;
    /// What the names of this twin's types start with.
    pub(crate) const PREFIX: &str = "";
}

pub(crate) mod async_names {
    pub(crate) use embedded_hal_async::delay::DelayNs;
    pub(crate) use embedded_hal_async::i2c::I2c;
    pub(crate) use embedded_hal_async::spi::{SpiBus, SpiDevice};
    pub(crate) use {call_and_await as io, each_in_a_loop as each_transfer};

    pub(crate) use crate::device::link::asynch::Link;
    pub(crate) use crate::frame::carry::AsyncCarry as Carry;
    pub(crate) use crate::pixels::commands::sealed::AsyncWriteTo as WriteTo;
    pub(crate) use crate::pixels::{AsyncDisplay as Display, AsyncMonoDisplay as MonoDisplay};
    pub(crate) use crate::source::AsyncSource as Source;
    pub(crate) use crate::transport::dsi_host::{AsyncDsiHost as DsiHost, AsyncReadDsiHost as ReadDsiHost};
    pub(crate) use crate::transport::exchange::asynch as exchanges;
    pub(crate) use crate::transport::parallel::{
        AsyncParallelPort as ParallelPort, AsyncReadParallelPort as ReadParallelPort,
    };
    pub(crate) use crate::transport::spi::link::asynch as link;
    pub(crate) use crate::transport::{
        AsyncReadTransport as ReadTransport, AsyncStreamTransport as StreamTransport, AsyncTransport as Transport,
    };
    pub(crate) use crate::{AsyncDevice as Device, AsyncStreamWriter as StreamWriter};

    pub(crate) const CAN_BE_DROPPED: bool = true;
    pub(crate) const PREFIX: &str = "Async";
}
