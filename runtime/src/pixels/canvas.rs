//! A part of the picture that is drawn in memory before it is sent.

use core::marker::PhantomData;

use super::Area;
use super::color::{self, Color};

/// The part of a picture that [`Display::render`](super::Display::render) is about to send.
///
/// It has the coordinates of the whole picture, and ignores what falls outside its own part.
pub struct Canvas<'b, P> {
    bytes: &'b mut [u8],
    area: Area,
    whole: Area,
    color: PhantomData<P>,
}

impl<'b, P: Color> Canvas<'b, P> {
    /// `bytes` holds exactly the pixels of `area`.
    pub(super) fn new(bytes: &'b mut [u8], area: Area, whole: Area, background: P) -> Self {
        color::repeat(bytes, background);
        Self { bytes, area, whole, color: PhantomData }
    }

    /// The part that it holds. Drawing anywhere else can be skipped.
    pub fn area(&self) -> Area {
        self.area
    }

    /// The whole picture.
    pub fn whole_area(&self) -> Area {
        self.whole
    }

    /// Sets one pixel.
    #[inline]
    pub fn set_pixel(&mut self, x: u16, y: u16, color: P) {
        color::store(self.run(x, y, 1), color);
    }

    /// Fills an area with one colour.
    pub fn fill(&mut self, area: Area, color: P) {
        let end = area.y.saturating_add(area.height).min(self.area.y + self.area.height);
        for y in area.y.max(self.area.y)..end {
            color::repeat(self.run(area.x, y, area.width), color);
        }
    }

    /// The bytes of `count` of its whole rows, from `y` on.
    pub(super) fn rows(&self, y: u16, count: u16) -> &[u8] {
        let offset = |rows: u16| usize::from(rows) * usize::from(self.area.width) * color::size::<P>();
        let first = y.saturating_sub(self.area.y);
        self.bytes.get(offset(first)..offset(first + count)).unwrap_or_default()
    }

    /// The bytes that it holds of `len` pixels in a row.
    #[inline]
    pub(super) fn run(&mut self, x: u16, y: u16, len: u16) -> &mut [u8] {
        let Area { x: left, y: top, width, height } = self.area;
        let Some(row) = y.checked_sub(top).filter(|row| *row < height) else { return &mut [] };
        let offset = |x: u16| {
            let column = x.saturating_sub(left).min(width);
            (usize::from(row) * usize::from(width) + usize::from(column)) * color::size::<P>()
        };
        self.bytes.get_mut(offset(x)..offset(x.saturating_add(len))).unwrap_or_default()
    }
}

impl<P> core::fmt::Debug for Canvas<'_, P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Canvas").field("area", &self.area).finish_non_exhaustive()
    }
}

/// Cuts an aligned area into aligned parts of at most `capacity` pixels, as wide as can be. `None` if none fits.
pub(super) fn tiles(area: Area, align: u16, capacity: usize) -> Option<impl Iterator<Item = Area>> {
    let most = |pixels: usize, limit: u16| {
        let len = u16::try_from(pixels).unwrap_or(u16::MAX).min(limit);
        Some(len - len.checked_rem(align)?).filter(|len| *len > 0)
    };
    let width = most(capacity.checked_div(align.into())?, area.width)?;
    let height = most(capacity.checked_div(width.into())?, area.height)?;
    let steps = |start: u16, len: u16, step: u16| {
        let starts = core::iter::successors(Some(0), move |at: &u16| at.checked_add(step).filter(|at| *at < len));
        starts.map(move |at| (start + at, step.min(len - at)))
    };
    Some(steps(area.y, area.height, height).flat_map(move |(y, height)| {
        steps(area.x, area.width, width).map(move |(x, width)| Area::new(x, y, width, height))
    }))
}
