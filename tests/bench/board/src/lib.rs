//! The bus, the delay and the panic handler that every Cortex-M benchmark shares.
//!
//! They print their traffic under QEMU, so the programs that are measured are also the ones whose bytes are compared.
//! Nothing here formats, divides or can panic: a program that does pays for that code itself.

#![no_std]

use core::hint::black_box;

use cortex_m_semihosting::{debug, hio};

/// The bus failed.
#[derive(Debug)]
pub struct BusError;

/// Stands for a HAL's write, and prints a line such as `write FF 98 81 00`. The compiler cannot see what it returns.
#[inline(never)]
pub fn send(address: u8, data: &[u8]) -> Result<(), BusError> {
    print(b"write");
    print_hex(&[black_box(address)]);
    print_hex(black_box(data));
    print(b"\n");
    black_box(Ok(()))
}

/// Stands for a HAL's delay, and prints the microseconds as four bytes: `delay 00 01 D4 C0`.
#[inline(never)]
pub fn delay_us(us: u32) {
    print(b"delay");
    print_hex(&black_box(us).to_be_bytes());
    print(b"\n");
}

/// Ends the program.
#[inline(never)]
pub fn finish(worked: bool) -> ! {
    loop {
        debug::exit(if black_box(worked) { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

/// Prints each byte after a space.
#[inline(never)]
pub fn print_hex(bytes: &[u8]) {
    let digit = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble & 0xF)];
    for &byte in bytes {
        print(&[b' ', digit(byte >> 4), digit(byte)]);
    }
}

/// Prints text.
#[inline(never)]
pub fn print(text: &[u8]) {
    if hio::hstdout().and_then(|mut stdout| stdout.write_all(text)).is_err() {
        finish(false);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    finish(false)
}
