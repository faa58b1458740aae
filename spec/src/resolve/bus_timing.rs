//! Limits on the times of a bus's strobes.

use super::Resolver;
use crate::model::{Quantity, StrobeTiming, TimeLimits, picoseconds};
use crate::yaml::Node;

impl Resolver<'_> {
    /// `direction` is `write`, `read` or `stream_read`.
    pub(super) fn strobe_timing(&self, interface: &Node, direction: &str) -> StrobeTiming {
        let [cycle, low, high] = ["cycle", "low", "high"].map(|part| {
            let node = interface.get("timing").and_then(|timing| timing.get(&format!("{direction}_{part}")));
            node.map(|node| self.time_limits(node)).unwrap_or_default()
        });
        StrobeTiming { cycle, low, high }
    }

    fn time_limits(&self, node: &Node) -> TimeLimits {
        let [min, max] = ["min", "max"].map(|key| self.short_time(node.get(key)?));
        if let (Some(least), Some(most), Some(place)) = (&min, &max, node.get("min"))
            && picoseconds(least) > picoseconds(most)
        {
            self.fault(place.span, "`min` is above `max`", "swap them");
        }
        TimeLimits { min, max }
    }

    fn short_time(&self, node: &Node) -> Option<Quantity> {
        let time = Some(self.measure(Some(node), &["s"], "15 ns")?).filter(|time| picoseconds(time).is_some());
        time.or_else(|| self.error(node.span, "this time is out of range", "give whole picoseconds, up to 1 s"))
    }
}
