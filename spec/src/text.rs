//! Turns a file, however it was saved, into text. Every reader of users' files goes through here.

use std::borrow::Cow;
use std::io::{self, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};

use crate::limits::MAX_FILE_BYTES;

/// A file's text, with `\n` line endings and no byte-order mark.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text.
    pub text: String,
    /// The legacy encoding that was assumed, when the file was not Unicode.
    pub guessed_encoding: Option<&'static str>,
}

/// Reads to the end, and refuses more than [`MAX_FILE_BYTES`].
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES {
        let message = format!("it is larger than the limit of {} MiB on a file's size", MAX_FILE_BYTES >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16 and UTF-32, and guesses at a legacy encoding such as GBK or Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    let mut guessed_encoding = None;
    let text = if let Some(text) = decode_utf32(bytes) {
        text
    } else if let Some(encoding) = utf16(bytes) {
        encoding.decode(bytes).0.into_owned()
    } else if let Ok(text) = std::str::from_utf8(bytes) {
        text.to_owned()
    } else {
        let (text, encoding) = decode_legacy(bytes);
        guessed_encoding = Some(encoding.name());
        text
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Decoded { text, guessed_encoding }
}

/// A file that went through several editors may have some lines in UTF-8, and others not.
fn decode_legacy(bytes: &[u8]) -> (String, &'static Encoding) {
    let unmarked = bytes.strip_prefix("\u{feff}".as_bytes());
    let lines = || unmarked.unwrap_or(bytes).split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let (mut utf8_lines, mut legacy_lines, mut has_long_character) = (0, Vec::new(), false);
    for line in lines().filter(|line| !line.is_ascii()) {
        if str::from_utf8(line).is_ok() {
            utf8_lines += 1;
            // Two legacy bytes are often UTF-8 by chance, but three hardly ever.
            has_long_character |= line.iter().any(|byte| *byte >= 0xE0);
        } else {
            legacy_lines.push(line);
        }
    }
    if unmarked.is_none() && !has_long_character && utf8_lines <= legacy_lines.len() {
        let encoding = guess_legacy(bytes);
        return (encoding.decode(bytes).0.into_owned(), encoding);
    }
    let encoding = guess_legacy(&legacy_lines.concat());
    let decode = |line| str::from_utf8(line).map_or_else(|_| encoding.decode_without_bom_handling(line).0, Cow::from);
    (lines().map(decode).collect(), encoding)
}

/// A line of the user's text with its control characters replaced, so that none reaches a terminal as an escape.
pub fn printable(line: &str) -> Cow<'_, str> {
    if line.contains(char::is_control) { line.replace(char::is_control, "\u{fffd}").into() } else { line.into() }
}

/// A count with its noun, for messages: `1 byte`, `2 bytes`.
pub fn plural(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

fn guess_legacy(bytes: &[u8]) -> &'static Encoding {
    // The detector is slow, and a sample from the first foreign byte on tells as much as the whole.
    const SAMPLE: usize = 64 << 10;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);

    // It knows prose. In code with a word or two, full-width punctuation tells more.
    let punctuation = |encoding: &&'static Encoding| {
        let (text, has_errors) = encoding.decode_without_bom_handling(&bytes[start..end]);
        if has_errors && *encoding != guess {
            0
        } else {
            text.matches(['\u{3000}', '，', '、', '；', '（', '）']).count()
        }
    };
    // Of equals, the last is taken.
    [SHIFT_JIS, BIG5, GBK, guess].into_iter().max_by_key(punctuation).unwrap_or(guess)
}

fn decode_utf32(bytes: &[u8]) -> Option<String> {
    let read = match bytes.get(..4)? {
        [0xFF, 0xFE, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF] => u32::from_be_bytes,
        _ => return None,
    };
    let (units, _) = bytes.as_chunks::<4>();
    Some(units.iter().map(|unit| char::from_u32(read(*unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Without a mark, mostly-ASCII text in UTF-16 still has a zero in every other byte.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return (marked != UTF_8).then_some(marked);
    }
    let (pairs, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let mostly = |zero: usize| pairs.iter().filter(|p| p[zero] == 0 && p[1 - zero] != 0).count() * 2 > pairs.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(zero, _)| mostly(*zero)).map(|(_, encoding)| encoding)
}
