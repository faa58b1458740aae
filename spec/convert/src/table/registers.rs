//! Makes a register of each group of a table's rows.

use std::collections::BTreeMap;

use super::cells::{self, Base};
use super::columns::{self, Group, Line};
use super::grid::{Cell, Row};
use super::header::{Header, Role};
use crate::Options;
use crate::log::{Log, Result, fault};
use crate::map::{Access, Enum, Field, Map, Register, Variant, positions, register_bits};

pub fn read(mut header: Header, rows: &[&Row], options: &Options, map: &mut Map, log: &mut Log) -> Result<()> {
    columns::report_unread(&header, rows, log);
    columns::settle_width(&mut header, rows, log);
    let groups = columns::groups(&header, rows, log);
    columns::settle_reset(&mut header, &groups, options, log);
    let base = |role| columns::base(&header, role, &groups, options);
    let (addresses, resets, register_resets) = (base(Role::Address), base(Role::Reset), base(Role::RegisterReset));
    let mut widths = BTreeMap::<u32, usize>::new();
    groups
        .iter()
        .filter_map(|group| drawn_width(&header, group))
        .for_each(|bits| *widths.entry(bits).or_default() += 1);
    let usual = widths.iter().max_by_key(|(_, count)| **count).map_or(8, |(bits, _)| *bits);
    let table =
        Table { header, addresses, resets, register_resets, usual, is_mixed: widths.len() > 1, width: options.width };
    for group in &groups {
        let register = table.register(group, map, log);
        if let Some(register) = log.attempt(register).flatten() {
            map.add(register, log)?;
        }
        log.spend(group.address.place, 0)?;
    }
    Ok(())
}

/// The whole bytes that a register's bits, or the digits of its reset value, take.
fn drawn_width(header: &Header, group: &Group<'_>) -> Option<u32> {
    let columns =
        header.0.iter().filter_map(|column| if let Some(Role::Bit(bit)) = column.role { Some(bit + 1) } else { None });
    let fields = group.lines.iter().filter_map(|line| Some(line.bits?.1 + 1));
    let reset =
        own_cell(header, group, Role::RegisterReset, Role::Reset).and_then(|(cell, _)| cells::written_bits(&cell.text));
    Some(columns.chain(fields).chain(reset).max()?.next_multiple_of(8))
}

/// A register's own cell: in its own column, or in the `shared` one on a row that has no bits.
fn own_cell<'r>(header: &Header, group: &Group<'r>, own: Role, shared: Role) -> Option<(&'r Cell, Role)> {
    let first = group.lines.first().filter(|line| line.bits.is_none());
    let in_own = group.lines.iter().find_map(|line| Some((header.cell(line.row, own)?, own)));
    in_own.or_else(|| Some((header.cell(first?.row, shared)?, shared)))
}

struct Table {
    header: Header,
    addresses: Base,
    resets: Base,
    register_resets: Base,
    /// The commonest width, whether there are others, and the one that the user gave.
    usual: u32,
    is_mixed: bool,
    width: Option<u32>,
}

impl Table {
    fn register(&self, group: &Group<'_>, map: &mut Map, log: &mut Log) -> Result<Option<Register>> {
        let (header, place) = (&self.header, group.name.unwrap_or(group.address).place);
        if group.name.is_some_and(|name| cells::is_reserved(&name.text)) && group.lines.len() == 1 {
            log.note(place, "a reserved address is not carried over");
            return Ok(None);
        }
        let address = self.addresses.number(group.address, None, log)?;
        // A register of one field may have just the one name.
        let named = group.name.or(header.cell(group.lines[0].row, Role::Name).filter(|_| group.lines.len() == 1));
        let name = named.map_or_else(|| format!("REG_{address:02X}"), |name| name.text.clone());
        if named.is_none() {
            log.note(place, format!("this register has no name, and is called `{name}`"));
        }
        let bits = self.width(group, &name, log)?;
        let doc = group.lines.iter().map(|line| header.text(line.row, Role::RegisterDoc)).find(|doc| !doc.is_empty());
        let mut register = Register {
            place,
            name,
            doc: doc.unwrap_or_default(),
            addresses: vec![address],
            bits,
            ..Register::default()
        };
        if let Some((cell, role)) = own_cell(header, group, Role::RegisterReset, Role::Reset) {
            let base = if role == Role::Reset { self.resets } else { self.register_resets };
            reset(&mut register, cell, &Vec::from_iter(0..bits), base, log)?;
        }
        let own = own_cell(header, group, Role::RegisterAccess, Role::Access);
        let own = own.map(|(cell, _)| cells::access(cell, log)).transpose()?.flatten();
        let (mut taken, mut above) = (vec![false; bits as usize], None);
        for (index, line) in group.lines.iter().enumerate() {
            self.bit_columns(line.row, &mut register, &mut taken, log)?;
            if line.bits.is_none() {
                self.more_text(line, index == 0, &mut register, log)?;
                continue;
            }
            let cell = header.cell(line.row, Role::Access);
            above = cell.map(|cell| cells::access(cell, log)).transpose()?.flatten().or(own).or(above);
            let fields = register.fields.len();
            self.field(line, above, &mut register, &mut taken, map, log)?;
            if cell.is_none() && own.is_none() && above.is_some() && register.fields.len() > fields {
                log.assume(
                    "blank access",
                    line.row[0].place,
                    "a field with a blank or merged access has that of the row above",
                );
            }
        }
        if !taken.contains(&true) {
            register.fill();
        }
        self.settle_gaps(&mut register, &taken, log);
        register.fields.iter_mut().for_each(|field| field.access = field.access.or(own));
        if register.fields.iter().any(|field| field.access.is_none()) {
            log.assume("access", place, "what has no access is taken to be read and written");
        }
        let all = register.fields.iter().map(|field| field.access.unwrap_or_default());
        register.access = Access::of_all(all.chain(own)).or(Access::of_all(above)).unwrap_or_default();
        Ok(Some(register))
    }

    fn width(&self, group: &Group<'_>, name: &str, log: &mut Log) -> Result<u32> {
        let (header, place) = (&self.header, group.address.place);
        if let Some((cell, role)) = own_cell(header, group, Role::RegisterWidth, Role::FieldWidth) {
            let bits = cells::count(cell)? * if header.column(role).is_some_and(|it| it.is_in_bytes) { 8 } else { 1 };
            if !bits.is_multiple_of(8) {
                return fault(
                    cell.place,
                    format!("{bits} bits are not whole bytes; if it counts bytes, say so in the column's title"),
                );
            }
            return register_bits(cell.place, bits.into());
        }
        let drawn = drawn_width(header, group);
        if let Some(width) = self.width {
            return register_bits(place, drawn.unwrap_or(0).max(width).into());
        }
        let listed: u32 = group.lines.iter().filter_map(Line::width).fold(0, u32::saturating_add);
        let is_full = drawn == Some(listed) || header.has(Role::Bit(0));
        let bits = if is_full { drawn.unwrap_or(8) } else { drawn.unwrap_or(0).max(self.usual) };
        if !is_full && self.is_mixed {
            log.warn(place, format!("the width of `{name}` is not given, and is taken to be {bits} bits"));
        } else if !is_full {
            let message =
                format!("the registers' width is not given, and is taken to be {bits} bits; say it with `--width`");
            log.assume("width", place, message);
        }
        register_bits(place, bits.into())
    }

    /// A row without bits describes its register, or goes on describing the field above.
    fn more_text(&self, line: &Line<'_>, is_first: bool, register: &mut Register, log: &mut Log) -> Result<()> {
        let header = &self.header;
        let is_new = |cell: &&Cell| {
            !cells::is_nothing(&cell.text) && register.fields.last().is_none_or(|it| it.name != cell.text)
        };
        if let Some(cell) = header.cell(line.row, Role::Field).filter(is_new) {
            return fault(cell.place, format!("the field `{}` has no bits", cell.text));
        }
        for cell in
            [Role::Access, Role::Reset].into_iter().filter(|_| !is_first).filter_map(|role| header.cell(line.row, role))
        {
            log.left_out(cell.place, format!("`{}`, on a row without bits,", cell.text));
        }
        let doc = match register.fields.last_mut() {
            Some(field) if !is_first => &mut field.doc,
            _ => &mut register.doc,
        };
        for more in [Role::Doc, Role::Values].map(|role| header.text(line.row, role)).iter().filter(|it| !it.is_empty())
        {
            doc.extend(["\n", more]);
        }
        Ok(())
    }

    fn field(
        &self,
        line: &Line<'_>,
        access: Option<Access>,
        register: &mut Register,
        taken: &mut [bool],
        map: &mut Map,
        log: &mut Log,
    ) -> Result<()> {
        let (header, (low, high)) = (&self.header, line.bits.unwrap_or_default());
        let named = header.cell(line.row, Role::Field).or(header.cell(line.row, Role::Name));
        let place = named.or(header.cell(line.row, Role::Bits)).unwrap_or(&line.row[0]).place;
        let positions = positions(place, low.into(), high.into())?;
        let name = match named {
            Some(cell) => without_range(&cell.text, positions.len()).into(),
            None if positions.len() == taken.len() => "VALUE".into(),
            None => format!("BITS_{high}_{low}"),
        };
        let mut field =
            Field { place, name, doc: header.text(line.row, Role::Doc), positions, access, ..Field::default() };
        claim(&field, &register.name, taken)?;
        if let Some(cell) = header.cell(line.row, Role::Reset) {
            reset(register, cell, &field.positions, self.resets, log)?;
        }
        if cells::is_reserved(named.map_or(&field.doc, |cell| &cell.text)) && (named.is_some() || !field.doc.is_empty())
        {
            if !cells::is_reserved(&field.doc) {
                log.left_out(place, "what is said of these reserved bits");
            }
            return Ok(());
        }
        if named.is_none() && field.name != "VALUE" {
            log.note(place, format!("this field has no name, and is called `{}`", field.name));
        }
        if let Some(cell) = header.cell(line.row, Role::Values).filter(|cell| !cells::is_nothing(&cell.text)) {
            match enumeration(cell, line.width(), log) {
                Some(enumeration) => field.enumeration = Some(map.add_enum(enumeration, log)?),
                None => {
                    log.note(cell.place, "this is not a list such as `0 = Off; 1 = On`, so it is kept only as text");
                    field.doc.extend(["\n", &cell.text]);
                }
            }
        }
        register.add(field, log)
    }

    /// The fields of a row that has a column for each bit.
    fn bit_columns(&self, row: &Row, register: &mut Register, taken: &mut [bool], log: &mut Log) -> Result<()> {
        let bit_at = |column: u32| match self.header.0.iter().find(|it| it.title.column == column)?.role {
            Some(Role::Bit(bit)) => Some(bit),
            _ => None,
        };
        let drawn = Vec::from_iter(row.iter().filter(|cell| bit_at(cell.column).is_some()));
        for run in drawn.chunk_by(|left, right| left.text == right.text && left.column + 1 == right.column) {
            let cell = run[0];
            let across =
                range_of(&cell.text).map_or(0, |(_, high, low)| high - low + 1).max(cell.across).max(run.len() as u32);
            let mut positions = Vec::from_iter((cell.column..cell.column.saturating_add(across)).map_while(bit_at));
            positions.sort_unstable();
            if positions.len() != across as usize {
                return fault(cell.place, format!("`{}` has more bits than there are columns for", cell.text));
            }
            let name = without_range(&cell.text, positions.len()).into();
            let field = Field { place: cell.place, name, positions, ..Field::default() };
            claim(&field, &register.name, taken)?;
            match cell.text.as_str() {
                "0" | "1" => register.fixed.extend(field.positions.iter().map(|bit| (*bit, cell.text == "1"))),
                text if cells::is_reserved(text) || text.eq_ignore_ascii_case("x") => {}
                _ => register.add(field, log)?,
            }
        }
        Ok(())
    }

    /// A byte's reset value is known whole or not at all, and tables often skip the bits that no field has.
    fn settle_gaps(&self, register: &mut Register, taken: &[bool], log: &mut Log) {
        let mut is_named = vec![false; taken.len()];
        register.fields.iter().flat_map(|field| &field.positions).for_each(|bit| is_named[*bit as usize] = true);
        for (bit, _) in register.reset.iter_mut().zip(is_named).filter(|(bit, is_named)| bit.is_none() && !is_named) {
            log.assume(
                "gaps",
                register.place,
                "bits that have neither a field nor a reset value are taken to reset to 0",
            );
            *bit = Some(false);
        }
    }
}

fn claim(field: &Field, register: &str, taken: &mut [bool]) -> Result<()> {
    let (name, bits) = (&field.name, taken.len());
    for bit in &field.positions {
        match taken.get_mut(*bit as usize) {
            None => return fault(field.place, format!("`{name}` has bit {bit}, but `{register}` has {bits} bits")),
            Some(true) => {
                return fault(field.place, format!("`{name}` overlaps another field of `{register}`, at bit {bit}"));
            }
            Some(free) => *free = true,
        }
    }
    Ok(())
}

fn reset(register: &mut Register, cell: &Cell, positions: &[u32], base: Base, log: &mut Log) -> Result<()> {
    if cells::is_unknown(&cell.text) {
        if cell.text.trim_start_matches("0x").contains(char::is_numeric) {
            log.warn(cell.place, format!("`{}` is known only in part, so it is unknown", cell.text));
        }
        return Ok(());
    }
    if !cell.text.contains(char::is_numeric)
        && cell.text.contains(|c: char| !c.is_ascii_hexdigit() && !"hH$#".contains(c))
    {
        log.left_out(cell.place, format!("the reset value `{}`, which is no number,", cell.text));
        return Ok(());
    }
    let value = base.number(cell, Some(positions.len() as u32), log)?;
    let before = Vec::from_iter(positions.iter().map(|bit| register.reset.get(*bit as usize).copied().flatten()));
    register.set_reset(cell.place, positions.iter().copied(), value)?;
    if positions.iter().zip(before).any(|(bit, before)| before.is_some() && register.reset[*bit as usize] != before) {
        return fault(cell.place, format!("`{}` contradicts the reset value of `{}`", cell.text, register.name));
    }
    Ok(())
}

/// The parts of `GAIN[3:0]`.
fn range_of(name: &str) -> Option<(&str, u32, u32)> {
    let (stem, range) = name.strip_suffix([']', '>'])?.split_once(['[', '<'])?;
    let (high, low) = range.split_once(':')?;
    let (high, low) = (high.trim().parse::<u16>().ok()?, low.trim().parse::<u16>().ok()?);
    (high >= low).then_some((stem.trim(), high.into(), low.into()))
}

/// A range that is not the whole field stays in the name, which keeps the parts of a long value apart.
fn without_range(name: &str, width: usize) -> &str {
    range_of(name).filter(|(_, high, low)| *low == 0 && *high as usize + 1 == width).map_or(name, |(stem, ..)| stem)
}

/// `0 = Off; 1 = On`, or an item on each line.
fn enumeration(cell: &Cell, width: Option<u32>, log: &mut Log) -> Option<Enum> {
    let separator = ['\n', ';', '|'].into_iter().find(|it| cell.text.contains(*it)).unwrap_or(',');
    let items = cell.text.split(separator).filter(|item| !item.trim().is_empty()).take(4_097).map(|item| {
        let (code, name) = item.split_once(['=', ':'])?;
        Some((
            Cell { text: code.trim().into(), place: cell.place, column: cell.column, across: 1 },
            name.trim().trim_end_matches([';', ',']),
        ))
    });
    let items = items.collect::<Option<Vec<_>>>().filter(|items| items.len() <= 4_096)?;
    let base = Base::of(None, items.iter().map(|(code, _)| (code, width)));
    let variants = items.iter().filter(|(_, name)| !cells::is_reserved(name)).map(|(code, name)| {
        Some(Variant {
            place: cell.place,
            name: (*name).into(),
            doc: String::new(),
            codes: vec![base.number(code, width, log).ok()?],
        })
    });
    Some(Enum { place: cell.place, variants: variants.collect::<Option<_>>()?, ..Enum::default() })
}
