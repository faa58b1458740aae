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
    for verb in [Verb::Check, Verb::Gen, Verb::Decode, Verb::Lint] {
        let best = measure::interleaved(ROUNDS, &inputs, |input| verb.mean(&regloom, input))?;
        let (small, large) = (best[0], best[1]);
        let power = large.time.div_duration_f64(small.time).log(GROWTH as f64);
        let (time, memory) = (Figure::Time(large.time), Figure::Memory(large.memory));
        table += &format!("| `{}` of {} | {time} | {memory} | n^{power:.2} |\n", verb.name(), verb.size(&inputs[1]));
    }
    Ok(table)
}

/// A chip and init code for it. Both grow, so that a search of the chip for each write would show.
struct Input {
    folder: PathBuf,
    commands: usize,
    writes: usize,
    /// How many runs make one round.
    runs: u32,
}

impl Input {
    fn new(scale: usize) -> Result<Self> {
        let folder = tools::scratch(&format!("scaling-{scale}"))?;
        let (pages, writes) = (PAGES * scale, WRITES * scale);
        fs::write(folder.join("chip.yaml"), large::chip(pages)?)?;
        fs::write(folder.join("init.c"), large::init_code(pages, writes)?)?;
        Ok(Self { folder, commands: pages * large::COMMANDS_PER_PAGE, writes, runs: (GROWTH / scale) as u32 })
    }
}

#[derive(Clone, Copy)]
enum Verb {
    Check,
    Gen,
    Decode,
    Lint,
}

impl Verb {
    fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Gen => "gen",
            Self::Decode => "decode",
            Self::Lint => "lint",
        }
    }

    fn size(self, input: &Input) -> String {
        match self {
            Self::Check | Self::Gen => format!("{} commands", grouped(input.commands as u64)),
            Self::Decode | Self::Lint => format!("{} writes", grouped(input.writes as u64)),
        }
    }

    /// A short run can fall between two busy spells, and a long one cannot. So both sides run for equally long.
    fn mean(self, regloom: &Path, input: &Input) -> Result<Usage> {
        let mut total = self.run(regloom, input)?;
        for _ in 1..input.runs {
            total = total.then(self.run(regloom, input)?);
        }
        Ok(Usage { time: total.time / input.runs, ..total })
    }

    fn run(self, regloom: &Path, input: &Input) -> Result<Usage> {
        let [chip, init, out] = ["chip.yaml", "init.c", "out"].map(|name| input.folder.join(name));
        let mut command = Command::new(regloom);
        command.arg(self.name());
        match self {
            Self::Check => measure::usage(command.arg(chip)),
            Self::Gen => {
                tools::empty(&out)?;
                measure::usage(command.arg(chip).arg("--out").arg(out))
            }
            Self::Decode => measure::usage(command.arg(init).arg("--chip").arg(chip)),
            // The init code has faults, so that findings are made and printed too.
            Self::Lint => measure::usage_with_exit_code(command.arg(init).arg("--chip").arg(chip), 1),
        }
    }
}
