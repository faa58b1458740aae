//! The bytes that an access puts on a bus, from the runtime's own frames and assembler.

use std::time::Duration;

use regloom_runtime::bytecode::{Cause, Op};
use regloom_runtime::frame::Access;
use regloom_spec::model::{Action, Bus, Chip, Direction, Element, Sequence, Step, Until};

use crate::facts::{self, microseconds};
use crate::frames::Table;
use crate::{Follower, bytecode, words};

/// One thing that happens on a bus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A pause.
    Wait(Duration),
    /// A wait for one of the chip's inputs.
    Until(Until),
    /// One chip select, or one I2C START to STOP without the device's address.
    Transfer(Transfer),
}

/// The bytes of one transfer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transfer {
    /// What is sent before any reply, with dummy bytes as 0.
    pub write: Vec<u8>,
    /// How many bytes are then read.
    pub read: usize,
    /// The dummy clocks or strobes before those, where they are not whole bytes.
    pub dummy_cycles: u8,
    /// Whether the data/command signal says data.
    pub is_data: bool,
    /// Whether it writes back what the transfer before it read, but for the page. Those other bits are shown as after a reset.
    pub keeps_bits: bool,
}

/// One write or read of a command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// The command.
    pub element: Element,
    /// Its rows. A read sends only its `request_rows`.
    pub rows: Vec<u8>,
    /// For a write to a stream, the data that follows them.
    pub data: Vec<u8>,
    /// For a read, the bytes of its reply, without CRCs.
    pub reply_len: Option<usize>,
}

impl Request {
    /// A write of these rows.
    pub fn new(element: Element, rows: Vec<u8>) -> Self {
        Self { element, rows, data: Vec::new(), reply_len: None }
    }
}

/// What these requests put on a bus, one after another, with their page switches, keys and waits.
///
/// The chip starts as just after a reset whose waits are over. `device` is its strap number or I2C address.
pub fn of(chip: &Chip, bus: Bus, device: u8, requests: &[Request]) -> Result<Vec<Event>, String> {
    let table = Table::of(chip, bus).ok_or_else(|| format!("{} takes no commands on `{}`", chip.name(), bus.name()))?;
    let mut wire = Wire { chip, table, device, events: Vec::new() };
    // The assembler routes a read as it would a write.
    let step = |it: &Request| {
        let action = Action::Write { element: it.element, data: it.rows.clone(), patches: Vec::new() };
        Step::new(action, chip[it.element.command].about.span)
    };
    let mut sequence = Sequence::default();
    (sequence.about, sequence.steps) = (chip.about.clone(), requests.iter().map(step).collect());
    // This bytecode goes to no chip, so it may have room for the stand-in address of an `as_data` command.
    let widened = chip.data_command().map(|_| {
        let mut widened = chip.clone();
        widened.address_bits = 16;
        widened
    });
    let assembled = bytecode::assemble(widened.as_ref().unwrap_or(chip), &sequence)
        .map_err(|report| report.diagnostics[0].message.clone())?;
    Follower::run_after_reset(chip, |mut follower| {
        let mut is_needless = false;
        for (op, origin) in assembled.ops() {
            let page = follower.page();
            match (op, origin.map(|origin| (origin.cause, &requests[origin.step]))) {
                (Op::Write { address, data, .. }, Some((Cause::Step, request))) => {
                    if request.reply_len.is_none() {
                        follower.write(address, data);
                    }
                    is_needless = false;
                    wire.request(request, address, data)?;
                }
                (Op::Write { address, data, .. }, _) => {
                    is_needless = follower.write(address, data).selects.is_some_and(|selected| Some(selected) == page);
                    if !is_needless {
                        wire.run(Direction::Write, Some(address), &[], data, (0, 0))?;
                    }
                }
                (Op::SelectPage(wanted), _) => {
                    is_needless = page.map(u16::from) == Some(wanted);
                    if let Some((address, data)) = chip.page_select_write(wanted as u8).filter(|_| !is_needless) {
                        follower.write(address, &data);
                        wire.shared_select(address, data)?;
                    }
                }
                (Op::Wait { us, since: None }, _) if !is_needless => {
                    wire.events.push(Event::Wait(Duration::from_micros(us.into())))
                }
                _ => {}
            }
        }
        Ok(wire.events)
    })
}

struct Wire<'a> {
    chip: &'a Chip,
    table: Table,
    device: u8,
    events: Vec<Event>,
}

impl Wire<'_> {
    fn request(&mut self, request: &Request, address: u16, rows: &[u8]) -> Result<(), String> {
        let (command, bus) = (&self.chip[request.element.command], self.table.bus);
        let Some(reply_len) = request.reply_len else {
            if bus.is_plain() && self.chip.frames(bus).is_none() && !rows.is_empty() && !request.data.is_empty() {
                let name = &command.about.name;
                return Err(format!(
                    "the spec does not say how `{name}`'s rows and data travel together; give `{}` its `frames`",
                    bus.name()
                ));
            }
            let (rows, data) = if command.stream { (rows, &request.data[..]) } else { (&[][..], rows) };
            return self.run(Direction::Write, Some(address), rows, data, (0, 0));
        };
        if self.chip.interface(bus).is_some_and(|it| it.write_only) {
            return Err(format!("the chip cannot be read on `{}`", bus.name()));
        }
        if command.lock.is_some() && self.chip.interface(bus).is_some_and(|it| it.indexed_read.is_some()) {
            return Err(format!(
                "on `{}`, a locked command is read one parameter at a time, which cannot be shown",
                bus.name()
            ));
        }
        let reply = (reply_len, self.table.dummy_clocks(command));
        self.run(Direction::Read, Some(address).filter(|_| !command.status), &rows[..command.request_len()], &[], reply)
    }

    fn shared_select(&mut self, address: u16, mut data: Vec<u8>) -> Result<(), String> {
        let Some(select) = self.chip.page_select.as_ref().map(|select| &self.chip[select.command]) else {
            return Ok(());
        };
        self.run(Direction::Read, Some(address), &[], &[], (data.len(), self.table.dummy_clocks(select)))?;
        let kept = facts::kept_by_page_switch(self.chip).unwrap_or_default();
        data.iter_mut().zip(select.blank_bytes()).zip(kept).for_each(|((byte, old), kept)| *byte |= old & kept);
        let first = self.events.len();
        self.run(Direction::Write, Some(address), &[], &data, (0, 0))?;
        for event in &mut self.events[first..] {
            if let Event::Transfer(transfer) = event {
                transfer.keeps_bits = true;
            }
        }
        Ok(())
    }

    /// One frame. Without an address, it is the status word's.
    fn run(
        &mut self,
        direction: Direction,
        address: Option<u16>,
        rows: &[u8],
        data: &[u8],
        (reply_len, clocks): (usize, u8),
    ) -> Result<(), String> {
        let (chip, table, bus) = (self.chip, &self.table, self.table.bus);
        let own = |address| table.own(direction).iter().find(|own| (own.first..=own.last).contains(&address));
        let frame = match address {
            Some(address) => own(address).map(|own| &own.frame).or(table.frames.usual(direction)),
            None => table.status.as_ref(),
        };
        let place = address.map_or("the status word".into(), |address| words::address(chip, address));
        let frame =
            frame.ok_or_else(|| format!("`{}` has no frame for a {} of {place}", bus.name(), direction.name()))?;
        if bus != Bus::I2c && frame.device_mask() != 0 && u32::from(self.device) & !frame.device_mask() != 0 {
            return Err(format!("the frames of `{}` have no room for the device number {}", bus.name(), self.device));
        }
        // A parallel bus counts strobes, each of which is a whole cycle of the bus.
        let is_bytes = clocks % 8 == 0 && !matches!(bus, Bus::I8080 | Bus::M6800 | Bus::Dsi);
        let dummy = if is_bytes || bus == Bus::I2c { clocks.div_ceil(8) } else { 0 };
        let access =
            Access::new(chip.datasheet_address(address.unwrap_or(0)), chip.word_bytes()).with_device(self.device);
        let access = access
            .with_burst(rows.len() + data.len() + reply_len > chip.word_bytes())
            .with_moves_on(chip.auto_increment);
        let access = access.with_rows(rows).with_data(data).with_dummy(dummy);
        for transfer in &frame.transfers {
            let wait = Duration::from_micros(microseconds(transfer.wait).into());
            self.events.extend(
                (!wait.is_zero()).then_some(Event::Wait(wait)).into_iter().chain(transfer.until.map(Event::Until)),
            );
            let laid = table.lay_out(transfer, &access, reply_len);
            let (mut write, laid) = laid.ok_or_else(|| format!("the data is not whole words of {} bits", chip.word))?;
            write.extend(laid.data);
            let mut read = laid.received.unwrap_or(if transfer.replies { reply_len } else { 0 });
            if laid.received.is_some() && bus != Bus::I2c {
                write.resize(write.len() + laid.skipped, 0);
                read -= laid.skipped;
            }
            let dummy_cycles = if transfer.replies && dummy == 0 { clocks } else { 0 };
            if !write.is_empty() || read > 0 {
                self.events.push(Event::Transfer(Transfer {
                    write,
                    read,
                    dummy_cycles,
                    is_data: transfer.is_data,
                    keeps_bits: false,
                }));
            }
        }
        Ok(())
    }
}
