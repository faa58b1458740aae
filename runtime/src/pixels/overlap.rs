//! Painting one buffer while another is sent.

use core::convert::Infallible;
use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;

use embedded_hal_async::delay::DelayNs;

use super::color::{self, Color};
use super::draw::first_pixels;
use super::{Area, AsyncDisplay, Canvas, HasFormat, canvas};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::AsyncStreamTransport;
use crate::{Clock, Error, ErrorKind};

impl<P, C, T, D, K, S> AsyncDisplay<'_, P, C, T, D, K, S>
where
    P: Color,
    C: HasFormat<P::Format> + HasBus<T::Bus>,
    T: AsyncStreamTransport,
    D: DelayNs,
    K: Clock,
    S: Store,
{
    /// Like [`render`](Self::render), but paints each part while DMA sends the one before.
    ///
    /// The display's buffer and `spare` take turns, and the smaller sets the size of a part. Painting overlaps a part's
    /// first transfer, which is all of it unless the transport has to split it.
    pub async fn render_with(
        &mut self,
        spare: &mut [u8],
        area: Area,
        background: P,
        mut draw: impl FnMut(&mut Canvas<'_, P>) -> Result<(), Infallible>,
    ) -> Result<(), Error<T::Error>> {
        if area.pixel_count() == 0 {
            return Ok(());
        }
        self.placement.check(C::GEOMETRY, area)?;
        let (capacity, whole) = (self.capacity()?.min(spare.len() / color::size::<P>()), self.area());
        let mut tiles = canvas::tiles(area, C::GEOMETRY.align, capacity).ok_or(ErrorKind::BufferTooSmall)?;
        let mut paint = |buffer: &mut [u8], tile: Area| {
            let bytes = first_pixels::<P>(buffer, capacity, tile.pixel_count());
            let Ok(()) = draw(&mut Canvas::new(bytes, tile, whole, background));
            tile
        };
        let (mut painted, mut is_in_spare) = (tiles.next().map(|tile| paint(self.buffer, tile)), false);
        while let Some(tile) = painted {
            let Some((mut stream, own)) = self.begin(tile).await? else { break };
            let (full, free) = if is_in_spare { (&mut *spare, own) } else { (own, &mut *spare) };
            {
                let mut sending = pin!(stream.write(first_pixels::<P>(full, capacity, tile.pixel_count())));
                // The first poll starts the transfer.
                let started = poll_fn(|context| Poll::Ready(sending.as_mut().poll(context))).await?;
                painted = tiles.next().map(|tile| paint(free, tile));
                if started.is_pending() {
                    sending.await?;
                }
            }
            stream.finish().await?;
            is_in_spare = !is_in_spare;
        }
        Ok(())
    }
}
