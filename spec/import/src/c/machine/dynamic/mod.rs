//! The values of Python and Rust, which carry their kind with them. Statements, branches, loops, limits, pins and
//! buses are the machine's own; this adds the [`Operation`]s that those languages are lowered into.
//!
//! Sequences, objects and scopes are blocks of memory (`heap`, `scope`), held by pointers, so that a branch can doubt
//! them. Whatever comes from outside the file is a value that is not known, and that remembers its path, such as
//! `machine.Pin().value` (`outside`). A call is resolved as in C: `--call`, the file's own body (`invoke`), an exact
//! name in `api.txt`, `library.py` or `builtins`, and last its name (`send`). `roots` decides what to run, and `looks`
//! reads the tables that no code sends.

mod answers;
mod api;
mod builtins;
mod heap;
mod invoke;
mod looks;
mod methods;
mod operators;
mod outside;
mod roots;
mod scope;
mod send;

pub(super) use heap::Sort;
use regloom_spec::{Diagnostic, Severity, Span};
pub(crate) use roots::run_script;
use rustc_hash::{FxHashMap, FxHashSet};

use super::value::{Int, Trust, Value};
use super::{Flow, Machine};
use crate::c::event::Happening;
use crate::c::origin::Origin;
use crate::c::syntax::{Expression, Form, Operator};
use crate::script::{Arithmetic, BOOL_BITS, Dynamic, NONE_BITS, Operation, RAISED, Script};
use crate::{Dialect, rule};

const NONE: Value = Value::Int(Int { bits: NONE_BITS, ..Int::with(Trust::Known, Origin::NONE) });

#[derive(Default)]
pub(super) struct State<'a> {
    script: Option<&'a Script<'a>>,
    /// The scopes of the library, of the file, and of what is stored in objects from outside.
    library: u32,
    module: u32,
    outside: u32,
    /// The modules beside the file that have run, and those from elsewhere of which all is imported.
    modules: FxHashMap<&'a str, Value>,
    starred: Vec<&'a str>,
    /// The cells of large scopes, by name.
    cells: FxHashMap<(u32, &'a str), u32>,
    paths: FxHashSet<&'a str>,
    /// Whether the D/C pin has been set, and whether CircuitPython's `mipidsi` is imported.
    has_dc: bool,
    is_dsi: bool,
    /// The objects that the script makes, and where each of its variables is first set.
    objects: Vec<(Value, Span)>,
    places: FxHashMap<(u32, &'a str), Span>,
    is_in_script: bool,
    /// Counts the transfers that go to another chip.
    foreign_transfers: usize,
    /// Of each pin that is made with a level and has no name yet: that level, its place, and the events before it.
    start_levels: Vec<Option<(Value, Span, usize)>>,
}

fn number(value: i64) -> Value {
    Int { value, bits: 64, is_signed: true, ..Int::default() }.into()
}

fn boolean(value: bool) -> Value {
    Int { value: value.into(), bits: BOOL_BITS, ..Int::default() }.into()
}

fn is_none(value: Value) -> bool {
    matches!(value, Value::Int(int) if int.bits == NONE_BITS && int.is_usable())
}

impl<'a> Machine<'a> {
    fn script(&self) -> &'a Script<'a> {
        self.dynamic.script.expect("only a script has dynamic operations")
    }

    fn is_rust(&self) -> bool {
        self.script().dialect == Dialect::RUST
    }

    /// This stays small, since it is on the stack once for each level of nesting.
    pub(super) fn operate(&mut self, dynamic: &'a Dynamic<'a>, span: Span) -> Value {
        let Dynamic { operation, name, operands } = dynamic;
        match (*operation, &operands[..]) {
            _ if self.jump.is_some() => Value::UNKNOWN,
            (Operation::Variable, _) => self.read_variable(name),
            (Operation::Call | Operation::Method, [first, rest @ ..]) => self.evaluate_call(dynamic, first, rest, span),
            (Operation::Choose, [test, yes, no]) => {
                let decider = self.evaluate(test);
                self.choose(decider, test.span, &mut |machine, holds| machine.evaluate(if holds { yes } else { no }))
            }
            (Operation::FirstThatIs(wanted), _) => self.first_that_is(wanted, operands),
            (Operation::Try, [body, handler, last]) => self.attempt(body, handler, last),
            (Operation::List, _) => self.listed(Sort::List, operands),
            (Operation::Tuple, _) => self.listed(Sort::Tuple, operands),
            (Operation::Bytes, _) => self.literal_text(Sort::Bytes, operands),
            (Operation::Text, _) => self.literal_text(Sort::Text, operands),
            (Operation::Record, _) => self.literal_record(operands),
            _ => {
                let values: Vec<Value> = operands.iter().map(|operand| self.evaluate(operand)).collect();
                self.span = span;
                if self.jump.is_some() { Value::UNKNOWN } else { self.apply(*operation, name, &values, span) }
            }
        }
    }

    fn apply(&mut self, operation: Operation, name: &'a str, values: &[Value], span: Span) -> Value {
        match (operation, values) {
            (Operation::Assign | Operation::AssignOuter | Operation::AssignGlobal, &[value]) => {
                self.write_variable(operation, name, value, span)
            }
            (Operation::Attribute, &[object]) => return self.attribute(object, name, span),
            (Operation::SetAttribute, &[object, value]) => self.set_attribute(object, name, value, span),
            (Operation::Item, &[whole, index]) => return self.item(whole, index),
            (Operation::Item, &[whole, from, to, step]) => return self.cut(whole, [from, to, step]),
            (Operation::SetItem, &[whole, index, value]) => self.set_item(whole, index, value),
            (Operation::SetItem, &[whole, from, to, step, value]) => self.splice(whole, [from, to, step], value),
            (Operation::Unpack, &[whole, count]) => return self.unpack(whole, count),
            (Operation::Import, _) => return self.import(name, span),
            (Operation::ImportAll, _) => self.import_all(name, span),
            (Operation::Dict, _) => return self.dictionary(values),
            (Operation::Binary(operator), _) => return self.fold(operator, values),
            (Operation::InPlace(operator), &[old, value]) => return self.update(old, operator, value),
            (Operation::Negate, &[value]) => {
                return self.arithmetic(number(0), Arithmetic::Plain(Operator::Subtract), value);
            }
            (Operation::Invert, &[value]) => return operators::inverted(value),
            (Operation::Truth, &[value]) => return self.condition(value).into(),
            (Operation::Cast(bits, is_signed), &[value]) => {
                return Int { bits: 64, is_signed: true, ..value.int().converted(bits, is_signed) }.into();
            }
            (Operation::Function(id), _) => return self.define(id, values, span),
            (Operation::Class(id), _) => return self.define_class(id, values, span),
            (Operation::Module(id), _) => {
                let scope = self.new_scope(Sort::Scope, heap::handle(self.scope()));
                self.run_in(scope, id, span);
                return heap::handle(scope);
            }
            (Operation::Iterate, &[items]) => return self.iterate(items),
            (Operation::Advance, &[iterator]) => return self.advance(iterator, span),
            (Operation::Current, &[iterator]) => return self.current(iterator),
            (Operation::Idle, _) => self.idle(span),
            (Operation::Unknown, _) => return Value::UNKNOWN,
            _ => {
                let what = if name.is_empty() { "expression" } else { name };
                return self.fault(format!("this {what} is not understood, and is left out"));
            }
        }
        NONE
    }

    /// Reports what would fail when it runs, or is not understood.
    fn fault(&mut self, message: impl Into<String>) -> Value {
        self.report(rule::error(rule::NOT_UNDERSTOOD, self.span, message));
        Value::UNKNOWN
    }

    /// The value of one of two sides, either of which may also leave the function or the loop.
    fn choose(&mut self, decider: Value, span: Span, side: &mut dyn FnMut(&mut Self, bool) -> Value) -> Value {
        let decider = self.condition(decider);
        if self.jump.is_some() {
            return Value::UNKNOWN;
        }
        let mut run = |machine: &mut Self, arm| {
            let value = side(machine, arm == 1);
            machine.jump.take().unwrap_or(Flow::Yield(value))
        };
        match self.fork(decider, span, 2, decider.value as usize, &mut run) {
            Flow::Yield(value) => return value,
            jump => self.jump = Some(jump),
        }
        Value::UNKNOWN
    }

    fn first_that_is(&mut self, wanted: bool, operands: &'a [Expression<'a>]) -> Value {
        let [first, rest @ ..] = operands else { return NONE };
        let value = self.evaluate(first);
        if rest.is_empty() || !self.descend(first.span) {
            return value;
        }
        // What is not known is still known to be false on the side where it is.
        let kept = if self.condition(value).is_usable() || wanted { value } else { boolean(false) };
        let result = self.choose(value, first.span, &mut |machine, holds| {
            if holds == wanted { kept } else { machine.first_that_is(wanted, rest) }
        });
        self.depth -= 1;
        // A condition that is made of unknown ones has no default.
        let is_open = !self.condition(value).is_usable() && matches!(result, Value::Int(it) if it.bits == BOOL_BITS);
        match result {
            Value::Int(int) if is_open && int.trust == Trust::Assumed => Int { trust: Trust::Unknown, ..int }.into(),
            _ => result,
        }
    }

    fn attempt(&mut self, body: &'a Expression<'a>, handler: &'a Expression<'a>, last: &'a Expression<'a>) -> Value {
        self.evaluate(body);
        if self.jump.take_if(|jump| matches!(jump, Flow::Goto(RAISED, _))).is_some() {
            self.evaluate(handler);
        }
        let jump = self.jump.take();
        self.evaluate(last);
        self.jump = self.jump.or(jump);
        NONE
    }

    fn idle(&mut self, span: Span) {
        self.passed_limit.get_or_insert_with(|| rule::error(rule::NOT_UNDERSTOOD, span, "this loop never ends").into());
        let note = Diagnostic::new(Severity::Note, span, "this loop never ends, so the init is taken to end here");
        self.emit(Happening::Remark(Box::new(note.with_code(rule::NOT_UNDERSTOOD))), span);
        self.jump = Some(Flow::Return(NONE));
    }

    fn literal_record(&mut self, operands: &'a [Expression<'a>]) -> Value {
        let [class, fields @ ..] = operands else { return Value::UNKNOWN };
        let class = self.evaluate(class);
        let object = self.new_scope(Sort::Object, class);
        for field in fields {
            if let Form::Named(name, value) = &field.form {
                let value = self.evaluate(value);
                self.set_attribute(heap::handle(object), name, value, field.span);
            }
        }
        if self.sort(class) == Sort::Class { heap::handle(object) } else { Value::UNKNOWN }
    }
}
