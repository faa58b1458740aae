//! One row of an array: what its fields mean, and the steps that it stands for.

use regloom_spec::Span;
use regloom_spec::model::Chip;

use super::literal::{Item, Value, numbers};
use super::verb::Words;
use crate::build::{DISPLAY_OFF, DISPLAY_ON, Number, SLEEP_IN, SLEEP_OUT, count_mismatch};
use crate::packet::PacketType;
use crate::{Table, rule};

/// What a field of a row holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Command,
    /// The number of values in `Data`.
    Count,
    /// The parameters or, in a row without a `Command`, the command and its parameters.
    Data,
    Delay,
    /// A DSI packet type, or the kind of row.
    Type,
    Other,
}

impl Role {
    pub fn of(name: &str) -> Self {
        let words = Words::of(name);
        if words.has("type dtype op kind tag") || words.spells("cmdid") || name == "id" {
            Self::Type
        } else if words.spells("delay wait sleep") || words.ends_with("ms us") {
            Self::Delay
        } else if words.spells("len size count bytes") || words.has("cnt num n") {
            Self::Count
        } else if words.spells("data val para payload buf") || words.has("dat arg args page") {
            Self::Data
        } else if words.spells("cmd command reg addr") || words.has("index idx opcode") {
            Self::Command
        } else {
            Self::Other
        }
    }
}

/// What a row's marker makes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Marker {
    /// In units of this many microseconds.
    Delay(i64),
    End,
    Page,
}

impl Marker {
    /// Markers have other values in every file, some of them real registers, so only the name tells.
    pub fn named(name: &str) -> Option<Self> {
        if name.is_empty() {
            return None;
        }
        let words = Words::of(name);
        let is_flag = words.spells("flag mark") || words.has("tag instr type cmd op id") || !name.contains('_');
        let is_delay = words.spells("delay") && (is_flag || words.ends_with("delay udelay mdelay ms us"));
        if is_delay || (words.ends_with("sleep msleep wait") && is_flag && !words.has("enter exit deep")) {
            Some(Self::Delay(if words.ends_with("sleep") { 1000 } else { words.time_unit() }))
        } else if words.spells("endof")
            || words.has("eot")
            || words.has("end") && (is_flag || words.has("table list seq init"))
        {
            Some(Self::End)
        } else {
            (words.spells("switchpage") && (words.ends_with("page instr"))).then_some(Self::Page)
        }
    }
}

/// A row's fields by role.
#[derive(Default)]
pub(crate) struct Fields<'a, 'r> {
    pub command: Option<&'r Item<'a>>,
    pub count: Option<&'r Item<'a>>,
    pub delay: Option<&'r Item<'a>>,
    pub kind: Option<&'r Item<'a>>,
    pub data: Vec<Item<'a>>,
    /// Whether the data is a string or an array of its own, which may be longer than this row needs.
    is_shared: bool,
}

impl<'a, 'r> Fields<'a, 'r> {
    pub(super) fn new(row: &'r [Item<'a>], roles: &[Role]) -> Self {
        let mut fields = Self::default();
        for (index, item) in row.iter().enumerate() {
            // Values past the last role run on as data, where that is the last role.
            let by_position = roles.get(index).or(roles.last().filter(|role| **role == Role::Data)).copied();
            let by_name = Some(item.role())
                .filter(|role| !item.name.is_empty() && (*role != Role::Other || row.len() != roles.len()));
            match (by_name.or(by_position).unwrap_or(Role::Other), &item.value) {
                (Role::Command, _) => fields.command = Some(item),
                (Role::Count, _) => fields.count = Some(item),
                (Role::Delay, _) => fields.delay = Some(item),
                (Role::Type, _) => fields.kind = Some(item),
                (Role::Data, Value::List(list)) => {
                    fields.is_shared = list.is_shared;
                    fields.data.extend_from_slice(&list.items);
                }
                (Role::Data, value) if matches!(value.label(), "NULL" | "nullptr") => {}
                (Role::Data, _) => fields.data.push(item.clone()),
                (Role::Other, _) => {}
            }
        }
        fields
    }

    pub(super) fn marker(&self) -> Option<(Marker, &'a str)> {
        let labels = [self.kind, self.command, self.count].into_iter().flatten().map(|item| item.value.label());
        let marked = labels.filter_map(|label| Some((Marker::named(label)?, label)));
        marked.into_iter().find(|(marker, _)| *marker != Marker::Page || self.command.is_none())
    }

    /// The marker, if it stands in place of the command and nowhere else.
    pub(super) fn command_marker(&self) -> Option<&'r Value<'a>> {
        let is_marker = |item: &&Item| Marker::named(item.value.label()).is_some_and(|marker| marker != Marker::Page);
        self.command.filter(is_marker).filter(|_| self.count.filter(is_marker).is_none()).map(|item| &item.value)
    }

    /// Whether the count is the number of values.
    pub fn count_agrees(&self) -> bool {
        self.count.and_then(|count| count.value.integer()) == Some(self.data.len() as i64)
    }

    pub fn is_numbers(&self) -> bool {
        self.command
            .into_iter()
            .chain(&self.data)
            .all(|item| item.value.number().is_some() || !item.value.label().is_empty())
    }

    pub fn packet_type(&self) -> Option<PacketType> {
        let kind = &self.kind?.value;
        let by_code = || kind.integer().and_then(PacketType::from_code);
        if kind.label().is_empty() {
            by_code()
        } else {
            by_code()
                .filter(|_| Words::of(kind.label()).has("dsi dtype dt write"))
                .or(PacketType::from_name(kind.label()))
        }
    }

    pub(super) fn push_delay(&self, unit: i64, span: Span, table: &mut Table) {
        let is_time = |item: &&Item| {
            Marker::named(item.value.label()).is_none_or(|_| item.value.label().contains(|c: char| c.is_ascii_digit()))
                && item.value.integer() != Some(0)
        };
        let (count, first) = (self.count.filter(is_time), self.data.first().filter(is_time));
        // A count of 1 with a value beside it counts that value.
        let count = count.filter(|count| {
            first.is_none() || (self.kind.is_none() || self.command.is_some()) && count.value.integer() != Some(1)
        });
        let Some(time) = self.delay.filter(is_time).or(count).or(first) else { return table.push_delay(0, span) };
        let Some(written) = time.value.integer() else { return table.report(time.value.complaint("wait", span)) };
        let kept = stored_time(written, time, table);
        table.push_delay(kept.saturating_mul(unit), span);
    }

    pub(super) fn push_write(&self, chip: &Chip, span: Span, table: &mut Table) {
        let fields =
            [self.count, self.delay].map(|item| item.map(|item| item.value.integer().ok_or(&item.value)).transpose());
        let unused = usize::from(
            fields[0].is_ok_and(|count| count == Some(0)) && self.data.iter().any(|item| item.value.number().is_none()),
        );
        let values =
            self.command.into_iter().chain(&self.data[..self.data.len() * (1 - unused)]).map(|item| &item.value);
        let (mut write, count, delay) = match (numbers(values), fields) {
            (Ok(write), [Ok(count), Ok(delay)]) => (write, count, delay),
            (Err(value), _) | (_, [Err(value), _] | [_, Err(value)]) => {
                return table.report(value.complaint("row", span));
            }
        };
        if let Some(count) = count {
            self.apply_count(count, &mut write, span, table);
        }
        let packet = self.packet_type();
        packet.and_then(|packet| packet.check(&write, span)).into_iter().for_each(|error| table.report(error));
        let us = self.delay.zip(delay).map_or(0, |(item, time)| {
            stored_time(time, item, table).saturating_mul(if time != 0 && Words::of(item.name).has("us") {
                1
            } else {
                1000
            })
        });
        table.push_record(chip, &write, packet.is_some_and(PacketType::is_generic), us, span);
    }

    /// The driver goes by the count, and C fills a short list with zeros.
    fn apply_count(&self, count: i64, write: &mut Vec<Number>, span: Span, table: &mut Table) {
        const LONGEST_ROW: i64 = 256;
        let lead = usize::from(self.command.is_some());
        let given = write.len() - lead;
        let error = count_mismatch(span, count, given, if lead == 1 { "parameter" } else { "byte" });
        if count == given as i64 {
            return;
        }
        if !(1 - lead as i64..=LONGEST_ROW).contains(&count) {
            return table.report(error);
        }
        let wanted = lead + count as usize;
        let takes_none = write.first().is_some_and(|first| {
            [SLEEP_IN, SLEEP_OUT, DISPLAY_OFF, DISPLAY_ON].iter().any(|bare| i64::from(*bare) == first.value)
        });
        let cuts_zeros = wanted < write.len() && write[wanted..].iter().all(|unsent| unsent.value == 0);
        let is_padding = write.len().max(wanted) == 2 && (cuts_zeros || (takes_none && wanted == 2));
        if cuts_zeros && !is_padding && !self.is_shared {
            table.report(
                rule::warning(rule::COUNT_MISMATCH, span, error.message).with_note("the zeros at the end are not sent"),
            );
        } else if !(is_padding || (self.is_shared && wanted < write.len())) {
            table.report(error.with_note(if wanted < write.len() {
                "the rest are not sent"
            } else {
                "the driver sends zeros, or whatever follows in memory"
            }));
        }
        write.resize(wanted, 0.into());
    }
}

/// What is left of a time in the field that holds it.
fn stored_time(written: i64, field: &Item, table: &mut Table) -> i64 {
    let kept = if matches!(field.bits, 8 | 16) { written & ((1 << field.bits) - 1) } else { written };
    if kept != written {
        let message = format!("this time is kept in {} bits, so {written} becomes {kept}", field.bits);
        table.report(rule::warning(rule::TRUNCATED, field.span, message).with_help("split it over several rows"));
    }
    kept
}
