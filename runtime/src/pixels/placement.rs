//! From an area of the turned picture to a window of the memory.

use core::ops::Range;

use super::panel::Glass;
use super::{Direction, Geometry, Window};
use crate::{ErrorKind, RangeError};

/// How far the picture is turned clockwise on the panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Not at all.
    #[default]
    Deg0,
    /// Its top is at the panel's right.
    Deg90,
    /// It is upside down.
    Deg180,
    /// Its top is at the panel's left.
    Deg270,
}

/// A rectangle of the picture, whose top left corner is (0, 0) in any rotation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Area {
    /// Its left edge.
    pub x: u16,
    /// Its top edge.
    pub y: u16,
    /// Its columns.
    pub width: u16,
    /// Its rows.
    pub height: u16,
}

impl Area {
    /// The area with this top left corner and size.
    #[inline]
    pub const fn new(x: u16, y: u16, width: u16, height: u16) -> Self {
        Self { x, y, width, height }
    }

    /// How many pixels it has.
    #[inline]
    pub const fn pixel_count(self) -> u32 {
        self.width as u32 * self.height as u32
    }

    /// What it shares with `bounds`, if anything.
    #[inline]
    pub(super) fn within(self, bounds: Self) -> Option<Self> {
        let shared = |start: u16, len: u16, bound_start: u16, bound_len: u16| {
            let (first, end) = (start.max(bound_start), start.saturating_add(len).min(bound_start + bound_len));
            (first < end).then(|| (first, end - first))
        };
        let (x, width) = shared(self.x, self.width, bounds.x, bounds.width)?;
        let (y, height) = shared(self.y, self.height, bounds.y, bounds.height)?;
        Some(Self::new(x, y, width, height))
    }
}

/// Where the panel lies in the memory, and which way up the picture is on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    glass: Glass,
    pub(super) rotation: Rotation,
    mirrored: bool,
    // These follow from the rest. They are kept because every window needs them.
    pub(super) direction: Direction,
    x: Axis,
    y: Axis,
}

impl Placement {
    #[inline(always)]
    pub(super) fn new(memory: Geometry, glass: Glass) -> Self {
        Self::of(memory, glass, Rotation::Deg0, false)
    }

    #[inline]
    fn of(memory: Geometry, glass: Glass, rotation: Rotation, mirrored: bool) -> Self {
        let (panel, direction) = (glass.area, direction(glass, rotation, mirrored));
        let memory_height = memory_rows(memory, glass);
        let axis = |start: u16, len: u16, total: u16, reversed: bool| match (reversed, memory.fixed_window) {
            (false, _) => Axis { origin: start, len, counts_down: false },
            (true, true) => Axis { origin: start + len - 1, len, counts_down: true },
            (true, false) => Axis { origin: total - start - len, len, counts_down: false },
        };
        let columns = axis(panel.x, panel.width, memory.width - glass.unused.0, direction.reverse_columns);
        let rows = axis(panel.y, panel.height, memory_height, direction.reverse_rows);
        let (x, y) = if direction.swap_axes { (rows, columns) } else { (columns, rows) };
        Self { glass, rotation, mirrored, direction, x, y }
    }

    pub(super) fn set_panel(&mut self, memory: Geometry, panel: Area) -> Result<(), RangeError> {
        let (columns, rows) = self.glass.unused;
        if !fits(memory, panel) || !is_within(panel, memory.width - columns, memory.height - rows) {
            return Err(RangeError);
        }
        *self = Self::of(memory, Glass { area: panel, ..self.glass }, self.rotation, self.mirrored);
        Ok(())
    }

    pub(super) fn set_rotation(&mut self, memory: Geometry, rotation: Rotation) {
        *self = Self::of(memory, self.glass, rotation, self.mirrored);
    }

    pub(super) fn set_mirrored(&mut self, memory: Geometry, mirrored: bool) {
        *self = Self::of(memory, self.glass, self.rotation, mirrored);
    }

    /// The whole picture.
    #[inline(always)]
    pub(super) fn area(&self) -> Area {
        Area::new(0, 0, self.x.len, self.y.len)
    }

    /// Fails unless the chip can draw exactly `area`.
    #[inline(always)]
    pub(super) fn check<E>(&self, memory: Geometry, area: Area) -> Result<(), ErrorKind<E>> {
        if !is_within(area, self.x.len, self.y.len) {
            return Err(ErrorKind::OutOfRange);
        }
        check_alignment(memory, area)
    }

    /// The rows that have addresses.
    pub(super) fn memory_rows(&self, memory: Geometry) -> u16 {
        memory_rows(memory, self.glass)
    }

    /// The chip's lines for some of the picture's.
    pub(super) fn band<E>(&self, memory: Geometry, lines: Range<u16>, from_bottom: bool) -> Result<Band, ErrorKind<E>> {
        let (panel, total) = (self.glass.area, self.memory_rows(memory));
        if lines.is_empty() || lines.end > panel.height {
            return Err(ErrorKind::OutOfRange);
        }
        let len = lines.end - lines.start;
        check_alignment(memory, Area::new(0, lines.start, 0, len))?;
        let row = panel.y + if self.direction.reverse_rows { panel.height - lines.end } else { lines.start };
        let first = if from_bottom { total - row - len } else { row };
        Ok(Band { first, len, total, is_reversed: self.direction.reverse_rows != from_bottom })
    }

    /// The window of an area that is checked and not empty.
    #[inline(always)]
    pub(super) fn window(&self, memory: Geometry, area: Area) -> Window {
        let (x, y) = (self.x.addresses(memory, area.x, area.width), self.y.addresses(memory, area.y, area.height));
        let ((first_column, last_column, cursor_column), (first_row, last_row, cursor_row)) =
            if memory.fixed_window && self.direction.swap_axes { (y, x) } else { (x, y) };
        Window { first_column, last_column, first_row, last_row, cursor_column, cursor_row }
    }
}

/// Some of the chip's lines.
pub(super) struct Band {
    pub(super) first: u16,
    pub(super) len: u16,
    /// All the lines that the chip has.
    pub(super) total: u16,
    /// Whether they count against the picture's.
    pub(super) is_reversed: bool,
}

#[inline(always)]
fn memory_rows(memory: Geometry, glass: Glass) -> u16 {
    if memory.rows_in_use { glass.area.y + glass.area.height } else { memory.height - glass.unused.1 }
}

/// Whether a panel can lie there.
pub(super) const fn fits(memory: Geometry, panel: Area) -> bool {
    panel.pixel_count() > 0 && is_aligned(panel, memory.align) && is_within(panel, memory.width, memory.height)
}

/// One axis of the picture, in the chip's addresses.
#[derive(Clone, Copy, Debug)]
struct Axis {
    /// The address of the picture's coordinate 0.
    origin: u16,
    len: u16,
    /// Only a fixed window's addresses do.
    counts_down: bool,
}

impl Axis {
    /// The lowest, the highest and the starting address of `len` pixels from `start`.
    #[inline(always)]
    fn addresses(self, memory: Geometry, start: u16, len: u16) -> (u16, u16, u16) {
        if memory.fixed_window && self.counts_down {
            let highest = self.origin - start;
            (highest - (len - 1), highest, highest)
        } else {
            let lowest = self.origin + start;
            (lowest, lowest + (len - 1), lowest)
        }
    }
}

#[inline]
pub(super) fn direction(glass: Glass, rotation: Rotation, mirrored: bool) -> Direction {
    let swap_axes = matches!(rotation, Rotation::Deg90 | Rotation::Deg270);
    // A mirror reverses the picture's x, which runs along the memory's rows once the axes are swapped.
    let (mirrors_columns, mirrors_rows) =
        ((mirrored && !swap_axes) != glass.reverse_columns, (mirrored && swap_axes) != glass.reverse_rows);
    Direction {
        swap_axes,
        reverse_columns: matches!(rotation, Rotation::Deg90 | Rotation::Deg180) != mirrors_columns,
        reverse_rows: matches!(rotation, Rotation::Deg180 | Rotation::Deg270) != mirrors_rows,
    }
}

/// The panel is aligned, so an area of the picture that passes is aligned in every rotation.
#[inline(always)]
pub(super) fn check_alignment<E>(memory: Geometry, area: Area) -> Result<(), ErrorKind<E>> {
    if is_aligned(area, memory.align) { Ok(()) } else { Err(ErrorKind::Misaligned) }
}

#[inline(always)]
const fn is_aligned(Area { x, y, width, height }: Area, align: u16) -> bool {
    align == 1
        || x.is_multiple_of(align)
            && y.is_multiple_of(align)
            && width.is_multiple_of(align)
            && height.is_multiple_of(align)
}

#[inline(always)]
pub(super) const fn is_within(area: Area, width: u16, height: u16) -> bool {
    area.x as u32 + area.width as u32 <= width as u32 && area.y as u32 + area.height as u32 <= height as u32
}
