//! Calls, and the functions and classes of the file.

use regloom_spec::Span;

use super::heap::handle;
use super::scope::{BASES, UNSET};
use super::{NONE, Sort, is_none, number};
use crate::c::event::{Event, Happening};
use crate::c::machine::guess::Effects;
use crate::c::machine::memory::Block;
use crate::c::machine::value::{Trust, Value};
use crate::c::machine::{Flow, Frame, Machine};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Expression, Form, Function};
use crate::c::verb::Pin;
use crate::limits::{MAX_CALL_DEPTH, MAX_PANELS};
use crate::script::{Dynamic, Operation};

/// A helper that is given values and opens at most this many writes is a wrapper: its steps belong to its caller.
const WRAPPER_WRITES: usize = 2;

#[derive(Clone, Default)]
pub(super) struct Arguments<'a> {
    pub values: Vec<Value>,
    pub named: Vec<(&'a str, Value)>,
    /// Whether the caller may pass more than these.
    pub is_open: bool,
}

impl Arguments<'_> {
    pub fn of(values: &[Value]) -> Self {
        Self { values: values.to_vec(), ..Self::default() }
    }

    pub fn all(&self) -> impl Iterator<Item = Value> {
        self.values.iter().copied().chain(self.named.iter().map(|(_, value)| *value))
    }

    pub fn get(&self, position: usize, name: &str) -> Option<Value> {
        self.values.get(position).copied().or_else(|| Some(self.named.iter().find(|it| it.0 == name)?.1))
    }
}

/// What a function is given first when it is found in a class.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binding {
    Object,
    Class,
    Nothing,
    Property,
}

const BINDINGS: [(Binding, &str); 4] = [
    (Binding::Object, ""),
    (Binding::Class, "classmethod"),
    (Binding::Nothing, "staticmethod"),
    (Binding::Property, "property"),
];

impl<'a> Machine<'a> {
    pub(super) fn binding(&self, function: Value) -> Option<Binding> {
        (self.sort(function) == Sort::Function).then(|| BINDINGS[self.slot(function, 2).int().value as usize].0)
    }

    pub(super) fn function_id(&self, function: Value) -> Option<u32> {
        (self.sort(function) == Sort::Function).then(|| self.slot(function, 0).int().value as u32)
    }

    pub(super) fn define(&mut self, id: u32, decorators: &[Value], span: Span) -> Value {
        let binding = decorators.iter().find_map(|it| BINDINGS[1..].iter().position(|known| known.1 == self.path(*it)));
        let mut cells = vec![number(id.into()), handle(self.scope()), number(binding.map_or(0, |at| at as i64 + 1))];
        for parameter in &self.library.body(id).parameters {
            cells.push(parameter.value.as_ref().map_or(UNSET, |value| self.evaluate(value)));
        }
        let function = self.make(Sort::Function, &cells);
        // Those from outside, such as `micropython.native`, leave it as it is.
        let own = decorators.iter().filter(|decorator| decorator.block().is_some());
        own.fold(function, |function, decorator| self.invoke(*decorator, Arguments::of(&[function]), span))
    }

    pub(super) fn define_class(&mut self, body: u32, bases: &[Value], span: Span) -> Value {
        let class = self.new_scope(Sort::Class, handle(self.scope()));
        let bases: Vec<Value> = bases.iter().copied().filter(|base| self.path(*base) != "object").collect();
        let bases = self.make(Sort::Tuple, &bases);
        self.set_member(class, BASES, bases);
        self.run_in(class, body, span);
        handle(class)
    }

    pub(super) fn evaluate_call(
        &mut self,
        call: &'a Dynamic<'a>,
        first: &'a Expression<'a>,
        written: &'a [Expression<'a>],
        span: Span,
    ) -> Value {
        let (first, mut arguments) = (self.evaluate(first), Arguments::default());
        written.iter().for_each(|argument| self.add_argument(argument, &mut arguments));
        if self.jump.is_some() || !self.spend(2, span) {
            return Value::UNKNOWN;
        }
        if let Some(kind) = self.source.options.call(call.name) {
            return self.do_as_told(kind, &arguments, span);
        }
        if call.operation == Operation::Call {
            return self.invoke(first, arguments, span);
        }
        if let Some(result) = self.method(first, call.name, &arguments) {
            return result;
        }
        let method = self.attribute(first, call.name, span);
        // In Rust, a struct without fields is its own value.
        if self.is_rust() && self.sort(first) == Sort::Class && self.sort(method) == Sort::Function {
            arguments.values.insert(0, first);
        }
        if method.block().is_some() {
            return self.invoke(method, arguments, span);
        }
        self.call_outside(method, Some(first), arguments, span)
    }

    fn add_argument(&mut self, argument: &'a Expression<'a>, arguments: &mut Arguments<'a>) {
        match &argument.form {
            Form::Named(name, value) => arguments.named.push((name, self.evaluate(value))),
            Form::Dynamic(star) if matches!(star.operation, Operation::Spread | Operation::SpreadNamed) => {
                let whole = self.evaluate(&star.operands[0]);
                arguments.is_open |= self.trust(whole) > Trust::Known;
                let items = self.all_items(whole);
                if star.operation == Operation::Spread {
                    arguments.values.extend(items.unwrap_or_else(|| vec![Value::UNKNOWN]));
                    self.has_room(arguments.values.len() as i64);
                    return;
                }
                for key in items.into_iter().flatten() {
                    let name = self.string_of(key).unwrap_or_default();
                    arguments.named.push((self.intern(name), self.item(whole, key)));
                }
            }
            _ => arguments.values.push(self.evaluate(argument)),
        }
    }

    pub(super) fn invoke(&mut self, callee: Value, mut arguments: Arguments<'a>, span: Span) -> Value {
        if !self.descend(span) {
            return Value::UNKNOWN;
        }
        let start = self.events.len();
        let result = match self.sort(callee) {
            Sort::Function => self.run_own(callee, arguments, span),
            Sort::Bound => {
                arguments.values.insert(0, self.slot(callee, 1));
                self.invoke(self.slot(callee, 0), arguments, span)
            }
            Sort::Class => self.construct(callee, arguments, span),
            Sort::Object => {
                let method = self.attribute(callee, "__call__", span);
                self.invoke(method, arguments, span)
            }
            _ => self.call_outside(callee, None, arguments, span),
        };
        self.depth -= 1;
        if callee.block().is_none() || self.trust(callee) == Trust::Known {
            return result;
        }
        // On the other side of a branch, another function is called.
        let origin = self.origins.named(Cause::Branch, "");
        self.assume_since(start, origin);
        result.doubted(Trust::Assumed, origin)
    }

    pub(super) fn construct(&mut self, class: Value, mut arguments: Arguments<'a>, span: Span) -> Value {
        if let Some(new) = self.inherited(class, "new").filter(|new| self.is_rust() && self.is_from_library(*new)) {
            return self.invoke(new, arguments, span);
        }
        let block = self.new_scope(Sort::Object, class);
        let object = handle(block);
        if self.dynamic.is_in_script && self.dynamic.objects.len() < MAX_PANELS {
            self.memory.keep();
            self.dynamic.objects.push((object, self.here(span)));
        }
        if self.is_rust() {
            for (at, value) in arguments.values.into_iter().enumerate() {
                let name = self.intern(at.to_string());
                self.set_member(block, name, value);
            }
        } else if let Some(constructor) = self.inherited(object, "__init__") {
            arguments.values.insert(0, object);
            self.invoke(constructor, arguments, span);
        } else if self.lineage(class).iter().any(|base| base.block().is_none()) {
            let constructor = self.attribute(object, "__init__", span);
            self.call_outside(constructor, None, arguments, span);
        }
        object
    }

    pub(super) fn is_from_library(&self, function: Value) -> bool {
        self.function_id(function).is_some_and(|id| id >= self.script().first_of_library)
    }

    /// Reads a call by the function's body or, where that ends in hardware which is not understood, by its name.
    fn run_own(&mut self, function: Value, mut arguments: Arguments<'a>, span: Span) -> Value {
        let Some(id) = self.function_id(function) else { return Value::UNKNOWN };
        let body = self.library.body(id);
        if self.frames.len() > MAX_CALL_DEPTH {
            self.refuse(self.here(span), format!("helpers pass the limit of {MAX_CALL_DEPTH} levels"));
            return Value::UNKNOWN;
        }
        // It may keep a row or return one, which is sent long after this call.
        arguments.values.iter_mut().for_each(|value| *value = self.placed(*value, span));
        let foreign_transfers = self.dynamic.foreign_transfers;
        let (start, before, outer) = (self.events.len(), self.snapshot_effects(), self.memory.enter());
        let block = self.memory.add(Block::default());
        let scope = self.new_scope(Sort::Scope, self.slot(function, 1));
        self.entered.insert(id);
        let is_bound = self.bind_arguments(scope, function, body, &arguments);
        let result = if is_bound { self.run_frame(block, scope, id, span) } else { Value::UNKNOWN };
        self.memory.leave(outer, if let Some(Flow::Return(value)) = self.jump { value } else { result });
        if !arguments.is_open {
            let may_guess = self.dynamic.foreign_transfers == foreign_transfers;
            self.close_call(id, arguments, start, before, may_guess, span);
        }
        result
    }

    fn close_call(
        &mut self,
        id: u32,
        mut arguments: Arguments<'a>,
        start: usize,
        before: Effects,
        may_guess: bool,
        span: Span,
    ) {
        let (function, is_own) = (self.library.body(id), id < self.script().first_of_library);
        let is_method = function.parameters.first().is_some_and(|first| first.name == "self");
        let is_object = |value: &Value| matches!(self.sort(*value), Sort::Object | Sort::Class);
        if arguments.values.first().is_some_and(|first| is_method || is_object(first)) {
            arguments.values.remove(0);
        }
        let has_values = arguments.all().any(|value| value.int().is_usable() || self.sort(value).is_sequence());
        let verb = self.verb(function.name);
        if is_own
            && may_guess
            && self.opaque != before.opaque
            && self.is_better_by_name(verb, has_values, start, before)
            && !self.has_other_arguments(function, &arguments, start)
        {
            let events = self.events.split_off(start);
            if self.guess_by_name(function.name, &arguments, span) {
                return;
            }
            self.events.extend(events);
        }
        if self.wire.clocks != before.wire.clocks && has_values {
            self.drop_bit_times(start);
        }
        self.work += (self.events.len() - start) / 4;
        let writes =
            self.events[start..].iter().filter(|it| it.happening.opens_write() || it.happening.is_complaint()).count();
        let is_table = |value: Value| self.sort(value).is_list() && self.sort(self.slot(value, 0)).is_list();
        if has_values && (is_own || self.budget.is_some()) && writes <= WRAPPER_WRITES && !arguments.all().any(is_table)
        {
            let span = self.row_or(span, &arguments);
            self.events[start..].iter_mut().for_each(|event| event.move_to(span));
        }
    }

    /// Whether a function shows that some of its arguments are no bytes, as a guess by its name would have them be.
    fn has_other_arguments(&mut self, function: &Function<'a>, arguments: &Arguments<'a>, start: usize) -> bool {
        let on_bus = |event: &Event| if let Happening::Bytes(bytes) = &event.happening { bytes.len() } else { 0 };
        let sent: usize = self.events[start..].iter().map(on_bus).sum();
        let is_number = |value: &Value| value.int().is_usable() && !is_none(*value);
        let size = |value: Value| self.length(value).unwrap_or(is_number(&value).into()) as usize;
        let is_longer = sent > 0 && arguments.all().map(size).sum::<usize>() > sent;
        let parameters = function.parameters.iter().filter(|parameter| parameter.name != "self");
        let mut given = parameters.zip(&arguments.values).filter(|(_, value)| is_number(value));
        is_longer || given.any(|(parameter, _)| self.pin_named(parameter.name) == Some(Pin::DataOrCommand))
    }

    /// The place of a call's step: in a loop, the row that its first value is from.
    pub(super) fn row_or(&self, span: Span, arguments: &Arguments) -> Span {
        let first = arguments.all().find(|value| value.int().is_usable() || self.sort(*value).is_sequence());
        first.filter(|_| self.budget.is_some()).and_then(|first| self.place_of(first)).unwrap_or(self.here(span))
    }

    fn bind_arguments(&mut self, scope: u32, function: Value, body: &'a Function<'a>, given: &Arguments<'a>) -> bool {
        let (mut values, mut named) = (&given.values[..], given.named.clone());
        self.spend(body.parameters.len() * (1 + named.len()), self.span);
        for (parameter, slot) in body.parameters.iter().zip(3..) {
            let name = parameter.name;
            let value = match parameter.kind.pointers {
                0 => {
                    let by_name = |named: &mut Vec<(&str, Value)>| {
                        Some(named.remove(named.iter().position(|it| it.0 == name)?).1)
                    };
                    let value = values.split_off_first().copied().or_else(|| by_name(&mut named));
                    match value.or_else(|| self.left_out(name, self.slot(function, slot), given.is_open)) {
                        Some(value) => value,
                        None => return self.mismatch(body),
                    }
                }
                stars => {
                    let rest = if stars == 1 {
                        self.make(Sort::Tuple, std::mem::take(&mut values))
                    } else {
                        let pairs: Vec<Value> = named.drain(..).flat_map(|it| [self.new_string(it.0), it.1]).collect();
                        self.make(Sort::Dict, &pairs)
                    };
                    rest.doubted(if given.is_open { Trust::Assumed } else { Trust::Known }, Origin::NONE)
                }
            };
            self.set_member(scope, name, value);
        }
        (values.is_empty() && named.is_empty()) || self.mismatch(body)
    }

    fn mismatch(&mut self, function: &Function) -> bool {
        self.fault(format!("these arguments do not fit `{}`, so the call is left out", function.name));
        false
    }

    /// The value of a parameter that is given no argument.
    fn left_out(&mut self, name: &'a str, default: Value, is_open: bool) -> Option<Value> {
        if !is_open {
            return Some(default).filter(|default| *default != UNSET);
        }
        // A pin that may be left out is taken to be there.
        if default == UNSET || (is_none(default) && self.pin_named(name).is_some()) {
            return Some(self.outer(name, Trust::Unknown));
        }
        Some(default.doubted(Trust::Assumed, self.origins.named(Cause::Variable, name)))
    }

    /// Runs the body of a module or a class.
    pub(super) fn run_in(&mut self, scope: u32, body: u32, span: Span) {
        let block = self.memory.add(Block::default());
        self.run_frame(block, scope, body, span);
    }

    fn run_frame(&mut self, block: u32, scope: u32, id: u32, span: Span) -> Value {
        let (function, caller) = (self.library.body(id), *self.frame());
        self.frames.push(Frame {
            function: Some(function),
            block,
            this: Some(scope),
            site: (id >= self.script().first_of_library).then(|| self.here(span)),
            first_event: self.events.len(),
            loop_doubt: Origin::NONE,
            outer_doubt: caller.outer_doubt.or(caller.loop_doubt),
            is_in_open_loop: false,
            ..caller
        });
        let flow = self.sequence(&function.body, 0);
        let doubt = self.frames.pop().map(|frame| frame.doubt).filter(|doubt| *doubt != caller.doubt);
        let result = match flow {
            Flow::Return(value) => value,
            Flow::Goto(..) => {
                self.jump = Some(flow);
                Value::UNKNOWN
            }
            _ => NONE,
        };
        doubt.map_or(result, |doubt| result.doubted(Trust::Assumed, doubt))
    }
}
