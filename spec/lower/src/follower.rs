//! Follows the page and the locks through a list of writes, with the runtime's own [`Known`].

use regloom_runtime::info::Known;
use regloom_spec::model::{Chip, Command, Element};

use crate::Info;
use crate::facts::Waits;
use crate::standard::VendorWrites;

/// Says where each write lands. What it cannot be sure of, it leaves unknown.
#[derive(Clone)]
pub struct Follower<'a> {
    info: Info<'a>,
    /// What a driver would assume after the same writes.
    assumed: Known,
    /// The same, but for the page that the spec gives after a reset, on which no driver relies.
    placed: Known,
    vendor: VendorWrites,
}

/// Where a write lands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Landing {
    /// The page that was current, if that is known.
    pub page: Option<u8>,
    /// The command that it writes, if one starts at its address.
    pub element: Option<Element>,
    /// Whether a driver would write that command as things stood, with no page switch or key before it.
    pub is_ready: bool,
    /// The page that it selects, if it does.
    pub selects: Option<u8>,
}

impl Follower<'_> {
    /// Hands `work` a follower that knows nothing yet.
    pub fn run<R>(chip: &Chip, work: impl FnOnce(Follower<'_>) -> R) -> R {
        Info::with(chip, &Waits::of(chip), |info| {
            work(Follower { info, assumed: Known::NOTHING, placed: Known::NOTHING, vendor: VendorWrites::default() })
        })
    }

    /// The same for init code, which starts from a chip that has been reset.
    pub fn run_after_reset<R>(chip: &Chip, work: impl FnOnce(Follower<'_>) -> R) -> R {
        Self::run(chip, |mut follower| {
            follower.reset();
            work(follower)
        })
    }

    /// Takes a reset.
    pub fn reset(&mut self) {
        (self.assumed, self.vendor) = (Known::NOTHING, VendorWrites::default());
        self.placed = self.page_after_reset().map_or(Known::NOTHING, |page| Known::new(page.into(), 0));
    }

    /// Takes a write whose bytes are not all known.
    pub fn write_unknown(&mut self, address: u16) -> Landing {
        // Without its bytes, a write is no key and selects no page, and any reset that it can start may happen.
        self.write(address, &[])
    }

    /// Takes a write.
    pub fn write(&mut self, address: u16, data: &[u8]) -> Landing {
        let (chip, info, page) = (self.info.model, &self.info.chip, self.page());
        let element = chip.elements_at(page, address).iter().copied().find(|it| chip[it.command].access.writable());
        let is_vendors = self.vendor.take(chip, address, data);
        let element = element.filter(|_| !is_vendors);
        let is_ready = element.is_some_and(|element| self.assumed.is_ready_for(info, &self.info.element(&element)));
        self.assumed = self.assumed.after_raw_write(info, address, data);
        self.placed = self.placed.after_raw_write(info, address, data);

        let command = element.map(|element| &chip[element.command]);
        if let Some(command) = command.filter(|command| command.resets.is_some() && self.placed == Known::NOTHING)
            && (page == self.page_after_reset() || (is_ready || command.lock.is_none()) && surely_resets(command, data))
        {
            self.reset();
        }
        let is_select = command.zip(chip.page_select.as_ref()).is_some_and(|(it, select)| it.id == select.command);
        Landing { page, element, is_ready, selects: self.page().filter(|_| is_select) }
    }

    /// The current page, if it is known.
    pub fn page(&self) -> Option<u8> {
        self.placed.page()?.try_into().ok()
    }

    /// The page that a reset selects, if the spec says.
    pub fn page_after_reset(&self) -> Option<u8> {
        self.info.model.page_select.as_ref()?.after_reset
    }

    /// One bit for each of the chip's locks that a write would close.
    pub fn locks_closed_by(&self, element: &Element, data: &[u8]) -> u8 {
        let all = ((1u16 << self.info.model.locks.len()) - 1) as u8;
        let all_open = Known::new(element.page.map_or(u16::MAX, u16::from), all);
        all & !all_open.after_raw_write(&self.info.chip, element.address, data).open_locks()
    }
}

fn surely_resets(command: &Command, data: &[u8]) -> bool {
    let conditions = command.only_when.iter().chain(&command.resets_when);
    conditions.map(|when| when.value(&|it| command.lookup(data, it))).all(|it| it.is_some_and(|it| it.is_true()))
}
