//! Arrays of rows. A dialect says what each position means; where the file names the fields, the names decide.

use std::ops::RangeInclusive;
use std::rc::Rc;

use regloom_spec::Span;
use regloom_spec::model::Chip;

use super::api;
use super::fields::{Fields, Marker, Role};
use super::literal::{Item, Value, numbers};
use super::syntax::Declaration;
use super::verb::{Verb, Words};
use crate::build::Number;
use crate::records::Byte;
use crate::source::Source;
use crate::{Dialect, Table, rule};

/// What comes before the page in a page switch: what `api.txt` has for this name, or else what `chip` takes.
pub(super) fn page_select(name: &str, chip: &Chip) -> Option<Vec<Number>> {
    let of_chip = || {
        let (address, data) = chip.page_select_write(0)?;
        Some([address.into()].into_iter().chain(data[..data.len() - 1].iter().map(|byte| (*byte).into())).collect())
    };
    api::rows(name).first().map(|row| row.prefix.iter().map(|byte| (*byte).into()).collect()).or_else(of_chip)
}

/// An array with an initializer.
pub(crate) struct Array<'a, 'd> {
    pub declaration: &'d Declaration<'a>,
    pub items: Vec<Item<'a>>,
    /// The number in its brackets.
    pub len: Option<usize>,
    pub source: &'d Source<'d>,
    /// The fields of each item that has braces.
    rows: Vec<Rc<[Item<'a>]>>,
}

impl<'a, 'd> Array<'a, 'd> {
    pub(super) fn new(
        declaration: &'d Declaration<'a>,
        items: Vec<Item<'a>>,
        len: Option<usize>,
        source: &'d Source,
    ) -> Self {
        let rows = items.iter().filter(|item| item.value.is_list()).map(|item| fields_of(&item.value, 3)).collect();
        Self { declaration, items, len, source, rows }
    }

    /// The table, if some dialect knows the array's shape.
    pub(super) fn read(&self) -> Option<Table> {
        let in_dialect = |dialect: Dialect| {
            let mut table = Table::new(self.declaration.name, self.declaration.span, dialect);
            dialect.definition().array?(self, &mut table).then_some(table)
        };
        let in_any = || Dialect::all().find_map(in_dialect);
        self.source
            .from
            .and_then(in_dialect)
            .or_else(|| self.as_opcodes(0))
            .or_else(in_any)
            .or_else(|| self.as_opcodes(1))
    }

    /// Its bytes as one run of commands, if the chip takes them so, and lacks at most `strays` in eight of the opcodes.
    fn as_opcodes(&self, strays: usize) -> Option<Table> {
        let chip = Some(self.source.chip).filter(|chip| chip.data_command().is_some() && self.is_flat())?;
        let mut table = Table::new(self.declaration.name, self.declaration.span, Dialect::VENDOR);
        let bytes = self.bytes(&mut table);
        let (mut rest, mut commands) = (&bytes[..], Vec::new());
        while let Some(opcode) = rest.first() {
            commands.push(chip.elements_at(None, opcode.value.into()).first().map(|it| &chip[it.command]));
            rest = rest.get(1 + chip.parameter_count(opcode.value)..).unwrap_or_default();
        }
        // Many of a font's bytes are opcodes that hold a value.
        let plain = commands.iter().flatten().filter(|command| command.array.is_none()).count();
        let unknown = commands.iter().filter(|command| command.is_none()).count();
        (plain * 2 > commands.len() && unknown * 8 <= commands.len() * strays).then_some(())?;
        for byte in bytes {
            table.push_command_byte(chip, byte.is_known.then(|| byte.value.into()), byte.span);
        }
        Some(table)
    }

    /// The number of rows that a count may give: with or without a last row that only marks the end.
    pub(super) fn row_count(&self) -> RangeInclusive<i64> {
        let is_end = |row: &Rc<[Item]>| {
            row.is_empty() || row.iter().any(|item| Marker::named(item.value.label()) == Some(Marker::End))
        };
        self.items.len() as i64 - i64::from(self.rows.last().is_some_and(is_end))..=self.items.len() as i64
    }

    pub fn has_table_name(&self) -> bool {
        Words::of(self.declaration.name).is_table()
    }

    pub fn is_flat(&self) -> bool {
        self.rows.is_empty() && !self.items.iter().all(|item| matches!(item.value, Value::Macro(..) | Value::Invalid))
    }

    /// The items as bytes. What is not a byte is reported.
    pub fn bytes(&self, table: &mut Table) -> Vec<Byte> {
        let byte = |item: &Item| {
            let value = item.value.integer().and_then(|value| u8::try_from(value).ok());
            match item.value.integer() {
                None => table.report(item.value.complaint("row", item.span)),
                Some(wide) if value.is_none() => {
                    table.error(rule::TRUNCATED, item.span, format!("{wide} does not fit a byte"))
                }
                Some(_) => {}
            }
            Byte { value: value.unwrap_or(0), span: item.span, is_known: value.is_some() }
        };
        self.items.iter().map(byte).collect()
    }

    /// Whether `holds` is true of at least half of the first rows that are not markers, and of one at least.
    pub fn mostly(&self, roles: &[Role], holds: impl Fn(&Fields) -> bool) -> bool {
        let rows =
            self.rows.iter().take(64).map(|row| Fields::new(row, roles)).filter(|fields| fields.marker().is_none());
        let verdicts: Vec<bool> = rows.map(|fields| holds(&fields)).collect();
        !verdicts.is_empty() && verdicts.iter().filter(|verdict| **verdict).count() * 2 >= verdicts.len()
    }

    /// The roles that the fields' names give, in the fullest of the first rows.
    pub fn named_roles(&self) -> Option<Vec<Role>> {
        let row = self.rows.iter().take(64).max_by_key(|row| row.len())?;
        let roles: Vec<Role> = row.iter().map(Item::role).collect();
        let is_clear = row.iter().all(|item| !item.name.is_empty()) && roles.contains(&Role::Data);
        is_clear.then_some(roles)
    }

    /// Whether the rows have these fields: by name if they are named, and otherwise by where the braces are.
    pub fn has(&self, roles: &[Role]) -> bool {
        if let Some(mut named) = self.named_roles() {
            named.retain(|role| *role != Role::Other);
            return named.iter().eq(roles.iter().filter(|role| **role != Role::Other));
        }
        let fits = |row: &&Rc<[Item]>| {
            let is_buffer = |item: &Item| item.value.is_list() || item.value.label() == "NULL";
            let placed = row.iter().zip(roles).all(|(item, role)| is_buffer(item) == (*role == Role::Data));
            row.len() == roles.len() && placed
        };
        let sample = || self.rows.iter().take(64);
        sample().filter(fits).count() * 3 >= sample().count().max(1)
    }

    pub fn rows(&self) -> &[Rc<[Item<'a>]>] {
        &self.rows
    }

    /// Reads every row. Fields with names go by them, and the others by their position in `roles`.
    pub fn read_rows(&self, roles: &[Role], table: &mut Table) {
        let mut rows = self.rows.iter();
        let mut end = None;
        let markers: Vec<&Value> =
            self.rows.iter().take(4096).filter_map(|row| Fields::new(row, roles).command_marker()).collect();
        let markers: std::collections::HashMap<i64, &str> =
            markers.iter().filter_map(|value| Some((value.integer()?, value.label()))).collect();
        for (index, item) in self.items.iter().enumerate() {
            if let Some(end) = end {
                let warning = rule::warning(rule::TABLE_LENGTH, item.span, "the rows from here on are never sent");
                return table.report(warning.with_related(end, "the table ends here"));
            }
            let Some(row) = item.value.is_list().then(|| rows.next()).flatten() else {
                self.macro_row(item, table);
                continue;
            };
            let fields = Fields::new(row, roles);
            let is_blank = row.iter().all(|item| {
                item.value.integer() == Some(0) && item.value.label().is_empty() || item.value.label() == "NULL"
            });
            if row.is_empty() || (is_blank && index + 1 == self.items.len() && fields.count.is_some()) {
                continue;
            }
            match fields.marker() {
                // MediaTek's loop skips a marker in the command; the loops that look elsewhere stop.
                Some((Marker::End, _)) => end = fields.command_marker().is_none().then_some(item.span),
                Some((Marker::Delay(unit), _)) => fields.push_delay(unit, item.span, table),
                Some((Marker::Page, name)) => {
                    self.page(name, fields.data.first().map(|page| &page.value), item.span, table)
                }
                None if roles.contains(&Role::Count)
                    && row.len() < roles.len()
                    && fields.count.is_none_or(|count| count.value.is_list())
                    && row.iter().any(|item| item.value.is_list()) =>
                {
                    let error = rule::error(rule::COUNT_MISMATCH, item.span, "this row has no count");
                    table.report(error.with_help("add the number of its parameters"));
                }
                None => {
                    if let Some(marker) = fields.command.and_then(|command| markers.get(&command.value.integer()?)) {
                        let message = format!(
                            "this register has the value of `{marker}`, so the driver may take the row for that marker"
                        );
                        table.warn(rule::MARKER_CLASH, item.span, message);
                    }
                    fields.push_write(self.source.chip, item.span, table);
                }
            }
        }
        if let Some(len) = self.len.filter(|len| *len != self.items.len() && end.is_none()) {
            let message = format!("`{}` is declared with {len} rows, but has {}", table.name, self.items.len());
            let error = rule::error(rule::TABLE_LENGTH, self.declaration.span, message);
            table.report(error.with_help("leave the brackets empty, so that the compiler counts"));
        }
    }

    /// A row made by a macro that the file does not define, read by the macro's name.
    fn macro_row(&self, item: &Item<'a>, table: &mut Table) {
        let Value::Macro(name, arguments) = &item.value else {
            return table.report(item.value.complaint("row", item.span));
        };
        let arguments: Vec<Value> = arguments.iter().map(|item| item.value.clone()).collect();
        match (Marker::named(name), numbers(&arguments).as_deref()) {
            (Some(Marker::Page), _) => self.page(name, arguments.first(), item.span, table),
            (Some(Marker::Delay(unit)), Ok([time])) => table.push_delay(time.value.saturating_mul(unit), item.span),
            (Some(Marker::End), _) => {}
            (_, Err(value)) => table.report(value.complaint("row", item.span)),
            (None, Ok(numbers)) if Verb::of(name).writes() => {
                table.push_write(self.source.chip, numbers, Words::of(name).has("gen generic"), item.span);
            }
            _ => table.report(item.value.complaint("row", item.span)),
        }
    }

    fn page(&self, name: &str, page: Option<&Value>, span: Span, table: &mut Table) {
        let page = page.unwrap_or(&Value::Invalid);
        match (page.number(), page_select(name, self.source.chip)) {
            (Some(page), Some(key)) => table.push_write(self.source.chip, &[key, vec![page]].concat(), false, span),
            _ => table.report(page.complaint("page switch", span)),
        }
    }
}

/// A struct's fields, with those of the structs and unions inside it.
fn fields_of<'a>(row: &Value<'a>, depth: usize) -> Rc<[Item<'a>]> {
    let is_struct = |item: &Item| depth > 0 && item.value.is_struct();
    let items = row.items().unwrap_or_default();
    if !items.iter().any(is_struct) {
        return items;
    }
    let each =
        |item: &Item<'a>| if is_struct(item) { fields_of(&item.value, depth - 1).to_vec() } else { vec![item.clone()] };
    items.iter().flat_map(each).collect()
}
