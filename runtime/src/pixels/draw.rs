//! Sending pixels to a window.

use super::color::{self, Color};
use super::commands::sealed::{Encoded, Key};
use super::{Area, Canvas, FrameMemory, HasFormat, canvas};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::twins::twins;
use crate::{Clock, Command, Error, ErrorKind};

pub(super) type Held<C> = <<C as FrameMemory>::Window as Encoded>::Held;

twins!(
    /// An area must lie within [`area`](Self::area), or the call fails with [`ErrorKind::OutOfRange`]. It must keep
    /// to the chip's alignment, or the call fails with [`ErrorKind::Misaligned`]. Either way, nothing is sent.
    impl<P, C, T, D, K, S> Display<'_, P, C, T, D, K, S>
    where
        P: Color,
        C: HasFormat<P::Format>,
        C: HasBus<T::Bus>,
        T: StreamTransport,
        D: DelayNs,
        K: Clock,
        S: Store,
    {
        /// Fills an area with one colour.
        pub async fn fill(&mut self, area: Area, color: P) -> Result<(), Error<T::Error>> {
            self.capacity()?;
            if area.pixel_count() == 0 {
                return Ok(());
            }
            self.placement.check(C::GEOMETRY, area)?;
            io!(self.fill_checked(area, color))
        }

        /// Fills an area that is checked and not empty.
        #[inline]
        pub(in crate::pixels) async fn fill_checked(&mut self, area: Area, color: P) -> Result<(), Error<T::Error>> {
            let limit = self.device.transport().max_transfer() / color::size::<P>();
            let capacity = self.capacity()?.min(limit.max(1));
            let (mut stream, buffer) = io!(self.open(area, &mut Default::default()))?;
            let batch = first_pixels::<P>(buffer, capacity, area.pixel_count());
            color::repeat(batch, color);
            let mut left = area.pixel_count();
            if left > (batch.len() / color::size::<P>()) as u32 {
                left = io!(Self::repeat_batch(&mut stream, batch, left))?;
            }
            io!(stream.write(first_pixels::<P>(batch, capacity, left)))?;
            io!(stream.finish())
        }

        /// Sends `batch` as often as it fits in `count` pixels, and returns how many are left.
        // A transport's `fill` can take a kilobyte of stack, which small fills are spared.
        #[inline(never)]
        async fn repeat_batch(
            stream: &mut StreamWriter<'_, C::Write, T, D, K>,
            batch: &[u8],
            mut count: u32,
        ) -> Result<u32, Error<T::Error>> {
            let per_batch = ((batch.len() / color::size::<P>()) as u32).max(1);
            while count >= per_batch {
                // The number may not fit where `usize` has 16 bits.
                let batches = usize::try_from(count / per_batch).unwrap_or(usize::MAX);
                io!(stream.fill(batch, batches))?;
                count -= batches as u32 * per_batch;
            }
            Ok(count)
        }

        /// Fills an area row by row. Colours beyond the area are not taken, and too few leave the rest as it was.
        ///
        /// A chip with an alignment stores only whole groups of rows. If the colours end within one, that group is
        /// undefined and the call fails with [`ErrorKind::Misaligned`].
        // Apart from its caller, the loop has the registers to itself.
        #[inline(never)]
        pub async fn write_pixels(
            &mut self,
            area: Area,
            colors: impl IntoIterator<Item = P>,
        ) -> Result<(), Error<T::Error>> {
            let capacity = self.capacity()?;
            let Some((mut stream, buffer)) = io!(self.begin(area))? else { return Ok(()) };
            let (mut colors, mut left) = (colors.into_iter(), area.pixel_count());
            while left > 0 {
                let batch = first_pixels::<P>(buffer, capacity, left);
                let room = batch.len();
                let filled = color::gather(batch, &mut colors);
                io!(stream.write(filled))?;
                left -= (filled.len() / color::size::<P>()) as u32;
                if filled.len() < room {
                    break;
                }
            }
            io!(stream.finish())?;
            let group = u32::from(area.width) * u32::from(C::GEOMETRY.align);
            if C::GEOMETRY.align > 1 && !left.is_multiple_of(group) {
                return Err(ErrorKind::Misaligned.into());
            }
            Ok(())
        }

        /// Fills an area with pixels that are already bytes, as [`Color::to_bytes`] gives them, without a copy.
        ///
        /// Fails with [`ErrorKind::OutOfRange`] unless there are exactly as many as the area has.
        pub async fn write_bytes(&mut self, area: Area, bytes: &[u8]) -> Result<(), Error<T::Error>> {
            if bytes.len() as u64 != u64::from(area.pixel_count()) * color::size::<P>() as u64 {
                return Err(ErrorKind::OutOfRange.into());
            }
            let Some((mut stream, _)) = io!(self.begin(area))? else { return Ok(()) };
            io!(stream.write(bytes))?;
            io!(stream.finish())
        }

        /// Replaces an area with what `draw` paints on `background`, one bufferful at a time.
        ///
        /// `draw` is called for each part, and must paint the same picture each time. Only the area needs to be
        /// aligned, and not what is painted. No pixel is sent twice, so nothing flickers.
        pub async fn render(
            &mut self,
            area: Area,
            background: P,
            mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<(), core::convert::Infallible>,
        ) -> Result<(), Error<T::Error>> {
            if area.pixel_count() == 0 {
                return Ok(());
            }
            self.placement.check(C::GEOMETRY, area)?;
            let (capacity, whole) = (self.capacity()?, self.area());
            let tiles = canvas::tiles(area, C::GEOMETRY.align, capacity);
            for tile in tiles.ok_or(ErrorKind::BufferTooSmall)? {
                let bytes = first_pixels::<P>(self.buffer, capacity, tile.pixel_count());
                let Ok(()) = draw(&mut Canvas::new(bytes, tile, whole, background));
                io!(self.flush(tile, tile.pixel_count() as usize, &mut Default::default()))?;
            }
            Ok(())
        }

        /// Sends the first `count` pixels of the buffer to an area that is checked and not empty.
        #[inline]
        pub(in crate::pixels) async fn flush(
            &mut self,
            area: Area,
            count: usize,
            held: &mut Held<C>,
        ) -> Result<(), Error<T::Error>> {
            let (mut stream, buffer) = io!(self.open(area, held))?;
            io!(stream.write(buffer.get(..count * color::size::<P>()).unwrap_or_default()))?;
            io!(stream.finish())
        }

        /// How many pixels the buffer holds, which is at least one.
        #[inline]
        pub(in crate::pixels) fn capacity(&self) -> Result<usize, ErrorKind<T::Error>> {
            Some(self.buffer.len() / color::size::<P>()).filter(|it| *it > 0).ok_or(ErrorKind::BufferTooSmall)
        }

        /// Opens a stream to an area, unless that is empty.
        #[allow(clippy::type_complexity)]
        pub(in crate::pixels) async fn begin(
            &mut self,
            area: Area,
        ) -> Result<Option<Opened<'_, C, T, D, K>>, Error<T::Error>> {
            if area.pixel_count() == 0 {
                return Ok(None);
            }
            self.placement.check(C::GEOMETRY, area)?;
            io!(self.open(area, &mut Default::default())).map(Some)
        }

        /// Opens a stream to an area that is checked and not empty. `held` is as much of a window as the chip is known to hold.
        // A shape is filled a row at a time, and small fills spend most of their time here.
        #[inline(always)]
        async fn open(&mut self, area: Area, held: &mut Held<C>) -> Result<Opened<'_, C, T, D, K>, Error<T::Error>> {
            io!(self.ensure_set_up())?;
            let window = C::window(self.placement.window(C::GEOMETRY, area));
            if !C::GEOMETRY.starts_at_corner {
                *held = Default::default();
            }
            io!(WriteTo::write_changes_to(window, held, &mut self.device, Key(())))?;
            let mut stream = io!(self.device.stream(C::Write::decode([])))?;
            stream.transport_mut().set_pixel_layout(P::LAYOUT);
            Ok((stream, self.buffer))
        }

        #[inline(always)]
        pub(in crate::pixels) async fn ensure_set_up(&mut self) -> Result<(), Error<T::Error>> {
            if self.is_set_up { Ok(()) } else { io!(self.set_up()) }
        }

        /// Writes the direction and the pixel format.
        #[cold]
        #[inline(never)]
        async fn set_up(&mut self) -> Result<(), Error<T::Error>> {
            let settings = C::with_direction(self.settings, self.placement.direction);
            let settings = C::with_format(settings, self.device.transport().data_width());
            io!(WriteTo::write_to(settings.ok_or(ErrorKind::UnsupportedFormat)?, &mut self.device, Key(())))?;
            self.is_set_up = true;
            Ok(())
        }
    }

    /// A stream to a window, and the display's buffer.
    type Opened<'a, C, T, D, K> = (StreamWriter<'a, <C as FrameMemory>::Write, T, D, K>, &'a mut [u8]);
);

/// The bytes of `count` pixels, or of `capacity` if that is fewer.
#[inline]
pub(super) fn first_pixels<P: Color>(buffer: &mut [u8], capacity: usize, count: u32) -> &mut [u8] {
    let count = usize::try_from(count).unwrap_or(usize::MAX).min(capacity);
    buffer.get_mut(..count * color::size::<P>()).unwrap_or_default()
}
