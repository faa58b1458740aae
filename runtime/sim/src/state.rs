//! What the chip holds at one moment. Every bit is 0, 1 or unknown.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use regloom_spec::model::{
    Chip, Code, CommandId, Element, Expression, Field, FieldRef, Formula, Number, Part, Quantity, ResetKind,
    ResetValue, StateId, StateKind, Supplies, Variable,
};

use crate::readers::Readers;

/// The chip's registers, states and page.
#[derive(Clone, Debug)]
pub struct ChipState {
    layout: Arc<Layout>,
    bits: Vec<u8>,
    /// The bits of `bits` that mean something. The others are 0.
    known: Vec<u8>,
    states: Vec<Option<Code>>,
    /// The states that may no longer follow from what they read.
    stale: BTreeSet<StateId>,
    pub(crate) page: Option<u8>,
    /// Whether the reset pin is low.
    pub(crate) is_held: bool,
    pub(crate) supplies: Supplies,
    /// The last write to each page and address that the spec lacks.
    pub(crate) undocumented: BTreeMap<(Option<u8>, u16), Vec<u8>>,
}

/// What every state of one chip shares.
#[derive(Debug)]
struct Layout {
    chip: Arc<Chip>,
    /// Where each command's bytes begin.
    offsets: Vec<usize>,
    /// Per kind of reset and per byte, the bits that the reset leaves there and which are known; `None` if it is kept.
    resets: [Vec<Option<(u8, u8)>>; 3],
    readers: Readers,
}

impl Layout {
    fn new(chip: Arc<Chip>) -> Self {
        let mut offsets = Vec::with_capacity(chip.commands.len());
        let mut resets: [Vec<Option<(u8, u8)>>; 3] = Default::default();
        for command in &chip.commands {
            offsets.push(resets[0].len());
            for (kind, bytes) in ResetKind::ALL.into_iter().zip(&mut resets) {
                for row in command.elements().flat_map(|_| &command.rows) {
                    let reset = row.reset(kind);
                    let word = command.byte_order.bytes_of(reset.on_blank_part().unwrap_or(0), chip.word_bytes());
                    let known = if reset.on_blank_part().is_some() { 0xFF } else { 0 };
                    bytes.extend(word.map(|byte| (!matches!(reset, ResetValue::Kept)).then_some((byte, known))));
                }
            }
        }
        Self { readers: Readers::new(&chip), chip, offsets, resets }
    }
}

impl ChipState {
    /// A blank part whose supplies have just come up.
    pub(crate) fn powered_on(chip: Arc<Chip>) -> Self {
        let states = vec![None; chip.states.len()];
        let layout = Arc::new(Layout::new(chip));
        let zeros = vec![0; layout.resets[0].len()];
        let mut state = Self {
            layout,
            bits: zeros.clone(),
            known: zeros,
            states,
            stale: BTreeSet::new(),
            page: None,
            is_held: false,
            supplies: Supplies::default(),
            undocumented: BTreeMap::new(),
        };
        state.reset(ResetKind::PowerOn);
        state
    }

    /// The chip's spec.
    pub fn chip(&self) -> &Chip {
        &self.layout.chip
    }

    /// The current page; `None` on a chip without pages, and while it is unknown.
    pub fn page(&self) -> Option<u8> {
        self.page
    }

    /// The value of a state, if it is known.
    pub fn state(&self, state: StateId) -> Option<Code> {
        self.states[state.0]
    }

    /// The code of a field or a value, if all its bits are known.
    pub fn code(&self, field: FieldRef) -> Option<Code> {
        self.code_from(field, |element, field| self.field_code(element, field, 0))
    }

    /// The value of an expression, if what it depends on is known.
    pub fn evaluate(&self, expression: &Expression) -> Option<f64> {
        self.value(expression).map(Number::to_f64)
    }

    /// What a formula comes to, if what it depends on is known. An input that was not supplied is typical.
    pub fn formula(&self, formula: &Formula) -> Option<f64> {
        formula.result(&self.supplies, &|variable| self.lookup(variable))
    }

    /// Whether an expression has no value without one of its `inputs`, as things stand.
    pub(crate) fn needs_input(&self, expression: &Expression, inputs: &[(String, Quantity)], index: usize) -> bool {
        let without = |variable| match variable {
            Variable::Input(other) => (other != index).then(|| self.supplies.value(&inputs[other])),
            _ => self.lookup(variable),
        };
        expression.value(&without).is_none()
    }

    fn value(&self, expression: &Expression) -> Option<Number> {
        expression.value(&|variable| self.lookup(variable))
    }

    /// Whether a condition is true, if what it depends on is known.
    pub fn holds(&self, condition: &Expression) -> Option<bool> {
        self.value(condition).map(Number::is_true)
    }

    pub(crate) fn lookup(&self, variable: Variable) -> Option<Number> {
        self.lookup_with(variable, |field| self.code(field))
    }

    /// As `lookup`, with the fields of an array of commands taken from one element.
    pub(crate) fn lookup_in(&self, element: Element, variable: Variable) -> Option<Number> {
        self.lookup_with(variable, |field| match field {
            FieldRef::Field { command, field } if command == element.command => {
                self.field_code(element, &self.chip()[command].fields[field], 0)
            }
            _ => self.code(field),
        })
    }

    fn lookup_with(&self, variable: Variable, code: impl Fn(FieldRef) -> Option<Code>) -> Option<Number> {
        match variable {
            Variable::Code(field) => code(field).map(Number::Whole),
            Variable::Physical(field) => {
                Some(self.chip().meaning(field).unit.as_ref()?.real_value_of(code(field)?)?.into())
            }
            Variable::State(state) => self.state(state).map(Number::Whole),
            Variable::Input(index) => Some(self.supplies.value(self.chip().inputs.get(index)?)),
            Variable::Video(_) => None,
        }
    }

    /// Joins the parts of a field or a value.
    fn code_from(&self, field: FieldRef, part_code: impl Fn(Element, &Field) -> Option<Code>) -> Option<Code> {
        let chip = self.chip();
        let bits_of = |command: CommandId, field: usize| {
            let field = &chip[command].fields[field];
            Some((part_code(chip[command].element(0)?, field)? & ((1 << field.meaning.width) - 1)) as u64)
        };
        let join = |bits: u64, part: &Part| Some(bits | bits_of(part.command, part.field)? << part.lowest_bit);
        let bits = match field {
            FieldRef::Field { command, field } => bits_of(command, field)?,
            FieldRef::Value(value) => chip[value].parts.iter().try_fold(0, join)?,
        };
        Some(chip.meaning(field).code_of_bits(bits))
    }

    /// What a field holds: what it reports if the chip sets it, else what is stored.
    pub(crate) fn field_code(&self, element: Element, field: &Field, index: u32) -> Option<Code> {
        match &field.reports {
            // One report may use another, but no deeper, so that two which name each other end.
            Some(report) if !field.access.writable() => {
                let stored = |field| self.code_from(field, |element, field| self.stored_code(element, field, 0));
                report.value(&|variable| self.lookup_with(variable, stored)).map(Number::to_code)
            }
            _ => self.stored_code(element, field, index),
        }
    }

    pub(crate) fn stored_code(&self, element: Element, field: &Field, index: u32) -> Option<Code> {
        let (bits, known) = self.register(element);
        let is_known = field.element_slices(index).all(|slice| known[slice.byte] & slice.mask() == slice.mask());
        field.get(bits, index).filter(|_| is_known)
    }

    /// A command's stored bytes, and per byte the bits that are known.
    pub(crate) fn register(&self, element: Element) -> (&[u8], &[u8]) {
        (&self.bits[self.range(element)], &self.known[self.range(element)])
    }

    pub(crate) fn register_mut(&mut self, element: Element) -> (&mut [u8], &mut [u8]) {
        self.stale.extend(self.layout.readers.of_command.get(&element.command).into_iter().flatten());
        let range = self.range(element);
        (&mut self.bits[range.clone()], &mut self.known[range])
    }

    fn range(&self, element: Element) -> Range<usize> {
        let command = &self.chip()[element.command];
        let (holder, offset) = command.view.map_or((command, 0), |view| (&self.chip()[view.of], view.offset));
        let start = self.layout.offsets[holder.id.0] + element.index as usize * holder.byte_len() + offset;
        start..start + command.byte_len()
    }

    /// Stores a code in one field, or makes it unknown.
    pub(crate) fn store_field(&mut self, element: Element, field: &Field, index: u32, code: Option<Code>) {
        let (bits, known) = self.register_mut(element);
        field.set(bits, index, code.unwrap_or(0));
        field.set(known, index, if code.is_some() { -1 } else { 0 });
    }

    pub(crate) fn store(&mut self, field: FieldRef, code: Option<Code>) {
        self.store_bits(field, code, -1);
    }

    /// Stores the bits of `code` that are set in `mask`, and leaves the others.
    pub(crate) fn store_bits(&mut self, field: FieldRef, code: Option<Code>, mask: Code) {
        let chip = Arc::clone(&self.layout.chip);
        for part in chip.parts(field) {
            let command = &chip[part.command];
            let (field, Some(element)) = (&command.fields[part.field], command.element(0)) else { continue };
            let (bits, known) = self.register_mut(element);
            for (bytes, new) in [(bits, code.unwrap_or(0)), (known, if code.is_some() { -1 } else { 0 })] {
                let (old, mask) = (field.get(bytes, 0).unwrap_or(0), mask >> part.lowest_bit);
                field.set(bytes, 0, old & !mask | new >> part.lowest_bit & mask);
            }
        }
    }

    pub(crate) fn store_state(&mut self, state: StateId, value: Option<Code>) {
        self.states[state.0] = value;
        self.stale.insert(state);
        self.stale.extend(self.layout.readers.of_state.get(&state).into_iter().flatten());
    }

    /// Works out the states that follow from others. Call it after any change.
    pub(crate) fn derive_states(&mut self) {
        self.stale.extend(&self.layout.readers.of_anything);
        while let Some(state) = self.stale.pop_first() {
            let StateKind::Derived(expression) = &self.chip()[state].kind else { continue };
            let value = self.value(expression).map(Number::to_code);
            if std::mem::replace(&mut self.states[state.0], value) != value {
                self.stale.extend(self.layout.readers.of_state.get(&state).into_iter().flatten());
            }
        }
    }

    pub(crate) fn reset(&mut self, kind: ResetKind) {
        let bytes = self.bits.iter_mut().zip(&mut self.known);
        for ((bits, known), reset) in bytes.zip(&self.layout.resets[kind as usize]) {
            (*bits, *known) = reset.unwrap_or((*bits, *known));
        }
        let chip = &self.layout.chip;
        for (value, state) in self.states.iter_mut().zip(&chip.states) {
            if let StateKind::Stored(reset) = state.kind {
                *value = reset.map(Code::from);
            }
        }
        self.page = home_page(chip);
        self.undocumented.clear();
        self.stale = (0..self.states.len()).map(StateId).collect();
        self.derive_states();
    }
}

/// The page that a reset selects, which is where the standard commands are.
pub(crate) fn home_page(chip: &Chip) -> Option<u8> {
    match &chip.page_select {
        Some(select) => select.after_reset,
        None => chip.pages.first().map(|page| page.number),
    }
}
