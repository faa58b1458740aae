//! A file as the readers see it.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use regloom_spec::model::Chip;
pub(crate) use regloom_spec::text::plural;
use regloom_spec::{Diagnostic, FileId, Provider, Report, Sources, Span};

use crate::c::token::Token;
use crate::headers::Header;
use crate::{Dialect, ReadOptions, Table, lines, plain};

pub(crate) struct Source<'a> {
    /// Where the files that it names come from.
    pub files: &'a dyn Provider,
    pub name: &'a str,
    /// The text with ASCII for full-width punctuation, character for character, so that columns hold.
    pub text: String,
    pub chip: &'a Chip,
    /// The dialect that the user named.
    pub from: Option<Dialect>,
    pub file: FileId,
    pub sources: Sources,
    /// The headers beside the file that it includes.
    pub headers: Vec<Header>,
    pub options: ReadOptions,
    /// The lines that a C compiler may take for more of the comment above them.
    pub endangered_lines: BTreeSet<u32>,
    uncommented: OnceCell<String>,
}

impl<'a> Source<'a> {
    pub fn new(
        files: &'a dyn Provider,
        name: &'a str,
        original: String,
        chip: &'a Chip,
        from: Option<Dialect>,
    ) -> Self {
        let text = plain::text(&original);
        let mut sources = Sources::default();
        let file = sources.add(name, None, original);
        Self {
            files,
            name,
            text,
            chip,
            from,
            file,
            sources,
            headers: Vec::new(),
            options: ReadOptions::default(),
            endangered_lines: BTreeSet::new(),
            uncommented: OnceCell::new(),
        }
    }

    /// The text as it was written.
    pub fn original(&self) -> &str {
        self.sources.get(self.file).map_or("", |file| file.text())
    }

    /// The text with spaces in place of `//`, `/* */` and `#` comments, and of `#if 0` blocks.
    pub fn uncommented(&self) -> &str {
        self.uncommented.get_or_init(|| lines::blank_comments(&self.text))
    }

    /// Whether it has a block or an initializer. A brace in a `;` comment or in a foreign title is neither.
    pub fn has_braces(&self) -> bool {
        let is_prose = |before: &str| {
            let start = before.trim_start();
            start.starts_with(|c: char| c == ';' || !c.is_ascii()) || start.contains(" ;") || start.contains("\t;")
        };
        self.uncommented().lines().filter_map(|line| line.split_once('{')).any(|(before, _)| !is_prose(before))
    }

    pub fn span(&self, line: usize, column: usize, len: usize) -> Span {
        Span { file: self.file, line: line as u32, column: column as u32, len: len as u32 }
    }

    /// The file itself, then its headers.
    pub fn file_ids(&self) -> Vec<FileId> {
        [self.file].into_iter().chain(self.headers.iter().map(|header| header.file)).collect()
    }

    pub fn span_of(&self, token: &Token) -> Span {
        token.span(token.header.checked_sub(1).map_or(self.file, |header| self.headers[usize::from(header)].file))
    }

    /// The table of a file that is one nameless script.
    pub fn table(&self, dialect: Dialect) -> Table {
        Table::new("init", self.span(1, 1, 1), dialect)
    }

    pub fn refuse(&self, error: Diagnostic) -> Report {
        Report::new(vec![error], self.sources.clone())
    }
}

/// From the start of `first` to the end of `last`, or to the end of the line if `last` is on another.
pub(crate) fn join(first: Span, last: Span) -> Span {
    let end = if last.line == first.line { last.column.saturating_add(last.len) } else { u32::from(u16::MAX) };
    Span { len: end.saturating_sub(first.column).max(first.len), ..first }
}
