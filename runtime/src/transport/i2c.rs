//! Plain registers over I2C.

use embedded_hal::i2c::{ErrorType, Operation};

use super::{Address, ReadRequest, TransportType};
use crate::bus;
use crate::twins::twins;

/// Plain registers over I2C: the register's address, then its data, with a repeated start before a read.
///
/// Dummy clocks are read as whole bytes. Each part of a stream repeats the register's address, as a FIFO expects.
#[derive(Debug)]
pub struct I2cRegisters<I> {
    i2c: I,
    device: u8,
}

impl<I> I2cRegisters<I> {
    /// Talks to the chip with the 7-bit address `device`.
    pub const fn new(i2c: I, device: u8) -> Self {
        Self { i2c, device }
    }

    /// The bus, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut I {
        &mut self.i2c
    }

    /// Hands the bus back.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: ErrorType> TransportType for I2cRegisters<I> {
    type Bus = bus::I2c;
    type Error = I::Error;
}

twins!(
    impl<I: I2c> Transport for I2cRegisters<I> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), I::Error> {
            io!(send(self, &address.for_write(data.len()), data))
        }
    }

    impl<I: I2c> ReadTransport for I2cRegisters<I> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), I::Error> {
            let register = request.address.for_read(buffer.len());
            let register = if request.status { &[] } else { &*register };
            let mut dummy = [0; 32];
            let dummy = dummy.get_mut(..usize::from(request.dummy).div_ceil(8)).unwrap_or_default();
            // Some HALs refuse an empty operation.
            let operations: &mut [_] = match (register, dummy) {
                (_, _) if buffer.is_empty() => return Ok(()),
                ([], []) => &mut [Operation::Read(buffer)],
                ([], dummy) => &mut [Operation::Read(dummy), Operation::Read(buffer)],
                (_, []) => return io!(self.i2c.write_read(self.device, register, buffer)),
                (_, dummy) => &mut [Operation::Write(register), Operation::Read(dummy), Operation::Read(buffer)],
            };
            io!(self.i2c.transaction(self.device, operations))
        }
    }

    impl<I: I2c> StreamTransport for I2cRegisters<I> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), I::Error> {
            if data.is_empty() { Ok(()) } else { io!(send(self, &address.for_write(0), data)) }
        }
    }

    async fn send<I: I2c>(bus: &mut I2cRegisters<I>, register: &[u8], data: &[u8]) -> Result<(), I::Error> {
        if data.is_empty() {
            return io!(bus.i2c.write(bus.device, register));
        }
        io!(bus.i2c.transaction(bus.device, &mut [Operation::Write(register), Operation::Write(data)]))
    }
);
