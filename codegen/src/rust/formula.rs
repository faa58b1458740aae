//! A chip's formulas, as `const fn`s.

use regloom_lower::formulas::{Function, Local, Parameter, Spelling, functions};
use regloom_spec::model::{Chip, FieldRef};

use super::bits::Bits;
use super::doc::{Doc, escape};
use super::source::Source;
use crate::Error;
use crate::facts::Joined;
use crate::names::rust as names;

pub(super) fn module_doc() -> Doc {
    Doc::new(
        "What follows from several fields, such as a rail's voltage or the frame rate. Numbers are in units without a \
         prefix. A result is `None` where a code has no physical value, or the arithmetic has no answer.",
    )
}

/// The module's items.
pub(super) fn items(chip: &Chip) -> Result<String, Error> {
    let mut source = Source::default();
    source.item(Doc::NONE, "#[allow(unused_imports)] use super::runtime::{field, formula, mask};");
    for function in functions(chip, Spelling { helpers: "formula::", identifier: names::function }) {
        let about = &function.formula.about;
        let mut doc = Doc::labelled(&format!("`{}`", about.name), &about.doc);
        function.notes(chip).iter().for_each(|note| doc.bullet(&escape(note)));
        doc.source(about.source.as_deref());
        source.item(&doc, definition(chip, &function));
    }
    source.take()
}

fn definition(chip: &Chip, function: &Function<'_>) -> String {
    let parameters = function.parameters.iter().map(|(name, parameter)| match *parameter {
        Parameter::Command(id) => format!("{name}: super::{}", names::type_name(chip, &chip[id].about.name)),
        Parameter::Value(id) => format!("{name}: super::{}", names::type_name(chip, &chip[id].about.name)),
        _ => format!("{name}: f64"),
    });
    let locals = function.locals.iter().map(|(name, local)| match local {
        Local::Code(holder, field) => format!("let {name} = {} as f64;", code(chip, holder, *field)),
        Local::Physical(code, runs) => {
            let runs = Vec::from_iter(runs.iter().map(|run| format!("[{}]", run.join(", "))));
            format!("let {name} = formula::physical({code}, &[{}]);", runs.join(", "))
        }
        Local::Number(number) => format!("let {name} = {number};"),
        other => unreachable!("no back end writes {other:?}"),
    });
    let (parameters, locals) = (Vec::from_iter(parameters).join(", "), String::from_iter(locals));
    let Function { name, result, .. } = function;
    // The numbers and the arithmetic are the spec's.
    format!(
        "#[allow(clippy::all)] pub const fn {name}({parameters}) -> Option<f64> {{ {locals} formula::known({result}) }}"
    )
}

fn code(chip: &Chip, holder: &str, field: FieldRef) -> String {
    let slices = match field {
        FieldRef::Field { command, field } => chip[command].fields[field].slices.clone(),
        FieldRef::Value(value) => Joined::of(chip, &chip[value]).slices,
    };
    Bits::new(slices).code(chip.meaning(field)).to_string().replace("self", holder)
}
