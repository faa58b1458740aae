//! An array's values as they are written, with the names that they are written as.

use std::rc::Rc;

use regloom_spec::{Diagnostic, Span};

use super::fields::Role;
use crate::build::Number;
use crate::rule;

#[derive(Clone)]
pub(crate) enum Value<'a> {
    /// A number, and the name of the constant that it came from, or "".
    Number(Number, &'a str),
    /// An array, a struct or a string.
    List(List<'a>),
    /// A number that only the running driver knows.
    Unknown,
    /// A name that the file does not define.
    Undefined(&'a str),
    /// A row made by a macro from some header, with its arguments.
    Macro(&'a str, Rc<[Item<'a>]>),
    /// Text that is not C.
    Invalid,
}

#[derive(Clone)]
pub(crate) struct List<'a> {
    pub items: Rc<[Item<'a>]>,
    /// Whether it is a string or an array of its own, which may be longer than one row needs.
    pub is_shared: bool,
}

#[derive(Clone)]
pub(crate) struct Item<'a> {
    /// The field that it fills, or "".
    pub name: &'a str,
    /// What that field's name says that it holds.
    pub role: Role,
    /// The width that it is stored in, or 0 when that is not known.
    pub bits: u8,
    pub value: Value<'a>,
    pub span: Span,
}

impl Item<'_> {
    pub fn role(&self) -> Role {
        if self.value.is_list() { Role::Data } else { self.role }
    }
}

impl<'a> Value<'a> {
    pub fn number(&self) -> Option<Number> {
        if let Self::Number(number, _) = self { Some(*number) } else { None }
    }

    pub fn integer(&self) -> Option<i64> {
        self.number().map(|number| number.value)
    }

    /// The name that it is written as, or "".
    pub fn label(&self) -> &'a str {
        if let Self::Number(_, name) | Self::Undefined(name) = self { name } else { "" }
    }

    /// A list's items; `NULL` has none.
    pub fn items(&self) -> Option<Rc<[Item<'a>]>> {
        match self {
            Self::List(list) => Some(list.items.clone()),
            _ => (self.integer() == Some(0)).then(Rc::default),
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(..))
    }

    pub fn is_struct(&self) -> bool {
        matches!(self, Self::List(list) if list.items.first().is_some_and(|first| !first.name.is_empty()))
    }

    /// Why something that needs this value as a number is left out.
    pub fn complaint(&self, what: &str, span: Span) -> Diagnostic {
        match self {
            Self::Undefined(name) | Self::Macro(name, _) => {
                let message = format!("`{name}` is not defined in this file, so this {what} is left out");
                rule::error(rule::NOT_UNDERSTOOD, span, message).with_help("copy its `#define` into the file")
            }
            Self::Invalid | Self::Number(..) | Self::List(..) => {
                rule::error(rule::NOT_UNDERSTOOD, span, format!("this {what} is not understood, and is left out"))
            }
            _ => {
                let message = format!("this {what} depends on a value that is known only at run time, and is left out");
                rule::warning(rule::NOT_UNDERSTOOD, span, message)
            }
        }
    }
}

/// The numbers in some values, or the first value that is not one.
pub(crate) fn numbers<'v, 'a: 'v>(
    values: impl IntoIterator<Item = &'v Value<'a>>,
) -> Result<Vec<Number>, &'v Value<'a>> {
    values.into_iter().map(|value| value.number().ok_or(value)).collect()
}
