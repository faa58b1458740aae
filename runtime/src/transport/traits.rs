//! The traits that a transport implements.

// As in embedded-hal-async, futures need not be `Send`.
#![allow(async_fn_in_trait)]

use super::{Address, Exchange, PixelLayout, ReadRequest};
use crate::ErrorKind;
use crate::bus::Bus;

/// What the blocking and async transports share.
pub trait TransportType {
    /// The kind of bus, from [`bus`](crate::bus).
    type Bus: Bus;
    /// The bus's own error.
    type Error;

    /// The most bytes of data that one call can carry.
    ///
    /// The device splits a stream to fit, and refuses any other transfer that is longer.
    #[inline]
    fn max_transfer(&self) -> usize {
        usize::MAX
    }

    /// The data pins of a parallel bus, on which a chip's pixel formats can depend. Any other bus counts as 8.
    #[inline]
    fn data_width(&self) -> u8 {
        8
    }

    /// Says that streams carry pixels of this layout from now on. It sends nothing to the chip.
    ///
    /// A bus that is wider than a byte needs to know. It then takes [`Transport::write`]'s data as parameters, and
    /// only that of [`StreamTransport`] as pixels.
    #[inline]
    fn set_pixel_layout(&mut self, layout: PixelLayout) {
        let _ = layout;
    }

    /// The number that a frame's `device` bits come from: what the chip's pins are strapped to, or its I2C address.
    #[inline]
    fn device_number(&self) -> u8 {
        0
    }

    /// Whether one of the spec's `inputs` is high. [`WithInput`](super::WithInput) adds this to any transport.
    #[inline]
    fn read_input(&mut self, number: u8) -> Result<bool, ErrorKind<Self::Error>> {
        let _ = number;
        Err(ErrorKind::NoInput)
    }
}

/// A bus that can write commands.
pub trait Transport: TransportType {
    /// Sends a command and its parameters, with the high byte of each word first.
    ///
    /// When this returns, the bytes have left and chip select is released, even after an error.
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;

    /// Makes one transfer of a [frame](crate::frame), and returns how many bytes of its reply came.
    ///
    /// A chip with frames is reached only through this.
    #[inline]
    fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
        let _ = exchange;
        Err(ErrorKind::CannotFrame)
    }
}

/// A bus that can read.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot read from the chip")]
pub trait ReadTransport: Transport {
    /// Fills `buffer` with a command's parameters, less the dummy cycles, high byte first.
    fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// A bus that can go on with a write, as pixels need.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot continue a write")]
pub trait StreamTransport: Transport {
    /// Sends more data for the last write, which went to `address`.
    fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;

    /// Sends `pattern` `count` times as more data for the last write.
    ///
    /// This version batches repeats through 96 bytes of stack.
    fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), Self::Error> {
        let mut buffer = [0; FILL_BYTES];
        for batch in batches(pattern, count, self.max_transfer(), &mut buffer) {
            self.write_more(address, batch)?;
        }
        Ok(())
    }

    /// Sends what is held back of a stream that ends in the middle of a bus cycle. The next command does so too.
    #[inline]
    fn end_stream(&mut self, address: Address) -> Result<(), Self::Error> {
        let _ = address;
        Ok(())
    }
}

/// The async twin of [`Transport`].
pub trait AsyncTransport: TransportType {
    /// See [`Transport::write`].
    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;

    /// See [`Transport::exchange`].
    async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<Self::Error>> {
        let _ = exchange;
        Err(ErrorKind::CannotFrame)
    }
}

/// The async twin of [`ReadTransport`].
#[diagnostic::on_unimplemented(message = "`{Self}` cannot read from the chip")]
pub trait AsyncReadTransport: AsyncTransport {
    /// See [`ReadTransport::read`].
    async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), Self::Error>;
}

/// The async twin of [`StreamTransport`].
#[diagnostic::on_unimplemented(message = "`{Self}` cannot continue a write")]
pub trait AsyncStreamTransport: AsyncTransport {
    /// See [`StreamTransport::write_more`].
    async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), Self::Error>;

    /// See [`StreamTransport::fill`].
    async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), Self::Error> {
        let mut buffer = [0; FILL_BYTES];
        for batch in batches(pattern, count, self.max_transfer(), &mut buffer) {
            self.write_more(address, batch).await?;
        }
        Ok(())
    }

    /// See [`StreamTransport::end_stream`].
    async fn end_stream(&mut self, address: Address) -> Result<(), Self::Error> {
        let _ = address;
        Ok(())
    }
}

/// Holds a whole number of pixels of 2, 3 or 4 bytes.
pub(crate) const FILL_BYTES: usize = 96;

/// Slices of whole repeats that add up to `count` of them.
pub(crate) fn batches<'a>(
    pattern: &'a [u8],
    count: usize,
    limit: usize,
    buffer: &'a mut [u8],
) -> impl Iterator<Item = &'a [u8]> {
    let per_batch = buffer.len().min(limit).checked_div(pattern.len()).unwrap_or(0).min(count);
    let (source, per_batch) = if per_batch > 1 {
        let repeats = pattern.iter().cycle().take(per_batch.wrapping_mul(pattern.len()));
        for (slot, byte) in buffer.iter_mut().zip(repeats) {
            *slot = *byte;
        }
        (&*buffer, per_batch)
    } else {
        (pattern, 1)
    };
    let mut left = if pattern.is_empty() { 0 } else { count };
    core::iter::from_fn(move || {
        let repeats = left.min(per_batch);
        left = left.saturating_sub(repeats);
        source.get(..repeats.wrapping_mul(pattern.len())).filter(|batch| !batch.is_empty())
    })
}
