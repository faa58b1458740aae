//! The generated crates, the executor and the transports, run against the simulator.

mod any_bus;
mod bus_timing;
mod buses;
mod registers;
mod sequences;
mod walk;

use std::sync::{Arc, LazyLock};

use regloom_spec::{Chip, bundled};

/// A bundled chip's spec. Each is loaded once.
fn spec(name: &str) -> Arc<Chip> {
    static CHIPS: LazyLock<Vec<Arc<Chip>>> =
        LazyLock::new(|| bundled::names().map(|name| Arc::new(Chip::load(name).unwrap())).collect());
    Arc::clone(CHIPS.iter().find(|chip| chip.name() == name).unwrap())
}
