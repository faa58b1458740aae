//! Splits C, and the languages that borrow its preprocessor, into tokens.

use regloom_spec::{FileId, Span};

use crate::build::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Number,
    /// A string or a character, with its quotes.
    Quoted,
    Punctuation,
    /// The name of the constant that the next tokens were expanded from. Markers are matched by name.
    Label,
    /// Stands before a macro's call that is kept, and is followed by its expansion in braces.
    Macro,
    /// A comment that never ends.
    Unclosed,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub text: &'a str,
    pub line: u32,
    pub column: u32,
    pub len: u16,
    pub kind: Kind,
    pub starts_line: bool,
    pub after_space: bool,
    /// The header that it is in, counted from 1; 0 is the file itself.
    pub header: u8,
}

impl Token<'_> {
    pub fn span(&self, file: FileId) -> Span {
        Span { file, line: self.line, column: self.column, len: self.len.into() }
    }
}

#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    rest: &'a str,
    line: u32,
    column: u32,
    starts_line: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, column: 1, starts_line: true }
    }

    fn advance(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        for byte in taken.bytes() {
            if byte == b'\n' {
                (self.line, self.column) = (self.line + 1, 1);
            } else if byte & 0xC0 != 0x80 {
                self.column += 1;
            }
        }
        self.rest = rest;
        taken
    }

    /// The length of the space or comment at the front.
    fn blank_len(&self) -> Option<usize> {
        match self.rest.as_bytes() {
            [first, ..] if *first <= b' ' => Some(1),
            [b'\\', rest @ ..] => {
                let spaces = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
                (rest.get(spaces) == Some(&b'\n')).then_some(spaces + 2)
            }
            [b'/', b'*', ..] => self.rest[2..].find("*/").map(|end| end + 4),
            [b'/', b'/', ..] => {
                let mut ends = self.rest.match_indices('\n').map(|(end, _)| end);
                Some(ends.find(|end| !self.rest[..*end].ends_with('\\')).unwrap_or(self.rest.len()))
            }
            _ => None,
        }
    }

    fn token_len(&self, first: char) -> (Kind, usize) {
        let bytes = self.rest.as_bytes();
        let run =
            |extra: u8| bytes.iter().take_while(|b| b.is_ascii_alphanumeric() || [b'_', extra].contains(b)).count();
        match bytes {
            [b'0'..=b'9', ..] => (Kind::Number, run(b'.')),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Kind::Word, run(b'_')),
            [b'"', ..] => (Kind::Quoted, quoted_len(bytes).unwrap_or_else(|line_end| line_end)),
            // An apostrophe in prose has no partner nearby.
            [b'\'', ..] => {
                quoted_len(&bytes[..bytes.len().min(7)]).map_or((Kind::Punctuation, 1), |n| (Kind::Quoted, n))
            }
            [b'/', b'*', ..] => (Kind::Unclosed, bytes.len()),
            [b'.', b'.', b'.', ..] | [b'<', b'<', b'=', ..] | [b'>', b'>', b'=', ..] => (Kind::Punctuation, 3),
            [b'-', b'>', ..] => (Kind::Punctuation, 2),
            [a, b, ..] if a == b && b"+-<>&|#:".contains(a) => (Kind::Punctuation, 2),
            [a, b'=', ..] if b"+-*/%&|^<>=!".contains(a) => (Kind::Punctuation, 2),
            _ => (Kind::Punctuation, first.len_utf8()),
        }
    }
}

/// The length up to the closing quote or, as the error, up to the end of the line.
fn quoted_len(bytes: &[u8]) -> Result<usize, usize> {
    let mut at = 1;
    while let Some(byte) = bytes.get(at).filter(|byte| **byte != b'\n') {
        if *byte == bytes[0] {
            return Ok(at + 1);
        }
        at += if *byte == b'\\' { 2 } else { 1 };
    }
    Err(at.min(bytes.len()))
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let mut after_space = false;
        while let Some(len) = self.blank_len() {
            self.starts_line |= self.advance(len) == "\n";
            after_space = true;
        }
        let (kind, len) = self.token_len(self.rest.chars().next()?);
        let (line, column, starts_line) = (self.line, self.column, std::mem::take(&mut self.starts_line));
        let text = self.advance(len);
        let len = u16::try_from(self.column.saturating_sub(column)).unwrap_or(u16::MAX);
        Some(Token { text, line, column, len, kind, starts_line, after_space, header: 0 })
    }
}

/// The value of an integer literal.
pub(crate) fn integer(text: &str) -> Option<Number> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &digits[2..]),
        [b'0', b'b' | b'B', ..] => (2, &digits[2..]),
        [b'0', ..] => (8, digits),
        _ => (10, digits),
    };
    Some(Number { value: i64::from_str_radix(digits, radix).ok()?, wide: radix == 16 && digits.len() > 2 })
}

/// The bytes of a string's content, each with its offset. `\x` takes at most `hex_digits`.
pub(crate) fn unescape(content: &str, hex_digits: usize) -> Option<Vec<(usize, u8)>> {
    let (text, mut at, mut bytes) = (content.as_bytes(), 0, Vec::new());
    let number = |from: usize, radix: u32, most: usize| {
        let len = text[from..].iter().take(most).take_while(|byte| char::from(**byte).is_digit(radix)).count();
        Some((u8::from_str_radix(&content[from..from + len], radix).ok()?, from + len))
    };
    while at < text.len() {
        let (byte, next) = match text[at..] {
            [b'\\', b'\n', ..] => {
                at += 2;
                continue;
            }
            [b'\\', b'x', ..] => number(at + 2, 16, hex_digits)?,
            [b'\\', b'0'..=b'7', ..] => number(at + 1, 8, 3)?,
            [b'\\', letter, ..] => {
                let control = b"abtnvfr".iter().position(|known| *known == letter);
                (control.map_or(letter, |index| 7 + index as u8), at + 2)
            }
            _ => (text[at], at + 1),
        };
        bytes.push((at, byte));
        at = next;
    }
    Some(bytes)
}
