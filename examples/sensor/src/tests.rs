//! The bytes here are those that the scd4x crate sends and takes.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use regloom_runtime::ErrorKind;
use regloom_sim::Simulator;

use crate::Air;
use crate::scd41::SetSensorAltitude;

#[test]
fn a_bad_crc_is_an_error() {
    let mut bus = Mock::new(&[
        Transaction::write(0x62, vec![0x3F, 0x86]),
        Transaction::write(0x62, vec![0x24, 0x27, 0x07, 0x9E, 0x09]),
        Transaction::write(0x62, vec![0x21, 0xB1]),
        Transaction::write(0x62, vec![0xE4, 0xB8]),
        Transaction::read(0x62, vec![0x80, 0x00, 0xA3]), // A2h would be right
    ]);
    let mut air = Air::start(&mut bus, NoopDelay, 1950).unwrap();
    assert_eq!(air.poll().unwrap_err().kind, ErrorKind::BadCrc);
    bus.done();
}

#[test]
fn the_altitude_cannot_change_during_a_measurement() {
    let chip = Simulator::load("scd41.yaml").unwrap().strict();
    let mut air = Air::start(chip.i2c(0x62).unwrap(), chip.delay(), 0).unwrap();
    let error = air.0.write(SetSensorAltitude::ZEROED).unwrap_err();
    assert!(format!("{error:?}").contains("accepted only when `not measuring`"));
}

#[test]
fn each_measurement_is_read_once() {
    let chip = Simulator::load("scd41.yaml").unwrap().strict();
    let mut air = Air::start(chip.i2c(0x62).unwrap(), chip.delay(), 0).unwrap();
    chip.set("READY", 1).unwrap();
    assert_eq!([(); 2].map(|()| air.poll().unwrap().is_some()), [true, false]);
}

#[test]
fn the_tutorial_quotes_this_package() {
    let files =
        [include_str!("../scd41.yaml"), include_str!("../build.rs"), include_str!("main.rs"), include_str!("tests.rs")];
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let known = words(&(files.concat() + &crate::measure().unwrap()));
    let blocks = include_str!("../../../docs/tutorial.md").split("```").skip(1).step_by(2);
    let quoted: Vec<_> = blocks.filter_map(|block| block.split_once('\n')).collect();
    assert!(quoted.len() > 5);
    for (_, block) in quoted.into_iter().filter(|(language, _)| !["sh", "toml", "console"].contains(language)) {
        assert!(known.contains(&words(block)), "{block}");
    }
}
