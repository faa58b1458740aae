//! Generated crates in a user's project: they are free of warnings, and do what their specs say.

use std::fs;
use std::process::Command;

use regloom_codegen::Runtime;
use regloom_tests::{Project, root, run};

use crate::specs;

const FOLDERS: [&str; 2] = ["specs", "specs/awkward"];

fn program(name: &str) -> String {
    fs::read_to_string(root().join("tests/programs").join(name)).unwrap()
}

#[test]
fn crates_and_their_copy_of_the_runtime_are_free_of_warnings_in_a_users_workspace() {
    let project = specs::rust_project("lints", &specs::load(&FOLDERS), Runtime::Embedded);
    project.write("src/lib.rs", "//! Empty.\n");
    run(&mut project.cargo("clippy --workspace -- -D warnings -D missing_docs"));
    run(&mut project.cargo("fmt --all --check"));
}

#[test]
fn a_specs_text_stays_text_in_the_rustdoc() {
    let specs = ["awkward/text.yaml", "awkward/names.yaml", "glass.yaml", "flows.yaml"];
    let documents = specs.map(|spec| regloom_codegen::load(root().join("tests/specs").join(spec)).unwrap());
    let project = specs::rust_project("rustdoc", &documents, specs::shared_runtime());
    project.write("src/lib.rs", "");
    run(project.cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"));
    for page in ["index.html", "struct.One.html", "enum.OneA.html", "sequences/fn.go.html"] {
        let html = fs::read_to_string(project.path("../target/doc/text").join(page)).unwrap();
        assert!(html.contains("# Heading &lt;script&gt;alert(1)&lt;/script&gt; [link] [text](target)"), "{page}");
        for markup in
            ["<script>alert", "href=\"target\"", "href=\"https://example", "example-wrap\"><pre class=\"rust", "<ol"]
        {
            assert!(!html.contains(markup), "{page} has {markup}");
        }
    }
}

#[test]
fn every_feature_behaves() {
    let project = specs::rust_project("features", &specs::load(&FOLDERS), specs::shared_runtime());
    project.write("src/lib.rs", &program("features.rs"));
    let report = run(&mut project.cargo("test --lib"));
    let count = program("features.rs").matches("#[test]").count();
    assert!(report.contains(&format!("{count} passed")), "{report}");
}

/// Each line of the program that ends in `// error: TEXT` fails with that text, and no other line fails.
#[test]
fn misuse_does_not_compile() {
    let project = specs::rust_project("misuse", &specs::load(&["specs"]), specs::shared_runtime());
    let cases = specs::files("compile-fail", "rs");
    let mut expected = Vec::new();
    for case in &cases {
        let (file, text) =
            (format!("src/bin/{}", case.file_name().unwrap().display()), fs::read_to_string(case).unwrap());
        let marks = text.lines().zip(1..).filter_map(|(line, number)| Some((number, line.split_once("// error: ")?.1)));
        expected.extend(marks.map(|(number, message)| (format!("{file}:{number}:"), message.to_owned())));
        project.write(&file, &text);
    }
    assert!(expected.len() >= cases.len());

    let output = project.cargo("build --bins --keep-going --message-format json").output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    let messages = lines.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap()["message"].take());
    let mut errors: Vec<String> = Vec::new();
    for message in messages {
        // Where a generic function's constant fails, a note of its own names the caller.
        match (message["level"].as_str(), message["rendered"].as_str()) {
            (Some("error"), Some(text)) => errors.push(text.into()),
            (Some("note"), Some(text)) => errors.last_mut().unwrap().push_str(text),
            _ => {}
        }
    }
    for (place, message) in &expected {
        let is_it = |error: &String| error.contains(place) && error.contains(message);
        assert!(
            errors.iter().any(is_it),
            "no `{message}` at {place}\n{}{}",
            errors.concat(),
            String::from_utf8_lossy(&output.stderr)
        );
    }
    for error in &errors {
        assert!(expected.iter().any(|(place, _)| error.contains(place)), "unexpected {error}");
    }
}

/// Runs again in a child process, as the build script, whose output cargo would read.
#[test]
fn a_build_script_writes_modules_and_watches_every_file() {
    const SPEC: &str = "REGLOOM_TEST_BUILD";
    if let Some(spec) = std::env::var_os(SPEC) {
        return regloom_codegen::build(spec).unwrap();
    }
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), "script");
    project.write("chip.yaml", "format: 1\nchip: demo\ninclude: [more.yaml]\n");
    project.write("more.yaml", "commands: {SLPOUT: {address: 11h, wait: 5 ms}}\n");
    project.write("panel.yaml", "format: 1\npanel: glass\nchip: chip.yaml\ninit: [{write: SLPOUT}]\n");
    project.write("src/main.rs", &program("modules.rs"));
    project.write_manifest(&format!(
        "regloom-runtime = {{ path = {:?}, features = [\"debug\"] }}",
        root().join("runtime")
    ));

    let mut script = Command::new(std::env::current_exe().unwrap());
    script.args(["--nocapture", "a_build_script_writes_modules"]).current_dir(project.path(""));
    let directives = run(script.env(SPEC, "panel.yaml").env("OUT_DIR", project.path("")));
    for file in ["panel.yaml", "chip.yaml", "more.yaml"] {
        assert!(directives.lines().any(|line| line == format!("cargo::rerun-if-changed={file}")), "{directives}");
    }
    assert_eq!(run(project.cargo("run").env("OUT_DIR", project.path(""))), "11\nwait 5 ms\n");
}
