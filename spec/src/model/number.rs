//! The numbers that expressions work with.

use std::cmp::Ordering;

use super::Code;

/// A number that stays exact while it is whole, since a float cannot hold every code of a wide field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Number {
    /// A whole number.
    Whole(Code),
    /// A fraction, or a number too large for the other.
    Real(f64),
}

impl Number {
    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Whole(whole) => whole as f64,
            Self::Real(real) => real,
        }
    }

    /// Without its fraction.
    pub fn to_code(self) -> Code {
        match self {
            Self::Whole(whole) => whole,
            Self::Real(real) => real as Code,
        }
    }

    /// Whether it is true as a condition.
    pub fn is_true(self) -> bool {
        self.to_f64() != 0.0
    }

    /// `exact` where both are whole and it has a result, and else `rough`.
    pub(super) fn combine(
        self,
        other: Self,
        exact: fn(Code, Code) -> Option<Code>,
        rough: fn(f64, f64) -> f64,
    ) -> Self {
        match (self, other) {
            (Self::Whole(left), Self::Whole(right)) if let Some(result) = exact(left, right) => Self::Whole(result),
            _ => rough(self.to_f64(), other.to_f64()).into(),
        }
    }

    /// Whole numbers compare exactly; fractions forgive rounding, so that `0.1 V + 0.2 V <= 0.3 V` holds.
    pub(super) fn compare(self, other: Self) -> Ordering {
        if let (Self::Whole(left), Self::Whole(right)) = (self, other) {
            return left.cmp(&right);
        }
        let (left, right) = (self.to_f64(), other.to_f64());
        if (left - right).abs() <= 1e-12 * left.abs().max(right.abs()) {
            Ordering::Equal
        } else {
            left.total_cmp(&right)
        }
    }
}

impl From<f64> for Number {
    fn from(real: f64) -> Self {
        if real.fract() == 0.0 && real.abs() < Code::MAX as f64 { Self::Whole(real as Code) } else { Self::Real(real) }
    }
}

impl From<bool> for Number {
    fn from(truth: bool) -> Self {
        Self::Whole(truth.into())
    }
}
