//! Statements and loops.

use regloom_spec::Span;

use super::memory::Mark;
use super::types::Kind;
use super::value::{Int, Trust, Value};
use super::{Flow, Machine};
use crate::c::event::Happening;
use crate::c::origin::Origin;
use crate::c::syntax::{Expression, Form, Loop, Operator, Statement, Turns};
use crate::limits::{MAX_FILL_TURNS, MAX_LOOP_TURNS, MAX_LOOP_WORK, MAX_OPEN_TURNS};
use crate::rule;

/// What the outermost running loop has used since it last came to a new row of a table.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub span: Span,
    pub turns: usize,
    pub work: usize,
    events: usize,
}

/// Why a loop is given up.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    Condition(Int),
    /// The limit with its unit, and the loop that has turned most, with its turns.
    Limit((usize, &'static str), (usize, Span)),
    /// It only sends data, or does nothing, and goes on for long.
    Long,
    Table,
}

impl<'a> Machine<'a> {
    pub(super) fn execute(&mut self, statement: &'a Statement<'a>) -> Flow<'a> {
        if !self.descend(self.span) {
            return Flow::Stop;
        }
        self.work += 1;
        let flow = match statement {
            Statement::Expression(expression) => self.expression_statement(expression),
            Statement::Declare(declaration) => self.after(|machine| machine.declare(declaration)),
            Statement::Block(statements) => self.scoped(|machine| machine.sequence(statements, 0)),
            Statement::Group(statements) => self.sequence(statements, 0),
            Statement::If(arms, other) => self.conditional(arms, other.as_deref()),
            Statement::Loop(repeated) => self.scoped(|machine| machine.repeat(repeated)),
            Statement::Switch(subject, body) => self.switch(subject, body),
            Statement::Return(value) => Flow::Return(value.as_ref().map_or(0.into(), |value| self.evaluate(value))),
            Statement::Goto(label, span) => Flow::Goto(label, *span),
            Statement::Break => Flow::Break,
            Statement::Continue => Flow::Continue,
            Statement::Case(_) | Statement::Label(_) => Flow::Next,
            Statement::Expanded(expanded) => self.expanded(&expanded.0, &expanded.1),
            Statement::Invalid(span) => self.after(|machine| machine.emit(Happening::Unreadable, *span)),
            Statement::Mistyped(span) => self.after(|machine| machine.emit(Happening::Mistyped, *span)),
        };
        self.depth -= 1;
        if self.refusal.is_some() { Flow::Stop } else { self.jump.take().unwrap_or(flow) }
    }

    fn after(&mut self, run: impl FnOnce(&mut Self)) -> Flow<'a> {
        run(self);
        Flow::Next
    }

    fn expression_statement(&mut self, expression: &'a Expression<'a>) -> Flow<'a> {
        match expression.form {
            // A macro from a missing header.
            Form::Name(name) if self.variable(name).is_none() && name != "this" => {
                self.call(expression, &[], expression.span)
            }
            _ => self.evaluate(expression),
        };
        Flow::Next
    }

    pub(super) fn statement_expression(&mut self, statements: &'a [Statement<'a>]) -> Value {
        let flow = self.scoped(|machine| match statements.split_last() {
            Some((Statement::Expression(last), rest)) => match machine.sequence(rest, 0) {
                Flow::Next => Flow::Yield(machine.evaluate(last)),
                flow => flow,
            },
            _ => machine.sequence(statements, 0),
        });
        match flow {
            Flow::Yield(value) => return value,
            Flow::Next => {}
            jump => self.jump = Some(jump),
        }
        Value::SUCCESS
    }

    pub(super) fn sequence(&mut self, statements: &'a [Statement<'a>], mut at: usize) -> Flow<'a> {
        let mut jumps_back = 0;
        while let Some(statement) = statements.get(at) {
            at = match self.execute(statement) {
                Flow::Next => at + 1,
                Flow::Goto(label, span) => {
                    self.work += statements.len() / 16;
                    let is_it = |other: &Statement| matches!(other, Statement::Label(name) if *name == label);
                    let Some(target) = statements.iter().position(is_it) else { return Flow::Goto(label, span) };
                    jumps_back += usize::from(target < at);
                    if jumps_back > MAX_LOOP_TURNS {
                        self.refuse(span, format!("this jump passes the limit of {MAX_LOOP_TURNS} turns"));
                    }
                    target
                }
                flow => return flow,
            };
        }
        Flow::Next
    }

    fn conditional(
        &mut self,
        arms: &'a [(Expression<'a>, Statement<'a>)],
        other: Option<&'a Statement<'a>>,
    ) -> Flow<'a> {
        for (index, (condition, arm)) in arms.iter().enumerate() {
            let decider = self.evaluate(condition).truth();
            if decider.trust > Trust::Picked && self.descend(condition.span) {
                let flow = self.fork(decider, condition.span, 2, decider.value as usize, &mut |machine, side| {
                    if side == 1 { machine.execute(arm) } else { machine.conditional(&arms[index + 1..], other) }
                });
                self.depth -= 1;
                return flow;
            }
            if decider.value != 0 {
                return self.execute(arm);
            }
        }
        other.map_or(Flow::Next, |other| self.execute(other))
    }

    fn switch(&mut self, subject: &'a Expression<'a>, body: &'a [Statement<'a>]) -> Flow<'a> {
        let mut decider = self.evaluate(subject).int();
        self.work += body.len() / 4;
        let (mut starts, mut matched, mut default) = (Vec::new(), None, None);
        for (at, statement) in body.iter().enumerate() {
            let Statement::Case(ends) = statement else { continue };
            starts.push(at);
            let Some((first, last)) = ends.first().zip(ends.last()) else {
                default = Some(starts.len() - 1);
                continue;
            };
            let first = self.evaluate(first).int();
            let last = if ends.len() > 1 { self.evaluate(last).int() } else { first };
            let holds =
                decider.binary(Operator::AtLeast, first).binary(Operator::And, decider.binary(Operator::AtMost, last));
            matched = matched.or((holds.value != 0 && first.is_usable()).then_some(starts.len() - 1));
            if matched.is_some() && holds.trust <= Trust::Picked && decider.trust <= Trust::Picked {
                break;
            }
            decider = Int { value: decider.value, ..std::cmp::max_by_key(first, decider, |int| int.trust) };
        }
        starts.extend(default.is_none().then_some(body.len()));
        let likely = matched.or(default).unwrap_or(starts.len() - 1);
        self.fork(decider, subject.span, starts.len(), likely, &mut |machine, arm| {
            let flow = machine.scoped(|machine| machine.sequence(body, starts[arm]));
            if matches!(flow, Flow::Break) { Flow::Next } else { flow }
        })
    }

    fn repeat(&mut self, repeated: &'a Loop<'a>) -> Flow<'a> {
        self.execute(&repeated.start);
        let (span, start) = (self.here(repeated.span), self.events.len());
        let is_constant = |test: &Expression| {
            matches!(test.form, Form::Name("true" | "TRUE")) || matches!(test.form, Form::Number(n, ..) if n.value != 0)
        };
        let is_open = match &repeated.turns {
            Turns::While(test) | Turns::DoWhile(test) => is_constant(test),
            turns => matches!(turns, Turns::Forever),
        };
        if is_open && !repeated.body.may_leave() {
            // A program's last act may be to idle.
            if self.frames.get(1).is_some_and(|root| root.function.is_some_and(|root| root.name.ends_with("main"))) {
                self.execute(&repeated.body);
                if !self.events.drain(start.min(self.events.len())..).any(|event| event.happening.sends()) {
                    return Flow::Return(0.into());
                }
            }
            self.report_limit(span, "this loop never ends".to_owned());
            return Flow::Next;
        }
        let is_outermost = self.budget.is_none();
        self.budget.get_or_insert(Budget { span, turns: 0, work: self.work, events: start });
        let frame = self.frame_mut();
        let function_doubt = frame.doubt;
        let outer = (std::mem::take(&mut frame.loop_doubt), std::mem::replace(&mut frame.is_in_open_loop, is_open));
        let (outer_reading, mark) = (std::mem::take(&mut self.reading), self.memory.mark());
        let result = self.turn(repeated).and_then(|end| self.stop.map_or(Ok(end), Err));
        let doubt = std::mem::replace(&mut self.frame_mut().loop_doubt, outer.0);
        self.frame_mut().is_in_open_loop = outer.1;
        let flow = match result {
            Ok((flow, assumed)) => {
                if self.reading.is_searching && !self.reading.table.is_some() {
                    if is_open && (doubt.is_some() || self.frame().doubt != function_doubt) {
                        self.try_staying(repeated);
                    }
                    self.forget_search(repeated, &mark, start, doubt.is_some());
                }
                self.doubt_changes(mark, if doubt.is_some() { Trust::Assumed } else { Trust::Known }, doubt);
                self.note_spin(repeated, start);
                self.close_loop(start, span, is_outermost && !assumed.is_some());
                self.assume_since(start, assumed.or(outer.0));
                flow
            }
            Err(stop) => self.give_up(repeated, stop, mark, start, is_outermost),
        };
        self.reading = self.reading.within(outer_reading);
        self.budget = self.budget.filter(|_| !is_outermost);
        flow
    }

    /// An open loop is left at the first chance. One more turn shows what staying would send and change.
    fn try_staying(&mut self, repeated: &'a Loop<'a>) {
        let (ran, frame, wire) = (self.events.len(), *self.frame(), self.wire);
        self.frame_mut().is_in_open_loop = false;
        self.execute(&repeated.body);
        repeated.step.iter().for_each(|step| _ = self.evaluate(step));
        let mut events = self.events.drain(ran.min(self.events.len())..);
        let matters = events.any(|event| event.happening.is_step() || event.happening.is_complaint());
        drop(events);
        (*self.frame_mut(), self.wire) = (frame, wire);
        if matters {
            self.warn(repeated.span, "when this loop ends is known only at run time, so further turns are left out");
        }
    }

    /// What a loop that only computes has found is not known, if a value that is not known has steered it.
    fn forget_search(&mut self, repeated: &Loop, mark: &Mark, start: usize, may_leave: bool) {
        if self.events.iter().skip(start).any(|event| event.happening.sends()) {
            return;
        }
        let origin = self.branch_origin(repeated.span);
        for (place, value) in self.memory.changes(mark) {
            if matches!(value, Value::Int(int) if may_leave || int.trust == Trust::Assumed) {
                self.set_doubted(place, value, Trust::Unknown, origin);
            }
        }
    }

    /// Reports a loop that has turned often and has nothing in it.
    fn note_spin(&mut self, repeated: &Loop, start: usize) {
        const FEWEST_TURNS: usize = 20;
        let is_quiet = self.events.iter().skip(start).all(|event| event.happening == Happening::Spin);
        self.spins += usize::from(is_quiet && !self.reading.table.is_some());
        if is_quiet && self.reading.turns >= FEWEST_TURNS && repeated.body.is_idle() && !self.reading.table.is_some() {
            self.events.truncate(start);
            self.opaque += 1;
            if self.events.last().is_none_or(|last| last.happening != Happening::Spin) {
                self.emit(Happening::Spin, repeated.span);
            }
        }
    }

    /// Runs every turn. It returns how the loop ends, and the condition if its value was only assumed.
    fn turn(&mut self, repeated: &'a Loop<'a>) -> Result<(Flow<'a>, Origin), Stop> {
        let mut items = match &repeated.turns {
            Turns::Each(_, list) => {
                let list = self.evaluate(list);
                let first = self.start_of(list).and_then(|first| Some((first, self.items_left(first)?)));
                let (first, len) = first.ok_or(Stop::Condition(list.int()))?;
                Some((0..i64::from(len)).map(move |index| (first, index)))
            }
            _ => None,
        };
        let (mut assumed, mut is_first) = (Origin::NONE, true);
        let (start, doubt) = (self.events.len(), self.frame().doubt);
        loop {
            let test = match &repeated.turns {
                Turns::DoWhile(_) if is_first => 1.into(),
                Turns::While(test) | Turns::DoWhile(test) => self.evaluate(test).truth(),
                Turns::Forever => 1.into(),
                Turns::Each(name, _) => {
                    let next = items.as_mut().and_then(Iterator::next);
                    let item = next.and_then(|(first, index)| self.moved(first, index.into())).map(|at| self.load(at));
                    if let Some(item) = item {
                        let place = self.variable(name).unwrap_or_else(|| {
                            let place = self.add_cell(self.frame().block, name, Kind::default(), &[], Trust::Known);
                            self.bind(name, place);
                            place
                        });
                        self.store(place.into(), item);
                    }
                    i64::from(item.is_some()).into()
                }
            };
            match test.trust {
                _ if self.reading.has_failed() => return Err(Stop::Table),
                Trust::Known | Trust::Picked | Trust::Status => {}
                Trust::Assumed => assumed = self.branch_origin(repeated.span),
                _ => return Err(Stop::Condition(test)),
            }
            if test.value == 0 {
                return Ok((Flow::Next, assumed));
            }
            let frame = self.frame();
            let may_have_left = frame.loop_doubt.is_some() || frame.doubt != doubt;
            if frame.is_in_open_loop
                && may_have_left
                && !self.reading.table.is_some()
                && self.reading.turns >= MAX_OPEN_TURNS
            {
                self.events.truncate(start);
                return Err(Stop::Condition(Value::UNKNOWN.int()));
            }
            self.watch_counter(&repeated.turns);
            self.count_turn(repeated.span)?;
            self.reading.turn_start = self.events.len();
            match self.execute(&repeated.body) {
                _ if self.reading.has_failed() => return Err(Stop::Table),
                Flow::Next | Flow::Continue => {}
                Flow::Break => return Ok((Flow::Next, assumed)),
                flow => return Ok((flow, assumed)),
            }
            repeated.step.iter().for_each(|step| _ = self.evaluate(step));
            is_first = false;
        }
    }

    /// Notes whether the variable that a loop tests comes back to a value, which a fill's counter never does.
    fn watch_counter(&mut self, turns: &'a Turns<'a>) {
        const FIRST_TURN: usize = 1000;
        let (Turns::While(test) | Turns::DoWhile(test)) = turns else { return };
        let Form::Binary(_, counter, _) = &test.form else { return };
        if let (FIRST_TURN.., Form::Name(name)) = (self.reading.turns, &counter.form) {
            let value = self.peek(name);
            self.reading.is_circling |= self.reading.turns > FIRST_TURN && self.reading.counter == value;
            self.reading.counter = self.reading.counter.or(value);
        }
    }

    fn count_turn(&mut self, span: Span) -> Result<(), Stop> {
        self.stop.map_or(Ok(()), Err)?;
        self.reading.turns += 1;
        let Some(budget) = &mut self.budget else { return Ok(()) };
        budget.turns += 1;
        let (turns, work, since) = (budget.turns, self.work - budget.work, budget.events.min(self.events.len()));
        if !self.spend(1, self.span) || turns > MAX_LOOP_TURNS {
            return Err(Stop::Limit((MAX_LOOP_TURNS, "turns"), (0, span)));
        }
        if work > MAX_LOOP_WORK {
            return Err(Stop::Limit((MAX_LOOP_WORK, "operations"), (0, span)));
        }
        // A loop that has been a fill before is known sooner.
        let is_known = turns == MAX_FILL_TURNS / 20 && self.budget.is_some_and(|it| self.fills.contains(&it.span));
        if (turns == MAX_FILL_TURNS || is_known) && !self.reading.is_circling {
            let sent = || self.events[since..].iter().map(|event| &event.happening).filter(|sent| sent.sends());
            let is_fill = sent().next().is_some() && !sent().any(Happening::opens_write);
            if is_fill || (sent().next().is_none() && self.is_in_named_delay()) {
                return Err(Stop::Long);
            }
        }
        Ok(())
    }

    fn give_up(
        &mut self,
        repeated: &'a Loop<'a>,
        stop: Stop,
        mark: Mark,
        start: usize,
        is_outermost: bool,
    ) -> Flow<'a> {
        let (span, ran) = (self.here(repeated.span), self.events.len());
        // One more turn shows what the loop would send and change.
        if matches!(stop, Stop::Condition(_)) {
            let outer = self.frame().loop_doubt;
            self.execute(&repeated.body);
            repeated.step.iter().for_each(|step| _ = self.evaluate(step));
            self.frame_mut().loop_doubt = outer;
        }
        let origin = self.branch_origin(repeated.span);
        self.doubt_changes(mark, Trust::Unknown, origin);
        let matters = |from: usize| {
            self.events[from..].iter().any(|event| event.happening.is_step() || event.happening.is_finding())
        };
        let (has_steps, has_more_steps) = (matters(start), matters(ran));
        let is_spin = usize::from(!has_steps || self.frame().site.is_some());
        (self.opaque, self.spins) = (self.opaque + is_spin, self.spins + is_spin);
        let stop = match stop {
            Stop::Limit(limit, most) => Stop::Limit(limit, most.max((self.reading.turns, span))),
            stop => stop,
        };
        self.stop = None;
        match stop {
            Stop::Table if !is_outermost => {}
            Stop::Table => self.close_failed_loop(start, span),
            Stop::Condition(_) if has_steps && self.send_by_looks(start, span) => {}
            Stop::Condition(test) => {
                self.events.truncate(ran);
                if has_more_steps && self.is_pointer_size(test) {
                    self.complain(test, "loop", span);
                } else if has_more_steps {
                    self.warn(span, "how often this loop turns is known only at run time, so it is left out");
                }
            }
            Stop::Long | Stop::Limit(..) if !is_outermost => self.stop = Some(stop),
            Stop::Long => {
                self.fills.insert(span);
                self.events.truncate(start);
                if has_steps {
                    self.warn(span, "this long loop sends only data, such as pixels, and is left out");
                }
            }
            Stop::Limit((limit, unit), (_, span)) => {
                self.events.truncate(start);
                self.report_limit(span, format!("this loop passes the limit of {limit} {unit}"));
            }
        }
        Flow::Next
    }

    /// Ends a mark, and trusts what was stored since no more than `trust`.
    fn doubt_changes(&mut self, mark: Mark, trust: Trust, origin: Origin) {
        let changes = if trust == Trust::Known { Vec::new() } else { self.memory.changes(&mark) };
        self.memory.commit(mark);
        changes.into_iter().for_each(|(place, value)| self.set_doubted(place, value, trust, origin));
    }

    pub(super) fn report_limit(&mut self, span: Span, message: String) {
        let error = rule::error(rule::NOT_UNDERSTOOD, span, message);
        self.passed_limit.get_or_insert_with(|| error.clone().into());
        self.report(error);
    }
}
