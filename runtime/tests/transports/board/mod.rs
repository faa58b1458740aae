//! A board whose buses and pins log what a chip would see, and fail on request.

mod packets;
mod parallel;
mod spi;

use std::cell::{RefCell, RefMut};
use std::collections::VecDeque;
use std::fmt::Write;
use std::rc::Rc;
use std::task::Poll;

use embedded_hal::{digital, i2c};

pub use parallel::Line;

/// What the chip sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Chip select falls, or an I2C transaction or a DSI packet starts.
    Select,
    Deselect,
    /// A word or a cycle, and whether the data/command pin was low.
    Write {
        is_command: bool,
        value: u32,
    },
    Read {
        is_command: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault;

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl embedded_hal::spi::Error for Fault {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl i2c::Error for Fault {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

#[derive(Clone, Default)]
pub struct Board(Rc<RefCell<State>>);

#[derive(Default)]
struct State {
    events: Vec<Event>,
    is_selected: bool,
    is_command: bool,
    /// What the chip will send: bits on SPI, and cycles or bytes elsewhere.
    replies: VecDeque<u32>,
    until_fault: Option<usize>,
    has_failed: bool,
    /// How many more times chip select can be driven, if that is limited.
    chip_select_changes: Option<usize>,
    /// The last word given to the SPI bus, which leaves only with the next one or a flush.
    fifo: Option<Option<u32>>,
    wires: parallel::Wires,
}

impl Board {
    pub fn new() -> Self {
        Self::default()
    }

    /// Queues what the chip sends.
    pub fn reply(&self, items: impl IntoIterator<Item = u32>) {
        self.state().replies.extend(items);
    }

    /// Fails one step after this many. An operation has a step before it acts, and another after each word.
    pub fn fail_after(&self, steps: usize) {
        self.state().until_fault = Some(steps);
    }

    /// Fails every change of the chip select pin after this many.
    pub fn break_chip_select_after(&self, changes: usize) {
        self.state().chip_select_changes = Some(changes);
    }

    pub fn has_failed(&self) -> bool {
        self.state().has_failed
    }

    pub fn is_selected(&self) -> bool {
        self.state().is_selected
    }

    pub fn take_events(&self) -> Vec<Event> {
        std::mem::take(&mut self.state().events)
    }

    /// The events since the last call: `[` and `]` for chip select, `r` for a read, `c:` while the command pin is low.
    pub fn trace(&self) -> String {
        let mut text = String::new();
        let prefix = |is_command| if is_command { "c:" } else { "" };
        for event in self.take_events() {
            match event {
                Event::Select => write!(text, " ["),
                Event::Deselect => write!(text, "]"),
                Event::Write { is_command, value } => write!(text, " {}{value:02X}", prefix(is_command)),
                Event::Read { is_command } => write!(text, " {}r", prefix(is_command)),
            }
            .unwrap();
        }
        text.replace("[ ", "[").trim().to_owned()
    }

    fn state(&self) -> RefMut<'_, State> {
        self.0.borrow_mut()
    }

    fn step(&self) -> Result<(), Fault> {
        let mut state = self.state();
        let left = state.until_fault;
        state.until_fault = left.and_then(|left| left.checked_sub(1));
        state.has_failed |= left == Some(0);
        if left == Some(0) { Err(Fault) } else { Ok(()) }
    }

    /// A step at which the future may also be dropped.
    async fn pause(&self) -> Result<(), Fault> {
        yield_once().await;
        self.step()
    }
}

impl State {
    fn select(&mut self, is_selected: bool) {
        if std::mem::replace(&mut self.is_selected, is_selected) != is_selected {
            self.events.push(if is_selected { Event::Select } else { Event::Deselect });
        }
    }

    /// Logs a word that is written, or read if it is `None`.
    fn clock(&mut self, word: Option<u32>) {
        let is_command = self.is_command;
        if self.is_selected {
            self.events.push(word.map_or(Event::Read { is_command }, |value| Event::Write { is_command, value }));
        }
    }

    fn next_reply(&mut self) -> u32 {
        self.replies.pop_front().unwrap_or(0)
    }
}

async fn yield_once() {
    let mut is_ready = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut is_ready, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
}
