//! The text that `mipi-dbi-cmd` compiles to `panel-mipi-dbi` firmware: `command 0x3a 0x55` and `delay 120`.

use regloom_spec::model::Chip;
use regloom_spec::{Severity, Span};

use super::mipi_dbi::{self, MAX_PARAMETERS};
use super::{Definition, Dialect};
use crate::build::Number;
use crate::export::Output;
use crate::lines::{self, Statement};
use crate::source::Source;
use crate::{Op, Table, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "panel-mipi-dbi-text",
    aliases: "mipi-dbi-cmd mipi-dbi-text",
    summary: "that firmware's source: command 0x3a 0x55, delay 120",
    suits: |source| lines::suits(source, Dialect::MIPI_DBI_TEXT, 40, parse),
    read: |source| Ok(vec![read(source, Dialect::MIPI_DBI_TEXT)]),
    write: Some(write),
    ..Definition::IN_C
};

pub(super) fn read(source: &Source, dialect: Dialect) -> Table {
    let mut table = lines::read(source, dialect, "`command 0x3a 0x55` or `delay 120`", parse);
    // The device tree, which is not at hand, decides whether these are faults.
    for finding in mipi_dbi::altered_writes(&table.steps, Severity::Note, rule::NOT_A_WRITE) {
        table.report(finding);
    }
    table
}

fn parse(statement: &Statement, chip: &Chip, table: &mut Table) -> bool {
    let (keyword, span) = (statement.words[0].to_ascii_lowercase(), statement.span);
    match (keyword.as_str(), lines::numbers(&statement.words[1..], lines::integer).as_deref()) {
        ("command", Some([command, ms])) if command.value == 0 => {
            table.warn(
                rule::MARKER_CLASH,
                span,
                "the driver takes command 00h with one parameter for a wait, and so it is read",
            );
            push_delay(table, ms.value, span);
        }
        ("command", Some(numbers @ [_, ..])) => push_write(table, chip, numbers, span),
        ("delay", Some([ms])) => push_delay(table, ms.value, span),
        _ => return lines::delay_or_reset(statement, table),
    }
    true
}

fn push_write(table: &mut Table, chip: &Chip, numbers: &[Number], span: Span) {
    if numbers.len() - 1 > MAX_PARAMETERS {
        table.warn(rule::TRUNCATED, span, format!("`mipi-dbi-cmd` takes no more than {MAX_PARAMETERS} parameters"));
    }
    if numbers.iter().any(|number| number.value < 0) {
        table.warn(rule::TRUNCATED, span, "`mipi-dbi-cmd` takes no negative number");
    }
    match numbers {
        // The driver sends a byte for each, even where that leaves one of the chip's rows unfinished.
        [address, data @ ..] if numbers.iter().all(|number| number.is_byte()) => {
            let data = data.iter().map(|byte| byte.value as u8).collect();
            table.push(Op::Write { address: address.value as u16, data }, span);
        }
        _ => table.push_write(chip, numbers, false, span),
    }
}

fn push_delay(table: &mut Table, ms: i64, span: Span) {
    if ms > 255 {
        let warning = rule::warning(rule::TRUNCATED, span, "`mipi-dbi-cmd` takes no delay over 255 ms");
        table.report(warning.with_help("split it over several lines"));
    }
    table.push_delay(ms.saturating_mul(1000), span);
}

pub(super) fn line(command: u8, data: &[u8]) -> String {
    match (command, data) {
        (0, [ms]) => format!("delay {ms}"),
        _ => data.iter().fold(format!("command {command:#04x}"), |line, byte| line + &format!(" {byte:#04x}")),
    }
}

fn write(out: &mut Output) {
    out.line(format!("# {}\n", out.title()));
    for (command, data, comment) in mipi_dbi::records(out) {
        out.line(line(command, &data) + &comment);
    }
}
