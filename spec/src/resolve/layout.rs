//! Layout rows: from tokens to cells, and from cells to each field's slices.

use indexmap::IndexMap;

use super::Resolver;
use crate::model::{Cell, CellContent, FieldArray, ResetValue, Row, Slice, word_to_bytes};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

#[derive(Default)]
pub(super) struct Layout {
    pub rows: Vec<Row>,
    pub fields: IndexMap<String, Drawn>,
    pub fixed_mask: Vec<u8>,
    pub fixed_value: Vec<u8>,
    /// Whether a token or row could not be read, so that what seems to be missing may be there.
    pub damaged: bool,
    /// Whether the width of a row is wrong, so that its bits are in no known place.
    pub misdrawn: bool,
    /// Each token of a field: the field's index, its bit numbers and its place.
    tokens: Vec<(usize, u64, Span)>,
}

/// A field as the layout draws it.
pub(super) struct Drawn {
    pub span: Span,
    /// The bit numbers that occur.
    pub bits: u64,
    pub slices: Vec<Slice>,
    pub array: Option<FieldArray>,
    /// The first row of the `repeat` that it is in.
    group: Option<usize>,
}

enum Token<'t> {
    Fixed(&'t str),
    DontCare(u32),
    Field { name: &'t str, high: u32, low: u32 },
}

impl Token<'_> {
    fn width(&self) -> u32 {
        match self {
            Self::Fixed(bits) => bits.len() as u32,
            Self::DontCare(width) => *width,
            Self::Field { high, low, .. } => high - low + 1,
        }
    }
}

/// The mask of `width` bits from `low` up.
pub(super) fn bit_mask(low: u32, width: u32) -> u64 {
    (((1u128 << width) - 1) << low) as u64
}

/// Bits as a datasheet would name them: `bit 8`, `bits 7:4, 0`.
pub(super) fn bits_text(mask: u64) -> String {
    let (mut runs, mut rest) = (Vec::new(), mask);
    while rest != 0 {
        let high = rest.ilog2();
        let width = (rest << (63 - high)).leading_ones();
        runs.push(if width == 1 { high.to_string() } else { format!("{high}:{}", high + 1 - width) });
        rest &= !bit_mask(high + 1 - width, width);
    }
    format!("{} {}", if mask.count_ones() == 1 { "bit" } else { "bits" }, runs.join(", "))
}

/// Splits `NAME[7:4]` or `NAME[8]` into the name and its highest and lowest bit.
pub(super) fn split_bits(word: &str) -> Option<(&str, u32, u32)> {
    let (name, range) = word.strip_suffix(']')?.split_once('[')?;
    let (high, low) = range.split_once(':').unwrap_or((range, range));
    Some((name, high.parse().ok()?, low.parse().ok()?))
}

impl Resolver<'_> {
    pub(super) fn layout(&mut self, items: &[Node], rows: usize) -> Layout {
        let mut layout = Layout { rows: Vec::with_capacity(rows), ..Layout::default() };
        for item in items {
            if item.is_map() {
                self.repeated_rows(&mut layout, item);
            } else {
                self.row(&mut layout, item, None);
            }
        }
        for row in &layout.rows {
            let (mut mask, mut value) = (0, 0);
            for cell in &row.cells {
                if let CellContent::Fixed(bits) = cell.content {
                    mask |= bit_mask(cell.shift, cell.width) as u32;
                    value |= bits << cell.shift;
                }
            }
            layout.fixed_mask.extend(word_to_bytes(mask, self.chip.word_bytes()));
            layout.fixed_value.extend(word_to_bytes(value, self.chip.word_bytes()));
        }
        layout
    }

    fn repeated_rows(&mut self, layout: &mut Layout, item: &Node) {
        let count = self.count(item.get("repeat"));
        layout.damaged |= count.is_none();
        let (first_row, first_field) = (layout.rows.len(), layout.fields.len());
        for row in item.items_of("rows") {
            self.row(layout, row, Some(first_row));
        }
        let (count, group) = (count.unwrap_or(1), layout.rows[first_row..].to_vec());
        let first = self.number(item.get("first"), 0..=u16::MAX).map_or(0, u32::from);
        for field in layout.fields[first_field..].values_mut() {
            field.array = Some(FieldArray { count, first, stride: group.len() * self.chip.word_bytes() });
        }
        let copies = (1..count).flat_map(|index| group.iter().map(move |row| (index, row.clone())));
        for (index, mut row) in copies {
            for cell in &mut row.cells {
                if let CellContent::Field { element, .. } = &mut cell.content {
                    *element = index;
                }
            }
            layout.rows.push(row);
        }
    }

    fn row(&mut self, layout: &mut Layout, node: &Node, group: Option<usize>) {
        let word = self.chip.word;
        let text = node.name();
        let (mut tokens, mut readable) = (Vec::new(), !node.is_invalid());
        // Twice the widest row is enough to say that one is too wide.
        for piece in text.split_whitespace().take(64) {
            let span = node.span_of(piece.as_ptr() as usize - text.as_ptr() as usize, piece.len());
            readable &= self.tokens(piece, span, &mut tokens).is_some();
        }
        let width: u32 = tokens.iter().map(|(token, _)| token.width()).sum();
        if readable && width != word {
            let help = if text.split_whitespace().any(|piece| piece.len() > 1 && piece.chars().all(|c| c == 'X')) {
                "write don't-care bits in lower case: `XX` is a name, and so one bit".into()
            } else if width < word {
                format!("add {} more: fixed bits (`0`), don't-care bits (`x`) or a field's", word - width)
            } else {
                format!("remove {}, or move them to the next row", width - word)
            };
            self.fault(node.span, format!("this row is {width} bits wide, but a word has {word}"), help);
        }
        layout.damaged |= !readable;
        let placed = readable && width == word;
        layout.misdrawn |= !placed;
        let (mut cells, mut shift) = (Vec::with_capacity(tokens.len()), width);
        for (token, span) in tokens {
            let width = token.width();
            shift -= width;
            let content = match token {
                Token::Fixed(bits) => CellContent::Fixed(u32::from_str_radix(bits, 2).unwrap_or(0)),
                Token::DontCare(_) => CellContent::DontCare,
                Token::Field { name, low, .. } => {
                    let field = self.draw(layout, name, bit_mask(low, width), span, group);
                    if placed {
                        let row_end = (layout.rows.len() + 1) * self.chip.word_bytes();
                        layout.fields[field].slices.extend(slices(row_end, shift, width, low));
                    }
                    CellContent::Field { field, element: 0, lowest_bit: low }
                }
            };
            cells.extend(placed.then_some(Cell { shift, width, content }));
        }
        layout.rows.push(Row { cells, resets: [ResetValue::Unknown; 3] });
    }

    fn tokens<'t>(&mut self, piece: &'t str, span: Span, tokens: &mut Vec<(Token<'t>, Span)>) -> Option<()> {
        if piece.chars().all(|c| "01x".contains(c)) {
            let mut rest = piece;
            while let Some(first) = rest.chars().next() {
                let run = rest.find(|c| (c == 'x') != (first == 'x')).unwrap_or(rest.len());
                tokens
                    .push((if first == 'x' { Token::DontCare(run as u32) } else { Token::Fixed(&rest[..run]) }, span));
                rest = &rest[run..];
                if tokens.len() > 64 {
                    break;
                }
            }
            return Some(());
        }
        let (name, high, low) = match split_bits(piece) {
            Some(parts) => parts,
            None if piece.contains(['[', ']']) => {
                let help = "write bits as `NAME[7:0]` or `NAME[8]`, with no spaces inside and one between tokens";
                return self.error(span, format!("`{piece}` is not a field's bits"), help);
            }
            None => (piece, 0, 0),
        };
        if !name.contains(|c: char| c.is_alphabetic()) {
            let help = "a token is fixed bits (`0010`), don't-care bits (`xx`) or a name with a letter in it";
            return self.error(span, format!("`{piece}` is not a token of a row"), help);
        }
        if high < low {
            return self.error(span, "these bits are in rising order", format!("write `{name}[{low}:{high}]`"));
        }
        if high > 63 {
            return self.error(span, "this passes the limit of 64 bits in a field", "split it, or use `repeat`");
        }
        tokens.push((Token::Field { name, high, low }, span));
        Some(())
    }

    /// Adds some bits to a field, and gives its index.
    fn draw(&mut self, layout: &mut Layout, name: &str, bits: u64, span: Span, group: Option<usize>) -> usize {
        let index = layout.fields.get_index_of(name).unwrap_or_else(|| {
            self.check_name(name, span, "_");
            let drawn = Drawn { span, bits: 0, slices: Vec::with_capacity(1), array: None, group };
            layout.fields.insert_full(name.to_owned(), drawn).0
        });
        let field = &mut layout.fields[index];
        let earlier = if field.bits & bits == 0 || self.gave_up() { &[][..] } else { &layout.tokens };
        if let Some((.., first)) = earlier.iter().find(|(of, drawn, _)| *of == index && drawn & bits != 0) {
            let help = match name {
                "X" => "write don't-care bits in lower case",
                _ => "each bit appears once: correct the numbers, or give one of the two another name",
            };
            let fault = Diagnostic::error(span, format!("`{name}` repeats {}", bits_text(field.bits & bits)));
            self.report(fault.with_related(*first, "first drawn here").with_help(help));
        } else if field.group != group {
            self.fault(
                span,
                format!("`{name}` is both inside and outside a `repeat`"),
                "give one of them another name",
            );
        } else {
            layout.tokens.push((index, bits, span));
        }
        field.bits |= bits;
        index
    }
}

/// Cuts a cell at the boundaries of bytes, highest first. `row_end` is the byte after the row.
fn slices(row_end: usize, shift: u32, width: u32, lowest_bit: u32) -> impl Iterator<Item = Slice> {
    (shift / 8..=(shift + width - 1) / 8).rev().map(move |from_end| {
        let (low, high) = (shift.max(from_end * 8), (shift + width).min(from_end * 8 + 8));
        Slice {
            byte: row_end - 1 - from_end as usize,
            shift: low % 8,
            width: high - low,
            lowest_bit: lowest_bit + low - shift,
        }
    })
}
