use regloom_sim::{Analyzer, LintOptions, Rule};

use crate::init_code::InitCode;
use crate::outcome::{Failure, Outcome, until_exit};
use crate::print;

/// Find the faults in init code or a bus capture
///
/// Each comes with its fix and the datasheet's section.
#[derive(clap::Args)]
#[command(after_help = format!("The exit status is 1 if a finding is an error.

Rules:
  {}

Examples:
  regloom lint --chip ili9881c panel.dts
  regloom lint --chip jd9365d panel.c --name init_cmds --lanes 2
  regloom lint --chip ili9806h init.txt --allow fixed-bit,undocumented --json",
    rule_names()))]
pub struct Args {
    #[command(flatten)]
    input: InitCode,
    /// Do not report this rule; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<Rule>,
    /// The panel's number of DSI lanes, if the file does not give it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    lanes: Option<u8>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn rule_names() -> String {
    let line = |rules: &[Rule]| Vec::from_iter(rules.iter().map(|rule| rule.name())).join(", ");
    Vec::from_iter(Rule::ALL.chunks(5).map(line)).join(",\n  ")
}

pub fn run(args: Args) -> Outcome {
    let (chip, init) = args.input.load()?;
    let (analyzer, init) = until_exit((Analyzer::new(chip), init));
    let mut options = LintOptions::default();
    (options.allow, options.lanes) = (args.allow, args.lanes);
    let findings = until_exit(analyzer.lint(&init.table, &options));
    if args.json {
        findings.name_files(&init.sources);
        print::json(findings)?;
    } else {
        print::text(findings.render(&init.sources, true))?;
    }
    if findings.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}
