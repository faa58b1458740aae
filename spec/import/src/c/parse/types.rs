//! The names of types. Most are from headers that are not there, so their spelling has to tell.

use super::Parser;
use crate::c::syntax::{Declaration, Type};
use crate::c::token::{Kind, Token};

const QUALIFIERS: [&str; 20] = [
    "static",
    "const",
    "constexpr",
    "volatile",
    "extern",
    "inline",
    "typedef",
    "register",
    "unsigned",
    "signed",
    "virtual",
    "template",
    "typeof",
    "__typeof__",
    "explicit",
    "mutable",
    "PROGMEM",
    "code",
    "xdata",
    "__flash",
];
/// The qualifiers that are keywords. The others may also be the names of variables.
const KEYWORDS: usize = 16;
pub(super) const COMPOUNDS: [&str; 5] = ["struct", "union", "class", "enum", "namespace"];

/// The width and sign of an integer type, from its name. `char` has no sign, as on ARM and in Linux.
fn integer_type(name: &str) -> Option<(u8, bool)> {
    let name = name.strip_suffix("_t").unwrap_or(name).rsplit('_').next().unwrap_or("");
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is = |stems: &[&str]| stems.iter().any(|known| known.eq_ignore_ascii_case(stem));
    Some(match &name[stem.len()..] {
        "" if is(&["char", "uchar", "byte", "ubyte"]) => (8, false),
        "" if is(&["bool", "boolean"]) => (1, false),
        "" if is(&["short"]) => (16, true),
        "" if is(&["ushort", "uword"]) => (16, false),
        "" if is(&["int"]) => (32, true),
        "" if is(&["uint", "udouble"]) => (32, false),
        "" if is(&["long", "ssize"]) => (64, true),
        "" if is(&["ulong", "size"]) => (64, false),
        bits @ ("8" | "16" | "32" | "64") if is(&["u", "uint", "vu", "be", "le"]) => (bits.parse().ok()?, false),
        bits @ ("8" | "16" | "32" | "64") if is(&["s", "i", "int"]) => (bits.parse().ok()?, true),
        _ => return None,
    })
}

pub(super) fn is_type_word(word: &str) -> bool {
    let is_short_name = || !word.contains('_') || word.starts_with("__") || word.ends_with(['8', '6', '2']);
    let is_variable_name = || word == "byte" || word.ends_with("size") || word.ends_with("SIZE");
    word.ends_with("_t")
        || QUALIFIERS[..KEYWORDS].contains(&word)
        || COMPOUNDS.contains(&word)
        || ["void", "float", "double", "auto"].contains(&word)
        || (is_short_name() && !is_variable_name() && integer_type(word).is_some())
}

/// A word such as `__initconst` or `PROGMEM`, which may stand on either side of a variable's name.
pub(super) fn is_attribute(word: &str) -> bool {
    (word.starts_with("__") && integer_type(word).is_none()) || word == "PROGMEM" || word.ends_with("_ATTR")
}

impl<'a> Parser<'a, '_> {
    /// The type that some words and stars spell.
    pub(super) fn type_of(&self, tokens: &[Token<'a>]) -> Type<'a> {
        let mut kind = Type::default();
        let has = |word: &str| tokens.iter().any(|token| token.text == word);
        for token in tokens {
            kind.pointers = kind.pointers.saturating_add((token.text == "*").into());
            if token.kind != Kind::Word || kind.pointers > 0 {
                continue;
            }
            let is_filler = QUALIFIERS.contains(&token.text) || COMPOUNDS.contains(&token.text);
            if !is_filler && (kind.name.is_empty() || !is_attribute(token.text)) {
                kind.name = token.text;
            }
            let is_own = || self.type_names.contains(token.text) || has("struct");
            if let Some(integer) = integer_type(token.text).filter(|_| kind.bits == 0 && !is_own()) {
                (kind.bits, kind.is_signed) = integer;
            }
        }
        if has("unsigned") || has("signed") {
            (kind.bits, kind.is_signed) = (if kind.bits == 0 { 32 } else { kind.bits }, has("signed"));
        }
        let is_const = has("const") || has("constexpr");
        Type { is_reference: has("&"), is_const, is_static: has("static"), ..kind }
    }

    /// Takes `(type)`. An unknown name counts as a type when a value follows it directly.
    pub(super) fn type_in_brackets(&mut self, alone: bool) -> Option<Declaration<'a>> {
        const LONGEST: usize = 12;
        let close = *self.partners.get(self.at).filter(|_| self.peek(0) == "(")? as usize;
        if self.peek(1).contains("typeof") && self.partners.get(self.at + 2) == Some(&(close as u32 - 1)) {
            self.at = close + 1;
            return Some(Declaration::default());
        }
        let inside = self.tokens.get(self.at + 1..close).filter(|inside| inside.len() <= LONGEST)?;
        let words = &inside[..inside.iter().position(|token| token.text == "[").unwrap_or(inside.len())];
        let is_late = |token: &Token| token.kind == Kind::Word && token.text != "const";
        if words.first()?.kind != Kind::Word
            || !words.iter().all(|token| token.kind == Kind::Word || matches!(token.text, "*" | "::"))
            || words.iter().skip_while(|token| token.text != "*").any(is_late)
        {
            return None;
        }
        let next = self.tokens.get(close + 1).filter(|next| !alone && !next.starts_line);
        let value_follows = next.is_some_and(|next| next.kind != Kind::Punctuation || next.text == "{");
        let is_named = is_type_word(words[0].text) || self.type_names.contains(words[0].text);
        if !(is_named || words.last()?.text == "*" || value_follows) {
            return None;
        }
        self.at += 1 + words.len();
        let declaration = self.declarator(None, self.type_of(words));
        self.at = self.at.max(close + 1);
        declaration
    }
}
