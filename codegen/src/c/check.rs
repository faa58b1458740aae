//! The names that collide in C, which has one namespace for a whole chip.

use regloom_spec::Diagnostic;
use regloom_spec::model::{About, Chip, Command, Meaning, Panel, Sequence};

use super::device::write_verb;
use super::{chip, command, formula, functions, panel, pixels, raw, serial, typed, value, wire};
use crate::facts;
use crate::names::c::{self as names, Path};
use crate::scope::{self, Claimer};

pub(super) fn collisions(chip: &Chip, panel: Option<&Panel>) -> Vec<Diagnostic> {
    let mut found = scope::collisions("C", |claim| identifiers(chip, panel, claim));
    for sequence in &chip.sequences {
        let params = sequence.params.iter().map(|param| &param.about);
        found.extend(scope::among("C", params.map(|about| (names::parameter(&about.name), "parameter", about))));
    }
    found
}

/// The headers' own names, and everything that they define, outside their shared part.
fn identifiers<'a>(chip: &'a Chip, panel: Option<&'a Panel>, claim: Claimer<'_, 'a>) {
    let root = Path::of(chip.name());
    claim(&names::header(chip.name()), "chip", &chip.about);
    claim(&chip::guard(&root), "chip", &chip.about);
    for function in
        ["init", "reset", "select_page", "wire_address", "priv_route", "priv_switch_page", "priv_put", "priv_put_on"]
    {
        claim(&root.function(function), "chip", &chip.about);
    }
    let merge_page =
        chip.page_select.iter().filter(|select| select.is_shared).map(|_| root.function("priv_merge_page"));
    let own = [wire::names(chip), serial::names(chip), pixels::names(chip), raw::names(&root).into()].concat();
    own.into_iter()
        .chain(merge_page)
        .chain([typed::type_name(chip)])
        .for_each(|name| claim(&name, "chip", &chip.about));
    chip::macros(chip).into_iter().for_each(|each| claim(&each.name, each.owner.0, each.owner.1));
    chip.locks.iter().for_each(|lock| claim(&root.join(&lock.about.name).function("unlock"), "lock", &lock.about));
    of_items(chip, &root, |_| true, claim);
    formula::identifiers(chip).for_each(|(name, about)| claim(&name, "formula", about));
    of_sequences(&root, &chip.sequences, None, claim);
    if let Some(panel) = panel {
        let root = Path::of(&panel.about.name);
        claim(&names::header(&panel.about.name), "panel", &panel.about);
        claim(&chip::guard(&root), "panel", &panel.about);
        panel::macros(panel).into_iter().for_each(|each| claim(&each.name, each.owner.0, each.owner.1));
        of_sequences(&root, &panel.sequences, Some(panel), claim);
    }
}

/// `name`, or the same with `_` after it where a command, value or enum has it. A spec's own names come first.
pub(super) fn free(chip: &Chip, name: String) -> String {
    let (root, lower, mut is_taken) = (Path::of(chip.name()), name.to_ascii_lowercase(), false);
    let initial = |name: &str| name.chars().find(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase());
    let own_initial = lower.strip_prefix(root.lower()).and_then(initial);
    let may_have =
        |about: &About| initial(&about.name) == own_initial && lower.starts_with(root.join(&about.name).lower());
    of_items(chip, &root, may_have, &mut |other, _, _| is_taken |= other == name);
    if is_taken { name + "_" } else { name }
}

/// The identifiers of the commands, values and enums that `pick` chooses.
fn of_items<'a>(chip: &'a Chip, root: &Path, pick: impl Fn(&About) -> bool, claim: Claimer<'_, 'a>) {
    chip.commands.iter().filter(|each| pick(&each.about)).for_each(|each| of_command(chip, root, each, claim));
    for each in chip.values.iter().filter(|each| pick(&each.about)) {
        let path = root.join(&each.about.name);
        let burns_nvm = each.parts.iter().any(|part| chip[part.command].burns_nvm);
        let functions = [path.type_name(), path.function("read"), path.function(write_verb(burns_nvm))];
        let macros = value::macros(chip, each).into_iter().map(|(suffix, _)| path.constant(&suffix));
        let all = functions.into_iter().chain(accessors(&path, &each.meaning)).chain(macros);
        all.for_each(|name| claim(&name, "value", &each.about));
    }
    for each in chip.enums.iter().filter(|each| pick(&each.about)) {
        let path = root.join(&each.about.name);
        [path.type_name(), path.function("from_code")].into_iter().for_each(|name| claim(&name, "enum", &each.about));
        each.variants
            .iter()
            .for_each(|variant| claim(&path.join(&variant.about.name).upper(), "enum value", &variant.about));
    }
}

fn of_command<'a>(chip: &Chip, root: &Path, command: &'a Command, claim: Claimer<'_, 'a>) {
    let path = root.join(&command.about.name);
    let functions = [
        (!command.rows.is_empty()).then(|| path.type_name()),
        facts::enforced_rules(command).next().map(|_| path.function("check")),
        command.access.writable().then(|| path.function("modify")),
        command.stream.then(|| path.function("write_more")),
        command.stream.then(|| path.function("priv_more")),
    ];
    let macros = command::macros(chip, command).into_iter().map(|(suffix, _)| path.constant(&suffix));
    let moving = functions::writes(chip, command).into_iter().chain(functions::reads(&path, command));
    let functions = functions.into_iter().flatten().chain(moving.map(|function| path.function(&function.verb)));
    functions.chain(macros).for_each(|name| claim(&name, "command", &command.about));
    for (field, macros) in command.fields.iter().zip(command::field_macros(chip.word, command)) {
        let path = path.join(&field.about.name);
        let macros = macros.into_iter().map(|(suffix, _)| path.constant(&suffix));
        accessors(&path, &field.meaning).chain(macros).for_each(|name| claim(&name, "field", &field.about));
    }
}

fn accessors(path: &Path, meaning: &Meaning) -> impl Iterator<Item = String> {
    let units = meaning.unit.iter().flat_map(|unit| {
        let floats = path.float_accessors(unit).into_iter().flatten();
        [path.pack_unit(unit), path.unpack_unit(unit), path.pack_nearest(unit)].into_iter().chain(floats)
    });
    [path.pack(), path.unpack()].into_iter().chain(units)
}

/// A panel's sequences have fixed names, so a collision is the panel's own.
fn of_sequences<'a>(root: &Path, sequences: &'a [Sequence], panel: Option<&'a Panel>, claim: Claimer<'_, 'a>) {
    for sequence in sequences {
        let (kind, about) = panel.map_or(("sequence", &sequence.about), |panel| ("panel", &panel.about));
        for verb in ["run", "yaml_step"] {
            claim(&root.join(&sequence.about.name).function(verb), kind, about);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::c::{Context, templates};

    #[test]
    fn every_identifier_in_a_header_is_checked() {
        for name in regloom_spec::bundled::names() {
            let chip = Chip::load(name).unwrap();
            let mut claimed = HashSet::new();
            identifiers(&chip, None, &mut |name, _, _| claimed.extend([name.to_owned()]));
            let header = chip::header(&templates().unwrap(), &Context::new(&chip)).unwrap();
            let code = header.split("/*").map(|piece| piece.split_once("*/").map_or(piece, |(_, code)| code));
            let words = code.flat_map(|code| code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
            let own: Vec<_> = words.filter(|word| word.to_lowercase().starts_with(name)).collect();
            assert!(own.len() > 100);
            assert_eq!(own.into_iter().find(|word| !claimed.contains(*word)), None);
        }
    }
}
