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
mod bytecode;
mod c;
mod docs;
mod error;
mod facts;
mod generator;
mod language;
mod load;
mod names;
mod output;
mod parallel;
mod rust;

pub use build::build;
pub use bytecode::{Bytecode, assemble};
pub use error::Error;
pub use generator::Generator;
pub use language::Language;
pub use load::{finish, load, parse};
pub use names::rust::{chip_type as rust_chip_type, crate_name as rust_crate_name};
pub use output::{File, Summary};
pub use rust::Runtime;
