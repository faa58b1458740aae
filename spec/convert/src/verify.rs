//! Checks the written spec, and says what the check finds at the place that it came from.

use std::collections::HashSet;

use regloom_spec::{Diagnostic, Draft, Severity};

use crate::Check;
use crate::log::{Log, Place, Result, fault};
use crate::map::Map;
use crate::write::{Item, Written, write};

/// Only the back ends know every name that they make, so names that collide there are changed and tried again.
const ROUNDS: usize = 8;

pub fn checked_yaml(map: &mut Map, check: Check<'_>, log: &mut Log) -> Result<String> {
    for round in 1.. {
        let written = write(map, &log.assumed);
        let report = match check(Draft::parse("converted.yaml", &written.yaml)) {
            Ok(document) => {
                for warning in &document.chip().warnings {
                    let help = warning.help.as_ref().map_or(String::new(), |help| format!("; in the spec, {help}"));
                    let item = item_of(warning, &written, map);
                    log.warn(name_of(item, map).map_or(Place::File, |it| it.0), format!("{}{help}", warning.message));
                }
                return Ok(written.yaml);
            }
            Err(report) => report,
        };
        let errors = report.diagnostics.iter().filter(|it| it.severity == Severity::Error);
        let errors = Vec::from_iter(errors.map(|error| (item_of(error, &written, map), error)));
        let mut renamed = HashSet::new();
        for (item, error) in errors {
            let is_collision = error.message.starts_with("the ") && error.message.contains("` are both `");
            match name_of(item, map) {
                Some((place, name)) if is_collision && round < ROUNDS => {
                    if renamed.insert(item) {
                        log.note(place, format!("`{name}` is renamed `{name}_ALT`, since {}", error.message));
                        name.push_str("_ALT");
                    }
                }
                named => {
                    let place = named.map_or(Place::File, |it| it.0);
                    log.attempt::<()>(fault(place, format!("a spec cannot hold this: {}", error.message)));
                }
            }
        }
        log.stop_if_failed()?;
        if renamed.is_empty() {
            break;
        }
    }
    fault(Place::File, "the spec does not pass its check")
}

fn item_of(diagnostic: &Diagnostic, written: &Written, map: &Map) -> Item {
    let item = diagnostic.span.and_then(|span| written.items.get((span.line as usize).checked_sub(1)?)).copied();
    // A layout's line has several fields.
    let field = diagnostic.message.strip_prefix("the field `").and_then(|rest| rest.split('`').next());
    match item {
        Some(Item::Register(index)) => {
            let found = map.registers[index].fields.iter().position(|it| Some(it.name.as_str()) == field);
            found.map_or(Item::Register(index), |field| Item::Field(index, field))
        }
        other => other.unwrap_or(Item::Chip),
    }
}

fn name_of(item: Item, map: &mut Map) -> Option<(Place, &mut String)> {
    match item {
        Item::Chip => None,
        Item::Register(index) => map.registers.get_mut(index).map(|it| (it.place, &mut it.name)),
        Item::Field(index, field) => map.registers[index].fields.get_mut(field).map(|it| (it.place, &mut it.name)),
        Item::Enum(index) => map.enums.get_mut(index).map(|it| (it.place, &mut it.name)),
        Item::Variant(index, value) => map.enums[index].variants.get_mut(value).map(|it| (it.place, &mut it.name)),
    }
}
