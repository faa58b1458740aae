//! Chips with an `as_data` command, whose frames follow from that, and opcodes that hold a value.

use super::Resolver;
use super::command::Written;
use super::frame::transfer;
use crate::Diagnostic;
use crate::model::{Access, Bus, CommandId, ControlByte, Direction, Frame, Frames, OwnFrame, StateId, StateKind};
use crate::yaml::Node;

/// What would make an opcode alone too little to tell where its parameters end, or would frame it otherwise.
const COMMAND_KEYS: [&str; 5] = ["min_rows", "spare_rows", "frames", "request_rows", "reply_after"];
const BUS_KEYS: [&str; 3] = ["frames", "increment_flag", "indexed_read"];

impl Resolver<'_> {
    pub(super) fn index_state(&mut self, id: CommandId, name: &Node) -> Option<StateId> {
        if self.chip[id].array.is_none() {
            return self.error(name.span, "`index_sets` is for an array of commands", "add `count`, or use `sets`");
        }
        let state = self.state_named(name.text()?);
        let names = self.chip.states.iter().map(|state| state.about.name.as_str());
        let state = state.or_else(|| self.missing(name.span, "state", name.name(), names))?;
        if matches!(self.chip[state].kind, StateKind::Derived(_)) {
            return self.error(name.span, format!("`{}` follows from its `is`", name.name()), "name a stored state");
        }
        Some(state)
    }

    pub(super) fn control_byte(&self, node: &Node) -> Option<ControlByte> {
        let [data, single] = ["data", "single"].map(|key| self.number(node.get(key), 1..=u8::MAX));
        let (data, single) = (data?, single.unwrap_or(0));
        if data.count_ones() != 1 || single.count_ones() > 1 || data == single {
            let help = "write it as in `{data: 40h, single: 80h}`";
            return self.error(node.span, "`data` and `single` are each a bit of their own", help);
        }
        Some(ControlByte { data, single })
    }

    /// On a chip without an `as_data` command.
    pub(super) fn refuse_opcode_keys(&self, buses: &[&(Node, Node)]) {
        for (key, _) in buses.iter().flat_map(|(_, bus)| bus.entries()) {
            if ["control_byte", "write_only"].contains(&key.name()) {
                let message = format!("`{}` is for a chip with an `as_data` command", key.name());
                self.fault(key.span, message, "remove it, or declare that command");
            }
        }
    }

    /// Gives each bus the frames that send `id` as data, and all else as commands.
    pub(super) fn frame_opcodes(&mut self, id: CommandId, commands: &[Written], buses: &[&(Node, Node)]) {
        self.check_opcodes(id, commands, buses);
        for (index, (key, node)) in buses.iter().enumerate() {
            let (bus, control) = (self.chip.interfaces[index].bus, self.chip.interfaces[index].control_byte);
            let leads = match control {
                Some(control) => ["00h".into(), format!("{:02X}h", control.data)],
                None if bus.has_data_signal() => ["as_command", "as_data"].map(String::from),
                None if node.get("control_byte").is_some() => continue,
                None => {
                    let help = if bus == Bus::I2c { "add `control_byte: {data: 40h}`" } else { "remove this bus" };
                    self.fault(key.span, format!("`{}` has no way to tell data from commands", bus.name()), help);
                    continue;
                }
            };
            let [usual, data] = [format!("{} address data", leads[0]), format!("{} data", leads[1])]
                .map(|text| Frame { transfers: Vec::from_iter(transfer(&text, bus, Direction::Write, 8)) });
            self.chip.interfaces[index].frames = Some(Frames { write: Some(usual), ..Frames::default() });
            self.chip.commands[id.0].frames.push(OwnFrame { bus, direction: Direction::Write, frame: data });
            let is_read = self.chip.commands.iter().any(|command| command.access.readable());
            if bus == Bus::I2c && is_read && !self.chip.interfaces[index].write_only {
                self.fault(key.span, "with a control byte, `i2c` cannot read", "add `write_only: true`");
            }
        }
    }

    fn check_opcodes(&self, id: CommandId, commands: &[Written], buses: &[&(Node, Node)]) {
        let (chip, data) = (&self.chip, &self.chip[id]);
        let is_placed = commands[id.0].body.get("address").is_some() || data.array.is_some();
        if !data.stream || !data.rows.is_empty() || data.access != Access::Write || is_placed {
            let help = "give it `stream: true`, and no `address`, `count`, `layout` or `access`";
            self.fault(data.about.span, "an `as_data` command is one stream that is only written", help);
        }
        if buses.is_empty() {
            let help = "add `interfaces` with `i2c`, `spi4`, `spi3`, `i8080` or `m6800`";
            self.fault(data.about.span, "`as_data` needs a bus that tells data from commands", help);
        }
        if chip.word != 8 || chip.address_bits != 8 || chip.auto_increment || !chip.pages.is_empty() {
            let help = "it takes 8-bit words and addresses, and neither `auto_increment` nor `pages`";
            self.fault(data.about.span, "`as_data` is for a chip whose commands are one run of bytes", help);
        }
        let refuse = |span, what: &str| {
            let fault = Diagnostic::error(span, format!("{what} cannot be used on a chip with an `as_data` command"));
            self.report(fault.with_related(data.about.span, "this one takes all data").with_help("remove it"));
        };
        for (command, Written { body, .. }) in chip.commands.iter().zip(commands) {
            if command.stream && command.access.writable() && command.id != id {
                refuse(command.about.span, "another stream that is written");
            }
            COMMAND_KEYS
                .iter()
                .for_each(|key| body.get(key).iter().for_each(|it| refuse(it.span, &format!("`{key}`"))));
        }
        for (_, bus) in buses {
            BUS_KEYS.iter().for_each(|key| bus.get(key).iter().for_each(|it| refuse(it.span, &format!("`{key}`"))));
        }
    }
}
