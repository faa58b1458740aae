//! The times between the edges of a parallel bus's strobe, against the chip's limits.

use std::time::Duration;

use regloom_spec::model::{Bus, Interface};

use crate::machine::Transfer;
use crate::{Finding, Rule, text};

/// The pins' own clock. It is kept from the chip's, whose waits would end a command between two of its parameters.
#[derive(Debug, Default)]
pub(super) struct Strobes {
    /// How long the processor takes to drive a pin.
    pub(super) pin_time: Duration,
    pub(super) now: Duration,
    /// When the last cycle began and when it ended.
    began: Option<Duration>,
    ended: Option<Duration>,
    was_write: bool,
    /// Each fault is reported once, and not at every cycle.
    reported: Vec<(&'static str, &'static str)>,
}

impl Strobes {
    /// Takes the start or the end of a cycle, which must keep the limits of `transfers`.
    pub(super) fn edge(&mut self, interface: &Interface, transfers: &[Transfer], begins: bool) -> Vec<Finding> {
        let (active, idle) = if interface.bus == Bus::M6800 { ("high", "low") } else { ("low", "high") };
        // A write's limits say nothing of the time since a read, and the other way round.
        let is_write = matches!(transfers, [Transfer::Write]);
        if std::mem::replace(&mut self.was_write, is_write) != is_write {
            (self.began, self.ended) = (None, None);
        }
        let spans = match begins {
            true => vec![(idle, self.ended), ("cycle", self.began.replace(self.now))],
            false => vec![(active, self.began)],
        };
        self.ended = Some(self.now);
        let mut findings = Vec::new();
        for (part, time) in spans.into_iter().filter_map(|(part, since)| Some((part, self.now - since?))) {
            for transfer in transfers {
                let limits = interface.transfer_limits()[*transfer as usize];
                let Some((_, allowed)) = limits.times.limits().into_iter().find(|(name, _)| *name == part) else {
                    continue;
                };
                let (bound, limit, help) = match (allowed.min_ns(), allowed.max_ns()) {
                    (Some(min), _) if time.as_nanos() < min.into() => ("at least", min, TOO_FAST),
                    // The bus may rest between cycles for as long as it likes.
                    (_, Some(max)) if time.as_nanos() > max.into() && part == active => ("at most", max, TOO_SLOW),
                    _ => continue,
                };
                if !self.reported.contains(&(limits.name, part)) {
                    self.reported.push((limits.name, part));
                    let (time, limit) = (text::time(time), text::time(Duration::from_nanos(limit.into())));
                    let noun = transfer.noun();
                    let message = format!("the strobe's {part} time in {noun} is {time}, but must be {bound} {limit}");
                    findings
                        .push(Finding::error(Rule::BusTiming, message).with_source(&interface.source).with_help(help));
                }
            }
        }
        findings
    }
}

const TOO_FAST: &str = "hold the strobe for longer, as `ParallelPins::with_delay` does";
const TOO_SLOW: &str = "use faster pins or a memory controller, and let no interrupt stretch a cycle";
