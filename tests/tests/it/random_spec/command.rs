//! Random layouts, meanings and rules.

use fastrand::Rng;
use regloom_spec::yaml_scalar;

use super::words::{Names, text};

/// A field, as later steps need to know it.
pub struct Field {
    pub name: String,
    pub width: u32,
    pub is_array: bool,
    /// Whether it is unsigned, and every code is legal.
    pub is_plain: bool,
}

/// The rows and the fields of one command.
#[derive(Default)]
pub struct Layout {
    pub fields: Vec<Field>,
    /// The items of `layout`.
    pub items: Vec<String>,
    pub rows: u32,
    /// Its `row_bits` and `byte_order`, each after a comma.
    pub shape: String,
    /// The entries of `fields`.
    pub entries: Vec<String>,
}

impl Layout {
    /// `part` is a field of a value that spans commands: its name, lowest bit and width.
    pub fn random(rng: &mut Rng, word: u32, part: Option<(&str, u32, u32)>, shared: &[String]) -> Self {
        let (mut layout, mut names) = (Self::default(), Names::default());
        let mut pieces = Vec::new();
        if let Some((name, lowest, width)) = part {
            pieces.extend((lowest..lowest + width).rev().map(|bit| (name.to_owned(), bit)).map(|bit| vec![bit]));
        }
        let words = if rng.u8(..3) == 0 { rng.u32(1..=32 / word) } else { 1 };
        layout.add_rows(rng, word * words, pieces, &mut names, None);
        if part.is_none() && rng.u8(..5) == 0 {
            let count = rng.u32(2..6);
            layout.add_rows(rng, word * words, Vec::new(), &mut names, Some(count));
        }
        layout.rows *= words;
        layout.shape = format!(", row_bits: {}", word * words);
        layout
            .shape
            .extend((rng.u8(..4) == 0).then(|| format!(", byte_order: {}", rng.choice(["big", "little"]).unwrap())));
        for field in &mut layout.fields {
            let meaning = meaning(rng, field.width, shared);
            field.is_plain = meaning.is_empty();
            layout.entries.push(format!("{}: {{doc: {}{meaning}}}", yaml_scalar(&field.name), text(rng)));
        }
        if rng.u8(..8) == 0 {
            let (name, width) = (names.field(rng), rng.u32(65..200).next_multiple_of(word));
            layout.items.push(yaml_scalar(&format!("{name}[{}:0]", width - 1)));
            layout.rows += width / word;
            layout.fields.push(Field { name, width, is_array: true, is_plain: true });
        }
        layout
    }

    /// Gives some fields a kind of access that suits their command's.
    pub fn add_access(&mut self, rng: &mut Rng, command: &str) {
        let kinds: &[&str] = match command {
            "r" => &["clear_on_read"],
            "w" => &["self_clearing", "write_and_keep"],
            _ => &["r", "w", "clear_on_read", "write_one_to_clear", "self_clearing"],
        };
        for entry in &mut self.entries {
            if rng.u8(..3) == 0 {
                entry.insert_str(entry.len() - 1, &format!(", access: {}", rng.choice(kinds).unwrap()));
            }
        }
    }

    /// Fields that take any code, so that a sequence's parameters can fill them.
    pub fn plain(rng: &mut Rng, word: u32) -> Self {
        let mut layout = Self::default();
        layout.add_rows(rng, word, Vec::new(), &mut Names::default(), None);
        layout
    }

    /// Cuts some fields into pieces, scatters those among fixed and don't-care bits, and draws the rows.
    fn add_rows(
        &mut self,
        rng: &mut Rng,
        word: u32,
        mut pieces: Vec<Vec<(String, u32)>>,
        names: &mut Names,
        repeat: Option<u32>,
    ) {
        for _ in 0..rng.u32(u32::from(pieces.is_empty())..4) {
            let width = match rng.u8(..10) {
                0 => rng.choice([15, 16, 17, 31, 32, 33, 63, 64]).unwrap(),
                1 => rng.u32(1..=64),
                2..5 => 1,
                _ => rng.u32(2..=12),
            };
            let name = names.field(rng);
            let bits: Vec<_> = (0..width).rev().map(|bit| (name.clone(), bit)).collect();
            let length = if rng.bool() { bits.len() } else { rng.usize(bits.len().div_ceil(6)..=bits.len()) };
            pieces.extend(bits.chunks(length).map(<[_]>::to_vec));
            self.fields.push(Field { name, width, is_array: repeat.is_some(), is_plain: true });
        }
        let used: u32 = pieces.iter().map(|piece| piece.len() as u32).sum();
        let filler = (used + rng.u32(..3)).next_multiple_of(word) - used;
        pieces.extend((0..filler).map(|_| vec![(rng.choice(["0", "1", "x"]).unwrap().to_owned(), u32::MAX)]));
        rng.shuffle(&mut pieces);

        let bits = pieces.concat();
        let row = |bits: &[(String, u32)]| {
            let runs =
                bits.chunk_by(|high, low| high.0 == low.0 && high.1 != u32::MAX && high.1 == low.1.wrapping_add(1));
            let token = |run: &[(String, u32)]| match (&run[0], run[run.len() - 1].1) {
                ((filler, u32::MAX), _) => filler.clone(),
                ((name, high), low) if *high == low => format!("{name}[{low}]"),
                ((name, high), low) => format!("{name}[{high}:{low}]"),
            };
            yaml_scalar(&runs.map(token).collect::<Vec<_>>().join(" "))
        };
        let rows: Vec<_> = bits.chunks(word as usize).map(row).collect();
        self.rows += rows.len() as u32 * repeat.unwrap_or(1);
        match repeat {
            Some(count) => self.items.push(format!("{{repeat: {count}, rows: [{}]}}", rows.join(", "))),
            None => self.items.extend(rows),
        }
    }

    /// Fields that an expression can name.
    fn operands(&self) -> Vec<&str> {
        let is_word = |name: &str| name.starts_with(char::is_alphabetic);
        self.fields
            .iter()
            .filter(|field| !field.is_array && field.width <= 17 && is_word(&field.name))
            .map(|field| &*field.name)
            .collect()
    }

    pub fn rule(&self, rng: &mut Rng) -> Option<String> {
        let operands = self.operands();
        let when = if rng.u8(..3) == 0 { format!(", when: \"{}\"", term(rng, &operands, 1)) } else { String::new() };
        (!operands.is_empty())
            .then(|| format!("{{require: \"{}\"{when}, doc: {}}}", term(rng, &operands, 3), text(rng)))
    }
}

/// It multiplies only near the leaves, which keeps it within the 53 bits that a rule may use.
fn term(rng: &mut Rng, fields: &[&str], depth: u32) -> String {
    if depth == 0 || rng.u8(..6) == 0 {
        let number = rng.choice([0, 1, 2, 3, 255, 300, 40_000, 70_000]).unwrap().to_string();
        return rng.choice(fields).filter(|_| rng.u8(..4) > 0).map_or(number, |field| (*field).to_owned());
    }
    let [a, b, c] = [(); 3].map(|()| term(rng, fields, depth - 1));
    match rng.u8(..14) {
        0 => format!("(-{a})"),
        1 => format!("(not {a})"),
        2 => format!("abs({a})"),
        3 => format!("{}({a}, {b})", rng.choice(["min", "max"]).unwrap()),
        4 => format!("if({a}, {b}, {c})"),
        5 => format!("({a} % {})", rng.u8(1..9)),
        6 | 7 if depth == 1 => format!("({a} * {b})"),
        _ => format!("({a} {} {b})", rng.choice(["+", "-", "==", "!=", "<", "<=", ">", ">=", "and", "or"]).unwrap()),
    }
}

/// Keys for a field or a value, each after a comma. Every enum in `shared` has only the codes 0 and 1.
pub fn meaning(rng: &mut Rng, width: u32, shared: &[String]) -> String {
    let is_signed = width > 1 && rng.u8(..5) == 0;
    let codes = if is_signed { -(1i128 << (width - 1))..=(1 << (width - 1)) - 1 } else { 0..=(1 << width) - 1 };
    let mut keys = if is_signed { ", signed: true".to_owned() } else { String::new() };
    match rng.u8(..8) {
        0 => keys += &format!(", enum: {}", enumeration(rng, *codes.end())),
        1 => keys.extend(rng.choice(shared).map(|name| format!(", enum: {}", yaml_scalar(name)))),
        _ => {}
    }
    if rng.u8(..4) == 0 {
        let symbol =
            rng.choice(["mV", "V", "us", "%", "x", "lines", "degC", "type", "raw", "code", "t", "Mask"]).unwrap();
        let ranges = ranges(rng, &codes);
        let divisor = rng.choice(["", "", "", " / 3", " / 65535", " / 2**14", " / 1.0000000000007"]).unwrap();
        let divisor = if width <= 33 { divisor } else { "" };
        let segment = |(first, last): (i128, i128)| {
            let steps = [0, 1, -1, 12, -7, 1000, 1 << 20]
                .into_iter()
                .filter(|step: &i128| step.abs() * (last - first) < 1 << 50);
            let (step, bits) =
                (rng.choice(steps.collect::<Vec<_>>()).unwrap(), rng.choice([4, 12, 30, 31, 40]).unwrap());
            let half = if rng.u8(..8) == 0 { ".5" } else { "" };
            format!(
                "{first}..{last}: \"{}{half} {symbol} step {step} {symbol}{divisor}\"",
                rng.i64(-(1 << bits)..=1 << bits)
            )
        };
        keys += &format!(", unit: {{{}}}", ranges.into_iter().map(segment).collect::<Vec<_>>().join(", "));
    }
    if rng.u8(..5) == 0 {
        let ranges: Vec<_> = ranges(rng, &codes).into_iter().map(|(first, last)| format!("{first}..{last}")).collect();
        keys += &format!(", range: [{}]", ranges.join(", "));
    }
    keys
}

pub fn enumeration(rng: &mut Rng, highest: i128) -> String {
    let mut codes: Vec<_> = (0..rng.u8(1..6)).map(|_| edge_or_any(rng, &(0..=highest))).collect();
    codes.sort_unstable();
    codes.dedup();
    rng.shuffle(&mut codes);
    let (mut names, group) = (Names::default(), rng.usize(1..=2));
    let variant = |codes: &[i128]| {
        format!(
            "{}: {{value: {}, also: {:?}, doc: {}}}",
            yaml_scalar(&names.any(rng)),
            codes[0],
            &codes[1..],
            text(rng)
        )
    };
    format!("{{{}}}", codes.chunks(group).map(variant).collect::<Vec<_>>().join(", "))
}

fn edge_or_any(rng: &mut Rng, codes: &std::ops::RangeInclusive<i128>) -> i128 {
    match rng.u8(..4) {
        0 => *codes.start(),
        1 => *codes.end(),
        _ => rng.i128(codes.clone()),
    }
}

/// One to three ranges that are apart.
fn ranges(rng: &mut Rng, codes: &std::ops::RangeInclusive<i128>) -> Vec<(i128, i128)> {
    let mut ends: Vec<_> = (0..rng.u8(1..7)).map(|_| edge_or_any(rng, codes)).collect();
    ends.sort_unstable();
    ends.dedup();
    ends.chunks(2).map(|pair| (pair[0], pair[pair.len() - 1])).collect()
}
