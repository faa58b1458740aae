//! Whole runs of a panel, a named sequence or a table, as `regloom sim` shows them.

mod arguments;
mod bytecode;

use std::sync::Arc;
use std::time::Duration;

use regloom_import::Table;
use regloom_runtime::bytecode::Decoder;
use regloom_spec::model::{Chip, Sequence};
use regloom_spec::text::printable;
use regloom_spec::{Diagnostic, Document, FileId, Report, Severity, Sources, did_you_mean};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::figures::Figures;
use crate::frame::{Snapshot, View};
use crate::machine::Machine;
use crate::replay::Replay;
use crate::{Analyzer, Darkness, Decoded, Diff, Error, Finding, Findings, LintOptions, Picture, lint, text};

/// What a run did, what was wrong with it and what it left. It serializes as the JSON of `regloom sim`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// Every step, with those that were put in.
    pub timeline: Decoded,
    /// The rules that it broke.
    pub findings: Findings,
    /// A chip that was just reset, against the chip after the run.
    pub changes: Diff,
    /// Its length in virtual time.
    pub elapsed: Duration,
    /// Why the screen shows no picture at the end.
    pub darkness: Vec<Darkness>,
    figures: Figures,
    snapshot: Snapshot,
}

impl Run {
    /// Runs a table of init code, with its driver's steps around it. The findings are those of [`lint()`](crate::lint()).
    pub fn of_table(chip: &Chip, table: &Table, options: &LintOptions) -> Self {
        Analyzer::new(chip.clone()).run(table, options)
    }

    /// `replay` is of `table`.
    pub(crate) fn of_replay(replay: Replay, table: &Table, options: &LintOptions) -> Self {
        let mut run = Self::new(&replay.machine, Findings::default(), None);
        run.timeline.mark_guesses(table);
        Self { findings: lint::judge(replay, table, options), ..run }
    }

    /// Runs named sequences of a panel or a chip, each once the waits of the one before are over.
    ///
    /// `arguments` gives their parameters by name. `assemble` makes a sequence's bytecode, as
    /// `regloom_codegen::assemble` does; that is what runs, so the page switches, unlocks and waits are put in.
    pub fn of_sequences<E: From<Report>>(
        document: &Document,
        names: &[impl AsRef<str>],
        arguments: &[(String, u32)],
        options: &LintOptions,
        assemble: impl Fn(&Sequence) -> Result<Vec<u8>, E>,
    ) -> Result<Self, E> {
        let chip = document.chip();
        let refuse = |fault: Diagnostic| Report::new(vec![fault], chip.sources.clone());
        let panel = if let Document::Panel(panel) = document { Some(panel) } else { None };
        let known = Vec::from_iter(panel.iter().flat_map(|panel| &panel.sequences).chain(&chip.sequences));
        let sequences = choose(&known, names).map_err(|fault| refuse(*fault))?;
        let arguments = arguments::deal_out(&sequences, arguments).map_err(|fault| refuse(*fault))?;

        let mut machine = Machine::after_reset(Arc::new(panel.map_or_else(|| chip.clone(), |it| it.wired_chip())));
        machine.view = panel.and_then(View::of);
        machine.state.supplies = panel.map(|panel| panel.supplies.clone()).unwrap_or_default();
        machine.state.supplies.extend(&options.supplies);
        let mut findings = Vec::new();
        for (sequence, arguments) in sequences.into_iter().zip(arguments) {
            machine.let_waits_lapse();
            let (bytes, own) = (assemble(sequence)?, regloom_lower::bytecode::assemble(chip, sequence));
            let outcome = match own.ok().filter(|own| own.bytes == bytes) {
                Some(own) => bytecode::run(&mut machine, sequence, own.ops(), &arguments),
                // Nothing says which steps other bytecode comes from.
                None => {
                    let ops = Decoder::new(&bytes).and_then(Iterator::collect::<Result<Vec<_>, _>>);
                    let ops = ops.map_err(|_| refuse(bytecode::malformed(sequence)))?;
                    bytecode::run(&mut machine, sequence, ops.into_iter().map(|op| (op, None)), &arguments)
                }
            };
            outcome.map_err(|fault| refuse(*fault))?;
            let is_init = panel.and_then(|panel| panel.sequences.first()).is_some_and(|it| std::ptr::eq(it, sequence));
            let lanes = options.lanes.or(panel.and_then(|panel| panel.lanes)).filter(|_| is_init);
            let fault = lanes.and_then(|lanes| lint::lanes::check(&machine, lanes, None));
            findings.extend(fault.map(|fault| Finding { span: fault.span.or(Some(sequence.about.span)), ..fault }));
            if is_init {
                let replay = Replay { own: 0..machine.timeline.len(), machine };
                findings.extend(lint::dark::check(&replay, Severity::Warning));
                findings.extend(lint::dark::despite_display_on(&replay, Some(Severity::Warning)));
                let bus = panel.and_then(|panel| panel.bus.filter(|_| panel.video.is_none()));
                findings.extend(bus.and_then(|bus| lint::formats::check(&replay.machine, bus)));
                machine = replay.machine;
            }
        }
        let mut replay = Replay { own: 0..machine.timeline.len(), machine };
        // A panel is init code, and may hold a vendor's raw writes. A chip's own flows may burn on purpose.
        let is_init_code = panel.is_some_and(|panel| {
            names.iter().all(|name| panel.sequences.iter().any(|sequence| sequence.about.name == name.as_ref()))
        });
        let of_sequences = findings;
        let mut findings = if is_init_code { lint::review(&mut replay) } else { replay.machine.take_findings() };
        findings.splice(0..0, of_sequences);
        if let Some((panel, mode)) = panel.and_then(|panel| Some((panel, panel.video_mode()?))) {
            let faults = crate::timing(chip, mode).findings;
            findings.extend(faults.iter().map(|fault| Finding { span: panel.video_span, ..fault.clone() }));
        }
        findings.retain(|finding| !options.allow.contains(&finding.rule));
        let main_file = panel.map_or(&chip.about, |panel| &panel.about).span.file;
        let mut findings = Findings::new(findings);
        findings.name_files(&chip.sources);
        Ok(Self::new(&replay.machine, findings, Some(main_file)))
    }

    fn new(machine: &Machine, findings: Findings, main_file: Option<FileId>) -> Self {
        let changes = Diff::between(&Machine::registers_after_reset(Arc::clone(&machine.chip)), machine);
        let timeline = Decoded::of_timeline(machine, main_file);
        let (darkness, figures) = (crate::darkness::causes(machine), Figures::of(&machine.state, |_| true));
        Self { timeline, findings, changes, elapsed: machine.now, darkness, figures, snapshot: Snapshot::of(machine) }
    }

    /// What the panel shows after the run, as [`Simulator::picture`](crate::Simulator::picture) gives it.
    pub fn picture(&self) -> Result<Picture, Error> {
        self.snapshot.picture()
    }

    /// The timeline, the changes, the formulas, what hides the picture, and the findings, whose spans point into `sources`; `colour` adds ANSI styles.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let changes = match self.changes.is_empty() {
            true => "Nothing differs from reset.\n".into(),
            false => self.changes.render("after reset", "now", colour),
        };
        let (timeline, findings) = (self.timeline.render(colour), self.findings.render(sources, colour));
        let verb = if self.darkness.iter().any(|cause| cause.is_certain) { "shows" } else { "may show" };
        let heading = (!self.darkness.is_empty()).then(|| format!("\nThe screen {verb} no picture:\n"));
        let causes = self.darkness.iter().map(|cause| format!("  - {}\n", printable(&cause.to_string())));
        let (figures, dark) = (self.figures.render(colour), String::from_iter(heading.into_iter().chain(causes)));
        format!("{timeline}\nThe run takes {}.\n\n{changes}{figures}{dark}\n{findings}", text::time(self.elapsed))
    }
}

impl Serialize for Run {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("steps", &self.timeline.json_steps())?;
        map.serialize_entry("elapsed_us", &self.elapsed.as_micros())?;
        map.serialize_entry("differences", &self.changes.differences)?;
        map.serialize_entry("findings", &self.findings[..])?;
        map.serialize_entry("dark", &self.darkness)?;
        self.figures.serialize_into(&mut map)?;
        map.end()
    }
}

fn choose<'a>(known: &[&'a Sequence], names: &[impl AsRef<str>]) -> Result<Vec<&'a Sequence>, Box<Diagnostic>> {
    let known_names = || known.iter().map(|sequence| sequence.about.name.as_str());
    let listing = match known {
        [] => "the spec has no sequences".into(),
        _ => format!("the sequences are {}", Vec::from_iter(known_names()).join(", ")),
    };
    if names.is_empty() {
        return Err(Diagnostic::error(None, "no sequence is named to run").with_help(listing).into());
    }
    let find = |name: &str| {
        known.iter().copied().find(|sequence| sequence.about.name == name).ok_or_else(|| {
            let help =
                did_you_mean(name, known_names()).map_or(listing.clone(), |near| format!("did you mean `{near}`?"));
            Diagnostic::error(None, format!("there is no sequence `{name}`")).with_help(help).into()
        })
    };
    names.iter().map(|name| find(name.as_ref())).collect()
}
