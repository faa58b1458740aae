//! The time that `cargo check` takes on one core over each generator's crate, once its dependencies are checked.

use std::fs;
use std::path::Path;

use super::generate::{Generator, Map};
use super::measure::{self, Usage};
use super::table::{Figure, Line};
use super::tools::DEVICE_DRIVER;
use super::{Result, tools};

const REGISTERS: usize = 1_000;
const ROUNDS: usize = 4;

pub fn measure() -> Result<Vec<Line>> {
    let (map, regloom) = (Map::new("compile", REGISTERS)?, tools::regloom()?);
    let ours = Generator::Regloom(&regloom);
    for generator in [ours, Generator::DeviceDriver, Generator::Svd2rust] {
        map.generate(generator)?;
        make_package(generator, &map.package(generator))?;
    }
    let jobs: [(_, &[&str]); 4] =
        [(ours, &[]), (ours, &["--features", "debug"]), (Generator::DeviceDriver, &[]), (Generator::Svd2rust, &[])];
    // The first round also checks the dependencies, so it is never the best.
    let best = measure::interleaved(ROUNDS, &jobs, |&(generator, flags)| check(&map.package(generator), flags))?;
    let [ours, with_debug, device_driver, svd2rust] = [0, 1, 2, 3].map(|job| Figure::Time(best[job].time));

    let what = "`cargo check --jobs 1` of 1,000 registers";
    Ok(vec![
        Line::new(what, ours, "device-driver", device_driver),
        Line::new(what, ours, "svd2rust", svd2rust),
        Line::new(format!("{what}, with `Debug`"), with_debug, "device-driver", device_driver),
    ])
}

/// Adds what a generator leaves to its user, and keeps the package out of the repository's workspace.
fn make_package(generator: Generator<'_>, folder: &Path) -> Result<()> {
    let manifest = |edition: &str, dependency: &str| {
        format!("[package]\nname = \"map\"\nedition = \"{edition}\"\n\n[dependencies]\n{dependency}\n\n[workspace]\n")
    };
    let path = folder.join("Cargo.toml");
    match generator {
        Generator::Regloom(_) => {
            fs::write(folder.join("../Cargo.toml"), "[workspace]\nresolver = \"3\"\nmembers = [\"map\"]\n")?;
        }
        Generator::DeviceDriver => {
            fs::write(folder.join("src/lib.rs"), "#![no_std]\n\npub mod map;\n")?;
            fs::write(path, manifest("2024", &format!("device-driver = \"={}\"", DEVICE_DRIVER.version)))?;
        }
        Generator::Svd2rust => {
            let dependencies = "vcell = \"0.1\"\ncritical-section = { version = \"1\", optional = true }";
            fs::write(path, manifest("2021", dependencies))?;
        }
    }
    Ok(())
}

/// Checks the package from nothing. Its dependencies stay checked.
fn check(folder: &Path, flags: &[&str]) -> Result<Usage> {
    tools::output(tools::cargo("clean", folder).args(["--package", "map"]))?;
    measure::usage(tools::cargo("check", folder).args(["--package", "map", "--jobs", "1"]).args(flags))
}
