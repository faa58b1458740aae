//! Expressions and lists in braces.

use super::Parser;
use super::types::is_type_word;
use crate::c::syntax::{Declaration, Expression, Form, Operator, Unary};
use crate::c::token::{self, Kind};

/// A binary operator, and how tightly it binds.
fn operator(text: &str) -> Option<(Operator, u8)> {
    Some(match text {
        "||" => (Operator::Or, 1),
        "&&" => (Operator::And, 2),
        "|" => (Operator::BitOr, 3),
        "^" => (Operator::BitXor, 4),
        "&" => (Operator::BitAnd, 5),
        "==" => (Operator::Equal, 6),
        "!=" => (Operator::NotEqual, 6),
        "<" => (Operator::Less, 7),
        ">" => (Operator::Greater, 7),
        "<=" => (Operator::AtMost, 7),
        ">=" => (Operator::AtLeast, 7),
        "<<" => (Operator::ShiftLeft, 8),
        ">>" => (Operator::ShiftRight, 8),
        "+" | "++" => (Operator::Add, 9),
        "-" | "--" => (Operator::Subtract, 9),
        "*" => (Operator::Multiply, 10),
        "/" => (Operator::Divide, 10),
        "%" => (Operator::Remainder, 10),
        _ => return None,
    })
}

/// A literal, in the first type that holds it.
pub(super) fn number(text: &str) -> Option<Form<'static>> {
    let Some(number) = token::integer(text) else {
        return text.trim_end_matches(['f', 'F']).parse().ok().filter(|_| text.contains('.')).map(Form::Float);
    };
    let most = if text.starts_with('0') || text.contains(['u', 'U']) { u32::MAX.into() } else { i32::MAX.into() };
    let is_long = text.contains(['l', 'L']) || number.value > most;
    let is_signed = !text.contains(['u', 'U']) && (is_long || number.value <= i32::MAX.into());
    Some(Form::Number(number, if is_long { 64 } else { 32 }, is_signed))
}

impl<'a> Parser<'a, '_> {
    fn finish(&self, start: usize, form: Form<'a>) -> Expression<'a> {
        Expression { form, span: self.span_from(start) }
    }

    pub(super) fn expression(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        let first = self.assignment()?;
        if !self.eat(",") {
            return Some(first);
        }
        let rest = self.nested(Self::expression)?;
        Some(self.finish(start, Form::Binary(Operator::Comma, Box::new(first), Box::new(rest))))
    }

    pub(super) fn assignment(&mut self) -> Option<Expression<'a>> {
        // Most of a table is plain numbers.
        if self.is(0, Kind::Number) && matches!(self.peek(1), "," | "}" | ")") {
            return self.primary();
        }
        self.nested(|parser| {
            let start = parser.at;
            let left = parser.binary(1)?;
            let form = if parser.eat("?") {
                // GNU C's `a ?: b` gives `a` again.
                let after = parser.at;
                parser.at = if parser.peek(0) == ":" { start } else { after };
                let yes = if parser.at == start { parser.binary(1) } else { parser.expression() }?;
                parser.at = parser.at.max(after);
                let no = parser.eat(":").then(|| parser.assignment())??;
                Form::Choice(Box::new(left), Box::new(yes), Box::new(no))
            } else if let Some(text) = parser.peek(0).strip_suffix('=').filter(|_| parser.is(0, Kind::Punctuation)) {
                parser.take();
                parser.note_assigned(&left);
                Form::Assign(operator(text).map(|known| known.0), Box::new(left), Box::new(parser.assignment()?))
            } else {
                return Some(left);
            };
            Some(parser.finish(start, form))
        })
    }

    fn note_assigned(&mut self, target: &Expression<'a>) {
        self.program.assigned.extend(target.variable());
    }

    fn binary(&mut self, weakest: u8) -> Option<Expression<'a>> {
        let (start, depth) = (self.at, self.depth);
        let mut left = self.unary()?;
        while let Some((operator, strength)) = operator(self.peek(0)).filter(|known| known.1 >= weakest) {
            // A script without semicolons may go on with a rule of dashes or stars.
            if matches!(self.peek(0), "++" | "--") || self.at_line_start() && self.peek(1).starts_with(self.peek(0)) {
                break;
            }
            self.descend()?;
            self.take();
            let right = self.binary(strength + 1)?;
            left = self.finish(start, Form::Binary(operator, Box::new(left), Box::new(right)));
        }
        self.depth = depth;
        Some(left)
    }

    fn unary(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        let operand = |parser: &mut Self| parser.nested(Self::unary).map(Box::new);
        let apply = |parser: &mut Self, unary| Some(Form::Unary(unary, (parser.take(), operand(parser)?).1));
        let form = match self.peek(0) {
            _ if self.is(0, Kind::Number) => return self.postfix(),
            _ if self.is(0, Kind::Label) => Form::Labelled(self.take(), operand(self)?),
            // A long run of dashes or stars is a rule, not a hundred operators.
            mark @ ("--" | "++" | "*") if self.peek(1) == mark && self.peek(2) == mark => return None,
            "+" if self.eat("+") => return operand(self).map(|operand| *operand),
            "-" => apply(self, Unary::Negate)?,
            "!" => apply(self, Unary::Not)?,
            "~" => apply(self, Unary::Invert)?,
            "*" => apply(self, Unary::Follow)?,
            "&" => apply(self, Unary::Address)?,
            "++" | "--" => {
                let (change, target) = (operator(self.take())?.0, operand(self)?);
                self.note_assigned(&target);
                let one = self.finish(start, Form::Number(1.into(), 32, true));
                Form::Assign(Some(change), target, Box::new(one))
            }
            "sizeof" if self.eat("sizeof") => match self.type_in_brackets(true) {
                Some(kind) => Form::SizeOfType(Box::new(kind)),
                None => Form::Unary(Unary::SizeOf, operand(self)?),
            },
            "new" | "delete" if self.is(1, Kind::Word) => {
                return (self.take(), operand(self)).1.map(|operand| *operand);
            }
            _ => match self.type_in_brackets(false) {
                Some(kind) => Form::Cast(Box::new(Declaration { value: Some(*operand(self)?), ..kind })),
                None => return self.postfix(),
            },
        };
        Some(self.finish(start, form))
    }

    /// C++'s `static_cast<type>(value)` and `type(value)`.
    fn named_cast(&mut self) -> Option<Form<'a>> {
        let start = self.at;
        self.take();
        let words =
            if self.peek(0) == "<" { self.skip_template().map(|()| start + 2..self.at - 1)? } else { start..self.at };
        let (kind, span) = (self.type_of(&self.tokens[words]), self.span_from(start));
        Some(Form::Cast(Box::new(Declaration { kind, span, value: Some(self.bracketed()?), ..Declaration::default() })))
    }

    pub(super) fn postfix(&mut self) -> Option<Expression<'a>> {
        let (start, depth) = (self.at, self.depth);
        let mut inner = self.primary()?;
        loop {
            let is_finished = self.at_line_start() && !matches!(inner.form, Form::Name(_) | Form::Member(..));
            let form = match self.peek(0) {
                _ if is_finished && self.peek(0) != "->" => break,
                "(" if self.eat("(") => {
                    self.program.called.extend(inner.name().filter(|_| self.in_function));
                    Form::Call(Box::new(inner), self.arguments()?)
                }
                "[" if self.eat("[") => {
                    Form::Index(Box::new(inner), Box::new(self.expression().filter(|_| self.eat("]"))?))
                }
                "." | "->" if self.is(1, Kind::Word) && !self.take().is_empty() => {
                    Form::Member(Box::new(inner), self.take())
                }
                "++" | "--" => {
                    self.note_assigned(&inner);
                    Form::Postfix(operator(self.take())?.0, Box::new(inner))
                }
                _ => break,
            };
            self.descend()?;
            inner = self.finish(start, form);
        }
        self.depth = depth;
        Some(inner)
    }

    fn arguments(&mut self) -> Option<Box<[Expression<'a>]>> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            // Macros such as `container_of` and `va_arg` take a type.
            while self.is(0, Kind::Word) && self.is(1, Kind::Word) && is_type_word(self.peek(0)) {
                self.take();
            }
            let start = self.at;
            let is_pointer_type = self.peek(1) == "*" && matches!(self.peek(2), ")" | ",");
            let argument = if is_pointer_type { Some(Form::Name((self.take(), self.take()).0)) } else { None };
            arguments.push(argument.map(|name| self.finish(start, name)).or_else(|| self.assignment())?);
            if !self.eat(",") && self.peek(0) != ")" {
                return None;
            }
        }
        Some(exact(arguments))
    }

    fn primary(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        let form = match self.tokens.get(start)?.kind {
            Kind::Number => number(self.take()).unwrap_or(Form::Invalid),
            Kind::Word if self.peek(1) == "<" && self.peek(0).ends_with("_cast") => self.named_cast()?,
            Kind::Word if self.peek(1) == "(" && self.peek(0).ends_with("_t") => self.named_cast()?,
            Kind::Quoted => self.quoted(),
            Kind::Word if self.is(1, Kind::Quoted) && !self.take().is_empty() => {
                self.quoted();
                Form::Invalid
            }
            Kind::Word => {
                while self.peek(1) == "::" && self.is(2, Kind::Word) {
                    self.at += 2;
                }
                self.program.mentioned.insert(self.peek(0));
                Form::Name(self.take())
            }
            _ if self.eat("{") => {
                let mut items = Vec::new();
                self.list_items(&mut items);
                if !self.eat("}") {
                    items.push(self.finish(self.at.saturating_sub(1), Form::Invalid));
                }
                Form::List(exact(items))
            }
            _ if self.peek(0) == "(" && self.peek(1) == "{" => {
                self.at += 2;
                Some(Form::Block(self.block_body().into())).filter(|_| self.eat(")"))?
            }
            _ => return self.bracketed(),
        };
        Some(self.finish(start, form))
    }

    fn quoted(&mut self) -> Form<'a> {
        let is_character = self.peek(0).starts_with('\'');
        let mut bytes = Some(Vec::new());
        // A log message may have macros such as `KERN_ERR` or `PRIu32` between its strings.
        while self.is(0, Kind::Quoted) || (self.is(0, Kind::Word) && !self.at_line_start()) {
            let text = self.take();
            let content = text.get(1..text.len() - 1).filter(|_| text.starts_with(['"', '\'']));
            let more = content.and_then(|content| token::unescape(content, 8));
            bytes = bytes.zip(more).map(|(mut bytes, more)| {
                bytes.extend(more.into_iter().map(|(_, byte)| byte));
                bytes
            });
        }
        match bytes {
            Some(bytes) if is_character && bytes.len() == 1 => Form::Number(bytes[0].into(), 32, true),
            bytes => bytes.map_or(Form::Invalid, |bytes| Form::Text(bytes.into())),
        }
    }

    /// The items up to a closing brace or a `;`. One that cannot be read is marked, and costs no other its place.
    pub(super) fn list_items(&mut self, items: &mut Vec<Expression<'a>>) {
        while !matches!(self.peek(0), "}" | ";" | "" | "static") {
            let start = self.at;
            let item = self.list_item().filter(|item| {
                let is_row = matches!(item.form, Form::List(_) | Form::Call(..));
                self.eat(",") || matches!(self.peek(0), "}" | ";" | "") || is_row
            });
            let item = item.unwrap_or_else(|| {
                let mut depth = 0;
                while self.at == start || !(self.at_line_start() || (depth == 0 && matches!(self.peek(0), "}" | ";"))) {
                    match self.take() {
                        "{" | "(" => depth += 1,
                        "}" | ")" if depth > 0 => depth -= 1,
                        "," if depth == 0 => break,
                        _ => {}
                    }
                }
                self.finish(start, Form::Invalid)
            });
            items.push(item);
        }
    }

    /// A value, inside each of its designators.
    fn list_item(&mut self) -> Option<Expression<'a>> {
        let start = self.at;
        let value = |parser: &mut Self| {
            let has_more = !parser.eat("=") && matches!(parser.peek(0), "." | "[");
            if has_more { parser.nested(Self::list_item) } else { parser.assignment() }.map(Box::new)
        };
        let form = match self.peek(0) {
            "." if self.is(1, Kind::Word) && self.eat(".") => Form::Named(self.take(), value(self)?),
            "[" if self.eat("[") => {
                let first = Box::new(self.assignment()?);
                let last = if self.eat("...") { Some(Box::new(self.assignment()?)) } else { None };
                self.expect("]")?;
                Form::At(first, last, value(self)?)
            }
            _ => return self.assignment(),
        };
        Some(self.finish(start, form))
    }
}

/// Moves the items to memory of their own size. Shrinking in place would leave a hole after each short list.
fn exact<T>(mut items: Vec<T>) -> Box<[T]> {
    if items.len() < 64 { items.drain(..).collect() } else { items.into() }
}
