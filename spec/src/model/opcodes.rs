//! Chips whose data/command signal tells a stream from all else, so that parameters travel as commands.

use super::{Chip, Command};

/// The byte that starts an I2C write on such a chip. With neither bit set, commands follow it up to the STOP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ControlByte {
    /// The bit that says data.
    pub data: u8,
    /// The bit that says that one byte follows, and then another control byte; 0 if there is none.
    pub single: u8,
}

impl ControlByte {
    /// Whether a byte has no other bit set.
    pub fn allows(self, byte: u8) -> bool {
        byte & !(self.data | self.single) == 0
    }

    /// The runs of bytes in one write, each with whether it is data. The error is a byte that is no control byte.
    pub fn split(self, mut write: &[u8]) -> Result<Vec<(bool, &[u8])>, u8> {
        let mut runs = Vec::new();
        while let Some((&control, rest)) = write.split_first() {
            if !self.allows(control) {
                return Err(control);
            }
            let (run, rest) = rest.split_at(if control & self.single == 0 { rest.len() } else { rest.len().min(1) });
            runs.push((control & self.data != 0, run));
            write = rest;
        }
        Ok(runs)
    }
}

impl Chip {
    /// The command that takes all that is sent as data, if the chip is of this kind.
    pub fn data_command(&self) -> Option<&Command> {
        let element = self.elements_at(None, Command::DATA_ADDRESS).first()?;
        self.commands.get(element.command.0).filter(|command| command.as_data)
    }

    /// Whether an address is the stand-in for that command's.
    pub fn is_data_address(&self, address: u16) -> bool {
        address == Command::DATA_ADDRESS && self.data_command().is_some()
    }

    /// How many of the bytes after an opcode are its parameters. One that the spec lacks has none.
    pub fn parameter_count(&self, opcode: u8) -> usize {
        let commands = self.elements_at(None, opcode.into()).iter().map(|element| &self[element.command]);
        commands.filter(|command| command.access.writable()).map(Command::byte_len).next().unwrap_or(0)
    }
}
