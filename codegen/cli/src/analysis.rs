//! The subcommands that run init code, panels and sequences on the simulated chip.

use std::path::Path;

use regloom_codegen::Existing;
use regloom_sim::{Analyzer, Findings, LintOptions, Run};
use regloom_spec::{Document, Provider, Sources};

use crate::input::{is_dash, supply};
use crate::job::{Job, Stop, fail_if};
use crate::{Format, InitCode, Message, Outcome, Part, Steps};

/// Explains init code or a bus capture, write by write.
pub fn decode(files: &dyn Provider, input: &InitCode, format: Format) -> Outcome {
    Job::run(files, |job| {
        let (chip, mut init) = job.init_code(input)?;
        let analyzer = Analyzer::new(chip);
        let decoded = analyzer.decode(&init.table);
        // The listing takes their room.
        init.table.steps = Vec::new();
        job.add(match format {
            Format::Json => Part::Steps(Steps(decoded)),
            _ => Part::Text(decoded.into_text(format == Format::Colour)),
        });
        job.keep(analyzer);
        job.report_reading(&init)
    })
}

/// Finds the faults in init code or a bus capture.
pub fn lint(files: &dyn Provider, input: &InitCode, options: &LintOptions, format: Format) -> Outcome {
    Job::run(files, |job| {
        let (chip, init) = job.init_code(input)?;
        let analyzer = Analyzer::new(chip);
        let mut findings = analyzer.lint(&init.table, options);
        findings.name_files(&init.sources);
        job.show(format, &findings, |colour| findings.render(&init.sources, colour))?;
        let has_errors = findings.has_errors();
        job.keep((analyzer, findings, init));
        fail_if(has_errors)
    })
}

/// Compares what two inits leave in one chip. With `must_match`, a difference is an error.
///
/// Given the specs of two chips, it says what changed, and fails if that breaks code or changes the bytes sent.
pub fn diff(files: &dyn Provider, [left, right]: &[InitCode; 2], must_match: bool, format: Format) -> Outcome {
    Job::run(files, |job| {
        if [left, right].iter().all(|it| it.chip.is_none() && it.from.is_none() && job.is_chip(&it.file)) {
            return crate::changes::compare(job, &left.file, &right.file, must_match, format);
        }
        let (chip, [first, second]) = job.init_files([left, right])?;
        let (first, second) = (job.table(first, &chip, left)?, job.table(second, &chip, right)?);
        let reading = job.report_reading(&first).and(job.report_reading(&second));
        let diff = Analyzer::new(chip).diff(&first.table, &second.table);
        let names = match left.file == right.file {
            true => [&first, &second].map(|init| init.table.name.clone()),
            false => [left, right].map(|input| input.file.display().to_string()),
        };
        let render = |colour| diff.render(&names[0], &names[1], colour);
        job.show(format, &diff, |colour| if diff.is_empty() { "no differences\n".into() } else { render(colour) })?;
        fail_if(must_match && !diff.is_empty()).and(reading)
    })
}

/// Runs init code, or a panel that is given alone. `png` is where to save what the panel shows at the end.
pub fn sim(
    files: &dyn Provider,
    input: &InitCode,
    options: &LintOptions,
    png: Option<&Path>,
    format: Format,
) -> Outcome {
    Job::run(files, |job| {
        if input.chip.is_none() && input.from.is_none() && input.name.is_none() && job.is_document(&input.file) {
            return show_sequences(job, input, (&[], &[]), options, png, format);
        }
        let (chip, init) = job.init_code(input)?;
        let mut run = Analyzer::new(chip).run(&init.table, options);
        run.findings.name_files(&init.sources);
        show_run(job, &run, &init.sources, png, format)
    })
}

/// The same for the named sequences of a chip or a panel, with values for their parameters. A panel's default is `init`.
pub fn sim_sequences(
    files: &dyn Provider,
    spec: &Path,
    sequences: (&[String], &[(String, u32)]),
    options: &LintOptions,
    png: Option<&Path>,
    format: Format,
) -> Outcome {
    sim_supplied_sequences(files, &InitCode::new(spec), sequences, options, png, format)
}

/// The same, where `spec` has the chip or the panel as its file, and the board's supplies.
pub fn sim_supplied_sequences(
    files: &dyn Provider,
    spec: &InitCode,
    sequences: (&[String], &[(String, u32)]),
    options: &LintOptions,
    png: Option<&Path>,
    format: Format,
) -> Outcome {
    Job::run(files, |job| show_sequences(job, spec, sequences, options, png, format))
}

fn show_sequences(
    job: &mut Job<'_>,
    spec: &InitCode,
    (names, arguments): (&[String], &[(String, u32)]),
    options: &LintOptions,
    png: Option<&Path>,
    format: Format,
) -> Result<(), Stop> {
    let (document, options) = (job.document(&spec.file)?, &mut options.clone());
    supply(&mut options.supplies, document.chip(), spec)?;
    let names = if names.is_empty() && matches!(document, Document::Panel(_)) { &["init".into()] } else { names };
    show_run(job, &run_sequences(&document, names, arguments, options)?, &document.chip().sources, png, format)
}

fn show_run(job: &mut Job<'_>, run: &Run, sources: &Sources, png: Option<&Path>, format: Format) -> Result<(), Stop> {
    if png.is_some() {
        job.save(png, run.picture().map_err(Stop::error)?.to_png(), Existing::Replace);
    }
    if png.is_some_and(is_dash) {
        job.say(Message::Findings(run.findings.clone(), sources.clone()));
    } else {
        job.show(format, run, |colour| run.render(sources, colour))?;
    }
    fail_if(run.findings.has_errors())
}

/// What the simulated chip finds in all of a panel's sequences. A chip has no findings.
pub(crate) fn panel_findings(document: &Document, options: &LintOptions) -> Result<Findings, Stop> {
    let Document::Panel(panel) = document else { return Ok(Findings::default()) };
    let names = Vec::from_iter(panel.sequences.iter().map(|sequence| sequence.about.name.clone()));
    Ok(run_sequences(document, &names, &[], options)?.findings)
}

fn run_sequences(
    document: &Document,
    names: &[String],
    arguments: &[(String, u32)],
    options: &LintOptions,
) -> Result<Run, Stop> {
    let assemble = |sequence: &_| Ok(regloom_codegen::assemble(document.chip(), sequence)?.bytes);
    Run::of_sequences(document, names, arguments, options, assemble)
}
