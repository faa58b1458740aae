//! Physical values: exact conversions between a field's codes and volts, seconds and the like.

use std::fmt;
use std::ops::RangeInclusive;

use super::Code;
use super::fraction::{Position, rounded};

/// The SI prefixes: letter, word and power of ten.
pub(crate) const PREFIXES: [(&str, &str, i32); 8] = [
    ("p", "pico", -12),
    ("n", "nano", -9),
    ("u", "micro", -6),
    ("m", "milli", -3),
    ("", "", 0),
    ("k", "kilo", 3),
    ("M", "mega", 6),
    ("G", "giga", 9),
];

/// The units that take a prefix: symbol and plural name.
pub(crate) const PREFIXED_UNITS: [(&str, &str); 9] = [
    ("V", "volts"),
    ("A", "amps"),
    ("s", "seconds"),
    ("Hz", "hertz"),
    ("ohm", "ohms"),
    ("bps", "bits_per_second"),
    ("g", "g"),
    ("Pa", "pascals"),
    ("degC", "celsius"),
];

/// The physical values of a field, as multiples of `10^exponent` of `symbol`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unit {
    /// The unit without a prefix: `V`, `s`, `lines`.
    pub symbol: String,
    /// A multiple of 3, from -12 to 0: the coarsest that keeps every value whole, unless it [is fractional](Self::is_fractional).
    pub exponent: i32,
    /// Runs of codes, ascending and apart.
    pub segments: Vec<Segment>,
}

/// Codes whose values rise or fall evenly. Every value, and the distance between any two, fits an `i64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Segment {
    /// Its first code.
    pub first_code: Code,
    /// Its last code.
    pub last_code: Code,
    /// The value of the first code, rounded.
    pub first_value: i64,
    /// What each further code adds, rounded; may be 0.
    pub step: i64,
    /// The exact value of the first code, times the denominator.
    pub first_numerator: i128,
    /// The exact step, times the denominator.
    pub step_numerator: i128,
    /// The same in all the segments of a unit, and 1 unless that is fractional.
    pub denominator: i128,
}

/// The legal code that comes nearest to a quantity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nearest {
    /// The code. Of two that are as near, it is the lower.
    pub code: Code,
    /// Its value, rounded where the unit is fractional.
    pub value: Quantity,
    /// Whether its value, before any rounding, is the quantity.
    pub is_exact: bool,
    /// Whether the quantity lies between the field's lowest and highest values. Generated code refuses any other.
    pub is_in_range: bool,
}

impl Segment {
    pub(crate) fn new(
        codes: RangeInclusive<Code>,
        first_numerator: i128,
        step_numerator: i128,
        denominator: i128,
    ) -> Self {
        let (first_code, last_code) = codes.into_inner();
        let [first_value, step] = [first_numerator, step_numerator].map(|numerator| rounded(numerator, denominator));
        Self { first_code, last_code, first_value, step, first_numerator, step_numerator, denominator }
    }

    /// The value of the last code, rounded.
    pub fn last_value(&self) -> i64 {
        self.value_of(self.last_code)
    }

    /// Its lowest and highest values, rounded.
    pub fn values(&self) -> RangeInclusive<i64> {
        self.first_value.min(self.last_value())..=self.first_value.max(self.last_value())
    }

    /// The part of it that is among `codes`, if there is one.
    pub fn within(&self, codes: &RangeInclusive<Code>) -> Option<Self> {
        let (first, last) = (self.first_code.max(*codes.start()), self.last_code.min(*codes.end()));
        (first <= last)
            .then(|| Self::new(first..=last, self.numerator_of(first), self.step_numerator, self.denominator))
    }

    /// The lowest code whose exact value is nearest, and its rounded value.
    pub(super) fn nearest(&self, value: i64) -> (Code, i64) {
        let (code, _) = self.nearest_to(Position::of(value.into(), 0, self.denominator));
        (code, self.value_of(code))
    }

    /// The lowest code whose exact value is nearest, and a measure of how far off that is.
    pub(super) fn nearest_to(&self, wanted: Position) -> (Code, u128) {
        let ahead = wanted.past(self.first_numerator);
        let steps = ahead.checked_div(Position::PARTS * self.step_numerator).unwrap_or(0);
        let codes = [steps, steps + 1].map(|steps| (self.first_code + steps).clamp(self.first_code, self.last_code));
        let [below, above] = codes.map(|code| (code, wanted.past(self.numerator_of(code)).unsigned_abs()));
        if above.1 < below.1 { above } else { below }
    }

    pub(super) fn numerator_of(&self, code: Code) -> i128 {
        self.first_numerator + self.step_numerator * (code - self.first_code)
    }

    fn value_of(&self, code: Code) -> i64 {
        rounded(self.numerator_of(code), self.denominator)
    }
}

impl Unit {
    /// The snake-case name of one step of the integers: `millivolts`, `lines`, `per_mille`.
    pub fn name(&self) -> String {
        let prefix = PREFIXES.iter().find(|prefix| prefix.2 == self.exponent).map_or("", |prefix| prefix.1);
        match (self.symbol.as_str(), self.exponent) {
            ("x", -3) => "per_mille".into(),
            ("x", -6) => "ppm".into(),
            ("x", _) => format!("{prefix}factor"),
            ("%", _) => format!("{prefix}percent"),
            (symbol, _) => {
                let known = PREFIXED_UNITS.iter().find(|unit| unit.0 == symbol);
                format!("{prefix}{}", known.map_or(symbol, |unit| unit.1).to_lowercase())
            }
        }
    }

    /// Whether its symbol is written with SI prefixes, as volts are and lines are not.
    pub fn takes_prefix(&self) -> bool {
        PREFIXED_UNITS.iter().any(|unit| unit.0 == self.symbol)
    }

    /// Whether its values are not all whole. Its integers are then rounded, halves upwards.
    pub fn is_fractional(&self) -> bool {
        self.denominator() > 1
    }

    pub(super) fn denominator(&self) -> i128 {
        self.segments.first().map_or(1, |segment| segment.denominator)
    }

    /// The value of a code, rounded; `None` for one that the unit does not list.
    pub fn value_of(&self, code: Code) -> Option<i64> {
        Some(self.segment_of(code)?.value_of(code))
    }

    /// The value of a code before it is rounded to an integer, in the unit without a prefix.
    pub fn real_value_of(&self, code: Code) -> Option<f64> {
        let segment = self.segment_of(code)?;
        Some(segment.numerator_of(code) as f64 / (segment.denominator as f64 * 10f64.powi(-self.exponent)))
    }

    fn segment_of(&self, code: Code) -> Option<&Segment> {
        let segment = self.segments.get(self.segments.partition_point(|segment| segment.last_code < code));
        segment.filter(|segment| segment.first_code <= code)
    }

    /// The same unit without a prefix, if it has one or is fractional: what floats are in.
    pub fn of_floats(&self) -> Option<Self> {
        let base = || Self { symbol: self.symbol.clone(), exponent: 0, segments: Vec::new() };
        (self.exponent < 0 || self.is_fractional()).then(base)
    }

    /// The lowest code that has exactly this value, legal or not. [`Meaning::code_of`](super::Meaning::code_of) gives
    /// the one to write.
    pub fn code_of(&self, value: i64) -> Option<Code> {
        self.segments.iter().map(|run| run.nearest(value)).find(|(_, found)| *found == value).map(|(code, _)| code)
    }

    /// The values of one segment in words: `3 V to 6.1875 V in steps of 12.5 mV`.
    pub fn segment_text(&self, segment: &Segment) -> String {
        let (first, last) = (self.quantity(segment.first_value), self.quantity(segment.last_value()));
        if segment.first_value == segment.last_value() {
            return first.to_string();
        }
        let (step, denominator) = (segment.step_numerator.abs(), segment.denominator);
        if step % denominator == 0 {
            return format!("{first} to {last} in steps of {}", self.quantity(segment.step.abs()));
        }
        let real = step as f64 / denominator as f64;
        let decimals = 5 - real.log10().floor() as i32;
        let digits = (real * 10f64.powi(decimals)).round() as i128;
        let step = Quantity { digits, exponent: self.exponent - decimals, symbol: self.symbol.clone() };
        format!("{first} to {last} in steps of about {step}")
    }

    /// One of its integers as a quantity, to print or to compute with.
    pub fn quantity(&self, value: i64) -> Quantity {
        Quantity { digits: value.into(), exponent: self.exponent, symbol: self.symbol.clone() }
    }
}

/// An exact decimal with a unit. It prints as a spec would write it: `-1.488 V`, `62.5 ns`.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub(crate) digits: i128,
    pub(crate) exponent: i32,
    pub(crate) symbol: String,
}

impl Quantity {
    /// The unit without a prefix; empty for a plain number.
    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// The nearest float, in the unit without a prefix.
    pub fn to_f64(&self) -> f64 {
        // Dividing by an exact power of ten rounds once, so equal quantities give equal floats.
        let scale = 10f64.powi(self.exponent.abs());
        if self.exponent < 0 { self.digits as f64 / scale } else { self.digits as f64 * scale }
    }

    /// The quantity in multiples of `10^exponent`, if that is a whole number.
    pub fn in_steps_of(&self, exponent: i32) -> Option<i128> {
        let scale = 10i128.checked_pow(self.exponent.abs_diff(exponent))?;
        if self.exponent >= exponent {
            self.digits.checked_mul(scale)
        } else {
            (self.digits % scale == 0).then(|| self.digits / scale)
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.unsigned_abs().to_string();
        let magnitude = self.exponent + digits.len() as i32 - 1;
        let takes_prefix = self.digits != 0 && PREFIXED_UNITS.iter().any(|unit| unit.0 == self.symbol);
        let fitting = PREFIXES.iter().rev().find(|prefix| takes_prefix && prefix.2 <= magnitude);
        let (prefix, shift) = fitting.map_or(("", 0), |prefix| (prefix.0, prefix.2));
        let exponent = if self.digits == 0 { 0 } else { self.exponent - shift };
        let decimals = (-exponent).max(0) as usize;
        let padded = format!("{digits:0>width$}{}", "0".repeat(exponent.max(0) as usize), width = decimals + 1);
        let (whole, fraction) = padded.split_at(padded.len() - decimals);
        let fraction = fraction.trim_end_matches('0');
        let sign = if self.digits < 0 { "-" } else { "" };
        let point = if fraction.is_empty() { "" } else { "." };
        let space = if self.symbol.is_empty() { "" } else { " " };
        write!(f, "{sign}{whole}{point}{fraction}{space}{prefix}{}", self.symbol)
    }
}

impl From<std::time::Duration> for Quantity {
    fn from(time: std::time::Duration) -> Self {
        Self { digits: time.as_nanos() as i128, exponent: -9, symbol: "s".into() }
    }
}
