//! How fast, and how slowly, a chip's bus may run.

/// A chip's limits on one bus, as [`HasBus::TIMING`](crate::bus::HasBus::TIMING) gives them.
///
/// They are constants, so a clock can be checked while compiling:
///
/// ```
/// use regloom_runtime::bus::{Strobe, Timing};
///
/// const TIMING: Timing = Timing::new().with_write(Strobe::new().with_hz(None, Some(10_000_000)));
/// const SPI_HZ: u32 = 8_000_000;
/// const _: () = assert!(TIMING.write.allows(SPI_HZ));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// The limits of a write.
    pub write: Strobe,
    /// The limits of a read.
    pub read: Strobe,
    /// Those that a read of a stream, such as pixels, has besides.
    pub stream_read: Strobe,
}

/// The limits on a parallel bus's strobe, or a serial bus's clock, in one kind of transfer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strobe {
    /// Cycles in a second.
    pub hz: Limits,
    /// Nanoseconds from the start of one cycle to that of the next.
    pub cycle_ns: Limits,
    /// Nanoseconds for which the pin is low.
    pub low_ns: Limits,
    /// Nanoseconds for which it is high.
    pub high_ns: Limits,
}

/// The least and the most, where the datasheet gives them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The least.
    pub min: Option<u32>,
    /// The most.
    pub max: Option<u32>,
}

/// The nanoseconds for which to hold a parallel bus's strobe: first active, then idle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Holds {
    /// In a write.
    pub write_ns: [u32; 2],
    /// In a read, even of a stream.
    pub read_ns: [u32; 2],
}

macro_rules! builders {
    ($($with:ident: $field:ident($($argument:ident: $type:ty),*) = $value:expr;)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        #[must_use]
        pub const fn $with(mut self, $($argument: $type),*) -> Self {
            self.$field = $value;
            self
        }
    )*};
}

impl Timing {
    /// No limit.
    pub const fn new() -> Self {
        Self { write: Strobe::new(), read: Strobe::new(), stream_read: Strobe::new() }
    }

    builders! {
        with_write: write(strobe: Strobe) = strobe;
        with_read: read(strobe: Strobe) = strobe;
        with_stream_read: stream_read(strobe: Strobe) = strobe;
    }

    /// The shortest holds that keep every limit. The strobe is active high on a 6800 bus, and low on an 8080.
    pub const fn holds(&self, is_active_high: bool) -> Holds {
        let ([active, idle], stream) = (self.read.holds(is_active_high), self.stream_read.holds(is_active_high));
        let read_ns = [larger(active, stream[0]), larger(idle, stream[1])];
        Holds { write_ns: self.write.holds(is_active_high), read_ns }
    }
}

impl Strobe {
    /// No limit.
    pub const fn new() -> Self {
        const NONE: Limits = Limits { min: None, max: None };
        Self { hz: NONE, cycle_ns: NONE, low_ns: NONE, high_ns: NONE }
    }

    builders! {
        with_hz: hz(min: Option<u32>, max: Option<u32>) = Limits { min, max };
        with_cycle_ns: cycle_ns(min: Option<u32>, max: Option<u32>) = Limits { min, max };
        with_low_ns: low_ns(min: Option<u32>, max: Option<u32>) = Limits { min, max };
        with_high_ns: high_ns(min: Option<u32>, max: Option<u32>) = Limits { min, max };
    }

    /// Whether the chip takes this many cycles in a second.
    pub const fn allows(&self, hz: u32) -> bool {
        self.hz.least() <= hz && hz <= self.hz.most()
    }

    /// What the cycle needs beyond its two halves is shared between them.
    const fn holds(&self, is_active_high: bool) -> [u32; 2] {
        let (active, idle) = if is_active_high { (self.high_ns, self.low_ns) } else { (self.low_ns, self.high_ns) };
        let period = match self.hz.max {
            // A clock that was rounded from the cycle must not lengthen it.
            Some(hz @ 1..) if self.cycle_ns.min.is_some() => 1_000_000_000 / hz,
            Some(hz @ 1..) => 1_000_000_000u32.div_ceil(hz),
            _ => 0,
        };
        let cycle = larger(period, self.cycle_ns.least());
        let spare = cycle.saturating_sub(active.least()).saturating_sub(idle.least());
        let held = active.least().saturating_add(spare / 2);
        let held = if held > active.most() { active.most() } else { held };
        [held, larger(idle.least(), cycle.saturating_sub(held))]
    }
}

impl Limits {
    const fn least(self) -> u32 {
        if let Some(min) = self.min { min } else { 0 }
    }

    const fn most(self) -> u32 {
        if let Some(max) = self.max { max } else { u32::MAX }
    }
}

impl Holds {
    /// The same time for both levels.
    pub(crate) const fn even(write_ns: u32, read_ns: u32) -> Self {
        Self { write_ns: [write_ns; 2], read_ns: [read_ns; 2] }
    }
}

const fn larger(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
