//! Stops the sensor, sets its altitude, starts it, and reads a measurement once one is ready.

#![no_std]
#![no_main]

include!(concat!(env!("OUT_DIR"), "/scd41.rs"));

use core::hint::black_box;

use regloom_bench_frames::{Bus, Delay, finish};
use regloom_runtime::transport::I2cRegisters;
use scd41::*;

fn job() -> Option<()> {
    let mut sensor = Scd41::new(I2cRegisters::new(Bus, 0x62), Delay);
    sensor.write(StopPeriodicMeasurement).ok()?;
    sensor.write(SetSensorAltitude::ZEROED.with_altitude(black_box(1950))).ok()?;
    sensor.write(StartPeriodicMeasurement).ok()?;
    while sensor.read::<GetDataReadyStatus>().ok()?.ready() == 0 {}
    let air: ReadMeasurement = sensor.read().ok()?;
    black_box((air.co2(), air.temperature_celsius_f32(), air.humidity_percent_f32()));
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
