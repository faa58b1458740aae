//! The subcommands that work on specs and panels.

use std::path::{Path, PathBuf};

use regloom_codegen::{Existing, Generator, Language, Runtime};
use regloom_sim::LintOptions;
use regloom_spec::{Disk, Document, Draft, Memory, Provider, bundled};

use crate::analysis::panel_findings;
use crate::input::{is_dash, refuse_second_dash};
use crate::job::{Job, Stop, fail_if};
use crate::{Message, Outcome, Part};

/// Lists the bundled chips.
pub fn chips() -> Outcome {
    Job::run(&Memory::default(), |job| {
        let width = bundled::names().map(str::len).max().unwrap_or(0);
        for name in bundled::names() {
            let chip = job.chip(name.as_ref())?;
            let buses: Vec<&str> = chip.interfaces.iter().map(|interface| interface.bus.name()).collect();
            let (vendor, count) = (chip.vendor.as_deref().unwrap_or(""), chip.commands.len());
            let also =
                if chip.aliases.is_empty() { String::new() } else { format!("; also {}", chip.aliases.join(", ")) };
            job.add(Part::Text(format!("{name:width$}  {vendor:8} {count:4} commands  {}{also}\n", buses.join(", "))));
        }
        Ok(())
    })
}

/// A starter spec: a file to create for a chip's name or a path, and otherwise the result.
pub fn new(name: Option<&Path>) -> Outcome {
    Job::run(&Memory::default(), |job| {
        let Some(path) = name.filter(|name| !is_dash(name)) else {
            job.add(Part::Text(regloom_spec::starter("my_chip")));
            return Ok(());
        };
        let name = path.file_stem().ok_or_else(|| Stop::Usage(format!("`{}` is not a chip's name", path.display())))?;
        let path = if path.extension().is_none() { &path.with_extension("yaml") } else { path };
        job.save(Some(path), regloom_spec::starter(&name.to_string_lossy()).into(), Existing::Refuse);
        job.say(Message::Note(format!("wrote {0}; next, edit it and run `regloom check {0}`", path.display())));
        Ok(())
    })
}

/// The JSON Schema of specs and panels.
pub fn schema() -> Outcome {
    Job::run(&Memory::default(), |job| job.json(&regloom_spec::json_schema()))
}

/// The resolved model of a chip or a panel, as JSON.
pub fn dump(files: &dyn Provider, spec: &Path) -> Outcome {
    Job::run(files, |job| {
        let document = Draft::read_from(job, spec).finish()?;
        job.warnings(document.chip());
        job.json(&document.dump())
    })
}

/// Finds every error in specs and panels. A panel also runs on the simulated chip.
pub fn check(files: &dyn Provider, specs: &[PathBuf], options: &LintOptions) -> Outcome {
    let check_one = |job: &mut Job<'_>, spec: &Path| {
        let document = job.document(spec)?;
        job.warnings(document.chip());
        let findings = panel_findings(&document, options)?;
        let has_errors = findings.has_errors();
        if !findings.is_empty() {
            job.say(Message::Findings(findings, document.chip().sources.clone()));
        }
        fail_if(has_errors)?;
        job.add(Part::Text(format!("{}: ok\n", if is_dash(spec) { Path::new("<stdin>") } else { spec }.display())));
        Ok(document)
    };
    Job::run(files, |job| {
        refuse_second_dash(specs)?;
        let last = specs.iter().fold(None, |_, spec| job.attempt(|job| check_one(job, spec)));
        job.keep(last);
        Ok(())
    })
}

/// Loads specs and panels into a [`Part::Folder`]. With no language in `only`, it has them all.
pub fn generate(files: &dyn Provider, specs: &[PathBuf], out: &Path, only: &[Language], runtime: Runtime) -> Outcome {
    Job::run(files, |job| {
        refuse_second_dash(specs)?;
        if is_dash(out) {
            return Err(Stop::Usage("--out is a folder, so it cannot be standard output".into()));
        }
        let load = |spec: &PathBuf| job.document(spec).inspect(|document| job.warnings(document.chip())).ok();
        let documents = Vec::from_iter(specs.iter().filter_map(load));
        fail_if(documents.len() < specs.len())?;
        let languages = if only.is_empty() { Language::ALL } else { only }.into();
        job.add(Part::Folder(Generation { folder: out.into(), documents, languages, runtime }));
        Ok(())
    })
}

/// Checked specs, ready to be generated. What a folder gets depends on the other chips that it already holds.
#[derive(Debug)]
pub struct Generation {
    folder: PathBuf,
    documents: Vec<Document>,
    languages: Vec<Language>,
    runtime: Runtime,
}

impl Generation {
    /// Its [`files`](Generator::files) are those of an empty folder, in memory.
    pub fn generator(&self) -> Generator<'_> {
        let generator = self.documents.iter().fold(Generator::new(), Generator::document);
        generator.only(&self.languages).runtime(self.runtime.clone())
    }

    /// Brings the folder on the disk up to date.
    pub fn write(&self) -> Outcome {
        Job::run(&Disk, |job| {
            let summary = self.generator().write(&self.folder)?;
            job.say(Message::Note(format!("{}: {summary}", self.folder.display())));
            Ok(())
        })
    }

    /// Names the stale files of the folder on the disk, and fails if there are any.
    pub fn check(&self) -> Outcome {
        Job::run(&Disk, |job| {
            let (stale, folder) = (self.generator().check(&self.folder)?, self.folder.display());
            if stale.is_empty() {
                return Ok(());
            }
            job.add(Part::Text(stale.iter().map(|path| format!("stale: {}\n", path.display())).collect()));
            Err(Stop::error(format!("{folder} is out of date; run the same command without `--check`")))
        })
    }
}
