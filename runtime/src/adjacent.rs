//! Tuples of commands that one transfer can carry.

use crate::access::{ReadOnly, ReadWrite, Readable, WriteOnly};
use crate::info::{Bytes, ChipInfo, CommandInfo, Flags, copy_bytes, each};
use crate::{Chip, Command, RuleError};

/// The most bytes in such a transfer. They are gathered on the stack.
pub(crate) const MAX_BYTES: usize = 64;

/// From 2 to 12 commands of one chip, in a tuple, for `read_adjacent` and `write_adjacent`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a tuple of 2 to 12 commands of one chip")]
pub trait Adjacent: Sized {
    /// The chip that has them.
    type Chip: Chip;

    #[doc(hidden)]
    const COMMANDS: &'static [CommandInfo<'static>];

    #[doc(hidden)]
    fn encode(self, buffer: &mut [u8]) -> Result<(), RuleError>;

    #[doc(hidden)]
    fn decode(bytes: &[u8]) -> Self;
}

/// Commands that can all be read.
#[diagnostic::on_unimplemented(message = "not all of `{Self}` are single commands that can be read")]
pub trait AllReadable {
    /// For each, whether the shadow can keep what is read.
    const READ_BACK: &'static [bool];
}

/// Commands that can all be written.
#[diagnostic::on_unimplemented(message = "not all of `{Self}` are single commands that can be written")]
pub trait AllWritable {}

/// The access of a command that is not an array or a stream, and burns nothing.
pub trait PlainRead: Readable {}

impl PlainRead for ReadOnly {}
impl PlainRead for ReadWrite {}

/// The same, for writing.
pub trait PlainWrite {}

impl PlainWrite for WriteOnly {}
impl PlainWrite for ReadWrite {}

/// Implements the traits for a tuple, and for each shorter one.
macro_rules! tuples {
    ($last:ident $last_value:ident) => {};
    ($head:ident $head_value:ident $($type:ident $value:ident)+) => {
        impl<$head: Command, $($type: Command<Chip = $head::Chip>),+> Adjacent for ($head, $($type),+) {
            type Chip = $head::Chip;
            const COMMANDS: &'static [CommandInfo<'static>] = &[$head::INFO, $($type::INFO),+];

            #[inline(always)]
            fn encode(self, mut buffer: &mut [u8]) -> Result<(), RuleError> {
                let ($head_value, $($value),+) = self;
                put($head_value, &mut buffer)?;
                $(put($value, &mut buffer)?;)+
                Ok(())
            }

            #[inline(always)]
            fn decode(mut bytes: &[u8]) -> Self {
                (take(&mut bytes), $(take::<$type>(&mut bytes)),+)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$head: Command<Access: PlainRead>, $($type: Command<Access: PlainRead>),+> AllReadable for ($head, $($type),+) {
            const READ_BACK: &'static [bool] = &[$head::Access::READS_BACK, $($type::Access::READS_BACK),+];
        }

        #[diagnostic::do_not_recommend]
        impl<$head: Command<Access: PlainWrite>, $($type: Command<Access: PlainWrite>),+> AllWritable for ($head, $($type),+) {}

        tuples!($($type $value)+);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);

#[inline(always)]
fn put<V: Command>(value: V, buffer: &mut &mut [u8]) -> Result<(), RuleError> {
    copy_bytes(buffer.split_off_mut(..V::INFO.len).unwrap_or_default(), value.encode()?.as_ref());
    Ok(())
}

#[inline(always)]
fn take<V: Command>(bytes: &mut &[u8]) -> V {
    let mut own = V::Bytes::ZEROS;
    copy_bytes(own.as_mut(), bytes.split_off(..V::INFO.len).unwrap_or_default());
    V::decode(own)
}

/// The commands as one, at the first one's address, or why they cannot be.
pub(crate) const fn joined<'a>(
    chip: &ChipInfo<'_>,
    commands: &[CommandInfo<'a>],
    writes: bool,
) -> Result<CommandInfo<'a>, &'static str> {
    let (true, [first, ..]) = (chip.auto_increment, commands) else {
        return Err("the chip's spec has no `auto_increment`");
    };
    let mut all = *first;
    (all.len, all.target.wait_us) = (0, 0);
    each!(command in commands => {
        let (target, rows) = (&command.target, all.len / chip.word_bytes());
        if !command.parts.is_empty() || command.len == 0 || target.flags.has(Flags::STATUS) {
            return Err("each must be one command with an address and rows, and not a value");
        }
        if target.page != all.target.page || target.address as usize != all.target.address as usize + rows {
            return Err("the commands are not adjacent: each must start where the one before it ends, on the same page");
        }
        if all.target.wait_us > 0 || all.len > 0 && chip.has_wait_between(&all, command, writes) {
            return Err("the chip needs a wait between two of the commands");
        }
        if writes && (target.flags.has(Flags::RESETS) || chip.is_steered_by(&command.span())) {
            return Err("a command that resets, selects a page or is a key must be written on its own");
        }
        if !writes && (target.lock != all.target.lock || !same_dummies(command, first)) {
            return Err("the commands differ in their locks or their dummy cycles");
        }
        if chip.has_own_frame(target.address, writes) {
            return Err("a command with a frame of its own must travel on its own");
        }
        all.len += command.len;
        (all.target.lock, all.target.wait_us) = (all.target.lock | target.lock, target.wait_us);
    });
    if all.len > MAX_BYTES { Err("the commands pass the limit of 64 bytes together") } else { Ok(all) }
}

const fn same_dummies(one: &CommandInfo<'_>, other: &CommandInfo<'_>) -> bool {
    each!(&(bus, cycles) in one.read_dummy => {
        if !matches!(other.dummy_on(bus), Some(others) if others == cycles) {
            return false;
        }
    });
    one.read_dummy.len() == other.read_dummy.len()
}
