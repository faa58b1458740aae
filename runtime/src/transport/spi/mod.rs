//! The transports that run on SPI.

mod exclusive;
mod four_wire;
mod indexed;
pub(crate) mod link;
mod registers;
mod start_byte;
mod three_wire;
mod three_wire_packed;

pub use exclusive::ExclusiveSpi;
pub use four_wire::Spi4;
pub use registers::SpiRegisters;
pub use start_byte::SpiStartByte;
pub use three_wire::Spi3;
pub use three_wire_packed::Spi3Packed;
