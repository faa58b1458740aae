//! How an address travels on a bus, from the runtime's own [`Framing`], and the way back from the wire.

use regloom_runtime::bus::Framing;
use regloom_spec::model::{Bus, Chip, Interface};

/// What the runtime needs to put addresses and start bytes on a bus.
pub fn of(chip: &Chip, interface: &Interface) -> Framing {
    let framing = Framing::new().with_word(chip.word as u8).with_start_byte(interface.start_byte);
    let framing = framing.with_read_flag(interface.read_flag).with_write_flag(interface.write_flag);
    framing.with_increment_flag(interface.increment_flag)
}

/// What a bus does to a plain register's address, for languages that cannot call the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Flags {
    /// The bus.
    pub bus: Bus,
    /// The bits that a write clears.
    pub write_clears: u16,
    /// The bits that it then sets.
    pub write_sets: u16,
    /// The bits that a read sets.
    pub read_sets: u16,
    /// The bits that either sets as well, if it passes one row.
    pub long_sets: u16,
    /// The bits that the datasheet has in every address, and the wire only in a read's.
    implied: u16,
}

/// A transfer, as far as its address tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer {
    /// The register's address in the datasheet.
    pub address: u16,
    /// Whether a write is framed so.
    pub may_write: bool,
    /// Whether a read is.
    pub may_read: bool,
    /// Whether rows after the first go on to the next register, or else reach the same again.
    pub moves_on: bool,
}

impl Flags {
    /// Each of the chip's buses that changes an address.
    pub fn all(chip: &Chip) -> impl Iterator<Item = Self> {
        let changes = |it: &Self| it.write_clears | it.write_sets | it.read_sets | it.long_sets != 0;
        chip.interfaces.iter().map(|interface| Self::of(chip, interface)).filter(changes)
    }

    /// Those of one bus.
    pub fn of(chip: &Chip, interface: &Interface) -> Self {
        let framing = of(chip, interface);
        let (write_clears, read_sets) = (!framing.write_address(u16::MAX, 0), framing.read_address(0, 0));
        Self {
            bus: interface.bus,
            write_clears,
            write_sets: framing.write_address(0, 0),
            read_sets,
            long_sets: framing.read_address(0, usize::MAX) & !read_sets,
            implied: if write_clears == 0 { 0 } else { write_clears & chip.common_address_bits() },
        }
    }

    /// What an address on the wire stands for.
    pub fn transfer(&self, wire: u16) -> Transfer {
        let direction = wire & (self.write_sets | self.read_sets);
        Transfer {
            address: wire & !(direction | self.long_sets) | self.implied,
            may_write: direction == self.write_sets,
            may_read: direction == self.read_sets,
            moves_on: wire & self.long_sets == self.long_sets,
        }
    }
}
