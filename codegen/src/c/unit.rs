//! Conversions between codes and physical values. They are code, not tables, which an AVR would copy to RAM.

use std::ops::RangeInclusive;

use minijinja::{Value, context};
use regloom_lower::notes;
use regloom_spec::model::{Code, Meaning, Segment, Unit};

use super::comment::Comment;
use super::literal::{Integer, number, plus, within};
use crate::names::c::Path;

/// Legal codes whose values are evenly spaced.
struct Run {
    codes: RangeInclusive<Code>,
    first_value: Code,
    step: Code,
}

pub(super) fn view(path: &Path, meaning: &Meaning, unit: &Unit) -> Value {
    let runs = Vec::from_iter(meaning.runs().map(Run::of));
    // Half of the type, so that the distance between two values fits it too.
    let is_small = |run: &Run| run.values().start().abs().max(run.values().end().abs()) < 1 << 30;
    let value_type = if runs.iter().all(is_small) { Integer::I32 } else { Integer::I64 };
    let code_type = Integer::wide(meaning.signed, meaning.width);
    let run = |run: &Run| {
        let has_code = within("code", &run.codes, &meaning.capacity()).join(" && ");
        context! { has_value => run.has_value(value_type), code => run.code(code_type), has_code, value => run.value(value_type) }
    };

    let mut comment = Comment::new(&format!("In {}. Nothing is rounded.", unit.name().replace('_', " ")));
    notes::values(meaning).for_each(|note| comment.bullet(&note));
    context! {
        comment => comment.finish(),
        pack => path.pack_unit(unit),
        unpack => path.unpack_unit(unit),
        value_type => value_type.to_string(),
        runs => runs.iter().map(run).collect::<Vec<_>>(),
    }
}

impl Run {
    fn of(Segment { first_code, last_code, first_value, step, .. }: Segment) -> Self {
        let step = if first_code == last_code { 0 } else { step.into() };
        Self { codes: first_code..=last_code, first_value: first_value.into(), step }
    }

    fn values(&self) -> RangeInclusive<Code> {
        let last_value = self.first_value + self.step * (self.codes.end() - self.codes.start());
        self.first_value.min(last_value)..=self.first_value.max(last_value)
    }

    /// Whether a code has exactly `value`. The range comes first, so that the subtraction cannot overflow.
    fn has_value(&self, value_type: Integer) -> String {
        let mut tests = within("value", &self.values(), &value_type.range());
        if self.step.abs() > 1 {
            tests.push(format!("{} % {} == 0", distance("value", self.first_value), self.step.abs()));
        }
        tests.join(" && ")
    }

    /// The lowest code that has `value`.
    fn code(&self, code_type: Integer) -> String {
        let (first, distance) = (*self.codes.start(), distance("value", self.first_value));
        match self.step {
            0 => number(first),
            1 => format!("({code_type}){distance}{}", plus(first)),
            step => format!("({code_type})({distance} / {step}){}", plus(first)),
        }
    }

    /// The value of `code`.
    fn value(&self, value_type: Integer) -> String {
        let steps = format!("({value_type}){}", distance("code", *self.codes.start()));
        match self.step {
            0 => number(self.first_value),
            1 => format!("{steps}{}", plus(self.first_value)),
            step => format!("{steps} * {step}{}", plus(self.first_value)),
        }
    }
}

fn distance(variable: &str, from: Code) -> String {
    match from {
        0 => variable.into(),
        ..0 if -from <= i64::MAX.into() => format!("({variable} + {})", -from),
        _ => format!("({variable} - {})", number(from)),
    }
}
