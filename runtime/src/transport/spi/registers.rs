//! Plain registers over SPI.

use embedded_hal::spi::{ErrorType, Operation};

use super::link::SpiLink;
use crate::transport::platform::COPIES_FLASH;
use crate::transport::{Address, Body, Exchange, ReadRequest, TransportType};
use crate::twins::twins;
use crate::{ErrorKind, bus};

/// Plain registers over SPI: one transaction holds the address, with the spec's flags set in it, and the data.
///
/// Each part of a stream repeats the register's address, as a FIFO expects.
#[derive(Debug)]
pub struct SpiRegisters<S>(SpiLink<S>, u8);

impl<S> SpiRegisters<S> {
    /// Takes a blocking or async `SpiDevice`.
    pub const fn new(spi: S) -> Self {
        Self(SpiLink::new(spi), 0)
    }

    /// Gives the number that the chip's address pins are strapped to, for frames that carry it. It is 0 at first.
    #[must_use]
    pub const fn with_device(mut self, number: u8) -> Self {
        self.1 = number;
        self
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

    #[inline]
    fn device_number(&self) -> u8 {
        self.1
    }
}

twins!(
    impl<S: SpiDevice> Transport for SpiRegisters<S> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), S::Error> {
            let register = address.for_write(data.len());
            io!(link::write_whole(&mut self.0, &register, data))
        }

        #[inline(always)]
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<S::Error>> {
            let (Exchange { lead, body, listens_at_once, .. }, wire) = (exchange, &mut self.0);
            let len = body.reply_len();
            let result = match body {
                Body::Write(data) if COPIES_FLASH && !listens_at_once => io!(link::write_whole(wire, lead, data)),
                _ => {
                    let first = usize::from(lead.is_empty());
                    let lead = if listens_at_once { Operation::TransferInPlace(lead) } else { Operation::Write(lead) };
                    let body = match body {
                        Body::Write(data) => Operation::Write(data),
                        // `Operation::Read` would leave it to the HAL what the chip is sent meanwhile.
                        Body::Read(reply) => Operation::TransferInPlace(reply),
                    };
                    io!(link::exchange(wire, [lead, body].get_mut(first..).unwrap_or_default()))
                }
            };
            result.map(|()| len).map_err(ErrorKind::Bus)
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
