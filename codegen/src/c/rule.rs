//! A command's rules as statements that cannot overflow.
//!
//! Each operation gets a variable of its own. A spec may say `(A < B) == 2` or `A <= A`, and compilers warn of those
//! where they can see them whole.

use std::collections::BTreeSet;

use regloom_lower::notes::{Notes, Plain};
use regloom_spec::model::{Chip, Command, FieldRef, Operator, Term, Variable};

use super::comment::Comment;
use super::literal::{Integer, number};
use crate::facts::enforced_rules;
use crate::names::c::Path;
use crate::names::snake;

/// The body of the command's `check`, but for the last `return`.
pub(super) fn statements(chip: &Chip, path: &Path, command: &Command) -> Vec<String> {
    let terms = || enforced_rules(command).flat_map(|rule| rule.when.iter().chain([&rule.require]));
    let largest = terms().flat_map(|expression| command.magnitude(&expression.term)).fold(0.0, f64::max);
    // Wide arithmetic costs a small processor flash. The loader keeps every term within 53 bits.
    let integer = if largest <= f64::from(i32::MAX) { Integer::I32 } else { Integer::I64 };
    let mut writer = Writer { command, integer, statements: Vec::new(), temporaries: 0 };

    let used: BTreeSet<_> = terms().flat_map(|expression| expression.variables()).filter_map(field_index).collect();
    if used.is_empty() {
        writer.statements.push("(void)reg;".into());
    }
    for index in used {
        let unpack = path.join(&command.fields[index].about.name).unpack();
        writer.statements.push(format!("const {integer} {} = ({integer}){unpack}(reg);", writer.field(index)));
    }
    for rule in enforced_rules(command) {
        writer.statements.push(Comment::new(&Plain(chip).requirement(rule)).indented("    ").trim().into());
        let when = rule.when.as_ref().map(|when| format!("{} != 0 && ", writer.operand(&when.term)));
        let mut require = writer.operand(&rule.require.term);
        if when.is_some() && !matches!(rule.require.term, Term::Apply(..)) {
            require = writer.temporary(require);
        }
        let when = when.unwrap_or_default();
        writer.statements.push(format!("if ({when}{require} == 0) return REGLOOM_ERROR_BROKEN_RULE;"));
    }
    writer.statements
}

fn field_index(variable: Variable) -> Option<usize> {
    let Variable::Code(FieldRef::Field { field, .. }) = variable else { return None };
    Some(field)
}

struct Writer<'a> {
    command: &'a Command,
    integer: Integer,
    statements: Vec<String>,
    temporaries: usize,
}

impl Writer<'_> {
    fn field(&self, index: usize) -> String {
        format!("field_{}", snake(&self.command.fields[index].about.name))
    }

    fn temporary(&mut self, value: String) -> String {
        self.temporaries += 1;
        let name = format!("t{}", self.temporaries);
        self.statements.push(format!("{} {name} = {value};", self.integer));
        name
    }

    /// A name or a number.
    fn operand(&mut self, term: &Term) -> String {
        match term {
            Term::Number(value) if *value < 0.0 => format!("({})", number(*value as i64)),
            Term::Number(value) => number(*value as i64),
            Term::Variable(variable) => field_index(*variable).map_or_else(|| "0".into(), |index| self.field(index)),
            Term::Apply(operator, terms) => {
                let mut operands: Vec<String> = Vec::new();
                // Arithmetic on numbers alone would be done in `int`.
                let is_constant = terms.iter().all(|term| matches!(term, Term::Number(_)));
                for term in terms {
                    let operand = self.operand(term);
                    let needs_name = operands.contains(&operand) || (is_constant && operands.is_empty());
                    operands.push(if needs_name { self.temporary(operand) } else { operand });
                }
                self.temporary(apply(*operator, &operands))
            }
        }
    }
}

fn apply(operator: Operator, operands: &[String]) -> String {
    let [a, b, c] = [0, 1, 2].map(|index| operands.get(index).map_or("", String::as_str));
    match operator {
        Operator::Negate => format!("-{a}"),
        Operator::Not => format!("{a} == 0"),
        Operator::Abs => format!("{a} < 0 ? -{a} : {a}"),
        Operator::Add => format!("{a} + {b}"),
        Operator::Subtract => format!("{a} - {b}"),
        Operator::Multiply => format!("{a} * {b}"),
        Operator::Remainder => format!("{a} % {b}"),
        Operator::Equal => format!("{a} == {b}"),
        Operator::NotEqual => format!("{a} != {b}"),
        Operator::Less => format!("{a} < {b}"),
        Operator::LessOrEqual => format!("{a} <= {b}"),
        Operator::Greater => format!("{a} > {b}"),
        Operator::GreaterOrEqual => format!("{a} >= {b}"),
        Operator::And => format!("{a} != 0 && {b} != 0"),
        Operator::Or => format!("{a} != 0 || {b} != 0"),
        Operator::Min => format!("{a} < {b} ? {a} : {b}"),
        Operator::Max => format!("{a} > {b} ? {a} : {b}"),
        Operator::If => format!("{a} != 0 ? {b} : {c}"),
        Operator::Divide | Operator::Power | Operator::Floor => unreachable!("the loader keeps these out of commands"),
    }
}
