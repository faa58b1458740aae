//! Messages about a user's file, shown the way rustc shows its own.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde::Serialize;

use crate::{Sources, Span};

// Bytes. A message quotes the user's text and shows its line, and either may be as long as a file.
const LONGEST_MESSAGE: usize = 1_000;
const LONGEST_NOTE: usize = 16_000;
const LONGEST_LINE: usize = 4_000;

/// How much a message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// Probably a mistake.
    Warning,
    /// Plainly wrong.
    Error,
}

/// What is wrong, where, and the likely fix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The name of the rule, shown in brackets.
    pub code: Option<String>,
    /// What is wrong.
    pub message: String,
    /// Where; `None` when no line is to blame.
    pub span: Option<Span>,
    /// Other places that take part, each with a label.
    pub related: Vec<(Span, String)>,
    /// Background, such as the datasheet's line.
    pub notes: Vec<String>,
    /// The likely fix.
    pub help: Option<String>,
}

impl Diagnostic {
    /// A message of any severity.
    pub fn new(severity: Severity, span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        let (span, message) = (span.into(), shortened(message.into(), LONGEST_MESSAGE));
        Self { severity, code: None, message, span, related: Vec::new(), notes: Vec::new(), help: None }
    }

    /// An error.
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    /// A warning.
    pub fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    /// Names the rule.
    pub fn with_code(mut self, code: impl Into<String>) -> Self {
        self.code = Some(code.into());
        self
    }

    /// Says the likely fix.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(shortened(help.into(), LONGEST_NOTE));
        self
    }

    /// Adds background.
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(shortened(note.into(), LONGEST_NOTE));
        self
    }

    /// Points at a second place.
    pub fn with_related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, shortened(label.into(), LONGEST_MESSAGE)));
        self
    }

    /// The message with its source lines and carets; `colour` adds ANSI styles.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Note => Level::NOTE,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let mut title = level.primary_title(&self.message);
        if let Some(code) = &self.code {
            title = title.id(code);
        }
        let places = self.span.iter().map(|span| (*span, None));
        let places = places.chain(self.related.iter().map(|(span, label)| (*span, Some(label.as_str()))));
        let mut group = Group::with_title(title);
        for (span, label) in places {
            let Some(file) = sources.get(span.file) else { continue };
            let line = file.line(span.line).unwrap_or("");
            let (is_cut, line) = (line.len() > LONGEST_LINE, &line[..line.floor_char_boundary(LONGEST_LINE)]);
            if is_cut && span.column as usize > line.chars().count() {
                let origin = Origin::path(file.name()).line(span.line as usize).char_column(span.column as usize);
                group = group.element(origin);
                continue;
            }
            let offset = |column: u32| line.char_indices().nth(column as usize).map_or(line.len(), |(at, _)| at);
            let first = span.column.saturating_sub(1);
            let range = offset(first)..offset(first.saturating_add(span.len.max(1)));
            let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
            let snippet = Snippet::source(if line.is_empty() { " " } else { line });
            let snippet = snippet.line_start(span.line as usize).path(file.name());
            group = group.element(snippet.annotation(kind.span(range).label(label)));
        }
        group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(printable(note))));
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// Leaves out the middle of a text that is too long.
fn shortened(text: String, longest: usize) -> String {
    if text.len() <= longest {
        return text;
    }
    let (head, tail) = (text.floor_char_boundary(longest / 2), text.ceil_char_boundary(text.len() - longest / 2));
    format!("{}...{}", &text[..head], &text[tail..])
}

/// Notes quote the user's text, and the renderer passes their terminal escapes through.
fn printable(text: &str) -> String {
    Vec::from_iter(text.split('\n').map(crate::text::printable)).join("\n")
}

/// Diagnostics together with the files that they point into.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Report {
    /// The messages, in the order of their files and lines.
    pub diagnostics: Vec<Diagnostic>,
    /// The files.
    pub sources: Sources,
}

impl Report {
    /// How many messages are rendered before the rest are only counted.
    const SHOWN: usize = 500;

    /// Sorts the messages and drops repeats.
    pub fn new(mut diagnostics: Vec<Diagnostic>, sources: Sources) -> Self {
        diagnostics.sort_by(|a, b| (a.span, &a.message).cmp(&(b.span, &b.message)));
        diagnostics.dedup_by(|a, b| a.span == b.span && a.message == b.message);
        Self { diagnostics, sources }
    }

    /// The number of errors.
    pub fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
    }

    /// Every message, each followed by a blank line; `colour` adds ANSI styles.
    pub fn render(&self, colour: bool) -> String {
        let shown = self.diagnostics.iter().take(Self::SHOWN);
        let mut text: String = shown.map(|diagnostic| diagnostic.render(&self.sources, colour) + "\n\n").collect();
        if self.diagnostics.len() > Self::SHOWN {
            text += &format!("... and {} more\n", self.diagnostics.len() - Self::SHOWN);
        }
        text
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(false).trim_end())
    }
}

/// The rendered messages, so that `unwrap` and `?` in `main` print something readable.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Report {}

/// How many names [`did_you_mean`] tries, so that a huge file full of unknown names is still refused quickly.
pub(crate) const MOST_CANDIDATES: usize = 2_000;

/// The candidate that `word` is most likely a slip for.
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_WORD: usize = 64;
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let allowed = word.len().div_ceil(3);
    let near = candidates.into_iter().take(MOST_CANDIDATES).filter(|name| name.len().abs_diff(word.len()) <= allowed);
    let scored = near.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    scored.filter(|(distance, _)| *distance <= allowed).min_by_key(|(distance, _)| *distance).map(|(_, name)| name)
}
