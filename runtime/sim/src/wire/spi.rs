//! The four kinds of SPI.

use std::marker::PhantomData;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use embedded_hal::digital::{self, OutputPin, PinState};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use regloom_spec::model::{Bus, word_from_bytes};

use super::shift::Shift;
use super::{Receiver, Seen, can_read, dummy_cycles, framing_fault, registers};
use crate::machine::Machine;
use crate::{Error, Simulator, text};

/// A blocking and async `SpiDevice` with the simulated chip on it. With `u16` words, it is set up for 9-bit frames.
#[derive(Clone, Debug)]
pub struct SimSpi<W = u8> {
    simulator: Simulator,
    protocol: Protocol,
    word: PhantomData<W>,
}

#[derive(Clone, Debug)]
enum Protocol {
    FourWire(SimDcPin),
    ThreeWire,
    StartByte { id: PinState },
    Registers { device: u8 },
}

/// The data/command pin of 4-wire SPI. It starts high.
#[derive(Clone, Debug)]
pub struct SimDcPin(Arc<AtomicBool>);

impl Simulator {
    /// The chip's `spi4` bus: a device, and its data/command pin.
    pub fn spi4(&self) -> Result<(SimSpi, SimDcPin), Error> {
        let dc = SimDcPin(Arc::new(AtomicBool::new(true)));
        Ok((self.spi_device(Bus::Spi4, Protocol::FourWire(dc.clone()))?, dc))
    }

    /// The chip's `spi3` bus, on a peripheral that has 9-bit words.
    pub fn spi3(&self) -> Result<SimSpi<u16>, Error> {
        self.spi_device(Bus::Spi3, Protocol::ThreeWire)
    }

    /// The chip's `spi3` bus, on a peripheral that has only bytes.
    pub fn spi3_packed(&self) -> Result<SimSpi, Error> {
        self.spi_device(Bus::Spi3, Protocol::ThreeWire)
    }

    /// The chip's `spi_start_byte` bus, with its ID pin tied to this level.
    pub fn spi_start_byte(&self, id: PinState) -> Result<SimSpi, Error> {
        self.spi_device(Bus::SpiStartByte, Protocol::StartByte { id })
    }

    /// The chip's `spi` bus, of plain registers.
    pub fn spi(&self) -> Result<SimSpi, Error> {
        self.spi_strapped_to(0)
    }

    /// The same, for a chip whose frames carry the number that its pins are strapped to.
    pub fn spi_strapped_to(&self, device: u8) -> Result<SimSpi, Error> {
        self.spi_device(Bus::Spi, Protocol::Registers { device })
    }

    fn spi_device<W>(&self, bus: Bus, protocol: Protocol) -> Result<SimSpi<W>, Error> {
        self.interface(bus)?;
        Ok(SimSpi { simulator: self.clone(), protocol, word: PhantomData })
    }
}

impl<W: Copy + Into<u16>> SimSpi<W> {
    fn clock(&self, operations: &mut [Operation<'_, W>], bits: usize, narrow: fn(u16) -> W) -> Result<(), Error> {
        let shift = &mut Shift::new(operations, bits);
        self.simulator.with_wire(|receiver, machine| {
            match &self.protocol {
                Protocol::FourWire(dc) => four_wire(receiver, machine, shift, dc.0.load(Ordering::Relaxed)),
                Protocol::ThreeWire => three_wire(receiver, machine, shift),
                Protocol::StartByte { id } => start_byte(receiver, machine, shift, *id),
                Protocol::Registers { device } if machine.chip.frames(Bus::Spi).is_some() => {
                    let sent = &shift.take_bytes();
                    let seen = Seen { bus: Bus::Spi, device: *device, sent, read: None, is_data: false };
                    shift.rewind();
                    shift.reply(&receiver.transfer(machine, &seen));
                }
                Protocol::Registers { .. } => registers::spi(machine, shift),
            }
            receiver.pause(machine);
        });
        if !shift.delay.is_zero() {
            self.simulator.wait(shift.delay);
        }
        shift.deliver(operations, narrow);
        self.simulator.verdict()
    }
}

fn four_wire(receiver: &mut Receiver, machine: &mut Machine, shift: &mut Shift, is_data: bool) {
    if is_data && shift.only_listens {
        let help = "send the command and read its reply in one transaction";
        return framing_fault(machine, Bus::Spi4, "a read begins after chip select has risen, which ended it", help);
    }
    if is_data {
        return take_data(receiver, machine, Bus::Spi4, &shift.take_bytes());
    }
    while let Some(address) = shift.take(machine.chip.address_bits as usize) {
        receiver.command(machine, address as u16);
        answer_if_read(receiver, machine, shift, Bus::Spi4);
    }
    if shift.clocks_left() > 0 {
        framing_fault(machine, Bus::Spi4, "only half of a 16-bit address is sent", "send both bytes, high byte first");
    }
}

/// Each word is a data/command bit and a byte. An unfinished word is dropped when chip select rises.
fn three_wire(receiver: &mut Receiver, machine: &mut Machine, shift: &mut Shift) {
    let (mut address, mut data) = (Vec::new(), Vec::new());
    while let Some(word) = shift.take(9) {
        if word & 0x100 != 0 {
            data.push(word as u8);
            continue;
        }
        take_data(receiver, machine, Bus::Spi3, &std::mem::take(&mut data));
        address.push(word as u8);
        if address.len() * 8 == machine.chip.address_bits as usize {
            receiver.command(machine, word_from_bytes(&std::mem::take(&mut address)) as u16);
            answer_if_read(receiver, machine, shift, Bus::Spi3);
        }
    }
    take_data(receiver, machine, Bus::Spi3, &data);
}

/// How the last command is read, if it is one that SPI reaches only a parameter at a time.
enum Indexing {
    NotNeeded,
    Off,
    /// On, with the offset of the selected parameter if the index names one.
    On(Option<usize>),
}

fn indexing(receiver: &Receiver, machine: &Machine, bus: Bus) -> Indexing {
    let is_guarded = receiver.to_read(machine).is_some_and(|element| machine.chip[element.command].lock.is_some());
    match machine.chip.interface(bus).and_then(|interface| interface.indexed_read.as_ref()).filter(|_| is_guarded) {
        None => Indexing::NotNeeded,
        Some(indexed) if machine.state.code(indexed.enable) != Some(1) => Indexing::Off,
        Some(indexed) => {
            let index = machine.state.code(indexed.index).and_then(|index| usize::try_from(index).ok());
            Indexing::On(index.and_then(|index| index.checked_sub(indexed.first.into())))
        }
    }
}

fn take_data(receiver: &mut Receiver, machine: &mut Machine, bus: Bus, data: &[u8]) {
    if data.is_empty() {
        return;
    }
    if let (Indexing::On(_), Some(address)) = (indexing(receiver, machine, bus), receiver.address) {
        receiver.turn_around(machine);
        let message = format!("{} is written while indexed reading is on", text::address(&machine.chip, address));
        return framing_fault(machine, bus, message, "clear the enable bit after the last read");
    }
    receiver.data(machine, data);
}

fn answer_if_read(receiver: &mut Receiver, machine: &mut Machine, shift: &mut Shift, bus: Bus) {
    let element = receiver.to_read(machine);
    let is_readable = element.is_none_or(|element| machine.chip[element.command].access.readable());
    let Some(address) = receiver.address.filter(|_| shift.only_listens || shift.listens && is_readable) else {
        return;
    };
    if !can_read(machine, bus) {
        return drop(shift.take_bytes());
    }
    let len = shift.skip(dummy_cycles(&machine.chip, bus, element));
    let name = text::address(&machine.chip, address);
    let mut reply = Vec::new();
    receiver.turn_around(machine);
    match indexing(receiver, machine, bus) {
        Indexing::NotNeeded => reply.extend((0..len).map(|_| receiver.reply_byte(machine))),
        Indexing::On(Some(offset)) => {
            reply.push(0);
            machine.read_from(address, offset, &mut reply);
        }
        Indexing::On(None) => {
            framing_fault(machine, bus, format!("{name} is read with an index below the first"), "count from `first`");
        }
        Indexing::Off => {
            let message = format!("{name} is read over SPI while indexed reading is off, so the chip does not answer");
            framing_fault(machine, bus, message, "set the enable bit and the index first, and read one byte at a time");
        }
    }
    shift.reply(&reply);
}

/// The start byte is the chip's code, then the ID, RS and R/W bits.
fn start_byte(receiver: &mut Receiver, machine: &mut Machine, shift: &mut Shift, id: PinState) {
    const BUS: Bus = Bus::SpiStartByte;
    let Some(start) = shift.take(8) else { return };
    let code = machine.chip.interface(BUS).map_or(0, |it| it.start_byte) | u8::from(id == PinState::High) << 2;
    if start & !0b11 != u32::from(code) {
        let message =
            format!("the start byte is {start:02X}h, but the chip answers to {code:02X}h to {:02X}h", code | 3);
        return framing_fault(machine, BUS, message, "check the level of the ID pin");
    }
    let (is_data, is_read) = (start & 0b10 != 0, start & 0b01 != 0);
    match (is_data, is_read) {
        (false, false) => match shift.take(machine.chip.address_bits as usize).filter(|_| shift.clocks_left() == 0) {
            Some(index) => receiver.command(machine, index as u16),
            None => framing_fault(machine, BUS, "an index has the wrong number of bytes", "send one whole index"),
        },
        (true, false) => receiver.data(machine, &shift.take_bytes()),
        (true, true) => {
            let len = shift.skip(dummy_cycles(&machine.chip, BUS, receiver.to_read(machine)));
            shift.reply(&Vec::from_iter((0..len).map(|_| receiver.reply_byte(machine))));
        }
        (false, true) => {
            receiver.settle(machine);
            let mut status = vec![0; shift.skip(dummy_cycles(&machine.chip, BUS, machine.status_word()))];
            machine.read_status(&mut status);
            shift.reply(&status);
        }
    }
}

impl<W> ErrorType for SimSpi<W> {
    type Error = Error;
}

impl SpiDevice<u8> for SimSpi<u8> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        self.clock(operations, 8, |word| word as u8)
    }
}

impl SpiDevice<u16> for SimSpi<u16> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u16>]) -> Result<(), Error> {
        self.clock(operations, 9, |word| word)
    }
}

impl<W: Copy + 'static> embedded_hal_async::spi::SpiDevice<W> for SimSpi<W>
where
    Self: SpiDevice<W, Error = Error>,
{
    async fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Error> {
        SpiDevice::transaction(self, operations)
    }
}

impl digital::ErrorType for SimDcPin {
    type Error = Error;
}

impl OutputPin for SimDcPin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.0.store(false, Ordering::Relaxed);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.0.store(true, Ordering::Relaxed);
        Ok(())
    }
}
