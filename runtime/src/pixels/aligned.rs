//! Filling from colours that may end early, on a chip that stores only whole groups of rows.
//!
//! What the colours cover is cut down to aligned windows, so the chip is not left with part of a group.

use embedded_hal::delay::DelayNs;

use super::clip::Clipped;
use super::color::{self, Color};
use super::draw::first_pixels;
use super::placement::check_alignment;
use super::{Area, Display, HasFormat};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::StreamTransport;
use crate::{Clock, Error};

impl<P, C, T, D, K, S> Display<'_, P, C, T, D, K, S>
where
    P: Color,
    C: HasFormat<P::Format> + HasBus<T::Bus>,
    T: StreamTransport,
    D: DelayNs,
    K: Clock,
    S: Store,
{
    /// Fills a visible area as far as the colours go. `count` is how many of its pixels they give, if that is known.
    #[inline(always)]
    pub(super) fn fill_visible(
        &mut self,
        area: Area,
        colors: impl Iterator<Item = P>,
        count: impl FnOnce() -> Option<u32>,
    ) -> Result<(), Error<T::Error>> {
        if const { C::GEOMETRY.align > 1 } {
            self.fill_aligned(area, colors, count())
        } else {
            self.write_pixels(area, colors)
        }
    }

    fn fill_aligned(
        &mut self,
        area: Area,
        mut colors: impl Iterator<Item = P>,
        count: Option<u32>,
    ) -> Result<(), Error<T::Error>> {
        check_alignment(C::GEOMETRY, area)?;
        let group = usize::from(area.width).saturating_mul(C::GEOMETRY.align.into());
        if count.is_none() && group <= self.capacity()? {
            return self.fill_by_groups(area, colors, group);
        }
        // With no count and no room to hold a group back, the end is found too late. `write_pixels` reports that.
        let (rows, rest) = covered(area, C::GEOMETRY.align, count.unwrap_or(area.pixel_count()));
        self.write_pixels(rows, &mut colors)?;
        if rest.pixel_count() == 0 {
            return Ok(());
        }
        self.write_pixels(rest, Clipped::new(colors, &Area { width: area.width, ..rest }.into(), rest))
    }

    /// Holds each group of `group` pixels back in the buffer until it is whole.
    fn fill_by_groups(
        &mut self,
        area: Area,
        mut colors: impl Iterator<Item = P>,
        group: usize,
    ) -> Result<(), Error<T::Error>> {
        let (capacity, size) = (round_down(self.capacity()?, group), color::size::<P>());
        let Some((mut stream, buffer)) = self.begin(area)? else { return Ok(()) };
        let mut taken = 0;
        let held_from = loop {
            let filled = color::gather(first_pixels::<P>(buffer, capacity, area.pixel_count() - taken), &mut colors);
            let whole = round_down(filled.len(), group * size);
            stream.write(filled.get(..whole).unwrap_or_default())?;
            taken += (filled.len() / size) as u32;
            if filled.len() < capacity * size || taken == area.pixel_count() {
                break whole;
            }
        };
        stream.finish()?;

        let (_, rest) = covered(area, C::GEOMETRY.align, taken);
        let Some((mut stream, buffer)) = self.begin(rest)? else { return Ok(()) };
        for row in 0..usize::from(rest.height) {
            let start = held_from + row * usize::from(area.width) * size;
            stream.write(buffer.get(start..start + usize::from(rest.width) * size).unwrap_or_default())?;
        }
        stream.finish()
    }
}

/// The aligned parts of `area` that its first `count` pixels cover: whole groups of rows, and the left of one more.
fn covered(area: Area, align: u16, count: u32) -> (Area, Area) {
    let full_rows = count.checked_div(area.width.into()).unwrap_or(0) as u16;
    let in_last_row = count.checked_rem(area.width.into()).unwrap_or(0) as u16;
    let height = round_down(full_rows.into(), align.into()) as u16;
    let ends_in_a_groups_last_row = full_rows - height + 1 == align;
    let width = if ends_in_a_groups_last_row { round_down(in_last_row.into(), align.into()) as u16 } else { 0 };
    (Area { height, ..area }, Area::new(area.x, area.y + height, width, align))
}

#[inline]
fn round_down(number: usize, step: usize) -> usize {
    number - number.checked_rem(step).unwrap_or(0)
}
