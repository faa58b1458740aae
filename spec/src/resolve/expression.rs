//! Parses an expression and resolves its names.

use std::cell::RefCell;

use super::Resolver;
use super::formula::{is_same_input, join_inputs};
use crate::limits::{MAX_DEPTH, MAX_EXPRESSION_TOKENS};
use crate::model::{CommandId, Expression, Formula, Operator, Quantity, Term, Variable};
use crate::yaml::Node;
use crate::{Span, parse_number, parse_quantity};

/// The names that an expression can see.
#[derive(Clone, Copy)]
pub(super) enum Scope<'s> {
    /// Fields and states; those of the given command come first.
    Chip(Option<CommandId>),
    /// The same after these inputs, and then the formulas so far, whose inputs join them.
    Formula(&'s RefCell<Vec<(String, Quantity)>>),
    /// The chip's fields and states, and then its formulas and their inputs.
    Rule,
    Video,
}

const SYMBOLS: [&str; 17] =
    ["**", "==", "!=", "<=", ">=", "&&", "||", "<", ">", "+", "-", "*", "/", "%", "(", ")", ","];
const COMPARISON: u8 = 4;

/// Each operator between two operands, and how tightly it binds.
fn infix(token: &str) -> Option<(Operator, u8)> {
    Some(match token {
        "or" | "||" => (Operator::Or, 1),
        "and" | "&&" => (Operator::And, 2),
        "==" => (Operator::Equal, COMPARISON),
        "!=" => (Operator::NotEqual, COMPARISON),
        "<" => (Operator::Less, COMPARISON),
        "<=" => (Operator::LessOrEqual, COMPARISON),
        ">" => (Operator::Greater, COMPARISON),
        ">=" => (Operator::GreaterOrEqual, COMPARISON),
        "+" => (Operator::Add, 5),
        "-" => (Operator::Subtract, 5),
        "*" => (Operator::Multiply, 6),
        "/" => (Operator::Divide, 6),
        "%" => (Operator::Remainder, 6),
        "**" => (Operator::Power, 8),
        _ => return None,
    })
}

const FUNCTIONS: [(&str, Operator, usize); 5] = [
    ("min", Operator::Min, 2),
    ("max", Operator::Max, 2),
    ("abs", Operator::Abs, 1),
    ("floor", Operator::Floor, 1),
    ("if", Operator::If, 3),
];

fn is_word_letter(c: char) -> bool {
    c.is_alphanumeric() || "_.°".contains(c)
}

impl Resolver<'_> {
    pub(super) fn expression(&mut self, node: Option<&Node>, scope: Scope) -> Option<Expression> {
        let (node, text) = (node?, node?.text()?);
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c| !is_word_letter(c)).unwrap_or(rest.len());
            let symbol = SYMBOLS.iter().find(|symbol| rest.starts_with(**symbol));
            let len = symbol.map_or(word, |symbol| symbol.len());
            let span = node.span_of(text.len() - rest.len(), len.max(first.len_utf8()));
            if len == 0 {
                let help = if first == '=' {
                    "compare with `==`"
                } else {
                    "the operators are + - * / % ** == != < <= > >= and or not"
                };
                return self.error(span, format!("`{first}` has no meaning in an expression"), help);
            }
            if tokens.len() == MAX_EXPRESSION_TOKENS {
                return self.error(
                    span,
                    format!("this expression passes the limit of {MAX_EXPRESSION_TOKENS} tokens"),
                    "split it",
                );
            }
            tokens.push((&rest[..len], span));
            rest = rest[len..].trim_start();
        }
        let mut parser = Parser {
            resolver: self,
            scope,
            tokens: &tokens,
            whole: node.span,
            depth: 0,
            formulas: Vec::new(),
            size: tokens.len(),
        };
        let parsed = parser.binary(0)?;
        if !parser.tokens.is_empty() {
            return parser.unexpected("an operator");
        }
        Some(Expression {
            text: text.split_whitespace().collect::<Vec<_>>().join(" "),
            term: parsed.term,
            formulas: parser.formulas,
        })
    }
}

struct Parser<'p, 'a> {
    resolver: &'p mut Resolver<'a>,
    scope: Scope<'p>,
    tokens: &'p [(&'p str, Span)],
    whole: Span,
    depth: usize,
    /// The formulas that have been named.
    formulas: Vec<usize>,
    /// The tokens, and the terms of those formulas.
    size: usize,
}

struct Parsed {
    term: Term,
    /// Whether it is a number with a unit.
    is_quantity: bool,
}

impl From<Term> for Parsed {
    fn from(term: Term) -> Self {
        Self { term, is_quantity: false }
    }
}

impl<'p> Parser<'p, '_> {
    fn peek(&self) -> &'p str {
        self.tokens.first().map_or("", |token| token.0)
    }

    fn next(&mut self) -> (&'p str, Span) {
        let token = self.tokens.first().copied().unwrap_or(("", self.whole));
        self.tokens = self.tokens.get(1..).unwrap_or(&[]);
        token
    }

    fn expect(&mut self, symbol: &str) -> Option<()> {
        if self.peek() != symbol {
            return self.unexpected(&format!("`{symbol}`"));
        }
        self.next();
        Some(())
    }

    fn unexpected<T>(&mut self, expected: &str) -> Option<T> {
        let (found, span) = self.next();
        let found = if found.is_empty() { "its end".into() } else { format!("`{found}`") };
        let help = "write it as in `FP + BP <= 16`; inside `[...]` or `{...}`, one with a comma needs quotes";
        self.resolver.error(span, format!("expected {expected} in this expression, found {found}"), help)
    }

    fn binary(&mut self, weakest: u8) -> Option<Parsed> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let message = format!("this expression passes the limit of {MAX_DEPTH} levels of nesting");
            return self.resolver.error(self.whole, message, "split it");
        }
        let (mut left, mut compared) = (self.operand()?, false);
        while let Some((operator, strength)) = infix(self.peek()).filter(|(_, strength)| *strength >= weakest) {
            let (_, span) = self.next();
            if strength == COMPARISON && std::mem::replace(&mut compared, true) {
                return self.resolver.error(span, "comparisons cannot be chained", "write `a <= b and b <= c`");
            }
            let right = self.binary(if operator == Operator::Power { strength - 1 } else { strength + 1 })?;
            let mixes = |code: &Parsed, other: &Parsed| {
                matches!(code.term, Term::Variable(Variable::Code(_))) && other.is_quantity
            };
            if strength == COMPARISON && (mixes(&left, &right) || mixes(&right, &left)) {
                return self.resolver.error(
                    span,
                    "this compares a field's code with a quantity",
                    "write `value(FIELD)`",
                );
            }
            left = Term::Apply(operator, vec![left.term, right.term]).into();
        }
        self.depth -= 1;
        Some(left)
    }

    fn operand(&mut self) -> Option<Parsed> {
        if !matches!(self.peek(), "(" | "-")
            && (!self.peek().starts_with(is_word_letter) || infix(self.peek()).is_some())
        {
            return self.unexpected("a number or a name");
        }
        let (token, span) = self.next();
        match token {
            "(" => {
                let inner = self.binary(0)?;
                self.expect(")").map(|()| inner)
            }
            "-" => {
                self.binary(7).map(|inner| Parsed { term: Term::Apply(Operator::Negate, vec![inner.term]), ..inner })
            }
            "not" => Some(Term::Apply(Operator::Not, vec![self.binary(3)?.term]).into()),
            _ if self.peek() == "(" => self.call(token, span).map(Parsed::from),
            _ => self.word(token, span),
        }
    }

    fn call(&mut self, name: &str, span: Span) -> Option<Term> {
        self.expect("(")?;
        if name == "value" && !matches!(self.scope, Scope::Video) {
            let (name, span) = self.next();
            let field = self.resolver.field_named(name, span, self.command())?;
            if self.resolver.chip.meaning(field).unit.is_none() {
                return self.resolver.error(span, format!("`{name}` has no unit"), "give it a `unit`, or use its code");
            }
            return self.expect(")").map(|()| Term::Variable(Variable::Physical(field)));
        }
        let Some((_, operator, count)) = FUNCTIONS.into_iter().find(|function| function.0 == name) else {
            return self.resolver.missing(span, "function", name, FUNCTIONS.iter().map(|function| function.0));
        };
        let mut operands = Vec::new();
        for index in 1..=count {
            operands.push(self.binary(0)?.term);
            self.expect(if index == count { ")" } else { "," })?;
        }
        Some(Term::Apply(operator, operands))
    }

    fn command(&self) -> Option<CommandId> {
        if let Scope::Chip(command) = self.scope { command } else { None }
    }

    /// A name wins over a number, since `each` is also hexadecimal.
    fn word(&mut self, word: &str, span: Span) -> Option<Parsed> {
        let variable = |variable| Some(Term::Variable(variable).into());
        match self.scope {
            // No figure's name is also a number.
            Scope::Video => {
                return self
                    .number(word, span)
                    .unwrap_or_else(|| variable(Variable::Video(self.resolver.video_figure(word, span)?)));
            }
            Scope::Formula(inputs) if let Some(index) = inputs.borrow().iter().position(|input| input.0 == word) => {
                return variable(Variable::Input(index));
            }
            Scope::Chip(_) | Scope::Formula(_) | Scope::Rule => {
                let own = self.command().and_then(|command| self.resolver.field_of(command, word));
                if let Some(state) = own.is_none().then(|| self.resolver.state_named(word)).flatten() {
                    return variable(Variable::State(state));
                }
                if own.is_some() || self.resolver.is_field_name(word) {
                    return variable(Variable::Code(self.resolver.field_named(word, span, self.command())?));
                }
            }
        }
        if let Some(number) = self.number(word, span) {
            return number;
        }
        if let Some(&index) = self.resolver.names.formulas.get(word) {
            return self.formula(index, span);
        }
        if let (Scope::Rule, Some(index)) = (self.scope, self.resolver.chip.inputs.iter().position(|it| it.0 == word)) {
            return variable(Variable::Input(index));
        }
        variable(Variable::Code(self.resolver.field_named(word, span, self.command())?))
    }

    /// Puts a formula in, so that whatever follows the fields of an expression follows those of the formula too.
    fn formula(&mut self, index: usize, span: Span) -> Option<Parsed> {
        let Formula { about, inputs, value, unit } = self.resolver.chip.formulas[index].clone();
        let places = match self.scope {
            // The formula's own input of a name stands for the other's.
            Scope::Formula(own) => join_inputs(&mut own.borrow_mut(), &inputs, |a, b| a.0 == b.0),
            Scope::Rule => join_inputs(&mut self.resolver.chip.inputs, &inputs, is_same_input),
            Scope::Chip(_) | Scope::Video => {
                let help = "only a later formula, `dark` and the top-level `rules` can name one";
                return self.resolver.error(span, format!("`{}` is a formula", about.name), help);
            }
        };
        let before = self.size;
        value.term.visit(&mut |_| self.size += 1);
        if self.size > MAX_EXPRESSION_TOKENS {
            let message =
                format!("with its formulas, this expression passes the limit of {MAX_EXPRESSION_TOKENS} tokens");
            return self.resolver.error(span, message, "name fewer, or shorter ones");
        }
        self.resolver.spend(self.size - before + inputs.len(), span)?;
        self.formulas.extend((!self.formulas.contains(&index)).then_some(index));
        Some(Parsed { term: value.term.with_inputs_at(&places), is_quantity: !["", "x"].contains(&unit.as_str()) })
    }

    /// `None` if the word is no number; `Some(None)` if it is one with a bad unit.
    fn number(&mut self, word: &str, span: Span) -> Option<Option<Parsed>> {
        let decimal = parse_quantity(word);
        let has_unit = self.peek().starts_with(is_word_letter) && infix(self.peek()).is_none();
        let quantity = match (parse_number(word), decimal) {
            (_, Some(decimal)) if has_unit && decimal.symbol.is_empty() => {
                let text = format!("{word} {}", self.next().0);
                self.resolver.quantity(&text, span)
            }
            (Some(whole), _) => return Some(Some(Term::whole(whole).into())),
            (None, decimal) => Some(decimal?),
        };
        Some(
            quantity.map(|quantity| Parsed {
                term: Term::Number(quantity.to_f64()),
                is_quantity: !quantity.symbol.is_empty(),
            }),
        )
    }
}
