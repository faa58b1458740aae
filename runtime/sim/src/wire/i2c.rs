//! Plain registers over I2C.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use regloom_spec::model::{Bus, word_from_bytes};

use super::registers::Pointer;
use super::{Seen, dummy_cycles, framing_fault};
use crate::machine::{Direction, Machine};
use crate::{Error, Simulator};

/// A blocking and async I2C bus with the simulated chip on it.
#[derive(Clone, Debug)]
pub struct SimI2c {
    simulator: Simulator,
    device: u8,
    /// The register that was last addressed, which a read begins at.
    pointer: Option<Pointer>,
}

impl Simulator {
    /// The chip's `i2c` bus, with the chip at the 7-bit address `device`.
    pub fn i2c(&self, device: u8) -> Result<SimI2c, Error> {
        let addresses = self.interface(Bus::I2c)?.map(|interface| interface.addresses).unwrap_or_default();
        if !addresses.is_empty() && !addresses.contains(&device) {
            return Err(Error::NotInSpec(format!("the chip cannot have the I2C address {device:02X}h")));
        }
        Ok(SimI2c { simulator: self.clone(), device, pointer: None })
    }
}

impl ErrorType for SimI2c {
    type Error = Error;
}

impl I2c for SimI2c {
    fn transaction(&mut self, device: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        if device != self.device {
            return Err(Error::NoAcknowledge(device));
        }
        if self.simulator.with(|machine| machine.chip.frames(Bus::I2c).is_some()) {
            let mut rest = operations;
            while !rest.is_empty() {
                let writes = rest.iter().take_while(|it| matches!(it, Operation::Write(_))).count();
                let reads = rest[writes..].iter().take_while(|it| matches!(it, Operation::Read(_))).count();
                let transfer = rest.split_off_mut(..writes + reads).unwrap_or_default();
                let (sent, slots) = (&written(transfer), slots(transfer));
                let seen = Seen { bus: Bus::I2c, device, sent, read: Some(slots.len()), is_data: false };
                let reply = self.simulator.with_wire(|receiver, machine| receiver.transfer(machine, &seen));
                slots.into_iter().zip(reply).for_each(|(slot, byte)| *slot = byte);
            }
            return self.simulator.verdict();
        }
        // Neighbouring operations of one kind are one transfer, with no start between them.
        let is_read = |operation: &Operation| matches!(operation, Operation::Read(_));
        for transfer in operations.chunk_by_mut(|left, right| is_read(left) == is_read(right)) {
            self.simulator.with(|machine| match is_read(&transfer[0]) {
                true => read(machine, self.pointer, transfer),
                false => self.pointer = write(machine, transfer).or(self.pointer),
            });
        }
        self.simulator.verdict()
    }
}

fn written(transfer: &[Operation]) -> Vec<u8> {
    Vec::from_iter(transfer.iter().flat_map(|operation| match operation {
        Operation::Write(bytes) => bytes.iter().copied(),
        Operation::Read(_) => [].iter().copied(),
    }))
}

/// The place of each byte that is read.
fn slots<'a>(transfer: &'a mut [Operation]) -> Vec<&'a mut u8> {
    Vec::from_iter(transfer.iter_mut().flat_map(|operation| match operation {
        Operation::Read(buffer) => buffer.iter_mut(),
        Operation::Write(_) => Default::default(),
    }))
}

fn write(machine: &mut Machine, transfer: &[Operation]) -> Option<Pointer> {
    let bytes = written(transfer);
    let Some((address, data)) = bytes.split_at_checked(machine.chip.address_bits as usize / 8) else {
        // With no bytes at all, the host is only asking whether the chip is there.
        if !bytes.is_empty() {
            framing_fault(machine, Bus::I2c, "a write ends before its register address does", "send the whole address");
        }
        return None;
    };
    let pointer = Pointer::new(machine, Bus::I2c, word_from_bytes(address) as u16);
    let command = pointer.element(machine, Direction::Write).map(|element| &machine.chip[element.command]);
    // An address alone sets the pointer for a read, unless it is a command without parameters.
    if !data.is_empty() || command.is_some_and(|command| command.rows.is_empty() && !command.access.readable()) {
        pointer.write(machine, data);
    }
    Some(pointer)
}

fn read(machine: &mut Machine, pointer: Option<Pointer>, transfer: &mut [Operation]) {
    let mut slots = slots(transfer);
    slots.iter_mut().for_each(|slot| **slot = 0xFF);
    let Some(pointer) = pointer else {
        return framing_fault(machine, Bus::I2c, "a read comes before any register address", "write the address first");
    };
    let dummy = dummy_cycles(&machine.chip, Bus::I2c, pointer.element(machine, Direction::Read)).div_ceil(8);
    let reply = pointer.read(machine, slots.len().saturating_sub(dummy));
    slots.into_iter().skip(dummy).zip(reply).for_each(|(slot, byte)| *slot = byte);
}

impl embedded_hal_async::i2c::I2c for SimI2c {
    async fn transaction(&mut self, device: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        I2c::transaction(self, device, operations)
    }
}
