//! What the chip puts out besides its rows: its pins, a status byte, a FIFO's entries and replies to requests.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use regloom_spec::model::{Chip, Element};

use super::{Direction, Machine};

type Entries = VecDeque<Vec<u8>>;

#[derive(Default)]
pub(crate) struct Outputs {
    /// For each of the spec's `inputs`, the level that frames wait for, and the time until which it has the other.
    pins: Vec<(bool, Duration)>,
    /// Each FIFO by its page and address, with the entries that have not been read.
    fifos: HashMap<(Option<u8>, u16), (Element, Entries)>,
}

impl Outputs {
    pub(super) fn new(chip: &Chip) -> Self {
        let usual = chip.interfaces.iter().flat_map(|it| &it.frames).flat_map(|it| it.write.iter().chain(&it.read));
        let frames = usual.chain(chip.commands.iter().flat_map(|it| &it.frames).map(|own| &own.frame));
        let waits = Vec::from_iter(frames.flat_map(|frame| &frame.transfers).filter_map(|transfer| transfer.until));
        let level = |input| waits.iter().any(|until| until.input == input && until.high);
        let fifos = chip.commands.iter().filter(|it| it.fifo.is_some()).flat_map(|it| it.elements());
        Self {
            pins: (0..chip.input_pins.len()).map(|input| (level(input), Duration::ZERO)).collect(),
            fifos: fifos.map(|it| ((it.page, it.address), (it, VecDeque::new()))).collect(),
        }
    }
}

impl Machine {
    pub(crate) fn input_level(&self, input: usize) -> bool {
        self.outputs.pins.get(input).is_some_and(|(ready, busy_until)| *ready == (self.now >= *busy_until))
    }

    pub(crate) fn hold_input(&mut self, input: usize, time: Duration) {
        self.outputs.pins[input].1 = self.now.saturating_add(time);
    }

    /// The first byte of the status word, as it comes with another transfer.
    pub(crate) fn status_byte(&mut self) -> u8 {
        let mut byte = [0];
        if let Some(element) = self.status_word().filter(|it| self.chip[it.command].byte_len() > 0) {
            self.read_rows(element, 0, &mut byte);
        }
        byte[0]
    }

    /// A read that sends its first rows.
    pub(crate) fn request(&mut self, address: u16, rows: &[u8], reply: &mut [u8]) {
        if let Some(element) = self.element_at(self.state.page, address, Direction::Read) {
            self.overwrite(element, rows);
        }
        self.read_from(address, rows.len(), reply);
    }

    /// Adds an entry to the FIFO that `element` is, unless it is none or is full.
    pub(crate) fn push_entry(&mut self, element: Element, entry: &[u8]) -> Option<()> {
        let command = &self.chip[element.command];
        let (_, entries) = self.outputs.fifos.get_mut(&(element.page, element.address))?;
        (entries.len() < command.fifo? as usize && entry.len() == command.byte_len())
            .then(|| entries.push_back(entry.to_vec()))
    }

    /// Reads entry by entry if a FIFO is at the address, and says whether one is. With none left, the last comes again.
    pub(super) fn read_entries(&mut self, address: u16, buffer: &mut [u8]) -> bool {
        let Some(place) =
            [(self.state.page, address), (None, address)].into_iter().find(|it| self.outputs.fifos.contains_key(it))
        else {
            return false;
        };
        let (chip, element) = (Arc::clone(&self.chip), self.outputs.fifos[&place].0);
        for entry in buffer.chunks_mut(chip[element.command].byte_len()) {
            if let Some(next) = self.outputs.fifos.get_mut(&place).and_then(|(_, entries)| entries.pop_front()) {
                self.overwrite(element, &next);
            }
            self.read_from(address, 0, entry);
        }
        true
    }

    fn overwrite(&mut self, element: Element, bytes: &[u8]) {
        let (bits, known) = self.state.register_mut(element);
        bits.iter_mut().zip(known).zip(bytes).for_each(|((bits, known), byte)| (*bits, *known) = (*byte, 0xFF));
        self.state.derive_states();
    }
}
