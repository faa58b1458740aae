//! Reading and writing single commands: the page switches, unlocks and waits around each transfer.
//!
//! The Rust runtime looks these up in tables. Here they are written out as calls, so that a command that is not used
//! costs nothing. The timers are the bytecode's, so a wait holds between a sequence and a direct write.

use std::collections::HashMap;

use minijinja::{Value, context};
use regloom_lower::Follower;
use regloom_lower::framing::Flags;
use regloom_spec::model::{Bus, Chip, Command, Element, Event, Lock, Sequence};

use super::comment::Comment;
use super::functions::{Function, STREAM, reads, writes};
use super::literal::{bytes, hex, initializer};
use super::{typed, wire};
use crate::facts::{self, Waits};
use crate::names::c::Path;
use crate::{Error, assemble};

pub(super) fn write_verb(burns_nvm: bool) -> &'static str {
    if burns_nvm { "burn" } else { "write" }
}

pub(super) struct Device<'a> {
    chip: &'a Chip,
    root: Path,
    pub waits: Waits,
    /// The timer that each event starts.
    timers: HashMap<Event, usize>,
    /// The timers that each event waits for, with their microseconds.
    awaited: HashMap<Event, Vec<Vec<u32>>>,
}

impl<'a> Device<'a> {
    pub fn of(chip: &'a Chip) -> Self {
        let waits = Waits::of(chip);
        let mut awaited: HashMap<_, Vec<_>> = HashMap::new();
        for (timer, waiting) in (0..).zip(waits.timers.values()) {
            waiting.iter().for_each(|(before, us)| awaited.entry(*before).or_default().push(vec![timer, *us]));
        }
        let timers = waits.timers.keys().copied().zip(0..).collect();
        Self { chip, root: Path::of(chip.name()), waits, timers, awaited }
    }

    /// The functions that belong to the whole chip.
    pub fn view(&self) -> Result<Value, Error> {
        let chip = self.chip;
        let header = assemble(chip, &Sequence::default())?.bytes;
        let has_manual_pages = !chip.pages.is_empty() && chip.page_select.is_none();
        let dummies = chip.interfaces.iter().map(|interface| (interface.bus, interface.read_dummy));
        let reset = self.waits.reset.map(|(_, hold_us)| {
            let timing =
                context! { waits => self.waits_before(Event::Reset), starts => self.started_by(Event::Reset), hold_us };
            context! { name => self.root.function("reset"), timing }
        });
        Ok(context! {
            init => wire::init_name(chip),
            id => typed::id_name(chip),
            address_bits => self.address_bits(),
            id_value => typed::id_value(chip),
            typed => typed::type_name(chip),
            put => self.root.function("priv_put"),
            usual_hold_us => self.usual_hold_us(),
            merge_page => self.root.function("priv_merge_page"),
            description => format!("{}, {}, {has_manual_pages}", bytes(&header[..2]), self.timers.len()),
            dummies => dummy_views(dummies.filter(|(_, cycles)| *cycles > 0)),
            pulse_us => self.waits.reset.map(|(pulse_us, _)| pulse_us),
            reset,
            route => self.route(),
            switch_page => self.root.function("priv_switch_page"),
            select => chip.page_select.as_ref().map(|select| self.select(&chip[select.command])),
            locks => Follower::run(chip, |follower| {
                chip.locks.iter().enumerate().map(|(index, lock)| self.lock(index, lock, &follower)).collect::<Vec<_>>()
            }),
            wire_address => self.root.function("wire_address"),
            flags => Flags::all(chip).map(|flags| self.flags(flags)).collect::<Vec<_>>(),
        })
    }

    /// The function that selects a page and opens locks, if the chip has either.
    pub fn route(&self) -> Option<String> {
        let has_route = !self.chip.pages.is_empty() || self.chip.page_select.is_some() || !self.chip.locks.is_empty();
        has_route.then(|| self.root.function("priv_route"))
    }

    /// The wait between any write and any command.
    pub fn usual_hold_us(&self) -> u32 {
        self.waits.timers.get(&Event::Any).and_then(|waiting| waiting.get(&Event::Any)).copied().unwrap_or(0)
    }

    /// The `write` and `read` of a command.
    pub fn access(&self, command: &Command) -> Value {
        let path = self.root.join(&command.about.name);
        let (address, page) = self.place(&path, command);
        let locks = command.lock.map_or(0, |lock| 1u8 << lock.0);
        let route = (page.is_some() || locks != 0).then(|| page.as_deref().unwrap_or("REGLOOM_NO_PAGE"));
        let route = route.map(|page| format!("{}(device, {page}, {locks})", self.root.function("priv_route")));
        let listed = Vec::from_iter(command.addresses.iter().map(|address| self.address(*address)));
        let writes = writes(self.chip, command).into_iter().map(|Function { verb, rows, data, .. }| {
            context! { name => path.function(&verb), has_data => data == STREAM, rows, data }
        });
        let reads = reads(&path, command).into_iter().map(|Function { verb, parameters, rows, data, most }| {
            context! { name => path.function(&verb), has_data => data == STREAM, parameters, rows, data, most }
        });
        context! {
            count => command.array.map(|_| command.element_count()),
            addresses => (!listed.is_empty()).then(|| format!("{{{}}}", listed.join(", "))),
            burns_nvm => command.burns_nvm,
            id => typed::id_name(self.chip),
            put => self.root.function("priv_put"),
            is_bare => self.is_bare(command),
            place => page.as_ref().filter(|_| self.is_bare(command) && locks == 0 && command.array.is_none()).map(|page| {
                let bits = self.address_bits();
                format!("(uint{0}_t)((uint{0}_t){page} << {bits} | {address})", 2 * bits)
            }),
            // The shadow must hear of a reset.
            is_stream => command.stream && command.resets.is_none(),
            word_bytes => self.chip.word_bytes(),
            page => page.as_deref().unwrap_or("REGLOOM_NO_PAGE"),
            read_flags => format!("{}, {}", command.status, command.lock.is_some()),
            dummies => dummy_views(command.read_dummy.iter().copied()),
            writes => Vec::from_iter(writes),
            reads => Vec::from_iter(reads),
            write_timing => command.access.writable().then(|| self.timing(command, Some(self.locks_keyed_in(command)))),
            read_timing => command.access.readable().then(|| self.timing(command, None)),
            address, route,
        }
    }

    /// Whether a write has no waits of its own, and changes nothing that is tracked.
    fn is_bare(&self, command: &Command) -> bool {
        let event = Event::Command(command.id);
        let is_timed = self.waits.after(command).is_some()
            || self.timers.contains_key(&event)
            || self.awaited.contains_key(&event);
        let selects_page = self.chip.page_select.as_ref().is_some_and(|it| it.command == command.id);
        !(is_timed || selects_page || command.stream || command.resets.is_some() || self.locks_keyed_in(command) != 0)
    }

    /// The address and the page, which in an array depend on `index`.
    fn place(&self, path: &Path, command: &Command) -> (String, Option<String>) {
        // A wide address has a shorter number that stands for it.
        let address =
            if self.chip.wide_addresses.is_some() { self.address(command.address) } else { path.constant("ADDRESS") };
        let page = command.page.map(|_| path.constant("PAGE"));
        let Some(array) = command.array else { return (address, page) };
        let slot = if array.pages == 1 { "index".into() } else { format!("index % {}", array.per_page) };
        let address = match array.stride {
            0 => format!("addresses[{slot}]"),
            1 => format!("(uint16_t)({address} + {slot})"),
            stride => format!("(uint16_t)({address} + {slot} * {stride}u)"),
        };
        let paged = |first| format!("(uint16_t)({first} + index / {})", array.per_page);
        (address, if array.pages == 1 { page } else { page.map(paged) })
    }

    /// Those of the type that holds an address.
    fn address_bits(&self) -> u32 {
        if self.chip.address_bits > 8 { 16 } else { 8 }
    }

    fn address(&self, address: u16) -> String {
        hex(address, self.chip.address_bits)
    }

    fn select(&self, command: &Command) -> Value {
        let path = self.root.join(&command.about.name);
        context! {
            name => self.root.function("select_page"),
            type_name => path.type_name(),
            key => initializer(&command.fixed_value),
            read => path.function("read"),
            kept => facts::kept_by_page_switch(self.chip).map(|masks| Vec::from_iter(masks.into_iter().map(|mask| hex(mask, 8)))),
            pack => self.chip.page_field().map(|field| path.join(&field.about.name).pack()),
            address => self.address(command.address),
            timing => self.timing(command, Some(self.locks_keyed_in(command))),
        }
    }

    fn lock(&self, index: usize, lock: &Lock, follower: &Follower<'_>) -> Value {
        let key = |(element, data): &(Element, Vec<u8>)| {
            let closed = follower.locks_closed_by(element, data);
            let route = element.page.map(|page| format!("{}(device, {page})", self.root.function("priv_switch_page")));
            context! {
                bytes => (!data.is_empty()).then(|| format!("{{{}}}", bytes(data))),
                address => self.address(element.address),
                timing => self.timing(&self.chip[element.command], Some(closed)),
                route,
            }
        };
        let mut comment =
            Comment::labelled(&format!("Opens the lock {}, unless it is open", lock.about.name), &lock.about);
        comment.source(&lock.about.source);
        context! {
            comment => comment.finish(),
            unlock => self.root.join(&lock.about.name).function("unlock"),
            bit => hex(1u8 << index, 8),
            keys => lock.unlock.iter().map(key).collect::<Vec<_>>(),
        }
    }

    /// One bit for each lock that has a key in a command. A direct write may close them all.
    fn locks_keyed_in(&self, command: &Command) -> u8 {
        let has_key = |lock: &Lock| lock.unlock.iter().any(|(key, _)| key.command == command.id);
        self.chip.locks.iter().enumerate().fold(0, |bits, (index, lock)| bits | u8::from(has_key(lock)) << index)
    }

    /// The body of the function that puts a bus's flags in an address.
    fn flags(&self, flags: Flags) -> Value {
        let bits = |mask: u16| self.address(mask & u16::MAX >> (16 - self.chip.address_bits));
        let with = |sets: u16| if sets == 0 { String::new() } else { format!(" | {}", bits(sets)) };
        let kept = if flags.write_clears == 0 {
            "address".into()
        } else {
            format!("(address & {})", bits(!flags.write_clears))
        };
        context! {
            bus => bus_kind(flags.bus),
            read => format!("address{}", with(flags.read_sets)),
            write => kept + &with(flags.write_sets),
            long => (flags.long_sets != 0).then(|| bits(flags.long_sets)),
            row_bytes => self.chip.word_bytes(),
        }
    }

    /// `closed_locks` are those that a write closes; `None` for a read.
    fn timing(&self, command: &Command, closed_locks: Option<u8>) -> Value {
        let (event, is_write) = (Event::Command(command.id), closed_locks.is_some());
        context! {
            waits => self.waits_before(event),
            starts => self.started_by(event),
            hold_us => self.waits.after(command).unwrap_or(0).max(if is_write { self.usual_hold_us() } else { 0 }),
            resets => is_write && command.resets.is_some(),
            selects_page => is_write && self.chip.page_select.as_ref().is_some_and(|it| it.command == command.id),
            kept_locks => closed_locks.filter(|locks| *locks != 0).map(|locks| hex(!locks, 8)),
        }
    }

    fn waits_before(&self, event: Event) -> Vec<Vec<u32>> {
        self.awaited.get(&event).cloned().unwrap_or_default()
    }

    fn started_by(&self, event: Event) -> Vec<usize> {
        self.timers.get(&event).copied().into_iter().collect()
    }
}

fn dummy_views(dummies: impl Iterator<Item = (Bus, u8)>) -> Vec<Vec<String>> {
    dummies.map(|(bus, cycles)| vec![bus_kind(bus), cycles.to_string()]).collect()
}

pub(super) fn bus_kind(bus: Bus) -> String {
    format!("REGLOOM_BUS_{}", bus.name().to_uppercase())
}
