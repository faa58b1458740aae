//! What the Rust docs, the C comments and the reference all say of commands, fields, waits and rules.

use regloom_spec::Severity;
use regloom_spec::model::{
    About, Assignment, ByteOrder, Chip, Command, CommandId, Event, Expression, Field, FieldAccess, FieldRef, Meaning,
    Quantity, ResetKind, ResetValue, Rule, Target, Unit, Wait,
};

use crate::frames;
use crate::words::{self, plural};

/// Something that a note names, and that a style may link to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Item<'a> {
    /// A command.
    Command(CommandId),
    /// A field or a value.
    Field(FieldRef),
    /// A lock.
    Lock(&'a About),
    /// A state.
    State(&'a About),
}

impl Item<'_> {
    /// As a spec refers to it.
    pub fn name(self, chip: &Chip) -> String {
        match self {
            Self::Command(command) => chip[command].about.name.clone(),
            Self::Field(field) => chip.field_path(field),
            Self::Lock(about) | Self::State(about) => about.name.clone(),
        }
    }
}

/// An output's markup, and the notes in it. All of a spec's text goes through `text`, `code` or `link`.
pub trait Notes {
    /// The chip that is described.
    fn chip(&self) -> &Chip;

    /// A spec's text.
    fn text(&self, text: &str) -> String;

    /// An expression or a name.
    fn code(&self, text: &str) -> String;

    /// The name of an item.
    fn link(&self, item: Item<'_>) -> String;

    /// The words that say what kind of note it is.
    fn strong(&self, markup: &str) -> String {
        markup.into()
    }

    /// A citation, with its brackets.
    fn aside(&self, markup: &str) -> String {
        markup.into()
    }

    /// What it takes to use a command, but for its rules and waits.
    fn conditions(&self, command: &Command) -> Vec<String> {
        let note = |label: &str, rest: String| self.strong(label) + &rest;
        let dummies = command.read_dummy.iter().map(|(bus, cycles)| format!("{cycles} on {}", self.code(bus.name())));
        let dummies = Vec::from_iter(dummies).join(", ");
        let lock = command.lock.map(|lock| self.link(Item::Lock(&self.chip()[lock].about)));
        let notes = [
            command.array.map(|array| {
                let pages = if array.pages > 1 { format!(", {} on each page", array.per_page) } else { String::new() };
                let count = command.element_count();
                let elements = command.elements().take(array.per_page as usize);
                let places = match command.addresses.is_empty() && self.chip().wide_addresses.is_none() {
                    true => format!("; the address goes up by {}", array.stride),
                    false => format!(
                        ", at {}",
                        words::list_with(elements, "and", |it| words::address(self.chip(), it.address))
                    ),
                };
                note("Array", format!(" of {count} commands{pages}{places}."))
            }),
            (command.min_rows < command.rows.len()).then(|| {
                note(
                    "Optional:",
                    format!(
                        " a write may stop after {}.",
                        plural(command.drawn_rows().filter(|row| row.end <= command.min_rows).count(), "parameter")
                    ),
                )
            }),
            (command.byte_order == ByteOrder::Little && command.drawn_rows().count() < command.byte_len())
                .then(|| note("Little-endian:", " the low byte of each row goes first.".into())),
            command.stream.then(|| note("Stream:", " any amount of data follows it.".into())),
            (command.request_rows > 0).then(|| {
                note("Request:", format!(" a read first sends {}.", plural(command.request_rows, "parameter")))
            }),
            command.fifo.map(|entries| note("FIFO:", format!(" one read can take its rows up to {entries} times."))),
            command.view.map(|view| note("A view", format!(" of {}.", self.link(Item::Command(view.of))))),
            command.status.then(|| note("Status word:", " it is read with no address.".into())),
            command.as_data.then(|| note("No address:", " it takes every byte that is sent as data.".into())),
            command
                .index_sets
                .map(|state| note("Its index", format!(" becomes {}.", self.code(&self.chip()[state].about.name)))),
            (!dummies.is_empty()).then(|| note("Dummy cycles", format!(" before a read: {dummies}."))),
            lock.map(|lock| note("Locked", format!(" by {lock}, which generated code opens for you."))),
            command.only_when.as_ref().map(|when| note("Accepted only", self.when(Some(when)) + ".")),
        ];
        let frames = command.frames.iter().map(|own| {
            let text = self.code(&frames::text(self.chip(), &own.frame, own.direction));
            note("Frame", format!(" of a {} on {}: {text}.", own.direction.name(), self.code(own.bus.name())))
        });
        notes.into_iter().flatten().chain(frames).collect()
    }

    /// What using a command does, besides moving its own rows.
    fn effects(&self, command: &Command) -> Vec<String> {
        let note = |label: &str, rest: String| self.strong(label) + &rest;
        let sets = |label: &str, assignments: &[Assignment]| {
            let each = assignments.iter().map(|assignment| {
                let target = match assignment.target {
                    Target::State(state) => Item::State(&self.chip()[state].about),
                    Target::Field(field) => Item::Field(field),
                };
                format!("{} to {}", self.link(target), self.code(&assignment.value.text))
            });
            (!assignments.is_empty()).then(|| note(label, format!(" {}.", Vec::from_iter(each).join(", "))))
        };
        let is_select = self.chip().page_select.as_ref().is_some_and(|select| select.command == command.id);
        let notes = [
            is_select.then(|| self.strong("Selects the page.")),
            sets("A write sets", &command.sets),
            sets("A read sets", &command.read_sets),
            command.resets.map(|kind| {
                note(&format!("Starts a {} reset", reset_kind(kind)), self.when(command.resets_when.as_ref()) + ".")
            }),
            command.burns_nvm.then(|| note("Burns non-volatile memory,", " which cannot be undone.".into())),
            command.reports.map(|reported| note("Reads back", format!(" {}.", self.link(Item::Command(reported))))),
        ];
        notes.into_iter().flatten().collect()
    }

    /// All the notes on a command, for an output with no tables. `waits` are those that name it.
    fn command(&self, command: &Command, waits: &[&Wait]) -> Vec<String> {
        let resets = |kind| command.rows.iter().map(move |row| row.reset(kind));
        let is_kept = resets(ResetKind::Software).any(|reset| reset == ResetValue::Kept);
        let is_loaded = resets(ResetKind::Hardware).any(|reset| matches!(reset, ResetValue::Nvm(_)));
        let remarks = [
            is_kept.then_some("It keeps its value over a software reset."),
            is_loaded.then_some("A reset loads it from non-volatile memory."),
            (!command.in_datasheet).then_some("It is known from working drivers, not from the datasheet."),
        ];
        let notes = self.conditions(command).into_iter().chain(self.effects(command));
        let notes = notes.chain(remarks.into_iter().flatten().map(String::from));
        let notes = notes.chain(waits.iter().map(|wait| self.wait(wait)));
        notes.chain(command.rules.iter().map(|rule| self.rule(rule))).collect()
    }

    /// The notes on a field.
    fn field(&self, field: &Field) -> Vec<String> {
        let access = match field.access {
            _ if field.self_clearing => Some("The chip clears it once it has acted on it.".into()),
            _ if field.keeps_writes => Some("The chip keeps it, but a read does not give it.".into()),
            FieldAccess::ClearOnRead => Some("Reading clears it.".into()),
            FieldAccess::WriteOneToClear => Some("Writing 1 clears a bit, and writing 0 leaves it.".into()),
            _ => None,
        };
        let notes = [
            field.array.map(|array| match field.long {
                Some(order) => format!(
                    "It is {} bytes in the order of the wire, the {} one first.",
                    array.count,
                    first_byte(order)
                ),
                None => format!("There are {}, counted from 0.", array.count),
            }),
            field.part_of.map(|value| format!("A part of {}.", self.link(Item::Field(FieldRef::Value(value))))),
            access,
        ];
        notes.into_iter().flatten().collect()
    }

    /// The legal codes, unless an enum or the width says which they are.
    fn legal_codes(&self, meaning: &Meaning) -> Option<String> {
        (!meaning.allows_all() && (meaning.enumeration.is_none() || meaning.has_range))
            .then(|| format!("Its legal codes are {}.", meaning.legal_text().replace("..", " to ")))
    }

    /// What starts a wait, and what must wait.
    fn events(&self, after: Event, before: Event) -> [String; 2] {
        [(after, "any write"), (before, "the next command")].map(|(event, any)| match event {
            Event::Reset => "a hardware reset".into(),
            Event::Any => any.into(),
            Event::Command(command) => self.link(Item::Command(command)),
        })
    }

    /// A wait.
    fn wait(&self, wait: &Wait) -> String {
        let ([after, before], time) = (self.events(wait.after, wait.before), Quantity::from(wait.time));
        let (label, when) = (self.strong(&format!("Needs {time}")), self.when(wait.when.as_ref()));
        let reason = self.reason(&wait.doc, wait.source.as_deref());
        format!("{label} between {after} and {before}{when}; generated code sees to it. {reason}").trim_end().into()
    }

    /// What a rule asks: `A < B must hold when C`.
    fn requirement(&self, rule: &Rule) -> String {
        format!("{} {} hold{}", self.code(&rule.require.text), obligation(rule.severity), self.when(rule.when.as_ref()))
    }

    /// A rule.
    fn rule(&self, rule: &Rule) -> String {
        format!("{}. {}", self.requirement(rule), self.reason(&rule.doc, rule.source.as_deref())).trim_end().into()
    }

    /// ` when X`, or nothing.
    fn when(&self, condition: Option<&Expression>) -> String {
        condition.map(|condition| format!(" when {}", self.code(&condition.text))).unwrap_or_default()
    }

    /// A doc, then where the datasheet says so.
    fn reason(&self, doc: &str, source: Option<&str>) -> String {
        let source = source.map(|source| self.aside(&format!("({})", self.text(source))));
        format!("{} {}", self.text(doc.trim()), source.unwrap_or_default()).trim().into()
    }
}

/// Notes without markup.
#[derive(Clone, Copy)]
pub struct Plain<'a>(pub &'a Chip);

impl Notes for Plain<'_> {
    fn chip(&self) -> &Chip {
        self.0
    }

    fn text(&self, text: &str) -> String {
        text.into()
    }

    fn code(&self, text: &str) -> String {
        text.into()
    }

    fn link(&self, item: Item<'_>) -> String {
        item.name(self.0)
    }
}

/// Where a command is, on a chip whose addresses have at most 16 bits: `36h on page 0`.
pub fn place(command: &Command) -> String {
    place_at(command, command.address.into())
}

/// The same on any chip.
pub fn place_on(chip: &Chip, command: &Command) -> String {
    place_at(command, chip.datasheet_address(command.address))
}

fn place_at(command: &Command, address: u32) -> String {
    match command.page {
        _ if command.status => "status word".into(),
        _ if command.as_data => "data".into(),
        Some(page) => format!("{address:02X}h on page {page}"),
        None => format!("{address:02X}h"),
    }
}

/// How a unit's integers stand to its values.
pub fn rounding(unit: &Unit) -> &'static str {
    if unit.is_fractional() { ", rounded" } else { "" }
}

/// The physical values of the legal codes, as lines of plain text.
pub fn values(meaning: &Meaning) -> impl Iterator<Item = String> {
    meaning.unit.iter().flat_map(|unit| {
        meaning.runs().map(|run| {
            let (first, last) = (run.first_code, run.last_code);
            let codes = if first == last { format!("Code {first}") } else { format!("Codes {first} to {last}") };
            format!("{codes}: {}", unit.segment_text(&run))
        })
    })
}

fn first_byte(order: ByteOrder) -> &'static str {
    if order == ByteOrder::Little { "low" } else { "high" }
}

/// `power-on`.
pub fn reset_kind(kind: ResetKind) -> String {
    kind.name().replace('_', "-")
}

/// `must` or `should`.
pub fn obligation(severity: Severity) -> &'static str {
    if severity == Severity::Error { "must" } else { "should" }
}
