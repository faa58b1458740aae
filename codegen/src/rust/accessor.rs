//! The getter and the builder of a field, or of a value that spans commands.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regloom_spec::model::{Chip, Code, Meaning, Unit};

use super::bits::{Bits, Setting};
use super::doc::Doc;
use super::gaps::Gaps;
use super::source::Source;
use super::tokens::{ident, number, pattern, type_ident};
use crate::names::rust::{is_flag, takes_code};

/// One way to see a field.
#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    /// As a `bool` or an integer.
    Number,
    /// As the enum of this name.
    Enum(&'a str),
    /// As a physical value. Its table is the associated constant of this name.
    Unit(&'a Unit, &'a str),
}

impl<'a> View<'a> {
    /// The view that the field's own name stands for.
    pub fn main(chip: &'a Chip, meaning: &Meaning) -> Self {
        meaning.enumeration.map_or(Self::Number, |id| Self::Enum(&chip[id].about.name))
    }
}

/// A field, or a value.
pub(super) struct Accessor<'a> {
    pub chip: &'a Chip,
    pub meaning: &'a Meaning,
    pub bits: Bits,
    /// For a value, whose builders take no `self`: the bytes that they start from.
    pub blank: Option<TokenStream>,
}

impl Accessor<'_> {
    pub fn getter(&self, source: &mut Source, doc: &Doc, name: &str, view: View<'_>) {
        let signed = self.meaning.signed;
        let (result, body) = match view {
            View::Number if is_flag(self.meaning) => (quote!(bool), self.bits.get_flag()),
            View::Number => {
                let integer = integer_type(self.meaning);
                (quote!(#integer), self.code_as(&integer))
            }
            View::Enum(enumeration) => {
                let (enumeration, code) = (type_ident(self.chip, enumeration), self.code_as(&ident("u64")));
                (quote!(Result<#enumeration, runtime::ReservedCode>), quote!(#enumeration::from_code(#code)))
            }
            View::Unit(_, table) => {
                let (table, code) = (ident(table), self.bits.code(self.meaning));
                let cast = (!signed).then(|| quote!(as i64));
                (quote!(Result<i64, runtime::ReservedCode>), quote!(field::to_value(Self::#table, #code #cast)))
            }
        };
        let (index, result, body) = match self.index_check() {
            None => ("", result, body),
            Some(check) => (", index: usize", quote!(Result<#result, runtime::RangeError>), quote!(#check Ok(#body))),
        };
        let method = format!("#[inline] pub const fn {name}(self{index}) -> {result} {{ {body} }}");
        source.item(doc, method);
    }

    pub fn builder(&self, source: &mut Source, doc: &Doc, name: &str, view: View<'_>) {
        let bytes = self.blank.clone().unwrap_or_else(|| quote!(self.0));
        let (parameter, check, (steps, value)) = self.setting(&bytes, view);
        let receiver = if self.blank.is_none() { "self," } else { "" };
        let index = if self.bits.array.is_some() { "index: usize," } else { "" };
        let head = format!("pub const fn {name}({receiver} {index} value: {parameter})");
        let checks: TokenStream = self.index_check().into_iter().chain(check).collect();
        let method = if checks.is_empty() {
            format!("#[inline] #[must_use] {head} -> Self {{ {steps} {value} }}")
        } else {
            format!("#[inline] {head} -> Result<Self, runtime::RangeError> {{ {checks} {steps} Ok({value}) }}")
        };
        source.item(doc, method);
    }

    /// The table that a [`View::Unit`] converts with. It leaves out the codes that are not legal.
    pub fn unit_table(&self, source: &mut Source, name: &str) {
        // The runtime's codes are `i64`s, so the upper half of a 64-bit field wraps, and no segment may span both.
        let halves = [Code::MIN..=i64::MAX.into(), Code::from(i64::MAX) + 1..=Code::MAX];
        let runs = self.meaning.runs().flat_map(|run| halves.iter().filter_map(move |half| run.within(half)));
        let segments = runs.map(|run| {
            let numbers = [run.first_code as i64, run.last_code as i64, run.first_value, run.step].map(number);
            quote!(field::Segment::new(#(#numbers),*))
        });
        let name = ident(name);
        source.item(Doc::NONE, quote!(const #name: &'static [field::Segment] = &[#(#segments),*];));
    }

    /// The type of `value`, what refuses a bad one, and what stores a good one.
    fn setting(&self, bytes: &TokenStream, view: View<'_>) -> (TokenStream, Option<TokenStream>, Setting) {
        let set = |code| self.bits.set(bytes, code);
        match view {
            View::Number if is_flag(self.meaning) => (quote!(bool), None, self.bits.set_with("set_flag", bytes)),
            View::Number => {
                let integer = integer_type(self.meaning);
                if let Some(code) = code_type(self.meaning) {
                    return (code, None, self.bits.set_code(bytes));
                }
                let check = (!self.meaning.allows_all()).then(|| self.legal_check(quote!(value)));
                (quote!(#integer), check, set(if integer == "u64" { quote!(value) } else { quote!(value as u64) }))
            }
            View::Enum(enumeration) => {
                let enumeration = type_ident(self.chip, enumeration);
                let is_limited = self.meaning.has_range;
                let code = if self.meaning.signed { quote!(value as i64) } else { quote!(value as u64) };
                (quote!(#enumeration), is_limited.then(|| self.legal_check(code)), set(quote!(value as u64)))
            }
            View::Unit(_, table) => {
                let table = ident(table);
                let check = quote!(let Ok(code) = field::to_code(Self::#table, value) else { return Err(runtime::RangeError) };);
                (quote!(i64), Some(check), set(quote!(code as u64)))
            }
        }
    }

    fn legal_check(&self, code: TokenStream) -> TokenStream {
        let legal = pattern(self.meaning.legal.iter().cloned());
        quote!(if !matches!(#code, #legal) {
            return Err(runtime::RangeError);
        })
    }

    fn index_check(&self) -> Option<TokenStream> {
        let count = number(self.bits.array?.count);
        Some(quote!(if index >= #count { return Err(runtime::RangeError); }))
    }

    fn code_as(&self, integer: &Ident) -> TokenStream {
        let code = self.bits.code(self.meaning);
        let is_already = integer == if self.meaning.signed { "i64" } else { "u64" };
        if is_already { self.bits.without_parentheses(code) } else { quote!(#code as #integer) }
    }
}

/// The `Code` that a builder takes; `None` where an integer type is exact, or the codes are too large for one.
fn code_type(meaning: &Meaning) -> Option<TokenStream> {
    let (lowest, highest) = (number(*meaning.legal.first()?.start()), number(*meaning.legal.last()?.end()));
    let gaps = Gaps::of(meaning).map(|gaps| gaps.ident()).into_iter();
    takes_code(meaning).then(|| quote!(runtime::Code<#lowest, #highest #(, gaps::#gaps)*>))
}

/// The narrowest integer that holds every code.
pub(super) fn integer_type(meaning: &Meaning) -> Ident {
    format_ident!("{}{}", if meaning.signed { 'i' } else { 'u' }, meaning.width.next_power_of_two().max(8))
}
