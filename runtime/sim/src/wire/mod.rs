//! The simulated chip behind mock buses, for testing a transport or a driver that brings its own.
//!
//! The bytes are taken apart as the datasheets describe, by code that shares nothing with the runtime's transports.
//! What breaks a bus's protocol is a [`Rule::Framing`] finding.
//!
//! ```
//! use embedded_hal::spi::SpiDevice;
//! use regloom_sim::Simulator;
//!
//! let sim = Simulator::load("ili9806h")?;
//! sim.spi3()?.write(&[0x03A, 0x155])?; // bit 8 is clear for the command, and set for its data
//! assert_eq!(sim.get("COLMOD.DBI")?, Some(5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dsi;
mod framed;
mod i2c;
mod matching;
mod opcodes;
mod parallel;
mod pins;
mod receiver;
mod registers;
mod shift;
mod spi;
mod strobes;

use regloom_spec::model::{Bus, Chip, Element, Interface};

pub use dsi::SimDsi;
pub use i2c::SimI2c;
pub(crate) use matching::Seen;
pub use parallel::{ParallelBus, SimPort};
pub use pins::{SimBusPin, SimParallelPins, SimStrobeDelay};
pub(crate) use receiver::Receiver;
pub use spi::{SimDcPin, SimSpi};

use crate::machine::Machine;
use crate::{Error, Finding, Rule, Simulator};

impl Simulator {
    /// The spec's details of a bus. A spec that lists no buses has them all, with nothing special.
    pub(crate) fn interface(&self, bus: Bus) -> Result<Option<Interface>, Error> {
        self.with(|machine| match machine.chip.interface(bus) {
            None if !machine.chip.interfaces.is_empty() => {
                Err(Error::NotInSpec(format!("{} has no {} interface", machine.chip.name(), bus.name())))
            }
            interface => Ok(interface.cloned()),
        })
    }
}

/// The clocks or strobes before a command's reply.
fn dummy_cycles(chip: &Chip, bus: Bus, element: Option<Element>) -> usize {
    let own = element.and_then(|element| chip[element.command].read_dummy.iter().find(|(it, _)| *it == bus));
    own.map(|(_, cycles)| *cycles).or(chip.interface(bus).map(|it| it.read_dummy)).unwrap_or(0).into()
}

/// Whether a bus can be read. Says so if not.
fn can_read(machine: &mut Machine, bus: Bus) -> bool {
    let is_write_only = machine.chip.interface(bus).is_some_and(|interface| interface.write_only);
    if is_write_only {
        framing_fault(machine, bus, format!("the chip cannot be read on `{}`", bus.name()), "remove the read");
    }
    !is_write_only
}

fn framing_fault(machine: &mut Machine, bus: Bus, message: impl Into<String>, help: &str) {
    let source = machine.chip.interface(bus).and_then(|interface| interface.source.clone());
    // No step is to blame: these bytes never became one.
    machine.found.push(Finding::error(Rule::Framing, message).with_source(&source).with_help(help));
}
