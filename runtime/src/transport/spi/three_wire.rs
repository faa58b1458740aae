//! 3-wire SPI on a peripheral that has 9-bit words.

use embedded_hal::spi::{ErrorType, Operation};

use super::indexed::Indexed;
use super::link::SpiLink;
use crate::ErrorKind;
use crate::bus;
use crate::transport::{Address, Exchange, ReadRequest, TransportError, TransportType};
use crate::twins::twins;

/// Words in one transaction. The chip lets chip select rise between any two.
const BUFFER_WORDS: usize = 64;

/// 3-wire SPI on an `SpiDevice<u16>` that is set up for 9-bit frames. Most HALs need [`Spi3Packed`].
///
/// A `u16` is a 16-bit frame on embassy-stm32 and stm32f4xx-hal, where this compiles and the chip gets nonsense. Use it
/// only where the frame's size is set apart from its type, as on rp2040-hal.
///
/// Bit 8 of a word is 0 for a command and 1 for data. A read is one transaction, so its dummy clocks and data must
/// fit in 576 clocks, which is 72 bytes.
///
/// [`Spi3Packed`]: super::Spi3Packed
#[derive(Debug)]
pub struct Spi3<S>(Indexed<Wires<S, 9>>);

/// The link of a peripheral whose words have this many bits.
#[derive(Debug)]
pub(super) struct Wires<S, const BITS: u8>(pub(super) SpiLink<S>);

pub(super) type Error<S> = TransportError<<S as ErrorType>::Error>;

impl<S> Spi3<S> {
    /// Takes a blocking or async `SpiDevice<u16>`.
    pub const fn new(spi: S) -> Self {
        Self(Indexed::new(Wires(SpiLink::new(spi))))
    }

    /// The SPI device, for traffic of your own between commands.
    pub const fn bus_mut(&mut self) -> &mut S {
        &mut self.0.direct.0.spi
    }

    /// Hands the SPI device back.
    pub fn release(self) -> S {
        self.0.direct.0.spi
    }
}

impl<S: ErrorType> TransportType for Spi3<S> {
    type Bus = bus::Spi3;
    type Error = Error<S>;
}

impl<S: ErrorType, const BITS: u8> TransportType for Wires<S, BITS> {
    type Bus = bus::Spi3;
    type Error = Error<S>;
}

/// The 9-bit words of a command and its data.
pub(super) fn words(command: &[u8], data: &[u8]) -> impl Iterator<Item = u16> {
    command.iter().map(|&byte| u16::from(byte)).chain(data.iter().map(|&byte| 0x100 | u16::from(byte)))
}

/// The next words, as many as `buffer` holds.
fn take<'b>(words: &mut impl Iterator<Item = u16>, buffer: &'b mut [u16]) -> &'b [u16] {
    let len = buffer.iter_mut().zip(words).map(|(slot, word)| *slot = word).count();
    buffer.get(..len).unwrap_or_default()
}

/// The chip replies in plain bytes after `dummy` clocks, which the peripheral has cut into 9-bit words.
fn unpack(words: &[u16], dummy: u8, buffer: &mut [u8]) {
    let bits = words.iter().flat_map(|word| (0..9).rev().map(move |bit| (word >> bit) as u8 & 1));
    let mut bits = bits.skip(usize::from(dummy));
    for byte in buffer {
        *byte = bits.by_ref().take(8).fold(0, |byte, bit| (byte << 1) | bit);
    }
}

twins!(
    impl<S: SpiDevice<u16>> Transport for Spi3<S> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<S>> {
            io!(self.0.write(address, data))
        }

        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
            io!(exchanges::by_signal(self, exchange))
        }
    }

    impl<S: SpiDevice<u16>> ReadTransport for Spi3<S> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error<S>> {
            io!(self.0.read(request, buffer))
        }
    }

    impl<S: SpiDevice<u16>> StreamTransport for Spi3<S> {
        async fn write_more(&mut self, _: Address, data: &[u8]) -> Result<(), Error<S>> {
            io!(send(&mut self.0.direct, &[], data))
        }
    }

    impl<S: SpiDevice<u16>> Transport for Wires<S, 9> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<S>> {
            io!(send(self, &address.to_bytes(), data))
        }
    }

    impl<S: SpiDevice<u16>> ReadTransport for Wires<S, 9> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error<S>> {
            if buffer.is_empty() {
                return Ok(());
            }
            let mut command = [0; 2];
            let command = take(&mut words(&request.address.to_bytes(), &[]), &mut command);
            let clocks = buffer.len().saturating_mul(8).saturating_add(usize::from(request.dummy));
            let mut reply = [0; BUFFER_WORDS];
            let reply = reply.get_mut(..clocks.div_ceil(9)).ok_or(TransportError::TooLong)?;
            io!(link::transaction(&mut self.0, &mut [Operation::Write(command), Operation::Read(reply)]))
                .map_err(TransportError::Bus)?;
            unpack(reply, request.dummy, buffer);
            Ok(())
        }
    }

    async fn send<S: SpiDevice<u16>>(wires: &mut Wires<S, 9>, command: &[u8], data: &[u8]) -> Result<(), Error<S>> {
        let mut words = words(command, data);
        let mut buffer = [0; BUFFER_WORDS];
        while let batch @ [_, ..] = take(&mut words, &mut buffer) {
            io!(link::write(&mut wires.0, &[], batch)).map_err(TransportError::Bus)?;
        }
        Ok(())
    }
);
