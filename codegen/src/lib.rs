//! Generates Rust, C and Markdown from a regloom spec.
//!
//! A build script needs only [`build`]. Any other caller [`load`]s specs and hands them to a [`Generator`]:
//!
//! ```
//! use regloom_codegen::{Generator, Language};
//!
//! let spec = regloom_codegen::parse("demo.yaml", "{format: 1, chip: demo, commands: {NOP: {address: 0}}}")?;
//! let files = Generator::new().document(&spec).only(Language::named("rust").as_slice()).files()?;
//! assert!(files.iter().any(|file| file.path() == "rust/demo/src/lib.rs"));
//! # Ok::<(), regloom_codegen::Error>(())
//! ```

mod build;
mod c;
mod docs;
mod error;
mod generator;
mod language;
mod load;
mod output;
mod parallel;
mod rust;
mod scope;

pub use build::build;
pub use error::Error;
pub use generator::Generator;
pub use language::Language;
pub use load::{finish, load, parse};
pub use names::rust::{chip_type as rust_chip_type, crate_name as rust_crate_name};
pub use output::{Existing, File, Summary, save, save_folder};
pub use regloom_lower::bytecode::Bytecode;
use regloom_lower::{bytecode, facts, names};
use regloom_spec::model::{Chip, Sequence};
pub use rust::Runtime;

/// Assembles a sequence of a chip or of its panel, with the page switches, unlocks and waits put in.
///
/// It cannot fail on a sequence that [`load`] returned.
pub fn assemble(chip: &Chip, sequence: &Sequence) -> Result<Bytecode, Error> {
    Ok(bytecode::assemble(chip, sequence)?)
}
