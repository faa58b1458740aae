//! Where a value comes from: a row of a table, a name, or the reason why it is in doubt.

use regloom_spec::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use crate::rule;

/// An index into [`Origins`]. The top bit marks a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin(u32);

impl Origin {
    pub const NONE: Self = Self(0);
    const ROW: u32 = 1 << 31;

    pub fn is_some(self) -> bool {
        self != Self::NONE
    }

    pub fn is_row(self) -> bool {
        self.0 & Self::ROW != 0
    }

    pub fn or(self, other: Self) -> Self {
        if self.is_some() { self } else { other }
    }

    /// The row this many after it.
    pub fn plus(self, rows: usize) -> Self {
        Self(self.0 + rows as u32)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    /// The name of a constant or a member, or one that the file does not define.
    #[default]
    Name,
    /// A variable of the file, whose value is set elsewhere.
    Variable,
    /// A condition that only the running driver knows.
    Branch,
    /// A table or descriptor that is one of several.
    Choice,
    PointerSize,
    /// A name that ends like a standard command's.
    Mnemonic,
    /// A function that is read by its name.
    Call,
    /// A variable that is taken for a pin by its name.
    Pin,
    /// Bytes on a bus that are told apart by their looks.
    Framing,
    /// A table whose layout is taken from its looks.
    Looks,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reason<'a> {
    pub cause: Cause,
    pub name: &'a str,
    pub span: Option<Span>,
}

#[derive(Default)]
pub(crate) struct Origins<'a> {
    reasons: Vec<Reason<'a>>,
    known: FxHashMap<Reason<'a>, Origin>,
    /// Each row's array and place.
    rows: Vec<(u32, Span)>,
}

impl<'a> Origins<'a> {
    pub fn named(&mut self, cause: Cause, name: &'a str) -> Origin {
        self.add(Reason { cause, name, span: None })
    }

    pub fn at(&mut self, cause: Cause, name: &'a str, span: Span) -> Origin {
        self.add(Reason { cause, name, span: Some(span) })
    }

    fn add(&mut self, reason: Reason<'a>) -> Origin {
        *self.known.entry(reason).or_insert_with(|| {
            self.reasons.push(reason);
            Origin(self.reasons.len() as u32)
        })
    }

    /// Adds an array's rows, and returns the first.
    pub fn add_rows(&mut self, array: usize, spans: impl Iterator<Item = Span>) -> Origin {
        let first = Origin(Origin::ROW | self.rows.len() as u32);
        self.rows.extend(spans.map(|span| (array as u32, span)));
        first
    }

    /// A row's array and place.
    pub fn row(&self, origin: Origin) -> Option<(usize, Span)> {
        let (array, span) = self.rows.get(origin.0.checked_sub(Origin::ROW)? as usize)?;
        Some((*array as usize, *span))
    }

    pub fn reason(&self, origin: Origin) -> Reason<'a> {
        self.reasons.get((origin.0 as usize).wrapping_sub(1)).copied().unwrap_or_default()
    }

    /// The warning for a guess that first shapes the step at `span`.
    pub fn guess(&self, origin: Origin, span: Span) -> Diagnostic {
        let Reason { cause, name, span: own_span } = self.reason(origin);
        let (message, help) = match cause {
            Cause::Call => (
                format!("what `{name}` does is guessed from its name"),
                format!("say what it does with `--call {name}=KIND`"),
            ),
            Cause::Looks => (
                format!("the layout of `{name}` is guessed from its looks"),
                "add the loop that sends it, or name its dialect with `--from`".to_owned(),
            ),
            Cause::Pin => (
                format!("which pin `{name}` stands for is guessed from its name"),
                "give the pin's number a name with `#define`".to_owned(),
            ),
            Cause::Framing => (
                "which of these bytes are commands is guessed from their looks".to_owned(),
                "say what the function that sends them does with `--call NAME=KIND`".to_owned(),
            ),
            Cause::Mnemonic => (
                format!("`{name}` is not defined in this file, so its value is guessed from its name"),
                "copy its `#define` into the file".to_owned(),
            ),
            Cause::Branch => (
                "this condition is known only at run time, and changes what is sent; one side is read".to_owned(),
                "put the value that holds on your board in its place".to_owned(),
            ),
            Cause::Choice => (
                "the driver picks its table at run time; the one that the file offers is read".to_owned(),
                "`--name` picks a table by itself".to_owned(),
            ),
            _ if name.is_empty() => (
                "this step depends on a value that is set at run time; its default is read".to_owned(),
                "put the value that holds on your board in its place".to_owned(),
            ),
            _ => (
                format!("`{name}` may be set at run time; its default is read"),
                "put the value that holds on your board in its place".to_owned(),
            ),
        };
        rule::warning(rule::GUESSED, own_span.unwrap_or(span), message).with_help(help)
    }
}
