//! The assembler called at run time, the decoder, and bytes that are not a sequence.

use regloom_runtime::bytecode::SequenceErrorKind::{self, *};
use regloom_runtime::bytecode::{Decoder, Op, Patch, Pattern, Step, assemble, measure};
use regloom_runtime::info::{ChipInfo, CommandInfo};
use regloom_runtime::needs::{Nvm, Pins, Reads};
use regloom_runtime::record::Recorder;
use regloom_runtime::{Chip, Command, NvmToken, Pin, Sequence, code};

use crate::chips::indexed::Indexed;
use crate::chips::manual::{Manual, OnOne, OnZero};
use crate::demo::*;

fn assembled(chip: &ChipInfo, steps: &[Step]) -> Vec<u8> {
    let mut bytes = vec![0; measure(chip, steps).unwrap().len];
    assemble(chip, steps, &mut bytes).unwrap();
    bytes
}

#[test]
fn the_assembler_gives_the_bytes_worked_out_from_the_format() {
    let patches = [Patch::new(0, 0, 0, 0, 5), Patch::new(1, 0, 1, 0, 8)];
    let steps = [
        Step::Pin { pin: 1, high: true },
        Step::Write { command: Burn::INFO, data: &[0, 0], patches: &patches },
        Step::Poll { until: Pattern::new(Flags::INFO, &[0x80], &[0x00]), timeout_us: 3000, every_us: 1000 },
        Step::Pin { pin: 1, high: false },
    ];
    assert_eq!(assembled(Demo::INFO, &steps), sequences::program(code!(0), 0).as_bytes());
    let found = measure(Demo::INFO, &steps).unwrap();
    assert!(found.burns_nvm && found.drives_pins && found.reads);
}

#[test]
fn consecutive_writes_take_a_byte_each() {
    let steps: Vec<_> = (0..200).map(|address| Step::Raw { address, data: &[0x55] }).collect();
    let (header, four_runs, end) = (2, 8, 6);
    assert_eq!(measure(&ChipInfo::new(8, 8), &steps).unwrap().len, header + four_runs + 200 + end);
}

#[test]
fn scattered_writes_take_two_bytes_each() {
    let steps = [0x10, 0x30, 0x20, 0x21, 0x22].map(|address| Step::Raw { address, data: &[0x55] });
    let (list, run) = ([0xC2, 0x10, 0x55, 0x30, 0x55, 0x20, 0x55], [0x81, 0x21, 0x55, 0x55]);
    assert_eq!(assembled(&ChipInfo::new(8, 8), &steps)[2..13], [&list[..], &run].concat());
}

#[test]
fn any_writes_decode_to_themselves() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let (address_bits, word) = (8 * rng.u8(1..=2), rng.usize(1..=4));
        let (mut address, mut writes) = (0u16, Vec::new());
        let (oddness, stride) = (rng.u8(2..), rng.u16(1..=2));
        for _ in 0..rng.usize(..300) {
            let is_odd = rng.u8(..oddness) == 0;
            address = if is_odd && rng.bool() { rng.u16(..) } else { address.wrapping_add(stride) };
            address &= u16::MAX >> (16 - address_bits);
            let rows = if is_odd { *rng.choice(&[0, 1, 2, 127, 128, 300]).unwrap() } else { 1 };
            writes.push((address, (0..rows * word).map(|_| rng.u8(..)).collect::<Vec<_>>()));
        }
        let steps: Vec<_> = writes.iter().map(|(address, data)| Step::Raw { address: *address, data }).collect();
        let bytes = assembled(&ChipInfo::new(address_bits, 8 * word as u8), &steps);

        let decoded = Decoder::new(&bytes).unwrap().filter_map(|op| match op.unwrap() {
            Op::Write { address, data, .. } => Some((address, data.to_vec())),
            _ => None,
        });
        assert_eq!(decoded.collect::<Vec<_>>(), writes);
    }
}

#[test]
fn a_sequence_sends_what_the_same_direct_calls_do() {
    let mut rng = fastrand::Rng::with_seed(5);
    let long = [0x11; 130];
    for _ in 0..300 {
        let (direct_bus, sequence_bus) = (Recorder::<65536>::default(), Recorder::<65536>::default());
        let mut lcd = Demo::new(direct_bus.transport(), direct_bus.delay());
        let mut steps = Vec::new();
        for _ in 0..rng.usize(..30) {
            let index = rng.usize(125..131);
            let raws: [(u16, &[u8]); 6] =
                [(0xFF, &[0x98, 0x81, 0]), (0xFF, &[0]), (0xE1, &[0x93]), (0xE2, &[0x65]), (0x11, &[]), (0x70, &long)];
            let (address, data) = raws[rng.usize(..raws.len())];
            let (step, result) = match rng.u8(..9) {
                0 => (Step::write(Slpout::INFO, &[]), lcd.write(Slpout)),
                1 => (Step::write(Slpin::INFO, &[]), lcd.write(Slpin)),
                2 => (Step::write(Swreset::INFO, &[]), lcd.write(Swreset)),
                3 => (Step::write(Setup::INFO, &[1, 2, 3, 4]), lcd.write(Setup([1, 2, 3, 4]))),
                4 => (Step::write(Vcom1::INFO, &[0, 0x7B]), lcd.write(Vcom1([0, 0x7B]))),
                5 => (Step::write(Level::INFO.at(index).unwrap(), &[9]), lcd.write_at(index, Level([9]))),
                6 => (Step::Reset, lcd.reset(&mut direct_bus.pin("reset"))),
                _ => (Step::Raw { address, data }, lcd.write_raw(address, data)),
            };
            result.unwrap();
            steps.push(step);
        }
        let bytes = assembled(Demo::INFO, &steps);
        let sequence = Sequence::<Demo, Pins>::from_bytes(&bytes).unwrap();
        let mut twin = Demo::new(sequence_bus.transport(), sequence_bus.delay());
        twin.run_with_pins(sequence, Pin::RESET.wired_to(sequence_bus.pin("reset"))).unwrap();

        // What each sends next shows the state and the waits that it was left with.
        lcd.write(Setup::RESET).and_then(|()| lcd.write(Slpout)).unwrap();
        twin.write(Setup::RESET).and_then(|()| twin.write(Slpout)).unwrap();
        assert_eq!(sequence_bus.to_string(), direct_bus.to_string());
    }
}

#[test]
fn a_wrong_step_is_named() {
    let check = |command| Step::Check { pattern: Pattern::new(command, &[0; 2], &[0; 2]), reject: false };
    let outside = [Patch::new(0, 0, 1, 0, 8)];
    let cases: &[(&ChipInfo, Step, SequenceErrorKind)] = &[
        (Demo::INFO, Step::write(Madctl::INFO, &[]), WrongLength),
        (Demo::INFO, Step::write(Vcom1::INFO, &[0; 3]), WrongLength),
        (Demo::INFO, Step::write(Level::INFO, &[0]), NeedsIndex),
        (Demo::INFO, Step::write(Threshold::INFO, &[0, 0]), SharedValue),
        (Demo::INFO, Step::Write { command: Madctl::INFO, data: &[0], patches: &outside }, OutOfRange),
        (Demo::INFO, Step::Raw { address: 0x100, data: &[] }, OutOfRange),
        (
            Demo::INFO,
            Step::Write { command: regloom_runtime::info::CommandInfo::new(0x100, 0), data: &[], patches: &[] },
            OutOfRange,
        ),
        (Demo::INFO, Step::Page(256), OutOfRange),
        (Demo::INFO, Step::Pin { pin: 32, high: true }, OutOfRange),
        (Demo::INFO, Step::AssumePage(0), HasPageSelect),
        (Demo::INFO, check(Vcom1::INFO), ReadsValue),
        (Demo::INFO, check(Flags::INFO), WrongLength),
        (Indexed::INFO, Step::Raw { address: 0x100, data: &[0] }, WrongLength),
        (Indexed::INFO, Step::Reset, NoReset),
        (Manual::INFO, Step::Page(0), NoPageSelect),
    ];
    for (chip, step, kind) in cases {
        let error = measure(chip, &[Step::Wait(1), *step]).unwrap_err();
        assert_eq!((error.step, error.kind), (2, *kind), "{step:?}");
    }

    let two_pages = [Step::write(OnZero::INFO, &[0]), Step::write(OnOne::INFO, &[0])];
    assert_eq!(measure(Manual::INFO, &two_pages).unwrap_err().kind, NoPageSelect);
    let one = [Step::write(CommandInfo::new(0, 0), &[])];
    assert_eq!(assemble(Indexed::INFO, &one, &mut [0; 8]).unwrap_err().kind, BufferTooSmall);
}

#[test]
fn bytecode_that_is_cut_short_names_the_step() {
    let bytes = sequences::WAKE.as_bytes();
    let step_ends = [2, 7, 27, 33, 35];
    assert_eq!(bytes.len(), 41);
    for len in 0..bytes.len() {
        let error = Sequence::<Demo>::from_bytes(&bytes[..len]).unwrap_err();
        assert_eq!((error.kind, error.step), (Malformed, step_ends.partition_point(|&end| end <= len)), "{len}");
    }
    assert_eq!(Sequence::<Demo>::from_bytes(&[bytes, &[0]].concat()).unwrap_err().kind, Malformed);
}

#[test]
fn bytecode_needs_a_type_that_admits_it() {
    let program = sequences::program(code!(0), 0).as_bytes();
    assert_eq!(Sequence::<Demo, Pins<Reads>, 2>::from_bytes(program).unwrap_err().kind, NeedsNvm);
    assert_eq!(Sequence::<Demo, Nvm<Reads>, 2>::from_bytes(program).unwrap_err().kind, NeedsPins);
    assert_eq!(Sequence::<Demo, Nvm<Pins>, 2>::from_bytes(program).unwrap_err().kind, NeedsReads);
    assert_eq!(Sequence::<Demo, Nvm<Pins<Reads>>, 1>::from_bytes(program).unwrap_err().kind, NeedsArguments);
    assert_eq!(Sequence::<Indexed>::from_bytes(sequences::WAKE.as_bytes()).unwrap_err().kind, OtherChip);
    assert_eq!(Sequence::<Demo>::from_bytes(&[0x20, 0x03]).unwrap_err().kind, NewerFormat);
}

#[test]
fn damaged_bytecode_is_refused_or_runs_without_being_found_malformed() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut bytes = sequences::program(code!(0), 0).as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..bytes.len());
            match rng.u8(..4) {
                0 => _ = bytes.remove(at),
                1 => bytes.insert(at, rng.u8(0xF0..)),
                _ => bytes[at] = rng.u8(..),
            }
        }
        let Ok(sequence) = Sequence::<Demo, Nvm<Pins<Reads>>, 2>::from_bytes(&bytes) else { continue };
        accepted += 1;
        let bus = Recorder::new();
        bus.reply(&[0x80, 0x00]).unwrap();
        let pins = (Pin::RESET.wired_to(bus.pin("reset")), pins::VPP.wired_to(bus.pin("vpp")));
        let mut lcd = Demo::new(bus.transport(), bus.delay()).with_shadow::<256>();
        let result = lcd.run_with_pins(sequence.with_token(NvmToken::burn_permanently()), pins);
        assert_ne!(crate::failure(result), Some(regloom_runtime::ErrorKind::Malformed), "{bytes:02X?}");
    }
    assert!((500..4500).contains(&accepted), "{accepted}");
}
