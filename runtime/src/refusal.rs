//! The compiler's message for a constant that a field does not take.

use crate::info::{each, item_mut};
use crate::{Code, Gaps, RangeError};

/// Text that a constant can build. What does not fit is left off.
#[derive(Debug)]
pub struct Text {
    bytes: [u8; 200],
    len: usize,
}

/// Names the codes of the type that `code!` failed to make.
pub const fn refusal<const MIN: i64, const MAX: i64, G: Gaps>(_: &Result<Code<MIN, MAX, G>, RangeError>) -> Text {
    let mut text = Text { bytes: [0; 200], len: 0 };
    text.push(RangeError.message());
    text.push(": the field takes ");
    text.push_range(MIN, MAX);
    let mut separator = ", except ";
    each!(&(first, last) in G::GAPS => {
        text.push(separator);
        text.push_range(first, last);
        separator = ", ";
    });
    text
}

impl Text {
    /// What it holds.
    pub const fn as_str(&self) -> &str {
        match self.bytes.split_at_checked(self.len) {
            Some((used, _)) if let Ok(text) = core::str::from_utf8(used) => text,
            _ => "",
        }
    }

    const fn push(&mut self, text: &str) {
        each!(&byte in text.as_bytes() => {
            self.push_byte(byte);
        });
    }

    const fn push_byte(&mut self, byte: u8) {
        if let Some(slot) = item_mut(&mut self.bytes, self.len) {
            *slot = byte;
            self.len += 1;
        }
    }

    const fn push_range(&mut self, first: i64, last: i64) {
        self.push_number(first);
        if last != first {
            self.push(" to ");
            self.push_number(last);
        }
    }

    const fn push_number(&mut self, number: i64) {
        if number < 0 {
            self.push_byte(b'-');
        }
        self.push_digits(number.unsigned_abs());
    }

    const fn push_digits(&mut self, number: u64) {
        if number >= 10 {
            self.push_digits(number / 10);
        }
        self.push_byte(b'0' + (number % 10) as u8);
    }
}
