//! Directives. A condition on a name that the file does not define is false, as in C, and is remembered as a doubt.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use regloom_spec::{Diagnostic, FileId, Severity, Span};
use typed_arena::Arena;

use super::macros::Macros;
use super::token::{Kind, Lexer, Token};
use super::{Refusal, api, machine, too_deep};
use crate::limits::MAX_TOKENS;
use crate::source::{Source, join};
use crate::{Table, lines, rule};

#[derive(Default)]
pub(crate) struct Preprocessed<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The branches with numbers in them that an unknown condition turned off.
    pub skipped: Vec<Branch>,
    /// Tokens read and copied.
    pub cost: usize,
    doubts: Vec<Doubt>,
    /// The doubts by their place, as headers come in between.
    in_order: Vec<(Span, usize)>,
    /// The lines that are only `...`, in order.
    gaps: Vec<Span>,
    /// Lines that depend on a doubt, in order.
    doubted_lines: Vec<(FileId, u32, usize)>,
}

/// One arm of an `#if`.
#[derive(Clone)]
pub(crate) struct Branch {
    /// The `#if` and the arm's own directive.
    pub place: (Span, Span),
    pub name: String,
}

/// An `#if` that depends on something outside the file.
struct Doubt {
    span: Span,
    name: String,
    last_line: u32,
    arms: usize,
    has_numbers: bool,
    /// Whether this pass is for one of its branches, which the table's name then says.
    is_settled: bool,
}

struct Group {
    start: Span,
    is_outer_on: bool,
    is_on: bool,
    is_decided: bool,
    /// Whether an arm was taken by a condition that is known.
    is_certain: bool,
    doubt: Option<usize>,
    skipped: Option<Branch>,
    numbers: usize,
}

struct Preprocessor<'a, 's> {
    source: &'a Source<'a>,
    pasted: &'a Arena<String>,
    forced: &'s [Branch],
    macros: Macros<'a>,
    undefined: HashSet<&'a str>,
    groups: Vec<Group>,
    /// The headers that have been read. Each is read once, whether it has a guard or not.
    included: HashSet<usize>,
    /// Code whose macros have not been expanded yet.
    pending: Vec<Token<'a>>,
    open_brackets: isize,
    result: Preprocessed<'a>,
}

/// Runs the preprocessor, taking the `forced` branches whatever their conditions.
pub(super) fn preprocess<'a>(
    source: &'a Source,
    forced: &[Branch],
    pasted: &'a Arena<String>,
) -> Result<Preprocessed<'a>, Refusal> {
    let mut state = Preprocessor {
        source,
        forced,
        pasted,
        macros: Macros::new(source, pasted),
        undefined: HashSet::new(),
        included: HashSet::new(),
        groups: Vec::new(),
        pending: Vec::new(),
        open_brackets: 0,
        result: Preprocessed::default(),
    };
    for (index, _) in source.headers.iter().enumerate().filter(|(_, header)| header.is_implied) {
        state.include(index)?;
    }
    state.read(&source.text, 0)?;
    state.finish()
}

/// Whether the next line defines the name, as in an include guard or a default.
fn defines_next<'a>(next: impl Iterator<Item = Token<'a>>, condition: &[Token]) -> bool {
    let name = condition.first().map_or("", |name| name.text);
    next.take(3).map(|token| token.text).eq(["#", "define", name])
}

/// Whether a line is `-----` or `=== gamma ===`, as pasted text has. As C, its marks would be operators.
fn is_heading(line: &[Token]) -> bool {
    let marks = line.iter().flat_map(|token| token.text.chars()).take_while(|c| "-=*~".contains(*c)).count();
    line[0].starts_line && marks >= 3 && !line.iter().any(|token| matches!(token.text, "(" | "{" | ";" | ","))
}

impl<'a> Preprocessor<'a, '_> {
    fn read(&mut self, text: &'a str, header: u8) -> Result<(), Refusal> {
        // Code is expanded a batch at a time, so that a long file is not held twice.
        const BATCH: usize = 4096;
        let mut lexer = Lexer::new(text).map(|token| Token { header, ..token }).peekable();
        while let Some(token) = lexer.next() {
            let mut line = Vec::new();
            if token.text == "#" && token.starts_line {
                line.extend(std::iter::from_fn(|| lexer.next_if(|next| !next.starts_line)).take(MAX_TOKENS));
            }
            self.result.cost += 1 + line.len();
            if self.result.cost.max(self.result.tokens.len()) > MAX_TOKENS {
                let message = format!("the file passes the limit of {MAX_TOKENS} tokens");
                return Err(Diagnostic::error(self.source.span_of(&token), message).into());
            }
            if let Some(unclosed) = line.last().or(Some(&token)).filter(|last| last.kind == Kind::Unclosed) {
                return Err(Diagnostic::error(self.source.span_of(unclosed), "this comment is never closed").into());
            }
            if self.pending.len() > BATCH && token.starts_line && self.open_brackets <= 0 && token.text != "(" {
                self.flush()?;
            }
            match line.as_slice() {
                [] => self.code(token),
                // A device tree's `#address-cells` is a property.
                [_, dash, ..] if dash.text == "-" && !dash.after_space => {
                    line.into_iter().for_each(|token| self.code(token))
                }
                [name, rest @ ..] => {
                    let is_guard = name.text == "ifndef" && defines_next(lexer.clone(), rest);
                    self.directive(name, rest, is_guard)?;
                }
            }
        }
        Ok(())
    }

    fn include(&mut self, index: usize) -> Result<(), Refusal> {
        if self.included.insert(index) {
            let outer = std::mem::take(&mut self.groups);
            self.read(&self.source.headers[index].text, index as u8 + 1)?;
            self.groups = outer;
        }
        Ok(())
    }

    fn is_on(&self) -> bool {
        self.groups.last().is_none_or(|group| group.is_on)
    }

    fn code(&mut self, token: Token<'a>) {
        if let Some(group) = self.groups.last_mut() {
            group.numbers +=
                usize::from(token.kind == Kind::Number || token.text.contains("DCS_") || token.text.contains("_dcs_"));
        }
        if self.is_on() {
            self.open_brackets += isize::from(token.text == "(") - isize::from(token.text == ")");
            self.pending.push(token);
        }
    }

    fn flush(&mut self) -> Result<(), Refusal> {
        let mut pending = Vec::with_capacity(self.pending.len());
        for line in std::mem::take(&mut self.pending).chunk_by(|_, next| !next.starts_line) {
            if line.iter().all(|token| lines::is_ellipsis(token.text)) && line[0].starts_line {
                self.result.gaps.extend((line[0].header == 0).then(|| line[0].span(self.source.file)));
            } else if !is_heading(line) {
                pending.extend_from_slice(line);
            }
        }
        self.macros.expand(&pending, &mut self.result.tokens, 0)
    }

    fn directive(&mut self, name: &Token<'a>, rest: &[Token<'a>], is_guard: bool) -> Result<(), Refusal> {
        let span = join(self.source.span_of(name), self.source.span_of(rest.last().unwrap_or(name)));
        match name.text {
            "if" | "ifdef" | "ifndef" => {
                too_deep(self.groups.len(), span, "`#if` blocks")?;
                let (start, is_outer_on) = (span, self.is_on());
                let (is_on, is_decided, is_certain, doubt, skipped, numbers) = Default::default();
                self.groups.push(Group { start, is_outer_on, is_on, is_decided, is_certain, doubt, skipped, numbers });
                self.enter_arm(name.text, rest, span, is_guard)?;
            }
            "elif" | "elifdef" | "elifndef" | "else" => {
                self.leave_arm(name.line);
                self.enter_arm(name.text, rest, span, false)?;
            }
            "endif" => {
                self.leave_arm(name.line);
                self.groups.pop();
            }
            "define" if self.is_on() => {
                self.flush()?;
                let doubt = self.groups.last().and_then(|group| group.doubt);
                self.macros.define(rest, doubt);
            }
            "undef" if self.is_on() && !rest.is_empty() => {
                self.flush()?;
                self.macros.undefine(rest[0].text);
                self.undefined.insert(rest[0].text);
            }
            "include" if self.is_on() => {
                let wanted: String = rest.iter().map(|token| token.text.trim_matches(['"', '<', '>'])).collect();
                match self.source.headers.iter().position(|header| header.name == wanted) {
                    Some(index) => self.include(index)?,
                    // Inside a table or a function, the parser reports this as something that it cannot see into.
                    None => self.pending.push(Token { text: "#include", kind: Kind::Punctuation, ..*name }),
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn enter_arm(&mut self, directive: &str, tokens: &[Token<'a>], span: Span, is_guard: bool) -> Result<(), Refusal> {
        let Some(group) = self.groups.last_mut() else { return Ok(()) };
        if !group.is_outer_on || group.is_certain {
            group.is_on = false;
            return Ok(());
        }
        let (holds, unknown) = self.condition(directive, tokens)?;
        let unknown = unknown.filter(|_| !is_guard);
        let Some(group) = self.groups.last_mut() else { return Ok(()) };
        if let Some(name) = unknown.filter(|_| group.doubt.is_none()) {
            group.doubt = Some(self.result.doubts.len());
            self.result.doubts.push(Doubt {
                span,
                name: name.into(),
                last_line: span.line,
                arms: 0,
                has_numbers: false,
                is_settled: false,
            });
        }
        let forced = self.forced.iter().find(|branch| branch.place.0 == group.start);
        if let Some(doubt) = group.doubt.filter(|_| forced.is_some()) {
            self.result.doubts[doubt].is_settled = true;
        }
        group.is_on = forced.map_or(holds && !group.is_decided, |branch| branch.place.1 == span);
        group.is_decided |= group.is_on;
        group.is_certain = holds && unknown.is_none();
        if group.doubt.is_some() && forced.is_none() && !group.is_on && (holds || unknown.is_some()) {
            let words = tokens.iter().filter(|token| matches!(token.kind, Kind::Word | Kind::Number));
            let name = words.map(|token| token.text).filter(|text| *text != "defined").take(3).collect::<Vec<_>>();
            let name = if name.is_empty() { "else".to_owned() } else { name.join("_") };
            group.skipped = Some(Branch { place: (group.start, span), name });
        }
        Ok(())
    }

    fn leave_arm(&mut self, line: u32) {
        let Some(group) = self.groups.last_mut() else { return };
        let numbers = std::mem::take(&mut group.numbers);
        // A header's other branches are mostly other boards' pins, and would use up the passes.
        let is_own = group.start.file == self.source.file;
        self.result.skipped.extend(group.skipped.take().filter(|_| numbers > if is_own { 1 } else { 24 }));
        if let Some(doubt) = group.doubt.map(|doubt| &mut self.result.doubts[doubt]) {
            doubt.last_line = line;
            doubt.arms += 1;
            doubt.has_numbers |= numbers > 0;
        }
        if let [.., outer, _] = self.groups.as_mut_slice() {
            outer.numbers += numbers;
        }
    }

    /// Whether a condition holds, and an unknown name that could change that.
    fn condition(&mut self, directive: &str, tokens: &[Token<'a>]) -> Result<(bool, Option<&'a str>), Refusal> {
        let is_defined = |state: &Self, name: &'a str| {
            let defined = state.macros.is_defined(name) || api::constant(name).is_some();
            (defined, Some(name).filter(|_| !defined && !state.undefined.contains(name)))
        };
        let name = tokens.first().map_or("", |name| name.text);
        match directive {
            "else" => return Ok((true, None)),
            "ifdef" | "elifdef" => return Ok(is_defined(self, name)),
            "ifndef" | "elifndef" => return Ok((!is_defined(self, name).0, is_defined(self, name).1)),
            _ => {}
        }
        let (mut replaced, mut rest) = (Vec::new(), tokens);
        while let [token, after @ ..] = rest {
            let (name, after) = match after {
                [open, name, _, after @ ..] if token.text == "defined" && open.text == "(" => (Some(name), after),
                [name, after @ ..] if token.text == "defined" => (Some(name), after),
                _ => (None, after),
            };
            replaced.push(match name.map(|name| (name, is_defined(self, name.text))) {
                Some((_, (defined, None))) => {
                    Token { text: if defined { "1" } else { "0" }, kind: Kind::Number, ..*token }
                }
                Some((name, _)) => *name,
                None => *token,
            });
            rest = after;
        }
        let mut expanded = Vec::new();
        self.macros.expand(&replaced, &mut expanded, 0)?;
        if let Some(value) = machine::constant(self.source, &expanded, self.pasted)? {
            return Ok((value != 0, None));
        }
        let is_unknown = |token: &&mut Token| token.kind == Kind::Word && api::constant(token.text).is_none();
        let mut unknown = None;
        for token in expanded.iter_mut().filter(is_unknown) {
            unknown = unknown.or(Some(token.text));
            *token = Token { text: "0", kind: Kind::Number, ..*token };
        }
        Ok((
            machine::constant(self.source, &expanded, self.pasted)?.is_some_and(|value| value != 0),
            unknown.or(Some(name)),
        ))
    }

    fn finish(mut self) -> Result<Preprocessed<'a>, Refusal> {
        if let Some(group) = self.groups.iter().find(|group| !group.is_on) {
            let span = Span { column: 1, len: 3, ..group.start };
            return Err(Diagnostic::error(span, "this `#if` has no `#endif`, so it hides the rest of the file").into());
        }
        self.flush()?;
        let mut result = self.result;
        result.cost += self.macros.copied;
        let own_lines = result.doubts.iter().enumerate().filter(|(_, doubt)| doubt.has_numbers);
        result.doubted_lines.extend(own_lines.map(|(index, doubt)| (doubt.span.file, doubt.span.line, index)));
        let file = self.source.file;
        let is_outside = |line: u32, doubt: &Doubt| doubt.span.file != file || line > doubt.last_line;
        let uses =
            self.macros.doubted_uses.into_iter().filter(|(line, doubt)| is_outside(*line, &result.doubts[*doubt]));
        result.doubted_lines.extend(uses.map(|(line, doubt)| (file, line, doubt)));
        result.doubted_lines.sort_unstable();
        result.in_order = result.doubts.iter().map(|doubt| doubt.span).zip(0..).collect();
        result.in_order.sort_unstable();
        Ok(result)
    }
}

impl Preprocessed<'_> {
    /// Tells a table of the unknown conditions that shape these lines, and of the gaps in them.
    pub fn report_doubts(&self, lines: &RangeInclusive<u32>, table: &mut Table) {
        self.report_doubts_in(table.span.file, lines, table);
    }

    pub fn report_doubts_in(&self, file: FileId, lines: &RangeInclusive<u32>, table: &mut Table) {
        let gaps = &self.gaps[self.gaps.partition_point(|gap| gap.line < *lines.start())..];
        gaps.iter().take_while(|gap| gap.line <= *lines.end()).for_each(|gap| table.warn_of_gap(*gap));
        let first = self.doubted_lines.partition_point(|at| (at.0, at.1) < (file, *lines.start()));
        let inside = self.doubted_lines[first..].iter().take_while(|at| (at.0, at.1) <= (file, *lines.end()));
        let inside = inside.map(|(.., doubt)| (&self.doubts[*doubt], Severity::Warning));
        // The blocks around a line are among the last few that opened before it.
        let opened = self.in_order.partition_point(|at| (at.0.file, at.0.line) < (file, *lines.start()));
        let around = self.in_order[..opened].iter().rev().take(16).map(|(_, doubt)| &self.doubts[*doubt]);
        let around = around.filter(|doubt| doubt.span.file == file && doubt.last_line > *lines.start());
        let around = around.map(|doubt| (doubt, if doubt.arms > 1 { Severity::Warning } else { Severity::Note }));
        for (doubt, severity) in inside.chain(around) {
            let severity = if doubt.is_settled { Severity::Note } else { severity };
            let message = format!("this condition depends on `{}`, which the file does not define", doubt.name);
            let help = "define or `#undef` it at the top of the file; other branches are tables named NAME@CONDITION";
            table
                .report(Diagnostic::new(severity, doubt.span, message).with_code(rule::NOT_UNDERSTOOD).with_help(help));
        }
    }
}
