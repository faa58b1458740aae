//! Our own draw targets, on both chips, in every rotation and format.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_graphics::pixelcolor::{Rgb565, Rgb666, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use regloom_runtime::pixels::{self, Area, Color, HasFormat, Rotation};
use regloom_sim::Op;

use super::reference::{ROTATIONS, Reference};
use super::scenes::{self, SceneColor};
use super::*;

fn check_ili9221<P: SceneColor + Color>(panel: Area, rotation: Rotation, mirrored: bool, buffer: &mut [u8])
where
    Ili9221: HasFormat<P::Format>,
{
    let sim = simulated_ili9221();
    let mut display = ili9221_on(&sim, sim.transport()).into_display::<P>(buffer);
    display.set_panel_area(panel).unwrap();
    display.set_rotation(rotation);
    display.set_mirrored(mirrored);
    scenes::free(&mut display).unwrap();

    let mut reference = Reference::<P>::new(panel, rotation);
    reference.mirrored = mirrored;
    let Ok(()) = scenes::free(&mut reference);
    reference.assert_shown_by(&sim);
}

#[test]
fn ili9221_shows_what_was_drawn() {
    for rotation in ROTATIONS {
        check_ili9221::<Rgb565>(Area::new(0, 0, 176, 220), rotation, false, &mut [0; 512]);
        check_ili9221::<Rgb565>(ILI9221_PANEL, rotation, true, &mut [0; 33]);
        check_ili9221::<Rgb666>(ILI9221_PANEL, rotation, false, &mut [0; 100]);
    }
}

#[test]
fn a_buffer_of_one_pixel_is_enough() {
    check_ili9221::<Rgb565>(ILI9221_PANEL, Rotation::Deg90, false, &mut [0; 2]);
}

/// Renders anything in one area, and then draws even fills directly.
fn check_ili9806h<P: SceneColor + Color>(panel: Area, rotation: Rotation, mirrored: bool, buffer: &mut [u8])
where
    Ili9806h: HasFormat<P::Format>,
{
    let sim = simulated_ili9806h();
    let mut display = ili9806h_on(&sim, sim.transport()).into_display::<P>(buffer);
    display.set_panel_area(panel).unwrap();
    display.set_rotation(rotation);
    display.set_mirrored(mirrored);
    let rendered = Area::new(2, 14, 58, 48);
    display.render(rendered, P::BLUE, |canvas| scenes::free(canvas)).unwrap();
    scenes::aligned(&mut display).unwrap();

    let mut reference = Reference::<P>::new(panel, rotation);
    reference.mirrored = mirrored;
    let Ok(()) = reference.fill_solid(&rendered.into(), P::BLUE);
    let mut whole = Reference::<P>::new(panel, rotation);
    let Ok(()) = scenes::free(&mut whole);
    let Ok(()) = reference.draw_iter(whole.within(rendered.into()));
    let Ok(()) = scenes::aligned(&mut reference);
    reference.assert_shown_by(&sim);
}

#[test]
fn ili9806h_shows_rgb565() {
    for rotation in ROTATIONS {
        check_ili9806h::<Rgb565>(Area::new(0, 0, 480, 800), rotation, false, &mut [0; 2048]);
    }
}

#[test]
fn ili9806h_shows_rgb666() {
    for rotation in ROTATIONS {
        check_ili9806h::<Rgb666>(ILI9806H_PANEL, rotation, true, &mut [0; 2000]);
    }
}

#[test]
fn ili9806h_shows_rgb888_through_less_than_two_rows_of_buffer() {
    for rotation in ROTATIONS {
        check_ili9806h::<Rgb888>(ILI9806H_PANEL, rotation, false, &mut [0; 310]);
    }
}

#[test]
fn an_async_display_draws_the_same() {
    let sim = simulated_ili9806h();
    ili9806h_on(&sim, sim.transport());
    let mut buffer = [0; 4096];
    let mut display = Ili9806h::new_async(sim.transport(), sim.delay()).into_display::<Rgb565>(&mut buffer);
    display.set_panel_area(ILI9806H_PANEL).unwrap();
    display.set_rotation(Rotation::Deg270);
    let (filled, image) = (Area::new(2, 4, 6, 8), Area::new(40, 50, 10, 4));
    let drawing = async {
        display.render(display.area(), Rgb565::BLUE, |canvas| scenes::free(canvas)).await?;
        display.fill(filled, Rgb565::GREEN).await?;
        display.write_pixels(image, scenes::noise(1)).await
    };
    assert!(matches!(pin!(drawing).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(Ok(()))));

    let mut reference = Reference::new(ILI9806H_PANEL, Rotation::Deg270);
    let Ok(()) = reference.clear(Rgb565::BLUE);
    let Ok(()) = scenes::free(&mut reference);
    let Ok(()) = reference.fill_solid(&filled.into(), Rgb565::GREEN);
    let Ok(()) = reference.fill_contiguous(&image.into(), scenes::noise(1));
    reference.assert_shown_by(&sim);
}

#[test]
fn the_runtimes_own_colours_have_the_bytes_of_the_datasheet() {
    assert_eq!(pixels::Rgb565::from_rgb888(0xAF, 0x57, 0x3C).to_bytes(), [0b1010_1010, 0b1010_0111]);
    assert_eq!(pixels::Rgb565::from(0xAAA7).to_bytes(), [0xAA, 0xA7]);
    assert_eq!(pixels::Rgb666::from_rgb888(0xAF, 0x57, 0x3C).to_bytes(), [0xAC, 0x54, 0x3C]);
    assert_eq!(pixels::Rgb888::from_rgb888(0xAF, 0x57, 0x3C).to_bytes(), [0xAF, 0x57, 0x3C]);
}

#[test]
fn rectangles_at_the_ends_of_the_number_range_are_clipped() {
    let sim = simulated_ili9221();
    let mut buffer = [0; 64];
    let mut display = ili9221_on(&sim, sim.transport()).into_display(&mut buffer);
    let huge = Rectangle::new(Point::new(i32::MIN, -5), Size::new(u32::MAX, u32::MAX));
    display.fill_contiguous(&huge, std::iter::repeat(Rgb565::GREEN)).unwrap();
    display.fill_solid(&Rectangle::new(Point::new(i32::MAX, 0), huge.size), Rgb565::RED).unwrap();
    assert!(sim.picture().unwrap().pixels().iter().all(|pixel| *pixel == [0, 0xFF, 0]));
}

#[test]
fn a_fill_takes_no_colour_that_it_does_not_need() {
    let sim = simulated_ili9221();
    let mut buffer = [0; 64];
    let mut display = ili9221_on(&sim, sim.transport()).into_display(&mut buffer);
    let mut colors = std::iter::repeat_n(Rgb565::RED, 100);
    display.fill_contiguous(&Rectangle::new(Point::zero(), Size::new(7, 9)), &mut colors).unwrap();
    assert_eq!(colors.len(), 100 - 63);
}

#[test]
fn a_fill_ends_where_its_colours_first_do() {
    for count in [0, 3, 4, 33, 40] {
        let (sim, mut buffer) = (simulated_ili9221(), [0; 70]);
        let mut display = ili9221_on(&sim, sim.transport()).into_display(&mut buffer);
        // It gives no length, and would go on after its end.
        let mut index = 0..;
        let colors = std::iter::from_fn(|| (index.next() != Some(count)).then_some(Rgb565::RED));
        display.write_pixels(Area::new(0, 0, 7, 9), colors).unwrap();
        assert_eq!(sim.picture().unwrap().pixels().iter().filter(|pixel| **pixel == [0xFF, 0, 0]).count(), count);
    }
}

#[test]
fn a_fill_ends_where_its_colours_do_whatever_they_promised() {
    struct Boastful(std::ops::RangeFrom<u32>);

    impl Iterator for Boastful {
        type Item = Rgb565;

        fn next(&mut self) -> Option<Rgb565> {
            (self.0.next() != Some(5)).then_some(Rgb565::RED)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (1000, None)
        }
    }

    let (sim, mut buffer) = (simulated_ili9221(), [0; 70]);
    let mut display = ili9221_on(&sim, sim.transport()).into_display(&mut buffer);
    display.write_pixels(Area::new(0, 0, 7, 9), Boastful(0..)).unwrap();
    assert_eq!(sim.picture().unwrap().pixels().iter().filter(|pixel| **pixel == [0xFF, 0, 0]).count(), 5);
}

#[test]
fn bytes_are_sent_as_they_are() {
    let sim = simulated_ili9221();
    let mut display = ili9221_on(&sim, sim.transport()).into_display::<pixels::Rgb565>(&mut []);
    display.write_bytes(Area::new(3, 4, 1, 2), &[0xF8, 0x00, 0x00, 0x1F]).unwrap();
    let picture = sim.picture().unwrap();
    assert_eq!([picture.pixel(3, 4), picture.pixel(3, 5)], [Some([0xFF, 0, 0]), Some([0, 0, 0xFF])]);
}

#[test]
fn pixels_in_the_order_of_a_window_share_one() {
    let sim = simulated_ili9221();
    let mut buffer = [0; 512];
    let mut display = ili9221_on(&sim, sim.transport()).into_display(&mut buffer);
    let points = Rectangle::new(Point::new(3, 4), Size::new(6, 10)).points();
    display.draw_iter(points.map(|point| Pixel(point, Rgb565::RED))).unwrap();
    let streams = sim.timeline().into_iter().filter_map(|step| match step.op {
        Op::Write { address: 0x22, streamed, .. } => Some(streamed),
        _ => None,
    });
    assert_eq!(Vec::from_iter(streams), [120]);
}

#[test]
fn settings_come_back_after_a_reset_with_the_other_fields_as_given() {
    let sim = simulated_ili9806h();
    let mut buffer = [0; 64];
    let mut display = ili9806h_on(&sim, sim.transport()).into_display(&mut buffer);
    display.set_settings((ili9806h::Madctl::RESET.with_ml(true), ili9806h::Colmod::RESET));
    display.set_rotation(Rotation::Deg90);
    display.fill(Area::new(0, 0, 2, 2), Rgb565::RED).unwrap();
    display.device_mut().reset(&mut sim.reset_pin()).unwrap();
    display.fill(Area::new(0, 0, 2, 2), Rgb565::RED).unwrap();
    assert_eq!(sim.bytes("MADCTL").unwrap(), Some(vec![0b0111_0000]));
    assert_eq!(sim.bytes("COLMOD").unwrap(), Some(vec![0x05]));
}
