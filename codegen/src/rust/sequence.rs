//! Named sequences: a constant, or a function where there are parameters.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use regloom_spec::model::{Chip, Param, Patch, Sequence};

use super::Context;
use super::doc::{Doc, sentence};
use super::source::Source;
use super::tokens::{bytes, hex, ident, number, type_ident};
use crate::bytecode::assemble_each;
use crate::names::rust as names;
use crate::{Bytecode, Error, facts};

/// The doc of the chip's `sequences`, which is there even if empty.
pub(super) fn module_doc(context: &Context<'_>) -> Doc {
    let runtime = if context.standalone.is_some() { "crate::runtime" } else { "::regloom_runtime" };
    Doc::new(&format!("The datasheet's flows, for [`Device::run`]({runtime}::Device::run)."))
}

/// What that module holds.
pub(super) fn items(context: &Context<'_>) -> Result<String, Error> {
    let (chip, name, mut source) = (context.chip, ident(&context.chip_type), Source::default());
    if !chip.sequences.is_empty() {
        source.item(Doc::NONE, quote! { use super::runtime; });
    }
    for (sequence, bytecode) in assemble_each(chip, &chip.sequences)? {
        generate(&mut source, chip, &quote!(super::#name), sequence, &bytecode);
    }
    source.take()
}

pub(super) fn generate(
    source: &mut Source,
    chip: &Chip,
    chip_type: &TokenStream,
    sequence: &Sequence,
    bytecode: &Bytecode,
) {
    // The compiler's limit on the work of one constant is reached at some tens of kilobytes.
    const LONG: usize = 4_096;
    let checks = argument_checks(chip, sequence);
    let (doc, needs, literal) = (doc(sequence, bytecode, !checks.is_empty()), needs(bytecode), bytes(&bytecode.bytes));
    let allow = (bytecode.bytes.len() > LONG).then(|| quote!(#[allow(long_running_const_eval)]));
    let item = if sequence.params.is_empty() {
        let (name, needs) = (ident(&names::constant(&sequence.about.name)), needs.into_iter());
        quote! {
            #allow
            pub const #name: runtime::Sequence<'static, #chip_type #(, #needs)*> = {
                const BYTES: &[u8] = &#literal;
                runtime::checked!(runtime::Sequence::from_bytes(BYTES))
            };
        }
    } else {
        let (name, count) = (ident(&names::function(&sequence.about.name)), number(sequence.params.len()));
        let (params, arguments): (Vec<_>, Vec<_>) = sequence.params.iter().map(parameter).unzip();
        let needs = needs.unwrap_or_else(|| quote!(()));
        quote! {
            #allow
            #[inline]
            #[must_use]
            pub const fn #name(#(#params),*) -> runtime::Sequence<'static, #chip_type, #needs, #count> {
                const BYTES: &[u8] = &#literal;
                let arguments = [#(#arguments),*];
                runtime::checked!(runtime::Sequence::from_bytes(BYTES)).with_arguments(arguments) #checks
            }
        }
    };
    source.item(&doc, item);
}

/// The calls that make a sequence refuse to run with a reserved code, or against a rule.
fn argument_checks(chip: &Chip, sequence: &Sequence) -> TokenStream {
    let limited = sequence.params.iter().enumerate().filter(|(_, param)| !param.allows_all());
    let codes = limited.map(|(index, param)| {
        let (firsts, lasts) = (param.legal.iter().map(|run| *run.start()), param.legal.iter().map(|run| *run.end()));
        let (index, firsts, lasts) = (number(index), firsts.map(number), lasts.map(number));
        quote!(.require_legal(#index, &[#((#firsts, #lasts)),*]))
    });
    let rules = facts::ruled_writes(chip, sequence).map(|(command, data)| {
        let name = type_ident(chip, &command.about.name);
        let data = data.iter().map(|(fixed, patches)| {
            let fixed = (*fixed != 0 || patches.is_empty()).then(|| hex(*fixed)).map(|fixed| quote!(#fixed));
            let parts = fixed.into_iter().chain(patches.iter().map(patch_bits));
            quote!(#(#parts)|*)
        });
        quote!(.require_rules(super::#name([#(#data),*]).encode().is_ok()))
    });
    codes.chain(rules).collect()
}

fn patch_bits(Patch { param, slice, .. }: &Patch) -> TokenStream {
    let [param, from_bit, bit, width] = [*param as u32, slice.lowest_bit, slice.shift, slice.width].map(number);
    quote!(runtime::field::patch(arguments[#param], #from_bit, #bit, #width))
}

/// The parameter's declaration, and its value as a `u32`.
fn parameter(param: &Param) -> (TokenStream, TokenStream) {
    let name = ident(&names::function(&param.about.name));
    let (integer, highest) = (format_ident!("u{}", param.bits), number((1u64 << param.bits) - 1));
    match param.bits {
        32 => (quote!(#name: u32), quote!(#name)),
        8 | 16 => (quote!(#name: #integer), quote!(#name as u32)),
        _ => (quote!(#name: runtime::Code<0, #highest>), quote!(#name.get() as u32)),
    }
}

fn needs(bytecode: &Bytecode) -> Option<TokenStream> {
    let inside_out = [(bytecode.reads, "Reads"), (bytecode.drives_pins, "Pins"), (bytecode.burns_nvm, "Nvm")];
    inside_out.into_iter().filter(|(applies, _)| *applies).fold(None, |inner: Option<TokenStream>, (_, need)| {
        let (need, inner) = (ident(need), inner.into_iter());
        Some(quote!(runtime::needs::#need #(<#inner>)*))
    })
}

fn doc(sequence: &Sequence, bytecode: &Bytecode, checks_arguments: bool) -> Doc {
    let mut doc = Doc::labelled(&format!("`{}`", sequence.about.name), &sequence.about.doc);
    for param in &sequence.params {
        doc.bullet(&format!("`{}`: {}", names::function(&param.about.name), sentence(&param.about.doc)));
    }
    if checks_arguments {
        doc.paragraph("If an argument is a reserved code or breaks a rule, the run fails and sends nothing.");
    }
    if bytecode.drives_pins {
        doc.paragraph("It drives pins, so it takes `run_with_pins`.");
    }
    if bytecode.burns_nvm {
        doc.paragraph("It burns non-volatile memory, so it takes `with_token`.");
    }
    doc.source(sequence.about.source.as_deref());
    let ops = bytecode.ops().map(|(op, _)| op).filter(|op| op.is_traffic());
    let traffic: Vec<_> = ops.zip(1..).map(|(op, step)| format!("{step:>3}: {op}")).collect();
    if !traffic.is_empty() {
        doc.paragraph("Its steps, numbered as an error numbers them:");
        doc.verbatim(["```text".into()].into_iter().chain(traffic).chain(["```".into()]));
    }
    doc
}
