//! What `write` takes: a command, or the bare name of one that has only fixed bits.

use crate::info::CommandInfo;
use crate::{Command, RuleError};

/// A command `V`, or the name of a command that has rows but no field.
///
/// Such a name is a function from its bytes, so it cannot be a [`Command`] itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command's value",
    note = "a command with fields starts from `::RESET` or `::ZEROED`"
)]
pub trait Writing<V> {
    #[doc(hidden)]
    fn into_command(self) -> V;
}

#[diagnostic::do_not_recommend]
impl<V: Command> Writing<V> for V {
    #[inline(always)]
    fn into_command(self) -> V {
        self
    }
}

/// A command that has rows but no field.
#[diagnostic::on_unimplemented(message = "`{Self}` has fields, so it starts from `::RESET` or `::ZEROED`")]
pub trait Fixed: Command {
    /// Its one value.
    const VALUE: Self;
}

/// What the name of a [`Fixed`] command stands for.
#[derive(Clone, Copy, Debug)]
pub struct Named<V, const N: usize>(V);

#[diagnostic::do_not_recommend]
impl<F: FnOnce([u8; N]) -> V, V: Fixed, const N: usize> Writing<Named<V, N>> for F {
    #[inline(always)]
    fn into_command(self) -> Named<V, N> {
        Named(V::VALUE)
    }
}

impl<V: Command, const N: usize> Command for Named<V, N> {
    type Chip = V::Chip;
    type Access = V::Access;
    type Bytes = V::Bytes;
    const INFO: CommandInfo<'static> = V::INFO;

    #[inline(always)]
    fn encode(self) -> Result<V::Bytes, RuleError> {
        self.0.encode()
    }

    fn decode(bytes: V::Bytes) -> Self {
        Self(V::decode(bytes))
    }
}
