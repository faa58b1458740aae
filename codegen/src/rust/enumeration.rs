//! The type of an enum.

use quote::{format_ident, quote};
use regloom_spec::model::{Chip, Enum, Variant, merged_runs};

use super::doc::Doc;
use super::source::Source;
use super::tokens::{ident, number, pattern, type_ident};
use crate::names::rust as names;

pub(super) fn generate(source: &mut Source, chip: &Chip, enumeration: &Enum) {
    let name = type_ident(chip, &enumeration.about.name);
    let variants = &enumeration.variants;
    let idents: Vec<_> = variants.iter().map(|variant| ident(&names::variant(&variant.about.name))).collect();
    let docs = variants.iter().map(|variant| variant_doc(variant).attributes());
    let codes = variants.iter().map(|variant| number(variant.code));
    // Without this a code must fit an `isize`, which has 16 bits on the smallest targets.
    let bits = variants.iter().map(|variant| variant.code.max(1).ilog2() + 1).max().unwrap_or(1);
    let repr = format_ident!("u{}", bits.next_power_of_two().max(8));

    let mut doc = Doc::labelled(&format!("The codes of `{}`", enumeration.about.name), &enumeration.about.doc);
    doc.source(enumeration.about.source.as_deref());
    let declaration = quote! {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(#repr)]
        pub enum #name { #(#docs #idents = #codes,)* }
    };
    source.item(&doc, declaration);

    let patterns = variants.iter().map(|variant| {
        let codes = variant.also.iter().copied().chain([variant.code]);
        pattern(merged_runs(codes.map(|code| code..=code).collect()))
    });
    let from_code = quote! {
        #[inline]
        pub const fn from_code(code: u64) -> Result<Self, runtime::ReservedCode> {
            match code {
                #(#patterns => Ok(Self::#idents),)*
                _ => Err(runtime::ReservedCode(code as i64)),
            }
        }
    };
    source.block(Doc::NONE, quote!(impl #name), |source| {
        source.item(&Doc::new("The value that has this code."), from_code)
    });
    source.item(Doc::NONE, quote!(runtime::describe!(enum #name: #(#idents),*);));
}

fn variant_doc(variant: &Variant) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}`", variant.about.name), &variant.about.doc);
    if !variant.also.is_empty() {
        let codes: Vec<_> = variant.also.iter().map(ToString::to_string).collect();
        doc.paragraph(&format!("Also read from {}.", codes.join(", ")));
    }
    doc
}
