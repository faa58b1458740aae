//! regloom's own panel YAML, read as the steps that its sequences assemble to.

mod write;

use regloom_runtime::bytecode;
use regloom_spec::model::Sequence;
use regloom_spec::{Diagnostic, Draft, Panel, Report, Severity, Span};

use super::{Definition, Dialect};
use crate::source::Source;
use crate::{Op, Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "panel",
    aliases: "yaml regloom",
    summary: "regloom's panel YAML, as `regloom import` writes it",
    suits: |source| ["format", "panel", "chip"].iter().all(|key| line_of(source, key).is_some()),
    read,
    write: Some(write::write),
    ..Definition::IN_C
};

/// The line that has a top-level key.
fn line_of(source: &Source, key: &str) -> Option<Span> {
    let has_key = |line: &str| {
        line.trim_start()
            .trim_start_matches(['"', '\''])
            .strip_prefix(key)
            .is_some_and(|rest| rest.trim_start_matches(['"', '\'', ' ']).starts_with(':'))
    };
    let found = source
        .text
        .lines()
        .enumerate()
        .find(|(_, line)| has_key(line) || line.starts_with('{') && line[1..].split(',').any(has_key));
    found.map(|(index, line)| source.span(index + 1, 1, line.len()))
}

fn read(source: &Source) -> Result<Vec<Table>, Report> {
    let panel = Panel::try_from(Draft::parse_from(source.files, source.name, source.original()).finish()?)?;
    if !panel.chip.name().eq_ignore_ascii_case(source.chip.name()) {
        let message = format!("this panel's chip is `{}`, not `{}`", panel.chip.name(), source.chip.name());
        return Err(source
            .refuse(Diagnostic::error(line_of(source, "chip"), message).with_help("give the same chip to `--chip`")));
    }
    let table = |sequence: &Sequence| {
        let own = |span: Span| (span.file == panel.about.span.file).then_some(Span { file: source.file, ..span });
        let mut table =
            Table::new(&sequence.about.name, own(sequence.about.span).unwrap_or(source.span(1, 1, 1)), Dialect::PANEL);
        table.lanes = panel.lanes.zip(line_of(source, "lanes"));
        (table.pixel_bus, table.supplies) = (panel.bus.filter(|_| panel.video.is_none()), panel.supplies.clone());
        table.is_secondary = sequence.about.name != "init";
        assemble(&panel, sequence, own, &mut table)
            .map_err(|error| source.refuse(Diagnostic::error(table.span, error)))?;
        Ok(table)
    };
    panel.sequences.iter().map(table).collect()
}

/// Adds the sequence's steps, with the page switches, unlocks and waits that the runtime puts in. Each of those points
/// at the step that needs it, and a step from the chip's own sequences at the last line of the panel's before it.
fn assemble(
    panel: &Panel,
    sequence: &Sequence,
    own: impl Fn(Span) -> Option<Span>,
    table: &mut Table,
) -> Result<(), String> {
    let bytecode = regloom_lower::bytecode::assemble(&panel.chip, sequence).map_err(|error| error.to_string())?;
    let mut span = table.span;
    for (op, origin) in bytecode.ops().filter(|(op, _)| op.is_traffic()) {
        span = origin.and_then(|origin| own(sequence.steps.get(origin.step)?.span)).unwrap_or(span);
        match op {
            bytecode::Op::Write { address, data, .. } => table.push(Op::Write { address, data: data.to_vec() }, span),
            bytecode::Op::Wait { us, .. } => table.push(Op::Delay { us: us.into() }, span),
            bytecode::Op::Reset { pulse_us } => {
                let pulse =
                    [Op::ResetPin { high: false }, Op::Delay { us: pulse_us.into() }, Op::ResetPin { high: true }];
                pulse.into_iter().for_each(|op| table.push(op, span));
            }
            bytecode::Op::SelectPage(_) => return Err("init code cannot switch a page that shares its register".into()),
            bytecode::Op::Pin { pin: 0, high } => table.push(Op::ResetPin { high }, span),
            _ => {
                let note = Diagnostic::new(
                    Severity::Warning,
                    span,
                    "init code has no reads and no pin but reset, so this step is left out",
                );
                table.report(note.with_code(rule::NOT_A_WRITE));
            }
        }
    }
    Ok(())
}
