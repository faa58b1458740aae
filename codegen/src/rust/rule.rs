//! A command's rules as checks. The model keeps their numbers within 53 bits, so they cannot overflow.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regloom_spec::model::{Command, Operator, Rule, Term, Variable};

use super::accessor::integer_type;
use super::bits::Bits;
use super::tokens::{ident, number};
use crate::facts;
use crate::names::rust as names;

/// Statements that return a `RuleError` for the first broken rule; `None` if no rule is an error.
pub(super) fn checks(command: &Command) -> Option<TokenStream> {
    let errors = facts::enforced_rules(command);
    Some(errors.map(|rule| check(command, rule)).collect::<TokenStream>()).filter(|checks| !checks.is_empty())
}

fn check(command: &Command, rule: &Rule) -> TokenStream {
    let terms = rule.when.iter().chain([&rule.require]);
    // Wide arithmetic costs a small processor flash, so it is used only where the fields call for it.
    let is_narrow = terms.flat_map(|it| command.magnitude(&it.term)).all(|largest| largest < 2f64.powi(30));
    let writer = Writer { command, integer: ident(if is_narrow { "i32" } else { "i64" }) };
    let when = rule.when.iter().map(|when| writer.condition(&when.term).within(Level::And));
    let require = writer.condition(&rule.require.term).within(Level::Atom);
    let mut text = rule.require.text.clone();
    if let Some(when) = &rule.when {
        text += &format!(" when {}", when.text);
    }
    quote!(if #(#when &&)* !#require { return Err(runtime::RuleError(#text)); })
}

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Block,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Cast,
    Atom,
}

struct Expression(Level, TokenStream);

impl Expression {
    /// With parentheses, if it binds less tightly than `level`.
    fn within(self, level: Level) -> TokenStream {
        let Self(own, tokens) = self;
        if own < level { quote!((#tokens)) } else { tokens }
    }
}

struct Writer<'a> {
    command: &'a Command,
    integer: Ident,
}

impl Writer<'_> {
    fn condition(&self, term: &Term) -> Expression {
        self.logic(term).unwrap_or_else(|| {
            let number = self.number(term).within(Level::Sum);
            Expression(Level::Comparison, quote!(#number != 0))
        })
    }

    /// The term as a `bool`, if that is what it gives.
    fn logic(&self, term: &Term) -> Option<Expression> {
        let (operator, operands) = match term {
            Term::Apply(operator, operands) => (operator, operands),
            Term::Variable(variable) => {
                let flag = self.command.field_of(*variable).filter(|field| names::is_flag(&field.meaning))?;
                let getter = ident(&names::getter(&flag.about.name));
                return Some(Expression(Level::Atom, quote!(self.#getter())));
            }
            Term::Number(_) => return None,
        };
        let join = |level, sign: TokenStream| {
            let (left, right) =
                (self.condition(&operands[0]).within(level), self.condition(&operands[1]).within(level));
            Some(Expression(level, quote!(#left #sign #right)))
        };
        let sign = match operator {
            Operator::And => return join(Level::And, quote!(&&)),
            Operator::Or => return join(Level::Or, quote!(||)),
            Operator::Not => {
                let operand = self.condition(&operands[0]).within(Level::Atom);
                return Some(Expression(Level::Cast, quote!(!#operand)));
            }
            Operator::Equal => quote!(==),
            Operator::NotEqual => quote!(!=),
            Operator::Less => quote!(<),
            Operator::LessOrEqual => quote!(<=),
            Operator::Greater => quote!(>),
            Operator::GreaterOrEqual => quote!(>=),
            _ => return None,
        };
        // After a cast, `<` would open a list of generic arguments.
        let left = self.number(&operands[0]).within(if *operator == Operator::Less { Level::Atom } else { Level::Sum });
        let right = self.number(&operands[1]).within(Level::Sum);
        Some(Expression(Level::Comparison, quote!(#left #sign #right)))
    }

    fn number(&self, term: &Term) -> Expression {
        let integer = &self.integer;
        if let Some(condition) = self.logic(term) {
            let condition = condition.within(Level::Atom);
            return Expression(Level::Cast, quote!(#condition as #integer));
        }
        match term {
            Term::Number(value) if integer == "i32" => Expression(Level::Cast, number(*value as i128)),
            Term::Number(value) => {
                let value = number(*value as i128);
                Expression(Level::Cast, quote!(#value as #integer))
            }
            Term::Variable(variable) => Expression(Level::Cast, self.read(*variable)),
            Term::Apply(operator, operands) => self.apply(*operator, operands),
        }
    }

    fn read(&self, variable: Variable) -> TokenStream {
        let Some(field) = self.command.field_of(variable) else { return quote!(0) };
        let (integer, getter) = (&self.integer, ident(&names::getter(&field.about.name)));
        if field.meaning.enumeration.is_some() {
            let code = Bits::of(field).code(&field.meaning);
            quote!(#code as #integer)
        } else if integer_type(&field.meaning) == *integer {
            quote!(self.#getter())
        } else {
            quote!(self.#getter() as #integer)
        }
    }

    fn apply(&self, operator: Operator, operands: &[Term]) -> Expression {
        let integer = &self.integer;
        let operand = |index: usize, level| self.number(&operands[index]).within(level);
        let call = |function: &str| {
            let (function, operand) = (ident(function), operand(0, Level::Block));
            Expression(Level::Atom, quote!(#integer::#function(#operand)))
        };
        let infix = |level, sign: TokenStream, tighter| {
            let (left, right) = (operand(0, level), operand(1, tighter));
            Expression(level, quote!(#left #sign #right))
        };
        let pick = |sign: TokenStream| {
            let (left, right) = (operand(0, Level::Block), operand(1, Level::Block));
            Expression(Level::Block, quote!(match (#left, #right) { (a, b) if a #sign b => a, (_, b) => b, }))
        };
        match operator {
            Operator::Add => infix(Level::Sum, quote!(+), Level::Product),
            Operator::Subtract => infix(Level::Sum, quote!(-), Level::Product),
            Operator::Multiply => infix(Level::Product, quote!(*), Level::Cast),
            Operator::Negate => call("wrapping_neg"),
            Operator::Abs => call("wrapping_abs"),
            Operator::Min => pick(quote!(<)),
            Operator::Max => pick(quote!(>)),
            Operator::Remainder => infix(Level::Product, quote!(%), Level::Cast),
            Operator::If => {
                let condition = self.condition(&operands[0]).within(Level::Or);
                let (then, otherwise) = (operand(1, Level::Block), operand(2, Level::Block));
                Expression(Level::Block, quote!(if #condition { #then } else { #otherwise }))
            }
            _ => unreachable!("the model keeps {operator:?} out of a command's rules"),
        }
    }
}
