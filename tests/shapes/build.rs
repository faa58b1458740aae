//! Generates a module for each example spec, each spec in `specs`, and a few random ones.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

#[path = "tests/it/random/spec.rs"]
mod random;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut specs = Vec::new();
    for folder in ["../../spec/examples", "specs"] {
        println!("cargo::rerun-if-changed={folder}");
        specs
            .extend(fs::read_dir(folder)?.map(|entry| entry.map(|entry| entry.path())).collect::<Result<Vec<_>, _>>()?);
    }
    for seed in 0..random::COMPILED {
        let (path, text) = (out.join(format!("random{seed}.yaml")), random::spec(seed));
        if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
            fs::write(&path, text)?;
        }
        specs.push(path);
    }
    let mut modules = String::new();
    for spec in &specs {
        regloom_codegen::build(spec)?;
        modules += &format!("include!({:?});\n", out.join(spec.file_name().ok_or("no name")?).with_extension("rs"));
    }
    Ok(fs::write(out.join("modules.rs"), modules)?)
}
