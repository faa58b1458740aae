//! A bus with frames: each transfer is matched against those that the chip's commands can have.

use std::sync::Arc;
use std::time::Duration;

use regloom_lower::frames;
use regloom_spec::model::{Bus, Chip, Command, Direction, Frame, Frames, StatusAt};

use super::matching::{Heard, Seen, reply_bytes};
use super::registers::Pointer;
use super::{dummy_cycles, framing_fault};
use crate::machine::{self, Machine};
use crate::{Finding, Rule, text};

/// The chip's side of a bus with frames.
#[derive(Default)]
pub(crate) struct Framer {
    /// The frames that have begun, one of which the next transfer must go on with.
    begun: Vec<Progress>,
    shapes: Option<(Bus, Arc<[Shape]>)>,
}

/// A frame, with the bytes of the rows in it where only their number tells where they end.
#[derive(Clone, PartialEq)]
struct Shape {
    direction: Direction,
    frame: Frame,
    rows: usize,
}

#[derive(Clone)]
struct Progress {
    shape: usize,
    /// The transfer that is to come.
    next: usize,
    heard: Heard,
    /// When the one before it ended.
    since: Duration,
}

/// How well a transfer that fits a frame fits the chip. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Command(u16),
    Status,
    /// The address is still to come.
    Open,
    /// It names no command that goes this way.
    Other(u16),
}

impl Shape {
    fn of(command: &Command, bus: Bus, frames: &Frames, direction: Direction) -> Option<Self> {
        let frame = command.frame(bus, frames, direction)?;
        let is_split = frame.transfers.iter().any(|transfer| !transfer.middle.is_empty());
        let rows = if direction == Direction::Read {
            command.request_len()
        } else {
            command.byte_len() * usize::from(is_split)
        };
        Some(Self { direction, frame, rows })
    }

    fn all(chip: &Chip, bus: Bus, frames: &Frames) -> Arc<[Self]> {
        let mut all = Vec::new();
        for direction in Direction::ALL {
            let usual = frames.usual(direction).map(|frame| Self { direction, frame: frame.clone(), rows: 0 });
            for shape in
                usual.into_iter().chain(chip.commands.iter().filter_map(|it| Self::of(it, bus, frames, direction)))
            {
                if !all.contains(&shape) {
                    all.push(shape);
                }
            }
        }
        all.into()
    }

    /// What the address bits that have been heard stand for; `None` if the chip frames that address otherwise.
    fn fit(&self, machine: &Machine, bus: Bus, frames: &Frames, heard: &Heard) -> Option<Fit> {
        let (chip, mask) = (&machine.chip, self.frame.address_mask());
        let has_shape = |command: &Command| Self::of(command, bus, frames, self.direction).as_ref() == Some(self);
        let Some(bits) = heard.address(mask) else { return Some(Fit::Open) };
        let is_usual = frames.usual(self.direction) == Some(&self.frame);
        let usual =
            is_usual.then(|| chip.model_address(bits | chip.left_out_address_bits(bus, self.direction).1)).flatten();
        let with_own =
            chip.commands.iter().filter(|it| !it.status && it.own_frame(bus, self.direction) == Some(&self.frame));
        let own = with_own.flat_map(Command::elements).map(|element| element.address);
        let own = own.filter(|address| chip.datasheet_address(*address) & mask == bits);
        let direction =
            if self.direction == Direction::Read { machine::Direction::Read } else { machine::Direction::Write };
        let command_at = |address| Some(&chip[machine.element_at(machine.state.page(), address, direction)?.command]);
        if let Some(address) = own.chain(usual).find(|address| command_at(*address).is_some_and(has_shape)) {
            // An address alone, on I2C, is how a read begins.
            let lacks_rows = self.direction == Direction::Write && heard.is_whole && heard.sent.is_empty();
            let is_start_of_read = lacks_rows && command_at(address).is_some_and(|it| it.access.readable());
            return Some(if is_start_of_read { Fit::Other(address) } else { Fit::Command(address) });
        }
        if chip.commands.iter().any(|command| command.status && has_shape(command)) {
            return Some(Fit::Status);
        }
        let goes_this_way = |address: &u16| command_at(*address).is_some_and(|command| self.direction.suits(command));
        usual.filter(|address| self.rows == 0 && !goes_this_way(address)).map(Fit::Other)
    }
}

impl Framer {
    /// Takes one transfer. It returns what the chip sends: on SPI a byte for each that it gets, and on I2C the reply.
    pub(crate) fn transfer(&mut self, machine: &mut Machine, seen: &Seen<'_>) -> Vec<u8> {
        let (chip, bus) = (Arc::clone(&machine.chip), seen.bus);
        let mut answer = vec![0xFF; seen.read.unwrap_or(seen.sent.len())];
        let Some(frames) = chip.frames(bus).filter(|_| !seen.sent.is_empty() || !answer.is_empty()) else {
            return answer;
        };
        self.shapes.take_if(|(known, _)| *known != bus);
        let shapes = Arc::clone(&self.shapes.get_or_insert_with(|| (bus, Shape::all(&chip, bus, frames))).1);

        let advance = |from: Vec<Progress>| {
            let fitting = from.into_iter().filter_map(|mut progress| {
                let shape = &shapes[progress.shape];
                let rest = &shape.frame.transfers[progress.next..];
                progress.heard.take(&chip, frames.crc, &rest[0], (shape.direction, shape.rows), seen)?;
                progress.heard.is_whole = rest[1..].iter().all(|transfer| transfer.is_empty());
                Some((shape.fit(machine, bus, frames, &progress.heard)?, progress))
            });
            let mut fitting = Vec::from_iter(fitting);
            fitting.sort_by_key(|(fit, progress)| (*fit, progress.heard.has_bad_crc));
            fitting
        };
        let begun = std::mem::take(&mut self.begun);
        let abandoned = begun.first().map(|progress| &shapes[progress.shape]);
        let going_on = advance(begun);
        let abandoned = abandoned.filter(|_| going_on.is_empty());
        let fresh =
            (0..shapes.len()).map(|shape| Progress { shape, next: 0, heard: Heard::default(), since: machine.now });
        let fitting = if going_on.is_empty() { advance(fresh.collect()) } else { going_on };

        if let Some(shape) = abandoned {
            let frame = frames::text(&chip, &shape.frame, shape.direction);
            framing_fault(
                machine,
                bus,
                format!("a {} is left unfinished", shape.direction.name()),
                &format!("its frame is {frame}"),
            );
        }
        let Some((fit, progress)) = fitting.first() else {
            let usual = Direction::ALL.into_iter().filter_map(|it| Some((it, frames.usual(it)?)));
            let usual = usual.map(|(it, frame)| format!("a {} is {}", it.name(), frames::text(&chip, frame, it)));
            let bytes = Vec::from_iter(seen.sent.iter().take(12).map(|byte| format!("{byte:02X}"))).join(" ");
            framing_fault(
                machine,
                bus,
                format!("the transfer [{bytes}] fits none of the chip's frames"),
                &text::list(usual, "and"),
            );
            return answer;
        };
        let shape = &shapes[progress.shape];
        act(machine, frames, shape, progress, *fit, seen, &mut answer);
        if !progress.heard.is_whole {
            let is_worse = |other: Fit| matches!(other, Fit::Other(_)) && other != *fit;
            let open = fitting.iter().filter(|(other, it)| !it.heard.is_whole && !is_worse(*other));
            self.begun = open.map(|(_, it)| Progress { next: it.next + 1, since: machine.now, ..it.clone() }).collect();
        }
        answer
    }

    /// Says so if a frame has begun and not ended.
    pub(crate) fn unfinished(&self, chip: &Chip) -> Option<Finding> {
        let shape = &self.shapes.as_ref()?.1[self.begun.first()?.shape];
        let finding = Finding::error(Rule::Framing, format!("a {} is left unfinished", shape.direction.name()));
        Some(finding.with_help(format!("its frame is {}", frames::text(chip, &shape.frame, shape.direction))))
    }
}

/// Does what one transfer of a frame asks.
fn act(
    machine: &mut Machine,
    frames: &Frames,
    shape: &Shape,
    progress: &Progress,
    fit: Fit,
    seen: &Seen<'_>,
    answer: &mut [u8],
) {
    let (chip, heard, bus) = (Arc::clone(&machine.chip), &progress.heard, seen.bus);
    let transfer = &shape.frame.transfers[progress.next];
    let waited = machine.now - progress.since;
    if progress.next > 0 && waited < transfer.wait {
        let message = format!(
            "only {} pass between two transfers of a frame, which needs {}",
            text::time(waited),
            text::time(transfer.wait)
        );
        machine.found.push(Finding::error(Rule::WaitTooShort, message).with_help("wait before the second"));
    }
    if let Some(until) = transfer.until.filter(|until| machine.input_level(until.input) != until.high) {
        let (pin, level) = (&chip.input_pins[until.input].about.name, if until.high { "high" } else { "low" });
        framing_fault(machine, bus, format!("a transfer begins before {pin} is {level}"), "wait for that pin first");
    }
    if heard.has_bad_crc {
        return framing_fault(
            machine,
            bus,
            "a transfer has a bad CRC, so the chip ignores it",
            "check the CRC's polynomial and start",
        );
    }
    let status = transfer.status.map(|at| (at, machine.status_byte()));
    if let Some((StatusAt::Lead(at), byte)) = status {
        answer[usize::from(at)] = byte;
    }
    let address = if let Fit::Command(address) | Fit::Other(address) = fit { Some(address) } else { None };
    let pointer = address.map(|address| Pointer::at(address, heard.burst != Some(false)));
    if shape.direction == Direction::Write {
        if let Some(pointer) = pointer.filter(|_| heard.is_whole) {
            heard
                .runs(&chip)
                .for_each(|(address, data)| address.map_or(pointer, |it| Pointer::at(it, true)).write(machine, data));
        }
        return;
    }
    if !transfer.replies {
        return;
    }
    let element = pointer.map_or(machine.status_word(), |pointer| pointer.element(machine, machine::Direction::Read));
    let mut lead = vec![0; usize::from(transfer.skip) + dummy_cycles(&chip, bus, element).div_ceil(8)];
    if let Some((StatusAt::Skipped(at), byte)) = status {
        lead[usize::from(at)] = byte;
    }
    let start = if seen.read.is_some() { 0 } else { heard.sent_len };
    let bytes =
        reply_bytes(&chip, frames.crc, transfer, &seen.up_to(heard.sent_len), lead, answer.len() - start, |len| {
            let mut reply = vec![0; len];
            match (pointer, address) {
                (_, Some(address)) if shape.rows > 0 => machine.request(address, &heard.sent, &mut reply),
                (Some(pointer), _) => reply = pointer.read(machine, len),
                (None, _) => machine.read_status(&mut reply),
            }
            reply
        });
    match bytes {
        Some(bytes) => answer[start..].copy_from_slice(&bytes),
        None => framing_fault(
            machine,
            bus,
            "a read ends before its reply does",
            "read the dummy bytes, whole words and each CRC",
        ),
    }
}
