//! What to run, and the tables that come of it: the script, its models, each class, each function that is left, and
//! each table that no code sends.

use regloom_spec::Span;

use super::invoke::{Arguments, Binding};
use super::{NONE, Sort, State};
use crate::c::assemble::{Assembler, Whole};
use crate::c::event::Event;
use crate::c::machine::value::{Trust, Value};
use crate::c::machine::{Flow, Machine};
use crate::c::origin::{Cause, Origin};
use crate::c::verb::Words;
use crate::c::{Refusal, drivers, gather};
use crate::script::Script;
use crate::source::Source;
use crate::{Dialect, Op, Table};

/// What has no more writes than this is hardly an init.
const FEW_WRITES: usize = 2;

pub(crate) fn run_script<'a>(source: &'a Source, script: &'a Script<'a>) -> Result<Vec<Table>, Refusal> {
    let mut machine = Machine::new(source, &script.program);
    let [library, module, outside] = [(); 3].map(|()| machine.new_scope(Sort::Scope, NONE));
    machine.dynamic = State { script: Some(script), library, module, outside, ..State::default() };
    let start = source.span(1, 1, 1);
    machine.run_in(library, script.library, start);
    machine.dynamic.is_in_script = true;
    machine.run_in(module, script.main, start);
    machine.dynamic.is_in_script = false;
    let script_table = machine.finish("init", start);
    let mut tables = machine.models();
    machine.doubt_globals();
    let script_writes = writes(&script_table);
    let script_only_fails = script_table.findings.iter().any(|it| it.severity == regloom_spec::Severity::Error);
    let mut code = machine.definitions(script_writes > 0);
    code.iter_mut().for_each(|table| table.is_secondary |= writes(table) <= script_writes);
    if script_only_fails {
        code.iter_mut().chain(&mut tables).for_each(|table| table.findings.extend(errors(&script_table)));
    }
    code.insert(0, script_table);
    tables.extend(code);
    machine.add_unsent(&mut tables);
    if let Some(refusal) = machine.refusal {
        return Err(refusal);
    }
    if tables.iter().any(|table| writes(table) > 0) {
        tables.retain(|table| writes(table) > 0);
    } else if let Some(limit) = machine.passed_limit {
        return Err(limit);
    } else {
        // Waits alone are no init, but their findings say why there is none.
        tables.iter_mut().for_each(|table| table.steps.clear());
    }
    tables.sort_by_key(|table| table.span);
    Ok(tables)
}

fn writes(table: &Table) -> usize {
    table.writes().count()
}

/// Whether another table has all of its writes in their order, or is made from its rows.
fn is_part(part: &Table, other: &Table) -> bool {
    let mut all = other.writes();
    let last_row = part.steps.last().map(|step| (step.span.file, step.span.line));
    part.writes().all(|write| all.any(|own| own == write))
        || other.steps.iter().any(|step| Some((step.span.file, step.span.line)) == last_row)
}

/// What is wrong at the top level may have left any variable with the wrong value.
fn errors(script: &Table) -> impl Iterator<Item = regloom_spec::Diagnostic> {
    script.findings.iter().filter(|finding| finding.severity == regloom_spec::Severity::Error).take(10).cloned()
}

impl<'a> Machine<'a> {
    /// Makes a table of the events so far.
    fn finish(&mut self, name: &str, span: Span) -> Table {
        if let Some(Flow::Goto(_, span)) = self.jump.take() {
            let error = "this ends in an error, so nothing after it is sent";
            self.report(crate::rule::error(crate::rule::NOT_UNDERSTOOD, span, error));
        }
        let events: Vec<Event> = gather::writes(std::mem::take(&mut self.events), self.source.chip);
        let (chip, choice) = (self.source.chip, self.origins.named(Cause::Choice, ""));
        let assembler = Assembler { chip, arrays: &[], origins: &self.origins, prefixes: Default::default(), choice };
        let blank = Table::new(name, span, self.script().dialect);
        let mut table = assembler.assemble(blank, &events, Whole::Function(Origin::NONE));
        for finding in &mut table.findings {
            // The interpreter's advice is for C.
            let is_pin = finding.code.as_deref() == Some(crate::rule::GUESSED);
            let advice = if is_pin {
                "say what the functions that use it do with `--call NAME=KIND`"
            } else {
                "copy its definition into the file"
            };
            finding.help.iter_mut().filter(|help| help.contains("#define")).for_each(|help| *help = advice.to_owned());
        }
        table
    }

    /// Runs some code from the present state, and goes back to that state.
    fn alone(&mut self, name: &str, span: Span, run: impl FnOnce(&mut Self)) -> Table {
        let (mark, wire, has_dc) = (self.memory.mark(), self.wire, self.dynamic.has_dc);
        self.span = span;
        run(self);
        self.memory.take_back(mark);
        (self.wire, self.dynamic.has_dc) = (wire, has_dc);
        self.finish(name, span)
    }

    /// A function that runs by itself cannot rely on what another may have assigned.
    fn doubt_globals(&mut self) {
        for (name, value) in self.members(self.dynamic.module) {
            if self.script().program.assigned.contains(name) {
                let origin = self.origins.named(Cause::Variable, name);
                self.set_member(self.dynamic.module, name, value.doubted(Trust::Assumed, origin));
            }
        }
    }

    /// ESPHome's models, which are objects with a name and an init sequence.
    fn models(&mut self) -> Vec<Table> {
        let mut tables = Vec::new();
        for (object, span) in self.dynamic.objects.clone() {
            let member = |name| self.own_member(object.block()?, name);
            let Some((name, rows)) = member("name").zip(member("initsequence")) else { continue };
            let Some(name) = self.string_of(name).filter(|_| span.file == self.source.file) else { continue };
            let is_known = self.inherited(object, "extend").is_some_and(|extend| self.is_from_library(extend));
            let mut table = self.alone(&name, span, |machine| {
                machine.guess =
                    if is_known { Origin::NONE } else { machine.origins.at(Cause::Looks, "initsequence", span) };
                machine.send_model(rows, span);
                machine.guess = Origin::NONE;
            });
            if let Some(driver) = drivers::find(["DriverChip"].into_iter()).filter(|_| is_known) {
                drivers::surround(&mut table, driver, |_| None);
                table.dialect = Dialect::ESPHOME;
            }
            tables.push(table);
        }
        tables
    }

    /// Where the file defines a member of the module or of a class.
    fn defined_at(&self, scope: u32, name: &'a str) -> Option<Span> {
        self.dynamic.places.get(&(scope, name)).copied().filter(|span| span.file == self.source.file)
    }

    /// The module's classes, without those that it imports.
    fn classes(&self) -> Vec<(&'a str, Value, Span)> {
        let module = self.dynamic.module;
        let is_own = |class: Value| self.sort(class) == Sort::Class && self.slot(class, 0).block() == Some(module);
        let mut seen = rustc_hash::FxHashSet::default();
        let classes =
            self.members(module).into_iter().filter(|(_, class)| is_own(*class) && seen.insert(class.block()));
        classes.filter_map(|(name, class)| Some((name, class, self.defined_at(module, name)?))).collect()
    }

    fn definitions(&mut self, has_script: bool) -> Vec<Table> {
        let (classes, by_script) = (self.classes(), self.entered.clone());
        let bases: rustc_hash::FxHashSet<u32> =
            classes.iter().flat_map(|it| self.lineage(it.1).split_off(1)).filter_map(Value::block).collect();
        let (mut tables, mut by_classes) = (Vec::new(), Vec::new());
        for &(name, class, span) in &classes {
            self.entered = if has_script { by_script.clone() } else { Default::default() };
            self.work += by_script.len();
            let mut own = self.run_class(name, class, span);
            for table in &mut own {
                table.is_secondary |= class.block().is_some_and(|class| bases.contains(&class));
                if classes.len() > 1 && table.name != name {
                    let whole = format!("{name}.{}", table.name);
                    table.aliases.push(std::mem::replace(&mut table.name, whole));
                }
                table.aliases.extend((!table.is_secondary).then(|| name.to_owned()));
            }
            tables.extend(own);
            by_classes.extend(self.entered.drain());
        }
        self.entered.extend(by_script.into_iter().filter(|_| has_script).chain(by_classes));
        let mut functions = self.run_functions(self.dynamic.module, None);
        // The demonstration at the end of a driver's file draws too.
        if tables.iter().any(|table| writes(table) > 0) {
            functions.iter_mut().for_each(|it| it.is_secondary |= matches!(it.name.as_str(), "__main__" | "main"));
        }
        tables.extend(functions);
        tables
    }

    /// Makes an object as an unseen caller would, and then runs each method that this did not.
    fn run_class(&mut self, name: &str, class: Value, span: Span) -> Vec<Table> {
        let (mark, wire) = (self.memory.mark(), self.wire);
        let object = self.construct(class, Arguments { is_open: true, ..Arguments::default() }, span);
        let mut made = self.finish(name, span);
        let mut tables = Vec::new();
        for class in self.lineage(class).into_iter().filter_map(Value::block) {
            tables.extend(self.run_functions(class, Some(object)));
        }
        if tables.iter().chain([&made]).all(|table| writes(table) == 0) {
            made = self.kept_table(name, object, span).unwrap_or(made);
        }
        self.memory.take_back(mark);
        (self.wire, self.dynamic.has_dc) = (wire, false);
        // Beside an init, a method that sends more is one that draws.
        let is_init = |table: &Table| !table.is_secondary && Words::of(&table.name).is_init();
        let has_init = writes(&made) > FEW_WRITES || tables.iter().any(|it| is_init(it) && writes(it) > FEW_WRITES);
        for table in &mut tables {
            table.is_secondary |= writes(table) <= writes(&made) || (has_init && !is_init(table));
            if !table.is_secondary {
                table.before = made.steps.clone();
                table.driver_findings = made.findings.clone();
            }
        }
        made.aliases.push("__init__".to_owned());
        tables.insert(0, made);
        tables
    }

    /// The init sequence that an object only keeps, for a base class in another file to send.
    fn kept_table(&mut self, class: &str, object: Value, span: Span) -> Option<Table> {
        let is_init = |name: &str| Words::of(name).is_table() && Words::of(name).is_init();
        let mut kept = self.members(object.block()?).into_iter().filter(|(name, _)| is_init(name));
        kept.find_map(|(name, value)| {
            let mut is_table = false;
            let mut table = self.alone(class, span, |machine| is_table = machine.send_looks(name, value, span));
            table.aliases.push(name.to_owned());
            is_table.then_some(table)
        })
    }

    /// What nothing calls comes first, as it gives the others their arguments. One that has run is not taken unasked.
    fn run_functions(&mut self, scope: u32, object: Option<Value>) -> Vec<Table> {
        let mut functions = self.members(scope);
        functions.sort_by_key(|(name, _)| (*name == "__main__", self.script().program.called.contains(name)));
        let mut tables = Vec::new();
        for (name, function) in functions {
            let Some((id, span)) = self.function_id(function).zip(self.defined_at(scope, name)) else { continue };
            let (body, has_run) = (self.library.body(id), self.entered.contains(&id));
            let is_overridden = object.is_some_and(|object| self.inherited(object, name) != Some(function));
            let is_foreign = body.span.file != self.source.file || self.is_from_library(function);
            let takes_values = body.parameters.len() > usize::from(object.is_some());
            if name == "__init__"
                || is_overridden
                || is_foreign
                || (has_run && takes_values && !Words::of(name).is_init())
            {
                continue;
            }
            let takes_object = self.binding(function) != Some(Binding::Nothing)
                && (!self.is_rust() || body.parameters.first().is_some_and(|first| first.name == "self"));
            let values = object.filter(|_| takes_object).into_iter().collect();
            let entered = (name == "__main__").then(|| self.entered.clone());
            let mut table = self.alone(name, span, |machine| {
                machine.invoke(function, Arguments { values, named: Vec::new(), is_open: true }, span);
            });
            table.is_secondary = has_run;
            if entered.is_some() && writes(&table) > 0 {
                // It gives the file's functions their arguments, so it stands for those that it calls.
                tables.iter_mut().for_each(|it: &mut Table| {
                    it.is_secondary |= writes(it) < writes(&table) && writes(it) <= FEW_WRITES
                });
            }
            tables.push(table);
        }
        tables
    }

    fn add_unsent(&mut self, tables: &mut Vec<Table>) {
        let sent = tables.len();
        let most = tables.iter().map(writes).max().unwrap_or(0);
        let classes = self.classes().into_iter().filter_map(|(_, class, _)| class.block());
        for scope in std::iter::once(self.dynamic.module).chain(classes) {
            for (name, value) in self.members(scope) {
                let Some(span) = self.defined_at(scope, name).filter(|_| self.sort(value).is_sequence()) else {
                    continue;
                };
                let mut is_table = false;
                let mut table = self.alone(name, span, |machine| is_table = machine.send_looks(name, value, span));
                self.work += sent;
                // A flat list without a single wait leaves them to the code that sends it.
                let is_flat = self.sort(value).is_list() && !self.sort(self.slot(value, 0)).is_sequence();
                table.timed = !is_flat || table.steps.iter().any(|step| matches!(step.op, Op::Delay { .. }));
                match tables[..sent].iter_mut().find(|other| is_table && other.has_same_steps(&table)) {
                    Some(same) => same.aliases.push(table.name),
                    None if is_table => {
                        table.is_secondary =
                            writes(&table) <= 2 * most && !(most <= FEW_WRITES && Words::of(name).is_init());
                        table.is_secondary |= tables[..sent].iter().any(|other| is_part(&table, other));
                        tables.push(table);
                    }
                    None => {}
                }
            }
        }
    }
}
