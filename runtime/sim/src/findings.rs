//! All the findings about one file.

use std::ops::Deref;

use regloom_spec::{Severity, Sources};
use serde::Serialize;

use crate::{Finding, text};

/// Findings in the order of their lines. It is a slice of them, and serializes as the JSON of `regloom lint`.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Findings {
    findings: Vec<Finding>,
}

impl Findings {
    /// How many are rendered before the rest are only counted.
    const SHOWN: usize = 500;

    pub(crate) fn new(mut findings: Vec<Finding>) -> Self {
        findings.sort_by_key(|finding| (finding.span.is_none(), finding.span));
        Self { findings }
    }

    /// Gives each one's JSON the name of its file, from the `sources` that its span points into.
    pub fn name_files(&mut self, sources: &Sources) {
        for finding in &mut self.findings {
            finding.file = finding.span.and_then(|span| sources.get(span.file)).map(|file| file.name().to_owned());
        }
    }

    /// Whether one of them is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|finding| finding.severity == Severity::Error)
    }

    /// Each one as a compiler would show it, and then their count; `colour` adds ANSI styles.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        // Where there are too many to show, the errors are the ones to keep.
        let mut shown: Vec<_> = self.iter().enumerate().collect();
        shown.sort_by_key(|(_, finding)| std::cmp::Reverse(finding.severity));
        shown.truncate(Self::SHOWN);
        shown.sort_by_key(|(position, _)| *position);
        let mut text: String =
            shown.iter().map(|(_, it)| it.to_diagnostic().render(sources, colour) + "\n\n").collect();
        if self.len() > shown.len() {
            text += &format!("... and {} more\n", self.len() - shown.len());
        }
        let counts = [(Severity::Error, "error"), (Severity::Warning, "warning"), (Severity::Note, "note")]
            .map(|(severity, noun)| text::plural(self.iter().filter(|it| it.severity == severity).count(), noun));
        text + &counts.join(", ") + "\n"
    }
}

impl Deref for Findings {
    type Target = [Finding];

    fn deref(&self) -> &[Finding] {
        &self.findings
    }
}
