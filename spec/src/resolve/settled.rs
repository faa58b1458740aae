//! What a chip holds once a panel's init has run, as far as the spec says.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{
    Action, Chip, Code, CommandId, Element, Expression, FieldRef, Number, PinId, ResetKind, StateKind, Step, Target,
    Variable,
};

/// It starts as after a reset, and takes every write to have been accepted.
#[derive(Clone)]
pub(super) struct Settled<'a> {
    chip: &'a Chip,
    page: Option<u8>,
    written: BTreeMap<CommandId, Vec<u8>>,
    states: Vec<Option<Code>>,
}

impl<'a> Settled<'a> {
    pub(super) fn after(chip: &'a Chip, steps: &[Step]) -> Self {
        let mut settled = Self::reset(chip);
        for step in steps {
            match &step.action {
                Action::Write { element, data, .. } => {
                    settled.page = element.page.or(settled.page);
                    settled.write_element(*element, data);
                }
                Action::Raw { address, data } => {
                    let elements = chip.elements_at(settled.page, *address);
                    if let Some(element) = elements.iter().find(|it| chip[it.command].access.writable()) {
                        settled.write_element(*element, data);
                    }
                }
                Action::SelectPage(page) => settled.page = Some(*page),
                Action::Poll { until: pattern, .. } | Action::Check { pattern, .. } => {
                    settled.page = pattern.element.page.or(settled.page);
                }
                Action::Reset | Action::Pin { pin: PinId::RESET, .. } => settled = Self::reset(chip),
                Action::Wait(_) | Action::Pin { .. } => {}
            }
        }
        settled
    }

    fn reset(chip: &'a Chip) -> Self {
        let states = chip.states.iter().map(|state| match state.kind {
            StateKind::Stored(value) => value.map(Code::from),
            StateKind::Derived(_) => None,
        });
        let page = chip.page_select.as_ref().and_then(|select| select.after_reset);
        Self { chip, page, written: BTreeMap::new(), states: states.collect() }
    }

    fn write_element(&mut self, element: Element, data: &[u8]) {
        self.write(element.command, data);
        if let Some(state) = self.chip[element.command].index_sets {
            self.states[state.0] = Some(element.index.into());
        }
    }

    pub(super) fn write(&mut self, id: CommandId, data: &[u8]) {
        let (chip, command) = (self.chip, &self.chip[id]);
        if command.resets.is_some() && command.resets_when.is_none() {
            let is_kept = |id: &CommandId| chip[*id].reset_bytes(ResetKind::Software).is_none();
            let mut written = std::mem::take(&mut self.written);
            written.retain(|id, _| is_kept(id));
            return *self = Self { written, ..Self::reset(chip) };
        }
        // A short write leaves the later rows as they were.
        if let Some(mut bytes) = self.bytes(id).or_else(|| data.get(..command.byte_len()).map(Vec::from)) {
            bytes.iter_mut().zip(data).for_each(|(slot, byte)| *slot = *byte);
            self.written.insert(id, bytes);
        }
        if chip.page_select.as_ref().is_some_and(|select| select.command == id) {
            self.page = command.fields.first().and_then(|field| field.get(data, 0)).map(|page| page as u8);
        }
        for set in &command.sets {
            let value = set.value.value(&|variable| self.lookup(variable, &self.states)).map(Number::to_code);
            match set.target {
                Target::State(state) => self.states[state.0] = value,
                Target::Field(FieldRef::Field { command, field }) => {
                    if let Some((mut bytes, value)) = self.bytes(command).zip(value) {
                        chip[command].fields[field].set(&mut bytes, 0, value);
                        self.written.insert(command, bytes);
                    }
                }
                Target::Field(FieldRef::Value(_)) => {}
            }
        }
    }

    /// What a command holds, if that is known.
    pub(super) fn bytes(&self, id: CommandId) -> Option<Vec<u8>> {
        let command = &self.chip[id];
        let is_known = command.rows.iter().all(|row| row.reset(ResetKind::Hardware).on_blank_part().is_some());
        self.written.get(&id).cloned().or_else(|| is_known.then(|| command.blank_bytes()))
    }

    pub(super) fn code(&self, field: FieldRef) -> Option<Code> {
        let code = |command: CommandId, field: usize| self.chip[command].fields[field].get(&self.bytes(command)?, 0);
        match field {
            FieldRef::Field { command, field } => code(command, field),
            FieldRef::Value(value) => self.chip[value].join(|part| code(part.command, part.field)),
        }
    }

    fn lookup(&self, variable: Variable, states: &[Option<Code>]) -> Option<Number> {
        match variable {
            Variable::Code(field) => self.code(field).map(Number::Whole),
            Variable::Physical(field) => {
                let unit = self.chip.meaning(field).unit.as_ref()?;
                Some(unit.quantity(unit.value_of(self.code(field)?)?).to_f64().into())
            }
            Variable::State(state) => states[state.0].map(Number::Whole),
            Variable::Input(_) | Variable::Video(_) => None,
        }
    }

    pub(super) fn value(&self, expression: &Expression) -> Option<Number> {
        let mut states = self.states.clone();
        // A state is derived only from those before it.
        for (index, state) in self.chip.states.iter().enumerate() {
            if let StateKind::Derived(expression) = &state.kind {
                states[index] = expression.value(&|variable| self.lookup(variable, &states)).map(Number::to_code);
            }
        }
        expression.value(&|variable| self.lookup(variable, &states))
    }

    /// Whether an odd number of these conditions hold. One that is absent does not.
    pub(super) fn parity(&self, conditions: &[Option<&Expression>]) -> Option<bool> {
        conditions.iter().flatten().try_fold(false, |odd, condition| Some(odd != self.value(condition)?.is_true()))
    }

    /// Single writes that may change one of these conditions: a bare command that sets a state of theirs, or a command
    /// with a one-bit field of theirs turned over.
    pub(super) fn levers(&self, conditions: &[Option<&Expression>]) -> Vec<(CommandId, Vec<u8>)> {
        let chip = self.chip;
        let mut pending = Vec::from_iter(conditions.iter().flatten().flat_map(|condition| condition.variables()));
        let (mut states, mut bits) = (BTreeSet::new(), BTreeSet::new());
        while let Some(variable) = pending.pop() {
            match variable {
                Variable::State(state) if states.insert(state) => {
                    if let StateKind::Derived(expression) = &chip[state].kind {
                        pending.extend(expression.variables());
                    }
                }
                Variable::Code(FieldRef::Field { command, field }) => drop(bits.insert((command, field))),
                _ => {}
            }
        }
        let setters = chip.commands.iter().filter(|command| {
            command.sets.iter().any(|set| matches!(set.target, Target::State(state) if states.contains(&state)))
        });
        let (bare, others): (Vec<_>, Vec<_>) = setters.partition(|command| command.rows.is_empty());
        bits.extend(others.iter().flat_map(|command| (0..command.fields.len()).map(|field| (command.id, field))));
        let turned = bits.into_iter().filter_map(|(command, field)| {
            let (field, mut bytes) = (&chip[command].fields[field], self.bytes(command)?);
            let code = field.get(&bytes, 0).filter(|_| field.meaning.width == 1 && field.access.writable())?;
            field.set(&mut bytes, 0, 1 - code);
            chip[command].broken_rule(&bytes).is_none().then_some((command, bytes))
        });
        bare.iter().map(|command| (command.id, Vec::new())).chain(turned).collect()
    }
}
