//! Fields of more than 64 bits, which are arrays of bytes.

use indexmap::IndexMap;

use super::Resolver;
use super::layout::{Layout, split_bits};
use crate::Span;
use crate::limits::MAX_FIELD_BITS;
use crate::model::{ByteOrder, CellContent, FieldArray, Slice};
use crate::yaml::Node;

/// What the tokens of a layout say of a long field.
pub(super) struct Long {
    span: Span,
    highest: u32,
    /// Whether an error has been given for it, so that its tokens need no more.
    pub is_refused: bool,
    /// For each of its bytes, its place in the command and its place in the number.
    pub bytes: Vec<(usize, u32)>,
}

impl Resolver<'_> {
    /// Finds the long fields before any row is read, so that each gets one error however many rows it has.
    pub(super) fn long_fields(&self, items: &[Node]) -> IndexMap<String, Long> {
        let tokens = || {
            let rows = items.iter().flat_map(|item| {
                let rows = if item.is_map() { item.items_of("rows") } else { std::slice::from_ref(item) };
                rows.iter().map(|row| (row, item.is_map()))
            });
            rows.flat_map(|(row, repeats)| {
                let tokens = row.name().split_whitespace().take(64).filter_map(split_bits);
                tokens.filter(|(_, high, low)| high >= low).map(move |token| (token, row.span, repeats))
            })
        };
        let mut fields = IndexMap::new();
        for ((name, high, _), span, _) in tokens().filter(|((_, high, _), ..)| *high > 63) {
            let long = fields.entry(name.to_owned()).or_insert(Long {
                span,
                highest: 0,
                is_refused: false,
                bytes: Vec::new(),
            });
            long.highest = long.highest.max(high);
        }
        if fields.is_empty() {
            return fields;
        }
        let mut counts = vec![Some(0u64); fields.len()];
        for ((name, high, low), _, repeats) in tokens() {
            if let Some(count) = fields.get_index_of(name).map(|index| &mut counts[index]) {
                *count = count
                    .filter(|_| !repeats && low % 8 == 0 && high % 8 == 7)
                    .map(|count| count + u64::from(high - low) + 1);
            }
        }
        for ((name, long), count) in fields.iter_mut().zip(counts) {
            long.is_refused = long.highest >= MAX_FIELD_BITS || count != Some(u64::from(long.highest) + 1);
            if long.highest >= MAX_FIELD_BITS {
                let message = format!("`{name}` passes the limit of {MAX_FIELD_BITS} bits in a field");
                self.fault(long.span, message, "split it, or use `repeat`");
            } else if long.is_refused {
                self.misdrawn_long_field(name, long);
            }
        }
        fields
    }

    /// Makes each long field an array, once its bytes are found to lie in a row.
    pub(super) fn finish_long_fields(&self, layout: &mut Layout) {
        let mut firsts = vec![0; if layout.long.is_empty() { 0 } else { layout.fields.len() }];
        for (name, long) in &mut layout.long {
            long.bytes.sort_unstable();
            let (Some((index, _, field)), Some(&(first, place))) =
                (layout.fields.get_full_mut(name), long.bytes.first())
            else {
                continue;
            };
            let (count, order) = (long.highest / 8 + 1, if place == 0 { ByteOrder::Little } else { ByteOrder::Big });
            if !(first..).zip(order.arrange((0..count).rev())).eq(long.bytes.iter().copied()) {
                if !layout.misdrawn {
                    self.misdrawn_long_field(name, long);
                }
                layout.damaged = true;
                continue;
            }
            field.slices = vec![Slice { byte: first, shift: 0, width: 8, lowest_bit: 0 }];
            (field.array, field.long) = (Some(FieldArray { count, first: 0, stride: 1 }), Some(order));
            firsts[index] = first as u32;
        }
        for cell in layout.rows.iter_mut().flat_map(|row| &mut row.cells).filter(|_| !firsts.is_empty()) {
            if let CellContent::Field { field, element, .. } = &mut cell.content {
                *element -= firsts[*field];
            }
        }
    }

    fn misdrawn_long_field(&self, name: &str, long: &Long) {
        let message = format!("`{name}` has more than 64 bits, so it must be whole bytes, side by side and in order");
        let help = format!("draw it as a row of its own, `{name}[{}:0]`, outside any `repeat`", long.highest | 7);
        self.fault(long.span, message, help);
    }
}
