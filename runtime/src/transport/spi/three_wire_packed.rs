//! 3-wire SPI on a peripheral that has only bytes.

use embedded_hal::spi::{ErrorType, Operation};

use super::indexed::Indexed;
use super::link::{LEAD_BYTES, SpiLink, realign};
use super::three_wire::{Error, Wires, words};
use crate::ErrorKind;
use crate::bus;
use crate::transport::{Address, Exchange, PACKED_BUFFER_BYTES, ReadRequest, TransportError, TransportType};
use crate::twins::twins;

/// Bytes in one transaction of a command. Eight words fill nine bytes, so only a write's last transaction is padded.
const BUFFER_BYTES: usize = 9 * 12;

/// 3-wire SPI on an ordinary `SpiDevice`, with the 9-bit words packed into bytes.
///
/// Up to seven zeros pad the last byte, and the chip drops that unfinished word when chip select rises. So chip select
/// must be wired. A reply starts in the middle of a byte, so reading needs full duplex: where the chip has one data
/// pin, wire it to MISO, and to MOSI through a resistor.
///
/// A stream is packed through `N` bytes of stack, which are a transaction.
#[derive(Debug)]
pub struct Spi3Packed<S, const N: usize = PACKED_BUFFER_BYTES>(Indexed<Wires<S, 8>>);

impl<S> Spi3Packed<S> {
    /// Takes a blocking or async `SpiDevice`.
    pub const fn new(spi: S) -> Self {
        Self(Indexed::new(Wires(SpiLink::new(spi))))
    }
}

impl<S, const N: usize> Spi3Packed<S, N> {
    /// Packs streams through `M` bytes, a multiple of 9, which the HAL must take in one write.
    pub fn with_buffer<const M: usize>(self) -> Spi3Packed<S, M> {
        const { assert!(M > 0 && M.is_multiple_of(9), "eight words fill nine bytes") };
        Spi3Packed(self.0)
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

impl<S: ErrorType, const N: usize> TransportType for Spi3Packed<S, N> {
    type Bus = bus::Spi3;
    type Error = Error<S>;
}

/// Packs the next words into `buffer` until either runs out, and returns the bytes used.
fn pack<'b>(words: &mut impl Iterator<Item = u16>, buffer: &'b mut [u8]) -> &'b [u8] {
    let mut bits = 0_u32;
    let mut held = 0;
    let mut len = 0;
    for slot in buffer.iter_mut() {
        if held < 8 {
            match words.next() {
                Some(word) => (bits, held) = ((bits << 9) | u32::from(word), held + 9),
                None if held > 0 => (bits, held) = (bits << (8 - held), 8),
                None => break,
            }
        }
        held -= 8;
        *slot = (bits >> held) as u8;
        len += 1;
    }
    buffer.get(..len).unwrap_or_default()
}

twins!(
    impl<S: SpiDevice, const N: usize> Transport for Spi3Packed<S, N> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<S>> {
            io!(self.0.write(address, data))
        }

        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
            io!(exchanges::by_signal(self, exchange))
        }
    }

    impl<S: SpiDevice, const N: usize> ReadTransport for Spi3Packed<S, N> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error<S>> {
            io!(self.0.read(request, buffer))
        }
    }

    impl<S: SpiDevice, const N: usize> StreamTransport for Spi3Packed<S, N> {
        async fn write_more(&mut self, _: Address, data: &[u8]) -> Result<(), Error<S>> {
            // A few pixels are not worth clearing the larger buffer for.
            match data.len() <= BUFFER_BYTES / 9 * 8 {
                true => io!(send::<S, BUFFER_BYTES>(&mut self.0.direct, &[], data)),
                false => io!(send::<S, N>(&mut self.0.direct, &[], data)),
            }
        }

        async fn fill(&mut self, _: Address, pattern: &[u8], count: usize) -> Result<(), Error<S>> {
            let count = if pattern.is_empty() { 0 } else { count };
            let mut words = core::iter::repeat_n(pattern, count).flat_map(|pattern| words(&[], pattern));
            let mut buffer = [0; N];
            while let batch @ [_, ..] = pack(&mut words, &mut buffer) {
                io!(link::write(&mut self.0.direct.0, &[], batch)).map_err(TransportError::Bus)?;
            }
            Ok(())
        }
    }

    impl<S: SpiDevice> Transport for Wires<S, 8> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Error<S>> {
            io!(send::<S, BUFFER_BYTES>(self, &address.to_bytes(), data))
        }
    }

    impl<S: SpiDevice> ReadTransport for Wires<S, 8> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Error<S>> {
            if buffer.is_empty() {
                return Ok(());
            }
            let command = request.address.to_bytes();
            let clocks = 9 * command.len() + usize::from(request.dummy);
            let mut lead = [0; LEAD_BYTES];
            let lead = lead.get_mut(..clocks.div_ceil(8)).ok_or(TransportError::TooLong)?;
            pack(&mut words(&command, &[]), lead);
            io!(link::transaction(&mut self.0, &mut [Operation::TransferInPlace(lead), Operation::Read(buffer)]))
                .map_err(TransportError::Bus)?;
            realign(lead, clocks, buffer);
            Ok(())
        }
    }

    async fn send<S: SpiDevice, const N: usize>(
        wires: &mut Wires<S, 8>,
        command: &[u8],
        data: &[u8],
    ) -> Result<(), Error<S>> {
        let mut words = words(command, data);
        let mut buffer = [0; N];
        while let batch @ [_, ..] = pack(&mut words, &mut buffer) {
            io!(link::write(&mut wires.0, &[], batch)).map_err(TransportError::Bus)?;
        }
        Ok(())
    }
);
