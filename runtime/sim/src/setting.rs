//! A code with its meaning, as `decode` and `diff` show it.

use std::fmt;

use regloom_spec::model::{Chip, Code, Meaning};
use serde::Serialize;

use crate::text;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Setting {
    pub(crate) code: Code,
    /// The enum's name for it.
    #[serde(rename = "enum", skip_serializing_if = "Option::is_none")]
    variant: Option<String>,
    /// Its physical value, in `unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<f64>,
    /// A unit without a prefix.
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    text: String,
}

impl Setting {
    pub(crate) fn new(chip: &Chip, meaning: &Meaning, code: Code) -> Self {
        let quantity = text::quantity(meaning, code);
        Self {
            code,
            variant: text::variant(chip, meaning, code).map(String::from),
            value: meaning.unit.as_ref().and_then(|unit| unit.real_value_of(code)),
            unit: quantity.map(|quantity| quantity.symbol().into()),
            text: Self::text(chip, meaning, code),
        }
    }

    /// How it prints: `7Bh (-1.488 V)`.
    pub(crate) fn text(chip: &Chip, meaning: &Meaning, code: Code) -> String {
        let is_reserved = !meaning.allows(code) && text::sense(chip, meaning, code).is_none();
        text::explained(chip, meaning, code) + if is_reserved { " (reserved)" } else { "" }
    }

    pub(crate) fn has_meaning(&self) -> bool {
        self.variant.is_some() || self.value.is_some()
    }

    /// A code that has no meaning of its own, with how to show it.
    pub(crate) fn plain(code: Code, text: String) -> Self {
        Self { code, variant: None, value: None, unit: None, text }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
