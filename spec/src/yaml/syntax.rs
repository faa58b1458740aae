//! Turns the YAML parser's complaint into the likely cause and its fix.

use saphyr_parser::ScanError;

use crate::limits::MAX_DEPTH;
use crate::{Diagnostic, FileId, Severity, Sources, Span};

/// What word processors and input methods put in place of spaces, colons and quotes.
const LOOKALIKES: [char; 5] = ['\u{a0}', '\u{3000}', '\u{ff1a}', '\u{201c}', '\u{201d}'];

pub(super) fn explain(text: &str, file: FileId, error: &ScanError) -> Box<Diagnostic> {
    let number = error.marker().line().clamp(1, text.lines().count().max(1));
    let span = Span { file, line: number as u32, column: error.marker().col() as u32 + 1, len: 1 };
    if error.info().contains("recursion") {
        return Diagnostic::error(span, format!("this passes the limit of {MAX_DEPTH} levels of nesting")).into();
    }

    // The parser often notices a line or two after the cause.
    let content = || text.lines().enumerate().take(number).filter(|(_, line)| !is_blank(line));
    let count = content().count();
    for (position, (index, line)) in content().enumerate().skip(count.saturating_sub(3)) {
        let whole_line = Span { line: index as u32 + 1, column: 1, len: u32::MAX, ..span };
        let code = line.split(" #").next().unwrap_or(line);
        let key = code.split(": ").next().unwrap_or(code);
        let (message, help) = if line.starts_with("```") {
            ("this is a Markdown code fence", "remove the lines of backticks around the YAML")
        } else if key.contains(LOOKALIKES) {
            ("this line has a non-breaking space or typographic punctuation", "retype it in ASCII")
        } else if position == 0 && count > 1 && !code.contains(':') {
            ("this line is neither a key nor a comment", "start a title with `#`")
        } else {
            continue;
        };
        return Diagnostic::error(whole_line, message).with_help(help).into();
    }

    let line = text.lines().nth(number - 1).unwrap_or("");
    let has_bit_range = line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_alphanumeric() && pair[1] == b'[');
    let help = if has_bit_range && error.info().contains("flow") {
        "the brackets of `SC[7:0]` break a `[...]` list or `{...}` map: use a block list, one `- row` per line"
    } else if line.trim_start_matches(' ').starts_with('\t') || error.info().contains("tab") {
        "indent with spaces, not tabs"
    } else if error.info().contains("mapping values") {
        "put quotes around text that holds `: `, and check this line's indentation"
    } else {
        "check the indentation, brackets and quotes here and on the line above"
    };
    Diagnostic::error(span, format!("invalid YAML: {}", error.info())).with_help(help).into()
}

fn is_blank(line: &str) -> bool {
    matches!(line.trim_start().chars().next(), None | Some('#')) || line.starts_with("---")
}

/// Names the typographic character in what an error points at, which on a screen looks like the right one.
pub(crate) fn name_lookalike(fault: &mut Diagnostic, sources: &Sources) {
    let Some(span) = fault.span.filter(|_| fault.severity == Severity::Error) else { return };
    let line = sources.get(span.file).and_then(|file| file.line(span.line)).unwrap_or("");
    // A line may be as long as a file, and have thousands of errors.
    let code = line[..line.floor_char_boundary(400)].split(" #").next().unwrap_or("");
    let blamed = code.chars().skip(span.column.saturating_sub(1) as usize).take(span.len.saturating_add(1) as usize);
    if let Some((found, meant)) = blamed.filter_map(|c| Some((c, meant_by(c)?))).next() {
        let meant = if meant == ' ' { "a plain space".into() } else { format!("`{meant}`") };
        fault.notes.push(format!("`{found}` (U+{:04X}) only looks like {meant}", u32::from(found)));
    }
}

fn meant_by(c: char) -> Option<char> {
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '–' | '—' | '−' => Some('-'),
        '、' => Some(','),
        _ => (!c.is_ascii() && c.is_whitespace()).then_some(' '),
    }
}
