//! Plain registers over SPI.

use embedded_hal::spi::ErrorType;

use super::link::SpiLink;
use crate::bus;
use crate::transport::{Address, ReadRequest, TransportType};
use crate::twins::twins;

/// Plain registers over SPI: one transaction holds the address, with the spec's flags set in it, and the data.
///
/// Each part of a stream repeats the register's address, as a FIFO expects.
#[derive(Debug)]
pub struct SpiRegisters<S>(SpiLink<S>);

impl<S> SpiRegisters<S> {
    /// Takes a blocking or async `SpiDevice`.
    pub const fn new(spi: S) -> Self {
        Self(SpiLink::new(spi))
    }

    /// The SPI device, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut S {
        &mut self.0.spi
    }

    /// Hands the SPI device back.
    pub fn release(self) -> S {
        self.0.spi
    }
}

impl<S: ErrorType> TransportType for SpiRegisters<S> {
    type Bus = bus::Spi;
    type Error = S::Error;
}

twins!(
    impl<S: SpiDevice> Transport for SpiRegisters<S> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), S::Error> {
            let register = address.for_write(data.len());
            io!(link::write_whole(&mut self.0, &register, data))
        }
    }

    impl<S: SpiDevice> ReadTransport for SpiRegisters<S> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), S::Error> {
            let register = request.address.for_read(buffer.len());
            let register = if request.status { &[] } else { &*register };
            io!(link::read(&mut self.0, register, request.dummy, buffer))
        }
    }

    impl<S: SpiDevice> StreamTransport for SpiRegisters<S> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), S::Error> {
            io!(link::write_parts(&mut self.0, &address.for_write(0), data))
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), S::Error> {
            io!(link::fill(&mut self.0, &address.for_write(0), pattern, count))
        }
    }
);
