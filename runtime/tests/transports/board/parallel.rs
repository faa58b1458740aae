//! Pins, whose edges make parallel cycles, and a port that makes them itself.

use std::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use regloom_runtime::bus::{Bus, I8080, M6800};
use regloom_runtime::transport::{
    AsyncParallelPort, AsyncReadParallelPort, FlexPin, FlexPins, ParallelPins, ParallelPort, ParallelPortType, Phase,
    ReadParallelPort,
};

use super::{Board, Fault, State};
use crate::polled::block_on;

#[derive(Clone, Copy, Debug)]
pub enum Line {
    ChipSelect,
    DataCommand,
    Wr,
    Rd,
    Enable,
    ReadWrite,
    Data(usize),
}

#[derive(Default)]
pub(super) struct Wires {
    is_wr_low: bool,
    is_rw_high: bool,
    is_enabled: bool,
    levels: u32,
    /// The data pins that are inputs.
    inputs: u32,
    /// What the chip drives during a read.
    driven: Option<u32>,
    /// Delays, and whether a strobe was active during each.
    delays: Vec<(u32, bool)>,
}

impl State {
    fn latch(&mut self) {
        // Pins that nothing drives float high.
        self.clock(Some(self.wires.levels | self.wires.inputs));
    }

    fn drive(&mut self, is_driving: bool) {
        if !is_driving {
            self.wires.driven = None;
        } else if self.is_selected && self.wires.driven.is_none() {
            assert_ne!(self.wires.inputs, 0, "the host and the chip both drive the data pins");
            self.wires.driven = Some(self.next_reply());
            self.clock(None);
        }
    }

    fn set(&mut self, line: Line, is_high: bool) {
        match line {
            Line::ChipSelect => self.select(!is_high),
            Line::DataCommand => self.is_command = !is_high,
            Line::Wr => {
                if std::mem::replace(&mut self.wires.is_wr_low, !is_high) && is_high {
                    self.latch();
                }
            }
            Line::Rd => self.drive(!is_high),
            Line::ReadWrite => self.wires.is_rw_high = is_high,
            Line::Enable => {
                let has_fallen = std::mem::replace(&mut self.wires.is_enabled, is_high) && !is_high;
                if self.wires.is_rw_high {
                    self.drive(is_high);
                } else if has_fallen {
                    self.latch();
                }
            }
            Line::Data(bit) => self.wires.levels = (self.wires.levels & !(1 << bit)) | (u32::from(is_high) << bit),
        }
    }
}

pub struct Pin(Board, Line);

impl Pin {
    fn act<R>(&self, action: impl FnOnce(&mut State) -> R) -> Result<R, Fault> {
        if let (Line::ChipSelect, Some(left)) = (self.1, &mut self.0.state().chip_select_changes) {
            *left = left.checked_sub(1).ok_or(Fault)?;
        }
        self.0.step()?;
        let result = action(&mut self.0.state());
        self.0.step().map(|()| result)
    }

    fn mask(&self) -> u32 {
        let Line::Data(bit) = self.1 else { panic!("{:?} is no data pin", self.1) };
        1 << bit
    }
}

impl ErrorType for Pin {
    type Error = Fault;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.act(|state| state.set(self.1, false))
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.act(|state| state.set(self.1, true))
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        self.act(|state| state.wires.driven.expect("the chip does not drive the pins") & self.mask() != 0)
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl FlexPin for Pin {
    fn set_as_input(&mut self) -> Result<(), Fault> {
        self.act(|state| state.wires.inputs |= self.mask())
    }

    fn set_as_output(&mut self) -> Result<(), Fault> {
        self.act(|state| {
            assert!(state.wires.driven.is_none(), "the host and the chip both drive the data pins");
            state.wires.inputs &= !self.mask();
        })
    }
}

pub type Pins<B, const N: usize> = ParallelPins<B, Pin, Pin, Pin, Pin, FlexPins<Pin, N>>;

impl Board {
    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    pub fn data_pins<const N: usize>(&self) -> [Pin; N] {
        std::array::from_fn(|bit| self.pin(Line::Data(bit)))
    }

    pub fn i8080_pins<const N: usize>(&self) -> Pins<I8080, N> {
        let [cs, dc, wr, rd] = [Line::ChipSelect, Line::DataCommand, Line::Wr, Line::Rd].map(|line| self.pin(line));
        ParallelPins::i8080(cs, dc, wr, rd, FlexPins::new(self.data_pins()))
    }

    pub fn m6800_pins<const N: usize>(&self) -> Pins<M6800, N> {
        let lines = [Line::ChipSelect, Line::DataCommand, Line::Enable, Line::ReadWrite];
        let [cs, dc, e, rw] = lines.map(|line| self.pin(line));
        ParallelPins::m6800(cs, dc, e, rw, FlexPins::new(self.data_pins()))
    }

    pub fn port<const N: u8>(&self) -> Port<I8080, N> {
        Port(self.clone(), PhantomData)
    }

    /// Each delay in nanoseconds, and whether a strobe was active during it.
    pub fn take_delays(&self) -> Vec<(u32, bool)> {
        std::mem::take(&mut self.state().wires.delays)
    }
}

impl DelayNs for Board {
    fn delay_ns(&mut self, ns: u32) {
        let wires = &mut self.state().wires;
        wires.delays.push((ns, wires.is_wr_low || wires.is_enabled || wires.driven.is_some()));
    }
}

impl embedded_hal_async::delay::DelayNs for Board {
    async fn delay_ns(&mut self, _: u32) {
        super::yield_once().await;
    }
}

pub struct Port<B, const N: u8>(Board, PhantomData<B>);

impl<B: Bus, const N: u8> ParallelPortType for Port<B, N> {
    type Bus = B;
    type Error = Fault;
    const WIDTH: u8 = N;

    fn select(&mut self) -> Result<(), Fault> {
        self.0.pin(Line::ChipSelect).set_low()
    }

    fn deselect(&mut self) -> Result<(), Fault> {
        self.0.pin(Line::ChipSelect).set_high()
    }
}

impl<B: Bus, const N: u8> AsyncParallelPort for Port<B, N> {
    async fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Fault> {
        self.0.pause().await?;
        self.0.state().is_command = phase == Phase::Command;
        for cycle in cycles {
            assert_eq!(cycle >> N, 0, "{cycle:X} is wider than the port");
            self.0.state().clock(Some(cycle));
            self.0.pause().await?;
        }
        Ok(())
    }
}

impl<B: Bus, const N: u8> AsyncReadParallelPort for Port<B, N> {
    async fn read(&mut self, phase: Phase) -> Result<u32, Fault> {
        self.0.pause().await?;
        let mut state = self.0.state();
        state.is_command = phase == Phase::Command;
        state.clock(None);
        Ok(state.next_reply())
    }
}

impl<B: Bus, const N: u8> ParallelPort for Port<B, N> {
    fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Fault> {
        block_on(AsyncParallelPort::write(self, phase, cycles))
    }
}

impl<B: Bus, const N: u8> ReadParallelPort for Port<B, N> {
    fn read(&mut self, phase: Phase) -> Result<u32, Fault> {
        block_on(AsyncReadParallelPort::read(self, phase))
    }
}
