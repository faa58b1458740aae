//! Reset values, per row and per kind of reset.

use super::Resolver;
use super::layout::{Drawn, Layout, bits_text};
use crate::model::{ResetKind, ResetValue, word_from_bytes};
use crate::scalar::parse_bytes;
use std::ops::Range;

use crate::parse_number;
use crate::text::plural;
use crate::yaml::{Kind, Node};

impl Resolver<'_> {
    pub(super) fn resets(&mut self, node: &Node, layout: &mut Layout) {
        let shared = if node.is_map() { node.get("default") } else { Some(node) };
        let shared = shared.map(|list| self.reset_list(list, layout));
        for kind in ResetKind::ALL {
            let own = node.get(kind.name()).map(|list| self.reset_list(list, layout));
            for (row, value) in layout.rows.iter_mut().zip(own.iter().chain(&shared).next().into_iter().flatten()) {
                row.resets[kind as usize] = *value;
            }
        }
    }

    fn reset_list(&mut self, list: &Node, layout: &Layout) -> Vec<ResetValue> {
        let rows = layout.row_words.len();
        let drawn = layout.row_words.iter().enumerate().scan(0, |end, (index, words)| {
            *end += words;
            Some((index, *end - words..*end))
        });
        let Kind::List(items) = &list.kind else {
            let narrowest = layout.row_words.iter().min().map_or(1, |words| *words as u32) * self.chip.word;
            let spans_rows = |field: &Drawn| {
                field.bits.count_ones() * field.long.and(field.array).map_or(1, |bytes| bytes.count) > narrowest
            };
            let is_number = parse_number(list.name()).is_some_and(|value| value != 0);
            // For a field in two rows, `reset: 5` could mean 0005h or 0505h.
            if is_number && layout.fields.values().any(spans_rows) {
                self.fault(list.span, "one reset value is ambiguous for a field in several rows", "list one per row");
                return Vec::new();
            }
            return drawn.map_while(|(row, words)| self.reset_value(list, row, words, layout)).flatten().collect();
        };
        if items.len() != rows && !layout.damaged {
            let message =
                format!("the layout has {}, but `reset` has {}", plural(rows, "row"), plural(items.len(), "value"));
            self.fault(list.span, message, "give one value per row; write `unknown` where the datasheet has none");
            return Vec::new();
        }
        let values = |(item, (row, words)): (_, (_, Range<usize>))| {
            self.reset_value(item, row, words.clone(), layout).unwrap_or_else(|| vec![ResetValue::Unknown; words.len()])
        };
        items.iter().zip(drawn).flat_map(values).collect()
    }

    /// The value of each of the `words` that the drawn row `row` makes.
    fn reset_value(&self, node: &Node, row: usize, words: Range<usize>, layout: &Layout) -> Option<Vec<ResetValue>> {
        let (text, word_bytes) = (node.text()?.to_lowercase(), self.chip.word_bytes());
        let (from_nvm, number) = text.strip_prefix("nvm ").map_or((false, text.as_str()), |rest| (true, rest));
        let bytes = words.start * word_bytes..words.end * word_bytes;
        let all = |value| Some(vec![value; words.len()]);
        let value = match (number, parse_bytes(number, bytes.len())) {
            (_, Some(value)) => value,
            ("unknown" | "null", _) if !from_nvm => return all(ResetValue::Unknown),
            ("kept", _) if !from_nvm => return all(ResetValue::Kept),
            ("nvm", _) => return all(ResetValue::Nvm(None)),
            // A row that could not be read has no known width.
            _ if layout.damaged && parse_bytes(number, number.len()).is_some() => return None,
            _ if parse_number(number).is_some() || parse_bytes(number, number.len()).is_some() => {
                let message = format!("the reset value `{}` does not fit in {} bits", node.name(), 8 * bytes.len());
                let help = format!("give one value per row, each from 0 to {}h", "FF".repeat(bytes.len()));
                return self.error(node.span, message, help);
            }
            _ => {
                let help = "write a number such as `7Bh`, or `unknown`, `kept`, `nvm` or `nvm 7Bh`";
                return self.error(node.span, format!("`{}` is not a reset value", node.name()), help);
            }
        };
        // Only a row of up to 32 bits can have fixed ones.
        if bytes.len() <= 4 {
            let [mask, fixed] =
                [&layout.fixed_mask, &layout.fixed_value].map(|all| layout.order.word_of(&all[bytes.clone()]));
            let value = word_from_bytes(&value);
            let wrong = (value ^ fixed) & mask;
            if wrong != 0 {
                let message = format!(
                    "the reset value `{}` contradicts fixed {} of row {}",
                    node.name(),
                    bits_text(wrong.into()),
                    row + 1
                );
                let help = format!(
                    "the row would allow {:02X}h; if the datasheet says both, choose one and add an erratum",
                    value ^ wrong
                );
                return self.error(node.span, message, help);
            }
        }
        let words = layout.order.arrange(value.chunks(word_bytes)).map(word_from_bytes);
        Some(
            words.map(|value| if from_nvm { ResetValue::Nvm(Some(value)) } else { ResetValue::Known(value) }).collect(),
        )
    }
}
