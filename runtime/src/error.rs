//! What can go wrong at run time.

use core::fmt;

/// The failure of a device whose bus fails with `E`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Error<E> {
    /// What went wrong.
    pub kind: ErrorKind<E>,
    /// In a sequence, the step that failed, as its `Display` lists them: each transfer, wait and pin change, from 1.
    pub step: Option<usize>,
}

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind<E> {
    /// The bus failed, with its own error.
    Bus(E),
    /// A pin could not be driven.
    Pin,
    /// A number, index, address or length is not one that the chip takes.
    OutOfRange,
    /// A field holds a code that has no name or value.
    ReservedCode,
    /// The value breaks one of the command's rules.
    BrokenRule,
    /// The transfer is longer than the transport's `max_transfer`, or than its frame can hold.
    TooLong,
    /// The right page is not known to be current, and the device cannot select it.
    WrongPage,
    /// Opening one lock that the command needs closes another.
    Locked,
    /// A raw write would burn non-volatile memory, or might on an unknown page.
    BurnsNvm,
    /// The shadow does not know the command's present value.
    UnknownValue,
    /// The shadow has no room for the write, which was not sent.
    ShadowFull,
    /// The sequence drives a pin that it was not given.
    MissingPin,
    /// A poll, or a wait for a pin, ran out of time.
    Timeout,
    /// A check read something other than what it expects.
    CheckFailed,
    /// The bytecode is cut short or invalid.
    Malformed,
    /// The area does not keep to the alignment that the chip's frame memory needs.
    Misaligned,
    /// The display's buffer cannot hold the fewest pixels that the chip takes.
    BufferTooSmall,
    /// The chip does not take this pixel format on a bus of this width.
    UnsupportedFormat,
    /// The CRC of a reply is not that of its bytes.
    BadCrc,
    /// The chip sent fewer bytes than its reply has.
    ShortReply,
    /// A pin that the chip drives did not reach its level in time.
    PinTimeout,
    /// A frame waits for a pin that the transport was not given, or could not read.
    NoInput,
    /// The chip has frames, and the transport has no `exchange` for them.
    CannotFrame,
}

impl<E> fmt::Display for ErrorKind<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus(_) => "the bus failed",
            Self::Pin => "a pin could not be driven",
            Self::OutOfRange => RangeError.message(),
            Self::ReservedCode => "the field holds a reserved code",
            Self::BrokenRule => "the value breaks a rule of the command",
            Self::TooLong => "the transfer is too long for the transport",
            Self::WrongPage => "the right page is not known to be current",
            Self::Locked => "the locks that the command needs cannot all be opened",
            Self::BurnsNvm => "a raw write to this address could burn non-volatile memory",
            Self::UnknownValue => "the shadow does not know the present value; write or read it first",
            Self::ShadowFull => "the shadow is full",
            Self::MissingPin => "the sequence drives a pin that it was not given",
            Self::Timeout => "the poll timed out",
            Self::CheckFailed => "the check failed",
            Self::Malformed => "the bytecode is malformed",
            Self::Misaligned => "the chip takes only aligned areas; draw anything else on a `Frame` or with `render`",
            Self::BufferTooSmall => "the display's buffer is too small",
            Self::BadCrc => "the reply has a bad CRC",
            Self::ShortReply => "the reply is too short",
            Self::PinTimeout => "the pin that the chip drives did not reach its level before the timeout",
            Self::NoInput => "a pin that the chip drives cannot be read; give it to the transport with `WithInput`",
            Self::CannotFrame => "the transport cannot carry the chip's frames",
            Self::UnsupportedFormat => "the chip does not take this pixel format on a bus of this width",
        })
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(step) = self.step {
            write!(f, "step {step}: ")?;
        }
        match &self.kind {
            // HALs' errors are only sure to implement `Debug`, so they cannot be a `source`.
            ErrorKind::Bus(error) => write!(f, "{}: {error:?}", self.kind),
            kind => kind.fmt(f),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E> From<ErrorKind<E>> for Error<E> {
    #[inline(always)]
    fn from(kind: ErrorKind<E>) -> Self {
        Self { kind, step: None }
    }
}

/// A number is not one that the field takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RangeError;

impl RangeError {
    /// What `Display` prints, for use in constants.
    pub const fn message(&self) -> &'static str {
        "the number is out of range"
    }
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for RangeError {}

impl<E> From<RangeError> for Error<E> {
    fn from(_: RangeError) -> Self {
        ErrorKind::OutOfRange.into()
    }
}

/// A field holds this code, which has no name or physical value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ReservedCode(pub i64);

impl fmt::Display for ReservedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the code {} is reserved", self.0)
    }
}

impl core::error::Error for ReservedCode {}

impl<E> From<ReservedCode> for Error<E> {
    fn from(_: ReservedCode) -> Self {
        ErrorKind::ReservedCode.into()
    }
}

/// So that `?` takes a getter's error too, in the closure of `try_modify`.
impl From<ReservedCode> for RangeError {
    fn from(_: ReservedCode) -> Self {
        Self
    }
}

/// A value breaks this rule of its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RuleError(pub &'static str);

impl RuleError {
    /// The rule, for use in constants.
    pub const fn message(&self) -> &'static str {
        self.0
    }
}

impl fmt::Display for RuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the value breaks the rule {}", self.0)
    }
}

impl core::error::Error for RuleError {}

impl<E> From<RuleError> for Error<E> {
    #[inline(always)]
    fn from(_: RuleError) -> Self {
        ErrorKind::BrokenRule.into()
    }
}
