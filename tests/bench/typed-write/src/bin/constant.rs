//! Typed writes through `constant!`, whose bytes stay in flash.

#![no_std]
#![no_main]

use regloom_bench_typed_write::demo::{Dispon, Madctl, Window};
use regloom_bench_typed_write::{Lcd, Writes, run};
use regloom_runtime::{code, constant};

fn no_parameters(lcd: &mut Lcd) -> bool {
    lcd.write(constant!(Dispon)).is_ok()
}

fn one_byte(lcd: &mut Lcd) -> bool {
    lcd.write(constant!(Madctl::RESET.with_bgr(true).with_scan(code!(5)))).is_ok()
}

fn four_bytes(lcd: &mut Lcd) -> bool {
    lcd.write(constant!(Window::ZEROED.with_start(16).with_end(479))).is_ok()
}

fn variable(lcd: &mut Lcd, bgr: bool) -> bool {
    lcd.write(Madctl::RESET.with_bgr(bgr)).is_ok()
}

fn with_waits(lcd: &mut Lcd<ili9221::Ili9221>) -> bool {
    lcd.write(constant!(ili9221::EntryMode::ZEROED.with_tri(true))).is_ok()
}

fn with_lock(lcd: &mut Lcd<ili9806h::Ili9806h>) -> bool {
    lcd.write(constant!(ili9806h::Madctl::RESET.with_my(true))).is_ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    run(Writes { constants: [no_parameters, one_byte, four_bytes], variable, with_waits, with_lock })
}
