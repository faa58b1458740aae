//! Conversions that round. Their constants are the runtime's, so C and Rust find the same codes, and neither divides.

use minijinja::{Value, context};
use regloom_runtime::unit::{Fractional, Line, SLACK};
use regloom_spec::model::{Code, Meaning, Segment, Unit};

use super::literal::{Integer, number, outside, plus, within};
use super::unit::distance;
use crate::facts;
use crate::names::c::Path;

pub(super) fn view(
    path: &Path,
    meaning: &Meaning,
    unit: &Unit,
    code_type: Integer,
    value_type: Integer,
) -> Option<Value> {
    let (lowest, highest) = meaning.values()?.into_inner();
    let scale = 10f32.powi(-unit.exponent);
    let runs = Vec::from_iter(facts::runtime_runs(meaning).map(|run| Run::new(run, code_type, value_type)));
    let view = |run: &Run| {
        let floats = run.constants.floats.scaled(scale);
        let (below, above) = (floats.origin.abs_diff(run.constants.first), floats.origin.abs_diff(run.constants.last));
        let origin = run.segment.first_code + Code::from(below);
        // A conversion of 32 bits is an instruction, where one of 64 is a function.
        let steps = match below.max(above) {
            _ if below == 0 && above <= u32::MAX.into() => format!("(float)(uint32_t){}", distance("code", origin)),
            ..0x8000_0000 => format!("(float)(int32_t){}", distance("code", origin)),
            _ => format!("(float)(int64_t){}", distance("code", origin)),
        };
        context! {
        has_code => within("code", &(run.segment.first_code..=run.segment.last_code), &meaning.capacity()).join(" && "),
        code => run.code(),
        value => run.value(),
        float => if run.is_flat() { format!("{:e}f", floats.value) } else { format!("{steps} * {:e}f + {:e}f", floats.step, floats.value) },
        floats => format!("{:e}f, {:e}f, {}, {below}u, {above}u", floats.value, floats.step, bits(origin)),
        }
    };
    let ends = runs.iter().flat_map(|run| [run.segment.first_code, run.segment.last_code]);
    let ends = Vec::from_iter(ends.filter_map(|code| unit.real_value_of(code)).map(|value| value as f32));
    let (low, high) = (ends.iter().copied().fold(f32::MAX, f32::min), ends.iter().copied().fold(f32::MIN, f32::max));
    Some(context! {
    pack => path.pack_nearest(unit),
    outside => outside("value", &[lowest.into()..=highest.into()], value_type),
    floats => path.float_accessors(unit),
    is_inside => format!("value >= {:e}f && value <= {:e}f", low - low.abs() * SLACK, high + high.abs() * SLACK),

    runs => Vec::from_iter(runs.iter().map(view)),
    })
}

/// A code as a `uint64_t`.
fn bits(code: Code) -> String {
    format!("{}u", code as u64)
}

struct Run {
    segment: Segment,
    constants: Fractional,
    code_type: Integer,
    value_type: Integer,
}

impl Run {
    fn new(segment: Segment, code_type: Integer, value_type: Integer) -> Self {
        let (first, last) = (segment.first_code as i64, segment.last_code as i64);
        let constants =
            Fractional::new(first, last, segment.first_numerator, segment.step_numerator, segment.denominator);
        Self { segment, constants, code_type, value_type }
    }

    fn is_flat(&self) -> bool {
        self.segment.step_numerator == 0 || self.segment.first_code == self.segment.last_code
    }

    /// The rounded value of `code`.
    fn value(&self) -> String {
        let Segment { first_code, last_code, first_value, .. } = self.segment;
        if self.is_flat() {
            return number(first_value);
        }
        let steps =
            if self.constants.falls { format!("({} - code)", number(last_code)) } else { distance("code", first_code) };
        let rise = height(&self.constants.rise, &steps, last_code - first_code);
        format!("({})({rise}){}", self.value_type, plus(self.constants.lowest.into()))
    }

    /// The code nearest to `value`.
    fn code(&self) -> String {
        let (first, last, (low, high)) = (self.segment.first_code, self.segment.last_code, self.constants.inside);
        if self.is_flat() {
            return number(first);
        }
        let (below, above, ahead) = match self.constants.falls {
            true => (last, first, format!("({high} - value)")),
            false => (first, last, distance("value", low.into())),
        };
        let steps = height(&self.constants.steps, &ahead, (high - low).into());
        let inside = format!("({})({steps}){}", self.code_type, plus(first));
        format!("value < {low} ? {} : value > {high} ? {} :\n        {inside}", number(below), number(above))
    }
}

/// [`Line::at`] for an `n` from 0 to `highest`, as a `uint64_t`.
fn height(line: &Line, n: &str, highest: Code) -> String {
    let [slope, start] = [line.slope_fraction, line.start_fraction].map(|it| [(it >> 64) as u64, it as u64]);
    let is_short = highest <= u32::MAX.into() && slope[1] == 0 && start[1] == 0;
    let terms = [
        (line.slope > 0).then(|| format!("(uint64_t){n} * {}u", line.slope)),
        (line.start > 0).then(|| format!("{}u", line.start)),
        (line.slope_fraction > 0).then(|| match is_short {
            true => format!("regloom_priv_carry32((uint32_t){n}, 0x{:X}u, 0x{:X}u)", slope[0], start[0]),
            false => format!(
                "regloom_priv_carry64((uint64_t){n}, 0x{:X}u, 0x{:X}u, 0x{:X}u, 0x{:X}u)",
                slope[0], slope[1], start[0], start[1]
            ),
        }),
    ];
    Vec::from_iter(terms.into_iter().flatten()).join(" + ")
}
