//! Wording that several pages share.

use std::time::Duration;

use minijinja::{Value, context};
use regloom_lower::notes::{Item, Notes};
pub(super) use regloom_lower::words::code_of_width as code;
use regloom_spec::model::{Access, Chip, Erratum, Expression, Quantity};

use super::markdown::{Inline, Markdown, markdown};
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

pub(super) fn expression(expression: &Expression) -> Markdown {
    Markdown::code(&expression.text)
}

/// A doc, then where the datasheet says so.
pub(super) fn reason(doc: &str, source: Option<&String>) -> Markdown {
    Markdown::join([Some(Markdown::text(doc)), source.map(|source| markdown!("<sub>({})</sub>", source))], " ")
}

impl Notes for Outline<'_> {
    fn chip(&self) -> &Chip {
        self.chip
    }

    fn text(&self, text: &str) -> String {
        text.markup()
    }

    fn code(&self, text: &str) -> String {
        Markdown::code(text).markup()
    }

    fn link(&self, item: Item<'_>) -> String {
        let link = match item {
            Item::Command(command) => self.command(command),
            Item::Field(field) => self.field(field),
            Item::Lock(lock) => self.overview(&lock.name, "locks"),
            Item::State(state) => self.overview(&state.name, "states"),
            _ => Markdown::text(&item.name(self.chip)),
        };
        link.markup()
    }

    fn strong(&self, markup: &str) -> String {
        format!("**{markup}**")
    }

    fn aside(&self, markup: &str) -> String {
        format!("<sub>{markup}</sub>")
    }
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
