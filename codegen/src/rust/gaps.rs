//! The types that list the reserved codes inside a field's range.

use std::collections::BTreeSet;

use proc_macro2::Ident;
use quote::{format_ident, quote};
use regloom_spec::model::{Chip, Code, Meaning};

use super::doc::Doc;
use super::source::Source;
use super::tokens::number;
use crate::names::rust::has_raw;

/// The chip's `gaps`, unless it has none.
pub(super) fn module(source: &mut Source, chip: &Chip) {
    let all = all(chip);
    if !all.is_empty() {
        let doc = Doc::new("The reserved codes that a [`Code`](runtime::Code) leaves out of its range.");
        source.block(&doc, quote!(pub mod gaps), |source| all.iter().for_each(|gaps| gaps.define(source)));
    }
}

pub(super) fn all(chip: &Chip) -> BTreeSet<Gaps> {
    let fields = chip.commands.iter().flat_map(|command| &command.fields).map(|field| &field.meaning);
    fields.chain(chip.values.iter().map(|value| &value.meaning)).filter_map(Gaps::of).collect()
}

/// The reserved codes between a field's lowest and highest, as the first and last of each run.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gaps(Vec<(Code, Code)>);

impl Gaps {
    pub fn of(meaning: &Meaning) -> Option<Self> {
        let takes_number = meaning.enumeration.is_none() || has_raw(meaning);
        let gaps: Vec<_> = meaning.legal.windows(2).map(|pair| (pair[0].end() + 1, pair[1].start() - 1)).collect();
        (takes_number && !gaps.is_empty() && *meaning.legal.last()?.end() <= i64::MAX.into()).then_some(Self(gaps))
    }

    /// The type that lists them.
    fn define(&self, source: &mut Source) {
        let name = self.ident();
        let gaps = self.0.iter().map(|(first, last)| (number(*first), number(*last)));
        let gaps = gaps.map(|(first, last)| quote!((#first, #last)));
        let doc = Doc::new(&format!("Leaves out {}.", self.spelled(" to ", ", ")));
        source.item(&doc, quote!(#[derive(Debug)] pub enum #name {}));
        source
            .attach(quote!(impl super::runtime::Gaps for #name { const GAPS: &'static [(i64, i64)] = &[#(#gaps),*]; }));
    }

    /// It is named for its contents, so that it can collide with nothing, and so that errors name the codes.
    pub fn ident(&self) -> Ident {
        format_ident!("Except{}", self.spelled("To", "And").replace('-', "Minus"))
    }

    fn spelled(&self, to: &str, and: &str) -> String {
        let run =
            |(first, last): &(Code, Code)| if first == last { first.to_string() } else { format!("{first}{to}{last}") };
        self.0.iter().map(run).collect::<Vec<_>>().join(and)
    }
}
