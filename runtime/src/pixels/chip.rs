//! What generated code says about a chip's frame memory.

use super::Commands;
use crate::access::{Stream, Writable};
use crate::{Chip, Command};

/// A chip with a frame memory.
#[diagnostic::on_unimplemented(message = "`{Self}` has no `frame_memory` in its spec")]
pub trait FrameMemory: Chip {
    /// Its size, and the rules for its windows.
    const GEOMETRY: Geometry;
    /// The [`Settings`](Self::Settings) after a reset, with 0 where that is unknown.
    const SETTINGS: Self::Settings;

    /// The command that takes pixels.
    type Write: Command<Chip = Self, Access = Stream<Self::WriteAccess>, Bytes = [u8; 0]>;
    /// What may be done with that command.
    type WriteAccess: Writable;
    /// The commands that place a window.
    type Window: Commands<Self>;
    /// The commands that hold the direction and the pixel format.
    type Settings: Commands<Self>;

    /// The commands for a window.
    fn window(window: Window) -> Self::Window;

    /// `settings` with another direction.
    fn with_direction(settings: Self::Settings, direction: Direction) -> Self::Settings;

    /// Whether the lines of scrolling and partial mode count from the memory's last row, with these settings.
    #[inline]
    fn counts_from_bottom(settings: Self::Settings) -> bool {
        let _ = settings;
        false
    }
}

/// A chip with a frame memory of one-bit pixels. A byte is a column of eight, with the top one in bit 0.
#[diagnostic::on_unimplemented(message = "`{Self}` has no `frame_memory` of the format `mono` in its spec")]
pub trait MonoMemory: Chip {
    /// Its columns.
    const WIDTH: u16;
    /// Its rows of pixels.
    const HEIGHT: u16;
    /// The settings that make bytes fill a window a page at a time.
    const SETTINGS: Self::Settings;

    /// The command that takes pixels.
    type Write: Command<Chip = Self, Access = Stream<Self::WriteAccess>, Bytes = [u8; 0]>;
    /// What may be done with that command.
    type WriteAccess: Writable;
    /// The commands that place a window.
    type Window: Commands<Self>;
    /// The commands that hold those settings.
    type Settings: Commands<Self>;

    /// The commands for a window, whose rows are pages of eight.
    fn window(window: Window) -> Self::Window;
}

/// A chip that scrolls its frame memory.
#[diagnostic::on_unimplemented(message = "`{Self}` has no `scrolling` under `frame_memory` in its spec")]
pub trait Scrolls: FrameMemory {
    /// Whether some lines can stay where they are.
    const HAS_AREA: bool;
    /// The commands that scroll.
    type Scroll: Commands<Self>;

    /// The commands for one position.
    fn scroll(scroll: Scroll) -> Self::Scroll;
}

/// A scrolled picture, in the chip's own lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scroll {
    /// The fixed lines at the top.
    pub top: u16,
    /// The lines that scroll.
    pub lines: u16,
    /// The fixed lines at the bottom.
    pub bottom: u16,
    /// The row of memory on the first line that scrolls.
    pub start: u16,
    /// How far those lines have moved down, which says the same.
    pub down: u16,
}

/// A chip that can show only some of its lines.
#[diagnostic::on_unimplemented(message = "`{Self}` has no `partial_mode` under `frame_memory` in its spec")]
pub trait HasPartialMode: FrameMemory {
    /// The commands that enter the mode.
    type Enter: Commands<Self>;
    /// The commands that leave it.
    type Leave: Commands<Self>;

    /// The commands that show the lines from `first` to `last`.
    fn enter(first: u16, last: u16) -> Self::Enter;

    /// The commands that show every line up to `last`, which is the memory's.
    fn leave(last: u16) -> Self::Leave;
}

/// Says that a chip takes pixels in the format `F`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not take `{F}` pixels",
    note = "a chip's formats are listed under `frame_memory` in its spec"
)]
pub trait HasFormat<F>: FrameMemory {
    /// `settings` with the format selected, unless the chip lacks it on a bus of that many data pins.
    fn with_format(settings: Self::Settings, bus_width: u8) -> Option<Self::Settings>;
}

/// A frame memory's size, and the rules for its windows. The names are the spec's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// Its columns.
    pub width: u16,
    /// Its rows.
    pub height: u16,
    /// What a window's start and size must be multiples of.
    pub align: u16,
    /// Whether a window is in the memory's own columns and rows, whatever the direction.
    pub fixed_window: bool,
    /// Whether the rows that have addresses end with the panel's.
    pub rows_in_use: bool,
    /// Whether each write starts at the window's corner, so that a side which stays need not be sent again.
    pub starts_at_corner: bool,
}

impl Geometry {
    /// A memory whose windows can lie anywhere, and turn with the direction.
    pub const fn new(width: u16, height: u16) -> Self {
        Self { width, height, align: 1, fixed_window: false, rows_in_use: false, starts_at_corner: false }
    }

    /// Sets [`align`](Self::align).
    #[must_use]
    pub const fn with_align(mut self, align: u16) -> Self {
        self.align = if align == 0 { 1 } else { align };
        self
    }

    /// Sets [`fixed_window`](Self::fixed_window).
    #[must_use]
    pub const fn with_fixed_window(mut self) -> Self {
        self.fixed_window = true;
        self
    }

    /// Sets [`starts_at_corner`](Self::starts_at_corner).
    #[must_use]
    pub const fn with_start_at_corner(mut self) -> Self {
        self.starts_at_corner = true;
        self
    }

    /// Sets [`rows_in_use`](Self::rows_in_use).
    #[must_use]
    pub const fn with_rows_in_use(mut self) -> Self {
        self.rows_in_use = true;
        self
    }
}

/// The way that pixels run through the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Direction {
    /// They run along a column first.
    pub swap_axes: bool,
    /// The memory's columns count from the right.
    pub reverse_columns: bool,
    /// Its rows count from the bottom.
    pub reverse_rows: bool,
}

/// A window in the chip's own addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// Its first column.
    pub first_column: u16,
    /// Its last column, included.
    pub last_column: u16,
    /// Its first row.
    pub first_row: u16,
    /// Its last row, included.
    pub last_row: u16,
    /// The column of the first pixel.
    pub cursor_column: u16,
    /// The row of the first pixel.
    pub cursor_row: u16,
}
