//! A copy of the picture that is kept in memory.

use super::changes::Changes;
use super::color::{self, Color};
use super::{Area, Canvas, FrameMemory, HasFormat};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::twins::twins;
use crate::{Clock, Error, ErrorKind};

/// A copy of the picture, or of a part, on which anything can be drawn whatever the chip's alignment.
///
/// [`Display::frame`](super::Display::frame) makes one, and [`Display::update`](super::Display::update) sends what has
/// changed. It has the coordinates of the whole picture, and ignores what falls outside its own part.
pub struct Frame<'b, P> {
    pub(super) canvas: Canvas<'b, P>,
    pub(super) changes: Changes,
}

impl<P: Color> Frame<'_, P> {
    /// The part of the picture that it holds.
    pub fn area(&self) -> Area {
        self.canvas.area()
    }

    /// Sets one pixel.
    #[inline]
    pub fn set_pixel(&mut self, x: u16, y: u16, color: P) {
        if let slot @ [_, ..] = self.canvas.run(x, y, 1) {
            color::store(slot, color);
            self.changes.add(Area::new(x, y, 1, 1));
        }
    }

    /// Fills an area with one colour.
    pub fn fill(&mut self, area: Area, color: P) {
        if let Some(area) = area.within(self.area()) {
            self.canvas.fill(area, color);
            self.changes.add(area);
        }
    }
}

impl<P> core::fmt::Debug for Frame<'_, P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Frame").field("canvas", &self.canvas).finish_non_exhaustive()
    }
}

twins!(
    impl<P, C, T, D, K, S> Display<'_, P, C, T, D, K, S>
    where
        P: Color,
        C: FrameMemory,
        C: HasFormat<P::Format>,
        C: HasBus<T::Bus>,
        T: StreamTransport,
        D: DelayNs,
        K: Clock,
        S: Store,
    {
        /// A copy of `area` in `bytes`, filled with `background`. Nothing is sent yet.
        ///
        /// Fails with [`ErrorKind::BufferTooSmall`] unless `bytes` holds every pixel of it.
        pub fn frame<'f>(
            &self,
            area: Area,
            background: P,
            bytes: &'f mut [u8],
        ) -> Result<Frame<'f, P>, Error<T::Error>> {
            self.placement.check(C::GEOMETRY, area)?;
            let len = usize::try_from(area.pixel_count()).ok().and_then(|count| count.checked_mul(color::size::<P>()));
            let bytes = len.and_then(|len| bytes.get_mut(..len)).ok_or(ErrorKind::BufferTooSmall)?;
            Ok(Frame { canvas: Canvas::new(bytes, area, self.area(), background), changes: Changes::of(area) })
        }

        /// Sends the rectangle round all that has changed in `frame` since it was last sent in full.
        pub async fn update(&mut self, frame: &mut Frame<'_, P>) -> Result<(), Error<T::Error>> {
            let Some(area) = frame.changes.area(C::GEOMETRY.align) else { return Ok(()) };
            // Only a frame that was made for another chip can fail this.
            if area.pixel_count() > 0 && area.within(frame.area()) != Some(area) {
                return Err(ErrorKind::Misaligned.into());
            }
            let Some((mut stream, _)) = io!(self.begin(area))? else { return Ok(()) };
            if area.width == frame.area().width {
                io!(stream.write(frame.canvas.rows(area.y, area.height)))?;
            } else {
                for y in area.y..area.y + area.height {
                    io!(stream.write(frame.canvas.run(area.x, y, area.width)))?;
                }
            }
            io!(stream.finish())?;
            frame.changes = Changes::NONE;
            Ok(())
        }
    }
);
