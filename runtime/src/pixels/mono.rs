//! One-bit pixels, which are drawn in a buffer and then flushed.

use super::bitmap::Bitmap;
use super::changes::Changes;
use super::commands::sealed::Key;
use super::{Area, MonoMemory, MonoPanel, Rotation};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::TransportType;
use crate::twins::twins;
use crate::{Clock, Command, Error, ErrorKind};

twins!(
    impl<C: MonoMemory, T: TransportType, D, K, S> Device<C, T, D, K, S> {
        /// A display for `panel`, with every pixel off. Nothing is sent yet, and the first flush sends it all.
        ///
        /// Fails with [`ErrorKind::BufferTooSmall`] unless `buffer` has [`MonoPanel::buffer_len`] bytes.
        #[allow(clippy::type_complexity)]
        pub fn into_mono_panel(
            self,
            panel: MonoPanel<C>,
            buffer: &mut [u8],
        ) -> Result<MonoDisplay<'_, C, T, D, K, S>, Error<T::Error>> {
            let bytes = buffer.get_mut(..panel.buffer_len()).ok_or(ErrorKind::BufferTooSmall)?;
            Ok(MonoDisplay {
                device: self,
                bitmap: Bitmap::new(bytes, panel.glass),
                settings: panel.settings,
                is_set_up: false,
            })
        }
    }

    impl<C: MonoMemory, T, D, K, S> MonoDisplay<'_, C, T, D, K, S> {
        /// Turns what is drawn from now on.
        pub fn set_rotation(&mut self, rotation: Rotation) {
            self.bitmap.set_rotation(rotation);
        }

        /// How the picture is turned.
        pub fn rotation(&self) -> Rotation {
            self.bitmap.rotation
        }

        /// The whole picture, as it is turned.
        #[inline]
        pub fn area(&self) -> Area {
            self.bitmap.area()
        }

        /// Lights one pixel, or puts it out. One outside the picture is ignored.
        #[inline]
        pub fn set_pixel(&mut self, x: u16, y: u16, is_on: bool) {
            self.bitmap.set_pixel(x, y, is_on);
        }

        /// Whether a pixel is lit; `None` outside the picture.
        pub fn pixel(&self, x: u16, y: u16) -> Option<bool> {
            self.bitmap.pixel(x, y)
        }

        /// Lights what lies within the picture of an area, or puts it out.
        pub fn fill(&mut self, area: Area, is_on: bool) {
            self.bitmap.fill(area, is_on);
        }

        /// Lends out the device, for any other command. That may reset the chip, so the next flush sends everything.
        pub fn device_mut(&mut self) -> &mut Device<C, T, D, K, S> {
            self.is_set_up = false;
            self.bitmap.change_all();
            &mut self.device
        }

        /// Gives back the device.
        pub fn release(self) -> Device<C, T, D, K, S> {
            self.device
        }
    }

    impl<C, T, D, K, S> MonoDisplay<'_, C, T, D, K, S>
    where
        C: MonoMemory,
        C: HasBus<T::Bus>,
        T: StreamTransport,
        D: DelayNs,
        K: Clock,
        S: Store,
    {
        /// Sends the columns and pages round all that was drawn since the last flush that worked.
        pub async fn flush(&mut self) -> Result<(), Error<T::Error>> {
            let Some(changed) = self.bitmap.changes.area(1) else { return Ok(()) };
            if !self.is_set_up {
                io!(WriteTo::write_to(self.settings, &mut self.device, Key(())))?;
                self.is_set_up = true;
            }
            io!(WriteTo::write_to(C::window(self.bitmap.window(changed)), &mut self.device, Key(())))?;
            let mut stream = io!(self.device.stream(C::Write::decode([])))?;
            for bytes in self.bitmap.runs(changed) {
                io!(stream.write(bytes))?;
            }
            io!(stream.finish())?;
            self.bitmap.changes = Changes::NONE;
            Ok(())
        }
    }

    impl<C: MonoMemory, T, D, K, S> core::fmt::Debug for MonoDisplay<'_, C, T, D, K, S> {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            f.write_str(PREFIX)?;
            let mut debug = f.debug_struct("MonoDisplay");
            debug.field("area", &self.area()).field("rotation", &self.rotation()).finish_non_exhaustive()
        }
    }
);
