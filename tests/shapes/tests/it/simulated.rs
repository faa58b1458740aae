//! The simulated chip behind each shape: it takes the right bytes, and says what is wrong with others.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use regloom_runtime::ErrorKind;
use regloom_runtime::transport::{I2cRegisters, SpiRegisters, WithInput};
use regloom_shapes::{bme280, enc28j60, lis3dh, mcp23s17, sx1262, tmc5160, w5500};
use regloom_sim::{Op, Simulator};

use crate::{Outcome, bytes, spec};

fn chip(name: &str) -> Simulator {
    Simulator::load(spec(name)).unwrap().strict()
}

#[test]
fn a_transport_without_wires_carries_the_frames_and_the_pin() -> Outcome {
    use sx1262::*;
    let sim = chip("sx1262");
    let mut radio = Sx1262::new(sim.transport(), sim.delay());
    sim.hold_input("BUSY", Duration::from_micros(95))?;
    radio.write_with(WriteBuffer::ZEROED.with_offset(0x80), b"hi!")?;
    radio.request_stream(ReadBuffer::ZEROED.with_offset(0x7F), &mut [0; 2])?;
    assert_eq!((sim.get("WRITE_BUFFER.OFFSET")?, sim.get("READ_BUFFER.OFFSET")?), (Some(0x80), Some(0x7F)));
    assert!(matches!(sim.timeline()[1].op, Op::Write { address: 0x0E, streamed: 3, .. }));
    assert_eq!(sim.elapsed(), Duration::from_micros(100));

    sim.hold_input("BUSY", Duration::MAX)?;
    let mut wired =
        Sx1262::new(WithInput::new(SpiRegisters::new(sim.spi()?), inputs::BUSY, sim.input("BUSY")?), sim.delay());
    assert!(matches!(wired.write(SetFs).unwrap_err().kind, ErrorKind::PinTimeout));
    assert!(sim.spi()?.write(&[0xC1]).unwrap_err().to_string().contains("a transfer begins before BUSY is low"));
    Ok(())
}

#[test]
fn blocks_banks_views_and_fifos_hold_what_they_are_given() -> Outcome {
    let sim = chip("w5500");
    w5500::W5500::new(SpiRegisters::new(sim.spi()?), sim.delay()).write_at(3, w5500::SnPort::ZEROED.with_port(443))?;
    assert_eq!((sim.get("SN_PORT_3.PORT")?, sim.get("SN_PORT_2.PORT")?), (Some(443), Some(0)));

    let sim = chip("enc28j60");
    let mut ethernet = enc28j60::Enc28j60::new(SpiRegisters::new(sim.spi()?), sim.delay());
    ethernet.write(enc28j60::Econ1::RESET.with_rxen(true))?;
    ethernet.write(enc28j60::Macon1([0x0D]))?;
    assert_eq!((ethernet.read::<enc28j60::Macon1>()?.0, sim.page(), sim.get("RXEN")?), ([0x0D], Some(2), Some(1)));

    let sim = chip("tmc5160");
    let mut motor = tmc5160::Tmc5160::new(sim.transport(), sim.delay());
    sim.set("XACTUAL.XACTUAL", -7)?;
    sim.set("STALLED", 1)?;
    assert_eq!(motor.read::<tmc5160::Xactual>()?.xactual(), -7);
    assert!(motor.last_status::<tmc5160::SpiStatus>().is_some_and(|status| status.stalled()));

    let sim = chip("lis3dh");
    let mut sensor = lis3dh::Lis3dh::new(I2cRegisters::new(sim.i2c(0x18)?, 0x18), sim.delay());
    [1, 2].into_iter().try_for_each(|z| sim.push_entry("FIFO", &[0, 9, 0, 0, z, 0]))?;
    assert_eq!(Vec::from_iter(sensor.read_fifo::<lis3dh::Fifo>(&mut [0; 12])?.map(|it| it.z())), [1, 2]);
    assert_eq!((sensor.read::<lis3dh::OutXH>()?.high(), sim.get("OUT_Z_L.LOW")?), (9, Some(2)));

    let sim = chip("bme280");
    sim.spi()?.write(&bytes("75 20 74 01"))?;
    assert_eq!(bme280::Bme280::new(sim.transport(), sim.delay()).read::<bme280::Setup>()?.0, [0x01, 0x20]);

    let sim = chip("mcp23s17");
    let write = |strap| {
        mcp23s17::Mcp23s17::new(SpiRegisters::new(sim.spi_strapped_to(5).unwrap()).with_device(strap), sim.delay())
            .write(mcp23s17::Gpioa([1]))
    };
    assert!(write(5).is_ok() && write(4).is_err());
    Ok(())
}

#[test]
fn traffic_that_breaks_a_frame_is_a_finding() -> Outcome {
    let on_i2c = |job: fn(&mut regloom_sim::wire::SimI2c, &Simulator) -> Result<(), regloom_sim::Error>| {
        let sim = chip("scd41");
        job(&mut sim.i2c(0x62).unwrap(), &sim).and_then(|()| sim.check()).unwrap_err().to_string()
    };
    let on_spi = |name: &str, sent: &str| {
        let sim = chip(name);
        sim.spi().unwrap().transfer_in_place(&mut bytes(sent)).and_then(|()| sim.check()).unwrap_err().to_string()
    };
    for (found, wanted) in [
        (on_i2c(|bus, _| bus.write(0x62, &bytes("24 27 07 9E 08"))), "has a bad CRC"),
        (on_i2c(|bus, _| bus.write(0x62, &bytes("24 27 07 9E"))), "fits none of the chip's frames"),
        (on_i2c(|bus, _| bus.write_read(0x62, &bytes("EC 05"), &mut [0; 9])), "fits none of the chip's frames"),
        (
            on_i2c(|bus, _| bus.write(0x62, &bytes("EC 05")).and_then(|()| bus.read(0x62, &mut [0; 9]))),
            "which needs 1 ms",
        ),
        (
            on_i2c(|bus, sim| {
                bus.write(0x62, &bytes("EC 05"))
                    .map(|()| sim.delay().delay_ms(1))
                    .and_then(|()| bus.read(0x62, &mut [0; 8]))
            }),
            "ends before its reply does",
        ),
        (on_spi("tmc5160", "21 00 00 00 00"), "a read is left unfinished"),
        (on_spi("w5500", "00 03"), "fits none of the chip's frames"),
        (on_spi("bme280", "74 01 02"), "fits none of the chip's frames"),
    ] {
        assert!(found.contains(wanted), "{found}");
    }
    Ok(())
}
