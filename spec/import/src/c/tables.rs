//! From a program's runs to its tables: which is a panel's init, and which only drives or serves one.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regloom_spec::Span;

use super::assemble::{self, Assembler, Whole};
use super::event::{Event, Happening, Part, are_alike};
use super::machine::{self, ArrayTable, Outcome, Run};
use super::origin::{Cause, Origin};
use super::syntax::Program;
use super::verb::Words;
use super::{Preprocessed, Refusal, gather};
use crate::limits::MAX_STEPS;
use crate::source::Source;
use crate::{Dialect, Op, Step, Table, rule};

/// Past these, a run is not taken for a part's driver, which keeps the copying of its steps linear.
const DRIVER_PARTS: usize = 64;
const DRIVER_EVENTS: usize = 1_000;

/// A run with its commands and data joined, and the stretch of it that each of its parts takes.
struct Joined<'a> {
    run: Run<'a>,
    parts: Vec<(Part, Range<usize>)>,
    is_taken: bool,
}

/// Runs a program, and returns its tables and the work that it took. `text` has what its preprocessor doubted.
pub(crate) fn of_program(
    source: &Source,
    program: &Program,
    text: &Preprocessed,
) -> Result<(Vec<Table>, usize), Refusal> {
    let Outcome { runs, untaken, mut arrays, mut origins, lanes, passed_limit, work } = machine::run(source, program)?;
    let script_writes = runs[0].events.iter().any(|event| event.happening.opens_write());
    let untaken = untaken.into_iter().map(|events| Run {
        part: Part::Script,
        names: Vec::new(),
        span: Span::default(),
        events,
        lanes: None,
    });
    let all = runs.into_iter().map(|run| (run, true)).chain(untaken.map(|run| (run, false)));
    let runs: Vec<Joined> = all.map(|(run, is_taken)| join(run, is_taken, source, program)).collect();
    let (choice, prefixes) =
        (origins.named(Cause::Choice, ""), assemble::prefixes(runs.iter().flat_map(|it| &it.run.events)));
    for ArrayTable { declaration, looks, .. } in &mut arrays {
        looks.iter_mut().for_each(|table| text.report_doubts(&(declaration.span.line..=declaration.last_line), table));
    }
    let assembler = Assembler { chip: source.chip, arrays: &arrays, origins: &origins, prefixes, choice };
    let maker = Maker { source, program, text, assembler };

    let mut tables = maker.of_runs(&runs, script_writes);
    let sent: HashSet<Part> = tables.iter().map(|(part, _)| *part).collect();
    let primary = primary_parts(&runs, &tables, &maker);
    let has_panels = primary.iter().any(|part| matches!(part, Part::Panel(_)));
    let unsent = arrays
        .into_iter()
        .enumerate()
        .filter(|(index, array)| !array.is_payload && !sent.contains(&Part::Array(*index)));
    tables.extend(unsent.filter_map(|(index, array)| Some((Part::Array(index), array.looks?))));

    let served: HashSet<Part> =
        runs.iter().filter(|it| it.is_taken).flat_map(|it| &it.parts).map(|(part, _)| *part).collect();
    let declared: HashMap<_, _> = lanes.iter().rev().map(|(part, lanes, span)| (*part, (*lanes, *span))).collect();
    let common = declared.get(&None).filter(|first| lanes.iter().all(|other| other.0.is_some() || other.1 == first.0));
    let finish = |(part, mut table): (Part, Table)| {
        let is_own = table.span.file == source.file || primary.is_empty();
        let stands_alone = matches!(part, Part::Array(_)) && !served.contains(&part) && is_own && !has_panels;
        table.is_secondary = !primary.contains(&part) && !stands_alone;
        table.lanes = declared.get(&Some(part)).copied().or(table.lanes).or(common.copied());
        table
    };
    let mut tables: Vec<Table> = tables.into_iter().map(finish).collect();
    if let Some(limit) = passed_limit.filter(|_| tables.iter().all(|table| table.steps.is_empty())) {
        return Err(limit);
    }
    tables.sort_by_key(|table| table.span);
    Ok((tables, work))
}

fn join<'a>(mut run: Run<'a>, is_taken: bool, source: &Source, program: &Program) -> Joined<'a> {
    let is_exit = matches!(run.part, Part::Function(id) if Words::of(program.functions[id as usize].name).is_exit());
    assemble::settle_polarity(&mut run.events, is_exit);
    run.events = gather::writes(run.events, source.chip);
    let (mut parts, mut open) = (Vec::new(), Vec::new());
    for (at, event) in run.events.iter().enumerate() {
        match event.happening {
            Happening::Array(array) => parts.push((Part::Array(array), at..at + 1)),
            Happening::Enter(_) => open.push(at),
            Happening::Leave(part) => parts.extend(open.pop().map(|start| (part, start..at + 1))),
            _ => {}
        }
    }
    Joined { run, parts, is_taken }
}

fn has_writes(steps: &[Step]) -> bool {
    steps.iter().any(|step| matches!(step.op, Op::Write { .. }))
}

struct Maker<'a, 'm> {
    source: &'m Source<'m>,
    program: &'m Program<'a>,
    text: &'m Preprocessed<'m>,
    assembler: Assembler<'a, 'm>,
}

impl<'a> Maker<'a, '_> {
    /// A table for each run that writes, and for each function and array that one of them sends.
    fn of_runs(&self, runs: &[Joined<'a>], script_writes: bool) -> Vec<(Part, Table)> {
        let (mut tables, mut failed) = (Vec::new(), None);
        for joined in runs.iter().filter(|joined| joined.is_taken) {
            let table = self.of_run(joined, runs.len() == 1);
            // A script whose writes all fail stays, so that its errors say why.
            if has_writes(&table.steps) || (script_writes && joined.run.part == Part::Script) {
                tables.push((joined.run.part, table));
            } else if joined.run.events.iter().any(|event| event.happening.is_complaint())
                && joined.run.part != Part::Script
            {
                // If nothing else is found, the longest function without steps says why.
                let longer = failed.take().filter(|(len, _, _)| *len > joined.run.events.len());
                failed =
                    longer.or(Some((joined.run.events.len(), joined.run.part, Table { steps: Vec::new(), ..table })));
            }
        }
        let has_looks = self.assembler.arrays.iter().any(|array| array.looks.is_some() && !array.is_payload);
        let failed = failed.filter(|_| tables.is_empty() && !has_looks && runs.iter().all(|it| it.is_taken));
        tables.extend(failed.map(|(_, part, table)| (part, table)));
        let mut made: HashSet<Part> = tables.iter().map(|(part, _)| *part).chain(general_helpers(runs)).collect();
        let (drivers, mut steps) = (drivers(runs), tables.iter().map(|(_, table)| table.steps.len()).sum::<usize>());
        for (part, _) in runs.iter().flat_map(|joined| &joined.parts) {
            let (joined, range) = &drivers[part];
            // A function's steps are all in its caller's table too, so a long file can do without.
            if (steps + range.len() <= MAX_STEPS / 2 || matches!(part, Part::Array(_)))
                && steps <= MAX_STEPS
                && made.insert(*part)
            {
                let table = self.of_part(*part, joined, range.clone(), runs);
                steps += table.steps.len();
                tables.extend(has_writes(&table.steps).then_some((*part, table)));
            }
        }
        tables
    }

    fn blank(&self, part: Part) -> Table {
        match part {
            Part::Function(id) => {
                let function = &self.program.functions[id as usize];
                Table::new(function.name, function.span, Dialect::VENDOR)
            }
            Part::Array(array) => {
                let declaration = self.assembler.arrays[array].declaration;
                Table::new(declaration.name, declaration.span, Dialect::VENDOR)
            }
            _ => self.source.table(Dialect::VENDOR),
        }
    }

    fn class_of(&self, part: Part) -> Option<String> {
        let Part::Function(id) = part else { return None };
        Some(self.program.functions[id as usize].class).filter(|class| !class.is_empty()).map(str::to_owned)
    }

    fn of_run(&self, Joined { run, parts, .. }: &Joined<'a>, is_all: bool) -> Table {
        let mut table = self.blank(run.part);
        if let [name, aliases @ ..] = &run.names[..] {
            (table.name, table.aliases, table.span) = (name.clone(), aliases.to_vec(), run.span);
        }
        let whole = if run.part == Part::Script { Whole::Script } else { Whole::Function(Origin::NONE) };
        let mut table = self.assembler.assemble(table, &run.events, whole);
        table.lanes = run.lanes;
        table.aliases.extend(self.class_of(run.part));
        if run.part == Part::Script {
            let first = table.steps.first().filter(|_| !is_all).map_or(1, |step| step.span.line);
            self.text.report_doubts(&(first..=u32::MAX), &mut table);
        }
        self.add_findings_of(parts.iter().map(|(part, _)| *part).chain([run.part]), run, parts, &mut table);
        table
    }

    /// Adds what the preprocessor doubted in these parts, and what is wrong with the rows of those that are arrays.
    fn add_findings_of(
        &self,
        wanted: impl Iterator<Item = Part>,
        run: &Run<'a>,
        parts: &[(Part, Range<usize>)],
        table: &mut Table,
    ) {
        let mut seen = HashSet::new();
        for part in wanted.filter(|part| seen.insert(*part)).take(DRIVER_PARTS) {
            match part {
                Part::Function(id) => {
                    let function = &self.program.functions[id as usize];
                    self.text.report_doubts_in(function.span.file, &function.lines, table);
                }
                Part::Array(array) => {
                    let ArrayTable { declaration, looks, is_flat, .. } = &self.assembler.arrays[array];
                    self.text.report_doubts_in(
                        declaration.span.file,
                        &(declaration.span.line..=declaration.last_line),
                        table,
                    );
                    let range = parts
                        .iter()
                        .find(|(own, range)| *own == part && range.len() > 1)
                        .map(|(_, range)| range.clone());
                    let checked = looks.as_ref().filter(|looks| !is_flat && looks.findings.iter().any(is_about_a_row));
                    let Some((looks, range)) = checked.zip(range) else { continue };
                    let sent =
                        self.assembler.assemble(self.blank(part), &run.events[range], Whole::Array(Origin::NONE));
                    if sent.has_same_steps(looks) {
                        looks.findings.iter().filter(|it| is_about_a_row(it)).for_each(|it| table.report(it.clone()));
                    }
                }
                _ => {}
            }
        }
    }

    fn of_part(&self, part: Part, joined: &Joined<'a>, range: Range<usize>, runs: &[Joined<'a>]) -> Table {
        let (events, assemble) =
            (&joined.run.events, |events, whole| self.assembler.assemble(self.blank(part), events, whole));
        let (given, looks) = (
            events[range.start].condition,
            if let Part::Array(array) = part { self.assembler.arrays[array].looks.as_ref() } else { None },
        );
        let mut table = match (part, looks) {
            (_, Some(looks)) if range.len() == 1 => looks.clone(),
            (Part::Array(_), _) => assemble(&events[range.clone()], Whole::Array(given)),
            _ => assemble(&events[range.clone()], Whole::Function(given)),
        };
        let inner = joined.parts.iter().filter(|(_, own)| range.start <= own.start && own.end <= range.end);
        let inner =
            inner.take(if joined.parts.len() > DRIVER_EVENTS { 0 } else { DRIVER_PARTS }).map(|(part, _)| *part);
        self.add_findings_of(
            inner.chain([part]),
            &joined.run,
            &joined.parts[..joined.parts.len().min(DRIVER_EVENTS)],
            &mut table,
        );
        table.lanes = joined.run.lanes;
        table.aliases.extend(self.class_of(part).or(self.class_of(joined.run.part)));
        if let Some(looks) = looks.filter(|looks| looks.has_same_steps(&table)) {
            // Its type says the same as its loop, whatever was doubted on the way.
            if looks.steps.iter().all(|step| !step.guessed) && table.steps.iter().any(|step| step.guessed) {
                table = Table { lanes: table.lanes, ..looks.clone() };
            }
            (table.dialect, table.before, table.after) = (looks.dialect, looks.before.clone(), looks.after.clone());
            table.driver_findings = looks.driver_findings.clone();
        }
        if matches!((part, joined.run.part), (Part::Function(_), Part::Panel(_)))
            && differs_by_panel(part, &events[range.clone()], runs)
        {
            let message = format!("what this sends depends on the panel; this is for `{}`", joined.run.names[0]);
            table.report(rule::warning(rule::GUESSED, table.span, message).with_help("`--name` takes a panel's name"));
        }
        if events.len() - range.len() <= DRIVER_EVENTS && joined.parts.len() <= DRIVER_PARTS {
            let is_whole = matches!(joined.run.part, Part::Panel(_));
            let [before, after] =
                [&events[..range.start], &events[range.end..]].map(|it| assemble(it, Whole::Function(given)));
            let (earlier, later) = ([before.before, before.steps].concat(), [after.before, after.steps].concat());
            // The dialect's usual driver stands in for the half that is in another function.
            if has_writes(&earlier) || is_whole {
                table.driver_findings.clear();
            }
            table.before = if has_writes(&earlier) || (is_whole && looks.is_some()) {
                earlier
            } else {
                [earlier, table.before].concat()
            };
            table.after = if has_writes(&later) || is_whole { later } else { [later, table.after].concat() };
            table.whole = joined
                .is_taken
                .then(|| joined.run.names.first().cloned().unwrap_or_else(|| self.blank(joined.run.part).name));
            table.driver_findings.extend(before.findings.into_iter().chain(after.findings));
        }
        table
    }
}

/// Whether a finding holds however the rows are sent.
fn is_about_a_row(finding: &regloom_spec::Diagnostic) -> bool {
    ![rule::GUESSED, rule::NOT_UNDERSTOOD].map(Some).contains(&finding.code.as_deref())
}

/// The functions that send different things within one run, and so are no table by themselves.
fn general_helpers(runs: &[Joined]) -> Vec<Part> {
    let mut general = Vec::new();
    for Joined { run, parts, .. } in runs {
        let mut first: HashMap<Part, &[Event]> = HashMap::new();
        for (part, range) in parts.iter().filter(|(part, _)| matches!(part, Part::Function(_))) {
            let events = &run.events[range.clone()];
            general.extend((!are_alike(first.entry(*part).or_insert(events), events)).then_some(*part));
        }
    }
    general
}

fn differs_by_panel(part: Part, events: &[Event], runs: &[Joined]) -> bool {
    let panels =
        runs.iter().filter(|joined| matches!(joined.run.part, Part::Panel(_)) && joined.parts.len() <= DRIVER_PARTS);
    let mut others = panels.filter_map(|it| Some(&it.run.events[it.parts.iter().find(|own| own.0 == part)?.1.clone()]));
    others.any(|other| !are_alike(other, events))
}

/// The tables that stand for the panels or, without any, for the functions which nothing in the file calls.
fn primary_parts(runs: &[Joined], tables: &[(Part, Table)], maker: &Maker) -> HashSet<Part> {
    let made: HashSet<Part> = tables.iter().map(|(part, _)| *part).collect();
    let roots = || runs.iter().filter(|joined| joined.is_taken && made.contains(&joined.run.part));
    let is_driver = |joined: &&Joined| joined.run.names.first().is_some_and(|name| !name.contains('@'));
    if roots().any(|joined| is_driver(&joined)) {
        return roots().filter(is_driver).map(|joined| joined.run.part).collect();
    }
    let called: HashSet<Part> = runs.iter().flat_map(|joined| &joined.parts).map(|(part, _)| *part).collect();
    let stand_in =
        |joined: &Joined| main_part(joined, maker).filter(|part| made.contains(part)).unwrap_or(joined.run.part);
    roots().filter(|joined| !called.contains(&joined.run.part)).map(stand_in).collect()
}

/// The part that a run merely drives: its only array, or a function that does all of its work.
fn main_part(Joined { run, parts, .. }: &Joined, maker: &Maker) -> Option<Part> {
    let around = |range: &Range<usize>| run.events[..range.start].iter().chain(&run.events[range.end..]);
    let mut arrays = parts.iter().filter(|(part, _)| matches!(part, Part::Array(_)));
    if let Some((array, range)) = arrays.next().filter(|(first, _)| arrays.all(|(other, _)| other == first)) {
        let is_boards = |event: &Event| {
            event.condition.is_some() || maker.assembler.origins.reason(event.guess).cause == Cause::Branch
        };
        let has_own_loop = range.len() > 1;
        let adds = |event: &Event| match &event.happening {
            Happening::Doubt => false,
            _ if is_boards(event) => false,
            other => other.sends() || other.is_finding() || (has_own_loop && other.is_step()),
        };
        // A driver that can be given another table, or that adds only what the board decides, is not the panel's own.
        if run.events[range.clone()].iter().any(|event| event.is_picked) || !around(range).any(adds) {
            return Some(*array);
        }
    }
    let is_program = Words::of(&maker.blank(run.part).name).has("probe main flow setup");
    let sent = |events: &[Event]| events.iter().filter(|event| event.happening.sends()).count();
    let total = sent(&run.events);
    let stands_for_it = |(part, range): &&(Part, Range<usize>)| {
        let is_init = || Words::of(&maker.blank(*part).name).spells("init");
        let count = sent(&run.events[range.clone()]);
        match part {
            Part::Function(_) if is_program => count == total || (count * 2 > total && is_init()),
            Part::Function(_) => !around(range).any(|event| event.happening.is_step() || event.happening.is_finding()),
            _ => false,
        }
    };
    parts.iter().rev().take(DRIVER_PARTS).find(stands_for_it).map(|(part, _)| *part)
}

/// For each part, the run that shows most of how it is sent: the shortest with a reset, or else the longest.
fn drivers<'a, 'r>(runs: &'r [Joined<'a>]) -> HashMap<Part, (&'r Joined<'a>, Range<usize>)> {
    let mut best: HashMap<Part, (_, &Joined, Range<usize>)> = HashMap::new();
    for joined in runs {
        let events = &joined.run.events;
        let first_reset = events.iter().position(|event| matches!(event.happening, Happening::Reset { .. }));
        for (part, range) in &joined.parts {
            let (resets, around) = (first_reset.is_some_and(|at| at < range.start), events.len() - range.len());
            let is_panel = matches!(joined.run.part, Part::Panel(_));
            let length = if resets { DRIVER_EVENTS.saturating_sub(around) } else { around.min(DRIVER_EVENTS) };
            let merit = (joined.is_taken, is_panel, resets && !is_panel, if is_panel { 0 } else { length });
            if best.get(part).is_none_or(|(known, ..)| merit > *known) {
                best.insert(*part, (merit, joined, range.clone()));
            }
        }
    }
    best.into_iter().map(|(part, (_, joined, range))| (part, (joined, range))).collect()
}
