//! The tools for init code, around one chip that they share.

use std::borrow::Cow;
use std::sync::Arc;

use regloom_import::Table;
use regloom_spec::model::Chip;

use crate::replay::Replay;
use crate::{Decoded, Diff, Findings, LintOptions, Run, lint};

/// Decodes, lints, compares and runs tables of init code for one chip.
///
/// [`decode()`](crate::decode()), [`lint()`](crate::lint()), [`diff()`](crate::diff()) and [`Run::of_table`] give the
/// same results, but copy the chip at each call.
///
/// ```
/// use regloom_import::InitFile;
/// use regloom_sim::{Analyzer, LintOptions};
///
/// let analyzer = Analyzer::new(regloom_spec::Chip::load("ili9806h")?);
/// let file = InitFile::parse("init.txt", b"36 08", analyzer.chip(), None)?;
/// assert!(analyzer.decode(&file.tables[0]).render(false).contains("MADCTL"));
/// assert!(!analyzer.lint(&file.tables[0], &LintOptions::default()).has_errors());
/// # Ok::<(), regloom_spec::Report>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analyzer {
    chip: Arc<Chip>,
}

impl Analyzer {
    /// Takes a chip, or a share of one.
    pub fn new(chip: impl Into<Arc<Chip>>) -> Self {
        Self { chip: chip.into() }
    }

    /// The chip's spec.
    pub fn chip(&self) -> &Chip {
        &self.chip
    }

    /// Explains a table.
    pub fn decode(&self, table: &Table) -> Decoded {
        Decoded::of_table(&self.chip, table)
    }

    /// The faults of a table, its reader's findings among them, in the order of their lines.
    pub fn lint(&self, table: &Table, options: &LintOptions) -> Findings {
        let table = &supplied(table, options);
        lint::judge(Replay::new(&self.chip, table), table, options)
    }

    /// Compares what two tables leave in the chip, as [`diff()`](crate::diff()) does.
    pub fn diff(&self, left: &Table, right: &Table) -> Diff {
        Diff::of_tables(&self.chip, left, right)
    }

    /// Runs a table, with its driver's steps around it.
    pub fn run(&self, table: &Table, options: &LintOptions) -> Run {
        let table = &supplied(table, options);
        Run::of_replay(Replay::new(&self.chip, table), table, options)
    }
}

fn supplied<'a>(table: &'a Table, options: &LintOptions) -> Cow<'a, Table> {
    let mut table = Cow::Borrowed(table);
    if options.supplies.iter().next().is_some() {
        table.to_mut().supplies.extend(&options.supplies);
    }
    table
}
