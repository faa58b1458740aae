//! Aligned, coloured columns for a terminal.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use anstyle::{AnsiColor, Style};

pub(crate) const PLAIN: &Style = &Style::new();
pub(crate) const FAINT: &Style = &Style::new().dimmed();
pub(crate) const NAME: &Style = &AnsiColor::Cyan.on_default().bold();
pub(crate) const TIME: &Style = &AnsiColor::Yellow.on_default();
pub(crate) const LEFT: &Style = &AnsiColor::Red.on_default();
pub(crate) const RIGHT: &Style = &AnsiColor::Green.on_default();
const HEADING: &Style = &Style::new().bold();

pub(crate) struct Column {
    heading: String,
    is_number: bool,
    /// Words go on to another line past this width.
    limit: usize,
}

impl Column {
    pub(crate) fn number(heading: &str) -> Self {
        Self { heading: heading.into(), is_number: true, limit: usize::MAX }
    }

    pub(crate) fn text(heading: &str, limit: usize) -> Self {
        Self { heading: heading.into(), is_number: false, limit }
    }
}

/// Rows under their headings, filled cell by cell.
pub(crate) struct Listing<'a> {
    columns: &'a [Column],
    /// Every cell's lines, with a line feed between two of one cell. A capture may have millions, so they share this.
    contents: String,
    /// Each cell's length in `contents`, and the place of its style in `styles`.
    cells: Vec<(u32, u8)>,
    styles: Vec<&'static Style>,
    widths: Vec<usize>,
    /// Per column, how many cells have something in them.
    filled: Vec<usize>,
    word: String,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(columns: &'a [Column]) -> Self {
        let (widths, filled) = (vec![0; columns.len()], vec![0; columns.len()]);
        let mut listing = Self {
            columns,
            contents: String::new(),
            cells: Vec::new(),
            styles: Vec::new(),
            widths,
            filled,
            word: String::new(),
        };
        columns.iter().for_each(|column| listing.cell(&column.heading, HEADING));
        listing
    }

    pub(crate) fn cell(&mut self, text: impl Display, style: &'static Style) {
        self.words([text], "", style);
    }

    /// A cell that may be empty.
    pub(crate) fn optional(&mut self, text: Option<impl Display>, style: &'static Style) {
        self.words(text, "", style);
    }

    /// A cell of words that are never split. `separator` goes between two on a line.
    pub(crate) fn words(&mut self, words: impl IntoIterator<Item: Display>, separator: &str, style: &'static Style) {
        let (column, start, mut width) = (self.cells.len() % self.columns.len(), self.contents.len(), 0);
        for word in words {
            self.word.clear();
            let _ = write!(self.word, "{word}");
            if let Cow::Owned(replaced) = regloom_spec::text::printable(&self.word) {
                self.word = replaced;
            }
            let len = self.word.chars().count();
            if len > 0 && width > 0 && width + separator.len() + len > self.columns[column].limit {
                self.contents.push('\n');
                width = 0;
            } else if len > 0 && width > 0 {
                self.contents.push_str(separator);
                width += separator.len();
            }
            self.contents.push_str(&self.word);
            width += len;
            self.widths[column] = self.widths[column].max(width);
        }
        self.filled[column] += usize::from(self.contents.len() > start);
        let place = self.styles.iter().position(|known| *known == style).unwrap_or_else(|| {
            self.styles.push(style);
            self.styles.len() - 1
        });
        self.cells.push(((self.contents.len() - start) as u32, place as u8));
    }

    /// A column with only its heading is left out.
    pub(crate) fn render(&self, colour: bool) -> String {
        let (mut text, mut start, mut left) = (String::new(), 0, Vec::new());
        for row in self.cells.chunks(self.columns.len()) {
            left.clear();
            for (column, &(len, style)) in row.iter().enumerate() {
                let (end, style) = (start + len as usize, self.styles[usize::from(style)]);
                if self.filled[column] > 1 {
                    left.push((column, &self.contents[start..end], if colour { style } else { PLAIN }));
                }
                start = end;
            }
            while left.iter().any(|(_, lines, _)| !lines.is_empty()) {
                self.render_line(&mut left, &mut text);
            }
        }
        text
    }

    /// Takes the first line off each of a row's cells.
    fn render_line(&self, cells: &mut [(usize, &str, &Style)], text: &mut String) {
        // Spaces are written only when something follows them.
        let mut owed = 0;
        for (column, lines, style) in cells {
            let content;
            (content, *lines) = lines.split_once('\n').unwrap_or((lines, ""));
            let padding = self.widths[*column] - content.chars().count();
            let before = if self.columns[*column].is_number { padding } else { 0 };
            owed += before;
            if !content.is_empty() {
                text.extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                let _ =
                    if style.is_plain() { text.write_str(content) } else { write!(text, "{style}{content}{style:#}") };
            }
            owed += padding - before + 2;
        }
        text.push('\n');
    }
}
