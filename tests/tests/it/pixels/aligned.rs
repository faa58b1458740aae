//! embedded-graphics' rules on a chip that takes only whole cells of 2 x 2.

use std::collections::HashMap;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use regloom_sim::Op;

use super::*;

const PANEL: Area = Area::new(0, 0, 8, 6);

fn color(index: usize) -> Rgb888 {
    Rgb888::new(index as u8, 0xFF, 1)
}

/// The pixels of `PANEL` that are not black.
fn shown(sim: &Simulator) -> HashMap<Point, Rgb888> {
    let picture = sim.picture().unwrap();
    let color_at = |point: Point| picture.pixel(point.x as usize, point.y as usize).unwrap();
    let pixels = Rectangle::from(PANEL).points().map(|point| (point, color_at(point)));
    pixels.filter(|(_, rgb)| *rgb != [0; 3]).map(|(point, [r, g, b])| (point, Rgb888::new(r, g, b))).collect()
}

/// The visible pixels among the first `count` of `area` whose whole cell is among them too.
fn whole_cells(area: Rectangle, count: usize) -> HashMap<Point, Rgb888> {
    let given = area.points().zip((0..count).map(color)).filter(|(point, _)| Rectangle::from(PANEL).contains(*point));
    let given: HashMap<_, _> = given.collect();
    let is_whole =
        |point: Point| Rectangle::new(point / 2 * 2, Size::new(2, 2)).points().all(|it| given.contains_key(&it));
    given.iter().filter(|(point, _)| is_whole(**point)).map(|(point, color)| (*point, *color)).collect()
}

fn streamed_pixels(sim: &Simulator) -> usize {
    let bytes = sim.timeline().into_iter().map(|step| match step.op {
        Op::Write { streamed, .. } => streamed,
        _ => 0,
    });
    bytes.sum::<usize>() / 3
}

/// Ends the colours for `area` at every place, each time on a black panel.
fn check_short_fills(area: Rectangle, buffer_pixels: usize, is_counted: bool) {
    let (sim, mut buffer) = (simulated_ili9806h(), vec![0; buffer_pixels * 3]);
    let mut display = ili9806h_on(&sim, sim.transport()).into_display(&mut buffer);
    display.set_panel_area(PANEL).unwrap();
    let mut before = None;
    for count in 0..area.points().count() + 2 {
        display.clear(Rgb888::BLACK).unwrap();
        let (sent, colors) = (streamed_pixels(&sim), (0..count).map(color));
        if is_counted {
            display.fill_contiguous(&area, colors).unwrap();
        } else {
            display.fill_contiguous(&area, colors.filter(|_| true)).unwrap();
        }
        let expected = whole_cells(area, count);
        assert_eq!(streamed_pixels(&sim) - sent, expected.len(), "{count} colours for {area:?}");
        // A picture is slow to make, so only one that should have changed is looked at.
        if before.as_ref() != Some(&expected) {
            assert_eq!(shown(&sim), expected, "{count} colours for {area:?}");
        }
        before = Some(expected);
    }
    sim.check().unwrap();
}

/// One lies within the panel. The other is odd, but passes the panel's edges so that its visible part is even.
const AREAS: [Rectangle; 2] =
    [Rectangle::new(Point::new(2, 2), Size::new(4, 4)), Rectangle::new(Point::new(4, -1), Size::new(7, 5))];

#[test]
fn colours_of_known_number_end_without_error_through_any_buffer() {
    for area in AREAS {
        check_short_fills(area, 1, true);
    }
}

#[test]
fn colours_of_unknown_number_end_without_error_through_a_buffer_of_two_rows() {
    for area in AREAS {
        check_short_fills(area, 11, false);
    }
    check_short_fills(AREAS[0], 100, false);
}

#[test]
fn pixels_that_make_even_rectangles_are_drawn() {
    let (sim, mut buffer) = (simulated_ili9806h(), [0; 3 * 8]);
    let mut display = ili9806h_on(&sim, sim.transport()).into_display(&mut buffer);
    display.set_panel_area(PANEL).unwrap();
    display.clear(Rgb888::BLACK).unwrap();
    let (cell, clipped) = (Rectangle::new(Point::new(0, 4), Size::new(2, 2)), AREAS[1]);
    let pixels = |area: Rectangle| area.points().enumerate().map(|(index, point)| Pixel(point, color(index)));
    display.draw_iter(pixels(cell).chain(pixels(clipped))).unwrap();

    let mut expected = whole_cells(cell, 4);
    expected.extend(whole_cells(clipped, 35));
    assert_eq!((expected.len(), shown(&sim)), (20, expected));
    sim.check().unwrap();
}
