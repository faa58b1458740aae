//! Text that came from a word processor or from a patch.

/// What Word, a terminal or a web page puts for a line's end.
const SOFT_BREAKS: [char; 5] = ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

/// Ends a line at each soft break that has text on both sides. The others, such as a form feed between two
/// functions, stay, so that lines count as an editor counts them.
pub(crate) fn with_hard_breaks(text: String) -> String {
    if !text.contains(SOFT_BREAKS) {
        return text;
    }
    let mut hard = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let (start, inside) = (line.len() - line.trim_start().len(), line.trim());
        let (before, after) = (&line[..start], &line[start + inside.len()..]);
        hard.extend([
            before.replace(SOFT_BREAKS, " "),
            inside.replace(SOFT_BREAKS, "\n"),
            after.replace(SOFT_BREAKS, " "),
        ]);
    }
    hard
}

/// If the text is a patch, what it leaves, line for line, and its first line with a mark.
pub(crate) fn patched(text: &str) -> Option<(String, usize)> {
    let first = first_mark(text)?;
    let has_hunks = text.lines().any(is_hunk_header);
    // The lines of a bare fragment may lack the space that stands for no change.
    let margin = if has_hunks || text.contains("\n ") { " " } else { "" };
    let (mut left, mut is_inside) = (String::with_capacity(text.len()), !has_hunks);
    for line in text.lines() {
        let is_header = ["+++ ", "diff "].iter().any(|start| line.starts_with(start));
        is_inside &= !has_hunks || !is_header && line != "-- ";
        match line.strip_prefix('+') {
            _ if !is_inside || is_header || line.starts_with(['-', '\\']) || is_hunk_header(line) => {}
            Some(added) => left.extend([margin, added]),
            None => left += line,
        }
        is_inside |= is_hunk_header(line);
        left.push('\n');
    }
    Some((left, first + 1))
}

fn is_hunk_header(line: &str) -> bool {
    line.starts_with("@@ ") && line[2..].contains(" @@")
}

/// Lists, comments and ruled tables start lines with `-` and `+` too, so a mark counts only before code.
fn first_mark(text: &str) -> Option<usize> {
    fn marked(line: &str, mark: char) -> Option<&str> {
        let rest = line.strip_prefix(mark)?.trim();
        rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '{').then_some(rest)
    }
    let is_code = |rest: &str| {
        let code = rest.split("//").next().unwrap_or(rest).split("/*").next().unwrap_or(rest).trim_end();
        !code.starts_with(|c: char| c.is_ascii_digit()) && [");", "),", "},"].iter().any(|end| code.ends_with(end))
    };
    let is_row = |rest: &str| rest.starts_with(|c: char| c.is_ascii_hexdigit()) && rest.contains([' ', ',']);
    let next_lines = text.lines().skip(1).chain([""]);
    text.lines().zip(next_lines).position(|(line, next)| {
        let is_change = marked(line, '-').is_some_and(is_row) && marked(next, '+').is_some_and(is_row);
        is_hunk_header(line) || is_change || ['-', '+'].iter().any(|mark| marked(line, *mark).is_some_and(is_code))
    })
}
