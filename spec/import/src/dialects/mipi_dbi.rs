//! The firmware file of Linux's `panel-mipi-dbi` driver: a header, then `cmd, n, p...`, where `00 01 ms` waits.

use std::fmt::Write as _;

use regloom_spec::{Diagnostic, Severity};

use super::{Definition, Dialect, mipi_dbi_text};
use crate::export::{Capacity, Item, Output};
use crate::source::plural;
use crate::{Op, Step, rule};

pub(super) const DEFINITION: Definition = Definition {
    name: "panel-mipi-dbi",
    aliases: "mipi-dbi dbi",
    summary: "the binary firmware of Linux's panel-mipi-dbi driver",
    read: |source| Ok(vec![mipi_dbi_text::read(source, Dialect::MIPI_DBI)]),
    unpack: Some(unpack),
    write: Some(write),
    ..Definition::IN_C
};

const MAGIC: &[u8] = b"MIPI DBI\0\0\0\0\0\0\0";
const VERSION: u8 = 1;
/// A record's count is one byte.
pub(super) const MAX_PARAMETERS: usize = 255;

/// The addresses of DCS's read commands, as the kernel's `drm_mipi_dbi.c` lists them.
const READS: [u16; 20] = [
    0x04, 0x06, 0x07, 0x08, 0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F, 0x2E, 0x3E, 0x45, 0x52, 0x54, 0x56, 0x5F, 0xA1,
    0xA8,
];
const MEMORY_WRITE: u16 = 0x2C;

/// The text form, with a line for each record, so that messages have something to point at.
fn unpack(file: &[u8]) -> Option<Result<String, String>> {
    file.starts_with(&MAGIC[..9]).then(|| {
        let mut rest = match file.strip_prefix(MAGIC) {
            Some([VERSION]) => return Err("the firmware has no command, and the driver takes none that is empty".to_owned()),
            Some([VERSION, records @ ..]) => records,
            Some([version, ..]) => return Err(format!("the firmware's version is {version}, and only {VERSION} is known")),
            _ => return Err("the firmware's header is not `MIPI DBI`, seven zeros and a version".to_owned()),
        };
        let (mut listing, mut number) = (String::new(), 0);
        while let [command, after @ ..] = rest {
            number += 1;
            if number > crate::limits::MAX_STEPS {
                return Err(format!("the firmware passes the limit of {} steps", crate::limits::MAX_STEPS));
            }
            let Some((data, after)) = after.split_first().and_then(|(count, after)| after.split_at_checked((*count).into())) else {
                let offset = file.len() - rest.len();
                return Err(format!("the firmware ends inside command {number} ({command:02X}h, at byte {offset}): it is cut short, or a count is wrong"));
            };
            _ = writeln!(listing, "{}", mipi_dbi_text::line(*command, data));
            rest = after;
        }
        Ok(listing)
    })
}

/// The writes that the driver does not send as they stand, because it knows nothing of a chip's pages.
pub(super) fn altered_writes(steps: &[Step], severity: Severity, rule: &str) -> Vec<Diagnostic> {
    let writes = || {
        steps.iter().filter_map(|step| match &step.op {
            Op::Write { address, data } if !data.is_empty() => Some((*address, step.span)),
            _ => None,
        })
    };
    let mut findings = Vec::new();
    let mut reads = writes().filter(|(address, _)| READS.contains(address));
    if let Some((address, span)) = reads.next() {
        let message = format!("the driver takes {address:02X}h for a read on any page, and does not send its data");
        let finding =
            Diagnostic::new(severity, span, message).with_help("set `write-only` in the panel's device tree node");
        findings.push(match reads.count() {
            0 => finding,
            more => finding.with_note(format!("the same goes for {}", plural(more, "later write"))),
        });
    }
    if let Some((_, span)) = writes().find(|(address, _)| *address == MEMORY_WRITE) {
        let message = "the driver takes the data of 2Ch for 16-bit pixels on any page, so it may swap or lose bytes";
        findings.push(Diagnostic::new(severity, span, message));
    }
    findings.into_iter().map(|finding| finding.with_code(rule)).collect()
}

/// Each command and its parameters, with the waits as the format has them, and a comment.
pub(super) fn records(out: &mut Output) -> Vec<(u8, Vec<u8>, String)> {
    let mut records = Vec::new();
    for item in out.items(Capacity::bytes(MAX_PARAMETERS)) {
        match item {
            Item::Write(write) if write.address == 0 && write.data.len() == 1 => {
                out.refuse(write.span, "command 00h with one parameter is how it writes a wait");
            }
            Item::Write(write) => records.push((write.address as u8, write.data.to_vec(), write.comment(" #", ""))),
            Item::Delay(us, span) => {
                records.extend(out.milliseconds(us, 255, span).into_iter().map(|ms| (0, vec![ms as u8], String::new())))
            }
            Item::ResetPin(_) => {}
        }
    }
    if records.is_empty() && !out.findings.iter().any(|finding| finding.severity == Severity::Error) {
        out.refuse(out.table.span, "the driver takes no firmware without a command or a wait");
    }
    out.findings.extend(altered_writes(&out.table.steps, Severity::Warning, rule::CANNOT_HOLD));
    records
}

fn write(out: &mut Output) {
    out.bytes.extend(MAGIC.iter().chain(&[VERSION]));
    for (command, data, _) in records(out) {
        out.bytes.extend([command, data.len() as u8].into_iter().chain(data));
    }
}
