//! A picture in memory that only takes single pixels, so that embedded-graphics' own defaults decide the rest.

use std::collections::HashMap;
use std::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use regloom_runtime::pixels::{Area, Rotation};
use regloom_sim::{Picture, Simulator};

pub const ROTATIONS: [Rotation; 4] = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

pub struct Reference<P> {
    panel: Area,
    rotation: Rotation,
    pub mirrored: bool,
    pixels: HashMap<Point, P>,
}

impl<P: RgbColor> Reference<P> {
    pub fn new(panel: Area, rotation: Rotation) -> Self {
        Self { panel, rotation, mirrored: false, pixels: HashMap::new() }
    }

    pub fn within(self, area: Rectangle) -> impl Iterator<Item = Pixel<P>> {
        self.pixels
            .into_iter()
            .filter(move |(point, _)| area.contains(*point))
            .map(|(point, color)| Pixel(point, color))
    }

    /// Where a point of the picture is in the memory: it is mirrored, and then turned clockwise a quarter at a time.
    fn place(&self, mut point: Point) -> (usize, usize) {
        let mut size = self.size();
        if self.mirrored {
            point.x = size.width as i32 - 1 - point.x;
        }
        for _ in 0..self.rotation as usize {
            point = Point::new(size.height as i32 - 1 - point.y, point.x);
            size = Size::new(size.height, size.width);
        }
        (usize::from(self.panel.x) + point.x as usize, usize::from(self.panel.y) + point.y as usize)
    }

    /// The panel shows each pixel that was drawn here, nothing else was written, and no rule was broken.
    #[track_caller]
    pub fn assert_shown_by(&self, sim: &Simulator) {
        sim.check().unwrap();
        self.assert_is(&sim.picture().unwrap());
    }

    /// The same, whatever rules were broken.
    #[track_caller]
    pub fn assert_is(&self, picture: &Picture) {
        assert!(self.pixels.len() > 100);
        let mut rest = picture.pixels().to_vec();
        let unused_bits = [P::MAX_R, P::MAX_G, P::MAX_B].map(u8::leading_zeros);
        for (point, color) in &self.pixels {
            let (x, y) = self.place(*point);
            let shown = std::mem::replace(&mut rest[y * picture.width() + x], [0x66; 3]);
            let high_bits = [0, 1, 2].map(|channel| shown[channel] >> unused_bits[channel]);
            assert_eq!(high_bits, [color.r(), color.g(), color.b()], "{point:?} at {:?}", self.rotation);
        }
        let stray = rest.iter().position(|pixel| !matches!(pixel, [0x66, 0x66, 0x66] | [0x99, 0x99, 0x99]));
        assert_eq!(stray, None, "a pixel that was not drawn at {:?}", self.rotation);
    }
}

impl<P> OriginDimensions for Reference<P> {
    fn size(&self) -> Size {
        let (width, height) = (self.panel.width.into(), self.panel.height.into());
        if self.rotation as usize % 2 == 1 { Size::new(height, width) } else { Size::new(width, height) }
    }
}

impl<P: RgbColor> DrawTarget for Reference<P> {
    type Color = P;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<P>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        let bounds = self.bounding_box();
        let visible = pixels.into_iter().filter(|pixel| bounds.contains(pixel.0));
        self.pixels.extend(visible.map(|Pixel(point, color)| (point, color)));
        Ok(())
    }
}
