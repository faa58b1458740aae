//! Calls to the file's own functions.

use regloom_spec::Span;

use super::{Call, Flow, Machine, Scope, unknown};
use crate::build::Number;
use crate::c::event::{Event, Happening, Part};
use crate::c::syntax::Function;
use crate::c::value::Value;
use crate::c::verb::{Verb, Words};
use crate::limits::MAX_CALL_DEPTH;
use crate::rule;

/// A helper that is given values and sends at most this many writes is a wrapper: its steps belong to its caller's line.
const WRAPPER_WRITES: usize = 8;

impl<'a> Machine<'a> {
    pub(super) fn enter(&mut self, function: &'a Function<'a>, arguments: &[Value<'a>]) -> Value<'a> {
        self.spend(function.parameters.len(), function.span);
        self.frames.push((function.name, Scope::default()));
        let stores = self.stores.len();
        for (index, (name, kind)) in function.parameters.iter().enumerate() {
            let value = match arguments.get(index) {
                Some(Value::Number(number, label)) => {
                    Value::Number(Number { value: kind.wrap(number.value), ..*number }, label)
                }
                // Some platforms pass the screen as a number.
                None | Some(Value::Unknown) if Words::of(name).has("sel id screen port dev handle") => {
                    Value::Object("")
                }
                Some(value) => value.clone(),
                None => unknown(*kind),
            };
            self.declare(name, value, *kind);
        }
        let flow = self.sequence(&function.body);
        self.frames.pop();
        let elements = self.stores.split_off(stores.min(self.stores.len())).into_iter();
        self.stores.extend(elements.filter(|place| matches!(place, super::Place::Element(..))));
        match flow {
            Flow::Return(value) => return value,
            Flow::Goto(_, span) => {
                self.warn(span, "this jump is not followed, and the rest of the function is left out")
            }
            _ => {}
        }
        Value::Unknown
    }

    /// Calls a function of the file by its name, if there is one.
    pub fn invoke(&mut self, name: &'a str, span: Span) {
        if let Some(function) = self.functions.get(name).copied() {
            self.inline(function, &Call { name, arguments: &[], written: &[], span });
        }
    }

    /// Reads a call by the function's body or, where that ends in hardware, by its name.
    pub(super) fn inline(&mut self, function: &'a Function<'a>, call: &Call<'a, '_>) -> Value<'a> {
        let verb = self.verb(function.name);
        if self.frames.len() > MAX_CALL_DEPTH {
            let reason = format!("helpers pass the limit of {MAX_CALL_DEPTH} levels");
            self.warn_of_limit(call.span, format!("`{}` is not followed here: {reason}", function.name));
            return Value::Unknown;
        }
        if self.frames.iter().any(|(name, _)| *name == function.name) {
            self.warn(call.span, format!("`{}` is not followed here: it calls itself", function.name));
            return Value::Unknown;
        }
        let has_values = call.arguments.iter().any(|value| !value.is_handle());
        let mark = self.events.len();
        self.check_widths(function, call);
        if self.primitives.contains(function.name) {
            return self.by_name(call, Some(function));
        }
        let start = self.events.len();
        let is_read = has_values && verb == Verb::Harmless && Words::of(function.name).has("read rd");
        let result =
            if verb == Verb::Packet || is_read { Value::Unknown } else { self.enter(function, call.arguments) };
        self.work += (self.events.len() - start) / 4;
        if is_better_by_name(verb, has_values, &self.events[start..]) {
            self.events.truncate(start);
            if verb.writes()
                && has_values
                && call.arguments.iter().all(|value| value.number().is_some() || value.is_handle())
            {
                self.primitives.insert(function.name);
            }
            return self.by_name(call, Some(function));
        }
        let events = &mut self.events[start..];
        let writes = events.iter().filter(|event| event.happening.opens_write()).count();
        if has_values && writes <= WRAPPER_WRITES && !events.iter().any(|event| event.happening.part().is_some()) {
            events.iter_mut().for_each(|event| event.move_to(call.span));
        } else if !events.is_empty() {
            let enter =
                Event { happening: Happening::Enter(Part::Function(function.name)), span: call.span, dialect: None };
            self.events.insert(mark, enter);
            self.emit(Happening::Leave, call.span);
        }
        result
    }

    /// Reports a literal that its parameter cannot hold. A computed value is cut on purpose.
    fn check_widths(&mut self, function: &Function, call: &Call) {
        for (((name, kind), value), written) in function.parameters.iter().zip(call.arguments).zip(call.written) {
            let is_literal = matches!(written.form, crate::c::syntax::Form::Number(_));
            if let Some(value) = value
                .integer()
                .filter(|value| is_literal && kind.bits < 32 && kind.wrap(*value) != *value && !kind.is_signed)
            {
                let message = format!("`{name}` has {} bits, so {value} becomes {}", kind.bits, kind.wrap(value));
                self.report(rule::warning(rule::TRUNCATED, written.span, message));
            }
        }
    }

    /// The write that the file's own page-switching function sends, with 0 for the page as its last value.
    pub(super) fn page_writer(&mut self) -> Option<Vec<Number>> {
        if self.page_write.is_none() {
            self.page_write = Some(None);
            let program = self.program;
            let function = program.functions.iter().find(|function| self.verb(function.name) == Verb::Page)?;
            let mut arguments = vec![Value::Object(""); function.parameters.len().checked_sub(1)?];
            arguments.push(0.into());
            let start = self.events.len();
            self.enter(function, &arguments);
            if let [Event { happening: Happening::Write { numbers, .. }, .. }] = self.events.split_off(start).as_slice()
            {
                self.page_write =
                    Some(Some(numbers.clone()).filter(|numbers| numbers.last().is_some_and(|page| page.value == 0)));
            }
        }
        self.page_write.clone().flatten()
    }
}

/// Whether what a helper's body gave is not what its name promises.
fn is_better_by_name(verb: Verb, has_values: bool, events: &[Event]) -> bool {
    let count = |wanted: fn(&Happening) -> bool| events.iter().filter(|event| wanted(&event.happening)).count();
    let is_unclear = count(|happening| matches!(happening, Happening::RawBytes)) > 0;
    let (opened, data) =
        (count(|happening| happening.opens_write()), count(|happening| matches!(happening, Happening::Data(_))));
    // A one-byte write by an unknown name is more likely a byte on the bus than a command.
    let is_bare =
        |happening: &Happening| matches!(happening, Happening::Write { callee: Some(_), .. } | Happening::Single(_));
    match verb {
        Verb::Packet => true,
        Verb::Write if !has_values => opened == 0 && data == 0,
        _ if !has_values => false,
        Verb::Command | Verb::Index => opened == 0 || is_unclear || (count(is_bare) > 0 && opened != 1),
        Verb::Data => data == 0 || opened > 0 && count(is_bare) > 0 || is_unclear,
        Verb::Write | Verb::Page => {
            let bytes = count(|happening| matches!(happening, Happening::Single(_)));
            (opened == 0 && count(|happening| happening.is_finding() || happening.sends()) == 0)
                || is_unclear
                || (bytes > 1 && data == 0)
        }
        Verb::Delay(_) => count(|happening| happening.is_step()) != 1,
        Verb::Reset(_) => count(|happening| happening.is_step()) == 0,
        _ => false,
    }
}
