//! From an area of the turned picture to a window of the memory.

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
}

/// Where the panel lies in the memory, and which way up the picture is on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    panel: Area,
    pub(super) rotation: Rotation,
    mirrored: bool,
    // These follow from the rest. They are kept because every window needs them.
    pub(super) direction: Direction,
    x: Axis,
    y: Axis,
}

impl Placement {
    pub(super) fn new(memory: Geometry) -> Self {
        Self::of(memory, Area::new(0, 0, memory.width, memory.height), Rotation::Deg0, false)
    }

    #[inline]
    fn of(memory: Geometry, panel: Area, rotation: Rotation, mirrored: bool) -> Self {
        let direction = direction(rotation, mirrored);
        let memory_height = if memory.rows_in_use { panel.y + panel.height } else { memory.height };
        let axis = |start: u16, len: u16, total: u16, reversed: bool| match (reversed, memory.fixed_window) {
            (false, _) => Axis { origin: start, len, counts_down: false },
            (true, true) => Axis { origin: start + len - 1, len, counts_down: true },
            (true, false) => Axis { origin: total - start - len, len, counts_down: false },
        };
        let columns = axis(panel.x, panel.width, memory.width, direction.reverse_columns);
        let rows = axis(panel.y, panel.height, memory_height, direction.reverse_rows);
        let (x, y) = if direction.swap_axes { (rows, columns) } else { (columns, rows) };
        Self { panel, rotation, mirrored, direction, x, y }
    }

    pub(super) fn set_panel(&mut self, memory: Geometry, panel: Area) -> Result<(), RangeError> {
        if panel.pixel_count() == 0
            || !is_aligned(panel, memory.align)
            || !is_within(panel, memory.width, memory.height)
        {
            return Err(RangeError);
        }
        *self = Self::of(memory, panel, self.rotation, self.mirrored);
        Ok(())
    }

    pub(super) fn set_rotation(&mut self, memory: Geometry, rotation: Rotation) {
        *self = Self::of(memory, self.panel, rotation, self.mirrored);
    }

    pub(super) fn set_mirrored(&mut self, memory: Geometry, mirrored: bool) {
        *self = Self::of(memory, self.panel, self.rotation, mirrored);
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

    /// The window of an area that is checked and not empty.
    #[inline(always)]
    pub(super) fn window(&self, memory: Geometry, area: Area) -> Window {
        let (x, y) = (self.x.addresses(memory, area.x, area.width), self.y.addresses(memory, area.y, area.height));
        let ((first_column, last_column, cursor_column), (first_row, last_row, cursor_row)) =
            if memory.fixed_window && self.direction.swap_axes { (y, x) } else { (x, y) };
        Window { first_column, last_column, first_row, last_row, cursor_column, cursor_row }
    }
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
fn direction(rotation: Rotation, mirrored: bool) -> Direction {
    let swap_axes = matches!(rotation, Rotation::Deg90 | Rotation::Deg270);
    // A mirror reverses the picture's x, which runs along the memory's rows once the axes are swapped.
    let (mirrors_columns, mirrors_rows) = (mirrored && !swap_axes, mirrored && swap_axes);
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
fn is_aligned(area: Area, align: u16) -> bool {
    align == 1 || [area.x, area.y, area.width, area.height].iter().all(|it| it.is_multiple_of(align))
}

#[inline(always)]
fn is_within(area: Area, width: u16, height: u16) -> bool {
    u32::from(area.x) + u32::from(area.width) <= width.into()
        && u32::from(area.y) + u32::from(area.height) <= height.into()
}
