//! The getter and the builder of a field, or of a value that spans commands.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use regloom_spec::model::{Chip, EnumId, Meaning, Unit};

use super::bits::{Bits, Setting};
use super::doc::Doc;
use super::gaps::Gaps;
use super::source::Source;
use super::tokens::{ident, number, pattern, type_ident};
use crate::facts;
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
    /// As an enum that names every code.
    WholeEnum(EnumId),
    /// As a physical value that a getter always has, and that a builder rounds.
    Nearest(&'a Unit, &'a str),
    /// As a physical value in an `f32`.
    Float(&'a Unit, &'a str),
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
        let code = || {
            let (code, cast) = (self.bits.code(self.meaning), (!self.meaning.signed).then(|| quote!(as i64)));
            quote!(#code #cast)
        };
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
            View::WholeEnum(id) => {
                let (enumeration, code) =
                    (type_ident(self.chip, &self.chip[id].about.name), self.code_as(&ident("u64")));
                let any = ident(&crate::names::rust::variant(&self.chip[id].variants[0].about.name));
                (
                    quote!(#enumeration),
                    quote!(match #enumeration::from_code(#code) { Ok(named) => named, Err(_) => #enumeration::#any }),
                )
            }
            View::Unit(unit, table) => {
                (quote!(Result<i64, runtime::ReservedCode>), convert(unit, table, "to_value", code()))
            }
            View::Nearest(unit, table) => (quote!(i64), convert(unit, table, "value_of", code())),
            View::Float(unit, table) if self.meaning.is_always_measured() => {
                (quote!(f32), convert(unit, table, "float_of", code()))
            }
            View::Float(unit, table) => {
                (quote!(Result<f32, runtime::ReservedCode>), convert(unit, table, "to_float", code()))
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
        if matches!(view, View::Number) && !is_flag(self.meaning) && takes_code(self.meaning) {
            source.remark("Pass code!(n).");
        }
    }

    /// The table that a [`View::Unit`] converts with. It leaves out the codes that are not legal.
    pub fn unit_table(&self, source: &mut Source, unit: &Unit, name: &str) {
        let run_type = if unit.is_fractional() { quote!(runtime::unit::Fractional) } else { quote!(field::Segment) };
        let segments = facts::runtime_runs(self.meaning).map(|run| {
            let codes = [run.first_code as i64, run.last_code as i64].map(i128::from);
            let numbers = codes.into_iter().chain([run.first_numerator, run.step_numerator]);
            let numbers = numbers.chain(unit.is_fractional().then_some(run.denominator)).map(number);
            quote!(#run_type::new(#(#numbers),*))
        });
        let name = ident(name);
        source.item(Doc::NONE, quote!(const #name: &'static [#run_type] = &[#(#segments),*];));
    }

    /// The type of `value`, what refuses a bad one, and what stores a good one.
    fn setting(&self, bytes: &TokenStream, view: View<'_>) -> (TokenStream, Option<TokenStream>, Setting) {
        let set = |code| self.bits.set(bytes, code);
        let physical = |parameter, code: TokenStream| {
            let check = quote!(let Ok(code) = #code else { return Err(runtime::RangeError) };);
            (parameter, Some(check), set(quote!(code as u64)))
        };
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
            View::WholeEnum(id) => self.setting(bytes, View::Enum(&self.chip[id].about.name)),
            View::Unit(unit, table) => physical(quote!(i64), convert(unit, table, "to_code", quote!(value))),
            View::Nearest(unit, table) => physical(quote!(i64), convert(unit, table, "to_nearest", quote!(value))),
            View::Float(unit, table) => physical(quote!(f32), convert(unit, table, "float_to_nearest", quote!(value))),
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

/// A call of one of the runtime's conversions.
fn convert(unit: &Unit, table: &str, function: &str, argument: TokenStream) -> TokenStream {
    let module = match function {
        _ if unit.is_fractional() => quote!(runtime::unit::fractional),
        "to_value" | "to_code" => quote!(field),
        _ => quote!(runtime::unit::whole),
    };
    let scale = function.contains("float").then(|| Literal::f32_unsuffixed(10f32.powi(-unit.exponent))).into_iter();
    let (table, function) = (ident(table), ident(function));
    quote!(#module::#function(Self::#table, #argument #(, #scale)*))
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
