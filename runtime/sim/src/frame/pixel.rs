//! From a stream's bytes to the bits that the memory stores.

use regloom_spec::model::{ColorFormat, Expression, FormatSetting, FrameMemory, PixelOperation};

use super::Registers;

/// The settings that decide what a pixel's bytes do.
pub(super) struct Decoder {
    format: ColorFormat,
    stored_format: ColorFormat,
    /// What fills the low bits that a narrow colour lacks, if not its high bits.
    pads_with_zeros: bool,
    pads_with_ones: bool,
    swaps_red_blue: bool,
    operation: PixelOperation,
    mask: u32,
    compare: u32,
}

impl Decoder {
    /// A mask or a compare value that is unknown is 0.
    pub(super) fn new(spec: &FrameMemory, registers: &Registers<'_>, bus_width: u8) -> Result<Self, &'static str> {
        let is_selected = |setting: &&FormatSetting| {
            (setting.widths.is_empty() || setting.widths.contains(&bus_width))
                && setting.with.iter().all(|(bits, code)| registers.bits(*bits) == Some(*code))
        };
        let setting = spec.formats.iter().find(is_selected);
        let format = setting.ok_or("pixels were sent while none of the spec's `formats` was selected")?.format;
        let operation = match spec.logic.operations.iter().find(|(_, when)| registers.0.holds(when) == Some(true)) {
            Some((operation, _)) => *operation,
            None if spec.logic.operations.is_empty() => PixelOperation::Replace,
            None => return Err("pixels were sent while none of the operations in the spec's `logic` was selected"),
        };
        let pads_with_zeros = registers.holds(&spec.pads_with_zeros);
        let pads_with_ones = !pads_with_zeros && registers.holds(&spec.pads_with_ones);
        let (stored_format, swaps_red_blue) = (spec.stored_format(), registers.holds(&spec.swap_red_blue));
        // The mask and the compare value change places with the pixel, so they keep to the host's colours.
        let as_stored = |value: &Option<Expression>| {
            let value = value.as_ref().and_then(|value| registers.number(value)).unwrap_or(0);
            join(swapped(split(value, stored_format), swaps_red_blue), stored_format)
        };
        let (mask, compare) = (as_stored(&spec.logic.mask), as_stored(&spec.logic.compare));
        Ok(Self { format, stored_format, pads_with_zeros, pads_with_ones, swaps_red_blue, operation, mask, compare })
    }

    /// Adds a stream's data to `bytes`, with each colour of a 12-bit pixel in the high bits of a byte of its own.
    pub(super) fn unpack(&self, data: &[u8], bytes: &mut Vec<u8>) {
        match self.format {
            ColorFormat::Rgb444 => bytes.extend(data.iter().flat_map(|byte| [byte & 0xF0, byte << 4])),
            _ => bytes.extend(data),
        }
    }

    /// The bytes of a pixel, once unpacked.
    pub(super) fn pixel_bytes(&self) -> usize {
        if self.format == ColorFormat::Rgb565 { 2 } else { 3 }
    }

    /// The bits to store for one pixel's bytes.
    pub(super) fn decode(&self, bytes: &[u8]) -> u32 {
        let widths = self.format.channel_bits();
        let narrow = match *bytes {
            [high, low] => split(u16::from_be_bytes([high, low]).into(), self.format),
            _ => [0, 1, 2].map(|channel| u32::from(bytes[channel]) >> (8 - widths[channel])),
        };
        let is_white = narrow == widths.map(ones);
        let wide = [0, 1, 2].map(|channel| {
            let (value, from, to) = (narrow[channel], widths[channel], self.stored_format.channel_bits()[channel]);
            match (self.pads_with_zeros, self.pads_with_ones) {
                (true, _) if !is_white => value << (to - from),
                (_, true) if narrow != [0; 3] => value << (to - from) | ones(to - from),
                _ => widen(value, from, to),
            }
        });
        join(swapped(wide, self.swaps_red_blue), self.stored_format)
    }

    /// What the memory holds once `new` is written over `old`.
    pub(super) fn combine(&self, old: Option<u32>, new: u32) -> Option<u32> {
        let (value, is_written) = match self.operation {
            PixelOperation::Replace => (new, true),
            PixelOperation::Or => (old? | new, true),
            PixelOperation::IfStoredMatches => (new, old? == self.compare),
            PixelOperation::IfStoredDiffers => (new, old? != self.compare),
            PixelOperation::IfNewMatches => (new, new == self.compare),
            PixelOperation::IfNewDiffers => (new, new != self.compare),
        };
        match (is_written, self.mask) {
            (false, _) => old,
            (true, 0) => Some(value),
            (true, mask) => Some(old? & mask | value & !mask),
        }
    }
}

/// A stored pixel with eight bits a colour.
pub(super) fn to_rgb888(pixel: u32, format: ColorFormat) -> [u8; 3] {
    let (channels, widths) = (split(pixel, format), format.channel_bits());
    [0, 1, 2].map(|channel| widen(channels[channel], widths[channel], 8) as u8)
}

pub(super) fn swapped<T>([red, green, blue]: [T; 3], swaps: bool) -> [T; 3] {
    if swaps { [blue, green, red] } else { [red, green, blue] }
}

fn split(pixel: u32, format: ColorFormat) -> [u32; 3] {
    let [red, green, blue] = format.channel_bits();
    [pixel >> (green + blue) & ones(red), pixel >> blue & ones(green), pixel & ones(blue)]
}

fn join([red, green, blue]: [u32; 3], format: ColorFormat) -> u32 {
    let [_, green_bits, blue_bits] = format.channel_bits();
    (red << green_bits | green) << blue_bits | blue
}

/// Repeats the high bits below, so that black and white stay so.
fn widen(value: u32, from: u32, to: u32) -> u32 {
    value << (to - from) | value >> (2 * from - to)
}

fn ones(bits: u32) -> u32 {
    (1 << bits) - 1
}
