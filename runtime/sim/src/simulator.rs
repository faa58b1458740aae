//! The simulated chip as a test sees it.

use std::any::Any;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use regloom_spec::model::{Chip, Code, Meaning, Panel, PinId};
use regloom_spec::{Document, Draft, Report, Severity};

use crate::darkness::{self, Kind};
use crate::frame::View;
use crate::machine::Machine;
use crate::names::{self, Named};
use crate::wire::Receiver;
use crate::{ChipState, Error, Finding, Memory, Rule, SimDelay, SimPin, SimTransport, Step};

/// A simulated chip. It starts as a blank part that was powered on long ago.
///
/// Clones, and the transports, delays and pins that it hands out, all share the one chip.
#[derive(Clone)]
pub struct Simulator(Arc<Mutex<Shared>>);

struct Shared {
    machine: Machine,
    receiver: Receiver,
    strict: bool,
    allowed: Vec<Rule>,
    /// How many findings strict mode has looked at.
    seen: usize,
}

impl Simulator {
    /// Simulates a chip.
    pub fn new(chip: impl Into<Arc<Chip>>) -> Self {
        let (machine, receiver) = (Machine::new(chip.into()), Receiver::default());
        Self(Arc::new(Mutex::new(Shared { machine, receiver, strict: false, allowed: Vec::new(), seen: 0 })))
    }

    /// Simulates a panel's chip behind its glass, with its supplies. The panel's `init` is left for the driver to send.
    pub fn of_panel(panel: &Panel) -> Self {
        let simulator = Self::new(panel.wired_chip());
        simulator.with(|machine| (machine.view, machine.state.supplies) = (View::of(panel), panel.supplies.clone()));
        simulator
    }

    /// Simulates a bundled chip, or the chip or panel at a path.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Self, Report> {
        Draft::read(name_or_path).finish().map(|document| match document {
            Document::Chip(chip) => Self::new(chip),
            Document::Panel(panel) => Self::of_panel(&panel),
        })
    }

    /// Makes each error or warning fail the transfer that causes it, or the next one if a delay brings it to light.
    #[must_use]
    pub fn strict(self) -> Self {
        self.lock().strict = true;
        self
    }

    /// Stops reporting a rule.
    #[must_use]
    pub fn allow(self, rule: Rule) -> Self {
        self.lock().allowed.push(rule);
        self
    }

    /// A blocking and async transport without wires, which suits every chip. For a chip with frames, it
    /// stands for the first bus that has them.
    pub fn transport(&self) -> SimTransport {
        SimTransport(self.clone())
    }

    /// A blocking and async delay that returns at once, and moves virtual time on.
    pub fn delay(&self) -> SimDelay {
        SimDelay(self.clone())
    }

    /// The reset pin, which is active low and starts high.
    pub fn reset_pin(&self) -> SimPin {
        SimPin(self.clone(), PinId::RESET)
    }

    /// One of the spec's `pins`.
    pub fn pin(&self, name: &str) -> Result<SimPin, Error> {
        let pin = self.with(|machine| names::pin(&machine.chip, name))?;
        Ok(SimPin(self.clone(), pin))
    }

    /// Takes the supplies away and brings them back. Only non-volatile memory survives.
    pub fn power_cycle(&self) {
        self.with(Machine::power_cycle);
    }

    /// Every finding so far, in the order of the steps. Checks that wait for more writes are made as if none came.
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = self.with(|machine| machine.findings());
        let dark = self.with(|machine| darkness::despite_display_on(machine));
        findings.extend(dark.iter().filter(|it| it.kind == Kind::Setting).map(|it| it.to_finding(Severity::Warning)));
        let shared = self.lock();
        findings.extend(shared.receiver.unfinished(&shared.machine));
        findings.retain(|finding| !shared.allowed.contains(&finding.rule));
        findings
    }

    /// Fails with the first error or warning so far. End a test with this.
    pub fn check(&self) -> Result<(), Error> {
        let first = self.findings().into_iter().find(|finding| finding.severity > Severity::Note);
        first.map_or(Ok(()), |finding| Err(Error::Broken(Box::new(finding))))
    }

    /// Everything that was done to the chip.
    pub fn timeline(&self) -> Vec<Step> {
        self.with(|machine| machine.timeline.clone())
    }

    /// The virtual time, which is the sum of all delays.
    pub fn elapsed(&self) -> Duration {
        self.with(|machine| machine.now)
    }

    /// The current page; `None` on a chip without pages.
    pub fn page(&self) -> Option<u8> {
        self.with(|machine| machine.state.page())
    }

    /// Makes a page current, on a chip whose spec has pages but no `page_select`.
    pub fn set_page(&self, page: u8) {
        self.with(|machine| machine.state.page = Some(page));
    }

    /// A copy of what the chip holds now.
    pub fn state(&self) -> ChipState {
        self.with(|machine| machine.state.clone())
    }

    /// The code of a field, a value or a state; `None` while any of its bits is unknown.
    ///
    /// A field is `COMMAND.FIELD`, or `FIELD` alone where only one has that name. In arrays, the names are
    /// `COMMAND_3` and `FIELD3`.
    pub fn get(&self, name: &str) -> Result<Option<Code>, Error> {
        self.with(|machine| {
            let (chip, state) = (&machine.chip, &machine.state);
            Ok(match names::code(chip, name)? {
                Named::State(id) => state.state(id),
                Named::Value(value) => state.code(value),
                Named::Field { element, field, index } => {
                    state.field_code(element, &chip[element.command].fields[field], index)
                }
            })
        })
    }

    /// Changes a field, a value or a state from inside the chip, as a measurement or a fault would.
    pub fn set(&self, name: &str, code: Code) -> Result<(), Error> {
        self.with(|machine| {
            let (chip, state) = (&machine.chip, &mut machine.state);
            let fitting = |meaning: &Meaning| match meaning.capacity().contains(&code) {
                true => Ok(Some(code)),
                false => Err(Error::NotInSpec(format!("{code} does not fit the {} bits of `{name}`", meaning.width))),
            };
            match names::code(chip, name)? {
                Named::State(id) => state.store_state(id, Some(code)),
                Named::Value(value) => state.store(value, fitting(chip.meaning(value))?),
                Named::Field { element, field, index } => {
                    let field = &chip[element.command].fields[field];
                    state.store_field(element, field, index, fitting(&field.meaning)?);
                }
            }
            state.derive_states();
            Ok(())
        })
    }

    /// The bytes that a command stores; `None` while any of their bits is unknown.
    pub fn bytes(&self, command: &str) -> Result<Option<Vec<u8>>, Error> {
        self.with(|machine| {
            let (bits, known) = machine.state.register(names::element(&machine.chip, command)?);
            Ok(known.iter().all(|known| *known == 0xFF).then(|| bits.to_vec()))
        })
    }

    /// How often a cell of non-volatile memory has been burnt.
    pub fn burns(&self, cell: u32) -> u32 {
        self.with(|machine| machine.burns(cell))
    }

    /// Sends the data of `stream` commands to `memory` from now on.
    pub fn attach(&self, memory: impl Memory) {
        self.with(|machine| machine.memory = Some(Box::new(memory)));
    }

    /// Looks at the attached memory, if it is an `M`. The closure must not call the simulator.
    pub fn with_memory<M: Memory, R>(&self, look: impl FnOnce(&mut M, &ChipState) -> R) -> Option<R> {
        self.with(|machine| {
            let memory: &mut dyn Any = machine.memory.as_deref_mut()?;
            Some(look(memory.downcast_mut()?, &machine.state))
        })
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Acts on the chip, once it has what a mock bus was still gathering.
    pub(crate) fn with<R>(&self, action: impl FnOnce(&mut Machine) -> R) -> R {
        self.with_wire(|receiver, machine| {
            receiver.flush(machine);
            action(machine)
        })
    }

    pub(crate) fn with_wire<R>(&self, action: impl FnOnce(&mut Receiver, &mut Machine) -> R) -> R {
        let shared = &mut *self.lock();
        action(&mut shared.receiver, &mut shared.machine)
    }

    pub(crate) fn wait(&self, time: Duration) {
        self.with_wire(|receiver, machine| {
            receiver.settle(machine);
            machine.wait(time);
        });
    }

    /// In strict mode, fails with the first finding that no call has failed with yet.
    pub(crate) fn verdict(&self) -> Result<(), Error> {
        let mut shared = self.lock();
        let new = shared.machine.found.get(shared.seen..).filter(|_| shared.strict).unwrap_or_default();
        let first = new.iter().find(|it| it.severity > Severity::Note && !shared.allowed.contains(&it.rule)).cloned();
        shared.seen = shared.machine.found.len();
        first.map_or(Ok(()), |finding| Err(Error::Broken(Box::new(finding))))
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let machine = &self.lock().machine;
        f.debug_struct("Simulator").field("chip", &machine.chip.name()).field("elapsed", &machine.now).finish()
    }
}
