//! Which functions move a command over the bus, and what each hands to the transfer.

use regloom_spec::model::{Chip, Command};

use super::device::write_verb;
use super::wire;
use crate::names::c::Path;

pub(super) const STREAM: &str = "data, size";
const ROWS: &str = "reg->bytes, sizeof reg->bytes";

#[derive(Default)]
pub(super) struct Function {
    /// The end of its name.
    pub verb: String,
    /// Those of a read, after the device and the index.
    pub parameters: String,
    /// How many of the command's bytes go ahead of the data or the reply.
    pub rows: usize,
    /// The data or the place of the reply, and its size.
    pub data: String,
    /// The most entries of a FIFO.
    pub most: Option<u32>,
}

fn own_data(command: &Command) -> String {
    match command.byte_len() {
        0 if command.stream => STREAM,
        0 => "NULL, 0",
        _ => ROWS,
    }
    .into()
}

pub(super) fn writes(chip: &Chip, command: &Command) -> Vec<Function> {
    let verb = write_verb(command.burns_nvm);
    let plain = command.access.writable().then(|| Function {
        verb: verb.into(),
        data: own_data(command),
        ..Function::default()
    });
    let both = wire::takes_both(chip, command).then(|| Function {
        verb: format!("{verb}_with"),
        rows: command.byte_len(),
        data: STREAM.into(),
        ..Function::default()
    });
    plain.into_iter().chain(both).collect()
}

pub(super) fn reads(path: &Path, command: &Command) -> Vec<Function> {
    let (type_name, rows) = (path.type_name(), command.request_len());
    let (verb, parameters, data) = match (rows, command.byte_len()) {
        _ if !command.access.readable() => return Vec::new(),
        (0, 0) => ("read", if command.stream { ", uint8_t *data, size_t size" } else { "" }.into(), own_data(command)),
        (0, _) => ("read", format!(", {type_name} *reg"), ROWS.into()),
        _ if command.stream => {
            ("request", format!(", const {type_name} *reg, uint8_t *data, size_t size"), STREAM.into())
        }
        (_, len) => ("request", format!(", {type_name} *reg"), format!("reg->bytes + {rows}, {}", len - rows)),
    };
    let fifo = command.fifo.map(|most| Function {
        verb: "read_fifo".into(),
        parameters: format!(", {type_name} *entries, size_t count"),
        data: "(uint8_t *)entries, count * sizeof *entries".into(),
        most: Some(most),
        rows,
    });
    [Function { verb: verb.into(), parameters, rows, data, most: None }].into_iter().chain(fifo).collect()
}
