//! Lowers Rust's expressions.

use regloom_spec::Span;
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Lit};

use super::Lowering;
use crate::c::syntax::{Expression, Form, Operator, Statement};
use crate::script::*;
use crate::source::join;

const LOGS: [&str; 12] = [
    "println",
    "print",
    "eprintln",
    "trace",
    "debug",
    "info",
    "warn",
    "error",
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
];
const PANICS: [&str; 4] = ["panic", "unreachable", "unimplemented", "todo"];

impl<'a> Lowering<'a, '_> {
    pub(super) fn expression(&mut self, expression: &Expr) -> Expression<'a> {
        self.deeper(|lowering| lowering.lower(expression)).unwrap_or(none(self.span))
    }

    fn all<'e>(&mut self, operation: Operation, operands: impl IntoIterator<Item = &'e Expr>) -> Expression<'a> {
        let operands: Vec<_> = operands.into_iter().map(|operand| self.expression(operand)).collect();
        let span = operands.first().map_or(self.span, |first| first.span);
        operate(operation, operands, span)
    }

    fn lower(&mut self, expression: &Expr) -> Expression<'a> {
        let span = self.span;
        match expression {
            Expr::Lit(it) => self.literal(&it.lit),
            Expr::Path(it) => self.path(&it.path),
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. })
            | Expr::Try(syn::ExprTry { expr, .. })
            | Expr::Await(syn::ExprAwait { base: expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, op: syn::UnOp::Deref(_), .. }) => self.expression(expr),
            Expr::Unary(it) => self.all(
                if matches!(it.op, syn::UnOp::Not(_)) { Operation::Invert } else { Operation::Negate },
                [&*it.expr],
            ),
            Expr::Array(it) => self.all(Operation::List, &it.elems),
            Expr::Tuple(it) => self.all(Operation::Tuple, &it.elems),
            Expr::Repeat(it) => binary(
                self.all(Operation::List, [&*it.expr]),
                Arithmetic::Plain(Operator::Multiply),
                self.expression(&it.len),
            ),
            Expr::Cast(it) => self.cast(it),
            Expr::Binary(it) => self.operation(it),
            Expr::Assign(it) => {
                let value = self.expression(&it.right);
                self.store(&it.left, value)
            }
            Expr::Field(it) => {
                let whole = self.expression(&it.base);
                named(Operation::Attribute, self.member_name(&it.member), [whole], self.span)
            }
            Expr::Index(it) => operate(Operation::Item, self.subscript(it), self.span),
            Expr::Range(it) => {
                operate(Operation::Call, std::iter::once(variable("range", span)).chain(self.ends(it)), span)
            }
            Expr::Call(it) => self.call(it),
            Expr::MethodCall(it) => {
                let (object, name) = (self.expression(&it.receiver), self.name(&it.method));
                self.arguments(Operation::Method, name, vec![object], &it.args, it.paren_token)
            }
            Expr::Struct(it) if it.rest.is_none() => self.record(it),
            Expr::Macro(it) => self.invocation(&it.mac),
            Expr::Closure(it) => {
                self.callable("closure", it.inputs.iter().map(Some), |lowering| lowering.expression(&it.body))
            }
            Expr::Block(syn::ExprBlock { block, label: None, .. })
            | Expr::Unsafe(syn::ExprUnsafe { block, .. })
            | Expr::Const(syn::ExprConst { block, .. }) => self.block(block),
            Expr::Let(it) => {
                let value = self.expression(&it.expr);
                self.test(&it.pat, value)
            }
            _ => self.control(expression),
        }
    }

    fn control(&mut self, expression: &Expr) -> Expression<'a> {
        let statement = match expression {
            Expr::If(it) => {
                let span = self.at(it.if_token.span);
                let [test, yes] =
                    self.scoped(|lowering| [lowering.expression(&it.cond), lowering.block(&it.then_branch)]);
                let no = it.else_branch.as_ref().map_or(none(span), |(_, other)| self.expression(other));
                return operate(Operation::Choose, [Expression { span, ..test }, yes, no], span);
            }
            Expr::Match(it) => return self.choice(it),
            Expr::Return(it) => {
                Statement::Return(Some(Box::new(it.expr.as_ref().map_or(none(self.span), |it| self.expression(it)))))
            }
            Expr::Break(syn::ExprBreak { label: None, expr: None, .. }) => Statement::Break,
            Expr::Continue(syn::ExprContinue { label: None, .. }) => Statement::Continue,
            Expr::ForLoop(it) => {
                let (span, iterator) = (self.at(it.for_token.span), self.builder.temporary());
                let items = self.expression(&it.expr);
                self.scoped(|lowering| {
                    Builder::each(iterator, items, span, |item| {
                        vec![lowering.bind(&it.pat, item), Statement::Expression(lowering.block(&it.body))]
                    })
                })
            }
            Expr::While(it) => self.scoped(|lowering| {
                let span = lowering.at(it.while_token.span);
                repeat(
                    Some(truth(lowering.expression(&it.cond))),
                    vec![Statement::Expression(lowering.block(&it.body))],
                    span,
                )
            }),
            Expr::Loop(it) => {
                let span = self.at(it.loop_token.span);
                repeat(None, vec![Statement::Expression(self.block(&it.body))], span)
            }
            _ => return unsupported("expression", self.span),
        };
        block(vec![statement, Statement::Expression(none(self.span))], self.span)
    }

    /// A `match` covers every value, so its last arm needs no test.
    fn choice(&mut self, choice: &syn::ExprMatch) -> Expression<'a> {
        let (span, held) = (self.at(choice.match_token.span), self.builder.temporary());
        let value = self.expression(&choice.expr);
        if choice.arms.len() > crate::limits::MAX_NESTING {
            return unsupported("long `match`", span);
        }
        let mut arm =
            |arm: &syn::Arm| self.scoped(|it| (it.test(&arm.pat, variable(held, span)), it.expression(&arm.body)));
        let mut arms: Vec<_> = choice.arms.iter().map(&mut arm).collect();
        let last =
            arms.pop().map_or(none(span), |(test, body)| block([test, body].map(Statement::Expression).into(), span));
        let chain =
            arms.into_iter().rev().fold(last, |no, (test, yes)| operate(Operation::Choose, [test, yes, no], span));
        block(vec![assign(held, value), Statement::Expression(chain)], span)
    }

    pub(super) fn literal(&mut self, literal: &Lit) -> Expression<'a> {
        let span = self.at(literal.span());
        match literal {
            Lit::Int(it) if let Ok(value) = it.base10_parse() => integer(value, &it.to_string(), span),
            Lit::Byte(it) => integer(it.value().into(), "", span),
            Lit::Bool(it) => boolean(it.value, span),
            Lit::ByteStr(it) => operate(Operation::Bytes, [piece(&it.value(), span)], span),
            Lit::Str(it) => operate(Operation::Text, [piece(it.value().as_bytes(), span)], span),
            _ => operate(Operation::Unknown, [], span),
        }
    }

    pub(super) fn path(&mut self, path: &syn::Path) -> Expression<'a> {
        let mut names: Vec<&str> = path.segments.iter().take(16).map(|segment| self.name(&segment.ident)).collect();
        let span = self.span;
        if names.len() > 1 {
            names.retain(|name| !super::KNOWN_MODULES.contains(name));
        }
        let first = match names[..] {
            [] | ["None"] => return none(span),
            [name] => variable(self.locals.get(name).and_then(|all| all.last()).unwrap_or(&name), span),
            [module, ..] if self.beside.contains(&module) => named(Operation::Import, module, [], span),
            [name, ..] => variable(name, span),
        };
        names[1..].iter().fold(first, |whole, name| named(Operation::Attribute, name, [whole], span))
    }

    pub(super) fn member_name(&mut self, member: &syn::Member) -> &'a str {
        match member {
            syn::Member::Named(name) => self.name(name),
            syn::Member::Unnamed(index) => self.keep(index.index.to_string()),
        }
    }

    fn cast(&mut self, cast: &syn::ExprCast) -> Expression<'a> {
        let name =
            if let syn::Type::Path(it) = &*cast.ty { it.path.get_ident().map(ToString::to_string) } else { None };
        let name = name.unwrap_or_default().replace("size", "32");
        match name.strip_prefix(['u', 'i']).and_then(|bits| bits.parse().ok()) {
            Some(bits @ ..=64) => self.all(Operation::Cast(bits, name.starts_with('i')), [&*cast.expr]),
            _ => self.all(Operation::Unknown, [&*cast.expr]),
        }
    }

    fn operation(&mut self, written: &syn::ExprBinary) -> Expression<'a> {
        use BinOp::*;
        let operands = [&*written.left, &written.right];
        let (operator, assigns) = match written.op {
            And(_) | Or(_) => return self.all(Operation::FirstThatIs(matches!(written.op, Or(_))), operands),
            Ne(_) => return not(self.all(Operation::Binary(Arithmetic::Plain(Operator::Equal)), operands)),
            Add(_) | AddAssign(_) => (Operator::Add, matches!(written.op, AddAssign(_))),
            Sub(_) | SubAssign(_) => (Operator::Subtract, matches!(written.op, SubAssign(_))),
            Mul(_) | MulAssign(_) => (Operator::Multiply, matches!(written.op, MulAssign(_))),
            Div(_) | DivAssign(_) => (Operator::Divide, matches!(written.op, DivAssign(_))),
            Rem(_) | RemAssign(_) => (Operator::Remainder, matches!(written.op, RemAssign(_))),
            BitXor(_) | BitXorAssign(_) => (Operator::BitXor, matches!(written.op, BitXorAssign(_))),
            BitAnd(_) | BitAndAssign(_) => (Operator::BitAnd, matches!(written.op, BitAndAssign(_))),
            BitOr(_) | BitOrAssign(_) => (Operator::BitOr, matches!(written.op, BitOrAssign(_))),
            Shl(_) | ShlAssign(_) => (Operator::ShiftLeft, matches!(written.op, ShlAssign(_))),
            Shr(_) | ShrAssign(_) => (Operator::ShiftRight, matches!(written.op, ShrAssign(_))),
            Eq(_) => (Operator::Equal, false),
            Lt(_) => (Operator::Less, false),
            Le(_) => (Operator::AtMost, false),
            Gt(_) => (Operator::Greater, false),
            Ge(_) => (Operator::AtLeast, false),
            _ => return unsupported("operator", self.span),
        };
        let value = self.all(Operation::Binary(Arithmetic::Plain(operator)), operands);
        if assigns { self.store(&written.left, value) } else { value }
    }

    fn store(&mut self, target: &Expr, value: Expression<'a>) -> Expression<'a> {
        match target {
            Expr::Path(it) if let Some(name) = it.path.get_ident() => {
                let name = self.name(name);
                let name = self.locals.get(name).and_then(|all| all.last()).unwrap_or(&name);
                named(Operation::AssignOuter, name, [value], self.span)
            }
            Expr::Field(it) => {
                let whole = self.expression(&it.base);
                named(Operation::SetAttribute, self.member_name(&it.member), [whole, value], self.span)
            }
            Expr::Index(it) => operate(Operation::SetItem, self.subscript(it).into_iter().chain([value]), self.span),
            Expr::Infer(_) => value,
            _ => unsupported("assignment", self.span),
        }
    }

    /// The start of a range, and the first number past it.
    fn ends(&mut self, range: &syn::ExprRange) -> [Expression<'a>; 2] {
        let span = self.span;
        let [start, end] =
            [&range.start, &range.end].map(|end| end.as_ref().map_or(none(span), |end| self.expression(end)));
        let is_closed = matches!(range.limits, syn::RangeLimits::Closed(_));
        [start, if is_closed { binary(end, Arithmetic::Plain(Operator::Add), integer(1, "", span)) } else { end }]
    }

    fn subscript(&mut self, subscript: &syn::ExprIndex) -> Vec<Expression<'a>> {
        let whole = self.expression(&subscript.expr);
        let Expr::Range(range) = &*subscript.index else { return vec![whole, self.expression(&subscript.index)] };
        let [start, end] = self.ends(range);
        vec![whole, start, end, none(self.span)]
    }

    fn call(&mut self, call: &syn::ExprCall) -> Expression<'a> {
        let (mut operands, mut name) = (vec![self.expression(&call.func)], "");
        if let Expr::Path(it) = &*call.func
            && let Some(last) = it.path.segments.last()
        {
            name = self.name(&last.ident);
            if name == "Err" {
                return raise(self.span);
            }
            // The one function of mipidsi whose result depends on a type.
            if let ("from_rgb_color", syn::PathArguments::AngleBracketed(types)) = (name, &last.arguments)
                && let Some(syn::GenericArgument::Type(color)) = types.args.first()
            {
                operands.push(self.type_value(color));
            }
        }
        self.arguments(Operation::Call, name, operands, &call.args, call.paren_token)
    }

    fn arguments(
        &mut self,
        operation: Operation,
        name: &'a str,
        mut operands: Vec<Expression<'a>>,
        arguments: &Punctuated<Expr, syn::Token![,]>,
        brackets: syn::token::Paren,
    ) -> Expression<'a> {
        let span = join(self.span, self.at(brackets.span.close()));
        self.builder.program.called.insert(name);
        operands.extend(arguments.iter().map(|argument| self.expression(argument)));
        named(operation, name, operands, span)
    }

    fn record(&mut self, record: &syn::ExprStruct) -> Expression<'a> {
        let mut operands = vec![self.path(&record.path)];
        for field in &record.fields {
            let (name, span) = (self.member_name(&field.member), self.span);
            operands.push(Expression { form: Form::Named(name, Box::new(self.expression(&field.expr))), span });
        }
        operate(Operation::Record, operands, self.span)
    }

    pub(super) fn invocation(&mut self, call: &syn::Macro) -> Expression<'a> {
        let name = call.path.segments.last().map_or("", |last| self.name(&last.ident));
        let span = self.span;
        let test = |input: syn::parse::ParseStream| {
            let (value, _) = (input.parse::<Expr>()?, input.parse::<syn::Token![,]>()?);
            let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
            input.parse::<Option<syn::Token![,]>>().map(|_| (value, pattern))
        };
        match name {
            _ if LOGS.contains(&name) => none(span),
            _ if PANICS.contains(&name) => raise(span),
            "cfg" => operate(Operation::Unknown, [], span),
            "matches" if let Ok((value, pattern)) = call.parse_body_with(test) => {
                let value = self.expression(&value);
                self.scoped(|lowering| lowering.test(&pattern, value))
            }
            "vec" if let Ok(items) = call.parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated) => {
                self.all(Operation::List, &items)
            }
            _ => unsupported("macro", span),
        }
    }
}

fn raise<'a>(span: Span) -> Expression<'a> {
    block(vec![Statement::Goto(RAISED, span)], span)
}
