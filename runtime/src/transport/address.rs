//! What a transport is told about a transfer.

use core::ops::Deref;

use crate::bus::{Framing, IndexedRead};

/// A command's address, with the chip's rules for framing it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    value: u16,
    framing: &'static Framing,
}

impl Address {
    /// An address on a chip that frames transfers as `framing` says.
    #[inline]
    pub const fn new(value: u16, framing: &'static Framing) -> Self {
        Self { value, framing }
    }

    /// The address as the datasheet gives it. It fits in the framing's `address_bits`.
    #[inline]
    pub const fn value(self) -> u16 {
        self.value
    }

    /// How the chip frames transfers on this bus.
    #[inline]
    pub const fn framing(self) -> &'static Framing {
        self.framing
    }

    /// Another address on the same chip, or this one with flags set.
    #[inline]
    #[must_use]
    pub const fn with_value(self, value: u16) -> Self {
        Self { value, ..self }
    }

    /// The bytes that lead a write of `len` bytes to a plain register. With 0, it stays on one register.
    #[inline]
    pub(super) const fn for_write(self, len: usize) -> AddressBytes {
        self.with_value(self.framing.write_address(self.value, len)).to_bytes()
    }

    /// The bytes that lead a read.
    #[inline]
    pub(super) const fn for_read(self, len: usize) -> AddressBytes {
        self.with_value(self.framing.read_address(self.value, len)).to_bytes()
    }

    /// The address as one byte, or as two with the high byte first.
    #[inline]
    pub const fn to_bytes(self) -> AddressBytes {
        AddressBytes { bytes: self.value.to_be_bytes(), wide: self.framing.address_bits > 8 }
    }
}

/// The one or two bytes of an [`Address`]. It dereferences to a slice.
#[derive(Clone, Copy, Debug)]
pub struct AddressBytes {
    bytes: [u8; 2],
    wide: bool,
}

impl Deref for AddressBytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        let [_, low] = &self.bytes;
        if self.wide { &self.bytes } else { core::slice::from_ref(low) }
    }
}

/// What to read, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadRequest {
    /// The command.
    pub address: Address,
    /// The clocks, or read strobes, to discard before the data.
    pub dummy: u8,
    /// Whether this is the status word, which is read without sending the address.
    pub status: bool,
    /// Set if the transport must read this command one parameter at a time. The chip is unlocked.
    pub indexed: Option<&'static IndexedRead>,
}

impl ReadRequest {
    /// A plain read, with the bus's usual dummy cycles.
    #[inline]
    pub const fn new(address: Address) -> Self {
        Self { address, dummy: address.framing.read_dummy, status: false, indexed: None }
    }

    /// Sets [`dummy`](Self::dummy).
    #[must_use]
    pub const fn with_dummy(self, dummy: u8) -> Self {
        Self { dummy, ..self }
    }

    /// Sets [`status`](Self::status).
    #[must_use]
    pub const fn with_status(self, status: bool) -> Self {
        Self { status, ..self }
    }

    /// Sets [`indexed`](Self::indexed).
    #[must_use]
    pub const fn with_indexed(self, indexed: Option<&'static IndexedRead>) -> Self {
        Self { indexed, ..self }
    }
}
