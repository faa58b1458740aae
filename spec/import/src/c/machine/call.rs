//! Calls to functions that the file does not define, read by their name and the shape of their arguments.

use std::cell::RefCell;
use std::rc::Rc;

use regloom_spec::Span;

use super::{Machine, Place};
use crate::build::{Number, count_mismatch};
use crate::c::event::{Happening, Part};
use crate::c::fields::Role;
use crate::c::rows::page_select;
use crate::c::syntax::{Expression, Form, Function};
use crate::c::value::{Item, List, Value, numbers};
use crate::c::verb::{Verb, Words};
use crate::limits::MAX_NESTING;
use crate::source::plural;
use crate::{Dialect, rule};

pub(crate) struct Call<'a, 'v> {
    pub name: &'a str,
    pub arguments: &'v [Value<'a>],
    pub written: &'a [Expression<'a>],
    pub span: Span,
}

impl<'a> Machine<'a> {
    pub(super) fn call(&mut self, callee: &'a Expression<'a>, written: &'a [Expression<'a>], span: Span) -> Value<'a> {
        let arguments: Vec<Value> = written.iter().map(|argument| self.evaluate(argument)).collect();
        let call = Call { name: callee.name().unwrap_or(""), arguments: &arguments, written, span };
        if !self.spend(arguments.iter().map(Value::len).sum::<usize>() / 4, span) {
            return Value::Unknown;
        }
        let is_member = !matches!(callee.form, Form::Name(_));
        let function =
            self.functions.get(call.name).copied().filter(|_| !is_member || !self.members.contains_key(call.name));
        let function = function.filter(|_| !is_member || !self.frames.iter().any(|(name, _)| *name == call.name));
        if let Some(value) = self.built_in(&call).filter(|_| function.is_none()) {
            return value;
        }
        if self.in_initializer && function.is_none() {
            let depth = 1 + arguments.iter().map(Value::depth).max().unwrap_or(0);
            if depth > MAX_NESTING {
                return Value::Unknown;
            }
            let items = arguments.into_iter().map(|value| Item { name: "", bits: 0, value, span });
            let items = items.map(|item| {
                if matches!(item.value, Value::Macro(..)) { Item { value: Value::Unknown, ..item } } else { item }
            });
            let list = List { items: RefCell::new(items.collect()), depth, ..List::default() };
            return Value::Macro(callee.name().unwrap_or(""), Rc::new(list));
        }
        if let Some(parts) = self.members.get(call.name).filter(|_| is_member).cloned() {
            self.send(parts, span);
            return Value::Success;
        }
        if self.sends_argument(&call) {
            return Value::Success;
        }
        match function {
            Some(function) => self.inline(function, &call),
            None => self.by_name(&call, None),
        }
    }

    /// The macros and functions of common headers that only compute.
    fn built_in(&mut self, call: &Call<'a, '_>) -> Option<Value<'a>> {
        Some(match (call.name, call.arguments) {
            ("ARRAY_SIZE" | "ARRAY_LEN" | "ARRAYSIZE" | "_countof", [list @ Value::List(..)]) => {
                (list.len() as i64).into()
            }
            ("ARRAY_SIZE" | "ARRAY_LEN" | "ARRAYSIZE" | "_countof", _) => Value::Unknown,
            ("BIT", [bit]) => Value::from(1).binary("<<", bit),
            ("GENMASK", [high, low]) => {
                Value::from(2).binary("<<", high).binary("-", &Value::from(1).binary("<<", low))
            }
            ("pdMS_TO_TICKS" | "K_MSEC" | "likely" | "unlikely" | "IS_ENABLED" | "uint8_t", [value]) => value.clone(),
            ("pgm_read_byte" | "pgm_read_word", [pointer @ Value::List(list, offset)]) if pointer.len() > 0 => {
                list.items.borrow()[*offset].value.clone()
            }
            ("memcpy" | "memset", [Value::List(target, offset), source, len]) => {
                let copied = source.items().filter(|_| call.name == "memcpy").unwrap_or_default();
                let len = len.integer().and_then(|len| usize::try_from(len).ok());
                let end = len.map_or(usize::MAX, |len| offset.saturating_add(len)).min(target.items.borrow().len());
                for index in *offset..end {
                    let value = if call.name == "memset" {
                        Some(source)
                    } else {
                        copied.get(index - offset).map(|item| &item.value)
                    };
                    let is_exact = len.is_some() && (target.kind.bits == 8 || source.integer() == Some(0));
                    target.items.borrow_mut()[index].value =
                        value.filter(|value| is_exact && value.number().is_some()).cloned().unwrap_or_default();
                    self.stores.push(Place::Element(target.clone(), index));
                }
                Value::Unknown
            }
            _ => return None,
        })
    }

    /// The tables that a value may be.
    pub(super) fn tables_in(&mut self, value: &Value<'a>) -> Vec<Part<'a>> {
        let mut parts: Vec<Part> = match value {
            Value::List(list, _) => list.table.get().map(Part::Array).into_iter().collect(),
            Value::Object(member) => self.members.get(member).cloned().unwrap_or_default(),
            _ => Vec::new(),
        };
        self.work += parts.len();
        parts.retain(|part| matches!(part, Part::Array(_)));
        parts
    }

    pub(super) fn send(&mut self, mut parts: Vec<Part<'a>>, span: Span) {
        self.spend(parts.len(), span);
        parts.dedup();
        match parts[..] {
            [Part::Array(array)] => {
                let table = &self.arrays[array].table;
                let bytes: usize = table.writes().map(|(_, data)| data.len()).sum();
                self.spend(table.steps.len() * 2 + table.findings.len() + bytes / 4, span);
                self.emit(Happening::Array(array), span);
            }
            [Part::Function(name)] => self.invoke(name, span),
            _ => self.emit(Happening::OneOf(parts), span),
        }
    }

    /// A call that is given a table sends it.
    fn sends_argument(&mut self, call: &Call<'a, '_>) -> bool {
        for (index, argument) in call.arguments.iter().enumerate() {
            let parts = self.tables_in(argument);
            let (Some(Part::Array(array)), verb) = (parts.first().copied(), self.verb(call.name)) else { continue };
            let follows_command = index > 0 && call.arguments[index - 1].number().is_some();
            if self.arrays[array].is_flat
                && (follows_command || verb == Verb::Data || Words::of(call.name).has("dcs buffer generic"))
            {
                self.arrays[array].is_payload = true;
            } else if verb != Verb::Harmless {
                if let (1, Some(count)) = (parts.len(), call.arguments.get(index + 1)) {
                    self.check_length(array, count, &call.written[index + 1]);
                }
                self.send(parts, call.span);
                return true;
            }
        }
        false
    }

    pub(super) fn by_name(&mut self, call: &Call<'a, '_>, function: Option<&'a Function<'a>>) -> Value<'a> {
        self.work += 8;
        for dialect in Dialect::all() {
            let outer = self.dialect.replace(dialect);
            let is_known = dialect.definition().call.is_some_and(|read| read(self, call));
            self.dialect = outer;
            if is_known {
                return Value::Success;
            }
        }
        let verb = self.verb(call.name);
        let values = without_handle(call.arguments, function);
        self.note_lanes(call.name, values.first().unwrap_or(&Value::Unknown), None, call.span);
        match (verb, values) {
            (Verb::Harmless, _) => return Value::Unknown,
            (Verb::Pin | Verb::Reset(_), _) => self.pin(verb, call),
            (Verb::Delay(unit), _) => self.delay(unit, call),
            (Verb::Bus, _) => self.emit(Happening::RawBytes, call.span),
            (Verb::Packet, [len]) if let Some(len) = len.integer() => self.emit(Happening::Packet(len), call.span),
            (Verb::Page, [page]) => match (page.number(), page_select(call.name, None, self.source.chip)) {
                (Some(page), Some(select)) => self.write_numbers(select(page), false, call.span),
                _ => self.report(page.complaint("page switch", call.span)),
            },
            (Verb::Data, [_, ..]) => self.data(values, call),
            (Verb::Command | Verb::Index | Verb::Write, [value, note @ ..])
                if !value.is_list() && note.iter().all(is_text) =>
            {
                let number = self.number(value, call.span);
                let is_certain = verb == Verb::Command || Words::of(call.name).has("dcs gen generic np");
                self.emit(
                    if is_certain {
                        Happening::Command(number)
                    } else if verb == Verb::Index {
                        Happening::Index(number)
                    } else {
                        Happening::Single(number)
                    },
                    call.span,
                );
            }
            (Verb::Command | Verb::Index | Verb::Write, [_, ..]) => self.unknown_write(values, call, function),
            _ => {
                let message = format!("what `{}` sends is not known, so it is left out", call.name);
                let help = "if it writes to the panel, define it in this file";
                let name = Some(call.name)
                    .filter(|_| verb == Verb::Unknown && values.iter().all(|value| value.number().is_none()));
                match name {
                    Some(name) => self.emit(Happening::UnknownCall(name), call.span),
                    None => self.report(rule::warning(rule::NOT_UNDERSTOOD, call.span, message).with_help(help)),
                }
                return Value::Unknown;
            }
        }
        Value::Success
    }

    fn number(&mut self, value: &Value, span: Span) -> Option<Number> {
        if value.number().is_none() {
            self.report(value.complaint("write", span));
        }
        value.number()
    }

    fn pin(&mut self, verb: Verb, call: &Call<'a, '_>) {
        let is_reset = |name: &str| Words::of(name).has("reset rst rstb resx nreset") && !name.starts_with("GPIO_PIN_");
        let names_reset = call.written.iter().rev().skip(1).filter_map(Expression::name).any(is_reset);
        let last = call.arguments.last();
        let in_name = last.map(|last| Words::of(last.label())).filter(|words| words.has("one high zero low"));
        let given = in_name
            .map(|words| words.has("one high"))
            .or(last.and_then(Value::integer).filter(|level| (0..=1).contains(level)).map(|level| level == 1));
        let words = Words::of(call.name);
        let level = match verb {
            Verb::Reset(level) if !words.has("gpio") || words.has("set") => level.or(given),
            _ if names_reset
                && (words.has("set write out output") || words.spells("digitalwrite"))
                && !words.has("mode dir direction pull") =>
            {
                given
            }
            _ => return,
        };
        match level {
            Some(level) => self.emit(Happening::Reset { level, is_logical: words.has("gpiod dm dt") }, call.span),
            None => self.emit(Happening::UnknownCall(call.name), call.span),
        }
    }

    fn delay(&mut self, mut unit: i64, call: &Call) {
        let mut values = call.arguments;
        if let [rest @ .., last] = values
            && !rest.is_empty()
            && Words::of(last.label()).has("units us ms microseconds milliseconds seconds")
        {
            (values, unit) = (rest, Words::of(last.label()).time_unit());
        }
        let time = if values.len() > 1 && values[0].is_handle() { values.get(1) } else { values.first() };
        let time = time.cloned().or(Words::of(call.name).number_before("ms us").map(|_| 1.into())).unwrap_or_default();
        match time.integer() {
            Some(time) if call.name == "ndelay" => {
                self.emit(Happening::Delay(time.saturating_add(999) / 1000), call.span)
            }
            Some(time) => self.emit(Happening::Delay(time.saturating_mul(unit)), call.span),
            None => self.report(time.complaint("wait", call.span)),
        }
    }

    fn data(&mut self, values: &[Value<'a>], call: &Call) {
        let values = match values {
            [buffer @ Value::List(..), count @ ..] => self.buffer_values(buffer, count.first(), call.span),
            _ => values.iter().filter(|value| !is_text(value)).cloned().collect(),
        };
        let is_word = Words::of(call.name).has("16 word") && self.source.chip.word == 8;
        for value in &values {
            match self.number(value, call.span) {
                Some(word) if is_word && values.len() == 1 => {
                    self.emit(Happening::Data(Some((word.value >> 8).into())), call.span);
                    self.emit(Happening::Data(Some((word.value & 0xFF).into())), call.span);
                }
                // A helper passes a word twice, shifted and not, and lets the bus cut each to a byte.
                Some(byte)
                    if self.frames.len() > 1
                        && self.source.chip.word == 8
                        && !matches!(call.written, [Expression { form: Form::Number(_), .. }]) =>
                {
                    self.emit(Happening::Data(Some((byte.value & 0xFF).into())), call.span);
                }
                number => self.emit(Happening::Data(number), call.span),
            }
        }
    }

    /// The first `count` values of a buffer, or all of them without a count.
    pub fn buffer_values(&mut self, buffer: &Value<'a>, count: Option<&Value<'a>>, span: Span) -> Vec<Value<'a>> {
        if count.and_then(Value::integer) == Some(0) {
            return Vec::new();
        }
        let Some(items) = buffer.items() else {
            return vec![if buffer.number().is_some() { Value::Unknown } else { buffer.clone() }];
        };
        let wanted = match count.map(|count| (count, count.integer())) {
            Some((count, None)) => return vec![count.clone()],
            Some((_, Some(count))) => usize::try_from(count).unwrap_or(usize::MAX),
            None => items.len() - usize::from(is_text(buffer) && !items.is_empty()),
        };
        if wanted > items.len() {
            self.report(count_mismatch(span, wanted as i64, items.len(), "value"));
        }
        items.into_iter().take(wanted).map(|item| item.value).collect()
    }

    /// Sends a write whose first value is the command.
    pub fn write(&mut self, values: &[Value<'a>], generic: bool, span: Span) {
        match numbers(values) {
            Ok(numbers) => self.write_numbers(numbers, generic, span),
            Err(value) => self.report(value.complaint("write", span)),
        }
    }

    /// Sends a command, then `count` values from a buffer.
    pub fn write_buffer(
        &mut self,
        command: &[Value<'a>],
        buffer: &Value<'a>,
        count: &Value<'a>,
        generic: bool,
        span: Span,
    ) {
        let values = [command, &self.buffer_values(buffer, Some(count), span)].concat();
        self.write(&values, generic, span);
    }

    pub fn write_numbers(&mut self, numbers: Vec<Number>, generic: bool, span: Span) {
        self.spend(numbers.len(), span);
        self.emit(Happening::Write { numbers, generic, callee: None, is_counted: false }, span);
    }

    /// Checks a call such as `write_3para` against its number of parameters.
    pub fn check_named_count(&mut self, call: &Call, parameters: usize) {
        let words = Words::of(call.name);
        let named = words.number_before("p para").or(words.has("np").then_some(0));
        // Some count the command of a generic packet as a parameter.
        let fits =
            |named: &i64| *named == parameters as i64 || (words.has("gen generic") && *named == parameters as i64 + 1);
        if let Some(named) = named.filter(|named| !fits(named)) {
            let message = format!("`{}` takes {}, but is given {parameters}", call.name, plural(named, "parameter"));
            self.report(rule::error(rule::COUNT_MISMATCH, call.span, message));
        }
    }

    fn unknown_write(&mut self, values: &[Value<'a>], call: &Call<'a, '_>, function: Option<&'a Function<'a>>) {
        let words = Words::of(call.name);
        let generic = words.has("gen generic") || Words::of(call.arguments[0].label()).has("gen generic");
        let is_buffer = |value: &Value| value.is_list() || matches!(value.label(), "NULL" | "nullptr");
        // In `write(command, data, len)`, neither the command nor the first of the data is a count.
        let is_counted = matches!(values, [_, data, _] if is_buffer(data));
        let flat = match values.iter().position(is_buffer) {
            None => values.to_vec(),
            Some(at) => {
                // The count follows the buffer, or comes just before it when a parameter's name says so.
                let names = function.map_or(&[][..], |function| &function.parameters);
                let before = (call.arguments.len() - values.len() + at).checked_sub(1).and_then(|at| names.get(at));
                let is_count =
                    before.map_or(at > 1 && at + 1 == values.len(), |(name, _)| Role::of(name, false) == Role::Count);
                let (lead, count) =
                    if is_count && at > 0 { (at - 1, values.get(at - 1)) } else { (at, values.get(at + 1)) };
                [&values[..lead], &self.buffer_values(&values[at], count, call.span)].concat()
            }
        };
        self.check_named_count(call, flat.len().saturating_sub(1));
        let is_plain = words.number_before("p para").is_some() || words.has("single np");
        match numbers(&flat) {
            Ok(numbers) if is_plain => self.write_numbers(numbers, generic, call.span),
            Ok(numbers) => {
                self.emit(Happening::Write { numbers, generic, callee: Some(call.name), is_counted }, call.span)
            }
            Err(value) => self.report(value.complaint("write", call.span)),
        }
    }
}

fn is_text(value: &Value) -> bool {
    matches!(value, Value::List(list, _) if list.is_text)
}

/// The arguments after the device or screen, and after a word such as `DCS`.
fn without_handle<'v, 'a>(arguments: &'v [Value<'a>], function: Option<&Function>) -> &'v [Value<'a>] {
    let first_name = function.and_then(|function| function.parameters.first()).map_or("", |(name, _)| name);
    let is_screen = Words::of(first_name).has("sel id screen port");
    let rest = match arguments {
        [first, rest @ ..]
            if is_screen
                || (first.is_handle()
                    && (!rest.is_empty() || function.is_some() || !matches!(first, Value::Undefined(_)))) =>
        {
            rest
        }
        all => all,
    };
    match rest {
        [mode @ Value::Undefined(name), rest @ ..] if mode.is_handle() && *name == name.to_ascii_uppercase() => rest,
        all => all,
    }
}
