//! The parser's events, with their places and a bound on how far it reads ahead.
//!
//! A `[...]` or `{...}` might turn out to be a key, so the parser holds all of its tokens, at about 100 bytes each,
//! before it gives the first event.

use std::cell::Cell;
use std::rc::Rc;

use saphyr_parser::{Event, Parser, ScanError};

use super::syntax;
use crate::limits::MAX_PUNCTUATION;
use crate::{Diagnostic, FileId, Span};

pub(super) struct Events<'a> {
    text: &'a str,
    parser: Box<dyn Iterator<Item = Result<(Event<'a>, saphyr_parser::Span), ScanError>> + 'a>,
    /// Punctuation marks that the parser has taken since the last event.
    read_ahead: Rc<Cell<usize>>,
    last: Span,
}

impl<'a> Events<'a> {
    pub fn new(text: &'a str, file: FileId) -> Self {
        let read_ahead = Rc::new(Cell::new(0));
        let counter = Rc::clone(&read_ahead);
        let metered = text.chars().take_while(move |c| {
            counter.set(counter.get() + usize::from(is_punctuation(*c)));
            counter.get() <= MAX_PUNCTUATION
        });
        let marks = text.bytes().filter(|byte| is_punctuation(char::from(*byte))).count();
        // Reading a string is faster, and most files cannot pass the limit.
        let parser: Box<dyn Iterator<Item = _>> = if marks <= MAX_PUNCTUATION {
            Box::new(Parser::new_from_str(text))
        } else {
            Box::new(Parser::new_from_iter(metered))
        };
        Self { text, parser, read_ahead, last: Span { file, line: 1, column: 1, len: 1 } }
    }

    pub fn next(&mut self) -> Result<(Event<'a>, Span), Box<Diagnostic>> {
        let next = self.parser.next();
        if self.read_ahead.take() > MAX_PUNCTUATION {
            let message =
                format!("a `[...]`, `{{...}}` or text here passes the limit of {MAX_PUNCTUATION} punctuation marks");
            let help = "write it as a block, with one item on each line, or split the file with `include`";
            return Err(Diagnostic::error(self.last, message).with_help(help).into());
        }
        let Some(next) = next else { return Ok((Event::StreamEnd, Span::default())) };
        let (event, place) = next.map_err(|error| syntax::explain(self.text, self.last.file, &error))?;
        let one_line = place.start.line() == place.end.line();
        let len = if one_line { place.end.col().saturating_sub(place.start.col()) as u32 } else { u32::MAX };
        self.last = Span { line: place.start.line() as u32, column: place.start.col() as u32 + 1, len, ..self.last };
        Ok((event, self.last))
    }
}

/// Whether a character can start a token or end the one before.
fn is_punctuation(c: char) -> bool {
    matches!(c, ',' | ':' | '[' | ']' | '{' | '}' | '?' | '-' | '&' | '*' | '!' | '#' | '"' | '\'' | '%' | '.')
}
