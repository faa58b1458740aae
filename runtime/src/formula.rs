//! The arithmetic of generated formulas, beyond `+`, `-`, `*` and `/`.
//!
//! A number that is not finite is unknown, and so is all that depends on it. A condition is true when it is not 0.

const UNKNOWN: f64 = f64::NAN;

pub const fn known(a: f64) -> Option<f64> {
    if a.is_finite() { Some(a) } else { None }
}

/// Each run is its first and last code, its first value and its step.
pub const fn physical(code: f64, mut runs: &[[f64; 4]]) -> f64 {
    while let [[first, last, value, step], rest @ ..] = runs {
        if *first <= code && code <= *last {
            return *value + (code - *first) * *step;
        }
        runs = rest;
    }
    UNKNOWN
}

pub const fn choose(condition: f64, a: f64, b: f64) -> f64 {
    match known(condition) {
        Some(0.0) => b,
        Some(_) => a,
        None => UNKNOWN,
    }
}

pub const fn not(a: f64) -> f64 {
    choose(a, 0.0, 1.0)
}

/// One known side can settle it.
pub const fn both(a: f64, b: f64) -> f64 {
    if b == 0.0 { 0.0 } else { choose(a, choose(b, 1.0, 0.0), 0.0) }
}

pub const fn either(a: f64, b: f64) -> f64 {
    not(both(not(a), not(b)))
}

pub const fn abs(a: f64) -> f64 {
    a.abs()
}

pub const fn floor(a: f64) -> f64 {
    let whole = a - a % 1.0;
    if whole > a { whole - 1.0 } else { whole }
}

pub const fn remainder(a: f64, b: f64) -> f64 {
    if b.is_finite() { a % b } else { UNKNOWN }
}

/// Unknown unless the exponent is whole.
pub const fn power(mut base: f64, exponent: f64) -> f64 {
    if exponent % 1.0 != 0.0 || !base.is_finite() {
        return UNKNOWN;
    }
    let (mut result, mut left) = (1.0, exponent.abs());
    while left > 0.0 {
        result *= if left % 2.0 == 1.0 { base } else { 1.0 };
        (base, left) = (base * base, floor(left / 2.0));
    }
    if exponent < 0.0 { 1.0 / result } else { result }
}

/// Fractions forgive rounding, so that `0.1 + 0.2` is not above `0.3`.
pub const fn less(a: f64, b: f64) -> f64 {
    let slack = if a % 1.0 == 0.0 && b % 1.0 == 0.0 { 0.0 } else { 1e-12 * a.abs().max(b.abs()) };
    if a.is_finite() && b.is_finite() { (b - a > slack) as u8 as f64 } else { UNKNOWN }
}

pub const fn greater(a: f64, b: f64) -> f64 {
    less(b, a)
}

pub const fn less_or_equal(a: f64, b: f64) -> f64 {
    not(less(b, a))
}

pub const fn greater_or_equal(a: f64, b: f64) -> f64 {
    not(less(a, b))
}

pub const fn not_equal(a: f64, b: f64) -> f64 {
    less(a, b) + less(b, a)
}

pub const fn equal(a: f64, b: f64) -> f64 {
    not(not_equal(a, b))
}

pub const fn min(a: f64, b: f64) -> f64 {
    choose(less(a, b), a, b)
}

pub const fn max(a: f64, b: f64) -> f64 {
    choose(less(a, b), b, a)
}
