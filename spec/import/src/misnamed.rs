//! A comment that names one command beside the code of another. One of the two is a slip.

use regloom_lower::{Follower, words};
use regloom_spec::model::{Chip, Command};
use regloom_spec::{Diagnostic, Severity, Sources, Span};

use crate::{Op, Step, Table, rule};

pub(crate) fn note_comments(table: &mut Table, sources: &Sources, chip: &Chip) {
    let is_write = |step: &&Step| matches!(step.op, Op::Write { .. });
    let writes = Vec::from_iter(table.steps.iter().filter(is_write));
    let line_of = |step: &Step| (step.span.file, step.span.line);
    // Where a line has several writes, its comment may be about any.
    let lines = writes.chunk_by(|one, next| line_of(one) == line_of(next));
    let named = lines.flat_map(|line| {
        line.iter().map(move |step| line.get(1).map_or_else(|| named_by(step.span, sources, chip), |_| None))
    });
    let named = Vec::from_iter(named);
    let is_suspect = |(step, named): (&&Step, &Option<&Command>)| matches!(step.op, Op::Write { address, .. } if named.is_some_and(|it| it.address != address));
    if !writes.iter().zip(&named).any(is_suspect) {
        return;
    }
    let notes = Follower::run_after_reset(chip, |mut follower| {
        let mut notes = Vec::new();
        for (step, named) in writes.iter().zip(named) {
            let Op::Write { address, data } = &step.op else { continue };
            let landing = follower.write(*address, data);
            // A page switch is often labelled with the register that it leads to, and other pages reuse names.
            let is_other = |it: &&Command| {
                it.address != *address && landing.selects.is_none() && (it.page.is_none() || it.page == landing.page)
            };
            let Some((named, sent)) = named.filter(is_other).zip(landing.element) else { continue };
            let (name, own_address) = (&named.about.name, words::address(chip, named.address));
            let message = format!("the comment says {name}, but this is {}", words::command(chip, sent));
            let note = Diagnostic::new(Severity::Note, step.span, message).with_code(rule::WRONG_COMMENT);
            notes.push(note.with_help(format!("{name} is {own_address}; mend the code or the comment")));
        }
        notes
    });
    notes.into_iter().for_each(|note| table.report(note));
}

/// The command whose name is all of the comment at the end of a line.
fn named_by<'a>(span: Span, sources: &Sources, chip: &'a Chip) -> Option<&'a Command> {
    let line = sources.get(span.file)?.line(span.line)?.trim_end();
    let line = line.strip_suffix("*/").unwrap_or(line).trim_end();
    let code = line.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let is_comment = ["//", "/*", "#"].iter().any(|mark| code.trim_end().ends_with(mark));
    is_comment.then(|| chip.command_named(&line[code.len()..]))?.filter(|command| command.array.is_none())
}
