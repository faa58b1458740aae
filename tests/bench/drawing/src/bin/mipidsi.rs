//! mipidsi's ST7789, with inversion as the panel needs.

#![no_std]
#![no_main]

use mipidsi::options::ColorInversion;
use mipidsi::{Builder, interface::SpiInterface, models::ST7789};
use regloom_bench_drawing::{BUFFER_BYTES, Delay, Pin, Spi, draw};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut buffer = [0; BUFFER_BYTES];
    let builder = Builder::new(ST7789, SpiInterface::new(Spi, Pin::<true>, &mut buffer));
    let display = builder.reset_pin(Pin::<false>).invert_colors(ColorInversion::Inverted).init(&mut Delay);
    board::finish(display.is_ok_and(|mut display| draw(&mut display).is_ok()))
}
