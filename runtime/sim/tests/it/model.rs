//! The bundled chips through the simulator's own transport.

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use regloom_runtime::transport::{self, StreamTransport, Transport};
use regloom_sim::{ChipState, Error, Memory, Op, Rule, Simulator};
use regloom_spec::model::{Element, ResetKind};

use crate::{at, read, rules, simulator, write};

pub fn pulse_reset(sim: &Simulator) {
    sim.reset_pin().set_low().unwrap();
    sim.delay().delay_ms(1);
    sim.reset_pin().set_high().unwrap();
    sim.delay().delay_ms(120);
}

#[test]
fn pages_keep_their_own_registers() {
    let sim = simulator("ili9881c");
    write(&sim, 0x53, &[0x24]);
    write(&sim, 0xFF, &[0x98, 0x81, 1]);
    write(&sim, 0x53, &[0x70]);
    assert_eq!((sim.page(), sim.get("VCOM1")), (Some(1), Ok(Some(0x70))));
    assert_eq!([0, 1, 2].map(|address| read::<1>(&sim, address)[0]), [0x98, 0x81, 0x1C]);
    write(&sim, 0xFF, &[0x98, 0x81, 6]);
    write(&sim, 0x02, &[0x55]);
    assert_eq!(sim.get("RED_GAMMA_130.RDIN"), Ok(Some(0x55)));
    write(&sim, 0xFF, &[0x98, 0x81, 0]);
    assert_eq!(read(&sim, 0x54), [0x24]);
    assert_eq!(rules(&sim), []);
}

#[test]
fn status_commands_report_states_and_other_commands() {
    let sim = simulator("ili9806h");
    assert_eq!(read(&sim, 0x0A), [0x08]);
    write(&sim, 0x11, &[]);
    sim.delay().delay_ms(5);
    write(&sim, 0x29, &[]);
    write(&sim, 0x36, &[0x48]);
    assert_eq!([read(&sim, 0x0A), read(&sim, 0x0B)], [[0x9C], [0x48]]);
    assert_eq!((sim.elapsed(), sim.check()), (Duration::from_millis(5), Ok(())));
}

#[test]
fn each_kind_of_reset_has_its_own_values() {
    let sim = simulator("jd9365d");
    write(&sim, 0x36, &[0x03]);
    write(&sim, 0x51, &[0x80]);
    write(&sim, 0x01, &[]);
    assert_eq!([sim.bytes("MADCTL"), sim.bytes("WRDISBV")], [Ok(Some(vec![3])), Ok(Some(vec![0]))]);
    pulse_reset(&sim);
    assert_eq!(sim.bytes("MADCTL"), Ok(Some(vec![0])));
}

#[test]
fn what_the_datasheet_omits_stays_unknown() {
    let sim = simulator("ili9221");
    assert_eq!([sim.get("FP"), sim.get("inverted")], [Ok(None), Ok(None)]);
    write(&sim, 0x07, &[0x00, 0x04]);
    assert_eq!([sim.get("FP"), sim.get("inverted")], [Ok(None), Ok(Some(1))]);
    assert_eq!((read(&sim, 0x00), rules(&sim)), ([0x92, 0x21], vec![]));

    let sim = simulator("jd9365d");
    assert_eq!((read(&sim, 0xDA), rules(&sim)), ([0], vec![Rule::UnknownValue]));
}

#[test]
fn a_read_clears_what_the_datasheet_says() {
    let sim = simulator("jd9365d");
    sim.set("RDNUMPE.P", 3).unwrap();
    sim.set("RDDSM.DSI_ERROR", 1).unwrap();
    assert_eq!([read(&sim, 0x0E), read(&sim, 0x05), read(&sim, 0x0E), read(&sim, 0x05)], [[1], [3], [0], [0]]);
}

#[test]
fn ignored_commands_change_nothing() {
    let sim = simulator("ili9806h");
    write(&sim, 0xEC, &[0x24]);
    assert_eq!(read(&sim, 0x36), [0]);
    sim.reset_pin().set_low().unwrap();
    write(&sim, 0x29, &[]);
    assert_eq!([sim.get("2LAN_EN"), sim.get("display_on")], [Ok(Some(1)), Ok(Some(0))]);
    assert_eq!(rules(&sim), [Rule::Locked, Rule::WriteOnly, Rule::Constraint]);
}

#[test]
fn nvm_counts_its_burns_and_loads_at_reset() {
    let sim = simulator("ili9806h");
    for (value, marks) in [(0x11, 0b001), (0x22, 0b011), (0x33, 0b111), (0x44, 0b111)] {
        let before = read::<1>(&sim, 0xDA);
        write(&sim, 0xFF, &[0xFF, 0x98, 0x26]);
        write(&sim, 0xD0, &[value, 0x00]);
        write(&sim, 0xD1, &[0x55, 0xAA, 0x66]);
        assert_eq!(sim.get("OTP_Busy"), Ok(Some((value != 0x44).into())));
        sim.delay().delay_ms(10);
        assert_eq!((read(&sim, 0xD2), read(&sim, 0xDA)), ([marks, 0], before));
        assert_eq!(sim.check().is_ok(), value != 0x44);
        sim.power_cycle();
        assert_eq!((read(&sim, 0xDA), sim.get("ID1_Mk")), ([value.min(0x33)], Ok(Some(marks.into()))));
    }
    assert_eq!([sim.burns(0), sim.burns(1)], [3, 0]);
}

#[test]
fn a_cell_loads_only_its_own_bits() {
    let sim = simulator("ili9806h");
    write(&sim, 0xFF, &[0xFF, 0x98, 0x26]);
    write(&sim, 0xD0, &[0x01, 0x04]);
    write(&sim, 0xD1, &[0x55, 0xAA, 0x66]);
    pulse_reset(&sim);
    assert_eq!(sim.get("VCM1"), Ok(Some(0x169)));
}

#[test]
fn a_finding_has_its_step_limit_source_and_fix() {
    let sim = simulator("ili9806h");
    pulse_reset(&sim);
    write(&sim, 0x11, &[]);
    sim.delay().delay_ms(20);
    write(&sim, 0x10, &[]);
    let expected = "\
error[wait-too-short] at step 7: SLPIN (10h) comes 20 ms after SLPOUT (11h), but SLPIN (10h) must wait 120 ms
  datasheet: section 5.2, command 10h
  help: wait 100 ms more before this step";
    assert_eq!(sim.check().unwrap_err().to_string(), expected);
    assert!(matches!(sim.timeline()[6].op, Op::Write { address: 0x10, .. }));
}

#[test]
fn strict_mode_fails_the_transfer_unless_the_rule_is_allowed() {
    let sim = simulator("ili9881c").strict().allow(Rule::FixedBit);
    write(&sim, 0x36, &[0x48]);
    write(&sim, 0x11, &[]);
    let Err(Error::Broken(finding)) = sim.transport().write(at(0x29), &[]) else { panic!("29h came too soon") };
    assert_eq!(finding.rule, Rule::WaitTooShort);
    write(&sim, 0x28, &[]);
}

#[test]
fn a_wrong_name_or_code_is_an_error() {
    let sim = simulator("ili9881c");
    let message = |result: Result<(), Error>| result.unwrap_err().to_string();
    assert!(message(sim.get("VCOMM1").map(drop)).contains("did you mean `VCOM1`"));
    assert!(message(sim.get("BGR").map(drop)).contains("several commands"));
    assert!(message(sim.set("VCOM1", 512)).contains("does not fit the 9 bits"));
    assert!(message(sim.pin("VPP").map(drop)).contains("no pin `VPP`"));
}

#[test]
fn it_is_async_too() {
    let sim = simulator("ili9881c").strict();
    let work = async {
        transport::AsyncTransport::write(&mut sim.transport(), at(0x11), &[]).await?;
        embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), 5).await;
        let (mut mode, request) = ([0], transport::ReadRequest::new(at(0x0A)));
        transport::AsyncReadTransport::read(&mut sim.transport(), request, &mut mode).await.map(|()| mode)
    };
    assert_eq!(pin!(work).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(Ok([0x98])));
}

/// Keeps what is streamed, and gives it back.
#[derive(Default)]
pub struct Tape {
    pub bytes: Vec<u8>,
    resets: Vec<ResetKind>,
}

impl Memory for Tape {
    fn write(&mut self, _: &ChipState, _: Element, data: &[u8]) {
        self.bytes.extend(data);
    }

    fn read(&mut self, _: &ChipState, _: Element, buffer: &mut [u8]) -> bool {
        buffer.copy_from_slice(self.bytes.drain(..buffer.len()).as_slice());
        true
    }

    fn reset(&mut self, _: &ChipState, kind: ResetKind) {
        self.resets.push(kind);
    }
}

#[test]
fn streams_and_resets_reach_the_memory() {
    let sim = simulator("ili9806h");
    sim.attach(Tape::default());
    write(&sim, 0x2C, &[1, 2]);
    sim.transport().fill(at(0x2C), &[3, 4], 2).unwrap();
    assert!(matches!(sim.timeline()[0].op, Op::Write { streamed: 6, .. }));
    assert_eq!(read(&sim, 0x2E), [1, 2, 3]);
    write(&sim, 0x01, &[]);
    sim.transport().write_more(at(0x01), &[9]).unwrap();
    let seen = sim.with_memory(|tape: &mut Tape, _| (tape.bytes.clone(), tape.resets.clone()));
    assert_eq!(seen, Some((vec![4, 3, 4], vec![ResetKind::Software])));
    assert_eq!(rules(&sim), [Rule::WrongLength]);
}

#[test]
fn a_derived_state_follows_fields_reports_and_other_states() {
    let spec = "
format: 1
chip: demo
commands:
  LEVEL: {address: 1, layout: 'CODE[7:0]', reset: 0}
  STATUS: {address: 2, access: r, layout: 'SEEN[7:0]', fields: {SEEN: {reports: LEVEL.CODE}}}
states:
  armed: {reset: 0}
  high: {is: LEVEL.CODE > 9}
  firing: {is: high and armed}
  seen: {is: STATUS.SEEN}
";
    let sim = Simulator::new(regloom_spec::Chip::parse("demo.yaml", spec).unwrap());
    let states = || ["high", "firing", "seen"].map(|name| sim.get(name).unwrap().unwrap());
    sim.set("armed", 1).unwrap();
    assert_eq!(states(), [0, 0, 0]);
    sim.set("LEVEL.CODE", 10).unwrap();
    assert_eq!(states(), [1, 1, 10]);
    sim.set("armed", 0).unwrap();
    assert_eq!(states(), [1, 0, 10]);
    sim.power_cycle();
    assert_eq!(states(), [0, 0, 0]);
}
