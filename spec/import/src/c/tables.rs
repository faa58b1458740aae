//! From a file's arrays and functions to its tables: which is a panel's init, and which only drives or serves one.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::event::{self, Assembler, Part, Run};
use super::machine::Machine;
use super::verb::Words;
use super::{Preprocessed, Refusal, parse};
use crate::source::Source;
use crate::{Dialect, Op, Step, Table};

/// A function that adds no more writes than this to the one array that it sends is that array's driver.
const DRIVER_WRITES: usize = 10;
/// Past these, a function is not taken for a driver, which keeps the copying of its steps linear.
const DRIVER_PARTS: usize = 64;
const DRIVER_STEPS: usize = 1_000;

/// The tables, and the work that it took.
pub(super) fn read(source: &Source, text: &Preprocessed) -> Result<(Vec<Table>, usize), Refusal> {
    let program = parse::program(&text.tokens, source.file)?;
    let mut machine = Machine::new(source, &program);
    let script = machine.run_file();
    let bodies: Vec<_> = program.functions.iter().map(|function| machine.run_function(function)).collect();
    if let Some(refusal) = machine.refusal {
        return Err(refusal);
    }
    for array in &mut machine.arrays {
        text.report_doubts(&(array.table.span.line..=array.last_line), &mut array.table);
    }
    let prefixes = event::prefixes(bodies.iter().flatten().chain(&script));
    let assembler = Assembler { chip: source.chip, arrays: &machine.arrays, prefixes: &prefixes };
    let lines: HashMap<Part, _> =
        program.functions.iter().map(|function| (Part::Function(function.name), &function.lines)).collect();
    let mut runs = Vec::new();
    for (function, events) in program.functions.iter().zip(bodies) {
        let mut run = assembler.assemble(Table::new(function.name, function.span, Dialect::VENDOR), events, false);
        let helpers = run.parts.iter().take(DRIVER_PARTS).filter_map(|(part, _)| lines.get(part).copied());
        helpers.chain([&function.lines]).for_each(|lines| text.report_doubts(lines, &mut run.table));
        runs.push((Part::Function(function.name), run));
    }
    let script_writes = script.iter().any(|event| event.happening.opens_write());
    let mut script = assembler.assemble(source.table(Dialect::VENDOR), script, true);
    let first_line = if runs.is_empty() { 1 } else { script.table.steps.first().map_or(1, |step| step.span.line) };
    text.report_doubts(&(first_line..=u32::MAX), &mut script.table);
    runs.push((Part::Function(""), script));
    // A script whose writes all fail stays, so that its errors say why.
    runs.retain(|(part, run)| {
        run.has_choice || run.table.writes().next().is_some() || (script_writes && *part == Part::Function(""))
    });

    let arrays = machine.arrays.into_iter().enumerate().filter(|(_, array)| !array.is_payload);
    let mut tables: Vec<(Part, Table)> = arrays.map(|(index, array)| (Part::Array(index), array.table)).collect();
    let (primary, drivers) = (primary_parts(&runs), drivers(&runs));
    let served: HashSet<Part> = runs.iter().flat_map(|(_, run)| &run.parts).map(|(part, _)| *part).collect();
    let surroundings: HashMap<Part, _> =
        drivers.into_iter().map(|(part, (run, range))| (part, surround(&run.table.steps, range))).collect();
    tables.extend(runs.into_iter().filter(|(_, run)| !is_only_a_driver(run)).map(|(part, run)| (part, run.table)));

    let lanes: HashMap<_, _> = machine.lanes.iter().rev().map(|(part, lanes, span)| (*part, (*lanes, *span))).collect();
    let common =
        lanes.get(&None).filter(|first| machine.lanes.iter().all(|other| other.0.is_some() || other.1 == first.0));
    let finish = |(part, mut table): (Part, Table)| {
        let stands_alone = matches!(part, Part::Array(_)) && !served.contains(&part);
        table.is_secondary = !primary.contains(&part) && !stands_alone;
        table.lanes = lanes.get(&Some(part)).or(common).copied();
        if let Some((before, after)) = surroundings.get(&part) {
            // The dialect's usual driver stands in for the half that is in another function.
            let has_writes = |steps: &[Step]| steps.iter().any(|step| matches!(step.op, Op::Write { .. }));
            table.before = if has_writes(before) { before.clone() } else { [before.clone(), table.before].concat() };
            table.after = if has_writes(after) { after.clone() } else { [after.clone(), table.after].concat() };
        }
        table
    };
    let mut tables: Vec<Table> = tables.into_iter().map(finish).collect();
    if let Some(limit) = machine.passed_limit.filter(|_| tables.is_empty()) {
        return Err(limit);
    }
    tables.sort_by_key(|table| table.span);
    Ok((tables, machine.work))
}

fn writes(steps: &[Step]) -> usize {
    steps.iter().filter(|step| matches!(step.op, Op::Write { .. })).count()
}

/// Whether a function adds only a few writes to a table that it picks at run time.
fn is_only_a_driver(run: &Run) -> bool {
    run.has_choice && writes(&run.table.steps) <= DRIVER_WRITES
}

/// The tables that stand for the functions which nothing in the file calls.
fn primary_parts<'a>(runs: &[(Part<'a>, Run<'a>)]) -> HashSet<Part<'a>> {
    let called: HashSet<Part> = runs.iter().flat_map(|(_, run)| &run.parts).map(|(part, _)| *part).collect();
    let mut primary = HashSet::new();
    for (root, run) in runs.iter().filter(|(part, _)| !called.contains(part)) {
        primary.extend(run.parts.iter().filter(|(_, range)| run.has_choice && range.is_empty()).map(|(part, _)| *part));
        if !is_only_a_driver(run) {
            primary.insert(main_part(run).unwrap_or(*root));
        }
    }
    primary
}

/// The part that a function merely drives: its only array, or a function that makes all of its writes.
fn main_part<'a>(run: &Run<'a>) -> Option<Part<'a>> {
    let total = writes(&run.table.steps);
    let parts =
        run.parts.iter().take(DRIVER_PARTS).map(|(part, range)| (*part, writes(&run.table.steps[range.clone()])));
    let parts: Vec<(Part, usize)> = parts.collect();
    let mut arrays = parts.iter().filter(|(part, _)| matches!(part, Part::Array(_)));
    if let (Some((array, count)), None) = (arrays.next(), arrays.next())
        && (count * 2 >= total || total - count <= DRIVER_WRITES)
    {
        return Some(*array);
    }
    let name = Words::of(&run.table.name);
    let stands_for_it = |(part, count): &&(Part, usize)| match part {
        Part::Function(part) => {
            *count == total || (count * 2 > total && Words::of(part).spells("init") && name.has("probe main flow"))
        }
        Part::Array(_) => false,
    };
    parts.iter().find(stands_for_it).map(|(part, _)| *part)
}

/// For each part, the function that shows most of how it is sent: the shortest with a reset, or else the longest.
fn drivers<'a, 'r>(runs: &'r [(Part<'a>, Run<'a>)]) -> HashMap<Part<'a>, (&'r Run<'a>, Range<usize>)> {
    let mut best: HashMap<Part, (_, &Run, Range<usize>)> = HashMap::new();
    for (_, run) in runs.iter().filter(|(_, run)| run.parts.len() <= DRIVER_PARTS) {
        let first_reset = run.table.steps.iter().position(|step| matches!(step.op, Op::ResetPin { .. }));
        for (part, range) in &run.parts {
            let (resets, around) =
                (first_reset.is_some_and(|at| at < range.start), run.table.steps.len() - range.len());
            let merit = (resets, if resets { DRIVER_STEPS.saturating_sub(around) } else { around });
            if around <= DRIVER_STEPS && best.get(part).is_none_or(|(known, ..)| merit > *known) {
                best.insert(*part, (merit, run, range.clone()));
            }
        }
    }
    best.into_iter().map(|(part, (_, run, range))| (part, (run, range))).collect()
}

fn surround(steps: &[Step], range: Range<usize>) -> (Vec<Step>, Vec<Step>) {
    (steps[..range.start].to_vec(), steps[range.end..].to_vec())
}
