//! A test's hold on what the chip puts out by itself: the pins that it drives, and its FIFOs.

use std::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin};

use crate::{Error, Simulator, names};

/// A pin that a [`Simulator`]'s chip drives.
#[derive(Clone, Debug)]
pub struct SimInput(Simulator, usize);

impl Simulator {
    /// One of the spec's `inputs`. It rests at the level that the frames wait for.
    pub fn input(&self, name: &str) -> Result<SimInput, Error> {
        Ok(SimInput(self.clone(), self.with(|machine| names::input(&machine.chip, name))?))
    }

    /// Keeps that pin at its other level from now until this much virtual time has passed, as a busy chip does.
    pub fn hold_input(&self, name: &str, time: Duration) -> Result<(), Error> {
        let input = self.input(name)?.1;
        self.with(|machine| machine.hold_input(input, time));
        Ok(())
    }

    /// Adds an entry to a command's `fifo`, as a measurement would.
    pub fn push_entry(&self, command: &str, entry: &[u8]) -> Result<(), Error> {
        let refusal =
            || Error::NotInSpec(format!("`{command}` is no FIFO with room for an entry of {} bytes", entry.len()));
        self.with(|machine| machine.push_entry(names::element(&machine.chip, command)?, entry).ok_or_else(refusal))
    }
}

impl ErrorType for SimInput {
    type Error = Error;
}

impl InputPin for SimInput {
    fn is_high(&mut self) -> Result<bool, Error> {
        Ok(self.0.with(|machine| machine.input_level(self.1)))
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|is_high| !is_high)
    }
}
