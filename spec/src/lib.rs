//! Reads a chip's YAML spec into a checked register model.
//!
//! ```
//! let chip = regloom_spec::Chip::parse("demo.yaml", "
//! format: 1
//! chip: demo
//! commands:
//!   MADCTL:
//!     address: 36h
//!     layout: 0000 BGR x SS GS
//! ")?;
//! let bgr = chip.command_named("MADCTL").and_then(|command| command.field_named("BGR"));
//! assert_eq!(bgr.and_then(|field| field.get(&[0x08], 0)), Some(1));
//! # Ok::<(), regloom_spec::Report>(())
//! ```

pub mod bundled;
mod diagnostic;
mod dump;
mod files;
mod grammar;
pub mod limits;
mod load;
pub mod model;
mod provider;
mod resolve;
mod scalar;
mod source;
mod starter;
pub mod text;
mod yaml;

pub use diagnostic::{Diagnostic, Report, Severity, did_you_mean};
pub use dump::Dump;
pub use grammar::json_schema;
pub use load::{Document, Draft};
pub use model::{Chip, Panel};
pub use provider::{Disk, Memory, Provider};
pub use scalar::{parse_bytes, parse_number, parse_quantity, parse_size};
pub use source::{FileId, SourceFile, Sources, Span};
pub use starter::starter;
pub use yaml::{Yaml, YamlKind, yaml_scalar};
