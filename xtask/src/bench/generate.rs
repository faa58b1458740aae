//! The time and memory that it takes to turn one map into formatted Rust.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use super::measure::{self, Usage};
use super::table::{Figure, Line, grouped};
use super::tools::{self, DEVICE_DRIVER, SVD2RUST};
use super::{Result, map};

/// Registers, then the rounds beside the peers and beside another regloom. The peers are too slow for many, and a
/// difference between two regloom programs too small to show in few.
const SIZES: [(usize, usize, usize); 2] = [(1_000, 7, 30), (10_000, 2, 10)];

/// `beside` is the revision or path of another regloom.
pub fn measure(beside: Option<&str>) -> Result<Vec<Line>> {
    let regloom = tools::regloom()?;
    let other = beside.map(tools::other_regloom).transpose()?;
    let (ours, mut lines) = (Generator::Regloom(&regloom), Vec::new());
    for (registers, peer_rounds, own_rounds) in SIZES {
        let map = Map::new("generate", registers)?;
        let what = format!("Generating {} registers", grouped(registers as u64));
        let mut compare = |rounds, generators: &[Generator<'_>]| -> Result<()> {
            let best = measure::interleaved(rounds, generators, |&generator| map.generate(generator))?;
            for (generator, theirs) in generators.iter().zip(&best).skip(1) {
                let name = match (generator, beside) {
                    (Generator::Regloom(_), Some(beside)) => format!("regloom {beside}"),
                    _ => generator.name().to_owned(),
                };
                let [ours, theirs] = [best[0], *theirs].map(|it| (Figure::Time(it.time), Figure::Memory(it.memory)));
                lines.push(Line::new(format!("{what}: time"), ours.0, &name, theirs.0));
                lines.push(Line::new(format!("{what}: memory"), ours.1, name, theirs.1));
            }
            Ok(())
        };
        compare(peer_rounds, &[ours, Generator::DeviceDriver, Generator::Svd2rust])?;
        if let Some(other) = &other {
            compare(own_rounds, &[ours, Generator::Regloom(other)])?;
        }
    }
    Ok(lines)
}

#[derive(Clone, Copy)]
pub enum Generator<'a> {
    /// The program at this path.
    Regloom(&'a Path),
    DeviceDriver,
    Svd2rust,
}

impl Generator<'_> {
    pub fn name(self) -> &'static str {
        match self {
            Self::Regloom(_) => "regloom",
            Self::DeviceDriver => "device-driver",
            Self::Svd2rust => "svd2rust",
        }
    }
}

/// A folder that holds the map in every language, and a folder for each generator's output.
pub struct Map {
    folder: PathBuf,
    registers: usize,
}

impl Map {
    pub fn new(row: &str, registers: usize) -> Result<Self> {
        let folder = tools::scratch(&format!("{row}-{registers}"))?;
        fs::write(folder.join("map.yaml"), map::yaml(registers)?)?;
        fs::write(folder.join("map.ddsl"), map::ddsl(registers)?)?;
        fs::write(folder.join("map.svd"), map::svd(registers)?)?;
        Ok(Self { folder, registers })
    }

    /// The folder of the crate that a generator makes.
    pub fn package(&self, generator: Generator<'_>) -> PathBuf {
        let out = self.folder.join(generator.name());
        if matches!(generator, Generator::Regloom(_)) { out.join("rust/map") } else { out }
    }

    /// Runs a generator into an empty folder.
    pub fn generate(&self, generator: Generator<'_>) -> Result<Usage> {
        let (out, src) = (self.folder.join(generator.name()), self.package(generator).join("src"));
        tools::empty(&out)?;
        let usage = match generator {
            Generator::Regloom(program) => {
                let mut regloom = Command::new(program);
                regloom.arg("gen").arg(self.folder.join("map.yaml"));
                measure::usage(regloom.args(["--only", "rust", "--out"]).arg(&out))?
            }
            Generator::DeviceDriver => {
                fs::create_dir(&src)?;
                measure::usage(&ddc(&self.folder.join("map.ddsl"), &src.join("map.rs"))?)?
            }
            Generator::Svd2rust => {
                fs::create_dir(&src)?;
                let mut svd2rust = SVD2RUST.command()?;
                svd2rust.args(["--target", "none", "--log", "error", "-i"]).arg(self.folder.join("map.svd"));
                let generating = measure::usage(svd2rust.arg("--output-dir").arg(&src))?;
                // The repository's rustfmt.toml would apply otherwise.
                fs::write(out.join("rustfmt.toml"), "edition = \"2021\"\n")?;
                generating.then(measure::usage(Command::new("rustfmt").arg(src.join("lib.rs")))?)
            }
        };
        let code: io::Result<String> = tools::files(&self.package(generator))?.iter().map(fs::read_to_string).collect();
        if !map::is_complete(&code?, self.registers) {
            return Err(format!("{} left out some of the map", generator.name()).into());
        }
        Ok(usage)
    }
}

/// device-driver's compiler, which formats its own output.
pub fn ddc(source: &Path, output: &Path) -> Result<Command> {
    let mut ddc = DEVICE_DRIVER.command()?;
    ddc.args(["build", "rust", "--source"]).arg(source).arg("--output").arg(output);
    Ok(ddc)
}
