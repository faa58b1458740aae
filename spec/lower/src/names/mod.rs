//! What a spec's names become in each language.
//!
//! No conversion here ends a name with `_`. So an escape, which adds one, cannot collide with another of the
//! user's names.

pub mod c;
pub mod rust;

use heck::ToSnakeCase;

/// `snake_case`. It may start with a digit, and is never empty.
pub fn snake(name: &str) -> String {
    if is_plain(name) {
        return name.to_ascii_lowercase();
    }
    // A sign is often all that tells two names apart: `+5V` and `-5V`, or `VGS+` and `VGS-`.
    let mut spelled = name.replace('+', "_plus_");
    // Only a unit's name can have such letters.
    if !spelled.is_ascii() {
        spelled = spelled.replace(['µ', 'μ'], "u").replace(|c: char| !c.is_ascii(), "_");
    }
    if spelled.starts_with('-') {
        spelled.insert_str(0, "minus_");
    } else if spelled.ends_with('-') {
        spelled.push_str("_minus");
    }
    let words = spelled.to_snake_case();
    if words.is_empty() { "unnamed".into() } else { words }
}

/// Whether a name is words in one letter case with one `_` between them, as most are.
fn is_plain(name: &str) -> bool {
    let has = |is_case: fn(&u8) -> bool| name.as_bytes().iter().any(is_case);
    let is_word = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_alphanumeric);
    name.as_bytes().split(|byte| *byte == b'_').all(is_word)
        && !(has(u8::is_ascii_lowercase) && has(u8::is_ascii_uppercase))
}

/// `PascalCase`, likewise. A `_` stays between digits, so that `1.5V` and `15V` differ.
pub fn pascal(name: &str) -> String {
    let mut joined = String::with_capacity(name.len());
    for word in snake(name).split('_') {
        let mut letters = word.chars();
        let Some(first) = letters.next() else { continue };
        if first.is_ascii_digit() && joined.ends_with(|last: char| last.is_ascii_digit()) {
            joined.push('_');
        }
        joined.push(first.to_ascii_uppercase());
        joined.extend(letters);
    }
    joined
}

/// Makes a converted name an identifier: `_` goes before a leading digit, and after a word that is `reserved`.
pub fn escape(name: String, reserved: impl FnOnce(&str) -> bool) -> String {
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("_{name}")
    } else if reserved(&name) {
        name + "_"
    } else {
        name
    }
}

/// The name of a chip's or panel's file or folder: lower-case letters, digits, `_` and `-`.
pub fn file_stem(name: &str) -> String {
    let keep = |(at, c): (usize, char)| c.is_ascii_alphanumeric() || (c == '-' && at > 0);
    name.char_indices().map(|at| if keep(at) { at.1.to_ascii_lowercase() } else { '_' }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_case() {
        for (name, as_snake, as_pascal) in [
            ("VCOM1", "vcom1", "Vcom1"),
            ("PANEL_OPERATION", "panel_operation", "PanelOperation"),
            ("Rgb565", "rgb565", "Rgb565"),
            ("Bits16Packed", "bits16_packed", "Bits16Packed"),
            ("I2C", "i2c", "I2c"),
            ("3D_EN", "3d_en", "3dEn"),
            ("GIP_1_2", "gip_1_2", "Gip1_2"),
            ("1.5 V", "1_5_v", "1_5V"),
            ("VGS+", "vgs_plus", "VgsPlus"),
            ("-5V", "minus_5v", "Minus5v"),
            ("type_", "type", "Type"),
            ("__", "unnamed", "Unnamed"),
        ] {
            assert_eq!((snake(name).as_str(), pascal(name).as_str()), (as_snake, as_pascal));
        }
    }

    #[test]
    fn a_file_stem_cannot_leave_its_folder() {
        assert_eq!(file_stem("../My Chip-2"), "___my_chip-2");
        assert_eq!(file_stem("-rf"), "_rf");
    }
}
