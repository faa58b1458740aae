//! What the programs share.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/demo.rs"));

use core::hint::black_box;

use board::BusError;
use demo::Demo;
use embedded_hal::delay::DelayNs;
use ili9221::Ili9221;
use ili9806h::Ili9806h;
use regloom_runtime::transport::{Address, Transport, TransportType};
use regloom_runtime::{Device, bus};

pub type Lcd<C = Demo> = Device<C, Board, Board>;

/// The functions whose instructions are counted.
pub struct Writes {
    pub constants: [fn(&mut Lcd) -> bool; 3],
    pub variable: fn(&mut Lcd, bool) -> bool,
    pub with_waits: fn(&mut Lcd<Ili9221>) -> bool,
    pub with_lock: fn(&mut Lcd<Ili9806h>) -> bool,
}

/// Calls each function through a pointer that the compiler cannot follow, so that it stays whole.
pub fn run(writes: Writes) -> ! {
    let (writes, mut lcd) = (black_box(writes), Demo::new(Board, Board));
    board::finish(
        writes.constants.iter().all(|write| write(&mut lcd))
            && (writes.variable)(&mut lcd, true)
            && (writes.with_waits)(&mut Ili9221::new(Board, Board))
            && (writes.with_lock)(&mut Ili9806h::new(Board, Board)),
    )
}

/// The board's bus and delay, as regloom sees them.
pub struct Board;

impl TransportType for Board {
    type Bus = bus::I8080;
    type Error = BusError;
}

impl Transport for Board {
    #[inline(always)]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), BusError> {
        board::send(address.value() as u8, data)
    }
}

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        board::delay_us(ns.div_ceil(1000));
    }
}
