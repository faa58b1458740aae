//! Reset values, per row and per kind of reset.

use super::Resolver;
use super::layout::{Layout, bit_mask, bits_text};
use crate::model::{ResetKind, ResetValue, word_from_bytes};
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
        let rows = layout.rows.len();
        let Kind::List(items) = &list.kind else {
            let spans_rows = |field: &super::layout::Drawn| field.bits.count_ones() > self.chip.word;
            let is_number = parse_number(list.name()).is_some_and(|value| value != 0);
            // For a field in two rows, `reset: 5` could mean 0005h or 0505h.
            if is_number && layout.fields.values().any(spans_rows) {
                self.fault(list.span, "one reset value is ambiguous for a field in several rows", "list one per row");
                return Vec::new();
            }
            return (0..rows).map_while(|row| self.reset_value(list, row, layout)).collect();
        };
        if items.len() != rows && !layout.damaged {
            let message =
                format!("the layout has {}, but `reset` has {}", plural(rows, "row"), plural(items.len(), "value"));
            self.fault(list.span, message, "give one value per row; write `unknown` where the datasheet has none");
            return Vec::new();
        }
        let values = items.iter().take(rows).enumerate();
        values.map(|(row, item)| self.reset_value(item, row, layout).unwrap_or(ResetValue::Unknown)).collect()
    }

    fn reset_value(&mut self, node: &Node, row: usize, layout: &Layout) -> Option<ResetValue> {
        let text = node.text()?.to_lowercase();
        let (from_nvm, number) = text.strip_prefix("nvm ").map_or((false, text.as_str()), |rest| (true, rest));
        let value = match (number, parse_number(number)) {
            (_, Some(value)) => value,
            ("unknown" | "null", _) if !from_nvm => return Some(ResetValue::Unknown),
            ("kept", _) if !from_nvm => return Some(ResetValue::Kept),
            ("nvm", _) => return Some(ResetValue::Nvm(None)),
            _ => {
                let help = "write a number such as `7Bh`, or `unknown`, `kept`, `nvm` or `nvm 7Bh`";
                return self.error(node.span, format!("`{}` is not a reset value", node.name()), help);
            }
        };
        let (word, most) = (self.chip.word, bit_mask(0, self.chip.word));
        let Some(value) = u32::try_from(value).ok().filter(|value| u64::from(*value) <= most) else {
            let message = format!("the reset value `{}` does not fit in {word} bits", node.name());
            return self.error(node.span, message, format!("give one value per row, each from 0 to {most:X}h"));
        };
        let bytes = row * self.chip.word_bytes()..(row + 1) * self.chip.word_bytes();
        let (mask, fixed) =
            (word_from_bytes(&layout.fixed_mask[bytes.clone()]), word_from_bytes(&layout.fixed_value[bytes]));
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
        Some(if from_nvm { ResetValue::Nvm(Some(value)) } else { ResetValue::Known(value) })
    }
}
