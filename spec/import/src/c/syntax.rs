//! As much of C's syntax as init code needs.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use regloom_spec::Span;

use crate::build::Number;

#[derive(Default)]
pub(crate) struct Program<'a> {
    /// What is outside every function: declarations and, in a vendor's script, calls.
    pub statements: Vec<Statement<'a>>,
    pub functions: Vec<Function<'a>>,
    /// The fields of each struct, by its tag and by its `typedef` name.
    pub structs: HashMap<&'a str, Vec<(&'a str, Type<'a>)>>,
    /// The variables that something assigns to, so that their first value cannot be relied on.
    pub assigned: HashSet<&'a str>,
}

pub(crate) struct Function<'a> {
    pub name: &'a str,
    pub span: Span,
    pub lines: RangeInclusive<u32>,
    pub parameters: Vec<(&'a str, Type<'a>)>,
    pub body: Vec<Statement<'a>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Type<'a> {
    pub name: &'a str,
    /// The width of an integer, or of an array's integers; 0 for anything else.
    pub bits: u8,
    pub is_signed: bool,
    pub is_pointer: bool,
    pub is_array: bool,
}

impl Type<'_> {
    pub fn is_integer(self) -> bool {
        self.bits > 0 && !self.is_pointer && !self.is_array
    }

    /// What a value becomes when it is stored in this type.
    pub fn wrap(self, value: i64) -> i64 {
        let spare = 64 - u32::from(self.bits);
        match self.is_signed {
            _ if !self.is_integer() => value,
            true => value << spare >> spare,
            false => ((value as u64) << spare >> spare) as i64,
        }
    }
}

pub(crate) struct Declaration<'a> {
    pub name: &'a str,
    pub span: Span,
    pub last_line: u32,
    pub kind: Type<'a>,
    /// An array's first dimension.
    pub len: Option<Expression<'a>>,
    pub value: Option<Expression<'a>>,
}

pub(crate) enum Statement<'a> {
    Expression(Expression<'a>),
    Declare(Box<Declaration<'a>>),
    Block(Vec<Statement<'a>>),
    /// Declarations that share a type or a namespace, but no scope of their own.
    Group(Vec<Statement<'a>>),
    /// Each condition of an `if` and `else if` with its branch, then the `else`.
    If(Vec<(Expression<'a>, Statement<'a>)>, Option<Box<Statement<'a>>>),
    Loop(Box<Loop<'a>>),
    Switch(Expression<'a>, Vec<Statement<'a>>),
    /// `case`, or `default`.
    Case(Option<Expression<'a>>),
    Return(Option<Expression<'a>>),
    Goto(&'a str, Span),
    Label(&'a str),
    Break,
    Continue,
    Invalid(Span),
    /// Like `Invalid`, but it starts as a call with a number does, so it is no title.
    Mistyped(Span),
}

pub(crate) struct Loop<'a> {
    pub span: Span,
    pub start: Statement<'a>,
    pub condition: Option<Expression<'a>>,
    pub step: Option<Expression<'a>>,
    pub body: Statement<'a>,
    pub tests_first: bool,
    /// The names in it, each with whether it is called.
    pub names: Vec<(&'a str, bool)>,
}

pub(crate) struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

type Operand<'a> = Box<Expression<'a>>;

pub(crate) enum Form<'a> {
    Number(Number),
    Text(Vec<u8>),
    Name(&'a str),
    /// The value of a named constant.
    Labelled(&'a str, Operand<'a>),
    Unary(&'a str, Operand<'a>),
    /// `x++` or `x--`.
    Postfix(i64, Operand<'a>),
    Binary(&'a str, Operand<'a>, Operand<'a>),
    /// The operator without its `=`, the target and the value.
    Assign(&'a str, Operand<'a>, Operand<'a>),
    Choice(Operand<'a>, Operand<'a>, Operand<'a>),
    Call(Operand<'a>, Vec<Expression<'a>>),
    Index(Operand<'a>, Operand<'a>),
    Member(Operand<'a>, &'a str),
    Cast(Type<'a>, Operand<'a>),
    SizeOf(Operand<'a>),
    /// Braces around values, each with its designator or "".
    List(Vec<(&'a str, Expression<'a>)>),
    /// GNU C's `({ ... })`.
    Block(Vec<Statement<'a>>),
    Invalid,
}

impl<'a> Expression<'a> {
    /// The last name in a variable, member or element: `reset` in `&ctx->reset[0]`.
    pub fn name(&self) -> Option<&'a str> {
        match &self.form {
            Form::Name(name) | Form::Member(_, name) | Form::Labelled(name, _) => Some(name),
            Form::Unary("*" | "&", inner) | Form::Index(inner, _) | Form::Cast(_, inner) => inner.name(),
            _ => None,
        }
    }

    /// Whether it works out the size of this array.
    pub fn measures(&self, array: &str) -> bool {
        match &self.form {
            Form::SizeOf(inner) => inner.name() == Some(array),
            Form::Call(_, arguments) => arguments.iter().any(|argument| argument.name() == Some(array)),
            Form::Binary(_, left, right) => left.measures(array) || right.measures(array),
            Form::Labelled(_, inner) | Form::Cast(_, inner) => inner.measures(array),
            _ => false,
        }
    }
}
