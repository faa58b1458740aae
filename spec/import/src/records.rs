//! Byte streams of counted records, where one wrong count shifts everything after it.
//!
//! Line breaks mean nothing to a driver, so a stream that reads cleanly is taken as it is. When it does not, the
//! lines show which row is to blame, and reading goes on at the next good one.

use regloom_spec::Span;
use regloom_spec::model::Chip;

use crate::build::{Number, count_mismatch};
use crate::packet::PacketType;
use crate::source::{join, plural};
use crate::{Table, rule};

#[derive(Clone, Copy)]
pub(crate) struct Byte {
    pub value: u8,
    pub span: Span,
    /// `false` for a name without a value, which has been reported. Its record is left out.
    pub is_known: bool,
}

impl Byte {
    pub fn new(value: u8, span: Span) -> Self {
        Self { value, span, is_known: true }
    }
}

/// The DSI packets that tables hold besides writes: compression, its parameters, off, on, and a read's size.
const OTHER_PACKETS: [u8; 5] = [0x07, 0x0A, 0x22, 0x32, 0x37];

/// How a dialect lays out a record.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// A DSI packet type, a wait in milliseconds, the payload's length high byte first, then the payload.
    Packet { wait_at: usize, len_at: usize, header: usize, padded: bool },
    /// A command, a count, then parameters. Bit 7 of the count asks for a wait.
    Command(Wait),
    /// A length that counts the command, then the command and its parameters.
    Length,
}

#[derive(Clone, Copy)]
pub(crate) enum Wait {
    /// A byte after the parameters has the milliseconds, and 255 means 500.
    InByte,
    /// The same, and a record that asks for none still waits this many milliseconds.
    InByteElse(i64),
    /// Always this many milliseconds.
    Fixed(i64),
    /// The rest of the count is the time in fives of milliseconds, and there are no parameters.
    InCount,
    /// No count asks for one. A row with this in place of the command has the milliseconds in place of the count.
    Row(u8),
}

impl Layout {
    fn header(self) -> usize {
        match self {
            Self::Packet { header, .. } => header,
            Self::Command(_) => 2,
            Self::Length => 1,
        }
    }

    /// The record's count, and the bytes that follow the counted ones. `None` if no record starts here.
    fn count(self, bytes: &[Byte]) -> Option<(usize, usize)> {
        let header = bytes.get(..self.header())?;
        match self {
            Self::Packet { len_at, .. } => {
                let code = header[0].value;
                (PacketType::from_code(code.into()).is_some() || OTHER_PACKETS.contains(&code)).then_some(())?;
                Some((header[len_at..].iter().fold(0, |len, byte| len << 8 | usize::from(byte.value)), 0))
            }
            Self::Length => (header[0].value > 0).then_some((header[0].value.into(), 0)),
            Self::Command(Wait::InCount) if header[1].value & 0x80 != 0 => Some((0, 0)),
            Self::Command(Wait::Row(marker)) => {
                Some((if header[0].value == marker { 0 } else { header[1].value.into() }, 0))
            }
            Self::Command(wait) => {
                let has_byte = header[1].value & 0x80 != 0 && matches!(wait, Wait::InByte | Wait::InByteElse(_));
                Some((usize::from(header[1].value & 0x7F), has_byte.into()))
            }
        }
    }

    /// The length of the record that starts here, if all of it is there.
    fn len(self, bytes: &[Byte]) -> Option<usize> {
        let (count, trailer) = self.count(bytes)?;
        Some(self.header() + count + trailer).filter(|len| *len <= bytes.len())
    }

    /// The number of records, if they fill the bytes exactly.
    pub fn whole_records(self, mut bytes: &[Byte]) -> Option<usize> {
        let mut records = 0;
        while !bytes.is_empty() {
            bytes = &bytes[self.len(bytes)?..];
            records += 1;
        }
        Some(records)
    }

    fn is_record(self, line: &[Byte]) -> bool {
        self.len(line) == Some(line.len()) && (line.len() > self.header() || matches!(self, Self::Command(_)))
    }

    /// Whether the records fill the bytes exactly, and each starts a line. One may go on over several.
    pub fn starts_lines(self, mut bytes: &[Byte]) -> bool {
        while let Some(len) =
            self.len(bytes).filter(|len| bytes.get(*len).is_none_or(|next| next.span.line != bytes[len - 1].span.line))
        {
            bytes = &bytes[len..];
        }
        bytes.is_empty()
    }

    /// How many lines are exactly one record.
    pub fn tidy_lines(self, bytes: &[Byte]) -> usize {
        lines(bytes).filter(|line| self.is_record(line)).count()
    }
}

pub(crate) fn lines(bytes: &[Byte]) -> impl Iterator<Item = &[Byte]> {
    bytes.chunk_by(|a, b| a.span.line == b.span.line)
}

/// Reads every record into the table, and returns how many there were.
pub(crate) fn read(bytes: &[Byte], layout: Layout, chip: &Chip, table: &mut Table) -> usize {
    let is_clean = layout.whole_records(bytes).is_some();
    let tidy = layout.tidy_lines(bytes) * 2;
    let has_rows =
        if is_clean { tidy > lines(bytes).count() } else { tidy > 0 && tidy + 1 >= lines(bytes).count() / 2 };
    // A packet type makes a clean reading by luck most unlikely; a bare count does not.
    let trust_counts = !has_rows || is_clean && matches!(layout, Layout::Packet { .. });
    let (mut at, mut records) = (0, 0);
    while at < bytes.len() {
        let rest = &bytes[at..];
        let starts_line = at == 0 || bytes[at - 1].span.line != rest[0].span.line;
        let len = layout.len(rest).filter(|len| trust_counts || !starts_line || fits_lines(rest, *len, layout));
        at += match len {
            Some(len) => {
                if has_rows && swallowed_rows(&rest[..len], layout) > 0 {
                    let message = "this row's count takes in the next line, which looks like a row of its own";
                    table.warn(rule::COUNT_MISMATCH, rest[0].span, message);
                }
                push(&rest[..len], layout, chip, table);
                len
            }
            None => read_broken_row(rest, layout, chip, table),
        };
        records += 1;
    }
    records
}

/// Whether a record that starts a line agrees with the lines: whole records fill the line that it ends on.
fn fits_lines(bytes: &[Byte], len: usize, layout: Layout) -> bool {
    let last_line = bytes[len - 1].span.line;
    let rest_of_line = bytes[len..].iter().take_while(|byte| byte.span.line == last_line).count();
    let ends_well = layout.whole_records(&bytes[len..len + rest_of_line]).is_some();
    ends_well && (rest_of_line == 0 || last_line == bytes[0].span.line) && swallowed_rows(&bytes[..len], layout) < 2
}

/// The number of a record's further lines, if each of them is a record by itself.
fn swallowed_rows(record: &[Byte], layout: Layout) -> usize {
    let further = || lines(record).skip(1);
    if further().all(|line| layout.is_record(line)) { further().count() } else { 0 }
}

/// Reports the row at the start of `bytes`, which runs to the next line that is a record, and returns its length.
fn read_broken_row(bytes: &[Byte], layout: Layout, chip: &Chip, table: &mut Table) -> usize {
    let first_line = lines(bytes).next().map_or(1, <[Byte]>::len);
    let further = lines(&bytes[first_line..]).take_while(|line| !layout.is_record(line));
    let row = &bytes[..first_line + further.map(<[Byte]>::len).sum::<usize>()];
    let span = join(row[0].span, row[row.len() - 1].span);
    let shifts = "the driver goes by the count, so it misreads every later row";
    match layout.count(row) {
        Some((count, trailer)) if row.len() >= layout.header() + trailer => {
            let given = row.len() - layout.header() - trailer;
            let noun = if let Layout::Command(_) = layout { "parameter" } else { "byte" };
            let error = count_mismatch(span, count as i64, given, noun).with_note(shifts);
            if count > given + 8 && matches!(layout, Layout::Command(_)) {
                let help = format!("if the count is missing, put {} after the command", row.len() - 1);
                table.report(error.with_help(help));
                table.push_write(chip, &numbers(row), false, span);
            } else {
                table.report(error);
                push(row, layout, chip, table);
            }
        }
        None if row.len() >= layout.header() && matches!(layout, Layout::Packet { .. }) => {
            let message =
                format!("a row should start here, but {:02X} is not the packet type of a write", row[0].value);
            let error = rule::error(rule::COUNT_MISMATCH, span, message);
            let error = error.with_note(format!("{} left out", plural(row.len(), "byte")));
            table.report(error.with_help("check the length of the row before; types are 05, 15, 39, 13, 23 and 29"));
        }
        _ => {
            let message = format!("{} cannot be a whole row: a count or a wait is missing", plural(row.len(), "byte"));
            table.report(rule::error(rule::COUNT_MISMATCH, span, message).with_note(shifts));
        }
    }
    row.len()
}

fn numbers(bytes: &[Byte]) -> Vec<Number> {
    bytes.iter().map(|byte| byte.value.into()).collect()
}

fn push(record: &[Byte], layout: Layout, chip: &Chip, table: &mut Table) {
    let span = join(record[0].span, record[record.len() - 1].span);
    match layout {
        _ if !record.iter().all(|byte| byte.is_known) => {}
        Layout::Packet { wait_at, header, padded, .. } => {
            let us = i64::from(record[wait_at].value) * 1000;
            let Some(packet) = PacketType::from_code(record[0].value.into()) else {
                table.warn(
                    rule::NOT_A_WRITE,
                    span,
                    format!("packet type {:02X}h is not a write, and is left out", record[0].value),
                );
                return if us > 0 {
                    table.push_delay(us, span)
                };
            };
            let payload = numbers(&record[header..]);
            // A driver that pads nothing takes only DCS or generic from the type, and picks the packet by its length.
            if let Some(error) = packet.check(&payload, span).filter(|_| padded) {
                table.report(error);
            }
            let payload = if padded { packet.unpadded(&payload) } else { &payload };
            table.push_record(chip, payload, packet.is_generic(), us, span);
        }
        Layout::Length => table.push_write(chip, &numbers(&record[1..]), false, span),
        Layout::Command(Wait::Row(marker)) if record[0].value == marker => {
            table.push_delay(i64::from(record[1].value) * 1000, span)
        }
        Layout::Command(wait) => {
            let mut write = numbers(record);
            let ms = match (write.remove(1).value & 0x80 != 0, wait) {
                (false, Wait::InByteElse(ms)) => {
                    table.push_write(chip, &write, false, span);
                    return table.push_delay(ms * 1000, span);
                }
                (false, _) | (_, Wait::Row(_)) => 0,
                (true, Wait::Fixed(ms)) => ms,
                (true, Wait::InCount) => i64::from(record[1].value & 0x7F) * 5,
                (true, Wait::InByte | Wait::InByteElse(_)) => {
                    write.pop().map_or(0, |ms| if ms.value == 255 { 500 } else { ms.value })
                }
            };
            // That kind of list has FFh for a row that only waits.
            if matches!(wait, Wait::InCount) && record[0].value == 0xFF && record[1].value & 0x80 != 0 {
                return table.push_delay(ms * 1000, span);
            }
            table.push_record(chip, &write, false, ms * 1000, span);
        }
    }
}
