//! A chip's header.

use std::collections::BTreeMap;

use minijinja::{Environment, Value, context};
use regloom_lower::notes::{Notes, Plain};
use regloom_spec::model::{About, Chip, Event, Interface};

use super::check::free;
use super::comment::Comment;
use super::{Context, command, enumeration, formula, pixels, raw, sequence, serial, typed, value, wire};
use crate::facts::microseconds;
use crate::names::c::Path;
use crate::{Error, File, parallel};

/// Raise this with any released change to the `.h` files in `templates`: one file can hold only one version of them.
const CORE_VERSION: u32 = 3;

/// A `#define` that belongs to no command.
pub(super) struct Macro<'a> {
    pub name: String,
    pub value: String,
    pub comment: Comment,
    /// What it is named after, and its kind, as a message gives it.
    pub owner: (&'static str, &'a About),
}

pub(super) fn header(templates: &Environment<'_>, context: &Context<'_>) -> Result<String, Error> {
    let chip = context.chip;
    let enums = each(templates, "enum", &chip.enums, |item| enumeration::view(context, item))?;
    let commands = each(templates, "command", &chip.commands, |item| command::view(context, item))?;
    let values = each(templates, "value", &chip.values, |item| value::view(context, item))?;
    let sections = [("Enums", enums), ("Commands", commands), ("Values that span commands", values)];
    let fields = chip.commands.iter().flat_map(|command| &command.fields).map(|field| &field.meaning);
    let has_units = fields.chain(chip.values.iter().map(|value| &value.meaning)).any(|meaning| meaning.unit.is_some());
    let (wire, serial, pixels) = (wire::view(chip), serial::view(chip), pixels::view(chip));
    let shared_parts = [
        (has_units, "ROUNDING", include_str!("templates/rounding.h")),
        (wire.is_some() || serial.is_some(), "WIRE", include_str!("templates/wire.h")),
        (serial.is_some(), "SERIAL", include_str!("templates/serial.h")),
        (pixels.is_some(), "PIXELS", include_str!("templates/pixels.h")),
    ];
    let render = |template: &str, view: Option<Value>| match view {
        Some(view) => templates.get_template(template)?.render(view),
        None => Ok(String::new()),
    };
    let view = context! {
        notice => File::NOTICE,
        comment => overview(chip).finish(),
        guard => guard(&context.root),
        core_version => CORE_VERSION,
        core => include_str!("templates/core.h"),
        shared_parts => Vec::from_iter(shared_parts.into_iter().filter(|part| part.0).map(|(_, name, text)| vec![name, text])),
        raw_core => include_str!("templates/raw.h"),
        shadow_core => include_str!("templates/shadow.h"),
        executor => include_str!("templates/executor.h"),
        macros => defines(macros(chip)),
        device => context.device.view()?,
        wire => render("wire", wire)?,
        serial => render("serial", serial)?,
        raw => render("raw", Some(raw::view(context)))?,
        pixels => render("pixels", pixels)?,
        sections => sections.into_iter().map(|(title, items)| vec![Value::from(title), Value::from(items)]).collect::<Vec<_>>(),
        formula_helpers => include_str!("templates/formulas.h"),
        formulas => formula::views(chip),
        sequences => sequence::views(chip, &context.root, &chip.sequences)?,
    };
    Ok(typed::finish(chip, templates.get_template("chip")?.render(view)?))
}

/// Renders items in order, a share of them on each core.
fn each<T: Sync>(
    templates: &Environment<'_>,
    template: &str,
    items: &[T],
    view: impl Fn(&T) -> Value + Sync,
) -> Result<Vec<String>, minijinja::Error> {
    const WORTH_A_THREAD: usize = 64;
    let template = templates.get_template(template)?;
    parallel::map(items, WORTH_A_THREAD, |item| template.render(view(item))).into_iter().collect()
}

pub(super) fn guard(root: &Path) -> String {
    format!("REGLOOM_HEADER_{}", root.upper())
}

pub(super) fn defines(macros: Vec<Macro<'_>>) -> Vec<Value> {
    macros
        .into_iter()
        .map(|Macro { name, value, comment, .. }| context! { comment => comment.finish(), name, value })
        .collect()
}

fn overview(chip: &Chip) -> Comment {
    let mut comment = Comment::labelled(chip.name(), &chip.about);
    for (label, text) in [("Vendor", &chip.vendor), ("Datasheet", &chip.datasheet)] {
        text.iter().for_each(|text| comment.bullet(&format!("{label}: {text}")));
    }
    comment.source(&chip.about.source);
    comment.errata(&chip.errata);
    if !chip.rules.is_empty() {
        comment.text("Rules between commands, which `regloom lint` checks and this header does not:");
        chip.rules.iter().for_each(|rule| comment.bullet(&Plain(chip).rule(rule)));
    }
    if !chip.unknowns.is_empty() {
        comment.text("What the datasheet leaves out:");
        chip.unknowns.iter().for_each(|unknown| comment.bullet(unknown));
    }
    comment
}

pub(super) fn macros(chip: &Chip) -> Vec<Macro<'_>> {
    let (root, whole_chip) = (Path::of(chip.name()), ("chip", &chip.about));
    let mut macros = Vec::new();
    let mut add = |owner, name, value: String, comment| macros.push(Macro { name, value, comment, owner });
    add(whole_chip, root.constant("WORD_BITS"), chip.word.to_string(), Comment::new("Bits in one row of a command."));
    add(whole_chip, root.constant("ADDRESS_BITS"), chip.datasheet_address_bits().to_string(), Comment::default());
    for page in &chip.pages {
        let mut comment = Comment::new(&page.about.doc);
        if page.count > 1 {
            comment.text(&format!("It is the first of {} pages with the same commands.", page.count));
        }
        comment.source(&page.about.source);
        add(("page", &page.about), root.join("page").join(&page.about.name).upper(), page.number.to_string(), comment);
    }
    for (number, pin) in chip.pins.iter().enumerate().filter(|(_, pin)| !pin.of_panel) {
        let owner = if number == 0 { whole_chip } else { ("pin", &pin.about) };
        add(owner, root.join(&pin.about.name).constant("PIN"), number.to_string(), Comment::new(&pin.about.doc));
    }
    for (number, input) in chip.input_pins.iter().enumerate() {
        let name = root.join(&input.about.name).constant("INPUT");
        add(("input", &input.about), name, number.to_string(), Comment::new(&input.about.doc));
    }
    if let Some(reset) = &chip.reset {
        let comment = Comment::new(&Plain(chip).reason(&reset.doc, reset.source.as_deref()));
        add(whole_chip, root.constant("RESET_PULSE_US"), format!("{}ul", microseconds(reset.hold)), comment);
    }
    for interface in &chip.interfaces {
        let mut comment = Comment::new(&format!("Limits on the clock or strobes of the bus {}.", interface.bus.name()));
        for (suffix, value) in bus_limits(interface) {
            let name = root.join(interface.bus.name()).constant(&suffix.to_ascii_uppercase());
            add(whole_chip, name, format!("{value}ul"), std::mem::take(&mut comment));
        }
        for (suffix, value, doc) in serial::constants(interface) {
            add(whole_chip, free(chip, root.join(interface.bus.name()).constant(&suffix)), value, Comment::new(doc));
        }
    }
    let mono = chip.mono_memory.as_ref().map(|memory| (memory.width, memory.height));
    if let Some((columns, rows)) = chip.frame_memory.as_ref().map(|memory| (memory.width, memory.height)).or(mono) {
        let comment = Comment::new("The size of the frame memory, in pixels.");
        add(whole_chip, free(chip, root.constant("MEMORY_COLUMNS")), columns.to_string(), comment);
        add(whole_chip, free(chip, root.constant("MEMORY_ROWS")), rows.to_string(), Comment::default());
    }

    let mut longest = BTreeMap::new();
    for wait in &chip.waits {
        let known = longest.entry((wait.after, wait.before)).or_insert(wait);
        *known = if wait.time > known.time { wait } else { known };
    }
    for wait in longest.into_values() {
        let name_of = |event| match event {
            Event::Reset => "reset_pin",
            Event::Any => "any_write",
            Event::Command(command) => chip[command].about.name.as_str(),
        };
        let mut path = root.join(name_of(wait.after)).join("wait");
        if wait.before != Event::Any {
            path = path.join("before").join(name_of(wait.before));
        }
        let owner = match (wait.after, wait.before) {
            (Event::Command(command), _) | (_, Event::Command(command)) => ("command", &chip[command].about),
            _ => whole_chip,
        };
        let comment = Comment::new(&Plain(chip).reason(&wait.doc, wait.source.as_deref()));
        add(owner, path.constant("US"), format!("{}ul", microseconds(wait.time)), comment);
    }
    macros
}

/// Each limit that the spec gives, with the end of its name: `write_max_hz`, `read_low_min_ns`.
fn bus_limits(interface: &Interface) -> Vec<(String, u32)> {
    let mut all = Vec::new();
    for limits in interface.transfer_limits() {
        let kind = limits.name;
        all.extend([(format!("{kind}_min_hz"), limits.min_hz), (format!("{kind}_max_hz"), limits.max_hz)]);
        for (part, time) in limits.times.limits() {
            all.extend(
                [("min", time.min_ns()), ("max", time.max_ns())]
                    .map(|(end, ns)| (format!("{kind}_{part}_{end}_ns"), ns)),
            );
        }
    }
    all.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}
