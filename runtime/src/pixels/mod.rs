//! Drawing on a chip whose spec has a `frame_memory`.
//!
//! [`Device::into_panel`] gives a [`Display`], and the async device an [`AsyncDisplay`].
//! They set windows, rotate, and batch pixels through a buffer of yours. With the feature `embedded-graphics`, a
//! `Display`, a [`Canvas`] and a [`Frame`] are `DrawTarget`s. For one-bit pixels, [`Device::into_mono_panel`] gives a
//! [`MonoDisplay`].

#[cfg(feature = "embedded-graphics")]
mod aligned;
mod bitmap;
mod canvas;
mod changes;
mod chip;
#[cfg(feature = "embedded-graphics")]
mod clip;
mod color;
pub(crate) mod commands;
mod display;
mod draw;
mod frame;
#[cfg(feature = "embedded-graphics")]
mod graphics;
mod lines;
mod mono;
mod overlap;
mod panel;
mod placement;
#[cfg(feature = "embedded-graphics")]
mod targets;
mod tearing;

use core::marker::PhantomData;

use bitmap::Bitmap;
pub use canvas::Canvas;
pub use chip::{Direction, FrameMemory, Geometry, HasFormat, HasPartialMode, MonoMemory, Scroll, Scrolls, Window};
pub use color::{Color, Rgb565, Rgb666, Rgb888};
pub use commands::Commands;
pub use frame::Frame;
pub use panel::{MonoPanel, Panel};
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

/// A device that draws one-bit pixels. They go to a borrowed copy of the picture, and [`flush`](Self::flush) sends it.
///
/// The picture is turned in that copy, so the chip's own mirroring stays as the init left it.
pub struct MonoDisplay<'b, C: MonoMemory, T, D, K = NoClock, S = NoShadow> {
    device: Device<C, T, D, K, S>,
    bitmap: Bitmap<'b>,
    settings: C::Settings,
    is_set_up: bool,
}

/// The async twin of [`MonoDisplay`]. Only `flush` is async. If that is dropped, the next one sends the rest.
pub struct AsyncMonoDisplay<'b, C: MonoMemory, T, D, K = NoClock, S = NoShadow> {
    device: AsyncDevice<C, T, D, K, S>,
    bitmap: Bitmap<'b>,
    settings: C::Settings,
    is_set_up: bool,
}
