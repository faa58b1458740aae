//! One-bit pixels on the example panels, through our driver and through the ssd1306 crate's.

use std::fmt::Debug;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use regloom_runtime::pixels::{MonoPanel, Rotation};
use regloom_runtime::record::Recorder;
use regloom_runtime::transport::{I2cRegisters, Spi4, StreamTransport};
use regloom_runtime::{ErrorKind, Sequence};
use regloom_spec::Panel;
use ssd1306::prelude::*;
use ssd1306_128x64::chip::Ssd1306;

use super::panels::example;
use super::reference::{ROTATIONS, Reference};
use super::*;

/// Shows a target of colours as lit where they are bright.
struct Lit(Reference<Rgb888>);

impl OriginDimensions for Lit {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Lit {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Self::Error> {
        self.0.draw_iter(pixels.into_iter().map(|Pixel(point, color)| Pixel(point, color.into())))
    }
}

/// Draws in steps that each leave a different part to flush, and checks the picture after each.
fn check<D: DrawTarget<Color = BinaryColor, Error: Debug>>(
    display: &mut D,
    flush: impl Fn(&mut D),
    sim: &Simulator,
    (panel, rotation): (&Panel, Rotation),
) {
    fn step<D: DrawTarget<Color = BinaryColor, Error: Debug>>(target: &mut D, number: usize) {
        let bounds = target.bounding_box();
        match number {
            0 => target
                .clear(BinaryColor::Off)
                .and(scenes::free(&mut target.clipped(&bounds).color_converted::<Rgb888>())),
            1 => target.fill_solid(&Area::new(3, 5, 14, 13).into(), BinaryColor::On),
            2 => target.fill_solid(&Area::new(9, 8, 3, 8).into(), BinaryColor::Off),
            _ => Pixel(Point::new(10, 9), BinaryColor::On).draw(target),
        }
        .unwrap();
    }
    let (width, height) = panel.size.unwrap();
    let mut expected = Lit(Reference::new(Area::new(0, 0, width as u16, height as u16), rotation));
    for number in 0..4 {
        step(display, number);
        step(&mut expected, number);
        flush(display);
        expected.0.assert_is(&sim.picture().unwrap());
    }
}

fn check_panel<S: DisplaySize + Copy>(name: &str, init: Sequence<'_, Ssd1306>, constant: MonoPanel<Ssd1306>, size: S) {
    fn ours<T: StreamTransport<Error: Debug>>(
        transport: T,
        sim: &Simulator,
        (init, constant): (Sequence<'_, Ssd1306>, MonoPanel<Ssd1306>),
        case: (&Panel, Rotation),
    ) where
        Ssd1306: HasBus<T::Bus>,
    {
        let (mut oled, mut buffer) = (Ssd1306::new(transport, sim.delay()), vec![0xA5; constant.buffer_len()]);
        oled.run(init).unwrap();
        let mut display = oled.into_mono_panel(constant, &mut buffer).unwrap();
        display.set_rotation(case.1);
        check(&mut display, |display| display.flush().unwrap(), sim, case);
        assert_eq!([(10, 9), (9, 9), (0, 200)].map(|(x, y)| display.pixel(x, y)), [Some(true), Some(false), None]);
        sim.check().unwrap();
    }

    use DisplayRotation::*;
    let panel = example(name);
    for (rotation, theirs) in ROTATIONS.into_iter().zip([Rotate0, Rotate90, Rotate180, Rotate270]) {
        let sim = Simulator::of_panel(&panel);
        ours(I2cRegisters::new(sim.i2c(0x3C).unwrap(), 0x3C), &sim, (init, constant), (&panel, rotation));
        let sim = Simulator::of_panel(&panel);
        let (spi, dc) = sim.spi4().unwrap();
        ours(Spi4::new(spi, dc), &sim, (init, constant), (&panel, rotation));

        let sim = Simulator::of_panel(&panel);
        let interface = ssd1306::I2CDisplayInterface::new(sim.i2c(0x3C).unwrap());
        let mut display = ssd1306::Ssd1306::new(interface, size, theirs).into_buffered_graphics_mode();
        display.init().unwrap();
        check(&mut display, |display| display.flush().unwrap(), &sim, (&panel, rotation));
        sim.check().unwrap();

        let sim = Simulator::of_panel(&panel);
        let (spi, dc) = sim.spi4().unwrap();
        let mut display = ssd1306::Ssd1306::new(SPIInterface::new(spi, dc), size, theirs).into_buffered_graphics_mode();
        display.init().unwrap();
        check(&mut display, |display| display.flush().unwrap(), &sim, (&panel, rotation));
        sim.check().unwrap();
    }
}

#[test]
fn each_example_panel_draws_in_every_rotation() {
    check_panel("ssd1306-128x64", ssd1306_128x64::INIT, ssd1306_128x64::PANEL, DisplaySize128x64);
    check_panel("ssd1306-128x32", ssd1306_128x32::INIT, ssd1306_128x32::PANEL, DisplaySize128x32);
    check_panel("ssd1306-72x40", ssd1306_72x40::INIT, ssd1306_72x40::PANEL, DisplaySize72x40);
    check_panel("ssd1306-64x48", ssd1306_64x48::INIT, ssd1306_64x48::PANEL, DisplaySize64x48);
}

#[test]
fn a_flush_sends_what_changed_until_that_has_worked() {
    // Rows 5 to 14 touch two pages.
    let (bus, panel) = (Recorder::new(), MonoPanel::new(Area::new(30, 5, 3, 10)).unwrap());
    let oled = || Ssd1306::new(bus.transport(), bus.delay());
    assert_eq!(oled().into_mono_panel(panel, &mut [0; 5]).unwrap_err().kind, ErrorKind::BufferTooSmall);
    let mut buffer = [0; 6];
    let mut display = oled().into_mono_panel(panel, &mut buffer).unwrap();
    display.flush().unwrap();
    display.fill(Area::new(1, 2, 1, 100), true);
    bus.fail_after(1);
    assert!(display.flush().is_err());
    bus.clear();
    display.flush().unwrap();
    display.flush().unwrap();
    // Rows 7 to 14 of column 31.
    assert_eq!(bus.to_string(), "[00 21 1F 1F]\n[00 22 00 01]\n[40 80]\n[40 7F]\n");
}

#[test]
fn only_the_parallel_buses_read() {
    use regloom_runtime::bus::I8080;
    use regloom_runtime::transport::Parallel;
    use ssd1306_128x64::chip::{LowerColumn, ReadData, Status, WriteData};

    let sim = Simulator::load("ssd1306").unwrap();
    let mut oled = Ssd1306::new(I2cRegisters::new(sim.i2c(0x3C).unwrap(), 0x3C), sim.delay());
    assert_eq!(oled.read::<Status>().unwrap_err().kind, ErrorKind::CannotFrame);
    assert_eq!(oled.read_stream::<ReadData>(&mut [0]).unwrap_err().kind, ErrorKind::CannotFrame);
    let (spi, dc) = sim.spi4().unwrap();
    let mut oled = Ssd1306::new(Spi4::new(spi, dc), sim.delay());
    assert_eq!(oled.read::<Status>().unwrap_err().kind, ErrorKind::CannotFrame);

    let mut oled = Ssd1306::new(Parallel::new(sim.parallel_port::<I8080, 8>().unwrap()), sim.delay());
    assert!(oled.read::<Status>().unwrap().is_off());
    oled.write_stream(WriteData, &[1, 2, 3]).unwrap();
    oled.write_at(1, LowerColumn).unwrap();
    let mut bytes = [0; 2];
    oled.read_stream::<ReadData>(&mut bytes).unwrap();
    assert_eq!(bytes, [2, 3]);
    sim.check().unwrap();
}
