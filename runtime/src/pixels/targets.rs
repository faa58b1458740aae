//! embedded-graphics on what is drawn in memory, where nothing can fail.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::{BinaryColor, PixelColor};
use embedded_graphics_core::primitives::Rectangle;

use super::clip::{Clipped, clip};
use super::color::{self, Color};
use super::{AsyncMonoDisplay, Canvas, Frame, MonoDisplay, MonoMemory};

#[inline(always)]
fn for_each_pixel<P: PixelColor>(pixels: impl IntoIterator<Item = Pixel<P>>, mut set: impl FnMut(u16, u16, P)) {
    for Pixel(Point { x, y }, color) in pixels {
        if let (Ok(x), Ok(y)) = (x.try_into(), y.try_into()) {
            set(x, y, color);
        }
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
        for_each_pixel(pixels, |x, y, color| self.set_pixel(x, y, color));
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

impl<P: Color> OriginDimensions for Frame<'_, P> {
    fn size(&self) -> Size {
        self.canvas.size()
    }
}

impl<P: Color + PixelColor> DrawTarget for Frame<'_, P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for_each_pixel(pixels, |x, y, color| self.set_pixel(x, y, color));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = P>>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible> {
        if let Some(visible) = clip(area, self.area()) {
            self.changes.add(visible);
        }
        self.canvas.fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: P) -> Result<(), Infallible> {
        if let Some(visible) = clip(area, self.area()) {
            self.fill(visible, color);
        }
        Ok(())
    }
}

macro_rules! mono {
    ($($display:ident),*) => {$(
        impl<C: MonoMemory, T, D, K, S> OriginDimensions for $display<'_, C, T, D, K, S> {
            fn size(&self) -> Size {
                Rectangle::from(self.bitmap.area()).size
            }
        }

        impl<C: MonoMemory, T, D, K, S> DrawTarget for $display<'_, C, T, D, K, S> {
            type Color = BinaryColor;
            type Error = Infallible;

            fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
                for_each_pixel(pixels, |x, y, color| self.bitmap.set_pixel(x, y, color.is_on()));
                Ok(())
            }

            fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                if let Some(visible) = clip(area, self.bitmap.area()) {
                    self.bitmap.fill(visible, color.is_on());
                }
                Ok(())
            }
        }
    )*};
}

mono!(MonoDisplay, AsyncMonoDisplay);
