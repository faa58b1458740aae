//! The instructions and bus transactions that drawing takes, beside mipidsi.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::table::{Figure, Line};
use super::{Result, tools};

/// The workloads of `tests/bench/pixels`, each of which covers the screen once.
const WORKLOADS: [(&str, &str); 4] = [
    ("fill", "solid fill"),
    ("tiles", "solid fills of 16 x 16"),
    ("image", "`ImageRaw`"),
    ("colors", "image from a slice of colours"),
];
const PIXELS: u64 = 240 * 320;

pub fn measure() -> Result<Vec<Line>> {
    let folder = tools::root()?.join("pixels");
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--quiet", "--release", "--manifest-path", "tests/bench/pixels/Cargo.toml"]);
    tools::output(cargo.arg("--target-dir").arg(&folder))?;
    let program = folder.join("release/regloom-bench-pixels");

    let mut lines = Vec::new();
    for (workload, name) in WORKLOADS {
        let (our_cost, our_traffic, our_bytes) = draw(&program, "regloom", workload)?;
        let (cost, traffic, bytes) = draw(&program, "mipidsi", workload)?;
        if our_bytes != bytes {
            return Err(format!("the drivers send different bytes for `{workload}`").into());
        }
        lines.push(Line::new(format!("Instructions per pixel, {name}"), our_cost, "mipidsi", cost));
        lines.push(Line::new(format!("Bus transactions, {name}"), our_traffic, "mipidsi", traffic));
    }
    Ok(lines)
}

/// Runs one workload under callgrind, whose profile stays beside the program. Gives its instructions per pixel, its
/// transactions, and the count and hash of its bytes.
fn draw(program: &Path, driver: &str, workload: &str) -> Result<(Figure, Figure, String)> {
    let profile = program.with_file_name(format!("{driver}-{workload}.callgrind"));
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--tool=callgrind", "--toggle-collect=*::measured"]);
    valgrind.arg(format!("--callgrind-out-file={}", profile.display()));
    let printed = tools::output(valgrind.arg(program).args([driver, workload]))?;
    let (transactions, bytes_and_hash) = printed.split_once(' ').ok_or("the program printed no figures")?;

    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: ")?.parse::<u64>().ok());
    let instructions = total.filter(|total| *total > 0).ok_or("callgrind counted nothing")?;
    let per_pixel = Figure::Average(instructions as f64 / PIXELS as f64);
    Ok((per_pixel, Figure::Count(transactions.parse()?), bytes_and_hash.into()))
}
