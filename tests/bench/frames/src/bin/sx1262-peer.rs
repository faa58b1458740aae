//! The job of `sx1262-regloom`, with sx126x. Its wait for BUSY has no timeout.

#![no_std]
#![no_main]

use core::hint::black_box;

use regloom_bench_frames::{Bus, Pin, finish};
use sx126x::op::{RxTxTimeout, StandbyConfig};

fn job() -> Option<()> {
    let mut radio = sx126x::SX126x::new(Bus, (Pin, Pin, Pin, Pin));
    let mut packet = black_box(*b"hi!");
    radio.wait_on_busy().ok()?;
    radio.set_standby(StandbyConfig::StbyRc).ok()?;
    radio.wait_on_busy().ok()?;
    radio.set_rf_frequency(sx126x::calc_rf_freq(868e6, 32e6)).ok()?;
    radio.wait_on_busy().ok()?;
    radio.set_sync_word(0x3444).ok()?;
    radio.wait_on_busy().ok()?;
    radio.write_buffer(0x80, black_box(&packet)).ok()?;
    radio.wait_on_busy().ok()?;
    radio.set_tx(RxTxTimeout::from(0)).ok()?;
    radio.wait_on_busy().ok()?;
    black_box(radio.get_irq_status().ok()?.tx_done());
    radio.wait_on_busy().ok()?;
    radio.read_buffer(0x80, black_box(&mut packet)).ok()?;
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
