//! The transport, delay and pins that a driver is given in place of real ones.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use regloom_runtime::ErrorKind;
use regloom_runtime::bus::Virtual;
use regloom_runtime::transport::{
    Address, AsyncReadTransport, AsyncStreamTransport, AsyncTransport, Body, Exchange, ReadRequest, ReadTransport,
    StreamTransport, Transport, TransportType,
};
use regloom_spec::model::{Bus, PinId};

use crate::wire::Seen;
use crate::{Error, Simulator};

/// A transport straight into a [`Simulator`].
#[derive(Clone, Debug)]
pub struct SimTransport(pub(crate) Simulator);

impl TransportType for SimTransport {
    type Bus = Virtual;
    type Error = Error;

    fn device_number(&self) -> u8 {
        self.0
            .with(|machine| machine.chip.interface(machine.chip.framed_bus()?)?.addresses.first().copied())
            .unwrap_or(0)
    }

    fn read_input(&mut self, number: u8) -> Result<bool, ErrorKind<Error>> {
        Ok(self.0.with(|machine| machine.input_level(number.into())))
    }
}

impl Transport for SimTransport {
    fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Error>> {
        let bus = self.0.with(|machine| machine.chip.framed_bus()).ok_or(ErrorKind::CannotFrame)?;
        let Exchange { lead, body, is_data, listens_at_once, .. } = exchange;
        let (sent, reply): (_, &mut [u8]) = match body {
            Body::Write(data) => ([&*lead, data].concat(), &mut []),
            Body::Read(reply) if bus == Bus::Spi => ([&*lead, reply].concat(), reply),
            Body::Read(reply) => (lead.to_vec(), reply),
        };
        let seen = Seen {
            bus,
            device: self.device_number(),
            sent: &sent,
            read: (bus != Bus::Spi).then_some(reply.len()),
            is_data,
        };
        let answer = self.0.with_wire(|receiver, machine| receiver.transfer(machine, &seen));
        let (meanwhile, answer) = answer.split_at(answer.len() - reply.len());
        lead.iter_mut().zip(meanwhile).filter(|_| listens_at_once).for_each(|(slot, byte)| *slot = *byte);
        reply.copy_from_slice(answer);
        self.0.verdict().map(|()| reply.len()).map_err(ErrorKind::Bus)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error> {
        self.0.with(|machine| machine.write(address.value(), data));
        self.0.verdict()
    }
}

impl ReadTransport for SimTransport {
    fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error> {
        self.0.with(|machine| match request.status {
            true => machine.read_status(buffer),
            false => machine.read(request.address.value(), buffer),
        });
        self.0.verdict()
    }
}

impl StreamTransport for SimTransport {
    fn write_more(&mut self, _: Address, data: &[u8]) -> Result<(), Error> {
        self.0.with(|machine| match machine.chip.data_command() {
            Some(_) => machine.write_data(data),
            None => machine.write_more(data),
        });
        self.0.verdict()
    }
}

impl AsyncTransport for SimTransport {
    async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Error>> {
        Transport::exchange(self, exchange)
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error> {
        Transport::write(self, address, data)
    }
}

impl AsyncReadTransport for SimTransport {
    async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error> {
        ReadTransport::read(self, request, buffer)
    }
}

impl AsyncStreamTransport for SimTransport {
    async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Error> {
        StreamTransport::write_more(self, address, data)
    }
}

/// A delay that moves a [`Simulator`]'s virtual time on.
#[derive(Clone, Debug)]
pub struct SimDelay(pub(crate) Simulator);

impl DelayNs for SimDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.wait(Duration::from_nanos(ns.into()));
    }
}

impl embedded_hal_async::delay::DelayNs for SimDelay {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }
}

/// A pin of a [`Simulator`]'s chip.
#[derive(Clone, Debug)]
pub struct SimPin(pub(crate) Simulator, pub(crate) PinId);

impl ErrorType for SimPin {
    type Error = Error;
}

impl OutputPin for SimPin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.0.with(|machine| machine.set_pin(self.1, false));
        self.0.verdict()
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.0.with(|machine| machine.set_pin(self.1, true));
        self.0.verdict()
    }
}
