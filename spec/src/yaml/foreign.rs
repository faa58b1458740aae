//! YAML that is written for other tools, which may have tags.

use std::rc::Rc;

use super::{Budget, Kind, Node};
use crate::{Diagnostic, FileId, Span};

/// A value in another tool's YAML, with its aliases resolved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Yaml {
    /// Where it starts.
    pub span: Span,
    /// What it is.
    pub kind: YamlKind,
}

/// The kinds of [`Yaml`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum YamlKind {
    /// Nothing, as after a key without a value.
    Empty,
    /// A scalar. Numbers are left as they are written.
    Text(Rc<str>),
    /// A sequence.
    List(Vec<Yaml>),
    /// A mapping, with its keys in order.
    Map(Vec<(Yaml, Yaml)>),
    /// A tag such as `!secret`, and the value that has it.
    Tagged(Rc<str>, Box<Yaml>),
}

impl Yaml {
    /// Parses a file, within the limits of a spec. The error is its first fault.
    pub fn parse(text: &str, file: FileId) -> Result<Self, Box<Diagnostic>> {
        let mut faults = Vec::new();
        let root = super::parse_with(text, file, &mut Budget::default(), &mut faults, true);
        match root.filter(|_| faults.is_empty()) {
            Some(root) => Ok(Self::of(root)),
            None => Err(faults.swap_remove(0).into()),
        }
    }

    /// The text of a scalar.
    pub fn text(&self) -> Option<&str> {
        if let YamlKind::Text(text) = &self.kind { Some(text) } else { None }
    }

    /// A key's value, which a mapping may also have from those that it merges with `<<`.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let YamlKind::Map(entries) = &self.kind else { return None };
        let own = |key| entries.iter().find(|(name, _)| name.text() == Some(key)).map(|(_, value)| value);
        own(key).or_else(|| match &own("<<")?.kind {
            YamlKind::List(merged) => merged.iter().find_map(|other| other.get(key)),
            _ => own("<<")?.get(key),
        })
    }

    fn of(node: Node) -> Self {
        let kind = match node.kind {
            Kind::Empty | Kind::Invalid => YamlKind::Empty,
            Kind::Text { text, .. } => YamlKind::Text(text),
            Kind::List(items) => YamlKind::List(items.into_iter().map(Self::of).collect()),
            Kind::Map(mut entries) => match entries.pop_if(|(key, _)| key.name().starts_with(TAG)) {
                Some((tag, value)) => YamlKind::Tagged(tag.name()[1..].into(), Box::new(Self::of(value))),
                None => {
                    YamlKind::Map(entries.into_iter().map(|(key, value)| (Self::of(key), Self::of(value))).collect())
                }
            },
        };
        Self { span: node.span, kind }
    }
}

/// On its way here, a tagged value is a mapping of one key, which starts with this.
const TAG: char = '\0';

pub(super) fn tagged(tag: &str, span: Span, kind: Kind) -> Kind {
    let key = Kind::Text { text: format!("{TAG}!{tag}").into(), offset: None };
    Kind::Map(vec![(Node { span, kind: key }, Node { span, kind })])
}
