//! A parallel port made of plain pins.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

use super::{
    AsyncParallelPort, AsyncReadParallelPort, DataPins, ParallelPort, ParallelPortType, Phase, ReadDataPins,
    ReadParallelPort,
};
use crate::bus::{Bus, BusKind, Holds, I8080, M6800};

/// Stands for a pin that is tied on the board.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoPin;

/// An output pin whose error is `E`, or [`NoPin`].
pub trait OptionalPin<E> {
    /// Drives the pin, if there is one.
    fn drive(&mut self, state: PinState) -> Result<(), E>;
}

impl<P: OutputPin> OptionalPin<P::Error> for P {
    fn drive(&mut self, state: PinState) -> Result<(), P::Error> {
        self.set_state(state)
    }
}

impl<E> OptionalPin<E> for NoPin {
    fn drive(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

/// Stands for no delay: the strobes are as short as the processor makes them.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// A blocking and async parallel port on plain pins, for the bus `B`. Give it to [`Parallel`](super::Parallel).
///
/// All the pins have one error type. Chip select may be [`NoPin`], and so may RD or R/W; without that one, or without
/// [`ReadDataPins`], reading does not compile. A processor that outruns the chip needs
/// [`with_delay`](Self::with_delay), since nothing else here can tell the time.
#[derive(Debug)]
pub struct ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay = NoDelay> {
    cs: Cs,
    dc: Dc,
    /// WR, or E.
    strobe: Strobe,
    /// RD, or R/W.
    read: Read,
    data: Data,
    delay: Delay,
    holds: Holds,
    /// Whether the user gave the holds, in place of the chip's.
    has_own_holds: bool,
    bus: PhantomData<B>,
}

impl<Cs, Dc, Wr, Rd, Data> ParallelPins<I8080, Cs, Dc, Wr, Rd, Data> {
    /// An 8080 bus: the chip latches as `wr` rises, and drives the data while `rd` is low.
    pub const fn i8080(cs: Cs, dc: Dc, wr: Wr, rd: Rd, data: Data) -> Self {
        Self::untimed(cs, dc, wr, rd, data)
    }
}

impl<Cs, Dc, E, Rw, Data> ParallelPins<M6800, Cs, Dc, E, Rw, Data> {
    /// A 6800 bus: a cycle is a high pulse on `e`, and `rw` is high for a read.
    pub const fn m6800(cs: Cs, dc: Dc, e: E, rw: Rw, data: Data) -> Self {
        Self::untimed(cs, dc, e, rw, data)
    }
}

impl<B, Cs, Dc, Strobe, Read, Data> ParallelPins<B, Cs, Dc, Strobe, Read, Data> {
    const fn untimed(cs: Cs, dc: Dc, strobe: Strobe, read: Read, data: Data) -> Self {
        let holds = Holds::even(0, 0);
        Self { cs, dc, strobe, read, data, delay: NoDelay, holds, has_own_holds: false, bus: PhantomData }
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay> {
    /// Holds each level of the strobe for as long as the chip's spec asks. The delay should be fine to nanoseconds.
    pub fn with_delay<T: DelayNs>(self, delay: T) -> ParallelPins<B, Cs, Dc, Strobe, Read, Data, T> {
        ParallelPins { has_own_holds: false, ..self.with_timing(delay, 0, 0) }
    }

    /// Holds each level of the strobe for this long in a write and in a read, whatever the spec says.
    pub fn with_timing<T: DelayNs>(
        self,
        delay: T,
        write_ns: u32,
        read_ns: u32,
    ) -> ParallelPins<B, Cs, Dc, Strobe, Read, Data, T> {
        let Self { cs, dc, strobe, read, data, bus, .. } = self;
        let holds = Holds::even(write_ns, read_ns);
        ParallelPins { cs, dc, strobe, read, data, delay, holds, has_own_holds: true, bus }
    }

    /// Hands back the pins, in the order that they were given, and the delay.
    pub fn release(self) -> (Cs, Dc, Strobe, Read, Data, Delay) {
        (self.cs, self.dc, self.strobe, self.read, self.data, self.delay)
    }
}

/// The level of both control pins between cycles: WR and RD are high, E and R/W low.
const fn idle<B: Bus>() -> PinState {
    if matches!(B::KIND, BusKind::M6800) { PinState::Low } else { PinState::High }
}

fn pause(delay: &mut impl DelayNs, ns: u32) {
    if ns > 0 {
        delay.delay_ns(ns);
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> ParallelPortType for ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay>
where
    B: Bus,
    Cs: OptionalPin<Data::Error>,
    Strobe: OutputPin<Error = Data::Error>,
    Read: OptionalPin<Data::Error>,
    Data: DataPins,
{
    type Bus = B;
    type Error = Data::Error;
    const WIDTH: u8 = Data::WIDTH;

    fn set_holds(&mut self, holds: &Holds) {
        if !self.has_own_holds {
            self.holds = *holds;
        }
    }

    fn select(&mut self) -> Result<(), Self::Error> {
        // An error may have left a strobe active, and ending it once the chip listens would be a cycle.
        self.strobe.set_state(idle::<B>())?;
        self.read.drive(idle::<B>())?;
        self.cs.drive(PinState::Low)
    }

    fn deselect(&mut self) -> Result<(), Self::Error> {
        self.cs.drive(PinState::High)
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> ParallelPort for ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay>
where
    B: Bus,
    Cs: OptionalPin<Data::Error>,
    Dc: OutputPin<Error = Data::Error>,
    Strobe: OutputPin<Error = Data::Error>,
    Read: OptionalPin<Data::Error>,
    Data: DataPins,
    Delay: DelayNs,
{
    fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Self::Error> {
        self.dc.set_state(PinState::from(phase == Phase::Data))?;
        let mut before = None;
        for cycle in cycles {
            self.data.set(cycle, before.replace(cycle))?;
            self.strobe.set_state(!idle::<B>())?;
            pause(&mut self.delay, self.holds.write_ns[0]);
            self.strobe.set_state(idle::<B>())?;
            pause(&mut self.delay, self.holds.write_ns[1]);
        }
        Ok(())
    }

    fn write_pairs(&mut self, pairs: &[[u8; 2]]) -> Result<(), Self::Error> {
        ParallelPort::write(self, Phase::Data, pairs.iter().map(|pair| u16::from_be_bytes(*pair).into()))
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> ReadParallelPort for ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay>
where
    B: Bus,
    Cs: OptionalPin<Data::Error>,
    Dc: OutputPin<Error = Data::Error>,
    Strobe: OutputPin<Error = Data::Error>,
    Read: OutputPin<Error = Data::Error>,
    Data: ReadDataPins,
    Delay: DelayNs,
{
    fn read(&mut self, phase: Phase) -> Result<u32, Self::Error> {
        let has_enable = B::KIND == BusKind::M6800;
        self.dc.set_state(PinState::from(phase == Phase::Data))?;
        self.data.set_as_input()?;
        self.read.set_state(!idle::<B>())?;
        if has_enable {
            self.strobe.set_high()?;
        }
        pause(&mut self.delay, self.holds.read_ns[0]);
        let cycle = self.data.get()?;
        if has_enable {
            self.strobe.set_low()?;
        }
        self.read.set_state(idle::<B>())?;
        pause(&mut self.delay, self.holds.read_ns[1]);
        Ok(cycle)
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> AsyncParallelPort for ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay>
where
    Self: ParallelPort,
{
    async fn write(&mut self, phase: Phase, cycles: impl Iterator<Item = u32>) -> Result<(), Self::Error> {
        ParallelPort::write(self, phase, cycles)
    }

    async fn write_pairs(&mut self, pairs: &[[u8; 2]]) -> Result<(), Self::Error> {
        ParallelPort::write_pairs(self, pairs)
    }
}

impl<B, Cs, Dc, Strobe, Read, Data, Delay> AsyncReadParallelPort for ParallelPins<B, Cs, Dc, Strobe, Read, Data, Delay>
where
    Self: ReadParallelPort,
{
    async fn read(&mut self, phase: Phase) -> Result<u32, Self::Error> {
        ReadParallelPort::read(self, phase)
    }
}
