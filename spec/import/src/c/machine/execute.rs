//! Statements: branches whose condition is not known, and loops.

use regloom_spec::{Diagnostic, Severity, Span};

use super::{Flow, Machine};
use crate::c::event::{Event, Happening, Part};
use crate::c::syntax::{Expression, Form, Loop, Statement};
use crate::c::value::Value;
use crate::c::verb::Verb;
use crate::limits::{MAX_LOOP_TURNS, MAX_NESTING};
use crate::rule;

/// What one of several branches would send, and whether it leaves the function.
struct Outcome<'a> {
    events: Vec<Event<'a>>,
    leaves: bool,
}

impl<'a> Machine<'a> {
    pub(super) fn execute(&mut self, statement: &'a Statement<'a>) -> Flow<'a> {
        self.depth += 1;
        if self.depth > 3 * MAX_NESTING {
            self.refuse(None, &format!("blocks and calls pass the limit of {MAX_NESTING} levels"));
        }
        self.work += 1;
        let flow = if self.refusal.is_some() { Flow::Return(Value::Unknown) } else { self.flow_of(statement) };
        self.depth -= 1;
        flow
    }

    fn flow_of(&mut self, statement: &'a Statement<'a>) -> Flow<'a> {
        match statement {
            Statement::Expression(expression) => _ = self.statement_value(expression),
            Statement::Declare(declaration) => self.declaration(declaration),
            Statement::Block(statements) => return self.scoped(|machine| machine.sequence(statements)),
            Statement::Group(statements) => return self.sequence(statements),
            Statement::If(arms, otherwise) => return self.conditional(arms, otherwise.as_deref()),
            Statement::Loop(repeated) => return self.scoped(|machine| machine.repetition(repeated)),
            Statement::Switch(subject, body) => return self.switch(subject, body),
            Statement::Return(value) => {
                return Flow::Return(value.as_ref().map_or(Value::Unknown, |value| self.evaluate(value)));
            }
            Statement::Goto(label, span) => return Flow::Goto(label, *span),
            Statement::Break => return Flow::Break,
            Statement::Continue => return Flow::Continue,
            Statement::Case(_) | Statement::Label(_) => {}
            Statement::Invalid(span) => self.emit(Happening::Unreadable, *span),
            Statement::Mistyped(span) => self.emit(Happening::Mistyped, *span),
        }
        Flow::Next
    }

    fn statement_value(&mut self, expression: &'a Expression<'a>) -> Value<'a> {
        match (&expression.form, self.evaluate(expression)) {
            // A name alone is a macro from some header.
            (Form::Name(_), Value::Undefined(_)) => self.call(expression, &[], expression.span),
            (Form::Number(_) | Form::Invalid | Form::Binary("-" | "+" | "*" | "/", ..), value) => {
                self.emit(Happening::Unreadable, expression.span);
                value
            }
            (_, value) => value,
        }
    }

    pub(super) fn sequence(&mut self, statements: &'a [Statement<'a>]) -> Flow<'a> {
        let mut rest = statements.iter();
        while let Some(statement) = rest.next() {
            match self.execute(statement) {
                Flow::Next => {}
                Flow::Goto(label, span) => {
                    self.spend(statements.len(), span);
                    if !rest.any(|later| matches!(later, Statement::Label(name) if *name == label)) {
                        return Flow::Goto(label, span);
                    }
                }
                flow => return flow,
            }
        }
        Flow::Next
    }

    fn scoped<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope().hidden.len();
        let result = run(self);
        let scope = self.scope();
        for (name, hidden) in scope.hidden.split_off(mark).into_iter().rev() {
            _ = match hidden {
                Some(variable) => scope.variables.insert(name, variable),
                None => scope.variables.remove(name),
            };
        }
        result
    }

    pub(super) fn block_value(&mut self, statements: &'a [Statement<'a>]) -> Value<'a> {
        self.scoped(|machine| match statements {
            [first @ .., Statement::Expression(last)] => match machine.sequence(first) {
                Flow::Next => machine.statement_value(last),
                _ => Value::Unknown,
            },
            _ => {
                machine.sequence(statements);
                Value::Unknown
            }
        })
    }

    /// Runs code that the driver may not run, and takes back what it sent and stored.
    fn attempt(&mut self, run: impl FnOnce(&mut Self) -> Flow<'a>) -> Outcome<'a> {
        let (events, stores) = (self.events.len(), self.stores.len());
        let leaves = matches!(run(self), Flow::Return(_) | Flow::Goto(..));
        self.forget_since(stores);
        self.work += (self.events.len() - events) / 4;
        Outcome { events: self.events.split_off(events), leaves }
    }

    fn conditional(
        &mut self,
        arms: &'a [(Expression<'a>, Statement<'a>)],
        otherwise: Option<&'a Statement<'a>>,
    ) -> Flow<'a> {
        let (mut outcomes, mut doubt, mut last) = (Vec::new(), None, otherwise);
        for (condition, branch) in arms {
            match self.evaluate(condition).truth() {
                Some(false) => {}
                Some(true) => {
                    last = Some(branch);
                    break;
                }
                None => {
                    doubt = doubt.or(Some(condition.span));
                    outcomes.push(self.attempt(|machine| machine.execute(branch)));
                }
            }
        }
        let Some(span) = doubt else { return last.map_or(Flow::Next, |branch| self.execute(branch)) };
        outcomes.extend(last.map(|branch| self.attempt(|machine| machine.execute(branch))));
        self.settle(outcomes, span);
        Flow::Next
    }

    /// The two sides of a `?:` whose condition is not known.
    pub(super) fn either(&mut self, span: Span, sides: &[&'a Expression<'a>]) -> Value<'a> {
        let attempt = |side: &&'a Expression<'a>| {
            self.attempt(|machine| {
                machine.evaluate(side);
                Flow::Next
            })
        };
        let outcomes = sides.iter().map(attempt).collect();
        self.settle(outcomes, span);
        Value::Unknown
    }

    /// Keeps the branch that sends most, and says so. A branch that gives up without a write handles an error.
    fn settle(&mut self, mut outcomes: Vec<Outcome<'a>>, span: Span) {
        let weight = |outcome: &Outcome| outcome.events.iter().filter(|event| event.happening.sends()).count();
        outcomes.retain(|outcome| !outcome.events.is_empty() && (weight(outcome) > 0 || !outcome.leaves));
        let parts = |outcome: &Outcome<'a>| outcome.events.iter().find_map(|event| event.happening.part());
        let choices: Vec<Part> = outcomes.iter().filter(|outcome| weight(outcome) > 0).filter_map(parts).collect();
        if choices.iter().any(|choice| *choice != choices[0]) {
            return self.emit(Happening::OneOf(choices), span);
        }
        let several = outcomes.len() > 1;
        let Some(kept) = outcomes.into_iter().rev().max_by_key(weight) else { return };
        if kept.events.iter().any(|event| event.happening.is_step()) {
            let taken = if several { "the branch that sends most is read" } else { "its branch is read as taken" };
            self.warn(span, format!("this condition is known only at run time; {taken}"));
        }
        self.events.extend(kept.events);
    }

    fn switch(&mut self, subject: &'a Expression<'a>, body: &'a [Statement<'a>]) -> Flow<'a> {
        self.spend(body.len(), subject.span);
        let value = self.evaluate(subject);
        let (mut starts, mut matching, mut default, mut is_known) = (Vec::new(), None, None, true);
        for (at, statement) in body.iter().enumerate() {
            let Statement::Case(label) = statement else { continue };
            match label.as_ref().map(|label| self.evaluate(label).binary("==", &value).truth()) {
                Some(Some(true)) => matching = matching.or(Some(at)),
                Some(Some(false)) => {}
                Some(None) => is_known = false,
                None => default = Some(at),
            }
            starts.push(at);
        }
        if matching.is_none() && !is_known {
            let outcomes = starts.iter().map(|at| self.attempt(|machine| machine.sequence(&body[*at..]))).collect();
            self.settle(outcomes, subject.span);
            return Flow::Next;
        }
        match matching.or(default).map(|at| self.sequence(&body[at..])) {
            None | Some(Flow::Break) => Flow::Next,
            Some(flow) => flow,
        }
    }

    fn repetition(&mut self, repeated: &'a Loop<'a>) -> Flow<'a> {
        self.spend(repeated.names.len(), repeated.span);
        let is_once = !repeated.tests_first
            && matches!(repeated.condition, Some(Expression { form: Form::Number(zero), .. }) if zero.value == 0);
        if is_once {
            return match self.execute(&repeated.body) {
                Flow::Break | Flow::Continue => Flow::Next,
                flow => flow,
            };
        }
        if self.sends_table(repeated) {
            return Flow::Next;
        }
        let (events, stores, is_outermost) = (self.events.len(), self.stores.len(), self.turns.is_none());
        self.turns.get_or_insert(MAX_LOOP_TURNS);
        self.execute(&repeated.start);
        let result = self.turn(repeated);
        let is_too_long = self.turns == Some(0);
        if is_outermost {
            self.turns = None;
        }
        if let Some((flow, turns)) = result {
            if self.frames.len() <= 1 && self.events[events..].iter().any(|event| event.happening.is_step()) {
                let message = format!("this loop is read as its {turns} turns, one after another");
                self.report(Diagnostic::new(Severity::Note, repeated.span, message).with_code(rule::UNROLLED));
            }
            return flow;
        }
        // One turn with nothing known shows what the loop can send and change.
        self.forget_since(stores);
        self.events.truncate(events);
        let outcome = self.attempt(|machine| machine.execute(&repeated.body));
        if outcome
            .events
            .iter()
            .any(|event| event.happening.sends() || event.happening.is_step() || event.happening.is_finding())
        {
            if is_too_long {
                let message = format!("this loop is left out: it passes the limit of {MAX_LOOP_TURNS} turns");
                self.warn_of_limit(repeated.span, message);
            } else {
                self.warn(repeated.span, "this loop is left out: its number of turns is known only at run time");
            }
        }
        Flow::Next
    }

    /// Runs a loop to its end, and counts its turns. `None` if the end is not known, or is too far.
    fn turn(&mut self, repeated: &'a Loop<'a>) -> Option<(Flow<'a>, usize)> {
        for turn in 0.. {
            let condition = repeated.condition.as_ref().filter(|_| repeated.tests_first || turn > 0);
            if !condition.map_or(Some(true), |condition| self.evaluate(condition).truth())? {
                return Some((Flow::Next, turn));
            }
            self.turns = Some(self.turns?.checked_sub(1)?);
            match self.execute(&repeated.body) {
                Flow::Next | Flow::Continue => {}
                Flow::Break => return Some((Flow::Next, turn + 1)),
                flow => return Some((flow, turn + 1)),
            }
            repeated.step.iter().for_each(|step| _ = self.evaluate(step));
        }
        None
    }

    /// A loop that names a table and makes calls is the one that sends it, and stands for the table's steps.
    fn sends_table(&mut self, repeated: &'a Loop<'a>) -> bool {
        let (mut parts, mut calls) = (Vec::new(), false);
        for (name, is_called) in &repeated.names {
            if *is_called {
                calls |= self.verb(name) != Verb::Harmless;
            } else if parts.is_empty() {
                let variable = self.variable(name).map(|(value, _)| value.clone());
                parts = self.tables_in(&variable.filter(Value::is_list).unwrap_or(Value::Unknown));
            }
        }
        for (name, _) in repeated.names.iter().filter(|(_, is_called)| !is_called) {
            if parts.is_empty() {
                let value = self.variable(name).map_or(Value::Object(name), |(value, _)| value.clone());
                parts = self.tables_in(&value);
            }
        }
        let is_data = |part: &Part| matches!(part, Part::Array(array) if self.arrays[*array].is_payload);
        if !calls || parts.iter().all(is_data) {
            return false;
        }
        if let ([Part::Array(array)], Some(Expression { form: Form::Binary("<", _, bound), .. })) =
            (parts.as_slice(), &repeated.condition)
        {
            let count = self.evaluate(bound);
            self.check_length(*array, &count, bound);
        }
        self.send(parts, repeated.span);
        true
    }
}
