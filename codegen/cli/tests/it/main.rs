//! The command line, run as a user runs it.

mod changes;
mod compat;
mod conversion;
mod convert;
mod encode;
#[cfg(unix)]
mod failed_writes;
mod generate;
mod habits;
#[cfg(target_os = "linux")]
mod kills;
mod library;
mod limits;
mod manual;
#[cfg(unix)]
mod own_files;
mod picture;
mod reading;
mod simulator;
mod specs;
mod timing;

use std::path::Path;
use std::process::Command;

/// How a run ended.
struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Ran {
    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}\n{}", self.stderr))
    }
}

/// `regloom` with arguments that are separated by spaces.
fn command(folder: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regloom"));
    command.current_dir(folder).args(arguments.split_whitespace()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { status: output.status.code().unwrap(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

fn regloom_in(folder: impl AsRef<Path>, arguments: &str) -> Ran {
    finish(&mut command(folder, arguments))
}

/// Runs at the root of the repository.
fn regloom(arguments: &str) -> Ran {
    regloom_in("../..", arguments)
}
