//! Reading a command one parameter at a time, on top of any SPI framing.

use crate::bus::IndexedRead;
use crate::transport::{Address, ReadRequest, TransportError, TransportType};
use crate::twins::twins;

/// Adds [`ReadRequest::indexed`] to `T`, which ignores it, and refuses a read of the status word.
#[derive(Debug)]
pub(super) struct Indexed<T> {
    pub(super) direct: T,
    /// Set while the chip may be in indexed reading, where it takes no writes. It outlives an error or a dropped
    /// future, so that the next transfer ends the reading first.
    open: Option<&'static IndexedRead>,
}

impl<T> Indexed<T> {
    pub(super) const fn new(direct: T) -> Self {
        Self { direct, open: None }
    }
}

impl<T: TransportType> TransportType for Indexed<T> {
    type Bus = T::Bus;
    type Error = T::Error;
}

twins!(
    impl<T: Transport> Transport for Indexed<T> {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            // The framing is a constant, so chips without indexed reads pay nothing.
            if address.framing().indexed_read.is_some() {
                io!(close(self, address))?;
            }
            io!(self.direct.write(address, data))
        }
    }

    impl<T: ReadTransport<Error = TransportError<B, P>>, B, P> ReadTransport for Indexed<T> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), T::Error> {
            let Some(indexed) = request.indexed else {
                io!(close(self, request.address))?;
                // The chip would take the clocks of a read without an address for a command.
                if request.status {
                    return Err(TransportError::Unsupported);
                }
                return io!(self.direct.read(request, buffer));
            };
            self.open = Some(indexed);
            let result = io!(read_each(&mut self.direct, request.address, indexed, buffer));
            result.and(io!(close(self, request.address)))
        }
    }

    async fn read_each<T: ReadTransport<Error = TransportError<B, P>>, B, P>(
        direct: &mut T,
        address: Address,
        indexed: &IndexedRead,
        buffer: &mut [u8],
    ) -> Result<(), T::Error> {
        let mut selection = [0; IndexedRead::MAX_BYTES];
        for (offset, byte) in buffer.iter_mut().enumerate() {
            let selection = indexed.select(offset, &mut selection).ok_or(TransportError::<B, P>::TooLong)?;
            io!(direct.write(address.with_value(indexed.address()), selection))?;
            io!(direct.read(ReadRequest::new(address), core::slice::from_mut(byte)))?;
        }
        Ok(())
    }

    async fn close<T: Transport>(bus: &mut Indexed<T>, any: Address) -> Result<(), T::Error> {
        if let Some(indexed) = bus.open {
            io!(bus.direct.write(any.with_value(indexed.address()), indexed.release()))?;
            bus.open = None;
        }
        Ok(())
    }
);
