//! What a display refuses.

use embedded_graphics::pixelcolor::{Rgb565, Rgb666};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use regloom_runtime::bus::I8080;
use regloom_runtime::record::Recorder;
use regloom_runtime::transport::Parallel;
use regloom_runtime::{ErrorKind, RangeError};

use super::*;

macro_rules! assert_fails {
    ($result:expr, $kind:ident) => {
        let result = $result.map_err(|error| error.kind);
        assert!(matches!(result, Err(ErrorKind::$kind)), "{result:?}");
    };
}

#[test]
fn ili9806h_refuses_odd_areas_before_it_sends_anything() {
    let (sim, mut buffer) = (simulated_ili9806h(), [0; 64]);
    let mut display = Ili9806h::new(sim.transport(), sim.delay()).into_display(&mut buffer);
    for area in [Area::new(1, 0, 2, 2), Area::new(0, 1, 2, 2), Area::new(0, 0, 3, 2), Area::new(0, 0, 2, 3)] {
        assert_fails!(display.fill_solid(&area.into(), Rgb565::RED), Misaligned);
        assert_fails!(display.fill_contiguous(&area.into(), [Rgb565::RED; 6]), Misaligned);
        assert_fails!(display.render(area, Rgb565::RED, |_| Ok(())), Misaligned);
    }
    assert_fails!(Pixel(Point::new(2, 2), Rgb565::RED).draw(&mut display), Misaligned);
    Pixel(Point::new(-1, 2), Rgb565::RED).draw(&mut display).unwrap();
    assert_eq!(display.set_panel_area(Area::new(1, 0, 100, 100)), Err(RangeError));
    assert!(sim.timeline().is_empty());
}

#[test]
fn ili9806h_reports_colours_that_leave_it_with_part_of_a_pair_of_lines() {
    let (sim, mut buffer) = (simulated_ili9806h(), [0; 14]);
    let mut display = ili9806h_on(&sim, sim.transport()).into_display(&mut buffer);
    let area = Area::new(0, 0, 4, 4);
    assert_fails!(display.write_pixels(area, [Rgb565::RED; 12]), Misaligned);
    // Their number is not known, and the buffer is one pixel short of two rows.
    let uncounted = |count| std::iter::repeat_n(Rgb565::RED, count).filter(|_| true);
    assert_fails!(display.fill_contiguous(&area.into(), uncounted(12)), Misaligned);
    display.fill_contiguous(&area.into(), uncounted(8)).unwrap();
}

#[test]
fn ili9806h_refuses_pixels_that_make_no_even_rectangle() {
    let (sim, mut buffer) = (simulated_ili9806h(), [0; 64]);
    let mut display = Ili9806h::new(sim.transport(), sim.delay()).into_display(&mut buffer);
    for (left, width, count) in [(0, 4, 4), (0, 4, 7), (1, 2, 4), (0, 3, 6)] {
        let points = Rectangle::new(Point::new(left, 0), Size::new(width, 2)).points().take(count);
        assert_fails!(display.draw_iter(points.map(|point| Pixel(point, Rgb565::RED))), Misaligned);
    }
    assert!(sim.timeline().is_empty());
}

#[test]
fn areas_and_bytes_that_do_not_fit_are_refused() {
    let (sim, mut buffer) = (simulated_ili9221(), [0; 64]);
    let mut display = Ili9221::new(sim.transport(), sim.delay()).into_display(&mut buffer);
    for area in [Area::new(170, 0, 7, 1), Area::new(0, 220, 1, 1), Area::new(u16::MAX, 0, 2, 1)] {
        assert_fails!(display.fill(area, Rgb565::RED), OutOfRange);
        assert_eq!(display.set_panel_area(area), Err(RangeError));
    }
    assert_eq!(display.set_panel_area(Area::default()), Err(RangeError));
    assert_fails!(display.write_bytes(Area::new(0, 0, 2, 2), &[0; 7]), OutOfRange);
    assert!(sim.timeline().is_empty());
}

#[test]
fn a_buffer_that_is_too_small_is_an_error() {
    let sim = simulated_ili9806h();
    let (mut none, mut three_pixels) = ([0; 1], [0; 6]);
    let mut display = Ili9806h::new(sim.transport(), sim.delay()).into_display(&mut none);
    assert_fails!(display.clear(Rgb565::RED), BufferTooSmall);
    let mut display = display.release().into_display(&mut three_pixels);
    assert_fails!(display.render(display.area(), Rgb565::RED, |_| Ok(())), BufferTooSmall);
}

#[test]
fn a_format_that_the_bus_width_lacks_is_an_error() {
    let (sim, mut buffer) = (simulated_ili9221(), [0; 64]);
    let bus = Parallel::new(sim.parallel_port::<I8080, 16>().unwrap());
    assert_fails!(Ili9221::new(bus, sim.delay()).into_display(&mut buffer).clear(Rgb666::RED), UnsupportedFormat);
    let sim = simulated_ili9806h();
    let bus = Parallel::new(sim.parallel_port::<I8080, 24>().unwrap());
    assert_fails!(Ili9806h::new(bus, sim.delay()).into_display(&mut buffer).clear(Rgb565::RED), UnsupportedFormat);
}

#[test]
fn settings_that_a_bus_error_cut_short_are_sent_again() {
    let (recorder, mut buffer) = (Recorder::new(), [0; 64]);
    let mut display = Ili9806h::new(recorder.transport(), recorder.delay()).into_display(&mut buffer);
    recorder.fail_after(1);
    assert!(display.fill(Area::new(0, 0, 2, 2), Rgb565::RED).is_err());
    recorder.clear();
    display.fill(Area::new(0, 0, 2, 2), Rgb565::RED).unwrap();
    assert_eq!(recorder.to_string(), "36 00\n3A 05\n2A 00 00 00 01\n2B 00 00 00 01\n2C\n+ F8 00 F8 00 F8 00 F8 00\n");
}
