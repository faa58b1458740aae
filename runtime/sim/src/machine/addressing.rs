//! Which command an address means.

use std::collections::HashMap;
use std::ops::Range;

use regloom_spec::model::{Access, Chip, Command, Element};

use super::Machine;

/// Which way a transfer's data goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Read,
    Write,
}

impl Direction {
    fn suits(self, access: Access) -> bool {
        if self == Self::Read { access.readable() } else { access.writable() }
    }
}

/// The bytes of a transfer that go to one command.
pub(crate) struct Piece {
    pub(crate) address: u16,
    /// `None` where the spec has nothing.
    pub(crate) element: Option<Element>,
    /// The first of the command's bytes that the piece reaches.
    pub(crate) offset: usize,
    /// Its place in the transfer.
    pub(crate) bytes: Range<usize>,
}

/// With auto-increment, the later rows of each command, by their own page and address.
pub(super) struct Addressing(HashMap<(Option<u8>, u16), Vec<Element>>);

impl Addressing {
    pub(super) fn new(chip: &Chip) -> Self {
        let mut later_rows: HashMap<_, Vec<_>> = HashMap::new();
        for command in chip.commands.iter().filter(|command| chip.auto_increment && command.view.is_none()) {
            for element in command.elements() {
                for address in (element.address..=u16::MAX).take(command.rows.len()).skip(1) {
                    later_rows.entry((element.page, address)).or_default().push(element);
                }
            }
        }
        Self(later_rows)
    }
}

impl Machine {
    /// The command that covers an address: one that suits the direction, if there is a choice.
    pub(crate) fn element_at(&self, page: Option<u8>, address: u16, direction: Direction) -> Option<Element> {
        let later_rows = [page, None].into_iter().filter_map(|page| self.addressing.0.get(&(page, address))).flatten();
        let candidates = self.chip.elements_at(page, address).iter().chain(later_rows).copied();
        let candidates = candidates.filter(|element| !self.chip[element.command].status);
        candidates.min_by_key(|element| !direction.suits(self.chip[element.command].access))
    }

    /// The piece of a transfer of `len` bytes that begins at byte `start`. Without auto-increment, that is all of it.
    pub(crate) fn piece(&self, first_address: u16, start: usize, len: usize, direction: Direction) -> Piece {
        let word_bytes = self.chip.word_bytes();
        let address = first_address.wrapping_add((start / word_bytes) as u16);
        let element = self.element_at(self.state.page, address, direction);
        let offset = element.map_or(0, |element| usize::from(address - element.address) * word_bytes);
        let takes_the_rest = |command: &Command| command.stream || command.rows.is_empty();
        let room = match element.map(|element| &self.chip[element.command]) {
            _ if !self.chip.auto_increment => len,
            Some(command) if takes_the_rest(command) => len,
            Some(command) => command.byte_len() - offset,
            None => word_bytes,
        };
        Piece { address, element, offset, bytes: start..len.min(start + room) }
    }
}
