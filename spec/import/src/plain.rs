//! Takes away what keyboards, encodings and spreadsheets add to code. Each character stays one, so columns hold.

use std::collections::BTreeSet;

pub(crate) fn text(original: &str) -> String {
    if original.is_ascii() && !original.contains("```") {
        return without_cells(original.to_owned());
    }
    let mut text = String::with_capacity(original.len());
    original.split_inclusive('\n').for_each(|line| push_line(line, &mut text));
    without_cells(text)
}

fn push_line(line: &str, text: &mut String) {
    // Markdown's fence, around code that was pasted from a page.
    if line.strip_prefix("```").is_some_and(|language| language.trim().chars().all(|c| c.is_ascii_alphabetic())) {
        return text.extend(line.chars().map(|c| if c == '\n' { c } else { ' ' }));
    }
    let has_comment = line.contains("//");
    let has_open_quote = (line.matches('"').count() - line.matches("\\\"").count()) % 2 == 1;
    let (mut is_quoted, mut before) = (false, ' ');
    for (at, c) in line.char_indices() {
        // In Big5, GBK and Shift-JIS a character may end in a backslash's byte, which a wrong guess leaves standing.
        let is_stray = c == '\\' && !before.is_ascii() && {
            let after = line[at + 1..].trim_start_matches([' ', '\t']);
            let is_code = before.is_whitespace() || "，；）｝、".contains(before);
            matches!(after, "" | "\n") && (has_comment || !is_code) || after.starts_with('"') && has_open_quote
        };
        let plain = match ascii(c) {
            _ if is_stray => '＼',
            '"' if is_quoted => c,
            plain => plain,
        };
        is_quoted ^= c == '"' && before != '\\';
        before = if is_stray { plain } else { c };
        text.push(plain);
    }
}

fn ascii(c: char) -> char {
    match c {
        // As ASCII, these two could end a comment early or continue it.
        '＊' | '＼' => c,
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        '、' => ',',
        '“' | '”' => '"',
        '‘' | '’' => '\'',
        '–' | '−' => '-',
        'µ' | 'μ' => 'u',
        // Word processors and blogs turn `0x36` into `0×36`.
        '×' => 'x',
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => ' ',
        _ if !c.is_ascii() && c.is_whitespace() => ' ',
        _ => c,
    }
}

/// A script that was kept in a spreadsheet and saved as CSV, without the quotes and commas of its cells.
fn without_cells(text: String) -> String {
    let starts_with_code = |line: &str| {
        let cell = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        cell.is_some_and(|(cell, _)| cell.contains(['(', '{']) && (cell.contains("0x") || cell.contains("0X")))
    };
    // Unlike a cell, a line of source code leaves brackets open, or has commas in them, outside of quotes.
    let is_cells = |line: &str| {
        let mut unquoted = line.split('"').step_by(2).flat_map(|part| part.split(','));
        unquoted.all(|cell| cell.matches(['(', '{']).count() == cell.matches([')', '}']).count())
    };
    if !text.lines().any(starts_with_code) || !text.lines().all(is_cells) {
        return text;
    }
    let mut is_quoted = false;
    let blank = |c: char| {
        is_quoted ^= c == '"';
        if c == '"' || c == ',' && !is_quoted { ' ' } else { c }
    };
    text.chars().map(blank).collect()
}

/// The lines of code that follow a `//` comment whose last bytes are a foreign one and a backslash's.
pub(crate) fn lines_after_stray_backslash(bytes: &[u8], text: &str) -> BTreeSet<u32> {
    let ends_badly = |line: &[u8]| matches!(line.trim_ascii_end(), [.., 0x80..=0xFF, b'\\']);
    let is_code = |line: &str| !line.trim().is_empty() && !line.trim_start().starts_with("//");
    let lines = bytes.split(|byte| *byte == b'\n').zip(text.lines()).zip(text.lines().skip(1).zip(2..));
    let found = lines.filter(|((raw, line), (next, _))| ends_badly(raw) && line.contains("//") && is_code(next));
    found.map(|(_, (_, number))| number).collect()
}
