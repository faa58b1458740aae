//! What `cargo xtask gen` touches, and what cargo then rebuilds, when no spec has changed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;
use std::{env, fs};

use super::table::{Figure, Line};
use super::{Result, tools};

pub fn measure() -> Result<Vec<Line>> {
    let xtask = env::current_exe()?;
    tools::output(Command::new(&xtask).args(["gen", "--check"]))?;
    check_generated_crates()?;

    let before = modification_times()?;
    tools::output(Command::new(&xtask).arg("gen"))?;
    let after = modification_times()?;
    let touched = before.iter().filter(|&(path, time)| after.get(path) != Some(time)).count()
        + after.keys().filter(|&path| !before.contains_key(path)).count();

    let messages = check_generated_crates()?;
    let rebuilt = messages.matches(r#""fresh":false"#).count();
    let crates = rebuilt + messages.matches(r#""fresh":true"#).count();

    let line = |what: &str, count: usize, all: &str, total: usize| {
        let what = format!("`cargo xtask gen`, nothing changed: {what}");
        Line::new(what, Figure::Count(count as u64), all, Figure::Count(total as u64))
    };
    Ok(vec![
        line("files touched", touched, "all files", before.len()),
        line("crates rebuilt", rebuilt, "all crates", crates),
    ])
}

fn modification_times() -> Result<BTreeMap<PathBuf, SystemTime>> {
    let files = tools::files(Path::new("generated"))?;
    files.into_iter().map(|path| Ok((path.clone(), fs::metadata(path)?.modified()?))).collect()
}

/// Returns cargo's JSON messages.
fn check_generated_crates() -> Result<String> {
    let mut cargo = Command::new("cargo");
    cargo.args(["check", "--quiet", "--message-format=json"]);
    for name in regloom_spec::bundled::names() {
        cargo.args(["--package", name]);
    }
    tools::output(&mut cargo)
}
