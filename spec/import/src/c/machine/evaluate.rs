//! Expressions.

use regloom_spec::Span;

use super::memory::{Shape, UNSIZED};
use super::types::{Base, Kind};
use super::value::{Int, Notation, Place, Pointer, Trust, Value, floating};
use super::{Flow, Machine};
use crate::c::api;
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Expression, Form, Operator, Unary};

/// Where an expression's value is kept or, if it is kept nowhere, the value.
pub(super) type Target = Result<Pointer, Value>;

impl<'a> Machine<'a> {
    pub(super) fn evaluate(&mut self, expression: &'a Expression<'a>) -> Value {
        if let Form::Number(number, bits, is_signed) = expression.form {
            let notation = if number.wide { Notation::Wide } else { Notation::Plain };
            return Int { value: number.value, bits, is_signed, notation, ..Int::default() }.into();
        }
        let target = self.locate_expression(expression);
        let value = self.value_of(target);
        match (&expression.form, value) {
            (Form::Labelled(name, _), Value::Int(int))
                if int.trust <= Trust::Picked || self.pin_named(name).is_some() =>
            {
                Int { origin: self.origins.named(Cause::Name, name), ..int }.into()
            }
            _ => value,
        }
    }

    pub(super) fn value_of(&mut self, target: Target) -> Value {
        target.map_or_else(|value| value, |pointer| self.load(pointer))
    }

    pub(super) fn locate_expression(&mut self, expression: &'a Expression<'a>) -> Target {
        if !self.spend(1, expression.span) || !self.descend(expression.span) {
            return Err(Value::UNKNOWN);
        }
        let target = match &expression.form {
            Form::Name(name) => self.look_up(name),
            Form::Labelled(_, inner) => self.locate_expression(inner),
            Form::Member(whole, name) => self.record_of(whole).map(|(block, is_picked)| {
                let member = self.member(block, name);
                Pointer { is_picked: member.is_picked || is_picked, ..member }
            }),
            Form::Index(array, index) => self.element(array, Some(index)),
            Form::Unary(Unary::Follow, pointer) => self.element(pointer, None),
            Form::Cast(cast) => self.cast(cast),
            _ => Err(self.compute(expression)),
        };
        self.depth -= 1;
        target
    }

    fn compute(&mut self, expression: &'a Expression<'a>) -> Value {
        let span = expression.span;
        match &expression.form {
            Form::Number(..) => self.evaluate(expression),
            Form::Float(float) => Value::Float(*float),
            Form::Text(bytes) => self.string(bytes),
            Form::Unary(unary, operand) => self.unary(*unary, operand, span),
            Form::Postfix(operator, target) => {
                let target = self.assignable(target);
                let old = self.value_of(target);
                let new = self.binary(old, *operator, 1.into());
                target.into_iter().for_each(|pointer| _ = self.store(pointer, new));
                old
            }
            Form::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                self.logical(*operator, left, right)
            }
            Form::Binary(operator, left, right) => {
                let (left, right) = (self.evaluate(left), self.evaluate(right));
                self.binary(left, *operator, right)
            }
            Form::Assign(operator, target, value) => self.assign(*operator, target, value, span),
            Form::Choice(condition, yes, no) => {
                let decider = self.evaluate(condition).truth();
                let mut run = |machine: &mut Self, arm| Flow::Yield(machine.evaluate(if arm == 1 { yes } else { no }));
                let Flow::Yield(value) = self.fork(decider, condition.span, 2, decider.value as usize, &mut run) else {
                    return Value::UNKNOWN;
                };
                value
            }
            Form::Call(callee, arguments) => self.call(callee, arguments, span),
            Form::SizeOfType(declaration) => {
                let (kind, dimensions) = self.type_of(declaration);
                self.size(kind, &dimensions, span)
            }
            Form::List(items) => {
                let items: Vec<Value> = items.iter().map(|item| self.evaluate(item)).collect();
                self.new_list(items)
            }
            Form::Named(_, value) => self.evaluate(value),
            Form::Block(statements) => self.statement_expression(statements),
            Form::Dynamic(dynamic) => self.operate(dynamic, span),
            _ => Int::with(Trust::Invalid, Origin::NONE).into(),
        }
    }

    fn look_up(&mut self, name: &'a str) -> Target {
        if let Some(place) = self.variable(name) {
            return Ok(place.into());
        }
        if let Some(function) = self.library.function(name) {
            return Err(Value::Function(function));
        }
        let is_meant = |key| self.frame().site.is_some() || self.library.program.mentioned.contains(key);
        if let Some(value) = api::constant(name).or_else(|| api::constant_with(name, is_meant)) {
            let notation = if api::is_tick_length(name) { Notation::Milliseconds } else { Notation::Plain };
            return Err(Int { origin: self.origins.named(Cause::Name, name), notation, ..value.into() }.into());
        }
        if let Some(value) = api::mnemonic(name) {
            let origin = self.origins.named(Cause::Mnemonic, name);
            return Err(Int { origin, trust: Trust::Assumed, ..value.into() }.into());
        }
        // In a method, it is a member that a class in a missing header has.
        match self.frame().this.filter(|_| name.contains(|c: char| c.is_ascii_lowercase())) {
            Some(this) => Ok(self.member(this, name)),
            // A setting of the build, or a member that the platform's own code reads, is no mistake of the file's.
            None if name.starts_with("CONFIG_")
                || self.frame().site.is_some() && name.starts_with(char::is_lowercase) =>
            {
                Err(Int::with(Trust::Unknown, self.origins.named(Cause::Name, name)).into())
            }
            None => Err(Int::with(Trust::Undefined, self.origins.named(Cause::Name, name)).into()),
        }
    }

    /// What a pointer points to. One that is not known is given memory of its own, so that stores through it hold.
    fn pointee(&mut self, target: Target) -> Target {
        let value = self.value_of(target);
        let Value::Int(int) = value else {
            return self.start_of(value).filter(|_| value.block().is_some()).ok_or(value);
        };
        let kind = target.ok().and_then(|at| self.memory.cell(at.place)).map(|cell| cell.kind).unwrap_or_default();
        let is_address = int.is_usable() && int.value != 0;
        if is_address || int.trust >= Trust::Undefined || kind.width().is_some() {
            return Err(Int::with(int.trust.max(Trust::Unknown), int.origin).into());
        }
        let pointer = self.implied(kind.pointee());
        if let Ok(holder) = target
            && !int.is_usable()
        {
            self.memory.set(holder.place, Value::Pointer(pointer));
        }
        Ok(pointer)
    }

    fn element(&mut self, array: &'a Expression<'a>, index: Option<&'a Expression<'a>>) -> Target {
        let target = self.locate_expression(array);
        let index = index.map_or(0.into(), |index| self.evaluate(index).int());
        let start = match self.value_of(target) {
            Value::Pointer(pointer) => pointer,
            _ => self.pointee(target)?,
        };
        let from_end = self.items_left(start).filter(|_| self.memory.shape(start.place.block) == Shape::List);
        let index = Int { value: index.value + from_end.filter(|_| index.value < 0).map_or(0, i64::from), ..index };
        self.moved(start, index).ok_or_else(|| Int::with(index.trust.max(Trust::Unknown), index.origin).into())
    }

    /// The struct that an expression is or points to, and whether it is one of several.
    pub(super) fn record_of(&mut self, whole: &'a Expression<'a>) -> Result<(u32, bool), Value> {
        let target = self.locate_expression(whole);
        let is_picked = target.is_ok_and(|pointer| pointer.is_picked);
        let kind = target.ok().and_then(|at| self.reach(at.place).then(|| self.memory.cell(at.place)).flatten());
        let is_struct = kind.is_some_and(|cell| cell.kind.pointers == 0);
        let pointer = match (self.value_of(target), target) {
            (Value::Object(block), _) => return Ok((block, is_picked)),
            (Value::Pointer(pointer), _) => pointer,
            (Value::Int(int), Ok(holder)) if int.trust >= Trust::Undefined => {
                self.note_unreadable(self.memory.block(holder.place.block).map_or(Origin::NONE, |table| table.row));
                return Err(int.into());
            }
            (Value::Int(int), Ok(holder)) if is_struct && int.is_usable() && int.value == 0 => holder,
            _ => self.pointee(target)?,
        };
        let held = self.load_cell(pointer.place);
        if held.int().trust >= Trust::Undefined {
            self.note_unreadable(self.memory.block(pointer.place.block).map_or(Origin::NONE, |table| table.row));
            return Err(held);
        }
        self.record_at(pointer.place).map(|block| (block, pointer.is_picked || is_picked)).ok_or(Value::UNKNOWN)
    }

    fn unary(&mut self, unary: Unary, operand: &'a Expression<'a>, span: Span) -> Value {
        if unary == Unary::SizeOf {
            let (start, mark) = (self.events.len(), self.memory.mark());
            let size = self.size_of_expression(operand, span);
            self.memory.take_back(mark);
            self.events.truncate(start);
            return size;
        }
        if unary == Unary::Address {
            return self.locate_expression(operand).map_or_else(|value| value, Value::Pointer);
        }
        match (unary, self.evaluate(operand)) {
            (Unary::Not, value) => value.truth().binary(Operator::Equal, 0.into()).into(),
            (_, Value::Float(float)) => Value::Float(-float),
            (_, value) => {
                let int = value.int().promoted();
                let value = if unary == Unary::Negate { int.value.wrapping_neg() } else { !int.value };
                Int { value, notation: Notation::Plain, ..int }.converted(int.bits, int.is_signed).into()
            }
        }
    }

    pub(super) fn size(&mut self, kind: Kind, dimensions: &[u32], span: Span) -> Value {
        let size = Int::from(i64::from(self.size_of(kind, dimensions))).converted(64, false);
        if kind.pointers == 0 || !dimensions.is_empty() {
            return size.into();
        }
        let span = self.here(span);
        Int { trust: Trust::Unknown, origin: self.origins.at(Cause::PointerSize, "", span), ..size }.into()
    }

    fn size_of_expression(&mut self, operand: &'a Expression<'a>, span: Span) -> Value {
        if let Form::Text(bytes) = &operand.form {
            return (bytes.len() as i64 + 1).into();
        }
        // `sizeof(*p)` needs only the type of `p`, which often points nowhere yet.
        if let Form::Unary(Unary::Follow, pointer) = &operand.form
            && let Some(cell) =
                pointer.variable().and_then(|name| self.variable(name)).and_then(|at| self.memory.cell(at))
            && matches!(pointer.form, Form::Name(_))
            && cell.kind.pointers == 1
            && !matches!(cell.value, Value::Object(_))
        {
            return self.size(cell.kind.pointee(), &[], span);
        }
        if let Form::Name(name) = operand.form
            && self.variable(name).is_none()
            && let Some(record) = self.library.record(name)
        {
            return self.size(Kind { base: Base::Record(record), pointers: 0 }, &[], span);
        }
        let place = match self.locate_expression(operand) {
            Ok(Pointer { view: view @ 1.., .. }) => return i64::from(view).into(),
            Ok(pointer) => pointer.place,
            // The name of a type from a missing header. Arrays of it count each element as one byte.
            Err(Value::Int(int)) if int.trust == Trust::Undefined && self.is_element_type(operand) => return 1.into(),
            Err(Value::Int(int)) if int.bits > 0 => return i64::from(int.bits / 8).into(),
            Err(other) => return Int::with(other.int().trust.max(Trust::Unknown), other.int().origin).into(),
        };
        let is_element = self.memory.shape(place.block) == Shape::Array;
        match self.reach(place).then(|| self.memory.cell(place).copied()).flatten() {
            Some(cell) if matches!(cell.value, Value::Object(_)) || is_element => {
                let is_open = cell.value.block().and_then(|id| self.memory.block(id)).is_some_and(|b| b.len == UNSIZED);
                if is_open {
                    Value::UNKNOWN
                } else {
                    Int::from(i64::from(self.stride(place))).converted(64, false).into()
                }
            }
            Some(cell) if cell.kind != Kind::default() => self.size(cell.kind, &[], span),
            _ => Value::UNKNOWN,
        }
    }

    fn is_element_type(&self, name: &Expression) -> bool {
        let is_of_it = |declared: &str| matches!(name.form, Form::Name(name) if name == declared);
        self.arrays.iter().rev().take(64).any(|array| is_of_it(array.declaration.kind.name))
    }

    pub(super) fn binary(&mut self, left: Value, operator: Operator, right: Value) -> Value {
        use Operator::{Add, Equal, NotEqual, Subtract};
        let float = |value| match value {
            Value::Float(float) => Some(float),
            Value::Int(int) if int.trust == Trust::Known => Some(int.value as f64),
            _ => None,
        };
        match (left, right) {
            _ if operator == Operator::Comma => right,
            (Value::Int(left), Value::Int(right)) => left.binary(operator, right).into(),
            (Value::Float(_), _) | (_, Value::Float(_)) => {
                float(left).zip(float(right)).map_or(Value::UNKNOWN, |(a, b)| floating(a, operator, b))
            }
            (Value::Pointer(pointer), Value::Int(by)) | (Value::Int(by), Value::Pointer(pointer))
                if matches!(operator, Add | Subtract) =>
            {
                let by = if operator == Subtract { Int { value: by.value.wrapping_neg(), ..by } } else { by };
                self.moved(pointer, by).map_or(Value::UNKNOWN, Value::Pointer)
            }
            (Value::Pointer(a), Value::Pointer(b)) if a.place.block == b.place.block && a.view == b.view => {
                let (stride, view) = (i64::from(self.stride(a.place)), i64::from(a.view));
                let position = |at: Pointer| match i64::from(at.place.index) {
                    index if view > 0 => (index * stride + i64::from(at.offset)) / view,
                    index => index,
                };
                let result = Value::from(Int::from(position(a)).binary(operator, position(b).into()));
                if a.is_picked || b.is_picked { result.doubted(Trust::Picked, Origin::NONE) } else { result }
            }
            (Value::Object(_), _) if operator == Add => match self.items(left).zip(self.items(right)) {
                Some((left, right)) => self.new_list([left, right].concat()),
                None => Value::UNKNOWN,
            },
            (Value::Int(int), other) | (other, Value::Int(int)) if matches!(operator, Equal | NotEqual) => {
                other.truth().binary(operator, Int { value: 0, ..int }).into()
            }
            _ if matches!(operator, Equal | NotEqual) => i64::from((left == right) == (operator == Equal)).into(),
            _ => Value::UNKNOWN,
        }
    }

    fn logical(&mut self, operator: Operator, left: &'a Expression<'a>, right: &'a Expression<'a>) -> Value {
        let first = self.evaluate(left).truth();
        let decides = |side: Int| (side.value != 0) == (operator == Operator::Or);
        if decides(first) && (first.trust <= Trust::Picked || first.trust == Trust::Status) {
            return first.into();
        }
        let start = self.events.len();
        let second = self.evaluate(right).truth();
        if first.trust > Trust::Picked && first.trust != Trust::Status {
            let origin = self.branch_origin(left.span);
            self.assume_since(start, origin);
        }
        if decides(second) && second.trust == Trust::Known { second } else { first.binary(operator, second) }.into()
    }

    /// Like [`Self::locate_expression`], but a name that nothing declares becomes a variable.
    fn assignable(&mut self, target: &'a Expression<'a>) -> Target {
        match (self.locate_expression(target), &target.form) {
            (Err(Value::Int(int)), Form::Name(name)) if int.trust == Trust::Undefined => {
                let place = self.add_cell(Self::LASTING, name, Kind::default(), &[], Trust::Unknown);
                self.undeclared.insert(name, place);
                Ok(place.into())
            }
            (target, _) => target,
        }
    }

    fn assign(
        &mut self,
        operator: Option<Operator>,
        written: &'a Expression<'a>,
        value: &'a Expression<'a>,
        span: Span,
    ) -> Value {
        let (given, target) = (self.evaluate(value), self.assignable(written));
        let new = match operator {
            Some(operator) => {
                let old = self.value_of(target);
                self.binary(old, operator, given)
            }
            None => given,
        };
        self.watch_assignment(written, target, operator, given, span);
        match target {
            Ok(pointer) => self.store(pointer, new),
            Err(_) => {
                // Any element may be the one that an unknown index names.
                if let Form::Index(array, _) = &written.form
                    && let Some(Place { block, index }) = array.variable().and_then(|name| self.variable(name))
                {
                    let array = self.memory.value(Place { block, index });
                    self.forget(array, Trust::Unknown);
                }
                new
            }
        }
    }
}
