//! Reads the values of flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use regloom::{CallKind, Language};
use regloom_spec::model::{Blanking, Bus, Quantity};
use regloom_spec::{parse_quantity, parse_size};

pub fn language() -> impl TypedValueParser<Value = Language> {
    let names = PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()));
    names.try_map(|name| Language::named(&name).ok_or("there is no such language"))
}

pub fn bus() -> impl TypedValueParser<Value = Bus> {
    PossibleValuesParser::new(Bus::ALL.map(Bus::name)).try_map(|name| Bus::named(&name).ok_or("there is no such bus"))
}

pub fn field(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().into(), value.into())).ok_or("expected FIELD=VALUE")
}

pub fn number<T: TryFrom<i128>>(text: &str) -> Result<T, &'static str> {
    let number = regloom_spec::parse_number(text).ok_or("write it as in 18, 12h or 0x12")?;
    number.try_into().map_err(|_| "it is out of range")
}

/// `68 69 21`, `686921` or `0x68, 0x69, 0x21`.
pub fn bytes(text: &str) -> Result<Box<[u8]>, String> {
    let mut bytes = Vec::new();
    for word in text.split([' ', '\t', '\r', '\n', ',', ':']).filter(|word| !word.is_empty()) {
        let lower = word.to_ascii_lowercase();
        let digits = lower.strip_prefix("0x").or(lower.strip_suffix('h')).unwrap_or(&lower).as_bytes();
        if digits.is_empty() || digits.len() > 1 && digits.len() % 2 == 1 || !digits.iter().all(u8::is_ascii_hexdigit) {
            return Err(format!("`{word}` is not whole bytes in hex"));
        }
        bytes.extend(digits.chunks(2).filter_map(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok()));
    }
    Ok(bytes.into())
}

pub fn argument(text: &str) -> Result<(String, u32), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    let number = regloom_spec::parse_number(value).and_then(|number| number.try_into().ok());
    Ok((name.into(), number.ok_or_else(|| format!("`{value}` is not a 32-bit number such as 123, 7Bh or 0x7B"))?))
}

pub fn byte_order(text: &str) -> Result<regloom_spec::model::ByteOrder, &'static str> {
    use regloom_spec::model::ByteOrder::{Big, Little};
    [Big, Little].into_iter().find(|order| order.name().eq_ignore_ascii_case(text)).ok_or("expected big or little")
}

pub fn register_width(text: &str) -> Result<u32, &'static str> {
    text.parse()
        .ok()
        .filter(|bits| (8..=64).contains(bits) && bits % 8 == 0)
        .ok_or("expected 8, 16 and so on, up to 64")
}

pub fn radix(text: &str) -> Result<u32, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "hex" | "16" => Ok(16),
        "decimal" | "10" => Ok(10),
        _ => Err("expected hex or decimal"),
    }
}

pub fn call(text: &str) -> Result<(String, CallKind), String> {
    let (name, kind) = text.split_once('=').filter(|(name, _)| !name.trim().is_empty()).ok_or("expected NAME=KIND")?;
    Ok((name.trim().into(), kind.trim().parse::<CallKind>().map_err(|error| error.to_string())?))
}

pub fn supply(text: &str) -> Result<(String, Quantity), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, as in vci=2.8V")?;
    Ok((name.trim().into(), parse_quantity(value).ok_or_else(|| format!("`{value}` is not a quantity such as 2.8V"))?))
}

pub fn size(text: &str) -> Result<(u32, u32), &'static str> {
    parse_size(text).ok_or("write it as in 720x1280")
}

pub fn blanking(text: &str) -> Result<Blanking, &'static str> {
    let counts: Result<Vec<u32>, _> =
        text.split([',', '/']).map(|count| count.trim().parse::<u16>().map(u32::from)).collect();
    match counts.as_deref() {
        Ok(&[sync, back_porch, front_porch]) => Ok(Blanking { sync, back_porch, front_porch }),
        _ => Err("give three numbers up to 65535, as in 2,30,20"),
    }
}

pub fn frame_rate(text: &str) -> Result<f64, &'static str> {
    hertz(text).filter(|hz| (0.001..=10_000.0).contains(hz)).ok_or("give 0.001 to 10000")
}

pub fn pixel_clock(text: &str) -> Result<f64, &'static str> {
    hertz(text).filter(|hz| (1e3..=4e9).contains(hz)).ok_or("give 1kHz to 4GHz, as in 67.33MHz")
}

fn hertz(text: &str) -> Option<f64> {
    parse_quantity(text).filter(|rate| ["", "Hz"].contains(&rate.symbol())).map(|rate| rate.to_f64())
}
