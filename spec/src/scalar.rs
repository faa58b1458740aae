//! The spellings of numbers, ranges and quantities.

use std::ops::RangeInclusive;

use crate::model::{Code, PREFIXED_UNITS, PREFIXES, Quantity};

/// Reads `17`, `11h`, `0x11` or `0b10001`, with an optional sign.
pub fn parse_number(text: &str) -> Option<Code> {
    let (negative, text) = split_sign(text.trim());
    let prefixed = |prefix: &str| text.get(..2).filter(|start| start.eq_ignore_ascii_case(prefix)).map(|_| &text[2..]);
    let (digits, radix) = (text.strip_suffix(['h', 'H']).map(|digits| (digits, 16)))
        .or(prefixed("0x").map(|digits| (digits, 16)))
        .or(prefixed("0b").map(|digits| (digits, 2)))
        .unwrap_or((text, 10));
    if !digits.starts_with(|c: char| c.is_ascii_hexdigit()) {
        return None;
    }
    let mut digits = digits.chars().filter(|c| *c != '_');
    let append =
        |number: u64, digit: char| number.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into());
    let magnitude = Code::from(digits.try_fold(0, append)?);
    Some(if negative { -magnitude } else { magnitude })
}

/// Reads a number that is not negative into `len` bytes, the high one first. In hexadecimal it may have any length.
pub fn parse_bytes(text: &str, len: usize) -> Option<Vec<u8>> {
    let digits = match parse_number(text) {
        Some(number) => format!("{:X}", u64::try_from(number).ok()?),
        None => text.trim().strip_suffix(['h', 'H']).or(text.trim().strip_prefix("0x"))?.replace('_', ""),
    };
    let (mut bytes, mut nibbles) = (vec![0; len], digits.chars().rev().enumerate().peekable());
    nibbles.peek()?;
    for (at, digit) in nibbles {
        match digit.to_digit(16)? as u8 {
            0 => {}
            digit => bytes[len.checked_sub(1 + at / 2)?] |= digit << (at % 2 * 4),
        }
    }
    Some(bytes)
}

/// Reads `2..14`, or one number as a range of itself.
pub(crate) fn parse_range(text: &str) -> Option<RangeInclusive<Code>> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    Some(parse_number(first)?..=parse_number(last)?).filter(|range| !range.is_empty())
}

/// Reads a decimal with an optional unit: `120 ms`, `-1.488V`, `60`.
pub fn parse_quantity(text: &str) -> Option<Quantity> {
    // Short enough that no later arithmetic on it can overflow.
    parse_decimal(text, 20)
}

/// A quantity of at most `most_digits` digits.
pub(crate) fn parse_decimal(text: &str, most_digits: usize) -> Option<Quantity> {
    let (negative, text) = split_sign(text.trim());
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let digits: i128 = format!("{whole}{fraction}").parse().ok().filter(|_| number.len() <= most_digits)?;
    let (symbol, prefix) = split_prefix(unit.trim())?;
    Some(Quantity { digits: if negative { -digits } else { digits }, exponent: prefix - fraction.len() as i32, symbol })
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split_prefix(unit: &str) -> Option<(String, i32)> {
    let unit = if unit.is_ascii() {
        unit.to_owned()
    } else {
        unit.replace(['\u{b5}', '\u{3bc}'], "u").replace("°C", "degC").replace(['\u{3a9}', '\u{2126}'], "ohm")
    };
    for (symbol, _) in PREFIXED_UNITS {
        let Some(letter) = unit.strip_suffix(symbol) else { continue };
        if let Some(prefix) = PREFIXES.iter().find(|prefix| prefix.0 == letter) {
            return Some((symbol.to_owned(), prefix.2));
        }
    }
    // `mv` and `Mhz` are slips, and `11h` is a code: none is a unit of the user's own.
    let lower = unit.to_ascii_lowercase();
    let is_prefix = |letter: &str| PREFIXES.iter().any(|prefix| prefix.0.eq_ignore_ascii_case(letter));
    let slip = |symbol: &str| lower.strip_suffix(symbol).is_some_and(is_prefix);
    let is_slip = ["v", "hz", "s", "bps", "ohm"].into_iter().any(slip) || unit == "h";
    let is_word = unit.len() <= 32 && unit.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    (unit == "%" || is_word && !is_slip && !unit.starts_with('_')).then_some((unit, 0))
}

/// Reads a width and height such as `720x1280`, each from 1 to 65535.
pub fn parse_size(text: &str) -> Option<(u32, u32)> {
    let (width, height) = text.split_once(['x', 'X', '×', '*'])?;
    let pixels = |text: &str| text.trim().parse::<std::num::NonZeroU16>().ok().map(|count| count.get().into());
    pixels(width).zip(pixels(height))
}
