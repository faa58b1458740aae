//! The generator as a build script calls it.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use regloom_spec::Sources;

use crate::{Error, Existing, load, rust, save};

/// Generates a chip or a panel from a build script, which runs again when any file of the spec changes.
///
/// `name_or_path` is a bundled chip's name, or a path from the package's root.
///
/// ```no_run
/// fn main() -> Result<(), regloom_codegen::Error> {
///     regloom_codegen::build("my_chip.yaml")
/// }
/// ```
///
/// The package depends on `regloom-runtime`, and gains `pub mod my_chip` with
/// `include!(concat!(env!("OUT_DIR"), "/my_chip.rs"));`. A panel's module and its chip's are two such files, which go
/// side by side.
pub fn build(name_or_path: impl AsRef<Path>) -> Result<(), Error> {
    let unset = || io::Error::other("it is not set, so this is not a build script");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or_else(unset).map_err(Error::io("OUT_DIR"))?);
    let document = load(name_or_path).inspect_err(|report| watch(&report.sources))?;
    let chip = document.chip();
    watch(&chip.sources);
    for warning in &chip.warnings {
        warning.render(&chip.sources, false).lines().for_each(|line| println!("cargo::warning={line}"));
    }
    for (name, text) in rust::modules(&document)? {
        let path = out.join(name + ".rs");
        if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            save(&path, text.as_bytes(), Existing::Replace, &[])?;
        }
    }
    Ok(())
}

fn watch(sources: &Sources) {
    // With no such line at all, as for a bundled chip, cargo would watch the whole package.
    println!("cargo::rerun-if-env-changed=OUT_DIR");
    for path in sources.iter().filter_map(|file| file.path()) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
}
