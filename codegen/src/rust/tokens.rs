//! Names and numbers as tokens, spelled as a person would write them.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use regloom_spec::model::{Chip, Code};

use crate::names::rust as names;

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The type of a command, a value or an enum.
pub(super) fn type_ident(chip: &Chip, name: &str) -> Ident {
    ident(&names::type_name(chip, name))
}

/// A decimal number, in groups of three digits from 10 000 up.
pub(super) fn number(number: impl TryInto<i128>) -> TokenStream {
    let number = number.try_into().unwrap_or_default();
    let mut digits = number.unsigned_abs().to_string();
    if digits.len() > 4 {
        (1..digits.len()).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, '_'));
    }
    let literal = if digits.len() > 4 { literal(&digits) } else { Literal::u128_unsuffixed(number.unsigned_abs()) };
    if number < 0 { quote!(-#literal) } else { literal.into_token_stream() }
}

pub(super) fn numbers<N: TryInto<i128> + Copy>(list: &[N]) -> TokenStream {
    let list = list.iter().copied().map(number);
    quote!([#(#list),*])
}

/// A pattern that matches these runs of codes.
pub(super) fn pattern(runs: impl IntoIterator<Item = RangeInclusive<Code>>) -> TokenStream {
    let arms = runs.into_iter().map(RangeInclusive::into_inner).map(|(first, last)| {
        let (start, end) = (number(first), number(last));
        if first == last { start } else { quote!(#start..=#end) }
    });
    quote!(#(#arms)|*)
}

pub(super) fn hex(number: impl Into<u64>) -> Literal {
    literal(&format!("0x{:02X}", number.into()))
}

/// A mask: bit by bit within one byte, and else in whole bytes of hex.
pub(super) fn mask(mask: u128) -> Literal {
    match mask.ilog2() as usize / 8 + 1 {
        1 => literal(&format!("0b{:04b}_{:04b}", mask >> 4, mask & 0xF)),
        bytes => literal(&format!("0x{mask:00$X}", 2 * bytes)),
    }
}

/// An array of bytes.
pub(super) fn bytes(bytes: &[u8]) -> TokenStream {
    if bytes.len() > 4 && bytes.iter().all(|byte| *byte == bytes[0]) {
        let (byte, count) = (hex(bytes[0]), number(bytes.len()));
        return quote!([#byte; #count]);
    }
    let bytes = bytes.iter().copied().map(hex);
    quote!([#(#bytes),*])
}

fn literal(digits: &str) -> Literal {
    digits.parse().expect("digits are a literal")
}
