//! Lowers Rust's patterns into tests and assignments.

use syn::Pat;

use super::Lowering;
use crate::c::syntax::{Expression, Operator, Statement};
use crate::script::*;

const EQUAL: Arithmetic = Arithmetic::Plain(Operator::Equal);

impl<'a> Lowering<'a, '_> {
    /// Assigns to a pattern that always fits.
    pub(super) fn bind(&mut self, pattern: &Pat, value: Expression<'a>) -> Statement<'a> {
        match pattern {
            Pat::Type(typed) => self.bind(&typed.pat, value),
            Pat::Ident(it) if it.subpat.is_none() => assign(self.declare(&it.ident), value),
            _ => Statement::Expression(self.test(pattern, value)),
        }
    }

    /// Whether a value fits a pattern. Its variables are assigned on the way.
    pub(super) fn test(&mut self, pattern: &Pat, value: Expression<'a>) -> Expression<'a> {
        let (held, span) = (self.builder.temporary(), value.span);
        let mut statements = vec![assign(held, value)];
        let test = self.deeper(|lowering| lowering.fits(pattern, held, &mut statements));
        statements.push(Statement::Expression(test.unwrap_or(none(span))));
        block(statements, span)
    }

    fn fits(&mut self, pattern: &Pat, held: &'a str, statements: &mut Vec<Statement<'a>>) -> Expression<'a> {
        let span = self.span;
        let value = || variable(held, span);
        let all = |tests: Vec<Expression<'a>>| {
            operate(Operation::FirstThatIs(false), tests.into_iter().chain([boolean(true, span)]), span)
        };
        match pattern {
            Pat::Wild(_) => boolean(true, span),
            Pat::Ident(it) if it.ident == "None" => binary(value(), Arithmetic::Is, none(span)),
            Pat::Ident(it) if it.ident.to_string().starts_with(char::is_uppercase) => {
                binary(value(), EQUAL, variable(self.name(&it.ident), span))
            }
            Pat::Ident(it) => {
                statements.push(assign(self.declare(&it.ident), value()));
                it.subpat.as_ref().map_or(boolean(true, span), |(_, inner)| self.test(inner, value()))
            }
            Pat::Lit(it) => binary(value(), EQUAL, self.literal(&it.lit)),
            Pat::Path(it) => binary(value(), EQUAL, self.path(&it.path)),
            Pat::Range(it) => {
                let below =
                    if matches!(it.limits, syn::RangeLimits::Closed(_)) { Operator::AtMost } else { Operator::Less };
                let ends = [(Operator::AtLeast, &it.start), (below, &it.end)].into_iter();
                all(ends
                    .filter_map(|(how, end)| {
                        Some(binary(value(), Arithmetic::Plain(how), self.expression(end.as_ref()?)))
                    })
                    .collect())
            }
            Pat::Paren(syn::PatParen { pat, .. })
            | Pat::Reference(syn::PatReference { pat, .. })
            | Pat::Type(syn::PatType { pat, .. }) => self.test(pat, value()),
            Pat::Guard(it) => all(vec![self.test(&it.pat, value()), self.expression(&it.guard)]),
            Pat::Or(it) => {
                let bound = self.bound.len();
                let cases: Vec<_> = it.cases.iter().map(|case| self.test(case, value())).collect();
                if self.bound.len() > bound {
                    unsupported("pattern", span)
                } else {
                    operate(Operation::FirstThatIs(true), cases, span)
                }
            }
            Pat::Tuple(it) => all(self.fields(it.elems.iter(), held, 0)),
            Pat::TupleStruct(it) => {
                let name = it.path.segments.last().map_or("", |last| self.name(&last.ident));
                match (name, it.elems.first()) {
                    ("Some", Some(inner)) => {
                        all(vec![not(binary(value(), Arithmetic::Is, none(span))), self.test(inner, value())])
                    }
                    ("Ok", Some(inner)) => self.test(inner, value()),
                    ("Err", Some(inner)) => all(vec![boolean(false, span), self.test(inner, value())]),
                    _ => {
                        let tag = operate(Operation::Item, [value(), integer(0, "", span)], span);
                        let is_it = binary(tag, EQUAL, operate(Operation::Text, [piece(name.as_bytes(), span)], span));
                        all(std::iter::once(is_it).chain(self.fields(it.elems.iter(), held, 1)).collect())
                    }
                }
            }
            Pat::Struct(it) if it.path.segments.len() == 1 => {
                let field = |field: &syn::FieldPat| {
                    let member = named(Operation::Attribute, self.member_name(&field.member), [value()], span);
                    self.test(&field.pat, member)
                };
                all(it.fields.iter().map(field).collect())
            }
            _ => unsupported("pattern", span),
        }
    }

    /// The tests of a tuple's items, the first of which has this index.
    fn fields<'p>(
        &mut self,
        patterns: impl Iterator<Item = &'p Pat>,
        held: &'a str,
        first: i64,
    ) -> Vec<Expression<'a>> {
        let (span, mut patterns) = (self.span, patterns.collect::<Vec<_>>());
        patterns.pop_if(|last| matches!(last, Pat::Rest(_)));
        let item = |at| operate(Operation::Item, [variable(held, span), integer(at, "", span)], span);
        patterns.into_iter().zip(first..).map(|(pattern, at)| self.test(pattern, item(at))).collect()
    }
}
