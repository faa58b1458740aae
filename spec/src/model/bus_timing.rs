//! Limits on the times of a bus's strobes, or of its clock.

use super::{Interface, Quantity};

/// The limits of one direction: of the write strobe, of the read strobe, or of a serial bus's clock.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StrobeTiming {
    /// From the start of one cycle to that of the next.
    pub cycle: TimeLimits,
    /// How long the pin is low.
    pub low: TimeLimits,
    /// How long the pin is high.
    pub high: TimeLimits,
}

/// The shortest and the longest that something may take. Each is whole picoseconds, and at most a second.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TimeLimits {
    /// The shortest.
    pub min: Option<Quantity>,
    /// The longest.
    pub max: Option<Quantity>,
}

impl TimeLimits {
    /// The shortest in nanoseconds, rounded up.
    pub fn min_ns(&self) -> Option<u32> {
        Some(picoseconds(self.min.as_ref()?)?.div_ceil(1000) as u32)
    }

    /// The longest in nanoseconds, rounded down.
    pub fn max_ns(&self) -> Option<u32> {
        Some((picoseconds(self.max.as_ref()?)? / 1000) as u32)
    }
}

const SECOND: u64 = 1_000_000_000_000;

pub(crate) fn picoseconds(time: &Quantity) -> Option<u64> {
    u64::try_from(time.in_steps_of(-12)?).ok().filter(|time| *time <= SECOND)
}

impl StrobeTiming {
    /// Each limit, with its name in a spec after `write_` or `read_`.
    pub fn limits(&self) -> [(&'static str, &TimeLimits); 3] {
        [("cycle", &self.cycle), ("low", &self.low), ("high", &self.high)]
    }

    /// The stated clock, or else the fastest that leaves room for the cycle and for its two halves.
    fn fastest_hz(&self, stated: Option<&Quantity>) -> Option<u64> {
        let least = |limits: &TimeLimits| limits.min.as_ref().and_then(picoseconds).unwrap_or(0);
        let cycle = least(&self.cycle).max(least(&self.low) + least(&self.high));
        stated.map(|clock| clock.to_f64().round() as u64).or(SECOND.checked_div(cycle))
    }
}

impl Interface {
    /// The most write cycles in a second: `max_write_clock`, or else what `timing` allows.
    pub fn max_write_hz(&self) -> Option<u64> {
        self.write_timing.fastest_hz(self.max_write_clock.as_ref())
    }

    /// The same for reads.
    pub fn max_read_hz(&self) -> Option<u64> {
        self.read_timing.fastest_hz(self.max_read_clock.as_ref())
    }
}
