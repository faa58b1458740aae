//! Expressions, and the rules, states and formulas made of them.

use super::{About, Code, FieldRef, Number, Quantity, StateId};
use crate::Severity;

/// An expression with its names resolved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expression {
    /// As the spec writes it.
    pub text: String,
    /// Its structure, with that of each formula that it names put in.
    pub term: Term,
    /// Those formulas, as indexes into [`Chip::formulas`](super::Chip::formulas).
    pub formulas: Vec<usize>,
}

/// A node of an expression. A condition is true when it is not 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A number; a quantity is in its unit without a prefix.
    Number(f64),
    /// Something that the caller supplies.
    Variable(Variable),
    /// An operator or a function, with as many operands as it takes.
    Apply(Operator, Vec<Term>),
}

/// A name in an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    /// A field's code.
    Code(FieldRef),
    /// A field's physical value, in its unit without a prefix.
    Physical(FieldRef),
    /// A state.
    State(StateId),
    /// An index into [`Formula::inputs`]; in a rule, into [`Chip::inputs`](super::Chip::inputs).
    Input(usize),
    /// A figure of the video mode.
    Video(super::VideoFigure),
}

/// An operator or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Operator {
    Negate,
    Not,
    Abs,
    Floor,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Min,
    Max,
    If,
}

impl Expression {
    /// Its value; `None` when that depends on a variable that `lookup` does not know, or is not finite.
    pub fn value(&self, lookup: &dyn Fn(Variable) -> Option<Number>) -> Option<Number> {
        self.term.evaluate(lookup)
    }

    /// The same in floats, which are exact up to 53 bits.
    pub fn evaluate(&self, lookup: &dyn Fn(Variable) -> Option<f64>) -> Option<f64> {
        self.value(&|variable| lookup(variable).map(Number::from)).map(Number::to_f64)
    }

    /// Whether it is true, under the same terms as [`Expression::evaluate`].
    pub fn holds(&self, lookup: &dyn Fn(Variable) -> Option<f64>) -> Option<bool> {
        self.evaluate(lookup).map(|value| value != 0.0)
    }

    /// The variables that it names, each once.
    pub fn variables(&self) -> Vec<Variable> {
        let mut found = Vec::new();
        self.term.visit(&mut |term| match term {
            Term::Variable(variable) if !found.contains(variable) => found.push(*variable),
            _ => {}
        });
        found
    }
}

impl Term {
    /// A whole number: as a sum, if one float cannot hold it.
    pub(crate) fn whole(number: Code) -> Self {
        let near = number as f64;
        match number - near as Code {
            0 => Self::Number(near),
            rest => Self::Apply(Operator::Add, vec![Self::Number(near), Self::whole(rest)]),
        }
    }

    pub(crate) fn visit(&self, visitor: &mut dyn FnMut(&Term)) {
        visitor(self);
        if let Self::Apply(_, operands) = self {
            operands.iter().for_each(|operand| operand.visit(visitor));
        }
    }

    /// The same term, with each input at another index.
    pub(crate) fn with_inputs_at(&self, places: &[usize]) -> Self {
        match self {
            Self::Variable(Variable::Input(index)) => Self::Variable(Variable::Input(places[*index])),
            Self::Apply(operator, operands) => {
                Self::Apply(*operator, operands.iter().map(|operand| operand.with_inputs_at(places)).collect())
            }
            _ => self.clone(),
        }
    }

    fn evaluate(&self, lookup: &dyn Fn(Variable) -> Option<Number>) -> Option<Number> {
        let (operator, operands) = match self {
            Self::Number(number) => return Some((*number).into()),
            Self::Variable(variable) => return lookup(*variable),
            Self::Apply(operator, operands) => (*operator, operands),
        };
        let operand = |index: usize| operands.get(index)?.evaluate(lookup);
        let truth = |index: usize| operand(index).map(Number::is_true);
        let order = || Some(operand(0)?.compare(operand(1)?));
        let binary = |exact, rough| Some(operand(0)?.combine(operand(1)?, exact, rough));
        let unary = |exact, rough| Some(operand(0)?.combine(Number::Whole(0), exact, rough));
        let value = match operator {
            Operator::Negate => unary(|a, _| a.checked_neg(), |a, _| -a)?,
            Operator::Not => (!truth(0)?).into(),
            Operator::Abs => unary(|a, _| a.checked_abs(), |a, _| a.abs())?,
            Operator::Floor => unary(|a, _| Some(a), |a, _| a.floor())?,
            Operator::Add => binary(Code::checked_add, |a, b| a + b)?,
            Operator::Subtract => binary(Code::checked_sub, |a, b| a - b)?,
            Operator::Multiply => binary(Code::checked_mul, |a, b| a * b)?,
            Operator::Divide => binary(|a, b| a.checked_div(b).filter(|_| a % b == 0), |a, b| a / b)?,
            Operator::Remainder => binary(Code::checked_rem, |a, b| a % b)?,
            Operator::Power => binary(|a, b| a.checked_pow(b.try_into().ok()?), f64::powf)?,
            Operator::Equal => order()?.is_eq().into(),
            Operator::NotEqual => order()?.is_ne().into(),
            Operator::Less => order()?.is_lt().into(),
            Operator::LessOrEqual => order()?.is_le().into(),
            Operator::Greater => order()?.is_gt().into(),
            Operator::GreaterOrEqual => order()?.is_ge().into(),
            Operator::And | Operator::Or => {
                // One known side can settle it, although the other is unknown.
                let settling = operator == Operator::Or;
                match (truth(0), truth(1)) {
                    (left, right) if [left, right].contains(&Some(settling)) => settling.into(),
                    (left, right) => left.and(right)?.into(),
                }
            }
            Operator::Min => binary(|a, b| Some(a.min(b)), f64::min)?,
            Operator::Max => binary(|a, b| Some(a.max(b)), f64::max)?,
            Operator::If => operand(if truth(0)? { 1 } else { 2 })?,
        };
        value.to_f64().is_finite().then_some(value)
    }
}

/// Something that must hold between fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What must hold.
    pub require: Expression,
    /// When it applies; always, if absent.
    pub when: Option<Expression>,
    /// How bad it is to break it.
    pub severity: Severity,
    /// Why; may be empty.
    pub doc: String,
    /// Where the datasheet says so.
    pub source: Option<String>,
}

impl Rule {
    /// Whether it is certainly broken: it applies, and what it requires is false.
    pub fn is_broken_by(&self, lookup: &dyn Fn(Variable) -> Option<Number>) -> bool {
        let holds = |condition: &Expression| condition.value(lookup).map(Number::is_true);
        self.when.as_ref().is_none_or(|when| holds(when) == Some(true)) && holds(&self.require) == Some(false)
    }

    /// The same in floats, which are exact up to 53 bits.
    pub fn is_broken(&self, lookup: &dyn Fn(Variable) -> Option<f64>) -> bool {
        self.is_broken_by(&|variable| lookup(variable).map(Number::from))
    }
}

/// Settings under which no picture shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DarkCause {
    /// When.
    pub when: Expression,
    /// Why.
    pub doc: String,
    /// Where the datasheet says so.
    pub source: Option<String>,
}

/// Something that the chip remembers outside its registers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// Its name and doc.
    pub about: About,
    /// Where its value comes from.
    pub kind: StateKind,
}

/// Where a state's value comes from.
#[derive(Clone, Debug)]
pub enum StateKind {
    /// Commands set it. After any reset it holds this, or is unknown.
    Stored(Option<i64>),
    /// It follows from fields and from states that are declared before it.
    Derived(Expression),
}

/// A quantity that follows from several fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// Its name and doc.
    pub about: About,
    /// What the user supplies, with typical values: its own, then those of the formulas that it names.
    pub inputs: Vec<(String, Quantity)>,
    /// The quantity.
    pub value: Expression,
    /// Its unit, without a prefix; may be empty.
    pub unit: String,
}
