//! How addresses, bytes, codes and times are put in words.

use std::fmt::Write;
use std::time::Duration;

use regloom_spec::model::{ByteOrder, Chip, Code, Element, Lock, Meaning, Quantity};
pub use regloom_spec::text::plural;

/// `11h`, or `0011h` on a chip with wide addresses.
pub fn address(chip: &Chip, address: u16) -> String {
    if chip.is_data_address(address) { digits(chip, address) } else { digits(chip, address) + "h" }
}

fn digits(chip: &Chip, address: u16) -> String {
    if chip.is_data_address(address) {
        return "data".into();
    }
    format!("{:01$X}", chip.datasheet_address(address), chip.datasheet_address_bits() as usize / 4)
}

/// `SLPOUT (11h)`.
pub fn command(chip: &Chip, element: Element) -> String {
    format!("{} ({})", chip[element.command].element_name(element.index), address(chip, element.address))
}

/// `98 81 01`, or `17B0` on a chip with wide rows whose high byte goes first.
pub fn data(chip: &Chip, data: &[u8]) -> String {
    let mut text = String::with_capacity(data.len() * 3);
    let group = if chip.byte_order == ByteOrder::Big { chip.word_bytes() } else { 1 };
    for (at, byte) in data.iter().enumerate() {
        let space = if at > 0 && at.is_multiple_of(group) { " " } else { "" };
        let _ = write!(text, "{space}{byte:02X}");
    }
    text
}

/// A whole write, as in `FF 98 81 01`.
pub fn write(chip: &Chip, at: u16, bytes: &[u8]) -> String {
    let space = if bytes.is_empty() { "" } else { " " };
    format!("{}{space}{}", digits(chip, at), data(chip, bytes))
}

/// The writes that open a lock, and their page.
pub fn key(chip: &Chip, lock: &Lock) -> String {
    let writes = lock.unlock.iter().map(|(key, data)| format!("`{}`", write(chip, key.address, data)));
    let page = lock.unlock.first().and_then(|(key, _)| key.page).map(|page| format!(" on page {page}"));
    list(writes, "and") + &page.unwrap_or_default()
}

/// `120 ms`.
pub fn time(time: Duration) -> String {
    if time.is_zero() { "0 ms".into() } else { Quantity::from(time).to_string() }
}

/// A computed number in a unit without a prefix, to four digits: `5.152 V`, `62.5 MHz`.
pub fn measured(value: f64, unit: &str) -> String {
    let exponent = if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
    let rounded = format!("{value:.3e}").parse().unwrap_or(value);
    let decimal = format!("{rounded:.0$} {unit}", (3 - exponent).max(0) as usize);
    regloom_spec::parse_quantity(&decimal).map_or_else(|| format!("{value:.3e} {unit}"), |it| it.to_string())
}

/// `3` or `7Bh`: hex where it differs from decimal, to match the bytes beside it.
pub fn code(code: Code) -> String {
    if code < 10 { code.to_string() } else { hex(code, 8) }
}

/// A code as a datasheet's table has it: decimal in a narrow field or when negative, else in the field's hex digits.
pub fn code_of_width(code: Code, width: u32) -> String {
    if width <= 3 || code < 0 { code.to_string() } else { hex(code, width) }
}

fn hex(code: Code, width: u32) -> String {
    format!("{code:00$X}h", width.div_ceil(4).max(2) as usize)
}

/// The enum's name for a code.
pub fn variant<'a>(chip: &'a Chip, meaning: &Meaning, code: Code) -> Option<&'a str> {
    // Without a range, each named code is legal, which spares a reserved one the search of a long enum.
    let id = meaning.enumeration.filter(|_| meaning.has_range || meaning.allows(code))?;
    Some(&chip[id].variant_of(code)?.about.name)
}

/// The physical value of a code.
pub fn quantity(meaning: &Meaning, code: Code) -> Option<Quantity> {
    let unit = meaning.unit.as_ref()?;
    Some(unit.quantity(unit.value_of(code)?))
}

/// What a code stands for: `Bgr`, `-1.488 V`, or both.
pub fn sense(chip: &Chip, meaning: &Meaning, code: Code) -> Option<String> {
    match (variant(chip, meaning, code), quantity(meaning, code)) {
        (Some(name), Some(quantity)) => Some(format!("{name}, {quantity}")),
        (name, quantity) => name.map(String::from).or(quantity.map(|quantity| quantity.to_string())),
    }
}

/// `7Bh (-1.488 V)`.
pub fn explained(chip: &Chip, meaning: &Meaning, value: Code) -> String {
    match sense(chip, meaning, value) {
        Some(sense) => format!("{} ({sense})", code(value)),
        None => code(value),
    }
}

/// `a, b or c`, cut short where there are many.
pub fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    list_with(items, conjunction, |item| item)
}

/// As [`list`], putting only what is shown into words.
pub fn list_with<T>(items: impl IntoIterator<Item = T>, conjunction: &str, show: impl Fn(T) -> String) -> String {
    const SHOWN: usize = 12;
    let mut rest = items.into_iter().fuse();
    let mut items: Vec<_> = rest.by_ref().take(SHOWN + 1).map(show).collect();
    if items.len() > SHOWN {
        let hidden = items.drain(SHOWN - 1..).count() + rest.count();
        items.push(format!("{hidden} more"));
    }
    match items.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
        None => String::new(),
    }
}
