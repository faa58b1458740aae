//! The bits of a command that cannot simply be read and written back.

use super::{CommandInfo, each, item};

/// A mask over a command's bytes for each such kind of access, other than writing 1 to clear.
#[derive(Clone, Copy, Debug)]
pub struct BitAccess<'a> {
    self_clearing: &'a [u8],
    clear_on_read: &'a [u8],
    write_only: &'a [u8],
    write_and_keep: &'a [u8],
}

impl<'a> BitAccess<'a> {
    /// There are none.
    pub const PLAIN: Self = Self { self_clearing: &[], clear_on_read: &[], write_only: &[], write_and_keep: &[] };

    /// The bits that start something, and that the chip then clears.
    #[must_use]
    pub const fn with_self_clearing(self, mask: &'a [u8]) -> Self {
        Self { self_clearing: mask, ..self }
    }

    /// The bits that a read clears.
    #[must_use]
    pub const fn with_clear_on_read(self, mask: &'a [u8]) -> Self {
        Self { clear_on_read: mask, ..self }
    }

    /// The bits that a read does not give.
    #[must_use]
    pub const fn with_write_only(self, mask: &'a [u8]) -> Self {
        Self { write_only: mask, ..self }
    }

    /// Those of the write-only bits that hold a setting.
    #[must_use]
    pub const fn with_write_and_keep(self, mask: &'a [u8]) -> Self {
        Self { write_and_keep: mask, ..self }
    }

    /// Makes 0 of what was read but cannot be trusted, or, in bytes from the shadow, of flags that are stale.
    pub(crate) fn clean(&self, bytes: &mut [u8], were_read: bool) {
        clear(bytes, self.self_clearing);
        clear(bytes, if were_read { self.write_only } else { self.clear_on_read });
    }

    /// Makes 0 of the flags that a read has cleared.
    pub(crate) fn drop_flags(&self, bytes: &mut [u8]) {
        clear(bytes, self.clear_on_read);
    }

    /// Gives the write-only bits of `bytes` their `known` values. Without those, it says whether 0 will do.
    pub(crate) fn restore(&self, bytes: &mut [u8], known: Option<&[u8]>) -> bool {
        clear(bytes, self.write_only);
        for ((byte, known), mask) in bytes.iter_mut().zip(known.unwrap_or_default()).zip(self.write_only) {
            *byte |= known & mask;
        }
        known.is_some() || self.write_and_keep.is_empty()
    }
}

impl CommandInfo<'_> {
    /// Whether it, or a command of a value, has a [`BitAccess`].
    pub(crate) const fn has_bit_access(&self) -> bool {
        each!(command in self.parts => {
            if command.bit_access.is_some() {
                return true;
            }
        });
        self.bit_access.is_some()
    }

    /// Whether it holds a setting that a read does not give. With `only_neighbours`, a value's own bits do not count.
    pub(crate) const fn hides_a_setting(&self, only_neighbours: bool) -> bool {
        let mut offset = 0;
        each!(command in if self.parts.is_empty() { core::slice::from_ref(self) } else { self.parts } => {
            let mut at = offset;
            each!(&hidden in if let Some(bits) = command.bit_access { bits.write_and_keep } else { &[] } => {
                let is_neighbour = matches!(item(self.neighbours, at), Some(kept) if *kept & hidden != 0);
                if hidden != 0 && (is_neighbour || !only_neighbours) {
                    return true;
                }
                at += 1;
            });
            offset += command.len;
        });
        false
    }

    /// The bits of one of its bytes in which a 1 is an action.
    pub(crate) fn transient_bits(&self, offset: usize) -> u8 {
        let self_clearing = self.bit_access.and_then(|bits| bits.self_clearing.get(offset));
        self_clearing.unwrap_or(&0) | self.write_one_to_clear.get(offset).unwrap_or(&0)
    }
}

fn clear(bytes: &mut [u8], mask: &[u8]) {
    for (byte, mask) in bytes.iter_mut().zip(mask) {
        *byte &= !mask;
    }
}
