//! The bytecode of sequences: its assembler and its decoder. `docs/bytecode.md` gives the format.
//!
//! The assembler is `const`, for [`sequence!`](crate::sequence!), and tools call it at run time:
//!
//! ```
//! use regloom_runtime::bytecode::{Decoder, Step, assemble, measure};
//! use regloom_runtime::info::{ChipInfo, CommandInfo};
//!
//! let chip = ChipInfo::new(8, 8);
//! let wake = CommandInfo::new(0x11, 0).with_wait_us(5_000);
//! let steps = [Step::write(wake, &[]), Step::Raw { address: 0x53, data: &[0x7B] }];
//!
//! let mut bytes = vec![0; measure(&chip, &steps)?.len];
//! assemble(&chip, &steps, &mut bytes)?;
//!
//! let ops: Result<Vec<_>, _> = Decoder::new(&bytes)?.collect();
//! let traffic: Vec<_> = ops?.iter().filter(|op| op.is_traffic()).map(|op| op.to_string()).collect();
//! assert_eq!(traffic, ["11", "wait 5 ms", "53 7B"]);
//! # Ok::<(), regloom_runtime::bytecode::SequenceError>(())
//! ```

mod assembler;
pub(crate) mod block;
mod decoder;
mod encoder;
mod error;
mod op;
mod step;

pub use assembler::{Assembler, Assembly, Cause, Origin, assemble, measure};
pub use decoder::Decoder;
pub use error::{SequenceError, SequenceErrorKind};
pub use op::{Op, Patches, Read};
pub use step::{Patch, Pattern, Step};

/// The most bytes in a write that has parameters, and in a poll or a check.
pub const MAX_SCRATCH_BYTES: usize = 64;

/// The numbers in the format.
pub(crate) mod format {
    pub(crate) const HEADER_BYTES: usize = 2;
    pub(crate) const VERSION: u8 = 0x10;
    pub(crate) const VERSION_MASK: u8 = 0xF0;
    pub(crate) const BURNS_NVM: u8 = 0x08;
    pub(crate) const WIDE_ADDRESS: u8 = 0x04;
    pub(crate) const WORD_MASK: u8 = 0x03;

    pub(crate) const RUN: u8 = 0x80;
    pub(crate) const LIST: u8 = 0xC0;
    pub(crate) const COUNT_MASK: u8 = 0x3F;
    pub(crate) const END: u8 = 0xF0;
    pub(crate) const WAIT: u8 = 0xF1;
    pub(crate) const MARK: u8 = 0xF2;
    pub(crate) const LONG_WRITE: u8 = 0xF3;
    pub(crate) const RESET: u8 = 0xF4;
    pub(crate) const PIN: u8 = 0xF5;
    pub(crate) const PAGE: u8 = 0xF6;
    pub(crate) const READ: u8 = 0xF7;

    pub(crate) const READ_STATUS: u8 = 1;
    pub(crate) const READ_LOCKED: u8 = 2;
    pub(crate) const READ_REJECT: u8 = 4;

    pub(crate) const NO_TIMER: u8 = 0xFF;
    pub(crate) use crate::info::SAME_PAGE;
    pub(crate) const PATCH_BYTES: usize = 5;
    pub(crate) const MAX_PIN: u8 = 31;
}

/// `?` for a `Result` in a `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;
