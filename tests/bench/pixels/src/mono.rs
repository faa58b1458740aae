//! Flushing an SSD1306 of 128 x 64, with regloom and with the ssd1306 crate. Only the flush is counted.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ssd1306::prelude::*;
use ssd1306_128x64::runtime::transport::{I2cRegisters, Spi4};
use ssd1306_128x64::{PANEL, chip};

use crate::board::{Delay, I2c, Pin, Spi, Traffic};

pub const WORKLOADS: [&str; 4] = ["flush-i2c", "patch-i2c", "flush-spi", "patch-spi"];

/// The bytes that the traffic writes, by page and column.
fn picture(log: &[(bool, u8)]) -> BTreeMap<(u16, u16), u16> {
    let [commands, data] =
        [false, true].map(|kind| log.iter().filter(move |it| it.0 == kind).map(|it| u16::from(it.1)));
    let [0x21, left, right, 0x22, top, bottom] = Vec::from_iter(commands)[..] else { panic!("this is not one window") };
    (top..=bottom).flat_map(|page| (left..=right).map(move |column| (page, column))).zip(data).collect()
}

fn run<D: DrawTarget<Color = BinaryColor, Error: Debug>>(
    mut display: D,
    flush: impl Fn(&mut D),
    workload: &str,
    traffic: &Traffic,
) {
    let patch = Rectangle::new(Point::new(30, 16), Size::new(40, 20));
    let area = if workload.starts_with("patch") { patch } else { display.bounding_box() };
    let colors = || (0_u32..).map(|index| BinaryColor::from(index.wrapping_mul(2_654_435_761) >> 31 == 1));
    // The first flush also sets the chip up.
    flush(&mut display);
    display.fill_contiguous(&area, colors()).unwrap();
    let picture = picture(&traffic.log(|| flush(&mut display)));
    display.fill_contiguous(&area, colors()).unwrap();
    crate::report(traffic, &mut || flush(black_box(&mut display)), picture);
}

pub fn run_driver(is_ours: bool, workload: &str) {
    let (traffic, mut buffer) = (&Traffic::default(), [0; PANEL.buffer_len()]);
    macro_rules! ours {
        ($transport:expr) => {{
            let display = chip::Ssd1306::new($transport, Delay).into_mono_panel(PANEL, &mut buffer).unwrap();
            run(display, |display| display.flush().unwrap(), workload, traffic)
        }};
    }
    macro_rules! theirs {
        ($interface:expr) => {{
            let display = ssd1306::Ssd1306::new($interface, DisplaySize128x64, DisplayRotation::Rotate0);
            let mut display = display.into_buffered_graphics_mode();
            display.init().unwrap();
            run(display, |display| display.flush().unwrap(), workload, traffic)
        }};
    }
    match (is_ours, workload.ends_with("i2c")) {
        (true, true) => ours!(I2cRegisters::new(I2c(traffic), 0x3C)),
        (true, false) => ours!(Spi4::new(Spi(traffic), Pin(traffic))),
        (false, true) => theirs!(ssd1306::I2CDisplayInterface::new(I2c(traffic))),
        (false, false) => theirs!(SPIInterface::new(Spi(traffic), Pin(traffic))),
    }
}
