//! Layout rows: from tokens to cells, and from cells to each field's slices.

use indexmap::IndexMap;

use super::Resolver;
use super::long_field::Long;
use super::row_shape::byte_order;
use crate::model::{ByteOrder, Cell, CellContent, FieldArray, ResetValue, Row, Slice};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

#[derive(Default)]
pub(super) struct Layout {
    /// One per word.
    pub rows: Vec<Row>,
    /// How many of those each drawn row makes.
    pub row_words: Vec<usize>,
    pub order: ByteOrder,
    pub long: IndexMap<String, Long>,
    /// Whether `row_bits` is wrong, so that no row's width can be judged.
    lacks_widths: bool,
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
    pub long: Option<ByteOrder>,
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
    pub(super) fn layout(&mut self, body: &Node, rows: usize) -> Layout {
        let items = body.items_of("layout");
        let mut layout = Layout {
            rows: Vec::with_capacity(rows),
            order: byte_order(body).unwrap_or(self.chip.byte_order),
            long: self.long_fields(items),
            lacks_widths: !self.check_row_bits(body),
            ..Layout::default()
        };
        for (index, item) in items.iter().enumerate() {
            if item.is_map() {
                self.repeated_rows(&mut layout, body, index, item);
            } else {
                self.row(&mut layout, item, self.row_words(body, index, item), None);
            }
        }
        self.finish_long_fields(&mut layout);
        self.check_order(body, &layout);
        for row in &layout.rows {
            let (mut mask, mut value) = (0, 0);
            for cell in &row.cells {
                if let CellContent::Fixed(bits) = cell.content {
                    mask |= bit_mask(cell.shift, cell.width) as u32;
                    value |= bits << cell.shift;
                }
            }
            layout.fixed_mask.extend(layout.order.bytes_of(mask, self.chip.word_bytes()));
            layout.fixed_value.extend(layout.order.bytes_of(value, self.chip.word_bytes()));
        }
        layout
    }

    fn repeated_rows(&mut self, layout: &mut Layout, body: &Node, index: usize, item: &Node) {
        let count = self.count(item.get("repeat"));
        layout.damaged |= count.is_none();
        let (first_row, first_field) = (layout.rows.len(), layout.fields.len());
        let first_drawn = layout.row_words.len();
        for row in item.items_of("rows") {
            self.row(layout, row, self.row_words(body, index, row), Some(first_row));
        }
        let drawn = layout.row_words[first_drawn..].repeat(count.unwrap_or(1) as usize - 1);
        layout.row_words.extend(drawn);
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

    fn row(&mut self, layout: &mut Layout, node: &Node, words: usize, group: Option<usize>) {
        let word = self.chip.word * words as u32;
        let text = node.name();
        let (mut tokens, mut readable) = (Vec::new(), !node.is_invalid() && !layout.lacks_widths);
        // Twice the widest row is enough to say that one is too wide.
        for piece in text.split_whitespace().take(64) {
            let span = node.span_of(piece.as_ptr() as usize - text.as_ptr() as usize, piece.len());
            let is_refused =
                split_bits(piece).and_then(|(name, ..)| layout.long.get(name)).is_some_and(|long| long.is_refused);
            readable &= !is_refused && self.tokens(piece, span, &mut tokens).is_some();
        }
        let width: u32 = tokens.iter().map(|(token, _)| token.width()).sum();
        if readable && width != word {
            let help = if text.split_whitespace().any(|piece| piece.len() > 1 && piece.chars().all(|c| c == 'X')) {
                "write don't-care bits in lower case: `XX` is a name, and so one bit".into()
            } else if width < word {
                format!("add {} more: fixed bits (`0`), don't-care bits (`x`) or a field's", word - width)
            } else if width <= 32 && width.is_multiple_of(self.chip.word) {
                format!(
                    "remove {}, or move them to the next row; for a register of that width, add `row_bits: {width}`",
                    width - word
                )
            } else {
                format!("remove {}, or move them to the next row", width - word)
            };
            let expected = if words == 1 { format!("a word has {word}") } else { format!("`row_bits` says {word}") };
            self.fault(node.span, format!("this row is {width} bits wide, but {expected}"), help);
        }
        layout.damaged |= !readable;
        let placed = readable && width == word;
        layout.misdrawn |= !placed;
        let first_row = layout.rows.len();
        layout.rows.resize_with(first_row + words, || Row {
            cells: Vec::with_capacity(tokens.len()),
            resets: [ResetValue::Unknown; 3],
        });
        layout.row_words.push(words);
        let mut shift = width;
        for (token, span) in tokens {
            shift -= token.width();
            let field = match token {
                Token::Field { name, .. } if layout.long.contains_key(name) => {
                    layout.fields.get_index_of(name).unwrap_or_else(|| self.draw(layout, name, 0xFF, span, group))
                }
                Token::Field { name, low, .. } => self.draw(layout, name, bit_mask(low, token.width()), span, group),
                _ => 0,
            };
            if placed {
                self.place_token(layout, first_row, &token, field, shift);
            }
        }
    }

    /// Cuts a token of the last drawn row, which starts at `first_row`, into each word's cell and each byte's slice.
    fn place_token(&self, layout: &mut Layout, first_row: usize, token: &Token, field: usize, shift: u32) {
        let (word, top, order) = (self.chip.word, shift + token.width(), layout.order);
        let (start, end) = (first_row * self.chip.word_bytes(), layout.rows.len() * self.chip.word_bytes());
        let byte_of =
            |bit: u32| if order == ByteOrder::Big { end - 1 - bit as usize / 8 } else { start + bit as usize / 8 };
        let mut long = if let Token::Field { name, .. } = token { layout.long.get_mut(*name) } else { None };
        for (low, width) in pieces(shift, top, if long.is_some() { 8 } else { word }) {
            let content = match (token, &mut long) {
                (Token::Fixed(bits), _) => {
                    let own = &bits[(top - low - width) as usize..(top - low) as usize];
                    CellContent::Fixed(u32::from_str_radix(own, 2).unwrap_or(0))
                }
                (Token::DontCare(_), _) => CellContent::DontCare,
                (Token::Field { low: lowest, .. }, Some(long)) => {
                    long.bytes.push((byte_of(low), (lowest + low - shift) / 8));
                    CellContent::Field { field, element: byte_of(low) as u32, lowest_bit: 0 }
                }
                (Token::Field { low: lowest, .. }, None) => {
                    let slice = |(bit, width)| Slice {
                        byte: byte_of(bit),
                        shift: bit % 8,
                        width,
                        lowest_bit: lowest + bit - shift,
                    };
                    layout.fields[field].slices.extend(pieces(low, low + width, 8).map(slice));
                    CellContent::Field { field, element: 0, lowest_bit: lowest + low - shift }
                }
            };
            layout.rows[byte_of(low) / self.chip.word_bytes()].cells.push(Cell { shift: low % word, width, content });
        }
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

        tokens.push((Token::Field { name, high, low }, span));
        Some(())
    }

    /// Adds some bits to a field, and gives its index.
    fn draw(&mut self, layout: &mut Layout, name: &str, bits: u64, span: Span, group: Option<usize>) -> usize {
        let index = layout.fields.get_index_of(name).unwrap_or_else(|| {
            self.check_name(name, span, "_");
            let drawn = Drawn { span, bits: 0, slices: Vec::with_capacity(1), array: None, long: None, group };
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

/// The bits from `low` up to `top`, cut at each multiple of `size`, highest first: each piece's lowest bit and width.
fn pieces(low: u32, top: u32, size: u32) -> impl Iterator<Item = (u32, u32)> {
    (low / size..top.div_ceil(size)).rev().map(move |index| {
        let start = low.max(index * size);
        (start, top.min(index * size + size) - start)
    })
}
