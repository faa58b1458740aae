//! The simulator's tests. Expected values come from the datasheets, or from the made-up specs in `tests/specs`.

mod agreement;
mod decode;
mod lint;
mod model;
mod opcodes;
mod random;
mod screen;
mod sensor;
mod wire;

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use regloom_import::{InitFile, Table};
use regloom_runtime::bus::Framing;
use regloom_runtime::transport::{Address, ReadRequest, ReadTransport, Transport};
use regloom_sim::{Rule, Simulator};
use regloom_spec::Chip;

/// A bundled chip, or one in `tests/specs`. Each is loaded once.
fn chip(name: &str) -> Arc<Chip> {
    static LOADED: LazyLock<Mutex<HashMap<String, Arc<Chip>>>> = LazyLock::new(Mutex::default);
    let own = format!("{}/tests/specs/{name}.yaml", env!("CARGO_MANIFEST_DIR"));
    let load = || Arc::new(Chip::load(if std::fs::exists(&own).unwrap() { &own } else { name }).unwrap());
    Arc::clone(LOADED.lock().unwrap().entry(name.into()).or_insert_with(load))
}

fn simulator(name: &str) -> Simulator {
    Simulator::new(chip(name))
}

fn table(chip: &Chip, text: &str) -> Table {
    InitFile::parse("init", text.as_bytes(), chip, None).unwrap().choose(None, chip).unwrap().table
}

fn at(address: u16) -> Address {
    Address::new(address, const { &Framing::new() })
}

#[track_caller]
fn write(sim: &Simulator, address: u16, data: &[u8]) {
    sim.transport().write(at(address), data).unwrap();
}

#[track_caller]
fn read<const N: usize>(sim: &Simulator, address: u16) -> [u8; N] {
    let mut buffer = [0xEE; N];
    sim.transport().read(ReadRequest::new(at(address)), &mut buffer).unwrap();
    buffer
}

fn rules(sim: &Simulator) -> Vec<Rule> {
    sim.findings().iter().map(|finding| finding.rule).collect()
}
