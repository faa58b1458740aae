//! What the docs say about commands, values and fields.

use regloom_spec::Severity;
use regloom_spec::model::{
    Access, Chip, Command, Event, Field, FieldAccess, Meaning, Quantity, ResetKind, ResetValue, Rule, Unit, Value, Wait,
};

use super::Context;
use super::accessor::View;
use super::doc::{Doc, code_span, escape, sentence};
use crate::names::rust as names;

/// Follows the doc of a builder that takes a physical value.
pub(super) const EXACT: &str = "One that no code has exactly is an error.";

pub(super) fn command(context: &Context<'_>, command: &Command) -> Doc {
    let chip = context.chip;
    let place = match command.page {
        _ if command.status => "status word".into(),
        Some(page) => format!("{:02X}h on page {page}", command.address),
        None => format!("{:02X}h", command.address),
    };
    let label = format!("`{}` ({place}, {})", command.about.name, access(command.access));
    let mut doc = match &command.title {
        Some(title) => {
            let mut doc = Doc::new(&format!("{label}: {}", sentence(title)));
            doc.text(&command.about.doc);
            doc
        }
        None => Doc::labelled(&label, &command.about.doc),
    };
    notes(chip, command, &mut doc);
    context.waits_of(command).for_each(|each| doc.bullet(&wait(chip, each)));
    command.rules.iter().for_each(|each| doc.bullet(&rule(each)));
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

fn notes(chip: &Chip, command: &Command, doc: &mut Doc) {
    if command.array.is_some() {
        doc.bullet(&format!("There are {}; `write_at` and `read_at` take the index.", command.element_count()));
    }
    if command.min_rows < command.rows.len() {
        doc.bullet(&format!("The chip needs only {} of its {} parameters.", command.min_rows, command.rows.len()));
    }
    if command.stream {
        doc.bullet("Any amount of data follows it.");
    }
    if let Some(lock) = command.lock {
        doc.bullet(&format!("The lock `{}` guards it, and is opened for you.", chip[lock].about.name));
    }
    if let Some(condition) = &command.only_when {
        doc.bullet(&format!("The chip accepts it only when {}.", code_span(&condition.text)));
    }
    if let Some(reported) = command.reports {
        doc.bullet(&format!("It reads back {}.", link(chip, &chip[reported].about.name)));
    }
    if let Some(kind) = command.resets {
        let when = command.resets_when.as_ref().map(|when| format!(" when {}", code_span(&when.text)));
        doc.bullet(&format!(
            "Writing it starts a {} reset{}.",
            kind.name().replace('_', "-"),
            when.unwrap_or_default()
        ));
    }
    let resets = |kind| command.rows.iter().map(move |row| row.reset(kind));
    if resets(ResetKind::Software).any(|reset| reset == ResetValue::Kept) {
        doc.bullet("It keeps its value over a software reset.");
    }
    if resets(ResetKind::Hardware).any(|reset| matches!(reset, ResetValue::Nvm(_))) {
        doc.bullet("A reset loads it from non-volatile memory.");
    }
    if command.burns_nvm {
        doc.bullet("Writing it burns non-volatile memory, so it takes `burn` and a token.");
    }
    if !command.in_datasheet {
        doc.bullet("It is known from working drivers, not from the datasheet.");
    }
}

pub(super) fn wait(chip: &Chip, wait: &Wait) -> String {
    let event = |event, any: &str| match event {
        Event::Reset => "a reset".into(),
        Event::Any => any.into(),
        Event::Command(command) => link(chip, &chip[command].about.name),
    };
    let (after, before) = (event(wait.after, "any write"), event(wait.before, "the next command"));
    let reason = reason(&wait.doc, wait.source.as_deref());
    format!("The device leaves {} between {after} and {before}.{reason}", Quantity::from(wait.time))
}

pub(super) fn rule(rule: &Rule) -> String {
    let verb = if rule.severity == Severity::Error { "must" } else { "should" };
    let when = rule.when.as_ref().map(|when| format!(" when {}", code_span(&when.text))).unwrap_or_default();
    format!("{} {verb} hold{when}.{}", code_span(&rule.require.text), reason(&rule.doc, rule.source.as_deref()))
}

fn reason(doc: &str, source: Option<&str>) -> String {
    format!(" {} {}", sentence(doc), source.map(|source| format!("({})", escape(source))).unwrap_or_default())
}

pub(super) fn value(chip: &Chip, value: &Value, allowed: Access, is_shared: bool) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}` ({})", value.about.name, access(allowed)), &value.about.doc);
    let parts: Vec<_> = value.parts.iter().map(|part| link(chip, &chip[part.command].about.name)).collect();
    doc.bullet(&format!("Its bits are in {}.", parts.join(" and ")));
    if is_shared {
        doc.bullet("Other fields share those commands, so a write first reads them or finds them in the shadow.");
    }
    legal_codes(&value.meaning, &mut doc);
    doc.source(value.about.source.as_deref());
    doc
}

pub(super) fn field(chip: &Chip, field: &Field) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}`", field.about.name), &field.about.doc);
    if let Some(array) = field.array {
        doc.bullet(&format!("There are {}, and `index` counts from 0.", array.count));
    }
    if let Some(value) = field.part_of {
        doc.bullet(&format!("It is a part of {}.", link(chip, &chip[value].about.name)));
    }
    match field.access {
        FieldAccess::ClearOnRead => doc.bullet("Reading clears it."),
        FieldAccess::WriteOneToClear => doc.bullet("Writing 1 clears a bit, and `modify` leaves it unless told to."),
        _ => {}
    }
    legal_codes(&field.meaning, &mut doc);
    doc
}

fn legal_codes(meaning: &Meaning, doc: &mut Doc) {
    if !meaning.allows_all() && (meaning.enumeration.is_none() || meaning.has_range) {
        doc.bullet(&format!("Its legal codes are {}.", meaning.legal_text().replace("..", " to ")));
    }
}

pub(super) fn builder(field: &Field, view: View<'_>) -> Doc {
    let name = &field.about.name;
    Doc::new(&match view {
        View::Unit(unit, _) => format!("Sets `{name}` from {}. {EXACT}", unit_words(unit)),
        _ if field.access.writable() => format!("Sets `{name}`."),
        _ => format!("Sets `{name}`, which is read-only, in a value to compare with."),
    })
}

pub(super) fn unit(subject: &str, unit: &Unit) -> Doc {
    let mut doc = Doc::new(&format!("{subject} in {}.", unit_words(unit)));
    for segment in &unit.segments {
        let (first, last) = (segment.first_code, segment.last_code);
        let codes = if first == last { format!("Code {first}") } else { format!("Codes {first} to {last}") };
        doc.bullet(&format!("{codes}: {}", escape(&unit.segment_text(segment))));
    }
    doc
}

pub(super) fn unit_words(unit: &Unit) -> String {
    escape(&unit.name().replace('_', " "))
}

/// A link to the type of a command or a value.
fn link(chip: &Chip, name: &str) -> String {
    format!("[`{}`]", names::type_name(chip, name))
}
