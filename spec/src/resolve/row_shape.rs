//! How wide a command's rows are drawn, and in which order their bytes go.

use super::Resolver;
use super::layout::{Layout, split_bits};
use crate::limits::MAX_FIELD_BITS;
use crate::model::ByteOrder;
use crate::text::plural;
use crate::yaml::Node;
use crate::{Diagnostic, parse_number};

pub(super) fn byte_order(node: &Node) -> Option<ByteOrder> {
    let name = node.get("byte_order")?.text()?;
    [ByteOrder::Big, ByteOrder::Little].into_iter().find(|order| order.name() == name)
}

impl Resolver<'_> {
    /// The words in `row`, which is the layout's item `item` or one of its rows. A lone token of more than 32 bits is
    /// no slip, so it needs no `row_bits`.
    pub(super) fn row_words(&self, body: &Node, item: usize, row: &Node) -> usize {
        let word = self.chip.word;
        let lone =
            split_bits(row.name().trim()).filter(|(name, high, _)| *high < MAX_FIELD_BITS && !name.contains(' '));
        let lone = lone.and_then(|(_, high, low)| high.checked_sub(low)).map(|span| span + 1).filter(|bits| *bits > 32);
        let given = || {
            let widths = body.items_of("row_bits");
            let bits = parse_number(widths.get(if widths.len() == 1 { 0 } else { item })?.name())?;
            u32::try_from(bits).ok().filter(|bits| (word..=32).contains(bits))
        };
        lone.or_else(given).filter(|bits| bits.is_multiple_of(word)).map_or(1, |bits| (bits / word) as usize)
    }

    /// Whether `row_bits` is sound, or absent.
    pub(super) fn check_row_bits(&self, body: &Node) -> bool {
        let Some(node) = body.get("row_bits") else { return true };
        let (widths, items) = (node.items(), body.items_of("layout").len());
        if widths.len() != 1 && widths.len() != items {
            let message = format!(
                "`row_bits` has {}, but the layout has {}",
                plural(widths.len(), "width"),
                plural(items, "item")
            );
            self.fault(node.span, message, "give one width for all, or one for each");
            return false;
        }
        let allowed = Vec::from_iter((self.chip.word..=32).step_by(self.chip.word as usize));
        widths.iter().filter(|width| self.one_of(Some(width), &allowed).is_none()).count() == 0
    }

    /// Rows go out as they are drawn, which someone who asks for the low byte first may not expect.
    pub(super) fn check_order(&self, body: &Node, layout: &Layout) {
        if layout.order != ByteOrder::Little || self.chip.word > 8 {
            return;
        }
        let is_high_first = |field: &&super::layout::Drawn| {
            let (first, last) = (field.slices.first(), field.slices.last());
            first.zip(last).is_some_and(|(first, last)| first.byte < last.byte && first.lowest_bit > last.lowest_bit)
        };
        if let Some(field) =
            layout.fields.values().find(|field| is_high_first(field) || field.long == Some(ByteOrder::Big))
        {
            let span = body.get("byte_order").map_or(field.span, |node| node.span);
            let warning =
                Diagnostic::warning(span, "`byte_order` does not reorder rows, so this field goes high end first");
            self.report(
                warning.with_help("draw it as one row, with `row_bits`; or give this command `byte_order: big`"),
            );
        }
    }
}
