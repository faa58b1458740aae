//! The bundled chips' crates against their datasheets, byte for byte.

use regloom_runtime::record::Recorder;
use regloom_runtime::{ErrorKind, RangeError, ReservedCode, Sequence, code, sequence};

#[test]
fn ili9881c_vcom1_is_minus_12_millivolts_a_step_from_010h_to_14dh() {
    use ili9881c::Vcom1;

    assert_eq!(Vcom1::new(code!(0x07B)).millivolts(), Ok(-1488));
    for code in 0x010..=0x14D_u16 {
        assert_eq!(Vcom1::from_millivolts(-12 * (i64::from(code) + 1)).unwrap().0, code.to_be_bytes());
    }
    assert_eq!(0x00F.try_into().map(Vcom1::new), Err(RangeError));
    assert_eq!(Vcom1([0x00, 0x0F]).millivolts(), Err(ReservedCode(0x00F)));
    for millivolts in [-192, -1489, -4020] {
        assert_eq!(Vcom1::from_millivolts(millivolts), Err(RangeError));
    }
}

#[test]
fn ili9881c_gamma_entries_run_on_into_the_next_page() {
    let bus = Recorder::new();
    let mut lcd = ili9881c::Ili9881c::new(bus.transport(), bus.delay());
    lcd.write_at(127, ili9881c::RedGamma([0x12])).unwrap();
    lcd.write_at(128, ili9881c::RedGamma([0x34])).unwrap();
    assert_eq!(bus.to_string(), "FF 98 81 05\n7F 12\nFF 98 81 06\n00 34\n");
}

#[test]
fn ili9881c_stays_asleep_for_120_ms() {
    use ili9881c::{Ili9881c, Slpin, Slpout};

    const NAP: Sequence<Ili9881c> = sequence![Slpin, Slpout];
    let bus = Recorder::new();
    Ili9881c::new(bus.transport(), bus.delay()).run(NAP).unwrap();
    assert!(bus.to_string().ends_with("10\nwait 120 ms\n11\nwait 5 ms\n"), "{bus}");
}

#[test]
fn ili9806h_vrh1_is_3_volts_and_12_5_millivolts_a_step_behind_the_key() {
    use ili9806h::{Ili9806h, Pwctrl2};

    assert_eq!(Pwctrl2::RESET.vrh1_microvolts(), Ok(4_500_000));
    let power = Pwctrl2::RESET.with_vrh1_microvolts(3_000_000 + 12_500 * 0x21).unwrap();
    let bus = Recorder::new();
    Ili9806h::new(bus.transport(), bus.delay()).write(power).unwrap();
    assert_eq!(bus.to_string(), "FF FF 98 26\nC1 15 21 78 00 00 5A 08 04\n");
    assert_eq!(power.with_vrh1_microvolts(2_987_500), Err(RangeError));
}

#[test]
fn ili9221_refuses_porches_of_more_than_16_lines() {
    let porches = ili9221::DisplayControl2::ZEROED.with_fp(code!(8));
    let bus = Recorder::new();
    let mut lcd = ili9221::Ili9221::new(bus.transport(), bus.delay());
    lcd.write(porches.with_bp(code!(8))).unwrap();
    assert_eq!(lcd.write(porches.with_bp(code!(9))).unwrap_err().kind, ErrorKind::BrokenRule);
    assert_eq!(bus.to_string(), "0008 0808\n");
}

#[test]
fn jd9365d_idle_mode_is_39h_on_page_0() {
    let bus = Recorder::new();
    jd9365d::Jd9365d::new(bus.transport(), bus.delay()).write(jd9365d::Idmon).unwrap();
    assert_eq!(bus.to_string(), "E0 00\n39\n");
}

#[test]
fn jd9365d_keeps_36h_over_a_software_reset() {
    use regloom_spec::model::{ResetKind, ResetValue};

    let chip = regloom_spec::Chip::load("jd9365d").unwrap();
    let madctl = &chip[chip.elements_at(Some(0), 0x36)[0].command];
    assert_eq!(madctl.rows[0].reset(ResetKind::Software), ResetValue::Kept);
    assert_eq!(jd9365d::Madctl::RESET.0, [0x00]);
}

#[test]
fn ili9221_rails_are_multiples_of_vci_while_compiling() {
    use ili9221::{PowerControl1, PowerControl2, PowerControl3, formulas};
    use ili9221_176x220::supplies::VCI;

    // BT = 4 is +5 and -4 times VCI1, and VC = 1 makes that 0.92 of Vci.
    const VGL: Option<f64> = formulas::vgl(VCI, PowerControl1([0x04, 0]), PowerControl2([0, 1]));
    assert!((VGL.unwrap() + 4.0 * 0.92 * 2.8).abs() < 1e-9);
    let vgam1out = |vrh| formulas::vgam1out(2.5, PowerControl2([0, 0]), PowerControl3([0, vrh]));
    assert!((vgam1out(11).unwrap() - 2.475 * 2.5).abs() < 1e-9);
    assert_eq!(vgam1out(7), None);
}
