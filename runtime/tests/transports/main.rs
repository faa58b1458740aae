//! What the transports put on the wires of a mock board.
//!
//! Expected frames come from the datasheets of the bundled chips, which each test names.

mod board;
mod dsi;
mod dsi_codec;
mod faults;
mod parallel;
mod platforms;
mod polled;
mod registers;
mod spi;
