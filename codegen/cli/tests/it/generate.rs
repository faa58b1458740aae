//! `regloom gen`.

use std::fs;

use tempfile::TempDir;

use crate::regloom_in;

fn folder_with(chips: &[&str]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for chip in chips {
        let spec = format!("format: 1\nchip: {chip}\ncommands:\n  SLPOUT: {{address: 11h}}\n");
        fs::write(folder.path().join(format!("{chip}.yaml")), spec).unwrap();
    }
    folder
}

#[test]
fn one_chip_or_language_leaves_the_others_alone() {
    let folder = folder_with(&["one", "two"]);
    assert_eq!(regloom_in(&folder, "gen one.yaml --out out").status, 0);
    let ran = regloom_in(&folder, "gen two.yaml --out out --only RUST");
    assert_eq!((ran.status, ran.stdout.as_str()), (0, ""), "{}", ran.stderr);
    let sources = fs::read_dir(folder.path().join("out/rust/two/src")).unwrap().count();
    assert!(ran.stderr.starts_with(&format!("out: {} written", sources + 1)), "{}", ran.stderr);
    for file in ["rust/one/src/lib.rs", "rust/two/Cargo.toml", "rust/regloom-runtime/src/lib.rs"] {
        assert!(folder.path().join("out").join(file).exists(), "{file}");
    }
    assert_eq!(regloom_in(&folder, "gen one.yaml --out out --check").status, 0);
}

#[test]
fn check_names_what_is_stale_and_writes_nothing() {
    let folder = folder_with(&["one"]);
    assert_eq!(regloom_in(&folder, "gen one.yaml --out out --check").status, 1);
    assert!(!folder.path().join("out").exists());
    regloom_in(&folder, "gen one.yaml --out out");
    fs::write(folder.path().join("out/rust/one/src/lib.rs"), "edited").unwrap();
    let ran = regloom_in(&folder, "gen one.yaml --out out --check");
    assert_eq!((ran.status, ran.stdout.replace('\\', "/").as_str()), (1, "stale: out/rust/one/src/lib.rs\n"));
}

#[test]
fn the_errors_of_all_specs_are_shown_and_nothing_is_written() {
    let folder = folder_with(&["good"]);
    let spec = "format: 1\nchip: bad\ncommands:\n  A_B: {address: 1}\n  a-b: {address: 2}\n";
    fs::write(folder.path().join("bad.yaml"), spec).unwrap();
    let ran = regloom_in(&folder, "gen bad.yaml good.yaml missing.yaml --out out");
    assert!(
        ran.status == 1 && ran.stderr.contains("bad.yaml:5:3") && ran.stderr.contains("missing.yaml"),
        "{}",
        ran.stderr
    );
    assert!(!folder.path().join("out").exists());
    assert_eq!(regloom_in(&folder, "check bad.yaml").status, 1);
    assert_eq!(regloom_in(&folder, "gen good.yaml --out out --only cobol").status, 2);
}

#[test]
fn the_runtime_can_be_a_path_or_a_repository() {
    let folder = folder_with(&["one"]);
    let dependency = |runtime: &str| {
        let ran = regloom_in(&folder, &format!("gen one.yaml --out out --only rust {runtime}"));
        assert_eq!(ran.status, 0, "{}", ran.stderr);
        let manifest = fs::read_to_string(folder.path().join("out/rust/one/Cargo.toml")).unwrap();
        manifest.lines().last().unwrap().split_once(", version").unwrap().0.replace("regloom-runtime = { ", "")
    };
    assert_eq!(dependency(""), r#"path = "../regloom-runtime""#);
    assert_eq!(dependency("--runtime file:///regloom?tag=v1"), r#"git = "file:///regloom", tag = "v1""#);
    assert!(!folder.path().join("out/rust/regloom-runtime").exists());

    let ran = regloom_in(&folder, "gen one.yaml --out out --runtime vendor");
    assert!(ran.status == 1 && ran.stderr.contains("vendor has no Cargo.toml"), "{}", ran.stderr);
    fs::create_dir(folder.path().join("vendor")).unwrap();
    fs::write(folder.path().join("vendor/Cargo.toml"), "").unwrap();
    assert_eq!(dependency("--runtime ./out/../vendor"), r#"path = "../../../vendor""#);
}
