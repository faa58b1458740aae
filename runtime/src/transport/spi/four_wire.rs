//! SPI with a data/command pin.

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::ErrorType;

use super::indexed::Indexed;
use super::link::SpiLink;
use crate::transport::{Address, Body, Exchange, ReadRequest, TransportError, TransportType};
use crate::twins::twins;
use crate::{ErrorKind, bus};

const SHORT_COMMAND: usize = 8;

/// 4-wire SPI: a pin is low for the command and high for its data.
///
/// A write is two transactions, so the pin moves only while the bus is flushed and the chip deselected. A read is
/// one, because deselecting would end it, and the pin stays low throughout.
#[derive(Debug)]
pub struct Spi4<S, D>(Indexed<Wires<S, D>>);

#[derive(Debug)]
struct Wires<S, D> {
    link: SpiLink<S>,
    dc: D,
}

type Error<S, D> = TransportError<<S as ErrorType>::Error, <D as embedded_hal::digital::ErrorType>::Error>;

impl<S, D> Spi4<S, D> {
    /// Takes a blocking or async `SpiDevice`, and the data/command pin.
    pub const fn new(spi: S, dc: D) -> Self {
        Self(Indexed::new(Wires { link: SpiLink::new(spi), dc }))
    }

    /// The SPI device, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut S {
        &mut self.0.direct.link.spi
    }

    /// The data/command pin. Set it high before you send pixels yourself.
    pub const fn dc_mut(&mut self) -> &mut D {
        &mut self.0.direct.dc
    }

    /// Hands the SPI device and the pin back.
    pub fn release(self) -> (S, D) {
        (self.0.direct.link.spi, self.0.direct.dc)
    }
}

impl<S: ErrorType, D: OutputPin> TransportType for Spi4<S, D> {
    type Bus = bus::Spi4;
    type Error = Error<S, D>;
}

impl<S: ErrorType, D: OutputPin> TransportType for Wires<S, D> {
    type Bus = bus::Spi4;
    type Error = Error<S, D>;
}

twins!(
    impl<S: SpiDevice, D: OutputPin> Transport for Spi4<S, D> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
            io!(self.0.write(address, data))
        }

        #[inline(always)]
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
            let (wires, dc) = (&mut self.0.direct, PinState::from(exchange.is_data));
            let Body::Write(data) = exchange.body else { return Err(ErrorKind::CannotFrame) };
            io!(settle(wires)).map_err(ErrorKind::Bus)?;
            // The pin does not move between an opcode and its few parameters, so one transaction does for both.
            if let (&[opcode], 1..SHORT_COMMAND) = (&*exchange.lead, data.len()) {
                let mut joined = [opcode; SHORT_COMMAND];
                joined.iter_mut().skip(1).zip(data).for_each(|(slot, byte)| *slot = *byte);
                let joined = joined.get(..=data.len()).unwrap_or_default();
                return io!(send(wires, dc, joined)).map(|()| 0).map_err(ErrorKind::Bus);
            }
            io!(send(wires, dc, exchange.lead)).map_err(ErrorKind::Bus)?;
            io!(send(wires, dc, data)).map(|()| 0).map_err(ErrorKind::Bus)
        }
    }

    impl<S: SpiDevice, D: OutputPin> ReadTransport for Spi4<S, D> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Self::Error> {
            io!(self.0.read(request, buffer))
        }
    }

    impl<S: SpiDevice, D: OutputPin> StreamTransport for Spi4<S, D> {
        #[inline]
        async fn write_more(&mut self, _: Address, data: &[u8]) -> Result<(), Self::Error> {
            io!(settle(&mut self.0.direct))?;
            io!(send(&mut self.0.direct, PinState::High, data))
        }

        async fn fill(&mut self, _: Address, pattern: &[u8], count: usize) -> Result<(), Self::Error> {
            let wires = &mut self.0.direct;
            io!(settle(wires))?;
            wires.dc.set_high().map_err(TransportError::Pin)?;
            io!(link::fill(&mut wires.link, &[], pattern, count)).map_err(TransportError::Bus)
        }
    }

    impl<S: SpiDevice, D: OutputPin> Transport for Wires<S, D> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error> {
            io!(settle(self))?;
            io!(send(self, PinState::Low, &address.to_bytes()))?;
            io!(send(self, PinState::High, data))
        }
    }

    impl<S: SpiDevice, D: OutputPin> ReadTransport for Wires<S, D> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Self::Error> {
            io!(settle(self))?;
            self.dc.set_low().map_err(TransportError::Pin)?;
            let command = request.address.to_bytes();
            io!(link::read(&mut self.link, &command, request.dummy, buffer)).map_err(TransportError::Bus)
        }
    }

    #[inline]
    async fn send<S: SpiDevice, D: OutputPin>(
        wires: &mut Wires<S, D>,
        dc: PinState,
        bytes: &[u8],
    ) -> Result<(), Error<S, D>> {
        if bytes.is_empty() {
            return Ok(());
        }
        wires.dc.set_state(dc).map_err(TransportError::Pin)?;
        io!(link::settled_write_parts(&mut wires.link, &[], bytes)).map_err(TransportError::Bus)
    }

    /// Comes before the pin moves: data that a dropped future left in the FIFO must not go out as commands.
    /// That is only as good as the HAL's `flush`.
    #[inline(always)]
    async fn settle<S: SpiDevice, D: OutputPin>(wires: &mut Wires<S, D>) -> Result<(), Error<S, D>> {
        io!(link::settle(&mut wires.link)).map_err(TransportError::Bus)
    }
);
