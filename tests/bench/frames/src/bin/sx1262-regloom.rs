//! Tunes the radio, sets its sync word, sends a packet, and reads the flags and the buffer. Each command waits for BUSY.

#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/sx1262.rs"));

use core::hint::black_box;

use regloom_bench_frames::{Bus, Delay, Pin, finish};
use regloom_runtime::transport::{SpiRegisters, WithInput};
use regloom_runtime::{checked, code};
use sx1262::*;

fn job() -> Option<()> {
    let mut radio = Sx1262::new(WithInput::new(SpiRegisters::new(Bus), inputs::BUSY, Pin), Delay);
    let mut packet = black_box(*b"hi!");
    radio.write(SetStandby::ZEROED.with_clock(SetStandbyClock::Rc)).ok()?;
    radio.write(checked!(SetRfFrequency::ZEROED.with_frequency_hertz(868_000_000))).ok()?;
    radio.write_with(WriteRegister::ZEROED.with_address(0x740), &[0x34, 0x44]).ok()?;
    radio.write_with(WriteBuffer::ZEROED.with_offset(0x80), black_box(&packet)).ok()?;
    radio.write(SetTx::ZEROED.with_timeout(code!(0))).ok()?;
    black_box(radio.read::<GetIrqStatus>().ok()?.tx_done());
    radio.request_stream(ReadBuffer::ZEROED.with_offset(0x80), black_box(&mut packet)).ok()?;
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
