//! The programs under measurement, and the folders that they work in. Everything is kept in `target/bench`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

use super::Result;

/// A peer's command-line program, from the package registry.
pub struct Peer {
    pub version: &'static str,
    package: &'static str,
    program: &'static str,
    install_flags: &'static [&'static str],
}

/// Its one default feature is a language server.
pub const DEVICE_DRIVER: Peer =
    Peer { version: "2.2.0", package: "device-driver-cli", program: "ddc", install_flags: &["--no-default-features"] };

pub const SVD2RUST: Peer = Peer { version: "0.37.1", package: "svd2rust", program: "svd2rust", install_flags: &[] };

impl Peer {
    /// A command that runs it. The first call installs a release build.
    pub fn command(&self) -> Result<Command> {
        let Self { version, package, program, install_flags } = self;
        let folder = root()?.join(format!("peers/{package}-{version}"));
        let path = folder.join("bin").join(program);
        if !path.exists() {
            let mut install = Command::new("cargo");
            install.args(["install", "--locked", &format!("{package}@{version}")]).args(*install_flags);
            output(install.arg("--root").arg(folder))?;
        }
        Ok(Command::new(path))
    }
}

/// Builds the command line for release, and returns its path.
pub fn regloom() -> Result<PathBuf> {
    output(Command::new("cargo").args(["build", "--quiet", "--release", "-p", "regloom", "--target-dir", "target"]))?;
    Ok(env::current_dir()?.join("target/release/regloom"))
}

/// Another regloom: the program at a path, or else a release build of a git revision.
pub fn other_regloom(revision_or_path: &str) -> Result<PathBuf> {
    if Path::new(revision_or_path).is_file() {
        return Ok(fs::canonicalize(revision_or_path)?);
    }
    let commit = output(Command::new("git").args(["rev-parse", "--verify", &format!("{revision_or_path}^{{commit}}")]))
        .map_err(|_| format!("`{revision_or_path}` is neither a file nor a git revision"))?;
    let folder = root()?.join("releases").join(commit.trim());
    let program = folder.join("target/release/regloom");
    if !program.exists() {
        empty(&folder)?;
        let archive = folder.join("source.tar");
        output(Command::new("git").args(["archive", commit.trim(), "--output"]).arg(&archive))?;
        output(Command::new("tar").arg("-xf").arg(archive).arg("-C").arg(&folder))?;
        output(cargo("build", &folder).args(["--release", "--package", "regloom"]))?;
    }
    Ok(program)
}

/// Cargo on the package in a folder. It builds in that folder, whatever the user's settings, so that packages of one
/// name are never taken for each other.
pub fn cargo(verb: &str, folder: &Path) -> Command {
    let (mut cargo, target) = (Command::new("cargo"), folder.join("target"));
    cargo.args([verb, "--quiet", "--manifest-path"]).arg(folder.join("Cargo.toml"));
    cargo.args(["--config", &format!("build.build-dir={target:?}"), "--target-dir"]).arg(target);
    cargo
}

pub fn root() -> Result<PathBuf> {
    let root = env::current_dir()?.join("target/bench");
    fs::create_dir_all(&root)?;
    Ok(root)
}

/// An empty folder for one row.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = root()?.join(name);
    empty(&folder)?;
    Ok(folder)
}

/// Makes a folder that has nothing in it.
pub fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

/// Runs a command that must succeed, and returns its standard output. Its messages pass through.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot start {}: {error}", command.get_program().display()))?;
    if !output.status.success() {
        return Err(format!("{command:?} ended with {}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// One sentence on the hardware and the compiler.
pub fn describe_machine() -> Result<String> {
    let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus.lines().find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.trim()));
    let (model, cores) = (model.unwrap_or(env::consts::ARCH), thread::available_parallelism()?);
    let rustc = output(Command::new("rustc").arg("--version"))?;
    Ok(format!("Measured on {cores} cores of {model}, {}, with {}.", env::consts::OS, rustc.trim()))
}

/// Every file in a folder and the folders below it.
pub fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        found.extend(if path.is_dir() { files(&path)? } else { vec![path] });
    }
    Ok(found)
}
