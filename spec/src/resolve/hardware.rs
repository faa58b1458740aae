//! Timing, buses and non-volatile memory.

use std::time::Duration;

use super::Resolver;
use super::expression::Scope;
use super::layout::split_bits;
use super::read::{doc, flag};
use crate::model::{Bus, Event, FieldRef, IndexedRead, Interface, LaneSetting, Nvm, NvmCell, ResetTiming, Wait};
use crate::yaml::Node;

pub(super) fn wait_after(after: Event, time: Duration, source: Option<String>) -> Wait {
    Wait { after, before: Event::Any, time, when: None, doc: String::new(), source }
}

impl Resolver<'_> {
    pub(super) fn resolve_timing(&mut self) {
        let root = &self.tree.root;
        if let Some(node) = root.get("reset") {
            let [pulse, wait] = ["pulse", "wait"].map(|key| self.duration(node.get(key)).unwrap_or_default());
            let hold = self.duration(node.get("hold")).unwrap_or(pulse);
            if let Some(node) = node.get("hold").filter(|_| hold < pulse) {
                self.fault(
                    node.span,
                    "`hold` is shorter than the `pulse` that the chip needs",
                    "lengthen it, or leave it out",
                );
            }
            let (doc, source) = (doc(node), node.string("source"));
            self.chip.waits.insert(0, wait_after(Event::Reset, wait, source.clone()));
            self.chip.reset = Some(ResetTiming { pulse, hold, wait, doc, source });
        }
        for node in root.items_of("waits") {
            let wait = self.wait(node);
            self.chip.waits.extend(wait);
        }
    }

    fn wait(&mut self, node: &Node) -> Option<Wait> {
        let [after, before] = ["after", "before"].map(|key| match node.get(key) {
            None => Some(Event::Any),
            Some(name) if name.name() == "any" => Some(Event::Any),
            Some(name) if name.name() == "reset" => Some(Event::Reset),
            Some(name) => self.command_named(name).map(Event::Command),
        });
        let time = self.duration(node.get("wait"));
        let command = if let Event::Command(id) = after? { Some(id) } else { None };
        let when = self.expression(node.get("when"), Scope::Chip(command));
        Some(Wait { after: after?, before: before?, time: time?, when, doc: doc(node), source: node.string("source") })
    }

    pub(super) fn resolve_interfaces(&mut self) {
        for (key, node) in self.tree.root.entries_of("interfaces") {
            let Some(bus) = Bus::named(key.name()) else { continue };
            let [max_write_clock, max_read_clock] =
                ["max_write_clock", "max_read_clock"].map(|key| self.measure(node.get(key), &["Hz"], "10 MHz"));
            let highest =
                if self.chip.wide_addresses.is_some() { 0 } else { u16::MAX >> (16 - self.chip.address_bits) };
            let [read_flag, write_flag, increment_flag] = ["read_flag", "write_flag", "increment_flag"]
                .map(|key| self.number(node.get(key), 0..=highest).unwrap_or(0));
            let flags = read_flag & !self.chip.common_address_bits() | write_flag | increment_flag;
            if let Some(command) =
                self.chip.commands.iter().find(|command| command.elements().any(|each| each.address & flags != 0))
            {
                let message = format!("the address of `{}` uses a bit that is a flag on this bus", command.about.name);
                let help = "give addresses without their flags; the read flag may be in all of them, or in none";
                self.fault(key.span, message, help);
            }
            let (widths, pins) = (self.numbers(node, "widths", 1..=32), node.entries_of("register_pins").iter());
            let interface = Interface {
                bus,
                doc: doc(node),
                source: node.string("source"),
                max_write_clock,
                max_read_clock,
                write_timing: self.strobe_timing(node, "write"),
                read_timing: self.strobe_timing(node, "read"),
                stream_read_timing: self.strobe_timing(node, "stream_read"),
                read_dummy: self.number(node.get("read_dummy"), 0..=u8::MAX).unwrap_or(0),
                register_pins: pins.filter_map(|entry| self.register_pins(entry, &widths)).collect(),
                widths,
                start_byte: self.number(node.get("start_byte"), 0..=u8::MAX).unwrap_or(0),
                indexed_read: node.get("indexed_read").and_then(|node| self.indexed_read(node)),
                addresses: self.numbers(node, "addresses", 0..=0x7F),
                read_flag,
                write_flag,
                increment_flag,
                lanes: self.numbers(node, "lanes", 1..=8),
                generic: flag(node, "generic"),
                lane_setting: node.items_of("lane_setting").iter().filter_map(|node| self.lane_setting(node)).collect(),
                frames: None,
                control_byte: node.get("control_byte").and_then(|node| self.control_byte(node)),
                write_only: flag(node, "write_only"),
            };
            self.chip.interfaces.push(interface);
        }
    }

    fn register_pins(&mut self, (key, value): &(Node, Node), widths: &[u8]) -> Option<(u8, u32)> {
        let width: u8 = self.number(key, 8..=32)?;
        if !widths.contains(&width) {
            return self.error(key.span, format!("the bus has no width of {width}"), "add it to `widths`");
        }
        let mask = self.number(value, 1..=u32::MAX >> (32 - width))?;
        let (count, word) = (mask.count_ones(), self.chip.word);
        if !count.is_multiple_of(8) || !word.is_multiple_of(count) {
            let message = format!("{count} pins cannot carry {word}-bit parameters in whole bytes");
            return self.error(value.span, message, "set a bit for each pin, as in 1FEh for pins 8 to 1");
        }
        Some((width, mask))
    }

    fn indexed_read(&mut self, node: &Node) -> Option<IndexedRead> {
        let [enable, index] = ["enable", "index"].map(|key| self.field_at(node.get(key)));
        let first = self.number(node.get("first"), 0..=u16::MAX)?;
        match (enable?, index?) {
            (enable @ FieldRef::Field { command, .. }, index @ FieldRef::Field { command: other, .. })
                if command == other =>
            {
                Some(IndexedRead { enable, index, first })
            }
            _ => self.error(
                node.get("index")?.span,
                "`enable` and `index` are in different commands",
                "name two fields of one",
            ),
        }
    }

    fn lane_setting(&mut self, node: &Node) -> Option<LaneSetting> {
        let lanes = self.numbers(node, "lanes", 1..=8);
        Some(LaneSetting { when: self.expression(node.get("when"), Scope::Chip(None))?, lanes })
    }

    pub(super) fn resolve_nvm(&mut self) {
        let Some(node) = self.tree.root.get("nvm") else { return };
        let [address, data, busy] = ["address", "data", "busy"].map(|key| self.field_at(node.get(key)));
        let key = self.expression(node.get("key"), Scope::Chip(None));
        let cells = node.items_of("cells").iter().filter_map(|cell| self.nvm_cell(cell)).collect();
        let (doc, source) = (doc(node), node.string("source"));
        self.chip.nvm = address.zip(data).map(|(address, data)| Nvm { doc, source, address, data, key, busy, cells });
    }

    fn nvm_cell(&mut self, node: &Node) -> Option<NvmCell> {
        let writes = self.number(node.get("writes"), 1..=u32::MAX);
        let counter = self.field_at(node.get("counter"));
        let loads = node.get("loads").and_then(|loads| {
            let bits = split_bits(loads.text()?);
            let field = self.field_named(bits.map_or(loads.name(), |bits| bits.0), loads.span, None)?;
            let highest = self.chip.meaning(field).width - 1;
            let (high, low) = bits.map_or((highest, 0), |bits| (bits.1, bits.2));
            if low > high || high > highest {
                return self.error(loads.span, "the field has no such bits", format!("its bits are {highest}:0"));
            }
            Some((field, low..=high))
        });
        let address = node.get("address")?;
        let range = self.range(address)?;
        let (Ok(first), Ok(last)) = (u32::try_from(*range.start()), u32::try_from(*range.end())) else {
            return self.error(address.span, "this address does not fit in 32 bits", "give 0 to FFFFFFFFh");
        };
        Some(NvmCell { addresses: first..=last, doc: doc(node), writes, loads, counter })
    }
}
