//! Conversions between codes and physical values. They are code, not tables, which an AVR would copy to RAM.

use minijinja::{Value, context};
use regloom_lower::notes;
use regloom_spec::model::{Code, Meaning, Segment, Unit};

use super::comment::Comment;
use super::literal::{Integer, number, plus, within};
use super::rounding;
use crate::names::c::Path;

pub(super) fn view(path: &Path, meaning: &Meaning, unit: &Unit) -> Value {
    let runs = Vec::from_iter(meaning.runs());
    // Half of the type, so that the distance between two values fits it too.
    let is_small = |run: &Segment| run.first_value.abs().max(run.last_value().abs()) < 1 << 30;
    let value_type = if runs.iter().all(is_small) { Integer::I32 } else { Integer::I64 };
    let code_type = Integer::wide(meaning.signed, meaning.width);
    let run = |run: &Segment| {
        let has_code = within("code", &(run.first_code..=run.last_code), &meaning.capacity()).join(" && ");
        context! { has_value => has_value(run, value_type), code => code(run, code_type), has_code, value => value(run, value_type) }
    };

    let rounding = if unit.is_fractional() {
        ", rounded. `pack` refuses what no code rounds to."
    } else {
        ". Nothing is rounded."
    };
    let mut comment = Comment::new(&format!("In {}{rounding}", unit.name().replace('_', " ")));
    let rounded = rounding::view(path, meaning, unit, code_type, value_type);
    notes::values(meaning).for_each(|note| comment.bullet(&note));
    context! {
            comment => comment.finish(),
            pack => path.pack_unit(unit),
            unpack => path.unpack_unit(unit),
            value_type => value_type.to_string(),
    is_fractional => unit.is_fractional(),
    rounded,
            runs => runs.iter().map(run).collect::<Vec<_>>(),
        }
}

/// A run of one code has no step.
fn step(run: &Segment) -> i64 {
    if run.first_code == run.last_code { 0 } else { run.step }
}

/// Whether a code has exactly `value`. The range comes first, so that the subtraction cannot overflow.
fn has_value(run: &Segment, value_type: Integer) -> String {
    let [first, last] = [run.first_value, run.last_value()].map(Code::from);
    let mut tests = within("value", &(first.min(last)..=first.max(last)), &value_type.range());
    if step(run).abs() > 1 {
        tests.push(format!("{} % {} == 0", distance("value", first), run.step.abs()));
    }
    tests.join(" && ")
}

/// The lowest code that has `value`.
fn code(run: &Segment, code_type: Integer) -> String {
    let (first, distance) = (run.first_code, distance("value", run.first_value.into()));
    match step(run) {
        0 => number(first),
        1 => format!("({code_type}){distance}{}", plus(first)),
        step => format!("({code_type})({distance} / {step}){}", plus(first)),
    }
}

/// The value of `code`.
fn value(run: &Segment, value_type: Integer) -> String {
    let steps = format!("({value_type}){}", distance("code", run.first_code));
    match step(run) {
        0 => number(run.first_value),
        1 => format!("{steps}{}", plus(run.first_value.into())),
        step => format!("{steps} * {step}{}", plus(run.first_value.into())),
    }
}

pub(super) fn distance(variable: &str, from: Code) -> String {
    match from {
        0 => variable.into(),
        ..0 if -from <= i64::MAX.into() => format!("({variable} + {})", -from),
        _ => format!("({variable} - {})", number(from)),
    }
}
