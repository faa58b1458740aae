//! Reads a spec with every language's checks on its names.

use std::collections::HashSet;
use std::path::Path;

use regloom_spec::{Document, Draft, Report};

use crate::{Language, bytecode, parallel};

/// Reads a bundled chip by name, or a chip's or panel's file.
///
/// Beyond what [`regloom_spec`] checks, this finds the names that collide in an output language, so whatever it
/// accepts can be generated. All errors come in one report.
pub fn load(name_or_path: impl AsRef<Path>) -> Result<Document, Report> {
    finish(Draft::read(name_or_path))
}

/// The same for text in memory. Messages call it `file_name`.
pub fn parse(file_name: impl AsRef<Path>, yaml: impl AsRef<[u8]>) -> Result<Document, Report> {
    finish(Draft::parse(file_name, yaml))
}

/// Ends a draft from any [`Provider`](regloom_spec::Provider), with the same checks.
pub fn finish(mut draft: Draft) -> Result<Document, Report> {
    let Some(document) = draft.document() else { return draft.finish() };
    let is_sound = !draft.has_errors();
    let panel = if let Document::Panel(panel) = document { Some(panel) } else { None };
    let mut found =
        parallel::map(Language::ALL, 1, |language| language.backend.check(document.chip(), panel, is_sound));
    if is_sound {
        let of_panel = panel.map_or(&[][..], |panel| panel.sequences.as_slice());
        found.push(bytecode::check(document.chip(), document.chip().sequences.iter().chain(of_panel)));
    }
    // Names that collide in one language mostly do in the next, and one message is enough.
    let mut reported = HashSet::new();
    for mut diagnostics in found {
        diagnostics.retain(|diagnostic| !reported.contains(&diagnostic.span));
        reported.extend(diagnostics.iter().map(|diagnostic| diagnostic.span));
        draft.add(diagnostics);
    }
    draft.finish()
}
