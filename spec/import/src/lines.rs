//! What the dialects with one statement a line share: comments, words, numbers and delays.

mod comments;
mod split;
mod unread;
mod wait;

use regloom_spec::Span;
use regloom_spec::model::Chip;

pub(crate) use self::comments::blank_comments;
use self::split::{Place, Splitter};
pub(crate) use self::wait::{delay_or_reset, plain_wait, typed_wait};
use crate::build::Number;
use crate::limits::MAX_STEPS;
use crate::source::Source;
use crate::{Dialect, Op, Table, rule};

/// One line, or the part of it up to a `;`.
pub(crate) struct Statement<'a> {
    pub words: Vec<&'a str>,
    pub span: Span,
}

/// Adds a statement's steps to the table; `false` if the dialect has no such statement.
pub(crate) type Parse = fn(&Statement, &Chip, &mut Table) -> bool;

pub(crate) fn read(source: &Source, dialect: Dialect, expected: &str, parse: Parse) -> Table {
    let (mut table, splitter) = (source.table(dialect), Splitter::new(source));
    let mut lines = source.uncommented().lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).peekable();
    let (mut heading, mut row_above) = (None, None);
    while let Some((line, number)) = lines.next().filter(|_| table.steps.len() <= MAX_STEPS) {
        let mut statements = splitter.statements(number, line);
        let is_row = dialect == Dialect::HEX && statements.len() == 1 && is_numbers(line);
        if is_row {
            let row = &mut statements[0].0;
            if row_above.is_some_and(|above| indent(line) > indent(above)) {
                let guess = "this indented line is read as a write of its own";
                guessed(&mut table, row.span, guess, "if it is more data for the line above, end that with a comma");
            }
            if has_groups(line) {
                let guess = "this is read as one write, although its bytes stand in groups";
                guessed(&mut table, row.span, guess, "if it is several writes, give each a line of its own");
            }
            let mut last = line;
            // A first line that was copied without its indent looks the same as a wrapped one, but no row follows it.
            let is_cut = table.steps.is_empty() && {
                let mut later = lines.clone().map(|(next, _)| next);
                later.clone().nth(1).is_some() && later.all(|next| indent(next) > indent(line) && indent(next) <= 4)
            };
            while let Some((next, number)) = lines.next_if(|(next, _)| {
                !is_cut && last.trim_end().ends_with(',') && indent(next) > indent(line) && is_numbers(next)
            }) {
                let span = source.span(number, indent_chars(next) + 1, next.trim().chars().count());
                let guess = "this indented line is read as more data for the line above";
                guessed(&mut table, span, guess, "if it is a write of its own, take its indent away");
                row.words.extend(words(next));
                last = next;
            }
        }
        row_above = is_row.then_some(line);
        for (statement, place) in statements {
            if place == Place::Comment || !parse(&statement, source.chip, &mut table) {
                match place {
                    Place::Later | Place::Comment => unread::comment(&statement, &mut table),
                    _ if heading == Some(line.trim()) => {}
                    _ => {
                        heading = unread::line(&statement, source.chip, expected, &mut table)
                            .then_some(line.trim())
                            .or(heading)
                    }
                }
                break;
            }
            if place == Place::Joined {
                let guess = "this is read as one write, with `;` between its cells";
                guessed(&mut table, statement.span, guess, "if it is several writes, give each a line of its own");
            }
        }
    }
    for guess in table.findings.iter().filter(|finding| finding.code.as_deref() == Some(rule::GUESSED)) {
        let so_far = table.steps.partition_point(|step| Some(step.span) <= guess.span);
        table.steps[..so_far].last_mut().into_iter().for_each(|step| step.guessed = true);
    }
    if dialect == Dialect::HEX {
        doubt_line_numbers(source, &mut table);
    }
    table
}

fn guessed(table: &mut Table, span: Span, guess: &str, help: &str) {
    table.report(rule::warning(rule::GUESSED, span, guess).with_help(help));
}

fn is_numbers(line: &str) -> bool {
    !line.contains(';') && split::plain_words(line).all(|word| hex(word).is_some())
}

/// Whether commas or tabs part runs of bytes, as in `36 48, 3A 55`.
fn has_groups(line: &str) -> bool {
    let mut is_run = line.trim().split([',', '\t']).map(|cell| split::plain_words(cell).nth(1).is_some());
    is_run.next() == Some(true) && is_run.any(|is_run| is_run)
}

fn indent(line: &str) -> usize {
    line.chars().take(indent_chars(line)).map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

fn indent_chars(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).count()
}

/// Rows that start with 1, 2, 3 and so on have more likely kept an editor's or a table's numbers.
fn doubt_line_numbers(source: &Source, table: &mut Table) {
    let rows = table.steps.iter().filter(|step| matches!(step.op, Op::Write { .. }));
    let Some(first) = rows.clone().next().map(|step| step.span) else { return };
    let lines = source.uncommented().lines().skip(first.line as usize - 1);
    let mut starts = lines.filter_map(|line| split::plain_words(line).next()).zip(1..).take(9);
    if rows.count() > 2 && starts.all(|(start, number)| start == number.to_string()) {
        let guess = "the rows start with 1, 2, 3 and so on, which are read as their commands";
        guessed(table, first, guess, "if those only number the lines, remove them");
        table.steps.iter_mut().for_each(|step| step.guessed = true);
    }
}

pub(crate) fn is_ellipsis(word: &str) -> bool {
    word.chars().all(|c| ".…".contains(c))
}

/// Whether at least `percent` of the file's first lines are statements of the dialect, with a write among them.
pub(crate) fn suits(source: &Source, dialect: Dialect, percent: usize, parse: Parse) -> bool {
    let (mut table, splitter, mut verdicts) = (source.table(dialect), Splitter::new(source), Vec::new());
    for line in source.uncommented().lines().filter(|line| !line.trim().is_empty()).take(split::SAMPLE) {
        let statements = splitter.statements(1, line).into_iter().filter(|(_, place)| *place != Place::Comment);
        let read = Vec::from_iter(statements.take(2).map(|(statement, _)| parse(&statement, source.chip, &mut table)));
        verdicts.extend(read.first().copied());
    }
    let understood = verdicts.iter().filter(|verdict| **verdict).count();
    table.writes().next().is_some() && understood * 100 >= verdicts.len() * percent
}

/// The words of one statement. A comma parts two, unless it is the decimal comma of a wait.
pub(crate) fn words(text: &str) -> Vec<&str> {
    let mut words = split::plain_words(text);
    match words.next() {
        Some(keyword) if wait::unit_of(keyword).is_some() => {
            let rest = text.split_once(keyword).map_or("", |(_, rest)| rest);
            // In `delay ,5s` the comma may be either.
            if rest.starts_with(' ')
                && rest.trim_start().strip_prefix(',').is_some_and(|it| it.starts_with(char::is_numeric))
            {
                return vec![keyword];
            }
            let rest = rest.split(|c| c != ',' && split::is_separator(c)).map(|word| word.trim_matches(','));
            [keyword].into_iter().chain(rest.filter(|word| !word.is_empty())).collect()
        }
        first => first.into_iter().chain(words).collect(),
    }
}

/// A number that is hex with or without a mark: `6B`, `0x6B`, `6Bh`.
pub(crate) fn hex(word: &str) -> Option<Number> {
    let unmarked = ["0x", "0X", "$"].iter().find_map(|prefix| word.strip_prefix(prefix));
    let digits = unmarked.or_else(|| word.strip_suffix(['h', 'H'])).unwrap_or(word);
    let valid = (1..=8).contains(&digits.len()) && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    Some(Number { value: i64::from_str_radix(digits, 16).ok().filter(|_| valid)?, wide: digits.len() > 2 })
}

/// A number that is decimal unless it has a prefix.
pub(crate) fn integer(word: &str) -> Option<Number> {
    let word = word.to_ascii_lowercase().replace('_', "");
    match word.split_at_checked(2) {
        Some(("0x", _)) => hex(&word),
        Some(("0b", digits)) => u32::from_str_radix(digits, 2).ok().map(Number::from),
        Some(("0o", digits)) => u32::from_str_radix(digits, 8).ok().map(Number::from),
        _ => word.parse::<i64>().ok().map(Number::from),
    }
}

pub(crate) fn numbers(words: &[&str], number: fn(&str) -> Option<Number>) -> Option<Vec<Number>> {
    words.iter().map(|word| number(word)).collect()
}
