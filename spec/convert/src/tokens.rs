//! The tokens of device-driver's two languages and of SystemRDL, and a cursor over them.

use crate::log::{Place, Result, fault};

const MAX_TOKENS: usize = 2_000_000;
const LONGEST_WORD: usize = 1_000;
const MARKS: [&str; 16] =
    ["..=", "..", "->", "::", "+=", "%=", "<<", ">>", "**", "==", "!=", "<=", ">=", "&&", "||", "<%"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Rust,
    /// A word may hold `-`, and a string has no escapes.
    Ddsl,
    /// `///` is an ordinary comment.
    Rdl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    /// Without its quotes.
    Text,
    Doc,
    Mark,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    offset: u32,
}

impl Token<'_> {
    pub fn place(self) -> Place {
        Place::Offset(self.offset as usize)
    }

    pub fn is(self, text: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Mark) && self.text == text
    }

    pub fn unexpected<T>(self, expected: &str) -> Result<T> {
        let found = if self.kind == Kind::End { "the end of the file".into() } else { format!("`{}`", self.text) };
        fault(self.place(), format!("expected {expected}, found {found}"))
    }

    /// A word that this token stands for.
    pub fn spelled(self, text: &'static str) -> Self {
        Self { text, ..self }
    }

    pub fn unescaped(self) -> String {
        self.text.replace("\\\"", "\"").replace("\\\\", "\\")
    }
}

/// `26`, `-3`, `0x1A`, `0o32`, `0b1_1010`, `26u8` or `8'h1A`.
pub fn integer(text: &str) -> Option<i128> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (sign, text) = text.strip_prefix('-').map_or((1, &*text), |rest| (-1, rest));
    let text = text.find(['u', 'i']).filter(|at| text[at + 1..].parse::<u8>().is_ok()).map_or(text, |at| &text[..at]);
    let marked = text.split_once('\'').map(|it| it.1).or(text.strip_prefix('0')).and_then(|it| it.split_at_checked(1));
    let (digits, radix) = match marked {
        Some(("x" | "h", digits)) => (digits, 16),
        Some(("o", digits)) => (digits, 8),
        Some(("b", digits)) => (digits, 2),
        Some(("d", digits)) => (digits, 10),
        _ => (text, 10),
    };
    i128::try_from(u128::from_str_radix(digits, radix).ok()?).ok().map(|value| value * sign)
}

pub struct Tokens<'a> {
    all: Vec<Token<'a>>,
    pub at: usize,
}

impl<'a> Tokens<'a> {
    /// From the byte `start` to the end, or to a `}` that closes nothing if the text is part of a larger one.
    pub fn new(text: &'a str, start: usize, language: Language) -> Result<Self> {
        let (mut all, mut offset, mut depth) = (Vec::new(), start, 0_i32);
        loop {
            let rest = text[offset..].trim_start();
            offset = text.len() - rest.len();
            let Some(first) = rest.chars().next().filter(|first| start == 0 || depth > 0 || *first != '}') else {
                break;
            };
            let place = Place::Offset(offset);
            let run = |is_part: &dyn Fn(usize, char) -> bool| {
                rest.char_indices().find(|(at, c)| !is_part(*at, *c)).map_or(rest.len(), |it| it.0)
            };
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            let (kind, len) = if rest.starts_with("//") {
                let is_doc = language != Language::Rdl && rest.starts_with("///") && !rest.starts_with("////");
                (is_doc.then_some(Kind::Doc), rest.find('\n').unwrap_or(rest.len()))
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let Some(end) = comment.find("*/") else { return fault(place, "this comment is never closed") };
                (None, end + 4)
            } else if first == '"' {
                let mut is_escaped = false;
                let closes = |c: char| {
                    !std::mem::replace(&mut is_escaped, false) && {
                        is_escaped = c == '\\' && language != Language::Ddsl;
                        c == '"'
                    }
                };
                let Some(end) = rest[1..].find(closes) else { return fault(place, "this string is never closed") };
                (Some(Kind::Text), end + 2)
            } else if first.is_ascii_digit() {
                (Some(Kind::Number), run(&|_, c| is_word(c) || c == '\''))
            } else if is_word(first) || first == '\\' && language == Language::Rdl {
                let is_dash = |at: usize, c| c == '-' && language == Language::Ddsl && !rest[at..].starts_with("->");
                (Some(Kind::Word), run(&|at, c| at == 0 || is_word(c) || is_dash(at, c)))
            } else {
                depth += i32::from(first == '{') - i32::from(first == '}');
                (
                    Some(Kind::Mark),
                    MARKS.iter().find(|mark| rest.starts_with(**mark)).map_or(first.len_utf8(), |mark| mark.len()),
                )
            };
            if all.len() == MAX_TOKENS || len > LONGEST_WORD && matches!(kind, Some(Kind::Word | Kind::Number)) {
                return fault(place, "the file passes the limit of 2,000,000 tokens, or of 1,000 characters in one");
            }
            let inner = match kind {
                Some(Kind::Doc) => &rest[3..len],
                Some(Kind::Text) => &rest[1..len - 1],
                _ => &rest[..len],
            };
            all.extend(kind.map(|kind| Token { kind, text: inner, offset: offset as u32 }));
            offset += len;
        }
        all.push(Token { kind: Kind::End, text: "", offset: text[..offset].trim_end().len() as u32 });
        Ok(Self { all, at: 0 })
    }

    pub fn ahead(&self, count: usize) -> Token<'a> {
        self.all[(self.at + count).min(self.all.len() - 1)]
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn take(&mut self) -> Token<'a> {
        self.at += 1;
        self.all[(self.at - 1).min(self.all.len() - 1)]
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek().is(text);
        self.at += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { self.peek().unexpected(&format!("`{text}`")) }
    }

    pub fn word(&mut self) -> Result<Token<'a>> {
        let token = self.take();
        if token.kind == Kind::Word { Ok(token) } else { token.unexpected("a name") }
    }

    pub fn number(&mut self) -> Result<i128> {
        let sign = if self.eat("-") { -1 } else { 1 };
        let token = self.take();
        let value = integer(token.text).filter(|_| token.kind == Kind::Number);
        value.map_or_else(|| token.unexpected("a number"), |value| Ok(value * sign))
    }

    /// Passes what is left of a pair of brackets, whose `open` has been taken.
    pub fn skip_past(&mut self, open: &str, close: &str) -> Result<()> {
        let (start, mut depth) = (self.all[self.at.saturating_sub(1).min(self.all.len() - 1)], 1);
        while depth > 0 {
            let token = self.take();
            if token.kind == Kind::End {
                return fault(start.place(), format!("this `{open}` is never closed"));
            }
            depth += i32::from(token.is(open)) - i32::from(token.is(close));
        }
        Ok(())
    }
}
