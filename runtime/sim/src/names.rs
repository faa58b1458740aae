//! Finds what a test means by a name.

use regloom_spec::did_you_mean;
use regloom_spec::model::{Chip, Element, FieldRef, Formula, PinId, StateId, ValueId};

use crate::Error;

/// Something that holds a code.
pub(crate) enum Named {
    State(StateId),
    Value(FieldRef),
    Field { element: Element, field: usize, index: u32 },
}

/// A state, a value, `COMMAND.FIELD`, or `FIELD` alone where only one field has that name.
pub(crate) fn code(chip: &Chip, name: &str) -> Result<Named, Error> {
    if let Some(state) = chip.state_named(name) {
        return Ok(Named::State(state));
    }
    if let Some(value) = chip.values.iter().position(|value| value.about.name == name) {
        return Ok(Named::Value(FieldRef::Value(ValueId(value))));
    }
    let (elements, field_name) = match name.rsplit_once('.') {
        Some((command, field)) => (vec![element(chip, command)?], field),
        None => (chip.commands.iter().flat_map(|command| command.elements()).collect(), name),
    };
    let mut found = Vec::new();
    for element in elements {
        let fields = chip[element.command].fields.iter().enumerate();
        for (position, field) in fields.filter(|(_, field)| field_name.starts_with(&field.about.name)) {
            let index = (0..field.element_count()).find(|index| field.element_name(*index) == field_name);
            found.extend(index.map(|index| (element, position, index)));
        }
    }
    match found[..] {
        [(element, field, index)] => Ok(Named::Field { element, field, index }),
        [] => {
            let fields = chip.commands.iter().flat_map(|command| &command.fields).map(|field| &field.about);
            let values = chip.values.iter().map(|value| &value.about);
            let all = chip.states.iter().map(|state| &state.about).chain(values).chain(fields);
            Err(missing(chip, "field, value or state", field_name, all.map(|about| about.name.as_str())))
        }
        [(first, ..), ..] => {
            let command = chip[first.command].element_name(first.index);
            Err(Error::NotInSpec(format!("several commands have a field `{name}`; name one, as in `{command}.{name}`")))
        }
    }
}

/// A command, or `NAME_3` in an array.
pub(crate) fn element(chip: &Chip, name: &str) -> Result<Element, Error> {
    let plain = chip.command_named(name).filter(|command| command.array.is_none()).and_then(|it| it.element(0));
    let in_array = || {
        let (command, index) = name.rsplit_once('_')?;
        chip.command_named(command).filter(|command| command.array.is_some())?.element(index.parse().ok()?)
    };
    let names = chip.commands.iter().filter(|it| it.array.is_none()).map(|it| it.about.name.as_str());
    plain.or_else(in_array).ok_or_else(|| missing(chip, "command", name, names))
}

pub(crate) fn pin(chip: &Chip, name: &str) -> Result<PinId, Error> {
    let names = || chip.pins.iter().map(|pin| pin.about.name.as_str());
    names().position(|pin| pin == name).map(PinId).ok_or_else(|| missing(chip, "pin", name, names()))
}

pub(crate) fn formula<'a>(chip: &'a Chip, name: &str) -> Result<&'a Formula, Error> {
    let names = chip.formulas.iter().map(|formula| formula.about.name.as_str());
    chip.formulas.iter().find(|formula| formula.about.name == name).ok_or_else(|| missing(chip, "formula", name, names))
}

pub(crate) fn input(chip: &Chip, name: &str) -> Result<usize, Error> {
    let names = || chip.input_pins.iter().map(|input| input.about.name.as_str());
    names().position(|input| input == name).ok_or_else(|| missing(chip, "input", name, names()))
}

fn missing<'a>(chip: &Chip, kind: &str, name: &str, names: impl Iterator<Item = &'a str>) -> Error {
    let near = did_you_mean(name, names).map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
    Error::NotInSpec(format!("{} has no {kind} `{name}`{near}", chip.name()))
}
