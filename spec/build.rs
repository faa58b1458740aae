//! Embeds everything under `chips/`, so that bundling a chip takes a YAML file and nothing else.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=chips");
    let mut files = Vec::new();
    collect(Path::new("chips"), "", &mut files)?;
    files.sort();
    let entry =
        |name| format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/chips/\", {name:?}))),");
    let entries: String = files.iter().map(entry).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("bundled.rs"), format!("&[{entries}]"))?;

    let mut aliases = Vec::new();
    for file in files.iter().filter(|file| !file.contains('/')) {
        let text = fs::read_to_string(Path::new("chips").join(file))?;
        aliases.extend(aliases_in(&text).into_iter().map(|alias| (alias, file)));
    }
    fs::write(out.join("aliases.rs"), format!("&{aliases:?}"))
}

/// Listed here, so that finding a chip parses no other. A test holds them to what the loader reads.
fn aliases_in(spec: &str) -> Vec<String> {
    let Some((_, rest)) = spec.split_once("\naliases:") else { return Vec::new() };
    let lines = rest.lines().enumerate().take_while(|(at, line)| *at == 0 || line.starts_with([' ', '-']));
    let words =
        lines.flat_map(|(_, line)| line.split('#').next()).flat_map(|line| line.split(|c| " ,[]'\"".contains(c)));
    words.filter(|word| !["", "-"].contains(word)).map(str::to_lowercase).collect()
}

fn collect(folder: &Path, prefix: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{name}/"), files)?;
        } else if name.ends_with(".yaml") {
            files.push(name);
        }
    }
    Ok(())
}
