//! Getters, builders, checked numbers and units.

use regloom_runtime::field::{Segment, get, set, signed, to_code, to_value};
use regloom_runtime::{Code, RangeError, ReservedCode, code};

use crate::demo::*;

#[test]
fn a_run_of_bits_agrees_with_wide_arithmetic() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let (before, code, width) = (rng.u128(..), rng.u64(..), rng.u32(1..=64));
        let shift = rng.u32(0..=128 - width);
        let (byte, bit) = (15 - shift as usize / 8, shift % 8);
        let mask = (1u128 << width) - 1;

        assert_eq!(u128::from(get(before.to_be_bytes(), byte, bit, width)), before >> shift & mask);
        let after = u128::from_be_bytes(set(before.to_be_bytes(), byte, bit, width, code));
        assert_eq!(after, before & !(mask << shift) | (u128::from(code) & mask) << shift);
    }
}

#[test]
fn signed_fields_extend_their_sign() {
    assert_eq!([0b011, 0b100, 0b111].map(|code| signed(code, 3)), [3, -4, -1]);
    assert_eq!(signed(u64::MAX, 64), -1);
    let setup = Setup::ZEROED.with_trim(code!(-3));
    assert_eq!((setup.0, setup.trim(), setup.trim_millicelsius()), ([0x10, 0x05, 0, 0], -3, Ok(-1500)));
}

#[test]
fn a_code_refuses_what_its_field_does() {
    let legal: Vec<_> = (-2..18).filter(|&number| Code::<0, 14, SetupGapGaps>::new(number).is_ok()).collect();
    assert_eq!(legal, [0, 2, 8, 9, 10, 11, 12, 13, 14]);
    assert_eq!(Code::<{ -4 }, 3>::try_from(u64::MAX), Err(RangeError));
    assert_eq!(Setup([0x20, 0, 0, 0]).dbi(), Err(ReservedCode(1)));
}

#[test]
fn units_agree_with_a_search_of_every_code() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..500 {
        let (first, value, step) = (rng.i64(-20..20), rng.i64(-100..100), rng.i64(-3..=3));
        let last = first + rng.i64(0..30);
        let unit = [Segment::new(first, last, value, step)];
        let value_of = |code| value + (code - first) * step;
        for wanted in -200..200 {
            assert_eq!(to_code(&unit, wanted).ok(), (first..=last).find(|&code| value_of(code) == wanted));
        }
        assert_eq!(to_value(&unit, last), Ok(value_of(last)));
        assert_eq!(to_value(&unit, last + 1), Err(ReservedCode(last + 1)));
    }
}

#[cfg(feature = "debug")]
#[test]
fn debug_names_the_fields() {
    assert_eq!(format!("{:?}", Madctl([0x0A])), "Madctl { bgr: Bgr, ss: true }");
    assert_eq!(
        format!("{:?}", Setup([0x33, 0x27, 1, 1])),
        "Setup { dbi: ReservedCode(1), porch: 3, gap: 2, trim: -1, line: 257 }"
    );
    assert_eq!(format!("{:?} {Slpout:?}", Lut([0, 1, 0, 2, 0, 3, 0, 4])), "Lut { blue: [1, 2, 3, 4] } Slpout");
}

/// defmt's test mode keeps the bytes that a logger would get. A name is there as its length and its text.
#[cfg(feature = "defmt")]
#[test]
fn defmt_names_the_fields_and_their_enums() {
    fn logged(value: impl defmt::Format) -> (Vec<String>, Vec<u8>) {
        defmt::export::fmt(&value);
        let bytes = defmt::export::fetch_bytes();
        let name_at = |at: usize| {
            let (len, rest) = bytes[at..].split_first_chunk()?;
            let name = rest.get(..u32::from_le_bytes(*len) as usize)?;
            (name.len() > 1 && name.iter().all(u8::is_ascii_alphabetic)).then(|| String::from_utf8_lossy(name).into())
        };
        ((0..bytes.len()).filter_map(name_at).collect(), bytes)
    }

    assert_eq!(logged(Madctl([0x0A])).0, ["Madctl", "bgr", "Bgr", "ss"]);
    assert_eq!(logged(Madctl([0x02])).0, ["Madctl", "bgr", "Rgb", "ss"]);
    let (names, bytes) = logged(Lut([0, 0xF1, 0, 0xF2, 0, 0xF3, 0, 0xF4]));
    assert_eq!(names, ["Lut", "blue"]);
    assert_eq!(Vec::from_iter(bytes.into_iter().filter(|byte| *byte > 0xF0)), [0xF1, 0xF2, 0xF3, 0xF4]);
}

/// Against a search of every code, and plain division.
#[test]
fn fractional_units_are_exact() {
    use regloom_runtime::unit::{Fractional, fractional};

    let mut rng = fastrand::Rng::with_seed(15);
    for _ in 0..3_000 {
        let denominator = rng.i128(1..=1 << rng.clone().u32(1..80));
        let step = rng.i128(denominator / 2 + 1..=denominator * 9) * rng.i128(-1..=1);
        let (first, value) = (rng.i64(-300..300), rng.i128(-99 * denominator..99 * denominator));
        let last = first + rng.i64(0..=1 << rng.clone().u32(..36));
        let unit = [Fractional::new(first, last, value, step, denominator)];
        let exact = |code: i64| value + step * i128::from(code - first);
        let rounded = |code: i64| (2 * exact(code) + denominator).div_euclid(2 * denominator) as i64;
        for code in [first, last, rng.i64(first..=last)] {
            assert_eq!(fractional::to_value(&unit, code), Ok(rounded(code)));
            let wanted = rounded(code) + rng.i64(-2..=2);
            let near = [first].into_iter().chain((code - 9).max(first)..=last.min(code + 9));
            let nearest = near.min_by_key(|code| exact(*code).abs_diff(i128::from(wanted) * denominator));
            let is_inside = (rounded(first).min(rounded(last))..=rounded(first).max(rounded(last))).contains(&wanted);
            assert_eq!(fractional::to_nearest(&unit, wanted).ok(), nearest.filter(|_| is_inside), "{unit:?} {wanted}");
        }
    }
}
