//! Formats source, which comes as tokens or as text. Text is cheaper to make, so what every command has comes as text.
//!
//! Parsing and printing cost far more than either, and most items differ from an earlier one only in their names and
//! numbers. So each shape goes through syn and prettyplease once, and later items reuse its layout. The text is the
//! same as if each had been parsed.

use std::collections::HashMap;
use std::fmt::Display;
use std::mem;

use super::doc::Doc;
use crate::Error;
use crate::names::rust::is_keyword;

const INDENT: &str = "    ";

/// Rust source under construction.
#[derive(Default)]
pub(super) struct Source {
    text: String,
    /// Whether the next item goes inside an `impl` or a `mod`.
    nested: bool,
    layouts: HashMap<(bool, Vec<u8>), String>,
    error: Option<syn::Error>,
}

impl Source {
    /// Adds items, with the doc of the first.
    pub fn item(&mut self, doc: &Doc, code: impl Display) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
        doc.write(if self.nested { "    ///" } else { "///" }, &mut self.text);
        self.attach(code);
    }

    /// Adds items that need no doc, with no blank line before them.
    pub fn attach(&mut self, code: impl Display) {
        let source = code.to_string();
        let key = (self.nested, shape(&source));
        if let Some(layout) = self.layouts.get(&key) {
            return refill(layout, &source, &mut self.text);
        }
        match format(&source, self.nested) {
            Ok(layout) => {
                self.text += &layout;
                // The printer rewrites doc attributes, and then the words no longer pair up.
                if words(&layout).eq(words(&source)) {
                    self.layouts.insert(key, layout);
                }
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// Ends the line that names the last function with a comment. The compiler quotes that line in its errors.
    pub fn remark(&mut self, comment: &str) {
        if let Some(end) =
            self.text.rfind("pub const fn ").and_then(|start| Some(start + self.text[start..].find('\n')?))
        {
            self.text.insert_str(end, &format!(" // {comment}"));
        }
    }

    /// Adds an `impl` or a `mod`, whose `head` is all that comes before the brace. Blocks do not nest.
    pub fn block(&mut self, doc: &Doc, head: impl Display, members: impl FnOnce(&mut Self)) {
        self.item(doc, format_args!("{head} {{}}"));
        let Some(open) = self.text.strip_suffix("}\n").map(str::len) else { return };
        self.text.truncate(open);
        self.text.push('\n');
        self.nested = true;
        members(self);
        self.nested = false;
        self.text += "}\n";
    }

    /// Takes out the items so far. The layouts stay, for the next.
    pub fn take(&mut self) -> Result<String, Error> {
        match self.error.take() {
            Some(error) => Err(Error::Bug(format!("the generated Rust does not parse: {error}"))),
            None => Ok(mem::take(&mut self.text)),
        }
    }
}

fn format(source: &str, nested: bool) -> syn::Result<String> {
    let source = if nested { &format!("mod outer {{ {source} }}") } else { source };
    let mut text = prettyplease::unparse(&syn::parse_str(source)?);
    // The printer knows no macro's grammar, and puts a space before this one's colon.
    if text.starts_with("runtime::describe!") {
        text = text.replacen(" :", ":", 1);
    }
    Ok(if nested { text.split_inclusive('\n').filter(|line| line.starts_with(INDENT)).collect() } else { text })
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).map(|(_, word)| word).filter(|word| !word.is_empty())
}

/// The source with each name and number blanked out, but as long as it was: all that the layout depends on.
fn shape(source: &str) -> Vec<u8> {
    let mut shape = Vec::with_capacity(source.len());
    for (gap, word) in pieces(source) {
        shape.extend(gap.bytes());
        if is_keyword(word) {
            shape.extend(word.bytes());
        } else {
            let blank = if word.starts_with(|c: char| c.is_ascii_digit()) { b'0' } else { b'x' };
            shape.resize(shape.len() + word.len(), blank);
        }
    }
    shape
}

/// Writes `layout` with the words of `source` in place of its own.
fn refill(layout: &str, source: &str, text: &mut String) {
    let mut words = words(source);
    for (gap, _) in pieces(layout) {
        text.push_str(gap);
        text.push_str(words.next().unwrap_or(""));
    }
}

/// Each word with what comes before it. The last word may be empty.
fn pieces(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    std::iter::from_fn(move || {
        let (gap, rest) = text.split_at(text.bytes().position(is_word).unwrap_or(text.len()));
        let (word, rest) = rest.split_at(rest.bytes().position(|byte| !is_word(byte)).unwrap_or(rest.len()));
        (!mem::replace(&mut text, rest).is_empty()).then_some((gap, word))
    })
}

#[cfg(test)]
mod tests {
    use quote::{format_ident, quote};

    use super::*;

    #[test]
    fn a_reused_layout_equals_a_fresh_one() {
        let mut source = Source::default();
        let mut expected = String::new();
        for (length, letter) in (1..90).flat_map(|length| [(length, "a"), (length, "b")]) {
            let name = format_ident!("{}", letter.repeat(length));
            let tokens =
                quote!(pub const fn #name(self, value: u8) -> Self { Self(set(self.0, #length, #name, #letter)) });
            expected += &format(&tokens.to_string(), false).unwrap();
            source.attach(tokens);
        }
        assert_eq!(source.layouts.len(), 89);
        assert_eq!(source.take().unwrap(), expected);
    }

    #[test]
    fn what_does_not_parse_is_an_error_although_it_looks_like_what_did() {
        let mut source = Source::default();
        source.attach(quote!(
            struct Good;
        ));
        source.attach(quote!(struct Self;));
        assert!(source.take().is_err());
    }
}
