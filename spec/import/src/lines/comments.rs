//! Comments, and the conditions that need no preprocessor.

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
        } else if !*in_comment && (c == '#' && !is_spreadsheet_error(line) || line.starts_with("//")) {
            return;
        } else {
            blanked.push(if *in_comment { ' ' } else { c });
            line = &line[c.len_utf8()..];
        }
    }
}

/// Whether the text starts with what a spreadsheet puts in a cell that has no value.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    ["#REF!", "#N/A", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"].iter().any(|error| text.starts_with(error))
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
