//! What is said of text that is no statement. Nothing that could be a write or a wait passes in silence.

use regloom_spec::model::Chip;

use super::{Statement, hex, is_ellipsis, wait};
use crate::{Table, rule};

/// The headings of columns whose cells are not bytes of the write.
const OTHER_COLUMNS: &str = "len length count size num no no. step line delay wait ms time page bank type";

/// Reports a line that is not the dialect's, and says whether it was taken as a title.
pub(super) fn line(statement: &Statement, chip: &Chip, expected: &str, table: &mut Table) -> bool {
    let (words, span) = (&statement.words[..], statement.span);
    let numbers = words.iter().filter(|word| hex(word).is_some()).count();
    let is_marks = |word: &&str| word.chars().all(|c| "-=*_~`+/".contains(c));
    let is_heading = numbers == 0 && ["---", "***"].iter().any(|marks| words[0].starts_with(marks));
    // Chinese and Japanese put no space between words, so there the number of words tells nothing.
    let is_prose = numbers * 2 < words.len() || words[0].starts_with(|c| c >= '\u{3040}');
    let is_on_top = table.steps.is_empty() && !starts_as_step(words);
    if words.iter().all(|word| is_ellipsis(word)) {
        table.warn_of_gap(span);
    } else if words[0].starts_with('#') && !super::comments::is_spreadsheet_error(words[0]) {
        table.warn(rule::NOT_UNDERSTOOD, span, "this condition is not known, so every branch is read");
    } else if is_heading && !words.iter().any(|word| is_time(word)) || words.iter().all(is_marks) {
    } else if let Some(column) = other_column(words).filter(|_| is_on_top) {
        let error = rule::error(rule::NOT_UNDERSTOOD, span, format!("the column `{column}` is not part of a write"));
        table.report(
            error.with_help("keep only the command and its data, and give each wait a row such as `delay 120`"),
        );
    } else if is_on_top && (is_prose || is_header(words)) {
        let is_named = words[0].eq_ignore_ascii_case("reset") || chip.command_named(&words[0].to_uppercase()).is_some();
        if !is_named && (is_header(words) || !words.iter().any(|word| is_byte(word) || is_time(word))) {
            table.note_title(span);
        } else {
            let warning = rule::warning(rule::NOT_UNDERSTOOD, span, "this line is taken as a title");
            table.report(warning.with_help(format!("if it is a step, write it as {expected}")));
        }
        return true;
    } else {
        let error = rule::error(rule::NOT_UNDERSTOOD, span, "this line is not understood");
        table.report(error.with_help(format!("expected {expected}; a comment starts with `#` or `//`")));
    }
    false
}

/// Reports what follows a `;`, if it could be a step.
pub(super) fn comment(statement: &Statement, table: &mut Table) {
    if starts_as_step(&statement.words) {
        let warning = rule::warning(rule::NOT_UNDERSTOOD, statement.span, "this is taken as a comment");
        table.report(warning.with_help("if it is a step, give it a line of its own"));
    }
}

/// Whether it starts with a command, or with a wait and its time.
fn starts_as_step(words: &[&str]) -> bool {
    let first = words[0].trim_start_matches(['-', '+', '*', '>', '•']);
    let is_command = is_byte(first) || first.strip_prefix(['R', 'r']).is_some_and(is_byte);
    let has_digit = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    let keyword = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_wait = wait::unit_of(keyword).is_some() && (keyword != first || words.iter().any(has_digit));
    is_command || is_wait || first.is_empty() && words.len() > 1 && words[0].len() < 3 && starts_as_step(&words[1..2])
}

/// A number as init code writes it, and not a word such as `a`, `be` or `720`.
fn is_byte(word: &str) -> bool {
    let is_marked = word.starts_with(['0', '$']) || word.len() == 3 && word.ends_with(['h', 'H']);
    let is_pair =
        word.len() == 2 && (word.contains(|c: char| c.is_ascii_digit()) || !word.contains(char::is_lowercase));
    hex(word).is_some() && word.len() > 1 && (is_marked || is_pair)
}

fn is_time(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit()) && word.to_ascii_lowercase().ends_with("ms")
}

/// Whether it names a table's columns, as `CMD,D1,D2,D3` does: all its numbers count up from 0 or 1.
fn is_header(words: &[&str]) -> bool {
    let numbered = Vec::from_iter(words[1..].iter().filter(|word| hex(word).is_some()));
    let index = |word: &&&str| word.trim_start_matches(['D', 'd', 'B', 'b']).parse::<usize>().ok();
    let counts_from = |start: usize| numbered.iter().map(index).eq((start..start + numbered.len()).map(Some));
    let is_byte_value = numbered.first().is_some_and(|word| word.len() == 2 && word.starts_with('0'));
    hex(words[0]).is_none() && !is_byte_value && (counts_from(0) || counts_from(1)) && !numbered.is_empty()
}

/// In a row of headings, one whose column would be misread as data.
fn other_column<'a>(words: &[&'a str]) -> Option<&'a str> {
    let is_among = |word: &str, names: &str| names.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    let is_command = |word: &&str| is_among(word, "cmd command reg register addr address index");
    let is_data =
        |word: &&str| is_among(word.trim_end_matches(char::is_numeric), "d p data value val param para parameter");
    let are_headings = words.iter().any(is_command) && words.iter().any(is_data);
    words.iter().copied().find(|word| are_headings && is_among(word, OTHER_COLUMNS))
}
