//! Building firmware for a Cortex-M4, and running it under QEMU.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{root, run, skip, tool};

/// The target that firmware is built for.
pub const TARGET: &str = "thumbv7em-none-eabi";

/// Builds the package in `folder` for release, with more of cargo's arguments, and returns the folder of its binaries.
///
/// It uses rustup's target where that is installed, and otherwise Debian's Rust, which builds `core` from source.
/// With neither, it calls [`skip`] and returns `None`. The package passes its own linker script.
pub fn build(folder: &Path, arguments: &[&str]) -> Option<PathBuf> {
    cargo("build", folder, arguments)
}

/// Like [`build`], but only checks the package.
pub fn check(folder: &Path, arguments: &[&str]) {
    cargo("check", folder, arguments);
}

fn cargo(action: &str, folder: &Path, arguments: &[&str]) -> Option<PathBuf> {
    let (mut cargo, name) =
        if has_target() { (installed_cargo(action), "installed") } else { (debian_cargo(action)?, "debian") };
    let target_dir = root().join("target/cortex-m").join(name);
    // Flags for the host, such as those of a coverage run, do not suit the target.
    cargo.env_remove("RUSTFLAGS").env_remove("CARGO_ENCODED_RUSTFLAGS");
    cargo.args(["--release", "--target", TARGET, "--target-dir"]).arg(&target_dir).args(arguments);
    run(cargo.current_dir(folder));
    Some(target_dir.join(TARGET).join("release"))
}

/// Runs firmware on QEMU's MPS2 board, and returns what it printed by semihosting. It must exit well within a minute.
pub fn emulate(firmware: &Path) -> Option<String> {
    let (timeout, qemu) = (tool("timeout")?, tool("qemu-system-arm")?);
    let mut command = Command::new(timeout);
    command.arg("60").arg(qemu).args(["-M", "mps2-an386"]);
    command.args(["-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none"]);
    command.args(["-semihosting-config", "enable=on,target=native", "-kernel"]).arg(firmware);
    Some(run(&mut command))
}

/// The demangled names of the symbols that firmware defines.
pub fn symbols(firmware: &Path) -> Option<Vec<String>> {
    let mut nm = Command::new(tool("arm-none-eabi-nm")?);
    nm.args(["--demangle", "--defined-only", "--format=just-symbols"]).arg(firmware);
    Some(run(&mut nm).lines().map(str::to_owned).collect())
}

fn has_target() -> bool {
    let libraries = run(Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]));
    Path::new(libraries.trim()).is_dir()
}

fn installed_cargo(action: &str) -> Command {
    let mut cargo = Command::new("cargo");
    cargo.arg(action);
    cargo
}

/// From the packages rustc-web, cargo-web and rust-web-src.
fn debian_cargo(action: &str) -> Option<Command> {
    if !["/usr/bin/cargo", "/usr/lib/rustlib/src/rust/library"].iter().all(|path| Path::new(path).exists()) {
        skip(&format!("the Rust target {TARGET}"));
        return None;
    }
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_THUMBV7EM_NONE_EABI_LINKER", tool("arm-none-eabi-ld")?);
    cargo.args([action, "-Zbuild-std=core"]);
    Some(cargo)
}
