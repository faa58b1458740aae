//! What follows from a checked spec, worked out once for the generator, the readers and the simulator.

pub mod bytecode;
pub mod facts;
pub mod names;
