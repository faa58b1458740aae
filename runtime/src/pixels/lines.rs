//! Scrolling and partial mode, which act on whole lines of the panel.

use core::ops::Range;

use super::commands::sealed::Key;
use super::{Color, HasFormat, HasPartialMode, Scroll, Scrolls};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::twins::twins;
use crate::{Clock, Error, ErrorKind};

twins!(
    /// A chip's lines are the rows of its memory. They are the picture's rows, or its columns once it is turned by a
    /// quarter, and are counted from its top or left. A range of them must lie within the picture, not be empty and
    /// keep to the chip's alignment.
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
        /// Shows `lines` moved up, or left, by `offset` from where they were drawn. What leaves comes back at the end.
        ///
        /// Drawing goes on in the unmoved coordinates, and an offset of 0 undoes it. A chip without a scrolling area
        /// takes only all the lines of its memory. Some datasheets rule scrolling out in a quarter turn, which the
        /// simulator then reports.
        pub async fn scroll(&mut self, lines: Range<u16>, offset: u16) -> Result<(), Error<T::Error>>
        where
            C: Scrolls,
        {
            let band = self.placement.band(C::GEOMETRY, lines, C::counts_from_bottom(self.settings))?;
            if !C::HAS_AREA && band.len != band.total {
                return Err(ErrorKind::OutOfRange.into());
            }
            if !offset.is_multiple_of(C::GEOMETRY.align) {
                return Err(ErrorKind::Misaligned.into());
            }
            let forward = offset.checked_rem(band.len).unwrap_or(0);
            let backward = if forward == 0 { 0 } else { band.len - forward };
            let (up, down) = if band.is_reversed { (backward, forward) } else { (forward, backward) };
            let bottom = band.total - band.first - band.len;
            let scroll = Scroll { top: band.first, lines: band.len, bottom, start: band.first + up, down };
            io!(self.ensure_set_up())?;
            io!(WriteTo::write_to(C::scroll(scroll), &mut self.device, Key(())))
        }

        /// Enters partial mode, in which only `lines` are shown and the rest are blank.
        pub async fn show_only(&mut self, lines: Range<u16>) -> Result<(), Error<T::Error>>
        where
            C: HasPartialMode,
        {
            let band = self.placement.band(C::GEOMETRY, lines, C::counts_from_bottom(self.settings))?;
            io!(self.ensure_set_up())?;
            io!(WriteTo::write_to(C::enter(band.first, band.first + band.len - 1), &mut self.device, Key(())))
        }

        /// Leaves partial mode. On a DCS chip, entering or leaving it ends scrolling too.
        pub async fn show_all(&mut self) -> Result<(), Error<T::Error>>
        where
            C: HasPartialMode,
        {
            let last = self.placement.memory_rows(C::GEOMETRY) - 1;
            io!(WriteTo::write_to(C::leave(last), &mut self.device, Key(())))
        }
    }
);
