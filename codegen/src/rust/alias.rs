//! Private names for the types that hold a number.
//!
//! To the compiler, the `1` of each `[u8; 1]` and the bounds of each `Code<0, 7>` are constants of their own, with a
//! body to check. An alias has them once for a whole crate. Rustdoc and error messages show the type behind it.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regloom_spec::model::{Code, Meaning};

use super::doc::Doc;
use super::gaps::Gaps;
use super::source::Source;
use super::tokens::number;
use crate::names::rust::takes_code;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Alias {
    /// An array of so many bytes.
    Bytes(usize),
    /// A `runtime::Code`.
    Code { lowest: Code, highest: Code, gaps: Option<Gaps> },
}

impl Alias {
    /// The `Code` that a builder takes; `None` where an integer type is exact, or the codes are too large for one.
    pub fn code(meaning: &Meaning) -> Option<Self> {
        let (lowest, highest) = (*meaning.legal.first()?.start(), *meaning.legal.last()?.end());
        takes_code(meaning).then(|| Self::Code { lowest, highest, gaps: Gaps::of(meaning) })
    }

    /// How the items beside the module of aliases name it.
    pub fn path(&self) -> TokenStream {
        let name = self.ident();
        quote!(types::#name)
    }

    fn ident(&self) -> Ident {
        match self {
            Self::Bytes(len) => format_ident!("Bytes{len}"),
            Self::Code { lowest, highest, gaps } => {
                let gaps = gaps.as_ref().map(|gaps| gaps.ident().to_string()).unwrap_or_default();
                format_ident!("Code{}{gaps}", format!("{lowest}To{highest}").replace('-', "Minus"))
            }
        }
    }

    fn target(&self) -> TokenStream {
        match self {
            Self::Bytes(len) => {
                let len = number(*len);
                quote!([u8; #len])
            }
            Self::Code { lowest, highest, gaps } => {
                let (lowest, highest, gaps) = (number(*lowest), number(*highest), gaps.iter().map(Gaps::ident));
                quote!(super::runtime::Code<#lowest, #highest #(, super::gaps::#gaps)*>)
            }
        }
    }
}

/// The module that defines them, unless there are none.
pub(super) fn module(source: &mut Source, aliases: &BTreeSet<Alias>) {
    if !aliases.is_empty() {
        source.block(
            &Doc::new("Types that are quicker to compile when they are spelled once."),
            quote!(mod types),
            |source| {
                for (name, target) in aliases.iter().map(|alias| (alias.ident(), alias.target())) {
                    source.attach(quote!(pub type #name = #target;));
                }
            },
        );
    }
}
