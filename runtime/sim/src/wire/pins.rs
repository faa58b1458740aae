//! The 8080 and 6800 buses, one edge at a time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use regloom_runtime::transport::FlexPin;
use regloom_spec::model::Bus;

use super::parallel::Cycles;
use super::strobes::Strobes;
use super::{ParallelBus, framing_fault};
use crate::machine::Transfer;
use crate::{Error, Simulator};

/// The pins of a parallel bus with the simulated chip on it. They carry what a [`SimPort`](super::SimPort)'s do.
#[derive(Debug)]
#[non_exhaustive]
pub struct SimParallelPins<const WIDTH: usize> {
    /// Chip select, which is active low. It starts low, so it may be left out as if tied on the board.
    pub cs: SimBusPin,
    /// Low for a command, and high for data.
    pub dc: SimBusPin,
    /// WR on the 8080 bus, and E on the 6800.
    pub strobe: SimBusPin,
    /// RD on the 8080 bus, and R/W on the 6800.
    pub read: SimBusPin,
    /// The data pins, lowest first. They start as outputs.
    pub data: [SimBusPin; WIDTH],
}

impl<const WIDTH: usize> SimParallelPins<WIDTH> {
    /// From now on, driving a pin takes `pin_time`, and a strobe that is too short or too long for the chip is a
    /// [`Rule::BusTiming`](crate::Rule::BusTiming) finding. The delay that it returns holds the strobes.
    pub fn timed(&self, pin_time: Duration) -> SimStrobeDelay {
        self.strobe.wires().strobes.get_or_insert_default().pin_time = pin_time;
        SimStrobeDelay(self.strobe.clone())
    }
}

/// A delay between the edges of [`SimParallelPins`]. It does not count towards the chip's waits.
#[derive(Clone, Debug)]
pub struct SimStrobeDelay(SimBusPin);

impl DelayNs for SimStrobeDelay {
    fn delay_ns(&mut self, ns: u32) {
        if let Some(strobes) = &mut self.0.wires().strobes {
            strobes.now = strobes.now.saturating_add(Duration::from_nanos(ns.into()));
        }
    }
}

/// One of [`SimParallelPins`].
#[derive(Clone, Debug)]
pub struct SimBusPin {
    wires: Arc<Mutex<Wires>>,
    /// Its bit in the levels. The data pins come first.
    mask: u64,
}

const CS: u64 = 1 << 32;
const DC: u64 = 1 << 33;
const STROBE: u64 = 1 << 34;
const READ: u64 = 1 << 35;

#[derive(Debug)]
struct Wires {
    chip: Cycles,
    /// What the host drives.
    levels: u64,
    /// The data pins that the host has as outputs, and all of them.
    outputs: u64,
    data_pins: u64,
    /// What the chip drives, during a read cycle.
    reply: Option<u32>,
    /// Present once the pins are timed.
    strobes: Option<Strobes>,
}

impl Simulator {
    /// The chip's `i8080` or `m6800` bus, as plain pins.
    pub fn parallel_pins<B: ParallelBus, const WIDTH: usize>(&self) -> Result<SimParallelPins<WIDTH>, Error> {
        let chip = Cycles::new(self, B::BUS, WIDTH)?;
        let levels = if B::BUS == Bus::I8080 { STROBE | READ } else { 0 };
        let data_pins = (1 << WIDTH) - 1;
        let wires =
            Arc::new(Mutex::new(Wires { chip, levels, outputs: data_pins, data_pins, reply: None, strobes: None }));
        let pin = |mask| SimBusPin { wires: Arc::clone(&wires), mask };
        let data = std::array::from_fn(|number| pin(1 << number));
        Ok(SimParallelPins { cs: pin(CS), dc: pin(DC), strobe: pin(STROBE), read: pin(READ), data })
    }
}

impl Wires {
    /// Whether a write cycle, and whether a read cycle, is under way.
    fn cycle(&self) -> (bool, bool) {
        let high = |pin: u64| self.levels & pin != 0;
        match self.chip.bus {
            _ if high(CS) => (false, false),
            Bus::I8080 => (!high(STROBE), !high(READ)),
            _ => (high(STROBE) && !high(READ), high(STROBE) && high(READ)),
        }
    }

    fn drive(&mut self, pin: u64, high: bool) -> Result<(), Error> {
        let (was_writing, was_reading) = self.cycle();
        self.levels = if high { self.levels | pin } else { self.levels & !pin };
        let (is_writing, is_reading) = self.cycle();
        let is_data = self.levels & DC != 0;
        self.time_edge(pin, [was_writing, was_reading], [is_writing, is_reading]);
        if is_writing && is_reading && !(was_writing && was_reading) {
            return self.fault("WR and RD are low together", "keep one high while the other pulses");
        }
        if was_writing && !is_writing && pin == STROBE {
            if self.outputs != self.data_pins {
                return self.fault("a write is latched while data pins are inputs", "make them outputs after a read");
            }
            return self.chip.write(is_data, [(self.levels & self.data_pins) as u32].into_iter());
        }
        if !is_reading {
            self.reply = None;
        } else if !was_reading {
            self.reply = Some(self.chip.read(is_data)?);
            return self.check_contention();
        }
        Ok(())
    }

    /// `was` and `is` say whether a write cycle, and whether a read cycle, is under way.
    fn time_edge(&mut self, pin: u64, was: [bool; 2], is: [bool; 2]) {
        let Some(strobes) = &mut self.strobes else { return };
        strobes.now = strobes.now.saturating_add(strobes.pin_time);
        if was == is || pin == CS {
            return;
        }
        self.chip.simulator.with_wire(|receiver, machine| {
            let reads_stream = receiver.to_read(machine).is_some_and(|it| machine.chip[it.command].stream);
            let transfers: &[_] = match (was[0] != is[0], reads_stream) {
                (true, _) => &[Transfer::Write],
                (false, false) => &[Transfer::Read],
                (false, true) => &[Transfer::Read, Transfer::StreamRead],
            };
            let edge = |interface| strobes.edge(interface, transfers, is != [false; 2]);
            machine.found.extend(machine.chip.interface(self.chip.bus).map(edge).unwrap_or_default());
        });
    }

    fn check_contention(&mut self) -> Result<(), Error> {
        if self.reply.is_some() && self.outputs != 0 {
            return self.fault("the host and the chip both drive the data pins", "make them inputs for the whole read");
        }
        Ok(())
    }

    fn fault(&self, message: &str, help: &str) -> Result<(), Error> {
        self.chip.simulator.with_wire(|_, machine| framing_fault(machine, self.chip.bus, message, help));
        self.chip.simulator.verdict()
    }
}

impl SimBusPin {
    fn wires(&self) -> MutexGuard<'_, Wires> {
        self.wires.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ErrorType for SimBusPin {
    type Error = Error;
}

impl OutputPin for SimBusPin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.wires().drive(self.mask, false)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.wires().drive(self.mask, true)
    }
}

impl InputPin for SimBusPin {
    /// A data pin that nothing drives reads high.
    fn is_high(&mut self) -> Result<bool, Error> {
        let wires = self.wires();
        let is_input = wires.data_pins & !wires.outputs & self.mask != 0;
        let levels = if is_input { wires.reply.map_or(u64::MAX, u64::from) } else { wires.levels };
        Ok(levels & self.mask != 0)
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}

impl FlexPin for SimBusPin {
    fn set_as_input(&mut self) -> Result<(), Error> {
        self.wires().outputs &= !self.mask;
        Ok(())
    }

    fn set_as_output(&mut self) -> Result<(), Error> {
        let mut wires = self.wires();
        wires.outputs |= self.mask & wires.data_pins;
        wires.check_contention()
    }
}
