//! Statements and declarations. The headers are not there and vendors' scripts are only nearly C, so the parser
//! guesses at types, lets a line break stand for `;`, and marks what it cannot read and goes on.

mod declaration;
mod expression;
mod types;

use regloom_spec::{FileId, Span};
use rustc_hash::FxHashSet;
use typed_arena::Arena;

use super::syntax::{Declaration, Expression, Form, Loop, Program, Statement, Turns, Type};
use super::token::{Kind, Token};
use super::{Refusal, too_deep};
use crate::limits::MAX_NESTING;
use crate::source::join;

/// `files` has the file itself, then its headers. `made_up` keeps the names that nameless types are given.
pub(super) fn program<'a>(
    tokens: &[Token<'a>],
    files: &[FileId],
    made_up: &'a Arena<String>,
) -> Result<Program<'a>, Refusal> {
    let mut parser = Parser::new(tokens, files, made_up);
    let mut statements = Vec::new();
    while parser.at < tokens.len() {
        statements.extend(parser.block_body());
    }
    let program = Program { statements, size: tokens.len(), ..parser.program };
    parser.refusal.map_or(Ok(program), Err)
}

/// The tokens as one expression; `None` if they are not.
pub(super) fn expression<'a>(
    tokens: &[Token<'a>],
    files: &[FileId],
    made_up: &'a Arena<String>,
) -> Result<Option<Expression<'a>>, Refusal> {
    let mut parser = Parser::new(tokens, files, made_up);
    let expression = parser.expression().filter(|_| parser.at == tokens.len());
    parser.refusal.map_or(Ok(expression), Err)
}

struct Parser<'a, 't> {
    tokens: &'t [Token<'a>],
    at: usize,
    files: &'t [FileId],
    made_up: &'a Arena<String>,
    depth: usize,
    in_function: bool,
    /// The struct or class whose members are being read, or "".
    class: &'a str,
    /// The types that the file has named so far.
    type_names: FxHashSet<&'a str>,
    /// For each opening bracket, the position of its partner or, without one, its own.
    partners: Vec<u32>,
    program: Program<'a>,
    refusal: Option<Refusal>,
}

impl<'a, 't> Parser<'a, 't> {
    fn new(tokens: &'t [Token<'a>], files: &'t [FileId], made_up: &'a Arena<String>) -> Self {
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
        let (at, depth, in_function, class, type_names, program, refusal) = Default::default();
        Self { tokens, at, files, made_up, depth, in_function, class, type_names, partners, program, refusal }
    }

    fn span(&self, token: &Token) -> Span {
        token.span(self.files[usize::from(token.header)])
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
        let span = |at: usize| self.tokens.get(at).or(self.tokens.last()).map(|token| self.span(token));
        let first = span(start).unwrap_or_default();
        join(first, span(self.at.saturating_sub(1).max(start)).unwrap_or(first))
    }

    /// Goes one level deeper. Past the limit, it ends the parse.
    fn descend(&mut self) -> Option<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING
            && let Err(refusal) = too_deep(self.depth, self.span_from(self.at), "brackets and operators")
        {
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
            statements
                .extend(Some(self.statement()).filter(|new| !matches!(new, Statement::Block(all) if all.is_empty())));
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
        if !self.in_function && self.class.is_empty() && self.is_at_row() {
            return Some(self.bare_rows(start, Vec::new()));
        }
        // Code in quotes must not pass for a string that does nothing, or for a row of bytes.
        if !self.in_function && self.is(0, Kind::Quoted) && self.peek(0).contains('(') {
            return None;
        }
        if self.is(0, Kind::Macro) {
            self.take();
            return Some(Statement::Expanded(Box::new((self.postfix()?, self.statement()))));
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
                return Some(Statement::Switch(Box::new(subject), self.block_body()));
            }
            "case" => {
                let mut ends = vec![self.assignment()?];
                if self.eat("...") {
                    ends.push(self.assignment()?);
                }
                return self.eat(":").then_some(Statement::Case(ends));
            }
            "default" if self.eat(":") => return Some(Statement::Case(Vec::new())),
            "return" if self.peek(0) == ";" => Statement::Return(None),
            "return" => Statement::Return(Some(Box::new(self.expression()?))),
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
                match expression.form {
                    _ if self.peek(0) == "," && !self.in_function => {
                        self.take();
                        return Some(self.bare_rows(start, vec![expression]));
                    }
                    _ if self.peek(0) == "," => return self.comma_statements(expression),
                    Form::Assign(None, target, value) if !self.in_function && matches!(value.form, Form::List(_)) => {
                        self.declared_by_macro(*target, *value)
                    }
                    _ => Statement::Expression(expression),
                }
            }
        };
        let is_call = matches!(&statement, Statement::Expression(Expression { form: Form::Call(..), .. }));
        (self.eat(";") || self.at_line_start() || self.peek(0) == "}" || is_call).then_some(statement)
    }

    fn comma_statements(&mut self, first: Expression<'a>) -> Option<Statement<'a>> {
        let mut statements = vec![Statement::Expression(first)];
        while self.eat(",") && self.peek(0) != "}" {
            statements.push(Statement::Expression(self.assignment()?));
        }
        self.eat(";");
        Some(Statement::Group(statements))
    }

    /// `U_BOOT_DRIVER(name) = { ... }`, where the macro stands for the type.
    fn declared_by_macro(&mut self, target: Expression<'a>, value: Expression<'a>) -> Statement<'a> {
        let (kind, name) = match &target.form {
            Form::Call(kind, names) => (kind.name(), names.first().and_then(Expression::name)),
            _ => (None, target.name()),
        };
        let dimensions = if kind.is_some() { Vec::new() } else { vec![None] };
        let (name, kind) = (name.unwrap_or(""), Type { name: kind.unwrap_or(""), ..Type::default() });
        let (span, last_line) = (target.span, self.tokens[self.at - 1].line);
        Statement::Declare(Box::new(Declaration { name, span, last_line, kind, dimensions, value: Some(value) }))
    }

    /// A script's call without brackets, such as `delay 200`.
    fn script_call(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        if !self.is(0, Kind::Word) || !self.is(1, Kind::Number) || self.tokens[start + 1].starts_line {
            return None;
        }
        if let Some(wait) = self.typed_wait() {
            return Some(wait);
        }
        let callee = Expression { form: Form::Name(self.take()), span: self.span_from(start) };
        let mut arguments = Vec::new();
        while !self.at_line_start() && !matches!(self.peek(0), ";" | "}") {
            let (at, text) = (self.at, self.take());
            let digits = text.strip_suffix("ms").filter(|digits| !digits.is_empty()).unwrap_or(text);
            let form = expression::number(digits).unwrap_or(Form::Name(text));
            arguments.extend((text != ",").then(|| Expression { form, span: self.span_from(at) }));
        }
        Some(Expression { form: Form::Call(Box::new(callee), arguments.into()), span: self.span_from(start) })
    }

    /// A wait whose time is more than a number, such as `delay 0,5 s`, as a call in microseconds.
    fn typed_wait(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        let rest = self.tokens[start + 1..].iter().take_while(|it| !it.starts_line && !matches!(it.text, ";" | "}"));
        let time = String::from_iter(rest.clone().flat_map(|it| [if it.after_space { " " } else { "" }, it.text]));
        let us = crate::lines::plain_wait(&format!("{}{time}", self.peek(0)))?;
        if expression::number(time.trim()).is_some_and(|form| matches!(form, Form::Number(..))) {
            return None;
        }
        self.at += 1 + rest.count();
        let of = |form| Expression { form, span: self.span_from(start) };
        // A name that nothing defines gets reported.
        let time = us.map_or(Form::Name("the time"), |us| Form::Number(us.into(), 64, true));
        Some(of(Form::Call(Box::new(of(Form::Name("udelay"))), [of(time)].into())))
    }

    /// Whether rows start here that were pasted without the array around them.
    fn is_at_row(&self) -> bool {
        let braces = (0..2).take_while(|ahead| self.peek(*ahead) == "{").count();
        let is_value = self.is(braces, Kind::Number) || self.is(braces, Kind::Word);
        (braces > 0 && (self.peek(braces) == "." || self.is(braces, Kind::Label)))
            || (is_value && self.peek(braces + 1) == "," && (braces > 0 || self.is(0, Kind::Number)))
    }

    fn bare_rows(&mut self, start: usize, mut rows: Vec<Expression<'a>>) -> Statement<'a> {
        self.list_items(&mut rows);
        if self.at == start {
            self.take();
        }
        let span = self.span_from(start);
        let value = Some(Expression { form: Form::List(rows.into()), span });
        let (kind, dimensions) = (Type::default(), vec![None]);
        let last_line = self.tokens[self.at - 1].line;
        Statement::Declare(Box::new(Declaration { name: "init", span, last_line, kind, dimensions, value }))
    }

    /// C++ may declare a variable in a condition. It is read as an assignment.
    fn skip_declared_type(&mut self) {
        let is_part = |ahead: &usize| self.is(*ahead, Kind::Word) || self.peek(*ahead) == "*";
        if let Some(name) = types::is_type_word(self.peek(0)).then(|| (1..5).take_while(is_part).last()).flatten() {
            self.at += if self.peek(name + 1) == "=" { name } else { 0 };
        }
    }

    fn bracketed(&mut self) -> Option<Expression<'a>> {
        self.expect("(")?;
        self.skip_declared_type();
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
        let (start, body) = (Statement::Block(Vec::new()), Statement::Block(Vec::new()));
        let mut result = Loop { span: Span::default(), start, turns: Turns::Forever, step: None, body };
        let open = self.at;
        let header = match keyword {
            "for" => self.for_header(&mut result),
            "while" => self.bracketed().map(|condition| result.turns = Turns::While(condition)),
            _ => Some(()),
        };
        if header.is_none() {
            self.at = self.at.max(*self.partners.get(open)? as usize + 1);
            result.turns = Turns::While(Expression { form: Form::Invalid, span: self.span_from(open) });
        }
        result.span = self.span_from(first);
        result.body = self.statement();
        if keyword == "do" {
            self.expect("while")?;
            let condition = self.bracketed()?;
            self.eat(";");
            // Macros wrap their statements in a loop that runs once.
            if matches!(condition.form, Form::Number(number, ..) if number.value == 0) && !result.body.has_loop_exit() {
                return Some(result.body);
            }
            result.turns = Turns::DoWhile(condition);
        }
        Some(Statement::Loop(Box::new(result)))
    }

    fn for_header(&mut self, result: &mut Loop<'a>) -> Option<()> {
        self.expect("(")?;
        let clause = |parser: &mut Self, end: &str| match parser.eat(end) {
            true => Some(None),
            false => parser.expression().filter(|_| parser.eat(end)).map(Some),
        };
        if self.is_at_declaration() {
            result.start = self.declaration()?;
            let name = self.tokens[self.at - 1].text;
            if name != ";" && self.eat(":") {
                result.turns = Turns::Each(name, clause(self, ")")??);
                return Some(());
            }
        } else if let Some(start) = clause(self, ";")? {
            result.start = Statement::Expression(start);
        }
        self.skip_declared_type();
        result.turns = clause(self, ";")?.map_or(Turns::Forever, Turns::While);
        result.step = clause(self, ")")?;
        Some(())
    }
}
