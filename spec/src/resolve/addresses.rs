//! The address map: every command fits in it, and no two are in one place.

use std::collections::HashMap;

use super::Resolver;
use super::placement::Placed;
use crate::Diagnostic;
use crate::model::{Access, CommandId};

/// The commands at each page and address. Only a read and a write command share one.
type Taken = HashMap<(Option<u8>, u32), [Option<CommandId>; 2]>;

impl Resolver<'_> {
    pub(super) fn resolve_addresses(&mut self, commands: &[Placed]) {
        let placed = || commands.iter().filter_map(|command| Some((command, command.address_span?)));
        let needs_16 = self.chip.word == 16 || placed().any(|(command, _)| self.last_address(command) > 0xFF);
        let given = self.one_of(self.tree.root.get("address_bits"), &[8, 16]);
        let bits = given.unwrap_or(if needs_16 { 16 } else { 8 });
        self.chip.address_bits = bits;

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
            } else if last >> bits != 0 {
                let message = format!("`{name}` reaches address {last:X}h, which does not fit in {bits} bits");
                self.fault(span, message, "correct the address, or `address_bits`");
            } else if let Some((other, address)) = self.occupy(command, commands, &mut taken) {
                let (other_name, other_span) = (commands[other.0].name(), commands[other.0].address_span);
                let message = format!("`{name}` and `{other_name}` are both at address {address:02X}h");
                let fault = Diagnostic::error(span, message)
                    .with_related(other_span.unwrap_or(span), format!("`{other_name}` is here"))
                    .with_help("correct one address; only an `access: r` and an `access: w` command may share one");
                self.report(fault);
            }
        }
    }

    /// The addresses that one element takes.
    fn extent(&self, command: &Placed) -> u32 {
        if self.chip.auto_increment { command.rows.max(1) as u32 } else { 1 }
    }

    fn last_address(&self, command: &Placed) -> u32 {
        let last = command.elements().next_back().unwrap_or(command.first);
        u32::from(last.address) + self.extent(command) - 1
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
