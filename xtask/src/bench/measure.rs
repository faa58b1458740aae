//! The time and memory that commands take.

use std::fs;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::{Result, tools};

/// What one job cost.
#[derive(Clone, Copy)]
pub struct Usage {
    pub time: Duration,
    /// The peak resident bytes of its largest process.
    pub memory: u64,
}

impl Usage {
    /// The cost of this and then `next`.
    pub fn then(self, next: Self) -> Self {
        Self { time: self.time + next.time, memory: self.memory.max(next.memory) }
    }
}

/// Runs a command that must succeed. Only its program and arguments are used, and its standard output is dropped.
pub fn usage(command: &Command) -> Result<Usage> {
    usage_with_exit_code(command, 0)
}

/// Like [`usage`], for a command that must exit with `code`.
pub fn usage_with_exit_code(command: &Command, code: i32) -> Result<Usage> {
    // A child's peak starts at its parent's, so the parent has to be as small as GNU time is.
    let report = tools::root()?.join("usage.txt");
    let mut timed = Command::new("time");
    timed.args(["--quiet", "--format=%M", "--output"]).arg(&report);
    timed.arg(command.get_program()).args(command.get_args()).stdout(Stdio::null());

    let start = Instant::now();
    let output = timed.output().map_err(|error| format!("cannot start GNU time: {error}"))?;
    let time = start.elapsed();
    if output.status.code() != Some(code) {
        let messages = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} ended with {}\n{messages}", output.status).into());
    }
    let kibibytes: u64 = fs::read_to_string(report)?.trim().parse()?;
    Ok(Usage { time, memory: kibibytes * 1024 })
}

/// Runs the jobs in turn, `rounds` times over so that a busy spell falls on all of them, and keeps each one's best.
pub fn interleaved<J>(rounds: usize, jobs: &[J], mut run: impl FnMut(&J) -> Result<Usage>) -> Result<Vec<Usage>> {
    let mut best = vec![Usage { time: Duration::MAX, memory: u64::MAX }; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter().zip(&mut best) {
            let Usage { time, memory } = run(job)?;
            *best = Usage { time: best.time.min(time), memory: best.memory.min(memory) };
        }
    }
    Ok(best)
}
