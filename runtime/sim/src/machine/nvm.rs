//! Non-volatile memory: burns, their count, and what a reset loads.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use regloom_spec::Severity;
use regloom_spec::model::{Code, Element, Event, NvmCell};

use super::Machine;
use crate::{Finding, Rule, text};

#[derive(Default)]
pub(super) struct Cells {
    burnt: BTreeMap<u32, Burnt>,
    /// When the burn that is under way ends.
    busy_until: Option<Duration>,
}

#[derive(Clone, Copy)]
struct Burnt {
    times: u32,
    data: Option<Code>,
}

impl Machine {
    pub(crate) fn burns(&self, address: u32) -> u32 {
        self.cells.burnt.get(&address).map_or(0, |burnt| burnt.times)
    }

    /// Each cell that has been burnt, with what it holds.
    pub(crate) fn burnt_cells(&self) -> BTreeMap<u32, Option<Code>> {
        self.cells.burnt.iter().map(|(address, burnt)| (*address, burnt.data)).collect()
    }

    pub(super) fn burn(&mut self, element: Element) {
        let chip = Arc::clone(&self.chip);
        let name = text::command(&chip, element);
        let burns = |what: &str| Finding::new(Rule::NvmWrite, Severity::Note, format!("{name} burns {what} for good"));
        let Some(nvm) = &chip.nvm else { return self.report_on(element, burns("non-volatile memory")) };
        if nvm.key.as_ref().is_some_and(|key| self.state.holds(key) == Some(false)) {
            return;
        }
        let Some(address) = self.state.code(nvm.address).and_then(|address| u32::try_from(address).ok()) else {
            let finding = Finding::warning(Rule::NvmWrite, format!("{name} burns a cell whose address was never set"));
            let help = format!("write {} first", chip.about_field(nvm.address).name);
            return self.report_on(element, finding.with_help(help));
        };
        let (cell, times) = (nvm.cells.iter().find(|cell| cell.addresses.contains(&address)), self.burns(address));
        let place = format!("NVM cell {address:02X}h");
        let doc = cell.map_or("", |cell| &cell.doc);
        let limit = cell.and_then(|cell| cell.writes);
        if let Some(limit) = limit.filter(|limit| times >= *limit) {
            let message = format!("{name} burns {place} again, but it takes only {}", text::plural(limit, "burn"));
            let finding = Finding::error(Rule::NvmWrite, message).with_note(doc).with_source(&nvm.source);
            return self
                .report_on(element, finding.with_help("read how many burns are left, and stop if there are none"));
        }
        let used = limit.map(|limit| format!("this is burn {} of the {limit} that the cell takes", times + 1));
        self.report_on(
            element,
            burns(&place).with_note(doc).with_note(used.unwrap_or_default()).with_source(&nvm.source),
        );
        self.cells.burnt.insert(address, Burnt { times: times + 1, data: self.state.code(nvm.data) });
        if let Some(cell) = cell {
            self.show_count(cell, times + 1);
        }
        // The spec gives no time for a burn but the wait that follows its command.
        let waits = chip.waits.iter().filter(|wait| wait.after == Event::Command(element.command));
        if let Some((busy, time)) = nvm.busy.zip(waits.map(|wait| wait.time).max()) {
            self.state.store(busy, Some(1));
            self.cells.busy_until = Some(self.now.saturating_add(time));
        }
    }

    pub(super) fn finish_burn(&mut self) {
        let finished = self.cells.busy_until.take_if(|until| *until <= self.now);
        if let Some(busy) = finished.and(self.chip.nvm.as_ref()).and_then(|nvm| nvm.busy) {
            self.state.store(busy, Some(0));
            self.state.derive_states();
        }
    }

    /// Puts what has been burnt over the reset values of a blank part.
    pub(super) fn load_nvm(&mut self) {
        let chip = Arc::clone(&self.chip);
        let Some(nvm) = &chip.nvm else { return };
        self.cells.busy_until = None;
        for cell in &nvm.cells {
            let Some((_, &burnt)) = self.cells.burnt.range(cell.addresses.clone()).next() else { continue };
            if let Some((field, bits)) = &cell.loads {
                let mask = (1 << (bits.end() + 1)) - (1 << bits.start());
                self.state.store_bits(*field, burnt.data.map(|data| data << bits.start()), mask);
            }
            self.show_count(cell, burnt.times);
        }
        self.state.derive_states();
    }

    /// A counter gains one set bit with each burn.
    fn show_count(&mut self, cell: &NvmCell, times: u32) {
        if let Some(counter) = cell.counter {
            let marks = (1 << times.min(64)) - 1;
            self.state.store_bits(counter, Some(marks), marks);
        }
    }
}
