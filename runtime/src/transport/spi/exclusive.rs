//! An SPI device that deselects its chip whatever happens.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorType, Operation};

use super::link::Word;
use crate::transport::TransportError;
use crate::twins::twins;

/// A blocking and async `SpiDevice`, made of an `SpiBus` that is not shared and a chip select pin.
///
/// It raises chip select even when its future is dropped, which embedded-hal does not ask of a device and
/// embedded-hal-bus 0.3 does not do. It has no delay, so it refuses a transaction with an `Operation::DelayNs`, and
/// sends none of it.
#[derive(Debug)]
pub struct ExclusiveSpi<B, C> {
    bus: B,
    cs: C,
    /// Set while words may be left in the bus's FIFO, ours or those of whoever else has had the bus.
    unflushed: bool,
}

type Error<B, C> = TransportError<<B as ErrorType>::Error, <C as embedded_hal::digital::ErrorType>::Error>;

impl<B, C: OutputPin> ExclusiveSpi<B, C> {
    /// Takes the bus and the active-low chip select, which it raises.
    pub fn new(bus: B, mut cs: C) -> Result<Self, C::Error> {
        cs.set_high()?;
        Ok(Self { bus, cs, unflushed: true })
    }

    /// The bus, for instance to change its clock before a read. After a dropped future, flush it first.
    pub const fn bus_mut(&mut self) -> &mut B {
        self.unflushed = true;
        &mut self.bus
    }

    /// Hands the bus and the pin back.
    pub fn release(self) -> (B, C) {
        (self.bus, self.cs)
    }
}

impl<B: ErrorType, C: OutputPin> ErrorType for ExclusiveSpi<B, C> {
    type Error = Error<B, C>;
}

/// Raises the pin when dropped, unless that has been done.
struct Selected<'a, C: OutputPin> {
    cs: &'a mut C,
    is_released: bool,
}

impl<C: OutputPin> Drop for Selected<'_, C> {
    fn drop(&mut self) {
        if !self.is_released {
            // An earlier error is on its way to the caller, or the caller is gone.
            let _ = self.cs.set_high();
        }
    }
}

twins!(
    impl<W: Word, B: SpiBus<W>, C: OutputPin> SpiDevice<W> for ExclusiveSpi<B, C> {
        #[inline]
        async fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Error<B, C>> {
            if operations.iter().any(|operation| matches!(operation, Operation::DelayNs(_))) {
                return Err(TransportError::Unsupported);
            }
            let ExclusiveSpi { bus, cs, unflushed } = self;
            if *unflushed {
                io!(bus.flush()).map_err(TransportError::Bus)?;
            }
            let mut selected = Selected { cs, is_released: false };
            selected.cs.set_low().map_err(TransportError::Pin)?;
            *unflushed = true;
            let result = io!(perform::<W, B, C>(bus, operations));
            let flushed = io!(bus.flush());
            *unflushed = flushed.is_err();
            result?;
            flushed.map_err(TransportError::Bus)?;
            selected.cs.set_high().map_err(TransportError::Pin)?;
            selected.is_released = true;
            Ok(())
        }
    }

    #[inline]
    async fn perform<W: Word, B: SpiBus<W>, C: OutputPin>(
        bus: &mut B,
        operations: &mut [Operation<'_, W>],
    ) -> Result<(), Error<B, C>> {
        for operation in operations {
            match operation {
                Operation::Write(words) => io!(bus.write(words)),
                Operation::Read(words) => io!(bus.read(words)),
                Operation::Transfer(read, write) => io!(bus.transfer(read, write)),
                Operation::TransferInPlace(words) => io!(bus.transfer_in_place(words)),
                Operation::DelayNs(_) => return Err(TransportError::Unsupported),
            }
            .map_err(TransportError::Bus)?;
        }
        Ok(())
    }
);
