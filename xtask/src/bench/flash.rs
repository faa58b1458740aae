//! The flash that a paged init takes on Cortex-M, with the code that sends it.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::init::Init;
use super::table::{Figure, Line};
use super::{Result, firmware, generate, tools};

/// The other programs of `tests/bench/flash`.
const PEERS: [(&str, &str); 4] = [
    ("by-hand", "a Linux-style table and loop"),
    ("device-driver-calls", "device-driver, a call per write"),
    ("device-driver-table", "device-driver, a table and loop"),
    ("by-hand-packed", "a table of byte pairs and a loop"),
];

pub fn measure() -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (scattered, name) in [(false, "vendor-shaped"), (true, "scattered")] {
        let (init, sources) = (Init::new(scattered), tools::scratch("flash")?);
        for (name, text) in init.sources() {
            fs::write(sources.join(name), text)?;
        }
        fs::write(sources.join("device.ddsl"), init.ddsl()?)?;
        tools::output(&mut generate::ddc(&sources.join("device.ddsl"), &sources.join("device.rs"))?)?;

        let programs = firmware::build("flash", &format!("env.BENCH_SOURCES={sources:?}"))?;
        let baseline = flash_bytes(&programs.join("baseline"))?;
        let cost = |program: &str| -> Result<Figure> {
            firmware::expect_traffic(&programs.join(program), &init.traffic())?;
            Ok(Figure::Flash(flash_bytes(&programs.join(program))? - baseline))
        };
        let ours = cost("regloom")?;
        for (program, beside) in PEERS {
            lines.push(Line::new(format!("Flash for 200 writes, {name}"), ours, beside, cost(program)?));
        }
    }
    Ok(lines)
}

/// Code, constants, and the first values of variables.
pub fn flash_bytes(program: &Path) -> Result<u64> {
    let table = tools::output(Command::new("arm-none-eabi-size").arg(program))?;
    let text_and_data = table.lines().nth(1).ok_or("size printed no figures")?.split_whitespace().take(2);
    text_and_data.map(|bytes| Ok(bytes.parse::<u64>()?)).sum()
}
