//! Lowers Python's statements.

use regloom_spec::Span;
use ruff_python_ast::{self as ast, Expr, Stmt};

use super::{Lowering, Scope};
use crate::c::syntax::{Declaration, Expression, Operator, Statement};
use crate::script::*;

impl<'a> Lowering<'a, '_> {
    pub(super) fn top_level(&mut self, statements: &[Stmt]) -> Vec<Statement<'a>> {
        let (mut body, mut pasted) = (Vec::new(), Vec::new());
        for statement in statements {
            match statement {
                // Rows that are copied out of a table, without its brackets.
                Stmt::Expr(row) if is_row(&row.value) => pasted.push(self.expression(&row.value)),
                Stmt::If(guard) if self.is_main_guard(guard) => {
                    let span = self.span(&*guard.test);
                    let inner = self.suite(&guard.body);
                    let main = self.builder.function("__main__", span, Vec::new(), inner);
                    body.push(assign("__main__", operate(Operation::Function(main), [], span)));
                }
                _ => body.push(self.statement(statement)),
            }
        }
        if let Some(span) = pasted.first().map(|first| first.span) {
            body.push(assign("init", operate(Operation::Binary(Arithmetic::Plain(Operator::Add)), pasted, span)));
        }
        body
    }

    fn is_main_guard(&self, guard: &ast::StmtIf) -> bool {
        let test = self.written(&*guard.test);
        guard.elif_else_clauses.is_empty() && test.replace([' ', '"', '\''], "") == "__name__==__main__"
    }

    fn suite(&mut self, statements: &[Stmt]) -> Vec<Statement<'a>> {
        statements.iter().map(|statement| self.statement(statement)).collect()
    }

    fn statement(&mut self, statement: &Stmt) -> Statement<'a> {
        let span = self.span(statement);
        self.deeper(span, |lowering| lowering.lower_statement(statement, span)).unwrap_or(Statement::Invalid(span))
    }

    fn lower_statement(&mut self, statement: &Stmt, span: Span) -> Statement<'a> {
        Statement::Group(match statement {
            Stmt::Expr(text) if text.value.is_string_literal_expr() => Vec::new(),
            Stmt::Expr(it) => return Statement::Expression(self.expression(&it.value)),
            Stmt::Assign(it) => return self.assignment(&it.targets, &it.value, span),
            Stmt::AnnAssign(it) => {
                let target = std::slice::from_ref(&*it.target);
                it.value.iter().map(|value| self.assignment(target, value, span)).collect()
            }
            Stmt::AugAssign(it) => self.update(it, span),
            Stmt::FunctionDef(it) => return self.definition(it),
            Stmt::ClassDef(it) => return self.class(it),
            Stmt::Return(it) => {
                let value = it.value.as_ref().map_or(none(span), |value| self.expression(value));
                return Statement::Return(Some(Box::new(value)));
            }
            Stmt::If(it) => return self.conditional(it),
            Stmt::For(it) => self.with_else(&it.orelse, span, |lowering| {
                let (iterator, items) = (lowering.builder.temporary(), lowering.expression(&it.iter));
                Builder::each(iterator, items, span, |item| {
                    vec![lowering.store(&it.target, item), Statement::Group(lowering.suite(&it.body))]
                })
            }),
            Stmt::While(it) => self.with_else(&it.orelse, span, |lowering| lowering.while_loop(it, span)),
            Stmt::Break(_) => {
                let noted = self.scope.broken.map(|broken| assign(broken, boolean(true, span)));
                noted.into_iter().chain([Statement::Break]).collect()
            }
            Stmt::Continue(_) => return Statement::Continue,
            Stmt::Raise(_) => return Statement::Goto(RAISED, span),
            Stmt::Try(it) => return self.attempt(it, span),
            Stmt::With(it) => self.with(it, span),
            Stmt::Import(it) => it.names.iter().map(|alias| self.import(None, alias)).collect(),
            Stmt::ImportFrom(it) => {
                let module = it.module.as_ref().map_or("", |module| module.as_str());
                it.names.iter().map(|alias| self.import(Some(module), alias)).collect()
            }
            Stmt::Global(it) => self.declare(&it.names, Operation::AssignGlobal),
            Stmt::Nonlocal(it) => self.declare(&it.names, Operation::AssignOuter),
            Stmt::Delete(it) if it.targets.iter().all(|it| !it.is_subscript_expr()) => Vec::new(),
            Stmt::Pass(_) | Stmt::Assert(_) | Stmt::TypeAlias(_) => Vec::new(),
            _ => return Statement::Expression(unsupported("statement", span)),
        })
    }

    fn declare(&mut self, names: &[ast::Identifier], how: Operation) -> Vec<Statement<'a>> {
        for name in names {
            self.scope.outer.insert(self.written(name), how);
            self.builder.program.assigned.insert(self.written(name));
        }
        Vec::new()
    }

    fn assignment(&mut self, targets: &[Expr], value: &Expr, span: Span) -> Statement<'a> {
        let value = self.expression(value);
        if let [target] = targets {
            return self.store(target, value);
        }
        let held = self.builder.temporary();
        let stores = targets.iter().map(|target| self.store(target, variable(held, span)));
        Statement::Group(std::iter::once(assign(held, value)).chain(stores).collect())
    }

    fn update(&mut self, update: &ast::StmtAugAssign, span: Span) -> Vec<Statement<'a>> {
        let Some(operator) = super::expressions::arithmetic(update.op) else {
            return vec![Statement::Expression(unsupported("operator", span))];
        };
        let value = self.expression(&update.value);
        let updated = |old| operate(Operation::InPlace(operator), [old, value], span);
        match &*update.target {
            // The index may have an effect, so it is worked out once.
            Expr::Subscript(it) if !it.slice.is_slice_expr() => {
                let (whole, index) = (self.builder.temporary(), self.builder.temporary());
                let place = || [variable(whole, span), variable(index, span)];
                let new = updated(operate(Operation::Item, place(), span));
                let store = Statement::Expression(operate(Operation::SetItem, place().into_iter().chain([new]), span));
                vec![assign(whole, self.expression(&it.value)), assign(index, self.expression(&it.slice)), store]
            }
            target => {
                let new = updated(self.expression(target));
                vec![self.store(target, new)]
            }
        }
    }

    pub(super) fn store(&mut self, target: &Expr, value: Expression<'a>) -> Statement<'a> {
        let span = self.span(target);
        Statement::Expression(match target {
            Expr::Name(name) => self.store_in(self.written(name), value, span),
            Expr::Attribute(it) => {
                named(Operation::SetAttribute, self.written(&it.attr), [self.expression(&it.value), value], span)
            }
            Expr::Subscript(it) => operate(Operation::SetItem, self.subscript(it).into_iter().chain([value]), span),
            Expr::Tuple(ast::ExprTuple { elts, .. }) | Expr::List(ast::ExprList { elts, .. }) => {
                return self.unpack(elts, value, span);
            }
            _ => unsupported("assignment", span),
        })
    }

    fn store_in(&self, name: &'a str, value: Expression<'a>, span: Span) -> Expression<'a> {
        named(self.scope.outer.get(name).copied().unwrap_or(Operation::Assign), name, [value], span)
    }

    fn unpack(&mut self, targets: &[Expr], value: Expression<'a>, span: Span) -> Statement<'a> {
        let (held, star) = (self.builder.temporary(), targets.iter().position(Expr::is_starred_expr));
        let (count, number) = (targets.len() as i64, |value| integer(value, "", span));
        let wanted = if star.is_some() { none(span) } else { number(count) };
        let mut stores = vec![assign(held, operate(Operation::Unpack, [value, wanted], span))];
        for (target, at) in targets.iter().zip(0..) {
            let (target, index) = match target {
                Expr::Starred(rest) => {
                    let end = if at + 1 == count { none(span) } else { number(at + 1 - count) };
                    (&*rest.value, vec![number(at), end, none(span)])
                }
                _ => (target, vec![number(if star.is_some_and(|star| at > star as i64) { at - count } else { at })]),
            };
            let item = operate(Operation::Item, std::iter::once(variable(held, span)).chain(index), span);
            stores.push(self.store(target, item));
        }
        Statement::Group(stores)
    }

    fn definition(&mut self, definition: &ast::StmtFunctionDef) -> Statement<'a> {
        let (mut name, span) = (self.written(&definition.name), self.span(&definition.name));
        let function = self.function(name, span, Some(&definition.parameters), |it| it.suite(&definition.body));
        let mut decorators = Vec::new();
        for decorator in definition.decorator_list.iter().rev() {
            match &decorator.expression {
                Expr::Attribute(it) if ["setter", "deleter"].contains(&it.attr.as_str()) => {
                    name = self.builder.names.alloc(format!("{name} {}", it.attr))
                }
                other => decorators.push(self.expression(other)),
            }
        }
        Statement::Expression(self.store_in(name, operate(Operation::Function(function), decorators, span), span))
    }

    pub(super) fn function(
        &mut self,
        name: &'a str,
        span: Span,
        parameters: Option<&ast::Parameters>,
        body: impl FnOnce(&mut Self) -> Vec<Statement<'a>>,
    ) -> u32 {
        let parameters = parameters.map(|all| self.parameters(all)).unwrap_or_default();
        let outer = std::mem::replace(&mut self.scope, Scope { function: name, ..Scope::default() });
        let mut body = body(self);
        if std::mem::replace(&mut self.scope, outer).yields {
            body = vec![Statement::Return(Some(Box::new(unsupported("generator", span))))];
        }
        self.builder.function(name, span, parameters, body)
    }

    fn parameters(&mut self, all: &ast::Parameters) -> Vec<Declaration<'a>> {
        let mut lower = |any: ast::AnyParameterRef| {
            let is_rest = all.vararg.as_ref().is_some_and(|rest| rest.name.range == any.name().range);
            let stars = if is_rest { 1 } else { 2 * u8::from(any.is_variadic()) };
            parameter(self.written(any.name()), stars, any.default().map(|value| self.expression(value)))
        };
        all.iter().map(&mut lower).collect()
    }

    fn class(&mut self, class: &ast::StmtClassDef) -> Statement<'a> {
        let (name, span) = (self.written(&class.name), self.span(&class.name));
        let bases: Vec<_> = class.bases().iter().map(|base| self.expression(base)).collect();
        let body = self.function(name, span, None, |lowering| lowering.suite(&class.body));
        Statement::Expression(self.store_in(name, operate(Operation::Class(body), bases, span), span))
    }

    fn conditional(&mut self, conditional: &ast::StmtIf) -> Statement<'a> {
        let clauses = conditional.elif_else_clauses.iter().map(|clause| (clause.test.as_ref(), &clause.body[..]));
        let (mut arms, mut other) = (Vec::new(), None);
        for (test, body) in std::iter::once((Some(&*conditional.test), &conditional.body[..])).chain(clauses) {
            let body = Statement::Group(self.suite(body));
            match test {
                Some(test) => arms.push((truth(self.expression(test)), body)),
                None => other = Some(Box::new(body)),
            }
        }
        Statement::If(arms, other)
    }

    /// A loop, and what follows it unless it is left by `break`.
    fn with_else(
        &mut self,
        otherwise: &[Stmt],
        span: Span,
        lower: impl FnOnce(&mut Self) -> Statement<'a>,
    ) -> Vec<Statement<'a>> {
        let broken = (!otherwise.is_empty()).then(|| self.builder.temporary());
        let outer = std::mem::replace(&mut self.scope.broken, broken);
        let repeated = lower(self);
        self.scope.broken = outer;
        let Some(broken) = broken else { return vec![repeated] };
        let otherwise = (not(variable(broken, span)), Statement::Group(self.suite(otherwise)));
        vec![assign(broken, boolean(false, span)), repeated, Statement::If(vec![otherwise], None)]
    }

    fn while_loop(&mut self, repeated: &ast::StmtWhile, span: Span) -> Statement<'a> {
        let (is_open, body) = (matches!(self.written(&*repeated.test), "True" | "1"), self.suite(&repeated.body));
        if is_open && matches!(self.scope.function, "" | "main") && !body.iter().any(Statement::may_leave) {
            return Statement::Expression(operate(Operation::Idle, [], span));
        }
        repeat((!is_open).then(|| truth(self.expression(&repeated.test))), body, span)
    }

    fn attempt(&mut self, attempt: &ast::StmtTry, span: Span) -> Statement<'a> {
        let body = [&attempt.body, &attempt.orelse].into_iter().flat_map(|part| self.suite(part)).collect();
        let handler = match &attempt.handlers[..] {
            [] => vec![Statement::Goto(RAISED, span)],
            [ast::ExceptHandler::ExceptHandler(only)] => self.suite(&only.body),
            _ => vec![Statement::Expression(unsupported("choice of handler", span))],
        };
        guarded([body, handler, self.suite(&attempt.finalbody)], span)
    }

    fn with(&mut self, with: &ast::StmtWith, span: Span) -> Vec<Statement<'a>> {
        let (mut opening, mut closing) = (Vec::new(), Vec::new());
        for item in &with.items {
            let held = self.builder.temporary();
            let call = |name, count| {
                let arguments = std::iter::repeat_with(|| none(span)).take(count);
                named(Operation::Method, name, std::iter::once(variable(held, span)).chain(arguments), span)
            };
            opening.push(assign(held, self.expression(&item.context_expr)));
            opening.push(match &item.optional_vars {
                Some(target) => self.store(target, call("__enter__", 0)),
                None => Statement::Expression(call("__enter__", 0)),
            });
            closing.insert(0, Statement::Expression(call("__exit__", 3)));
        }
        opening.push(guarded([self.suite(&with.body), vec![Statement::Goto(RAISED, span)], closing], span));
        opening
    }

    fn import(&mut self, module: Option<&str>, alias: &ast::Alias) -> Statement<'a> {
        let (name, span) = (self.written(&alias.name), self.span(alias));
        let first = name.split('.').next().unwrap_or(name);
        let path: &str = match module {
            Some(module) if name == "*" => {
                let module = self.builder.names.alloc(module.to_owned());
                return Statement::Expression(named(Operation::ImportAll, module, [], span));
            }
            Some(module) if !module.is_empty() => self.builder.names.alloc(format!("{module}.{name}")),
            _ if alias.asname.is_some() => name,
            _ => first,
        };
        let bound = alias.asname.as_ref().map_or(first, |other| self.written(other));
        Statement::Expression(self.store_in(bound, named(Operation::Import, path, [], span), span))
    }
}

/// A body, its handler and what follows either. The block around it shows a loop that it may be left from here.
fn guarded<'a>(parts: [Vec<Statement<'a>>; 3], span: Span) -> Statement<'a> {
    let may_leave = parts.iter().flatten().any(|part| part.may_leave() && !matches!(part, Statement::Goto(..)));
    let attempt = Statement::Expression(operate(Operation::Try, parts.map(|part| block(part, span)), span));
    if may_leave { Statement::Expression(block(vec![attempt], span)) } else { attempt }
}

fn is_row(expression: &Expr) -> bool {
    match expression {
        Expr::Tuple(rows) => rows.elts.first().is_some_and(Expr::is_tuple_expr),
        other => other.is_bytes_literal_expr(),
    }
}
