//! Raw access, the shadow and replay. They know a transfer only by its address, so the header gets a test for each
//! command that matters, as the Rust runtime gets a table.

use std::collections::BTreeMap;

use minijinja::{Value, context};
use regloom_spec::model::{Chip, Command, Element, Event, Field};

use super::literal::hex;
use super::places::{self, Run, touched};
use super::{Context, typed};
use crate::facts;
use crate::names::c::Path;

/// The ends of the names that the template defines.
pub(super) const FUNCTIONS: [&str; 9] = [
    "write_raw",
    "read_raw",
    "with_shadow",
    "replay",
    "priv_identify",
    "priv_prepare",
    "priv_follow",
    "priv_note",
    "priv_raw_address",
];

pub(super) fn view(context: &Context<'_>) -> Value {
    let (chip, root) = (context.chip, &context.root);
    let wide = chip.wide_addresses.as_ref();
    let segments = wide.map(|wide| Vec::from_iter(wide.segments.iter().map(|first| hex(*first, wide.bits))).join(", "));
    context! {
        names => BTreeMap::from_iter(FUNCTIONS.map(|name| (name, root.function(name)))),
        id => typed::id_name(chip),
        address_step => if chip.auto_increment { chip.word_bytes() } else { 0 },
        first_flags => if chip.pages.is_empty() { "REGLOOM_PRIV_ON_EVERY_PAGE" } else { "0" },
        identify => identify(context),
        prepare => prepare(context),
        follow => follow(chip),
        transient => Vec::from_iter(chip.commands.iter().flat_map(|command| transient(chip, command))),
        word_bytes => chip.word_bytes(),
        segments => segments.map(|list| format!("{{{list}}}")),
        shift => wide.map(|wide| wide.shift),
        last_address => if chip.address_bits > 8 { "0xFFFFu" } else { "0xFFu" },
        usual_hold_us => context.device.usual_hold_us(),
        has_manual_pages => !chip.pages.is_empty() && chip.page_select.is_none(),
        route => context.device.route(),
    }
}

pub(super) fn names(root: &Path) -> [String; 9] {
    FUNCTIONS.map(|name| root.function(name))
}

fn identify(context: &Context<'_>) -> Vec<String> {
    let (chip, waits) = (context.chip, &context.device.waits);
    let involve =
        |when: &str, flags: &str, us: u32| format!("if ({when}) regloom_priv_involve(target, {flags}, {us}u);");
    let mut statements = Vec::new();
    for command in waits.notable(chip) {
        let (when, is_written) = (touched(chip, command), command.access.writable());
        let resets = (is_written && command.resets.is_some()).then(|| reset_condition(command));
        let flags = [
            (!chip.pages.is_empty() && command.page.is_none(), "REGLOOM_PRIV_ON_EVERY_PAGE"),
            (resets == Some(None), "REGLOOM_PRIV_RESETS"),
            (command.burns_nvm, "REGLOOM_PRIV_BURNS"),
            (is_written && command.stream, "REGLOOM_PRIV_STREAMS"),
        ];
        let flags = Vec::from_iter(flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1)).join(" | ");
        let us = waits.after(command).unwrap_or(0);
        if !flags.is_empty() || us > 0 {
            statements.push(involve(&when, if flags.is_empty() { "0" } else { &flags }, us));
        }
        if let Some(Some(data)) = resets {
            statements.push(involve(&format!("{when} &&\n        ({data})"), "REGLOOM_PRIV_RESETS", 0));
        }
    }
    statements.extend(places::steering(chip).map(|run| involve(&run.touched(), "REGLOOM_PRIV_STEERS", 0)));
    statements
}

/// The data with which a command that resets may do so; `None` for any.
fn reset_condition(command: &Command) -> Option<String> {
    let patterns = if command.array.is_some() { Vec::new() } else { command.reset_patterns() };
    let address = hex(command.address, 8);
    let each = patterns.iter().map(|(mask, value)| {
        let bytes = mask.iter().zip(value).enumerate().filter(|(_, (mask, _))| **mask != 0);
        let tests = bytes.map(|(at, (mask, value))| {
            format!("regloom_priv_may_hold(target, {address}, {at}, {}, {})", hex(*mask, 8), hex(value & mask, 8))
        });
        format!("({})", Vec::from_iter(tests).join(" && "))
    });
    (!patterns.is_empty()).then(|| Vec::from_iter(each).join(" ||\n         "))
}

/// Every wait comes before any timer starts, since a transfer may do both for one timer.
fn prepare(context: &Context<'_>) -> Vec<String> {
    let (chip, mut waits, mut starts) = (context.chip, Vec::new(), Vec::new());
    for (timer, (after, waiting)) in context.device.waits.timers.iter().enumerate() {
        for (before, us) in waiting {
            if let Event::Command(id) = before {
                waits.push(format!(
                    "if ({}) regloom_priv_wait_since(device, {timer}, {us}u);",
                    touched(chip, &chip[*id])
                ));
            }
        }
        if let Event::Command(id) = after {
            starts.push(format!("if ({}) regloom_priv_start_timer(device, {timer});", touched(chip, &chip[*id])));
        }
    }
    [waits, starts].concat()
}

/// What the runtime's `Known::after_write` does.
fn follow(chip: &Chip) -> Vec<String> {
    let mut statements = Vec::new();
    if !chip.locks.is_empty() {
        statements.extend(["const uint8_t progress = device->keys;", "device->keys = 0;"].map(String::from));
    }
    if let Some((select, field)) = chip.page_select.as_ref().zip(chip.page_field()) {
        let command = &chip[select.command];
        let mut tests = vec![holds(command.address, &command.fixed_mask, &command.fixed_value)];
        tests.extend(command.lock.map(|lock| is_open(lock.0)));
        statements.extend([
            format!("if ({}) {{", touched(chip, command)),
            format!("    const bool is_taken = {};", tests.join(" && ")),
            format!("    device->page = (uint16_t)(is_taken ? {} : REGLOOM_NO_PAGE);", page_number(field)),
            "}".into(),
        ]);
    }
    for (number, lock) in chip.locks.iter().enumerate().filter(|(_, lock)| !lock.unlock.is_empty()) {
        statements.push(format!("const regloom_priv_key_t keys{number}[] = {{"));
        statements.extend(lock.unlock.iter().map(|(element, data)| key(chip, number, element, data)));
        let count = lock.unlock.len();
        statements.push("};".into());
        statements.push(format!("regloom_priv_follow_lock(device, progress, {number}, keys{number}, {count});"));
    }
    statements
}

fn key(chip: &Chip, lock: usize, element: &Element, data: &[u8]) -> String {
    let own_lock = chip[element.command].lock.filter(|it| it.0 != lock).map(|it| is_open(it.0));
    let needs = Vec::from_iter(element.page.map(|page| format!("target->page == {page}")).into_iter().chain(own_lock));
    let is_taken = if needs.is_empty() { "true".into() } else { needs.join(" && ") };
    let is_same = holds(element.address, &vec![0xFF; data.len()], data);
    format!("    {{{}, {is_same}, {is_taken}}},", Run::one(chip, element, data.len()).touched())
}

fn is_open(lock: usize) -> String {
    format!("(device->open_locks & {}) != 0", hex(1u8 << lock, 8))
}

/// The condition that `target` is one whole command, with these bits.
fn holds(address: u16, mask: &[u8], value: &[u8]) -> String {
    let bytes = mask.iter().zip(value).enumerate().filter(|(_, (mask, _))| **mask != 0);
    let tests = bytes.map(|(at, (mask, value))| match mask {
        0xFF => format!("target->data[{at}] == {}", hex(*value, 8)),
        _ => format!("(target->data[{at}] & {}) == {}", hex(*mask, 8), hex(value & mask, 8)),
    });
    let whole = format!("regloom_priv_is_whole(target, {}, {})", hex(address, 8), mask.len());
    Vec::from_iter([whole].into_iter().chain(tests)).join(" && ")
}

fn page_number(field: &Field) -> String {
    let pieces = field.slices.iter().map(|slice| {
        let (byte, mask) = (slice.byte, hex(slice.mask(), 8));
        format!("(target->data[{byte}] & {mask}) >> {} << {}", slice.shift, slice.lowest_bit)
    });
    Vec::from_iter(pieces).join(" | ")
}

/// The arguments of `regloom_priv_calm` for each byte of a command in which a 1 is an action.
fn transient(chip: &Chip, command: &Command) -> Vec<String> {
    if !command.fields.iter().any(Field::is_transient) {
        return Vec::new();
    }
    let (masks, mut calls) = (facts::field_mask(command, Field::is_transient), Vec::new());
    for Run { page, first, count, stride, .. } in Run::all(chip, command) {
        let (page, first) = (places::page(page), hex(first, 8));
        let bytes = masks.iter().enumerate().filter(|(_, mask)| **mask != 0);
        calls.extend(bytes.map(|(at, mask)| format!("{page}, {first}, {count}, {stride}, {at}, {}", hex(!mask, 8))));
    }
    calls
}
