//! A chip's formulas, as functions on `double`s.

use minijinja::{Value, context};
use regloom_lower::formulas::{Function, Local, Parameter, Spelling, functions};
use regloom_spec::model::{About, Chip, FieldRef};

use super::comment::Comment;
use crate::names::c::{self as names, Path};

const SPELLING: Spelling = Spelling { helpers: "regloom_priv_f_", identifier: names::parameter };

pub(super) fn views(chip: &Chip) -> Vec<Value> {
    let view = |function: Function<'_>| {
        let about = &function.formula.about;
        let mut comment = Comment::labelled(&about.name, about);
        function.notes(chip).iter().for_each(|note| comment.bullet(note));
        comment.source(&about.source);
        context! {
            comment => comment.finish(),
            name => name(chip, &function),
            parameters => Vec::from_iter(function.parameters.iter().map(|(name, it)| parameter(chip, name, *it))),
            statements => Vec::from_iter(function.locals.iter().flat_map(|(name, it)| local(chip, name, it))),
            result => function.result,
        }
    };
    functions(chip, SPELLING).into_iter().map(view).collect()
}

/// Each function's name, with what it is named after.
pub(super) fn identifiers(chip: &Chip) -> impl Iterator<Item = (String, &About)> {
    functions(chip, SPELLING).into_iter().map(|function| (name(chip, &function), &function.formula.about))
}

/// No other name of a header ends like this.
fn name(chip: &Chip, function: &Function<'_>) -> String {
    Path::of(chip.name()).function(&format!("{}_compute", function.name.trim_matches('_')))
}

fn parameter(chip: &Chip, name: &str, parameter: Parameter) -> String {
    let about = match parameter {
        Parameter::Command(id) => &chip[id].about,
        Parameter::Value(id) => &chip[id].about,
        _ => return format!("double {name}"),
    };
    format!("const {} *{name}", Path::of(chip.name()).join(&about.name).type_name())
}

fn local(chip: &Chip, name: &str, local: &Local) -> Vec<String> {
    let define = |value: String| format!("const double {name} = {value};");
    match local {
        Local::Code(holder, field) => vec![define(code(chip, holder, *field))],
        Local::Physical(_, runs) if runs.is_empty() => vec![define("regloom_priv_f_unknown()".into())],
        Local::Physical(code, runs) => {
            let rows = Vec::from_iter(runs.iter().map(|run| format!("{{{}}}", run.join(", "))));
            let rows = Vec::from_iter(rows.chunks(4).map(|line| line.join(", "))).join(",\n        ");
            let value = format!("regloom_priv_f_physical({code}, runs_{name}, {})", runs.len());
            vec![format!("static const double runs_{name}[][4] = {{\n        {rows}}};"), define(value)]
        }
        Local::Number(number) => vec![define(number.clone())],
        other => unreachable!("no back end writes {other:?}"),
    }
}

fn code(chip: &Chip, holder: &str, field: FieldRef) -> String {
    let root = Path::of(chip.name());
    let owner = if let FieldRef::Field { command, .. } = field { root.join(&chip[command].about.name) } else { root };
    format!("(double){}({holder})", owner.join(&chip.about_field(field).name).unpack())
}
