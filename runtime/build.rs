//! With the feature `source`, lists the crate's own files, so that the generator can carry them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_SOURCE").is_none() {
        return Ok(());
    }
    println!("cargo::rerun-if-changed=src");
    let mut files = Vec::new();
    list("src", &mut files)?;
    files.sort();
    // `cargo package` rewrites the manifest, and keeps ours under another name.
    let manifest = if Path::new("Cargo.toml.orig").exists() { "Cargo.toml.orig" } else { "Cargo.toml" };
    let entry = |name: &str, file: &str| {
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {file:?}))),\n")
    };
    let entries: String = files.iter().map(|file| entry(file, file)).collect();
    let licence = entry("LICENSE-MIT", "LICENSE-MIT");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out.join("source.rs"), format!("&[{}{licence}{entries}]", entry("Cargo.toml", manifest)))
}

fn list(folder: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = format!("{folder}/{}", entry?.file_name().display());
        if Path::new(&path).is_dir() {
            list(&path, files)?;
        } else if path.ends_with(".rs") || path.ends_with(".md") {
            files.push(path);
        }
    }
    Ok(())
}
