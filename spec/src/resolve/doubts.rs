//! Warnings for what a spec leaves open about the bytes on a plain bus, where the other reading is as common.

use super::Resolver;
use super::command::Written;
use crate::model::{Access, Action, Bus, CellContent, Command, Direction, Field, Interface, Sequence, Transfer};
use crate::{Diagnostic, Span};

impl Resolver<'_> {
    pub(super) fn warn_of_doubtful_framing(&self, written: &[Written]) {
        let (chip, root) = (&self.chip, &self.tree.root);
        let warn =
            |span: Span, message: String, help: &str| self.report(Diagnostic::warning(span, message).with_help(help));
        let plain = || chip.interfaces.iter().filter(|interface| interface.bus.is_plain());
        if plain().next().is_none() {
            return;
        }
        let is_short = |command: &Command| command.elements().all(|element| element.address <= 0xFF);
        if let (None, Some(word), 16) = (root.get("address_bits"), root.get("word"), chip.datasheet_address_bits())
            && chip.commands.iter().all(is_short)
        {
            let message = "addresses go out as two bytes, though each fits in one".into();
            warn(word.span, message, "say which is meant, with `address_bits: 8` or `address_bits: 16`");
        }
        let unframed = plain().find(|interface| interface.frames.is_none()).map(|interface| interface.bus.name());
        for (command, Written { body, .. }) in chip.commands.iter().zip(written) {
            let (name, span) = (&command.about.name, command.about.span);
            let has_both = command.stream && !command.rows.is_empty();
            if has_both && command.access == Access::Read && body.get("request_rows").is_none() {
                let message =
                    format!("the rows of `{name}` are read from the chip, and nothing is sent after its address");
                warn(span, message, "say how many of them are sent first with `request_rows`, which may be 0");
            }
            if command.access == Access::Read
                && body.get("wait").is_some()
                && body.get("reply_after").is_none()
                && unframed.is_some()
            {
                let message = format!("the `wait` of `{name}` comes after its reply, not before");
                warn(span, message, "for a pause before the reply use `frames`; if this is meant, move it to `waits`");
            }
            if let Some(field) = command.fields.iter().find(|field| looks_like_a_check(field)) {
                let message = format!("`{}` is an ordinary field: nothing works it out or checks it", field.about.name);
                let help = "if it guards the transfer, put `crc` in the bus's `frames`; if your own code sees to it, give it another name";
                warn(field.about.span, message, help);
            }
            let Some(bus) = unframed else { continue };
            if has_both && command.access.writable() {
                let message =
                    format!("on `{bus}`, the rows of `{name}` and its data go out apart, each after the address");
                warn(
                    span,
                    message,
                    "to send them in one transfer, give the bus `frames: {write: address data, read: address reply}`",
                );
            }
        }
        let spi = chip.interface(Bus::Spi).and_then(|_| chip.frames_or_plain(Bus::Spi));
        let looks_alike = |command: &&Command| {
            let starts =
                Direction::ALL.map(|it| command.frame(Bus::Spi, spi.as_ref()?, it)?.transfers.into_iter().next());
            let [Some(write), Some(read)] = starts else { return false };
            (&write.lead, &write.middle, &write.before_each) == (&read.lead, &read.trail, &read.before_each)
        };
        if let Some(command) = chip.commands.iter().find(looks_alike) {
            let message = format!("on `spi`, a read of `{}` sends the same address as a write", command.about.name);
            warn(command.about.span, message, "tell them apart with a `read_flag`, a `write_flag` or `frames`");
        }
        plain().for_each(|interface| self.warn_of_doubtful_frames(interface));
        if let Some(select) = chip.page_select.as_ref().filter(|select| !select.is_shared)
            && let command = &chip[select.command]
            && command.access == Access::ReadWrite
            && command.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.content == CellContent::DontCare)
        {
            let message = format!("a page switch overwrites the `x` bits of `{}`", command.about.name);
            let help = "if they hold anything, draw those fields and name the page's `field` in `page_select`; if not, draw them as 0";
            warn(command.about.span, message, help);
        }
        for (key, _) in root.entries_of("pins").iter().filter(|(key, _)| is_named(key.name(), "BUSY")) {
            let message = format!("`{}` is an output here, and nothing waits for it", key.name());
            warn(
                key.span,
                message,
                "if the chip drives it, move it to `inputs`, and add an `until` step to the `frames`",
            );
        }
    }

    fn warn_of_doubtful_frames(&self, interface: &Interface) {
        let (chip, bus) = (&self.chip, interface.bus);
        let Some(frames) = &interface.frames else { return };
        // The top bit of an address often gives way to the flag for a read or a write.
        let below_the_top = u32::MAX >> (33 - chip.datasheet_address_bits());
        for direction in Direction::ALL {
            let lost = chip.left_out_address_bits(bus, direction).1 & below_the_top;
            if let Some(command) = chip.first_in_usual_frame(bus, direction).filter(|_| lost != 0) {
                let (bus, direction, name) = (bus.name(), direction.name(), &command.about.name);
                let message =
                    format!("on `{bus}`, a {direction} leaves out the bits {lost:X}h of the address of `{name}`");
                let help = "draw those bits, or write the address without them, or give the command its own `frames`";
                self.report(Diagnostic::warning(command.about.span, message).with_help(help));
            }
        }
        if frames.crc.is_some() && !chip.transfers_on(bus, frames).any(Transfer::has_crc) {
            let message = format!("`{}` describes a CRC that none of its frames carries", bus.name());
            let span = self.tree.root.entries_of("interfaces").iter().find(|(key, _)| key.name() == bus.name());
            let warning = Diagnostic::warning(span.map_or(chip.about.span, |(key, _)| key.span), message);
            self.report(warning.with_help("put `crc` where it travels, as in `address data crc`"));
        }
    }

    /// Refuses the steps whose bytes a frame would change or leave out.
    pub(super) fn check_framed_steps(&self, sequence: &Sequence) {
        let chip = &self.chip;
        let is_carried =
            |address: u16| chip.interfaces.iter().all(|it| chip.carries(it.bus, Direction::Write, address));
        for step in sequence.steps.iter().filter(|_| chip.framed_bus().is_some()) {
            let (message, help) = match &step.action {
                Action::Raw { .. } if chip.wide_addresses.is_some() => {
                    ("`raw` cannot give an address of more than 16 bits", "declare the command, and write that")
                }
                Action::Raw { address, .. } if !is_carried(*address) => (
                    "the chip's frames cannot carry this address",
                    "correct it, or declare a command with `frames` of its own",
                ),
                Action::Write { element, .. } if chip[element.command].as_data => {
                    ("a sequence cannot write a command that has no address", "send the data from your own code")
                }
                Action::Poll { until: pattern, .. } | Action::Check { pattern, .. }
                    if chip[pattern.element.command].request_rows > 0 =>
                {
                    ("a sequence cannot send the `request_rows` of a read", "read it from your own code")
                }
                _ => continue,
            };
            self.fault(step.span, message, help);
        }
    }
}

fn looks_like_a_check(field: &Field) -> bool {
    let (name, is_wide) = (&field.about.name, field.meaning.width >= 8);
    let is_sum = is_wide && ["CRC", "PEC", "CHECKSUM"].iter().any(|word| is_named(name, word));
    is_sum || field.meaning.width == 1 && name.eq_ignore_ascii_case("PARITY")
}

/// Whether a name is `word`, or has it as one of its parts, with or without a number.
fn is_named(name: &str, word: &str) -> bool {
    name.split('_').any(|part| part.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case(word))
}
