//! Sequences: bytecode that is known to be sound, with a type that says what it needs to run.

pub(crate) mod builder;
pub mod needs;
pub mod step;

use core::fmt;
use core::marker::PhantomData;

use crate::bytecode::format::{BURNS_NVM, HEADER_BYTES};
use crate::bytecode::{Decoder, Op, SequenceError, SequenceErrorKind, attempt};
use crate::info::{each, item};
use crate::{Chip, ErrorKind, NvmToken, Pin};
use needs::{Needs, Nvm};

/// Steps for the chip `C`, as bytecode. [`sequence!`](crate::sequence!) makes one.
///
/// `N` says what it [needs] besides a bus that writes, and `P` is the number of its arguments.
/// `Display` lists the steps by the numbers that [`Error::step`](crate::Error::step) uses.
pub struct Sequence<'a, C, N = (), const P: usize = 0> {
    bytes: &'a [u8],
    /// One bit for each pin that it drives.
    pub(crate) pins: u32,
    /// One bit for each pin that it leaves high.
    pub(crate) last_levels: u32,
    pub(crate) arguments: [u32; P],
    /// Why it must not run with those arguments.
    refusal: Option<Refusal>,
    types: PhantomData<fn() -> (C, N)>,
}

#[derive(Clone, Copy)]
enum Refusal {
    OutOfRange,
    BrokenRule,
}

impl<'a, C: Chip, N: Needs, const P: usize> Sequence<'a, C, N, P> {
    /// Checks that `bytes` are whole and valid, and need no more than the type says.
    ///
    /// They must have been assembled from the same spec as `C`. The arguments start as 0.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, SequenceError> {
        use SequenceErrorKind::*;
        let mut decoder = attempt!(Decoder::new(bytes));
        let [format, timer] = C::INFO.bytecode_header();
        if !matches!(bytes, [first, second, ..] if *first & !BURNS_NVM == format && *second == timer) {
            return Err(SequenceError::new(OtherChip, 0));
        }
        if decoder.burns_nvm() && !N::NVM {
            return Err(SequenceError::new(NeedsNvm, 0));
        }
        let (mut pins, mut last_levels) = (0, 0);
        while let Some(op) = decoder.next_checked() {
            let op = attempt!(op);
            if let Some(kind) = Self::objection(op) {
                return Err(SequenceError::new(kind, decoder.step()));
            }
            let (pin, high) = match op {
                Op::Reset { .. } => (Pin::<C>::RESET, true),
                Op::Pin { pin, high } => (Pin::new(pin), high),
                _ => continue,
            };
            pins |= pin.bit();
            last_levels = if high { last_levels | pin.bit() } else { last_levels & !pin.bit() };
        }
        Ok(Self { bytes, pins, last_levels, arguments: [0; P], refusal: None, types: PhantomData })
    }

    const fn objection(op: Op<'_>) -> Option<SequenceErrorKind> {
        use SequenceErrorKind::*;
        match op {
            Op::Write { mut patches, .. } => {
                while let Some(patch) = patches.pop() {
                    if patch.param as usize >= P {
                        return Some(NeedsArguments);
                    }
                }
                None
            }
            Op::Wait { since: Some(timer), .. } | Op::Mark { timer: Some(timer), .. }
                if timer as usize >= C::INFO.timers.len() =>
            {
                Some(OtherChip)
            }
            Op::RequirePage(_) | Op::AssumePage(_) if !C::INFO.has_manual_pages() => Some(OtherChip),
            Op::SelectPage(_) if !C::INFO.has_shared_page_select() => Some(OtherChip),
            Op::Reset { .. } | Op::Pin { .. } if !N::PINS => Some(NeedsPins),
            Op::Read(_) if !N::READS => Some(NeedsReads),
            _ => None,
        }
    }
}

impl<'a, C, N, const P: usize> Sequence<'a, C, N, P> {
    /// Gives the parameters their values, unchecked. A generated crate's functions check them.
    #[inline]
    #[must_use]
    pub const fn with_arguments(self, arguments: [u32; P]) -> Self {
        Self { arguments, ..self }
    }

    /// For generated code: unless the argument for `param` is in one of `ranges`, which include their ends, a run
    /// fails with [`ErrorKind::OutOfRange`] and sends nothing.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn require_legal(self, param: usize, ranges: &[(u32, u32)]) -> Self {
        each!(&(first, last) in ranges => {
            if matches!(item(&self.arguments, param), Some(&argument) if first <= argument && argument <= last) {
                return self;
            }
        });
        Self { refusal: Some(Refusal::OutOfRange), ..self }
    }

    /// For generated code: unless the rules `are_kept`, a run fails with [`ErrorKind::BrokenRule`].
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn require_rules(self, are_kept: bool) -> Self {
        if are_kept || self.refusal.is_some() { self } else { Self { refusal: Some(Refusal::BrokenRule), ..self } }
    }

    /// The ops to run, unless the arguments are wrong.
    #[inline(always)]
    pub(crate) fn checked_ops<E>(&self) -> Result<&'a [u8], ErrorKind<E>> {
        match self.refusal {
            Some(Refusal::OutOfRange) if P > 0 => Err(ErrorKind::OutOfRange),
            Some(Refusal::BrokenRule) if P > 0 => Err(ErrorKind::BrokenRule),
            _ => Ok(self.bytes.get(HEADER_BYTES..).unwrap_or_default()),
        }
    }

    /// The bytecode.
    #[inline]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The ops, with the page switches, unlocks and waits that were put in.
    pub fn ops(&self) -> impl Iterator<Item = Op<'a>> + use<'a, C, N, P> {
        Decoder::new(self.bytes).into_iter().flatten().flatten()
    }
}

impl<'a, C, N, const P: usize> Sequence<'a, C, Nvm<N>, P> {
    /// Allows the sequence to burn non-volatile memory.
    #[inline]
    #[must_use]
    pub const fn with_token(self, _: NvmToken) -> Sequence<'a, C, N, P> {
        let Self { bytes, pins, last_levels, arguments, refusal, .. } = self;
        Sequence { bytes, pins, last_levels, arguments, refusal, types: PhantomData }
    }
}

impl<C, N, const P: usize> Clone for Sequence<'_, C, N, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C, N, const P: usize> Copy for Sequence<'_, C, N, P> {}

impl<C, N, const P: usize> fmt::Debug for Sequence<'_, C, N, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sequence").field("bytes", &self.bytes).field("arguments", &self.arguments).finish()
    }
}

impl<C, N, const P: usize> fmt::Display for Sequence<'_, C, N, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ops().filter(Op::is_traffic).zip(1usize..).try_for_each(|(op, step)| writeln!(f, "{step}: {op}"))
    }
}
