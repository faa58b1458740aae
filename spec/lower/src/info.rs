//! A chip as the runtime takes it, built at run time. Generated Rust spells the same out as constants.

use std::collections::HashMap;

use regloom_runtime::bus::BusKind;
use regloom_runtime::info::{self, ChipInfo, CommandInfo, Key, Notable, PageSelect, Timer};
use regloom_spec::model::{Chip, Command, CommandId, Element, Event};

use crate::facts::{self, Waits};

/// The runtime's description of a chip and its commands.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Info<'a> {
    /// The chip's.
    pub chip: ChipInfo<'a>,
    pub(crate) model: &'a Chip,
    waits: &'a Waits,
    lists: &'a HashMap<CommandId, Lists<'a>>,
}

/// What a few commands' descriptions borrow.
struct Lists<'a> {
    read_dummy: Vec<(BusKind, u8)>,
    resets_when: Vec<(&'a [u8], &'a [u8])>,
}

impl<'a> Info<'a> {
    /// A description borrows its lists, so it lives only as long as a call.
    pub fn with<R>(chip: &Chip, waits: &Waits, work: impl FnOnce(Info<'_>) -> R) -> R {
        let with_lists = chip.commands.iter().filter(|each| each.resets_when.is_some() || !each.read_dummy.is_empty());
        let patterns: Vec<_> = with_lists.map(|command| (command, command.reset_patterns())).collect();
        let lists = HashMap::from_iter(patterns.iter().map(|(command, patterns)| {
            let read_dummy = command.read_dummy.iter().map(|(bus, cycles)| (facts::bus_kind(*bus), *cycles)).collect();
            let resets_when = patterns.iter().map(|(mask, value)| (&mask[..], &value[..])).collect();
            (command.id, Lists { read_dummy, resets_when })
        }));
        let mut info = ChipInfo::new(chip.address_bits as u8, chip.word as u8);
        let commands = Info { chip: info, model: chip, waits, lists: &lists };
        if chip.auto_increment {
            info = info.auto_increment();
        }
        let select = chip.page_select.as_ref().map(|select| &chip[select.command]);
        let positions = facts::page_positions(chip);
        let [ignored, kept] =
            [facts::beside_the_page(chip), facts::kept_by_page_switch(chip)].map(Option::unwrap_or_default);
        if !chip.pages.is_empty() {
            info = info.with_pages(select.map(|select| {
                let command = commands.command(select);
                PageSelect::new(command, &select.fixed_value, &positions).with_ignored(&ignored).sharing(command, &kept)
            }));
        }
        if let Some((pulse, wait)) = waits.reset {
            info = info.with_reset_us(pulse, wait);
        }

        let keys =
            chip.locks.iter().map(|lock| lock.unlock.iter().map(|(key, data)| Key::new(commands.element(key), data)));
        let keys: Vec<Vec<_>> = keys.map(Iterator::collect).collect();
        let locks: Vec<_> = keys.iter().map(Vec::as_slice).collect();
        let event = |event: &Event| match event {
            Event::Reset => info::Event::RESET,
            Event::Any => info::Event::ANY,
            Event::Command(id) => info::Event::command(commands.command(&chip[*id])),
        };
        let waiting =
            waits.timers.values().map(|waits| waits.iter().map(|(before, us)| (event(before), *us)).collect());
        let waiting: Vec<Vec<_>> = waiting.collect();
        let timers: Vec<_> =
            waits.timers.keys().zip(&waiting).map(|(after, waits)| Timer::new(event(after), waits)).collect();
        let notable: Vec<_> = waits.notable(chip).map(|command| Notable::new(commands.command(command))).collect();
        work(Info { chip: info.with_locks(&locks).with_timers(&timers).with_notable(&notable), ..commands })
    }

    /// What the assembler needs of a command. The generated `INFO` adds what only the shadow and `modify` need.
    pub fn command(&self, command: &Command) -> CommandInfo<'a> {
        let mut info = CommandInfo::new(command.address, command.byte_len());
        info = info.with_wait_us(self.waits.after(command).unwrap_or(0));
        if command.min_rows < command.rows.len() {
            info = info.with_min_rows(command.min_rows);
        }
        if let Some(page) = command.page {
            info = info.with_page(page.into());
        }
        if let Some(array) = command.array {
            info = info.with_page_count(array.pages).with_count(array.per_page as u16, array.stride);
        }
        if !command.addresses.is_empty() {
            info = info.with_addresses(&self.model[command.id].addresses);
        }
        if let Some(lock) = command.lock {
            info = info.with_lock(lock.0 as u8);
        }
        if let Some(lists) = self.lists.get(&command.id) {
            info = info.with_read_dummy(&lists.read_dummy).with_resets_when(&lists.resets_when);
        }
        let flags = [command.resets.is_some(), command.burns_nvm, command.stream, command.status];
        let setters = [CommandInfo::resets, CommandInfo::burns_nvm, CommandInfo::stream, CommandInfo::status];
        flags.into_iter().zip(setters).fold(info, |info, (applies, set)| if applies { set(info) } else { info })
    }

    pub(crate) fn element(&self, element: &Element) -> CommandInfo<'a> {
        let command = self.command(&self.model[element.command]);
        command.at(element.index as usize).unwrap_or(command)
    }
}
