//! The subcommand that turns another tool's register map into a spec.

use std::path::Path;

use regloom_codegen::Existing;
use regloom_convert::Options;
use regloom_spec::text::plural;
use regloom_spec::{Provider, Report};

use crate::input::is_dash;
use crate::job::{Job, Stop};
use crate::{Message, Outcome};

/// A report shows only its first messages, and all that is left out must be listed.
const MESSAGES_IN_A_REPORT: usize = 500;

/// Turns a table, SVD, SystemRDL or a device-driver manifest into a spec that passes [`check`](crate::check).
pub fn convert(files: &dyn Provider, file: &Path, options: &Options, out: Option<&Path>) -> Outcome {
    Job::run(files, |job| {
        let bytes = if is_dash(file) { job.standard_input() } else { job.read(file) };
        let bytes = bytes.map_err(|error| Stop::error(format!("cannot read {}: {error}", file.display())))?;
        let converted = regloom_convert::convert(file, &bytes, options, &regloom_codegen::finish)?;
        for some in converted.report.diagnostics.chunks(MESSAGES_IN_A_REPORT) {
            job.report(Report::new(some.into(), converted.report.sources.clone()));
        }
        job.save(out, converted.yaml.into(), Existing::Refuse);
        if let Some(out) = out.filter(|out| !is_dash(out)) {
            job.say(Message::Note(format!("wrote {} with {}", out.display(), plural(converted.commands, "command"))));
        }
        Ok(())
    })
}
