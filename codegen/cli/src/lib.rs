//! Everything that the `regloom` command does, from text to results.
//!
//! Each subcommand is a function. It takes its files from a [`Provider`], prints and writes nothing, and returns an
//! [`Outcome`]. Without the default feature `cli`, the crate has none of the command line's dependencies.
//!
//! ```
//! use regloom::{Format, InitCode, Memory, Verdict};
//!
//! let files = Memory::default().with("init.txt", "36 08");
//! let outcome = regloom::decode(&files, &InitCode::new("init.txt"), Format::Text);
//! assert_eq!(outcome.verdict, Verdict::Fine);
//! assert!(String::from_utf8_lossy(&outcome.output()).contains("MADCTL"));
//! ```

mod analysis;
mod changes;
mod conversion;
mod encode;
mod input;
mod job;
mod maps;
mod outcome;
mod recognition;
mod specs;
mod tables;
mod timing;

pub use analysis::{decode, diff, lint, sim, sim_sequences, sim_supplied_sequences};
pub use conversion::{export, import};
pub use encode::{Encoding, encode};
pub use input::InitCode;
pub use maps::convert;
pub use outcome::{Format, Message, Outcome, Part, Steps, Verdict};
pub use regloom_codegen::{Existing, Language, Runtime};
pub use regloom_convert::Options as ConvertOptions;
pub use regloom_import::{CallKind, Dialect};
pub use regloom_sim::{LintOptions, Rule};
pub use regloom_spec::{Disk, Memory, Provider};
pub use specs::{Generation, check, chips, dump, generate, new, schema};
pub use tables::list;
pub use timing::{Mode, ModeForm, timing};
