//! YAML as a tree of text with positions. No other module knows a YAML library.
//!
//! saphyr-parser reads, because it gives positions and leaves `00010000` and `Off` as text; serde_yaml writes.

mod events;
mod foreign;
pub(crate) mod syntax;
mod texts;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use saphyr_parser::{Event, ScalarStyle};

use self::events::Events;
pub use self::foreign::{Yaml, YamlKind};
use self::texts::RecentTexts;
use crate::limits::{MAX_DEPTH, MAX_DIAGNOSTICS, MAX_NODES};
use crate::{Diagnostic, FileId, Span};

/// Writes text as a one-line YAML scalar that reads back the same, in a block or inside `{...}`.
pub fn yaml_scalar(text: &str) -> String {
    let block = serde_yaml::to_string(text).unwrap_or_default();
    let block = block.trim_end_matches('\n');
    let plain_in_flow = block.starts_with(['\'', '"']) || !block.contains([',', '[', ']', '{', '}']);
    if plain_in_flow && text.chars().all(|c| c == ' ' || c.is_ascii_graphic()) && !block.contains('\n') {
        return block.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        c if c.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(c) => format!("\\u{:04X}", c as u32),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Empty,
    /// Of the wrong shape, and already reported.
    Invalid,
    /// `offset` is the text's distance from the start of the span, where the source has it letter for letter.
    Text {
        text: Rc<str>,
        offset: Option<u8>,
    },
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Kind::Text { text, .. } = &self.kind { Some(text) } else { None }
    }

    /// The text of a key.
    pub fn name(&self) -> &str {
        self.text().unwrap_or("")
    }

    pub fn is_map(&self) -> bool {
        matches!(self.kind, Kind::Map(_))
    }

    pub fn is_invalid(&self) -> bool {
        matches!(self.kind, Kind::Invalid)
    }

    pub fn entries(&self) -> &[(Node, Node)] {
        if let Kind::Map(entries) = &self.kind { entries } else { &[] }
    }

    /// A list's items; anything else stands for a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.kind {
            Kind::List(items) => items,
            Kind::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// A key's value; a key left empty is as good as absent.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let entry = self.entries().iter().find(|(name, _)| name.name() == key);
        entry.map(|(_, value)| value).filter(|value| !matches!(value.kind, Kind::Empty))
    }

    pub fn entries_of(&self, key: &str) -> &[(Node, Node)] {
        self.get(key).map_or(&[], Node::entries)
    }

    pub fn items_of(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    pub fn string(&self, key: &str) -> Option<String> {
        Some(self.get(key)?.text()?.trim().to_owned())
    }

    /// Where some bytes of its text are, or the whole node when folding or escapes have moved them.
    pub fn span_of(&self, start: usize, len: usize) -> Span {
        let Kind::Text { text, offset: Some(offset) } = &self.kind else { return self.span };
        let characters = |range: std::ops::Range<usize>| text[range].chars().count() as u32;
        let column = self.span.column + u32::from(*offset) + characters(0..start);
        Span { column, len: characters(start..start + len), ..self.span }
    }

    pub fn set_text(&mut self, text: &str) {
        self.kind = Kind::Text { text: text.into(), offset: None };
    }

    /// Its share of [`MAX_NODES`]. Long text counts for more, since the model copies it.
    pub fn cost(&self) -> usize {
        1 + match &self.kind {
            Kind::Empty | Kind::Invalid => 0,
            Kind::Text { text, .. } => text.len() / 32,
            Kind::List(items) => items.iter().map(Node::cost).sum(),
            Kind::Map(entries) => entries.iter().map(|(key, value)| key.cost() + value.cost()).sum(),
        }
    }

    fn depth(&self) -> usize {
        match &self.kind {
            Kind::List(items) => 1 + items.iter().map(Node::depth).max().unwrap_or(0),
            Kind::Map(entries) => 1 + entries.iter().map(|(_, value)| value.depth()).max().unwrap_or(0),
            _ => 0,
        }
    }
}

/// What one spec has used of [`MAX_NODES`].
#[derive(Default)]
pub(crate) struct Budget(usize);

impl Budget {
    pub fn spend(&mut self, cost: usize, span: Span) -> Result<(), Box<Diagnostic>> {
        self.0 = self.0.saturating_add(cost);
        if !self.is_spent() {
            return Ok(());
        }
        let message = format!("the spec passes the limit of {MAX_NODES} keys and values, counting copies");
        Err(Diagnostic::error(span, message).with_help("use arrays, and fewer aliases and `like`s").into())
    }

    pub fn exhaust(&mut self) {
        self.0 = MAX_NODES + 1;
    }

    pub fn is_spent(&self) -> bool {
        self.0 > MAX_NODES
    }
}

pub(crate) fn repeated_key(key: &Node, first: Span) -> Diagnostic {
    Diagnostic::error(key.span, format!("the key `{}` is repeated", key.name()))
        .with_related(first, "first given here")
        .with_help("remove one of them, or rename it")
}

/// Parses one file. A syntax error or a passed limit ends it; other faults are reported and skipped.
pub(crate) fn parse(text: &str, file: FileId, budget: &mut Budget, faults: &mut Vec<Diagnostic>) -> Option<Node> {
    parse_with(text, file, budget, faults, false)
}

fn parse_with(
    text: &str,
    file: FileId,
    budget: &mut Budget,
    faults: &mut Vec<Diagnostic>,
    has_tags: bool,
) -> Option<Node> {
    let (events, texts) = (Events::new(text, file), RecentTexts::new());
    let mut builder =
        Builder { text, events, file, budget, faults, anchors: HashMap::new(), texts, open: Vec::new(), has_tags };
    builder.document().map_err(|fault| builder.faults.push(*fault)).ok()
}

struct Builder<'a> {
    text: &'a str,
    events: Events<'a>,
    file: FileId,
    budget: &'a mut Budget,
    faults: &'a mut Vec<Diagnostic>,
    anchors: HashMap<usize, Node>,
    texts: RecentTexts,
    /// The children so far of every open list and map. They wait here, so that each is allocated once, at its size.
    open: Vec<Node>,
    /// Whether the file is another tool's, and may have tags.
    has_tags: bool,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Result<Node, Box<Diagnostic>> {
        // The parser takes a NUL for the end of the file.
        if let Some(at) = self.text.find('\0') {
            let before = &self.text[..at];
            let column = before.chars().rev().take_while(|c| *c != '\n').count() as u32 + 1;
            let span = Span { file: self.file, line: before.matches('\n').count() as u32 + 1, column, len: 1 };
            return Err(Diagnostic::error(span, "this is not a text file: it holds a NUL byte").into());
        }
        let mut root = Node { span: Span { file: self.file, line: 1, column: 1, len: 1 }, kind: Kind::Empty };
        loop {
            let node = match self.events.next()? {
                (Event::StreamEnd, _) => return Ok(root),
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => continue,
                (event, span) => self.node(event, span, 0)?,
            };
            match (&root.kind, &node.kind) {
                (_, Kind::Empty) => {}
                // A title above `---` is a document of its own.
                (Kind::Empty | Kind::Text { .. }, _) => root = node,
                _ => {
                    let fault = Diagnostic::error(node.span, "a second YAML document starts here");
                    return Err(fault.with_help("remove the `---` above it, or give it a file of its own").into());
                }
            }
        }
    }

    fn report(&mut self, fault: Diagnostic) {
        if self.faults.len() <= MAX_DIAGNOSTICS {
            self.faults.push(fault);
        }
    }

    fn node(&mut self, event: Event<'a>, span: Span, depth: usize) -> Result<Node, Box<Diagnostic>> {
        let too_deep = || Diagnostic::error(span, format!("this passes the limit of {MAX_DEPTH} levels of nesting"));
        if depth > MAX_DEPTH {
            return Err(too_deep().into());
        }
        self.budget.spend(1, span)?;
        let (mut kind, anchor, tag) = match event {
            Event::Scalar(text, style, anchor, tag) => {
                self.budget.spend(text.len() / 32, span)?;
                (self.scalar(&text, style, span), anchor, tag)
            }
            Event::SequenceStart(anchor, tag) => {
                let first = self.children(depth)?;
                (Kind::List(self.open.drain(first..).collect()), anchor, tag)
            }
            Event::MappingStart(anchor, tag) => {
                let first = self.children(depth)?;
                (self.map(first), anchor, tag)
            }
            Event::Alias(anchor) => {
                let node = self.anchors.get(&anchor);
                let node = node.ok_or_else(|| Diagnostic::error(span, "this alias is inside what it stands for"))?;
                self.budget.spend(node.cost(), span)?;
                return if depth + node.depth() > MAX_DEPTH { Err(too_deep().into()) } else { Ok(node.clone()) };
            }
            _ => (Kind::Empty, 0, None),
        };
        let tag = tag.filter(|tag| !tag.is_yaml_core_schema());
        if let Some(tag) = tag.as_ref().filter(|_| self.has_tags) {
            kind = foreign::tagged(&tag.suffix, span, kind);
        } else if tag.is_some() {
            let fault = Diagnostic::error(span, "YAML reads a leading `!` as a tag, and a spec has no tags");
            self.report(fault.with_help("put text in quotes; in an expression, write `not`"));
        }
        let node = Node { span, kind };
        if anchor != 0 {
            self.budget.spend(node.cost(), span)?;
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    /// Reads to the end of a list or map, and gives the place of its first child in `open`.
    fn children(&mut self, depth: usize) -> Result<usize, Box<Diagnostic>> {
        let first = self.open.len();
        loop {
            let child = match self.events.next()? {
                (Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd, _) => return Ok(first),
                (event, span) => self.node(event, span, depth + 1)?,
            };
            self.open.push(child);
        }
    }

    fn map(&mut self, first_child: usize) -> Kind {
        /// Up to this many keys, a search is quicker than a hash table.
        const FEW: usize = 16;
        let mut open = std::mem::take(&mut self.open);
        let count = (open.len() - first_child) / 2;
        let mut entries: Vec<(Node, Node)> = Vec::with_capacity(count);
        let mut seen: HashMap<Rc<str>, Span> = HashMap::with_capacity(if count > FEW { count } else { 0 });
        let mut children = open.drain(first_child..);
        while let (Some(key), Some(mut value)) = (children.next(), children.next()) {
            let Kind::Text { text, .. } = &key.kind else {
                let fault = Diagnostic::error(key.span, "a key must be a name");
                self.report(fault.with_help("if this is text, put it in quotes"));
                continue;
            };
            let first = if count > FEW {
                match seen.entry(Rc::clone(text)) {
                    Entry::Occupied(first) => Some(*first.get()),
                    Entry::Vacant(place) => {
                        place.insert(key.span);
                        None
                    }
                }
            } else {
                entries.iter().find(|(earlier, _)| earlier.name() == &**text).map(|(earlier, _)| earlier.span)
            };
            if let Some(first) = first {
                self.report(repeated_key(&key, first));
                continue;
            }
            if matches!(value.kind, Kind::Empty) {
                value.span = key.span;
            }
            entries.push((key, value));
        }
        drop(children);
        self.open = open;
        Kind::Map(entries)
    }

    fn scalar(&mut self, text: &str, style: ScalarStyle, span: Span) -> Kind {
        let quotes = match style {
            ScalarStyle::Plain if text.is_empty() || text == "~" => return Kind::Empty,
            ScalarStyle::Plain => 0,
            _ => 1,
        };
        // Finding a place in the text means counting the characters before it.
        let literal = text.len() < 1 << 16 && span.len as usize == text.chars().count() + 2 * usize::from(quotes);
        Kind::Text { text: self.texts.share(text), offset: literal.then_some(quotes) }
    }
}
