//! The time that `cargo check` takes over each generator's crate, once its dependencies are checked.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::generate::{Generator, Map};
use super::measure::{self, Usage};
use super::table::{Figure, Goal, Line};
use super::tools::DEVICE_DRIVER;
use super::{Result, tools};

const REGISTERS: usize = 1_000;
const ROUNDS: usize = 4;

pub fn measure() -> Result<Vec<Line>> {
    let map = Map::new("compile", REGISTERS)?;
    for generator in Generator::ALL {
        map.generate(generator)?;
        make_package(generator, &map.package(generator))?;
    }
    let jobs: [(Generator, &[&str]); 5] = [
        (Generator::Regloom, &[]),
        (Generator::Regloom, &["--jobs", "1"]),
        (Generator::Regloom, &["--features", "debug"]),
        (Generator::DeviceDriver, &[]),
        (Generator::Svd2rust, &[]),
    ];
    // The first round also checks the dependencies, so it is never the best.
    let best = measure::interleaved(ROUNDS, jobs, |&(generator, flags)| check(&map.package(generator), flags))?;
    let [ours, one_core, with_debug, device_driver, svd2rust] = best.map(|usage| Figure::Time(usage.time));

    let what = "`cargo check` of 1,000 registers";
    Ok(vec![
        Line::new(what, ours, "device-driver", device_driver, Goal::Faster(4.0)),
        Line::new(what, ours, "svd2rust", svd2rust, Goal::Faster(4.0)),
        Line::new(format!("{what}, with `--jobs 1`"), one_core, "svd2rust", svd2rust, Goal::None),
        Line::new(format!("{what}, with `Debug`"), with_debug, "device-driver", device_driver, Goal::None),
    ])
}

/// Adds what a generator leaves to its user, and keeps the package out of the repository's workspace.
fn make_package(generator: Generator, folder: &Path) -> Result<()> {
    let manifest = |edition: &str, dependency: &str| {
        format!("[package]\nname = \"map\"\nedition = \"{edition}\"\n\n[dependencies]\n{dependency}\n\n[workspace]\n")
    };
    let path = folder.join("Cargo.toml");
    match generator {
        Generator::Regloom => {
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

/// Checks the package from nothing, with every crate that was generated inside it. Its other dependencies stay checked.
fn check(folder: &Path, flags: &[&str]) -> Result<Usage> {
    let cargo = |verb: &str| {
        let mut cargo = Command::new("cargo");
        cargo.args([verb, "--quiet", "--manifest-path"]).arg(folder.join("Cargo.toml"));
        cargo.arg("--target-dir").arg(folder.join("target"));
        cargo
    };
    let mut clean = cargo("clean");
    for package in packages(folder)? {
        clean.args(["--package", &package]);
    }
    tools::output(&mut clean)?;
    measure::usage(cargo("check").args(["--package", "map"]).args(flags))
}

/// The name in each manifest in a folder and below it.
fn packages(folder: &Path) -> Result<Vec<String>> {
    let manifests = tools::files(folder)?.into_iter().filter(|path| path.ends_with("Cargo.toml"));
    let name = |path: PathBuf| {
        let text = fs::read_to_string(&path)?;
        let name = text.lines().find_map(|line| line.strip_prefix("name = "));
        Ok(name.ok_or(format!("{} has no name", path.display()))?.trim_matches('"').to_owned())
    };
    manifests.map(name).collect()
}
