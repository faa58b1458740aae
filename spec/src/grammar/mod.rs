//! The shape of a spec, declared once. The same tables find unknown keys and make the JSON Schema.

mod frames;
mod keys;
mod schema;

pub(crate) use keys::{CHIP, FRAGMENT, PANEL};
pub use schema::json_schema;

use crate::yaml::{Kind, Node};
use crate::{Diagnostic, Span, did_you_mean};

/// What a value may look like.
pub(crate) enum Shape {
    Text,
    /// Its spelling is checked where it is read, together with its range.
    Number,
    Flag,
    /// One of these words, in any letter case.
    Word(&'static [&'static str]),
    /// A list, or one item alone.
    List(&'static Shape),
    /// A map whose keys the user chooses.
    Map(&'static Shape),
    Record(&'static Record),
    /// The first, unless the value is a map.
    OrMap(&'static Shape, &'static Shape),
    /// A record, or only the map that its first key holds.
    OrFirstKey(&'static Record),
}

/// A map with set keys.
pub(crate) struct Record {
    /// What messages call it.
    noun: &'static str,
    /// Groups of keys, so that records can share some.
    keys: &'static [&'static [Key]],
    /// One key from each of these lists must be there.
    needs: &'static [&'static [&'static str]],
}

/// A key's name, shape and description.
pub(crate) struct Key(&'static str, Shape, &'static str);

impl Record {
    fn keys(&self) -> impl Iterator<Item = &'static Key> {
        self.keys.iter().copied().flatten()
    }

    /// Puts a map that has none of the record's keys under the first of them.
    fn expand(&self, node: &mut Node) {
        let is_short = !node.entries().is_empty() && self.keys().all(|key| node.get(key.0).is_none());
        if let Some(Key(name, ..)) = self.keys().next().filter(|_| is_short) {
            let (mut key, value) = (node.entries()[0].0.clone(), node.clone());
            key.set_text(name);
            node.kind = Kind::Map(vec![(key, value)]);
        }
    }

    fn check(&self, node: &mut Node, owner: Span, faults: &mut Vec<Diagnostic>) {
        let mut none = Vec::new();
        let entries = if let Kind::Map(entries) = &mut node.kind { entries } else { &mut none };
        let given = |entries: &[(Node, Node)], name: &str| entries.iter().any(|(key, _)| key.name() == name);
        for index in 0..entries.len().min(Self::MOST_KEYS) {
            let name = entries[index].0.name();
            let known = self.keys().find(|key| key.0 == name).or_else(|| {
                let meant = did_you_mean(name, self.keys().map(|key| key.0)).or_else(|| self.completion(name));
                faults.push(self.unknown_key(&entries[index], meant));
                // Going on as if it were spelt right finds the faults inside it, and avoids a false "missing".
                self.keys().find(|key| Some(key.0) == meant && !given(entries, key.0))
            });
            let (key, value) = &mut entries[index];
            if let Some(Key(name, shape, _)) = known {
                if key.name() != *name {
                    key.set_text(name);
                }
                shape.check(value, key.span, faults);
            }
        }
        entries.truncate(Self::MOST_KEYS);
        for group in self.needs.iter().filter(|group| group.iter().all(|key| node.get(key).is_none())) {
            let help = match self.keys().find(|key| key.0 == group[0]) {
                Some(Key(name, _, doc)) if group.len() <= 5 => {
                    format!("add `{name}`: {}{}", doc[..1].to_lowercase(), doc[1..].trim_end_matches('.'))
                }
                _ => format!("add one of {}", quoted(group.iter().copied())),
            };
            let missing = if group.len() <= 5 { format!("`{}`", group[0]) } else { "its main key".into() };
            faults.push(Diagnostic::error(owner, format!("this {} lacks {missing}", self.noun)).with_help(help));
        }
    }

    /// No record has this many keys, so one that passes it is already at fault.
    const MOST_KEYS: usize = 200;

    /// The key that `addr` is short for, or that `description` is the usual name of.
    fn completion(&self, name: &str) -> Option<&'static str> {
        const USUAL: [(&str, &str); 6] = [
            ("description", "doc"),
            ("desc", "doc"),
            ("default", "reset"),
            ("registers", "commands"),
            ("delay", "wait"),
            ("name", "chip"),
        ];
        let usual = USUAL.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
        self.keys().map(|key| key.0).find(|key| Some(*key) == usual || name.len() >= 3 && key.starts_with(name))
    }

    fn unknown_key(&self, (key, value): &(Node, Node), meant: Option<&str>) -> Diagnostic {
        let help = match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if key.name() == "<<" => "YAML merge keys are not read; copy a command with `like`".into(),
            None if matches!(value.kind, Kind::Empty) && key.name().contains(' ') => {
                "inside `{...}`, text that holds a comma needs quotes".into()
            }
            None => format!("its keys are {}", quoted(self.keys().map(|key| key.0))),
        };
        Diagnostic::error(key.span, format!("unknown key `{}` in this {}", key.name(), self.noun)).with_help(help)
    }
}

impl Shape {
    /// Reports what does not fit and marks it invalid, so that later passes skip it without a second message.
    /// `owner` is the key to blame for what is missing.
    pub fn check(&self, node: &mut Node, owner: Span, faults: &mut Vec<Diagnostic>) {
        if faults.len() > crate::limits::MAX_DIAGNOSTICS {
            node.kind = Kind::Invalid;
            return;
        }
        match (self, &mut node.kind) {
            (Self::OrMap(_, map), Kind::Map(_)) => map.check(node, owner, faults),
            (Self::OrMap(other, _), _) => other.check(node, owner, faults),
            (Self::OrFirstKey(record), _) => {
                record.expand(node);
                Self::Record(record).check(node, owner, faults);
            }
            (Self::Record(record), Kind::Map(_) | Kind::Empty) => record.check(node, owner, faults),
            (_, Kind::Empty | Kind::Invalid) | (Self::Text | Self::Number, Kind::Text { .. }) => {}
            (Self::Flag, Kind::Text { .. }) => check_word(node, &["true", "false"], faults),
            (Self::Word(words), Kind::Text { .. }) => check_word(node, words, faults),
            (Self::List(shape), Kind::List(items)) => {
                for item in items {
                    shape.check_present(item, item.span, faults);
                }
            }
            (Self::List(shape), _) => shape.check(node, owner, faults),
            (Self::Map(shape), Kind::Map(entries)) => {
                for (key, value) in entries {
                    shape.check_present(value, key.span, faults);
                }
            }
            _ => self.refuse(node, faults),
        }
    }

    /// An item of a list, or a value under the user's own key, cannot be left out as an optional key can.
    fn check_present(&self, node: &mut Node, owner: Span, faults: &mut Vec<Diagnostic>) {
        let may_be_empty =
            matches!(self, Self::Record(_) | Self::OrFirstKey(_) | Self::OrMap(Self::Text, Self::Record(_)));
        if matches!(node.kind, Kind::Empty) && !may_be_empty {
            return self.refuse(node, faults);
        }
        self.check(node, owner, faults);
    }

    fn refuse(&self, node: &mut Node, faults: &mut Vec<Diagnostic>) {
        let (found, help) = match (&node.kind, self) {
            (Kind::Empty, _) => ("nothing", "give it a value, or remove it".into()),
            (Kind::Map(_), _) => ("a map", "put quotes around text that holds `: ` or starts with `{`".into()),
            (_, Self::Record(record)) => ("", format!("its keys are {}", quoted(record.keys().map(|key| key.0)))),
            (_, Self::Map(_)) => ("", "write one `NAME: ...` per line, without `- `".into()),
            _ => ("a list", "give one value, and put quotes around text that starts with `[`".into()),
        };
        let found = match node.kind {
            _ if !found.is_empty() => found,
            Kind::List(_) => "a list",
            _ => "text",
        };
        faults.push(Diagnostic::error(node.span, format!("expected {}, found {found}", self.noun())).with_help(help));
        node.kind = Kind::Invalid;
    }

    fn noun(&self) -> String {
        match self {
            Self::Text | Self::Word(_) => "text".into(),
            Self::Number => "a number".into(),
            Self::Flag => "`true` or `false`".into(),
            Self::List(_) => "a list".into(),
            Self::Map(_) => "a map".into(),
            Self::Record(record) | Self::OrFirstKey(record) => format!("the {}'s keys", record.noun),
            Self::OrMap(other, _) => other.noun(),
        }
    }
}

/// Leaves a good word in lower case.
fn check_word(node: &mut Node, words: &[&str], faults: &mut Vec<Diagnostic>) {
    match words.iter().find(|word| word.eq_ignore_ascii_case(node.name())) {
        Some(word) if *word == node.name() => {}
        Some(word) => node.set_text(word),
        None => {
            let fault = Diagnostic::error(node.span, format!("`{}` is not allowed here", node.name()));
            faults.push(fault.with_help(format!("write one of {}", quoted(words.iter().copied()))));
            node.kind = Kind::Invalid;
        }
    }
}

pub(crate) fn quoted<'a>(words: impl Iterator<Item = &'a str>) -> String {
    words.map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}
