//! Reads Rust: `syn` gives a tree, which is lowered for the interpreter that also runs C and Python.
//!
//! Types are left out. A struct or an enum is a class, with the functions of all its `impl`s. `Some` and `Ok` are what
//! they hold, `None` is Python's, and `Err` raises an error. A variant with fields is a tuple that starts with its name.

mod expressions;
mod items;
mod nesting;
mod patterns;

use regloom_spec::{FileId, Report, Span};
use rustc_hash::FxHashMap;
use syn::parse::{ParseStream, Parser};
use typed_arena::Arena;

use crate::c::Refusal;
use crate::script::{Builder, Depth};
use crate::source::Source;
use crate::{Dialect, Table, python, rule};

/// The starts of paths that say nothing, and mipidsi's modules, whose items `library.py` has.
const KNOWN_MODULES: [&str; 8] = ["crate", "super", "self", "mipidsi", "dcs", "instruction", "models", "options"];

/// The files beside it whose functions it may call.
pub(crate) fn modules(text: &str) -> Vec<String> {
    let module = |(at, _): (usize, &str)| {
        let name = text[..at].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next()?;
        name.starts_with(char::is_lowercase).then(|| format!("{name}.rs"))
    };
    let mut names: Vec<String> = text.match_indices("::").take(1000).filter_map(module).collect();
    names.sort_unstable();
    names.dedup();
    names
}

pub(crate) fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let names = Arena::new();
    let mut builder = Builder::new(&names);
    let beside: Vec<&str> = source.headers.iter().filter_map(|header| header.name.strip_suffix(".rs")).collect();
    let main = module(&mut builder, &source.text, source.file, &beside);
    let modules = source.headers.iter().filter_map(|header| {
        Some((header.name.strip_suffix(".rs")?, module(&mut builder, &header.text, header.file, &beside).ok()?))
    });
    let modules = modules.collect();
    // The parser keeps each text for its spans until it is told not to.
    proc_macro2::extra::invalidate_current_thread_spans();
    python::run(source, builder, Dialect::RUST, main.map_err(|it| source.refuse(*it))?, modules, true)
}

/// Lowers a file, or statements that are copied out of a function, into a function.
fn module<'a>(builder: &mut Builder<'a>, text: &str, file: FileId, beside: &[&'a str]) -> Result<u32, Refusal> {
    let invalid = |at, cause: &str| {
        rule::error(rule::NOT_UNDERSTOOD, place(file, at), format!("this is not valid Rust: {cause}"))
    };
    builder.program.size += nesting::count(text)?;
    let tokens: proc_macro2::TokenStream = text
        .parse()
        .map_err(|error: proc_macro2::LexError| invalid(error.span(), "a bracket or a quote is not closed"))?;
    nesting::check(tokens.clone(), file)?;
    let statements = |input: ParseStream| {
        input.call(syn::Attribute::parse_inner)?;
        syn::Block::parse_within(input)
    };
    let statements = statements.parse2(tokens).map_err(|error| invalid(error.span(), &error.to_string()))?;
    let (names, locals, bound, depth) = Default::default();
    let start = Span { file, line: 1, column: 1, len: 1 };
    let mut lowering = Lowering { builder, beside, names, locals, bound, own_type: "", depth, span: start };
    let body = lowering.statements(&statements);
    lowering.depth.refusal.map_or_else(|| Ok(builder.function("", start, Vec::new(), body)), Err)
}

fn place(file: FileId, span: proc_macro2::Span) -> Span {
    let (start, end) = (span.start(), span.end());
    let len = if start.line == end.line { end.column.saturating_sub(start.column) as u32 } else { 1 };
    Span { file, line: start.line.max(1) as u32, column: start.column as u32 + 1, len }
}

struct Lowering<'a, 'b> {
    builder: &'b mut Builder<'a>,
    /// The modules that are read from other files.
    beside: &'b [&'a str],
    names: FxHashMap<String, &'a str>,
    /// Each `let` makes a variable of its own. These are a name's, innermost last, and the names in their order.
    locals: FxHashMap<&'a str, Vec<&'a str>>,
    bound: Vec<&'a str>,
    /// What `Self` is.
    own_type: &'a str,
    depth: Depth,
    /// The place of the last name or number.
    span: Span,
}

impl<'a> Lowering<'a, '_> {
    fn at(&mut self, span: proc_macro2::Span) -> Span {
        self.span = place(self.span.file, span);
        self.span
    }

    fn keep(&mut self, text: String) -> &'a str {
        let arena = self.builder.names;
        self.names.entry(text).or_insert_with_key(|text| arena.alloc(text.clone()))
    }

    fn name(&mut self, name: &syn::Ident) -> &'a str {
        self.at(name.span());
        if name == "Self" { self.own_type } else { self.keep(name.to_string()) }
    }

    /// Makes a variable, which hides any other of that name.
    fn declare(&mut self, name: &syn::Ident) -> &'a str {
        let name = self.name(name);
        let hidden = self.locals.get(name).map_or(0, Vec::len);
        let own = if hidden == 0 { name } else { self.keep(format!("{name}'{hidden}")) };
        self.locals.entry(name).or_default().push(own);
        self.bound.push(name);
        own
    }

    /// Ends the variables that `lower` makes when it ends.
    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let bound = self.bound.len();
        let lowered = lower(self);
        for name in self.bound.drain(bound..) {
            self.locals.get_mut(name).and_then(Vec::pop);
        }
        lowered
    }

    fn deeper<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.depth.enter(self.span)?;
        let lowered = lower(self);
        self.depth.leave();
        Some(lowered)
    }
}
