//! Registers that the spec lacks. They are normal in makers' init code, so they get one note between them.

use std::collections::{BTreeMap, BTreeSet};

use regloom_lower::standard::is_standard;
use regloom_spec::Severity;

use super::Machine;
use crate::{Finding, Rule, text};

#[derive(Default)]
pub(super) struct Undocumented {
    first_step: Option<usize>,
    by_page: BTreeMap<Option<u8>, BTreeSet<u16>>,
}

impl Machine {
    pub(super) fn note_undocumented(&mut self, address: u16) {
        if !self.astray && !self.in_driver {
            let step = self.step();
            self.undocumented.first_step.get_or_insert(step);
            self.undocumented.by_page.entry(self.state.page).or_default().insert(address);
        }
    }

    pub(super) fn undocumented_note(&self) -> Option<Finding> {
        let step = self.undocumented.first_step?;
        let pages = self.undocumented.by_page.iter().map(|(page, addresses)| {
            let addresses: Vec<_> = addresses.iter().copied().collect();
            let runs = addresses.chunk_by(|left, right| right - left == 1).map(|run| match run {
                [first, .., last] => {
                    format!("{}-{}", text::address(&self.chip, *first), text::address(&self.chip, *last))
                }
                _ => text::address(&self.chip, run[0]),
            });
            text::list(runs, "and") + &page.map(|page| format!(" on page {page}")).unwrap_or_default()
        });
        let count: usize = self.undocumented.by_page.values().map(BTreeSet::len).sum();
        let message = format!(
            "{} not in the {}: {}",
            if count == 1 { "1 register is".into() } else { format!("{count} registers are") },
            if is_standard(&self.chip) { "standard" } else { "datasheet" },
            pages.collect::<Vec<_>>().join("; "),
        );
        let finding = Finding::new(Rule::Undocumented, Severity::Note, message).with_help(
            "that is normal in a panel maker's code; keep the values as given, since nothing can check them",
        );
        Some(self.blame(step, finding))
    }
}
