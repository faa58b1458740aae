//! Writing a table in a dialect: the checks and the splitting of waits that the writers share.

use std::fmt::{Display, Write as _};

use regloom_lower::Follower;
use regloom_lower::standard::is_standard;
use regloom_spec::model::{Chip, Element};
use regloom_spec::{Diagnostic, Report, Severity, Span};

use crate::limits::MAX_STEPS;
use crate::source::plural;
use crate::{Dialect, Init, Op, Table, nop, rule};

/// A table in another dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file's content: UTF-8, unless the dialect [is binary](Dialect::is_binary).
    pub bytes: Vec<u8>,
    /// The waits that were split or rounded up, and what else could not be kept as it was.
    pub warnings: Report,
}

impl Init {
    /// Writes the table in a dialect. No byte changes and no wait is cut; a write that it cannot hold is an error.
    pub fn export(&self, chip: &Chip, to: Dialect) -> Result<Export, Report> {
        self.write(chip, to, None)
    }

    /// Writes the table as a panel's YAML, which names its chip as `chip_name_or_path`.
    ///
    /// A write has named fields where they give exactly its bytes, and is raw otherwise.
    pub fn to_panel(&self, chip: &Chip, panel_name: &str, chip_name_or_path: &str) -> Result<Export, Report> {
        self.write(chip, Dialect::PANEL, Some((panel_name, chip_name_or_path)))
    }

    fn write(&self, chip: &Chip, dialect: Dialect, panel: Option<(&str, &str)>) -> Result<Export, Report> {
        let table = &self.table;
        let panel = panel.unwrap_or((&table.name, chip.name()));
        let mut output = Output {
            chip,
            table,
            panel,
            dialect,
            text: String::new(),
            bytes: Vec::new(),
            findings: Vec::new(),
            pieces: 0,
            tick: None,
        };
        match dialect.definition().write {
            Some(write) => write(&mut output),
            None => output.findings.push(Diagnostic::error(None, format!("`{dialect}` can be read, but not written"))),
        }
        let added = table.before.iter().chain(&table.after).filter(|step| matches!(step.op, Op::Write { .. })).count();
        if added > 0 {
            let message =
                format!("the driver of `{}` adds {} that the table lacks", table.name, plural(added, "write"));
            output
                .findings
                .push(Diagnostic::new(Severity::Note, None, message).with_help("`--with-driver` includes them"));
        }
        output.bytes.extend(output.text.bytes());
        let warnings = Report::new(output.findings, self.sources.clone());
        if warnings.error_count() > 0 { Err(warnings) } else { Ok(Export { bytes: output.bytes, warnings }) }
    }
}

pub(crate) struct Output<'a> {
    pub chip: &'a Chip,
    pub table: &'a Table,
    /// A panel's name, and how it names its chip.
    pub panel: (&'a str, &'a str),
    dialect: Dialect,
    pub text: String,
    /// What a binary dialect writes.
    pub bytes: Vec<u8>,
    pub findings: Vec<Diagnostic>,
    /// The waits written so far.
    pieces: usize,
    /// The milliseconds in a tick, where the driver rounds waits down to ticks.
    pub tick: Option<u64>,
}

/// What a dialect can say.
#[derive(Clone, Copy)]
pub(crate) struct Capacity {
    /// Bytes after the command.
    pub data: usize,
    pub wide_address: bool,
    pub reset_pin: bool,
}

impl Capacity {
    pub const ANYTHING: Self = Self { data: usize::MAX, wide_address: true, reset_pin: true };

    /// A one-byte command with at most this many bytes, and no reset pin.
    pub const fn bytes(data: usize) -> Self {
        Self { data, wide_address: false, reset_pin: false }
    }
}

pub(crate) enum Item<'a> {
    Write(Write<'a>),
    Delay(u64, Span),
    ResetPin(bool),
}

pub(crate) struct Write<'a> {
    pub address: u16,
    pub data: &'a [u8],
    pub generic: bool,
    pub span: Span,
    /// The page that it selects, if with the very bytes that a driver would.
    pub page: Option<u8>,
    /// Its command, if a driver that wrote that here would put no page switch or key before it.
    pub element: Option<Element>,
    /// Its command's name, safe inside any comment, or "".
    pub label: String,
}

impl Write<'_> {
    fn bare(address: u16, span: Span, label: &str) -> Self {
        Self { address, data: &[], generic: false, span, page: None, element: None, label: label.into() }
    }

    /// The command and its data.
    pub fn payload(&self) -> Vec<u8> {
        [&[self.address as u8], self.data].concat()
    }

    /// Its label between `open` and `close`, or nothing.
    pub fn comment(&self, open: &str, close: &str) -> String {
        if self.label.is_empty() { String::new() } else { format!(" {open} {}{close}", self.label) }
    }
}

impl<'a> Output<'a> {
    pub fn line(&mut self, line: impl Display) {
        _ = writeln!(self.text, "{line}");
    }

    /// The table's name as an identifier in C, Rust or Python that says what it is.
    pub fn name(&self) -> String {
        let words = self.table.name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.take(12).collect::<Vec<_>>().join("_").to_ascii_lowercase();
        match name.as_str() {
            "" | "init" => "panel_init".to_owned(),
            _ if name.contains('_') && name.contains("init") && name.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                name
            }
            _ => format!("panel_{name}_cmds"),
        }
    }

    pub fn is_exit(&self) -> bool {
        crate::c::verb::Words::of(&self.table.name).is_exit()
    }

    /// The first line of the output, without its comment marks.
    pub fn title(&self) -> String {
        let article = if is_standard(self.chip) { "a chip with" } else { "the" };
        format!("Init code for {article} {}, written by regloom.", comment_text(self.chip.name()))
    }

    pub fn refuse(&mut self, span: Span, why: impl Display) {
        if self.findings.len() < crate::limits::MAX_FINDINGS
            || !self.findings.iter().rev().any(|finding| finding.severity == Severity::Error)
        {
            self.findings.push(rule::error(
                rule::CANNOT_HOLD,
                span,
                format!("`{}` cannot hold this: {why}", self.dialect),
            ));
        }
    }

    pub fn warn(&mut self, rule: &str, span: Span, message: String) {
        if self.findings.len() < crate::limits::MAX_FINDINGS {
            self.findings.push(rule::warning(rule, span, message));
        }
    }

    /// The table's steps, with those that the dialect cannot hold refused.
    pub fn items(&mut self, capacity: Capacity) -> Vec<Item<'a>> {
        Follower::run_after_reset(self.chip, |follower| self.follow(follower, capacity))
    }

    fn follow(&mut self, mut follower: Follower<'_>, capacity: Capacity) -> Vec<Item<'a>> {
        let (chip, table, mut items, mut has_lost_reset) = (self.chip, self.table, Vec::new(), false);
        for step in &table.steps {
            match &step.op {
                Op::Write { address, .. } if chip.is_data_address(*address) => {
                    let message = format!("`{}` holds only commands, so this data is left out", self.dialect);
                    self.warn(rule::CANNOT_HOLD, step.span, message);
                }
                Op::Write { address, data } => {
                    // Other platforms would send the parameters as data, which such a chip takes for pixels.
                    let is_split = chip.data_command().is_some()
                        && ![Dialect::HEX, Dialect::PANEL, Dialect::RUST].contains(&self.dialect);
                    self.check(*address, data, capacity, step.span);
                    let landing = follower.write(*address, data);
                    let name = || landing.element.map(|element| chip[element.command].element_name(element.index));
                    let label = landing.selects.map(|page| format!("page {page}")).or_else(name);
                    let is_usual = |page: &u8| chip.page_select_write(*page).is_some_and(|(_, usual)| usual == *data);
                    items.push(Item::Write(Write {
                        address: *address,
                        data: if is_split { &[] } else { data },
                        generic: step.generic,
                        span: step.span,
                        page: landing.selects.filter(is_usual),
                        element: landing.element.filter(|_| landing.is_ready),
                        label: comment_text(&label.unwrap_or_default()),
                    }));
                    let parameters = data.iter().filter(|_| is_split);
                    items.extend(parameters.map(|byte| Item::Write(Write::bare((*byte).into(), step.span, ""))));
                }
                Op::Delay { us } => items.push(Item::Delay(*us, step.span)),
                Op::ResetPin { high } => {
                    follower.reset();
                    if capacity.reset_pin {
                        items.push(Item::ResetPin(*high));
                    } else if !std::mem::replace(&mut has_lost_reset, true) {
                        let message = format!(
                            "`{}` leaves the reset pin to its driver, so the pin's changes are left out",
                            self.dialect
                        );
                        self.warn(rule::CANNOT_HOLD, step.span, message);
                    }
                }
            }
        }
        items
    }

    fn check(&mut self, address: u16, data: &[u8], capacity: Capacity, span: Span) {
        if address > 0xFF && !capacity.wide_address {
            self.refuse(span, format!("its commands are one byte, and this one is {address:X}h"));
        } else if data.len() > capacity.data {
            self.refuse(
                span,
                format!(
                    "a write has at most {} of data, and this one has {}",
                    plural(capacity.data, "byte"),
                    data.len()
                ),
            );
        } else if !data.len().is_multiple_of(self.chip.word_bytes().max(1)) {
            self.refuse(span, "the data ends inside a word");
        }
    }

    /// A wait in whole milliseconds, in pieces of at most `longest`.
    pub fn milliseconds(&mut self, us: u64, longest: u64, span: Span) -> Vec<u64> {
        let mut ms = us.div_ceil(1000);
        if let Some(tick) = self.tick.filter(|_| us > 0) {
            // A wait of n ticks may end after n - 1.
            ms = (ms.div_ceil(tick) + 1) * tick;
            let asked = if us.is_multiple_of(1000) { format!("{} ms", us / 1000) } else { format!("{us} us") };
            let message =
                format!("`{}` may wait up to two ticks too little, so {asked} is rounded up to {ms} ms", self.dialect);
            self.warn(rule::WAIT_CHANGED, span, message);
        } else if ms * 1000 != us {
            self.warn(
                rule::WAIT_CHANGED,
                span,
                format!("`{}` waits whole milliseconds, so {us} us is rounded up to {ms} ms", self.dialect),
            );
        }
        let count = ms.div_ceil(longest).max(1);
        if count > 1 {
            let message = format!(
                "`{}` waits at most {longest} ms at once, so {ms} ms is split into {count} waits",
                self.dialect
            );
            self.warn(rule::WAIT_CHANGED, span, message);
        }
        self.pieces += count as usize;
        if self.pieces > MAX_STEPS {
            self.refuse(span, format!("split up, the waits pass the limit of {MAX_STEPS} steps"));
            return Vec::new();
        }
        (0..count).map(|piece| longest.min(ms - piece * longest)).collect()
    }

    pub fn note_rounding(&mut self, ms: u64, rounded: u64, span: Span) {
        self.warn(
            rule::WAIT_CHANGED,
            span,
            format!("`{}` has no wait of {ms} ms, so it is rounded up to {rounded} ms", self.dialect),
        );
    }

    /// Each write with the milliseconds to wait after it. A wait with no write to carry it gets a NOP.
    pub fn records(&mut self, capacity: Capacity, longest: u64) -> Vec<(Write<'a>, u64)> {
        let mut records: Vec<(Write, u64)> = Vec::new();
        let mut items = self.items(capacity).into_iter().peekable();
        while let Some(item) = items.next() {
            match item {
                Item::Write(write) => records.push((write, 0)),
                Item::Delay(mut us, span) => {
                    while let Some(Item::Delay(more, _)) = items.next_if(|next| matches!(next, Item::Delay(..))) {
                        us += more;
                    }
                    for ms in self.milliseconds(us, longest, span).into_iter().filter(|ms| *ms > 0) {
                        match records.last_mut() {
                            Some((_, wait @ 0)) => *wait = ms,
                            last => {
                                if last.is_none() {
                                    self.warn(
                                        rule::WAIT_CHANGED,
                                        span,
                                        format!(
                                            "`{}` waits only after a write, so a NOP carries this wait",
                                            self.dialect
                                        ),
                                    );
                                }
                                records.push((Write::bare(nop::address(self.chip), span, nop::ONLY_WAITS), ms));
                            }
                        }
                    }
                }
                Item::ResetPin(_) => {}
            }
        }
        records
    }

    /// The address and each row, in the chip's own widths, as `prefix` and hex digits.
    pub fn words(&self, write: &Write, prefix: &str) -> Vec<String> {
        let (address_digits, bytes) = (self.chip.address_bits as usize / 4, self.chip.word_bytes().max(1));
        let rows = write
            .data
            .chunks(bytes)
            .map(|row| format!("{prefix}{:01$X}", self.chip.byte_order.word_of(row), bytes * 2));
        [format!("{prefix}{:0address_digits$X}", write.address)].into_iter().chain(rows).collect()
    }
}

/// A name from a spec, without what could end a comment.
fn comment_text(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric() && !" _-.+".contains(c), "_")
}

/// `0x98, 0x81`
pub(crate) fn c_bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("0x{byte:02X}")).collect::<Vec<_>>().join(", ")
}

/// `98 81`
pub(crate) fn bare_bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
