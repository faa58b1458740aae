//! Sets the address, opens a UDP socket, and writes and reads its buffers.

#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/w5500.rs"));

use core::hint::black_box;

use regloom_bench_frames::{Bus, Delay, finish};
use regloom_runtime::transport::SpiRegisters;
use w5500::*;

fn job() -> Option<()> {
    let mut chip = W5500::new(SpiRegisters::new(Bus), Delay);
    let mut packet = black_box(*b"hi!");
    black_box(chip.read::<Versionr>().ok()?.version());
    chip.write(Sipr::ZEROED.with_ip(0xC0A8_0002)).ok()?;
    chip.write_at(1, SnMr::RESET.with_protocol(SnMrProtocol::Udp)).ok()?;
    chip.write_at(1, SnPort::ZEROED.with_port(black_box(80))).ok()?;
    chip.write_at(1, SnCr::RESET.with_action(SnCrAction::Open)).ok()?;
    black_box(chip.read_at::<SnSr>(1).ok()?.state() == 0x22);
    chip.write_with_at(1, SnTxBuffer::ZEROED.with_offset(black_box(0x1234)), black_box(&packet)).ok()?;
    chip.request_stream_at(1, SnRxBuffer::ZEROED.with_offset(black_box(0x1234)), black_box(&mut packet)).ok()?;
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
