//! Pixels that are read back.

use regloom_spec::model::{ColorFormat, Element};

use super::cursor::Window;
use super::pixel::to_rgb888;
use super::{Frame, Registers};
use crate::ChipState;

impl Frame {
    /// Fills the buffer, with zeros where a pixel is unknown. `None` if any is, or the spec does not say how they come.
    pub(super) fn read_pixels(&mut self, state: &ChipState, element: Element, buffer: &mut [u8]) -> Option<()> {
        let (spec, registers) = (state.chip().frame_memory.as_ref()?, Registers(state));
        let read = spec.read.as_ref().filter(|it| [Some(it.command), it.continues].contains(&Some(element.command)))?;
        // Which pins of a wider bus carry what is not in the spec.
        let width =
            Some(self.bus_width.unwrap_or(8)).filter(|width| *width == 8 || u32::from(*width) == state.chip().word)?;
        let selected = || {
            let mut formats = spec.formats.iter().filter(|it| it.widths.is_empty() || it.widths.contains(&width));
            Some(formats.find(|it| it.with.iter().all(|(bits, code)| registers.bits(*bits) == Some(*code)))?.format)
        };
        let (format, window) = (read.format.or_else(selected)?, Window::new(spec, &registers));
        let mut is_known = self.fault.is_none();
        for byte in buffer {
            if self.unread.is_empty() {
                let stored = self.cursor.and_then(|cursor| self.stored(window.index_of(cursor)?));
                is_known &= stored.is_some();
                self.unread = bytes(to_rgb888(stored.unwrap_or(0), spec.stored_format()), format)?;
                self.unread.reverse();
                if !read.stays {
                    self.cursor = self.cursor.and_then(|cursor| window.after(cursor).0);
                }
            }
            *byte = self.unread.pop()?;
        }
        is_known.then_some(())
    }
}

fn bytes(colour: [u8; 3], format: ColorFormat) -> Option<Vec<u8>> {
    let [red, green, blue] = colour;
    match format {
        ColorFormat::Rgb565 => Some(vec![red & 0xF8 | green >> 5, green >> 2 << 5 | blue >> 3]),
        ColorFormat::Rgb666 => Some(colour.map(|level| level & 0xFC).into()),
        ColorFormat::Rgb888 => Some(colour.into()),
        _ => None,
    }
}
