//! Calls that send or wait: by their exact names, as the user says, or as a guess by the words in their names.

use regloom_spec::Span;

use super::api::Action;
use super::invoke::Arguments;
use super::{NONE, Sort, boolean, is_none};
use crate::CallKind;
use crate::c::event::Happening;
use crate::c::machine::Machine;
use crate::c::machine::value::{Int, Trust, Value};
use crate::c::origin::{Cause, Origin};
use crate::c::verb::{Pin, Verb, Words};
use crate::limits::MAX_FILL_TURNS;

impl<'a> Machine<'a> {
    /// Says whether the call has the arguments for it.
    pub(super) fn act_as(&mut self, action: Action, arguments: &Arguments, span: Span) -> bool {
        let values: Vec<Value> = arguments.all().collect();
        match (action, &values[..]) {
            (Action::Wait(ns), [time]) if !is_none(*time) => self.wait(*time, ns, span),
            (Action::Write, [_, ..]) => {
                let numbers = self.numbers(&values, span);
                self.write(&numbers, false, span);
            }
            (Action::Command | Action::Data, _) => {
                let opens = action == Action::Command && values.first().is_some_and(|first| !is_none(*first));
                for (at, number) in self.numbers(&values, span).into_iter().enumerate() {
                    self.send(if opens && at == 0 { Happening::Command } else { Happening::Data }, number, span);
                }
            }
            (Action::Bus, [buffer, ..]) => {
                let bytes = self.bytes_of(&[*buffer], span);
                self.bus(bytes, false, Some(8), span);
            }
            (Action::I2c, [address, rest @ ..]) => {
                let bytes = self.bytes_of(&rest[..rest.len().min(arguments.values.len().saturating_sub(1))], span);
                // Displays answer at 38h to 3Fh, which some code gives shifted left.
                let is_foreign = address.integer().is_some_and(|it| !matches!(it, 0x38..=0x3F | 0x70..=0x7F));
                let start = self.events.len();
                self.i2c(if is_foreign { &[] } else { &bytes }, span);
                let is_sent = self.events[start..].iter().any(|event| event.happening.sends());
                let is_known = is_foreign || bytes.first().is_some_and(|control| control.is_usable());
                self.dynamic.foreign_transfers += usize::from(is_known && !is_sent);
            }
            (Action::Records(waits), [records]) => self.send_records(*records, waits, span),
            _ => return false,
        }
        true
    }

    fn bytes_of(&mut self, values: &[Value], span: Span) -> Vec<Int> {
        self.numbers(values, span).into_iter().map(|number| self.as_byte(number.into()).int()).collect()
    }

    /// The numbers among some values, up to the first that is not known.
    pub(super) fn numbers(&mut self, values: &[Value], span: Span) -> Vec<Int> {
        let (mut numbers, mut due): (Vec<Int>, Vec<Value>) = (Vec::new(), values.iter().rev().copied().collect());
        while let Some(value) = due.pop().filter(|_| self.spend(1, span)) {
            let sort = self.sort(value);
            match self.length(value).filter(|_| sort.is_sequence()) {
                Some(len) if len > MAX_FILL_TURNS as i64 => {
                    self.warn(span, format!("this data is longer than {MAX_FILL_TURNS} bytes, and is left out"))
                }
                Some(_) => {
                    let items = self.bare_items(value).unwrap_or_default();
                    // That there are none may be in doubt too.
                    if let (true, Trust::Assumed, Some(last)) =
                        (items.is_empty(), self.trust(value), numbers.last_mut())
                    {
                        *last = self.derived((*last).into(), &[value]).int();
                    }
                    due.extend(items.into_iter().rev().map(|item| self.derived(item, &[value])).collect::<Vec<_>>());
                    self.has_room(due.len() as i64);
                }
                None if is_none(value) => {
                    numbers.last_mut().into_iter().for_each(|last| *last = self.derived((*last).into(), &[value]).int())
                }
                None if matches!(value, Value::Int(int) if int.is_usable()) => numbers.push(value.int()),
                None => {
                    numbers.push(if let Value::Int(int) = value { int } else { Value::UNKNOWN.int() });
                    break;
                }
            }
        }
        numbers
    }

    /// The arguments after the device or the bus.
    fn without_device(&self, arguments: &Arguments<'a>) -> Arguments<'a> {
        let is_device = |value: &&Value| match self.path(**value) {
            "" => matches!(self.sort(**value), Sort::Object | Sort::Class),
            path => !path.rsplit(['.', '=']).next().is_some_and(|name| name.chars().all(|c| !c.is_lowercase())),
        };
        // One that is not known may also be the command, so it must be named as a device, or be known as one.
        let is_named = |value: &&Value| {
            value.block().is_some()
                || value.int().trust == Trust::Result
                || Words::of(self.path(**value).rsplit('.').next().unwrap_or(""))
                    .has("self di dcs spi bus dc cs lcd tft display dev device interface delay")
        };
        let devices = arguments.values.iter().take_while(|value| is_device(value) && is_named(value)).count();
        Arguments { values: arguments.values[devices..].to_vec(), ..arguments.clone() }
    }

    pub(super) fn do_as_told(&mut self, kind: CallKind, arguments: &Arguments<'a>, span: Span) -> Value {
        let arguments = self.without_device(arguments);
        let (last, span) = (arguments.all().last(), self.row_or(span, &arguments));
        let action = match kind {
            CallKind::Ignore => return Value::UNKNOWN,
            CallKind::Reset => {
                for level in last.map_or(vec![boolean(false), boolean(true)], |level| vec![level]) {
                    let level = self.condition(level);
                    self.drive(Some((Pin::Reset, Origin::NONE)), level, false, span);
                }
                return NONE;
            }
            CallKind::DelayMs => Action::Wait(1_000_000),
            CallKind::DelayUs => Action::Wait(1_000),
            CallKind::Data => Action::Data,
            CallKind::Command | CallKind::Write => Action::Command,
        };
        if last.is_none() || !self.act_as(action, &arguments, span) {
            self.complain(Value::UNKNOWN.int(), "call", span);
        }
        NONE
    }

    /// Says whether the name tells what the call does.
    pub(super) fn guess_by_name(&mut self, name: &'a str, arguments: &Arguments<'a>, span: Span) -> bool {
        let arguments = self.without_device(arguments);
        let is_payload = |name: &str| Words::of(name).has("cmd command reg data params args buf buffer value ms us");
        let is_plain = arguments.named.iter().all(|(name, _)| is_payload(name))
            && arguments.all().all(|value| self.sort(value) != Sort::Text);
        let action = match self.verb(name) {
            _ if !is_plain || arguments.all().next().is_none() => return false,
            Verb::Delay(us) => Action::Wait(us.saturating_mul(1000)),
            Verb::Command | Verb::Index | Verb::Write => Action::Command,
            Verb::Data => Action::Data,
            Verb::Bus => Action::Bus,
            _ => return false,
        };
        let outer = std::mem::replace(&mut self.guess, self.origins.named(Cause::Call, name));
        let is_read = self.act_as(action, &arguments, self.row_or(span, &arguments));
        self.guess = outer;
        is_read
    }
}
