//! The pins that a chip drives, for frames that wait for them.

use core::marker::PhantomData;

use embedded_hal::digital::InputPin;

use super::{Address, Exchange, PixelLayout, ReadRequest, TransportType};
use crate::ErrorKind;
use crate::twins::twins;

/// One of the `inputs` of the chip `C`.
#[derive(Debug)]
pub struct Input<C>(u8, PhantomData<C>);

impl<C> Input<C> {
    /// The one at this position in the spec, counting from 0.
    pub const fn new(number: u8) -> Self {
        Self(number, PhantomData)
    }
}

/// A transport together with one of its chip's input pins. For several pins, put one inside another.
#[derive(Debug)]
pub struct WithInput<T, P> {
    transport: T,
    number: u8,
    pin: P,
}

impl<T, P> WithInput<T, P> {
    /// Says that `pin` reads the chip's `input`: `WithInput::new(spi, inputs::BUSY, busy)`.
    pub fn new<C>(transport: T, input: Input<C>, pin: P) -> Self {
        Self { transport, number: input.0, pin }
    }

    /// The transport inside.
    pub const fn transport_mut(&mut self) -> &mut T {
        &mut self.transport
    }

    /// Hands the transport and the pin back.
    pub fn release(self) -> (T, P) {
        (self.transport, self.pin)
    }
}

impl<T: TransportType, P: InputPin> TransportType for WithInput<T, P> {
    type Bus = T::Bus;
    type Error = T::Error;

    #[inline]
    fn max_transfer(&self) -> usize {
        self.transport.max_transfer()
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
        if number == self.number {
            self.pin.is_high().map_err(|_| ErrorKind::NoInput)
        } else {
            self.transport.read_input(number)
        }
    }
}

twins!(
    impl<T: Transport, P: InputPin> Transport for WithInput<T, P> {
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            io!(self.transport.write(address, data))
        }

        #[inline(always)]
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<T::Error>> {
            io!(self.transport.exchange(exchange))
        }
    }

    impl<T: ReadTransport, P: InputPin> ReadTransport for WithInput<T, P> {
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), T::Error> {
            io!(self.transport.read(request, buffer))
        }
    }

    impl<T: StreamTransport, P: InputPin> StreamTransport for WithInput<T, P> {
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            io!(self.transport.write_more(address, data))
        }

        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), T::Error> {
            io!(self.transport.fill(address, pattern, count))
        }

        async fn end_stream(&mut self, address: Address) -> Result<(), T::Error> {
            io!(self.transport.end_stream(address))
        }
    }
);
