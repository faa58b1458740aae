//! A chip whose parameters come as commands. Only an opcode says how many follow it, wherever transfers end.

use regloom_spec::model::Bus;

use super::{Seen, can_read, framing_fault};
use crate::machine::{Direction, Machine};
use crate::{Finding, Rule, text};

#[derive(Default)]
pub(super) struct Opcodes {
    /// An opcode and its parameters so far, while it lacks some.
    begun: Vec<u8>,
    /// How often the chip had been reset when it began.
    resets: usize,
}

impl Opcodes {
    /// Takes a byte that is sent as a command, and returns the opcode that it belongs to.
    pub(super) fn command(&mut self, machine: &mut Machine, byte: u8) -> u16 {
        if std::mem::replace(&mut self.resets, machine.resets) != machine.resets {
            self.begun.clear();
        }
        self.begun.push(byte);
        let opcode = self.begun[0];
        if self.begun.len() > machine.chip.parameter_count(opcode) {
            machine.write(opcode.into(), &std::mem::take(&mut self.begun)[1..]);
        }
        opcode.into()
    }

    pub(super) fn data(&mut self, machine: &mut Machine, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        if let Some(finding) = self.unfinished(machine) {
            machine.found.push(finding.with_note("what follows it is sent as data"));
        }
        self.begun.clear();
        machine.write_data(bytes);
    }

    pub(super) fn transfer(&mut self, machine: &mut Machine, seen: &Seen<'_>) {
        let control = machine.chip.interface(seen.bus).and_then(|interface| interface.control_byte);
        let runs = match control.map_or(Ok(vec![(seen.is_data, seen.sent)]), |control| control.split(seen.sent)) {
            Ok(runs) => runs,
            Err(byte) => {
                let help =
                    format!("send 00h before commands, and {:02X}h before data", control.map_or(0, |it| it.data));
                return framing_fault(machine, Bus::I2c, format!("{byte:02X}h is not a control byte"), &help);
            }
        };
        for (is_data, bytes) in runs {
            match is_data {
                true => self.data(machine, bytes),
                false => bytes.iter().for_each(|byte| _ = self.command(machine, *byte)),
            }
        }
        if seen.read.is_some_and(|len| len > 0) && can_read(machine, seen.bus) {
            framing_fault(machine, seen.bus, "the chip has nothing to read", "remove the read");
        }
    }

    /// Says so if a command still waits for parameters.
    pub(super) fn unfinished(&self, machine: &Machine) -> Option<Finding> {
        let (opcode, given) = self.begun.split_first().filter(|_| self.resets == machine.resets)?;
        let name = text::command(&machine.chip, machine.element_at(None, (*opcode).into(), Direction::Write)?);
        let takes = text::plural(machine.chip.parameter_count(*opcode), "parameter");
        let finding = Finding::error(Rule::WrongLength, format!("{name} takes {takes}, but is given {}", given.len()));
        Some(finding.with_help("send each parameter as a command, as its opcode is sent"))
    }
}
