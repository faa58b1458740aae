//! Draws with regloom and with a peer, on one bus.
//!
//! Given `regloom` or `peer`, and a workload, it prints the transactions, the bytes and a hash of the picture that
//! they make. `cargo xtask bench pixels` runs it under callgrind.

mod board;
mod color;
mod mono;

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use board::Traffic;

/// The only function in which callgrind counts.
#[inline(never)]
fn measured(work: &mut dyn FnMut()) {
    work();
    black_box(());
}

fn report(traffic: &Traffic, work: &mut dyn FnMut(), picture: BTreeMap<(u16, u16), u16>) {
    assert!(!picture.is_empty(), "nothing was drawn");
    traffic.transactions.take();
    traffic.bytes.take();
    measured(black_box(work));
    let mut hasher = DefaultHasher::new();
    picture.hash(&mut hasher);
    println!("{} {} {}", traffic.transactions.get(), traffic.bytes.get(), hasher.finish());
}

fn main() -> Result<(), &'static str> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        [driver @ ("regloom" | "peer"), workload] if color::WORKLOADS.contains(&workload) => {
            color::run_driver(driver == "regloom", workload);
        }
        [driver @ ("regloom" | "peer"), workload] if mono::WORKLOADS.contains(&workload) => {
            mono::run_driver(driver == "regloom", workload);
        }
        _ => return Err("give `regloom` or `peer`, and a workload"),
    }
    Ok(())
}
