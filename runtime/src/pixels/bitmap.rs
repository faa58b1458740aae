//! A copy of a picture of one-bit pixels.

use super::changes::Changes;
use super::panel::Glass;
use super::placement::direction;
use super::{Area, Direction, Rotation, Window};

const PAGE_ROWS: u16 = 8;

/// The pages that a panel touches, as the chip stores them.
pub(super) struct Bitmap<'b> {
    bytes: &'b mut [u8],
    glass: Glass,
    pub(super) rotation: Rotation,
    direction: Direction,
    /// In its own columns and pages.
    pub(super) changes: Changes,
}

impl<'b> Bitmap<'b> {
    /// `bytes` holds exactly those pages. Every pixel is off, and yet to be sent.
    pub(super) fn new(bytes: &'b mut [u8], glass: Glass) -> Self {
        bytes.fill(0);
        let (rotation, direction) = (Rotation::Deg0, direction(glass, Rotation::Deg0, false));
        let mut bitmap = Self { bytes, glass, rotation, direction, changes: Changes::NONE };
        bitmap.change_all();
        bitmap
    }

    pub(super) fn set_rotation(&mut self, rotation: Rotation) {
        (self.rotation, self.direction) = (rotation, direction(self.glass, rotation, false));
    }

    #[inline]
    pub(super) fn area(&self) -> Area {
        let Area { width, height, .. } = self.glass.area;
        if self.direction.swap_axes { Area::new(0, 0, height, width) } else { Area::new(0, 0, width, height) }
    }

    /// From an area within the picture to the bitmap's own columns and rows.
    #[inline]
    fn place(&self, area: Area) -> Area {
        let Area { x, y, width, height } =
            if self.direction.swap_axes { Area::new(area.y, area.x, area.height, area.width) } else { area };
        let x = if self.direction.reverse_columns { self.glass.area.width - x - width } else { x };
        let y = if self.direction.reverse_rows { self.glass.area.height - y - height } else { y };
        Area::new(x, y + self.glass.area.y % PAGE_ROWS, width, height)
    }

    #[inline]
    fn index(&self, column: u16, page: u16) -> usize {
        usize::from(page) * usize::from(self.glass.area.width) + usize::from(column)
    }

    /// The byte of a pixel within the picture, and its bit.
    #[inline]
    fn locate(&self, x: u16, y: u16) -> Option<(Area, u8)> {
        let whole = self.area();
        let place = (x < whole.width && y < whole.height).then(|| self.place(Area::new(x, y, 1, 1)))?;
        Some((Area { y: place.y / PAGE_ROWS, ..place }, 1 << (place.y % PAGE_ROWS)))
    }

    pub(super) fn pixel(&self, x: u16, y: u16) -> Option<bool> {
        let (cell, bit) = self.locate(x, y)?;
        Some(self.bytes.get(self.index(cell.x, cell.y))? & bit != 0)
    }

    #[inline]
    pub(super) fn set_pixel(&mut self, x: u16, y: u16, is_on: bool) {
        let Some((cell, bit)) = self.locate(x, y) else { return };
        if let Some(byte) = self.bytes.get_mut(self.index(cell.x, cell.y)) {
            *byte = if is_on { *byte | bit } else { *byte & !bit };
        }
        self.changes.add(cell);
    }

    pub(super) fn fill(&mut self, area: Area, is_on: bool) {
        let Some(Area { x, y, width, height }) = area.within(self.area()).map(|area| self.place(area)) else { return };
        let pages = y / PAGE_ROWS..(y + height).div_ceil(PAGE_ROWS);
        self.changes.add(Area::new(x, pages.start, width, pages.end - pages.start));
        for page in pages {
            let from_row = |row: u16| 0xFF_u8.unbounded_shl(row.saturating_sub(page * PAGE_ROWS).into());
            let (bits, start) = (from_row(y) & !from_row(y + height), self.index(x, page));
            for byte in self.bytes.get_mut(start..start + usize::from(width)).unwrap_or_default() {
                *byte = if is_on { *byte | bits } else { *byte & !bits };
            }
        }
    }

    pub(super) fn change_all(&mut self) {
        let Area { y, width, height, .. } = self.glass.area;
        self.changes = Changes::of(Area::new(0, 0, width, (y % PAGE_ROWS + height).div_ceil(PAGE_ROWS)));
    }

    #[inline]
    pub(super) fn window(&self, changed: Area) -> Window {
        let (first_column, first_row) = (self.glass.area.x + changed.x, self.glass.area.y / PAGE_ROWS + changed.y);
        let (last_column, last_row) = (first_column + changed.width - 1, first_row + changed.height - 1);
        Window { first_column, last_column, first_row, last_row, cursor_column: first_column, cursor_row: first_row }
    }

    /// The bytes of some columns and pages, in as few slices as can be.
    #[inline]
    pub(super) fn runs(&self, cells: Area) -> impl Iterator<Item = &[u8]> {
        let [stride, width, pages] = [self.glass.area.width, cells.width, cells.height].map(usize::from);
        let (runs, len) = if width == stride { (1, width * pages) } else { (pages, width) };
        let first = self.index(cells.x, cells.y);
        (0..runs).map(move |run| first + run * stride).filter_map(move |start| self.bytes.get(start..start + len))
    }
}
