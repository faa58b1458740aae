//! One run of evenly spaced values: whole, fractional, or as floats.

use super::Line;
use crate::field::Segment;

/// Codes whose evenly spaced values are not all whole. Making one divides, so do that in a constant.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fractional {
    /// Its first code.
    pub first: i64,
    /// Its last code.
    pub last: i64,
    /// Whether the last code has the lowest value.
    pub falls: bool,
    /// Its lowest value, rounded.
    pub lowest: i64,
    /// A rounded value above the lowest, from the number of steps above that.
    pub rise: Line,
    /// The lowest and highest integers that are not outside its exact values.
    pub inside: (i64, i64),
    /// The nearest code's distance from the first, from an integer's distance from that end of `inside`.
    pub steps: Line,
    /// The same, roughly.
    pub floats: Floats,
}

impl Fractional {
    /// The codes from `first` to `last`, whose values start at `value / denominator` and go up by `step / denominator`.
    pub const fn new(first: i64, last: i64, value: i128, step: i128, denominator: i128) -> Self {
        let denominator = if denominator > 0 { denominator } else { 1 };
        let (count, falls, stride) = (last.abs_diff(first), step < 0, step.unsigned_abs());
        let end = value.wrapping_add(step.wrapping_mul(count as i128));
        let (low, high) = if falls { (end, value) } else { (value, end) };
        let raised = low.wrapping_add(denominator / 2);
        let inside = (-(-low).div_euclid(denominator), high.div_euclid(denominator));
        let lead = value.abs_diff(denominator.wrapping_mul(if falls { inside.1 } else { inside.0 }));
        let mut run = Self {
            first,
            last,
            falls,
            lowest: raised.div_euclid(denominator) as i64,
            rise: Line::new(stride, raised.rem_euclid(denominator) as u128, denominator as u128, count),
            inside: (inside.0 as i64, inside.1 as i64),
            steps: Line::new(
                denominator as u128,
                lead.wrapping_add(stride.saturating_sub(1) / 2),
                stride,
                inside.0.abs_diff(inside.1) as u64,
            ),
            floats: Floats { first, last, origin: first, value: 0.0, step: (step as f64 / denominator as f64) as f32 },
        };
        let mut steps = run.nearest(0).abs_diff(first);
        // Counting from the first code takes less flash, and in 16 bits loses nothing that matters but an exact zero.
        if count <= u16::MAX as u64
            && end.unsigned_abs() >= value.unsigned_abs()
            && value.wrapping_add(step.wrapping_mul(steps as i128)) != 0
        {
            steps = 0;
        }
        run.floats.origin = first.wrapping_add_unsigned(steps);
        run.floats.value = (value.wrapping_add(step.wrapping_mul(steps as i128)) as f64 / denominator as f64) as f32;
        run
    }

    #[inline(always)]
    pub(super) const fn value_of(&self, code: i64) -> i64 {
        let steps = if self.falls { self.last.wrapping_sub(code) } else { code.wrapping_sub(self.first) };
        self.lowest.wrapping_add(self.rise.at(steps as u64) as i64)
    }

    #[inline(always)]
    pub(super) const fn nearest(&self, value: i64) -> i64 {
        let (low, high) = self.inside;
        if value < low || value > high {
            let is_flat = self.rise.slope == 0 && self.rise.slope_fraction == 0;
            return if is_flat || (value < low) != self.falls { self.first } else { self.last };
        }
        let distance = if self.falls { high.wrapping_sub(value) } else { value.wrapping_sub(low) };
        self.first.wrapping_add(self.steps.at(distance as u64) as i64)
    }

    #[inline(always)]
    pub(super) const fn floats(&self) -> Floats {
        self.floats
    }

    #[inline(always)]
    pub(super) const fn float_of(&self, code: i64, scale: f32) -> f32 {
        self.floats.scaled(scale).value_of(code)
    }
}

impl Segment {
    #[inline(always)]
    pub(super) const fn nearest(&self, value: i64) -> i64 {
        let code = self.code_reaching(value);
        let before = if code > self.first { code.wrapping_sub(1) } else { code };
        if self.value_of(before).abs_diff(value) <= self.value_of(code).abs_diff(value) { before } else { code }
    }

    #[inline(always)]
    pub(super) const fn floats(&self) -> Floats {
        let origin = if self.value == 0 || (self.value < 0) == (self.step < 0) { self.first } else { self.nearest(0) };
        Floats {
            first: self.first,
            last: self.last,
            origin,
            value: self.value_of(origin) as f32,
            step: self.step as f32,
        }
    }

    #[inline(always)]
    pub(super) const fn float_of(&self, code: i64, scale: f32) -> f32 {
        let value = self.value_of(code);
        let is_small = fits_i32(self.value) && fits_i32(self.value_of(self.last));
        (if is_small { value as i32 as f32 } else { value as f32 }) / scale
    }
}

/// A run in `f32`s. It counts from a code whose value is near zero, so that small values keep their digits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Floats {
    first: i64,
    last: i64,
    /// That code.
    pub origin: i64,
    /// Its value.
    pub value: f32,
    /// What each further code adds.
    pub step: f32,
}

impl Floats {
    /// With `scale` of its units in one.
    #[inline(always)]
    pub const fn scaled(self, scale: f32) -> Self {
        Self { value: self.value / scale, step: self.step / scale, ..self }
    }

    /// A conversion of 32 bits is an instruction, where one of 64 is a function.
    #[inline(always)]
    const fn is_short(&self) -> bool {
        self.last.abs_diff(self.first) <= u32::MAX as u64
    }

    #[inline(always)]
    pub(super) const fn value_of(&self, code: i64) -> f32 {
        let steps = code.abs_diff(self.origin);
        let steps = if self.is_short() { steps as u32 as f32 } else { steps as f32 };
        self.value + self.step * if code < self.origin { -steps } else { steps }
    }

    #[inline(always)]
    pub(super) const fn nearest(&self, value: f32) -> i64 {
        if self.step == 0.0 {
            return self.first;
        }
        let steps = (value - self.value) / self.step;
        let size = steps.abs();
        // From 2^23 up a float is whole, and adding a half could round it up to the next.
        let size = if size < 8_388_608.0 { size + 0.5 } else { size };
        let size = if self.is_short() { size as u32 as u64 } else { size as u64 };
        let code = if steps < 0.0 {
            self.origin.saturating_sub_unsigned(size)
        } else {
            self.origin.saturating_add_unsigned(size)
        };
        if code < self.first {
            self.first
        } else if code > self.last {
            self.last
        } else {
            code
        }
    }
}

#[inline(always)]
const fn fits_i32(number: i64) -> bool {
    number as i32 as i64 == number
}
