//! The time and memory that it takes to turn one map into formatted Rust.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::measure::{self, Usage};
use super::table::{Figure, Goal, Line, grouped};
use super::tools::{self, DEVICE_DRIVER, SVD2RUST};
use super::{Result, map};

/// Registers, and how many rounds there is time for.
const SIZES: [(usize, usize); 2] = [(1_000, 7), (10_000, 2)];

pub fn measure() -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (registers, rounds) in SIZES {
        let map = Map::new("generate", registers)?;
        let [ours, peers @ ..] = measure::interleaved(rounds, Generator::ALL, |&generator| map.generate(generator))?;
        let what = format!("Generating {} registers", grouped(registers as u64));
        for (peer, theirs) in Generator::PEERS.into_iter().zip(peers) {
            let (ours, theirs) = (Figure::Time(ours.time), Figure::Time(theirs.time));
            lines.push(Line::new(format!("{what}: time"), ours, peer.name(), theirs, Goal::Faster(5.0)));
        }
        for (peer, theirs) in Generator::PEERS.into_iter().zip(peers) {
            let (ours, theirs) = (Figure::Memory(ours.memory), Figure::Memory(theirs.memory));
            lines.push(Line::new(format!("{what}: memory"), ours, peer.name(), theirs, Goal::AtMost(1.0)));
        }
    }
    Ok(lines)
}

#[derive(Clone, Copy)]
pub enum Generator {
    Regloom,
    DeviceDriver,
    Svd2rust,
}

impl Generator {
    pub const ALL: [Self; 3] = [Self::Regloom, Self::DeviceDriver, Self::Svd2rust];
    pub const PEERS: [Self; 2] = [Self::DeviceDriver, Self::Svd2rust];

    pub fn name(self) -> &'static str {
        match self {
            Self::Regloom => "regloom",
            Self::DeviceDriver => "device-driver",
            Self::Svd2rust => "svd2rust",
        }
    }
}

/// A folder that holds the map in every language, and a folder for each generator's output.
pub struct Map {
    folder: PathBuf,
    registers: usize,
    regloom: PathBuf,
}

impl Map {
    pub fn new(row: &str, registers: usize) -> Result<Self> {
        let folder = tools::scratch(&format!("{row}-{registers}"))?;
        fs::write(folder.join("map.yaml"), map::yaml(registers)?)?;
        fs::write(folder.join("map.ddsl"), map::ddsl(registers)?)?;
        fs::write(folder.join("map.svd"), map::svd(registers)?)?;
        Ok(Self { folder, registers, regloom: tools::regloom()? })
    }

    /// The folder of the crate that a generator makes.
    pub fn package(&self, generator: Generator) -> PathBuf {
        let out = self.folder.join(generator.name());
        if matches!(generator, Generator::Regloom) { out.join("rust/map") } else { out }
    }

    /// Runs a generator into an empty folder.
    pub fn generate(&self, generator: Generator) -> Result<Usage> {
        let (out, src) = (self.folder.join(generator.name()), self.package(generator).join("src"));
        tools::empty(&out)?;
        let usage = match generator {
            Generator::Regloom => {
                let mut regloom = Command::new(&self.regloom);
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
        if !map::is_complete(&read_all(&self.package(generator))?, self.registers) {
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

fn read_all(folder: &Path) -> Result<String> {
    let files = tools::files(folder)?;
    files.iter().map(|path| Ok(fs::read_to_string(path)?)).collect()
}
