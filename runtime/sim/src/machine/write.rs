//! Writes: their length, their page, what they store and what they set off.

use std::sync::Arc;

use regloom_lower::standard::is_standard;
use regloom_spec::Severity;
use regloom_spec::model::{Assignment, ByteOrder, Command, Element, Event, FieldAccess, FieldRef, Target};

use super::addressing::{Direction, Piece};
use super::{LastWrite, Machine, Transfer};
use crate::state::home_page;
use crate::{Finding, Op, Rule, text};

impl Machine {
    pub(crate) fn write(&mut self, address: u16, data: &[u8]) {
        let is_vendors = self.vendor.take(&self.chip, address, data);
        let element = self.element_at(self.state.page, address, Direction::Write).filter(|_| !is_vendors);
        let stream = element.map(|element| &self.chip[element.command]).filter(|command| command.stream);
        let kept = stream.map_or(data.len(), |command| command.byte_len().min(data.len()));
        self.record(Op::Write { address, element, data: data[..kept].to_vec(), streamed: data.len() - kept });
        self.last_write = LastWrite::Open { step: self.step(), stream: None };
        self.check_bus_clock(Transfer::Write);
        if !self.is_listening(address) {
            return;
        }
        if element.is_some_and(|element| self.selects_page(element)) {
            self.astray = false;
        }
        self.interrupt_keys(element);
        self.check_waits(element.map_or(Event::Any, |element| Event::Command(element.command)));
        let mut start = 0;
        loop {
            let piece = self.piece(address, start, data.len(), Direction::Write);
            let piece = Piece { element: piece.element.filter(|_| !is_vendors), ..piece };
            self.write_piece(&piece, &data[piece.bytes.clone()]);
            start = piece.bytes.end;
            if start == data.len() {
                break;
            }
        }
        self.start_waits(Event::Any);
    }

    /// Bytes for the command that takes all data. They join its last write, if nothing has come between.
    pub(crate) fn write_data(&mut self, data: &[u8]) {
        match self.last_write {
            LastWrite::Open { step, stream: Some(it) } if self.chip[it.command].as_data && step == self.step() => {
                self.write_more(data);
            }
            _ => self.write(Command::DATA_ADDRESS, data),
        }
    }

    /// More data for the last write.
    pub(crate) fn write_more(&mut self, data: &[u8]) {
        let LastWrite::Open { step, stream } = self.last_write else {
            if !data.is_empty() {
                let message = format!("{} of data follow no command that takes them", text::plural(data.len(), "byte"));
                let help = "send a command and its parameters together; only a stream, such as pixels, can go on";
                self.report(Finding::error(Rule::WrongLength, message).with_help(help));
            }
            return;
        };
        if let Op::Write { streamed, .. } = &mut self.timeline[step].op {
            *streamed += data.len();
        }
        if let Some(element) = stream {
            self.write_stream(element, data);
        }
    }

    fn write_stream(&mut self, element: Element, data: &[u8]) {
        if let Some(frame) = &self.chip.frame_memory
            && [Some(frame.write), frame.write_continue].contains(&Some(element.command))
            && !data.is_empty()
        {
            self.dropped_pixels = frame.only_when.as_ref().is_some_and(|when| self.state.holds(when) == Some(false));
        }
        if let Some(memory) = &mut self.memory {
            memory.write(&self.state, element, data);
        }
    }

    fn write_piece(&mut self, piece: &Piece, data: &[u8]) {
        if self.is_meant_for_another_page(piece, data) {
            return;
        }
        let Some(element) = piece.element else {
            self.note_undocumented(piece.address);
            self.state.undocumented.insert((self.state.page, piece.address), data.to_vec());
            return;
        };
        let chip = Arc::clone(&self.chip);
        let command = &chip[element.command];
        if !command.access.writable() {
            return self.refuse_read_only(element, data);
        }
        if !self.accepts(element) {
            return;
        }
        let (rows, rest) = data.split_at(data.len().min(command.byte_len() - piece.offset));
        if self.judges {
            self.check_length(element, data);
            self.before_store(element);
        }
        self.store(command, element, piece.offset, rows);
        if self.judges {
            self.check_fixed_bits(element, piece.offset, rows);
            self.after_store(element, piece.offset..piece.offset + rows.len());
        }
        self.start_waits(Event::Command(command.id));
        self.turn_keys(element, rows);
        if self.selects_page(element) {
            self.select_page(command, rows);
        }
        let resets = command.resets_when.as_ref().is_none_or(|when| self.state.holds(when) == Some(true));
        if command.burns_nvm {
            self.burn(element);
        }
        if let Some(state) = command.index_sets {
            self.state.store_state(state, Some(element.index.into()));
        }
        // The reset would undo what it is said to leave in other commands.
        let outlasts = |set: &Assignment| {
            let is_others =
                matches!(set.target, Target::Field(FieldRef::Field { command: it, .. }) if it != command.id);
            is_others && resets && command.resets.is_some()
        };
        self.assign(element, command.sets.iter().filter(|set| !outlasts(set)));
        for field in command.fields.iter().filter(|field| field.self_clearing) {
            (0..field.element_count()).for_each(|index| self.state.store_field(element, field, index, Some(0)));
        }
        self.last_write = LastWrite::Closed;
        if let Some(memory) = &mut self.memory {
            memory.command(&self.state, element);
        }
        if command.stream {
            // Data is about to be drawn with the settings as they stand, so those are whole.
            self.judge_everything();
            self.last_write = LastWrite::Open { step: self.step(), stream: Some(element) };
            if !rest.is_empty() {
                self.write_stream(element, rest);
            }
        }
        if let Some(kind) = command.resets.filter(|_| resets) {
            self.reset(kind);
            self.assign(element, command.sets.iter().filter(|set| outlasts(set)));
        }
    }

    fn store(&mut self, command: &Command, element: Element, offset: usize, data: &[u8]) {
        // Both stay empty for most commands.
        let (mut kept, mut cleared_by_one) = (Vec::new(), Vec::new());
        for field in &command.fields {
            let mask = match field.access {
                FieldAccess::Read | FieldAccess::ClearOnRead => &mut kept,
                FieldAccess::WriteOneToClear => &mut cleared_by_one,
                FieldAccess::Write | FieldAccess::ReadWrite => continue,
            };
            mask.resize(command.byte_len(), 0);
            (0..field.element_count()).for_each(|index| field.set(mask, index, -1));
        }
        let (bits, known) = self.state.register_mut(element);
        for (at, byte) in (offset..).zip(data) {
            let [kept, cleared_by_one] = [&kept, &cleared_by_one].map(|mask| mask.get(at).copied().unwrap_or(0));
            let (stored, cleared) = (!(kept | cleared_by_one), cleared_by_one & byte);
            bits[at] = bits[at] & !stored & !cleared | byte & stored;
            known[at] |= stored | cleared;
        }
        self.state.derive_states();
    }

    fn check_length(&mut self, element: Element, data: &[u8]) {
        let chip = Arc::clone(&self.chip);
        let command = &chip[element.command];
        let (sent, listed) = (data.len().div_ceil(chip.word_bytes()), command.rows.len());
        // Many hosts cannot send a command bare, and pad it with one zero.
        let padded = listed == 0 && data == [0];
        // The standard lets a brightness have two bytes.
        if is_standard(&chip) && sent == 2 && ["WRDISBV", "WRCABCMB"].contains(&command.about.name.as_str()) {
            return;
        }
        let mismatch = |limit: usize| {
            let takes = if limit == 0 { "no parameters".into() } else { text::plural(limit, "parameter") };
            format!("{} takes {takes}, but is given {sent}", text::command(&chip, element))
        };
        let finding = if sent > listed + command.spare_rows && !command.stream && !padded {
            Finding::error(Rule::WrongLength, mismatch(listed))
                .with_help(format!("remove {} from the end", text::plural(sent - listed, "parameter")))
        } else if !data.len().is_multiple_of(chip.word_bytes()) && !command.stream && !padded {
            let name = text::command(&chip, element);
            let message =
                format!("{name} takes {}-bit words, but is given {}", chip.word, text::plural(data.len(), "byte"));
            Finding::error(Rule::WrongLength, message).with_help(format!(
                "send whole words, {} byte first",
                if command.byte_order == ByteOrder::Little { "low" } else { "high" }
            ))
        } else if sent < command.min_rows && !chip.auto_increment {
            if self.selects_page(element) {
                return self.report_on(element, self.refused_switch(Rule::WrongLength, mismatch(listed)));
            }
            if chip.data_command().is_some() {
                let finding = Finding::error(Rule::WrongLength, mismatch(listed));
                return self
                    .report_on(element, finding.with_help("send each parameter as a command, as its opcode is sent"));
            }
            Finding::warning(Rule::WrongLength, mismatch(command.min_rows))
                .with_note("the parameters that are left out keep their values")
                .with_help(format!("add {}", text::plural(command.min_rows - sent, "parameter")))
        } else {
            return;
        };
        self.report_on(element, finding);
    }

    fn check_fixed_bits(&mut self, element: Element, offset: usize, data: &[u8]) {
        let chip = Arc::clone(&self.chip);
        let command = &chip[element.command];
        let fixed = command.fixed_mask.iter().zip(&command.fixed_value).skip(offset);
        let mended = data.iter().zip(fixed).map(|(byte, (mask, value))| byte & !mask | value);
        if mended.clone().eq(data.iter().copied()) {
            return;
        }
        let mended = Vec::from_iter(mended);
        let rows = data.chunks(chip.word_bytes()).zip(mended.chunks(chip.word_bytes()));
        let mut changed = (offset / chip.word_bytes() + 1..).zip(rows).filter(|(_, (sent, mended))| sent != mended);
        let Some((number, (sent, wanted))) = changed.next() else { return };
        let (sent_bits, wanted_bits) = (command.byte_order.word_of(sent), command.byte_order.word_of(wanted));
        let fixes =
            [(wanted_bits & !sent_bits, 1), (sent_bits & !wanted_bits, 0)].into_iter().filter(|(wrong, _)| *wrong != 0);
        let fixes = fixes.map(|(wrong, level)| {
            let bits = (0..32).rev().filter(|bit| wrong >> bit & 1 == 1).map(|bit| bit.to_string());
            format!("bit{} {} at {level}", if wrong.count_ones() == 1 { "" } else { "s" }, text::list(bits, "and"))
        });
        let place = if command.rows.len() == 1 { String::new() } else { format!("parameter {number} of ") };
        let (name, sent, fixes) =
            (text::command(&chip, element), format!("{sent_bits:00$X}", 2 * sent.len()), text::list(fixes, "and"));
        let message = format!("{place}{name} is {sent}h, but the datasheet fixes {fixes}");
        let right = text::write(&chip, element.address + (offset / chip.word_bytes()) as u16, &mended);
        let finding = if self.selects_page(element) {
            self.refused_switch(Rule::FixedBit, message)
        } else if let Some(lock) = self.lock_with_key(element) {
            Finding::warning(Rule::FixedBit, message)
                .with_note(format!("this is not the key, so it closes the lock `{}`", lock.about.name))
                .with_help(format!("to open the lock, write `{right}`"))
        } else {
            Finding::warning(Rule::FixedBit, message)
                .with_help(format!("write `{right}`, unless the chip's or the panel's maker gave you this value"))
        };
        self.report_on(element, finding);
    }

    fn refuse_read_only(&mut self, element: Element, data: &[u8]) {
        let chip = Arc::clone(&self.chip);
        let command = &chip[element.command];
        let message = format!("{} can only be read", text::command(&chip, element));
        // A status field that mirrors another command shows which command was meant.
        let help = match command.reports {
            Some(setter) => format!("write {} instead", chip[setter].about.name),
            None if self.state.page.is_some() => "remove the write, or check that the right page is selected".into(),
            None => "remove the write".into(),
        };
        let mut finding = Finding::error(Rule::ReadOnly, message).with_help(help);
        // Makers' tables fill whole runs of a vendor page, and the datasheet may be in two minds about the register.
        let on_vendor_page = self.state.page != home_page(&chip);
        if on_vendor_page && !command.errata.is_empty() && self.state.register(element).0 == data {
            finding.severity = Severity::Warning;
            finding = finding.with_note("the write would change nothing, and the register has an erratum");
        }
        self.report_on(element, finding);
    }

    pub(crate) fn selects_page(&self, element: Element) -> bool {
        self.chip.page_select.as_ref().is_some_and(|select| select.command == element.command)
    }

    fn select_page(&mut self, command: &Command, data: &[u8]) {
        let fixed = command.fixed_mask.iter().zip(&command.fixed_value);
        let has_key = data.iter().zip(fixed).all(|(byte, (mask, value))| byte & mask == *value);
        let page = self.chip.page_field().and_then(|field| field.get(data, 0));
        match page.filter(|_| has_key && data.len() >= command.min_rows * self.chip.word_bytes()) {
            Some(page) => self.state.page = u8::try_from(page).ok(),
            None => self.astray = true,
        }
    }

    fn refused_switch(&self, rule: Rule, message: String) -> Finding {
        let example = self.chip.pages.last().map_or(0, |page| page.number).min(1);
        Finding::error(rule, message)
            .with_note("the page does not change, so what follows is not checked until the next page switch")
            .with_help(format!("page {example} is selected with `{}`", self.switch_text(example)))
    }

    /// The write that selects a page, as in `FF 98 81 00`.
    pub(crate) fn switch_text(&self, page: u8) -> String {
        let write = self.chip.page_select_write(page);
        write.map(|(address, data)| text::write(&self.chip, address, &data)).unwrap_or_default()
    }

    /// Reports a write whose shape fits a command of another page, and none of this one.
    ///
    /// Pages reuse addresses, so the address alone tells nothing: 36h on a vendor page is that page's own register.
    fn is_meant_for_another_page(&mut self, piece: &Piece, data: &[u8]) -> bool {
        let chip = Arc::clone(&self.chip);
        let (Some(page), Some(home), false) = (self.state.page, home_page(&chip), chip.auto_increment) else {
            return false;
        };
        let fits = |element: &Element| {
            let command = &chip[element.command];
            command.access.writable() && (command.byte_len() == data.len() || command.stream && data.len() > 1)
        };
        if piece.element.is_some_and(|element| element.page.is_none() || fits(&element)) || chip.page_select.is_none() {
            return false;
        }
        let on = |page: u8| self.element_at(Some(page), piece.address, Direction::Write).filter(fits);
        let meant = if page != home {
            on(home).filter(|_| data.len() != chip.word_bytes())
        } else if piece.element.is_none() {
            let documented =
                |element: &Element| chip[element.command].in_datasheet && chip[element.command].array.is_none();
            chip.pages.iter().filter_map(|other| on(other.number)).find(documented)
        } else {
            None
        };
        let Some((meant, meant_page)) = meant.and_then(|element| Some((element, element.page?))) else { return false };
        // A bare command cannot be a register write. One with data might go to a register that the datasheet omits.
        let certain = data.is_empty() || piece.element.is_some();
        let name = text::command(&chip, meant);
        let message = format!("{name} is on page {meant_page}, but page {page} is selected");
        let finding = Finding::new(Rule::WrongPage, if certain { Severity::Error } else { Severity::Warning }, message)
            .with_help(format!("select page {meant_page} first, with `{}`", self.switch_text(meant_page)));
        self.report_on(meant, finding);
        if !certain {
            self.state.undocumented.insert((Some(page), piece.address), data.to_vec());
        }
        true
    }
}
