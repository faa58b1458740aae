use regloom_sim::Analyzer;

use crate::init_code::{self, InitCode};
use crate::outcome::{Outcome, until_exit};
use crate::print;

/// Explain init code or a bus capture, write by write
///
/// Each write is shown with its page, command, fields and units.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  regloom decode --chip ili9881c panel.dts
  regloom decode --chip ili9881c panel-ilitek.c --name k101_init
  echo '36 48' | regloom decode --chip ili9806h - --json")]
pub struct Args {
    #[command(flatten)]
    input: InitCode,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    let (chip, init) = args.input.load()?;
    let init = until_exit(init);
    let decoded = until_exit(Analyzer::new(chip).decode(&init.table));
    if args.json { print::json(decoded) } else { print::text(decoded.render(print::has_styles())) }?;
    init_code::report_reading(init)
}
