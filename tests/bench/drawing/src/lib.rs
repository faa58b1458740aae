//! The HAL and the drawing that the programs share.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};

pub const BUFFER_BYTES: usize = 512;

pub fn draw<D: DrawTarget<Color = Rgb565>>(target: &mut D) -> Result<(), D::Error> {
    const DRAWING: &[u8] = env!("BENCH_DRAWING").as_bytes();
    let (corner, size, color) = black_box((Point::new(10, 20), Size::new(30, 40), Rgb565::RED));
    if const { matches!(DRAWING, b"text") } {
        Text::new(black_box("Hi"), corner, MonoTextStyle::new(&FONT_6X10, color)).draw(target).map(drop)
    } else {
        target.fill_solid(&Rectangle::new(corner, size), color)
    }
}

/// Prints each write after the level of the data/command pin.
pub struct Spi;

static DATA_COMMAND: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(0);

impl spi::ErrorType for Spi {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Spi {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        let level = DATA_COMMAND.load(core::sync::atomic::Ordering::Relaxed);
        black_box(operations).iter().try_for_each(|operation| match operation {
            Operation::Write(bytes) => board::send(level, bytes).map_err(|_| spi::ErrorKind::Other),
            _ => Err(spi::ErrorKind::Other),
        })
    }
}

pub struct Pin<const IS_DATA_COMMAND: bool>;

impl<const IS_DATA_COMMAND: bool> digital::ErrorType for Pin<IS_DATA_COMMAND> {
    type Error = Infallible;
}

impl<const IS_DATA_COMMAND: bool> OutputPin for Pin<IS_DATA_COMMAND> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        drive(IS_DATA_COMMAND, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        drive(IS_DATA_COMMAND, 1);
        Ok(())
    }
}

#[inline(never)]
fn drive(is_data_command: bool, level: u8) {
    if black_box(is_data_command) {
        DATA_COMMAND.store(level, core::sync::atomic::Ordering::Relaxed);
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        board::delay_us(ns.div_ceil(1000));
    }

    fn delay_us(&mut self, us: u32) {
        board::delay_us(us);
    }
}
