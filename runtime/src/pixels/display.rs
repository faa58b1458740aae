//! Making a display, and saying where and how its picture lies.

use core::marker::PhantomData;

use super::placement::Placement;
use super::{Area, Color, FrameMemory, HasFormat, Panel, Rotation};
use crate::RangeError;
use crate::twins::twins;

twins!(
    impl<C: FrameMemory, T, D, K, S> Device<C, T, D, K, S> {
        /// A display that draws in the colour type `P` on a panel, whose init has run. Nothing is sent yet.
        ///
        /// It takes the panel's size, place and direction, and keeps the colour order and the other settings that the
        /// init left. Pixels are batched in `buffer`. It needs room for one, and a few hundred bytes keep most buses busy.
        #[inline(always)]
        pub fn into_panel<P: Color>(self, panel: Panel<C>, buffer: &mut [u8]) -> Display<'_, P, C, T, D, K, S>
        where
            C: HasFormat<P::Format>,
        {
            let (placement, settings) = (Placement::new(C::GEOMETRY, panel.glass), panel.settings);
            Display { device: self, buffer, placement, settings, is_set_up: false, color: PhantomData }
        }

        /// The same without a panel: on the whole memory, and with the settings of a reset, whatever an init has set.
        #[inline(always)]
        pub fn into_display<P: Color>(self, buffer: &mut [u8]) -> Display<'_, P, C, T, D, K, S>
        where
            C: HasFormat<P::Format>,
        {
            self.into_panel(Panel::WHOLE, buffer)
        }
    }

    impl<P, C: FrameMemory, T, D, K, S> Display<'_, P, C, T, D, K, S> {
        /// Says which of the memory's own columns and rows the panel shows, where that is not all of them.
        ///
        /// Fails if `panel` is empty, reaches past the memory or breaks the chip's alignment.
        pub fn set_panel_area(&mut self, panel: Area) -> Result<(), RangeError> {
            self.placement.set_panel(C::GEOMETRY, panel)
        }

        /// Turns what is drawn from now on.
        pub fn set_rotation(&mut self, rotation: Rotation) {
            self.placement.set_rotation(C::GEOMETRY, rotation);
            self.is_set_up = false;
        }

        /// Mirrors what is drawn from now on, left to right, before it is turned.
        pub fn set_mirrored(&mut self, mirrored: bool) {
            self.placement.set_mirrored(C::GEOMETRY, mirrored);
            self.is_set_up = false;
        }

        /// Gives the other fields of the commands that hold the direction and the format, such as the colour order.
        ///
        /// Until then they are the panel's, or else have their reset values, or 0 where those are unknown.
        pub fn set_settings(&mut self, settings: C::Settings) {
            self.settings = settings;
            self.is_set_up = false;
        }

        /// Those commands, less the direction and the format that the display puts in them.
        pub fn settings(&self) -> C::Settings {
            self.settings
        }

        /// How the picture is turned.
        pub fn rotation(&self) -> Rotation {
            self.placement.rotation
        }

        /// The whole picture, as it is turned.
        #[inline]
        pub fn area(&self) -> Area {
            self.placement.area()
        }

        /// Lends out the device, for any other command. That may reset the chip, so the settings are written again.
        pub fn device_mut(&mut self) -> &mut Device<C, T, D, K, S> {
            self.is_set_up = false;
            &mut self.device
        }

        /// Gives back the device.
        pub fn release(self) -> Device<C, T, D, K, S> {
            self.device
        }
    }

    impl<P, C: FrameMemory, T, D, K, S> core::fmt::Debug for Display<'_, P, C, T, D, K, S> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str(PREFIX)?;
            let mut debug = f.debug_struct("Display");
            debug.field("area", &self.area()).field("rotation", &self.rotation()).finish_non_exhaustive()
        }
    }
);
