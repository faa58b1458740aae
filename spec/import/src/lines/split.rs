//! A `;` may end a statement, part a spreadsheet's cells, or start a comment.

use super::{Statement, hex, wait, words};
use crate::source::Source;

/// The lines that are looked at to tell what kind of file it is.
pub(super) const SAMPLE: usize = 300;

/// Where a statement stands in its line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    First,
    /// The whole line, whose cells could also be writes of their own.
    Joined,
    /// After a `;`. It is a statement if it reads as one, and otherwise a comment.
    Later,
    Comment,
}

pub(super) struct Splitter<'a> {
    source: &'a Source<'a>,
    /// Whether every line with a `;` starts with a cell of one word, as in a table of commands and their data.
    is_table: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let rows = source.uncommented().lines().take(SAMPLE).filter_map(|line| line.split_once(';'));
        let starts = Vec::from_iter(rows.map(|(start, _)| start).filter(|start| !is_wait(start)));
        Self { source, is_table: starts.len() > 1 && starts.iter().all(|start| plain_words(start).nth(1).is_none()) }
    }

    pub fn statements<'t>(&self, number: usize, line: &'t str) -> Vec<(Statement<'t>, Place)> {
        let statement = |text: &'t str, column: usize| {
            let indent = super::indent_chars(text);
            Statement {
                words: words(text),
                span: self.source.span(number, column + indent, text.trim().chars().count()),
            }
        };
        // Beside a space, `;` is not a spreadsheet's.
        let is_loose =
            |at: &usize| line[..*at].ends_with(char::is_whitespace) || line[at + 1..].starts_with(char::is_whitespace);
        let loose = line.match_indices(';').map(|(at, _)| at).find(is_loose).unwrap_or(line.len());
        let cells = self.cells(&line[..loose]);
        let start = if cells.is_some() { loose } else { line.find(';').unwrap_or(line.len()) };
        let first = statement(&line[..start], 1);
        if first.words.is_empty() {
            // The whole line is a comment, unless it is a row whose first cell is empty.
            let row = statement(line, 1);
            let is_row = self.is_table && start < loose && !row.words.is_empty();
            return is_row.then_some((row, Place::Comment)).into_iter().collect();
        }
        let mut found = vec![(first, cells.unwrap_or(Place::First))];
        let (mut before, mut column) = (&line[..start], line[..start].chars().count() + 2);
        for part in line[start..].split(';').skip(1) {
            let later = statement(part, column);
            // After a space, `;` starts a comment, as in assembly. So it does before a single word, as in `53 6B; 70`.
            let is_lone = later.words.len() == 1 && found.len() == 1 && part.starts_with(char::is_whitespace);
            let place = if before.ends_with(char::is_whitespace) || is_lone { Place::Comment } else { Place::Later };
            if !later.words.is_empty() {
                found.push((later, place));
                before = part;
            }
            column += part.chars().count() + 1;
        }
        found
    }

    /// How the text is one statement, if the `;` in it only part its cells.
    fn cells(&self, text: &str) -> Option<Place> {
        text.find(';')?;
        let cells = Vec::from_iter(text.split(';').filter(|cell| plain_words(cell).next().is_some()));
        let is_long = |cell: &&str| plain_words(cell).nth(1).is_some();
        let (first, rest) = cells.split_first()?;
        if text.trim_start().starts_with(';') {
            let is_row = !rest.is_empty() && plain_words(text).all(|word| hex(word).is_some());
            return (!is_long(first) && (is_row || is_wait(first))).then_some(Place::First);
        }
        match rest.iter().filter(|cell| is_long(cell)).count() {
            _ if is_long(first) || rest.iter().any(|cell| is_wait(cell)) => None,
            0 => Some(Place::First),
            _ if self.is_table || hex(first.trim_matches(is_separator)).is_none() => Some(Place::First),
            1 => Some(Place::Joined),
            _ => None,
        }
    }
}

fn is_wait(text: &str) -> bool {
    plain_words(text).next().and_then(wait::unit_of).is_some()
}

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:=()[]|\"".contains(c)
}

pub(super) fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|word| !word.is_empty())
}
