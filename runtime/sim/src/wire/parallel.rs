//! The 8080 and 6800 buses, one cycle at a time.

use std::collections::VecDeque;
use std::marker::PhantomData;

use regloom_runtime::bus;
use regloom_runtime::transport::{
    AsyncParallelPort, AsyncReadParallelPort, ParallelPort, ParallelPortType, Phase, ReadParallelPort,
};
use regloom_spec::model::{Bus, word_from_bytes};

use super::{Receiver, dummy_cycles, framing_fault};
use crate::frame::Frame;
use crate::machine::Machine;
use crate::{Error, Simulator};

/// [`bus::I8080`] or [`bus::M6800`].
pub trait ParallelBus: bus::Bus + sealed::Sealed {}

pub(super) mod sealed {
    use super::{Bus, bus};

    pub trait Sealed: bus::Bus {
        const BUS: Bus = if matches!(Self::KIND, bus::BusKind::I8080) { Bus::I8080 } else { Bus::M6800 };
    }
}

impl ParallelBus for bus::I8080 {}
impl ParallelBus for bus::M6800 {}
impl sealed::Sealed for bus::I8080 {}
impl sealed::Sealed for bus::M6800 {}

/// A blocking and async parallel port of `WIDTH` pins, with the simulated chip on it.
///
/// Parameters of 8 bits use the lowest eight pins. Wider ones use every pin of an 8-, 16- or 24-bit bus, and all but
/// the lowest of each nine on a 9- or 18-bit bus. A stream uses every pin: as bytes, or as RGB666 on 9 and 18 pins.
#[derive(Clone, Debug)]
pub struct SimPort<B, const WIDTH: u8>(Cycles, PhantomData<B>);

impl Simulator {
    /// The chip's `i8080` or `m6800` bus, behind a port such as an external memory controller.
    pub fn parallel_port<B: ParallelBus, const WIDTH: u8>(&self) -> Result<SimPort<B, WIDTH>, Error> {
        Ok(SimPort(Cycles::new(self, B::BUS, WIDTH.into())?, PhantomData))
    }
}

/// The chip's side of a parallel bus.
#[derive(Clone, Debug)]
pub(super) struct Cycles {
    pub(super) simulator: Simulator,
    pub(super) bus: Bus,
    width: usize,
    /// For each byte that a cycle of parameters carries, its lowest pin; high byte first.
    byte_lanes: &'static [usize],
    address: Vec<u8>,
    zeros_in_a_row: usize,
    /// The first half of an 18-bit pixel on nine pins.
    half_pixel: Option<u32>,
    /// Read cycles since the last write cycle or status read.
    reads: usize,
    status: VecDeque<u8>,
    status_reads: usize,
}

impl Cycles {
    pub(super) fn new(simulator: &Simulator, bus: Bus, width: usize) -> Result<Self, Error> {
        let widths = simulator.interface(bus)?.map(|interface| interface.widths).unwrap_or_default();
        let word = simulator.with(|machine| machine.chip.word);
        let byte_lanes: &[usize] = match (word, width) {
            _ if !widths.is_empty() && !widths.iter().any(|listed| usize::from(*listed) == width) => &[],
            (8, 8 | 9 | 16 | 18 | 24) | (_, 8) => &[0],
            (_, 9) => &[1],
            (16 | 32, 16) => &[8, 0],
            (16 | 32, 18) => &[10, 1],
            (24, 24) => &[16, 8, 0],
            _ => &[],
        };
        if byte_lanes.is_empty() {
            return Err(Error::NotInSpec(format!("the chip's {} bus cannot be {width} bits wide", bus.name())));
        }
        simulator.with_memory(|frame: &mut Frame, _| frame.bus_width = Some(width as u8));
        let (simulator, address, status) = (simulator.clone(), Vec::new(), VecDeque::new());
        Ok(Self {
            simulator,
            bus,
            width,
            byte_lanes,
            address,
            zeros_in_a_row: 0,
            half_pixel: None,
            reads: 0,
            status,
            status_reads: 0,
        })
    }

    pub(super) fn write(&mut self, is_data: bool, cycles: impl Iterator<Item = u32>) -> Result<(), Error> {
        let cycles: Vec<_> = cycles.collect();
        (self.reads, self.status_reads) = (0, 0);
        self.status.clear();
        self.simulator.clone().with_wire(|receiver, machine| {
            for pins in cycles {
                if is_data {
                    self.take_data(receiver, machine, pins)
                } else {
                    self.take_address(receiver, machine, pins)
                }
            }
            receiver.pause(machine);
        });
        self.simulator.verdict()
    }

    fn bytes_on(&self, pins: u32) -> impl Iterator<Item = u8> + use<> {
        self.byte_lanes.iter().map(move |lowest| (pins >> lowest) as u8)
    }

    fn take_address(&mut self, receiver: &mut Receiver, machine: &mut Machine, pins: u32) {
        self.half_pixel = None;
        self.address.extend(self.bytes_on(pins));
        if self.address.len() * 8 >= machine.chip.address_bits as usize {
            receiver.command(machine, word_from_bytes(&std::mem::take(&mut self.address)) as u16);
        }
        // Four zeros put the halves of a word back in step, whichever the chip was waiting for.
        self.zeros_in_a_row = if pins == 0 { self.zeros_in_a_row + 1 } else { 0 };
        if self.zeros_in_a_row == 4 {
            self.address.clear();
        }
    }

    fn take_data(&mut self, receiver: &mut Receiver, machine: &mut Machine, pins: u32) {
        self.zeros_in_a_row = 0;
        if !std::mem::take(&mut self.address).is_empty() {
            framing_fault(
                machine,
                self.bus,
                "data follows half of a 16-bit index",
                "send both halves, high half first",
            );
        }
        let rgb666 = |pixel: u32| [12, 6, 0].map(|lowest| ((pixel >> lowest & 0x3F) << 2) as u8);
        match self.width {
            _ if !receiver.is_streaming(machine) => receiver.data(machine, &Vec::from_iter(self.bytes_on(pins))),
            9 => match self.half_pixel.take() {
                Some(high) => receiver.data(machine, &rgb666(high << 9 | pins & 0x1FF)),
                None => self.half_pixel = Some(pins & 0x1FF),
            },
            18 => receiver.data(machine, &rgb666(pins)),
            width => receiver.data(machine, &pins.to_be_bytes()[4 - width / 8..]),
        }
    }

    /// The pins that the chip does not drive, and all of them in a dummy cycle, read high.
    pub(super) fn read(&mut self, is_data: bool) -> Result<u32, Error> {
        let mut pins = u32::MAX >> (32 - self.width);
        self.simulator.clone().with_wire(|receiver, machine| {
            let element = if is_data { receiver.to_read(machine) } else { machine.status_word() };
            let reads = if is_data { &mut self.reads } else { &mut self.status_reads };
            *reads += 1;
            if *reads <= dummy_cycles(&machine.chip, self.bus, element) {
                return;
            }
            if is_data && receiver.address.is_none() {
                return framing_fault(machine, self.bus, "a read comes before any command", "send the command first");
            }
            for lowest in self.byte_lanes {
                let byte = if is_data { receiver.reply_byte(machine) } else { self.status_byte(receiver, machine) };
                pins = pins & !(0xFF << lowest) | u32::from(byte) << lowest;
            }
        });
        self.simulator.verdict().map(|()| pins)
    }

    fn status_byte(&mut self, receiver: &mut Receiver, machine: &mut Machine) -> u8 {
        if self.status.is_empty() {
            let mut word = vec![0; machine.chip.word_bytes()];
            receiver.settle(machine);
            machine.read_status(&mut word);
            self.status = word.into();
        }
        let byte = self.status.pop_front().unwrap_or(0);
        if self.status.is_empty() {
            self.status_reads = 0;
        }
        byte
    }
}

impl<B: ParallelBus, const WIDTH: u8> ParallelPortType for SimPort<B, WIDTH> {
    type Bus = B;
    type Error = Error;
    const WIDTH: u8 = WIDTH;
}

impl<B: ParallelBus, const WIDTH: u8> ParallelPort for SimPort<B, WIDTH> {
    fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Error> {
        self.0.write(phase == Phase::Data, cycles)
    }
}

impl<B: ParallelBus, const WIDTH: u8> ReadParallelPort for SimPort<B, WIDTH> {
    fn read(&mut self, phase: Phase) -> Result<u32, Error> {
        self.0.read(phase == Phase::Data)
    }
}

impl<B: ParallelBus, const WIDTH: u8> AsyncParallelPort for SimPort<B, WIDTH> {
    async fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Error> {
        ParallelPort::write(self, phase, cycles)
    }
}

impl<B: ParallelBus, const WIDTH: u8> AsyncReadParallelPort for SimPort<B, WIDTH> {
    async fn read(&mut self, phase: Phase) -> Result<u32, Error> {
        ReadParallelPort::read(self, phase)
    }
}
