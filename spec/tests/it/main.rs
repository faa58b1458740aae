//! The spec crate's tests, in one binary so that they link once.

mod bundled;
mod errors;
mod expressions;
mod files;
mod layouts;
mod limits;
mod manual;
mod model;
mod units;

use regloom_spec::Chip;

/// Loads the keys of a chip named `demo`.
#[track_caller]
fn chip(keys: &str) -> Chip {
    Chip::parse("demo.yaml", format!("format: 1\nchip: demo\n{keys}")).unwrap()
}

fn dump(chip: &Chip) -> serde_json::Value {
    serde_json::to_value(chip.dump()).unwrap()
}

fn yaml_files(folder: &str) -> Vec<std::path::PathBuf> {
    let mut files = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(yaml_files(path.to_str().unwrap()));
        } else if path.extension().is_some_and(|extension| extension == "yaml") {
            files.push(path);
        }
    }
    files.sort();
    files
}
