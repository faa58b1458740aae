//! Where a device finds a command's present bytes, chosen at compile time.
//!
//! These names appear in the bounds of [`Device`](crate::Device)'s methods. They let one method
//! ask for a bus that can read only in the cases that do read.

#![allow(async_fn_in_trait)]

use core::marker::PhantomData;

use crate::ErrorKind;
use crate::transport::{ReadRequest, TransportType};

/// The bytes are not needed, or are in the shadow: the bus is never read.
#[derive(Debug)]
pub enum NotNeeded {}

/// The bytes are read from the chip, which the access `A` must allow.
#[derive(Debug)]
pub struct FromBus<A>(PhantomData<A>);

/// A source that works with the transport `T`.
pub trait Source<T: TransportType> {
    /// Whether it reads the bus.
    const READS: bool;

    /// Reads the bus, or fails if it cannot.
    fn read(transport: &mut T, request: ReadRequest, buffer: &mut [u8]) -> Result<(), ErrorKind<T::Error>>;
}

/// The async twin of [`Source`].
pub trait AsyncSource<T: TransportType> {
    /// Whether it reads the bus.
    const READS: bool;

    /// Reads the bus, or fails if it cannot.
    async fn read(transport: &mut T, request: ReadRequest, buffer: &mut [u8]) -> Result<(), ErrorKind<T::Error>>;
}

mod sources {
    use super::{ErrorKind, FromBus, NotNeeded, ReadRequest, TransportType};
    use crate::access::Readable;
    use crate::twins::twins;

    twins!(
        impl<T: TransportType> Source<T> for NotNeeded {
            const READS: bool = false;

            async fn read(_: &mut T, _: ReadRequest, _: &mut [u8]) -> Result<(), ErrorKind<T::Error>> {
                Err(ErrorKind::UnknownValue)
            }
        }

        impl<T: ReadTransport, A: Readable> Source<T> for FromBus<A> {
            const READS: bool = true;

            async fn read(
                transport: &mut T,
                request: ReadRequest,
                buffer: &mut [u8],
            ) -> Result<(), ErrorKind<T::Error>> {
                io!(transport.read(request, buffer)).map_err(ErrorKind::Bus)
            }
        }
    );
}
