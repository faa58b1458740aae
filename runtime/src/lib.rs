//! The runtime of the crates that regloom generates: no `std`, no allocation, no `unsafe` and no panics.
//!
//! ```
//! # mod panel {
//! #     use regloom_runtime::info::{ChipInfo, CommandInfo, Notable, PageSelect};
//! #     use regloom_runtime::{Chip, Command, RuleError, access::WriteOnly};
//! #     pub enum Panel {}
//! #     const SELECT: PageSelect = PageSelect::new(CommandInfo::new(0xE0, 1), &[0], &[0, 1, 2]);
//! #     const INFO: ChipInfo = ChipInfo::new(8, 8).with_pages(Some(SELECT)).with_notable(&[Notable::new(Slpout::INFO)]);
//! #     impl Chip for Panel { const INFO: &ChipInfo<'static> = &INFO; type State = [u32; INFO.state_words()]; }
//! #     macro_rules! command { ($name:ident, $info:expr) => {
//! #         #[derive(Clone, Copy)] pub struct $name;
//! #         impl Command for $name {
//! #             type Chip = Panel; type Access = WriteOnly; type Bytes = [u8; 0];
//! #             const INFO: CommandInfo<'static> = $info;
//! #             fn encode(self) -> Result<[u8; 0], RuleError> { Ok([]) }
//! #             fn decode(_: [u8; 0]) -> Self { Self }
//! #         }
//! #     } }
//! #     command!(Slpout, CommandInfo::new(0x11, 0).with_page(0).with_wait_us(5_000));
//! #     command!(Dispon, CommandInfo::new(0x29, 0).with_page(0));
//! # }
//! use panel::{Dispon, Panel, Slpout}; // a crate from `regloom gen`
//! use regloom_runtime::{Device, record::Recorder};
//!
//! let bus = Recorder::new(); // in firmware: a transport and a delay from the HAL
//! let mut lcd = Device::<Panel, _, _>::new(bus.transport(), bus.delay());
//! lcd.write(Slpout)?;
//! lcd.write(Dispon)?;
//! assert_eq!(bus.to_string(), "E0 00\n11\nwait 5 ms\n29\n"); // the page switch and the wait come from the spec
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A generated crate describes a chip and gives each of its commands a type. A [`Device`] or an
//! [`AsyncDevice`] sends them over a [transport], and sees to pages, locks and waits.
//!
//! | To | See |
//! |---|---|
//! | write, read and modify commands | [`Device`], [`Code`], [`constant!`] |
//! | keep an init in flash | [`sequence!`], [`step`], [`needs`] |
//! | modify write-only commands, or restore them after a reset | [`Device::with_shadow`] |
//! | wait only for the time that is still owed | [`Device::with_clock`] |
//! | connect a bus, or write a new one | [`transport`], [`bus`] |
//! | see the traffic in a test | [`record`] |
//! | write a tool or a generator | [`bytecode`], [`info`], [`frame`], [`Chip`], [`Command`], [`access`] |
//!
//! The feature `debug` gives generated values a `Debug` that names their fields, and `defmt` gives
//! them and the errors a `defmt::Format`.
//!
//! What these pages leave out is only for generated code, and may change with the generator.

#![no_std]

pub mod access;
mod adjacent;
pub mod bus;
mod bus_timing;
#[doc(hidden)]
pub mod byte;
pub mod bytecode;
mod clock;
mod code;
mod command;
mod constant;
#[doc(hidden)]
pub mod define;
mod describe;
mod device;
pub mod dsi;
mod error;
#[doc(hidden)]
pub mod field;
#[doc(hidden)]
pub mod formula;
pub mod frame;
pub mod info;
#[doc(hidden)]
pub mod mask;
mod pin;
pub mod pixels;
mod printing;
pub mod record;
mod refusal;
mod sequence;
pub mod shadow;
mod source;
mod tracker;
pub mod transport;
pub(crate) mod twins;
#[doc(hidden)]
pub mod unit;
pub mod video;
mod writing;

pub use adjacent::Adjacent;
pub use clock::{Clock, NoClock};
pub use code::{Code, Gaps};
pub use command::{Chip, Command, NvmToken};
pub use constant::Constant;
pub use device::{AsyncDevice, AsyncStreamWriter, Device, StreamWriter};
pub use error::{Error, ErrorKind, RangeError, ReservedCode, RuleError};
pub use pin::{Pin, PinSet, Wired};
pub use sequence::{Sequence, needs, step};
pub use writing::Writing;

/// What the macros need. Not part of the API.
#[doc(hidden)]
pub mod __private {
    #[cfg(any(feature = "debug", feature = "defmt"))]
    pub use crate::describe::*;
    pub use crate::refusal::refusal;
    pub use crate::sequence::builder::{Builder, Fields, Item, NeedsOf, typed};
    #[cfg(feature = "defmt")]
    pub use defmt;
}

/// The path and text of each of this crate's files, for the generator. Not part of the API.
#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/source.rs"));
