//! A manifest of version 1, whichever way it was written.

use regloom_spec::{Yaml, YamlKind};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::log::{Log, Place, Result, fault};
use crate::tokens::integer;

/// The parser holds every token of a file at once.
const LONGEST_TOML: usize = 8 << 20;
const MOST_TOML_MARKS: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Value {
    /// Where its key is, if it has one.
    pub place: Place,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub enum Data {
    Empty,
    Text(String),
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
}

impl Value {
    pub fn text(place: Place, text: impl ToString) -> Self {
        Self { place, data: Data::Text(text.to_string()) }
    }

    pub fn of_yaml(yaml: &Yaml) -> Result<Self> {
        let place = Place::Span(yaml.span);
        let data = match &yaml.kind {
            YamlKind::Empty => Data::Empty,
            YamlKind::Text(text) => Data::Text(text.to_string()),
            YamlKind::List(items) => Data::List(items.iter().map(Self::of_yaml).collect::<Result<_>>()?),
            YamlKind::Map(entries) => {
                let entry = |(key, value): &(Yaml, Yaml)| match key.text() {
                    Some("<<") | None => fault(Place::Span(key.span), "a manifest's keys are names, and merge nothing"),
                    Some(name) => Ok((name.to_owned(), Self { place: Place::Span(key.span), ..Self::of_yaml(value)? })),
                };
                Data::Map(entries.iter().map(entry).collect::<Result<_>>()?)
            }
            _ => return fault(place, "a manifest has no tags"),
        };
        Ok(Self { place, data })
    }

    pub fn of_toml(text: &str) -> Result<Self> {
        if text.len() > LONGEST_TOML || text.matches(['=', ',', '.', '[', '{', '\n']).count() > MOST_TOML_MARKS {
            return fault(Place::File, "the TOML passes the limit of 8 MiB, or of 1,000,000 lines, keys and values");
        }
        match DeTable::parse(text) {
            Ok(root) => Ok(Self { place: Place::File, data: toml_table(root.get_ref()) }),
            Err(error) => fault(error.span().map_or(Place::File, |span| Place::Offset(span.start)), error.message()),
        }
    }

    pub fn is_map(&self) -> bool {
        matches!(self.data, Data::Map(_))
    }

    pub fn entries(&self) -> Result<&[(String, Self)]> {
        match &self.data {
            Data::Map(entries) => Ok(entries),
            _ if self.is_empty() => Ok(&[]),
            _ => fault(self.place, "expected keys and values here, as in a device-driver manifest"),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.data, Data::Empty) || matches!(&self.data, Data::Text(text) if text == "null" || text == "~")
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Data::Map(entries) = &self.data else { return None };
        entries.iter().find(|(name, value)| name == key && !value.is_empty()).map(|(_, value)| value)
    }

    pub fn word(&self) -> Result<&str> {
        if let Data::Text(text) = &self.data { Ok(text) } else { fault(self.place, "expected a single value here") }
    }

    pub fn number(&self) -> Result<i128> {
        let word = self.word()?;
        integer(word.strip_suffix(".0").unwrap_or(word))
            .map_or_else(|| fault(self.place, format!("`{word}` is not a number")), Ok)
    }

    /// Lists the keys that are not among the `known` words.
    pub fn report_others(&self, known: &str, log: &mut Log) -> Result<()> {
        let entries = self.entries()?;
        let length =
            |(key, value): &(String, Self)| key.len() + if let Data::Text(text) = &value.data { text.len() } else { 0 };
        log.spend(self.place, entries.len() / 8 + entries.iter().map(length).sum::<usize>() / 256)?;
        for (key, value) in entries.iter().filter(|(key, _)| !known.split(' ').any(|word| word == key)) {
            log.left_out(value.place, format_args!("`{key}`"));
        }
        Ok(())
    }
}

fn toml_table(table: &DeTable<'_>) -> Data {
    let mut entries = Vec::from_iter(table.iter());
    entries.sort_by_key(|(key, _)| key.span().start);
    let entry = |(key, value): (&Spanned<std::borrow::Cow<'_, str>>, _)| {
        (key.get_ref().to_string(), Value { place: Place::Offset(key.span().start), ..toml_value(value) })
    };
    Data::Map(entries.into_iter().map(entry).collect())
}

fn toml_value(value: &Spanned<DeValue<'_>>) -> Value {
    let data = match value.get_ref() {
        DeValue::String(text) => Data::Text(text.to_string()),
        DeValue::Integer(number) => Data::Text(number.to_string()),
        DeValue::Float(number) => Data::Text(number.to_string()),
        DeValue::Boolean(flag) => Data::Text(flag.to_string()),
        DeValue::Datetime(date) => Data::Text(date.to_string()),
        DeValue::Array(items) => Data::List(items.iter().map(toml_value).collect()),
        DeValue::Table(table) => toml_table(table),
    };
    Value { place: Place::Offset(value.span().start), data }
}
