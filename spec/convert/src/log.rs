//! Places in the user's file, what is said about them, and the limit on how far a file may expand.

use std::collections::HashSet;
use std::path::Path;

use regloom_spec::limits::{MAX_DEPTH, MAX_DIAGNOSTICS};
use regloom_spec::text::printable;
use regloom_spec::{Diagnostic, FileId, Report, Severity, Sources, Span};

/// Registers, fields, enum values and addresses, with every copy counted. Long texts count as several.
const MAX_ITEMS: usize = 500_000;
const MAX_WARNINGS: usize = 50_000;

/// Where something stands in the user's file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Place {
    #[default]
    File,
    /// A byte of the text. Its line is worked out only if it is reported.
    Offset(usize),
    Span(Span),
    /// A sheet's cell, whose row is the span's line. Columns count from 0.
    Cell(Span, u32),
    /// A column of the CSV record that starts at a byte.
    Column(usize, u32),
}

/// Why a file cannot be converted. Without a message, the log has the reasons.
#[derive(Debug)]
pub struct Fault(Place, Option<String>);

pub type Result<T> = std::result::Result<T, Box<Fault>>;

pub fn fault<T>(place: Place, message: impl Into<String>) -> Result<T> {
    Err(Box::new(Fault(place, Some(message.into()))))
}

pub fn within_depth(place: Place, depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        return fault(place, format!("this refers to itself, or passes the limit of {MAX_DEPTH} levels of nesting"));
    }
    Ok(())
}

pub struct Log {
    pub file_name: String,
    pub sources: Sources,
    text: Option<FileId>,
    said: Vec<(Severity, Place, String)>,
    seen: HashSet<(Place, String)>,
    topics: HashSet<&'static str>,
    errors: usize,
    items: usize,
    /// What is assumed for the whole chip, which the spec keeps under `unknowns`.
    pub assumed: Vec<String>,
}

impl Log {
    pub fn new(path: &Path) -> Self {
        Self {
            file_name: if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() },
            sources: Sources::default(),
            text: None,
            said: Vec::new(),
            seen: HashSet::new(),
            topics: HashSet::new(),
            errors: 0,
            items: 0,
            assumed: Vec::new(),
        }
    }

    pub fn set_text(&mut self, text: &str) {
        self.text = Some(self.sources.add(self.file_name.clone(), None, text.into()));
    }

    pub fn file(&self) -> FileId {
        self.text.unwrap_or_default()
    }

    /// Counts items against the limit, before they are made.
    pub fn spend(&mut self, place: Place, items: usize) -> Result<()> {
        self.items = self.items.saturating_add(items);
        if self.items > MAX_ITEMS {
            return fault(place, "the map passes the limit of 500,000 items, with its arrays and copies expanded");
        }
        Ok(())
    }

    pub fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.say(Severity::Warning, place, message.into());
    }

    pub fn note(&mut self, place: Place, message: impl Into<String>) {
        self.say(Severity::Note, place, message.into());
    }

    pub fn left_out(&mut self, place: Place, what: impl std::fmt::Display) {
        self.warn(place, format!("{what} is not carried over"));
    }

    /// Warns at the first place where an assumption matters, and keeps it for the spec.
    pub fn assume(&mut self, topic: &'static str, place: Place, message: impl Into<String>) {
        if self.topics.insert(topic) {
            let message = message.into();
            self.assumed.push(message.split("; ").next().unwrap_or_default().into());
            self.warn(place, message);
        }
    }

    /// Records an error, so that reading can go on to find others.
    pub fn attempt<T>(&mut self, result: Result<T>) -> Option<T> {
        let Fault(place, message) = match result {
            Ok(value) => return Some(value),
            Err(fault) => *fault,
        };
        self.errors += 1;
        if self.errors <= MAX_DIAGNOSTICS {
            self.said.extend(message.map(|message| (Severity::Error, place, message)));
        }
        None
    }

    pub fn stop_if_failed(&self) -> Result<()> {
        if self.errors > 0 { Err(Box::new(Fault(Place::File, None))) } else { Ok(()) }
    }

    fn say(&mut self, severity: Severity, place: Place, mut message: String) {
        message.truncate(message.floor_char_boundary(500));
        if self.seen.len() < MAX_WARNINGS && self.seen.insert((place, message.clone())) {
            self.said.push((severity, place, message));
            if self.seen.len() == MAX_WARNINGS {
                self.said.push((
                    Severity::Warning,
                    Place::File,
                    "warnings past the first 50,000 are not listed".into(),
                ));
            }
        }
    }

    /// Only the errors, unless nothing was left to convert and the warnings say why.
    pub fn into_failure(mut self, fault: Fault) -> Report {
        let is_about_file = fault.0 == Place::File && fault.1.is_some();
        self.attempt::<()>(Err(fault.into()));
        self.said.retain(|(severity, ..)| is_about_file || *severity == Severity::Error);
        self.into_report()
    }

    pub fn into_report(self) -> Report {
        let file = self.file();
        let text = self.text.and_then(|file| self.sources.get(file)).map_or("", |file| file.text());
        let starts = Vec::from_iter(std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)));
        let span_at = |offset: usize| {
            let offset = text.floor_char_boundary(offset);
            let line = starts.partition_point(|start| *start <= offset);
            let before = &text[starts[line - 1]..offset];
            // A file may be one long line, whose characters are not worth counting each time.
            let column = if before.len() > 4_000 { before.len() } else { before.chars().count() };
            let word = text[offset..].chars().take(80).take_while(|c| c.is_alphanumeric() || "_<-".contains(*c));
            Span { file, line: line as u32, column: column as u32 + 1, len: word.count() as u32 }
        };
        let diagnostics = self.said.iter().map(|(severity, place, message)| {
            let (span, prefix) = match *place {
                Place::File => (None, format!("{}: ", self.file_name)),
                Place::Offset(offset) => (Some(span_at(offset)), String::new()),
                Place::Span(span) => (Some(span), String::new()),
                Place::Cell(span, column) => (Some(span), format!("cell {}{}: ", letters(column), span.line)),
                Place::Column(offset, column) => (Some(span_at(offset)), format!("column {}: ", letters(column))),
            };
            Diagnostic::new(*severity, span, printable(&(prefix + &message.replace('\n', " "))))
        });
        Report::new(diagnostics.collect(), self.sources)
    }
}

/// A column as spreadsheets name it.
fn letters(column: u32) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
