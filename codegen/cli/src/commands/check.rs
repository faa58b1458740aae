use std::path::{Path, PathBuf};

use regloom_sim::{LintOptions, Rule};
use regloom_spec::Document;

use super::sim::run_sequences;
use crate::outcome::{Failure, Outcome, until_exit};
use crate::{input, print};

/// Find every error in specs and panels
///
/// A panel also runs on the simulated chip.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  regloom check my_chip.yaml\n  regloom check specs/*.yaml my_panel.yaml")]
pub struct Args {
    /// A bundled chip's name, or the path of a spec or a panel; - for standard input
    #[arg(required = true, value_name = "CHIP")]
    chips: Vec<PathBuf>,
    /// Do not report this rule in a panel; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<Rule>,
}

pub fn run(args: Args) -> Outcome {
    input::refuse_second_dash(&args.chips)?;
    let mut options = LintOptions::default();
    options.allow = args.allow;
    let latest = until_exit(None);
    let load_and_check = |name_or_path: &PathBuf| {
        *latest = None;
        check(name_or_path, latest.insert(input::document(name_or_path)?), &options)
    };
    let failures = args.chips.iter().map(load_and_check).filter_map(Result::err).inspect(Failure::print).count();
    if failures == 0 { Ok(()) } else { Err(Failure::Reported) }
}

fn check(name_or_path: &Path, document: &Document, options: &LintOptions) -> Outcome {
    print::warnings(document.chip());
    if let Document::Panel(panel) = document {
        let names = Vec::from_iter(panel.sequences.iter().map(|sequence| &sequence.about.name));
        let findings = run_sequences(document, &names, &[], options)?.findings;
        if !findings.is_empty() {
            print::message(findings.render(&panel.chip.sources, true).trim_end());
        }
        if findings.has_errors() {
            return Err(Failure::Reported);
        }
    }
    let name = if input::is_dash(name_or_path) { Path::new("<stdin>") } else { name_or_path };
    print::text(format_args!("{}: ok\n", name.display()))
}
