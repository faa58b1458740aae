//! Reads: what they return, and what they clear.

use std::sync::Arc;

use regloom_spec::Severity;
use regloom_spec::model::{Element, Event, FieldAccess};

use super::addressing::{Direction, Piece};
use super::{LastWrite, Machine, Transfer};
use crate::{Finding, Op, Rule, text};

impl Machine {
    /// Fills `buffer` from an address. Bits that are unknown read as 0, with a note.
    pub(crate) fn read(&mut self, address: u16, buffer: &mut [u8]) {
        if !self.read_entries(address, buffer) {
            self.read_from(address, 0, buffer);
        }
    }

    /// As `read`, leaving out the command's first `skipped` bytes.
    pub(crate) fn read_from(&mut self, address: u16, skipped: usize, buffer: &mut [u8]) {
        let element = self.element_at(self.state.page, address, Direction::Read);
        if !self.begin_read(address, element, buffer) {
            return;
        }
        let mut start = 0;
        while start < buffer.len() {
            let mut piece = self.piece(address, start, buffer.len(), Direction::Read);
            piece.offset += skipped;
            start = piece.bytes.end;
            self.read_piece(&piece, &mut buffer[piece.bytes.clone()]);
        }
        self.record_reply(buffer);
    }

    /// More of the stream that the last step began to read. Past the rows of any other command, the chip sends zeros.
    pub(crate) fn read_more(&mut self, buffer: &mut [u8]) {
        buffer.fill(0);
        let Some(Op::Read { element: Some(element), .. }) = self.timeline.last().map(|step| &step.op) else { return };
        if let Some(memory) = self.memory.as_mut().filter(|_| self.chip[element.command].stream) {
            memory.read(&self.state, *element, buffer);
        }
    }

    pub(crate) fn status_word(&self) -> Option<Element> {
        self.chip.commands.iter().find(|command| command.status)?.element(0)
    }

    /// Reads the status word, which has no address.
    pub(crate) fn read_status(&mut self, buffer: &mut [u8]) {
        let element = self.status_word();
        let address = element.map_or(0, |element| element.address);
        if !self.begin_read(address, element, buffer) {
            return;
        }
        if element.is_none() {
            let message = format!("{} has no status word", self.chip.name());
            return self.report(Finding::error(Rule::Framing, message).with_help("send a command before reading"));
        }
        self.read_piece(&Piece { address, element, offset: 0, bytes: 0..buffer.len() }, buffer);
        self.record_reply(buffer);
    }

    fn begin_read(&mut self, address: u16, element: Option<Element>, buffer: &mut [u8]) -> bool {
        buffer.fill(0);
        self.record(Op::Read { address, element, data: Vec::new() });
        self.last_write = LastWrite::Closed;
        let listening = self.is_listening(address);
        if listening {
            self.check_waits(element.map_or(Event::Any, |element| Event::Command(element.command)));
        }
        listening
    }

    fn record_reply(&mut self, reply: &[u8]) {
        if let Some(Op::Read { element, data, .. }) = self.timeline.last_mut().map(|step| &mut step.op) {
            let stream = element.map(|element| &self.chip[element.command]).filter(|command| command.stream);
            data.extend(reply.iter().take(stream.map_or(usize::MAX, |command| command.byte_len())));
        }
    }

    fn read_piece(&mut self, piece: &Piece, buffer: &mut [u8]) {
        let chip = Arc::clone(&self.chip);
        self.check_bus_clock(Transfer::Read);
        if piece.element.is_some_and(|element| chip[element.command].stream) {
            self.check_bus_clock(Transfer::StreamRead);
        }
        let Some(element) = piece.element else {
            self.note_undocumented(piece.address);
            let written = self.state.undocumented.get(&(self.state.page, piece.address));
            buffer.iter_mut().zip(written.into_iter().flatten()).for_each(|(slot, byte)| *slot = *byte);
            return;
        };
        let command = &chip[element.command];
        let name = || text::command(&chip, element);
        if !command.access.readable() {
            let reporter = chip.commands.iter().find(|other| other.reports == Some(command.id));
            let help =
                reporter.map_or("keep a copy of what was written".into(), |it| format!("read {}", it.about.name));
            let finding = Finding::error(Rule::WriteOnly, format!("{} can only be written", name())).with_help(help);
            return self.report_on(element, finding);
        }
        if !self.accepts(element) {
            return;
        }
        let offset = piece.offset.min(command.byte_len());
        let (rows, rest) = buffer.split_at_mut(buffer.len().min(command.byte_len() - offset));
        let mut unknown = self.read_rows(element, offset, rows);
        if let Some(memory) = &mut self.memory {
            memory.command(&self.state, element);
        }
        if !rest.is_empty() && !command.stream {
            let message = format!("{} returns {}, but more are read", name(), text::plural(command.byte_len(), "byte"));
            let help = format!("read {} fewer, and check the dummy cycles", text::plural(rest.len(), "byte"));
            self.report_on(element, Finding::warning(Rule::WrongLength, message).with_help(help));
        } else if !rest.is_empty() && !self.memory.as_mut().is_some_and(|it| it.read(&self.state, element, rest)) {
            unknown.push("the data".into());
        }
        if !unknown.is_empty() {
            let message = format!("{} is read, but the spec gives no value for {}", name(), text::list(unknown, "or"));
            let finding = Finding::new(Rule::UnknownValue, Severity::Note, message)
                .with_note("the simulator returns 0 for those bits, and a real chip may not")
                .with_help("write it first, or give it a value with `Simulator::set`");
            self.report_on(element, finding);
        }
        self.start_waits(Event::Command(command.id));
        self.assign(element, &command.read_sets);
    }

    /// Copies a command's bytes from `offset` on, and returns the names of the fields among them that are unknown.
    pub(super) fn read_rows(&mut self, element: Element, offset: usize, buffer: &mut [u8]) -> Vec<String> {
        let chip = Arc::clone(&self.chip);
        let command = &chip[element.command];
        let wanted = offset..offset + buffer.len();
        let (bits, known) = self.state.register(element);
        let stored = bits.iter().zip(known).zip(&command.fixed_value);
        let mut bytes: Vec<_> = stored.map(|((bits, known), fixed)| bits | fixed & !known).collect();
        let (mut unknown, mut cleared) = (Vec::new(), Vec::new());
        for field in &command.fields {
            for index in 0..field.element_count() {
                if !field.element_slices(index).any(|slice| wanted.contains(&slice.byte)) {
                    continue;
                }
                let code = match &field.reports {
                    Some(report) => report.value(&|it| self.state.lookup_in(element, it)).map(|it| it.to_code()),
                    None if field.access == FieldAccess::Write => None,
                    None if field.self_clearing => self.state.stored_code(element, field, index).or(Some(0)),
                    None => self.state.stored_code(element, field, index),
                };
                field.set(&mut bytes, index, code.unwrap_or(0));
                unknown.extend(code.is_none().then(|| field.element_name(index)));
                cleared.extend((field.access == FieldAccess::ClearOnRead).then_some((field, index)));
            }
        }
        buffer.copy_from_slice(&bytes[wanted]);
        for (field, index) in cleared {
            self.state.store_field(element, field, index, Some(0));
        }
        unknown
    }
}
