//! Every input here is written for these tests, and every expected step is worked out from the dialect's grammar.

mod c_source;
mod captures;
mod choosing;
mod dialects;
mod esphome;
mod faults;
mod field;
mod guessing;
mod libraries;
mod limits;
mod mipi_dbi;
mod opcodes;
mod outside_tools;
mod panels;
mod python;
mod python_random;
mod round_trip;
mod running;
mod rust;
mod saved;
mod typed;

use std::sync::LazyLock;

use regloom_import::{Init, InitFile, Op, Step, rule};
use regloom_spec::{Chip, Report};

static ILI9881C: LazyLock<Chip> = LazyLock::new(|| Chip::load("ili9881c").unwrap());
static JD9365D: LazyLock<Chip> = LazyLock::new(|| Chip::load("jd9365d").unwrap());
static ILI9806H: LazyLock<Chip> = LazyLock::new(|| Chip::load("ili9806h").unwrap());
static ILI9221: LazyLock<Chip> = LazyLock::new(|| Chip::load("ili9221").unwrap());

fn try_read(chip: &Chip, file: impl AsRef<[u8]>, name: Option<&str>) -> Result<Init, Report> {
    InitFile::parse("input", file.as_ref(), chip, None)?.choose(name, chip)
}

#[track_caller]
fn read(chip: &Chip, file: impl AsRef<[u8]>) -> Init {
    try_read(chip, file, None).unwrap()
}

/// Steps as `53 6B, 120ms, 10us, low`.
fn show(steps: &[Step]) -> String {
    let text = |step: &Step| match &step.op {
        Op::Write { address, data } => {
            data.iter().fold(format!("{address:02X}"), |text, byte| text + &format!(" {byte:02X}"))
        }
        Op::Delay { us } if us % 1000 == 0 => format!("{}ms", us / 1000),
        Op::Delay { us } => format!("{us}us"),
        Op::ResetPin { high } => if *high { "high" } else { "low" }.to_owned(),
    };
    steps.iter().map(text).collect::<Vec<_>>().join(", ")
}

/// Findings as `error count-mismatch 3, note wait-carrier 7`. Guesses have tests of their own.
fn findings(init: &Init) -> String {
    Vec::from_iter(all_findings(init).split(", ").filter(|it| !it.contains(rule::GUESSED))).join(", ")
}

/// The same, with the guesses.
fn all_findings(init: &Init) -> String {
    let text = |finding: &regloom_spec::Diagnostic| {
        format!("{:?} {} {}", finding.severity, finding.code.as_ref().unwrap(), finding.span.unwrap().line)
            .to_lowercase()
    };
    init.table.findings.iter().map(text).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn check(chip: &Chip, file: &str, steps: &str, expected_findings: &str) -> Init {
    let init = read(chip, file);
    let found = (show(&init.table.steps), findings(&init));
    assert_eq!((found.0.as_str(), found.1.as_str()), (steps, expected_findings), "\n{file}\n{}", init.findings());
    init
}
