//! Follows a file's code as far as constants reach, and notes what it would send.

mod call;
mod evaluate;
mod execute;
mod inline;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use regloom_spec::{Diagnostic, Span};

pub(crate) use call::Call;

use super::event::{Event, Happening, Part};
use super::syntax::{Function, Program, Type};
use super::token::Token;
use super::value::{List, Value};
use super::verb::Verb;
use super::{Refusal, parse};
use crate::limits::MAX_WORK;
use crate::source::Source;
use crate::{Dialect, Table, rule};

/// The value of a condition in a directive; `None` if it is not a constant.
pub(super) fn constant(source: &Source, tokens: &[Token]) -> Result<Option<i64>, Refusal> {
    let Some(expression) = parse::expression(tokens, source.file)? else { return Ok(None) };
    let program = Program::default();
    Ok(Machine::new(source, &program).evaluate(&expression).integer())
}

pub(crate) struct Machine<'a> {
    pub source: &'a Source<'a>,
    program: &'a Program<'a>,
    functions: HashMap<&'a str, &'a Function<'a>>,
    globals: Scope<'a>,
    /// The functions that are running, innermost last.
    frames: Vec<(&'a str, Scope<'a>)>,
    events: Vec<Event<'a>>,
    /// The dialect whose call is being read.
    dialect: Option<Dialect>,
    pub(super) arrays: Vec<ArrayTable>,
    /// Each array's index by its place, since a function may run more than once.
    array_places: HashMap<Span, Option<usize>>,
    /// The tables and functions that some struct keeps in a member of this name.
    members: HashMap<&'a str, Vec<Part<'a>>>,
    /// Each declared lane count, with the table that it is declared for.
    pub(super) lanes: Vec<(Option<Part<'a>>, u8, Span)>,
    /// What has been assigned to, to be forgotten after code that may not run.
    stores: Vec<Place<'a>>,
    verbs: HashMap<&'a str, Verb>,
    /// The helpers that were found to end in hardware. One that bangs bits is costly to follow again.
    primitives: HashSet<&'a str>,
    /// The file's own page switch, once it has been looked for.
    page_write: Option<Option<Vec<crate::build::Number>>>,
    in_initializer: bool,
    /// The turns left to the outermost loop.
    turns: Option<usize>,
    depth: usize,
    pub(super) work: usize,
    pub(super) refusal: Option<Refusal>,
    /// The first loop or call that was left out for passing a limit. It says why, if no table is found.
    pub(super) passed_limit: Option<Refusal>,
}

pub(super) struct ArrayTable {
    pub table: Table,
    pub last_line: u32,
    /// Its number of rows, without and with an end marker.
    pub rows: std::ops::RangeInclusive<i64>,
    /// Whether it is a plain list of numbers, which might be one write's data after all.
    pub is_flat: bool,
    pub is_payload: bool,
}

#[derive(Default)]
struct Scope<'a> {
    variables: HashMap<&'a str, (Value<'a>, Type<'a>)>,
    /// What each declaration hid, to put back at the end of its block.
    hidden: Vec<(&'a str, Option<(Value<'a>, Type<'a>)>)>,
}

enum Place<'a> {
    Variable(&'a str),
    Element(Rc<List<'a>>, usize),
}

/// How a statement ends.
enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Value<'a>),
    Goto(&'a str, Span),
}

impl<'a> Machine<'a> {
    pub(super) fn new(source: &'a Source, program: &'a Program<'a>) -> Self {
        Self {
            source,
            program,
            functions: program.functions.iter().map(|function| (function.name, function)).collect(),
            globals: Scope::default(),
            frames: Vec::new(),
            events: Vec::new(),
            dialect: None,
            arrays: Vec::new(),
            array_places: HashMap::new(),
            members: HashMap::new(),
            lanes: Vec::new(),
            stores: Vec::new(),
            verbs: HashMap::new(),
            primitives: HashSet::new(),
            page_write: None,
            in_initializer: false,
            turns: None,
            depth: 0,
            work: 0,
            refusal: None,
            passed_limit: None,
        }
    }

    /// Runs what is outside every function. This comes first, as it declares the globals.
    pub(super) fn run_file(&mut self) -> Vec<Event<'a>> {
        for statement in &self.program.statements {
            self.execute(statement);
        }
        self.take_events()
    }

    /// Runs a function with unknown arguments.
    pub(super) fn run_function(&mut self, function: &'a Function<'a>) -> Vec<Event<'a>> {
        self.enter(function, &[]);
        self.take_events()
    }

    fn take_events(&mut self) -> Vec<Event<'a>> {
        self.stores.clear();
        std::mem::take(&mut self.events)
    }

    pub fn emit(&mut self, happening: Happening<'a>, span: Span) {
        self.spend(2, span);
        self.events.push(Event { happening, span, dialect: self.dialect });
    }

    pub fn report(&mut self, finding: Diagnostic) {
        let span = finding.span.unwrap_or_default();
        self.spend(24, span);
        self.emit(Happening::Finding(Box::new(finding)), span);
    }

    fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.report(rule::warning(rule::NOT_UNDERSTOOD, span, message));
    }

    fn warn_of_limit(&mut self, span: Span, message: String) {
        self.passed_limit.get_or_insert_with(|| Diagnostic::error(span, &message).into());
        self.warn(span, message);
    }

    /// Counts work, and says whether to go on.
    pub fn spend(&mut self, work: usize, span: Span) -> bool {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_WORK {
            self.refuse(span, &format!("following the file's code passes the limit of {MAX_WORK} operations"));
        }
        self.refusal.is_none()
    }

    fn refuse(&mut self, span: impl Into<Option<Span>>, message: &str) {
        self.refusal.get_or_insert_with(|| Diagnostic::error(span, message).into());
    }

    fn verb(&mut self, name: &'a str) -> Verb {
        *self.verbs.entry(name).or_insert_with(|| Verb::of(name))
    }

    fn scope(&mut self) -> &mut Scope<'a> {
        self.frames.last_mut().map_or(&mut self.globals, |(_, scope)| scope)
    }

    fn variable(&mut self, name: &str) -> Option<&mut (Value<'a>, Type<'a>)> {
        let local = self.frames.last_mut().and_then(|(_, scope)| scope.variables.get_mut(name));
        local.or_else(|| self.globals.variables.get_mut(name))
    }

    fn declare(&mut self, name: &'a str, value: Value<'a>, kind: Type<'a>) {
        let scope = self.scope();
        let hidden = scope.variables.insert(name, (value, kind));
        scope.hidden.push((name, hidden));
    }

    /// Forgets what was stored since `mark`. A variable that may hold a table keeps it.
    fn forget_since(&mut self, mark: usize) {
        let stores = self.stores.split_off(mark.min(self.stores.len()));
        self.work += stores.len() / 8;
        for place in &stores {
            match place {
                Place::Variable(name) => match self.variable(name) {
                    Some((Value::List(list, _), _)) if list.table.get().is_some() => {}
                    Some((value, kind)) => *value = unknown(*kind),
                    None => {}
                },
                Place::Element(list, index) => list.items.borrow_mut()[*index].value = Value::Unknown,
            }
        }
        self.stores.extend(stores);
    }
}

fn unknown<'a>(kind: Type) -> Value<'a> {
    if kind.is_integer() { Value::Unknown } else { Value::Object("") }
}
