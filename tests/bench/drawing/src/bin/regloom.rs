//! The example panel.

#![no_std]
#![no_main]

use regloom_bench_drawing::{BUFFER_BYTES, Delay, Pin, Spi, draw};
use st7789v_240x320::chip::{St7789v, pins};
use st7789v_240x320::runtime::transport::Spi4;
use st7789v_240x320::{INIT, PANEL};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut buffer = [0; BUFFER_BYTES];
    let mut lcd = St7789v::new(Spi4::new(Spi, Pin::<true>), Delay);
    let is_up = lcd.run_with_pins(INIT, pins::RESET.wired_to(Pin::<false>)).is_ok();
    board::finish(is_up && draw(&mut lcd.into_panel(PANEL, &mut buffer)).is_ok())
}
