//! Finds the chip that init code is for, and says from what.
//!
//! Reading needs a chip. So a file is first read as plain MIPI DCS, and again once its writes have told a better one.

use std::path::Path;

use regloom_import::{InitFile, Op, Table, rule};
use regloom_lower::recognition::{Candidate, Evidence, is_telling, other_shapes, recognise};
use regloom_lower::standard::{self, VendorWrites};
use regloom_lower::words;
use regloom_spec::{Chip, Diagnostic, Report, Severity, bundled};

use crate::InitCode;
use crate::job::Job;

/// A chip, and what in a file points to it.
struct Sign {
    candidate: Candidate,
    /// As in "its page switch `FF 98 81 01` at init.c:3".
    reason: String,
}

type Reading = Result<InitFile, Report>;

impl Job<'_> {
    /// The one bundled chip that the inputs point to, or else plain DCS and the inputs as they read with that.
    pub fn recognise(&mut self, inputs: &[&InitCode]) -> Result<(Chip, Vec<Reading>), Report> {
        let plain = self.chip(Path::new(standard::NAME))?;
        let (mut readings, mut signs) = (Vec::new(), Vec::new());
        for input in inputs {
            let reading = self.init_file(input, &plain);
            let mut found = reading.as_ref().map(|file| signs_in(file, input, &plain)).unwrap_or_default();
            if found.is_empty() && !reading.as_ref().is_ok_and(is_plainly_dcs) {
                for name in other_shapes() {
                    let chip = self.chip(Path::new(name))?;
                    found.extend(self.init_file(input, &chip).iter().flat_map(|file| signs_in(file, input, &chip)));
                }
            }
            signs.extend(found);
            readings.push(reading);
        }
        let signs = distinct(signs);
        let is_read = readings.iter().any(Result::is_ok);
        if is_read || !signs.is_empty() {
            let is_wide = readings.iter().flatten().any(has_wide_numbers);
            self.report(Report::new(vec![verdict(&signs, is_wide)], Default::default()));
        }
        match &signs[..] {
            [only] if only.candidate.is_bundled => Ok((self.chip(Path::new(only.candidate.chip))?, Vec::new())),
            _ => Ok((plain, readings)),
        }
    }
}

/// What the table that is asked for points to. The rest of the file counts only where that table cannot tell.
fn signs_in(file: &InitFile, input: &InitCode, chip: &Chip) -> Vec<Sign> {
    if file.tables.len() > 1
        && let Ok(init) = file.clone().choose(input.name.as_deref(), chip)
    {
        let (signs, mut vendor) = (signs_of(&init.table, file, chip), VendorWrites::default());
        if !signs.is_empty() || init.table.writes().any(|(address, data)| vendor.take(chip, address, data)) {
            return signs;
        }
    }
    file.tables.iter().flat_map(|table| signs_of(table, file, chip)).collect()
}

fn signs_of(table: &Table, file: &InitFile, chip: &Chip) -> Vec<Sign> {
    let steps = table.before.iter().chain(&table.steps).chain(&table.after);
    let is_regrouped = chip.data_command().is_some();
    let is_idle =
        |address| is_regrouped && chip.elements_at(None, address).iter().any(|it| !is_telling(&chip[it.command]));
    let (spans, writes): (Vec<_>, Vec<_>) = steps
        .filter_map(|step| match &step.op {
            Op::Write { address, data } if !is_idle(*address) => Some((step.span, (*address, data.as_slice()))),
            _ => None,
        })
        .unzip();
    let sign = |candidate: Candidate| {
        let shown = writes[candidate.writes.clone()].iter().map(|(address, data)| words::write(chip, *address, data));
        let (shown, span) = (Vec::from_iter(shown).join(", "), spans[candidate.writes.start]);
        let place = format!("line {} of {}", span.line, file.sources.get(span.file).map_or("", |file| file.name()));
        let reason = match candidate.evidence {
            Evidence::Key(purpose) => format!("its {purpose} `{shown}` at {place}"),
            Evidence::Registers(count) => format!("{count} of its registers, the first `{shown}` at {place}"),
            _ => format!("`{shown}` at {place}"),
        };
        Sign { candidate, reason }
    };
    // Bytes that were regrouped for one chip say nothing of another.
    recognise(&writes).into_iter().filter(|it| !is_regrouped || it.chip == chip.name()).map(sign).collect()
}

/// The first sign of each chip.
fn distinct(signs: Vec<Sign>) -> Vec<Sign> {
    let mut kept = Vec::<Sign>::new();
    for sign in signs {
        if kept.iter().all(|other| other.candidate.chip != sign.candidate.chip) {
            kept.push(sign);
        }
    }
    kept
}

/// Whether it wakes the chip as DCS does, in bytes, so that no chip of another shape need be tried.
fn is_plainly_dcs(file: &InitFile) -> bool {
    let wakes = |write: (u16, &[u8])| matches!(write, (0x11 | 0x29, &[] | &[0]));
    // Among nothing but bare commands, those bytes may be parameters.
    let has_data = |table: &&Table| table.writes().any(|(address, data)| address != 0 && !data.is_empty());
    file.tables.iter().filter(has_data).flat_map(Table::writes).any(wakes) && !has_wide_numbers(file)
}

fn has_wide_numbers(file: &InitFile) -> bool {
    let mut findings = file.tables.iter().flat_map(|table| &table.findings);
    findings.any(|it| it.code.as_deref() == Some(rule::TRUNCATED) && it.message.contains("of 8 bits"))
}

fn verdict(signs: &[Sign], is_wide: bool) -> Diagnostic {
    let named = |sign: &Sign| format!("{}, from {}", sign.candidate.chip, sign.reason);
    let plain = format!("so plain MIPI DCS (`{}`) is used", standard::NAME);
    let bundled = Vec::from_iter(bundled::names()).join(", ");
    let (severity, message) = match signs {
        [only] if only.candidate.is_bundled => {
            return Diagnostic::new(Severity::Note, None, format!("the chip is recognised as {}", named(only)));
        }
        [] => (Severity::Note, format!("no chip is recognised, {plain}")),
        [only] => (Severity::Note, format!("the chip is {}; it is not bundled, {plain}", named(only))),
        _ => (Severity::Warning, format!("the init code points to {} chips, {plain}", signs.len())),
    };
    let mut verdict = Diagnostic::new(severity, None, message);
    verdict.notes.extend(signs.iter().filter(|_| signs.len() > 1).map(named));
    verdict.notes.extend(is_wide.then(|| "its parameters are bytes; wider ones need a spec with `word: 16`".into()));
    verdict.with_help(format!("`--chip` names the chip: {bundled}, or the path of a spec"))
}
