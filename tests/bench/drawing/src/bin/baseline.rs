//! The board, its HAL and a buffer. Each other program costs its size less this one's.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use regloom_bench_drawing::{BUFFER_BYTES, Delay, Pin, Spi};

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(()) = Pin::<true>.set_high();
    Delay.delay_us(0);
    board::finish(Spi.write(core::hint::black_box(&mut [0; BUFFER_BYTES])).is_ok())
}
