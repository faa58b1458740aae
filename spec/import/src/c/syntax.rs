//! As much syntax as init code needs. It is C's, but nothing in it needs C's text: another language can be lowered
//! into it. A variable of the default [`Type`] holds any value as it is.

use std::ops::RangeInclusive;

use regloom_spec::Span;
use rustc_hash::FxHashSet;

use crate::build::Number;

#[derive(Default)]
pub(crate) struct Program<'a> {
    /// What is outside every function: declarations and, in a vendor's script, calls.
    pub statements: Vec<Statement<'a>>,
    pub functions: Vec<Function<'a>>,
    /// Functions without a body, kept for the default values of their parameters.
    pub prototypes: Vec<Function<'a>>,
    pub records: Vec<Record<'a>>,
    /// Each `typedef`.
    pub aliases: Vec<Declaration<'a>>,
    /// The variables that something assigns to, so that their first value cannot be relied on.
    pub assigned: FxHashSet<&'a str>,
    /// Every name that an expression uses.
    pub mentioned: FxHashSet<&'a str>,
    /// The names that a function calls.
    pub called: FxHashSet<&'a str>,
    /// Its size, in tokens or nodes. A larger program is given more work.
    pub size: usize,
}

pub(crate) struct Function<'a> {
    pub name: &'a str,
    /// The class of a method, or "". A constructor has its class's name.
    pub class: &'a str,
    pub span: Span,
    pub lines: RangeInclusive<u32>,
    pub returns: Type<'a>,
    pub parameters: Vec<Declaration<'a>>,
    /// Further arguments become the list `...`.
    pub is_variadic: bool,
    pub body: Vec<Statement<'a>>,
}

/// A struct, union or class.
#[derive(Default)]
pub(crate) struct Record<'a> {
    pub name: &'a str,
    pub bases: Vec<&'a str>,
    /// A field without a name is a struct or union whose own fields count as this one's.
    pub fields: Vec<Declaration<'a>>,
    pub is_union: bool,
    pub is_packed: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Type<'a> {
    pub name: &'a str,
    /// The width of an integer, or of the integers that it points to; 0 for anything else.
    pub bits: u8,
    pub is_signed: bool,
    /// The number of stars.
    pub pointers: u8,
    pub is_reference: bool,
    pub is_const: bool,
    pub is_static: bool,
}

#[derive(Default)]
pub(crate) struct Declaration<'a> {
    pub name: &'a str,
    pub span: Span,
    pub last_line: u32,
    pub kind: Type<'a>,
    /// What is in each pair of brackets.
    pub dimensions: Vec<Option<Expression<'a>>>,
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
    Switch(Box<Expression<'a>>, Vec<Statement<'a>>),
    /// The value of a `case`, or the two ends of its range. `default` has none.
    Case(Vec<Expression<'a>>),
    Return(Option<Box<Expression<'a>>>),
    Goto(&'a str, Span),
    Label(&'a str),
    Break,
    Continue,
    /// A macro's call and what it expands to. Like a function, it is read by its name if the body says nothing.
    Expanded(Box<(Expression<'a>, Statement<'a>)>),
    Invalid(Span),
    /// Like `Invalid`, but it starts as a call with a number does, so it is no title.
    Mistyped(Span),
}

pub(crate) struct Loop<'a> {
    pub span: Span,
    pub start: Statement<'a>,
    pub turns: Turns<'a>,
    pub step: Option<Expression<'a>>,
    pub body: Statement<'a>,
}

/// What keeps a loop going.
pub(crate) enum Turns<'a> {
    Forever,
    While(Expression<'a>),
    /// The condition comes after the body.
    DoWhile(Expression<'a>),
    /// A variable, and the list whose items it takes.
    Each(&'a str, Expression<'a>),
}

pub(crate) struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

type Operand<'a> = Box<Expression<'a>>;

pub(crate) enum Form<'a> {
    /// An integer with its width and sign. A width of 0 is no limit.
    Number(Number, u8, bool),
    Float(f64),
    /// A string, without the zero that C puts after it.
    Text(Box<[u8]>),
    Name(&'a str),
    /// The value of a named constant.
    Labelled(&'a str, Operand<'a>),
    Unary(Unary, Operand<'a>),
    /// `x++` or `x--`.
    Postfix(Operator, Operand<'a>),
    Binary(Operator, Operand<'a>, Operand<'a>),
    /// The operator before the `=`, the target and the value.
    Assign(Option<Operator>, Operand<'a>, Operand<'a>),
    Choice(Operand<'a>, Operand<'a>, Operand<'a>),
    Call(Operand<'a>, Box<[Expression<'a>]>),
    Index(Operand<'a>, Operand<'a>),
    /// Both `.` and `->`.
    Member(Operand<'a>, &'a str),
    /// A type and, as its `value`, what is cast to it or fills it.
    Cast(Box<Declaration<'a>>),
    /// `sizeof` a type.
    SizeOfType(Box<Declaration<'a>>),
    /// Braces around values. Where no type says otherwise, it makes a list that can grow.
    List(Box<[Expression<'a>]>),
    /// `.name = value` in a list, or an argument that is given by keyword.
    Named(&'a str, Operand<'a>),
    /// `[first ... last] = value` in a list.
    At(Operand<'a>, Option<Operand<'a>>, Operand<'a>),
    /// GNU C's `({ ... })`.
    Block(Box<[Statement<'a>]>),
    /// An operation of Python or Rust.
    Dynamic(Box<crate::script::Dynamic<'a>>),
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Negate,
    Not,
    Invert,
    Follow,
    Address,
    SizeOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    Equal,
    NotEqual,
    Less,
    Greater,
    AtMost,
    AtLeast,
    And,
    Or,
    Comma,
}

impl<'a> Expression<'a> {
    /// The last name in a variable, member or element: `reset` in `&ctx->reset[0]`.
    pub fn name(&self) -> Option<&'a str> {
        match &self.form {
            Form::Name(name) | Form::Member(_, name) | Form::Labelled(name, _) => Some(name),
            Form::Unary(Unary::Follow | Unary::Address, inner) | Form::Index(inner, _) => inner.name(),
            Form::Cast(cast) => cast.value.as_ref()?.name(),
            _ => None,
        }
    }

    /// The variable that it is a part of: `ctx` in `ctx.reset[0]`.
    pub fn variable(&self) -> Option<&'a str> {
        match &self.form {
            Form::Name(name) => Some(name),
            Form::Member(inner, _) | Form::Index(inner, _) | Form::Labelled(_, inner) => inner.variable(),
            _ => None,
        }
    }

    /// Whether it works out the size of this array.
    pub fn measures(&self, array: &str) -> bool {
        match &self.form {
            Form::Unary(Unary::SizeOf, inner) => inner.name() == Some(array),
            Form::Call(_, arguments) => arguments.iter().any(|argument| argument.name() == Some(array)),
            Form::Binary(_, left, right) => left.measures(array) || right.measures(array),
            Form::Labelled(_, inner) => inner.measures(array),
            Form::Cast(cast) => cast.value.as_ref().is_some_and(|inner| inner.measures(array)),
            _ => false,
        }
    }
}

impl Statement<'_> {
    /// Whether it has a `break` or a `continue` for the loop around it.
    pub fn has_loop_exit(&self) -> bool {
        self.has(&|statement| matches!(statement, Self::Break | Self::Continue), false)
    }

    /// Whether it may end the loop that it is the body of.
    pub fn may_leave(&self) -> bool {
        let jumps = |statement: &Self| match statement {
            Self::Expression(expression) => matches!(expression.form, Form::Block(_)),
            other => matches!(other, Self::Return(_) | Self::Goto(..) | Self::Invalid(_)),
        };
        self.has(&|statement| matches!(statement, Self::Break), false) || self.has(&jumps, true)
    }

    /// Whether it does nothing, or nothing but `nop`.
    pub fn is_idle(&self) -> bool {
        let acts = |statement: &Self| match statement {
            Self::Expression(Expression { form: Form::Call(callee, _), .. }) => {
                !callee.name().is_some_and(|name| name.contains("asm") || name.to_ascii_lowercase().contains("nop"))
            }
            _ => true,
        };
        !self.has(&acts, true)
    }

    fn has(&self, wanted: &dyn Fn(&Self) -> bool, in_loops: bool) -> bool {
        let has = |inner: &Self| inner.has(wanted, in_loops);
        match self {
            Self::Block(all) | Self::Group(all) | Self::Switch(_, all) => all.iter().any(has),
            Self::If(arms, other) => arms.iter().map(|(_, arm)| arm).chain(other.as_deref()).any(has),
            Self::Loop(inner) => in_loops && has(&inner.body),
            Self::Expanded(expanded) => has(&expanded.1),
            other => wanted(other),
        }
    }
}
