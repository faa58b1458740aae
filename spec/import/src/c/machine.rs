//! Runs a [`Program`] and notes what it sends. Every step is either certain or marked as a guess.
//!
//! **Values** (`value`) are C's integers, floats, pointers, functions, structs and growable lists. An integer has a
//! [`Trust`] and an [`Origin`], so what is not known stays unknown through arithmetic and memory, and can say why.
//! **Memory** (`memory`, `access`, `types`, `initialize`) is blocks of typed cells. A variable of the default type
//! holds anything and shares objects by reference, which is what a language without declarations needs.
//!
//! **A call** (`call`) is resolved in this order:
//!
//! 1. what the user says with `--call`;
//! 2. an exact name in `api.txt`, which gives each argument's role and unit (`platform`);
//! 3. a body: the file's own, one in `platform.c` for a library function that is more than one write, or one of the
//!    functions that only compute (`builtin`). It runs down to pins and buses, and `wire` makes steps of those;
//! 4. its name (`guess`), which is always reported.
//!
//! **A branch** on an unknown value (`branch`) runs every side and takes it back. **A loop** (`execute`) runs turn
//! by turn, and `arrays` notes which table it walks, so that its steps point at their rows. `roots` decides what to
//! run: the script, each panel of a driver, and each function that is left.
//!
//! The result is a list of [`Event`]s for each run. `c::tables` makes tables of them. Python and Rust are
//! lowered into a [`Program`] too, and `dynamic` has their values.

mod access;
mod arrays;
mod branch;
mod builtin;
mod call;
mod dynamic;
mod evaluate;
mod execute;
mod guess;
mod initialize;
mod library;
mod literals;
mod memory;
mod platform;
mod roots;
mod types;
mod value;
mod wire;

use std::rc::Rc;

pub(super) use arrays::ArrayTable;
pub(crate) use dynamic::run_script;
use regloom_spec::{Diagnostic, Span};
pub(super) use roots::{Outcome, Run, run};
use rustc_hash::{FxHashMap, FxHashSet};
use typed_arena::Arena;

use self::arrays::Reading;
use self::execute::{Budget, Stop};
use self::library::Library;
use self::memory::{Block, Memory};
use self::types::Layout;
use self::value::{Int, Place, Trust, Value};
use self::wire::Wire;
use super::event::{Event, Happening, Part};
use super::fields::Role;
use super::origin::{Cause, Origin, Origins};
use super::syntax::{Declaration, Function, Program};
use super::token::Token;
use super::verb::{Pin, Verb};
use super::{Refusal, parse};
use crate::limits::{MAX_CELLS, MAX_DEPTH, MAX_HELD, MAX_WORK, WORK_PER_TOKEN};
use crate::source::Source;
use crate::{Dialect, rule};

/// The value of a condition in a directive; `None` if it is not a constant.
pub(super) fn constant<'a>(
    source: &Source,
    tokens: &[Token<'a>],
    made_up: &'a Arena<String>,
) -> Result<Option<i64>, Refusal> {
    let Some(expression) = parse::expression(tokens, &source.file_ids(), made_up)? else { return Ok(None) };
    let program = Program::default();
    let value = Machine::new(source, &program).evaluate(&expression).int();
    Ok((value.trust == Trust::Known).then_some(value.value))
}

struct Machine<'a> {
    source: &'a Source<'a>,
    library: Library<'a>,
    memory: Memory<'a>,
    origins: Origins<'a>,
    /// The file's own scope, then each running call.
    frames: Vec<Frame<'a>>,
    /// Each name's variables, innermost last, with the frames that they belong to.
    bindings: FxHashMap<&'a str, Vec<(usize, Place)>>,
    /// The names in the order of their declarations, to be unbound when their scopes end.
    bound: Vec<&'a str>,
    /// What is assigned to without a declaration.
    undeclared: FxHashMap<&'a str, Place>,
    /// The `static` variables of functions, by their declarations' addresses.
    statics: FxHashMap<usize, Place>,
    globals: Vec<(&'a Declaration<'a>, Place)>,
    strings: FxHashMap<&'a [u8], u32>,
    layouts: FxHashMap<u16, Rc<Layout<'a>>>,
    /// For each struct of the file, the one that unknown pointers point to.
    instances: FxHashMap<u16, u32>,

    events: Vec<Event<'a>>,
    /// The sides of branches that were not kept, but send a table or call a function of their own.
    untaken: Vec<Vec<Event<'a>>>,
    wire: Wire,
    /// The dialect and the guess of the call that is being read.
    dialect: Option<Dialect>,
    guess: Origin,
    /// Whether what is sent now is the platform's own doing.
    is_unseen: bool,
    /// Counts what was done to hardware without being understood.
    opaque: usize,
    /// Counts the loops that only spend time, or wait for hardware.
    spins: usize,
    logged_errors: usize,
    /// The functions that have run, and those that say less than their names.
    entered: FxHashSet<u32>,
    primitives: FxHashSet<u32>,
    verbs: FxHashMap<&'a str, Verb>,
    pins: FxHashMap<&'a str, Option<Pin>>,
    roles: FxHashMap<&'a str, Role>,
    /// The libraries whose namespaces the file opens.
    namespaces: Vec<&'static str>,

    arrays: Vec<ArrayTable<'a>>,
    /// Each array's index, by its declaration's address and by its name.
    array_places: FxHashMap<usize, Option<usize>>,
    array_names: FxHashMap<&'a str, usize>,
    /// Whether the file has a name that only this dialect uses.
    marked: FxHashMap<Dialect, bool>,
    /// Whether it includes the headers of this dialect's platform.
    included: FxHashMap<Dialect, bool>,
    /// The arrays that this run has read from.
    read_arrays: Vec<usize>,
    reading: Reading,
    filling_row: Origin,
    is_filling_table: bool,
    /// Each declared lane count, with the table that it is declared for.
    lanes: Vec<(Option<Part>, u8, Span)>,
    /// What the file gives each setting of a usual driver; `None` where it gives several values.
    settings: FxHashMap<&'a str, Option<i64>>,
    /// Whether the file says that its registers have 16 bits.
    has_wide_registers: bool,
    descriptors: roots::Descriptors<'a>,
    dynamic: dynamic::State<'a>,
    /// The side to take at one branch, and the sides that would pick other tables.
    forced: Option<(Span, usize)>,
    other_sides: Vec<(Span, usize)>,

    /// A jump out of a statement inside an expression.
    jump: Option<Flow<'a>>,
    budget: Option<Budget>,
    /// Why a loop inside the outermost one was given up.
    stop: Option<Stop>,
    /// The loops that were left out for sending only data.
    fills: FxHashSet<Span>,
    /// What is being evaluated.
    span: Span,
    depth: usize,
    work: usize,
    most_work: usize,
    /// The size of all events so far, in numbers.
    held: usize,
    refusal: Option<Refusal>,
    /// The first loop or call that was left out for passing a limit. It says why, if no table is found.
    passed_limit: Option<Refusal>,
}

#[derive(Clone, Copy, Default)]
struct Frame<'a> {
    function: Option<&'a Function<'a>>,
    /// The block of its variables, and that of a method's object.
    block: u32,
    this: Option<u32>,
    /// For a function of the platform, the call in the file that led to it.
    site: Option<Span>,
    first_event: usize,
    /// The branch that may have left the function, or the running loop, by now.
    doubt: Origin,
    loop_doubt: Origin,
    /// The first block of the function that may have been left. What is stored below it is in doubt too.
    doubt_floor: u32,
    /// The branch that may have kept the caller from calling.
    outer_doubt: Origin,
    /// Whether the running loop can only be left by a jump.
    is_in_open_loop: bool,
}

/// How a statement ends.
#[derive(Clone, Copy)]
enum Flow<'a> {
    Next,
    Break,
    Continue,
    Return(Value),
    Goto(&'a str, Span),
    /// An expression's value.
    Yield(Value),
    /// The file is refused.
    Stop,
}

impl<'a> Machine<'a> {
    /// The block of the variables that belong to no scope.
    const LASTING: u32 = 1;

    fn new(source: &'a Source, program: &'a Program<'a>) -> Self {
        let mut memory = Memory::default();
        let block = memory.add_lasting(Block::default());
        memory.add_lasting(Block::default());
        Self {
            source,
            library: Library::new(program),
            memory,
            origins: Origins::default(),
            frames: vec![Frame { block, doubt_floor: u32::MAX, ..Frame::default() }],
            bindings: FxHashMap::default(),
            bound: Vec::new(),
            undeclared: FxHashMap::default(),
            statics: FxHashMap::default(),
            globals: Vec::new(),
            strings: FxHashMap::default(),
            layouts: FxHashMap::default(),
            instances: FxHashMap::default(),
            events: Vec::new(),
            untaken: Vec::new(),
            wire: Wire::default(),
            dialect: None,
            guess: Origin::NONE,
            is_unseen: false,
            opaque: 0,
            spins: 0,
            logged_errors: 0,
            entered: FxHashSet::default(),
            primitives: FxHashSet::default(),
            verbs: FxHashMap::default(),
            pins: FxHashMap::default(),
            roles: FxHashMap::default(),
            namespaces: Vec::new(),
            arrays: Vec::new(),
            array_places: FxHashMap::default(),
            array_names: FxHashMap::default(),
            marked: FxHashMap::default(),
            included: FxHashMap::default(),
            read_arrays: Vec::new(),
            reading: Reading::default(),
            filling_row: Origin::NONE,
            is_filling_table: false,
            lanes: Vec::new(),
            settings: FxHashMap::default(),
            has_wide_registers: false,
            descriptors: roots::Descriptors::default(),
            dynamic: dynamic::State::default(),
            forced: None,
            other_sides: Vec::new(),
            jump: None,
            budget: None,
            stop: None,
            fills: FxHashSet::default(),
            span: source.span(1, 1, 1),
            depth: 0,
            work: 0,
            most_work: MAX_WORK + WORK_PER_TOKEN * program.size,
            held: 0,
            refusal: None,
            passed_limit: None,
        }
    }

    fn frame(&self) -> &Frame<'a> {
        &self.frames[self.frames.len() - 1]
    }

    fn frame_mut(&mut self) -> &mut Frame<'a> {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    fn bind(&mut self, name: &'a str, place: Place) {
        self.bindings.entry(name).or_default().push((self.frames.len() - 1, place));
        self.bound.push(name);
    }

    /// A local variable, a member of the method's object or a global, in that order.
    fn variable(&mut self, name: &'a str) -> Option<Place> {
        if let Some(local) = self.local(name) {
            return Some(local);
        }
        if let Some(member) = self.frame().this.and_then(|this| self.declared_member(this, name)) {
            return Some(member);
        }
        let global = self.bindings.get(name).and_then(|all| all.iter().rfind(|(frame, _)| *frame == 0));
        // The platform's code sees the file's constants, in case the file has its own copy of a header.
        let global =
            global.filter(|_| self.frame().site.is_none() || name.starts_with(|c: char| c.is_ascii_uppercase()));
        global.map(|(_, place)| *place).or_else(|| self.undeclared.get(name).copied())
    }

    fn local(&self, name: &str) -> Option<Place> {
        self.bindings.get(name)?.last().filter(|(frame, _)| frame + 1 == self.frames.len()).map(|(_, place)| *place)
    }

    /// What a variable holds.
    fn peek(&mut self, name: &'a str) -> Option<Value> {
        self.variable(name).map(|place| self.memory.value(place))
    }

    /// Ends the variables that `run` declares when it ends.
    fn scoped<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        let (bound, globals, block) = (self.bound.len(), self.globals.len(), self.frame().block);
        let cells = self.memory.block(block).map_or(0, |block| block.cells.len());
        let result = run(self);
        for name in self.bound.drain(bound..) {
            self.bindings.get_mut(name).and_then(Vec::pop);
        }
        self.globals.truncate(globals);
        self.memory.pop(block, cells);
        result
    }

    /// A place in the file, or for one in the platform's code, the call that led there.
    fn here(&self, span: Span) -> Span {
        self.frame().site.unwrap_or(span)
    }

    fn emit(&mut self, happening: Happening<'a>, span: Span) {
        self.emit_with(happening, span, &[]);
    }

    /// Adds an event that is made of these values, and is as certain as they are.
    fn emit_with(&mut self, happening: Happening<'a>, span: Span, values: &[Int]) {
        self.held += if happening.is_finding() { 32 } else { 6 + values.len() };
        if self.held > MAX_HELD + self.library.program.size {
            self.refuse(self.blamed(), format!("what the code sends passes the limit of {MAX_HELD} values"));
        }
        let assumed = values.iter().find(|value| value.trust == Trust::Assumed).map(|value| value.origin);
        let guess = match assumed {
            Some(origin) if !origin.is_some() || origin.is_row() => self.origins.named(Cause::Variable, ""),
            origin => origin.unwrap_or(self.guess),
        };
        let (frame, first) = (self.frame(), values.first().map_or(Origin::NONE, |first| first.origin));
        self.events.push(Event {
            happening,
            span: self.here(span),
            dialect: self.dialect,
            guess,
            condition: frame.doubt.or(frame.loop_doubt).or(frame.outer_doubt),
            row: if first.is_row() { self.reading.row.or(first) } else { self.reading.row },
            is_from_table: first.is_row()
                || (self.reading.row.is_some() && values.first().is_some_and(|it| !it.is_usable())),
            is_picked: values.iter().any(|value| value.trust == Trust::Picked),
            is_unseen: self.is_unseen,
        });
    }

    fn report(&mut self, finding: Diagnostic) {
        let span = self.here(finding.span.unwrap_or(self.span));
        let mut finding = Box::new(finding);
        finding.span = Some(span);
        self.spend(24, span);
        self.emit(Happening::Finding(finding), span);
    }

    fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.report(rule::warning(rule::NOT_UNDERSTOOD, span, message));
    }

    fn is_pointer_size(&self, value: Int) -> bool {
        self.origins.reason(value.origin).cause == Cause::PointerSize
    }

    /// Says why something that needs this value is left out.
    fn complain(&mut self, value: Int, what: &str, span: Span) {
        let reason = self.origins.reason(value.origin);
        if let Some(size_of) = reason.span.filter(|_| self.is_pointer_size(value)) {
            let message =
                format!("this is the size of a pointer, not of an array, so the {what} that uses it is left out");
            let mut warning = rule::warning(rule::COUNT_MISMATCH, size_of, message).with_help("pass the length too");
            warning.related.extend((span.line != size_of.line).then(|| (self.here(span), "used here".to_owned())));
            return self.emit(Happening::Fixed(Box::new(warning)), span);
        }
        let literal = match value.trust {
            Trust::Undefined => super::literal::Value::Undefined(reason.name),
            Trust::Invalid => super::literal::Value::Invalid,
            _ => super::literal::Value::Unknown,
        };
        self.report(literal.complaint(what, span));
    }

    /// Counts work, and says whether to go on.
    fn spend(&mut self, work: usize, span: Span) -> bool {
        (self.work, self.span) = (self.work.saturating_add(work), span);
        if self.work > self.most_work {
            self.refuse(self.blamed(), format!("running the file's code passes the limit of {MAX_WORK} operations"));
        }
        if self.memory.size > MAX_CELLS {
            self.refuse(self.blamed(), format!("the code's variables pass the limit of {MAX_CELLS} values"));
        }
        self.refusal.is_none()
    }

    /// The place to name when a limit is passed: the running loop, if there is one.
    fn blamed(&self) -> Span {
        self.budget.map_or(self.here(self.span), |budget| budget.span)
    }

    /// Goes one level deeper, and says whether it did. The caller then lowers `depth` again.
    fn descend(&mut self, span: Span) -> bool {
        if self.depth >= MAX_DEPTH {
            self.refuse(self.here(span), format!("the running code passes the limit of {MAX_DEPTH} levels of nesting"));
        }
        self.depth += usize::from(self.refusal.is_none());
        self.refusal.is_none()
    }

    fn refuse(&mut self, span: Span, message: String) {
        self.refusal.get_or_insert_with(|| Diagnostic::error(span, message).into());
    }

    fn pin_named(&mut self, name: &'a str) -> Option<Pin> {
        *self.pins.entry(name).or_insert_with(|| Pin::of(name))
    }

    fn verb(&mut self, name: &'a str) -> Verb {
        *self.verbs.entry(name).or_insert_with(|| Verb::of(name))
    }
}
