//! Formulas, and what a panel supplies to them.

use std::cell::RefCell;

use super::Resolver;
use super::expression::Scope;
use crate::model::{Formula, Quantity, Supplies};
use crate::parse_quantity;
use crate::yaml::Node;

type Input = (String, Quantity);

pub(super) fn is_same_input((name, typical): &Input, (other_name, other): &Input) -> bool {
    name == other_name && typical.symbol() == other.symbol() && typical.to_f64() == other.to_f64()
}

/// Adds the inputs that `all` lacks, and says where each is.
pub(super) fn join_inputs(all: &mut Vec<Input>, inputs: &[Input], is_same: fn(&Input, &Input) -> bool) -> Vec<usize> {
    let place = |input: &Input| {
        all.iter().position(|known| is_same(known, input)).unwrap_or_else(|| {
            all.push(input.clone());
            all.len() - 1
        })
    };
    inputs.iter().map(place).collect()
}

impl Resolver<'_> {
    pub(super) fn resolve_formulas(&mut self) {
        let mut listed = std::collections::HashSet::new();
        for (key, body) in self.tree.root.entries_of("formulas") {
            let Some(formula) = self.formula(key, body) else { continue };
            let is_new = |(name, typical): &&Input| listed.insert((name.clone(), typical.to_string()));
            self.chip.inputs.extend(formula.inputs.iter().filter(is_new).cloned());
            self.names.formulas.insert(formula.about.name.clone(), self.chip.formulas.len());
            self.chip.formulas.push(formula);
        }
    }

    fn formula(&mut self, key: &Node, body: &Node) -> Option<Formula> {
        let about = self.about(key, body);
        let mut inputs = Vec::new();
        for (name, typical) in body.entries_of("inputs") {
            self.check_name(name.name(), name.span, "_");
            let typical = typical.text().and_then(|text| self.quantity(text, typical.span));
            inputs.push((name.name().to_owned(), typical.unwrap_or_else(|| std::time::Duration::ZERO.into())));
        }
        let unit = body.string("unit").unwrap_or_default();
        let is_plain = parse_quantity(&format!("1 {unit}")).is_some_and(|one| one.exponent == 0);
        if let Some(node) = body.get("unit").filter(|_| !is_plain) {
            self.fault(
                node.span,
                format!("`{unit}` is not a unit without a prefix"),
                "write it as in `Hz`, `V` or `s`",
            );
        }
        let inputs = RefCell::new(inputs);
        let value = self.expression(body.get("value"), Scope::Formula(&inputs))?;
        Some(Formula { about, inputs: inputs.take(), value, unit })
    }

    pub(super) fn supplies(&self, panel: &Node) -> Supplies {
        let mut supplies = Supplies::default();
        for (name, node) in panel.entries_of("supplies") {
            let value = node.text().and_then(|text| self.quantity(text, node.span));
            if let Some(Err(message)) = value.map(|value| supplies.set(&self.chip, name.name(), value)) {
                self.fault(name.span, message, "the chip's reference lists its formulas with their inputs");
            }
        }
        supplies
    }
}
