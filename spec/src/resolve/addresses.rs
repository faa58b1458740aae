//! The address map: every command fits in it, and no two are in one place.

use std::collections::HashMap;

use super::Resolver;
use super::placement::{Placed, Spread};
use super::read::flag;
use crate::Diagnostic;
use crate::model::{Access, CommandId, WideAddresses};

/// The commands at each page and address. Only a read and a write command share one.
type Taken = HashMap<(Option<u8>, u32), [Option<CommandId>; 2]>;

impl Resolver<'_> {
    pub(super) fn resolve_addresses(&mut self, commands: &mut [Placed]) {
        let is_sent = |command: &Placed| !flag(&command.body, "as_data");
        let highest =
            commands.iter().filter(|it| is_sent(it)).map(|command| self.last_address(command)).max().unwrap_or(0);
        let needed = if highest > 0xFF || self.chip.word == 16 { 16 } else { 8 };
        let bits = self.one_of(self.tree.root.get("address_bits"), &[8, 16, 24, 32]).unwrap_or(needed);
        self.chip.address_bits = bits.min(16);
        if bits > 16 {
            self.chip.wide_addresses = self.wide_addresses(bits, commands);
        }
        commands.iter_mut().for_each(|command| self.number_elements(command));
        let commands = &*commands;
        let placed = || commands.iter().filter_map(|command| Some((command, command.address_span?)));

        let mut taken = Taken::with_capacity(commands.len());
        self.chip.addresses.reserve(commands.len());
        let mut status = None;
        for (command, span) in placed() {
            if self.gave_up() {
                return;
            }
            let (name, last) = (command.name(), self.last_address(command));
            if command.status {
                if let Some(first) = status.replace(span) {
                    let fault =
                        Diagnostic::error(span, "a chip has one status word").with_related(first, "the other one");
                    self.report(fault.with_help("remove `status` from one of them"));
                }
            } else if last >> bits != 0 && is_sent(command) {
                let message = format!("`{name}` reaches address {last:X}h, which does not fit in {bits} bits");
                self.fault(span, message, "correct the address, or `address_bits`");
            } else if command.body.get("view_of").is_some() || bits > 16 && self.chip.wide_addresses.is_none() {
                continue;
            } else if let Some((other, address)) = self.occupy(command, commands, &mut taken) {
                let address = self.chip.datasheet_address(address as u16);
                let (other_name, other_span) = (commands[other.0].name(), commands[other.0].address_span);
                let message = format!("`{name}` and `{other_name}` are both at address {address:02X}h");
                let fault = Diagnostic::error(span, message)
                    .with_related(other_span.unwrap_or(span), format!("`{other_name}` is here"))
                    .with_help("correct one address, or make one a `view_of` the other; an `r` and a `w` command may share one too");
                self.report(fault);
            }
        }
    }

    /// The addresses that one element takes.
    fn extent(&self, command: &Placed) -> u32 {
        if self.chip.auto_increment { command.rows.max(1) as u32 } else { 1 }
    }

    fn last_address(&self, command: &Placed) -> u64 {
        command.spread.addresses().max().unwrap_or(0) + u64::from(self.extent(command)) - 1
    }

    fn wide_addresses(&self, bits: u32, commands: &[Placed]) -> Option<WideAddresses> {
        let fitting = commands.iter().filter(|command| self.last_address(command) >> bits == 0);
        let ranges = fitting.flat_map(|command| {
            command.spread.addresses().map(|first| (first as u32, first as u32 + (self.extent(command) - 1)))
        });
        WideAddresses::holding(bits, &Vec::from_iter(ranges)).or_else(|| {
            let span = self.tree.root.get("address_bits")?.span;
            self.error(span, "the chip passes the limit of 65,536 addresses in use", "make the arrays smaller")
        })
    }

    /// Gives a command the model's addresses. One that does not fit keeps 0, and is reported.
    fn number_elements(&self, command: &mut Placed) {
        let number = |address: u64| self.chip.model_address(address.try_into().ok()?);
        command.first.address = command.spread.addresses().next().and_then(number).unwrap_or(0);
        let Some(array) = &mut command.array else { return };
        let Some(all) = command.spread.addresses().map(number).collect::<Option<Vec<u16>>>() else {
            return command.first.address = 0;
        };
        let stride = match (&command.spread, &all[..]) {
            (_, [first, second, ..]) => second.saturating_sub(*first),
            (Spread::Even { stride, .. }, _) => u16::try_from(*stride).unwrap_or(1),
            (Spread::Listed(_), _) => 1,
        };
        if stride > 0 && all.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(stride)) {
            array.stride = stride;
        } else {
            command.listed = all;
        }
    }

    /// Enters a command in the map, or gives the command in its way. Those on every page are entered first.
    fn occupy(&mut self, command: &Placed, all: &[Placed], taken: &mut Taken) -> Option<(CommandId, u32)> {
        let is_opposite = |other: &CommandId| {
            matches!(
                (command.access, all[other.0].access),
                (Access::Read, Access::Write) | (Access::Write, Access::Read)
            )
        };
        for element in command.elements() {
            for address in u32::from(element.address)..u32::from(element.address) + self.extent(command) {
                let everywhere = element.page.and_then(|_| taken.get(&(None, address))?[0]);
                let here = taken.entry((element.page, address)).or_default();
                if let Some(other) = everywhere.or(here.iter().flatten().copied().find(|other| !is_opposite(other))) {
                    return Some((other, address));
                }
                here[usize::from(here[0].is_some())] = Some(element.command);
            }
            let place = self.chip.addresses.entry((element.page, element.address));
            place.or_insert_with(|| Vec::with_capacity(1)).push(element);
        }
        None
    }
}
