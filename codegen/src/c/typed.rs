//! What keeps one chip's functions from another's device: a number at run time, and a type at compile time.

use std::fmt::Write;

use regloom_spec::model::Chip;

use super::check::free;
use super::literal::hex;
use crate::names::c::Path;

/// The macro that holds the chip's number.
pub(super) fn id_name(chip: &Chip) -> String {
    format!("REGLOOM_PRIV_ID_{}", Path::of(chip.name()).upper())
}

/// The FNV-1a hash of its name. An address would differ between a program's files.
pub(super) fn id_value(chip: &Chip) -> String {
    let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    hex(Path::of(chip.name()).lower().bytes().fold(0x811C_9DC5, step), 32)
}

pub(super) fn type_name(chip: &Chip) -> String {
    free(chip, Path::of(chip.name()).function("device_t"))
}

/// Ends a header with a macro over each public function that takes a device, through which it takes the typed one too.
///
/// They are found in the text, so that no template can leave one out. A spec's text is only ever in comments, whose
/// lines start otherwise.
pub(super) fn finish(chip: &Chip, mut header: String) -> String {
    let (typed, private) = (type_name(chip), Path::of(chip.name()).function("priv_"));
    let mut macros = String::new();
    for line in header.lines().filter_map(|line| line.strip_prefix("static inline ")) {
        let Some((head, rest)) = line.split_once("(regloom_device_t *device") else { continue };
        let name = head.rsplit(' ').next().unwrap_or(head);
        if !name.starts_with("regloom_") && !name.starts_with(&private) {
            let (more, passed) = if rest.starts_with(')') { ("", "") } else { (", ...", ", __VA_ARGS__") };
            let _ = writeln!(macros, "#define {name}(it{more}) {name}(REGLOOM_PRIV_DEVICE({typed}, it){passed})");
        }
    }
    if !macros.is_empty() {
        let _ = write!(header, "\n/* ---- Each of these also takes the typed device ---- */\n\n{macros}");
    }
    header + "\n#endif\n"
}
