//! The Cortex-M example: it does under QEMU what it does on the host, and cannot panic.

#[path = "../../firmware/src/app/mod.rs"]
mod app;

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::OnceLock;

use regloom_tests::{cortex_m, root};

fn binary(name: &str) -> Option<PathBuf> {
    static FOLDER: OnceLock<Option<PathBuf>> = OnceLock::new();
    Some(FOLDER.get_or_init(|| cortex_m::build(&root().join("tests/firmware"), &["--locked"])).as_ref()?.join(name))
}

fn host_traffic() -> String {
    let text = RefCell::new(Vec::new());
    assert!(app::run(&|bytes| text.borrow_mut().extend_from_slice(bytes)));
    String::from_utf8(text.into_inner()).unwrap()
}

/// The symbols that `binary` has for panics, and those for formatting.
fn unwanted_symbols(name: &str) -> Option<[Vec<String>; 2]> {
    let symbols = cortex_m::symbols(&binary(name)?)?;
    assert!(symbols.iter().any(|symbol| symbol == "Reset"), "the symbol table is missing");
    let having = |parts: &[&str]| {
        symbols.iter().filter(|symbol| parts.iter().any(|part| symbol.contains(part))).cloned().collect()
    };
    Some([having(&["panic", "rust_begin_unwind", "_fail"]), having(&["fmt"])])
}

#[test]
fn traffic_under_qemu_equals_the_hosts() {
    let Some(traffic) = binary("regloom-firmware").and_then(|firmware| cortex_m::emulate(&firmware)) else { return };
    assert_eq!(traffic, host_traffic());
}

#[test]
fn the_traffic_is_what_the_datasheets_ask_for() {
    let traffic = host_traffic();
    let section = |title: &str| traffic.split("# ").find(|text| text.starts_with(title)).unwrap().replace('\n', "; ");
    for (title, expected) in [
        ("ILI9881C on DSI", "dsi 05 11 00 36; wait 5000 us; dsi 05 29 00 1C;"),
        ("ILI9806H on 9-bit SPI", "spi FF 1FF 198 126; cs 01; cs 00; spi FB 181 100; cs 01; cs 00; spi D2; read 08;"),
        ("ILI9806H on a port", "command 2A; data 00 12 00 15; command 2C; data F800 F800 F800 F800;"),
        ("ILI9221 on SPI", "cs 00; spi 70; spi 00 21; cs 01; cs 00; spi 72; spi 01 02; cs 01;"),
    ] {
        assert!(section(title).contains(expected), "{expected:?} is not in {}", section(title));
    }
}

#[test]
fn the_binary_holds_no_panic_or_formatting_code() {
    let Some(unwanted) = unwanted_symbols("regloom-firmware") else { return };
    assert_eq!(unwanted.concat(), [""; 0]);

    let [panics, formatting] = unwanted_symbols("control").unwrap();
    assert!(!panics.is_empty() && !formatting.is_empty(), "the check is blind: {panics:?}, {formatting:?}");
}

#[test]
fn the_quick_start_is_the_same_code_on_a_real_board_s_hal() {
    let text = |path: &str| std::fs::read_to_string(root().join(path)).unwrap();
    let readme = text("README.md");
    let quick_start = readme.split("```rust\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(quick_start.lines().count() < 20 && text("tests/examples/hello.rs").contains(quick_start));

    let flat = |code: &str| String::from_iter(code.lines().map(str::trim));
    let drawing = quick_start.split("\n\n").find(|part| part.contains("into_panel")).unwrap();
    assert!(flat(&text("examples/pinetime/src/main.rs")).contains(&flat(drawing)));
    cortex_m::check(&root().join("examples/pinetime"), &["--locked"]);
}
