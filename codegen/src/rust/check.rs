//! What a spec may say but Rust or the runtime cannot.

use regloom_runtime::bus::IndexedRead;
use regloom_runtime::info::PageSelect;
use regloom_spec::Diagnostic;
use regloom_spec::model::{About, Chip, Command, Panel};

use crate::names::rust as names;
use crate::scope;

/// The runtime numbers pins from 0 to 31.
const MAX_PINS: usize = 32;

/// The names that collide once converted.
pub(super) fn collisions(chip: &Chip, panel: Option<&Panel>) -> Vec<Diagnostic> {
    let commands = chip.commands.iter().map(|command| ("command", &command.about));
    let values = chip.values.iter().map(|value| ("value", &value.about));
    let enums = chip.enums.iter().map(|enumeration| ("enum", &enumeration.about));
    let mut found = among(commands.chain(values).chain(enums), |name| names::type_name(chip, name));
    found.extend(chip.commands.iter().flat_map(methods));
    for enumeration in &chip.enums {
        found.extend(among(enumeration.variants.iter().map(|variant| ("enum value", &variant.about)), names::variant));
    }
    found.extend(among(chip.pins.iter().map(|pin| ("pin", &pin.about)), names::constant));
    found.extend(among(chip.input_pins.iter().map(|input| ("input", &input.about)), names::constant));
    found.extend(among(chip.sequences.iter().map(|sequence| ("sequence", &sequence.about)), names::constant));
    for sequence in &chip.sequences {
        found.extend(among(sequence.params.iter().map(|param| ("parameter", &param.about)), names::function));
    }
    if let Some(panel) = panel {
        found.extend(among([("chip", &chip.about), ("panel", &panel.about)].into_iter(), names::crate_name));
    }
    found
}

fn among<'a>(
    items: impl Iterator<Item = (&'static str, &'a About)>,
    convert: impl Fn(&str) -> String,
) -> Vec<Diagnostic> {
    scope::among("Rust", items.map(|(kind, about)| (convert(&about.name), kind, about)))
}

fn methods(command: &Command) -> Vec<Diagnostic> {
    let claims = command
        .fields
        .iter()
        .flat_map(|field| names::methods(field).into_iter().map(move |method| (method, "field", &field.about)));
    scope::among("Rust", claims)
}

/// What passes a limit of the runtime's.
pub(super) fn limits(chip: &Chip) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    if let Some(pin) = chip.pins.get(MAX_PINS) {
        let error =
            Diagnostic::error(pin.about.span, format!("a chip has at most {MAX_PINS} pins, `reset` among them"));
        found.push(error.with_help("list only the pins that sequences drive"));
    }
    let select = chip.page_select.iter().map(|select| (select.command, "a page", PageSelect::MAX_BYTES));
    let reads = chip.interfaces.iter().filter_map(|interface| interface.indexed_read.as_ref());
    let reads = reads.map(|read| (chip.parts(read.index)[0].command, "a parameter to read", IndexedRead::MAX_BYTES));
    for (command, selected, most) in select.chain(reads).filter(|(command, _, most)| chip[*command].byte_len() > *most)
    {
        let message = format!("the command that selects {selected} has at most {most} bytes");
        found.push(Diagnostic::error(chip[command].about.span, message).with_help("shorten its layout"));
    }
    found
}
