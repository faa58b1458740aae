//! What to run: the script, each panel of a driver, each function that is left, and each table of a known type.

use regloom_spec::Span;
use rustc_hash::FxHashMap;

use super::call::Call;
use super::memory::Shape;
use super::types::{Base, Kind};
use super::value::{Place, Pointer, Trust, Value};
use super::wire::Wire;
use super::{ArrayTable, Machine};
use crate::c::event::{Event, Happening, Part, are_alike};
use crate::c::origin::{Cause, Origins};
use crate::c::syntax::{Declaration, Expression, Form, Program};
use crate::c::{Refusal, api};
use crate::limits::MAX_PANELS;
use crate::source::Source;

/// What one piece of code sends.
pub(in crate::c) struct Run<'a> {
    pub part: Part,
    /// For a panel: its names, the first of which is the table's, and its place.
    pub names: Vec<String>,
    pub span: Span,
    pub events: Vec<Event<'a>>,
    pub lanes: Option<(u8, Span)>,
}

pub(in crate::c) struct Outcome<'a> {
    pub runs: Vec<Run<'a>>,
    /// What other sides of branches would send. They only give the tables that no run sends.
    pub untaken: Vec<Vec<Event<'a>>>,
    pub arrays: Vec<ArrayTable<'a>>,
    pub origins: Origins<'a>,
    pub lanes: Vec<(Option<Part>, u8, Span)>,
    pub passed_limit: Option<Refusal>,
    pub work: usize,
}

/// The file's constant structs that describe a panel, for code that reaches one through a pointer that is not known.
#[derive(Default)]
pub(super) struct Descriptors<'a> {
    /// The descriptors that have a member of each name: each one's declaration and block.
    by_member: FxHashMap<&'a str, Vec<(&'a Declaration<'a>, u32)>>,
    /// The one that this run is for.
    offered: Option<u32>,
    /// Those that this run could have used.
    wanted: Vec<(&'a Declaration<'a>, u32)>,
}

pub(in crate::c) fn run<'a>(source: &'a Source, program: &'a Program<'a>) -> Result<Outcome<'a>, Refusal> {
    let mut machine = Machine::new(source, program);
    machine.namespaces = api::namespaces().filter(|name| source.text.contains(&format!("namespace {name}"))).collect();
    for statement in &program.statements {
        machine.execute(statement);
    }
    // Headers are full of declarations that are not understood, and send nothing.
    let mut events = std::mem::take(&mut machine.events);
    let is_noise =
        |it: &Happening| matches!(it, Happening::Unreadable | Happening::UnknownCall(_) | Happening::Mistyped);
    events.retain(|event| event.span.file == source.file || !is_noise(&event.happening));
    let mut runs = vec![Run { part: Part::Script, names: Vec::new(), span: source.span(1, 1, 1), events, lanes: None }];
    machine.run_drivers(&mut runs);
    machine.doubt_assigned_globals();
    machine.find_descriptors();
    // What nothing calls comes first, as it gives the others their arguments.
    for is_called in [false, true] {
        for (function, id) in program.functions.iter().zip(0..) {
            let is_due = program.called.contains(function.name) == is_called && function.span.file == source.file;
            if is_due && !machine.entered.contains(&id) {
                machine.run_function(id, &mut runs);
            }
        }
    }
    machine.run_typed_arrays(&mut runs);
    machine.add_usual_drivers();
    let Machine { untaken, arrays, origins, lanes, passed_limit, work, refusal, .. } = machine;
    refusal.map_or(Ok(Outcome { runs, untaken, arrays, origins, lanes, passed_limit, work }), Err)
}

impl<'a> Machine<'a> {
    /// Runs some code from the state that the script leaves, and goes back to that state.
    fn apart(&mut self, part: Part, span: Span, run: impl FnOnce(&mut Self)) -> Run<'a> {
        let (mark, lanes) = (self.memory.mark(), self.lanes.len());
        (self.wire, self.reading, self.is_unseen) = (Wire::default(), Default::default(), false);
        self.read_arrays.drain(..).for_each(|array| self.arrays[array].read_to = 0);
        run(self);
        self.memory.take_back(mark);
        let lanes = self.lanes.get(lanes..).and_then(<[_]>::last).map(|(_, lanes, span)| (*lanes, *span));
        Run { part, names: Vec::new(), span, events: std::mem::take(&mut self.events), lanes }
    }

    fn call_platform(&mut self, name: &'a str, arguments: &[Value], span: Span) -> Value {
        self.resolve_call(&Call { name, arguments, span, ..Call::default() }, None)
    }

    /// Probes each driver once for each entry of its match table, and turns the panel on.
    fn run_drivers(&mut self, runs: &mut Vec<Run<'a>>) {
        for (declaration, place) in self.globals.clone() {
            let Some(runner) = api::driver(declaration.kind.name) else { continue };
            let driver = Value::Pointer(place.into());
            let table = self.call_platform("__matches", &[driver], declaration.span);
            let entries = self.items(table).unwrap_or_default();
            let mut panels = Vec::new();
            for (entry, index) in entries.into_iter().zip(0..).take(MAX_PANELS) {
                let (Value::Object(block), Value::Pointer(first)) = (entry, table) else { continue };
                let name = self.call_platform("__match_name", &[entry], declaration.span);
                let Some(name) = self.text(name).filter(|name| !name.is_empty()) else { continue };
                let data = self.call_platform("__match_data", &[entry], declaration.span);
                let row = self.memory.block(block).and_then(|entry| self.origins.row(entry.row));
                let entry = Value::Pointer(Place { index, ..first.place }.into());
                panels.push((name, row.map_or(declaration.span, |(_, span)| span), entry, data));
            }
            if panels.is_empty() {
                panels.push((declaration.name.to_owned(), declaration.span, 0.into(), 0.into()));
            }
            let (entered, first) = (self.entered.clone(), runs.len());
            self.work += entered.len();
            for (name, span, entry, data) in panels {
                let part = Part::Panel(runs.len());
                let mut run =
                    self.apart(part, span, |machine| _ = machine.call_platform(runner, &[driver, entry, data], span));
                let described = if let Value::Pointer(data) = data { self.memory.cell(data.place) } else { None };
                let short = name.split_once(',').map(|(_, model)| model.to_owned());
                run.names =
                    [Some(name), short, described.map(|cell| cell.name.to_owned())].into_iter().flatten().collect();
                runs.push(run);
            }
            // If the driver never gets as far as a write, its functions are run by themselves.
            if !runs[first..].iter().flat_map(|run| &run.events).any(|event| event.happening.sends()) {
                self.entered = entered;
            }
        }
    }

    /// A function that runs by itself cannot rely on what another may have assigned.
    fn doubt_assigned_globals(&mut self) {
        for (declaration, place) in self.globals.clone() {
            let value = self.memory.value(place);
            if self.library.program.assigned.contains(declaration.name)
                && !declaration.kind.is_const | (declaration.kind.pointers > 0)
            {
                let origin = self.origins.named(Cause::Variable, declaration.name);
                let is_rows = value
                    .block()
                    .and_then(|it| self.memory.block(it))
                    .is_some_and(|it| it.element.width().is_none() && it.shape == Shape::Array);
                match value {
                    Value::Object(_) if !is_rows => self.forget(value, Trust::Assumed),
                    _ => self.memory.set(place, value.doubted(Trust::Assumed, origin)),
                }
            }
        }
    }

    fn find_descriptors(&mut self) {
        for (declaration, place) in self.globals.clone() {
            let Value::Object(id) = self.memory.value(place) else { continue };
            let is_descriptor = declaration.value.is_some()
                && matches!(self.memory.shape(id), Shape::Record(_))
                && api::driver(declaration.kind.name).is_none();
            let members = self.memory.block(id).filter(|_| is_descriptor).map_or(&[][..], |block| &block.cells);
            let is_data = |value: Value| {
                value.block().and_then(|it| self.memory.block(it)).is_some_and(|it| it.shape == Shape::Array)
            };
            let functions = members.iter().filter(|member| matches!(member.value, Value::Function(_))).count();
            // A struct of nothing but functions is the driver's interface.
            if members.iter().any(|member| is_data(member.value)) || (1..members.len().min(3)).contains(&functions) {
                for member in members.iter().filter(|member| !member.name.is_empty()) {
                    self.descriptors.by_member.entry(member.name).or_default().push((declaration, id));
                }
            }
        }
    }

    /// For a member of memory that the file does not show: that member of the descriptor which this run is for.
    pub(super) fn offered_member(&mut self, block: u32, name: &'a str) -> Option<Pointer> {
        let whole = self.memory.block(block).filter(|whole| whole.is_implied)?;
        let is_alike = |id: u32| whole.shape == Shape::Record(None) || whole.shape == self.memory.shape(id);
        let mut alike = self.descriptors.by_member.get(name)?.iter().take(MAX_PANELS).filter(|(_, id)| is_alike(*id));
        if whole.cells.iter().any(|cell| cell.name == name && cell.value.int().is_usable()) {
            return None;
        }
        let Some(offered) = self.descriptors.offered else {
            if self.descriptors.wanted.is_empty() {
                self.descriptors.wanted = alike.copied().collect();
            }
            return None;
        };
        let is_same_type = whole.shape != Shape::Record(None) && whole.shape == self.memory.shape(offered);
        (is_same_type || alike.any(|(_, id)| *id == offered)).then_some(())?;
        Some(Pointer { is_picked: true, ..self.declared_member(offered, name)?.into() })
    }

    fn run_function(&mut self, id: u32, runs: &mut Vec<Run<'a>>) {
        let function = self.library.body(id);
        let once =
            |machine: &mut Self| machine.apart(Part::Function(id), function.span, |machine| machine.call_root(id));
        self.other_sides.clear();
        let plain = once(self);
        let wanted = std::mem::take(&mut self.descriptors.wanted);
        let (count, first) = (wanted.len(), runs.len());
        for (declaration, block) in wanted {
            self.descriptors.offered = Some(block);
            let run = once(self);
            if count == 1 {
                runs.push(run);
            } else if !are_alike(&run.events, &plain.events) {
                let names = vec![format!("{}@{}", function.name, declaration.name), declaration.name.to_owned()];
                runs.push(Run { part: Part::Panel(runs.len()), names, ..run });
            }
        }
        self.descriptors.offered = None;
        if runs.len() == first {
            runs.push(plain);
        }
        for side in std::mem::take(&mut self.other_sides) {
            self.forced = Some(side);
            let run = once(self);
            self.untaken.push(run.events);
        }
        (self.forced, self.descriptors.wanted) = (None, Vec::new());
    }

    /// Calls a function as its unseen caller would: a method has an object, which its constructor has filled.
    fn call_root(&mut self, id: u32) {
        let function = self.library.body(id);
        let mut call = Call { name: function.name, span: function.span, ..Call::default() };
        if !function.class.is_empty() {
            let base = self.library.record(function.class).map_or(Base::Opaque, Base::Record);
            let object = self.implied(Kind { base, pointers: 0 });
            call.this = self.record_at(object.place);
            let constructor = self.library.overloads(function.class).first().copied();
            if let Some(constructor) = constructor.filter(|_| function.name != function.class) {
                self.enter(constructor, &call);
                self.events.clear();
            }
        }
        let Some(runner) = api::callback(function.name) else {
            self.enter(id, &call);
            return;
        };
        // The library asks for one list after another.
        for index in 0..MAX_PANELS as i64 {
            let list = self.enter(id, &Call { arguments: &[index.into()], ..call });
            if list.block().is_none() {
                break;
            }
            self.call_platform(runner, &[list], function.span);
        }
    }

    /// The platform's function that sends arrays of this type, or with these names in them.
    fn runner(&self, declaration: &Declaration) -> Option<&'static str> {
        let Some(Expression { form: Form::List(items), .. }) = &declaration.value else { return None };
        let ends = items.iter().take(4).chain(items.iter().rev().take(4)).filter_map(Expression::name);
        std::iter::once(declaration.kind.name).chain(ends).find_map(api::runner)
    }

    pub(super) fn has_runner(&self, declaration: &Declaration) -> bool {
        self.runner(declaration).is_some()
    }

    fn run_typed_arrays(&mut self, runs: &mut [Run<'a>]) {
        let all = runs.iter().map(|run| &run.events).chain(&self.untaken).flatten();
        let sent: rustc_hash::FxHashSet<Part> = all.filter_map(|event| event.happening.part()).collect();
        for (declaration, place) in self.globals.clone() {
            let array = self.array_places.get(&std::ptr::from_ref(declaration).addr()).copied().flatten();
            let Some((array, runner)) = array.zip(self.runner(declaration)) else { continue };
            if sent.contains(&Part::Array(array)) {
                continue;
            }
            let run = self.apart(Part::Array(array), declaration.span, |machine| {
                let first = machine.load_cell(place);
                let len = machine.start_of(first).and_then(|first| machine.items_left(first)).unwrap_or(0);
                machine.call_platform(runner, &[first, i64::from(len).into()], declaration.span);
                if !machine.events.iter().any(|event| event.happening.part().is_some()) {
                    machine.enclose(0, Part::Array(array), declaration.span);
                }
            });
            self.untaken.push(run.events);
        }
    }
}
