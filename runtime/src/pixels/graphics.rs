//! embedded-graphics, whose rules are that what lies outside the picture is clipped, and that a fill may be given
//! too few colours or too many.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::{self, IntoStorage, PixelColor, RgbColor};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;

use super::color::{self, Color};
use super::placement::check_alignment;
use super::{Area, Canvas, Display, FrameMemory, HasFormat};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::{PixelLayout, StreamTransport};
use crate::{Clock, Error};

macro_rules! colors {
    ($($name:ident: $len:literal = |$color:ident| $bytes:expr;)*) => {$(
        impl Color for pixelcolor::$name {
            type Format = super::$name;
            type Bytes = [u8; $len];
            const LAYOUT: PixelLayout = PixelLayout::$name;

            #[inline(always)]
            fn to_bytes(self) -> [u8; $len] {
                let $color = self;
                $bytes
            }
        }
    )*};
}

colors! {
    Rgb565: 2 = |color| color.into_storage().to_be_bytes();
    Rgb666: 3 = |color| [color.r() << 2, color.g() << 2, color.b() << 2];
    Rgb888: 3 = |color| [color.r(), color.g(), color.b()];
}

impl From<Area> for Rectangle {
    fn from(area: Area) -> Self {
        Self::new(Point::new(area.x.into(), area.y.into()), Size::new(area.width.into(), area.height.into()))
    }
}

impl<P, C: FrameMemory, T, D, K, S> OriginDimensions for Display<'_, P, C, T, D, K, S> {
    fn size(&self) -> Size {
        Rectangle::from(self.area()).size
    }
}

/// A chip with an alignment cannot take single pixels or odd rectangles, and those fail with
/// [`Misaligned`](crate::ErrorKind::Misaligned). [`Display::render`] draws anything on any chip.
impl<P, C, T, D, K, S> DrawTarget for Display<'_, P, C, T, D, K, S>
where
    P: Color + PixelColor,
    C: HasFormat<P::Format> + HasBus<T::Bus>,
    T: StreamTransport,
    D: DelayNs,
    K: Clock,
    S: Store,
{
    type Color = P;
    type Error = Error<T::Error>;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Self::Error> {
        let (capacity, whole) = (self.capacity()?, self.area());
        let mut block = Block::default();
        for Pixel(point, color) in pixels {
            let Some((x, y)) = position(point).filter(|(x, y)| *x < whole.width && *y < whole.height) else { continue };
            if C::GEOMETRY.align > 1 {
                return Err(crate::ErrorKind::Misaligned.into());
            }
            if block.count == capacity || !block.grow(x, y) {
                self.flush(block.area, block.count as u32)?;
                block = Block::new(x, y);
            }
            let slot = self.buffer.chunks_exact_mut(color::size::<P>()).nth(block.count - 1);
            color::store(slot.unwrap_or_default(), color);
        }
        self.flush(block.area, block.count as u32)
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error> {
        let Some(visible) = clip(area, self.area()) else { return Ok(()) };
        if Rectangle::from(visible) == *area {
            return self.write_pixels(visible, colors);
        }
        self.write_pixels(visible, Clipped::new(colors.into_iter(), area, visible))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Self::Error> {
        let Some(visible) = clip(area, self.area()) else { return Ok(()) };
        check_alignment(C::GEOMETRY, visible)?;
        self.fill_checked(visible, color)
    }
}

impl<P: Color> OriginDimensions for Canvas<'_, P> {
    fn size(&self) -> Size {
        Rectangle::from(self.whole_area()).size
    }
}

impl<P: Color + PixelColor> DrawTarget for Canvas<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some((x, y)) = position(point) {
                self.set_pixel(x, y, color);
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible> {
        let Some(visible) = clip(area, self.area()) else { return Ok(()) };
        let mut colors = Clipped::new(colors.into_iter(), area, visible);
        for y in visible.y..visible.y + visible.height {
            let row = self.run(visible.x, y, visible.width);
            let room = row.len();
            if color::gather(row, &mut colors).len() < room {
                break;
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        if let Some(visible) = clip(area, self.area()) {
            self.fill(visible, color);
        }
        Ok(())
    }
}

fn position(point: Point) -> Option<(u16, u16)> {
    u16::try_from(point.x).ok().zip(u16::try_from(point.y).ok())
}

/// The part of `rectangle` within `bounds`. `Rectangle::intersection` overflows far from the origin.
#[inline]
fn clip(rectangle: &Rectangle, bounds: Area) -> Option<Area> {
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

/// Pixels that came in the order of one window. Its last row may be short.
#[derive(Default)]
struct Block {
    area: Area,
    count: usize,
    /// The pixels in its last row.
    tail: u16,
}

impl Block {
    fn new(x: u16, y: u16) -> Self {
        Self { area: Area::new(x, y, 1, 1), count: 1, tail: 1 }
    }

    /// Takes a pixel if that comes next.
    #[inline]
    fn grow(&mut self, x: u16, y: u16) -> bool {
        let area = &mut self.area;
        let (is_row_full, next_row) = (self.tail == area.width, area.y + area.height);
        if self.count == 0 {
            return false;
        } else if (x, y + 1) == (area.x + self.tail, next_row) && (area.height == 1 || !is_row_full) {
            self.tail += 1;
            area.width = area.width.max(self.tail);
        } else if (x, y) == (area.x, next_row) && is_row_full {
            self.tail = 1;
            area.height += 1;
        } else {
            return false;
        }
        self.count += 1;
        true
    }
}

/// The colours of a rectangle that fall in a visible part of it.
struct Clipped<I> {
    colors: I,
    /// The colours to pass over before the next visible row.
    skip: u64,
    between_rows: u32,
    width: u16,
    left_in_row: u16,
}

impl<I> Clipped<I> {
    fn new(colors: I, whole: &Rectangle, visible: Area) -> Self {
        let above = u64::from(i32::from(visible.y).abs_diff(whole.top_left.y)) * u64::from(whole.size.width);
        let skip = above + u64::from(i32::from(visible.x).abs_diff(whole.top_left.x));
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
