//! The other shapes that people have reported. `examples.c` makes the same calls in C.

use embedded_hal_mock::eh1::delay::NoopDelay;
use regloom_runtime::transport::{I2cRegisters, SpiRegisters};
use regloom_runtime::{ErrorKind, code};
use regloom_shapes::{gauge, mcp23s17, odd, shifted};

use crate::Outcome;
use crate::mock::{on_i2c, on_spi};

pub const MCP23S17: &[&str] = &["4A 12 55", "4B 01 | F0"];

#[test]
fn an_opcode_with_strap_bits_leads_on_spi_only() -> Outcome {
    use mcp23s17::*;
    on_spi(MCP23S17, |spi| {
        let mut port = Mcp23s17::new(SpiRegisters::new(spi).with_device(5), NoopDelay);
        port.write(Gpioa([0x55])).and_then(|()| port.read::<Iodirb>())
    })?;
    on_i2c(0x25, &["12 55", "01 | F0"], |i2c| {
        let mut port = Mcp23s17::new(I2cRegisters::new(i2c, 0x25), NoopDelay);
        port.write(Gpioa([0x55])).and_then(|()| port.read::<Iodirb>())
    })?;
    let too_high = on_spi(&[], |spi| Mcp23s17::new(SpiRegisters::new(spi).with_device(8), NoopDelay).write(Gpioa([0])));
    assert_eq!(too_high.unwrap_err().kind, ErrorKind::OutOfRange);
    Ok(())
}

pub const SHIFTED: &[&str] = &["42 12 34", "42 | 12 34"];

#[test]
fn an_address_is_shifted_or_sent_low_byte_first() -> Outcome {
    use shifted::*;
    on_i2c(0x0C, SHIFTED, |i2c| {
        let mut chip = Shifted::new(I2cRegisters::new(i2c, 0x0C), NoopDelay);
        chip.write(Gain::ZEROED.with_gain(0x1234)).and_then(|()| chip.read::<Gain>())
    })?;
    Ok(on_spi(&["02 21 00 12 34"], |spi| {
        Shifted::new(SpiRegisters::new(spi), NoopDelay).write(Gain::ZEROED.with_gain(0x1234))
    })?)
}

/// Each CRC is SMBus's, of 16h, the bytes, and for the read 17h before the reply.
pub const GAUGE: &[&str] = &["44 02 21 00 D7", "44 02 00 0F 41", "09 | 10 2E F6"];

#[test]
fn addresses_have_32_bits_and_words_are_little_endian() -> Outcome {
    use gauge::*;
    on_i2c(0x0B, GAUGE, |i2c| {
        let mut gauge = Gauge::new(I2cRegisters::new(i2c, 0x0B), NoopDelay);
        gauge.write(Gauging)?;
        gauge.write(RomMode)?;
        assert_eq!(gauge.read::<Voltage>()?.millivolts(), 0x2E10);
        Ok(())
    })
}

pub const ODD: &[&str] = &["02 43", "0A 07", "14 | 09", "20 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F"];

#[test]
fn odd_registers_keep_their_meaning() -> Outcome {
    use odd::*;
    on_i2c(0x10, &[ODD, &["01 | 80", "01 01"]].concat(), |i2c| {
        let mut chip = Odd::new(I2cRegisters::new(i2c, 0x10), NoopDelay);
        chip.write(AsCounter::ZEROED.with_edge(true).with_limit(code!(3)))?;
        chip.write_at(2, Channel([7]))?;
        assert_eq!(chip.read_at::<Channel>(1)?.level(), 9);
        chip.write(Cipher::ZEROED.with_key(std::array::from_fn(|at| at as u8)))?;
        Ok(chip.modify(|control: Control| control.with_en(true))?)
    })
}
