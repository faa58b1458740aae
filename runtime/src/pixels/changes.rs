//! What has been drawn in memory and not yet sent.

use super::Area;

/// The smallest rectangle round every change.
#[derive(Clone, Copy, Debug)]
pub(super) struct Changes {
    left: u16,
    top: u16,
    /// These two are just outside it.
    right: u16,
    bottom: u16,
}

impl Changes {
    pub(super) const NONE: Self = Self { left: u16::MAX, top: u16::MAX, right: 0, bottom: 0 };

    /// `area` is not empty.
    #[inline]
    pub(super) const fn of(area: Area) -> Self {
        Self { left: area.x, top: area.y, right: area.x + area.width, bottom: area.y + area.height }
    }

    #[inline]
    pub(super) fn add(&mut self, area: Area) {
        let Self { left, top, right, bottom } = Self::of(area);
        (self.left, self.top) = (self.left.min(left), self.top.min(top));
        (self.right, self.bottom) = (self.right.max(right), self.bottom.max(bottom));
    }

    /// The rectangle, grown to multiples of `align`.
    #[inline]
    pub(super) fn area(self, align: u16) -> Option<Area> {
        let down = |at: u16| Some(at - at.checked_rem(align)?);
        let (x, y) = (down(self.left)?, down(self.top)?);
        let width = self.right.checked_next_multiple_of(align)?.checked_sub(x)?;
        Some(Area::new(x, y, width, self.bottom.checked_next_multiple_of(align)?.checked_sub(y)?))
    }
}
