//! The clock at which a test says that the bus runs, against the chip's limits.

use regloom_runtime::bus;
use regloom_spec::model::Bus;

use super::Machine;
use crate::{Error, Finding, Rule, Simulator, text};

/// In the order of `Interface::transfer_limits`.
#[derive(Clone, Copy)]
pub(crate) enum Transfer {
    Write,
    Read,
    StreamRead,
}

impl Transfer {
    pub(crate) fn noun(self) -> &'static str {
        ["a write", "a read", "a read of a stream"][self as usize]
    }
}

pub(super) struct BusClock {
    bus: Bus,
    hz: u32,
    /// Per kind of transfer, whether one has been judged at this clock.
    is_judged: [bool; 3],
}

impl Simulator {
    /// Says that the bus `B` runs at this many cycles in a second from now on. A write or a read at a clock that the
    /// chip does not take for it is then a [`Rule::BusTiming`] finding.
    pub fn set_bus_clock<B: bus::Bus>(&self, hz: u32) -> Result<(), Error> {
        let kind = format!("{:?}", B::KIND);
        let bus = Bus::ALL.into_iter().find(|bus| regloom_lower::names::rust::bus(*bus) == kind);
        let bus = bus.ok_or_else(|| Error::NotInSpec(format!("the bus `{kind}` has no clock")))?;
        self.interface(bus)?;
        self.with(|machine| machine.bus_clock = Some(BusClock { bus, hz, is_judged: [false; 3] }));
        Ok(())
    }
}

impl Machine {
    pub(super) fn check_bus_clock(&mut self, transfer: Transfer) {
        let Some(BusClock { bus, hz, is_judged }) = &mut self.bus_clock else { return };
        let was_judged = std::mem::replace(&mut is_judged[transfer as usize], true);
        let Some(interface) = self.chip.interface(*bus).filter(|_| !was_judged) else { return };
        let limits = interface.transfer_limits()[transfer as usize];
        let (bound, limit) = match (limits.min_hz, limits.max_hz) {
            (_, Some(max)) if *hz > max => ("at most", max),
            (Some(min), _) if *hz < min => ("at least", min),
            _ => return,
        };
        let [hz, limit] = [*hz, limit].map(|hz| text::measured(hz.into(), "Hz"));
        let message = format!("{} on {} runs at {hz}, but the chip takes {bound} {limit}", transfer.noun(), bus.name());
        let finding = Finding::error(Rule::BusTiming, message).with_source(&interface.source);
        self.report(finding.with_help(format!("run the bus at {bound} {limit} for this")));
    }
}
