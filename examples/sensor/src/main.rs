//! The tutorial's program: a driver for the SCD41, run against its simulated chip.

include!(concat!(env!("OUT_DIR"), "/scd41.rs"));

#[cfg(test)]
mod tests;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use regloom_runtime::transport::I2cRegisters;
use regloom_runtime::{Device, Error};
use regloom_sim::Simulator;
use scd41::{GetDataReadyStatus, ReadMeasurement, Scd41, sequences};

struct Air<I, D>(Device<Scd41, I2cRegisters<I>, D>);

impl<I: I2c, D: DelayNs> Air<I, D> {
    fn start(i2c: I, delay: D, metres: u16) -> Result<Self, Error<I::Error>> {
        let mut sensor = Scd41::new(I2cRegisters::new(i2c, 0x62), delay);
        sensor.run(sequences::start(metres))?;
        Ok(Self(sensor))
    }

    fn poll(&mut self) -> Result<Option<ReadMeasurement>, Error<I::Error>> {
        let status: GetDataReadyStatus = self.0.read()?;
        if status.ready() == 0 { Ok(None) } else { self.0.read().map(Some) }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    print!("{}", measure()?);
    Ok(())
}

fn measure() -> Result<String, Box<dyn std::error::Error>> {
    // In firmware, the I2C bus and the delay come from the HAL.
    let chip = Simulator::load(concat!(env!("CARGO_MANIFEST_DIR"), "/scd41.yaml"))?.strict();
    let mut air = Air::start(chip.i2c(0x62)?, chip.delay(), 1950)?;

    // The sensor takes a measurement.
    for (field, code) in [("CO2", 500), ("TEMPERATURE", 0x6667), ("HUMIDITY", 0x5EB9), ("READY", 6)] {
        chip.set(field, code)?;
    }

    let now = air.poll()?.ok_or("no measurement")?;
    Ok(format!("{} ppm, {:.1} C, {:.1} %\n", now.co2(), now.temperature_celsius_f32(), now.humidity_percent_f32()))
}
