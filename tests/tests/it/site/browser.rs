//! Sites, opened from disk in headless Chromium by the scripts in `tests/browser`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

use regloom_codegen::{Generator, Language};
use regloom_spec::Document;
use regloom_tests::{SAMPLED_CHIPS, root, run, tool};

pub struct Browser {
    chromium: PathBuf,
    mdbook: PathBuf,
}

impl Browser {
    /// `None` where a tool is missing.
    pub fn find() -> Option<Self> {
        static INSTALL: Once = Once::new();
        let (chromium, mdbook, _, npm) = (tool("chromium")?, tool("mdbook")?, tool("node")?, tool("npm")?);
        INSTALL.call_once(|| {
            let folder = root().join("tests/browser");
            // Some test runners give each test a process of its own.
            let lock = std::fs::File::open(folder.join("package.json")).unwrap();
            lock.lock().unwrap();
            if !folder.join("node_modules/playwright-core").is_dir() {
                run(Command::new(npm).args(["ci", "--no-audit", "--no-fund"]).current_dir(folder));
            }
        });
        Some(Self { chromium, mdbook })
    }

    /// Builds the reference that was generated into `out`, as a user would.
    pub fn build(&self, out: &Path) -> PathBuf {
        let output = Command::new(&self.mdbook).arg("build").arg(out.join("docs")).env("MDBOOK_LOG", "warn").output();
        let output = output.unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(output.status.success());
        out.join("docs/book")
    }

    pub fn script(&self, name: &str, site: &Path) -> Command {
        let mut node = Command::new("node");
        node.arg(root().join("tests/browser").join(name)).arg(site).env("REGLOOM_CHROMIUM", &self.chromium);
        node
    }
}

#[test]
fn the_projects_site_serves_a_reader() {
    let Some(browser) = Browser::find() else { return };
    let out = tempfile::tempdir().unwrap();
    run(Command::new(env!("CARGO")).args(["xtask", "docs", "--out"]).arg(out.path()).current_dir(root()));
    run(&mut browser.script("journeys.js", &out.path().join("book")));
    let unsampled = regloom_spec::bundled::names().filter(|name| !SAMPLED_CHIPS.contains(name));
    run(browser.script("crawl.js", &out.path().join("book")).args(unsampled));
}

#[test]
fn a_specs_text_and_names_break_nothing_and_run_nothing() {
    let Some(browser) = Browser::find() else { return };
    let document = regloom_codegen::load(root().join("tests/browser/markup.yaml")).unwrap();
    let Document::Chip(chip) = &document else { panic!("markup.yaml is a chip") };
    let out = tempfile::tempdir().unwrap();
    Generator::new().document(&document).only(&[Language::named("docs").unwrap()]).write(out.path()).unwrap();

    // The text must hold in a user's own book too, where mdBook follows `{{#include}}`.
    let settings = out.path().join("docs/book.toml");
    let text = std::fs::read_to_string(&settings).unwrap();
    assert!(text.contains("\n[output.html]\n"));
    std::fs::write(settings, text + "\n[preprocessor.links]\n").unwrap();

    let site = browser.build(out.path());
    run(browser.script("hostile.js", &site).arg(&chip.about.doc));
    run(&mut browser.script("crawl.js", &site));
}
