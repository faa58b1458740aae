//! Judges the codes that fields hold, alone and by the rules between them.

use std::ops::Range;

use regloom_lower::standard::is_standard;
use regloom_spec::Severity;
use regloom_spec::model::{self, Chip, Code, Element, Expression, Meaning, ResetKind, Variable};

use super::Machine;
use crate::{ChipState, Finding, Rule, text};

impl Machine {
    /// The faults of a command's own fields, as far as `written` reaches, and of its own rules.
    pub(super) fn judge_command(&self, element: Element, written: Range<usize>) -> Vec<Finding> {
        let (chip, command) = (&*self.chip, &self.chip[element.command]);
        let mut findings = Vec::new();
        for field in command.fields.iter().filter(|field| field.access.writable() && !field.meaning.allows_all()) {
            let is_written = |index: &u32| field.element_slices(*index).all(|slice| written.contains(&slice.byte));
            let codes = (0..field.element_count()).filter(is_written);
            let mut codes = codes.filter_map(|index| Some((index, self.state.stored_code(element, field, index)?)));
            let Some((index, code)) = codes.find(|(_, code)| !field.meaning.allows(*code)) else { continue };
            // A chip has 0 for an interface that it lacks, and some have 1 to 3 for formats of few colours.
            if is_standard(chip) && command.about.name == "COLMOD" && code <= 3 {
                continue;
            }
            // What the chip starts with can be written back, or a read-modify-write would be a fault.
            if command.reset_bytes(ResetKind::Hardware).and_then(|bytes| field.get(&bytes, index)) != Some(code) {
                let subject = format!("{} in {}", field.element_name(index), text::command(chip, element));
                findings.push(illegal_code(chip, &subject, &field.meaning, code));
            }
        }
        if written.end == command.byte_len() || written.end >= command.min_rows * chip.word_bytes() {
            let sets = self.deferred.own_rules.get(&command.id).into_iter().flatten();
            findings.extend(sets.flat_map(|set| set.findings(&command.rules, &self.state, element)));
        }
        findings.into_iter().map(|finding| self.citing(element, finding)).collect()
    }
}

/// A code between or beside an enum's is reserved; one beyond the ends of a range is out of it.
pub(super) fn illegal_code(chip: &Chip, subject: &str, meaning: &Meaning, code: Code) -> Finding {
    let explained = |code: &Code| text::explained(chip, meaning, *code);
    let legal = match meaning.enumeration.filter(|_| meaning.unit.is_none()) {
        // Without a range, each of an enum's codes is legal.
        Some(id) if !meaning.has_range => text::list_with(&chip[id].variants, "or", |it| explained(&it.code)),
        Some(id) => {
            let codes = chip[id].variants.iter().map(|it| &it.code);
            text::list_with(codes.filter(|it| meaning.allows(**it)), "or", explained)
        }
        None => text::list_with(&meaning.legal, "or", |range| match (range.start(), range.end()) {
            (first, last) if first == last => explained(first),
            (first, last) => format!("{} to {}", explained(first), explained(last)),
        }),
    };
    let (lowest, highest) = (meaning.legal.first().map(|it| it.start()), meaning.legal.last().map(|it| it.end()));
    let in_a_gap = lowest < Some(&code) && Some(&code) < highest;
    let found = text::explained(chip, meaning, code);
    if meaning.enumeration.is_some() || in_a_gap {
        Finding::error(Rule::ReservedValue, format!("{subject} is {found}, which is reserved"))
            .with_help(format!("use {legal}"))
    } else {
        let nearest = if Some(&code) < lowest { lowest } else { highest }.map(explained).unwrap_or_default();
        Finding::error(Rule::OutOfRange, format!("{subject} is {found}, but must be {legal}"))
            .with_help(format!("the nearest legal code is {nearest}"))
    }
}

/// `element` is the command that was written last.
pub(super) fn broken_rule(state: &ChipState, element: Element, rule: &model::Rule) -> Option<Finding> {
    if !rule.is_broken_by(&|variable| state.lookup_in(element, variable)) {
        return None;
    }
    let when = rule.when.as_ref().map(|when| format!(" when `{}`", when.text)).unwrap_or_default();
    let expressions: Vec<_> = [&rule.require].into_iter().chain(&rule.when).collect();
    let found = describe_variables(state, element, &expressions);
    let must = if rule.severity == Severity::Error { "must" } else { "should" };
    let message = format!("`{}` {must} hold{when}, but {found}", rule.require.text);
    let settings = rule.require.variables().into_iter().filter(|variable| !matches!(variable, Variable::Input(_)));
    let names = settings.filter_map(|variable| variable_name(state.chip(), variable));
    let change = format!("change {}", text::list(names.map(String::from), "or"));
    let finding = Finding::new(Rule::Constraint, rule.severity, message).with_note(&rule.doc).with_source(&rule.source);
    let inputs = &state.chip().inputs;
    let typical = expressions.iter().flat_map(|it| it.variables()).find_map(|variable| match variable {
        Variable::Input(index) if is_needed(state, &expressions, index) => {
            Some(&inputs[index]).filter(|input| state.supplies.given(input).is_none())
        }
        _ => None,
    });
    // With another supply than the typical one, it may be no fault at all.
    Some(match typical {
        Some((name, value)) => Finding { severity: Severity::Note, ..finding }
            .with_note(format!("{name} is not given, so its typical {value} is taken"))
            .with_help(format!("give the board's own {name} with `--supply` or a panel's `supplies`, or {change}")),
        None => finding.with_help(change),
    })
}

/// `FP is 14 and BP is 8`.
pub(crate) fn describe_variables(state: &ChipState, element: Element, expressions: &[&Expression]) -> String {
    let chip = state.chip();
    let mut descriptions = Vec::new();
    for formula in expressions.iter().flat_map(|expression| &expression.formulas).map(|index| &chip.formulas[*index]) {
        let value = state.formula(formula).map(|value| text::measured(value, &formula.unit));
        descriptions.extend(
            value.map(|value| format!("{} is {value}", formula.about.name)).filter(|it| !descriptions.contains(it)),
        );
    }
    for variable in expressions.iter().flat_map(|expression| expression.variables()) {
        let value = match variable {
            Variable::Input(index) if !is_needed(state, expressions, index) => None,
            Variable::Input(index) => {
                chip.inputs.get(index).map(|it| state.supplies.given(it).unwrap_or(&it.1).to_string())
            }
            Variable::Physical(field) => {
                let code = state.lookup_in(element, Variable::Code(field));
                code.and_then(|code| text::quantity(chip.meaning(field), code.to_code())).map(|it| it.to_string())
            }
            _ => state.lookup_in(element, variable).map(|value| value.to_code().to_string()),
        };
        let description = variable_name(chip, variable).zip(value).map(|(name, value)| format!("{name} is {value}"));
        descriptions.extend(description.filter(|description| !descriptions.contains(description)));
    }
    text::list(descriptions, "and")
}

pub(crate) fn variable_name(chip: &Chip, variable: Variable) -> Option<&str> {
    match variable {
        Variable::Code(field) | Variable::Physical(field) => Some(&chip.about_field(field).name),
        Variable::State(state) => Some(&chip[state].about.name),
        Variable::Input(index) => Some(&chip.inputs.get(index)?.0),
        Variable::Video(_) => None,
    }
}

fn is_needed(state: &ChipState, expressions: &[&Expression], input: usize) -> bool {
    expressions.iter().any(|expression| state.needs_input(expression, &state.chip().inputs, input))
}
