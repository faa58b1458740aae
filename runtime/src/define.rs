//! The short way in which generated code implements [`Command`].
//!
//! The compiler's time goes with the number of items, and one type and one constant cost it far
//! less than the three types, the constant and the two methods of a plain `impl Command`.

use crate::info::{Bytes, CommandInfo};
use crate::{Chip, Command, RuleError};

pub use crate::writing::Fixed;

/// A generated command or value.
pub trait Defined: Copy {
    /// Its chip, access and bytes.
    type Types: Types;
    /// The rest of it.
    const DEFINITION: Definition<Self, <Self::Types as Types>::Bytes>;

    /// See [`Command::check_shared`].
    #[inline(always)]
    fn check_shared(self) -> Result<(), RuleError> {
        Ok(())
    }
}

/// The constant and the methods of [`Command`], for the type `V` with the bytes `B`.
#[derive(Debug)]
pub struct Definition<V, B> {
    /// See [`Command::INFO`].
    pub info: CommandInfo<'static>,
    /// See [`Command::encode`].
    pub encode: fn(V) -> Result<B, RuleError>,
    /// See [`Command::decode`].
    pub decode: fn(B) -> V,
}

/// The types of [`Command`], as a tuple.
pub trait Types {
    /// See [`Command::Chip`].
    type Chip: Chip;
    /// See [`Command::Access`].
    type Access;
    /// See [`Command::Bytes`].
    type Bytes: Bytes;
}

impl<C: Chip, A, B: Bytes> Types for (C, A, B) {
    type Chip = C;
    type Access = A;
    type Bytes = B;
}

// Each pointer is taken out in a `const` block, which makes its call a direct one that can be inlined.
#[diagnostic::do_not_recommend]
impl<V: Defined> Command for V {
    type Chip = <V::Types as Types>::Chip;
    type Access = <V::Types as Types>::Access;
    type Bytes = <V::Types as Types>::Bytes;
    const INFO: CommandInfo<'static> = V::DEFINITION.info;

    #[inline(always)]
    fn encode(self) -> Result<Self::Bytes, RuleError> {
        (const { V::DEFINITION.encode })(self)
    }

    #[inline(always)]
    fn decode(bytes: Self::Bytes) -> Self {
        (const { V::DEFINITION.decode })(bytes)
    }

    #[inline(always)]
    fn check_shared(self) -> Result<(), RuleError> {
        Defined::check_shared(self)
    }
}
