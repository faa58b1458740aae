//! A chip whose parameters travel as commands. The bytes and pictures are from the SSD1306's datasheet.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use regloom_runtime::bus::I8080;
use regloom_runtime::transport::{ParallelPort, Phase, ReadParallelPort};
use regloom_sim::{Rule, Simulator};

use crate::model::pulse_reset;
use crate::{rules, simulator};

/// The example of section 10.1.3, on a lit panel: page 2, from column 3.
const COMMANDS: [u8; 6] = [0x8D, 0x14, 0xAF, 0xB2, 0x03, 0x10];
const DATA: [u8; 2] = [0x01, 0x80];
const LIT: [(usize, usize); 2] = [(3, 16), (4, 23)];

fn after_i2c(writes: &[&[u8]]) -> Simulator {
    let sim = simulator("ssd1306");
    let mut bus = sim.i2c(0x3D).unwrap();
    writes.iter().for_each(|bytes| bus.write(0x3D, bytes).unwrap());
    sim
}

fn lit(sim: &Simulator) -> Vec<(usize, usize)> {
    let picture = sim.picture().unwrap();
    let lit = picture.pixels().iter().enumerate().filter(|(_, pixel)| **pixel == [255; 3]);
    lit.map(|(index, _)| (index % 128, index / 128)).collect()
}

#[test]
fn i2c_may_cut_the_bytes_up_in_any_way() {
    let ways: [&[&[u8]]; 3] = [
        &[&[0x00, 0x8D, 0x14, 0xAF, 0xB2, 0x03, 0x10], &[0x40, 0x01, 0x80]],
        &[&[0x80, 0x8D], &[], &[0x00], &[0x00, 0x14, 0xAF, 0xB2, 0x03], &[0x00, 0x10], &[0x40, 0x01], &[0xC0, 0x80]],
        &[&[0x80, 0x8D, 0x80, 0x14, 0x80, 0xAF, 0x80, 0xB2, 0x80, 0x03, 0x80, 0x10, 0xC0, 0x01, 0x40, 0x80]],
    ];
    for sim in ways.map(after_i2c) {
        assert_eq!((lit(&sim), rules(&sim)), (LIT.into(), vec![]));
    }
}

#[test]
fn each_bus_with_a_signal_takes_parameters_as_commands() {
    let sims = [(); 3].map(|()| simulator("ssd1306"));
    let (mut spi, mut dc) = sims[0].spi4().unwrap();
    dc.set_low().unwrap();
    COMMANDS.chunks(1).for_each(|byte| spi.write(byte).unwrap());
    dc.set_high().unwrap();
    spi.write(&DATA).unwrap();

    let words = COMMANDS.map(u16::from).into_iter().chain(DATA.map(|byte| 0x100 | u16::from(byte)));
    sims[1].spi3().unwrap().write(&Vec::from_iter(words)).unwrap();

    let mut port = sims[2].parallel_port::<I8080, 8>().unwrap();
    assert_eq!(port.read(Phase::Command).unwrap() & 0x40, 0x40);
    port.write(Phase::Command, COMMANDS.into_iter().map(u32::from)).unwrap();
    port.write(Phase::Data, DATA.into_iter().map(u32::from)).unwrap();
    assert_eq!(port.read(Phase::Command).unwrap() & 0x40, 0);
    for sim in &sims {
        assert_eq!((lit(sim), rules(sim)), (LIT.into(), vec![]));
    }
}

#[test]
fn a_parallel_bus_reads_the_memory_after_a_dummy() {
    let sim = simulator("ssd1306");
    let mut port = sim.parallel_port::<I8080, 8>().unwrap();
    for commands in [&[0x03][..], &[0x03, 0xE3]] {
        port.write(Phase::Command, [0x03].into_iter()).unwrap();
        port.write(Phase::Data, DATA.into_iter().map(u32::from)).unwrap();
        port.write(Phase::Command, commands.iter().copied()).unwrap();
        assert_eq!([(); 3].map(|()| port.read(Phase::Data).unwrap())[1..], [0x01, 0x80]);
    }
    assert_eq!(rules(&sim), []);
}

#[test]
fn what_breaks_the_protocol_is_found() {
    assert_eq!(rules(&after_i2c(&[&[0xAF, 0x00]])), [Rule::Framing]);
    assert_eq!(rules(&after_i2c(&[&[0x00, 0x81], &[0x40, 0x7F]])), [Rule::WrongLength]);
    let sim = after_i2c(&[&[0x00, 0x21, 0x00]]);
    assert_eq!(rules(&sim), [Rule::WrongLength]);
    pulse_reset(&sim);
    assert_eq!(rules(&sim), []);
    sim.i2c(0x3C).unwrap().read(0x3C, &mut [0]).unwrap();
    assert_eq!(rules(&sim), [Rule::Framing]);
}

#[test]
fn offset_start_line_and_scan_direction_follow_tables_10_1_and_10_2() {
    // The scan direction, the ratio, the offset, the start line, a row of the memory, and the COM that shows it.
    let cases = [
        (0xC0, 64, 8, 0, 0, Some(56)),
        (0xC0, 64, 0, 8, 8, Some(0)),
        (0xC0, 56, 8, 0, 55, Some(47)),
        (0xC0, 56, 8, 0, 56, None),
        (0xC8, 64, 8, 0, 7, Some(0)),
        (0xC8, 48, 8, 0, 47, Some(8)),
        (0xC8, 48, 8, 16, 32, Some(39)),
    ];
    for (scan, ratio, offset, start, row, com) in cases {
        let settings = [0x00, 0x8D, 0x14, 0xAF, scan, 0xA8, ratio - 1, 0xD3, offset, 0x40 | start, 0xB0 | (row / 8)];
        let sim = after_i2c(&[&settings, &[0x40, 1 << (row % 8)]]);
        assert_eq!(lit(&sim), Vec::from_iter(com.map(|com| (0, com))), "{settings:02X?}");
    }
}
