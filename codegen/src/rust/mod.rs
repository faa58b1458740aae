//! The Rust back end: a `no_std` crate for each chip and panel.
//!
//! Generated code names the runtime's items by path, as in `runtime::Code`, so that a spec may use any of their names.

mod accessor;
mod bits;
mod bus_timing;
mod check;
mod chip;
mod command;
mod doc;
mod enumeration;
mod extras;
mod files;
mod formula;
mod frame_memory;
mod frames;
mod gaps;
mod module;
mod package;
mod panel;
mod prose;
mod rule;
mod sequence;
mod source;
mod standalone;
mod tokens;
mod value;

use std::collections::HashMap;

pub use package::Runtime;
use quote::quote;
use regloom_spec::model::{Chip, CommandId, Panel, Wait};
use regloom_spec::{Diagnostic, Document};

use crate::facts::Waits;
use crate::language::{Backend, Job};
use crate::names::rust as names;
use crate::{Error, File};

pub(crate) struct Rust;

impl Backend for Rust {
    fn check(&self, chip: &Chip, panel: Option<&Panel>, is_sound: bool) -> Vec<Diagnostic> {
        [check::collisions(chip, panel), if is_sound { check::limits(chip) } else { Vec::new() }].concat()
    }

    fn generate(&self, job: &Job<'_>) -> Result<Vec<File>, Error> {
        if *job.runtime == Runtime::Standalone {
            return standalone::generate(job);
        }
        let mut files = package::runtime_files(job);
        for chip in &job.chips {
            files.extend(package::chip_files(job, chip, files::crate_files(&Context::new(chip))?)?);
        }
        for panel in &job.panels {
            files.extend(package::panel_files(
                panel,
                panel::module(panel, panel::chip_in(panel, quote!()))?.into_crate_root(),
            ));
        }
        Ok(files)
    }
}

/// The name and text of each file that a build script writes for `include!`.
pub(crate) fn modules(document: &Document) -> Result<Vec<(String, String)>, Error> {
    let chip = document.chip();
    let mut modules = vec![files::whole_module(&Context::new(chip))?.into_inline(&chip.about)];
    if let Document::Panel(panel) = document {
        modules.push(panel::module(panel, panel::chip_in(panel, quote!(super)))?.into_inline(&panel.about));
    }
    Ok(modules)
}

/// A chip, with what is worked out once for all its items.
struct Context<'a> {
    chip: &'a Chip,
    chip_type: String,
    waits: Waits,
    waits_by_command: HashMap<CommandId, Vec<&'a Wait>>,
    /// Set where the runtime is a module of the chip's own crate.
    standalone: Option<standalone::Contents>,
}

impl<'a> Context<'a> {
    fn new(chip: &'a Chip) -> Self {
        let waits_by_command = chip.waits_by_command();
        Self { chip, chip_type: names::chip_type(chip), waits: Waits::of(chip), waits_by_command, standalone: None }
    }
}
