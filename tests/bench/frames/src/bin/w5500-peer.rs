//! The job of `w5500-regloom`, with w5500-ll.

#![no_std]
#![no_main]

use core::hint::black_box;

use regloom_bench_frames::{Bus, finish};
use w5500_ll::net::Ipv4Addr;
use w5500_ll::{Protocol, Registers, Sn, SocketCommand, SocketMode, SocketStatus};

fn job() -> Option<()> {
    let mut chip = w5500_ll::eh1::vdm::W5500::new(Bus);
    let mut packet = black_box(*b"hi!");
    black_box(chip.version().ok()?);
    chip.set_sipr(&Ipv4Addr::new(192, 168, 0, 2)).ok()?;
    chip.set_sn_mr(Sn::Sn1, SocketMode::DEFAULT.set_protocol(Protocol::Udp)).ok()?;
    chip.set_sn_port(Sn::Sn1, black_box(80)).ok()?;
    chip.set_sn_cr(Sn::Sn1, SocketCommand::Open).ok()?;
    black_box(chip.sn_sr(Sn::Sn1).ok()? == Ok(SocketStatus::Udp));
    chip.set_sn_tx_buf(Sn::Sn1, black_box(0x1234), black_box(&packet)).ok()?;
    chip.sn_rx_buf(Sn::Sn1, black_box(0x1234), black_box(&mut packet)).ok()?;
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
