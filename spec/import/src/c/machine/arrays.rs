//! The arrays that may be tables, and which of them a loop walks.

use std::ops::RangeInclusive;

use regloom_spec::Span;
use rustc_hash::FxHashMap;

use super::Machine;
use super::call::Call;
use super::types::Kind;
use super::value::{Place, Value};
use crate::c::event::{Happening, Part};
use crate::c::origin::Origin;
use crate::c::syntax::{Declaration, Expression, Form};
use crate::c::verb::{Verb, Words};
use crate::source::plural;
use crate::{Table, rule};

pub(in crate::c) struct ArrayTable<'a> {
    pub declaration: &'a Declaration<'a>,
    /// What it would be, going by its type or its looks.
    pub looks: Option<Table>,
    /// Whether it is a plain list of numbers, and whether it was sent as one write's data.
    pub is_flat: bool,
    pub is_payload: bool,
    pub(super) first_row: Origin,
    /// Its number of rows, without and with an end marker.
    pub(super) rows: RangeInclusive<i64>,
    /// The number of rows up to the last that this run has read.
    pub(super) read_to: u32,
}

/// What the running loop has read. Each origin is a row of the table in question.
#[derive(Clone, Copy, Default)]
pub(super) struct Reading {
    pub table: Origin,
    /// The last row that has fields of its own.
    pub row: Origin,
    /// The table whose end it has passed, and the one whose rows mean nothing without a missing header.
    overrun: Origin,
    unreadable: Origin,
    /// Whether it has read through a pointer that is one of several.
    pub is_picked: bool,
    /// The first event of this turn, and the turns so far.
    pub turn_start: usize,
    pub turns: usize,
    /// A value that its counter has had, and whether it has had it again.
    pub counter: Option<Value>,
    pub is_circling: bool,
    /// Whether a value that is not known has decided what it stores, or whether it goes on.
    pub is_searching: bool,
}

impl Reading {
    pub fn has_failed(self) -> bool {
        self.overrun.or(self.unreadable).is_some()
    }

    /// What the loop around this one has read, once this one has ended.
    pub fn within(self, outer: Self) -> Self {
        let (table, row) = (self.table.or(outer.table), self.row.or(outer.row));
        Self { table, row, overrun: self.overrun, unreadable: self.unreadable, ..outer }
    }
}

impl<'a> Machine<'a> {
    /// The index of an array that may be a table. It is noted when it is first declared.
    pub(super) fn array_of(&mut self, declaration: &'a Declaration<'a>) -> Option<usize> {
        let Some(Expression { form: Form::List(items), .. }) = &declaration.value else { return None };
        let key = std::ptr::from_ref(declaration).addr();
        // What a macro declares around its arguments, or a helper around its parameters, is one write.
        let is_from_macro = declaration.last_line == declaration.span.line
            && declaration.value.as_ref().is_some_and(|value| value.span.column == declaration.span.column)
            && self.frames.len() > 1;
        if self.frame().site.is_some() || is_from_macro {
            return None;
        }
        if let Some(known) = self.array_places.get(&key) {
            return *known;
        }
        let parameters = self.frame().function.map_or(&[][..], |function| &function.parameters);
        let is_parameter = |item: &Expression| parameters.iter().any(|it| Some(it.name) == item.variable());
        if declaration.dimensions.is_empty() || items.iter().any(is_parameter) {
            self.array_places.insert(key, None);
            self.describe(items);
            return None;
        }
        let (index, (looks, rows, is_flat)) = (self.arrays.len(), self.read_looks(declaration, items));
        let first_row = self.origins.add_rows(index, items.iter().map(|item| item.span));
        self.arrays.push(ArrayTable { declaration, looks, is_flat, is_payload: false, first_row, rows, read_to: 0 });
        self.array_places.insert(key, Some(index));
        self.array_names.insert(declaration.name, index);
        Some(index)
    }

    fn array_at(&self, row: Origin) -> Option<usize> {
        self.origins.row(row).map(|(array, _)| array)
    }

    /// Notes that a cell of a table, or of one of its rows, is read.
    pub(super) fn note_read(&mut self, place: Place, is_there: bool) {
        let Some((row, is_table)) = self.memory.block(place.block).map(|block| (block.row, block.is_table)) else {
            return;
        };
        let Some(array) = self.array_at(row) else { return };
        self.reading.table = row;
        let inner = self.memory.value(place).block().and_then(|inner| self.memory.block(inner));
        let own_row = inner.map(|inner| inner.row).filter(|inner| self.array_at(*inner) == Some(array));
        self.reading.row = if is_table { own_row.unwrap_or(self.reading.row) } else { row };
        if is_table && !is_there && self.budget.is_some() {
            self.reading.overrun = row;
        } else if is_table && place.index >= self.arrays[array].read_to {
            self.read_arrays.extend((self.arrays[array].read_to == 0).then_some(array));
            self.arrays[array].read_to = place.index + 1;
            self.budget.iter_mut().for_each(|budget| (budget.turns, budget.work) = (0, self.work));
        }
    }

    pub(super) fn note_unreadable(&mut self, row: Origin) {
        if self.budget.is_some() && self.array_at(row).is_some_and(|array| self.arrays[array].looks.is_some()) {
            self.reading.unreadable = row;
        }
    }

    /// If a loop's commands since `start` come from one table, makes them that table's steps.
    pub(super) fn close_loop(&mut self, start: usize, span: Span, is_whole: bool) -> Option<usize> {
        let events = self.events.get(start..)?;
        self.work += events.len() / 4;
        let mut tables: FxHashMap<usize, (usize, bool)> = FxHashMap::default();
        let commands = || events.iter().filter(|event| event.happening.opens_write());
        for event in commands().filter(|event| event.is_from_table) {
            let Some(array) = self.array_at(event.row) else { continue };
            let (count, is_table) = tables.entry(array).or_default();
            *count += 1;
            *is_table |= !self.arrays[array].is_flat || event.row != self.arrays[array].first_row;
        }
        let mut tables = tables.into_iter().filter(|(_, (_, is_table))| *is_table);
        let (array, (count, _)) = tables.next().filter(|_| tables.next().is_none())?;
        // A loop over one row's data is not the loop over the list, which starts at its head.
        const LONGEST_HEAD: usize = 8;
        let head = self.arrays[array].first_row;
        let starts_it = commands().next().is_some_and(|first| (0..LONGEST_HEAD).any(|at| first.row == head.plus(at)));
        let is_fragment = self.arrays[array].is_flat && !starts_it && self.budget.is_none_or(|it| it.span != span);
        if count * 2 < commands().count() || is_fragment {
            return None;
        }
        let mut events = self.events.split_off(start);
        let (enter, leave) = (Happening::Enter(Part::Array(array)), Happening::Leave(Part::Array(array)));
        events.retain(|event| event.happening != enter && event.happening != leave);
        let mut last = None;
        for event in &mut events {
            let own = self.origins.row(event.row).filter(|(own, _)| *own == array).map(|(_, span)| span);
            last = own.filter(|_| !matches!(event.happening, Happening::Data(_))).or(last);
            last.into_iter().for_each(|span| event.move_to(span));
        }
        self.events.append(&mut events);
        if is_whole {
            self.check_all_sent(array, count);
        }
        self.enclose(start, Part::Array(array), span);
        Some(array)
    }

    /// Reports the rows that a loop leaves out.
    fn check_all_sent(&mut self, array: usize, commands: usize) {
        let ArrayTable { first_row, read_to, is_flat, ref rows, .. } = self.arrays[array];
        let spare = if is_flat { 2 } else { i64::from(self.arrays[array].looks.is_none()) };
        let Some((_, span)) = self.origins.row(first_row.plus(read_to as usize)) else { return };
        if i64::from(read_to) + spare < *rows.start() {
            let message = format!(
                "the loop stops after {}, so the rows from here on are never sent",
                plural(commands, "command")
            );
            self.emit(Happening::Fixed(Box::new(rule::warning(rule::TABLE_LENGTH, span, message))), span);
        }
    }

    /// Ends a loop that has passed the end of its table, or cannot read it.
    pub(super) fn close_failed_loop(&mut self, start: usize, span: Span) {
        let reading = self.reading;
        (self.reading.overrun, self.reading.unreadable) = Default::default();
        let Some(array) = self.array_at(reading.overrun) else {
            self.reading.table = reading.unreadable;
            self.send_by_looks(start, span);
            return;
        };
        self.events.truncate(reading.turn_start.max(start));
        let commands = self.events[start..].iter().filter(|event| event.happening.opens_write()).count();
        let declaration = self.arrays[array].declaration;
        let first = if let Some(Expression { form: Form::List(items), .. }) = &declaration.value {
            items.first()
        } else {
            None
        };
        let is_sent = |row: Origin| self.events[start..].iter().any(|event| event.row == row);
        let error = match first
            .filter(|_| !is_sent(self.arrays[array].first_row))
            .map(|first| (&first.form, first.span))
        {
            Some((Form::Number(count, ..), span)) if count.value > commands as i64 => {
                let message =
                    format!("the list starts with a count of {}, but has {}", count.value, plural(commands, "command"));
                rule::error(rule::TABLE_LENGTH, span, message).with_help(format!("make the count {commands}"))
            }
            _ => {
                let message = format!(
                    "the loop reads past the end of `{}`, after {}",
                    declaration.name,
                    plural(commands, "command")
                );
                rule::error(rule::TABLE_LENGTH, declaration.span, message)
                    .with_help("check each row's count, and the table's end")
            }
        };
        self.emit(Happening::Fixed(Box::new(error.with_related(span, "this loop sends it"))), span);
        self.close_loop(start, span, false);
    }

    /// Puts the table that a loop was reading, going by its looks, in place of the loop's events.
    pub(super) fn send_by_looks(&mut self, start: usize, span: Span) -> bool {
        let array = self.array_at(self.reading.table).filter(|array| self.arrays[*array].looks.is_some());
        let Some(array) = array.filter(|array| !self.arrays[*array].is_flat || self.arrays[*array].read_to > 1) else {
            return false;
        };
        self.events.truncate(start);
        self.send_array(array, span);
        self.events.iter_mut().skip(start).for_each(|event| event.is_picked = self.reading.is_picked);
        true
    }

    fn send_array(&mut self, array: usize, span: Span) {
        let Some(table) = &self.arrays[array].looks else { return };
        self.held += table.steps.len() * 6
            + table.findings.len() * 32
            + table.writes().map(|(_, data)| data.len() / 4).sum::<usize>();
        let outer = self.dialect.replace(table.dialect);
        self.emit(Happening::Array(array), span);
        self.dialect = outer;
    }

    /// A function that is not in the file sends the table that it is given. Says whether it is given one.
    pub(super) fn send_argument(&mut self, verb: Verb, call: &Call<'a, '_>) -> bool {
        for (index, argument) in call.arguments.iter().enumerate() {
            let Value::Pointer(pointer) = argument else { continue };
            let table = self.memory.block(pointer.place.block).filter(|block| block.is_table);
            let Some(array) = table.and_then(|table| self.array_at(table.row)) else { continue };
            let follows_command = index > 0
                && call.arguments[index - 1].integer().is_some()
                && !self.is_handle(call.arguments[index - 1]);
            let is_data = follows_command
                || verb == Verb::Data
                || (verb == Verb::Bus && self.arrays[array].declaration.kind.bits <= 8)
                || Words::of(call.name).has("dcs buffer generic");
            if self.arrays[array].looks.is_none() || verb == Verb::Harmless || (self.arrays[array].is_flat && is_data) {
                continue;
            }
            // A loop may hand it over row by row.
            if pointer.place.index == 0 {
                if let Some((count, written)) = call.arguments.get(index + 1).zip(call.written.get(index + 1)) {
                    self.check_length(array, count.integer(), written);
                }
                self.send_array(array, call.span);
            }
            self.budget.iter_mut().for_each(|budget| budget.turns = 0);
            return true;
        }
        false
    }

    /// Whether a value points into an array that looks like a list of writes, or is a constant list of bytes.
    pub(super) fn is_init_table(&self, value: Value) -> bool {
        let table = value.block().and_then(|block| self.memory.block(block)).filter(|block| block.is_table);
        let Some(array) = table.and_then(|table| self.array_at(table.row)) else { return false };
        let ArrayTable { declaration, looks, is_flat, .. } = &self.arrays[array];
        let is_bytes =
            *is_flat && declaration.kind.is_const && table.is_some_and(|it| it.element.width() == Kind::BYTE.width());
        is_bytes || looks.as_ref().is_some_and(|looks| looks.writes().nth(1).is_some())
    }

    /// Notes that a flat array is the data of one write, and so no table.
    pub(super) fn note_payload(&mut self, first: Place, len: i64) {
        let table = self.memory.block(first.block).filter(|block| block.is_table && first.index == 0);
        let table = table.filter(|table| len * 2 > i64::from(table.len));
        if let Some(array) = table.and_then(|table| self.array_at(table.row)) {
            self.arrays[array].is_payload |= self.arrays[array].is_flat;
        }
    }

    /// Checks the number of rows that the code gives for a table.
    pub(super) fn check_length(&mut self, array: usize, count: Option<i64>, written: &Expression) {
        let ArrayTable { looks: Some(table), rows, is_flat: false, .. } = &mut self.arrays[array] else { return };
        // A count may leave out an end marker.
        if let Some(count) = count.filter(|count| !rows.contains(count) && !written.measures(&table.name)) {
            let message = format!("the count is {count}, but `{}` has {} rows", table.name, rows.end());
            let error = rule::error(rule::TABLE_LENGTH, written.span, message).with_related(table.span, "the table");
            table.report(error.with_help(format!("use `ARRAY_SIZE({})`", table.name)));
        }
    }
}
