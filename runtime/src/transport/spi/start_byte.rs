//! SPI whose first byte says index or data.

use embedded_hal::digital::PinState;
use embedded_hal::spi::ErrorType;

use super::link::SpiLink;
use crate::bus;
use crate::transport::{Address, ReadRequest, TransportType};
use crate::twins::twins;

/// SPI in which each transaction opens with a start byte: the chip's code, its ID pin, register select and read/write.
///
/// The index and the data are a transaction each.
#[derive(Debug)]
pub struct SpiStartByte<S> {
    link: SpiLink<S>,
    id: PinState,
    read_dummy: Option<u8>,
}

impl<S> SpiStartByte<S> {
    /// Takes a blocking or async `SpiDevice`, and the level that the chip's ID pin is tied to.
    pub const fn new(spi: S, id: PinState) -> Self {
        Self { link: SpiLink::new(spi), id, read_dummy: None }
    }

    /// Lets this many clocks pass before the data of every read, in place of the spec's figure.
    ///
    /// A datasheet may give one figure without saying whether it holds for registers as well as for pixels.
    /// If an ID register reads wrong, try another.
    #[must_use]
    pub const fn with_read_dummy(mut self, clocks: u8) -> Self {
        self.read_dummy = Some(clocks);
        self
    }

    /// The SPI device, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut S {
        &mut self.link.spi
    }

    /// Hands the SPI device back.
    pub fn release(self) -> S {
        self.link.spi
    }

    #[inline]
    fn start(&self, address: Address, is_data: bool, is_read: bool) -> [u8; 1] {
        [address.framing().start(self.id == PinState::High, is_data, is_read)]
    }
}

impl<S: ErrorType> TransportType for SpiStartByte<S> {
    type Bus = bus::SpiStartByte;
    type Error = S::Error;
}

twins!(
    impl<S: SpiDevice> Transport for SpiStartByte<S> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), S::Error> {
            let start = self.start(address, false, false);
            io!(link::write(&mut self.link, &start, &address.to_bytes()))?;
            io!(self.write_more(address, data))
        }
    }

    impl<S: SpiDevice> ReadTransport for SpiStartByte<S> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), S::Error> {
            if !request.status {
                io!(self.write(request.address, &[]))?;
            }
            let start = self.start(request.address, !request.status, true);
            io!(link::read(&mut self.link, &start, self.read_dummy.unwrap_or(request.dummy), buffer))
        }
    }

    impl<S: SpiDevice> StreamTransport for SpiStartByte<S> {
        #[inline]
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), S::Error> {
            let start = self.start(address, true, false);
            io!(link::write_parts(&mut self.link, &start, data))
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), S::Error> {
            let start = self.start(address, true, false);
            io!(link::fill(&mut self.link, &start, pattern, count))
        }
    }
);
