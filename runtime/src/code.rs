//! Numbers that are known to fit their field.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use crate::RangeError;
use crate::info::each;

/// A number from `MIN` to `MAX`, outside the gaps that `G` lists.
///
/// A builder takes one of these where its field does not take every value of an integer type.
/// [`code!`](crate::code!) checks a constant as it compiles, and `try_into` checks at run time.
///
/// ```
/// use regloom_runtime::{Code, RangeError, code};
///
/// let porch: Code<2, 14> = code!(8);
/// assert_eq!(porch.get(), 8);
/// assert_eq!(Code::<2, 14>::try_from(15), Err(RangeError));
/// ```
///
/// ```compile_fail,E0080
/// let porch: regloom_runtime::Code<2, 14> = regloom_runtime::code!(15);
/// ```
pub struct Code<const MIN: i64, const MAX: i64, G = ()>(i64, PhantomData<G>);

/// The reserved codes between a field's lowest and highest.
pub trait Gaps {
    /// The first and last code of each gap.
    const GAPS: &'static [(i64, i64)];
}

impl Gaps for () {
    const GAPS: &'static [(i64, i64)] = &[];
}

impl<const MIN: i64, const MAX: i64, G: Gaps> Code<MIN, MAX, G> {
    /// Checks `number`.
    #[inline]
    pub const fn new(number: i64) -> Result<Self, RangeError> {
        each!(&(first, last) in G::GAPS => {
            if first <= number && number <= last {
                return Err(RangeError);
            }
        });
        if MIN <= number && number <= MAX { Ok(Self(number, PhantomData)) } else { Err(RangeError) }
    }
}

impl<const MIN: i64, const MAX: i64, G> Code<MIN, MAX, G> {
    /// The number.
    #[inline(always)]
    pub const fn get(self) -> i64 {
        self.0
    }
}

macro_rules! try_from {
    ($($integer:ty)*) => {$(
        impl<const MIN: i64, const MAX: i64, G: Gaps> TryFrom<$integer> for Code<MIN, MAX, G> {
            type Error = RangeError;

            #[inline]
            fn try_from(number: $integer) -> Result<Self, RangeError> {
                Self::new(i64::try_from(number).map_err(|_| RangeError)?)
            }
        }
    )*};
}

try_from!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl<const MIN: i64, const MAX: i64, G> Clone for Code<MIN, MAX, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<const MIN: i64, const MAX: i64, G> Copy for Code<MIN, MAX, G> {}

impl<const MIN: i64, const MAX: i64, G> PartialEq for Code<MIN, MAX, G> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<const MIN: i64, const MAX: i64, G> Eq for Code<MIN, MAX, G> {}

impl<const MIN: i64, const MAX: i64, G> PartialOrd for Code<MIN, MAX, G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const MIN: i64, const MAX: i64, G> Ord for Code<MIN, MAX, G> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<const MIN: i64, const MAX: i64, G> Hash for Code<MIN, MAX, G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<const MIN: i64, const MAX: i64, G> From<Code<MIN, MAX, G>> for i64 {
    fn from(code: Code<MIN, MAX, G>) -> Self {
        code.0
    }
}

impl<const MIN: i64, const MAX: i64, G> fmt::Display for Code<MIN, MAX, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const MIN: i64, const MAX: i64, G> fmt::Debug for Code<MIN, MAX, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl<const MIN: i64, const MAX: i64, G> defmt::Format for Code<MIN, MAX, G> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.0.format(f);
    }
}

/// A constant as a [`Code`]. One that is out of range does not compile.
#[macro_export]
macro_rules! code {
    ($number:expr) => {
        const {
            let result = $crate::Code::new($number);
            match result {
                ::core::result::Result::Ok(code) => code,
                ::core::result::Result::Err(_) => ::core::panic!("{}", $crate::__private::refusal(&result).as_str()),
            }
        }
    };
}

/// Unwraps a constant `Result` as it compiles, as in `checked!(Vcom::from_millivolts(-1488))`.
#[macro_export]
macro_rules! checked {
    ($result:expr) => {
        const {
            match $result {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => ::core::panic!("{}", error.message()),
            }
        }
    };
}
