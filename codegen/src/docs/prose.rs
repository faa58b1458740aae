//! Wording that several pages share.

use std::time::Duration;

use minijinja::{Value, context};
use regloom_spec::Severity;
use regloom_spec::model::{Access, Chip, Code, Erratum, Event, Expression, Quantity, ResetKind, Rule, Wait};

use super::markdown::{Markdown, markdown};
use super::outline::Outline;

/// A table for the templates. It leaves out the columns in which every cell is empty.
pub(super) fn table<const N: usize>(headers: [&str; N], rows: impl IntoIterator<Item = [Markdown; N]>) -> Value {
    let rows: Vec<_> = rows.into_iter().collect();
    if rows.is_empty() {
        return Value::from(());
    }
    let is_used: [bool; N] = std::array::from_fn(|column| rows.iter().any(|row| !row[column].is_empty()));
    let used = |cells: [Markdown; N]| -> Value {
        cells.into_iter().zip(is_used).filter(|(_, is_used)| *is_used).map(|(cell, _)| Value::from(cell)).collect()
    };
    context! { headers => used(headers.map(Markdown::text)), rows => rows.into_iter().map(used).collect::<Value>() }
}

/// A code as datasheets write it: decimal in a narrow field or when negative, else hexadecimal.
pub(super) fn code(code: Code, width: u32) -> String {
    if width <= 3 || code < 0 { code.to_string() } else { format!("{code:00$X}h", width.div_ceil(4).max(2) as usize) }
}

/// `98 81 01`, in words of `word_bytes` bytes.
pub(super) fn words(bytes: &[u8], word_bytes: usize) -> String {
    let word = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    bytes.chunks(word_bytes).map(word).collect::<Vec<_>>().join(" ")
}

pub(super) fn time(time: Duration) -> String {
    Quantity::from(time).to_string()
}

pub(super) fn microseconds(us: u64) -> String {
    time(Duration::from_micros(us))
}

pub(super) fn access(access: Access) -> &'static str {
    match access {
        Access::Read => "read",
        Access::Write => "write",
        Access::ReadWrite => "read, write",
    }
}

pub(super) fn reset_kind(kind: ResetKind) -> &'static str {
    match kind {
        ResetKind::PowerOn => "power-on",
        ResetKind::Hardware => "hardware",
        ResetKind::Software => "software",
    }
}

pub(super) fn expression(expression: &Expression) -> Markdown {
    Markdown::code(&expression.text)
}

/// ` when X`, or nothing.
pub(super) fn when(condition: Option<&Expression>) -> Markdown {
    condition.map(|condition| markdown!(" when {}", expression(condition))).unwrap_or_default()
}

/// A doc, then where the datasheet says so.
pub(super) fn reason(doc: &str, source: Option<&String>) -> Markdown {
    Markdown::join([Some(Markdown::text(doc)), source.map(|source| markdown!("<sub>({})</sub>", source))], " ")
}

/// What starts a wait, and what must wait.
pub(super) fn events(outline: &Outline<'_>, after: Event, before: Event) -> [Markdown; 2] {
    [(after, "any write"), (before, "the next command")].map(|(event, any)| match event {
        Event::Reset => markdown!("a hardware reset"),
        Event::Any => Markdown::text(any),
        Event::Command(command) => outline.command(command),
    })
}

pub(super) fn wait(outline: &Outline<'_>, wait: &Wait) -> Markdown {
    let [after, before] = events(outline, wait.after, wait.before);
    let (when, reason) = (when(wait.when.as_ref()), reason(&wait.doc, wait.source.as_ref()));
    markdown!("**Wait {}** between {} and {}{}. {}", time(wait.time), after, before, when, reason)
}

pub(super) fn obligation(severity: Severity) -> &'static str {
    if severity == Severity::Error { "must" } else { "should" }
}

pub(super) fn rule(rule: &Rule) -> Markdown {
    let (when, reason) = (when(rule.when.as_ref()), reason(&rule.doc, rule.source.as_ref()));
    markdown!("{} {} hold{}. {}", expression(&rule.require), obligation(rule.severity), when, reason)
}

pub(super) fn errata(errata: &[Erratum]) -> Value {
    let view = |erratum: &Erratum| {
        context! { readings => erratum.readings.clone(), choice => &erratum.choice, reason => &erratum.reason }
    };
    errata.iter().map(view).collect()
}

/// `3`, or `7:4`.
pub(super) fn bits(lowest: u32, width: u32) -> String {
    if width == 1 { lowest.to_string() } else { format!("{}:{lowest}", lowest + width - 1) }
}

/// A write as it goes on the wire: `FF 98 81 01`.
pub(super) fn transfer(chip: &Chip, address: u16, data: &[u8]) -> String {
    let address = format!("{address:00$X}", chip.address_bits as usize / 4);
    if data.is_empty() { address } else { format!("{address} {}", words(data, chip.word_bytes())) }
}
