//! Scrolling and partial mode, in the picture's own coordinates.

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use regloom_runtime::ErrorKind;
use regloom_runtime::pixels::Rotation;

use super::reference::{ROTATIONS, Reference};
use super::*;

/// Gives each line a colour of its own, or that of the line that `shown` says it shows.
pub fn stripes<D: DrawTarget<Color = Rgb565>>(
    target: &mut D,
    rotation: Rotation,
    shown: impl Fn(u16) -> Option<u16>,
) -> Result<(), D::Error> {
    let whole = target.bounding_box();
    let color = |point: Point| {
        let line = if rotation as usize % 2 == 1 { point.x } else { point.y };
        shown(line as u16).map_or(Rgb565::WHITE, |line| Rgb565::new(line as u8 % 32, line as u8 / 32, 9))
    };
    target.fill_contiguous(&whole, whole.points().map(color))
}

pub fn scrolled(lines: std::ops::Range<u16>, offset: u16) -> impl Fn(u16) -> Option<u16> {
    let (first, len) = (lines.start, lines.len() as u16);
    move |line| Some(if lines.contains(&line) { first + (line - first + offset) % len } else { line })
}

#[test]
fn ili9806h_scrolls_either_way_up_and_in_either_order_of_lines() {
    for (rotation, bottom_up) in [Rotation::Deg0, Rotation::Deg180].into_iter().flat_map(|it| [(it, false), (it, true)])
    {
        let (sim, mut buffer) = (simulated_ili9806h(), [0; 512]);
        let mut display = ili9806h_on(&sim, sim.transport()).into_panel(ili9806h_480x800::PANEL, &mut buffer);
        assert_eq!(display.area(), Area::new(0, 0, 480, 800));
        let (madctl, colmod) = display.settings();
        display.set_settings((madctl.with_ml(bottom_up), colmod));
        display.set_panel_area(ILI9806H_PANEL).unwrap();
        display.set_rotation(rotation);
        stripes(&mut display, rotation, Some).unwrap();
        display.scroll(10..60, 58).unwrap();

        let mut reference = Reference::new(ILI9806H_PANEL, rotation);
        let Ok(()) = stripes(&mut reference, rotation, scrolled(10..60, 8));
        reference.assert_shown_by(&sim);
    }
}

#[test]
fn ili9221_scrolls_its_whole_memory_and_shows_a_part() {
    for rotation in ROTATIONS {
        let (sim, mut buffer) = (simulated_ili9221(), [0; 512]);
        let mut display = ili9221_on(&sim, sim.transport()).into_panel(ili9221_176x220::PANEL, &mut buffer);
        display.set_rotation(rotation);
        stripes(&mut display, rotation, Some).unwrap();
        let expect = |shown: &dyn Fn(u16) -> Option<u16>| {
            let mut reference = Reference::new(Area::new(0, 0, 176, 220), rotation);
            let Ok(()) = stripes(&mut reference, rotation, shown);
            reference.assert_shown_by(&sim);
        };
        display.show_only(15..101).unwrap();
        expect(&|line| (15..101).contains(&line).then_some(line));
        display.show_all().unwrap();
        display.scroll(0..220, 7).unwrap();
        expect(&scrolled(0..220, 7));
        assert!(matches!(display.scroll(0..219, 7).unwrap_err().kind, ErrorKind::OutOfRange));
    }
}

#[test]
fn lines_that_the_chip_cannot_take_are_refused() {
    let (bus, mut buffer) = (regloom_runtime::record::Recorder::new(), [0; 2]);
    let lcd = Ili9806h::new(bus.transport(), bus.delay());
    let mut display = lcd.into_panel::<Rgb565>(ili9806h_480x800::PANEL, &mut buffer);
    for (lines, kind) in [(4..4, ErrorKind::OutOfRange), (0..802, ErrorKind::OutOfRange), (1..5, ErrorKind::Misaligned)]
    {
        assert_eq!(display.scroll(lines.clone(), 0).unwrap_err().kind, kind);
        assert_eq!(display.show_only(lines).unwrap_err().kind, kind);
    }
    assert_eq!(display.scroll(0..800, 1).unwrap_err().kind, ErrorKind::Misaligned);
    assert_eq!(bus.to_string(), "");
    display.scroll(16..784, 2).unwrap();
    display.show_all().unwrap();
    assert_eq!(bus.to_string(), "36 00\n3A 55\n33 00 10 03 00 00 10\n37 00 12\n13\n");
}
