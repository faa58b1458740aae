//! Integer types and literals that mean the same whether `int` has 16 bits or 32.

use std::fmt;
use std::ops::RangeInclusive;

use regloom_spec::model::{Code, Meaning, Slice};

/// A type of `<stdint.h>`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Integer {
    pub signed: bool,
    pub bits: u32,
}

impl Integer {
    pub const I32: Self = Self { signed: true, bits: 32 };
    pub const I64: Self = Self { signed: true, bits: 64 };

    /// The narrowest that holds `width` bits.
    pub fn exact(signed: bool, width: u32) -> Self {
        Self { signed, bits: width.next_power_of_two().max(8) }
    }

    /// The type of an argument. It has room to spare, or C would cut a wrong number down to a right one at the call.
    pub fn wide(signed: bool, width: u32) -> Self {
        Self { signed: signed || width < 64, bits: if width < 32 { 32 } else { 64 } }
    }

    pub fn range(self) -> RangeInclusive<Code> {
        let mut meaning = Meaning::default();
        (meaning.width, meaning.signed) = (self.bits, self.signed);
        meaning.capacity()
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}int{}_t", if self.signed { "" } else { "u" }, self.bits)
    }
}

/// A decimal, to which C gives the first signed type that holds it.
pub(super) fn number(value: impl Into<Code>) -> String {
    match value.into() {
        value if value == i64::MIN.into() => format!("(-{} - 1)", i64::MAX),
        value if value > i64::MAX.into() => format!("{value}u"),
        value => value.to_string(),
    }
}

/// An unsigned constant of `bits` bits, whose type is at least that wide.
pub(super) fn hex(value: impl Into<u64>, bits: u32) -> String {
    format!("0x{:0digits$X}{}", value.into(), if bits > 16 { "ul" } else { "u" }, digits = bits as usize / 4)
}

/// `0x01, 0x02`.
pub(super) fn bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("0x{byte:02X}")).collect::<Vec<_>>().join(", ")
}

/// The initializer of a command's struct, for a `#define`.
pub(super) fn initializer(data: &[u8]) -> String {
    const ON_ONE_LINE: usize = 8;
    if data.len() <= ON_ONE_LINE {
        return format!("{{{{{}}}}}", bytes(data));
    }
    format!("{{{{ \\\n    {}}}}}", data.chunks(16).map(bytes).collect::<Vec<_>>().join(", \\\n    "))
}

/// The comparisons that keep `variable` inside `range`. Those that `possible` settles are left out: compilers warn.
pub(super) fn within(variable: &str, range: &RangeInclusive<Code>, possible: &RangeInclusive<Code>) -> Vec<String> {
    let (first, last) = (*range.start(), *range.end());
    if first == last {
        return vec![format!("{variable} == {}", number(first))];
    }
    let low = (first > *possible.start()).then(|| format!("{variable} >= {}", number(first)));
    let high = (last < *possible.end()).then(|| format!("{variable} <= {}", number(last)));
    low.into_iter().chain(high).collect()
}

/// The condition that `variable` is in none of `ranges`; `None` if its type allows nothing else.
pub(super) fn outside(variable: &str, ranges: &[RangeInclusive<Code>], integer: Integer) -> Option<String> {
    let possible = integer.range();
    let (first, last) = (*ranges.first()?.start(), *ranges.last()?.end());
    let low = (first > *possible.start()).then(|| format!("{variable} < {}", number(first)));
    let high = (last < *possible.end()).then(|| format!("{variable} > {}", number(last)));
    let gaps = ranges.windows(2).map(|pair| within(variable, &(pair[0].end() + 1..=pair[1].start() - 1), &possible));
    let gaps = gaps.map(|tests| if tests.len() > 1 { format!("({})", tests.join(" && ")) } else { tests.concat() });
    let tests: Vec<_> = low.into_iter().chain(gaps).chain(high).collect();
    let lines: Vec<_> = tests.chunks(4).map(|line| line.join(" || ")).collect();
    (!lines.is_empty()).then(|| lines.join(" ||\n        "))
}

/// ` + 3` or ` - 3`, or nothing for 0.
pub(super) fn plus(amount: Code) -> String {
    match amount {
        0 => String::new(),
        ..0 if -amount <= i64::MAX.into() => format!(" - {}", -amount),
        _ => format!(" + {}", number(amount)),
    }
}

/// The statements that put the unsigned `code` in some bits of the array `bytes`.
pub(super) fn stores(bytes: &str, slices: &[Slice], code: &str) -> Vec<String> {
    let store = |slice: &Slice| {
        let (byte, kept, own) = (format!("{bytes}[{}]", slice.byte), hex(!slice.mask(), 8), hex(slice.mask(), 8));
        let shifted = |operator: &str, by: u32| if by == 0 { String::new() } else { format!(" {operator} {by}") };
        let bits = format!("{code}{}{}", shifted(">>", slice.lowest_bit), shifted("<<", slice.shift));
        match slice.mask() {
            0xFF => format!("{byte} = (uint8_t)({bits});"),
            _ => format!("{byte} = (uint8_t)(({byte} & {kept}) | ({bits} & {own}));"),
        }
    };
    slices.iter().map(store).collect()
}
