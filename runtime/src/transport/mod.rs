//! Transports carry addresses and parameters over a bus.
//!
//! | Key in a spec | Transport | Runs on |
//! |---|---|---|
//! | `spi4` | [`Spi4`] | an `SpiDevice` and a pin |
//! | `spi3` | [`Spi3Packed`], [`Spi3`] | an `SpiDevice`, or one with 9-bit frames |
//! | `spi_start_byte` | [`SpiStartByte`] | an `SpiDevice` |
//! | `spi` | [`SpiRegisters`] | an `SpiDevice` |
//! | `i2c` | [`I2cRegisters`] | an `I2c` |
//! | `i8080`, `m6800` | [`Parallel`] | a [`ParallelPort`], such as [`ParallelPins`] |
//! | `dsi` | [`Dsi`] | a [`DsiHost`] |
//!
//! Each is blocking or async as its bus is. They keep within the limits of the usual HALs, and [`Limited`] sets a lower one.
//!
//! A new transport implements [`TransportType`] and [`Transport`], and adds [`ReadTransport`] if
//! its bus can read and [`StreamTransport`] if it can carry pixels. Each has an async twin. For a chip
//! with [frames](crate::frame), it needs [`Transport::exchange`] too.
//!
//! ```
//! use embedded_hal::i2c::{Error, ErrorKind, I2c};
//! use regloom_runtime::bus;
//! use regloom_runtime::transport::{Address, Transport, TransportType};
//!
//! struct Registers<I>(I);
//!
//! impl<I: I2c> TransportType for Registers<I> {
//!     type Bus = bus::I2c;
//!     type Error = ErrorKind;
//! }
//!
//! impl<I: I2c> Transport for Registers<I> {
//!     fn write(&mut self, address: Address, data: &[u8]) -> Result<(), ErrorKind> {
//!         // This chip's registers have one byte each.
//!         let &[byte] = data else { return Err(ErrorKind::Other) };
//!         self.0.write(0x3C, &[address.value() as u8, byte]).map_err(|error| error.kind())
//!     }
//! }
//! ```

mod address;
mod borrowed;
mod dsi;
pub(crate) mod dsi_host;
mod error;
pub(crate) mod exchange;
mod i2c;
mod input;
mod limited;
pub(crate) mod parallel;
mod pixel_layout;
pub(crate) mod platform;
pub(crate) mod spi;
mod traits;

pub use address::{Address, AddressBytes, ReadRequest};
pub use dsi::Dsi;
pub use dsi_host::{AsyncDsiHost, AsyncReadDsiHost, DsiHost, DsiHostType, ReadDsiHost};
pub use error::TransportError;
pub use exchange::{Body, Exchange};
pub use i2c::I2cRegisters;
pub use input::{Input, WithInput};
pub use limited::Limited;
pub use parallel::*;
pub use pixel_layout::PixelLayout;
pub use platform::{I2C_BUFFER_BYTES, PACKED_BUFFER_BYTES};
pub use spi::*;
pub use traits::{
    AsyncReadTransport, AsyncStreamTransport, AsyncTransport, ReadTransport, StreamTransport, Transport, TransportType,
};
pub(crate) use traits::{FILL_BYTES, batches};
