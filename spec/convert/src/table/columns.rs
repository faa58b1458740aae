//! Sorts a table's rows into registers, and settles what its columns mean from all their cells.

use super::cells::{self, Base};
use super::grid::{Cell, Row};
use super::header::{Header, Role};
use crate::Options;
use crate::log::{Log, Place, Result, fault};

/// A row, with the lowest and highest bit that it is about.
pub struct Line<'r> {
    pub row: &'r Row,
    pub bits: Option<(u32, u32)>,
}

impl Line<'_> {
    pub fn width(&self) -> Option<u32> {
        self.bits.map(|(low, high)| high - low + 1)
    }
}

/// The rows of one register.
pub struct Group<'r> {
    pub address: &'r Cell,
    pub name: Option<&'r Cell>,
    pub lines: Vec<Line<'r>>,
}

pub fn report_unread(header: &Header, rows: &[&Row], log: &mut Log) {
    for column in header.0.iter().filter(|column| column.role.is_none()) {
        log.left_out(column.title.place, format!("the column `{}`", column.title.text));
    }
    for cell in rows.iter().copied().flatten() {
        if header.0.binary_search_by_key(&cell.column, |column| column.title.column).is_err() {
            log.left_out(cell.place, format!("`{}`, which has no title above it,", cell.text));
        }
    }
}

/// A column named only `Width` is the fields' if it agrees with their bits, and else the registers'.
pub fn settle_width(header: &mut Header, rows: &[&Row], log: &mut Log) {
    let is_a_size = |cell: &Cell| matches!(cells::count(cell), Ok(8 | 16 | 24 | 32 | 64));
    if let Some(column) = header.column(Role::Bits).filter(|_| !header.has(Role::Field))
        && rows.iter().filter_map(|row| column.cell(row)).all(is_a_size)
    {
        log.assume("bits as width", column.title.place, "the column of bits is taken to give each register's width");
        header.recast(Role::Bits, Some(Role::RegisterWidth));
        header.recast(Role::Name, Some(Role::Register));
    }
    let Some(column) = header.column(Role::Width) else { return };
    let widths =
        |row: &&Row| Some((cells::bits(header.cell(row, Role::Bits)?).ok()?, cells::count(column.cell(row)?).ok()?));
    let pairs = Vec::from_iter(rows.iter().filter_map(widths).map(|((low, high, _), width)| (high - low + 1, width)));
    let is_lowest_bit = pairs.iter().all(|pair| pair.0 == 1) && pairs.iter().any(|pair| pair.1 % 8 != 0);
    let is_of_fields = !column.is_in_bytes
        && (header.has(Role::Low) && !header.has(Role::High)
            || !pairs.is_empty() && pairs.iter().all(|(own, given)| own == given));
    if is_lowest_bit && !is_of_fields && !column.is_in_bytes {
        log.assume(
            "lowest bit",
            column.title.place,
            "a field with one bit's number and a width is taken to start at that bit",
        );
        header.recast(Role::Bits, Some(Role::Low));
        return header.recast(Role::Width, Some(Role::FieldWidth));
    }
    let agrees = |row: &&Row| {
        let number = |role| cells::count(header.cell(row, role)?).ok();
        Some(number(Role::High)?.abs_diff(number(Role::Low)?) + 1 == number(Role::Width)?)
    };
    let agreements = Vec::from_iter(rows.iter().filter_map(agrees));
    let is_of_fields = is_of_fields || !agreements.is_empty() && !agreements.contains(&false);
    header.recast(Role::Width, Some(if is_of_fields { Role::FieldWidth } else { Role::RegisterWidth }));
}

fn bits(header: &Header, row: &Row, log: &mut Log) -> Result<Option<(u32, u32)>> {
    let cell = |role| header.cell(row, role).filter(|cell| !cells::is_nothing(&cell.text));
    if let Some(cell) = cell(Role::Bits) {
        let (low, high, was_time) = cells::bits(cell)?;
        if was_time {
            log.note(cell.place, format!("the time `{}` is read as bits {high}:{low}", cell.text));
        }
        return Ok(Some((low, high)));
    }
    let number = |role| cell(role).map(cells::count).transpose();
    match (number(Role::Low)?, number(Role::High)?, number(Role::FieldWidth)?) {
        (Some(low), Some(high), _) => Ok(Some((low.min(high), low.max(high)))),
        (Some(low), None, Some(width @ 1..)) => Ok(Some((low, low + width - 1))),
        (Some(bit), None, None) | (None, Some(bit), None) if header.has(Role::High) => Ok(Some((bit, bit))),
        (None, None, _) => Ok(None),
        _ => fault(row[0].place, "this field needs its lowest bit, and its highest or its width"),
    }
}

/// A blank or merged cell goes on with the register above, and so does the same address and name again.
pub fn groups<'r>(header: &Header, rows: &[&'r Row], log: &mut Log) -> Vec<Group<'r>> {
    let mut groups = Vec::<Group<'r>>::new();
    for row in rows.iter().copied() {
        let address = header.cell(row, Role::Address);
        let is_prose = |cell: &Cell| {
            !cell.text.starts_with(char::is_numeric) && cell.text.contains(|c: char| !c.is_ascii_hexdigit())
        };
        let is_remark = row[0].text.starts_with("# ") || row[0].text.starts_with("//");
        let is_heading = row.len() == 1
            && (address.is_some_and(is_prose) || row[0].across > 1 && row[0].column <= header.0[0].title.column);
        if is_remark || is_heading {
            log.note(row[0].place, "this row is a heading or a remark, and is not carried over");
            continue;
        }
        let bits = bits(header, row, log);
        let Some(bits) = log.attempt(bits) else { continue };
        let name = header.cell(row, Role::Register).or(header.cell(row, Role::Name).filter(|_| bits.is_none()));
        let is_same =
            |own: Option<&Cell>, last: Option<&Cell>| own.is_none_or(|own| last.is_some_and(|it| it.text == own.text));
        match (groups.last_mut(), address) {
            (Some(last), _) if is_same(address, Some(last.address)) && is_same(name, last.name) => {
                last.lines.push(Line { row, bits })
            }
            (_, Some(address)) => groups.push(Group { address, name, lines: vec![Line { row, bits }] }),
            _ if row.len() == 1 && bits.is_none() => log.left_out(row[0].place, "this row, which has no address,"),
            _ => _ = log.attempt::<()>(fault(name.unwrap_or(&row[0]).place, "this register has no address")),
        }
    }
    groups
}

/// How the bare numbers of a column are read.
pub fn base(header: &Header, role: Role, groups: &[Group<'_>], options: &Options) -> Base {
    let lines = groups.iter().flat_map(|group| &group.lines);
    let width = |line: &Line<'_>| match role {
        Role::Address => None,
        Role::Reset => line.width().or(options.width).or(Some(8)),
        _ => options.width.or(Some(8)),
    };
    let given = header.column(role).and_then(|column| column.radix).or(options.radix);
    Base::of(given, lines.filter_map(|line| Some((header.cell(line.row, role)?, width(line)))))
}

/// A column of reset values beside fields may hold each register's: once, or the same on each row.
pub fn settle_reset(header: &mut Header, groups: &[Group<'_>], options: &Options, log: &mut Log) {
    let Some(column) = header.column(Role::Reset).filter(|_| !header.has(Role::RegisterReset)) else { return };
    let (base, mut quiet) = (base(header, Role::Reset, groups, options), Log::new("".as_ref()));
    let mut evidence = None::<Place>;
    for group in groups {
        let fields = Vec::from_iter(group.lines.iter().filter(|line| line.bits.is_some()));
        let cells = Vec::from_iter(fields.iter().map(|line| column.cell(line.row)));
        let Some((first, rest)) = cells.split_first() else { continue };
        if rest.iter().flatten().any(|cell| first.is_none_or(|first| first.text != cell.text)) {
            return;
        }
        let Some(first) = first else { continue };
        let mut is_too_wide = |line: &&Line<'_>| {
            let width = line.width();
            base.number(first, width, &mut quiet).is_ok_and(|value| value >> width.unwrap_or(0).min(64) != 0)
        };
        let is_once = !rest.is_empty() && rest.iter().all(Option::is_none);
        let is_whole = cells::written_bits(&first.text)
            .is_some_and(|bits| fields.iter().all(|it| it.bits.is_some_and(|it| it.1 < bits)));
        if !rest.is_empty() && fields.iter().any(&mut is_too_wide) && (is_whole || !is_once)
            || is_once && (is_whole || is_too_wide(&fields[0]))
        {
            evidence = evidence.or(Some(first.place));
        }
    }
    if let Some(place) = evidence {
        log.assume("register reset", place, "each reset value is taken to be a whole register's, and not a field's");
        header.recast(Role::Reset, Some(Role::RegisterReset));
    }
}
