//! Drawing on a chip whose spec has a `frame_memory`.
//!
//! [`Device::into_display`](crate::Device::into_display) gives a [`Display`], and the async device an [`AsyncDisplay`].
//! They set windows, rotate, and batch pixels through a buffer of yours. With the feature `embedded-graphics`, a
//! `Display` and a [`Canvas`] are `DrawTarget`s.

#[cfg(feature = "embedded-graphics")]
mod aligned;
mod canvas;
mod chip;
#[cfg(feature = "embedded-graphics")]
mod clip;
mod color;
mod commands;
#[macro_use]
mod display;
#[macro_use]
mod draw;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod placement;

pub use asynchronous::AsyncDisplay;
pub use blocking::Display;
pub use canvas::Canvas;
pub use chip::{Direction, FrameMemory, Geometry, HasFormat, Window};
pub use color::{Color, Rgb565, Rgb666, Rgb888};
pub use commands::Commands;
pub use placement::{Area, Rotation};

/// What the macros' text refers to, apart from the items that differ between the two drivers.
mod prelude {
    pub(super) use core::marker::PhantomData;

    pub(super) use super::color::{self, Color};
    pub(super) use super::commands::sealed::{Key, Sealed as _};
    pub(super) use super::placement::Placement;
    pub(super) use super::{Area, Canvas, FrameMemory, HasFormat, Rotation};
    pub(super) use crate::bus::HasBus;
    pub(super) use crate::shadow::{NoShadow, Store};
    pub(super) use crate::{Clock, Command, Error, ErrorKind, NoClock, RangeError};
}

mod blocking {
    use embedded_hal::delay::DelayNs;

    use super::prelude::*;
    use crate::transport::StreamTransport;
    use crate::{Device, StreamWriter};

    display! {
        /// A device that draws in the colour type `P`, through a borrowed buffer.
        ///
        /// It writes the direction and the pixel format before it first draws, and again after they may have changed.
        Display, Device
    }
    draw!(Display, StreamWriter, write_to);
}

mod asynchronous {
    use embedded_hal_async::delay::DelayNs;

    use super::prelude::*;
    use crate::transport::AsyncStreamTransport as StreamTransport;
    use crate::{AsyncDevice, AsyncStreamWriter};

    display! {
        /// The async twin of [`Display`](super::Display).
        ///
        /// Any of its futures may be dropped. That leaves the area half drawn, and later drawing is right.
        AsyncDisplay, AsyncDevice
    }
    draw!(AsyncDisplay, AsyncStreamWriter, write_to_async, async await);
}
