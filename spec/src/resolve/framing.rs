//! The frames of each bus and command, and whether they can carry what the chip's commands hold.

use std::collections::HashMap;
use std::hash::Hash;

use super::Resolver;
use super::command::Written;
use super::read::flag;
use crate::limits::MAX_INPUTS;
use crate::model::{Bus, Command, CommandId, Crc, Direction, Frame, Frames, Input, Interface, OwnFrame, Transfer};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

impl Resolver<'_> {
    pub(super) fn resolve_framing(&mut self, commands: &[Written]) {
        for (key, doc) in self.tree.root.entries_of("inputs") {
            if self.chip.input_pins.len() == MAX_INPUTS {
                return self.fault(key.span, format!("this passes the limit of {MAX_INPUTS} inputs"), "remove some");
            }
            let mut about = self.about(key, doc);
            about.doc = doc.name().trim().to_owned();
            self.chip.input_pins.push(Input { about });
        }
        let errors = self.error_count.get();
        let buses = self.tree.root.entries_of("interfaces").iter().filter(|(key, _)| Bus::named(key.name()).is_some());
        let buses: Vec<_> = buses.collect();
        let need = self.need_for_frames(commands);
        if let Some((span, what)) = need.filter(|_| buses.is_empty()) {
            self.fault(span, format!("{what} needs a bus to be framed on"), "add `interfaces` with `spi` or `i2c`");
        }
        if let Some(id) = self.chip.commands.iter().find(|command| command.as_data).map(|command| command.id) {
            self.frame_opcodes(id, commands, &buses);
        } else {
            for (index, (key, node)) in buses.iter().enumerate() {
                self.chip.interfaces[index].frames = self.frames_of_bus(index, key, node, need);
            }
            for (index, written) in commands.iter().enumerate() {
                self.own_frames(CommandId(index), &written.body);
            }
            self.refuse_opcode_keys(&buses);
        }
        if self.error_count.get() == errors {
            for (interface, (key, _)) in self.chip.interfaces.iter().zip(buses) {
                self.check_frames(interface, key.span);
            }
            self.warn_of_doubtful_framing(commands);
        }
    }

    /// The first thing in the spec that no transport can frame by itself.
    fn need_for_frames(&self, commands: &[Written]) -> Option<(Span, &'static str)> {
        let root = &self.tree.root;
        let wide = self
            .chip
            .wide_addresses
            .as_ref()
            .map(|_| root.get("address_bits").map_or(self.chip.about.span, |it| it.span));
        let shared = root.get("page_select").and_then(|select| select.get("field")).map(|field| field.span);
        let request = self.chip.commands.iter().find(|command| command.request_rows > 0).map(|it| it.about.span);
        let late = commands.iter().find_map(|written| written.body.get("reply_after")).map(|node| node.span);
        let needs = [
            (wide, "an address of more than 16 bits"),
            (shared, "a page that shares its register"),
            (request, "a read with `request_rows`"),
            (late, "`reply_after`"),
        ];
        needs.into_iter().find_map(|(span, what)| Some((span?, what)))
    }

    fn frames_of_bus(&mut self, index: usize, key: &Node, node: &Node, need: Option<(Span, &str)>) -> Option<Frames> {
        let bus = self.chip.interfaces[index].bus;
        if let Some((span, what)) = need.filter(|_| !bus.is_plain() && bus != Bus::Rgb) {
            let fault = Diagnostic::error(span, format!("{what} works only on `spi` and `i2c`"));
            self.report(fault.with_related(key.span, "this bus cannot carry it").with_help("remove that bus"));
            return None;
        }
        let Some(given) = node.get("frames") else {
            return need.filter(|_| bus.is_plain()).map(|_| self.chip.plain_frames(&self.chip.interfaces[index]));
        };
        if let Some(flag) =
            ["read_flag", "write_flag", "increment_flag", "indexed_read"].iter().find_map(|it| node.get(it))
        {
            self.fault(
                flag.span,
                "a bus has either this or `frames`",
                "draw it in the frames, as in `1 burst address[5:0]`",
            );
        }
        let [write, read] = Direction::ALL.map(|it| self.frame(given.get(it.name())?, bus, it));
        Some(Frames { write, read, crc: given.get("crc").and_then(|crc| self.crc(crc, bus)), reads_by_flags: false })
    }

    fn crc(&mut self, node: &Node, bus: Bus) -> Option<Crc> {
        let bits = self.one_of(node.get("bits"), &[8, 16, 32])?;
        let [polynomial, initial, final_xor] =
            ["polynomial", "initial", "final_xor"].map(|key| self.number(node.get(key), 0..=u32::MAX >> (32 - bits)));
        if polynomial? & 1 == 0 {
            let help =
                "give it in the normal form, without its top bit: x^8 + x^5 + x^4 + 1 is 31h, even if `reflected`";
            return self.error(node.get("polynomial")?.span, "a CRC's polynomial is odd", help);
        }
        if let Some(key) = node.get("i2c_address").filter(|_| bus != Bus::I2c) {
            return self.error(key.span, "`i2c_address` is only for `i2c`", "remove it");
        }
        Some(Crc {
            bits,
            polynomial: polynomial?,
            initial: initial?,
            reflected: flag(node, "reflected"),
            final_xor: final_xor.unwrap_or(0),
            low_byte_first: flag(node, "low_byte_first"),
            i2c_address: flag(node, "i2c_address"),
        })
    }

    fn own_frames(&mut self, id: CommandId, body: &Node) {
        let mut own = Vec::new();
        for (key, node) in body.entries_of("frames") {
            let listed = || self.chip.interfaces.iter().map(|interface| interface.bus.name());
            let bus = Bus::named(key.name()).filter(|bus| self.chip.interface(*bus).is_some());
            let Some(bus) = bus.or_else(|| self.missing(key.span, "bus in `interfaces`", key.name(), listed())) else {
                continue;
            };
            if self.frame_bus(bus).is_none() {
                self.fault(key.span, format!("`{}` has no `frames`", bus.name()), "give the bus its own frames first");
                continue;
            }
            for direction in Direction::ALL {
                let Some(given) = node.get(direction.name()) else { continue };
                if !direction.suits(&self.chip[id]) {
                    let message = format!("`{}` has no {}", self.chip[id].about.name, direction.name());
                    self.fault(given.span, message, "correct its `access`, or remove this frame");
                }
                own.extend(self.frame(given, bus, direction).map(|frame| OwnFrame { bus, direction, frame }));
            }
        }
        self.chip.commands[id.0].frames = own;
        if let Some(node) = body.get("reply_after") {
            self.delay_reply(id, node);
        }
    }

    /// Makes a plain bus go by its frames, as it must once any command has its own.
    fn frame_bus(&mut self, bus: Bus) -> Option<()> {
        let frames =
            self.chip.frames(bus).cloned().or_else(|| self.chip.frames_or_plain(bus).filter(|_| bus.is_plain()))?;
        self.chip.interfaces.iter_mut().find(|interface| interface.bus == bus)?.frames = Some(frames);
        Some(())
    }

    /// Gives a command the frames in which its reply comes this long after the rest.
    fn delay_reply(&mut self, id: CommandId, node: &Node) -> Option<()> {
        let (wait, command) = (self.duration(Some(node))?, &self.chip[id]);
        if !command.access.readable() {
            return self.error(
                node.span,
                format!("`{}` has no reply", command.about.name),
                "use `wait`, or `access: r`",
            );
        }
        let mut own = Vec::from_iter(command.frames.iter().filter(|own| own.direction == Direction::Write).cloned());
        for Interface { bus, frames, .. } in &self.chip.interfaces {
            let Some(mut frame) = frames.as_ref().and_then(|it| command.frame(*bus, it, Direction::Read)) else {
                continue;
            };
            let Some(transfer) = frame.transfers.iter_mut().skip(1).find(|transfer| transfer.replies) else {
                let help = "give the bus a frame whose reply is a transfer of its own, as in `read: [address, reply]`";
                return self.error(node.span, format!("on `{}`, no transfer comes before the reply", bus.name()), help);
            };
            transfer.wait = wait;
            let is_usual = frames.as_ref().is_some_and(|frames| frames.read.as_ref() == Some(&frame));
            own.extend((!is_usual).then_some(OwnFrame { bus: *bus, direction: Direction::Read, frame }));
        }
        self.chip.commands[id.0].frames = own;
        Some(())
    }

    fn check_frames(&self, interface: &Interface, span: Span) {
        let Some(frames) = &interface.frames else { return };
        let bus = interface.bus;
        let dummies =
            self.chip.commands.iter().flat_map(|it| it.read_dummy.iter().map(|dummy| (it.about.span, *dummy)));
        for (span, _) in
            dummies.chain([(span, (bus, interface.read_dummy))]).filter(|(_, it)| it.0 == bus && it.1 % 8 != 0)
        {
            if bus.is_plain() {
                self.fault(span, "in a frame, `read_dummy` is whole bytes", "give its clocks: 8 for each byte");
            }
        }
        let keeps_status = self.chip.transfers_on(bus, frames).any(|transfer| transfer.status.is_some());
        if keeps_status && !self.chip.commands.iter().any(|command| command.status && command.byte_len() == 1) {
            let help = "declare a command of one byte with `status: true`; on a chip with wider rows, use `row_bits` for those";
            self.fault(span, "a frame marks a `status` byte, which no command describes", help);
        }
        for direction in Direction::ALL {
            // A bus with a data/command signal reads in its own way.
            if direction == Direction::Read && (!bus.is_plain() || interface.write_only) {
                continue;
            }
            // What goes out for each element, and the frame that the runtime finds at each address.
            let (mut on_wire, mut at_address) = (HashMap::new(), HashMap::new());
            let mut left_out: HashMap<Frame, (u32, &Command)> = HashMap::new();
            for command in self.chip.commands.iter().filter(|command| direction.suits(command)) {
                let Some(frame) = command.frame(bus, frames, direction) else {
                    if command.status && keeps_status {
                        continue;
                    }
                    let message =
                        format!("`{}` has no frame for a {} of `{}`", bus.name(), direction.name(), command.about.name);
                    self.fault(
                        span,
                        message,
                        format!("add `{}` to the `frames` of the bus, or of that command", direction.name()),
                    );
                    break;
                };
                if let Some((message, help)) = misfit(command, &frame, frames, direction) {
                    self.fault(command.about.span, format!("on `{}`, {message}", bus.name()), help);
                    continue;
                }
                let (mask, is_own) = (frame.address_mask(), command.own_frame(bus, direction).is_some());
                let split = frame.transfers.iter().any(|it| !it.middle.is_empty()).then(|| command.byte_len());
                let names_each_row = frame.transfers.iter().any(|it| !it.before_each.is_empty());
                for element in command.elements().filter(|_| !command.status) {
                    let address = self.chip.datasheet_address(element.address);
                    let seen = at_address.entry(address).or_insert_with(|| (frame.clone(), split, command));
                    let twin = *on_wire
                        .entry((spelt_out(command, &frame, address), element.page))
                        .or_insert((address, command));
                    let last = address.saturating_add(command.rows.len().saturating_sub(1) as u32);
                    if self.chip.auto_increment && names_each_row && last & !mask != address & !mask {
                        let message = format!(
                            "on `{}`, the last row of `{}` has an address that its frame cannot carry",
                            bus.name(),
                            command.about.name
                        );
                        self.fault(command.about.span, message, "draw more bits of `address`, or correct the command");
                        break;
                    }
                    let first = *left_out.entry(frame.clone()).or_insert((address & !mask, command));
                    let (other, message, help) = if (&seen.0, seen.1) != (&frame, split) {
                        (
                            seen.2,
                            "share an address, but not a frame",
                            "commands at one address travel alike, on every page",
                        )
                    } else if twin.0 != address {
                        (
                            twin.1,
                            "are addressed by the same bytes",
                            "draw every bit of `address` that tells commands apart",
                        )
                    } else if first.0 != address & !mask && !is_own {
                        (
                            first.1,
                            "differ in address bits that the frame leaves out",
                            "draw those bits, or give one its own `frames`",
                        )
                    } else {
                        continue;
                    };
                    let message =
                        format!("on `{}`, `{}` and `{}` {message}", bus.name(), command.about.name, other.about.name);
                    let fault =
                        Diagnostic::error(command.about.span, message).with_related(other.about.span, "the other one");
                    self.report(fault.with_help(help));
                    break;
                }
                if self.gave_up() {
                    return;
                }
            }
        }
    }
}

/// What tells the chip that it is this command, however the frame draws it: its own bytes, and where others follow.
fn spelt_out(command: &Command, frame: &Frame, address: u32) -> impl Eq + Hash + use<> {
    let spelt = |it: &Transfer| {
        let sends =
            it.sends && if it.replies { command.request_rows > 0 } else { command.stream || !command.rows.is_empty() };
        (it.headers().map(|header| (header.len(), header.at(address))), it.is_data, sends, it.replies)
    };
    Vec::from_iter(frame.transfers.iter().map(spelt))
}

/// What a command holds that its frame has no place for.
fn misfit(command: &Command, frame: &Frame, frames: &Frames, direction: Direction) -> Option<(String, &'static str)> {
    let (name, any) = (&command.about.name, |test: fn(&Transfer) -> bool| frame.transfers.iter().any(test));
    let has_data = !command.rows.is_empty() || command.stream;
    let (what, help) = match direction {
        Direction::Write if has_data && !any(|it| it.sends) => {
            ("has no place for the data of", "add `data` to the frame")
        }
        Direction::Write if !has_data && any(|it| !it.before_each.is_empty()) => {
            ("repeats its bytes for each word, so it has none for", "give that command `frames` of its own")
        }
        Direction::Read if command.request_rows > 0 && !any(|it| it.sends) => {
            ("has no place for the `request_rows` of", "add `parameters` to the frame")
        }
        Direction::Write if any(|it| !it.middle.is_empty()) && !command.stream => {
            ("sets `parameters` apart from data that does not follow those of", "write `data` alone")
        }
        Direction::Write if any(|it| !it.middle.is_empty()) && frames.write.as_ref() == Some(frame) => (
            "cannot know where the `parameters` end, as in",
            "give this frame to the command itself, or write `data` alone",
        ),
        _ if any(Transfer::has_crc) && frames.crc.is_none() => (
            "has a CRC that is not described, as for",
            "add `crc: {bits: 8, polynomial: 31h, initial: FFh}` to the bus's `frames`",
        ),
        _ => return None,
    };
    Some((format!("the frame {what} `{name}`"), help))
}
