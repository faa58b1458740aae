//! The `regloom` command. Each subcommand is one file in `commands`, and holds no logic of its own.

mod commands;
mod init_code;
mod input;
mod outcome;
mod print;
mod progress;
mod save;

use std::process::ExitCode;

use clap::Parser;

/// Typed Rust, C headers and a reference from a chip's register map, and tools for display init code.
#[derive(Parser)]
#[command(name = "regloom", version, propagate_version = true, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const EXAMPLES: &str = "\
CHIP is a bundled chip's name, in any letter case, or the path of a spec. Any file may be - for standard input.
Exit status: 0 fine, 1 the input has errors, 2 wrong usage.

Examples:
  regloom chips                         list the bundled chips
  regloom new my_chip                   start a spec of your own
  regloom gen my_chip.yaml --out out    make its crate, header and reference
  regloom lint --chip CHIP panel.c      find the faults in a vendor's init code";

fn main() -> ExitCode {
    outcome::exit_code(match Cli::try_parse() {
        Ok(cli) => cli.command.run(),
        Err(misuse) if misuse.use_stderr() => misuse.exit(),
        Err(help) => print::help(&help),
    })
}
