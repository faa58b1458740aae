//! Runs in a project that depends on the crates of `tests/specs`. The expected bytes are worked out from the layouts.

#![cfg(test)]

use basic::runtime::record::Recorder;
use basic::runtime::{ErrorKind, NvmToken, RangeError, ReservedCode, RuleError, code};

#[test]
fn fixed_bits_are_set_and_dont_care_bits_follow_the_reset() {
    assert_eq!(basic::Madctl::ZEROED.with_bgr(true).with_ss(code!(2)).0, [0b0100_1110]);
    assert_eq!(basic::Caset::ZEROED.with_sc(0x01DF).0, [0x01, 0xDF]);
    assert_eq!(format!("{:?}", basic::Madctl([0x49])), "Madctl { bgr: true, ss: 1 }");
}

#[test]
fn a_reserved_code_survives_a_modify() {
    use enums::{Colmod, ColmodBgr, Depth};

    assert_eq!(Colmod([0x04]).dbi(), Ok(Depth::Bits24));
    assert_eq!(Colmod([0x04]).with_dbi(Depth::Bits24).0, [0x07]);
    assert_eq!(Colmod([0x01]).dbi(), Err(ReservedCode(1)));
    let bus = Recorder::new();
    bus.reply(&[0x01]).unwrap();
    enums::Enums::new(bus.transport(), bus.delay()).modify(|r: Colmod| r.with_bgr(ColmodBgr::Bgr)).unwrap();
    assert_eq!(bus.to_string(), "read 3A: 01\n3A 81\n");
}

#[test]
fn a_range_limits_an_enum_and_allows_unnamed_codes() {
    use enums::{Colmod, Depth};

    assert_eq!(Colmod::ZEROED.with_dpi(Depth::Bits18), Ok(Colmod([0x60])));
    assert_eq!(Colmod::ZEROED.with_dpi(Depth::Bits24), Err(RangeError));
    assert_eq!(Colmod([0x60]).with_dpi_raw(code!(0)).dpi_raw(), 0);
}

#[test]
fn units_convert_both_ways_and_refuse_what_no_legal_code_has() {
    let power = units::Power::ZEROED;
    for (microvolts, code) in [(0, 0x00), (300_000, 0x01), (312_500, 0x02), (3_287_500, 0xF0)] {
        assert_eq!(power.with_vgsp_microvolts(microvolts).unwrap().0, [code, 0]);
        assert_eq!(units::Power([code, 0]).vgsp_microvolts(), Ok(microvolts));
    }
    for microvolts in [-1, 287_500, 300_001, 3_300_000, i64::MIN, i64::MAX] {
        assert_eq!(power.with_vgsp_microvolts(microvolts), Err(RangeError));
    }
    assert_eq!(units::Power([0xF1, 0]).vgsp_microvolts(), Err(ReservedCode(0xF1)));
    let cold = power.with_trim_millicelsius(-1500).unwrap();
    assert_eq!((cold.0, cold.trim(), cold.trim_millicelsius()), ([0, 0b101], -3, Ok(-1500)));
    let gaps: Vec<u8> = (0..16).filter_map(|gap| Some(power.with_gap(gap.try_into().ok()?).gap())).collect();
    assert_eq!(gaps, [0, 2, 8, 9, 10, 11, 12, 13, 14]);
}

#[test]
fn rules_agree_with_the_same_written_in_rust() {
    for bytes in (0..=u16::MAX).map(u16::to_be_bytes) {
        let (fp, bp) = (i32::from(bytes[0] >> 4), i32::from(bytes[0] & 15));
        let (slow, skew) = (bytes[1] >= 0x80, i32::from((bytes[1] << 4) as i8 >> 4));
        let limit = fp.max(2) * if bp % 2 == 1 { 2 } else { 1 } - (bp - fp);
        let legal = fp + bp <= 16 && (!slow || skew.abs() < limit || fp == 0);
        assert_eq!(rules::Porch(bytes).encode().is_ok(), legal, "{bytes:02X?}");
    }
    assert_eq!(rules::Porch([0x98, 0]).encode(), Err(RuleError("FP + BP <= 16")));
}

#[test]
fn arrays_refuse_an_index_past_their_end() {
    let lut = arrays::Lut::ZEROED.with_red(2, 0xAB).unwrap().with_blue(1, code!(63)).unwrap();
    assert_eq!(lut.0, [0, 0, 0, 0x3F, 0xAB, 0]);
    assert_eq!((lut.blue(1), lut.blue(3), lut.with_red(usize::MAX, 0)), (Ok(63), Err(RangeError), Err(RangeError)));
    let bus = Recorder::new();
    let mut chip = arrays::Arrays::new(bus.transport(), bus.delay());
    chip.write_at(3, arrays::Level([7])).unwrap();
    assert_eq!(chip.write_at(4, arrays::Level([7])).unwrap_err().kind, ErrorKind::OutOfRange);
    assert_eq!(bus.to_string(), "16 07\n");
}

#[test]
fn a_panels_sequence_sends_what_the_device_would() {
    let (direct, sequence) = (Recorder::new(), Recorder::new());
    pages::Pages::new(direct.transport(), direct.delay()).write_at(130, pages::Level([0x40])).unwrap();
    assert_eq!(direct.to_string(), "FF 98 00\nE1 93\nFF 98 06\n02 40\n");
    glass::chip::Pages::new(sequence.transport(), sequence.delay()).run(glass::INIT).unwrap();
    assert_eq!(sequence.to_string(), format!("{direct}FF 98 00\n11\nwait 120 ms\n"));
    assert_eq!((glass::VIDEO_MODE.pixel_clock_hz, glass::VIDEO_MODE.vertical.back_porch), (953 * 1332 * 60, 30));
}

#[test]
fn a_value_keeps_its_neighbours() {
    let bus = Recorder::new();
    bus.reply(&[0x80, 0x10]).unwrap();
    let vcom = values::Vcom::from_millivolts(-4008).unwrap();
    values::Values::new(bus.transport(), bus.delay()).write(vcom).unwrap();
    assert_eq!(vcom.code(), 0x14D);
    assert!(bus.to_string().ends_with("\n52 81\n53 4D\n"), "{bus}");
}

#[test]
fn a_sensor_has_little_endian_values_and_flags_that_modify_leaves() {
    assert_eq!(sensor::Out([0xE5, 0xFF]).x(), -2);
    let bus = Recorder::new();
    bus.reply(&[0x02]).unwrap();
    sensor::Sensor::new(bus.transport(), bus.delay()).modify(|r: sensor::Flags| r.with_enable(true)).unwrap();
    assert_eq!(bus.to_string(), "read 30: 02\n30 01\n");
}

#[test]
fn a_field_crosses_the_bytes_of_a_word() {
    assert_eq!(words::Entry::RESET.gain(), 3);
    assert_eq!(words::Entry::RESET.with_gain(code!(0b10_0001)).0, [0x12, 0x10]);
}

#[test]
fn sequences_take_pins_arguments_and_the_token() {
    use flows::{pins, sequences};

    let bus = Recorder::new();
    let mut chip = flows::Flows::new(bus.transport(), bus.delay());
    chip.run_with_pins(sequences::WAKE, pins::RESET.wired_to(bus.pin("reset"))).unwrap();
    assert_eq!(bus.to_string(), "reset low\nwait 10 us\nreset high\nwait 120 ms\n11\nwait 5 ms\n");
    bus.clear();
    bus.reply(&[0x00]).unwrap();
    let program = sequences::program(code!(0x15)).with_token(NvmToken::burn_permanently());
    chip.run_with_pins(program, pins::VPP.wired_to(bus.pin("vpp"))).unwrap();
    assert_eq!(bus.to_string(), "vpp high\nD0 15\nread D2: 00\nvpp low\n");
}

#[test]
fn arguments_are_checked_before_anything_is_sent() {
    for [start, end, trim] in (0..1 << 11).map(|bits: u32| [bits >> 8, bits >> 4 & 15, bits & 15]) {
        let bus = Recorder::new();
        let adjust =
            checks::sequences::adjust(start.try_into().unwrap(), end.try_into().unwrap(), trim.try_into().unwrap());
        let result = checks::Checks::new(bus.transport(), bus.delay()).run(adjust).map_err(|error| error.kind);
        let expected = match trim {
            6..14 => (Err(ErrorKind::OutOfRange), String::new()),
            _ if start > end => (Err(ErrorKind::BrokenRule), String::new()),
            _ => (Ok(()), format!("11 0{trim:X}\n10 {:X}{end:X}\n", 8 + start)),
        };
        assert_eq!((result, bus.to_string()), expected);
    }
}

#[test]
fn a_value_keeps_the_rules_of_its_commands() {
    let bus = Recorder::new();
    let mut chip = checks::Checks::new(bus.transport(), bus.delay());
    assert_eq!(chip.write(checks::Limit::new(code!(0x300))).unwrap_err().kind, ErrorKind::BrokenRule);
    chip.write(checks::Limit::new(code!(0x2FF))).unwrap();

    // The rule depends on a neighbour, which is read first.
    bus.reply(&[0x00, 0x80]).unwrap();
    assert_eq!(chip.write(checks::Gain::new(code!(0x101))).unwrap_err().kind, ErrorKind::BrokenRule);
    chip.write(checks::Gain::new(code!(0x101))).unwrap();
    assert_eq!(bus.to_string(), "23 FF\n22 02\nread 20: 00\nread 20: 80\n21 01\n20 81\n");
}

#[test]
fn fields_of_64_bits_lose_nothing() {
    use wide::*;

    assert_eq!(Swapped::ZEROED.with_v(0x0102_0304_0506_0708).0, [5, 6, 7, 8, 1, 2, 3, 4]);
    assert_eq!(Signed::ZEROED.with_v(i64::MIN).v(), i64::MIN);
    assert_eq!(HighRange::ZEROED.with_v(1 << 63).map(HighRange::v), Ok(1 << 63));
    assert_eq!(HighRange::ZEROED.with_v(u64::MAX), Err(RangeError));
    assert_eq!(Named([0xFF; 8]).v(), Ok(NamedV::Top));
    assert_eq!(Scaled::ZEROED.with_v_volts(4).map(Scaled::v), Ok((1 << 63) + 1));
    assert_eq!(Scaled((u64::MAX / 2).to_be_bytes()).v_volts(), Ok(2));
}

#[test]
fn awkward_names_get_an_underscore() {
    use device::{_3dEn, Device_, Result_, Self_};

    assert_eq!(Device_::ZEROED.with_type(true).with_3d_en(true).0, [0x80, 0x40, 0, 0, 0]);
    assert!(Device_([0x10; 5]).new() && Device_([0x10; 5]).encode_() && !Device_([0; 5]).type_());
    assert_eq!(Self_::ZEROED.with_self(Result_::Minus5v).0, [0b101_00000]);
    let bus = Recorder::new();
    device::Device::new(bus.transport(), bus.delay()).write(_3dEn).unwrap();
    assert_eq!(bus.to_string(), "08\nwait 1 ms\n");
}

#[test]
fn a_command_is_a_plain_value_and_a_users_own_type_can_be_one_too() {
    use basic::Madctl;
    use basic::runtime::{Command, access, info::CommandInfo};

    #[derive(Clone, Copy)]
    struct Wrapped<V>(V);

    impl<V: Command> Command for Wrapped<V> {
        type Chip = V::Chip;
        type Access = access::WriteOnly;
        type Bytes = V::Bytes;
        const INFO: CommandInfo<'static> = V::INFO;

        fn encode(self) -> Result<V::Bytes, RuleError> {
            self.0.encode()
        }

        fn decode(bytes: V::Bytes) -> Self {
            Self(V::decode(bytes))
        }
    }

    fn same<T: Copy + Eq>(a: T, b: T) -> bool {
        a == b
    }

    let bytes: <Madctl as Command>::Bytes = [0x49];
    let Madctl([byte]) = Madctl::decode(bytes);
    assert!(same(Madctl([byte]), Madctl([0x49])));
    assert!(!matches!(Madctl(bytes), Madctl::RESET));
    let bus = Recorder::new();
    basic::Basic::new(bus.transport(), bus.delay()).write(Wrapped(Madctl(bytes))).unwrap();
    assert_eq!(bus.to_string(), "36 49\n");
}

/// The frequencies are Semtech's, and the temperature of 6667h is in Sensirion's datasheet.
#[test]
fn fractional_units_round_to_the_nearest() {
    use fractions::{Measure, MeasureMode, Tune};

    assert_eq!(Tune::ZEROED.with_frequency_hertz(868_000_000).unwrap().0, [0x36, 0x40, 0x00, 0x00]);
    assert_eq!(Tune::ZEROED.with_frequency_nearest_hertz(868_100_000).unwrap().frequency(), 0x3641_999A);
    assert_eq!(Tune::ZEROED.with_frequency_hertz_f32(915e6).unwrap().frequency(), 0x3930_0000);
    assert_eq!(Tune([0xFF; 4]).get_frequency_hertz(), 4_095_999_999);
    assert_eq!(Tune::ZEROED.with_frequency_nearest_hertz(4_096_000_000), Err(RangeError));

    let measure = Measure([0x66, 0x67, 0b0111]);
    assert_eq!((measure.get_temperature_millicelsius(), measure.get_mode()), (25_003, MeasureMode::Periodic));
    assert!((measure.temperature_celsius_f32() - 25.002_67).abs() < 1e-5);
    assert_eq!(measure.with_temperature_millicelsius(25_001), Err(RangeError));
    assert_eq!(measure.with_temperature_nearest_millicelsius(25_001).unwrap().temperature(), 0x6666);
    assert_eq!(measure.with_temperature_celsius_f32(130.0).unwrap().temperature(), 0xFFFF);
    for beyond in [130.01, -45.01, f32::NAN, f32::INFINITY] {
        assert_eq!(measure.with_temperature_celsius_f32(beyond), Err(RangeError));
    }
    assert_eq!(measure.rate_millihertz(), Ok(8_571));
    assert_eq!(Measure([0, 0, 0b0010]).rate_hertz_f32(), Err(ReservedCode(1)));
    assert_eq!(measure.with_rate_nearest_millihertz(3_000).unwrap().rate(), 0);
    assert_eq!(measure.with_rate_hertz_f32(3.1).unwrap().rate(), 5);
}

#[test]
fn whole_units_have_nearest_codes_and_floats() {
    let power = units::Power::ZEROED;
    assert_eq!(power.with_vgsp_nearest_microvolts(3_007_000).unwrap().vgsp(), 218);
    assert_eq!(power.with_vgsp_nearest_microvolts(306_250).unwrap().vgsp(), 1);
    assert_eq!(power.with_vgsp_nearest_microvolts(3_300_000), Err(RangeError));
    assert_eq!(power.with_vgsp_volts_f32(0.1).unwrap().vgsp(), 0);
    assert_eq!(power.with_trim_celsius_f32(-1.3).unwrap().get_trim_millicelsius(), -1_500);
    assert_eq!(power.with_trim(code!(-3)).trim_celsius_f32(), -1.5);
}

#[test]
fn bits_that_act_are_not_written_back() {
    use access::{Access, Control, Level, Trim};

    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay());
    bus.reply(&[0x80, 0xE1]).unwrap();
    chip.modify(|control: Control| control.with_en(true)).unwrap();
    chip.write(Level::new(code!(0x105))).unwrap();
    chip.run(access::sequences::START).unwrap();
    assert_eq!(bus.to_string(), "read 10: 80\n10 01\nread 10: E1\n10 23\n11 05\n10 81\n10 03\n11 01\n21 03\n");

    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay()).with_shadow::<64>();
    chip.write(Trim::ZEROED.with_code(code!(5))).unwrap();
    bus.reply(&[0xFA]).unwrap();
    assert!(chip.read::<Trim>().unwrap().done());
    chip.modify(|trim: Trim| trim).unwrap();
    chip.write_raw(0x10, &[0xC1, 0xFF]).unwrap();
    chip.write_at(1, access::Limit([0x83])).unwrap();
    chip.replay().unwrap();
    assert_eq!(bus.to_string(), "12 50\nread 12: FA\n12 52\n10 C1 FF\n21 83\n12 52\n10 01 FF\n21 03\n");
}

#[test]
fn a_change_that_fails_writes_nothing() {
    use access::{Access, Limit, Trim};

    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay()).with_shadow::<64>();
    chip.try_modify(|trim: Trim| trim.with_gain_millivolts(30)).unwrap();
    chip.try_modify(|trim: Trim| Ok(trim.with_gain_millivolts(trim.gain_millivolts()? + 10)?.with_code(code!(1)))).unwrap();
    assert_eq!(chip.try_modify(|trim: Trim| trim.with_gain_millivolts(35)).unwrap_err().kind, ErrorKind::OutOfRange);
    chip.write_at(1, Limit::ZEROED).unwrap();
    chip.try_modify_at(1, |limit: Limit| Ok(limit.with_most(7.try_into()?))).unwrap();
    assert!(chip.try_modify_at(1, |limit: Limit| Ok(limit.with_most(8.try_into()?))).is_err());
    chip.write(access::Reset).unwrap();
    assert_eq!(bus.to_string(), "12 03\n12 14\n21 00\n21 07\n14 B6\n");
}

#[test]
fn adjacent_registers_take_one_transfer() {
    use access::{Access, Control, LevelLow, Trim};

    let bus = Recorder::new();
    let mut chip = Access::new(bus.transport(), bus.delay()).with_shadow::<64>();
    chip.write_adjacent((LevelLow([0x12]), Trim([0x34]))).unwrap();
    bus.reply(&[0x81, 0x56, 0x07]).unwrap();
    assert_eq!(chip.read_adjacent(), Ok((Control([0x81]), LevelLow([0x56]), Trim([0x07]))));
    chip.modify(|trim: Trim| trim).unwrap();
    assert_eq!(bus.to_string(), "11 12 34\nread 10: 81 56 07\n12 37\n");
}

#[test]
fn wide_rows_go_out_in_their_byte_order() {
    use little::{Cipher, Limit, Little, Sample};

    assert_eq!((Limit::RESET.0, Limit::RESET.limit()), ([0x45, 0x23], 0x345));
    assert_eq!(Limit::ZEROED.with_en(true).with_limit(code!(0xABC)).0, [0xBC, 0xAA]);
    assert_eq!(Sample::ZEROED.with_total(code!(0x010203)).with_peak(0x0405).0, [0, 3, 2, 1, 5, 4]);
    assert_eq!(Cipher::RESET.key(), core::array::from_fn::<u8, 16, _>(|at| at as u8));
    assert_eq!(Cipher::RESET.with_key([7; 16]).0[..6], [0x80, 0, 0, 1, 7, 7]);
    let bus = Recorder::new();
    Little::new(bus.transport(), bus.delay()).run(little::sequences::START).unwrap();
    assert_eq!(bus.to_string(), "10 45 A3\n12 01 0C 0B 0A\n12 09 04 03 02\n20 09 08 07 06 05 04 03 02 01\n");
}

#[test]
fn the_async_device_has_the_same_methods() {
    use std::task::{Context, Poll, Waker};

    use access::{Access, Control, LevelLow};

    let bus = Recorder::new();
    let mut chip = Access::new_async(bus.transport(), bus.delay());
    bus.reply(&[0x80, 0x01, 0x02]).unwrap();
    let job = std::pin::pin!(async {
        chip.try_modify(|control: Control| Ok(control.with_en(true))).await?;
        let both = chip.read_adjacent::<(Control, LevelLow)>().await?;
        chip.write_adjacent(both).await?;
        chip.write(access::Reset).await
    });
    assert_eq!(job.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(Ok(())));
    assert_eq!(bus.to_string(), "read 10: 80\n10 01\nread 10: 01 02\n10 01 02\n14 B6\n");
}
