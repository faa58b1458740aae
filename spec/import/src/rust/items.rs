//! Lowers Rust's items and statements.

use regloom_spec::Span;
use syn::{Attribute, ImplItem, Item, Stmt};

use super::Lowering;
use crate::c::syntax::{Expression, Operator, Statement};
use crate::script::*;

/// A type's name and place, and what its definition and its `impl`s give it.
type Class<'a> = (&'a str, Span, Vec<Statement<'a>>);

/// A block's items, in the order in which they are defined before its statements run.
#[derive(Default)]
struct Items<'a> {
    classes: Vec<Class<'a>>,
    functions: Vec<Statement<'a>>,
    constants: Vec<(&'a str, Statement<'a>)>,
}

impl<'a> Items<'a> {
    fn class(&mut self, name: &'a str, span: Span) -> &mut Vec<Statement<'a>> {
        let at = self.classes.iter().rposition(|class| class.0 == name).unwrap_or_else(|| {
            self.classes.push((name, span, Vec::new()));
            self.classes.len() - 1
        });
        &mut self.classes[at].2
    }
}

fn condition(attributes: &[Attribute]) -> Option<String> {
    Some(attributes.iter().find(|it| it.path().is_ident("cfg"))?.meta.require_list().ok()?.tokens.to_string())
}

impl<'a> Lowering<'a, '_> {
    /// The last statement is an expression, whose value is the block's.
    pub(super) fn statements(&mut self, statements: &[Stmt]) -> Vec<Statement<'a>> {
        let mut items = Items::default();
        for statement in statements {
            if let Stmt::Item(item) = statement {
                self.item(item, &mut items);
            }
        }
        // A constant may use a type or one that comes after it, and a type's constant any of them. Those that are
        // only numbers go first.
        let is_number = |statement: &Statement| {
            matches!(statement, Statement::Expression(Expression { form: crate::c::syntax::Form::Dynamic(it), .. })
                if matches!(it.operands[..], [Expression { form: crate::c::syntax::Form::Number(..), .. }]))
        };
        let (numbers, others): (Vec<_>, Vec<_>) = items.constants.into_iter().map(|it| it.1).partition(is_number);
        let mut lowered: Vec<_> = numbers.into_iter().chain(items.functions).collect();
        for (name, span, body) in items.classes {
            let body = self.builder.function(name, span, Vec::new(), body);
            lowered.push(assign(name, operate(Operation::Class(body), [], span)));
        }
        lowered.extend(others);
        self.scoped(|lowering| lowered.extend(statements.iter().filter_map(|it| lowering.statement(it))));
        if !matches!(statements.last(), Some(Stmt::Expr(_, None))) {
            lowered.push(Statement::Expression(none(self.span)));
        }
        lowered
    }

    pub(super) fn block(&mut self, written: &syn::Block) -> Expression<'a> {
        let span = self.at(written.brace_token.span.open());
        block(self.statements(&written.stmts), span)
    }

    fn statement(&mut self, statement: &Stmt) -> Option<Statement<'a>> {
        let (lowered, attributes) = match statement {
            Stmt::Item(_) => return None,
            Stmt::Local(local) => (self.local(local), &local.attrs[..]),
            Stmt::Macro(it) => (Statement::Expression(self.invocation(&it.mac)), &it.attrs[..]),
            Stmt::Expr(expression, _) => (Statement::Expression(self.expression(expression)), attributes(expression)),
        };
        Some(self.configured(attributes, lowered))
    }

    /// What has `#[cfg]` is there or not, as the build decides.
    fn configured(&mut self, attributes: &[Attribute], lowered: Statement<'a>) -> Statement<'a> {
        let Some(attribute) = attributes.iter().find(|it| it.path().is_ident("cfg")) else { return lowered };
        let unknown = operate(Operation::Unknown, [], self.at(attribute.bracket_token.span.join()));
        Statement::If(vec![(truth(unknown), lowered)], None)
    }

    fn local(&mut self, local: &syn::Local) -> Statement<'a> {
        let span = self.at(local.let_token.span);
        let Some(init) = &local.init else { return self.bind(&local.pat, operate(Operation::Unknown, [], span)) };
        let mut value = self.expression(&init.expr);
        // An array is a value, so one that may change is a copy.
        let pattern = if let syn::Pat::Type(typed) = &local.pat { &*typed.pat } else { &local.pat };
        if matches!(pattern, syn::Pat::Ident(it) if it.mutability.is_some())
            && matches!(
                *init.expr,
                syn::Expr::Path(_) | syn::Expr::Field(_) | syn::Expr::Index(_) | syn::Expr::Unary(_)
            )
        {
            value = named(Operation::Method, "clone", [value], span);
        }
        let Some((_, otherwise)) = &init.diverge else { return self.bind(&local.pat, value) };
        let otherwise = self.expression(otherwise);
        Statement::Expression(operate(Operation::Choose, [self.test(&local.pat, value), none(span), otherwise], span))
    }

    fn item(&mut self, item: &Item, items: &mut Items<'a>) {
        match item {
            Item::Fn(it) if condition(&it.attrs).is_none_or(|it| it != "test") => {
                let function = self.function(&it.sig, &it.block);
                items.functions.push(self.configured(&it.attrs, function))
            }
            Item::Const(syn::ItemConst { ident, expr, attrs, .. })
            | Item::Static(syn::ItemStatic { ident, expr, attrs, .. }) => {
                let name = self.name(ident);
                let constant = self.constant(name, expr);
                items.constants.push((name, self.configured(attrs, constant)));
            }
            Item::Use(it) => self.import(&it.tree, None, items),
            Item::Struct(it) => _ = items.class(self.name(&it.ident), self.span),
            Item::Enum(it) => {
                let (name, span) = (self.name(&it.ident), self.span);
                let variants = self.variants(it);
                items.class(name, span).extend(variants)
            }
            Item::Impl(it) if let Some(name) = self.type_name(&it.self_ty) => {
                let (outer, span) = (std::mem::replace(&mut self.own_type, name), self.span);
                let members: Vec<_> = it.items.iter().filter_map(|member| self.member(member)).collect();
                items.class(name, span).extend(members);
                self.own_type = outer;
            }
            Item::Mod(it) if condition(&it.attrs).is_none_or(|it| it != "test") => {
                let name = self.name(&it.ident);
                let mut inner = Items::default();
                it.content.iter().flat_map(|content| &content.1).for_each(|item| self.item(item, &mut inner));
                let body = inner.constants.into_iter().map(|it| it.1).chain(inner.functions);
                let body: Vec<_> = body
                    .chain(inner.classes.into_iter().map(|(name, span, body)| {
                        let class =
                            operate(Operation::Class(self.builder.function(name, span, Vec::new(), body)), [], span);
                        assign(name, class)
                    }))
                    .collect();
                if it.content.is_some() {
                    let module = self.builder.function(name, self.span, Vec::new(), body);
                    items.functions.push(assign(name, operate(Operation::Module(module), [], self.span)));
                }
            }
            _ => {}
        }
    }

    /// Names what a `use` takes from a file beside this one.
    fn import(&mut self, tree: &syn::UseTree, module: Option<&'a str>, items: &mut Items<'a>) {
        match (tree, module) {
            (syn::UseTree::Path(it), _) => {
                let name = self.name(&it.ident);
                let module = (self.beside.contains(&name) && !super::KNOWN_MODULES.contains(&name)).then_some(name);
                self.deeper(|lowering| lowering.import(&it.tree, module, items));
            }
            (syn::UseTree::Group(it), _) => it.items.iter().for_each(|tree| self.import(tree, module, items)),
            (syn::UseTree::Name(it), Some(module)) if it.ident != "self" => {
                let (name, path) = (self.name(&it.ident), self.keep(format!("{module}.{}", it.ident)));
                items.functions.push(assign(name, named(Operation::Import, path, [], self.span)));
            }
            _ => {}
        }
    }

    fn constant(&mut self, name: &'a str, value: &syn::Expr) -> Statement<'a> {
        let span = self.span;
        Statement::Expression(named(Operation::Assign, name, [self.expression(value)], span))
    }

    fn member(&mut self, member: &ImplItem) -> Option<Statement<'a>> {
        let (lowered, attributes) = match member {
            ImplItem::Fn(it) => (self.function(&it.sig, &it.block), &it.attrs),
            ImplItem::Const(it) => {
                let name = self.name(&it.ident);
                (self.constant(name, &it.expr), &it.attrs)
            }
            ImplItem::Type(it) => (assign(self.name(&it.ident), self.type_value(&it.ty)), &it.attrs),
            _ => return None,
        };
        Some(self.configured(attributes, lowered))
    }

    fn type_name(&mut self, written: &syn::Type) -> Option<&'a str> {
        let syn::Type::Path(it) = written else { return None };
        Some(self.name(&it.path.segments.last()?.ident))
    }

    /// A type stands for what its name does, as `Rgb565` for its number of bits.
    pub(super) fn type_value(&mut self, written: &syn::Type) -> Expression<'a> {
        match written {
            syn::Type::Path(it) => self.path(&it.path),
            _ => operate(Operation::Unknown, [], self.span),
        }
    }

    fn variants(&mut self, definition: &syn::ItemEnum) -> Vec<Statement<'a>> {
        let has_fields = definition.variants.iter().any(|variant| !variant.fields.is_empty());
        let (mut lowered, mut last) = (Vec::new(), None);
        for variant in &definition.variants {
            let (name, span) = (self.name(&variant.ident), self.span);
            let tag = operate(Operation::Text, [piece(name.as_bytes(), span)], span);
            let value = match (&variant.discriminant, last.replace(name)) {
                _ if has_fields && variant.fields.is_empty() => operate(Operation::Tuple, [tag], span),
                _ if has_fields => {
                    let fields = operate(Operation::Spread, [variable("fields", span)], span);
                    let body = vec![Statement::Return(Some(Box::new(operate(Operation::Tuple, [tag, fields], span))))];
                    let function = self.builder.function("", span, vec![parameter("fields", 1, None)], body);
                    operate(Operation::Function(function), [], span)
                }
                (Some((_, value)), _) => self.expression(value),
                (_, Some(last)) => binary(variable(last, span), Arithmetic::Plain(Operator::Add), integer(1, "", span)),
                _ => integer(0, "", span),
            };
            lowered.push(assign(name, value));
        }
        lowered
    }

    fn function(&mut self, signature: &syn::Signature, body: &syn::Block) -> Statement<'a> {
        let (name, span) = (self.name(&signature.ident), self.span);
        let patterns =
            signature.inputs.iter().map(|input| if let syn::FnArg::Typed(it) = input { Some(&*it.pat) } else { None });
        let function = self.callable(name, patterns, |lowering| lowering.block(body));
        Statement::Expression(named(Operation::Assign, name, [function], span))
    }

    /// A function or a closure. A parameter without a pattern is `self`.
    pub(super) fn callable<'p>(
        &mut self,
        name: &'a str,
        patterns: impl Iterator<Item = Option<&'p syn::Pat>>,
        body: impl FnOnce(&mut Self) -> Expression<'a>,
    ) -> Expression<'a> {
        let (span, mut parameters, mut statements) = (self.span, Vec::new(), Vec::new());
        self.scoped(|lowering| {
            for pattern in patterns {
                let own = match pattern {
                    None => "self",
                    Some(syn::Pat::Ident(it)) => lowering.declare(&it.ident),
                    Some(pattern) => {
                        let held = lowering.builder.temporary();
                        statements.push(lowering.bind(pattern, variable(held, span)));
                        held
                    }
                };
                parameters.push(parameter(own, 0, None));
            }
            statements.push(Statement::Return(Some(Box::new(body(lowering)))));
        });
        operate(Operation::Function(self.builder.function(name, span, parameters, statements)), [], span)
    }
}

/// The attributes of a statement, which the parser gives to its outermost or to its first expression.
fn attributes(expression: &syn::Expr) -> &[Attribute] {
    use syn::Expr::*;
    let (own, inner) = match expression {
        Try(it) => (&it.attrs, Some(&it.expr)),
        Await(it) => (&it.attrs, Some(&it.base)),
        MethodCall(it) => (&it.attrs, Some(&it.receiver)),
        Call(it) => (&it.attrs, Some(&it.func)),
        Assign(it) => (&it.attrs, Some(&it.left)),
        Binary(it) => (&it.attrs, Some(&it.left)),
        Index(it) => (&it.attrs, Some(&it.expr)),
        Field(it) => (&it.attrs, Some(&it.base)),
        Path(it) => (&it.attrs, None),
        Block(it) => (&it.attrs, None),
        If(it) => (&it.attrs, None),
        Match(it) => (&it.attrs, None),
        ForLoop(it) => (&it.attrs, None),
        While(it) => (&it.attrs, None),
        _ => return &[],
    };
    inner.filter(|_| own.is_empty()).map_or(own, |inner| attributes(inner))
}
