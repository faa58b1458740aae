//! Keys, and the commands that they guard.

use std::sync::Arc;

use regloom_spec::model::{Element, Lock};

use super::Machine;
use crate::{Finding, Rule, text};

#[derive(Clone, Copy, Default)]
pub(super) struct LockState {
    open: bool,
    /// How many writes of the key have come, in order.
    progress: usize,
}

impl Machine {
    pub(crate) fn is_open(&self, lock: usize) -> bool {
        self.locks[lock].open
    }

    /// Whether a lock has been open at any time.
    pub(crate) fn was_opened(&self, lock: usize) -> bool {
        self.opened_locks & 1 << lock != 0
    }

    /// The lock whose key is written to this command.
    pub(super) fn lock_with_key(&self, element: Element) -> Option<&Lock> {
        self.chip.locks.iter().find(|lock| lock.unlock.iter().any(|(key, _)| *key == element))
    }

    /// Notes a write that may come between the keys of a lock that allows none.
    pub(super) fn interrupt_keys(&mut self, element: Option<Element>) {
        for (lock, state) in self.chip.locks.iter().zip(&mut self.locks) {
            if lock.consecutive && lock.unlock.iter().all(|(key, _)| Some(*key) != element) {
                state.progress = 0;
            }
        }
    }

    pub(super) fn turn_keys(&mut self, element: Element, data: &[u8]) {
        for (index, (lock, state)) in self.chip.locks.iter().zip(&mut self.locks).enumerate() {
            if !lock.unlock.iter().any(|(key, _)| *key == element) {
                continue;
            }
            let is_key =
                |position: usize| lock.unlock.get(position).is_some_and(|key| (key.0, &*key.1) == (element, data));
            // The longest run of the latest writes that starts the unlock.
            let sent = &lock.unlock[..state.progress];
            let last = (0..=sent.len()).rev().find(|last| is_key(*last) && sent.ends_with(&lock.unlock[..*last]));
            state.progress = last.map_or(0, |last| last + 1);
            state.open = state.progress == lock.unlock.len() || state.open && (0..lock.unlock.len()).any(is_key);
            self.opened_locks |= u32::from(state.open) << index;
        }
    }

    /// Whether a command's lock, if it has one, is open. Says so if not.
    pub(super) fn is_unlocked(&mut self, element: Element) -> bool {
        let chip = Arc::clone(&self.chip);
        let Some(lock) = chip[element.command].lock.filter(|lock| !self.locks[lock.0].open) else { return true };
        let lock = &chip[lock];
        let message = format!("{} is locked, so the chip ignores it", text::command(&chip, element));
        let finding = Finding::error(Rule::Locked, message)
            .with_source(&lock.about.source)
            .with_help(format!("first write {}, and again after any reset", text::key(&chip, lock)));
        self.report_on(element, finding);
        false
    }
}
