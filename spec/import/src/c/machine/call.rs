//! Finding out what a call means, and running a function's body.

use regloom_spec::Span;

use super::library::Library;
use super::memory::{Block, Shape};
use super::types::Kind;
use super::value::{Place, Trust, Value};
use super::{Flow, Frame, Machine};
use crate::c::api;
use crate::c::event::{Happening, Part};
use crate::c::origin::{Cause, Origin};
use crate::c::syntax::{Expression, Form, Function, Statement};
use crate::c::verb::Verb;
use crate::limits::MAX_CALL_DEPTH;
use crate::{Dialect, rule};

/// A helper that is given values and sends at most this many writes is a wrapper: its steps are at its caller's line.
const WRAPPER_WRITES: usize = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Call<'a, 'v> {
    pub name: &'a str,
    /// The name of the object whose method or member is called, or "" if that has none.
    pub receiver: Option<&'a str>,
    /// That object's block.
    pub this: Option<u32>,
    pub arguments: &'v [Value],
    /// The arguments as they are written. There may be fewer.
    pub written: &'a [Expression<'a>],
    pub span: Span,
}

impl<'a> Machine<'a> {
    pub(super) fn call(&mut self, callee: &'a Expression<'a>, written: &'a [Expression<'a>], span: Span) -> Value {
        let mut call = Call { name: callee.name().unwrap_or(""), written, span, ..Call::default() };
        if let Some(value) = self.special_form(call.name, written, span) {
            return value;
        }
        let pointed_to = self.callee(callee, &mut call);
        let is_log = api::is_log(call.name) && self.library.function(call.name).is_none();
        let evaluate = |argument: &'a Expression<'a>| match argument.form {
            Form::Text(_) if is_log => Value::UNKNOWN,
            _ => self.evaluate(argument),
        };
        let arguments: Vec<Value> = written.iter().map(evaluate).collect();
        let call = Call { arguments: &arguments, ..call };
        if !self.spend(2, span) {
            return Value::UNKNOWN;
        }
        let function = pointed_to.or_else(|| self.overload(&call));
        self.resolve_call(&call, function)
    }

    pub(super) fn resolve_call(&mut self, call: &Call<'a, '_>, function: Option<u32>) -> Value {
        if let Some(kind) = self.source.options.call(call.name) {
            return self.as_told(kind, call, function);
        }
        let is_row = self.is_filling_table && function.is_none();
        let known = api::rows(call.name).iter().find(|row| self.fits(row, call));
        if let Some(row) = known.filter(|row| !is_row && (function.is_none() || !row.is_weak)) {
            return self.perform(row, call);
        }
        if let Some(function) = function {
            return self.run_helper(function, call);
        }
        if let Some(value) = self.built_in(call) {
            return value;
        }
        // On any other chip, what goes over Arduino's I2C is for its neighbours.
        let is_on_i2c = |name: &&str| name.to_ascii_lowercase().contains("wire") && self.control_byte().is_some();
        let class = call.receiver.filter(is_on_i2c).map(|_| "TwoWire");
        let mut owners = call.receiver.into_iter().chain(class).chain(self.namespaces.iter().copied());
        let on_object = owners
            .find_map(|owner| self.library.platform_function(&format!("{owner}__{}", call.name), call.arguments.len()));
        if let Some(function) = on_object.or_else(|| self.library.platform_function(call.name, call.arguments.len())) {
            return self.enter(function, call);
        }
        if is_row {
            return super::Int::with(Trust::Undefined, self.origins.named(Cause::Name, call.name)).into();
        }
        let text = &self.source.text;
        let mut is_included =
            |dialect: Dialect| *self.included.entry(dialect).or_insert_with(|| api::is_included(dialect, text));
        match api::family(call.name, call.receiver).filter(|row| row.dialect.is_none_or(&mut is_included)) {
            Some(row) => self.perform(row, call),
            None => self.by_name(call, None),
        }
    }

    /// Fills in the call's object, and returns the function that a pointer leads to.
    fn callee(&mut self, callee: &'a Expression<'a>, call: &mut Call<'a, '_>) -> Option<u32> {
        let held = match &callee.form {
            Form::Name(name) => {
                call.this = self.frame().this;
                self.peek(name)?
            }
            Form::Member(object, name) => {
                (call.receiver, call.this) = (object.name().or(Some("")), self.record_of(object).ok().map(|it| it.0));
                let this = call.this.filter(|this| self.memory.shape(*this) != Shape::List)?;
                let member = self.offered_member(this, name).map(|member| member.place);
                member.or_else(|| self.declared_member(this, name)).map(|member| self.memory.value(member))?
            }
            _ => self.evaluate(callee),
        };
        match held {
            Value::Function(function) => {
                call.name = self.library.body(function).name;
                return Some(function);
            }
            // A pointer to a function that is not in the file.
            Value::Int(int) if int.trust == Trust::Undefined => {
                (call.name, call.receiver) = (self.origins.reason(int.origin).name, None)
            }
            _ => {}
        }
        None
    }

    /// The file's function or method that a call means.
    fn overload(&self, call: &Call<'a, '_>) -> Option<u32> {
        let all = self.library.overloads(call.name);
        let own_class = self.frame().function.map_or("", |function| function.class);
        match all {
            _ if self.frame().site.is_some() => return None,
            [only] if call.receiver.is_none() && self.library.body(*only).class.is_empty() => return Some(*only),
            [] => return None,
            _ => {}
        }
        let classes = match call.this.map(|this| self.memory.shape(this)) {
            Some(Shape::Record(Some(record))) => self.library.ancestry(self.library.definition(record).name),
            _ if call.this == self.frame().this && call.this.is_some() => vec![own_class],
            _ => Vec::new(),
        };
        let merit = |id: &u32| {
            let function = self.library.body(*id);
            // `Base::begin()` inside `begin` is not the running method.
            let is_running =
                self.frames.iter().any(|frame| frame.function.is_some_and(|it| std::ptr::eq(it, function)));
            let nearness = classes.iter().position(|class| *class == function.class);
            let is_reachable =
                nearness.is_some() || (call.receiver.is_none() && classes.is_empty() | function.class.is_empty());
            let is_alike = |(parameter, argument): &(&crate::c::syntax::Declaration, &Value)| {
                (parameter.kind.pointers > 0 || !parameter.dimensions.is_empty()) == argument.block().is_some()
            };
            let alike = function.parameters.iter().zip(call.arguments).filter(is_alike).count();
            let fits = self.library.takes(*id, call.arguments.len()) && (!is_running || function.class.is_empty());
            (is_reachable && fits).then_some((alike, std::cmp::Reverse(nearness.unwrap_or(usize::MAX)), *id))
        };
        all.iter().filter_map(merit).max().map(|best| best.2)
    }

    /// Reads a call by the function's body or, where that ends in hardware which is not understood, by its name.
    pub(super) fn run_helper(&mut self, id: u32, call: &Call<'a, '_>) -> Value {
        let (function, verb) = (self.library.body(id), self.verb(call.name));
        if self.frames.len() > MAX_CALL_DEPTH {
            let reason = format!("helpers pass the limit of {MAX_CALL_DEPTH} levels");
            self.report_limit(call.span, format!("`{}` is not followed here: {reason}", function.name));
            return Value::UNKNOWN;
        }
        self.check_widths(function, call);
        if self.primitives.contains(&id) {
            return self.by_name(call, Some(function));
        }
        self.entered.insert(id);
        let (start, has_values) = (self.events.len(), call.arguments.iter().any(|value| !self.is_handle(*value)));
        // A wait that spins must not use up the turns of the loop that calls it.
        let budget = if matches!(verb, Verb::Delay(_)) { self.budget.take() } else { None };
        let before = self.snapshot_effects();
        self.opaque += usize::from(function.body.is_empty());
        let result = self.enter(id, call);
        self.budget = budget.or(self.budget);
        let has_spun = self.spins != before.spins && self.wire == before.wire && function.returns.name == "void";
        self.opaque += usize::from(has_spun && matches!(verb, Verb::Delay(_)));
        if self.is_better_by_name(verb, has_values, start, before) {
            let is_silent =
                !self.events[start..].iter().any(|event| event.happening.sends() || event.happening.is_complaint());
            self.primitives.extend((is_silent && has_values).then_some(id));
            self.events.truncate(start);
            return self.by_name(call, Some(function));
        }
        // It may be a wait whose name does not say so.
        if has_spun && has_values && verb == Verb::Unknown && self.events.len() == start && self.opaque != before.opaque
        {
            self.emit(Happening::UnknownCall(call.name), call.span);
        }
        if self.events.len() > start && !(has_values && self.close_wrapper(start, call.span, before.wire)) {
            self.enclose(start, Part::Function(id), call.span);
        }
        result
    }

    /// Moves a wrapper's steps to its call, and says whether it is one.
    fn close_wrapper(&mut self, start: usize, span: Span, wire: super::Wire) -> bool {
        self.work += (self.events.len() - start) / 4;
        if self.wire.clocks != wire.clocks {
            self.drop_bit_times(start);
        }
        let events = &mut self.events[start..];
        let writes = events.iter().filter(|event| event.happening.opens_write()).count();
        let has_function = events.iter().any(|event| matches!(event.happening.part(), Some(Part::Function(_))));
        if events.iter().any(|event| matches!(event.happening.part(), Some(Part::Array(_)))) {
            return !has_function
                && writes > 0
                && matches!(events[0].happening, Happening::Enter(_))
                && matches!(events[events.len() - 1].happening, Happening::Leave(_));
        }
        let is_wrapper = writes <= WRAPPER_WRITES && !(has_function && writes > 1);
        let span = self.frames.last().and_then(|frame| frame.site).unwrap_or(span);
        events.iter_mut().filter(|_| is_wrapper).for_each(|event| event.move_to(span));
        is_wrapper
    }

    /// Marks the events since `start` as a table of their own.
    pub(super) fn enclose(&mut self, start: usize, part: Part, span: Span) {
        self.work += (self.events.len() - start) / 16;
        self.emit(Happening::Enter(part), span);
        self.events[start..].rotate_right(1);
        self.emit(Happening::Leave(part), span);
    }

    /// Runs what a macro expands to or, if that says less than the macro's name, reads the name.
    pub(super) fn expanded(&mut self, call: &'a Expression<'a>, body: &'a Statement<'a>) -> Flow<'a> {
        let (name, written) = match &call.form {
            Form::Call(callee, written) => (callee.name(), &written[..]),
            _ => (call.name(), &[][..]),
        };
        let (name, start, before) = (name.unwrap_or(""), self.events.len(), self.snapshot_effects());
        let (verb, mark) = (self.verb(name), self.memory.mark());
        let flow = self.execute(body);
        if !self.is_better_by_name(verb, !written.is_empty(), start, before) {
            self.memory.commit(mark);
            return flow;
        }
        self.memory.take_back(mark);
        self.events.truncate(start);
        let arguments: Vec<Value> = written.iter().map(|argument| self.evaluate(argument)).collect();
        self.by_name(&Call { name, arguments: &arguments, written, span: call.span, ..Call::default() }, None);
        Flow::Next
    }

    /// Runs a function's body. A parameter without an argument has its default value, or is not known.
    pub(super) fn enter(&mut self, id: u32, call: &Call<'a, '_>) -> Value {
        let (function, caller) = (self.library.body(id), *self.frame());
        let references: Vec<Option<Place>> = match function.parameters.iter().any(|it| it.kind.is_reference) {
            false => Vec::new(),
            true => (function.parameters.iter().zip(call.written))
                .map(|(it, written)| (it.kind.is_reference && !it.kind.is_const).then(|| self.referent(written)))
                .collect(),
        };
        let (is_platform, outer_base) = (Library::is_platform(id), self.memory.enter());
        let outer = (self.dialect, std::mem::take(&mut self.is_filling_table), std::mem::take(&mut self.filling_row));
        self.dialect = if is_platform { function.class.replace('_', "-").parse().ok().or(self.dialect) } else { None };
        let frame = Frame {
            function: Some(function),
            block: self.memory.add(Block::default()),
            // Adafruit's functions are methods of a base class, and read what the driver has set.
            this: call
                .this
                .filter(|_| if is_platform { function.class == "adafruit" } else { !function.class.is_empty() }),
            site: is_platform.then(|| self.here(call.span)),
            first_event: self.events.len(),
            loop_doubt: Origin::NONE,
            outer_doubt: caller.outer_doubt.or(caller.loop_doubt),
            is_in_open_loop: false,
            ..caller
        };
        self.frames.push(frame);
        let flow = self.scoped(|machine| {
            machine.bind_parameters(function, call, &references);
            machine.sequence(&function.body, 0)
        });
        if let Flow::Goto(_, span) = flow {
            self.warn(span, "this jump is not followed, and the rest of the function is left out");
        }
        let doubt = self.frames.pop().map(|frame| frame.doubt).filter(|doubt| *doubt != caller.doubt);
        (self.dialect, self.is_filling_table, self.filling_row) = outer;
        let (returns, _) = self.resolve(&function.returns);
        let result = if let Flow::Return(value) = flow { self.convert(value, returns) } else { Value::SUCCESS };
        self.memory.leave(outer_base, result);
        // A status of 0 stays one, whichever way the function took.
        let doubt = doubt.filter(|_| self.events.len() == frame.first_event || result.integer() != Some(0));
        doubt.map_or(result, |doubt| result.doubted(Trust::Assumed, doubt))
    }

    fn bind_parameters(&mut self, function: &'a Function<'a>, call: &Call<'a, '_>, references: &[Option<Place>]) {
        let (block, defaults) = (self.frame().block, self.library.declared_parameters(function));
        self.spend(function.parameters.len(), call.span);
        if let Some(this) = self.frame().this {
            let place = self.memory.push(block, "this", Kind::default(), Value::Object(this));
            self.bind("this", place);
        }
        let by_position = call.written.iter().position(|it| matches!(it.form, Form::Named(..)));
        let by_position = &call.arguments[..by_position.unwrap_or(call.arguments.len())];
        for (index, parameter) in function.parameters.iter().enumerate() {
            if let Some(Some(place)) = references.get(index) {
                self.bind(parameter.name, *place);
                continue;
            }
            let (mut kind, dimensions) = self.resolve(&parameter.kind);
            kind.pointers =
                kind.pointers.saturating_add((!parameter.dimensions.is_empty() || !dimensions.is_empty()).into());
            // The rows of an array of arrays keep their own type.
            kind = if parameter.dimensions.len() + dimensions.len() > 1 {
                Kind { pointers: 1, ..Kind::default() }
            } else {
                kind
            };
            let is_it = |written: &Expression| matches!(written.form, Form::Named(name, _) if name == parameter.name);
            let given = by_position.get(index).or_else(|| call.arguments.get(call.written.iter().position(is_it)?));
            let value = given.copied().or_else(|| {
                let default = self.evaluate(defaults[index].value.as_ref()?);
                // Nothing in the file calls the outermost function, so its caller may pass anything.
                let trust = if self.frames.len() == 2 { Trust::Assumed } else { Trust::Known };
                Some(default.doubted(trust, self.origins.named(Cause::Variable, parameter.name)))
            });
            let place = match value {
                Some(value @ (Value::Int(_) | Value::Pointer(_))) if kind.record().is_none() => {
                    let value = self.convert(value, kind);
                    self.memory.push(block, parameter.name, kind, value)
                }
                value => {
                    let place = self.add_cell(block, parameter.name, kind, &[], Trust::Unknown);
                    value.into_iter().for_each(|value| _ = self.store(place.into(), value));
                    place
                }
            };
            self.bind(parameter.name, place);
        }
        if function.is_variadic {
            let rest = self.new_list(by_position.iter().skip(function.parameters.len()).copied());
            let place = self.memory.push(block, "...", Kind::default(), rest);
            self.bind("...", place);
        }
    }

    /// Reports a literal that its parameter cannot hold. A computed value is cut on purpose.
    fn check_widths(&mut self, function: &Function, call: &Call) {
        for (parameter, written) in function.parameters.iter().zip(call.written) {
            let (kind, name) = (parameter.kind, parameter.name);
            let is_narrow = (8..32).contains(&kind.bits) && kind.pointers == 0 && !kind.is_signed;
            if let Form::Number(number, ..) = written.form
                && is_narrow
                && number.value >> kind.bits != 0
            {
                let (value, kept) = (number.value, number.value & ((1 << kind.bits) - 1));
                let message = format!("`{name}` has {} bits, so {value} becomes {kept}", kind.bits);
                self.report(rule::warning(rule::TRUNCATED, written.span, message));
            }
        }
    }
}
