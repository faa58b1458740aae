//! Finds the faults in a table of init code.

mod areas;
mod colours;
pub(crate) mod dark;
mod foreign;
pub(crate) mod formats;
pub(crate) mod lanes;
mod late_reset;
mod lost_switch;
mod overflow;
mod packets;
mod pages;
mod split;
mod surplus;

use regloom_import::{Table, rule};
use regloom_lower::standard::is_standard;
use regloom_spec::Severity;
use regloom_spec::model::{Chip, Supplies};

use crate::figures::Figures;
use crate::replay::Replay;
use crate::state::home_page;
use crate::{Analyzer, Finding, Findings, Op, Rule, Step, text};

/// What [`lint()`] is told besides the table.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LintOptions {
    /// Rules not to report.
    pub allow: Vec<Rule>,
    /// The panel's number of DSI lanes, in place of any that the file declares.
    pub lanes: Option<u8>,
    /// The board's supply voltages and other inputs of formulas, in place of any that the table or the panel has.
    pub supplies: Supplies,
}

/// The faults of a table, its reader's findings among them, in the order of their lines.
pub fn lint(chip: &Chip, table: &Table, options: &LintOptions) -> Findings {
    Analyzer::new(chip.clone()).lint(table, options)
}

/// `replay` is of `table`.
pub(crate) fn judge(replay: Replay, table: &Table, options: &LintOptions) -> Findings {
    let splits = split::find(&replay);
    let (mut findings, figures) = if splits.is_empty() {
        findings_of(replay, table, options)
    } else {
        // What the chip makes of parameters that it takes for commands would bury the cause.
        let meant = split::join(table, &splits);
        let (mut findings, figures) = findings_of(Replay::new(&replay.machine.chip, &meant), &meant, options);
        split::explain(&replay, &splits, &mut findings);
        (findings, figures)
    };
    findings.retain(|finding| !options.allow.contains(&finding.rule));
    Findings::new(findings).with_figures(figures)
}

fn findings_of(replay: Replay, table: &Table, options: &LintOptions) -> (Vec<Finding>, Figures) {
    let mut replay = replay.into_fragment(table);
    let mut findings = review(&mut replay);
    lost_switch::explain(&replay, &mut findings);
    findings.extend(missing_key(&replay));
    findings.extend(pages::left_selected(&replay));
    findings.extend(packets::ignored(&replay.machine.chip, table));
    let doubt = (table.steps.len() >= dark::WHOLE_INIT).then_some(Severity::Note);
    findings.extend(doubt.and_then(|severity| dark::check(&replay, severity)));
    // What the reader left out may hold the setting.
    let has_gaps = table
        .findings
        .iter()
        .any(|it| it.severity > Severity::Note && it.code.as_deref() == Some(rule::NOT_UNDERSTOOD));
    let most = if has_gaps { Severity::Note } else { Severity::Warning };
    let causes = dark::despite_display_on(&replay, doubt).into_iter();
    findings.extend(causes.map(|finding| Finding { severity: finding.severity.min(most), ..finding }));
    findings.extend(table.pixel_bus.and_then(|bus| formats::check(&replay.machine, bus)));
    let declared = options.lanes.map(|lanes| (lanes, None)).or(table.lanes.map(|(lanes, span)| (lanes, Some(span))));
    findings.extend(declared.and_then(|(lanes, span)| lanes::check(&replay.machine, lanes, span)));
    // What the driver does around the table is not the table's fault, and without times no wait can be judged.
    findings.retain(|finding| finding.step.is_none_or(|step| replay.own.contains(&step)));
    findings.retain(|finding| table.timed || finding.rule != Rule::WaitTooShort);
    findings.extend(table.findings.iter().map(Finding::from_diagnostic));
    (findings, Figures::of_writes(&replay.machine))
}

/// What the chip found, and the faults of init code that it cannot see.
pub(crate) fn review(replay: &mut Replay) -> Vec<Finding> {
    let mut findings = replay.machine.take_findings();
    foreign::name_other_chips(replay, &mut findings);
    doubt_the_standard(replay, &mut findings);
    flag_failed_keys(replay, &mut findings);
    flag_nvm(replay, &mut findings);
    findings.extend(pages::padded_commands(replay));
    findings.extend(colours::order_lost(replay));
    surplus::explain(replay, &mut findings);
    areas::check(replay, &mut findings);
    findings.extend(late_reset::check(replay));
    findings.extend(overflow::check(replay));
    findings
}

/// A chip that is not known, and has registers of its own, may not keep to the standard's data at all.
fn doubt_the_standard(replay: &Replay, findings: &mut [Finding]) {
    let is_vendors = |step: &Step| matches!(step.op, Op::Write { element: None, .. });
    if is_standard(&replay.machine.chip) && replay.machine.timeline.iter().any(is_vendors) {
        for finding in findings.iter_mut().filter(|it| it.severity == Severity::Error && it.rule != Rule::WaitTooShort)
        {
            finding.severity = Severity::Warning;
            finding.notes.push("the chip is not known, and its maker may have given this another meaning".into());
        }
    }
}

/// A mistyped key shows no other way where the registers that it guards are undocumented.
fn flag_failed_keys(replay: &Replay, findings: &mut Vec<Finding>) {
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    if findings.iter().any(|finding| matches!(finding.rule, Rule::Locked | Rule::WrongChip)) {
        return;
    }
    for (_, lock) in chip.locks.iter().enumerate().filter(|(index, _)| !machine.was_opened(*index)) {
        let attempts = Vec::from_iter(replay.own.clone().filter_map(|step| match &machine.timeline[step].op {
            Op::Write { element: Some(element), data, .. } => {
                let mut keys = lock.unlock.iter().filter(|(key, _)| key == element).peekable();
                keys.peek()?;
                Some((step, keys.any(|(_, key)| key == data)))
            }
            _ => None,
        }));
        // A key command with only other data is a way to close the lock.
        let is_attempt = attempts.iter().any(|(_, is_right)| *is_right);
        let culprit = attempts.iter().find(|(_, is_right)| !is_right).or(attempts.last());
        if let Some((step, _)) = culprit.filter(|_| is_attempt) {
            let message =
                format!("the key of the lock `{}` is wrong or incomplete, so it stays closed", lock.about.name);
            let finding = Finding::warning(Rule::Locked, message).with_source(&lock.about.source);
            findings.push(machine.blame(*step, finding.with_help(format!("write {}", text::key(chip, lock)))));
        }
    }
}

/// A key that guards no documented command is there for the vendor's pages, so a table that fills those needs it.
fn missing_key(replay: &Replay) -> Option<Finding> {
    const WHOLE_TABLE: usize = 16;
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let guards_nothing = |index: usize| chip.commands.iter().all(|command| command.lock.is_none_or(|it| it.0 != index));
    let (_, lock) = chip.locks.iter().enumerate().find(|(index, _)| guards_nothing(*index))?;
    let is_key = |step: &Step| matches!(step.op, Op::Write { element: Some(it), .. } if lock.unlock.iter().any(|(key, _)| *key == it));
    let mut vendor_writes = replay.own.clone().filter(|step| {
        let step = &machine.timeline[*step];
        let is_paged = matches!(step.op, Op::Write { element, .. } if element.is_none_or(|it| it.page.is_some()));
        is_paged && step.page != home_page(chip)
    });
    let first = vendor_writes.next()?;
    if machine.timeline.iter().any(is_key) || vendor_writes.count() + 1 < WHOLE_TABLE {
        return None;
    }
    let message = format!("the vendor's registers are written without the key of the lock `{}`", lock.about.name);
    let finding = Finding::warning(Rule::Locked, message)
        .with_source(&lock.about.source)
        .with_help(format!("first write {}, unless your driver does that", text::key(chip, lock)));
    Some(machine.blame(first, finding))
}

/// A burn is what a programming flow is for, but init code runs at every boot.
fn flag_nvm(replay: &Replay, findings: &mut Vec<Finding>) {
    let mut burns = false;
    for finding in findings.iter_mut().filter(|finding| finding.rule == Rule::NvmWrite) {
        burns = true;
        finding.severity = finding.severity.max(Severity::Warning);
        finding.help = Some("remove it from init code, which runs at every boot; burn once, in production".into());
    }
    let (machine, chip) = (&replay.machine, &*replay.machine.chip);
    let staged = chip.nvm.iter().flat_map(|nvm| chip.parts(nvm.data)).map(|part| part.command).collect::<Vec<_>>();
    let near_miss = replay.own.clone().find_map(|step| match machine.timeline[step].op {
        Op::Write { element: Some(element), .. }
            if chip[element.command].burns_nvm || staged.contains(&element.command) =>
        {
            Some((step, element))
        }
        _ => None,
    });
    if let Some((step, element)) = near_miss.filter(|_| !burns) {
        let message = format!("{} belongs to programming the NVM, but nothing is burnt", text::command(chip, element));
        let finding = Finding::new(Rule::NvmWrite, Severity::Note, message)
            .with_source(&chip[element.command].about.source)
            .with_help("init code does not need it; check that the right page is selected");
        findings.push(machine.blame(step, finding));
    }
}
