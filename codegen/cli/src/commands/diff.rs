use std::path::PathBuf;

use regloom_import::Dialect;
use regloom_sim::Analyzer;
use regloom_spec::Chip;

use crate::outcome::{Failure, Outcome, until_exit};
use crate::{init_code, input, print};

/// Compare what two inits leave in the chip, field by field
///
/// Order, waits and page switches do not count.
#[derive(clap::Args)]
#[command(after_help = "--from and --name apply to both files if given once, and to each in turn if given twice.

Examples:
  regloom diff --chip ili9881c vendor.txt panel.dts
  regloom diff --chip ili9881c panel.c panel.c --name old_init --name new_init")]
pub struct Args {
    /// A bundled chip's name, or the path of a spec
    #[arg(long)]
    chip: PathBuf,
    /// One file of init code; - for standard input
    left: PathBuf,
    /// The other
    right: PathBuf,
    /// How a file is written, if its content does not tell
    #[arg(long, value_name = "DIALECT")]
    from: Vec<Dialect>,
    /// The table to take, if a file has several; "" leaves the choice open
    #[arg(long, value_name = "TABLE")]
    name: Vec<String>,
    /// Include what each table's driver sends before and after it, such as sleep-out
    #[arg(long)]
    with_driver: bool,
    /// Exit with 1 if anything differs
    #[arg(long)]
    exit_code: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    if args.from.len() > 2 || args.name.len() > 2 {
        return Err(Failure::Usage("--from and --name may each be given at most twice".into()));
    }
    input::refuse_second_dash([&args.chip, &args.left, &args.right])?;
    let analyzer = &*until_exit(Analyzer::new(Chip::load(&args.chip)?));
    let read = |file, from: Option<&Dialect>, name: Option<&String>| {
        init_code::read(analyzer.chip(), file, from.copied(), name.map(String::as_str).filter(|name| !name.is_empty()))
    };
    let mut left = read(&args.left, args.from.first(), args.name.first())?;
    let mut right = read(&args.right, args.from.last(), args.name.last())?;
    if args.with_driver {
        left.table.include_driver();
        right.table.include_driver();
    }
    let reading = init_code::report_reading(&left).and(init_code::report_reading(&right));
    let diff = analyzer.diff(&left.table, &right.table);
    if args.json {
        print::json(&diff)?;
    } else if diff.is_empty() {
        print::text("no differences\n")?;
    } else if args.left == args.right {
        print::text(diff.render(&left.table.name, &right.table.name, true))?;
    } else {
        print::text(diff.render(&args.left.display().to_string(), &args.right.display().to_string(), true))?;
    }
    if args.exit_code && !diff.is_empty() { Err(Failure::Reported) } else { reading }
}
