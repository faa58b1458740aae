//! From pins and buses to steps: the D/C level or a ninth bit tells a command from data.

use regloom_spec::model::{Bus, ControlByte};
use regloom_spec::{Diagnostic, Severity, Span};

use super::Machine;
use super::evaluate::Target;
use super::memory::Shape;
use super::types::Base;
use super::value::{Int, Trust, Value};
use crate::build::{DISPLAY_ON, SLEEP_OUT};
use crate::c::api;
use crate::c::event::Happening;
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Expression, Form, Operator};
use crate::c::verb::Pin;
use crate::rule;

/// The levels of the pins, and the bits that have been clocked out.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Wire {
    pub is_data: Option<bool>,
    data_pin: Option<bool>,
    is_clock_high: bool,
    bits: u64,
    bit_count: u32,
    /// Why the levels are only a guess.
    guess: Origin,
    /// Where the code turns low-power mode off.
    high_speed: Option<Span>,
    /// Counts the clock's edges, and whatever else was understood but is no step.
    pub clocks: usize,
    pub changes: usize,
    pub data_changes: usize,
}

impl Wire {
    /// The state after a branch whose other side ends with `other`.
    pub fn merged(self, other: Self, branch: Origin) -> Self {
        Self { guess: if self.is_data == other.is_data { self.guess } else { branch }, ..self }
    }
}

/// What follows each control byte of an I2C write, if they are all known and sound.
fn runs_of(control: ControlByte, bytes: &[Int]) -> Option<Vec<(bool, &[Int])>> {
    let values = Vec::from_iter(bytes.iter().map(|byte| if byte.is_usable() { byte.value as u8 } else { 0xFF }));
    let mut rest = bytes;
    let runs = control.split(&values).ok()?.into_iter();
    runs.map(|(is_data, run)| Some((is_data, &rest.split_off(..=run.len())?[1..]))).collect()
}

impl<'a> Machine<'a> {
    /// The pin that a value stands for, and the guess that this is, if it is one.
    pub(super) fn pin(&mut self, value: Value, written: Option<&'a Expression<'a>>) -> Option<(Pin, Origin)> {
        let (cause, name) = match value {
            Value::Int(int) => Some(self.origins.reason(int.origin)).map(|reason| (reason.cause, reason.name))?,
            Value::Pointer(pointer) => (Cause::Name, self.memory.cell(pointer.place).map_or("", |cell| cell.name)),
            _ => (Cause::Name, ""),
        };
        let (pin, name, is_variable) = match self.pin_named(name) {
            Some(pin) => (pin, name, cause == Cause::Variable),
            None => {
                let (written, name) = (written?, written?.name()?);
                let is_variable =
                    matches!(written.form, Form::Name(_)) && self.bindings.get(name).is_some_and(|it| !it.is_empty());
                (self.pin_named(name)?, name, is_variable)
            }
        };
        Some((pin, if is_variable { self.origins.named(Cause::Pin, name) } else { Origin::NONE }))
    }

    /// Sets a pin. With `is_logical`, the board's description says which level is which.
    pub(super) fn drive(&mut self, pin: Option<(Pin, Origin)>, level: Int, is_logical: bool, span: Span) {
        let Some((pin, guess)) = pin else { return self.opaque += 1 };
        let guess = self.guess.or(guess);
        let high = level.is_usable().then_some(level.value != 0);
        self.wire.changes += 1;
        self.wire.data_changes += usize::from(pin == Pin::Data);
        match pin {
            Pin::Reset => {
                // A pin that is set to a level from the board's settings is taken to be active low.
                let level = Int { trust: level.trust.min(Trust::Assumed), ..level };
                let outer = std::mem::replace(&mut self.guess, guess);
                self.emit_with(Happening::Reset { level: level.value != 0, is_logical }, span, &[level]);
                self.guess = outer;
            }
            Pin::DataOrCommand => {
                let guess = if level.trust == Trust::Assumed { guess.or(level.origin) } else { guess };
                (self.wire.is_data, self.wire.guess) = (high, guess)
            }
            Pin::Data => (self.wire.data_pin, self.wire.guess) = (high, self.wire.guess.or(guess)),
            Pin::Clock => {
                self.wire.guess = self.wire.guess.or(guess);
                if !std::mem::replace(&mut self.wire.is_clock_high, high == Some(true)) && high == Some(true) {
                    self.clock(span);
                }
            }
            Pin::Select => self.end_word(span),
        }
    }

    fn clock(&mut self, span: Span) {
        self.wire.clocks += 1;
        self.opaque += 1;
        let Some(bit) = self.wire.data_pin else { return };
        (self.wire.bits, self.wire.bit_count) = (self.wire.bits << 1 | u64::from(bit), self.wire.bit_count + 1);
        if (self.wire.is_data.is_some() && self.wire.bit_count == 8) || self.wire.bit_count == 63 {
            self.end_word(span);
        }
    }

    /// Sends the bits that have been clocked out.
    fn end_word(&mut self, span: Span) {
        let (bits, count) = (std::mem::take(&mut self.wire.bits), std::mem::take(&mut self.wire.bit_count));
        let Some(width) = [9, 8].into_iter().find(|width| count >= *width && count % width == 0) else { return };
        let words =
            (0..count / width).rev().map(|index| Int::from((bits >> (index * width) & ((1 << width) - 1)) as i64));
        let outer = self.guess;
        self.guess = outer.or(self.wire.guess);
        if width == 9 {
            words.for_each(|word| self.nine_bits(word, span))
        } else {
            self.bus(words.collect(), false, None, span)
        }
        self.guess = outer;
    }

    /// Takes out the short waits between the bits that a helper clocked out since `start`.
    pub(super) fn drop_bit_times(&mut self, start: usize) {
        let mut events = self.events.split_off(start);
        events.retain(|event| !matches!(event.happening, Happening::Delay(..1000) | Happening::Spin));
        self.events.append(&mut events);
    }

    fn nine_bits(&mut self, word: Int, span: Span) {
        // A word that is not known may be data, without which the command before it is not whole.
        let is_command = word.is_usable() && word.value & 0x100 == 0;
        self.send(if is_command { Happening::Command } else { Happening::Data }, word.byte(0), span);
    }

    /// Shifts bytes out, as they lie in memory. With `is_words`, they are halves of 16-bit integers.
    pub(super) fn bus(&mut self, mut bytes: Vec<Int>, is_words: bool, bits: Option<i64>, span: Span) {
        let join = |[low, high]: &[Int; 2]| high.binary(Operator::ShiftLeft, 8.into()).binary(Operator::BitOr, *low);
        let words: Vec<Int> = bytes.as_chunks().0.iter().map(join).collect();
        let (outer, framing) = (self.guess, self.origins.named(Cause::Framing, ""));
        let looks_like_nine = is_words && bits.is_none() && words.iter().all(|word| word.value < 0x200);
        if bits == Some(16) {
            bytes = words.iter().flat_map(|word| [word.byte(1), word.byte(0)]).collect();
        }
        match (self.wire.is_data, &bytes[..]) {
            (_, []) => {}
            (_, [unknown]) if bits == Some(9) && !unknown.is_usable() => self.nine_bits(*unknown, span),
            (_, [_, _, ..]) if bits == Some(9) || (looks_like_nine && self.wire.is_data.is_none()) => {
                self.guess = if bits.is_some() { outer } else { outer.or(framing) };
                words.into_iter().for_each(|word| self.nine_bits(word, span));
            }
            (Some(is_data), _) => {
                self.guess = outer.or(self.wire.guess);
                let kind = if is_data { Happening::Data } else { Happening::Command };
                bytes.into_iter().for_each(|byte| self.send(kind, byte.byte(0), span));
            }
            // A start byte: 01110, the device's number, 1 for data, and 0 for a write.
            (None, [start, rest @ ..])
                if start.value & 0xF9 == 0x70 && start.is_usable() && (1..=2).contains(&rest.len()) =>
            {
                self.guess = outer.or(framing);
                match rest {
                    _ if start.value & 2 != 0 => rest.iter().for_each(|byte| self.send(Happening::Data, *byte, span)),
                    [high, low] => self.send(Happening::Command, join(&[*low, *high]), span),
                    _ => self.send(Happening::Command, rest[0], span),
                }
            }
            (None, _) => {
                self.opaque += 1;
                self.guess = outer.or(framing);
                let numbers = bytes.iter().map(|byte| byte.is_usable().then(|| byte.byte(0).number())).collect();
                self.emit_with(Happening::Bytes(numbers), span, &bytes);
            }
        }
        self.guess = outer;
    }

    pub(super) fn control_byte(&self) -> Option<ControlByte> {
        self.source.chip.interface(Bus::I2c)?.control_byte
    }

    /// An I2C transfer. Displays on that bus start each with a control byte: 00h or 80h for commands, 40h for data.
    pub(super) fn i2c(&mut self, bytes: &[Int], span: Span) {
        if let Some(runs) = self.control_byte().and_then(|control| runs_of(control, bytes)) {
            for (is_data, run) in runs {
                let kind = if is_data { Happening::Data } else { Happening::Command };
                run.iter().for_each(|byte| self.send(kind, byte.byte(0), span));
            }
            return;
        }
        let outer = self.guess;
        self.guess = outer.or(self.origins.named(Cause::Framing, ""));
        match bytes {
            [control, rest @ ..]
                if control.is_usable() && !rest.is_empty() && matches!(control.value, 0 | 0x80 | 0x40) =>
            {
                let kind = if control.value == 0x40 { Happening::Data } else { Happening::Command };
                rest.iter().for_each(|byte| self.send(kind, *byte, span));
            }
            _ => {
                self.opaque += 1;
                self.report(rule::warning(
                    rule::NOT_A_WRITE,
                    span,
                    "this I2C transfer is taken to be for another chip",
                ));
            }
        }
        self.guess = outer;
    }

    /// Notes what an assignment does besides storing: it may set a pin, a hardware register or the link's mode.
    pub(super) fn watch_assignment(
        &mut self,
        written: &'a Expression<'a>,
        target: Target,
        operator: Option<Operator>,
        value: Value,
        span: Span,
    ) {
        let (name, int) = (written.name().unwrap_or(""), value.int());
        if matches!(written.form, Form::Member(..)) {
            self.note_lanes(name, int, None, span);
            self.note_mode(name, operator, int, span);
        }
        if self.frame().site.is_some() {
            return;
        }
        let place = target.ok().map(|pointer| pointer.place);
        // A pin is an `sbit`, an object of a class, or not declared at all.
        let is_variable =
            place.is_some_and(|it| it.block != Self::LASTING && self.memory.shape(it.block) == Shape::Frame);
        let kind = place.and_then(|place| self.memory.cell(place)).map(|cell| cell.kind).unwrap_or_default();
        let is_plain = kind.pointers > 0 || kind.width().is_some() || (is_variable && kind.base != Base::Opaque);
        let is_named =
            matches!(written.form, Form::Labelled(..)) || (matches!(written.form, Form::Name(_)) && !is_plain);
        let is_constructor = self.frame().function.is_some_and(|function| function.name == function.class);
        if is_named
            && operator.is_none()
            && !is_constructor
            && int.is_usable()
            && let Some(pin) = self.pin_named(name)
        {
            let guess = self.origins.named(Cause::Pin, name);
            return self.drive(Some((pin, guess)), value.truth(), false, span);
        }
        let is_through_unknown = matches!(written.form, Form::Unary(..) | Form::Labelled(..))
            && place.is_some_and(|place| {
                place.block == Self::LASTING || self.memory.block(place.block).is_some_and(|it| it.is_implied)
            });
        let is_port = matches!(written.form, Form::Name(_))
            && place.is_some_and(|place| place.block == Self::LASTING)
            && !name.contains(|c: char| c.is_ascii_lowercase());
        if target.is_err() || is_through_unknown || is_port {
            self.opaque += 1;
            if operator.is_none() && int.is_usable() && target.is_err() {
                self.emit(Happening::Hardware, span);
            }
        }
    }

    fn note_mode(&mut self, name: &str, operator: Option<Operator>, value: Int, span: Span) {
        if name != "mode_flags" || !value.is_usable() {
            return;
        }
        let is_set = value.value & api::constant("MIPI_DSI_MODE_LPM").unwrap_or(0) != 0;
        match (operator, is_set) {
            (None | Some(Operator::BitOr), true) => self.wire.high_speed = None,
            (None | Some(Operator::BitAnd), false) => self.wire.high_speed = Some(span),
            _ => {}
        }
    }

    /// Notes sleep-out and display-on that leave while the link is not in low-power mode.
    pub(super) fn note_speed(&mut self, command: Option<Int>, span: Span) {
        let command = command.filter(|command| [SLEEP_OUT, DISPLAY_ON].map(i64::from).contains(&command.value));
        if let Some((command, mode)) = command.zip(self.wire.high_speed) {
            let message = format!("{:02X}h goes out at high speed, which some panels miss", command.value);
            let note = Diagnostic::new(Severity::Note, span, message).with_code(rule::HIGH_SPEED);
            let note = note.with_related(mode, "`MIPI_DSI_MODE_LPM` is off from here");
            self.emit(Happening::Remark(Box::new(note)), span);
        }
    }
}
