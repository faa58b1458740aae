//! embedded-hal's buses on the board. Each prints a transfer's bytes, however its driver cut them into operations.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::{delay, digital, i2c, spi};

/// Stands for a HAL's SPI device or I2C bus. Each byte that is read is the next of a word and its Sensirion CRC.
pub struct Bus;

#[inline(never)]
fn read(place: &mut [u8]) {
    let mut reply = black_box(0x92EF_BE);
    for byte in place {
        *byte = reply as u8;
        reply = reply >> 8 | u32::from(*byte) << 16;
    }
}

impl spi::ErrorType for Bus {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Bus {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        for operation in black_box(operations) {
            match operation {
                spi::Operation::Write(bytes) | spi::Operation::Transfer(_, bytes) => board::print_hex(bytes),
                spi::Operation::TransferInPlace(bytes) => {
                    board::print_hex(bytes);
                    read(bytes);
                }
                spi::Operation::Read(place) => {
                    place.iter().for_each(|_| board::print_hex(&[0]));
                    read(place);
                }
                // A pause with the chip selected carries no byte.
                spi::Operation::DelayNs(_) => return black_box(Ok(())),
            }
        }
        board::print(b"\n");
        black_box(Ok(()))
    }
}

impl i2c::ErrorType for Bus {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Bus {
    #[inline(never)]
    fn transaction(&mut self, device: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
        board::print_hex(&[black_box(device)]);
        for operation in black_box(operations) {
            match operation {
                i2c::Operation::Write(bytes) => board::print_hex(bytes),
                i2c::Operation::Read(place) => {
                    read(place);
                    board::print_hex(place);
                }
            }
        }
        board::print(b"\n");
        black_box(Ok(()))
    }
}

/// Stands for a HAL's delay. It prints nothing, since the drivers differ in how they ask for a time.
pub struct Delay;

impl delay::DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    #[inline(never)]
    fn delay_us(&mut self, us: u32) {
        black_box([us]);
    }

    #[inline(never)]
    fn delay_ms(&mut self, ms: u32) {
        black_box((ms, 0u8));
    }
}

/// Stands for a HAL's pin, which reads low.
pub struct Pin;

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::InputPin for Pin {
    #[inline(never)]
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(black_box(false))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// Calls all of the board once, so that every program holds the same code for it, and then ends the program.
#[inline(never)]
pub fn finish(worked: bool) -> ! {
    if black_box(false) {
        let _ =
            black_box((spi::SpiDevice::transaction(&mut Bus, &mut []), i2c::I2c::transaction(&mut Bus, 0, &mut [])));
        let _ = black_box(digital::InputPin::is_high(&mut Pin));
        delay::DelayNs::delay_ns(&mut Delay, black_box(0));
        delay::DelayNs::delay_us(&mut Delay, black_box(0));
        delay::DelayNs::delay_ms(&mut Delay, black_box(0));
    }
    board::finish(worked)
}
