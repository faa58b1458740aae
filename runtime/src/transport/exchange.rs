//! One transfer of a frame, as a transport gets it.

use super::{Address, TransportType};
use crate::ErrorKind;
use crate::bus::Framing;
use crate::twins::twins;

/// One chip select, or one I2C START to STOP. The device has framed it, so the transport adds nothing.
#[derive(Debug)]
#[non_exhaustive]
pub struct Exchange<'a> {
    /// The bytes that are sent first. It may be empty.
    pub lead: &'a mut [u8],
    /// What follows them.
    pub body: Body<'a>,
    /// On a bus with a data/command signal, whether it says data.
    pub is_data: bool,
    /// On SPI, whether `lead` must be replaced by what the chip sends meanwhile.
    pub listens_at_once: bool,
}

/// What follows the first bytes of an [`Exchange`].
#[derive(Debug)]
#[expect(clippy::exhaustive_enums, reason = "a transport must handle every kind")]
pub enum Body<'a> {
    /// More bytes to send, perhaps none.
    Write(&'a [u8]),
    /// The place of a reply, which is not empty. It holds the zeros that SPI sends meanwhile.
    Read(&'a mut [u8]),
}

impl Body<'_> {
    /// The number of bytes to read.
    #[inline(always)]
    pub fn reply_len(&self) -> usize {
        if let Self::Read(reply) = self { reply.len() } else { 0 }
    }
}

twins!(
    /// An exchange on a bus with a data/command signal, where each command byte can go by itself.
    pub(in crate::transport) async fn by_signal<T: StreamTransport>(
        transport: &mut T,
        exchange: Exchange<'_>,
    ) -> Result<usize, ErrorKind<<T as TransportType>::Error>> {
        let address = Address::new(0, const { &Framing::new() });
        let Body::Write(data) = exchange.body else { return Err(ErrorKind::CannotFrame) };
        for bytes in [&*exchange.lead, data] {
            if exchange.is_data {
                io!(transport.write_more(address, bytes)).map_err(ErrorKind::Bus)?;
                continue;
            }
            for byte in bytes {
                io!(transport.write(address.with_value((*byte).into()), &[])).map_err(ErrorKind::Bus)?;
            }
        }
        Ok(0)
    }
);
