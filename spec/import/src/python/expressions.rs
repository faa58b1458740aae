//! Lowers Python's expressions.

use regloom_spec::Span;
use ruff_python_ast::{self as ast, CmpOp, Expr};

use super::Lowering;
use crate::c::syntax::{Expression, Form, Operator, Statement};
use crate::script::*;

impl<'a> Lowering<'a, '_> {
    pub(super) fn expression(&mut self, expression: &Expr) -> Expression<'a> {
        let span = self.span(expression);
        self.deeper(span, |lowering| lowering.lower_expression(expression, span)).unwrap_or(none(span))
    }

    fn all<'e>(
        &mut self,
        operation: Operation,
        operands: impl IntoIterator<Item = &'e Expr>,
        span: Span,
    ) -> Expression<'a> {
        operate(operation, operands.into_iter().map(|operand| self.expression(operand)), span)
    }

    fn lower_expression(&mut self, expression: &Expr, span: Span) -> Expression<'a> {
        match expression {
            Expr::Name(name) => variable(self.written(name), span),
            Expr::NumberLiteral(it) => match &it.value {
                ast::Number::Int(int) if let Some(value) = int.as_i64() => integer(value, self.written(it), span),
                ast::Number::Float(float) => Expression { form: Form::Float(*float), span },
                _ => operate(Operation::Unknown, [], span),
            },
            Expr::BooleanLiteral(it) => boolean(it.value, span),
            Expr::NoneLiteral(_) | Expr::EllipsisLiteral(_) => none(span),
            Expr::StringLiteral(it) => {
                operate(Operation::Text, it.value.iter().map(|it| piece(it.value.as_bytes(), self.span(it))), span)
            }
            Expr::BytesLiteral(it) => {
                operate(Operation::Bytes, it.value.iter().map(|it| piece(&it.value, self.span(it))), span)
            }
            Expr::FString(_) | Expr::TString(_) => operate(Operation::Unknown, [], span),
            Expr::List(it) => self.all(Operation::List, &it.elts, span),
            Expr::Tuple(it) => self.all(Operation::Tuple, &it.elts, span),
            Expr::Set(it) => {
                named(Operation::Call, "", [variable("set", span), self.all(Operation::List, &it.elts, span)], span)
            }
            Expr::Dict(it) if it.items.iter().all(|item| item.key.is_some()) => {
                self.all(Operation::Dict, it.items.iter().flat_map(|item| item.key.iter().chain([&item.value])), span)
            }
            Expr::Dict(it) => self.all(Operation::Unknown, it.items.iter().map(|item| &item.value), span),
            Expr::Starred(it) => self.all(Operation::Spread, [&*it.value], span),
            Expr::Attribute(it) => {
                named(Operation::Attribute, self.written(&it.attr), [self.expression(&it.value)], span)
            }
            Expr::Subscript(it) => operate(Operation::Item, self.subscript(it), span),
            Expr::Call(it) => self.call(it, span),
            Expr::BinOp(it) => self.chain(it, span),
            Expr::BoolOp(it) => self.all(Operation::FirstThatIs(it.op.is_or()), &it.values, span),
            Expr::UnaryOp(it) => {
                let operand = self.expression(&it.operand);
                match it.op {
                    ast::UnaryOp::Not => not(operand),
                    ast::UnaryOp::Invert => binary(integer(-1, "", span), Arithmetic::Plain(Operator::BitXor), operand),
                    ast::UnaryOp::USub => operate(Operation::Negate, [operand], span),
                    ast::UnaryOp::UAdd => operand,
                }
            }
            Expr::Compare(it) => self.comparison(it, span),
            Expr::If(it) => self.all(Operation::Choose, [&*it.test, &it.body, &it.orelse], span),
            Expr::Named(it) => {
                let value = self.expression(&it.value);
                block(vec![self.store(&it.target, value), Statement::Expression(self.expression(&it.target))], span)
            }
            Expr::Lambda(it) => {
                let function = self.function("lambda", span, it.parameters.as_deref(), |lowering| {
                    vec![Statement::Return(Some(Box::new(lowering.expression(&it.body))))]
                });
                operate(Operation::Function(function), [], span)
            }
            Expr::ListComp(ast::ExprListComp { elt, generators, .. })
            | Expr::Generator(ast::ExprGenerator { elt, generators, .. }) => self.comprehension(elt, generators, span),
            Expr::Await(it) => self.expression(&it.value),
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.scope.yields = true;
                none(span)
            }
            _ => unsupported("expression", span),
        }
    }

    /// The sequence, and its index or the three parts of its slice.
    pub(super) fn subscript(&mut self, subscript: &ast::ExprSubscript) -> Vec<Expression<'a>> {
        let (whole, span) = (self.expression(&subscript.value), self.span(subscript));
        let Expr::Slice(slice) = &*subscript.slice else { return vec![whole, self.expression(&subscript.slice)] };
        let parts = [&slice.lower, &slice.upper, &slice.step];
        let parts = parts.map(|part| part.as_ref().map_or(none(span), |part| self.expression(part)));
        std::iter::once(whole).chain(parts).collect()
    }

    fn call(&mut self, call: &ast::ExprCall, span: Span) -> Expression<'a> {
        let (operation, name, first) = match &*call.func {
            Expr::Attribute(method) => (Operation::Method, self.written(&method.attr), &*method.value),
            Expr::Name(name) => (Operation::Call, self.written(name), &*call.func),
            other => (Operation::Call, "", other),
        };
        self.builder.program.called.insert(name);
        let mut operands: Vec<_> =
            std::iter::once(first).chain(&call.arguments.args).map(|it| self.expression(it)).collect();
        for keyword in &call.arguments.keywords {
            let value = self.expression(&keyword.value);
            operands.push(match &keyword.arg {
                Some(name) => Expression { form: Form::Named(self.written(name), Box::new(value)), span },
                None => operate(Operation::SpreadNamed, [value], span),
            });
        }
        named(operation, name, operands, span)
    }

    /// `a + b + c` is one operation, so that a long sum is not a deep one.
    fn chain(&mut self, last: &ast::ExprBinOp, span: Span) -> Expression<'a> {
        let (mut operands, mut first) = (vec![&*last.right], &*last.left);
        while let Expr::BinOp(inner) = first
            && inner.op == last.op
        {
            operands.push(&inner.right);
            first = &inner.left;
        }
        operands.push(first);
        match arithmetic(last.op) {
            Some(operator) => self.all(Operation::Binary(operator), operands.into_iter().rev(), span),
            None => unsupported("operator", span),
        }
    }

    fn comparison(&mut self, comparison: &ast::ExprCompare, span: Span) -> Expression<'a> {
        let (mut left, mut tests) = (self.expression(&comparison.left), Vec::new());
        for (operator, right) in comparison.ops.iter().zip(&comparison.comparators) {
            let (mut right, mut next) = (self.expression(right), none(span));
            if tests.len() + 1 < comparison.ops.len() {
                let held = self.builder.temporary();
                right = block(vec![assign(held, right), Statement::Expression(variable(held, span))], span);
                next = variable(held, span);
            }
            let arithmetic = match operator {
                CmpOp::Eq | CmpOp::NotEq => Arithmetic::Plain(Operator::Equal),
                CmpOp::Lt => Arithmetic::Plain(Operator::Less),
                CmpOp::LtE => Arithmetic::Plain(Operator::AtMost),
                CmpOp::Gt => Arithmetic::Plain(Operator::Greater),
                CmpOp::GtE => Arithmetic::Plain(Operator::AtLeast),
                CmpOp::Is | CmpOp::IsNot => Arithmetic::Is,
                CmpOp::In | CmpOp::NotIn => Arithmetic::In,
            };
            let test = binary(std::mem::replace(&mut left, next), arithmetic, right);
            tests.push(if matches!(operator, CmpOp::NotEq | CmpOp::IsNot | CmpOp::NotIn) { not(test) } else { test });
        }
        operate(Operation::FirstThatIs(false), tests, span)
    }

    /// As in Python, it is a function that is given the first sequence, so its variables are its own.
    fn comprehension(&mut self, item: &Expr, loops: &[ast::Comprehension], span: Span) -> Expression<'a> {
        const ITEMS: &str = " items";
        const RESULT: &str = " result";
        let Some(first) = loops.first().filter(|_| loops.len() < 8) else { return unsupported("comprehension", span) };
        let function = self.function("comprehension", span, None, |lowering| {
            let operands = [variable(RESULT, span), lowering.expression(item)];
            let mut inner = Statement::Expression(named(Operation::Method, "append", operands, span));
            for (at, level) in loops.iter().enumerate().rev() {
                if !level.ifs.is_empty() {
                    let test = truth(lowering.all(Operation::FirstThatIs(false), &level.ifs, span));
                    inner = Statement::If(vec![(test, inner)], None);
                }
                let items = if at == 0 { variable(ITEMS, span) } else { lowering.expression(&level.iter) };
                let iterator = lowering.builder.temporary();
                inner = Builder::each(iterator, items, span, |item| vec![lowering.store(&level.target, item), inner]);
            }
            let result = Statement::Return(Some(Box::new(variable(RESULT, span))));
            vec![assign(RESULT, operate(Operation::List, [], span)), inner, result]
        });
        self.builder.program.functions[function as usize].parameters.push(parameter(ITEMS, 0, None));
        let operands = [operate(Operation::Function(function), [], span), self.expression(&first.iter)];
        operate(Operation::Call, operands, span)
    }
}

pub(super) fn arithmetic(operator: ast::Operator) -> Option<Arithmetic> {
    Some(match operator {
        ast::Operator::Add => Arithmetic::Plain(Operator::Add),
        ast::Operator::Sub => Arithmetic::Plain(Operator::Subtract),
        ast::Operator::Mult => Arithmetic::Plain(Operator::Multiply),
        ast::Operator::LShift => Arithmetic::Plain(Operator::ShiftLeft),
        ast::Operator::RShift => Arithmetic::Plain(Operator::ShiftRight),
        ast::Operator::BitOr => Arithmetic::Plain(Operator::BitOr),
        ast::Operator::BitXor => Arithmetic::Plain(Operator::BitXor),
        ast::Operator::BitAnd => Arithmetic::Plain(Operator::BitAnd),
        ast::Operator::Div => Arithmetic::TrueDivide,
        ast::Operator::FloorDiv => Arithmetic::FloorDivide,
        ast::Operator::Mod => Arithmetic::Modulo,
        ast::Operator::Pow => Arithmetic::Power,
        ast::Operator::MatMult => return None,
    })
}
