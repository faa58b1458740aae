//! What a chip's formulas come to: its rails, rates and gamma curves.

use std::collections::HashSet;

use regloom_spec::model::{CommandId, Formula, Variable};
use serde::Serialize;
use serde::ser::SerializeMap;

use crate::listing::{Column, FAINT, Listing, NAME, PLAIN};
use crate::machine::Machine;
use crate::{ChipState, Error, Op, Simulator, text};

impl Simulator {
    /// Gives an input of the chip's formulas the board's own value, as in `supply("vci", "2.8 V")`.
    ///
    /// Do it before the first write. Until then the input is typical, and a rule that rests on it gives only a note.
    pub fn supply(&self, name: &str, value: &str) -> Result<(), Error> {
        let quantity = regloom_spec::parse_quantity(value);
        let quantity =
            quantity.ok_or_else(|| Error::NotInSpec(format!("`{value}` is not a quantity such as `2.8 V`")))?;
        self.with(|machine| machine.state.supplies.set(&machine.chip, name, quantity)).map_err(Error::NotInSpec)
    }

    /// What a formula comes to now, in its unit without a prefix; `None` while what it depends on is unknown.
    pub fn formula(&self, name: &str) -> Result<Option<f64>, Error> {
        self.with(|machine| Ok(machine.state.formula(crate::names::formula(&machine.chip, name)?)))
    }
}

/// The formulas that are known.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figures {
    formulas: Vec<Figure>,
    curves: Vec<Curve>,
}

#[derive(Clone, Debug, Serialize)]
struct Figure {
    name: String,
    value: f64,
    unit: String,
    text: String,
    inputs: Vec<Input>,
}

#[derive(Clone, Debug, Serialize)]
struct Input {
    name: String,
    text: String,
    typical: bool,
}

#[derive(Clone, Debug, Serialize)]
struct Curve {
    name: String,
    unit: String,
    points: Vec<(u16, f64)>,
}

impl Figures {
    /// Those that rest on a command which `is_wanted`.
    pub(crate) fn of(state: &ChipState, is_wanted: impl Fn(CommandId) -> bool) -> Self {
        let chip = state.chip();
        let is_shown = |formula: &Formula| {
            formula.value.variables().into_iter().any(|variable| match variable {
                Variable::Code(field) | Variable::Physical(field) => {
                    chip.parts(field).iter().any(|it| is_wanted(it.command))
                }
                _ => false,
            })
        };
        let (mut figures, mut in_curves) = (Self::default(), HashSet::new());
        for curve in chip.curves() {
            let points = curve.points.iter().map(|&(x, index)| Some((x, state.formula(&chip.formulas[index])?)));
            let Some(points) = points.collect() else { continue };
            in_curves.extend(curve.points.iter().map(|(_, index)| *index));
            if curve.points.iter().any(|(_, index)| is_shown(&chip.formulas[*index])) {
                figures.curves.push(Curve { name: curve.name.into(), unit: curve.unit.into(), points });
            }
        }
        for (_, formula) in chip.formulas.iter().enumerate().filter(|(at, it)| !in_curves.contains(at) && is_shown(it))
        {
            let Some(value) = state.formula(formula) else { continue };
            let inputs = formula
                .inputs
                .iter()
                .enumerate()
                .filter(|(index, _)| state.needs_input(&formula.value, &formula.inputs, *index));
            let inputs = inputs.map(|(_, input)| {
                let given = state.supplies.given(input);
                Input { name: input.0.clone(), text: given.unwrap_or(&input.1).to_string(), typical: given.is_none() }
            });
            let (name, unit) = (formula.about.name.clone(), formula.unit.clone());
            figures.formulas.push(Figure {
                name,
                value,
                text: text::measured(value, &unit),
                unit,
                inputs: inputs.collect(),
            });
        }
        figures
    }

    /// Those that a run's writes have a part in.
    pub(crate) fn of_writes(machine: &Machine) -> Self {
        let mut is_written = vec![false; machine.chip.commands.len()];
        for step in &machine.timeline {
            if let Op::Write { element: Some(element), .. } = step.op {
                is_written[element.command.0] = true;
            }
        }
        Self::of(&machine.state, |command| is_written[command.0])
    }

    /// Adds the keys that have something in them.
    pub(crate) fn serialize_into<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        if !self.formulas.is_empty() {
            map.serialize_entry("formulas", &self.formulas)?;
        }
        if self.curves.is_empty() { Ok(()) } else { map.serialize_entry("curves", &self.curves) }
    }

    /// A table and plots, each after a blank line; nothing if no formula is known.
    pub(crate) fn render(&self, colour: bool) -> String {
        let columns = [Column::text("formula", usize::MAX), Column::text("value", 72), Column::text("with", 60)];
        let mut listing = Listing::new(&columns);
        for figure in &self.formulas {
            listing.cell(&figure.name, NAME);
            listing.cell(&figure.text, PLAIN);
            let input = |it: &Input| format!("{}={}{}", it.name, it.text, if it.typical { " (typical)" } else { "" });
            listing.words(figure.inputs.iter().map(input), "  ", FAINT);
        }
        let table = (!self.formulas.is_empty()).then(|| listing.render(colour));
        let plots = self.curves.chunk_by(|a, b| a.unit == b.unit).flat_map(|curves| curves.chunks(MARKS.len()));
        table.into_iter().chain(plots.map(plot)).map(|part| format!("\n{part}")).collect()
    }
}

const MARKS: [char; 2] = ['+', 'o'];
const BOTH: char = '*';

/// Curves of one unit in characters, with straight lines between their points.
fn plot(curves: &[Curve]) -> String {
    const COLUMNS: usize = 64;
    const ROWS: usize = 13;
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let last = points().map(|(x, _)| *x).max().unwrap_or(0);
    let (low, high) = points().fold((f64::MAX, f64::MIN), |(low, high), (_, y)| (low.min(*y), high.max(*y)));
    let mut cells = [[' '; COLUMNS]; ROWS];
    for (curve, mark) in curves.iter().zip(MARKS) {
        for (column, x) in (0..COLUMNS).map(|column| (column, f64::from(last) * column as f64 / (COLUMNS - 1) as f64)) {
            let mut spans = curve.points.windows(2).map(|pair| [pair[0], pair[1]].map(|(x, y)| (f64::from(x), y)));
            let Some([(x0, y0), (x1, y1)]) = spans.find(|[from, to]| (from.0..=to.0).contains(&x)) else { continue };
            let down = (high - (y0 + (y1 - y0) * (x - x0) / (x1 - x0))) / (high - low);
            let cell = &mut cells[((down * (ROWS - 1) as f64).round() as usize).min(ROWS - 1)][column];
            *cell = if *cell == ' ' { mark } else { BOTH };
        }
    }
    let legend = Vec::from_iter(curves.iter().zip(MARKS).map(|(curve, mark)| format!("{mark} {}", curve.name)));
    let both = if curves.len() > 1 { format!("  {BOTH} both") } else { String::new() };
    let mut text = format!("{:10}{}{both}\n", "", legend.join("  "));
    for (row, cells) in cells.iter().enumerate() {
        let level = high - (high - low) * row as f64 / (ROWS - 1) as f64;
        let label = if row % (ROWS / 2) == 0 { text::measured(level, &curves[0].unit) } else { String::new() };
        text += &format!("{label:>9} |{}\n", String::from_iter(cells).trim_end());
    }
    text + &format!("{:11}0{last:>1$}\n", "", COLUMNS - 1)
}
