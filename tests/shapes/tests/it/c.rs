//! The generated C sends the same transfers as the generated Rust.

use std::fs;
use std::path::Path;
use std::process::Command;

use regloom_codegen::{Generator, Language};
use regloom_spec::Document;
use regloom_tests::{run, tool};

use crate::examples::*;
use crate::others::*;
use crate::spec;

/// A program made of the chips' headers, `wire.c` and `jobs`, whose `job` runs the one that it is named.
pub struct Program(tempfile::TempDir);

impl Program {
    pub fn build(chips: &[Document], jobs: &str) -> Option<Self> {
        let (compiler, folder) = (tool("gcc")?, tempfile::tempdir().unwrap());
        chips
            .iter()
            .fold(Generator::new(), Generator::document)
            .only(&[Language::named("c").unwrap()])
            .write(folder.path())
            .unwrap();
        let includes: String = chips.iter().map(|it| format!("#include \"{}.h\"\n", it.chip().name())).collect();
        fs::write(folder.path().join("main.c"), includes + include_str!("wire.c") + jobs).unwrap();
        let flags = "-std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";
        run(Command::new(compiler).args(flags.split(' ')).args(["-Ic", "main.c"]).current_dir(folder.path()));
        Some(Self(folder))
    }

    /// Runs a job on a bus that takes exactly these transfers, and returns what it prints.
    pub fn run(&self, job: &str, bus: &str, lines: &[impl AsRef<str>]) -> String {
        run(Command::new(Path::new(self.0.path()).join("a.out")).args([job, bus]).args(lines.iter().map(AsRef::as_ref)))
    }
}

#[test]
fn every_shape_has_the_same_bytes_in_c() {
    let names = "sx1262 scd41 w5500 enc28j60 tmc5160 lis3dh ina226 bme280 mcp23s17 shifted gauge odd";
    let chips = Vec::from_iter(names.split(' ').map(|name| regloom_codegen::load(spec(name)).unwrap()));
    assert!(chips.iter().all(|chip| chip.chip().warnings.is_empty()));
    let Some(program) = Program::build(&chips, include_str!("examples.c")) else { return };
    let radio = [SX1262, &[SX1262_REGISTER]].concat();
    for (job, bus, lines, printed) in [
        ("sx1262", "spi", &radio[..], "68 34 1 OK"),
        ("sx1262", "spi-busy", &[], "waited 100000 PIN_TIMEOUT"),
        ("scd41", "i2c", SCD41, "8032 500 25003 waited 402000 OK"),
        ("scd41", "i2c", &[SCD41[0], SCD41[1], "| 80 32 06"], "waited 401000 BAD_CRC"),
        ("scd41", "i2c", &[SCD41[0], SCD41[1], "| 80 32"], "waited 401000 SHORT_REPLY"),
        ("w5500", "spi", W5500, "13 4 CC OK"),
        ("enc28j60", "spi", ENC28J60, "2 D waited 1000 OK"),
        ("tmc5160", "spi", TMC5160, "256 A5 OK"),
        ("lis3dh", "i2c", LIS3DH, "-16 7F 6 OK"),
        ("lis3dh", "spi", &["E8 | 10 00 F0 FF 00 40", "A9 | 7F", &LIS3DH[2].replace("A8", "E8")], "-16 7F 6 OK"),
        ("ina226", "i2c", INA226, "12000000 OK"),
        ("bme280", "i2c", BME280, "OK"),
        ("bme280", "spi", &["74 01 75 20", BME280[1]], "OK"),
        ("mcp23s17", "spi", MCP23S17, "OK"),
        ("mcp23s17", "i2c", &["12 55", "01 | F0"], "OK"),
        ("shifted", "i2c", SHIFTED, "OK"),
        ("gauge", "i2c", GAUGE, "2E10 OK"),
        ("odd", "i2c", ODD, "9 OK"),
    ] {
        assert_eq!(program.run(job, bus, lines), printed, "{job} on {bus}");
    }
}
