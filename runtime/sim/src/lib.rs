//! A simulated chip, driven only by its spec.
//!
//! A [`Simulator`] hands a driver its transport, delay and pins, or a mock bus from [`wire`]. It keeps the chip's
//! registers, pages, locks and virtual time, and has a [`Finding`] for each rule of the datasheet that is broken.
//!
//! ```
//! use regloom_runtime::bus::Framing;
//! use regloom_runtime::transport::{Address, Transport};
//! use regloom_sim::{Rule, Simulator};
//!
//! let sim = Simulator::load("ili9881c")?;
//! let command = |address| Address::new(address, const { &Framing::new() });
//! sim.transport().write(command(0x11), &[])?;
//! sim.transport().write(command(0x29), &[])?;
//! assert_eq!(sim.get("display_on")?, Some(1));
//! assert_eq!(sim.findings()[0].rule, Rule::WaitTooShort);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`decode()`], [`lint()`], [`diff()`] and [`Run`] put init code through the same model. An [`Analyzer`] does
//! each without a copy of the chip.

mod analyzer;
mod darkness;
mod decode;
mod diff;
mod error;
mod figures;
mod finding;
mod findings;
mod frame;
mod handles;
mod lint;
mod listing;
mod machine;
mod memory;
mod names;
mod outputs;
mod readers;
mod replay;
mod run;
mod setting;
mod simulator;
mod state;
mod timeline;
mod video;
pub mod wire;

pub use analyzer::Analyzer;
pub use darkness::Darkness;
pub use decode::{Decoded, decode};
pub use diff::{Diff, diff};
pub use error::Error;
pub use finding::{Finding, Rule, UnknownRule};
pub use findings::Findings;
#[cfg(feature = "mipidsi")]
pub use frame::SimInterface;
pub use frame::{Picture, SimTearingPin};
pub use handles::{SimDelay, SimPin, SimTransport};
pub use lint::{LintOptions, lint};
pub use memory::Memory;
pub use outputs::SimInput;
use regloom_lower::words as text;
pub use regloom_spec::Severity;
pub use run::Run;
pub use simulator::Simulator;
pub use state::ChipState;
pub use timeline::{Op, Step};
pub use video::{Timing, timing};
