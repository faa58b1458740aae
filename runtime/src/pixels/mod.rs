//! Drawing on a chip whose spec has a `frame_memory`.
//!
//! [`Device::into_display`] gives a [`Display`], and the async device an [`AsyncDisplay`].
//! They set windows, rotate, and batch pixels through a buffer of yours. With the feature `embedded-graphics`, a
//! `Display` and a [`Canvas`] are `DrawTarget`s.

#[cfg(feature = "embedded-graphics")]
mod aligned;
mod canvas;
mod chip;
#[cfg(feature = "embedded-graphics")]
mod clip;
mod color;
pub(crate) mod commands;
mod display;
mod draw;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod placement;

use core::marker::PhantomData;

pub use canvas::Canvas;
pub use chip::{Direction, FrameMemory, Geometry, HasFormat, Window};
pub use color::{Color, Rgb565, Rgb666, Rgb888};
pub use commands::Commands;
use placement::Placement;
pub use placement::{Area, Rotation};

use crate::shadow::NoShadow;
use crate::{AsyncDevice, Device, NoClock};

/// A device that draws in the colour type `P`, through a borrowed buffer.
///
/// It writes the direction and the pixel format before it first draws, and again after they may have changed.
pub struct Display<'b, P, C: FrameMemory, T, D, K = NoClock, S = NoShadow> {
    device: Device<C, T, D, K, S>,
    buffer: &'b mut [u8],
    placement: Placement,
    settings: C::Settings,
    /// Whether the chip is known to hold the direction and the format.
    is_set_up: bool,
    color: PhantomData<P>,
}

/// The async twin of [`Display`].
///
/// Any of its futures may be dropped. That leaves the area half drawn, and later drawing is right.
pub struct AsyncDisplay<'b, P, C: FrameMemory, T, D, K = NoClock, S = NoShadow> {
    device: AsyncDevice<C, T, D, K, S>,
    buffer: &'b mut [u8],
    placement: Placement,
    settings: C::Settings,
    is_set_up: bool,
    color: PhantomData<P>,
}
