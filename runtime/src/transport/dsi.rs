//! MIPI DSI, over the host's own DSI peripheral.

use super::limited::parts;
use super::{Address, DsiHostType, ReadRequest, TransportError, TransportType};
use crate::bus;
use crate::dsi::{Channel, Packet};
use crate::twins::twins;

/// DCS's write_memory_start and write_memory_continue. No other command can go on in a second packet.
const MEMORY_START: u16 = 0x2C;
const MEMORY_CONTINUE: u16 = 0x3C;

/// MIPI DSI, over a [`DsiHost`](super::DsiHost). Each command is one packet, the smallest that holds it.
///
/// Every read sets the maximum return size first. It fails if the reply has another length, or if the chip reports
/// an error other than a corrected header. Only the DCS memory writes, 2Ch and 3Ch, can be continued as streams.
#[derive(Debug)]
pub struct Dsi<H> {
    host: H,
    channel: Channel,
    generic: bool,
}

type Error<H> = TransportError<<H as DsiHostType>::Error>;

impl<H> Dsi<H> {
    /// Sends DCS packets on virtual channel 0.
    pub const fn new(host: H) -> Self {
        Self { host, channel: Channel::Zero, generic: false }
    }

    /// Uses another virtual channel.
    #[must_use]
    pub const fn with_channel(mut self, channel: Channel) -> Self {
        self.channel = channel;
        self
    }

    /// Sends generic packets in place of DCS ones, as 16-bit addresses need. The chip's spec must say `generic: true`.
    #[must_use]
    pub const fn with_generic_packets(mut self) -> Self {
        self.generic = true;
        self
    }

    /// The host, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut H {
        &mut self.host
    }

    /// Hands the host back.
    pub fn release(self) -> H {
        self.host
    }
}

impl<H: DsiHostType> Dsi<H> {
    /// The address as a DCS command, or `None` if it goes in a generic packet.
    fn dcs_command(&self, address: Address) -> Result<Option<u8>, Error<H>> {
        match *address.to_bytes() {
            _ if self.generic && address.framing().generic => Ok(None),
            [command] if !self.generic => Ok(Some(command)),
            _ => Err(TransportError::Unsupported),
        }
    }

    fn write_packet<'a>(&self, address: Address, data: &'a [u8]) -> Result<Packet<'a>, Error<H>> {
        let packet = match self.dcs_command(address)? {
            Some(command) => Packet::dcs_write(command, data),
            None => Packet::generic_write(&address.to_bytes(), data),
        };
        match packet {
            Ok(packet) if packet.payload_len() <= self.host.max_payload() => Ok(packet.with_channel(self.channel)),
            _ => Err(TransportError::TooLong),
        }
    }

    fn read_packet(&self, request: ReadRequest) -> Result<Packet<'static>, Error<H>> {
        let packet = match self.dcs_command(request.address)? {
            Some(_) if request.status => None,
            Some(command) => Some(Packet::dcs_read(command)),
            None if request.status => Packet::generic_read(&[]).ok(),
            None => Packet::generic_read(&request.address.to_bytes()).ok(),
        };
        Ok(packet.ok_or(TransportError::Unsupported)?.with_channel(self.channel))
    }
}

impl<H: DsiHostType> TransportType for Dsi<H> {
    type Bus = bus::Dsi;
    type Error = Error<H>;

    fn max_transfer(&self) -> usize {
        let address_bytes = if self.generic { 2 } else { 1 };
        self.host.max_payload().min(usize::from(u16::MAX)).saturating_sub(address_bytes).max(1)
    }
}

twins!(
    impl<H: DsiHost> Transport for Dsi<H> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<H>> {
            let packet = self.write_packet(address, data)?;
            io!(self.host.send(packet)).map_err(TransportError::Bus)
        }
    }

    impl<H: ReadDsiHost> ReadTransport for Dsi<H> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error<H>> {
            if request.dummy != 0 {
                return Err(TransportError::Unsupported);
            }
            let packet = self.read_packet(request)?;
            let len = match u16::try_from(buffer.len()) {
                Ok(0) => return Ok(()),
                Ok(len) if buffer.len() <= self.host.max_payload().max(2) => len,
                _ => return Err(TransportError::TooLong),
            };
            // Sent every time, since a reset that the transport cannot see puts the size back to 1.
            let size = Packet::max_return_size(len).with_channel(self.channel);
            io!(self.host.send(size)).map_err(TransportError::Bus)?;
            let reply = io!(self.host.request(packet, buffer)).map_err(TransportError::Bus)?;
            if reply.errors.is_fatal() {
                return Err(TransportError::Reported(reply.errors));
            }
            if reply.len != buffer.len() {
                return Err(TransportError::ReplyLength(u16::try_from(reply.len).unwrap_or(u16::MAX)));
            }
            Ok(())
        }
    }

    impl<H: DsiHost> StreamTransport for Dsi<H> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Error<H>> {
            if !matches!(address.value(), MEMORY_START | MEMORY_CONTINUE) {
                return Err(TransportError::Unsupported);
            }
            for part in parts(data, self.max_transfer()) {
                io!(self.write(address.with_value(MEMORY_CONTINUE), part))?;
            }
            Ok(())
        }
    }
);
