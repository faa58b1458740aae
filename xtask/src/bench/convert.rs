//! The time and memory that it takes to turn a large SVD file into a checked spec.

use std::fs;
use std::process::Command;

use super::table::{Figure, Line};
use super::tools::{self, SVD2RUST};
use super::{Result, map, measure};

const REGISTERS: usize = 10_000;
const ROUNDS: usize = 3;

pub fn measure() -> Result<Vec<Line>> {
    let (program, folder) = (tools::regloom()?, tools::scratch("convert")?);
    let (svd, spec) = (folder.join("map.svd"), folder.join("map.yaml"));
    fs::write(&svd, map::svd(REGISTERS)?)?;
    let mut ours = Command::new(program);
    ours.arg("convert").arg(&svd).arg("--out").arg(&spec);
    let mut theirs = SVD2RUST.command()?;
    theirs.args(["--target", "none", "--log", "error", "-i"]).arg(&svd).arg("--output-dir").arg(&folder);
    let best = measure::interleaved(ROUNDS, &[theirs, ours], |command| {
        _ = fs::remove_file(&spec);
        measure::usage(command)
    })?;
    for output in [spec, folder.join("lib.rs")] {
        if !map::is_complete(&fs::read_to_string(&output)?, REGISTERS) {
            return Err(format!("{} lacks some of the map", output.display()).into());
        }
    }
    let (theirs, ours, what) = (best[0], best[1], "Converting 10,000 registers");
    Ok(vec![
        Line::new(format!("{what}: time"), Figure::Time(ours.time), "svd2rust", Figure::Time(theirs.time)),
        Line::new(format!("{what}: memory"), Figure::Memory(ours.memory), "svd2rust", Figure::Memory(theirs.memory)),
    ])
}
