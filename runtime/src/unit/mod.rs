//! Conversions between codes and physical values, which generated code calls.
//!
//! A unit is a slice of runs. Each function here is inlined, so that the numbers of a unit of one run fold into its
//! code and no table is kept. None divides integers, and only those for floats use any.

mod line;
mod run;

pub use line::Line;
pub use run::{Floats, Fractional};

/// Visits each run, with no loop where there is only one.
macro_rules! each_run {
    ($run:ident in $unit:ident => $body:block) => {
        if let [$run] = $unit $body else { crate::info::each!($run in $unit => $body) }
    };
}

macro_rules! conversions {
    ($run:ty) => {
        use crate::{RangeError, ReservedCode};

        /// The physical value of `code`.
        #[inline(always)]
        pub const fn to_value(unit: &[$run], code: i64) -> Result<i64, ReservedCode> {
            match run_of(unit, code) {
                Some(run) => Ok(run.value_of(code)),
                None => Err(ReservedCode(code)),
            }
        }

        /// The same, where every code has a value.
        #[inline(always)]
        pub const fn value_of(unit: &[$run], code: i64) -> i64 {
            if let Ok(value) = to_value(unit, code) { value } else { 0 }
        }

        /// The value as a float, with `scale` of the unit's integers in one.
        #[inline(always)]
        pub const fn to_float(unit: &[$run], code: i64, scale: f32) -> Result<f32, ReservedCode> {
            match run_of(unit, code) {
                Some(run) => Ok(run.float_of(code, scale)),
                None => Err(ReservedCode(code)),
            }
        }

        /// The same, where every code has a value.
        #[inline(always)]
        pub const fn float_of(unit: &[$run], code: i64, scale: f32) -> f32 {
            if let Ok(value) = to_float(unit, code, scale) { value } else { 0.0 }
        }

        /// The nearest code, if its value is `value`.
        #[inline(always)]
        pub const fn to_code(unit: &[$run], value: i64) -> Result<i64, RangeError> {
            match to_nearest(unit, value) {
                Ok(code) if value_of(unit, code) == value => Ok(code),
                _ => Err(RangeError),
            }
        }

        /// The first of the nearest codes, unless `value` is below or above all the unit's.
        #[inline(always)]
        #[allow(unused_assignments, reason = "a lone run is not compared with another")]
        pub const fn to_nearest(unit: &[$run], value: i64) -> Result<i64, RangeError> {
            let (mut best, mut least, mut has_below, mut has_above) = (0, u64::MAX, false, false);
            each_run!(run in unit => {
                let (start, end) = (run.value_of(run.first), run.value_of(run.last));
                has_below |= start <= value || end <= value;
                has_above |= start >= value || end >= value;
                let code = run.nearest(value);
                let distance = if unit.len() == 1 { 0 } else { run.value_of(code).abs_diff(value) };
                if distance < least {
                    (best, least) = (code, distance);
                }
            });
            if has_below && has_above { Ok(best) } else { Err(RangeError) }
        }

        /// The same for a float, which may pass an end by as much as floats are rounded.
        #[inline(always)]
        #[allow(unused_assignments, reason = "a lone run is not compared with another")]
        pub const fn float_to_nearest(unit: &[$run], value: f32, scale: f32) -> Result<i64, RangeError> {
            let (mut best, mut least, mut has_below, mut has_above) = (0, f32::INFINITY, false, false);
            each_run!(run in unit => {
                let floats = run.floats().scaled(scale);
                let (start, end) = (floats.value_of(run.first), floats.value_of(run.last));
                let (low, high) = if start < end { (start, end) } else { (end, start) };
                has_below |= low - low.abs() * super::SLACK <= value;
                has_above |= high + high.abs() * super::SLACK >= value;
                let code = floats.nearest(value);
                let distance = if unit.len() == 1 { 0.0 } else { (floats.value_of(code) - value).abs() };
                if distance < least {
                    (best, least) = (code, distance);
                }
            });
            if has_below && has_above { Ok(best) } else { Err(RangeError) }
        }

        #[inline(always)]
        const fn run_of(unit: &[$run], code: i64) -> Option<&$run> {
            each_run!(run in unit => {
                if run.first <= code && code <= run.last {
                    return Some(run);
                }
            });
            None
        }
    };
}

/// How far a float may pass an end of a unit, as a part of that end's value.
pub const SLACK: f32 = 4.0 * f32::EPSILON;

/// For units whose values are whole.
pub mod whole {
    conversions!(crate::field::Segment);
}

/// For the others.
pub mod fractional {
    conversions!(super::Fractional);
}
