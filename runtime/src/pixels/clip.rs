//! Cutting embedded-graphics' rectangles, and their colours, down to what is visible.

use embedded_graphics_core::primitives::Rectangle;

use super::Area;

/// The part of `rectangle` within `bounds`. `Rectangle::intersection` overflows far from the origin.
#[inline]
pub(super) fn clip(rectangle: &Rectangle, bounds: Area) -> Option<Area> {
    let (x, width) = overlap(rectangle.top_left.x, rectangle.size.width, bounds.x, bounds.width)?;
    let (y, height) = overlap(rectangle.top_left.y, rectangle.size.height, bounds.y, bounds.height)?;
    Some(Area::new(x, y, width, height))
}

/// The start and the length of what two ranges share.
#[inline(always)]
fn overlap(start: i32, len: u32, bound_start: u16, bound_len: u16) -> Option<(u16, u16)> {
    let (bound_start, bound_end) = (i32::from(bound_start), i32::from(bound_start) + i32::from(bound_len));
    let (first, len) =
        if start < bound_start { (bound_start, len.checked_sub(bound_start.abs_diff(start))?) } else { (start, len) };
    (first < bound_end && len > 0).then(|| (first as u16, len.min((bound_end - first) as u32) as u16))
}

/// How many pixels of `visible` the colours for `whole` give, if their `size_hint` tells.
pub(super) fn visible_count(size_hint: (usize, Option<usize>), whole: &Rectangle, visible: Area) -> Option<u32> {
    let (fewest, most) = size_hint;
    let (width, height) = (u64::from(visible.width), u64::from(visible.height));
    let from_first_visible = (fewest as u64).saturating_sub(hidden_at_start(whole, visible));
    let full_rows = from_first_visible.checked_div(whole.size.width.into())?;
    let in_last_row = from_first_visible.checked_rem(whole.size.width.into())?;
    let count =
        if full_rows < height { (full_rows * width + in_last_row.min(width)) as u32 } else { visible.pixel_count() };
    (most == Some(fewest) || count == visible.pixel_count()).then_some(count)
}

/// How many pixels of `whole` come before the first of `visible`.
#[inline]
fn hidden_at_start(whole: &Rectangle, visible: Area) -> u64 {
    let above = u64::from(i32::from(visible.y).abs_diff(whole.top_left.y)) * u64::from(whole.size.width);
    above + u64::from(i32::from(visible.x).abs_diff(whole.top_left.x))
}

/// The colours of a rectangle that fall in a visible part of it.
pub(super) struct Clipped<I> {
    colors: I,
    /// The colours to pass over before the next visible row.
    skip: u64,
    between_rows: u32,
    width: u16,
    left_in_row: u16,
}

impl<I> Clipped<I> {
    pub(super) fn new(colors: I, whole: &Rectangle, visible: Area) -> Self {
        let skip = hidden_at_start(whole, visible);
        let between_rows = whole.size.width - u32::from(visible.width);
        Self { colors, skip, between_rows, width: visible.width, left_in_row: 0 }
    }
}

impl<I: Iterator> Iterator for Clipped<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        if self.left_in_row == 0 {
            while self.skip > 0 {
                let step = usize::try_from(self.skip).unwrap_or(usize::MAX);
                self.colors.nth(step - 1)?;
                self.skip -= step as u64;
            }
            (self.skip, self.left_in_row) = (self.between_rows.into(), self.width);
        }
        self.left_in_row -= 1;
        self.colors.next()
    }
}
