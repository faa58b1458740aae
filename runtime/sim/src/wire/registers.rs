//! Plain registers, as sensors have them on SPI and I2C: an address with flags in it, then data.

use regloom_spec::model::{Bus, Element};

use super::shift::Shift;
use super::{dummy_cycles, framing_fault};
use crate::machine::{Direction, Machine};

/// A register's address, as a transfer gave it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pointer {
    address: u16,
    /// `false` where the chip has a flag for moving on, and it was not set.
    moves_on: bool,
}

impl Pointer {
    pub(super) fn new(machine: &Machine, bus: Bus, flagged: u16) -> Self {
        let Some(flags) = machine.chip.interface(bus) else { return Self { address: flagged, moves_on: true } };
        let implied = flags.read_flag & machine.chip.common_address_bits();
        let address = flagged & !(flags.read_flag | flags.write_flag | flags.increment_flag) | implied;
        Self { address, moves_on: flagged & flags.increment_flag == flags.increment_flag }
    }

    pub(super) fn at(address: u16, moves_on: bool) -> Self {
        Self { address, moves_on }
    }

    pub(super) fn element(self, machine: &Machine, direction: Direction) -> Option<Element> {
        machine.element_at(machine.state.page(), self.address, direction)
    }

    /// How many bytes make one access. A pointer that stays put reaches the same row again and again.
    fn access_len(self, machine: &Machine, direction: Direction) -> usize {
        let is_stream = self.element(machine, direction).is_some_and(|element| machine.chip[element.command].stream);
        if self.moves_on || is_stream { usize::MAX } else { machine.chip.word_bytes() }
    }

    pub(super) fn write(self, machine: &mut Machine, data: &[u8]) {
        if data.is_empty() {
            machine.write(self.address, data);
        }
        for access in data.chunks(self.access_len(machine, Direction::Write)) {
            machine.write(self.address, access);
        }
    }

    pub(super) fn read(self, machine: &mut Machine, len: usize) -> Vec<u8> {
        let mut reply = vec![0; len];
        for access in reply.chunks_mut(self.access_len(machine, Direction::Read)) {
            machine.read(self.address, access);
        }
        reply
    }
}

pub(super) fn spi(machine: &mut Machine, shift: &mut Shift) {
    let Some(flagged) = shift.take(machine.chip.address_bits as usize).map(|address| address as u16) else {
        return framing_fault(
            machine,
            Bus::Spi,
            "a transaction ends before its address does",
            "send the whole address",
        );
    };
    let is_read = match machine.chip.interface(Bus::Spi).map_or((0, 0), |it| (it.read_flag, it.write_flag)) {
        (0, 0) => shift.listens,
        (0, write_flag) => flagged & write_flag != write_flag,
        (read_flag, _) => flagged & read_flag == read_flag,
    };
    let pointer = Pointer::new(machine, Bus::Spi, flagged);
    if is_read && !shift.listens {
        let message = format!("the address {flagged:02X}h asks for a read, but data is written after it");
        framing_fault(machine, Bus::Spi, message, "check the read and write flags");
    } else if is_read {
        let len = shift.skip(dummy_cycles(&machine.chip, Bus::Spi, pointer.element(machine, Direction::Read)));
        shift.reply(&pointer.read(machine, len));
    } else if shift.only_listens {
        let message = format!("the address {flagged:02X}h asks for a write, but the host reads after it");
        framing_fault(machine, Bus::Spi, message, "check the read and write flags");
    } else {
        pointer.write(machine, &shift.take_bytes());
    }
}
