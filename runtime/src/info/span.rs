//! Ranges of pages and addresses, for asking whether a transfer touches a command.

use super::{ChipInfo, NO_PAGE};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    first_page: u16,
    last_page: u16,
    first: u16,
    last: u16,
    /// Bytes at the last address, which run on into the next ones with `auto_increment`.
    len: u16,
}

impl Span {
    /// One transfer. On an unknown page it may touch any of them.
    pub(crate) const fn new(page: u16, address: u16, len: usize) -> Self {
        Self {
            first_page: if page == NO_PAGE { 0 } else { page },
            last_page: page,
            first: address,
            last: address,
            len: if len > u16::MAX as usize { u16::MAX } else { len as u16 },
        }
    }

    pub(crate) const fn extended(mut self, pages: u16, addresses: u16) -> Self {
        self.last_page = self.last_page.saturating_add(pages);
        self.last = self.last.saturating_add(addresses);
        self
    }

    pub(crate) const fn is_on_every_page(&self) -> bool {
        self.last_page == NO_PAGE
    }

    /// Its address, unless it is an array of commands.
    pub(crate) const fn only_address(&self) -> Option<u16> {
        if self.first == self.last { Some(self.first) } else { None }
    }

    pub(crate) const fn overlaps(&self, other: &Self, chip: &ChipInfo<'_>) -> bool {
        self.first <= other.end(chip)
            && other.first <= self.end(chip)
            && self.first_page <= other.last_page
            && other.first_page <= self.last_page
    }

    /// A bit for each of its addresses, modulo 64. Spans that share no bit do not overlap.
    pub(crate) const fn address_bits(&self, chip: &ChipInfo<'_>) -> u64 {
        match self.end(chip).saturating_sub(self.first) {
            further @ ..63 => (u64::MAX >> (63 - further)).rotate_left(self.first as u32),
            _ => u64::MAX,
        }
    }

    const fn end(&self, chip: &ChipInfo<'_>) -> u16 {
        match self.len.saturating_sub(1).checked_div(chip.word_bytes() as u16) {
            Some(further_rows) if chip.auto_increment => self.last.saturating_add(further_rows),
            _ => self.last,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_that_overlap_share_an_address_bit() {
        let chip = ChipInfo::new(16, 8).auto_increment();
        let starts = [0, 1, 62, 63, 64, 65, 127, 200, u16::MAX];
        let spans = || starts.into_iter().flat_map(|at| [0, 1, 2, 63, 64, 65, 300].map(|len| Span::new(0, at, len)));
        for (one, other) in spans().flat_map(|one| spans().map(move |other| (one, other))) {
            assert!(!one.overlaps(&other, &chip) || one.address_bits(&chip) & other.address_bits(&chip) != 0);
        }
        assert_eq!(Span::new(0, 63, 2).address_bits(&chip), 1 << 63 | 1);
    }
}
