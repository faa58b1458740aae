//! Formulas as functions, in the arithmetic that Rust and C spell alike.
//!
//! Every number is a 64-bit float, and what is unknown is NaN. What is not `+`, `-`, `*` or `/` is a call of a helper.

use std::collections::{HashMap, HashSet};

use regloom_spec::model::{
    Chip, Code, CommandId, FieldRef, Formula, Meaning, Operator, Quantity, Supplies, Term, ValueId, Variable,
};

use crate::names;

/// One formula.
#[derive(Debug)]
#[non_exhaustive]
pub struct Function<'a> {
    /// The formula.
    pub formula: &'a Formula,
    /// Its name in snake case, which no other function of the chip has.
    pub name: String,
    /// Its inputs, then what it reads of the chip.
    pub parameters: Vec<(String, Parameter)>,
    /// Its local numbers, in order.
    pub locals: Vec<(String, Local)>,
    /// What it comes to.
    pub result: String,
}

/// What a function is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parameter {
    /// A number: an input or a state.
    Number(Variable),
    /// A command's bytes.
    Command(CommandId),
    /// A value that spans commands.
    Value(ValueId),
}

/// Where a local number comes from.
#[derive(Debug)]
#[non_exhaustive]
pub enum Local {
    /// A field's code, out of the parameter with this name.
    Code(String, FieldRef),
    /// The physical value of the code with this name. Each run is its first and last code, its first value and its step.
    Physical(String, Vec<[String; 4]>),
    /// An expression.
    Number(String),
}

/// How a language names things.
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    /// What a helper's name starts with.
    pub helpers: &'static str,
    /// Makes any name from a spec an identifier.
    pub identifier: fn(&str) -> String,
}

/// A function for each of the chip's formulas.
pub fn functions(chip: &Chip, spelling: Spelling) -> Vec<Function<'_>> {
    let mut taken = Taken::default();
    let function = |formula| {
        let mut writer = Writer::new(chip, formula, spelling);
        let result = writer.write(&formula.value.term, 0).0;
        let name = taken.claim(names::rust::function(&formula.about.name));
        Function { formula, name, parameters: writer.parameters, locals: writer.locals, result }
    };
    chip.formulas.iter().map(function).collect()
}

/// A panel's supplies, under names in snake case that differ.
pub fn constants(supplies: &Supplies) -> Vec<(String, &Quantity)> {
    let mut taken = Taken::default();
    supplies.iter().map(|(name, value)| (taken.claim(names::snake(name)), value)).collect()
}

/// Names that differ in a spec may become the same here, and a spec is not refused for that.
#[derive(Default)]
struct Taken(HashSet<String>);

impl Taken {
    fn claim(&mut self, name: String) -> String {
        let numbered = (self.0.len() + 1..).map(|number| format!("{}_{number}", name.trim_end_matches('_')));
        let free = [name.clone()].into_iter().chain(numbered).find(|name| !self.0.contains(name)).unwrap_or_default();
        self.0.insert(free.clone());
        free
    }
}

/// How tightly a text binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Atom,
}

struct Writer<'a> {
    chip: &'a Chip,
    spelling: Spelling,
    /// The formulas that are put into this one, however deeply. Each becomes a local under its own name.
    inner: Vec<(&'a Formula, Option<String>)>,
    taken: Taken,
    parameters: Vec<(String, Parameter)>,
    locals: Vec<(String, Local)>,
    variables: HashMap<Variable, String>,
}

impl<'a> Writer<'a> {
    fn new(chip: &'a Chip, formula: &'a Formula, spelling: Spelling) -> Self {
        let (mut inner, mut open) = (HashSet::new(), formula.value.formulas.clone());
        while let Some(index) = open.pop() {
            open.extend(inner.insert(index).then(|| &chip.formulas[index].value.formulas).into_iter().flatten());
        }
        let mut inner = Vec::from_iter(inner);
        inner.sort_unstable();
        let inner = inner.into_iter().map(|index| (&chip.formulas[index], None)).collect();
        let (taken, parameters, locals, variables) = Default::default();
        let mut writer = Self { chip, spelling, inner, taken, parameters, locals, variables };
        let used = formula.value.variables();
        for (index, (name, _)) in formula.inputs.iter().enumerate().filter(|it| used.contains(&Variable::Input(it.0))) {
            let name = writer.parameter(name, Parameter::Number(Variable::Input(index)));
            writer.variables.insert(Variable::Input(index), name);
        }
        // In the order of the spec, so that rearranging an expression moves no parameter.
        let mut read = Vec::from_iter(used.into_iter().filter_map(|variable| match variable {
            Variable::Code(field) | Variable::Physical(field) => Some(writer.holder(field)),
            Variable::State(state) => Some((&chip[state].about.name, Parameter::Number(variable))),
            Variable::Input(_) | Variable::Video(_) => None,
        }));
        read.sort_by_key(|(_, parameter)| match *parameter {
            Parameter::Command(command) => (1, command.0),
            Parameter::Value(value) => (2, value.0),
            Parameter::Number(variable) => (0, if let Variable::State(state) = variable { state.0 } else { 0 }),
        });
        read.into_iter().for_each(|(name, parameter)| drop(writer.parameter(name, parameter)));
        writer
    }

    fn holder(&self, field: FieldRef) -> (&'a String, Parameter) {
        match field {
            FieldRef::Field { command, .. } => (&self.chip[command].about.name, Parameter::Command(command)),
            FieldRef::Value(value) => (&self.chip[value].about.name, Parameter::Value(value)),
        }
    }

    fn parameter(&mut self, name: &str, parameter: Parameter) -> String {
        if let Some((name, _)) = self.parameters.iter().find(|(_, known)| *known == parameter) {
            return name.clone();
        }
        let name = self.taken.claim((self.spelling.identifier)(name));
        self.parameters.push((name.clone(), parameter));
        name
    }

    fn local(&mut self, name: &str, local: Local) -> String {
        let name = self.taken.claim((self.spelling.identifier)(name));
        self.locals.push((name.clone(), local));
        name
    }

    fn variable(&mut self, variable: Variable) -> String {
        if let Some(name) = self.variables.get(&variable) {
            return name.clone();
        }
        let chip = self.chip;
        let name = match variable {
            Variable::Code(field) => {
                let (holder, parameter) = self.holder(field);
                let holder = self.parameter(holder, parameter);
                self.local(&format!("{}_code", chip.about_field(field).name), Local::Code(holder, field))
            }
            Variable::Physical(field) => {
                let local = Local::Physical(self.variable(Variable::Code(field)), runs(chip.meaning(field)));
                self.local(&format!("{}_value", chip.about_field(field).name), local)
            }
            _ => self.parameter("input", Parameter::Number(variable)),
        };
        self.variables.insert(variable, name.clone());
        name
    }

    fn write(&mut self, term: &Term, depth: usize) -> (String, Level) {
        // Parsers and compilers recurse, and so does a reader's eye.
        const DEEPEST: usize = 8;
        let (operator, operands) = match term {
            Term::Number(number) => return (literal(*number), if *number < 0.0 { Level::Sum } else { Level::Atom }),
            Term::Variable(variable) => return (self.variable(*variable), Level::Atom),
            Term::Apply(operator, operands) => (*operator, operands),
        };
        let inner = self.inner.iter().position(|(formula, _)| formula.value.term == *term && depth > 0);
        if let Some(name) = inner.and_then(|inner| self.inner[inner].1.clone()) {
            return (name, Level::Atom);
        }
        if inner.is_some() || depth > DEEPEST {
            let number = Local::Number(self.write(term, 0).0);
            let name = self.local(inner.map_or("part", |inner| &self.inner[inner].0.about.name), number);
            inner.into_iter().for_each(|inner| self.inner[inner].1 = Some(name.clone()));
            return (name, Level::Atom);
        }
        let operands = Vec::from_iter(operands.iter().map(|operand| self.write(operand, depth + 1)));
        let within = |index: usize, level| match &operands[index] {
            (text, own) if *own < level => format!("({text})"),
            (text, _) => text.clone(),
        };
        let infix = |level, sign, tighter| (format!("{} {sign} {}", within(0, level), within(1, tighter)), level);
        let helper = match operator {
            Operator::Add => return infix(Level::Sum, '+', Level::Product),
            Operator::Subtract => return infix(Level::Sum, '-', Level::Product),
            Operator::Multiply => return infix(Level::Product, '*', Level::Atom),
            Operator::Divide => return infix(Level::Product, '/', Level::Atom),
            Operator::Negate => return (format!("-{}", within(0, Level::Atom)), Level::Sum),
            Operator::If => "choose".into(),
            Operator::And => "both".into(),
            Operator::Or => "either".into(),
            other => names::snake(&format!("{other:?}")),
        };
        let arguments = Vec::from_iter(operands.into_iter().map(|(text, _)| text)).join(", ");
        (format!("{}{helper}({arguments})", self.spelling.helpers), Level::Atom)
    }
}

fn runs(meaning: &Meaning) -> Vec<[String; 4]> {
    let value = |code: Code| meaning.unit.as_ref()?.real_value_of(code);
    let run = |first: Code, last: Code| {
        let step = (value(last)? - value(first)?) / (last - first).max(1) as f64;
        // The subtraction leaves noise in the last digits.
        let step = format!("{step:.13e}").parse().unwrap_or(step);
        Some([first as f64, last as f64, value(first)?, step].map(literal))
    };
    meaning.runs().filter_map(|each| run(each.first_code, each.last_code)).collect()
}

fn literal(number: f64) -> String {
    format!("{number:?}")
}

impl Function<'_> {
    /// What its doc says after the formula's own, in plain text.
    pub fn notes(&self, chip: &Chip) -> Vec<String> {
        let Formula { value, unit, inputs, .. } = self.formula;
        let unit = if ["", "x"].contains(&unit.as_str()) { String::new() } else { format!(", in {unit}") };
        let numbers = self.parameters.iter().filter_map(|(name, parameter)| match *parameter {
            Parameter::Number(Variable::Input(index)) => {
                let typical = &inputs[index].1;
                Some(
                    format!("{name} is typically {} {}", typical.to_f64(), typical.symbol()).trim_end().to_owned()
                        + ".",
                )
            }
            Parameter::Number(Variable::State(state)) => Some(format!("{name} is a state. {}", chip[state].about.doc)),
            _ => None,
        });
        [format!("It is {}{unit}.", value.text)].into_iter().chain(numbers).collect()
    }
}
