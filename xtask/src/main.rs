//! The project's own chores. Each runs in the root of the repository.

mod bench;
mod docs;
mod generate;
mod linux;

use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};

use clap::Parser;

/// The project's own chores
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Gen(generate::Args),
    Docs(docs::Args),
    Bench(bench::Args),
    Linux(linux::Args),
    /// Run all that must pass before a change lands
    Ci,
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(task: Task) -> Result<(), Box<dyn Error>> {
    // Cargo sets this when it runs us; the value at build time is wrong once a checkout has been moved or copied.
    let xtask = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    std::env::set_current_dir(Path::new(&xtask).join(".."))?;
    match task {
        Task::Gen(args) => generate::run(args),
        Task::Docs(args) => docs::run(args),
        Task::Bench(args) => bench::run(args),
        Task::Linux(args) => linux::run(args),
        Task::Ci if Command::new("bash").arg(".ci/run").status()?.success() => Ok(()),
        Task::Ci => Err("a step of .ci/run failed".into()),
    }
}
