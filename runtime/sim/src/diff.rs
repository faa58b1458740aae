//! How two runs leave the chip different.

use std::collections::BTreeSet;
use std::sync::Arc;

use regloom_import::Table;
use regloom_spec::model::{Chip, Code, Command, Element, FieldRef, StateId, StateKind, ValueId};
use serde::Serialize;

use crate::listing::{Column, FAINT, LEFT, Listing, NAME, PLAIN, RIGHT};
use crate::machine::Machine;
use crate::setting::Setting;
use crate::{Analyzer, ChipState, replay, text};

/// What differs between two states of a chip. It serializes as the JSON of `regloom diff`.
#[derive(Clone, Debug, Serialize)]
pub struct Diff {
    pub(crate) differences: Vec<Difference>,
    #[serde(skip)]
    chip: Arc<Chip>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Difference {
    kind: Kind,
    page: Option<u8>,
    address: Option<u16>,
    command: Option<String>,
    name: Option<String>,
    /// `None` where it is unknown.
    left: Option<Side>,
    right: Option<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Field,
    Value,
    /// The bits of a parameter that are in no field.
    ReservedBits,
    Undocumented,
    State,
    Lock,
    Nvm,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
enum Side {
    Code(Setting),
    Data { data: Vec<u8>, text: String },
}

/// Compares what two tables leave in the chip. Order and waits play no part.
///
/// Their drivers' steps count only after [`Table::include_driver`].
pub fn diff(chip: &Chip, left: &Table, right: &Table) -> Diff {
    Analyzer::new(chip.clone()).diff(left, right)
}

impl Diff {
    pub(crate) fn of_tables(chip: &Arc<Chip>, left: &Table, right: &Table) -> Self {
        let [left, right] = [left, right].map(|table| {
            let mut machine = Machine::registers_after_reset(Arc::clone(chip));
            replay::play(&mut machine, &table.steps);
            machine
        });
        Self::between(&left, &right)
    }

    pub(crate) fn between(left: &Machine, right: &Machine) -> Self {
        let mut diff = Self { differences: Vec::new(), chip: Arc::clone(&left.chip) };
        let (chip, states) = (&*left.chip, [&left.state, &right.state]);
        for command in &chip.commands {
            for element in command.elements().filter(|element| !left.selects_page(*element)) {
                if states[0].register(element) != states[1].register(element) && command.access.writable() {
                    diff.compare_command(command, element, states);
                }
            }
        }
        for (index, value) in chip.values.iter().enumerate() {
            let place = value.parts.first().and_then(|part| chip[part.command].element(0));
            let code = |state: &ChipState| state.code(FieldRef::Value(ValueId(index)));
            let sides = states.map(|state| code(state).map(|code| Setting::new(chip, &value.meaning, code)));
            diff.add(Kind::Value, place, &value.about.name, sides);
        }
        diff.compare_undocumented(states);
        diff.differences.sort_by_key(|difference| (difference.page, difference.address));
        diff.compare_the_rest([left, right]);
        diff
    }

    fn add(&mut self, kind: Kind, place: Option<Element>, name: &str, [left, right]: [Option<Setting>; 2]) {
        if left != right {
            self.differences.push(Difference {
                kind,
                page: place.and_then(|element| element.page),
                address: place.map(|element| element.address),
                command: place.map(|element| self.chip[element.command].element_name(element.index)),
                name: Some(name.into()),
                left: left.map(Side::Code),
                right: right.map(Side::Code),
            });
        }
    }

    fn compare_command(&mut self, command: &Command, element: Element, states: [&ChipState; 2]) {
        let chip = states[0].chip();
        let mut in_fields = vec![0; command.byte_len()];
        for field in &command.fields {
            // A value is compared whole, unless a part is unknown, which would hide the parts that are known.
            let is_known = |value| states.iter().all(|state| state.code(FieldRef::Value(value)).is_some());
            for index in 0..field.element_count() {
                field.set(&mut in_fields, index, -1);
                if field.access.writable() && !field.part_of.is_some_and(is_known) {
                    let codes = states.map(|state| state.stored_code(element, field, index));
                    let sides = codes.map(|code| code.map(|code| Setting::new(chip, &field.meaning, code)));
                    self.add(Kind::Field, Some(element), &field.element_name(index), sides);
                }
            }
        }
        let word_bytes = chip.word_bytes();
        for row in 0..command.rows.len() {
            let word = |bytes: &[u8]| command.byte_order.word_of(&bytes[row * word_bytes..][..word_bytes]);
            let sides = states.map(|state| {
                // A register that was never written counts as having its reserved bits as the datasheet draws them.
                let (bits, known) = state.register(element);
                let reserved = (word(bits) | word(&command.fixed_value) & !word(known)) & !word(&in_fields);
                Some(Setting::plain(reserved.into(), format!("{reserved:0digits$X}h", digits = word_bytes * 2)))
            });
            let place = if command.rows.len() > 1 { format!(" of parameter {}", row + 1) } else { String::new() };
            self.add(Kind::ReservedBits, Some(element), &format!("reserved bits{place}"), sides);
        }
    }

    fn compare_undocumented(&mut self, states: [&ChipState; 2]) {
        let places: BTreeSet<_> = states.iter().flat_map(|state| state.undocumented.keys().copied()).collect();
        for (page, address) in places {
            let [left, right] = states.map(|state| {
                let data = state.undocumented.get(&(page, address))?.clone();
                let text = if data.is_empty() { "sent".into() } else { text::data(&self.chip, &data) };
                Some(Side::Data { data, text })
            });
            if left != right {
                let (kind, address) = (Kind::Undocumented, Some(address));
                self.differences.push(Difference { kind, page, address, command: None, name: None, left, right });
            }
        }
    }

    fn compare_the_rest(&mut self, machines: [&Machine; 2]) {
        let chip = Arc::clone(&self.chip);
        let plain = |code: Code| Setting::plain(code, text::code(code));
        // A derived state differs only if a field does.
        for (index, state) in chip.states.iter().enumerate().filter(|(_, it)| matches!(it.kind, StateKind::Stored(_))) {
            let sides = machines.map(|machine| machine.state.state(StateId(index)).map(plain));
            self.add(Kind::State, None, &state.about.name, sides);
        }
        for (index, lock) in chip.locks.iter().enumerate() {
            let side = |open: bool| Some(Setting::plain(open.into(), if open { "open" } else { "closed" }.into()));
            self.add(Kind::Lock, None, &lock.about.name, machines.map(|machine| side(machine.is_open(index))));
        }
        let burnt = machines.map(Machine::burnt_cells);
        for cell in BTreeSet::from_iter(burnt.iter().flat_map(|cells| cells.keys())) {
            let sides = burnt.each_ref().map(|cells| cells.get(cell).copied().flatten().map(plain));
            self.add(Kind::Nvm, None, &format!("cell {cell:02X}h"), sides);
        }
    }

    /// How many things differ.
    pub fn len(&self) -> usize {
        self.differences.len()
    }

    /// Whether the chip is left the same.
    pub fn is_empty(&self) -> bool {
        self.differences.is_empty()
    }

    /// One row for each difference, with the two sides under these headings; `colour` adds ANSI styles.
    pub fn render(&self, left: &str, right: &str, colour: bool) -> String {
        let columns = [
            Column::number("page"),
            Column::text("address", usize::MAX),
            Column::text("command", usize::MAX),
            Column::text("field", usize::MAX),
            Column::text(left, 32),
            Column::text(right, 32),
        ];
        let mut listing = Listing::new(&columns);
        for difference in &self.differences {
            let (place, absent) = match difference.kind {
                Kind::Undocumented => ("(undocumented)", "not written"),
                Kind::State => ("(state)", "unknown"),
                Kind::Lock => ("(lock)", "unknown"),
                Kind::Nvm => ("(NVM)", "not burnt"),
                Kind::Field | Kind::Value | Kind::ReservedBits => ("", "unknown"),
            };
            listing.optional(difference.page, PLAIN);
            listing.optional(difference.address.map(|at| text::address(&self.chip, at)), PLAIN);
            match &difference.command {
                Some(name) => listing.cell(name, NAME),
                None => listing.cell(place, FAINT),
            }
            listing.optional(difference.name.as_ref(), PLAIN);
            for (side, style) in [(&difference.left, LEFT), (&difference.right, RIGHT)] {
                match side {
                    Some(Side::Code(setting)) => listing.cell(setting, style),
                    Some(Side::Data { text, .. }) => listing.words(text.split(' '), " ", style),
                    None => listing.cell(absent, FAINT),
                }
            }
        }
        listing.render(colour)
    }
}
