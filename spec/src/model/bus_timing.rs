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
    /// Each limit, with the end of its key in a spec.
    pub fn limits(&self) -> [(&'static str, &TimeLimits); 3] {
        [("cycle", &self.cycle), ("low", &self.low), ("high", &self.high)]
    }

    /// The fastest clock that leaves room for the cycle and for its two halves.
    fn fastest_hz(&self) -> Option<u64> {
        let least = |limits: &TimeLimits| limits.min.as_ref().and_then(picoseconds).unwrap_or(0);
        SECOND.checked_div(least(&self.cycle).max(least(&self.low) + least(&self.high)))
    }

    /// The slowest clock, with even halves, that overstays no limit.
    fn slowest_hz(&self) -> Option<u64> {
        let cycles = [(&self.cycle, 1), (&self.low, 2), (&self.high, 2)].into_iter();
        let longest = cycles.filter_map(|(limits, parts)| Some(picoseconds(limits.max.as_ref()?)? * parts)).min()?;
        Some(SECOND.div_ceil(longest.max(1)))
    }
}

/// All that limits one kind of transfer on a bus.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TransferLimits<'a> {
    /// `write`, `read` or `stream_read`, as a spec's keys start.
    pub name: &'static str,
    /// The times of its strobe or clock.
    pub times: &'a StrobeTiming,
    /// The fewest cycles in a second, where a time has a `max`.
    pub min_hz: Option<u32>,
    /// The most: the stated clock, or else what the times allow.
    pub max_hz: Option<u32>,
}

impl Interface {
    /// The limits of a write, of a read, and those that a read of a stream has besides.
    pub fn transfer_limits(&self) -> [TransferLimits<'_>; 3] {
        let kinds = [
            ("write", &self.write_timing, self.max_write_clock.as_ref()),
            ("read", &self.read_timing, self.max_read_clock.as_ref()),
            ("stream_read", &self.stream_read_timing, None),
        ];
        kinds.map(|(name, times, stated)| {
            let fastest = stated.map(|clock| clock.to_f64().round() as u64).or(times.fastest_hz());
            let [min_hz, max_hz] = [times.slowest_hz(), fastest].map(|hz| Some(hz?.try_into().unwrap_or(u32::MAX)));
            TransferLimits { name, times, min_hz, max_hz }
        })
    }
}
