//! What the dialects with one statement a line share: comments, words, numbers and delays.

use regloom_spec::Span;
use regloom_spec::model::Chip;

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
    let mut table = source.table(dialect);
    for (index, line) in source.uncommented().lines().enumerate() {
        if table.steps.len() > MAX_STEPS {
            break;
        }
        for (position, statement) in statements(source, index + 1, line).enumerate() {
            // What follows a `;` is another statement if it reads as one, and otherwise a comment.
            let is_comment = position > 0 && statement.words.len() < 2;
            if is_comment || !parse(&statement, source.chip, &mut table) {
                if position == 0 {
                    report(&statement, expected, &mut table);
                } else if is_comment && is_lone_command(&statement, source, dialect, parse) {
                    let warning = rule::warning(rule::NOT_UNDERSTOOD, statement.span, "this is taken as a comment");
                    table.report(warning.with_help("if it is a command, give it a line of its own"));
                }
                break;
            }
        }
    }
    table
}

/// A word after a `;` that would be a write on a line of its own, as in `53 6B; 11`.
fn is_lone_command(statement: &Statement, source: &Source, dialect: Dialect, parse: Parse) -> bool {
    let mut scratch = source.table(dialect);
    let has_digit = statement.words[0].contains(|c: char| c.is_ascii_digit());
    has_digit && parse(statement, source.chip, &mut scratch) && scratch.findings.is_empty()
}

fn report(statement: &Statement, expected: &str, table: &mut Table) {
    let numbers = statement.words.iter().filter(|word| hex(word).is_some()).count();
    let is_marks = |word: &&str| word.chars().all(|c| "-=*_~`+|/".contains(c));
    let is_heading = numbers == 0 && ["---", "***"].iter().any(|marks| statement.words[0].starts_with(marks));
    let is_rule = is_heading || statement.words.iter().all(is_marks);
    // Chinese and Japanese put no space between words, so there the number of words tells nothing.
    let is_prose = numbers * 2 < statement.words.len() || statement.words[0].starts_with(|c| c >= '\u{3040}');
    if statement.words.iter().all(|word| is_ellipsis(word)) {
        table.warn_of_gap(statement.span);
    } else if statement.words[0].starts_with('#') {
        table.warn(rule::NOT_UNDERSTOOD, statement.span, "this condition is not known, so every branch is read");
    } else if table.steps.is_empty() && is_prose && !is_rule {
        table.note_title(statement.span);
    } else if !is_rule {
        let error = rule::error(rule::NOT_UNDERSTOOD, statement.span, "this line is not understood");
        table.report(error.with_help(format!("expected {expected}; a comment starts with `#` or `//`")));
    }
}

pub(crate) fn is_ellipsis(word: &str) -> bool {
    word.chars().all(|c| ".…".contains(c))
}

/// Whether at least `percent` of the file's first lines are statements of the dialect, with a write among them.
pub(crate) fn suits(source: &Source, dialect: Dialect, percent: usize, parse: Parse) -> bool {
    const SAMPLE: usize = 300;
    let mut table = source.table(dialect);
    let lines = source.uncommented().lines().filter_map(|line| statements(source, 1, line).next());
    let verdicts: Vec<bool> = lines.take(SAMPLE).map(|line| parse(&line, source.chip, &mut table)).collect();
    let understood = verdicts.iter().filter(|verdict| **verdict).count();
    table.writes().next().is_some() && understood * 100 >= verdicts.len() * percent
}

fn statements<'a>(source: &Source, number: usize, line: &'a str) -> impl Iterator<Item = Statement<'a>> {
    let (mut rest, mut column) = (line, 1);
    let parts = std::iter::from_fn(move || {
        // Between two words with no space, as a spreadsheet writes it, `;` only parts them.
        let is_word = |c: Option<char>| c.is_some_and(|c| c.is_alphanumeric() || c == '"');
        let ends = |at: &usize| !(is_word(rest[..*at].chars().next_back()) && is_word(rest[at + 1..].chars().next()));
        let end = rest.match_indices(';').map(|(at, _)| at).find(ends).unwrap_or(rest.len());
        let (part, after) = rest.split_at(end);
        let words = part.split(|c: char| c.is_whitespace() || ",;:=()[]\"".contains(c)).filter(|word| !word.is_empty());
        let indent = part.chars().take_while(|c| c.is_whitespace()).count();
        let span = source.span(number, column + indent, part.trim().chars().count());
        column += part.chars().count() + 1;
        // After a space, `;` starts a comment, as in assembly.
        rest = if part.ends_with(char::is_whitespace) { "" } else { after.get(1..).unwrap_or("") };
        Some(Statement { words: words.collect(), span })
    });
    parts.take_while(|statement| !statement.words.is_empty())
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

/// Reads `delay 120`, `Delay_ms(120)`, `wait 1.5 ms`, `udelay 10` and the like, and `reset low`.
pub(crate) fn delay_or_reset(statement: &Statement, table: &mut Table) -> bool {
    let [keyword, rest @ ..] = statement.words.as_slice() else { return false };
    if rest.len() > 2 {
        return false;
    }
    let rest = rest.concat().to_ascii_lowercase();
    let unit = match keyword.to_ascii_lowercase().replace('_', "").as_str() {
        "delay" | "delayms" | "mdelay" | "sleep" | "msleep" | "sleepms" | "wait" | "waitms" => 1000,
        "delayus" | "udelay" | "usleep" | "sleepus" | "waitus" => 1,
        "reset" if rest == "low" || rest == "high" => {
            table.push(Op::ResetPin { high: rest == "high" }, statement.span);
            return true;
        }
        _ => return false,
    };
    let plain = statement.words.len() == 2 || statement.words.last().is_some_and(|unit| unit.ends_with(['s', 'S']));
    microseconds(&rest, unit).filter(|_| plain).map(|us| table.push_delay(us, statement.span)).is_some()
}

/// A time such as `120`, `120ms` or `0.5s`, rounded up; `unit` is the microseconds in a bare 1.
pub(crate) fn microseconds(text: &str, unit: i64) -> Option<i64> {
    let units = [("ms", 1000), ("us", 1), ("s", 1_000_000), ("", unit)];
    let (amount, unit) = units.into_iter().find_map(|(suffix, unit)| Some((text.strip_suffix(suffix)?, unit)))?;
    if let Some(whole) = integer(amount) {
        return Some(whole.value.saturating_mul(unit));
    }
    let amount = amount.parse::<f64>().ok().filter(|amount| amount.is_finite())?;
    // Rounding to nanoseconds first keeps 0.12 s from becoming 120001 us.
    Some(((amount * unit as f64 * 1e3).round() / 1e3).ceil() as i64)
}

/// Puts spaces in place of comments and of blocks that `#if 0` or `#if 1` turns off.
pub(crate) fn blank_comments(text: &str) -> String {
    let mut blanked = String::with_capacity(text.len());
    let mut in_comment = false;
    let mut conditions = Conditions::default();
    for line in text.lines() {
        let directive = line.trim_start().strip_prefix('#').filter(|_| !in_comment);
        if directive.is_some_and(|directive| conditions.is_unknown(directive)) {
            blanked += line;
        } else if conditions.off_since.is_none() {
            blank_line(line, &mut in_comment, &mut blanked);
        }
        blanked.push('\n');
    }
    if in_comment {
        // Leaves the readers something to report, so that the lost lines do not pass in silence.
        blanked.pop();
        blanked += "/*unclosed";
    }
    blanked
}

fn blank_line(mut line: &str, in_comment: &mut bool, blanked: &mut String) {
    while let Some(c) = line.chars().next() {
        if line.starts_with(if *in_comment { "*/" } else { "/*" }) {
            *in_comment = !*in_comment;
            *blanked += "  ";
            line = &line[2..];
        } else if !*in_comment && (c == '#' || line.starts_with("//")) {
            return;
        } else {
            blanked.push(if *in_comment { ' ' } else { c });
            line = &line[c.len_utf8()..];
        }
    }
}

#[derive(Default)]
struct Conditions {
    /// For each open `#if`, whether its condition is a plain 0 or 1.
    known: Vec<bool>,
    /// The depth of the block that is off.
    off_since: Option<usize>,
}

impl Conditions {
    /// Follows a line that starts with `#`, and says whether it is a condition that cannot be judged.
    fn is_unknown(&mut self, directive: &str) -> bool {
        let mut words = directive.split([' ', '\t', '/']);
        let depth = self.known.len();
        match (words.next(), words.find(|word| !word.is_empty())) {
            (Some("if" | "ifdef" | "ifndef"), condition) => {
                let known = matches!(condition, Some("0" | "1"));
                self.known.push(known);
                if condition == Some("0") {
                    self.off_since.get_or_insert(depth + 1);
                }
                return !known && self.off_since.is_none();
            }
            (Some("else"), _) if self.known.last() == Some(&true) => match self.off_since {
                Some(since) if since == depth => self.off_since = None,
                since => self.off_since = since.or(Some(depth)),
            },
            (Some("endif"), _) => {
                self.known.pop();
                self.off_since = self.off_since.filter(|since| *since < depth);
            }
            _ => {}
        }
        false
    }
}
