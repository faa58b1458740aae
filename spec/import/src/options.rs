//! What the user says about a file, beyond its content.

use std::fmt;
use std::str::FromStr;

use crate::Dialect;

/// How to read a file. Start from [`Default`].
///
/// ```
/// use regloom_import::{CallKind, InitFile, ReadOptions};
///
/// let chip = regloom_spec::Chip::load("ili9881c")?;
/// let mut options = ReadOptions::default();
/// options.calls.push(("poke".to_owned(), CallKind::Write));
/// let file = InitFile::parse_with("glass.c", b"poke(0x36, 0x08);", &chip, &options)?;
/// assert!(file.tables[0].writes().eq([(0x36, &[0x08][..])]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The dialect. Without one, the content decides.
    pub from: Option<Dialect>,
    /// What functions and macros do, by name. This comes before all that the file says of them.
    pub calls: Vec<(String, CallKind)>,
}

impl ReadOptions {
    pub(crate) fn call(&self, name: &str) -> Option<CallKind> {
        self.calls.iter().rfind(|(known, _)| known == name).map(|(_, kind)| *kind)
    }
}

/// What a function does with the arguments that follow its device, if it is given one. Parse one from its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallKind {
    /// Opens a write with this command.
    Command,
    /// Adds values, or a buffer and its length, to the open write.
    Data,
    /// Sends a whole write: a command, then values or a buffer and its length.
    Write,
    /// Waits this many milliseconds.
    DelayMs,
    /// Waits this many microseconds.
    DelayUs,
    /// Drives the reset pin to the level in the last argument. Without arguments, it pulses the pin.
    Reset,
    /// Sends nothing to the panel.
    Ignore,
}

const KINDS: [(&str, CallKind); 7] = [
    ("command", CallKind::Command),
    ("data", CallKind::Data),
    ("write", CallKind::Write),
    ("delay-ms", CallKind::DelayMs),
    ("delay-us", CallKind::DelayUs),
    ("reset", CallKind::Reset),
    ("ignore", CallKind::Ignore),
];

/// A name that no [`CallKind`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownCallKind(String);

impl FromStr for CallKind {
    type Err = UnknownCallKind;

    fn from_str(name: &str) -> Result<Self, UnknownCallKind> {
        let known = KINDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        known.map(|(_, kind)| *kind).ok_or_else(|| UnknownCallKind(name.to_owned()))
    }
}

impl fmt::Display for UnknownCallKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` is no kind of call; there are {}", self.0, KINDS.map(|(name, _)| name).join(", "))
    }
}

impl std::error::Error for UnknownCallKind {}
