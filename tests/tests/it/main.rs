//! The tests that cross crates, in one binary so that they link once.

mod agreement;
mod architecture;
mod c;
mod compat;
mod exported;
mod firmware;
mod generator_errors;
mod pixels;
mod random_spec;
mod rust_chips;
mod rust_crates;
mod rust_large;
mod rust_layouts;
mod simulated;
mod site;
mod snapshots;
mod specs;
mod standalone;
