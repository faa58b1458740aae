//! Calls that `api.txt` knows by their exact names.

use regloom_spec::Span;

use super::Machine;
use super::call::Call;
use super::memory::{Shape, UNSIZED};
use super::value::{Int, Notation, Pointer, Trust, Value};
use crate::build::count_mismatch;
use crate::c::api::{Action, Api, Role};
use crate::c::event::Happening;
use crate::c::origin::{Cause, Origin};
use crate::c::verb::Verb;
use crate::packet::PacketType;
use crate::rule;

impl<'a> Machine<'a> {
    /// Whether a call has the object, the number of arguments and the buffers that a row expects.
    pub(super) fn fits(&self, api: &Api, call: &Call) -> bool {
        let is_alike = |(role, argument): (&Role, &Value)| match (role, argument) {
            (Role::Device, _) => self.is_handle(*argument),
            (Role::Buffer | Role::Words, Value::Int(int)) => !int.is_usable() || int.value == 0,
            (Role::Value | Role::Command | Role::Word | Role::Len | Role::Level, _) => argument.block().is_none(),
            _ => true,
        };
        api.takes(call.receiver, call.arguments.len()) && api.roles.iter().zip(call.arguments).all(is_alike)
    }

    pub(super) fn perform(&mut self, api: &'static Api, call: &Call<'a, '_>) -> Value {
        let outer = self.dialect;
        self.dialect = if api.name.starts_with("__") { outer } else { api.dialect.or(outer) };
        let result = self.act(api, call);
        self.dialect = outer;
        result
    }

    fn act(&mut self, api: &'static Api, call: &Call<'a, '_>) -> Value {
        let span = call.span;
        let position = |wanted: Role| api.roles.iter().position(|role| *role == wanted);
        let argument = |wanted: Role| call.arguments.get(position(wanted)?).copied();
        let level = || argument(Role::Level).map_or(i64::from(api.prefix == [1]).into(), Value::truth);
        match api.action {
            Action::Write | Action::Generic => {
                let values = self.values(api, call);
                if api.name.ends_with("para") {
                    self.check_named_count(call, values.len().saturating_sub(1));
                }
                match argument(Role::Type) {
                    Some(kind) => self.packet(kind.int(), values, span),
                    None => self.write(&values, api.action == Action::Generic, span),
                }
            }
            Action::Command => {
                let values = self.values(api, call);
                self.send_command(values, span);
            }
            Action::Commands => {
                self.values(api, call).into_iter().for_each(|it| self.send(Happening::Command, it, span))
            }
            Action::Data if api.name == "__data" => {
                self.values(api, call).into_iter().for_each(|it| self.send_parameter(it, span))
            }
            Action::Data => self.values(api, call).into_iter().for_each(|it| self.send(Happening::Data, it, span)),
            Action::Bus | Action::I2c => {
                let (values, is_words) =
                    (self.values(api, call), argument(Role::Buffer).is_some_and(|it| self.is_words(it)));
                let bits = argument(Role::Bits).and_then(Value::integer).filter(|bits| *bits > 0);
                if api.action == Action::I2c { self.i2c(&values, span) } else { self.bus(values, is_words, bits, span) }
            }
            Action::Delay => self.timed(api, call),
            Action::Pin | Action::LogicalPin => {
                let pins = api.roles.iter().enumerate().filter(|(_, role)| **role == Role::Pin);
                let pin = pins.rev().find_map(|(at, _)| self.pin(call.arguments[at], call.written.get(at)));
                let object = call.receiver.filter(|_| position(Role::Pin).is_none());
                let pin = pin.or_else(|| Some((self.pin_named(object?)?, Origin::NONE)));
                self.drive(pin, level(), api.action == Action::LogicalPin, span);
            }
            Action::Reset => self.drive_reset(level(), call),
            Action::Handle | Action::OptionalHandle => {
                let label = position(Role::Pin).and_then(|at| call.written.get(at));
                let label = label.and_then(|label| match &label.form {
                    crate::c::syntax::Form::Text(text) => std::str::from_utf8(text).ok(),
                    _ => None,
                });
                let trust = if api.action == Action::Handle { Trust::Known } else { Trust::Assumed };
                return Int { value: 1, ..Int::with(trust, self.origins.named(Cause::Name, label.unwrap_or(""))) }
                    .into();
            }
            Action::Named => {
                let verb = self.verb(call.name);
                let is_read = self.send_argument(verb, call) || self.act_on_verb(verb, call, None);
                if !is_read && verb != Verb::Harmless {
                    self.emit(Happening::UnknownCall(call.name), span);
                }
            }
            Action::Read => self.forget_arguments(call, Trust::Unknown),
            Action::Input => return Value::UNKNOWN,
            Action::Other => {
                let message =
                    format!("`{}` does not write to the panel's registers as such, and is left out", call.name);
                self.report(rule::warning(rule::NOT_A_WRITE, span, message));
            }
            Action::Stray => {
                let byte = argument(Role::Value).unwrap_or(Value::UNKNOWN).int();
                let error = rule::error(
                    rule::COUNT_MISMATCH,
                    span,
                    "a row should start here; check the count of the one before",
                );
                if byte.is_usable() {
                    self.emit_with(Happening::Finding(Box::new(error)), span, &[byte])
                } else {
                    self.complain(byte, "row", span)
                }
            }
            Action::Ignore | Action::Ok => {
                if call.arguments.iter().any(|argument| self.is_init_table(*argument)) {
                    self.emit(Happening::UnknownCall(call.name), span);
                }
                self.forget_arguments(call, Trust::Assumed);
                let trust = if api.action == Action::Ok { Trust::Status } else { Trust::Result };
                return Int::with(trust, Origin::NONE).into();
            }
            Action::Log => self.opaque += 1,
            Action::Error => {
                self.logged_errors += 1;
                return (-1).into();
            }
        }
        // A bus that is given one value returns the one that comes back.
        if api.action == Action::Bus && position(Role::Buffer).is_none() { Value::UNKNOWN } else { Value::SUCCESS }
    }

    /// What a function may have stored through its arguments is trusted no more than `trust`.
    pub(super) fn forget_arguments(&mut self, call: &Call, trust: Trust) {
        for (value, written) in call.arguments.iter().zip(call.written) {
            let Value::Pointer(pointer) = value else { continue };
            let is_buffer = self.memory.block(pointer.place.block).is_some_and(|block| {
                block.shape == Shape::Array && block.element.width().is_some() && trust > Trust::Assumed
            });
            let held =
                self.memory.cell(pointer.place).filter(|_| self.memory.shape(pointer.place.block) != Shape::Array);
            // A pointer is handed over to be set, so that it was null says nothing.
            let trust = if held.is_some_and(|cell| cell.kind.pointers > 0) { Trust::Unknown } else { trust };
            match held.filter(|cell| cell.kind.width().is_some() || Self::is_address(written)).map(|cell| cell.value) {
                _ if is_buffer => self.forget(*value, trust),
                Some(Value::Int(_)) if !self.is_text(*value) => self.forget(*value, trust),
                Some(whole @ Value::Object(_)) if trust > Trust::Assumed => self.forget(whole, Trust::Assumed),
                _ => {}
            }
        }
    }

    /// The numbers that a call sends, in order.
    fn values(&mut self, api: &Api, call: &Call) -> Vec<Int> {
        let mut values: Vec<Int> = api.prefix.iter().map(|byte| i64::from(*byte).into()).collect();
        let len = api.roles.iter().position(|role| *role == Role::Len).map(|at| call.arguments[at].int());
        for (at, (role, argument)) in api.roles.iter().zip(call.arguments).enumerate() {
            let int = argument.int();
            match role {
                Role::Value => values.push(int),
                // On QSPI, the command is the middle of an address that follows the opcode for a write.
                Role::Command if matches!(int.value >> 24, 0x02 | 0x32) => values.push(int.byte(1)),
                Role::Command => values.push(int),
                Role::Registers if self.has_wide_registers => {
                    values.push(int);
                    values.extend(
                        call.arguments[at + 1..].iter().flat_map(|value| [value.int().byte(1), value.int().byte(0)]),
                    );
                }
                Role::Values | Role::Registers => values.extend(call.arguments[at..].iter().map(|value| value.int())),
                Role::Word => values.extend([int.byte(1), int.byte(0)]),
                Role::WordLowFirst => values.extend([int.byte(0), int.byte(1)]),
                Role::Buffer => {
                    let len = len.or_else(|| Some(i64::from(self.items_left(self.start_of(*argument)?)?).into()));
                    values.extend(self.bytes(*argument, len.unwrap_or(Value::UNKNOWN.int()), call.span));
                }
                Role::Words => {
                    let words = self.elements(*argument, len, call.span);
                    values.extend(words.into_iter().flat_map(|word| [word.byte(1), word.byte(0)]));
                }
                _ => {}
            }
        }
        values
    }

    /// Whether a buffer is made of 16-bit integers.
    fn is_words(&mut self, buffer: Value) -> bool {
        self.start_of(buffer).is_some_and(|first| {
            self.reach(first.place) && self.memory.cell(first.place).is_some_and(|cell| cell.kind.width() == Some(2))
        })
    }

    /// `len` bytes from a pointer.
    pub(super) fn bytes(&mut self, buffer: Value, len: Int, span: Span) -> Vec<Int> {
        let Some(first) = self.start_of(buffer) else { return self.elements(buffer, Some(len), span) };
        let is_list = self.memory.shape(first.place.block) == Shape::List;
        let (stride, is_struct) =
            (self.stride(first.place), matches!(self.memory.value(first.place), Value::Object(_)));
        let is_bytes = is_list || (stride == 1 && first.view == 0 && !is_struct);
        self.elements(Value::Pointer(if is_bytes { first } else { Pointer { view: 1, ..first } }), Some(len), span)
    }

    /// `len` elements from a pointer, or all that are left. One that is not known stands for all of them.
    pub(super) fn elements(&mut self, buffer: Value, len: Option<Int>, span: Span) -> Vec<Int> {
        let first = match (self.start_of(buffer), len) {
            (_, Some(len)) if !len.is_usable() => return vec![len],
            (_, Some(len)) if len.value == 0 => return Vec::new(),
            (Some(first), _) => first,
            (None, None) if buffer.integer() == Some(0) => return Vec::new(),
            (None, _) => return vec![Int { trust: buffer.int().trust.max(Trust::Unknown), ..buffer.int() }],
        };
        let is_text = self.memory.shape(first.place.block) == Shape::Text;
        let left = match self.items_left(Pointer { view: 0, ..first }) {
            Some(left) if first.view > 0 => {
                Some(left.saturating_mul(self.stride(first.place)).saturating_sub(first.offset) / u32::from(first.view))
            }
            left => left,
        };
        let Some(wanted) = len.map(|len| len.value).or(left.map(i64::from)) else { return vec![Value::UNKNOWN.int()] };
        let there = left.map_or(i64::from(UNSIZED), |left| i64::from(left) + i64::from(is_text));
        if !(0..=there).contains(&wanted) {
            self.report(count_mismatch(span, wanted, there as usize, "value"));
        }
        let count = wanted.clamp(0, there);
        self.note_payload(first.place, count);
        let count = if self.spend(count as usize, span) { count } else { 0 };
        let mut values = Vec::with_capacity(count as usize);
        for index in 0..count {
            let value = self.moved(first, index.into()).map_or(Value::UNKNOWN, |at| self.load(at));
            values.push(len.map_or(value, |len| value.doubted(len.trust, len.origin)).int());
            if !value.int().is_usable() {
                break;
            }
        }
        values
    }

    /// Sends a write whose first value is the command.
    pub(super) fn write(&mut self, values: &[Int], generic: bool, span: Span) {
        self.write_for(None, values, generic, span);
    }

    /// The same. With a `callee`, the first numbers may turn out to be a mode or a count.
    pub(super) fn write_for(&mut self, callee: Option<&'a str>, values: &[Int], generic: bool, span: Span) {
        if let Some(unknown) = values.iter().filter(|value| !value.is_usable()).max_by_key(|value| value.trust) {
            // Where commands are one run of bytes, an unknown one must keep its place.
            return match values {
                _ if self.source.chip.data_command().is_none() => self.complain(*unknown, "write", span),
                [first, _, ..]
                    if first.is_usable() && self.control_byte().is_some_and(|it| it.allows(first.value as u8)) =>
                {
                    self.i2c(values, span)
                }
                [byte, flag] if !byte.is_usable() && flag.is_usable() && matches!(flag.value, 0 | 1) => {
                    self.send(if flag.value == 1 { Happening::Data } else { Happening::Command }, *byte, span)
                }
                // Of a function that is only guessed, a second argument may be anything.
                [_, _, ..] if callee.is_some() => self.complain(*unknown, "write", span),
                _ => self.send_command(values.to_vec(), span),
            };
        }
        let numbers = values.iter().map(|value| value.number()).collect();
        self.emit_with(Happening::Write { numbers, generic, callee }, span, values);
        self.note_speed(values.first().copied(), span);
    }

    /// Sends one value, as a command or as data.
    pub(super) fn send(&mut self, kind: fn(Option<crate::build::Number>) -> Happening<'a>, value: Int, span: Span) {
        if !value.is_usable() {
            self.complain(value, "write", span);
        }
        self.emit_with(kind(value.is_usable().then(|| value.number())), span, &[value]);
    }

    /// Sends the first value as a command, and the rest as its data.
    pub(super) fn send_command(&mut self, values: Vec<Int>, span: Span) {
        for (index, value) in values.into_iter().enumerate() {
            if index == 0 { self.send(Happening::Command, value, span) } else { self.send_parameter(value, span) }
        }
    }

    /// Sends what is known to be a parameter, in the way that the chip takes one.
    fn send_parameter(&mut self, value: Int, span: Span) {
        let is_command = self.source.chip.data_command().is_some();
        self.send(if is_command { Happening::Command } else { Happening::Data }, value, span);
    }

    /// Sends a DSI packet of this type. A short one is given both of its bytes, whatever it holds.
    fn packet(&mut self, kind: Int, mut values: Vec<Int>, span: Span) {
        const SET_RETURN_SIZE: i64 = 0x37;
        let Some(packet) = PacketType::from_code(kind.value).filter(|_| kind.is_usable()) else {
            let message = format!("packet type {:02X}h is not a write, and is left out", kind.value);
            return match kind.value {
                _ if !kind.is_usable() => self.complain(kind, "write", span),
                SET_RETURN_SIZE => {}
                _ => self.report(rule::warning(rule::NOT_A_WRITE, span, message)),
            };
        };
        if packet.short_len() == Some(1) && matches!(values[..], [_, pad] if pad.value == 0) {
            values.pop();
        }
        let numbers: Vec<_> = values.iter().map(|value| value.number()).collect();
        packet.check(&numbers, span).into_iter().for_each(|error| self.report(error));
        self.write(&values, packet.is_generic(), span);
    }

    fn timed(&mut self, api: &Api, call: &Call) {
        for (role, time) in api.roles.iter().zip(call.arguments) {
            match (role, time.int()) {
                (Role::Time(ns), _) => self.wait(*time, *ns, call.span),
                (Role::Ticks, ticks)
                    if ticks.notation == Notation::Milliseconds || !ticks.is_usable() || ticks.value == 0 =>
                {
                    self.wait(*time, 1_000_000, call.span)
                }
                (Role::Ticks, _) => {
                    let message = "this wait is in ticks, whose length the file does not say, so it is left out";
                    let warning = rule::warning(rule::NOT_UNDERSTOOD, call.span, message);
                    self.report(warning.with_help("give it in milliseconds, as with `pdMS_TO_TICKS`"));
                }
                _ => {}
            }
        }
    }

    /// Waits for `time` units of `ns` nanoseconds, rounded up to a microsecond.
    pub(super) fn wait(&mut self, time: Value, ns: i64, span: Span) {
        let (int, us) = match time {
            Value::Float(time) => (0.into(), (time * ns as f64 / 1000.0).round() as i64),
            _ => (time.int(), time.int().value.saturating_mul(ns).saturating_add(999) / 1000),
        };
        match us {
            _ if !int.is_usable() => self.complain(int, "wait", span),
            0 if int.value >= 0 => self.wire.changes += 1,
            _ => self.emit_with(Happening::Delay(if int.value < 0 { -1 } else { us }), span, &[int]),
        }
    }
}
