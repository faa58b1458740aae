//! What the codes of a field or a value mean: enums, units, ranges and the codes that are reserved.

use std::ops::RangeInclusive;

use minijinja::{Value, context};
use regloom_lower::words;
use regloom_spec::model::{About, Chip, Code, Enum, Meaning, Segment, Unit, merged_runs};

use super::markdown::{Markdown, markdown};
use super::outline::{Outline, Place};
use super::prose::{self, table};

/// Codes that take more lines than this get a table of their own.
const MOST_LINES: usize = 4;

/// A code with its name and its physical value: `07Bh (-1.488 V)`.
pub(super) fn explained(chip: &Chip, meaning: &Meaning, code: Code) -> Markdown {
    let sense = words::sense(chip, meaning, code).map(|sense| markdown!(" ({})", sense));
    markdown!("{}{}", prose::code(code, meaning.width), sense)
}

/// Lines to stand beside a field's doc: all about its codes, unless they need a [table](tables).
pub(super) fn summary(outline: &Outline<'_>, meaning: &Meaning) -> Vec<Markdown> {
    let mut lines = Vec::new();
    lines.extend(meaning.signed.then(|| markdown!("Two's complement.")));
    if let Some((id, anchor)) = meaning.enumeration.and_then(|id| outline.long_enums.get_key_value(&id)) {
        let place = Place { stem: "enums".into(), anchor: anchor.clone() };
        lines.push(markdown!("One of {}.", outline.link(&outline.chip[*id].about.name, &place)));
    }
    if needs_table(outline, meaning) {
        return lines;
    }
    let variants = own_enum(outline, meaning).into_iter().flat_map(|each| variant_rows(each, meaning.width));
    lines.extend(variants.map(|[code, name, doc]| Markdown::join([markdown!("{}: {}", code, name), doc], " ")));
    let units = meaning.unit.iter().flat_map(|unit| unit_rows(meaning, unit));
    lines.extend(units.map(|[codes, values]| markdown!("{}: **{}**", codes, values)));
    if meaning.unit.is_none() && meaning.enumeration.is_none() && !meaning.allows_all() {
        lines.push(markdown!("Legal: **{}**", runs(meaning.legal.iter().cloned(), meaning.width)));
    }
    lines.extend(reserved(meaning));
    lines
}

/// The doc of a field or a value, and that of its enum where no table shows it.
pub(super) fn doc(outline: &Outline<'_>, about: &About, meaning: &Meaning) -> Markdown {
    let enumeration = own_enum(outline, meaning).filter(|_| !needs_table(outline, meaning));
    let more = enumeration.map(|enumeration| &enumeration.about.doc).filter(|doc| **doc != about.doc);
    Markdown::join([Some(&about.doc), more], " ")
}

/// The tables of these fields. Fields whose codes mean the same share one.
pub(super) fn tables<'a>(outline: &Outline<'_>, fields: impl Iterator<Item = (&'a About, &'a Meaning)>) -> Value {
    let mut groups: Vec<(Vec<&About>, &Meaning)> = Vec::new();
    for (about, meaning) in fields.filter(|(_, meaning)| needs_table(outline, meaning)) {
        // Looking back only so far keeps a command with thousands of fields quick.
        match groups.iter_mut().rev().take(16).find(|(_, other)| is_same(meaning, other)) {
            Some((fields, _)) => fields.push(about),
            None => groups.push((vec![about], meaning)),
        }
    }
    let view = |(fields, meaning): (Vec<&About>, &Meaning)| {
        let enumeration = own_enum(outline, meaning);
        let units = meaning.unit.iter().flat_map(|unit| unit_rows(meaning, unit));
        context! {
            fields => Markdown::join(fields.iter().map(|field| &field.name), ", "),
            doc => enumeration.map(|enumeration| enumeration.about.doc.as_str()).filter(|doc| *doc != fields[0].doc),
            variants => enumeration.map(|enumeration| variants(enumeration, meaning.width)),
            units => table(["Code", "Value"], units),
            reserved => reserved(meaning),
        }
    };
    groups.into_iter().map(view).collect()
}

pub(super) fn variants(enumeration: &Enum, width: u32) -> Value {
    table(["Code", "Name", "Meaning"], variant_rows(enumeration, width))
}

fn variant_rows(enumeration: &Enum, width: u32) -> impl Iterator<Item = [Markdown; 3]> {
    enumeration.variants.iter().map(move |variant| {
        let also = merged_runs(variant.also.iter().map(|code| *code..=*code).collect());
        let also = (!also.is_empty()).then(|| markdown!("Also {}.", runs(also, width)));
        let doc = Markdown::join([Some(Markdown::text(&variant.about.doc)), also], " ");
        [Markdown::text(&prose::code(variant.code, width)), Markdown::code(&variant.about.name), doc]
    })
}

fn own_enum<'a>(outline: &Outline<'a>, meaning: &Meaning) -> Option<&'a Enum> {
    meaning.enumeration.filter(|id| !outline.long_enums.contains_key(id)).map(|id| &outline.chip[id])
}

fn needs_table(outline: &Outline<'_>, meaning: &Meaning) -> bool {
    let variants = own_enum(outline, meaning).map_or(0, |enumeration| enumeration.variants.len());
    variants + meaning.unit.as_ref().map_or(0, |unit| unit.segments.len()) > MOST_LINES
}

fn is_same(a: &Meaning, b: &Meaning) -> bool {
    (a.enumeration, a.width, a.signed, &a.unit, &a.legal) == (b.enumeration, b.width, b.signed, &b.unit, &b.legal)
}

/// The legal codes that have physical values, and those values.
fn unit_rows(meaning: &Meaning, unit: &Unit) -> Vec<[Markdown; 2]> {
    let row = |run: Segment| {
        [runs([run.first_code..=run.last_code], meaning.width), Markdown::text(&unit.segment_text(&run))]
    };
    meaning.runs().map(row).collect()
}

fn reserved(meaning: &Meaning) -> Option<Markdown> {
    let (lowest, highest) = meaning.capacity().into_inner();
    let firsts = [lowest].into_iter().chain(meaning.legal.iter().map(|legal| legal.end() + 1));
    let lasts = meaning.legal.iter().map(|legal| legal.start() - 1).chain([highest]);
    let gaps = Vec::from_iter(firsts.zip(lasts).map(|(first, last)| first..=last).filter(|gap| !gap.is_empty()));
    (!gaps.is_empty()).then(|| markdown!("*Reserved: {}*", runs(gaps, meaning.width)))
}

fn runs(runs: impl IntoIterator<Item = RangeInclusive<Code>>, width: u32) -> Markdown {
    let text = |run: RangeInclusive<Code>| {
        // A run that starts below zero reads best in one base.
        let width = if *run.start() < 0 { 0 } else { width };
        let [first, last] = [*run.start(), *run.end()].map(|code| prose::code(code, width));
        if first == last { first } else { format!("{first} to {last}") }
    };
    Markdown::join(runs.into_iter().map(text), ", ")
}
