//! The traits that generated code implements.

use crate::RuleError;
use crate::info::{Bytes, ChipInfo, CommandInfo, Words};

/// A chip.
pub trait Chip: Sized + 'static {
    /// Its pages, locks and waits.
    const INFO: &'static ChipInfo<'static>;
    /// `[u32; INFO.state_words()]`, so that a device holds only what its chip needs. With frames, it is a
    /// [`Framed`](crate::frame::Framed) of that many words.
    type State: Words;
    /// The commands with bits that clear themselves or that a 1 clears, which `replay` sends as 0.
    const TRANSIENT: &'static [CommandInfo<'static>] = &[];
}

/// A command with its parameters, or a value that spans commands.
///
/// Every generated command and value implements it. A type that goes into
/// [`sequence!`](crate::sequence!) also has a `const fn encode` of its own, because a constant
/// cannot call a trait's methods.
pub trait Command: Copy {
    /// The chip that has it.
    type Chip: Chip;
    /// What may be done with it: a type from [`access`](crate::access).
    type Access;
    /// `[u8; N]`: its rows, in the order of the wire.
    type Bytes: Bytes;
    /// Where it is and what it does.
    const INFO: CommandInfo<'static>;

    /// Its bytes, unless they break one of the command's rules.
    fn encode(self) -> Result<Self::Bytes, RuleError>;

    /// The value of some bytes. Every bit is kept, reserved codes too.
    fn decode(bytes: Self::Bytes) -> Self;

    /// For a value that shares its commands: checks their rules, once the other fields' bits are in.
    #[doc(hidden)]
    #[inline(always)]
    fn check_shared(self) -> Result<(), RuleError> {
        Ok(())
    }

    /// Its bytes, if they are in flash already.
    #[doc(hidden)]
    #[inline(always)]
    fn static_bytes(&self) -> Option<&'static [u8]> {
        if Self::INFO.len == 0 { Some(&[]) } else { None }
    }
}

/// Permission to burn non-volatile memory, which cannot be undone.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NvmToken(());

impl NvmToken {
    /// Allows one command or sequence to change the chip for good.
    pub const fn burn_permanently() -> Self {
        Self(())
    }
}
