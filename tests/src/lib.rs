//! What the tests that cross crates share.

pub mod cortex_m;
mod project;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

pub use project::Project;

/// The root of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// Finds an outside tool on the `PATH`. Without it, the caller returns early: see [`skip`].
pub fn tool(name: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let found = std::env::split_paths(&path).map(|folder| folder.join(&file)).find(|path| path.is_file());
    if found.is_none() {
        skip(name);
    }
    found
}

/// Says loudly that a test is skipped for want of `missing`, or fails where `REGLOOM_REQUIRE_TOOLS` is set.
pub fn skip(missing: &str) {
    assert!(std::env::var_os("REGLOOM_REQUIRE_TOOLS").is_none(), "{missing} is missing, and no test may be skipped");
    // The test harness hides `eprintln!`, but not a direct write.
    let _ = writeln!(std::io::stderr(), "SKIPPED: {missing} is missing");
}

/// Runs a command that must succeed, and returns its standard output.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{command:?} failed\n{stdout}\n{}", String::from_utf8_lossy(&output.stderr));
    stdout
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/firmware.md")]
struct FirmwareGuide;

#[cfg(doctest)]
#[doc = include_str!("../../docs/rust-api.md")]
struct RustApi;

#[cfg(doctest)]
#[doc = include_str!("../../docs/simulator.md")]
struct SimulatorGuide;

#[cfg(doctest)]
#[doc = include_str!("../../docs/pixels.md")]
struct PixelsGuide;

/// The bundled chips that the slow tests take: those that build a program or drive a browser for each chip.
///
/// They have 16-bit registers, a lock, pages, arrays and fields that span commands. The other chips have the same shapes
/// with other numbers, and are still loaded, generated, compiled and simulated.
pub const SAMPLED_CHIPS: [&str; 4] = ["ili9221", "ili9806h", "ili9881c", "jd9365d"];
