//! The nodes and properties of a device tree's source, or of a fragment of one.

use std::collections::HashMap;

use regloom_spec::{Report, Span};

use crate::c::token::{self, Kind, Token};
use crate::c::{self, Preprocessed};
use crate::limits::MAX_NESTING;
use crate::packet::PacketType;
use crate::records::{self, Byte, Layout};
use crate::source::{Source, join};
use crate::{Dialect, Table, lines, rule};

pub(crate) struct Property<'a> {
    pub name: String,
    pub span: Span,
    node: usize,
    value: &'a [Token<'a>],
}

struct Node {
    parent: usize,
    /// Its labels and its name.
    names: Vec<String>,
}

pub(crate) struct Tree<'a> {
    nodes: Vec<Node>,
    properties: Vec<Property<'a>>,
    /// The last property of each name in each node.
    places: HashMap<(usize, String), usize>,
    /// Where bytes stand outside every property.
    strays: Vec<Span>,
}

/// What a dialect knows of its tables in a tree.
pub(crate) struct Binding {
    pub dialect: Dialect,
    pub layout: Layout,
    pub is_table: fn(&str) -> bool,
    /// Reports what only its own drivers make of the rows.
    pub check: fn(&[Byte], &mut Table),
    /// Adds the lanes and the driver's reset from the properties nearby.
    pub surround: fn(&Tree, &Property, &mut Table),
}

impl Binding {
    /// Whether the file has such a property, or is only the rows of one.
    pub fn suits(&self, source: &Source) -> bool {
        let mut names = source.uncommented().split(|c: char| c.is_whitespace() || "={};".contains(c));
        let rows = || {
            let tokens: Vec<Token> = token::Lexer::new(source.uncommented()).take(2_000).collect();
            let bytes = bytes(source, &tokens, &mut source.table(self.dialect));
            bytes.len() * 2 > tokens.len() && self.layout.tidy_lines(&bytes) * 3 >= records::lines(&bytes).count() * 2
                || (bytes.len() + 3 >= tokens.len()
                    && self.layout.whole_records(&bytes).is_some_and(|records| records > 1))
        };
        let starts_with_write = || {
            source
                .uncommented()
                .split(|c: char| !c.is_ascii_alphanumeric())
                .filter_map(lines::hex)
                .next()
                .is_some_and(|first| PacketType::from_code(first.value).is_some())
        };
        let may_have_one = ["-sequence", "-command", "-cmd"].iter().any(|end| source.text.contains(end));
        (may_have_one && names.any(self.is_table)) || (starts_with_write() && rows())
    }

    pub fn read(&self, source: &Source) -> Result<Vec<Table>, Report> {
        let tables = c::read_variants(source, |source, text| Ok((self.tables(source, text), 0)))?;
        // The same platform's boot loader keeps its tables in C.
        if tables.is_empty() && source.from.is_some() { c::read(source) } else { Ok(tables) }
    }

    fn read_rows(&self, source: &Source, rows: &[Token], table: &mut Table) {
        let bytes = bytes(source, rows, table);
        records::read(&bytes, self.layout, source.chip, table);
        (self.check)(&bytes, table);
    }

    fn tables(&self, source: &Source, text: &Preprocessed) -> Vec<Table> {
        let tree = Tree::parse(source, &text.tokens);
        let found: Vec<&Property> = tree.properties.iter().filter(|property| (self.is_table)(&property.name)).collect();
        if found.is_empty() && !text.tokens.iter().any(|token| matches!(token.text, "=" | "{")) {
            let mut table = source.table(self.dialect);
            let starts_rows = |token: &Token| token.starts_line && (token.text == "[" || token.kind == Kind::Number);
            let (title, rows) = text.tokens.split_at(text.tokens.iter().position(starts_rows).unwrap_or(0));
            match row_among(&Vec::from_iter(title.iter().map(|token| (token.text, token.span(source.file))))) {
                Some(row) => table.warn(rule::NOT_UNDERSTOOD, row, "these bytes are taken as part of a title"),
                None => title.first().into_iter().for_each(|first| table.note_title(first.span(source.file))),
            }
            self.read_rows(source, rows, &mut table);
            return vec![table];
        }
        let has_panels = found.iter().any(|property| tree.panel(property.node) != tree.panel(found[0].node));
        let table = |property: &&Property| {
            let mut table = Table::new(&property.name, property.span, self.dialect);
            table.aliases = tree.nodes[tree.panel(property.node)].names.clone();
            if let Some(node) = table.aliases.first().filter(|_| has_panels) {
                table.name = format!("{node}/{}", property.name);
            }
            table.aliases.push(property.name.clone());
            self.read_rows(source, property.value, &mut table);
            let next = found.get(found.partition_point(|other| other.span <= property.span));
            let strays = &tree.strays[tree.strays.partition_point(|stray| *stray < property.span)..];
            let strays = if property.span == found[0].span { &tree.strays } else { strays };
            for stray in strays.iter().take_while(|stray| next.is_none_or(|next| **stray < next.span)) {
                let warning =
                    rule::warning(rule::NOT_UNDERSTOOD, *stray, "these bytes are in no property, so they are left out");
                table.report(warning.with_help("look for a `]` or `;` too many above them"));
            }
            text.report_doubts(&(property.span.line..=property.value.last().map_or(0, |last| last.line)), &mut table);
            (self.surround)(&tree, property, &mut table);
            table
        };
        found.iter().map(table).collect()
    }
}

impl<'a> Tree<'a> {
    pub fn parse(source: &Source, tokens: &'a [Token<'a>]) -> Self {
        let mut tree = Self {
            nodes: vec![Node { parent: 0, names: Vec::new() }],
            properties: Vec::new(),
            places: HashMap::new(),
            strays: Vec::new(),
        };
        let (mut node, mut names, mut at) = (0, Vec::<(String, Span)>::new(), 0);
        while let Some(token) = tokens.get(at) {
            at += 1;
            let span = token.span(source.file);
            if matches!(token.text, "{" | "}" | "=" | ";") {
                tree.strays.extend(row_among(&names));
            }
            match (token.text, names.last_mut()) {
                ("{", _) => {
                    // A title above the node is not among its names.
                    let own = names.drain(..).filter(|(_, name)| name.line + 1 >= span.line).take(4);
                    tree.nodes.push(Node {
                        parent: node,
                        names: own.map(|(name, _)| name.trim_matches([':', '&']).to_owned()).collect(),
                    });
                    node = tree.nodes.len() - 1;
                }
                ("}", _) => {
                    names.clear();
                    node = tree.nodes[node].parent;
                }
                ("=" | ";", _) => {
                    let len = if token.text == "=" {
                        tokens[at..].iter().take_while(|next| !matches!(next.text, ";" | "=")).count()
                    } else {
                        0
                    };
                    if let Some((name, span)) = names.pop() {
                        tree.places.insert((node, name.clone()), tree.properties.len());
                        let value = &tokens[at..at + len];
                        // Without its `;`, a value would run on into the next property's name.
                        let end = value
                            .iter()
                            .rposition(|token| matches!(token.text, "]" | ">"))
                            .filter(|_| tokens.get(at + len).is_some_and(|next| next.text == "="));
                        tree.properties.push(Property {
                            name,
                            span,
                            node,
                            value: &value[..end.map_or(len, |end| end + 1)],
                        });
                        at += end.map_or(len, |end| end + 1);
                    }
                    names.clear();
                }
                (text, Some((name, start))) if !token.after_space && !name.ends_with(':') => {
                    *name += text;
                    *start = join(*start, span);
                }
                (text, _) => names.push((text.to_owned(), span)),
            }
        }
        tree.strays.extend(row_among(&names));
        tree
    }

    /// The panel's node, which is above a node of timings.
    fn panel(&self, node: usize) -> usize {
        let is_timing = |node: &usize| self.nodes[*node].names.last().is_some_and(|name| name.contains("timing"));
        self.lineage(node).find(|node| !is_timing(node)).unwrap_or(0)
    }

    fn lineage(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |node| (*node > 0).then(|| self.nodes[*node].parent)).take(MAX_NESTING)
    }

    /// Each property of this name, with the name of the node above its own.
    pub fn all<'t>(&'t self, name: &'t str) -> impl Iterator<Item = (&'t str, &'t Property<'a>)> {
        self.properties.iter().filter(move |property| property.name == name).map(|property| {
            (self.nodes[self.nodes[property.node].parent].names.first().map_or("", String::as_str), property)
        })
    }

    /// The property of this name beside another, or in a node above it.
    pub fn near(&self, property: &Property, name: &str) -> Option<&Property<'a>> {
        let index = self.lineage(property.node).take(4).find_map(|node| self.places.get(&(node, name.to_owned())))?;
        Some(&self.properties[*index])
    }
}

/// The first of three words in a row that are bytes.
fn row_among(words: &[(impl AsRef<str>, Span)]) -> Option<Span> {
    let is_byte = |word: &str| lines::hex(word.trim_matches(['[', ']', ','])).is_some_and(|byte| !byte.wide);
    words.windows(3).find(|row| row.iter().all(|(word, _)| is_byte(word.as_ref()))).map(|row| row[0].1)
}

impl Property<'_> {
    /// Its value as bytes. What is not one is reported.
    pub fn bytes(&self, source: &Source, table: &mut Table) -> Vec<Byte> {
        bytes(source, self.value, table)
    }

    /// The first of the numbers in its `<...>`, if they are all plain.
    pub fn cells(&self) -> Option<Vec<u32>> {
        let values =
            self.value.iter().take(64).filter(|token| token.kind != Kind::Label && !"<>(),".contains(token.text));
        values.map(|token| token::integer(token.text)?.value.try_into().ok()).collect()
    }
}

/// The bytes of `[39 00 ...]`, of `/bits/ 8 <0x39 0 ...>`, or of the 32-bit cells that `dtc` prints when it
/// decompiles a property whose length divides by four. Anything else is reported.
fn bytes(source: &Source, value: &[Token], table: &mut Table) -> Vec<Byte> {
    let is_cells = value.iter().take(6).any(|token| token.text == "<");
    let is_wide = |token: &Token| token::integer(token.text).is_some_and(|cell| cell.value > 0xFF_FFFF);
    let is_words = matches!(value, [open, first, ..] if open.text == "<" && is_wide(first));
    let value = if is_cells { &value[value.iter().position(|token| token.text == "<").unwrap_or(0)..] } else { value };
    let mut bytes = Vec::with_capacity(value.len());
    let mut blamed_line = 0;
    for token in value.iter().filter(|token| token.kind != Kind::Label && !"[]<>,;".contains(token.text)) {
        let span = token.span(source.file);
        let digits = token.text.strip_prefix("0x").or(token.text.strip_prefix("0X")).unwrap_or(token.text);
        let pairs = digits
            .as_bytes()
            .chunks(2)
            .map(|pair| u8::from_str_radix(str::from_utf8(pair).ok().filter(|pair| pair.len() == 2)?, 16).ok());
        let values: Option<Vec<u8>> = if is_words {
            token::integer(token.text).and_then(|cell| Some(u32::try_from(cell.value).ok()?.to_be_bytes().to_vec()))
        } else if is_cells {
            token::integer(token.text).and_then(|cell| Some(vec![cell.value.try_into().ok()?]))
        } else {
            pairs.collect()
        };
        match values.filter(|values| !values.is_empty()) {
            Some(values) => bytes.extend(values.into_iter().map(|value| Byte::new(value, span))),
            None => {
                if std::mem::replace(&mut blamed_line, token.line) != token.line {
                    let message = format!("`{}` is not a byte", token.text.chars().take(20).collect::<String>());
                    table
                        .report(rule::error(rule::NOT_UNDERSTOOD, span, message).with_help("a byte is two hex digits"));
                }
                // A mistyped byte keeps its place, so that the rows after it are still read.
                let is_in_row = bytes.last().is_some_and(|last: &Byte| last.span.line == token.line);
                bytes.extend(
                    (is_in_row && token.kind != Kind::Punctuation)
                        .then_some(Byte { is_known: false, ..Byte::new(0, span) }),
                );
            }
        }
    }
    bytes
}
