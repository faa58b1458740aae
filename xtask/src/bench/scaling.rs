//! The command line's time and memory on large inputs, and how the time grows with the input.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::measure::{self, Usage};
use super::table::{Figure, grouped};
use super::{Result, large, tools};

/// The sizes of the smaller input, at which starting the program is a small part of the time.
const PAGES: usize = 20;
const WRITES: usize = 10_000;

const GROWTH: usize = 10;
const ROUNDS: usize = 5;

pub fn measure() -> Result<String> {
    let regloom = tools::regloom()?;
    let inputs = [Input::new(1)?, Input::new(GROWTH)?];
    let mut table = "| What | Time | Memory | Time grows as |\n|---|--:|--:|--:|\n".to_owned();
    let commands = format!("{} commands", grouped((PAGES * GROWTH * large::COMMANDS_PER_PAGE) as u64));
    let writes = format!("{} writes", grouped((WRITES * GROWTH) as u64));
    for (verb, size) in [("check", &commands), ("gen", &commands), ("decode", &writes), ("lint", &writes)] {
        let best = measure::interleaved(ROUNDS, &inputs, |input| input.mean(&regloom, verb))?;
        let (small, large) = (best[0], best[1]);
        let power = large.time.div_duration_f64(small.time).log(GROWTH as f64);
        let (time, memory) = (Figure::Time(large.time), Figure::Memory(large.memory));
        table += &format!("| `{verb}` of {size} | {time} | {memory} | n^{power:.2} |\n");
    }
    Ok(table)
}

/// A chip and init code for it. Both grow, so that a search of the chip for each write would show.
struct Input {
    folder: PathBuf,
    /// How many runs make one round.
    runs: u32,
}

impl Input {
    fn new(scale: usize) -> Result<Self> {
        let folder = tools::scratch(&format!("scaling-{scale}"))?;
        let (pages, writes) = (PAGES * scale, WRITES * scale);
        fs::write(folder.join("chip.yaml"), large::chip(pages)?)?;
        fs::write(folder.join("init.c"), large::init_code(pages, writes)?)?;
        Ok(Self { folder, runs: (GROWTH / scale) as u32 })
    }

    /// A short run can fall between two busy spells, and a long one cannot. So both sides run for equally long.
    fn mean(&self, regloom: &Path, verb: &str) -> Result<Usage> {
        let run = || self.run(regloom, verb);
        let total = (1..self.runs).try_fold(run()?, |sum, _| run().map(|next| sum.then(next)))?;
        Ok(Usage { time: total.time / self.runs, ..total })
    }

    fn run(&self, regloom: &Path, verb: &str) -> Result<Usage> {
        let [chip, init, out] = ["chip.yaml", "init.c", "out"].map(|name| self.folder.join(name));
        let mut command = Command::new(regloom);
        command.arg(verb);
        match verb {
            "check" => measure::usage(command.arg(chip)),
            "gen" => {
                tools::empty(&out)?;
                measure::usage(command.arg(chip).arg("--out").arg(out))
            }
            // The init code has faults, so that findings are made and printed too, and `lint` fails.
            _ => measure::usage_with_exit_code(command.arg(init).arg("--chip").arg(chip), i32::from(verb == "lint")),
        }
    }
}
