//! Reads Python: Ruff's parser gives a tree, which is lowered for the interpreter that also runs C.

mod expressions;
mod nesting;
mod statements;

use regloom_spec::{Diagnostic, FileId, Report, Span};
use ruff_text_size::{Ranged, TextRange};
use typed_arena::Arena;

use crate::c::{self, Refusal};
use crate::dialects::is_python;
use crate::script::{Builder, Depth, Operation, Script};
use crate::source::Source;
use crate::{Dialect, Table, rule};

/// The lines at the top that may be a title.
const TITLE_LINES: usize = 3;

/// The files beside it that it may import.
pub(crate) fn imports(text: &str) -> Vec<String> {
    let modules = |line: &str| {
        let words: Vec<&str> = line.split([' ', '\t', ',', '(']).filter(|word| !word.is_empty()).take(8).collect();
        let names = match words[..] {
            ["import", ref names @ ..] | ["from", ".", "import", ref names @ ..] => names.to_vec(),
            ["from", module, "import", ..] => vec![module.trim_start_matches('.')],
            _ => Vec::new(),
        };
        let is_plain = |name: &&str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
        names.into_iter().filter(is_plain).map(|name| format!("{name}.py")).collect::<Vec<_>>()
    };
    text.lines().filter(|line| line.contains("import ")).flat_map(modules).collect()
}

pub(crate) fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let names = Arena::new();
    let (mut builder, mut text, mut titles) = (Builder::new(&names), source.text.as_str(), Vec::new());
    let main = loop {
        let fault = match module(&mut builder, text, source.file) {
            Ok(main) => break main,
            Err(fault) => fault,
        };
        let is_syntax = fault.code.is_some();
        match fault.span.filter(|_| is_syntax && titles.len() < TITLE_LINES).and_then(|at| without_title(text, at)) {
            Some((rest, title)) => {
                text = names.alloc(rest);
                titles.push(title);
            }
            None if is_syntax && source.from.is_none() && !is_python(source) => {
                let mut table = source.table(Dialect::CIRCUITPYTHON);
                table.report(*fault);
                return Ok(vec![table]);
            }
            None => return Err(source.refuse(*fault)),
        }
    };
    // What a module that cannot be read defines is reported where it is used.
    let modules = source.headers.iter().filter_map(|header| {
        Some((header.name.strip_suffix(".py")?, module(&mut builder, &header.text, header.file).ok()?))
    });
    let modules = modules.collect();
    let mut tables = run(source, builder, Dialect::CIRCUITPYTHON, main, modules, is_python(source))?;
    for table in &mut tables {
        titles.iter().for_each(|title| table.note_title(*title));
    }
    Ok(tables)
}

/// Adds the library to a lowered file, and runs it. With `is_final`, a file without steps is refused.
pub(crate) fn run<'a>(
    source: &'a Source,
    mut builder: Builder<'a>,
    dialect: Dialect,
    main: u32,
    modules: Vec<(&'a str, u32)>,
    is_final: bool,
) -> Result<Vec<Table>, Report> {
    let first_of_library = builder.program.functions.len() as u32;
    let library = module(&mut builder, include_str!("library.py"), source.file).map_err(|it| source.refuse(*it))?;
    let Builder { program, names, .. } = builder;
    let script = Script { program, dialect, names, main, library, modules, first_of_library };
    let tables = c::run_script(source, &script).map_err(|refusal| source.refuse(*refusal))?;
    if !is_final || tables.iter().any(|table| !table.steps.is_empty()) {
        return Ok(tables);
    }
    let mut findings: Vec<_> = tables.into_iter().flat_map(|table| table.findings).take(10).collect();
    findings.push(Diagnostic::error(None, format!("no init code is found in {}", source.name)));
    Err(Report::new(findings, source.sources.clone()))
}

/// The text with its first line of code blanked, if the fault is there and the line is only words.
fn without_title(text: &str, fault: Span) -> Option<(String, Span)> {
    let is_code = |line: &str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
    let (index, line) = text.split('\n').enumerate().find(|(_, line)| is_code(line))?;
    let is_words = !line.contains(['"', '\\']) && !line.contains("0x") && !line.trim_end().ends_with(['(', '[']);
    (fault.line as usize == index + 1 && is_words).then_some(())?;
    let lines: Vec<&str> = text.split('\n').enumerate().map(|(at, line)| if at == index { "" } else { line }).collect();
    Some((lines.join("\n"), Span { column: 1, len: line.chars().count() as u32, ..fault }))
}

/// Lowers a file into a function. Only a fault of syntax has a code.
fn module<'a>(builder: &mut Builder<'a>, text: &'a str, file: FileId) -> Result<u32, Refusal> {
    let (text, indent) = dedented(text, builder.names);
    let lines = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at as u32 + 1)).collect();
    builder.program.size += nesting::check(text, file)?;
    let (scope, depth) = Default::default();
    let mut lowering = Lowering { builder, text, file, lines, indent, depth, scope };
    let parsed = ruff_python_parser::parse_module(text).map_err(|error| {
        let message = format!("this is not valid Python: {}", error.error);
        rule::error(rule::NOT_UNDERSTOOD, lowering.span_of(error.location), message)
    })?;
    let body = lowering.top_level(parsed.suite());
    let start = Span { file, line: 1, column: 1, len: 1 };
    lowering.depth.refusal.map_or_else(|| Ok(builder.function("", start, Vec::new(), body)), Err)
}

/// Code that is copied out of a class or a function keeps its indent. This takes it off, and gives its width.
fn dedented<'a>(text: &'a str, names: &'a Arena<String>) -> (&'a str, u32) {
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.trim_start().starts_with('#')).unwrap_or("");
    let indent = &first[..first.len() - first.trim_start_matches([' ', '\t']).len()];
    if indent.is_empty() {
        return (text, 0);
    }
    let lines = text.split_inclusive('\n').map(|line| line.strip_prefix(indent).unwrap_or(line));
    (names.alloc(lines.collect()), indent.len() as u32)
}

struct Lowering<'a, 'b> {
    builder: &'b mut Builder<'a>,
    text: &'a str,
    file: FileId,
    /// Where each line starts.
    lines: Vec<u32>,
    indent: u32,
    depth: Depth,
    scope: Scope<'a>,
}

/// What is known of the function that is being lowered.
#[derive(Default)]
struct Scope<'a> {
    /// Its name, or "" outside every function.
    function: &'a str,
    /// How to assign to the names that are declared `global` or `nonlocal`.
    outer: rustc_hash::FxHashMap<&'a str, Operation>,
    /// The variable that notes a `break` out of the innermost loop, if that has an `else`.
    broken: Option<&'a str>,
    yields: bool,
}

impl<'a> Lowering<'a, '_> {
    fn span(&self, node: &impl Ranged) -> Span {
        self.span_of(node.range())
    }

    fn span_of(&self, range: TextRange) -> Span {
        let (start, end) = (range.start().to_u32(), range.end().to_u32());
        let line = self.lines.partition_point(|first| *first <= start);
        let line_end = self.lines.get(line).map_or(u32::MAX, |next| next - 1);
        // In a very long line, bytes stand in for characters, which keeps the work linear.
        let width = |from: u32, to: u32| {
            let part = self.text.get(from as usize..to as usize).filter(|part| part.len() < 400);
            part.map_or(to - from, |part| part.chars().count() as u32)
        };
        let column = width(self.lines[line - 1], start) + self.indent + 1;
        Span { file: self.file, line: line as u32, column, len: width(start, end.min(line_end)) }
    }

    fn written(&self, node: &impl Ranged) -> &'a str {
        &self.text[node.range()]
    }

    fn deeper<T>(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.depth.enter(span)?;
        let lowered = lower(self);
        self.depth.leave();
        Some(lowered)
    }
}
