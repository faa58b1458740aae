//! Statements and declarations. The headers are not there and vendors' scripts are only nearly C, so the parser
//! guesses at types, lets a line break stand for `;`, and marks what it cannot read and goes on.

mod declaration;
mod expression;

use regloom_spec::{FileId, Span};

use super::syntax::{Declaration, Expression, Form, Loop, Program, Statement, Type};
use super::token::{Kind, Token};
use super::{Refusal, too_deep};
use crate::source::join;

pub(super) fn program<'a>(tokens: &[Token<'a>], file: FileId) -> Result<Program<'a>, Refusal> {
    let mut parser = Parser::new(tokens, file);
    let mut statements = Vec::new();
    while parser.at < tokens.len() {
        statements.extend(parser.block_body());
    }
    parser.program.statements = statements;
    parser.refusal.map_or(Ok(parser.program), Err)
}

/// The tokens as one expression; `None` if they are not.
pub(super) fn expression<'a>(tokens: &[Token<'a>], file: FileId) -> Result<Option<Expression<'a>>, Refusal> {
    let mut parser = Parser::new(tokens, file);
    let expression = parser.expression().filter(|_| parser.at == tokens.len());
    parser.refusal.map_or(Ok(expression), Err)
}

struct Parser<'a, 't> {
    tokens: &'t [Token<'a>],
    at: usize,
    file: FileId,
    depth: usize,
    in_function: bool,
    /// For each opening bracket, the position of its partner or, without one, its own.
    partners: Vec<u32>,
    program: Program<'a>,
    refusal: Option<Refusal>,
}

impl<'a, 't> Parser<'a, 't> {
    fn new(tokens: &'t [Token<'a>], file: FileId) -> Self {
        let mut partners: Vec<u32> = (0..tokens.len() as u32).collect();
        let mut open: [Vec<usize>; 2] = Default::default();
        for (at, token) in tokens.iter().enumerate() {
            match token.text {
                "(" | "[" => open[usize::from(token.text == "[")].push(at),
                ")" | "]" => {
                    open[usize::from(token.text == "]")].pop().into_iter().for_each(|o| partners[o] = at as u32)
                }
                _ => {}
            }
        }
        Self { tokens, at: 0, file, depth: 0, in_function: false, partners, program: Program::default(), refusal: None }
    }

    fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.at + ahead).map_or("", |token| token.text)
    }

    fn is(&self, ahead: usize, kind: Kind) -> bool {
        self.tokens.get(self.at + ahead).is_some_and(|token| token.kind == kind)
    }

    fn at_line_start(&self) -> bool {
        self.tokens.get(self.at).is_none_or(|token| token.starts_line)
    }

    fn take(&mut self) -> &'a str {
        let text = self.peek(0);
        self.at = self.tokens.len().min(self.at + 1);
        text
    }

    fn eat(&mut self, text: &str) -> bool {
        self.peek(0) == text && !self.take().is_empty()
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// Passes the bracket at the front and all that it holds.
    fn skip_brackets(&mut self) {
        self.at = self.partners.get(self.at).map_or(self.at, |partner| *partner as usize + 1);
    }

    /// From the token at `start` to the last one taken.
    fn span_from(&self, start: usize) -> Span {
        let span = |at: usize| self.tokens.get(at).or(self.tokens.last()).map(|token| token.span(self.file));
        let first = span(start).unwrap_or_default();
        join(first, span(self.at.saturating_sub(1).max(start)).unwrap_or(first))
    }

    /// Goes one level deeper. Past the limit, it ends the parse.
    fn descend(&mut self) -> Option<()> {
        self.depth += 1;
        if let Err(refusal) = too_deep(self.depth, self.span_from(self.at), "brackets and operators") {
            self.refusal.get_or_insert(refusal);
            self.at = self.tokens.len();
            return None;
        }
        Some(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let depth = self.depth;
        let parsed = self.descend().and_then(|()| parse(self));
        self.depth = depth;
        parsed
    }

    /// The statements up to the closing brace, which is taken too.
    fn block_body(&mut self) -> Vec<Statement<'a>> {
        let mut statements = Vec::new();
        while self.at < self.tokens.len() && !self.eat("}") {
            statements.push(self.statement());
        }
        statements
    }

    fn statement(&mut self) -> Statement<'a> {
        let start = self.at;
        self.nested(Self::checked_statement).unwrap_or_else(|| {
            if self.at == start && self.peek(0) != "}" {
                self.take();
            }
            while !self.at_line_start() && !matches!(self.peek(0), "{" | "}") && self.take() != ";" {}
            let is_call = match &self.tokens[start.min(self.at)..self.at] {
                [_, open, first, ..] if open.text == "(" => first.text.starts_with('0'),
                [quoted, ..] => quoted.text.contains("(0"),
                [] => false,
            };
            if is_call { Statement::Mistyped(self.span_from(start)) } else { Statement::Invalid(self.span_from(start)) }
        })
    }

    fn checked_statement(&mut self) -> Option<Statement<'a>> {
        let start = self.at;
        if !self.in_function && self.is_at_row() {
            return Some(self.bare_rows(start, Vec::new()));
        }
        // Code in quotes must not pass for a string that does nothing, or for a row of bytes.
        if !self.in_function && self.is(0, Kind::Quoted) && self.peek(0).contains('(') {
            return None;
        }
        let statement = match self.take() {
            ";" => return Some(Statement::Block(Vec::new())),
            "#include" if !self.in_function => return Some(Statement::Block(Vec::new())),
            "{" => return Some(Statement::Block(self.block_body())),
            "if" => return self.conditional(),
            keyword @ ("for" | "while" | "do") => return self.repetition(keyword, start),
            "switch" => {
                let subject = self.bracketed()?;
                self.expect("{")?;
                return Some(Statement::Switch(subject, self.block_body()));
            }
            "case" => return Some(Statement::Case(Some(self.assignment()?))).filter(|_| self.eat(":")),
            "default" if self.eat(":") => return Some(Statement::Case(None)),
            "return" if self.peek(0) == ";" => Statement::Return(None),
            "return" => Statement::Return(Some(self.expression()?)),
            "goto" => Statement::Goto(self.take(), self.span_from(start)),
            "break" => Statement::Break,
            "continue" => Statement::Continue,
            label if self.tokens.get(start)?.kind == Kind::Word && self.eat(":") => {
                return Some(Statement::Label(label));
            }
            _ => {
                self.at = start;
                if self.is_at_declaration() {
                    return self.declaration();
                }
                let expression = self.script_call().or_else(|| self.assignment())?;
                if self.eat(",") {
                    return Some(match self.in_function {
                        true => Statement::Expression(expression),
                        false => self.bare_rows(start, vec![("", expression)]),
                    });
                }
                Statement::Expression(expression)
            }
        };
        let is_call = matches!(&statement, Statement::Expression(Expression { form: Form::Call(..), .. }));
        (self.eat(";") || self.at_line_start() || self.peek(0) == "}" || is_call).then_some(statement)
    }

    /// A script's call without brackets, such as `delay 200`.
    fn script_call(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        if !self.is(0, Kind::Word) || !self.is(1, Kind::Number) || self.tokens[start + 1].starts_line {
            return None;
        }
        let callee = Expression { form: Form::Name(self.take()), span: self.span_from(start) };
        let mut arguments = Vec::new();
        while !self.at_line_start() && !matches!(self.peek(0), ";" | "}") {
            let (at, text) = (self.at, self.take());
            let digits = text.strip_suffix("ms").filter(|digits| !digits.is_empty()).unwrap_or(text);
            let form = super::token::integer(digits).map_or(Form::Name(text), Form::Number);
            arguments.extend((text != ",").then(|| Expression { form, span: self.span_from(at) }));
        }
        Some(Expression { form: Form::Call(Box::new(callee), arguments), span: self.span_from(start) })
    }

    /// Whether rows start here that were pasted without the array around them.
    fn is_at_row(&self) -> bool {
        let braces = (0..2).take_while(|ahead| self.peek(*ahead) == "{").count();
        let is_value = self.is(braces, Kind::Number) || self.is(braces, Kind::Word);
        (braces > 0 && (self.peek(braces) == "." || self.is(braces, Kind::Label)))
            || (is_value && self.peek(braces + 1) == "," && (braces > 0 || self.is(0, Kind::Number)))
    }

    fn bare_rows(&mut self, start: usize, mut rows: Vec<(&'a str, Expression<'a>)>) -> Statement<'a> {
        self.list_items(&mut rows);
        if self.at == start {
            self.take();
        }
        let span = self.span_from(start);
        let value = Some(Expression { form: Form::List(rows), span });
        let kind = Type { is_array: true, ..Type::default() };
        let last_line = self.tokens[self.at - 1].line;
        Statement::Declare(Box::new(Declaration { name: "init", span, last_line, kind, len: None, value }))
    }

    fn bracketed(&mut self) -> Option<Expression<'a>> {
        self.expect("(")?;
        self.expression().filter(|_| self.eat(")"))
    }

    fn conditional(&mut self) -> Option<Statement<'a>> {
        let mut arms = Vec::new();
        loop {
            let (open, condition) = (self.at, self.bracketed());
            // The branch must stay conditional even when its condition cannot be read.
            let condition = condition.unwrap_or_else(|| {
                self.at = self.at.max(self.partners.get(open).map_or(0, |close| *close as usize + 1));
                Expression { form: Form::Invalid, span: self.span_from(open) }
            });
            arms.push((condition, self.statement()));
            if !self.eat("else") {
                return Some(Statement::If(arms, None));
            }
            if !self.eat("if") {
                return Some(Statement::If(arms, Some(Box::new(self.statement()))));
            }
        }
    }

    fn repetition(&mut self, keyword: &str, first: usize) -> Option<Statement<'a>> {
        let (mut start, mut condition, mut step) = (Statement::Block(Vec::new()), None, None);
        if keyword != "do" {
            let open = self.at;
            let header = if keyword == "for" {
                self.for_header()
            } else {
                self.bracketed().map(|test| (None, Some(test), None))
            };
            if let Some((first, test, last)) = header {
                (start, condition, step) = (first.unwrap_or(start), test, last);
            } else {
                self.at = self.at.max(*self.partners.get(open)? as usize + 1);
                condition = Some(Expression { form: Form::Invalid, span: self.span_from(open) });
            }
        }
        let span = self.span_from(first);
        let body = self.statement();
        if keyword == "do" {
            self.expect("while")?;
            condition = Some(self.bracketed()?);
            self.eat(";");
        }
        let words = self.tokens[first + 1..self.at].windows(2).filter(|pair| pair[0].kind == Kind::Word);
        let mut names: Vec<_> = words.map(|pair| (pair[0].text, pair[1].text == "(")).collect();
        names.sort_unstable();
        names.dedup();
        names.shrink_to_fit();
        Some(Statement::Loop(Box::new(Loop {
            span,
            start,
            condition,
            step,
            body,
            tests_first: keyword != "do",
            names,
        })))
    }

    fn for_header(&mut self) -> Option<LoopHeader<'a>> {
        self.expect("(")?;
        let start = if self.is_at_declaration() { Some(self.declaration()?) } else { None };
        let mut clause = |end: &str| match self.eat(end) {
            true => Some(None),
            false => self.expression().filter(|_| self.eat(end)).map(Some),
        };
        let start = if start.is_some() { start } else { clause(";")?.map(Statement::Expression) };
        Some((start, clause(";")?, clause(")")?))
    }
}

type LoopHeader<'a> = (Option<Statement<'a>>, Option<Expression<'a>>, Option<Expression<'a>>);
