//! A size limit for any transport.

use super::{Address, Exchange, PixelLayout, ReadRequest, TransportType};
use crate::ErrorKind;
use crate::twins::twins;

/// A transport with a limit on the data in one transfer, for a HAL that takes less than the usual ones.
///
/// The device splits streams to fit, and refuses a longer command. The limit does not count the address.
#[derive(Debug)]
pub struct Limited<T> {
    transport: T,
    max_transfer: usize,
}

impl<T> Limited<T> {
    /// Limits `transport` to `max_transfer` bytes at a time.
    pub const fn new(transport: T, max_transfer: usize) -> Self {
        Self { transport, max_transfer }
    }

    /// The transport inside.
    pub const fn transport_mut(&mut self) -> &mut T {
        &mut self.transport
    }

    /// Hands the transport back.
    pub fn release(self) -> T {
        self.transport
    }
}

impl<T: TransportType> TransportType for Limited<T> {
    type Bus = T::Bus;
    type Error = T::Error;

    fn max_transfer(&self) -> usize {
        self.max_transfer.min(self.transport.max_transfer())
    }

    fn data_width(&self) -> u8 {
        self.transport.data_width()
    }

    fn set_pixel_layout(&mut self, layout: PixelLayout) {
        self.transport.set_pixel_layout(layout);
    }

    #[inline]
    fn device_number(&self) -> u8 {
        self.transport.device_number()
    }

    #[inline]
    fn read_input(&mut self, number: u8) -> Result<bool, ErrorKind<T::Error>> {
        self.transport.read_input(number)
    }
}

/// Like `chunks`, but without the panic for a size of 0, which the optimiser does not always remove.
pub(super) fn parts(mut data: &[u8], size: usize) -> impl Iterator<Item = &[u8]> {
    core::iter::from_fn(move || data.split_off(..size.max(1).min(data.len())).filter(|part| !part.is_empty()))
}

twins!(
    impl<T: Transport> Transport for Limited<T> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            io!(self.transport.write(address, data))
        }

        #[inline(always)]
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<T::Error>> {
            io!(self.transport.exchange(exchange))
        }
    }

    impl<T: ReadTransport> ReadTransport for Limited<T> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), T::Error> {
            io!(self.transport.read(request, buffer))
        }
    }

    impl<T: StreamTransport> StreamTransport for Limited<T> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            for part in parts(data, self.max_transfer()) {
                io!(self.transport.write_more(address, part))?;
            }
            Ok(())
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], mut count: usize) -> Result<(), T::Error> {
            let Some(most) = self.max_transfer().checked_div(pattern.len()) else { return Ok(()) };
            while count > 0 {
                let repeats = count.min(most);
                match repeats {
                    0 => io!(self.write_more(address, pattern))?,
                    _ => io!(self.transport.fill(address, pattern, repeats))?,
                }
                count -= repeats.max(1);
            }
            Ok(())
        }

        async fn end_stream(&mut self, address: Address) -> Result<(), T::Error> {
            io!(self.transport.end_stream(address))
        }
    }
);
