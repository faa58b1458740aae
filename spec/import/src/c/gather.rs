//! Joins a command call and the data calls after it into one write.

use regloom_spec::model::Chip;
use regloom_spec::{Diagnostic, Severity};

use super::event::{Event, Happening};
use super::verb::{Verb, Words};
use crate::build::Number;
use crate::rule;
use crate::source::plural;

/// The SSD2828 bridge's registers for a packet's length and for its bytes.
const BRIDGE_LENGTH: i64 = 0xBC;
const BRIDGE_PACKET: i64 = 0xBF;

/// A command with the data so far.
struct Open {
    /// Its place among the events.
    at: usize,
    /// `None` is a value that is not known.
    numbers: Vec<Option<Number>>,
    /// The length that a bridge was told.
    packet_len: Option<i64>,
}

pub(super) fn writes<'a>(events: Vec<Event<'a>>, chip: &Chip) -> Vec<Event<'a>> {
    // There, data is no command's, and the bytes are regrouped once they are steps.
    if chip.data_command().is_some() {
        return events;
    }
    let has_commands = events.iter().any(|event| matches!(event.happening, Happening::Command(_)));
    let has_data = events.iter().any(|event| matches!(event.happening, Happening::Data(_)));
    let is_whole = |event: &Event| {
        event.happening.opens_write() == matches!(event.happening, Happening::Write { callee: None, .. })
    };
    if !has_data && events.iter().all(is_whole) {
        return events;
    }
    let (mut output, mut opened) = (Vec::<Event>::new(), Vec::<Open>::new());
    let mut is_open = false;
    for mut event in events {
        let at = output.len();
        match event.happening {
            Happening::Index(number) if has_commands && !has_data && is_open => {
                extend(&mut opened, &mut output, &event, number)
            }
            Happening::Data(number) if is_open => extend(&mut opened, &mut output, &event, number),
            Happening::Data(_) => {
                let error = rule::warning(
                    rule::NOT_UNDERSTOOD,
                    event.span,
                    "no command comes before this data, so it is left out",
                );
                output.push(Event { happening: Happening::Finding(Box::new(error)), ..event });
            }
            Happening::Command(number) | Happening::Single(number) | Happening::Index(number) => {
                opened.push(Open { at, numbers: vec![number], packet_len: None });
                is_open = true;
                output.push(event);
            }
            Happening::Packet(len) => {
                opened.push(Open { at, numbers: Vec::new(), packet_len: Some(len) });
                is_open = true;
                output.push(event);
            }
            Happening::Write { ref mut numbers, callee: None, generic: false, .. }
                if has_data && numbers.len() == 1 =>
            {
                opened.push(Open { at, numbers: vec![Some(numbers[0])], packet_len: None });
                is_open = true;
                output.push(event);
            }
            // `Write_COM(0x00, 0x03)` gives a 16-bit index as two bytes.
            Happening::Write { ref numbers, callee: Some(callee), .. }
                if chip.word > 8
                    && has_data
                    && !has_commands
                    && Verb::of(callee) == Verb::Command
                    && let [Number { value: 0, .. }, index] = numbers[..] =>
            {
                opened.push(Open { at, numbers: vec![Some(index)], packet_len: None });
                is_open = true;
                output.push(event);
            }
            _ => {
                is_open &= !event.happening.sends();
                output.push(event);
            }
        }
    }
    let mut findings = Vec::new();
    let mut dropped = vec![false; output.len()];
    if chip.word > 8 {
        join_halves(&mut opened, &mut dropped);
    } else {
        unwrap_bridge(&mut opened, &output, &mut dropped, &mut findings);
    }
    for open in opened {
        let event = &mut output[open.at];
        if let Some(len) = open.packet_len.filter(|len| *len != open.numbers.len() as i64) {
            let message = format!("the packet's length is {len}, but {} follow", plural(open.numbers.len(), "byte"));
            findings.push(rule::error(rule::COUNT_MISMATCH, event.span, message));
        }
        match open.numbers.into_iter().collect::<Option<Vec<Number>>>().filter(|numbers| !numbers.is_empty()) {
            Some(numbers) => event.happening = Happening::Write { numbers, generic: false, callee: None },
            None => dropped[open.at] = true,
        }
    }
    let mut dropped = dropped.into_iter();
    output.retain(|_| dropped.next() != Some(true));
    output.extend(findings.into_iter().map(Event::of));
    output
}

/// Adds data to the open write, which is then no more certain than that data.
fn extend(opened: &mut [Open], output: &mut [Event], data: &Event, number: Option<Number>) {
    if let Some(open) = opened.last_mut() {
        let write = &mut output[open.at];
        (write.guess, write.condition) = (write.guess.or(data.guess), write.condition.or(data.condition));
        write.is_picked |= data.is_picked;
        open.numbers.push(number);
    }
}

fn value(open: &Open, index: usize) -> Option<i64> {
    open.numbers.get(index).copied().flatten().map(|number| number.value)
}

/// On an 8-bit bus, a 16-bit index goes out as two commands and a 16-bit value as two data calls, high byte first.
fn join_halves(opened: &mut Vec<Open>, dropped: &mut [bool]) {
    let fits_bytes = |open: &Open| open.numbers.iter().flatten().all(|number| number.value <= 0xFF);
    let is_pair = |pair: &[Open]| pair[0].numbers.len() == 1 && value(&pair[0], 0) == Some(0);
    if !opened.iter().all(|open| fits_bytes(open) && open.numbers.len() % 2 == 1) {
        return;
    }
    if opened.len().is_multiple_of(2)
        && opened.chunks(2).all(is_pair)
        && opened.iter().any(|open| open.numbers.len() > 1)
    {
        opened.iter().step_by(2).for_each(|high| dropped[high.at] = true);
        opened.retain(|open| !dropped[open.at]);
    }
}

/// Where writes go through an SSD2828, keeps the packets for the panel and leaves out the bridge's own registers.
fn unwrap_bridge(opened: &mut Vec<Open>, events: &[Event], dropped: &mut [bool], findings: &mut Vec<Diagnostic>) {
    let sets_length = |open: &Open| value(open, 0) == Some(BRIDGE_LENGTH) && open.numbers.len() == 3;
    let is_packet = |open: &Open| open.packet_len.is_none() && value(open, 0) == Some(BRIDGE_PACKET);
    let is_framed = |pair: &[Open]| {
        sets_length(&pair[0]) && is_packet(&pair[1]) && value(&pair[0], 1) == Some(pair[1].numbers.len() as i64 - 1)
    };
    if !opened.iter().any(|open| open.packet_len.is_some()) && !opened.windows(2).any(is_framed) {
        return;
    }
    let mut length = None;
    for open in opened.iter_mut().filter(|open| open.packet_len.is_none()) {
        if is_packet(open) {
            open.numbers.remove(0);
            open.packet_len = length;
        } else {
            length = if sets_length(open) {
                value(open, 1).zip(value(open, 2)).map(|(low, high)| high << 8 | low)
            } else {
                length
            };
            dropped[open.at] = true;
        }
    }
    for (at, event) in events.iter().enumerate() {
        if let Happening::Write { numbers, callee: Some(callee), .. } = &event.happening {
            dropped[at] |= Words::of(callee).has("spi sspi 2825 2828")
                && matches!(numbers[..], [register, _] if register.value >= 0xB0);
        }
    }
    opened.retain(|open| !dropped[open.at]);
    if let Some(first) = dropped.iter().position(|dropped| *dropped) {
        let count = dropped.iter().filter(|dropped| **dropped).count();
        let message =
            format!("{} to the SSD2828 bridge's own registers, from here on, left out", plural(count, "write"));
        findings.push(Diagnostic::new(Severity::Note, events[first].span, message).with_code(rule::NOT_A_WRITE));
    }
}
