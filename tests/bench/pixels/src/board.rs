//! A bus that costs the same for any length, as DMA does, so that only the drivers' own work is counted.

use std::cell::Cell;
use std::convert::Infallible;
use std::hint::black_box;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::i2c;
use embedded_hal::spi::{self, Operation, SpiDevice};

/// What went over the bus.
#[derive(Default)]
pub struct Traffic {
    pub transactions: Cell<u64>,
    pub bytes: Cell<u64>,
    is_data: Cell<bool>,
    is_logging: Cell<bool>,
    log: Cell<Vec<(bool, u8)>>,
}

impl Traffic {
    /// Each byte that `work` sends, after whether it is data.
    pub fn log(&self, work: impl FnOnce()) -> Vec<(bool, u8)> {
        self.is_logging.set(true);
        work();
        self.is_logging.set(false);
        self.log.take()
    }

    #[cold]
    fn add_to_log(&self, bytes: &[u8]) {
        let mut log = self.log.take();
        log.extend(bytes.iter().map(|byte| (self.is_data.get(), *byte)));
        self.log.set(log);
    }
}

pub struct Spi<'a>(pub &'a Traffic);

impl spi::ErrorType for Spi<'_> {
    type Error = spi::ErrorKind;
}

impl SpiDevice for Spi<'_> {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        self.0.transactions.update(|count| count + 1);
        for operation in operations {
            let Operation::Write(bytes) = operation else { return Err(spi::ErrorKind::Other) };
            self.0.bytes.update(|count| count + black_box(&bytes).len() as u64);
            if self.0.is_logging.get() {
                self.0.add_to_log(bytes);
            }
        }
        black_box(Ok(()))
    }
}

/// A display's I2C, on which each write starts with a control byte that says whether data follows.
pub struct I2c<'a>(pub &'a Traffic);

impl i2c::ErrorType for I2c<'_> {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c<'_> {
    #[inline(never)]
    fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
        let [i2c::Operation::Write([control, bytes @ ..])] = operations else { return Err(i2c::ErrorKind::Other) };
        self.0.transactions.update(|count| count + 1);
        // The chip's address and the control byte count too.
        self.0.bytes.update(|count| count + 2 + black_box(&bytes).len() as u64);
        if self.0.is_logging.get() {
            self.0.is_data.set(*control == 0x40);
            self.0.add_to_log(bytes);
        }
        black_box(Ok(()))
    }
}

/// The data/command pin.
pub struct Pin<'a>(pub &'a Traffic);

impl digital::ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.is_data.set(black_box(false));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.is_data.set(black_box(true));
        Ok(())
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, _: u32) {}
}
