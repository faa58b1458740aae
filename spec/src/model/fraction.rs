//! Exact arithmetic on physical values that are not whole.

/// No numerator is as far from 0 as this, which leaves room for the sums and multiples that conversions take.
pub(crate) const NUMERATOR_LIMIT: i128 = 1 << 121;

/// The nearest integer; a half goes up.
pub(super) fn rounded(numerator: i128, denominator: i128) -> i64 {
    (if denominator == 1 { numerator } else { (numerator + denominator / 2).div_euclid(denominator) }) as i64
}

/// A number's place among a unit's numerators, in quarters. It is even where the number is whole or a half, and odd
/// anywhere between those, so it compares with any numerator, and with the middle of any two, as the number does.
#[derive(Clone, Copy)]
pub(super) struct Position(i128);

impl Position {
    pub const PARTS: i128 = 4;

    /// That of `digits * 10^exponent`.
    pub fn of(digits: i128, exponent: i32, denominator: i128) -> Self {
        const FAR: u128 = 4 * NUMERATOR_LIMIT as u128;
        let power = |exponent: i32| 10u128.checked_pow(exponent.max(0) as u32).unwrap_or(u128::MAX >> 1);
        let (factor, divisor) = (digits.unsigned_abs().saturating_mul(power(exponent)), power(-exponent));
        // Long multiplication, with the division done on the way, since the product may not fit.
        let (mut halves, mut rest) = (0u128, 0u128);
        for bit in (0..128).rev() {
            let adds = (2 * denominator) >> bit & 1 == 1;
            (halves, rest) = (halves.saturating_mul(2).saturating_add(2 * rest / divisor), 2 * rest % divisor);
            if adds {
                rest += factor % divisor;
                (halves, rest) =
                    (halves.saturating_add(factor / divisor).saturating_add(rest / divisor), rest % divisor);
            }
        }
        Self(digits.signum() * (2 * halves.min(FAR) + u128::from(rest > 0)) as i128)
    }

    /// How far it lies above a numerator.
    pub fn past(self, numerator: i128) -> i128 {
        self.0 - Self::PARTS * numerator
    }
}

/// A fraction in its lowest terms, whose denominator is positive.
#[derive(Clone, Copy)]
pub(crate) struct Fraction {
    pub numerator: i128,
    pub denominator: i128,
}

impl Fraction {
    pub const ZERO: Self = Self::whole(0);

    pub const fn whole(numerator: i128) -> Self {
        Self { numerator, denominator: 1 }
    }

    /// `None` on overflow, as in the others.
    pub fn times(self, other: Self) -> Option<Self> {
        let (one, two) = (gcd(self.numerator, other.denominator), gcd(other.numerator, self.denominator));
        Some(Self {
            numerator: (self.numerator / one).checked_mul(other.numerator / two).filter(|it| *it > i128::MIN)?,
            denominator: (self.denominator / two).checked_mul(other.denominator / one)?,
        })
    }

    pub fn over(self, other: Self) -> Option<Self> {
        let denominator = other.numerator.checked_abs().filter(|it| *it > 0)?;
        self.times(Self { numerator: other.denominator * other.numerator.signum(), denominator })
    }

    pub fn times_ten_to(self, exponent: i32) -> Option<Self> {
        let power = Self::whole(10i128.checked_pow(exponent.unsigned_abs())?);
        if exponent < 0 { self.over(power) } else { self.times(power) }
    }

    /// The least denominator that serves both it and fractions over `other`.
    pub fn common_denominator(self, other: i128) -> Option<i128> {
        (other / gcd(other, self.denominator)).checked_mul(self.denominator)
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}
