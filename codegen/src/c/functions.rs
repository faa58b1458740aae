//! Which functions move a command over the bus, and what each hands to the transfer.

use minijinja::{Value, context};
use regloom_spec::model::{Chip, Command};

use super::device::write_verb;
use super::literal::hex;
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

/// Whether a stream's data can follow in parts. On plain buses with frames, rows and data travel together.
pub(super) fn continues(chip: &Chip, command: &Command) -> bool {
    let is_framed = chip.interfaces.iter().any(|it| it.frames.is_some() && it.bus.is_plain());
    let is_simple = command.array.is_none() && !command.burns_nvm && command.resets.is_none();
    command.stream && command.access.writable() && is_simple && (command.rows.is_empty() || !is_framed)
}

/// The functions that continue a stream, if it has them.
pub(super) fn more(chip: &Chip, path: &Path, command: &Command) -> Option<Value> {
    if !continues(chip, command) {
        return None;
    }
    let memory =
        chip.frame_memory.as_ref().filter(|it| it.write == command.id || it.write_continue == Some(command.id));
    // With a cursor, the same command goes on where it left off.
    let next = memory.and_then(|it| it.write_continue.or(it.cursor.map(|_| it.write))).map(|id| &chip[id]);
    let next = next.filter(|next| (next.page, next.lock) == (command.page, command.lock));
    Some(context! {
        name => path.function("write_more"),
        any_size => path.function("priv_more"),
        number => format!("{}u", command.id.0 % usize::from(u16::MAX) + 1),
        next => next.map_or("REGLOOM_PRIV_NO_COMMAND".into(), |next| hex(next.address, 8)),
    })
}
