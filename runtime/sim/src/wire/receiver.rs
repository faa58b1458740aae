//! Gathers a command and its data on buses where nothing but the next command marks the end of one.

use std::collections::VecDeque;

use regloom_spec::model::{Command, Element};

use super::Seen;
use super::framed::Framer;
use super::opcodes::Opcodes;
use crate::Finding;
use crate::machine::{Direction, Machine};

#[derive(Default)]
pub(crate) struct Receiver {
    /// The last command or index.
    pub(super) address: Option<u16>,
    /// Its data so far, until the chip has been given it.
    pending: Option<Vec<u8>>,
    /// What is left of its reply, once a read has begun.
    reply: Option<VecDeque<u8>>,
    /// Takes its place on a bus that has frames.
    framer: Framer,
    /// Takes its place on a chip whose parameters come as commands.
    opcodes: Opcodes,
}

impl Receiver {
    pub(super) fn command(&mut self, machine: &mut Machine, address: u16) {
        if machine.chip.data_command().is_some() {
            self.reply = None;
            // No opcode comes before a read of data, though the spec must give its stream one.
            self.address =
                machine.chip.mono_memory.as_ref().and_then(|memory| Some(machine.chip[memory.read?].address));
            let opcode = self.opcodes.command(machine, address as u8);
            let is_read = machine.element_at(None, opcode, Direction::Read);
            if self.address.is_none() || is_read.is_some_and(|it| machine.chip[it.command].access.readable()) {
                self.address = Some(opcode);
            }
            return;
        }
        self.flush(machine);
        (self.address, self.pending, self.reply) = (Some(address), Some(Vec::new()), None);
    }

    pub(super) fn data(&mut self, machine: &mut Machine, bytes: &[u8]) {
        self.reply = None;
        if machine.chip.data_command().is_some() {
            return self.opcodes.data(machine, bytes);
        }
        let Some(pending) = &mut self.pending else { return machine.write_more(bytes) };
        pending.extend(bytes);
        if self.is_streaming(machine) {
            self.flush(machine);
        }
    }

    /// Takes one transfer on a bus with frames, and returns what the chip sends.
    pub(crate) fn transfer(&mut self, machine: &mut Machine, seen: &Seen<'_>) -> Vec<u8> {
        if machine.chip.data_command().is_none() {
            return self.framer.transfer(machine, seen);
        }
        self.opcodes.transfer(machine, seen);
        vec![0xFF; seen.read.unwrap_or(0)]
    }

    /// Says so if a frame or a command has begun and not ended.
    pub(crate) fn unfinished(&self, machine: &Machine) -> Option<Finding> {
        self.framer.unfinished(&machine.chip).or_else(|| self.opcodes.unfinished(machine))
    }

    /// Whether data now is a stream's, not a parameter.
    pub(super) fn is_streaming(&self, machine: &Machine) -> bool {
        self.written(machine).is_some_and(|command| command.stream) && self.is_complete(machine)
    }

    /// The chip was deselected. A command that has all its parameters takes effect, and one that has not waits.
    pub(super) fn pause(&mut self, machine: &mut Machine) {
        if self.pending.as_ref().is_some_and(|data| !data.is_empty()) && self.is_complete(machine) {
            self.flush(machine);
        }
    }

    /// Time passes. That ends a command, unless nothing has followed one that needs more.
    pub(crate) fn settle(&mut self, machine: &mut Machine) {
        let has_begun = self.pending.as_ref().is_some_and(|data| !data.is_empty());
        let may_be_read = self.to_read(machine).is_some_and(|it| machine.chip[it.command].access.readable());
        if has_begun || !may_be_read && self.written(machine).is_none_or(|command| command.rows.is_empty()) {
            self.flush(machine);
        }
    }

    pub(crate) fn flush(&mut self, machine: &mut Machine) {
        let (Some(address), Some(data)) = (self.address, self.pending.take()) else { return };
        let command = self.written(machine);
        let takes_words = has_index_register(machine) && command.is_none_or(|it| !it.rows.is_empty() && !it.stream);
        // An index alone writes nothing, and stays selected for further words.
        if takes_words {
            self.pending = Some(Vec::new());
        }
        if !takes_words || !data.is_empty() {
            machine.write(address, &data);
        }
    }

    /// Takes the last command as the start of a read.
    pub(super) fn turn_around(&mut self, machine: &mut Machine) {
        if self.pending.as_ref().is_some_and(|data| !data.is_empty()) {
            self.flush(machine);
        }
        if !has_index_register(machine) || self.is_streaming(machine) {
            self.pending = None;
        }
    }

    /// The next byte of the last command's reply. The chip fetches all the rows at once, and a stream as it goes.
    pub(super) fn reply_byte(&mut self, machine: &mut Machine) -> u8 {
        self.turn_around(machine);
        let command = self.to_read(machine).map(|element| &machine.chip[element.command]);
        let (len, is_stream) = command.map_or((machine.chip.word_bytes(), false), |it| (it.byte_len(), it.stream));
        // A chip with an index register answers again and again.
        let is_spent = self.reply.as_ref().is_none_or(|it| it.is_empty() && has_index_register(machine) && !is_stream);
        if let Some(address) = self.address.filter(|_| is_spent) {
            let mut rows = vec![0; len.max(1)];
            machine.read(address, &mut rows);
            self.reply = Some(rows.into());
        }
        self.reply.as_mut().and_then(VecDeque::pop_front).unwrap_or_else(|| {
            let mut byte = [0];
            machine.read_more(&mut byte);
            byte[0]
        })
    }

    pub(super) fn to_read(&self, machine: &Machine) -> Option<Element> {
        machine.element_at(machine.state.page(), self.address?, Direction::Read)
    }

    fn written<'a>(&self, machine: &'a Machine) -> Option<&'a Command> {
        let element = machine.element_at(machine.state.page(), self.address?, Direction::Write)?;
        Some(&machine.chip[element.command])
    }

    fn is_complete(&self, machine: &Machine) -> bool {
        let Some(data) = &self.pending else { return true };
        match self.written(machine) {
            Some(command) => {
                data.len() >= command.byte_len() && !machine.chip.auto_increment
                    || command.stream && command.rows.is_empty()
            }
            None => has_index_register(machine) && data.len().is_multiple_of(machine.chip.word_bytes()),
        }
    }
}

/// Chips with wide rows have an index register, where others have commands.
fn has_index_register(machine: &Machine) -> bool {
    machine.chip.word > 8
}
