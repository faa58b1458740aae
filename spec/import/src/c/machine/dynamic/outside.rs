//! What comes from outside the file: a value that is not known, with the path that led to it.
//!
//! An import or a name that nothing defines is `Undefined`, a device that `api.txt` knows is a `Result`, and the rest
//! is `Unknown`. Each variable that it is stored in adds `=name` to the path, since that may be all that names a pin.

use regloom_spec::Span;

use super::api::{self, Action};
use super::invoke::Arguments;
use super::{Sort, boolean, is_none};
use crate::c::event::Happening;
use crate::c::machine::Machine;
use crate::c::machine::value::{Int, Trust, Value};
use crate::c::origin::Cause;
use crate::c::verb::{Pin, Verb, Words};

/// No real path comes near this, and it keeps the work on each constant.
const LONGEST_PATH: usize = 160;

/// In a pin's path, this comes before its index in `start_levels`.
const START_LEVEL: &str = "()='";

/// A path without its variables' names.
pub(super) fn bare(path: &str) -> String {
    path.split('.').map(|part| part.split('=').next().unwrap_or(part)).collect::<Vec<_>>().join(".")
}

/// The names of the last thing in a path, the latest first.
fn names(path: &str) -> impl Iterator<Item = &str> {
    path.rsplit('.').next().unwrap_or(path).rsplit('=').map(|name| name.split('\'').next().unwrap_or(name))
}

impl<'a> Machine<'a> {
    pub(super) fn intern(&mut self, text: String) -> &'a str {
        self.work += 2;
        self.dynamic.paths.get(text.as_str()).copied().unwrap_or_else(|| {
            self.memory.size += 4 + text.len() / 32;
            let text: &'a str = self.script().names.alloc(text);
            self.dynamic.paths.insert(text);
            text
        })
    }

    pub(super) fn outer(&mut self, path: &'a str, trust: Trust) -> Value {
        if path.len() > LONGEST_PATH {
            Value::UNKNOWN
        } else {
            Int::with(trust, self.origins.named(Cause::Name, path)).into()
        }
    }

    /// Its path, or "" if it is not from outside.
    pub(super) fn path(&self, value: Value) -> &'a str {
        match value {
            Value::Int(int) if !int.is_usable() && int.bits == 0 => {
                Some(self.origins.reason(int.origin)).filter(|it| it.cause == Cause::Name).map_or("", |it| it.name)
            }
            _ => "",
        }
    }

    /// A value as it is once it is stored under this name.
    pub(super) fn labelled(&mut self, value: Value, name: &'a str) -> Value {
        let (Value::Int(int), path) = (value, self.path(value)) else { return value };
        if int.is_usable() || path.is_empty() {
            let is_pin =
                self.pin_named(name).is_some() && (int.is_usable() || int.bits == 0) && int.trust != Trust::Undefined;
            return if is_pin { Int { origin: self.origins.named(Cause::Name, name), ..int }.into() } else { value };
        }
        if int.trust == Trust::Undefined
            || name.starts_with(' ')
            || path.ends_with(name)
            || names(path).any(|known| known == name)
        {
            return value;
        }
        let path = self.intern(format!("{path}={name}"));
        self.start_pin(path);
        self.outer(path, int.trust)
    }

    /// Sets a pin to the level that it was made with, once a name says which pin it is.
    fn start_pin(&mut self, path: &'a str) {
        let index = path.split_once(START_LEVEL).and_then(|(_, rest)| rest.split('=').next()?.parse::<usize>().ok());
        let Some((index, (pin, name))) = index.and_then(|index| Some((index, self.pin_of(path)?))) else { return };
        let Some((level, span, before)) = self.dynamic.start_levels.get_mut(index).and_then(Option::take) else {
            return;
        };
        let is_late = self.events.get(before..).is_none_or(|since| since.iter().any(|it| it.happening.is_step()));
        if pin == Pin::Reset && is_late {
            self.warn(span, format!("the level that `{name}` starts with is left out, as the pin is named only later"));
        } else {
            self.set_pin(path, level, span);
        }
    }

    /// The pin that a value is named as, with that name.
    fn pin_of(&mut self, path: &'a str) -> Option<(Pin, &'a str)> {
        names(path).filter(|name| !name.ends_with(')')).find_map(|name| Some((self.pin_named(name)?, name)))
    }

    /// The member of `library.py` with this dotted name.
    pub(super) fn in_library(&self, path: &'a str) -> Option<Value> {
        let (package, name) = (path.split_once('.')?.0, path.rsplit_once('.')?.1);
        self.library_member(package, name)
    }

    fn library_member(&self, package: &'a str, name: &'a str) -> Option<Value> {
        self.own_member(self.own_member(self.dynamic.library, package)?.block()?, name)
    }

    pub(super) fn imported(&mut self, path: &'a str) -> Value {
        let by_name = || match api::find(path.rsplit('.').next()?, 0)? {
            Action::Library(member) => self.in_library(member),
            _ => None,
        };
        self.in_library(path).or_else(by_name).unwrap_or_else(|| self.outer(path, Trust::Undefined))
    }

    /// What a name means that the file does not define.
    pub(super) fn undefined(&mut self, name: &'a str) -> Value {
        let is_python = !self.is_rust() || self.frame().site.is_some();
        if let Some(member) = self.library_member(if is_python { "builtins" } else { "rust" }, name) {
            return member;
        }
        for module in self.dynamic.starred.clone() {
            let path = self.intern(format!("{module}.{name}"));
            if self.in_library(path).is_some() || matches!(api::find(path, 0), Some(Action::Wait(_) | Action::Object)) {
                return self.imported(path);
            }
        }
        match name {
            "__name__" => self.new_string("driver"),
            "self" => self.outer(name, Trust::Unknown),
            _ => self.imported(name),
        }
    }

    pub(super) fn outer_attribute(&mut self, object: Value, name: &'a str) -> Value {
        let (owner, trust) = (self.owner(object), object.int().trust);
        let path = self.intern(format!("{owner}.{name}"));
        if let Some(known) = self.own_member(self.dynamic.outside, path).or(self.library_member("attributes", name)) {
            return known;
        }
        if trust == Trust::Undefined {
            return self.in_library(path).unwrap_or_else(|| self.outer(path, trust));
        }
        match api::find(path, 0) {
            Some(Action::Default(value)) => {
                boolean(value).doubted(Trust::Assumed, self.origins.named(Cause::Variable, name))
            }
            _ => self.outer(path, Trust::Unknown),
        }
    }

    /// The path of an object whose member is used. A number or `None` has only the name of its variable.
    fn owner(&self, object: Value) -> &'a str {
        if object.int().is_usable() { self.origins.reason(object.int().origin).name } else { self.path(object) }
    }

    pub(super) fn set_outer_attribute(&mut self, object: Value, name: &'a str, value: Value, span: Span) {
        let owner = self.owner(object);
        if name == "value" {
            return self.set_pin(owner, value, span);
        }
        if !owner.is_empty() {
            let path = self.intern(format!("{owner}.{name}"));
            let value = self.labelled(value, name);
            self.set_member(self.dynamic.outside, path, value);
        }
    }

    fn set_pin(&mut self, path: &'a str, level: Value, span: Span) {
        let Some((pin, name)) = self.pin_of(path) else {
            let name = names(path).next().filter(|name| !name.is_empty()).unwrap_or("this pin");
            let is_harmless = Words::of(name).has("bl blk backlight led power pwr");
            self.opaque += 1;
            return self.leave_out(name, is_harmless, span);
        };
        let (level, guess) = (self.condition(level), self.origins.named(Cause::Pin, name));
        self.dynamic.has_dc |= pin == Pin::DataOrCommand;
        if pin == Pin::Reset && !level.is_usable() {
            return self.complain(Value::UNKNOWN.int(), "level", span);
        }
        self.drive(Some((pin, guess)), level, false, span);
    }

    /// Says that a call or a pin is left out.
    fn leave_out(&mut self, name: &'a str, is_harmless: bool, span: Span) {
        if !is_harmless {
            return self.emit(Happening::UnknownCall(name), span);
        }
        let message = format!("by its name, `{name}` is no pin of the panel's chip, so it is left out");
        let note = regloom_spec::Diagnostic::new(regloom_spec::Severity::Note, self.here(span), message);
        self.emit(Happening::Remark(Box::new(note.with_code(crate::rule::NOT_A_WRITE))), span);
    }

    /// Calls what the file does not define.
    pub(super) fn call_outside(
        &mut self,
        callee: Value,
        object: Option<Value>,
        arguments: Arguments<'a>,
        span: Span,
    ) -> Value {
        let path = self.owner(callee);
        let exact = self.intern(bare(path));
        self.span = span;
        if let Some(result) = self.compute_built_in(exact, &arguments) {
            return result;
        }
        for &(name, value) in &arguments.named {
            if self.path(value).contains(START_LEVEL) {
                self.labelled(value, name);
            }
        }
        let (owner, last) = path.rsplit_once('.').unwrap_or(("", path));
        let first = arguments.all().next();
        let is_model = arguments.named.iter().any(|(name, _)| matches!(*name, "initsequence" | "add_init_sequence"));
        let action = if is_model {
            Some(Action::Library("esphome.foreign_model"))
        } else {
            api::find(exact, arguments.values.len())
        };
        let is_read = match (action, first) {
            (Some(Action::Library(member)), _) if self.fits_library(member, &arguments) => {
                return self.in_library(member).map_or(Value::UNKNOWN, |it| self.invoke(it, arguments, span));
            }
            (Some(Action::Same), Some(value)) => return value,
            (Some(Action::Itself), _) => return object.unwrap_or(Value::UNKNOWN),
            (Some(Action::Object), _) => return self.device(exact, &arguments, span),
            (Some(Action::Ignore), _) => {
                arguments.all().filter(|_| exact.starts_with("framebuf.")).for_each(|buffer| self.spoil(buffer));
                true
            }
            (Some(Action::Level(None)), None) => true,
            (Some(Action::Level(Some(level))), None) => self.pin_call(owner, boolean(level), span),
            (Some(Action::Level(None)), Some(level)) => self.pin_call(owner, level, span),
            (Some(Action::Pin), _) if let [pin, level] = arguments.values[..] => {
                self.pin_call(self.owner(pin), level, span)
            }
            (Some(action), Some(_)) => self.act_as(action, &arguments, self.row_or(span, &arguments)),
            _ => false,
        };
        if !is_read && !self.is_pin_call(path, exact, &arguments, span) {
            self.unknown_call(owner, last, &arguments, span);
        }
        let result = self.intern(format!("{exact}()"));
        self.outer(result, Trust::Unknown)
    }

    /// mipidsi's `write_command` takes a command; other crates' take its number.
    fn fits_library(&self, member: &str, arguments: &Arguments) -> bool {
        !member.starts_with("rust.") || (self.is_rust() && !arguments.all().any(|value| value.int().is_usable()))
    }

    fn pin_call(&mut self, pin: &'a str, level: Value, span: Span) -> bool {
        self.set_pin(pin, level, span);
        true
    }

    /// A MicroPython pin is set by calling it, and by `init(..., value=level)`.
    fn is_pin_call(&mut self, path: &'a str, exact: &str, arguments: &Arguments, span: Span) -> bool {
        if let Some(pin) =
            path.strip_suffix(".init").filter(|pin| exact.ends_with(".Pin().init") || self.pin_of(pin).is_some())
        {
            return arguments.get(usize::MAX, "value").is_none_or(|level| self.pin_call(pin, level, span));
        }
        let is_pin = exact.ends_with(".Pin()") || self.pin_of(path).is_some();
        match arguments.values[..] {
            [level @ Value::Int(int)] if is_pin && (!int.is_usable() || (0..=1).contains(&int.value)) => {
                self.pin_call(path, level, span)
            }
            [] => exact.ends_with(".Pin()"),
            _ => false,
        }
    }

    /// A pin or a bus. It takes the name of its number's constant, which a level that it starts with needs.
    fn device(&mut self, exact: &'a str, arguments: &Arguments, span: Span) -> Value {
        let first = arguments.values.first().map_or("", |first| self.owner(*first));
        let mut path = match self.pin_of(first).filter(|_| !exact.contains("SPI") && !exact.contains("I2C")) {
            Some((_, name)) => self.intern(format!("{exact}()={name}")),
            None => self.intern(format!("{exact}()")),
        };
        match arguments.get(usize::MAX, "value").filter(|level| !is_none(*level)) {
            Some(level) if self.pin_of(path).is_some() => self.set_pin(path, level, span),
            Some(level) => {
                path = self.intern(format!("{exact}{START_LEVEL}{}", self.dynamic.start_levels.len()));
                self.dynamic.start_levels.push(Some((level, self.here(span), self.events.len())));
            }
            None => {}
        }
        self.outer(path, Trust::Result)
    }

    fn unknown_call(&mut self, owner: &'a str, last: &'a str, arguments: &Arguments<'a>, span: Span) {
        let name = names(last).next().filter(|name| !name.is_empty()).unwrap_or("this function");
        let is_bus = matches!(name, "write" | "send" | "blocking_write")
            && (self.dynamic.has_dc || names(owner).any(|name| Words::of(name).has("spi")));
        if is_bus && let [buffer] = arguments.values[..] {
            let outer = self.guess;
            self.guess = if self.dynamic.has_dc { outer } else { self.origins.named(Cause::Call, name) };
            self.act_as(Action::Bus, &Arguments::of(&[buffer]), span);
            self.guess = outer;
            return;
        }
        let is_foreign = Words::of(owner).has("pmu pmic charger touch rtc imu");
        if !is_foreign && (self.send_table_argument(name, arguments) || self.guess_by_name(name, arguments, span)) {
            return;
        }
        let is_constant = |value: Value| match value {
            Value::Int(int) => int.is_usable() && !is_none(value),
            _ => !matches!(self.sort(value), Sort::Text | Sort::Object | Sort::Class | Sort::Function | Sort::Bound),
        };
        let has_constants = arguments.all().any(is_constant);
        // A class from outside, or its `from`, only makes a value of what is not known.
        let only_makes =
            self.is_rust() && (owner.starts_with(char::is_uppercase) || name.starts_with(char::is_uppercase));
        if has_constants || (self.verb(name) != Verb::Harmless && !only_makes) {
            self.opaque += 1;
            self.leave_out(name, false, span);
        }
        arguments.all().for_each(|buffer| self.spoil(buffer));
    }
}
