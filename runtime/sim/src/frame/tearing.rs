//! The tearing-effect pin.

use std::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin};
use embedded_hal_async::digital::Wait;

use super::Registers;
use crate::{Error, Simulator};

/// 60 frames a second, whatever the chip's own rate.
const FRAME: Duration = Duration::from_nanos(16_666_667);
const PULSE: Duration = Duration::from_millis(1);

/// A blocking and async input that is high for the first millisecond of each sixtieth of a second of virtual time,
/// while the chip has it on. A wait moves that time on, or never ends if the pin is off.
#[derive(Clone, Debug)]
pub struct SimTearingPin(Simulator);

impl Simulator {
    /// The tearing-effect pin. Fails unless the spec says when it pulses, with `tearing` under `shows`.
    pub fn tearing_pin(&self) -> Result<SimTearingPin, Error> {
        self.with(|machine| match machine.chip.screen().and_then(|screen| screen.shows.tearing.as_ref()) {
            Some(_) => Ok(SimTearingPin(self.clone())),
            None => Err(Error::NotInSpec(format!("{} has no `tearing` in its spec", machine.chip.name()))),
        })
    }
}

impl SimTearingPin {
    /// The time since the last rising edge, unless the pin is off.
    fn phase(&self) -> Option<Duration> {
        self.0.with(|machine| {
            let is_on = Registers(&machine.state).holds(&machine.chip.screen()?.shows.tearing);
            is_on.then(|| Duration::from_nanos((machine.now.as_nanos() % FRAME.as_nanos()) as u64))
        })
    }

    fn level(&self) -> bool {
        self.phase().is_some_and(|phase| phase < PULSE)
    }

    async fn edge(&self, rises: bool) -> Result<(), Error> {
        let Some(phase) = self.phase() else { return std::future::pending().await };
        let edge = if rises { Duration::ZERO } else { PULSE };
        self.0.wait(if phase < edge { edge - phase } else { FRAME + edge - phase });
        Ok(())
    }
}

impl ErrorType for SimTearingPin {
    type Error = Error;
}

impl InputPin for SimTearingPin {
    fn is_high(&mut self) -> Result<bool, Error> {
        Ok(self.level())
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        Ok(!self.level())
    }
}

impl Wait for SimTearingPin {
    async fn wait_for_high(&mut self) -> Result<(), Error> {
        if self.level() { Ok(()) } else { self.edge(true).await }
    }

    async fn wait_for_low(&mut self) -> Result<(), Error> {
        if self.level() { self.edge(false).await } else { Ok(()) }
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Error> {
        self.edge(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Error> {
        self.edge(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Error> {
        self.edge(!self.level()).await
    }
}
