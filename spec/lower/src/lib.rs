//! What follows from a checked spec, worked out once for the generator, the readers and the simulator.
//!
//! ```
//! let chip = regloom_spec::Chip::load("ili9881c")?;
//! let landing = regloom_lower::Follower::run(&chip, |mut follower| {
//!     follower.write(0xFF, &[0x98, 0x81, 0x01]);
//!     follower.write(0x53, &[0x7B])
//! });
//! assert_eq!(landing.page, Some(1));
//! # Ok::<(), regloom_spec::Report>(())
//! ```

pub mod bytecode;
pub mod facts;
mod follower;
pub mod formulas;
pub mod frames;
pub mod framing;
mod info;
pub mod names;
pub mod notes;
pub mod recognition;
pub mod standard;
pub mod traffic;
pub mod words;

pub use follower::{Follower, Landing};
pub use info::Info;
