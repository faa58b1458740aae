//! embedded-graphics, whose rules are that what lies outside the picture is clipped, and that a fill may be given
//! too few colours or too many.

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::{self, IntoStorage, PixelColor, RgbColor};
use embedded_graphics_core::primitives::Rectangle;
use embedded_hal::delay::DelayNs;

use super::clip::{Clipped, clip, visible_count};
use super::color::{self, Color};
use super::draw::Held;
use super::placement::check_alignment;
use super::{Area, Display, FrameMemory, HasFormat};
use crate::bus::HasBus;
use crate::shadow::Store;
use crate::transport::{PixelLayout, StreamTransport};
use crate::{Clock, Error, ErrorKind};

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

/// A chip with an alignment cannot change a pixel alone. A rectangle whose visible part is not aligned fails with
/// [`Misaligned`](ErrorKind::Misaligned), and so do pixels that do not make aligned rectangles, row by row.
/// [`Display::render`] and a [`Frame`](super::Frame) draw anything on any chip.
///
/// Colours that end early fill the aligned part of what they cover. That too fails if `size_hint` does not give their
/// number, the buffer is too small to hold a group of rows back, and they end within one.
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
        let (mut block, mut window) = (Block::default(), Default::default());
        pixels.into_iter().try_for_each(|Pixel(point, color)| {
            // A negative coordinate becomes a large one.
            if point.x as u32 >= whole.width.into() || point.y as u32 >= whole.height.into() {
                return Ok(());
            }
            let (x, y) = (point.x as u16, point.y as u16);
            if block.count == capacity || block.is_group_of(C::GEOMETRY.align) || !block.grow(x, y) {
                self.send_block(&block, &mut window)?;
                block = Block::new(x, y);
            }
            let start = (block.count - 1) * color::size::<P>();
            color::store(self.buffer.get_mut(start..start + color::size::<P>()).unwrap_or_default(), color);
            Ok::<_, Self::Error>(())
        })?;
        self.send_block(&block, &mut window)
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(&mut self, area: &Rectangle, colors: I) -> Result<(), Self::Error> {
        let Some(visible) = clip(area, self.area()) else { return Ok(()) };
        let colors = colors.into_iter();
        let size_hint = colors.size_hint();
        let count = || visible_count(size_hint, area, visible);
        if Rectangle::from(visible) == *area {
            return self.fill_visible(visible, colors, count);
        }
        self.fill_visible(visible, Clipped::new(colors, area, visible), count)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Self::Error> {
        let Some(visible) = clip(area, self.area()) else { return Ok(()) };
        check_alignment(C::GEOMETRY, visible)?;
        self.fill_checked(visible, color)
    }
}

impl<P, C, T, D, K, S> Display<'_, P, C, T, D, K, S>
where
    P: Color,
    C: HasFormat<P::Format> + HasBus<T::Bus>,
    T: StreamTransport,
    D: DelayNs,
    K: Clock,
    S: Store,
{
    #[inline(never)]
    fn send_block(&mut self, block: &Block, window: &mut Held<C>) -> Result<(), Error<T::Error>> {
        if block.count == 0 {
            return Ok(());
        }
        check_alignment(C::GEOMETRY, block.checked_area::<T::Error>(C::GEOMETRY.align)?)?;
        self.flush(block.area, block.count, window)
    }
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

    /// Whether it is a whole group of rows for a chip with an alignment. One more row might never be paired.
    #[inline]
    fn is_group_of(&self, align: u16) -> bool {
        align > 1 && self.area.height == align && self.tail == self.area.width
    }

    /// Its area, unless the last row is short on a chip with an alignment.
    #[inline]
    fn checked_area<E>(&self, align: u16) -> Result<Area, ErrorKind<E>> {
        if align > 1 && self.tail < self.area.width { Err(ErrorKind::Misaligned) } else { Ok(self.area) }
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
