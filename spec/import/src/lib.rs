//! Reads and writes display init code in the dialects that vendors use.
//!
//! A file reads into named [`Table`]s of writes and delays. One of them is chosen, and can be written in another
//! [`Dialect`] or as a panel's YAML.
//!
//! ```
//! use regloom_import::InitFile;
//! use regloom_spec::Chip;
//!
//! let chip = Chip::load("ili9881c")?;
//! let tree = b"panel-init-sequence = [ 39 00 04 FF 98 81 00  05 78 01 11 ];";
//! let init = InitFile::parse("panel.dtsi", tree, &chip, None)?.choose(None, &chip)?;
//! assert_eq!(init.table.dialect.name(), "rockchip");
//!
//! let driver = String::from_utf8(init.export(&chip, "linux".parse()?)?.bytes)?;
//! assert!(driver.contains("mipi_dsi_msleep(&ctx, 120);"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Without the parsers, nothing reaches the part of the interpreter that runs scripts.
#![cfg_attr(not(feature = "scripts"), allow(dead_code, unused_imports))]

mod build;
mod c;
mod capture;
mod choose;
mod device_tree;
mod dialects;
mod export;
mod file;
pub mod headers;
mod limits;
mod lines;
mod misnamed;
mod nop;
mod opcodes;
mod options;
mod packet;
mod pasted;
mod plain;
#[cfg(feature = "scripts")]
mod python;
mod records;
pub mod rule;
#[cfg(feature = "scripts")]
mod rust;
mod script;
mod source;
mod table;
#[cfg(not(feature = "scripts"))]
mod unparsed;

pub use dialects::{Dialect, UnknownDialect};
pub use export::Export;
pub use file::{Init, InitFile};
pub use options::{CallKind, ReadOptions, UnknownCallKind};
pub use table::{Op, Step, Table};
#[cfg(not(feature = "scripts"))]
use {unparsed as python, unparsed as rust};
