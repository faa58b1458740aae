//! Turns another tool's register map, or a table of registers, into a spec.
//!
//! Each format has a reader that fills one plain map. That is cut to what a spec can say, written as YAML, and checked.
//! Whatever is left out or assumed on the way is reported at its line or cell.
//!
//! ```
//! use regloom_convert::{Options, convert};
//!
//! let table = "Address,Register,Bits,Field,Access\n0x1A,CTRL,7:4,GAIN,RW\n";
//! let converted = convert("demo.csv".as_ref(), table.as_bytes(), &Options::default(), &|draft| draft.finish())?;
//! assert!(converted.yaml.contains("layout: GAIN[3:0] xxxx"));
//! # Ok::<(), regloom_spec::Report>(())
//! ```

mod device_driver;
mod log;
mod map;
mod names;
mod overlaps;
mod rdl;
mod svd;
mod table;
mod tidy;
mod tokens;
mod verify;
mod write;
mod xml;

use std::path::Path;

use regloom_spec::model::ByteOrder;
use regloom_spec::{Document, Draft, Report, text};

use crate::log::{Log, Place, Result, fault};
use crate::map::Map;

/// What the user knows and the file may not say. None of it overrides the file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The chip's name, in place of the file's own.
    pub name: Option<String>,
    /// Which byte of a wide register goes first.
    pub byte_order: Option<ByteOrder>,
    /// The bits in a table's registers.
    pub width: Option<u32>,
    /// The base of a table's numbers that have no mark such as `0x`: 10 or 16.
    pub radix: Option<u32>,
}

/// A spec that has passed its check.
#[derive(Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The spec.
    pub yaml: String,
    /// How many commands it has.
    pub commands: usize,
    /// What was left out, renamed or assumed.
    pub report: Report,
}

/// What the spec must pass. `regloom_codegen::finish` also finds the names that collide in Rust or C.
pub type Check<'a> = &'a dyn Fn(Draft) -> std::result::Result<Document, Report>;

/// Converts a file, whose format is told from its contents and its name.
pub fn convert(
    path: &Path,
    bytes: &[u8],
    options: &Options,
    check: Check<'_>,
) -> std::result::Result<Converted, Report> {
    let mut log = Log::new(path);
    let written = read(path, bytes, options, &mut log).and_then(|mut map| {
        log.stop_if_failed()?;
        let stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        let names = [options.name.clone(), map.name.take(), stem];
        map.name = names.into_iter().flatten().find(|name| name.contains(|c: char| c.is_ascii_alphabetic()));
        tidy::tidy(&mut map, options, &mut log)?;
        Ok((verify::checked_yaml(&mut map, check, &mut log)?, map.registers.len()))
    });
    match written {
        Ok((yaml, commands)) => Ok(Converted { yaml, commands, report: log.into_report() }),
        Err(fault) => Err(log.into_failure(*fault)),
    }
}

fn read(path: &Path, bytes: &[u8], options: &Options, log: &mut Log) -> Result<Map> {
    if bytes.starts_with(b"PK\x03\x04") {
        return table::read_workbook(bytes, options, log);
    }
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return fault(Place::File, "this is an xls file, or a workbook with a password; save it as xlsx, ods or CSV");
    }
    let decoded = text::decode(bytes);
    let text = decoded.text.as_str();
    if text.contains('\0') {
        return fault(Place::File, "this is neither text nor an xlsx or ods workbook");
    }
    log.set_text(text);
    if let Some(encoding) = decoded.guessed_encoding {
        log.warn(Place::File, format!("the file is not Unicode, and is read as {encoding}"));
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    match extension.as_str() {
        "csv" | "tsv" => table::read_text(text, options, log),
        "yaml" | "yml" | "json" => device_driver::read_yaml(text, log),
        "toml" => device_driver::read_toml(text, log),
        "rdl" => rdl::read(text, log),
        "ddsl" | "dsl" | "rs" => device_driver::read_language(text, log),
        "svd" | "xml" => svd::read(text, log),
        _ => read_unnamed(text, options, log),
    }
}

/// Text whose file name says nothing, as on standard input.
fn read_unnamed(text: &str, options: &Options, log: &mut Log) -> Result<Map> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '/', '*']));
    let opens = |words: &[&str]| {
        lines()
            .any(|line| line.contains('{') && line.split([' ', '\t', '{']).next().is_some_and(|it| words.contains(&it)))
    };
    let first = lines().next().unwrap_or_default();
    if first.starts_with('<') {
        svd::read(text, log)
    } else if opens(&["addrmap"]) {
        rdl::read(text, log)
    } else if text.contains("create_device!") || opens(&["device", "manifest", "register", "command"]) {
        device_driver::read_language(text, log)
    } else if first.starts_with('[') && lines().any(|line| line.starts_with("type") && line.contains('=')) {
        device_driver::read_toml(text, log)
    } else if first.starts_with('{') || lines().any(|line| line.starts_with("type:") || line.starts_with("config:")) {
        device_driver::read_yaml(text, log)
    } else {
        table::read_text(text, options, log)
    }
}
