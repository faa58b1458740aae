//! What a chip's registers were last given, for the formulas on its pages and its panels'.

use std::collections::HashMap;

use regloom_lower::Follower;
use regloom_spec::model::{
    Action, Chip, Code, CommandId, Element, FieldRef, Number, Part, PinId, ResetKind, ResetValue, Sequence, StateKind,
    Target, Variable,
};

/// States that commands set are left unknown, and so is a field that one sets: following those takes the simulator.
pub(super) struct Registers<'a> {
    chip: &'a Chip,
    /// The first bytes of each command that was written since the last reset.
    written: HashMap<CommandId, Vec<u8>>,
    kind: ResetKind,
    states: Vec<Option<Number>>,
}

impl<'a> Registers<'a> {
    /// After a reset, and then a sequence if there is one.
    pub fn after(chip: &'a Chip, sequence: Option<&Sequence>) -> Self {
        let mut registers = Self { chip, written: HashMap::new(), kind: ResetKind::Hardware, states: Vec::new() };
        if let Some(sequence) = sequence.filter(|_| !chip.formulas.is_empty()) {
            Follower::run_after_reset(chip, |mut follower| {
                sequence.steps.iter().for_each(|step| registers.take(&step.action, &mut follower));
            });
        }
        for state in &chip.states {
            let value =
                if let StateKind::Derived(it) = &state.kind { it.value(&|it| registers.lookup(it)) } else { None };
            registers.states.push(value);
        }
        registers
    }

    fn take(&mut self, action: &Action, follower: &mut Follower<'_>) {
        let mut select = |page: Option<u8>| {
            page.and_then(|page| self.chip.page_select_write(page)).map(|(at, data)| follower.write(at, &data))
        };
        match action {
            Action::Write { element, data, .. } => {
                select(element.page);
                follower.write(element.address, data);
                self.store(*element, data);
            }
            Action::Raw { address, data } => {
                follower.write(*address, data).element.into_iter().for_each(|it| self.store(it, data))
            }
            Action::SelectPage(page) => _ = select(Some(*page)),
            Action::Reset | Action::Pin { pin: PinId::RESET, .. } => {
                follower.reset();
                (self.written, self.kind) = (HashMap::new(), ResetKind::Hardware);
            }
            _ => {}
        }
    }

    fn store(&mut self, element: Element, data: &[u8]) {
        if let Some(kind) = self.chip[element.command].resets {
            self.written
                .retain(|command, _| self.chip[*command].rows.iter().all(|row| row.reset(kind) == ResetValue::Kept));
            self.kind = kind;
        } else if element.index == 0 {
            let bytes = self.written.entry(element.command).or_default();
            bytes.splice(..data.len().min(bytes.len()), data.iter().copied());
        }
    }

    pub fn lookup(&self, variable: Variable) -> Option<Number> {
        match variable {
            Variable::Code(field) => self.code(field).map(Number::Whole),
            Variable::Physical(field) => {
                Some(self.chip.meaning(field).unit.as_ref()?.real_value_of(self.code(field)?)?.into())
            }
            Variable::State(state) => *self.states.get(state.0)?,
            Variable::Input(_) | Variable::Video(_) => None,
        }
    }

    fn code(&self, reference: FieldRef) -> Option<Code> {
        let target = Target::Field(reference);
        if self.written.keys().any(|command| self.chip[*command].targets().any(|it| it == target)) {
            return None;
        }
        let of_part = |part: &Part| {
            let (command, field) = (&self.chip[part.command], &self.chip[part.command].fields[part.field]);
            let written = self.written.get(&part.command).and_then(|data| field.get(data, 0));
            written.or_else(|| field.get(&command.reset_bytes(self.kind)?, 0))
        };
        match reference {
            FieldRef::Value(value) => self.chip[value].join(of_part),
            FieldRef::Field { .. } => of_part(&self.chip.parts(reference)[0]),
        }
    }
}
