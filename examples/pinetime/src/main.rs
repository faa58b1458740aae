//! The README's quick start, on a real board's HAL. It is compiled by the tests, and has not run on the watch.

#![no_std]
#![no_main]

use embedded_graphics::{mono_font::*, pixelcolor::Rgb565, prelude::*, text::Text};
use nrf52832_hal::gpio::{Level, p0};
use nrf52832_hal::{Spim, Timer, pac, spim};
use st7789v_240x240::chip::{St7789v, pins};
use st7789v_240x240::runtime::transport::{ExclusiveSpi, Spi4};
use st7789v_240x240::{INIT, PANEL, runtime};

#[cortex_m_rt::entry]
fn main() -> ! {
    let board = pac::Peripherals::take().unwrap();
    let port = p0::Parts::new(board.P0);
    let sck = Some(port.p0_02.into_push_pull_output(Level::High).degrade());
    let mosi = Some(port.p0_03.into_push_pull_output(Level::Low).degrade());
    let bus = Spim::new(board.SPIM0, spim::Pins { sck, mosi, miso: None }, spim::Frequency::M8, spim::MODE_3, 0);
    // The flash chip shares the bus and must stay deselected. The backlight is active low.
    port.p0_05.into_push_pull_output(Level::High);
    port.p0_22.into_push_pull_output(Level::Low);

    let Ok(spi) = ExclusiveSpi::new(bus, port.p0_25.into_push_pull_output(Level::High));
    let dc = port.p0_18.into_push_pull_output(Level::Low);
    let reset = port.p0_26.into_push_pull_output(Level::High);
    let delay = Timer::new(board.TIMER0);

    let hello = || -> Result<(), runtime::Error<_>> {
        let mut lcd = St7789v::new(Spi4::new(spi, dc), delay);
        lcd.run_with_pins(INIT, pins::RESET.wired_to(reset))?;
        let mut buffer = [0; 512];
        let mut display = lcd.into_panel(PANEL, &mut buffer);
        display.clear(Rgb565::BLUE)?;
        let font = MonoTextStyle::new(&ascii::FONT_10X20, Rgb565::WHITE);
        Text::new("Hello", Point::new(95, 125), font).draw(&mut display)?;
        Ok(())
    };
    hello().unwrap();
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
