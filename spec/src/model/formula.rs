//! What formulas are given, what they come to, and the curves that they make together.

use indexmap::IndexMap;

use super::{Chip, Formula, Number, Quantity, Variable};
use crate::did_you_mean;

/// A board's values for the inputs of a chip's formulas, such as its supply voltages.
#[derive(Clone, Debug, Default)]
pub struct Supplies(IndexMap<String, Quantity>);

impl Supplies {
    /// Gives an input, named in any letter case, its value. Fails if no formula has it, or the unit is another.
    pub fn set(&mut self, chip: &Chip, name: &str, value: Quantity) -> Result<(), String> {
        let mut inputs = chip.inputs.iter().filter(|(known, _)| known.eq_ignore_ascii_case(name)).peekable();
        let Some((_, typical)) = inputs.peek().copied() else {
            let known = indexmap::IndexSet::<_>::from_iter(chip.inputs.iter().map(|(name, _)| name.as_str()));
            let hint = match did_you_mean(name, known.iter().copied()) {
                Some(near) => format!("; did you mean `{near}`?"),
                None if known.is_empty() => String::new(),
                None => format!("; there is {}", crate::grammar::quoted(known.into_iter())),
            };
            return Err(format!("no formula of {} has an input `{name}`{hint}", chip.name()));
        };
        if !inputs.any(|(_, typical)| typical.symbol() == value.symbol()) {
            return Err(format!("`{value}` has no unit that fits `{name}`, which is typically `{typical}`"));
        }
        self.0.insert(name.to_ascii_lowercase(), value);
        Ok(())
    }

    /// The value that was given for an input, which comes with its typical one.
    pub fn given(&self, (name, typical): &(String, Quantity)) -> Option<&Quantity> {
        self.0.get(&name.to_ascii_lowercase()).filter(|value| value.symbol() == typical.symbol())
    }

    /// That value, or else the typical one.
    pub fn value(&self, input: &(String, Quantity)) -> Number {
        self.given(input).unwrap_or(&input.1).to_f64().into()
    }

    /// Each name, in lower case, with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Quantity)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Takes the values of `other` too, in place of its own of the same name.
    pub fn extend(&mut self, other: &Self) {
        self.0.extend(other.0.clone());
    }
}

impl Formula {
    /// What it comes to, if `lookup` knows its fields and states. An input that is not supplied is typical.
    pub fn result(&self, supplies: &Supplies, lookup: &dyn Fn(Variable) -> Option<Number>) -> Option<f64> {
        let value = self.value.value(&|variable| match variable {
            Variable::Input(index) => Some(supplies.value(&self.inputs[index])),
            _ => lookup(variable),
        });
        value.map(Number::to_f64)
    }

    /// Whether what the chip holds has a part in it.
    pub fn reads_the_chip(&self) -> bool {
        self.value.variables().iter().any(|variable| !matches!(variable, Variable::Input(_)))
    }
}

/// Formulas of one unit whose names differ only in a number at the end, as the taps of a gamma ladder do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Curve<'a> {
    /// What their names start with, without the `_` before the number.
    pub name: &'a str,
    /// Their unit.
    pub unit: &'a str,
    /// Each number, ascending, with its formula as an index into [`Chip::formulas`].
    pub points: Vec<(u16, usize)>,
}

impl Chip {
    /// The curves that its formulas make, in the order of their first points.
    pub fn curves(&self) -> Vec<Curve<'_>> {
        const FEWEST_POINTS: usize = 4;
        let mut families = IndexMap::<_, Vec<_>>::new();
        for (index, formula) in self.formulas.iter().enumerate() {
            let Some((name, number)) = formula.about.name.rsplit_once('_') else { continue };
            if let Some(x) = number.parse::<u16>().ok().filter(|x| x.to_string() == number) {
                families.entry((name, formula.unit.as_str())).or_default().push((x, index));
            }
        }
        families.values_mut().for_each(|points| points.sort_unstable());
        let curves = families.into_iter().map(|((name, unit), points)| Curve { name, unit, points });
        curves.filter(|curve| curve.points.len() >= FEWEST_POINTS).collect()
    }
}
