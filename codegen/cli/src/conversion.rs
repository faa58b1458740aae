//! The subcommands that rewrite init code.

use std::path::{Path, PathBuf};

use regloom_codegen::Existing;
use regloom_import::{Dialect, Init};
use regloom_sim::LintOptions;
use regloom_spec::{Chip, Draft, Provider, Report, Span};

use crate::analysis::panel_findings;
use crate::input::is_dash;
use crate::job::{Job, Stop};
use crate::{InitCode, Message, Outcome};

/// Rewrites init code in another dialect, as the result or as the file `out`.
pub fn export(files: &dyn Provider, input: &InitCode, to: Dialect, out: Option<&Path>) -> Outcome {
    Job::run(files, |job| {
        if !to.is_writable() {
            return Err(Stop::Usage(format!("`{to}` can be read, but not written")));
        }
        let (chip, init) = job.init_code(input)?;
        job.report_reading(&init)?;
        let bytes = if to.name() == "panel" {
            checked_panel(job, &chip, &init, &free_names(&init.table.name), out)?
        } else {
            let export = init.export(&chip, to)?;
            job.report(export.warnings);
            export.bytes
        };
        job.save(out, bytes, Existing::Replace);
        Ok(())
    })
}

/// Turns init code into a panel's YAML. Without a `name`, the panel is named after `out`, or else after the input.
pub fn import(files: &dyn Provider, input: &InitCode, name: Option<&str>, out: Option<&Path>) -> Outcome {
    Job::run(files, |job| {
        if input.chip.as_ref().is_some_and(is_dash) {
            return Err(Stop::Usage("a panel names its chip's file, so --chip cannot be standard input".into()));
        }
        let (chip, init) = job.init_code(input)?;
        job.report_reading(&init)?;
        let stem = out.filter(|path| !is_dash(path)).unwrap_or(&input.file).file_stem().unwrap_or_default();
        let names = name.map_or_else(|| free_names(&stem.to_string_lossy()), |name| vec![name.into()]);
        let bytes = checked_panel(job, &chip, &init, &names, out)?;
        job.save(out, bytes, Existing::Refuse);
        Ok(())
    })
}

/// Names for a panel, in case the first is its chip's or collides with something of the chip's.
fn free_names(wanted: &str) -> Vec<String> {
    vec![wanted.into(), format!("{wanted}-panel"), format!("panel-{wanted}")]
}

/// The panel's YAML, under the first of `names` with which it loads from its place as `check` would load it.
fn checked_panel(
    job: &mut Job<'_>,
    chip: &Chip,
    init: &Init,
    names: &[String],
    out: Option<&Path>,
) -> Result<Vec<u8>, Stop> {
    let place = out.filter(|path| !is_dash(path)).unwrap_or(Path::new("<stdout>"));
    let panel = init.to_panel(chip, &names[0], &chip_reference(job, chip, place).to_string_lossy())?;
    let document = match regloom_codegen::finish(Draft::parse_from(job, place, &panel.bytes)) {
        Ok(document) => document,
        Err(report) if names.len() > 1 && blames_name(&report) => {
            return checked_panel(job, chip, init, &names[1..], out);
        }
        Err(report) => {
            job.report(report);
            return Err(Stop::error("no panel is written, since `regloom check` would refuse it as shown above"));
        }
    };
    job.report(panel.warnings);
    // These are the init code's own faults. Every byte is kept, and a panel is where they are easiest to mend.
    let findings = panel_findings(&document, &LintOptions::default())?;
    if findings.has_errors() {
        let help = "`regloom check` reports them until they are mended, or named in `--allow`";
        job.say(Message::Note(format!("the init code has errors, which the panel keeps; {help}")));
    }
    Ok(panel.bytes)
}

fn blames_name(report: &Report) -> bool {
    let line = |span: Span| report.sources.get(span.file)?.line(span.line);
    let related = report.diagnostics.iter().flat_map(|fault| &fault.related).map(|(span, _)| *span);
    let spans = report.diagnostics.iter().filter_map(|fault| fault.span).chain(related);
    spans.filter_map(line).any(|line| line.starts_with("panel:"))
}

/// How a panel at `place` names its chip, whose spec it finds from its own folder.
fn chip_reference(files: &dyn Provider, chip: &Chip, place: &Path) -> PathBuf {
    let Some(spec) = chip.sources.get(chip.about.span.file).and_then(|file| file.path()) else {
        return chip.name().into();
    };
    let Some(folder) = place.parent().filter(|folder| *folder != Path::new("")) else { return spec.into() };
    // A link to the spec is not followed, since includes are looked for beside the link.
    let spec = files.canonical(spec.parent().unwrap_or(spec)).join(spec.file_name().unwrap_or_default());
    let folder = files.canonical(folder);
    match spec.strip_prefix(&folder) {
        // A bare name could be taken for a bundled chip's.
        Ok(inside) if inside.extension().is_none() => Path::new(".").join(inside),
        Ok(inside) => inside.into(),
        // An absolute path takes the place of the steps up.
        Err(_) => PathBuf::from_iter(folder.iter().map(|_| "..")).join(spec),
    }
}
