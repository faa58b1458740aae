//! A display controller's frame memory: which of its commands and fields play each role.

use super::{Chip, Code, CommandId, Erratum, Expression, FieldRef, Slice};

/// How pixels reach a chip's memory, and how the panel shows them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FrameMemory {
    /// Plain text; may be empty.
    pub doc: String,
    /// Where the datasheet describes it.
    pub source: Option<String>,
    /// Its columns.
    pub width: u16,
    /// Its rows.
    pub height: u16,
    /// How many rows have addresses, where a setting cuts them to the panel's height.
    pub rows_in_use: Option<Expression>,
    /// What a window's start and size must be multiples of. Pixels are stored this many lines at a time.
    pub align: u16,
    /// The stream that takes pixels: from the cursor if there is one, and else from the start of the window.
    pub write: CommandId,
    /// The stream that takes pixels from where the last ones ended.
    pub write_continue: Option<CommandId>,
    /// How pixels are read back, if the spec says.
    pub read: Option<PixelRead>,
    /// The window's first and last column.
    pub columns: [FieldBits; 2],
    /// The window's first and last row.
    pub rows: [FieldBits; 2],
    /// Whether the window is in the memory's own columns and rows, whatever the direction.
    pub fixed_window: bool,
    /// The column and row of the next pixel.
    pub cursor: Option<[FieldBits; 2]>,
    /// Makes pixels run along a column of the memory first.
    pub swap_axes: Switch,
    /// Makes the memory's columns count from the right.
    pub reverse_columns: Switch,
    /// Makes the memory's rows count from the bottom.
    pub reverse_rows: Switch,
    /// The ways to send a pixel. The first that fits is used.
    pub formats: Vec<FormatSetting>,
    /// When pixels are stored; always, if absent.
    pub only_when: Option<Expression>,
    /// When pixels past the end of the window are dropped. Otherwise they start it again.
    pub drops_surplus: Option<Expression>,
    /// When a narrow colour is widened with zeros, in place of its own high bits. White stays white.
    pub pads_with_zeros: Option<Expression>,
    /// When it is widened with ones. Black stays black.
    pub pads_with_ones: Option<Expression>,
    /// When red and blue change places as they are stored.
    pub swap_red_blue: Option<Expression>,
    /// Whether the pixels outlast a hardware or software reset.
    pub kept_on_reset: bool,
    /// How a new pixel combines with the stored one.
    pub logic: Logic,
    /// How a driver scrolls.
    pub scrolling: Option<Scrolling>,
    /// How a driver shows only some lines.
    pub partial_mode: Option<PartialMode>,
    /// How the panel shows the memory.
    pub shows: Shows,
    /// Where the datasheet contradicts itself about it.
    pub errata: Vec<Erratum>,
}

impl FrameMemory {
    /// The most commands that can hold the direction and the formats.
    pub const MAX_SETTING_COMMANDS: usize = 8;

    /// The bits that place a window, in the order of writing.
    pub fn window_bits(&self) -> impl Iterator<Item = FieldBits> {
        self.columns.into_iter().chain(self.rows).chain(self.cursor.into_iter().flatten())
    }

    /// The commands that hold those, each once.
    pub fn window_commands(&self) -> Vec<CommandId> {
        commands_of(self.window_bits())
    }

    /// The commands that hold the direction and the formats, each once.
    pub fn setting_commands(&self) -> Vec<CommandId> {
        let direction = [self.swap_axes, self.reverse_columns, self.reverse_rows].map(|switch| switch.bit);
        let formats = self.formats.iter().flat_map(|format| &format.with).map(|(bits, _)| *bits);
        commands_of(direction.into_iter().chain(formats))
    }

    /// The format in which it stores pixels, which is the deepest that it takes.
    pub fn stored_format(&self) -> ColorFormat {
        self.formats
            .iter()
            .map(|setting| setting.format)
            .max_by_key(|it| it.channel_bits())
            .unwrap_or(ColorFormat::Rgb888)
    }
}

pub(super) fn commands_of(bits: impl Iterator<Item = FieldBits>) -> Vec<CommandId> {
    bits.map(|bits| bits.command).collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

/// How pixels are read back. They come as they are stored, from where a write would start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PixelRead {
    /// The stream that gives pixels.
    pub command: CommandId,
    /// The stream that goes on where the last pixels ended.
    pub continues: Option<CommandId>,
    /// The bits of a pixel; those selected for writing, if absent.
    pub format: Option<ColorFormat>,
    /// Whether the address stays where it is after a pixel.
    pub stays: bool,
}

/// A field, or some neighbouring bits of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldBits {
    /// The command.
    pub command: CommandId,
    /// An index into its fields.
    pub field: usize,
    /// The position of the lowest of the bits in the field.
    pub lowest_bit: u32,
    /// The number of bits.
    pub width: u32,
}

impl FieldBits {
    /// The whole field.
    pub fn field_ref(self) -> FieldRef {
        FieldRef::Field { command: self.command, field: self.field }
    }

    /// What these bits hold when the field holds `code`.
    pub fn of(self, code: Code) -> Code {
        code >> self.lowest_bit & ((1 << self.width) - 1)
    }

    /// Where they are in the command's data, counted from the lowest of them.
    pub fn slices(self, chip: &Chip) -> Vec<Slice> {
        let narrowed = |slice: &Slice| {
            let low = slice.lowest_bit.max(self.lowest_bit);
            let end = (slice.lowest_bit + slice.width).min(self.lowest_bit + self.width);
            (low < end).then(|| Slice {
                byte: slice.byte,
                shift: slice.shift + low - slice.lowest_bit,
                width: end - low,
                lowest_bit: low - self.lowest_bit,
            })
        };
        chip[self.command].fields[self.field].slices.iter().filter_map(narrowed).collect()
    }
}

/// One bit that turns something on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switch {
    /// The bit.
    pub bit: FieldBits,
    /// Whether 0 means on.
    pub negated: bool,
}

/// The bits of a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ColorFormat {
    /// Two bytes, red first.
    Rgb565,
    /// Three bytes, with each colour in the high six bits of one.
    Rgb666,
    /// Three bytes.
    Rgb888,
    /// Three bytes for two pixels, red first. The simulator shows it, but no display draws in it.
    Rgb444,
}

impl ColorFormat {
    /// Every format that a display draws in.
    pub const ALL: [Self; 3] = [Self::Rgb565, Self::Rgb666, Self::Rgb888];
    /// Their names, then those of the other format and of the format of a [`MonoMemory`](super::MonoMemory).
    pub(crate) const NAMES: [&str; 5] = ["rgb565", "rgb666", "rgb888", "rgb444", "mono"];

    /// Its name in a spec.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The bits of red, green and blue.
    pub fn channel_bits(self) -> [u32; 3] {
        [[5, 6, 5], [6; 3], [8; 3], [4; 3]][self as usize]
    }
}

/// How a format is selected.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FormatSetting {
    /// The format.
    pub format: ColorFormat,
    /// The codes that select it.
    pub with: Vec<(FieldBits, Code)>,
    /// The bus widths on which they do; all, if empty. A serial bus counts as 8 bits wide.
    pub widths: Vec<u8>,
}

/// The fields through which a driver scrolls.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scrolling {
    /// The fixed lines at the top, and the lines that scroll. Without them, every line scrolls.
    pub area: Option<[FieldBits; 2]>,
    /// The fixed lines at the bottom.
    pub bottom: Option<FieldBits>,
    /// The row of memory on the area's first line, unless [`moves_down`](Self::moves_down).
    pub position: FieldBits,
    /// Whether the position is how many lines the picture has moved down.
    pub moves_down: bool,
}

impl Scrolling {
    /// Its bits, in the order of writing.
    pub fn bits(&self) -> impl Iterator<Item = FieldBits> + use<> {
        self.area.into_iter().flatten().chain(self.bottom).chain([self.position])
    }

    /// The commands that hold those, each once.
    pub fn commands(&self) -> Vec<CommandId> {
        commands_of(self.bits())
    }
}

/// The fields and commands through which a driver shows only some lines.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PartialMode {
    /// The first and the last line that is shown.
    pub lines: [FieldBits; 2],
    /// The commands that enter and leave the mode. Without them, the lines always apply.
    pub switch: Option<[CommandId; 2]>,
}

impl PartialMode {
    /// The commands that hold the lines, each once.
    pub fn commands(&self) -> Vec<CommandId> {
        commands_of(self.lines.into_iter())
    }
}

/// How a new pixel combines with the stored one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Logic {
    /// The bits of a stored pixel that a write leaves alone.
    pub mask: Option<Expression>,
    /// The pixel that conditional writes compare with.
    pub compare: Option<Expression>,
    /// Each operation, and when it is in use. Without any, a write replaces the pixel.
    pub operations: Vec<(PixelOperation, Expression)>,
}

/// What a write does to a stored pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelOperation {
    /// Replaces it.
    Replace,
    /// Sets the bits that the new pixel has set.
    Or,
    /// Replaces it if it equals the compare value.
    IfStoredMatches,
    /// Replaces it unless it equals the compare value.
    IfStoredDiffers,
    /// Replaces it if the new pixel equals the compare value.
    IfNewMatches,
    /// Replaces it unless the new pixel equals the compare value.
    IfNewDiffers,
}

/// How the panel shows the memory. A condition that is absent never holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shows {
    /// When the whole panel is white, whatever else holds.
    pub white: Option<Expression>,
    /// When the whole panel is black.
    pub black: Option<Expression>,
    /// When every bit of a pixel is inverted.
    pub inverted: Option<Expression>,
    /// When only the top bit of each colour counts.
    pub eight_colors: Option<Expression>,
    /// When red and blue change places.
    pub swap_red_blue: Option<Expression>,
    /// When the picture is mirrored left to right.
    pub mirror_columns: Option<Expression>,
    /// When it is mirrored top to bottom.
    pub mirror_rows: Option<Expression>,
    /// When the lines of `partial` and `scroll` count from the bottom.
    pub bottom_up: Option<Expression>,
    /// While any of these applies, the lines outside them are blank.
    pub partial: Vec<Band>,
    /// When blank lines are white. Otherwise they are black.
    pub blank_is_white: Option<Expression>,
    /// Vertical scrolling.
    pub scroll: Option<Scroll>,
    /// When the tearing-effect pin pulses between frames.
    pub tearing: Option<Expression>,
}

/// Lines that are shown while others are blank. They wrap round if they end before they start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Band {
    /// When it applies; always, if absent.
    pub when: Option<Expression>,
    /// Its first line.
    pub first: Expression,
    /// Its last line, included.
    pub last: Expression,
    /// When it takes part in scrolling; always, if absent.
    pub scrolls: Option<Expression>,
}

/// Lines that show the memory from another row on, and wrap round.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scroll {
    /// When it applies; always, if absent.
    pub when: Option<Expression>,
    /// The first of the lines.
    pub first: Expression,
    /// How many there are.
    pub lines: Expression,
    /// The row of memory that the first one shows.
    pub start: Expression,
}
