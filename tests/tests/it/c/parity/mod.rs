//! What the C shares with the Rust beyond reads, writes and sequences.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::SpiDevice;
use regloom_codegen::{Generator, Language};
use regloom_sim::Simulator;
use regloom_spec::Panel;
use regloom_tests::{root, run, tool};

use super::{STRICT, compile_everywhere};

const SANITIZERS: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/// Compiles one of this folder's programs into `folder`, with the committed headers and those in `folder/c`.
fn compile(gcc: &Path, name: &str, folder: &Path) -> std::path::PathBuf {
    let mut command = Command::new(gcc);
    command.arg("-std=c99").args(STRICT).args(SANITIZERS).args(["-Ic", "-I"]).arg(root().join("generated/c"));
    run(command.arg(root().join("tests/tests/it/c/parity").join(name)).current_dir(folder));
    folder.join("a.out")
}

#[test]
fn registers_are_modified_shadowed_and_reached_raw() {
    let (Some(gcc), folder) = (tool("gcc"), tempfile::tempdir().unwrap()) else { return };
    let specs = ["tests/specs/access.yaml", "tests/specs/pages.yaml", "tests/tests/it/c/parity/extras.yaml"];
    let documents = specs.map(|path| regloom_codegen::load(root().join(path)).unwrap());
    let generator = documents.iter().fold(Generator::new(), Generator::document);
    generator.only(Language::named("c").as_slice()).write(folder.path()).unwrap();
    run(Command::new(compile(&gcc, "registers.c", folder.path())).env("ASAN_OPTIONS", "detect_leaks=0"));
    compile_everywhere(&folder.path().join("c"));
}

/// It must be an error without `-Werror`, where C gives only a warning for a pointer of the wrong type.
#[test]
fn another_chips_typed_device_does_not_compile() {
    let folder = tempfile::tempdir().unwrap();
    let source =
        "#include \"ili9221.h\"\n#include \"gc9a01a.h\"\nint on(DEVICE *lcd) { return gc9a01a_dispon_write(lcd); }\n";
    fs::write(folder.path().join("main.c"), source).unwrap();
    for compiler in ["gcc", "clang", "avr-gcc"].into_iter().filter_map(tool) {
        for dialect in [["-xc", "-std=c99"], ["-xc++", "-std=c++11"]] {
            let compiles = |chip: &str| {
                let mut command = Command::new(&compiler);
                command.args(dialect).args(["-fsyntax-only", "main.c", &format!("-DDEVICE={chip}_device_t"), "-I"]);
                command.arg(root().join("generated/c")).current_dir(&folder).output().unwrap().status.success()
            };
            assert!(compiles("gc9a01a") && !compiles("ili9221"), "{compiler:?} {dialect:?}");
        }
    }
}

/// Runs `drawing.c` with its wires on the simulated panel.
fn draw(program: &Path, panel: &Panel, bus: &str, settings: [usize; 3]) -> Simulator {
    let sim = Simulator::of_panel(panel);
    let (mut spi, mut dc) = match bus {
        "spi4" => sim.spi4().map(|(spi, dc)| (spi, Some(dc))).unwrap(),
        "spi3" => (sim.spi3_packed().unwrap(), None),
        _ => (sim.spi_start_byte(PinState::High).unwrap(), None),
    };
    let mut command = Command::new(program);
    command.arg(format!("{} {bus}", panel.about.name)).args(settings.map(|it| it.to_string()));
    let mut child =
        command.env("ASAN_OPTIONS", "detect_leaks=0").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut replies = child.stdin.take().unwrap();
    for line in BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap) {
        let (kind, numbers) = line.split_once(' ').unwrap();
        let numbers = Vec::from_iter(numbers.split(' ').map(|it| it.parse::<u32>().unwrap()));
        match (kind, &numbers[..]) {
            ("delay", &[us]) => sim.delay().delay_us(us),
            ("pin", &[pin, high]) => {
                let mut pin = if pin == 0 {
                    sim.reset_pin()
                } else {
                    sim.pin(&panel.chip.pins[pin as usize].about.name).unwrap()
                };
                pin.set_state((high == 1).into()).unwrap();
            }
            (_, &[is_data, replied, ref sent @ ..]) => {
                dc.iter_mut().for_each(|dc| dc.set_state((is_data == 1).into()).unwrap());
                let mut bytes = Vec::from_iter(sent.iter().map(|byte| *byte as u8).chain((0..replied).map(|_| 0)));
                if replied == 0 {
                    spi.write(&bytes).unwrap();
                } else {
                    spi.transfer_in_place(&mut bytes).unwrap();
                    replies.write_all(&bytes).unwrap();
                }
            }
            _ => panic!("{line}"),
        }
    }
    assert!(child.wait().unwrap().success(), "{} on {bus}", panel.about.name);
    sim
}

#[test]
fn panels_show_what_is_drawn_in_each_rotation_over_each_serial_bus() {
    let (Some(gcc), folder) = (tool("gcc"), tempfile::tempdir().unwrap()) else { return };
    let program = compile(&gcc, "drawing.c", folder.path());
    let jobs = [
        ("st7789v-135x240", "spi4", 2),
        ("st7789v-135x240", "spi3", 2),
        ("st7735s-128x128", "spi4", 2),
        ("ili9806h-480x800", "spi3", 3),
        ("ili9221-176x220", "spi_start_byte", 2),
    ];
    for (name, bus, formats) in jobs {
        let panel = Panel::load(root().join(format!("spec/panels/{name}.yaml"))).unwrap();
        let (columns, rows) = panel.size.unwrap();
        for (turns, mirrored) in [(0, 0), (1, 0), (2, 0), (3, 0), (1, 1), (2, 1)] {
            let sim = draw(&program, &panel, bus, [(turns + mirrored) % formats, turns, mirrored]);
            let (what, picture) = (format!("{name} on {bus}, {turns} turns, {mirrored}"), sim.picture().unwrap());
            sim.check().unwrap_or_else(|error| panic!("{what}: {error}"));
            let shown = |x: u32, y: u32| {
                let x = if mirrored == 0 { x } else { [columns, rows][turns % 2] - 1 - x };
                let (x, y) = match turns {
                    0 => (x, y),
                    1 => (columns - 1 - y, x),
                    2 => (columns - 1 - x, rows - 1 - y),
                    _ => (y, rows - 1 - x),
                };
                picture.pixel(x.try_into().unwrap(), y.try_into().unwrap()).unwrap()
            };
            for (x, y) in (0..16).flat_map(|x| (0..16).map(move |y| (x, y))) {
                match (x, y) {
                    (2, 4) => assert_eq!(shown(x, y), [255, 0, 0], "{what}"),
                    (2..4, 4..6) => assert_eq!(shown(x, y), [0, 255, 0], "{what}"),
                    (2..14, 4..14) => assert_eq!(shown(x, y), [0, 0, 255], "{what}"),
                    _ => assert_ne!(shown(x, y), [0, 0, 255], "{what}"),
                }
            }
        }
    }
}
