//! Reads init code out of C, and out of the scripts that look like it.
//!
//! The file is preprocessed and parsed. Then `machine` runs it, with the platforms' functions from `api.txt` and
//! `platform.c`. An array that no code sends goes to the dialect that knows its type or its shape.

pub(crate) mod api;
mod assemble;
mod drivers;
mod event;
pub(crate) mod fields;
mod gather;
pub(crate) mod literal;
mod machine;
mod macros;
mod origin;
mod parse;
mod preprocess;
pub(crate) mod rows;
pub(crate) mod syntax;
pub(crate) mod tables;
pub(crate) mod token;
pub(crate) mod verb;

use std::collections::{HashMap, HashSet, VecDeque};

pub(crate) use machine::run_script;
pub(crate) use preprocess::Preprocessed;
use regloom_spec::{Diagnostic, Report, Span};
use typed_arena::Arena;

use crate::limits::{MAX_NESTING, MAX_TOKENS, MAX_VARIANTS};
use crate::source::Source;
use crate::{Table, rule};

/// Why a file cannot be read at all.
pub(crate) type Refusal = Box<Diagnostic>;

pub(crate) fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let mut tables = read_passes(source, |text, made_up| {
        let program = parse::program(&std::mem::take(&mut text.tokens), &source.file_ids(), made_up)?;
        tables::of_program(source, &program, text)
    })?;
    // Wrappers can hide a file's dialect, so a named one narrows the choice only where it is found.
    if let Some(from) = source.from.filter(|from| tables.iter().any(|table| table.dialect == *from)) {
        tables.iter_mut().for_each(|table| table.is_secondary |= table.dialect != from);
    }
    Ok(tables)
}

/// Reads the file as C would, then again for each branch that an unknown condition turned off. A table that comes
/// out different is added as `NAME@CONDITION`.
pub(crate) fn read_variants(
    source: &Source,
    read: impl Fn(&Source, &Preprocessed) -> Result<(Vec<Table>, usize), Refusal>,
) -> Result<Vec<Table>, Report> {
    read_passes(source, |text, _| read(source, text))
}

fn read_passes(
    source: &Source,
    read: impl for<'a> Fn(&mut Preprocessed<'a>, &'a Arena<String>) -> Result<(Vec<Table>, usize), Refusal>,
) -> Result<Vec<Table>, Report> {
    let mut tables: Vec<Table> = Vec::new();
    let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
    let (mut queue, mut queued, mut cost) = (VecDeque::from([Vec::new()]), HashSet::new(), 0);
    while let Some(forced) = queue.pop_front().filter(|_| cost < MAX_TOKENS) {
        let pasted = Arena::new();
        let pass =
            preprocess::preprocess(source, &forced, &pasted).and_then(|mut text| Ok((read(&mut text, &pasted)?, text)));
        let ((found, work), text) = match pass {
            Ok(pass) => pass,
            Err(refusal) if forced.is_empty() => return Err(source.refuse(*refusal)),
            Err(_) => break,
        };
        cost += text.cost + work / 4;
        for branch in text.skipped {
            if queued.len() < MAX_VARIANTS && queued.insert(branch.place) {
                queue.push_back([forced.as_slice(), &[branch]].concat());
            }
        }
        for mut table in found {
            let namesakes = by_name.entry(table.name.clone()).or_default();
            if let Some(branch) = forced.last().filter(|_| !namesakes.is_empty()) {
                if namesakes.iter().take(2 * MAX_VARIANTS).any(|known| tables[*known].has_same_steps(&table)) {
                    continue;
                }
                // A table that is whole without the branch is what a plain build sends.
                let plain = &tables[namesakes[0]];
                if plain.writes().count() * 2 > table.writes().count() && !plain.is_variant {
                    table.is_secondary = true;
                }
                table.name = format!("{}@{}", table.name, branch.name);
            }
            warn_of_endangered_lines(source, &mut table);
            table.is_variant = !forced.is_empty();
            namesakes.push(tables.len());
            tables.push(table);
        }
    }
    Ok(tables)
}

/// The author meant these lines to be sent, so they are read, but the firmware may not send them.
fn warn_of_endangered_lines(source: &Source, table: &mut Table) {
    const MOST: usize = 20;
    let lines = || table.steps.iter().map(|step| step.span.line);
    let Some((first, last)) = lines().min().zip(lines().max()) else { return };
    for line in source.endangered_lines.range(first..=last).take(MOST) {
        let span = Span { file: source.file, line: line - 1, column: 1, len: u32::MAX };
        let message = "this comment ends in a backslash's byte, so a C compiler may leave out the next line";
        let warning = rule::warning(rule::NOT_UNDERSTOOD, span, message).with_note("the next line is read here");
        table.report(warning.with_help("end the comment with a full stop"));
    }
}

pub(crate) fn too_deep(depth: usize, span: Span, what: &str) -> Result<(), Refusal> {
    if depth > MAX_NESTING {
        return Err(Diagnostic::error(span, format!("{what} pass the limit of {MAX_NESTING} levels of nesting")).into());
    }
    Ok(())
}
