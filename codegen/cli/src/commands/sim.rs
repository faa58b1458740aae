use std::path::{Path, PathBuf};

use regloom_import::Dialect;
use regloom_sim::{Analyzer, LintOptions, Rule, Run};
use regloom_spec::{Chip, Document, Sources};

use crate::outcome::{Failure, Outcome};
use crate::{init_code, input, print, save};

/// Run a panel, a sequence or init code on the simulated chip
///
/// It shows the timeline, what differs from reset, and the findings.
#[derive(clap::Args)]
#[command(after_help = "The exit status is 1 if a finding is an error.

Examples:
  regloom sim my_panel.yaml
  regloom sim my_panel.yaml --sequence init,exit
  regloom sim my_panel.yaml --png panel.png
  regloom sim ili9806h --sequence enter_partial_mode --arg first=0 --arg last=200
  regloom sim --chip ili9881c panel.dts")]
pub struct Args {
    /// A panel, a bundled chip's name or a spec; with --chip, a file of init code; - for standard input
    #[arg(required_unless_present = "chip")]
    file: Option<PathBuf>,
    /// The chip that FILE's init code is for
    #[arg(long)]
    chip: Option<PathBuf>,
    /// The sequences to run, in order [default for a panel: init]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    sequence: Vec<String>,
    /// A value for one of their parameters; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = argument, requires = "sequence")]
    arg: Vec<(String, u32)>,
    /// How the init code is written, if its content does not tell
    #[arg(long, value_name = "DIALECT", requires = "chip", conflicts_with = "sequence")]
    from: Option<Dialect>,
    /// The table to take, if the init code has several
    #[arg(long, value_name = "TABLE", requires = "chip", conflicts_with = "sequence")]
    name: Option<String>,
    /// Do not report this rule; may be repeated
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<Rule>,
    /// Save what the panel shows at the end, if the chip has a frame memory
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn argument(text: &str) -> Result<(String, u32), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    let number = regloom_spec::parse_number(value).and_then(|number| number.try_into().ok());
    Ok((name.into(), number.ok_or_else(|| format!("`{value}` is not a 32-bit number such as 123, 7Bh or 0x7B"))?))
}

pub fn run(args: Args) -> Outcome {
    input::refuse_second_dash(args.chip.iter().chain(&args.file))?;
    let mut options = LintOptions::default();
    options.allow.clone_from(&args.allow);
    let (run, sources) = match (&args.chip, &args.file) {
        (Some(chip), Some(file)) if args.sequence.is_empty() => {
            let chip = Chip::load(chip)?;
            let init = init_code::read(&chip, file, args.from, args.name.as_deref())?;
            let mut run = Analyzer::new(chip).run(&init.table, &options);
            run.findings.name_files(&init.sources);
            (run, init.sources)
        }
        (Some(spec), None) | (None, Some(spec)) => run_spec(spec, &args, &options)?,
        _ => return Err(Failure::Usage("give either a file of init code or --sequence, not both".into())),
    };
    if let Some(path) = &args.png {
        let picture = run.picture().map_err(|error| Failure::message(error.to_string()))?;
        save::replace(path, &picture.to_png())?;
    }
    match (args.png.is_some_and(input::is_dash), args.json) {
        (true, _) => print::message(run.findings.render(&sources, true).trim_end()),
        (false, true) => print::json(&run)?,
        (false, false) => print::text(run.render(&sources, true))?,
    }
    if run.findings.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}

fn run_spec(spec: &Path, args: &Args, options: &LintOptions) -> Result<(Run, Sources), Failure> {
    let document = input::document(spec)?;
    let run = match &document {
        Document::Panel(_) if args.sequence.is_empty() => run_sequences(&document, &["init"], &[], options),
        _ => run_sequences(&document, &args.sequence, &args.arg, options),
    };
    Ok((run?, document.chip().sources.clone()))
}

pub fn run_sequences(
    document: &Document,
    names: &[impl AsRef<str>],
    arguments: &[(String, u32)],
    options: &LintOptions,
) -> Result<Run, Failure> {
    let assemble = |sequence: &_| Ok(regloom_codegen::assemble(document.chip(), sequence)?.bytes);
    Run::of_sequences(document, names, arguments, options, assemble)
}
