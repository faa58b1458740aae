//! Numbers, bits and kinds of access, as people and spreadsheets write them.

use super::grid::Cell;
use crate::log::{Log, Result, fault};
use crate::map::Access;

/// In lower case, without spaces, and with full-width characters and every dash made plain.
fn plain(text: &str) -> String {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xFEE0) as u8),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '×' => 'x',
        '’' => '\'',
        _ => c,
    };
    let text = text.chars().filter(|c| !c.is_whitespace()).take(200).map(narrow).collect::<String>().to_lowercase();
    text.trim_start_matches('\'').into()
}

/// Whether a cell says that there is nothing to say.
pub fn is_nothing(text: &str) -> bool {
    let text = plain(text);
    text.chars().all(|c| "-?".contains(c))
        || ["n/a", "na", "none", "tbd", "unknown", "undefined", "undef"].contains(&&*text)
}

pub fn is_reserved(name: &str) -> bool {
    let word = plain(name).replace(['(', ')', '_', '.'], "");
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || "[]:".contains(c));
    matches!(stem, "reserved" | "rsvd" | "rsv" | "resv" | "rfu" | "unused" | "notused" | "保留")
        || word == "n/a"
        || word.chars().all(|c| c == '-')
}

/// A value with bits that are not known, as in `0xXX` or `1x`.
pub fn is_unknown(text: &str) -> bool {
    let text = plain(text);
    let digits = text.strip_prefix("0x").filter(|rest| !rest.is_empty()).unwrap_or(&text).trim_end_matches('h');
    is_nothing(&text)
        || digits.contains(['x', 'u']) && digits.chars().all(|c| c.is_ascii_hexdigit() || "xu_".contains(c))
}

/// The digits of a number, and the base that its own mark gives.
fn marked(text: &str) -> (String, Option<u32>) {
    let text = plain(text).replace('_', "");
    let is_binary = |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    let sized = text.split_once('\'').filter(|(size, _)| size.bytes().all(|digit| digit.is_ascii_digit()));
    let (digits, radix) = if let Some(digits) = ["0x", "$", "#", "&h"].iter().find_map(|mark| text.strip_prefix(mark)) {
        (digits.trim_end_matches('h'), Some(16))
    } else if let Some(digits) = text.strip_suffix('h') {
        (digits, Some(16))
    } else if let Some((mark, digits)) = sized.and_then(|(_, rest)| rest.split_at_checked(1)) {
        (digits, [("h", 16), ("d", 10), ("b", 2)].iter().find(|it| it.0 == mark).map(|it| it.1))
    } else if let Some(digits) = text.strip_prefix("0b").filter(|digits| is_binary(digits)) {
        (digits, Some(2))
    } else {
        // A spreadsheet may add decimals to a whole number.
        let whole = text.split_once(['.', ',']).filter(|(_, zeros)| matches!(*zeros, "0" | "00"));
        (whole.map_or(&*text, |(whole, _)| whole), None)
    };
    (digits.into(), radix)
}

/// The digits of `0110` or `0110b`, where there is one for each bit.
fn drawn_bits(digits: &str, width: Option<u32>) -> Option<&str> {
    let digits = digits.strip_suffix('b').unwrap_or(digits);
    Some(digits).filter(|it| Some(it.len() as u32) == width && it.bytes().all(|digit| matches!(digit, b'0' | b'1')))
}

/// The bits that a value in hexadecimal or binary is written with.
pub fn written_bits(text: &str) -> Option<u32> {
    match marked(text) {
        (digits, Some(16)) => Some(digits.len() as u32 * 4),
        (digits, Some(2)) => Some(digits.len() as u32),
        _ => None,
    }
    .filter(|bits| bits.is_multiple_of(8) && *bits > 0)
}

/// What a column says about its numbers that have no mark.
#[derive(Clone, Copy)]
pub enum Base {
    Given(u32),
    /// Some have the letters of hexadecimal.
    Lettered,
    /// Others are marked as hexadecimal or have leading zeros, so these may be either.
    Doubtful,
    Plain,
}

impl Base {
    /// Each cell comes with the bits of its field, if it has one.
    pub fn of<'c>(given: Option<u32>, cells: impl Iterator<Item = (&'c Cell, Option<u32>)>) -> Self {
        let mut base = Self::Plain;
        for ((digits, radix), width) in cells.map(|(cell, width)| (marked(&cell.text), width)) {
            let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
            let may_be_binary = digits.ends_with('b') && drawn_bits(&digits, Some(digits.len() as u32 - 1)).is_some();
            if radix.is_none() && (!is_hex || drawn_bits(&digits, width).is_some() || may_be_binary && width.is_some())
            {
                continue;
            }
            if radix.is_none() && digits.contains(char::is_alphabetic) {
                base = Self::Lettered;
                break;
            }
            if radix == Some(16) || radix.is_none() && digits.len() > 1 && digits.starts_with('0') {
                base = Self::Doubtful;
            }
        }
        given.map_or(base, Self::Given)
    }

    pub fn number(self, cell: &Cell, width: Option<u32>, log: &mut Log) -> Result<i128> {
        let (digits, radix) = marked(&cell.text);
        let (text, place) = (&cell.text, cell.place);
        let read = |digits: &str, radix| match u64::from_str_radix(digits, radix) {
            Ok(value) => Ok(i128::from(value)),
            Err(_) => fault(place, format!("`{text}` is not a number such as 0x1A, 1Ah or 26")),
        };
        if let Some(radix) = radix {
            return read(&digits, radix);
        }
        let fits = |radix| read(&digits, radix).is_ok_and(|value| value >> width.unwrap_or(64).min(64) == 0);
        if let Some(bits) = drawn_bits(&digits, width).filter(|_| !matches!(self, Self::Given(radix) if fits(radix))) {
            return read(bits, 2);
        }
        let radix = match self {
            Self::Given(radix) => radix,
            _ if read(&digits, 16)? < 10 => 10,
            Self::Lettered => {
                log.assume(
                    "hex",
                    place,
                    "numbers without a mark are read as hexadecimal in a column where some have letters",
                );
                16
            }
            _ if digits.ends_with('b') => {
                return fault(place, format!("`{text}` may be binary or hexadecimal; write it with 0b or 0x"));
            }
            _ if !fits(16) && !fits(2) => 10,
            Self::Doubtful => {
                let help = "mark it, or give `--radix hex` or `--radix decimal`";
                return fault(
                    place,
                    format!("`{text}` may be hexadecimal, like others in its column, or decimal; {help}"),
                );
            }
            Self::Plain => {
                log.assume("decimal", place, format!("numbers without a mark, such as {digits}, are read as decimal; if they are not, give `--radix hex`"));
                10
            }
        };
        read(&digits, radix)
    }
}

/// A count or a bit's number, which is always decimal.
pub fn count(cell: &Cell) -> Result<u32> {
    let (digits, radix) = marked(&cell.text);
    let digits = digits.trim_end_matches("bits").trim_end_matches("bit").trim_end_matches('-');
    match u16::from_str_radix(digits, radix.unwrap_or(10)) {
        Ok(count) => Ok(count.into()),
        Err(_) => fault(cell.place, format!("`{}` is not a number of bits", cell.text)),
    }
}

/// The lowest and highest bit of `7:4`, `[7:4]`, `7..4`, `D7-D4` or `3`, and whether it had become a time of day.
pub fn bits(cell: &Cell) -> Result<(u32, u32, bool)> {
    let text = plain(&cell.text).replace("bits", "").replace("bit", "");
    let text = text.trim_matches(['[', ']', '(', ')', '<', '>']);
    let clock = text.strip_suffix("am").or(text.strip_suffix("pm"));
    let mut spelled = clock.unwrap_or(text).trim_end_matches(".00").trim_end_matches(".0").to_owned();
    let is_time = clock.is_some() || spelled.matches(':').count() == 2;
    if spelled.matches(':').count() == 2 && spelled.ends_with(":00") {
        spelled.truncate(spelled.len() - 3);
    }
    let spelled =
        ["...", "..", "…", "downto", "to", "-", "~"].iter().fold(spelled, |text, mark| text.replace(mark, ":"));
    let ends = spelled.split(':').map(|end| end.trim_start_matches(['d', 'b']).parse::<u16>().ok().map(u32::from));
    match ends.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[bit]) => Ok((bit, bit, false)),
        Some(&[hour, low]) if clock.is_some() => {
            let high = hour % 12 + if text.ends_with("pm") { 12 } else { 0 };
            Ok((low.min(high), low.max(high), true))
        }
        Some(&[high, low]) => Ok((low.min(high), low.max(high), is_time)),
        _ => {
            let help = "if a spreadsheet made it a date or a fraction, type it again as [7:4]";
            fault(cell.place, format!("`{}` is not bits such as 7:4 or 3; {help}", cell.text))
        }
    }
}

pub fn access(cell: &Cell, log: &mut Log) -> Result<Option<Access>> {
    // Some datasheets add the reset value, as in `R/W-0h`.
    let text = plain(&cell.text);
    let text = text.rsplit_once('-').filter(|(_, reset)| reset.starts_with(char::is_numeric)).map_or(&*text, |it| it.0);
    let word = text.replace(['/', '-', '_', ',', '&', '+', '.'], "");
    Ok(Some(match word.as_str() {
        _ if is_nothing(text) || is_reserved(text) => return Ok(None),
        "r" | "ro" | "read" | "readonly" | "只读" => Access::Read,
        "w" | "wo" | "write" | "writeonly" | "只写" => Access::Write,
        "rw" | "wr" | "readwrite" | "readandwrite" | "读写" => Access::ReadWrite,
        "rc" | "roc" | "cor" | "rclr" | "readclear" | "clearonread" => Access::ClearOnRead,
        "w1c" | "rw1c" | "rcw1" | "woclr" | "write1toclear" | "writeonetoclear" => Access::WriteOneToClear,
        "sc" | "rwsc" | "wsc" | "selfclearing" | "selfclear" => Access::SelfClearing,
        "w1s" | "rw1s" | "w0c" | "rw0c" | "rcw0" | "w1t" | "rw1t" | "rwc" | "rwo" | "rwl" | "rws" => {
            log.warn(cell.place, format!("`{}` becomes `rw`: its side effect is not carried over", cell.text));
            Access::ReadWrite
        }
        _ => return fault(cell.place, format!("`{}` is not an access such as R, W, RW, RC or W1C", cell.text)),
    }))
}
