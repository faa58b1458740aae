//! A chip's formulas with what they come to after a reset, and what they come to after a panel's init.

use std::collections::{BTreeMap, HashSet};

use minijinja::{Value, context};
use regloom_lower::words;
use regloom_spec::model::{Chip, Formula, Panel, Supplies, Variable};

use super::markdown::{Markdown, markdown};
use super::outline::Outline;
use super::prose::{expression, reason, table};
use super::registers::Registers;
use super::{Folder, plot};

pub(super) fn of_chip(folder: &mut Folder<'_>, outline: &Outline<'_>) -> Value {
    let chip = outline.chip;
    let results = results(chip, &Registers::after(chip, None), &Supplies::default());
    let result = |index: usize| results[index].map(|value| words::measured(value, &chip.formulas[index].unit));
    let curves = chip.curves().into_iter().map(|curve| {
        let rows = curve.points.iter().map(|&(x, index)| {
            let Formula { about, value, .. } = &chip.formulas[index];
            [
                markdown!("{}", u32::from(x)),
                expression(value),
                markdown!("{}", result(index)),
                reason(&about.doc, about.source.as_ref()),
            ]
        });
        context! { name => curve.name, points => table(["Point", "Value", "After a reset", "Notes"], rows) }
    });
    context! {
        single => singles(chip).map(|(index, formula)| describe(outline, formula, result(index))).collect::<Value>(),
        plots => plots(folder, chip, &results, "after a reset"),
        curves => curves.collect::<Value>(),
    }
}

pub(super) fn of_panel(folder: &mut Folder<'_>, panel: &Panel) -> Value {
    let chip = &panel.chip;
    let results = results(chip, &Registers::after(chip, panel.sequences.first()), &panel.supplies);
    let rows = singles(chip).filter_map(|(index, formula)| {
        let inputs = formula.inputs.iter().map(|input| match panel.supplies.given(input) {
            Some(value) => markdown!("{} = {}", Markdown::code(&input.0), value),
            None => markdown!("{} = {} (typical)", Markdown::code(&input.0), input.1),
        });
        let result = markdown!("**{}**", words::measured(results[index]?, &formula.unit));
        Some([
            Markdown::code(&formula.about.name),
            result,
            Markdown::join(inputs, ", "),
            Markdown::text(&formula.about.doc),
        ])
    });
    context! {
        results => table(["Formula", "Value", "With", "Meaning"], rows),
        plots => plots(folder, chip, &results, "after init"),
    }
}

fn results(chip: &Chip, registers: &Registers<'_>, supplies: &Supplies) -> Vec<Option<f64>> {
    let result =
        |formula: &Formula| formula.result(supplies, &|it| registers.lookup(it)).filter(|_| formula.reads_the_chip());
    chip.formulas.iter().map(result).collect()
}

/// The formulas that are no point of a curve.
fn singles(chip: &Chip) -> impl Iterator<Item = (usize, &Formula)> {
    let points =
        HashSet::<_>::from_iter(chip.curves().into_iter().flat_map(|curve| curve.points).map(|(_, index)| index));
    chip.formulas.iter().enumerate().filter(move |(index, _)| !points.contains(index))
}

fn describe(outline: &Outline<'_>, formula: &Formula, result: Option<String>) -> Value {
    let inputs = formula.inputs.iter().map(|(name, typical)| markdown!("{} = {}", Markdown::code(name), typical));
    let fields = formula.value.variables().into_iter().filter_map(|variable| match variable {
        Variable::Code(field) | Variable::Physical(field) => Some(outline.field(field)),
        _ => None,
    });
    context! {
        name => &formula.about.name,
        doc => reason(&formula.about.doc, formula.about.source.as_ref()),
        value => expression(&formula.value),
        unit => &formula.unit,
        inputs => Markdown::join(inputs, ", "),
        fields => Markdown::join(fields, ", "),
        result,
    }
}

/// A picture for each unit, of the curves whose points are all known.
fn plots(folder: &mut Folder<'_>, chip: &Chip, results: &[Option<f64>], when: &str) -> Vec<Markdown> {
    let mut by_unit = BTreeMap::<_, Vec<_>>::new();
    for curve in chip.curves() {
        let points = curve.points.iter().map(|&(x, index)| Some((x, results[index]?)));
        if let Some(points) = points.collect::<Option<Vec<_>>>() {
            by_unit.entry(curve.unit).or_default().push((curve.name, points));
        }
    }
    let mut pictures = Vec::new();
    for (unit, curves) in &by_unit {
        for curves in curves.chunks(plot::MOST_CURVES) {
            let name = format!("curves-{}.svg", pictures.len() + 1);
            folder.add(&name, plot::draw(curves, unit, when));
            let description = markdown!("{} {}", Markdown::join(curves.iter().map(|(name, _)| *name), ", "), when);
            pictures.push(markdown!("!{}", Markdown::link(description, &name)));
        }
    }
    pictures
}
