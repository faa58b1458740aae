//! Plain registers over I2C.

use embedded_hal::i2c::{ErrorType, Operation};

use super::limited::parts;
use super::{Address, Body, Exchange, I2C_BUFFER_BYTES, ReadRequest, TransportType};
use crate::twins::twins;
use crate::{ErrorKind, bus};

const SHORT_WRITE: usize = 64;
const LONG_WRITE: usize = 1088;

/// Plain registers over I2C: the register's address, then its data, with a repeated start before a read.
///
/// Dummy clocks are read as whole bytes. Each part of a stream repeats the register's address, as a FIFO expects.
///
/// Not every platform joins two operations as embedded-hal asks, so address and data are copied into one write, through
/// `N` bytes of stack, and dummy bytes and data come in one read. A stream is split to fit. Any other transfer that
/// does not fit takes two operations; on Linux, with the default `N`, that is one which the kernel refuses.
#[derive(Debug)]
pub struct I2cRegisters<I, const N: usize = I2C_BUFFER_BYTES> {
    i2c: I,
    device: u8,
}

impl<I> I2cRegisters<I> {
    /// Talks to the chip with the 7-bit address `device`.
    pub const fn new(i2c: I, device: u8) -> Self {
        Self { i2c, device }
    }
}

impl<I, const N: usize> I2cRegisters<I, N> {
    /// Copies through a buffer of `M` bytes, which counts the register's address.
    pub fn with_buffer<const M: usize>(self) -> I2cRegisters<I, M> {
        const { assert!(M >= 4, "the buffer must hold an address and a word") };
        I2cRegisters { i2c: self.i2c, device: self.device }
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

impl<I: ErrorType, const N: usize> TransportType for I2cRegisters<I, N> {
    type Bus = bus::I2c;
    type Error = I::Error;

    #[inline]
    fn device_number(&self) -> u8 {
        self.device
    }
}

twins!(
    impl<I: I2c, const N: usize> Transport for I2cRegisters<I, N> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), I::Error> {
            io!(send(self, &address.for_write(data.len()), data))
        }

        #[inline(always)]
        async fn exchange(&mut self, Exchange { lead, body, .. }: Exchange<'_>) -> Result<usize, ErrorKind<I::Error>> {
            let len = body.reply_len();
            let result = match body {
                Body::Write([]) => io!(self.i2c.write(self.device, lead)),
                Body::Write(data) if lead.is_empty() => io!(self.i2c.write(self.device, data)),
                Body::Write(data) => io!(send(self, lead, data)),
                Body::Read(reply) => io!(receive(self, lead, reply)),
            };
            result.map(|()| len).map_err(ErrorKind::Bus)
        }
    }

    impl<I: I2c, const N: usize> ReadTransport for I2cRegisters<I, N> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), I::Error> {
            let register = request.address.for_read(buffer.len());
            let register = if request.status { &[] } else { &*register };
            // Some HALs refuse an empty operation.
            match (usize::from(request.dummy).div_ceil(8), buffer) {
                (_, []) => Ok(()),
                (0, buffer) => io!(receive(self, register, buffer)),
                (dummy, buffer) => io!(receive_late(self, register, dummy, buffer)),
            }
        }
    }

    impl<I: I2c, const N: usize> StreamTransport for I2cRegisters<I, N> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), I::Error> {
            // Whole pixels where there is room, and else whole words.
            let room = const { N - 2 - (N - 2) % if N < 14 { 2 } else { 12 } };
            for part in parts(data, room) {
                io!(send(self, &address.for_write(0), part))?;
            }
            Ok(())
        }
    }

    async fn send<I: I2c, const N: usize>(
        bus: &mut I2cRegisters<I, N>,
        register: &[u8],
        data: &[u8],
    ) -> Result<(), I::Error> {
        // Linux's buffer takes longer to clear than most writes take to copy.
        match register.len() + data.len() {
            ..=SHORT_WRITE if N > LONG_WRITE => io!(send_through::<I, N, SHORT_WRITE>(bus, register, data)),
            ..=LONG_WRITE if N > LONG_WRITE => io!(send_through::<I, N, LONG_WRITE>(bus, register, data)),
            _ => io!(send_through::<I, N, N>(bus, register, data)),
        }
    }

    async fn send_through<I: I2c, const N: usize, const ROOM: usize>(
        bus: &mut I2cRegisters<I, N>,
        register: &[u8],
        data: &[u8],
    ) -> Result<(), I::Error> {
        let mut buffer = [0; ROOM];
        let Some(joined) = buffer.get_mut(..register.len() + data.len()) else {
            return io!(bus.i2c.transaction(bus.device, &mut [Operation::Write(register), Operation::Write(data)]));
        };
        let copy = |(slot, byte): (&mut u8, &u8)| *slot = *byte;
        if N > LONG_WRITE {
            joined.iter_mut().zip(register).for_each(copy);
            joined.get_mut(register.len()..).unwrap_or_default().iter_mut().zip(data).for_each(copy);
        } else {
            // This way is slower, but brings no `memcpy` into small firmware.
            joined.iter_mut().zip(register.iter().chain(data)).for_each(copy);
        }
        io!(bus.i2c.write(bus.device, joined))
    }

    async fn receive<I: I2c, const N: usize>(
        bus: &mut I2cRegisters<I, N>,
        register: &[u8],
        buffer: &mut [u8],
    ) -> Result<(), I::Error> {
        match register {
            [] => io!(bus.i2c.read(bus.device, buffer)),
            _ => io!(bus.i2c.write_read(bus.device, register, buffer)),
        }
    }

    /// Reads data that follows `dummy` bytes, of which there are at most 32.
    async fn receive_late<I: I2c, const N: usize>(
        bus: &mut I2cRegisters<I, N>,
        register: &[u8],
        dummy: usize,
        buffer: &mut [u8],
    ) -> Result<(), I::Error> {
        if let Some(joined) = [0; N].get_mut(..dummy + buffer.len()) {
            io!(receive(bus, register, joined))?;
            buffer.iter_mut().zip(joined.iter().skip(dummy)).for_each(|(slot, byte)| *slot = *byte);
            return Ok(());
        }
        let mut discarded = [0; 32];
        let discarded = Operation::Read(discarded.get_mut(..dummy).unwrap_or_default());
        let mut operations = [Operation::Write(register), discarded, Operation::Read(buffer)];
        let operations = operations.get_mut(usize::from(register.is_empty())..).unwrap_or_default();
        io!(bus.i2c.transaction(bus.device, operations))
    }
);
