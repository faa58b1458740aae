//! Bytes by hand, straight to the bus.

#![no_std]
#![no_main]

use regloom_bench_typed_write::{Lcd, Writes, run};

fn no_parameters(_: &mut Lcd) -> bool {
    board::send(0x29, &[]).is_ok()
}

fn one_byte(_: &mut Lcd) -> bool {
    board::send(0x36, &[0x0D]).is_ok()
}

fn four_bytes(_: &mut Lcd) -> bool {
    board::send(0x2A, &[0x00, 0x10, 0x01, 0xDF]).is_ok()
}

fn variable(_: &mut Lcd, bgr: bool) -> bool {
    board::send(0x36, &[u8::from(bgr) << 3]).is_ok()
}

fn with_waits(_: &mut Lcd<ili9221::Ili9221>) -> bool {
    board::send(0x03, &[0x80, 0x00]).is_ok()
}

fn with_lock(_: &mut Lcd<ili9806h::Ili9806h>) -> bool {
    board::send(0x36, &[0x80]).is_ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    run(Writes { constants: [no_parameters, one_byte, four_bytes], variable, with_waits, with_lock })
}
