//! What Python and Rust are lowered into: the interpreter's own statements, around [`Operation`]s on values that
//! carry their kind with them.

use regloom_spec::Span;
use typed_arena::Arena;

use crate::Dialect;
use crate::build::Number;
use crate::c::syntax::{Declaration, Expression, Form, Function, Loop, Operator, Program, Statement, Turns};
use crate::c::{self, Refusal};

/// The widths that mark an integer as one of these. Every other integer has 64 bits.
pub(crate) const NONE_BITS: u8 = 1;
pub(crate) const BOOL_BITS: u8 = 8;
/// The label that an error jumps to.
pub(crate) const RAISED: &str = "raised error";

/// A file with the modules beside it.
pub(crate) struct Script<'a> {
    pub program: Program<'a>,
    pub dialect: Dialect,
    pub names: &'a Arena<String>,
    /// The functions that are the bodies of the file, of `library.py` and of each module.
    pub main: u32,
    pub library: u32,
    pub modules: Vec<(&'a str, u32)>,
    /// The functions from this one on are the library's.
    pub first_of_library: u32,
}

pub(crate) struct Dynamic<'a> {
    pub operation: Operation,
    pub name: &'a str,
    pub operands: Vec<Expression<'a>>,
}

/// Each says what it does with its name and its operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operation {
    Variable,
    /// Assigns to a variable of this scope, of the nearest one that has it, or of the module.
    Assign,
    AssignOuter,
    AssignGlobal,
    Attribute,
    /// The object, then the value.
    SetAttribute,
    /// The sequence, then an index or the three parts of a slice. To set, the value comes last.
    Item,
    SetItem,
    /// Checks that a sequence has as many items as the second operand says.
    Unpack,
    /// The module or member with this dotted name, and all members of the module.
    Import,
    ImportAll,
    List,
    Tuple,
    /// Keys and values in turn.
    Dict,
    /// Joins its [`Form::Text`]s.
    Bytes,
    Text,
    /// `*items` and `**named` among arguments.
    Spread,
    SpreadNamed,
    /// From left to right, through all operands.
    Binary(Arithmetic),
    InPlace(Arithmetic),
    Negate,
    /// Turns over a truth, or else each bit.
    Invert,
    Truth,
    /// To an integer with this many bits, and with a sign or without.
    Cast(u8, bool),
    /// A condition, and the values for true and false.
    Choose,
    /// The first operand with this truth, or else the last.
    FirstThatIs(bool),
    /// The function or, for a method, its object; then the arguments.
    Call,
    Method,
    /// The function with this index. The operands are its decorators.
    Function(u32),
    /// The class whose body has this index. The operands are its bases.
    Class(u32),
    /// A module of Rust inside the file, whose body has this index.
    Module(u32),
    /// An object of a class, with [`Form::Named`] fields.
    Record,
    Iterate,
    /// Moves an iterator on, and says whether it has an item.
    Advance,
    Current,
    /// A block, its handler, and what follows either.
    Try,
    /// The program's last loop, which never ends.
    Idle,
    /// A value that only the running program knows.
    Unknown,
    /// A construct that is not understood. The name says what it is.
    Unsupported,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arithmetic {
    /// As in C.
    Plain(Operator),
    TrueDivide,
    FloorDivide,
    Modulo,
    Power,
    Is,
    In,
}

/// The functions so far, and a source of names.
pub(crate) struct Builder<'a> {
    pub program: Program<'a>,
    pub names: &'a Arena<String>,
    temporaries: usize,
}

impl<'a> Builder<'a> {
    pub fn new(names: &'a Arena<String>) -> Self {
        Self { program: Program::default(), names, temporaries: 0 }
    }

    /// A variable's name that no file can spell.
    pub fn temporary(&mut self) -> &'a str {
        self.temporaries += 1;
        self.names.alloc(format!(" {}", self.temporaries))
    }

    /// Adds a function, and returns its index.
    pub fn function(
        &mut self,
        name: &'a str,
        span: Span,
        parameters: Vec<Declaration<'a>>,
        body: Vec<Statement<'a>>,
    ) -> u32 {
        let (class, lines, returns) = ("", span.line..=span.line, Default::default());
        let function = Function { name, class, span, lines, returns, parameters, is_variadic: false, body };
        self.program.functions.push(function);
        self.program.functions.len() as u32 - 1
    }

    /// A loop through `items`. `body` is given the current one.
    pub fn each(
        iterator: &'a str,
        items: Expression<'a>,
        span: Span,
        body: impl FnOnce(Expression<'a>) -> Vec<Statement<'a>>,
    ) -> Statement<'a> {
        let on_iterator = |operation| operate(operation, [variable(iterator, span)], span);
        let start = assign(iterator, operate(Operation::Iterate, [items], span));
        let (turns, body) = (Turns::While(on_iterator(Operation::Advance)), body(on_iterator(Operation::Current)));
        Statement::Loop(Box::new(Loop { span, start, turns, step: None, body: Statement::Group(body) }))
    }
}

/// How deep a lowering is, and the first place where it passed the limit.
#[derive(Default)]
pub(crate) struct Depth {
    level: usize,
    pub refusal: Option<Refusal>,
}

impl Depth {
    /// Goes one level deeper, unless that passes the limit.
    pub fn enter(&mut self, span: Span) -> Option<()> {
        if let Err(refusal) = c::too_deep(self.level, span, "statements and expressions") {
            self.refusal.get_or_insert(refusal);
            return None;
        }
        self.level += 1;
        Some(())
    }

    pub fn leave(&mut self) {
        self.level -= 1;
    }
}

pub(crate) fn named<'a>(
    operation: Operation,
    name: &'a str,
    operands: impl IntoIterator<Item = Expression<'a>>,
    span: Span,
) -> Expression<'a> {
    let operands = operands.into_iter().collect();
    Expression { form: Form::Dynamic(Box::new(Dynamic { operation, name, operands })), span }
}

pub(crate) fn operate<'a>(
    operation: Operation,
    operands: impl IntoIterator<Item = Expression<'a>>,
    span: Span,
) -> Expression<'a> {
    named(operation, "", operands, span)
}

pub(crate) fn binary<'a>(left: Expression<'a>, operator: Arithmetic, right: Expression<'a>) -> Expression<'a> {
    let span = left.span;
    operate(Operation::Binary(operator), [left, right], span)
}

pub(crate) fn variable(name: &str, span: Span) -> Expression<'_> {
    named(Operation::Variable, name, [], span)
}

pub(crate) fn assign<'a>(name: &'a str, value: Expression<'a>) -> Statement<'a> {
    let span = value.span;
    Statement::Expression(named(Operation::Assign, name, [value], span))
}

pub(crate) fn truth(value: Expression) -> Expression {
    let span = value.span;
    operate(Operation::Truth, [value], span)
}

pub(crate) fn not(value: Expression) -> Expression {
    let span = value.span;
    operate(Operation::Invert, [truth(value)], span)
}

/// An integer. `written` is its spelling, which shows whether it is meant as a word.
pub(crate) fn integer<'a>(value: i64, written: &str, span: Span) -> Expression<'a> {
    let digits = written.strip_prefix("0x").or(written.strip_prefix("0X")).unwrap_or("");
    let wide = digits.bytes().filter(|digit| *digit != b'_').take_while(u8::is_ascii_hexdigit).count() > 2;
    Expression { form: Form::Number(Number { value, wide }, 64, true), span }
}

pub(crate) fn boolean<'a>(value: bool, span: Span) -> Expression<'a> {
    Expression { form: Form::Number(value.into(), BOOL_BITS, false), span }
}

pub(crate) fn none<'a>(span: Span) -> Expression<'a> {
    Expression { form: Form::Number(0.into(), NONE_BITS, false), span }
}

/// A part of a string or of a byte string.
pub(crate) fn piece<'a>(bytes: &[u8], span: Span) -> Expression<'a> {
    Expression { form: Form::Text(bytes.into()), span }
}

/// Statements as an expression, whose value is that of the last.
pub(crate) fn block(statements: Vec<Statement>, span: Span) -> Expression {
    Expression { form: Form::Block(statements.into()), span }
}

pub(crate) fn unsupported(what: &str, span: Span) -> Expression<'_> {
    named(Operation::Unsupported, what, [], span)
}

/// A parameter. One star makes it take the other arguments, and two the other named ones.
pub(crate) fn parameter<'a>(name: &'a str, stars: u8, value: Option<Expression<'a>>) -> Declaration<'a> {
    let mut declaration = Declaration { name, value, ..Declaration::default() };
    declaration.kind.pointers = stars;
    declaration
}

pub(crate) fn repeat<'a>(condition: Option<Expression<'a>>, body: Vec<Statement<'a>>, span: Span) -> Statement<'a> {
    let turns = condition.map_or(Turns::Forever, Turns::While);
    let (start, body) = (Statement::Group(Vec::new()), Statement::Group(body));
    Statement::Loop(Box::new(Loop { span, start, turns, step: None, body }))
}
