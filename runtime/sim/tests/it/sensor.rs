//! A user's own spec: auto-increment and the kinds of field access.

use embedded_hal::spi::SpiDevice;
use regloom_runtime::bus::Framing;
use regloom_runtime::transport::{Address, ReadRequest, ReadTransport, SpiRegisters, Transport};
use regloom_sim::{Rule, Simulator};
use regloom_spec::Chip;

use crate::model::pulse_reset;
use crate::{read, rules, simulator, write};

#[test]
fn a_transfer_may_start_inside_a_command_and_run_past_it() {
    let sim = simulator("sensor");
    write(&sim, 0x22, &[0x40, 0xFE]);
    assert_eq!([sim.get("HIGH"), sim.get("OFFSET")], [Ok(Some(0x40)), Ok(Some(-2))]);
    assert_eq!(read(&sim, 0x20), [0x10, 0x00, 0x40, 0xFE]);
    assert_eq!(rules(&sim), []);
    write(&sim, 0x23, &[0, 0]);
    assert_eq!(rules(&sim), [Rule::Undocumented]);
}

#[test]
fn a_command_written_row_by_row_is_judged_whole() {
    let sim = simulator("sensor").strict();
    write(&sim, 0x21, &[0x20]);
    assert_eq!(rules(&sim), [Rule::Constraint]);
    write(&sim, 0x22, &[0x30]);
    assert_eq!(rules(&sim), []);
}

#[test]
fn flags_clear_as_their_access_says() {
    let sim = simulator("sensor");
    for flag in ["READY", "OVERRUN", "ALARM", "BUSY"] {
        sim.set(flag, 1).unwrap();
    }
    write(&sim, 0x27, &[0b0100_0001]);
    assert_eq!([read(&sim, 0x27), read(&sim, 0x27)], [[0b1011_0001], [0b0011_0001]]);
    write(&sim, 0x27, &[0b1010_0000]);
    assert_eq!(read(&sim, 0x27), [0b0001_0000]);
}

#[test]
fn a_measurement_reads_back_in_the_layouts_byte_order() {
    let sim = simulator("sensor");
    sim.set("X", -2).unwrap();
    assert_eq!((read(&sim, 0x28), rules(&sim)), ([0xFE, 0xFF], vec![]));
}

#[test]
fn a_reset_may_depend_on_a_field_and_may_make_a_register_unknown() {
    let sim = simulator("sensor");
    write(&sim, 0x23, &[5]);
    write(&sim, 0x20, &[0x30]);
    assert_eq!(sim.get("OFFSET"), Ok(Some(5)));
    write(&sim, 0x20, &[0x31]);
    assert_eq!([sim.get("OFFSET"), sim.get("RATE")], [Ok(Some(0)), Ok(Some(3))]);
    pulse_reset(&sim);
    assert_eq!([sim.get("OFFSET"), sim.get("RATE")], [Ok(None), Ok(Some(1))]);
}

#[test]
fn addresses_may_all_hold_the_read_flag() {
    let spec = |other: &str| {
        let commands = format!("A: {{address: F4h, access: rw, layout: 'V[7:0]'}}, B: {{address: {other}}}");
        let yaml = format!("format: 1\nchip: high\ninterfaces: {{spi: {{read_flag: 80h}}}}\ncommands: {{{commands}}}");
        Chip::parse("high.yaml", yaml)
    };
    assert!(spec("60h").is_err());

    let sim = Simulator::new(spec("E0h").unwrap()).strict();
    sim.spi().unwrap().write(&[0x74, 0x27]).unwrap();
    assert_eq!(sim.get("V"), Ok(Some(0x27)));

    let address = Address::new(0xF4, const { &Framing::new().with_read_flag(0x80) });
    let (mut bus, mut reply) = (SpiRegisters::new(sim.spi().unwrap()), [0]);
    bus.write(address, &[0x55]).unwrap();
    bus.read(ReadRequest::new(address), &mut reply).unwrap();
    assert_eq!(reply, [0x55]);
}

#[test]
fn a_self_clearing_bit_has_its_effect_and_then_reads_as_0() {
    let spec = "{format: 1, chip: c, states: {runs: {reset: 0}}, commands: {CONTROL: {address: 1, access: rw, \
layout: GO 000000 EN, fields: {GO: {access: self_clearing}}, sets: {runs: runs + GO}}}}";
    let sim = Simulator::new(regloom_spec::Draft::parse("c.yaml", spec).finish().unwrap().chip().clone());
    write(&sim, 1, &[0x81]);
    assert_eq!((read(&sim, 1), sim.get("runs")), ([0x01], Ok(Some(1))));
}

#[test]
fn a_little_endian_word_resets_and_is_stored_low_byte_first() {
    let spec = "{format: 1, chip: c, word: 16, address_bits: 8, byte_order: little, commands: {LIMIT: {address: 1, \
access: rw, layout: '10 HIGH[5:0] LOW[7:0]', reset: 8134h}}}";
    let sim = Simulator::new(regloom_spec::Draft::parse("c.yaml", spec).finish().unwrap().chip().clone());
    assert_eq!(read(&sim, 1), [0x34, 0x81]);
    write(&sim, 1, &[0x56, 0x82]);
    assert_eq!((sim.get("HIGH"), sim.get("LOW"), rules(&sim)), (Ok(Some(2)), Ok(Some(0x56)), vec![]));
}
