//! The job of `scd41-regloom`, with scd4x.

#![no_std]
#![no_main]

use core::hint::black_box;

use regloom_bench_frames::{Bus, Delay, finish};

fn job() -> Option<()> {
    let mut sensor = scd4x::Scd4x::new(Bus, Delay);
    sensor.stop_periodic_measurement().ok()?;
    sensor.set_altitude(black_box(1950)).ok()?;
    sensor.start_periodic_measurement().ok()?;
    while !sensor.data_ready_status().ok()? {}
    let air = sensor.measurement().ok()?;
    black_box((air.co2, air.temperature, air.humidity));
    Some(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(job().is_some())
}
