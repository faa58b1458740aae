//! Python. It is written as CircuitPython's `displayio` takes it: `cmd, n, p...` in byte strings, where bit 7 of `n`
//! adds a wait.

use regloom_spec::model::{Bus, Chip};

use super::{Definition, adafruit};
use crate::export::Output;
use crate::python;
use crate::records::{Layout, Wait};
use crate::source::Source;

pub(super) const DEFINITION: Definition = Definition {
    name: "circuitpython",
    aliases: "displayio python micropython",
    summary: "CircuitPython displayio byte strings; reads any Python",
    suits,
    read: python::read,
    write: Some(write),
    ..Definition::IN_C
};

/// What `BusDisplay` waits after a record that asks for no wait.
const BUS_DISPLAY_WAIT_MS: i64 = 10;

fn suits(source: &Source) -> bool {
    let signs = [
        "b\"\\",
        "b'\\",
        "B\"\\",
        "fromhex(",
        "bytes(",
        "bytearray(",
        "initsequence",
        "DriverChip(",
        "self.",
        "time.sleep",
    ];
    let lines = || source.text.lines().map(str::trim);
    let has_rows = || lines().any(|line| line.starts_with("(0x") || line.contains("= [(0x") || line.contains("= ((0x"));
    let is_c = || source.text.contains("#include") || lines().any(|line| line.ends_with(");") || line.ends_with("};"));
    is_python(source) || ((signs.iter().any(|sign| source.text.contains(sign)) || has_rows()) && !is_c())
}

/// Whether a file can only be Python, so that no other dialect is tried on it.
pub(crate) fn is_python(source: &Source) -> bool {
    let is_statement = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["def", name, ..] | ["async", "def", name, ..] => name.contains('('),
        ["import", name, ..] => name.starts_with(char::is_alphabetic) && !line.contains(';'),
        ["from", _, "import", _, ..] => true,
        _ => false,
    };
    let starts_well = |line: &&str| line.trim_start().starts_with(['d', 'a', 'i', 'f']);
    let is_other = [".yaml", ".yml", ".c", ".h", ".cpp", ".rs"].iter().any(|end| source.name.ends_with(end));
    source.name.ends_with(".py") || (!is_other && source.text.lines().filter(starts_well).any(is_statement))
}

/// Whether only `mipidsi.Display` can drive a chip.
fn has_only_dsi(chip: &Chip) -> bool {
    let has = |bus| chip.interface(bus).is_some();
    has(Bus::Dsi) && ![Bus::Spi4, Bus::Spi3, Bus::SpiStartByte, Bus::I8080, Bus::M6800].into_iter().any(has)
}

/// The records of `BusDisplay`, or of `mipidsi.Display`, which waits only where it is asked to.
pub(crate) fn displayio_layout(chip: &Chip, is_bus_display: bool) -> Layout {
    // Nor does the code that sets up a panel for RGB video.
    let has_only_video = chip.frame_memory.is_none() && chip.interface(Bus::Rgb).is_some();
    let waits = is_bus_display && !has_only_dsi(chip) && !has_only_video;
    Layout::Command(if waits { Wait::InByteElse(BUS_DISPLAY_WAIT_MS) } else { Wait::InByte })
}

fn write(out: &mut Output) {
    let is_dsi = has_only_dsi(out.chip);
    let (module, class) = if is_dsi { ("mipidsi", "Display") } else { ("busdisplay", "BusDisplay") };
    out.line(format!("# {}\n\nfrom {module} import {class}\n", out.title()));
    if !is_dsi {
        out.line(format!(
            "# Each row gives its wait, even of 0, as {class} waits {BUS_DISPLAY_WAIT_MS} ms after any other."
        ));
    }
    out.line("_INIT_SEQUENCE = (");
    for (write, wait) in adafruit::records_with_wait_bytes(out) {
        let wait = wait.or((!is_dsi).then_some(0));
        let head = [write.address as u8, write.data.len() as u8 | if wait.is_some() { 0x80 } else { 0 }];
        let escapes: String = head.iter().chain(write.data).chain(&wait).map(|byte| format!("\\x{byte:02x}")).collect();
        out.line(format!("    b\"{escapes}\"{}", write.comment(" #", "")));
    }
    out.line(format!(")\n\n\ndef init_display(bus, **options):\n    return {class}(bus, _INIT_SEQUENCE, **options)"));
}
