//! Which derived states a change can reach, so that a write need not work them all out again.

use std::collections::HashMap;

use regloom_spec::model::{Chip, CommandId, StateId, StateKind, Variable};

#[derive(Debug, Default)]
pub(crate) struct Readers {
    pub(crate) of_command: HashMap<CommandId, Vec<StateId>>,
    /// Each comes after the state that it reads in the chip's list.
    pub(crate) of_state: HashMap<StateId, Vec<StateId>>,
    /// Those that read a field which reports something else, and so may rest on anything.
    pub(crate) of_anything: Vec<StateId>,
}

impl Readers {
    pub(crate) fn new(chip: &Chip) -> Self {
        let mut readers = Self::default();
        for (index, state) in chip.states.iter().enumerate() {
            let StateKind::Derived(expression) = &state.kind else { continue };
            for variable in expression.variables() {
                readers.add(chip, variable, StateId(index));
            }
        }
        readers
    }

    fn add(&mut self, chip: &Chip, variable: Variable, reader: StateId) {
        match variable {
            Variable::State(state) => self.of_state.entry(state).or_default().push(reader),
            Variable::Code(field) | Variable::Physical(field) => {
                for part in chip.parts(field) {
                    match chip[part.command].fields[part.field].reports {
                        Some(_) => self.of_anything.push(reader),
                        None => self.of_command.entry(part.command).or_default().push(reader),
                    }
                }
            }
            Variable::Input(_) | Variable::Video(_) => {}
        }
    }
}
