//! An array as it is written, for the dialects that know a table by its type or its looks; and what a struct says
//! of the tables that it names.

use std::ops::RangeInclusive;

use regloom_spec::Span;

use super::memory::Shape;
use super::types::{Base, Kind};
use super::value::{Int, Trust, Value};
use super::{ArrayTable, Machine};
use crate::Table;
use crate::build::SLEEP_OUT;
use crate::c::event::Part;
use crate::c::fields::Role;
use crate::c::literal::{self, Item, List};
use crate::c::origin::Cause;
use crate::c::rows::Array;
use crate::c::syntax::{Declaration, Expression, Form};
use crate::c::verb::Words;
use crate::c::{api, drivers};

const LANE_NAMES: [&str; 8] =
    ["lanes", "dsi_lanes", "lane_num", "num_lanes", "num_data_lanes", "num_of_lanes", "lcd_dsi_lane", "SSD_LANE"];

impl<'a> Machine<'a> {
    /// The table that some dialect sees in an array, the number of its rows, and whether it is a flat list.
    pub(super) fn read_looks(
        &mut self,
        declaration: &'a Declaration<'a>,
        items: &'a [Expression<'a>],
    ) -> (Option<Table>, RangeInclusive<i64>, bool) {
        let ((kind, dimensions), start, mark) = (self.type_of(declaration), self.events.len(), self.memory.mark());
        let was_filling = std::mem::replace(&mut self.is_filling_table, true);
        let mut is_guessed = false;
        let rows = items.iter().map(|item| self.literal(item, kind, dimensions.len() > 1, &mut is_guessed)).collect();
        self.is_filling_table = was_filling;
        self.memory.take_back(mark);
        self.events.truncate(start);
        let len = declaration.dimensions.first().and_then(|len| len.as_ref().and(dimensions.first()));
        let array = Array::new(declaration, rows, len.map(|len| *len as usize), self.source);
        let mut table = array.read();
        if let Some(table) = &mut table
            && (is_guessed || !(self.source.from == Some(table.dialect) || self.is_named_exactly(declaration, table)))
        {
            let looks = self.origins.at(Cause::Looks, declaration.name, declaration.span);
            table.findings.insert(0, self.origins.guess(looks, declaration.span));
            table.steps.iter_mut().for_each(|step| step.guessed = true);
        }
        (table, array.row_count(), array.is_flat())
    }

    /// Whether the array's type, or a name in the file, belongs to the dialect that has read it.
    fn is_named_exactly(&mut self, declaration: &Declaration, table: &Table) -> bool {
        let has_mark = |dialect| api::marks(dialect).any(|mark| self.source.text.contains(mark));
        let is_marked = *self.marked.entry(table.dialect).or_insert_with_key(|dialect| has_mark(*dialect));
        is_marked || api::is_table_type(table.dialect, declaration.kind.name)
    }

    fn literal(&mut self, written: &'a Expression<'a>, kind: Kind, is_array: bool, is_guessed: &mut bool) -> Item<'a> {
        let bits = if let (Base::Int { bits, .. }, 0) = (kind.base, kind.pointers) { bits } else { 0 };
        let item = |value| Item { name: "", role: Role::Other, bits, value, span: written.span };
        if !self.descend(written.span) {
            return item(literal::Value::Unknown);
        }
        let result = match &written.form {
            Form::Named(name, value) => {
                let inner = self.literal(value, kind, is_array, is_guessed);
                Item { span: written.span, ..self.named(inner, name) }
            }
            Form::List(items) => item(self.literal_list(items, kind, is_array, is_guessed)),
            Form::Cast(cast) if let Some(inner @ Expression { form: Form::List(_), .. }) = &cast.value => {
                let (kind, dimensions) = self.type_of(cast);
                Item { span: written.span, ..self.literal(inner, kind, !dimensions.is_empty(), is_guessed) }
            }
            _ => {
                let value = self.evaluate(written);
                *is_guessed |= value.int().trust == Trust::Assumed;
                item(match &written.form {
                    Form::Call(callee, arguments) if value.int().trust == Trust::Undefined => {
                        let each = arguments.iter().map(|it| self.literal(it, Kind::default(), false, is_guessed));
                        literal::Value::Macro(callee.name().unwrap_or(""), each.collect())
                    }
                    _ => self.snapshot(value, written.span),
                })
            }
        };
        self.depth -= 1;
        result
    }

    /// Gives an item its field's name, unless a designator has given it one.
    fn named(&mut self, item: Item<'a>, name: &'a str) -> Item<'a> {
        match item.name.is_empty() && !name.is_empty() {
            true => Item { name, role: *self.roles.entry(name).or_insert_with(|| Role::of(name)), ..item },
            false => item,
        }
    }

    fn literal_list(
        &mut self,
        items: &'a [Expression<'a>],
        kind: Kind,
        is_array: bool,
        is_guessed: &mut bool,
    ) -> literal::Value<'a> {
        let layout = kind.record().filter(|_| !is_array).map(|record| self.layout(record));
        let fields = layout.as_ref().map_or(&[][..], |layout| &layout.fields);
        let each = items.iter().enumerate().map(|(index, written)| {
            let field = match written.form {
                Form::Named(name, _) => fields.iter().find(|field| field.declaration.name == name),
                _ => fields.get(index),
            };
            let own = if layout.is_some() { Kind::default() } else { kind };
            let (kind, is_array) = field.map_or((own, false), |field| (field.kind, !field.dimensions.is_empty()));
            let item = self.literal(written, kind, is_array, is_guessed);
            self.named(item, field.map_or("", |field| field.declaration.name))
        });
        literal::Value::List(List { items: each.collect(), is_shared: false })
    }

    /// A value from memory. An array that a row points to is that row's data.
    fn snapshot(&mut self, value: Value, span: Span) -> literal::Value<'a> {
        let scalar = |machine: &Self, int: Int| match (int.trust, machine.origins.reason(int.origin).name) {
            (Trust::Undefined, name) => literal::Value::Undefined(name),
            (Trust::Invalid, _) => literal::Value::Invalid,
            (_, name) if int.is_usable() => literal::Value::Number(int.number(), name),
            _ => literal::Value::Unknown,
        };
        let first = self.start_of(value).filter(|first| self.memory.shape(first.place.block) != Shape::Frame);
        let Some((first, mut items)) = first.zip(self.items(value)) else { return scalar(self, value.int()) };
        self.note_payload(first.place, items.len() as i64);
        items.extend(self.is_text(value).then_some(Value::from(0)));
        let items = items.into_iter().map(|it| Item {
            name: "",
            role: Role::Other,
            bits: 0,
            value: scalar(self, it.int()),
            span,
        });
        literal::Value::List(List { items: items.collect(), is_shared: true })
    }

    /// Gives each table of a known type what its usual driver sends, now that the file's settings are known.
    pub(super) fn add_usual_drivers(&mut self) {
        for ArrayTable { declaration, looks, .. } in &mut self.arrays {
            let Some((table, Expression { form: Form::List(rows), .. })) =
                looks.as_mut().zip(declaration.value.as_ref())
            else {
                continue;
            };
            let macros = rows
                .iter()
                .take(8)
                .filter_map(|row| if let Form::Call(name, _) = &row.form { name.name() } else { None });
            let line = drivers::find([declaration.kind.name].into_iter().chain(macros));
            // A driver that wakes the chip afterwards is from a time when tables did not.
            let is_due = |[_, when, _]: &[&str; 3]| *when == "before" || !table.sends(self.source.chip, SLEEP_OUT);
            if let Some(line) = line.filter(is_due).filter(|_| !Words::of(declaration.name).is_exit()) {
                drivers::surround(table, line, |setting| self.settings.get(setting).copied().flatten());
            }
        }
    }

    /// Takes from a struct's members the lanes and the length of the table that it names.
    pub(super) fn describe(&mut self, members: &'a [Expression<'a>]) {
        let mut all: Vec<(&str, &Expression)> = Vec::new();
        let mut lists = vec![members];
        while let Some(list) = lists.pop() {
            for member in list {
                let Form::Named(name, value) = &member.form else { continue };
                match &value.form {
                    Form::List(inner) => lists.push(inner),
                    _ => all.push((name, value)),
                }
            }
        }
        let array = |value: &Expression| self.array_names.get(value.variable()?).copied();
        let named: Vec<_> = all.iter().map(|(_, value)| array(value)).collect();
        let owner =
            named.iter().flatten().find(|array| self.arrays[**array].looks.is_some()).map(|it| Part::Array(*it));
        for (index, (name, value)) in all.into_iter().enumerate() {
            let is_constant = matches!(value.form, Form::Number(..) | Form::Labelled(..) | Form::Name(_));
            let Some(int) = is_constant.then(|| self.evaluate(value).int()) else { continue };
            self.note_lanes(name, int, owner, value.span);
            self.has_wide_registers |= name == "regwidth" && int.value == 16;
            if drivers::is_setting(name) {
                let given = Value::from(int).integer();
                self.settings
                    .entry(name)
                    .and_modify(|known| *known = known.filter(|_| *known == given))
                    .or_insert(given);
            }
            let table = index.checked_sub(1).and_then(|before| named[before]);
            if let Some(table) = table.filter(|_| Role::of(name) == Role::Count) {
                self.check_length(table, Value::from(int).integer(), value);
            }
        }
    }

    pub(super) fn note_lanes(&mut self, name: &str, value: Int, owner: Option<Part>, span: Span) {
        if LANE_NAMES.iter().any(|known| known.eq_ignore_ascii_case(name)) {
            let label = Words::of(self.origins.reason(value.origin).name);
            let in_words = ["one", "two", "three", "four"].iter().position(|word| label.has(word));
            let lanes =
                in_words.map(|index| index as i64 + 1).or((value.trust <= Trust::Picked).then_some(value.value));
            let span = self.here(span);
            self.lanes.extend(lanes.filter(|lanes| (1..=8).contains(lanes)).map(|lanes| (owner, lanes as u8, span)));
        }
    }
}
