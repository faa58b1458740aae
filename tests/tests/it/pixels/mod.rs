//! Pixels: what drivers draw on the simulated chips, against what embedded-graphics draws in memory.

mod aligned;
mod buses;
mod drawing;
mod errors;
mod frames;
mod glass;
mod ili9221_memory;
mod ili9806h_memory;
mod lines;
mod mipidsi_driver;
mod mono;
mod panels;
mod reference;
mod scenes;

use std::sync::{Arc, LazyLock};

use regloom_runtime::bus::HasBus;
use regloom_runtime::pixels::Area;
use regloom_runtime::transport::Transport;
use regloom_runtime::{Device, Pin};
use regloom_sim::{SimDelay, Simulator};
use regloom_spec::Chip;

use ili9221::Ili9221;
use ili9806h::Ili9806h;

/// Small panels off the middle of each memory, so that a wrong offset shows in every rotation.
const ILI9221_PANEL: Area = Area::new(5, 8, 61, 83);
const ILI9806H_PANEL: Area = Area::new(20, 720, 64, 80);

fn simulated_ili9221() -> Simulator {
    static CHIP: LazyLock<Arc<Chip>> = LazyLock::new(|| Arc::new(Chip::load("ili9221").unwrap()));
    Simulator::new(Arc::clone(&CHIP))
}

fn simulated_ili9806h() -> Simulator {
    static CHIP: LazyLock<Arc<Chip>> = LazyLock::new(|| Arc::new(Chip::load("ili9806h").unwrap()));
    Simulator::new(Arc::clone(&CHIP))
}

/// The example panel, with its display on.
fn ili9221_on<T: Transport<Error: std::fmt::Debug>>(sim: &Simulator, transport: T) -> Device<Ili9221, T, SimDelay>
where
    Ili9221: HasBus<T::Bus>,
{
    let mut device = Ili9221::new(transport, sim.delay());
    device.run_with_pins(ili9221_176x220::INIT, Pin::RESET.wired_to(sim.reset_pin())).unwrap();
    device
}

/// The example panel of 800 lines, with its display on.
fn ili9806h_on<T: Transport<Error: std::fmt::Debug>>(sim: &Simulator, transport: T) -> Device<Ili9806h, T, SimDelay>
where
    Ili9806h: HasBus<T::Bus>,
{
    let mut device = Ili9806h::new(transport, sim.delay());
    device.run_with_pins(ili9806h_480x800::INIT, Pin::RESET.wired_to(sim.reset_pin())).unwrap();
    device
}

/// Writes parameters as the datasheet lists them, past the runtime's drawing code.
fn write(sim: &Simulator, address: u16, data: &[u8]) {
    const FRAMING: &regloom_runtime::bus::Framing = &regloom_runtime::bus::Framing::new();
    sim.transport().write(regloom_runtime::transport::Address::new(address, FRAMING), data).unwrap();
}
