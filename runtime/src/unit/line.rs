//! Division by a constant, as a multiplication.

/// `(slope * n + start) / divisor`, rounded down, for each `n` up to some highest.
///
/// Each of the two quotients is a whole part and a binary fraction, rounded up at the first digit where `n + 1` such
/// errors add up to less than `1 / divisor`. So the result is exact, and most fractions end in zeros that fold away.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The whole part of the slope.
    pub slope: u64,
    /// The rest of it, in units of 2^-128.
    pub slope_fraction: u128,
    /// The whole part of the start.
    pub start: u64,
    /// The rest of it.
    pub start_fraction: u128,
}

impl Line {
    /// It is exact while `divisor * (highest + 1)` is below 2^127.
    pub const fn new(slope: u128, start: u128, divisor: u128, highest: u64) -> Self {
        let digits = 128 - divisor.saturating_mul(highest as u128 + 1).leading_zeros();
        let (slope, slope_fraction) = divide(slope, divisor, digits);
        let (start, start_fraction) = divide(start, divisor, digits);
        Self { slope, slope_fraction, start, start_fraction }
    }

    /// Its height at `n`.
    #[inline(always)]
    pub const fn at(&self, n: u64) -> u64 {
        const LOW: u128 = u64::MAX as u128;
        let low = (n as u128).wrapping_mul(self.slope_fraction & LOW).wrapping_add(self.start_fraction & LOW);
        let high = (n as u128).wrapping_mul(self.slope_fraction >> 64).wrapping_add(self.start_fraction >> 64);
        let carry = (high.wrapping_add(low >> 64) >> 64) as u64;
        n.wrapping_mul(self.slope).wrapping_add(self.start).wrapping_add(carry)
    }
}

/// The whole part of a quotient, and its fraction rounded up to `digits` bits.
const fn divide(dividend: u128, divisor: u128, digits: u32) -> (u64, u128) {
    let (Some(whole), Some(mut rest)) = (dividend.checked_div(divisor), dividend.checked_rem(divisor)) else {
        return (0, 0);
    };
    let (mut fraction, mut digit) = (0u128, 0);
    while digit < digits {
        rest <<= 1;
        fraction <<= 1;
        if rest >= divisor {
            (rest, fraction) = (rest - divisor, fraction | 1);
        }
        digit += 1;
    }
    (whole as u64, fraction.wrapping_add((rest > 0) as u128).unbounded_shl(128 - digits))
}
