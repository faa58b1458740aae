//! What the docs say about commands, values and fields.

use regloom_lower::notes::{self, Item, Notes};
use regloom_spec::model::{Access, Chip, Command, Field, FieldRef, Meaning, Unit, Value};

use super::Context;
use super::accessor::View;
use super::doc::{Doc, code_span, escape, sentence};
use crate::names::rust as names;

/// Follows the doc of a builder that takes a physical value.
pub(super) fn exact(unit: &Unit) -> &'static str {
    if unit.is_fractional() {
        "One that no code rounds to is an error."
    } else {
        "One that no code has exactly is an error."
    }
}

/// Notes as rustdoc's Markdown.
pub(super) struct Rustdoc<'a>(pub &'a Chip);

impl Notes for Rustdoc<'_> {
    fn chip(&self) -> &Chip {
        self.0
    }

    fn text(&self, text: &str) -> String {
        escape(text)
    }

    fn code(&self, text: &str) -> String {
        code_span(text)
    }

    fn link(&self, item: Item<'_>) -> String {
        match item {
            Item::Command(_) | Item::Field(FieldRef::Value(_)) => link(self.0, &item.name(self.0)),
            _ => code_span(&item.name(self.0)),
        }
    }
}

pub(super) fn command(context: &Context<'_>, command: &Command) -> Doc {
    let chip = context.chip;
    let label =
        format!("`{}` ({}, {})", command.about.name, notes::place_on(context.chip, command), access(command.access));
    let mut doc = match &command.title {
        Some(title) => {
            let mut doc = Doc::new(&format!("{label}: {}", sentence(title)));
            doc.text(&command.about.doc);
            doc
        }
        None => Doc::labelled(&label, &command.about.doc),
    };
    let waits = context.waits_by_command.get(&command.id).map_or(&[][..], Vec::as_slice);
    Rustdoc(chip).command(command, waits).iter().for_each(|note| doc.bullet(note));
    if command.array.is_some() {
        doc.bullet("`write_at` and `read_at` take the index.");
    }
    if command.burns_nvm {
        doc.bullet("It takes `burn` and a token.");
    }
    doc.source(command.about.source.as_deref());
    doc.errata(&command.errata);
    doc
}

fn access(access: Access) -> &'static str {
    match access {
        Access::Read => "read-only",
        Access::Write => "write-only",
        Access::ReadWrite => "read and write",
    }
}

pub(super) fn value(chip: &Chip, value: &Value, allowed: Access, is_shared: bool) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}` ({})", value.about.name, access(allowed)), &value.about.doc);
    let parts: Vec<_> = value.parts.iter().map(|part| link(chip, &chip[part.command].about.name)).collect();
    doc.bullet(&format!("Its bits are in {}.", parts.join(" and ")));
    if is_shared {
        doc.bullet("Other fields share those commands, so a write first reads them or finds them in the shadow.");
    }
    Rustdoc(chip).legal_codes(&value.meaning).inspect(|note| doc.bullet(note));
    doc.source(value.about.source.as_deref());
    doc
}

pub(super) fn field(chip: &Chip, field: &Field) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}`", field.about.name), &field.about.doc);
    Rustdoc(chip).field(field).iter().for_each(|note| doc.bullet(note));
    if field.is_transient() {
        doc.bullet("`modify` leaves it unless told to.");
    }
    Rustdoc(chip).legal_codes(&field.meaning).inspect(|note| doc.bullet(note));
    doc
}

pub(super) fn builder(field: &Field, view: View<'_>) -> Doc {
    let name = &field.about.name;
    Doc::new(&match view {
        View::Unit(unit, _) => format!("Sets `{name}` from {}. {}", unit_words(unit), exact(unit)),
        _ if field.access.writable() => format!("Sets `{name}`."),
        _ => format!("Sets `{name}`, which is read-only, in a value to compare with."),
    })
}

pub(super) fn unit(subject: &str, meaning: &Meaning, unit: &Unit) -> Doc {
    let mut doc = Doc::new(&format!("{subject} in {}{}.", unit_words(unit), notes::rounding(unit)));
    notes::values(meaning).for_each(|note| doc.bullet(&escape(&note)));
    doc
}

pub(super) fn unit_words(unit: &Unit) -> String {
    escape(&unit.name().replace('_', " "))
}

/// A link to the type of a command or a value.
fn link(chip: &Chip, name: &str) -> String {
    format!("[`{}`]", names::type_name(chip, name))
}
