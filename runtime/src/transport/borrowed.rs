//! A borrowed transport is a transport too.

use super::{Address, Exchange, PixelLayout, ReadRequest, TransportType};
use crate::ErrorKind;
use crate::twins::twins;

impl<T: TransportType + ?Sized> TransportType for &mut T {
    type Bus = T::Bus;
    type Error = T::Error;

    #[inline]
    fn max_transfer(&self) -> usize {
        T::max_transfer(self)
    }

    #[inline]
    fn data_width(&self) -> u8 {
        T::data_width(self)
    }

    #[inline]
    fn set_pixel_layout(&mut self, layout: PixelLayout) {
        T::set_pixel_layout(self, layout);
    }

    #[inline]
    fn device_number(&self) -> u8 {
        T::device_number(self)
    }

    #[inline]
    fn read_input(&mut self, number: u8) -> Result<bool, ErrorKind<T::Error>> {
        T::read_input(self, number)
    }
}

twins!(
    impl<T: ?Sized + Transport> Transport for &mut T {
        #[inline]
        async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            io!(T::write(self, address, data))
        }

        #[inline(always)]
        async fn exchange(&mut self, exchange: Exchange<'_>) -> Result<usize, ErrorKind<T::Error>> {
            io!(T::exchange(self, exchange))
        }
    }

    impl<T: ?Sized + ReadTransport> ReadTransport for &mut T {
        #[inline]
        async fn read(&mut self, request: ReadRequest, buffer: &mut [u8]) -> Result<(), T::Error> {
            io!(T::read(self, request, buffer))
        }
    }

    impl<T: ?Sized + StreamTransport> StreamTransport for &mut T {
        #[inline]
        async fn write_more(&mut self, address: Address, data: &[u8]) -> Result<(), T::Error> {
            io!(T::write_more(self, address, data))
        }

        #[inline]
        async fn fill(&mut self, address: Address, pattern: &[u8], count: usize) -> Result<(), T::Error> {
            io!(T::fill(self, address, pattern, count))
        }

        #[inline]
        async fn end_stream(&mut self, address: Address) -> Result<(), T::Error> {
            io!(T::end_stream(self, address))
        }
    }
);
