//! Constants that are out of range.

use basic::runtime::{Sequence, checked, code, sequence};

const FITS: basic::Madctl = basic::Madctl::RESET.with_ss(code!(3));
const TOO_WIDE: basic::Madctl = basic::Madctl::RESET.with_ss(code!(4)); // error: out of range: the field takes 0 to 3
const RESERVED: units::Power = units::Power::ZEROED.with_gap(code!(1)); // error: takes 0 to 14, except 1, 3 to 7
const NO_SUCH_LEVEL: values::Vcom = checked!(values::Vcom::from_millivolts(-192)); // error: out of range
const BROKEN_RULE: Sequence<rules::Rules> = sequence![rules::Porch([0x98, 0x00])]; // error: FP + BP <= 16

fn main() {
    let _ = (FITS, TOO_WIDE, RESERVED, NO_SUCH_LEVEL, BROKEN_RULE);
}
