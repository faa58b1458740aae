//! The committed headers as their users meet them: with every compiler, in the example and the guide, and in flash.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use regloom_tests::{root, run, tool};
use tempfile::{TempDir, tempdir};

use super::{STRICT, compile_everywhere};

/// VCOM1 = 07Bh, as the datasheet has it.
const EXAMPLE_TRAFFIC: &str = "FF 98 81 01\n52 00\n53 7B\nFF 98 81 00\n11\nwait 5000 us\n29\n";

fn headers() -> PathBuf {
    root().join("generated/c")
}

/// Compiles `source` to the file `out` of a new folder.
fn compile(compiler: &Path, source: &str, options: &[&str]) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("main.c"), source).unwrap();
    let mut command = Command::new(compiler);
    command.arg("-std=c99").args(STRICT).arg("-I").arg(headers()).args(options);
    run(command.args(["main.c", "-o", "out"]).current_dir(folder.path()));
    folder
}

/// The name and size of each section of `out` that takes flash or RAM.
fn sections(size_tool: &Path, folder: &TempDir) -> Vec<(String, usize)> {
    let listing = run(Command::new(size_tool).args(["-A", "out"]).current_dir(folder.path()));
    let section = |line: &str| {
        let mut columns = line.split_whitespace();
        Some((columns.next()?.to_owned(), columns.next()?.parse().ok()?))
    };
    let is_loaded =
        |name: &str| [".text", ".data", ".rodata", ".bss", ".progmem"].iter().any(|it| name.starts_with(it));
    listing.lines().filter_map(section).filter(|(name, size)| is_loaded(name) && *size > 0).collect()
}

#[test]
fn all_of_them_compile_in_one_file_with_every_compiler() {
    compile_everywhere(&headers());
}

#[test]
fn a_header_needs_no_other_file() {
    let (Some(gcc), folder) = (tool("gcc"), tempdir().unwrap()) else { return };
    fs::copy(headers().join("jd9365d.h"), folder.path().join("alone.h")).unwrap();
    run(Command::new(gcc).args(STRICT).args(["-ffreestanding", "-fsyntax-only", "alone.h"]).current_dir(folder.path()));
}

#[test]
fn they_send_what_the_datasheets_say_and_refuse_the_rest() {
    let Some(gcc) = tool("gcc") else { return };
    let folder = compile(&gcc, include_str!("behaviour.c"), &["-O2", "-fsanitize=undefined", "-fno-sanitize-recover"]);
    run(&mut Command::new(folder.path().join("out")));
}

#[test]
fn what_is_not_used_costs_nothing() {
    for (compiler, size, target) in
        [("avr-gcc", "avr-size", "-mmcu=atmega328p"), ("arm-none-eabi-gcc", "arm-none-eabi-size", "-mthumb")]
    {
        let (Some(compiler), Some(size)) = (tool(compiler), tool(size)) else { continue };
        for level in ["-O0", "-Os"] {
            let folder = compile(&compiler, "#include \"ili9881c-720x1280.h\"\n", &["-c", target, level]);
            assert_eq!(sections(&size, &folder), [], "{compiler:?} {level}");
        }
    }
}

#[test]
fn on_avr_a_sequence_stays_in_flash() {
    let (Some(compiler), Some(size)) = (tool("avr-gcc"), tool("avr-size")) else { return };
    let source = "#include \"ili9881c-720x1280.h\"\n\
        regloom_status_t start(regloom_device_t *lcd) { return ili9881c_720x1280_init_run(lcd); }\n";
    let panel = regloom_spec::Panel::load(root().join("spec/panels/ili9881c-720x1280.yaml")).unwrap();
    let bytecode = regloom_codegen::assemble(&panel.chip, &panel.sequences[0]).unwrap().bytes;

    let found = sections(&size, &compile(&compiler, source, &["-c", "-Os", "-mmcu=atmega328p"]));
    assert!(found.contains(&(".progmem.data".into(), bytecode.len())), "{found:?}");
    // An AVR copies `.rodata` to RAM, too.
    assert!(found.iter().all(|(name, _)| name.starts_with(".text") || name.starts_with(".progmem")), "{found:?}");
}

#[test]
fn the_example_builds_with_make() {
    let (Some(make), build) = (tool("make"), tempdir().unwrap()) else { return };
    let mut command = Command::new(make);
    command.arg("--silent").arg(format!("BUILD={}", build.path().display()));
    assert_eq!(run(command.current_dir(root().join("tests/examples/c"))), EXAMPLE_TRAFFIC);
}

#[test]
fn the_example_builds_with_cmake() {
    let (Some(cmake), build) = (tool("cmake"), tempdir().unwrap()) else { return };
    run(Command::new(&cmake).arg("-S").arg(root().join("tests/examples/c")).arg("-B").arg(build.path()));
    run(Command::new(&cmake).arg("--build").arg(build.path()));
    assert_eq!(run(&mut Command::new(build.path().join("vcom"))), EXAMPLE_TRAFFIC);
}

#[test]
fn the_examples_in_the_guide_compile() {
    let Some(gcc) = tool("gcc") else { return };
    let guide = fs::read_to_string(root().join("docs/c-api.md")).unwrap();
    let examples: Vec<_> = guide.split("```c\n").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    assert!(!examples.is_empty());
    for example in examples {
        compile(&gcc, example, &["-c", "-O2"]);
    }
}

#[test]
fn a_header_frames_addresses_as_the_datasheets_do() {
    let Some(gcc) = tool("gcc") else { return };
    let folder = tempdir().unwrap();
    let mut generator = regloom_codegen::Generator::new().only(regloom_codegen::Language::named("c").as_slice());
    let chips = [
        ("bme", "spi: {read_flag: 80h}, i2c: {}", "F4h"),
        ("lis", "spi: {read_flag: 80h, increment_flag: 40h}, i2c: {increment_flag: 80h}", "28h"),
        ("tmc", "spi: {write_flag: 80h}", "21h"),
    ]
    .map(|(name, buses, address)| {
        let commands = format!("commands: {{R: {{address: {address}, layout: 'V[7:0]'}}}}");
        regloom_codegen::parse(name, format!("{{format: 1, chip: {name}, interfaces: {{{buses}}}, {commands}}}"))
            .unwrap()
    });
    for chip in &chips {
        generator = generator.document(chip);
    }
    generator.write(folder.path()).unwrap();
    let program = r#"#include <stdio.h>
        #include "bme.h"
        #include "lis.h"
        #include "tmc.h"
        #define SHOW(chip, bus, address) printf("%X %X %X,", chip##_wire_address(REGLOOM_BUS_##bus, address, false, 1), \
            chip##_wire_address(REGLOOM_BUS_##bus, address, true, 1), chip##_wire_address(REGLOOM_BUS_##bus, address, true, 6))
        int main(void) { SHOW(bme, SPI, 0xF4); SHOW(bme, I2C, 0xF4); SHOW(lis, SPI, 0x28); SHOW(lis, I2C, 0x28); SHOW(tmc, SPI, 0x21); }"#;
    fs::write(folder.path().join("main.c"), program).unwrap();
    run(Command::new(gcc).args(STRICT).args(["-Ic", "main.c", "-o", "main"]).current_dir(&folder));
    assert_eq!(run(&mut Command::new(folder.path().join("main"))), "74 F4 F4,F4 F4 F4,28 A8 E8,28 28 A8,A1 21 21,");
    compile_everywhere(&folder.path().join("c"));
}
