//! The example specs, each on the same mock as its oracle. `examples.c` makes the same calls in C.
//!
//! Where the oracle is a C driver, the bytes are those that its source sends.

use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Delay};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Look};
use regloom_runtime::record::Recorder;
use regloom_runtime::transport::{I2cRegisters, SpiRegisters, WithInput};
use regloom_runtime::{ErrorKind, code, sequence};
use regloom_shapes::{bme280, enc28j60, ina226, lis3dh as lis, scd41, sx1262, tmc5160, w5500};

use crate::mock::{Level, on_i2c, on_spi};
use crate::{Outcome, hex};

pub const SX1262: &[&str] =
    &["86 36 40 00 00", "0E 80 68 69 21", "1E 80 00 | 68 69", "0D 07 40 34 44", "12 00 | 00 01"];
/// Semtech's driver sends the 00, which the crate leaves out.
pub const SX1262_REGISTER: &str = "1D 07 40 00 | 34 44";

#[test]
fn sx1262_sends_what_sx126x_does() -> Outcome {
    use sx1262::*;
    on_spi(SX1262, |spi| {
        let (mut radio, mut read) =
            (sx126x::SX126x::new(spi, (Level(true), Level(false), Level(true), Level(false))), [0; 2]);
        radio.set_rf_frequency(sx126x::calc_rf_freq(868e6, 32e6)).unwrap();
        radio.write_buffer(0x80, b"hi!").unwrap();
        radio.read_buffer(0x80, &mut read).unwrap();
        radio.set_sync_word(0x3444).unwrap();
        assert!(radio.get_irq_status().unwrap().tx_done() && read == *b"hi");
    });
    let lines = [SX1262, &[SX1262_REGISTER]].concat();
    macro_rules! job {
        ($new:ident) => {
            on_spi(&lines, |spi| -> Outcome {
                let mut radio =
                    Sx1262::$new(WithInput::new(SpiRegisters::new(spi), inputs::BUSY, Level(false)), NoopDelay);
                let (mut read, mut word) = ([0xEE; 2], [0xEE; 2]);
                run!($new, radio.write(SetRfFrequency::ZEROED.with_frequency_hertz(868_000_000)?))?;
                run!($new, radio.write_with(WriteBuffer::ZEROED.with_offset(0x80), b"hi!"))?;
                run!($new, radio.request_stream(ReadBuffer::ZEROED.with_offset(0x80), &mut read))?;
                run!($new, radio.write_with(WriteRegister::ZEROED.with_address(0x740), &[0x34, 0x44]))?;
                let flags: GetIrqStatus = run!($new, radio.read())?;
                run!($new, radio.request_stream(ReadRegister::ZEROED.with_address(0x740), &mut word))?;
                assert_eq!((read, word, flags.tx_done()), (*b"hi", [0x34, 0x44], true));
                Ok(())
            })?
        };
    }
    job!(new);
    job!(new_async);
    Ok(())
}

#[test]
fn sx1262_waits_for_busy_and_says_when_it_never_falls() {
    use sx1262::*;
    let mut busy = Pin::new(&[State::High, State::High, State::Low].map(Look::get));
    let mut delay = CheckedDelay::new(&[Delay::delay_us(10), Delay::delay_us(10)]);
    on_spi(&["C1"], |spi| {
        Sx1262::new(WithInput::new(SpiRegisters::new(spi), inputs::BUSY, &mut busy), &mut delay).write(SetFs)
    })
    .unwrap();
    busy.done();
    delay.done();

    let clock = Recorder::new();
    let stuck = on_spi(&[], |spi| {
        Sx1262::new(WithInput::new(SpiRegisters::new(spi), inputs::BUSY, Level(true)), clock.delay()).write(SetFs)
    });
    assert_eq!((stuck.unwrap_err().kind, clock.elapsed_us()), (ErrorKind::PinTimeout, 100_000));
    let unwired = on_spi(&[], |spi| Sx1262::new(SpiRegisters::new(spi), NoopDelay).write(SetFs));
    assert_eq!(unwired.unwrap_err().kind, ErrorKind::NoInput);
}

/// The reply is the example of the maker's datasheet: 500 ppm, 25 degC and 37 %.
pub const SCD41: &[&str] =
    &["24 27 07 9E 09", "36 2F 01 E0 B4", "| 80 32 05", "21 B1", "EC 05", "| 01 F4 33 66 67 A2 5E B9 3C"];

#[test]
fn scd41_sends_what_scd4x_does() -> Outcome {
    use scd41::*;
    let waits = || CheckedDelay::new(&[1_000, 400_000, 1_000].map(Delay::delay_us));
    let theirs = on_i2c(0x62, SCD41, |i2c| {
        let mut sensor = scd4x::Scd4x::new(i2c, NoopDelay);
        sensor.set_altitude(1950).unwrap();
        sensor.forced_recalibration(480).unwrap();
        sensor.start_periodic_measurement().unwrap();
        sensor.measurement().unwrap()
    });
    macro_rules! job {
        ($new:ident) => {
            on_i2c(0x62, SCD41, |i2c| -> Outcome {
                let mut delay = waits();
                let mut sensor = Scd41::$new(I2cRegisters::new(i2c, 0x62), &mut delay);
                run!($new, sensor.write(SetSensorAltitude::ZEROED.with_altitude(1950)))?;
                let correction =
                    run!($new, sensor.request(PerformForcedRecalibration::ZEROED.with_target(480)))?.correction();
                run!($new, sensor.write(StartPeriodicMeasurement))?;
                let ours: ReadMeasurement = run!($new, sensor.read())?;
                assert_eq!((correction, ours.co2(), theirs.co2), (0x8032, 500, 500));
                assert!((ours.temperature_celsius_f32() - theirs.temperature).abs() < 1e-3);
                assert!((ours.humidity_percent_f32() - theirs.humidity).abs() < 1e-3);
                delay.done();
                Ok(())
            })?
        };
    }
    job!(new);
    job!(new_async);
    Ok(())
}

#[test]
fn a_bad_crc_and_a_short_reply_are_errors() {
    use scd41::*;
    let good = crate::bytes("01 F4 33 66 67 A2 5E B9 3C");
    for bit in 0..good.len() * 8 {
        let mut bad = good.clone();
        bad[bit / 8] ^= 1 << (bit % 8);
        let read = on_i2c(0x62, &["EC 05", &format!("| {}", hex(&bad))], |i2c| {
            Scd41::new(I2cRegisters::new(i2c, 0x62), NoopDelay).read::<ReadMeasurement>()
        });
        assert_eq!(read.unwrap_err().to_string(), "the reply has a bad CRC");
    }
    let bus = Recorder::new();
    bus.reply(&good[..6]).unwrap();
    assert_eq!(
        Scd41::new(bus.transport(), bus.delay()).read::<ReadMeasurement>().unwrap_err().kind,
        ErrorKind::ShortReply
    );
    assert_eq!(bus.to_string(), "[EC 05]\nwait 1 ms\n[read 01 F4 33 66 67 A2]\n");
}

pub const W5500: &[&str] = &["00 04 2C 00 50", "00 03 28 | 13", "00 39 00 | 04", "12 34 F4 AA BB", "12 34 58 | CC DD"];

#[test]
fn w5500_sends_what_w5500_ll_does() -> Outcome {
    use w5500::*;
    use w5500_ll::{Registers, Sn, SocketStatus};
    on_spi(W5500, |spi| {
        let (mut chip, mut read) = (w5500_ll::eh1::vdm::W5500::new(spi), [0; 2]);
        chip.set_sn_port(Sn::Sn1, 80).unwrap();
        assert_eq!((chip.sn_sr(Sn::Sn1), chip.version()), (Ok(Ok(SocketStatus::Init)), Ok(4)));
        chip.set_sn_tx_buf(Sn::Sn7, 0x1234, &[0xAA, 0xBB]).unwrap();
        chip.sn_rx_buf(Sn::Sn2, 0x1234, &mut read).unwrap();
    });
    on_spi(W5500, |spi| -> Outcome {
        let (mut chip, mut read) = (W5500::new(SpiRegisters::new(spi), NoopDelay), [0; 2]);
        chip.write_at(1, SnPort::ZEROED.with_port(80))?;
        assert_eq!((chip.read_at::<SnSr>(1)?.state(), chip.read::<Versionr>()?.version()), (0x13, 4));
        chip.write_with_at(7, SnTxBuffer::ZEROED.with_offset(0x1234), &[0xAA, 0xBB])?;
        chip.request_stream_at(2, SnRxBuffer::ZEROED.with_offset(0x1234), &mut read)?;
        assert_eq!((read, chip.read_at::<SnSr>(8).unwrap_err().kind), ([0xCC, 0xDD], ErrorKind::OutOfRange));
        Ok(())
    })?;
    // A raw access takes the datasheet's address, and the frame of the command that is there.
    on_spi(&[W5500[0], W5500[3], W5500[2]], |spi| {
        let mut chip = W5500::new(SpiRegisters::new(spi), NoopDelay);
        chip.write_raw_wide(0x05_0004, &[0, 80])?;
        chip.write_raw_wide(0x1E_0000, &[0x12, 0x34, 0xAA, 0xBB])?;
        chip.read_raw(0x39, &mut [0])?;
        assert_eq!(chip.write_raw_wide(0x25_0004, &[0]).unwrap_err().kind, ErrorKind::OutOfRange);
        Ok(())
    })
}

/// RXEN is set throughout. Linux's `enc28j60.c` reads a MAC register with this dummy byte.
pub const ENC28J60: &[&str] =
    &["1F | 04", "5F 05", "58 A1", "19 | 02", "1F | 05", "5F 06", "00 00 | 0D", "7A 01 02", "3A | 03", "FF"];

#[test]
fn enc28j60_keeps_the_receiver_on_as_it_switches_banks() -> Outcome {
    use enc28j60::*;
    on_spi(ENC28J60, |spi| -> Outcome {
        let mut chip = Enc28j60::new(SpiRegisters::new(spi), NoopDelay);
        chip.write(Erxfcon::RESET)?;
        assert_eq!((chip.read::<Epktcnt>()?.packets(), chip.read::<Macon1>()?.0), (2, [0x0D]));
        chip.stream(WriteBuffer)?.write(&[1, 2])?;
        chip.read_stream::<ReadBuffer>(&mut [0])?;
        assert_eq!(chip.write_raw(0x25, &[0]).unwrap_err().kind, ErrorKind::OutOfRange);
        Ok(chip.write(SystemReset)?)
    })?;
    // A sequence does the same, and a write of ECON1 itself is seen to switch.
    on_spi(&[&ENC28J60[..4], &["5F 06", "00 00 | 0D"]].concat(), |spi| {
        let mut chip = Enc28j60::new(SpiRegisters::new(spi), NoopDelay);
        chip.run(sequence![Erxfcon::RESET])?;
        chip.read::<Epktcnt>()?;
        chip.write(Econ1::RESET.with_rxen(true).with_bsel(code!(2)))?;
        Ok(chip.read::<Macon1>().map(drop)?)
    })
}

/// As Trinamic's `tmc5160_readRegister` and `tmc5160_writeRegister`.
pub const TMC5160: &[&str] = &["A1 FF FF FF FE", "21 00 00 00 00", "21 | 00 00 01 00"];

#[test]
fn tmc5160_takes_its_reply_from_the_next_datagram() -> Outcome {
    use tmc5160::*;
    on_spi(TMC5160, |spi| {
        let mut motor = Tmc5160::new(SpiRegisters::new(spi), NoopDelay);
        assert_eq!(motor.last_status::<SpiStatus>(), None);
        motor.write(Xactual::ZEROED.with_xactual(-2))?;
        assert_eq!((motor.read::<Xactual>()?.xactual(), motor.last_status()), (256, Some(SpiStatus([0xA5]))));
        Ok(())
    })
}

pub const LIS3DH: &[&str] = &["A8 | 10 00 F0 FF 00 40", "29 | 7F", "A8 | 01 00 02 00 03 00 04 00 05 00 06 00"];

#[test]
fn lis3dh_reads_a_sample_as_the_crate_does_and_a_fifo_besides() -> Outcome {
    use lis::*;
    use lis3dh::accelerometer::RawAccelerometer;
    /// Takes the crate's set-up, and hands on only the read of a sample.
    struct AfterSetUp(embedded_hal_mock::eh1::i2c::Mock);
    impl embedded_hal::i2c::ErrorType for AfterSetUp {
        type Error = embedded_hal::i2c::ErrorKind;
    }
    impl embedded_hal::i2c::I2c for AfterSetUp {
        fn transaction(
            &mut self,
            device: u8,
            operations: &mut [embedded_hal::i2c::Operation<'_>],
        ) -> Result<(), Self::Error> {
            use embedded_hal::i2c::Operation::{Read, Write};
            match operations {
                [Write(_), Read([identity])] => *identity = 0x33,
                [Write(sent), Read(place)] => self.0.write_read(device, sent, place)?,
                _ => {}
            }
            Ok(())
        }
    }
    let theirs = on_i2c(0x18, &LIS3DH[..1], |i2c| {
        lis3dh::Lis3dh::new_i2c(AfterSetUp(i2c), lis3dh::SlaveAddr::Default).unwrap().accel_raw().unwrap()
    });
    on_i2c(0x18, LIS3DH, |i2c| -> Outcome {
        let mut sensor = Lis3dh::new(I2cRegisters::new(i2c, 0x18), NoopDelay);
        let ours: Out = sensor.read()?;
        assert_eq!(
            ([ours.x(), ours.y(), ours.z()], sensor.read::<OutXH>()?.high()),
            ([theirs.x, theirs.y, theirs.z], 0x7F)
        );
        assert_eq!(Vec::from_iter(sensor.read_fifo::<Fifo>(&mut [0; 12])?.map(Fifo::z)), [3, 6]);
        assert!([7, 198].into_iter().all(|len| sensor.read_fifo::<Fifo>(&mut vec![0; len]).is_err()));
        Ok(())
    })?;
    let whole = format!("A8 | {}", hex(&[0; 192]));
    let count = on_i2c(0x18, &[&whole], |i2c| {
        Lis3dh::new(I2cRegisters::new(i2c, 0x18), NoopDelay).read_fifo::<Fifo>(&mut [0; 192]).map(Iterator::count)
    });
    assert_eq!(count?, 32);
    on_spi(&["E8 | 10 00 F0 FF 00 40"], |spi| Lis3dh::new(SpiRegisters::new(spi), NoopDelay).read::<Out>())?;
    Ok(())
}

/// As Linux's `ina2xx.c`, whose regmap has 8-bit addresses and 16-bit values.
pub const INA226: &[&str] = &["05 0A 00", "02 | 25 80"];

#[test]
fn ina226_has_short_addresses_and_long_words() -> Outcome {
    use ina226::*;
    on_i2c(0x40, INA226, |i2c| {
        let mut monitor = Ina226::new(I2cRegisters::new(i2c, 0x40), NoopDelay);
        monitor.write(Calibration::ZEROED.with_cal(code!(0x0A00)))?;
        assert_eq!(monitor.read::<BusVoltage>()?.voltage_microvolts()?, 12_000_000);
        Ok(())
    })
}

/// As Bosch's `bme280_set_regs`, which puts each byte's address before it.
pub const BME280: &[&str] = &["F4 01 F5 20", "F4 | 01 20"];

#[test]
fn bme280_gives_each_written_byte_its_address() -> Outcome {
    use bme280::*;
    on_i2c(0x76, &[BME280, &[BME280[0], "F4 01 F5 02", "E0 B6"]].concat(), |i2c| -> Outcome {
        let mut sensor = Bme280::new(I2cRegisters::new(i2c, 0x76), NoopDelay);
        sensor.write(Setup([0x01, 0x20]))?;
        let both = sensor.read_adjacent::<(CtrlMeas, Config)>()?;
        sensor.write_adjacent(both)?;
        sensor.write_raw(0xF4, &[0x01, 0x02])?;
        Ok(sensor.write(Reset)?)
    })?;
    on_spi(&["74 01 75 20", "F4 | 01 20"], |spi| {
        let mut sensor = Bme280::new(SpiRegisters::new(spi), NoopDelay);
        sensor.write(Setup([0x01, 0x20]))?;
        Ok(sensor.read::<Setup>().map(drop)?)
    })
}
