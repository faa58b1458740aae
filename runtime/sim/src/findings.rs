//! All the findings about one file.

use std::ops::Deref;

use regloom_spec::{Severity, Sources};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::figures::Figures;
use crate::{Finding, text};

/// Findings in the order of their lines. It is a slice of them, and serializes as the JSON of `regloom lint`.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    findings: Vec<Finding>,
    /// The formulas that the table sets, which only the JSON shows.
    figures: Figures,
}

impl Serialize for Findings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("findings", &self.findings)?;
        self.figures.serialize_into(&mut map)?;
        map.end()
    }
}

impl Findings {
    /// How many are rendered before the rest are only counted.
    const SHOWN: usize = 500;

    pub(crate) fn new(mut findings: Vec<Finding>) -> Self {
        findings.sort_by_key(|finding| (finding.span.is_none(), finding.span));
        Self { findings, figures: Figures::default() }
    }

    pub(crate) fn with_figures(self, figures: Figures) -> Self {
        Self { figures, ..self }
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
