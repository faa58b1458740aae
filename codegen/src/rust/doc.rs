//! Doc comments, in which a spec's text stays text: never a doctest, a link or HTML.

use proc_macro2::TokenStream;
use quote::quote;
use regloom_spec::model::Erratum;

/// The columns that a line's text may fill.
const WIDTH: usize = 100;

/// The lines of a doc comment.
#[derive(Clone, Default)]
pub(super) struct Doc {
    lines: Vec<String>,
    in_list: bool,
}

impl Doc {
    /// No doc.
    pub const NONE: &Self = &Self { lines: Vec::new(), in_list: false };

    /// Starts with a paragraph of our own Markdown.
    pub fn new(markdown: &str) -> Self {
        let mut doc = Self::default();
        doc.paragraph(markdown);
        doc
    }

    /// Starts with `label`, which is Markdown, and goes on with a spec's text.
    pub fn labelled(label: &str, text: &str) -> Self {
        let mut paragraphs = text.lines().filter(|line| !line.trim().is_empty());
        let mut doc = match paragraphs.next() {
            Some(first) => Self::new(&format!("{label}: {}", escape(first))),
            None => Self::new(&format!("{label}.")),
        };
        paragraphs.for_each(|paragraph| doc.text(paragraph));
        doc
    }

    /// Adds a spec's text, a paragraph for each line.
    pub fn text(&mut self, text: &str) {
        text.lines().for_each(|line| self.paragraph(&escape(line)));
    }

    /// Adds a paragraph of Markdown.
    pub fn paragraph(&mut self, markdown: &str) {
        if !markdown.trim().is_empty() {
            self.separate();
            self.wrap(markdown, "", "");
        }
    }

    /// Adds a heading.
    pub fn heading(&mut self, title: &str) {
        self.verbatim([format!("# {title}")]);
    }

    /// Adds an item of a list.
    pub fn bullet(&mut self, markdown: &str) {
        if !self.in_list {
            self.separate();
        }
        self.wrap(markdown, "- ", "  ");
        self.in_list = true;
    }

    /// Adds lines that must stay as they are, such as a table's.
    pub fn verbatim(&mut self, lines: impl IntoIterator<Item = String>) {
        self.separate();
        self.lines.extend(lines);
    }

    /// Says where the datasheet describes the item.
    pub fn source(&mut self, source: Option<&str>) {
        if let Some(source) = source {
            self.paragraph(&format!("Source: {}", sentence(source)));
        }
    }

    /// Lists the places where the datasheet contradicts itself.
    pub fn errata(&mut self, errata: &[Erratum]) {
        if !errata.is_empty() {
            self.heading("Errata");
        }
        for erratum in errata {
            self.paragraph("The datasheet disagrees with itself:");
            erratum.readings.iter().for_each(|reading| self.bullet(&escape(reading)));
            self.paragraph(&format!("Chosen: {} {}", sentence(&erratum.choice), escape(&erratum.reason)));
        }
    }

    /// Writes the comment, with `marker` at the start of each line.
    pub fn write(&self, marker: &str, text: &mut String) {
        for line in &self.lines {
            text.extend([marker, if line.is_empty() { "" } else { " " }, line, "\n"]);
        }
    }

    /// The comment as attributes, for the inside of an item.
    pub fn attributes(&self) -> TokenStream {
        let lines = self.lines.iter().map(|line| if line.is_empty() { String::new() } else { format!(" {line}") });
        quote!(#(#[doc = #lines])*)
    }

    fn separate(&mut self) {
        self.in_list = false;
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
    }

    fn wrap(&mut self, markdown: &str, first_prefix: &str, later_prefix: &str) {
        let mut line = first_prefix.to_owned();
        for (index, word) in markdown.split_whitespace().enumerate() {
            if index == 0 {
                match block_marker(word) {
                    Some(at) => line.extend([&word[..at], "\\", &word[at..]]),
                    None => line.push_str(word),
                }
                continue;
            }
            // A word that could start a list or underline a heading stays on the line before.
            if line.len() + word.len() >= WIDTH && block_marker(word).is_none() && !word.starts_with(['*', '>', '|']) {
                self.lines.push(std::mem::replace(&mut line, later_prefix.to_owned()));
            } else {
                line.push(' ');
            }
            line.push_str(word);
        }
        self.lines.push(line.trim_end().to_owned());
    }
}

/// Where a word has the character that would, at the start of a line, begin a list or a rule.
fn block_marker(word: &str) -> Option<usize> {
    let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = word.len() - after_digits.len();
    let marks = if digits == 0 { word.chars().all(|c| "-+=:".contains(c)) } else { matches!(after_digits, "." | ")") };
    marks.then_some(digits)
}

/// Plain text as inline Markdown.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            '_' if before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric) => {
                escaped.push(c);
            }
            ':' if after.starts_with("//") => escaped.push_str("&#58;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' => escaped.extend(['\\', c]),
            // rustc refuses these in a comment, as they change the direction of the source around them.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => escaped.push_str(&format!("&#{};", u32::from(c))),
            _ if c.is_whitespace() => escaped.push(' '),
            _ if c.is_control() => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// The same, ending in a full stop.
pub(super) fn sentence(text: &str) -> String {
    let text = escape(text.trim());
    if text.is_empty() || text.ends_with(['.', '!', '?', '。']) { text } else { text + "." }
}

/// A spec's expression as a code span.
pub(super) fn code_span(text: &str) -> String {
    let plain: String =
        text.chars().map(|c| if c.is_ascii_graphic() && c != '`' || c.is_alphanumeric() { c } else { ' ' }).collect();
    format!("`{}`", plain.trim())
}
