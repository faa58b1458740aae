//! Calls that are read by what the user says of them or, as a guess, by their names.

use super::Machine;
use super::call::Call;
use super::value::{Int, Trust, Value};
use super::wire::Wire;
use crate::c::event::Happening;
use crate::c::fields::Role;
use crate::c::origin::{Cause, Origin};
use crate::c::rows::page_select;
use crate::c::syntax::{Expression, Form, Function};
use crate::c::verb::{Pin, Verb, Words};
use crate::source::plural;
use crate::{CallKind, Dialect, rule};

/// What has been done so far that is no event.
#[derive(Clone, Copy)]
pub(super) struct Effects {
    pub opaque: usize,
    pub spins: usize,
    pub wire: Wire,
}

impl<'a> Machine<'a> {
    pub(super) fn snapshot_effects(&self) -> Effects {
        Effects { opaque: self.opaque, spins: self.spins, wire: self.wire }
    }

    pub(super) fn as_told(&mut self, kind: CallKind, call: &Call<'a, '_>, function: Option<u32>) -> Value {
        let function = function.map(|function| self.library.body(function));
        let values = self.without_handles(call, function);
        match (kind, values.last()) {
            (CallKind::Ignore, _) => return Int::with(Trust::Result, Origin::NONE).into(),
            (CallKind::Reset, None) => [0, 1].into_iter().for_each(|level: i64| self.drive_reset(level.into(), call)),
            (CallKind::Reset, Some(level)) => self.drive_reset(level.truth(), call),
            (_, None) => self.complain(Value::UNKNOWN.int(), "call", call.span),
            (CallKind::DelayMs, _) => self.wait(values[0], 1_000_000, call.span),
            (CallKind::DelayUs, _) => self.wait(values[0], 1_000, call.span),
            (CallKind::Data, _) => self.data(values, call),
            (CallKind::Command | CallKind::Write, _) => {
                let values = self.flatten(values, call, function);
                self.send_command(values, call.span);
            }
        }
        Value::SUCCESS
    }

    pub(super) fn drive_reset(&mut self, level: Int, call: &Call) {
        self.drive(Some((Pin::Reset, Origin::NONE)), level, false, call.span);
    }

    /// Whether what a body did since `start` says less than the function's name. A step that is certain always stands.
    pub(super) fn is_better_by_name(&mut self, verb: Verb, has_values: bool, start: usize, before: Effects) -> bool {
        if matches!(verb, Verb::Harmless | Verb::Unknown | Verb::Pin | Verb::Bus) {
            return false;
        }
        let events = &self.events[start..];
        let count = |wanted: fn(&Happening) -> bool| events.iter().filter(|event| wanted(&event.happening)).count();
        self.work += events.len();
        let is_opaque = self.opaque != before.opaque;
        let is_certain = events.iter().any(|event| event.happening.sends() && !event.guess.is_some());
        let has_parts = count(|happening| happening.part().is_some()) > 0;
        let is_unclear = count(|happening| matches!(happening, Happening::Bytes(_))) > 0;
        let (opened, data) = (count(|it| it.opens_write()), count(|it| matches!(it, Happening::Data(_))));
        let has_spun = self.spins != before.spins;
        let is_silent = count(|it| it.sends()) == 0 && (count(|it| it.is_complaint()) == 0 || (has_spun && is_opaque));
        // A one-byte write by an unknown name is more likely a byte on the bus than a command.
        let bare = count(|it| matches!(it, Happening::Write { callee: Some(_), .. } | Happening::Single(_)));
        let is_better = match verb {
            _ if is_certain => false,
            Verb::Packet => true,
            Verb::Level(..) => is_opaque && count(|it| it.is_step()) == 0 && self.wire.changes == before.wire.changes,
            Verb::Delay(_) => is_opaque && is_silent && count(|it| it.is_step()) == 0,
            _ if !has_values || (has_parts && opened > 2) => false,
            _ if is_silent => is_opaque || self.wire.data_changes != before.wire.data_changes,
            Verb::Command | Verb::Index => {
                is_unclear
                    || (opened == 0 && data > 0)
                    || (bare > 0 && (opened != 1 || count(|it| matches!(it, Happening::Single(_))) == 0) && data == 0)
            }
            Verb::Data => is_unclear || bare > 0,
            _ => is_unclear || (count(|it| matches!(it, Happening::Single(_))) > 1 && data == 0),
        };
        if is_better {
            self.wire = before.wire;
        }
        is_better
    }

    /// Whether the innermost function is called a wait.
    pub(super) fn is_in_named_delay(&mut self) -> bool {
        let names: Vec<&str> = self.frames.iter().filter_map(|frame| Some(frame.function?.name)).collect();
        names.into_iter().any(|name| matches!(self.verb(name), Verb::Delay(_)))
    }

    pub(super) fn by_name(&mut self, call: &Call<'a, '_>, function: Option<&'a Function<'a>>) -> Value {
        let (verb, guess) = (self.verb(call.name), self.origins.named(Cause::Call, call.name));
        self.work += 24;
        let outer = (std::mem::replace(&mut self.guess, guess), self.dialect.replace(Dialect::VENDOR));
        let is_read = self.send_argument(verb, call) || self.act_on_verb(verb, call, function);
        (self.guess, self.dialect) = outer;
        if is_read {
            return Value::SUCCESS;
        }
        let is_constant = |value: &Value| match value {
            Value::Int(int) => int.is_usable() && int.bits > 0,
            _ => !self.is_handle(*value) && !self.is_text(*value) && value.block().is_some(),
        };
        let has_constants = call.arguments.iter().any(is_constant);
        self.opaque += usize::from(has_constants || verb != Verb::Harmless);
        if has_constants || verb != Verb::Harmless {
            self.emit(Happening::UnknownCall(call.name), call.span);
        }
        self.forget_arguments(call, Trust::Unknown);
        Int::with(Trust::Result, Origin::NONE).into()
    }

    /// Does what a verb says, and says whether the call has the arguments for that.
    pub(super) fn act_on_verb(&mut self, verb: Verb, call: &Call<'a, '_>, function: Option<&'a Function<'a>>) -> bool {
        let (values, span) = (self.without_handles(call, function), call.span);
        if let Some(first) = values.first() {
            self.note_lanes(call.name, first.int(), None, span);
        }
        match (verb, values) {
            (Verb::Pin | Verb::Level(..), _) => return self.named_pin(verb, call),
            (Verb::Delay(unit), _) => self.named_delay(unit, call),
            (Verb::Bus, [_, ..]) | (Verb::Write, [_]) if verb == Verb::Bus || self.wire.is_data.is_some() => {
                let bytes = self.flatten(values, call, function);
                self.bus(bytes, false, None, span);
            }
            (Verb::Packet, [len]) if let Some(len) = len.integer() => self.emit(Happening::Packet(len), span),
            (Verb::Page, [page]) if let Some(key) = page_select(call.name, self.source.chip) => {
                let values: Vec<Int> = key.iter().map(|key| key.value.into()).chain([page.int()]).collect();
                self.write(&values, false, span);
            }
            (Verb::Data, [_, ..]) => self.data(values, call),
            (Verb::Command | Verb::Index | Verb::Write, [value, notes @ ..])
                if value.block().is_none()
                    && notes.iter().all(|note| {
                        self.is_text(*note)
                            && self.items(*note).is_some_and(|text| text.iter().all(|it| it.int().value >= 32))
                    }) =>
            {
                let is_command = verb == Verb::Command || Words::of(call.name).has("dcs gen generic np");
                let kind = match verb {
                    _ if is_command => Happening::Command,
                    Verb::Index => Happening::Index,
                    _ => Happening::Single,
                };
                self.send(kind, value.int(), span);
            }
            (Verb::Command | Verb::Index | Verb::Write, [_, ..]) => {
                let words = Words::of(call.name);
                let mode = call.written.first().and_then(Expression::name).unwrap_or("");
                let generic = words.has("gen generic") || Words::of(mode).has("gen generic");
                // In `write(command, data, len)`, neither the command nor the first of the data is a count.
                let is_plain = words.number_before("p para").is_some()
                    || words.has("single np")
                    || matches!(values, [_, data, _] | [data, _] if self.is_buffer(*data));
                let values = self.flatten(values, call, function);
                self.check_named_count(call, values.len().saturating_sub(1));
                self.write_for((!is_plain).then_some(call.name), &values, generic, span);
            }
            _ => return false,
        }
        true
    }

    fn label(&self, value: Value) -> &'a str {
        self.origins.reason(value.int().origin).name
    }

    fn is_buffer(&self, value: Value) -> bool {
        value.block().is_some() || matches!(self.label(value), "NULL" | "nullptr")
    }

    fn named_pin(&mut self, verb: Verb, call: &Call<'a, '_>) -> bool {
        let last = call.arguments.last().copied();
        let in_name = last.map(|last| Words::of(self.label(last))).filter(|words| words.has("one high zero low"));
        let given = in_name.map(|words| i64::from(words.has("one high")).into());
        let given = given.or(last.map(Value::int).filter(|level| level.is_usable() && level.bits > 0));
        let words = Words::of(call.name);
        let mut arguments = call.arguments.iter().enumerate().rev().skip(1);
        let (pin, level) = match verb {
            Verb::Level(pin, level) => {
                (Some((pin, Origin::NONE)), level.map(|level| i64::from(level).into()).or(given))
            }
            _ if words.has("mode dir direction pull init config") => return false,
            _ => (arguments.find_map(|(at, value)| self.pin(*value, call.written.get(at))), given),
        };
        let Some(level) = level.filter(|_| pin.is_some()) else { return false };
        self.drive(pin, Value::from(level).truth(), words.has("gpiod dm dt"), call.span);
        true
    }

    fn named_delay(&mut self, mut unit: i64, call: &Call) {
        let mut values = call.arguments;
        if let [rest @ .., last] = values
            && !rest.is_empty()
            && Words::of(self.label(*last)).has("units us ms microseconds milliseconds seconds")
        {
            (values, unit) = (rest, Words::of(self.label(*last)).time_unit());
        }
        let time = values.get(usize::from(values.len() > 1 && self.is_handle(values[0]))).copied();
        // `Delay(0,5)` has a decimal comma, or a first argument that is not the time.
        let is_two_numbers = matches!(values, [a, b] if a.integer().is_some() && b.integer().is_some());
        let is_doubtful = is_two_numbers && crate::lines::plain_wait(call.name).is_some();
        match time.or(Words::of(call.name).number_before("ms us").map(|_| 1.into())).filter(|_| !is_doubtful) {
            Some(time) if !self.is_handle(time) || time.int().trust == Trust::Undefined => {
                self.wait(time, unit.saturating_mul(1000), call.span)
            }
            _ => self.emit(Happening::UnknownCall(self.origins.reason(self.guess).name), call.span),
        }
    }

    fn data(&mut self, values: &[Value], call: &Call) {
        let numbers = match values {
            [buffer, count @ ..] if self.is_buffer(*buffer) => {
                self.elements(*buffer, count.first().map(|count| count.int()), call.span)
            }
            _ => values.iter().filter(|value| !self.is_text(**value)).map(|value| value.int()).collect(),
        };
        let is_word = self.source.chip.word == 8 && numbers.len() == 1 && Words::of(call.name).has("16 word");
        // A helper passes a word twice, shifted and not, and lets the bus cut each to a byte.
        let is_cut = self.frames.len() > 2
            && self.source.chip.word == 8
            && !matches!(call.written, [Expression { form: Form::Number(..), .. }]);
        for number in numbers {
            if is_word {
                self.send(Happening::Data, number.byte(1), call.span);
            }
            self.send(Happening::Data, if is_word || is_cut { number.byte(0) } else { number }, call.span);
        }
    }

    /// The numbers among some arguments, with the content of a buffer in place of it and its count.
    fn flatten(&mut self, values: &[Value], call: &Call, function: Option<&Function>) -> Vec<Int> {
        let Some(at) = values.iter().position(|value| self.is_buffer(*value)) else {
            return values.iter().map(|value| value.int()).collect();
        };
        // The count follows the buffer, or comes just before it when a parameter's name says so.
        let names = function.map_or(&[][..], |function| &function.parameters);
        let before = (call.arguments.len() - values.len() + at).checked_sub(1).and_then(|at| names.get(at));
        let is_count = before.map_or(at > 1 && at + 1 == values.len(), |it| Role::of(it.name) == Role::Count);
        let (lead, count) = if is_count && at > 0 { (at - 1, values.get(at - 1)) } else { (at, values.get(at + 1)) };
        let content = self.elements(values[at], count.map(|count| count.int()), call.span);
        // The command may be in a buffer of its own.
        let more = values.get(at + 2..).filter(|more| at == 0 && more.len() == 2 && self.is_buffer(more[0]));
        let more = more.map_or(Vec::new(), |more| self.elements(more[0], Some(more[1].int()), call.span));
        values[..lead].iter().map(|value| value.int()).chain(content).chain(more).collect()
    }

    /// Checks a call such as `write_3para` against its number of parameters.
    pub(super) fn check_named_count(&mut self, call: &Call, parameters: usize) {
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

    /// The arguments after the device or screen, and after a word such as `DCS`.
    fn without_handles<'v>(&self, call: &Call<'a, 'v>, function: Option<&Function>) -> &'v [Value] {
        // Some platforms pass the screen as a number.
        let first = function.and_then(|function| function.parameters.first()).map(|first| first.name);
        let first = first.or_else(|| call.written.first().filter(|_| call.arguments[0].integer().is_none())?.name());
        let is_screen = first.is_some_and(|name| Words::of(name).has("sel id screen port"));
        let mut rest = &call.arguments[usize::from(is_screen).min(call.arguments.len())..];
        while let [first, more @ ..] = rest
            && self.is_handle(*first)
            && (!more.is_empty() || first.block().is_some() || function.is_some())
            && (rest.len() == call.arguments.len() || more.iter().any(|value| !self.is_handle(*value)))
        {
            rest = more;
        }
        rest
    }
}
