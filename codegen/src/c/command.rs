//! A command: its constants, its struct, its fields and its rules.

use std::borrow::Cow;

use minijinja::{Value, context};
use regloom_spec::model::{Cell, CellContent, Chip, Command, Field, ResetKind};

use self::Literal::{Bytes, Decimal, Hex};
use super::accessor::Accessor;
use super::literal::{hex, initializer};
use super::{Context, functions, modify, prose, rule};
use crate::facts;
use crate::names::c::Path;

/// The suffix of a macro's name, and its value.
pub(super) type Macro = (Cow<'static, str>, Literal);

/// A macro's value. It is not yet text, because the search for collisions wants only the names.
pub(super) enum Literal {
    Decimal(usize),
    Hex { value: u64, bits: u32 },
    Bytes(Vec<u8>),
}

pub(super) fn defines(path: &Path, macros: Vec<Macro>) -> Vec<Value> {
    let text = |literal: Literal| match literal {
        Decimal(number) => number.to_string(),
        Hex { value, bits } => hex(value, bits),
        Bytes(bytes) => initializer(&bytes),
    };
    let define =
        |(suffix, value): Macro| context! { comment => "", name => path.constant(&suffix), value => text(value) };
    macros.into_iter().map(define).collect()
}

pub(super) fn view(context: &Context<'_>, command: &Command) -> Value {
    let path = context.path(&command.about);
    let fields = command.fields.iter().zip(field_macros(context.chip.word, command)).map(|(field, macros)| {
        let path = path.join(&field.about.name);
        context! {
            comment => prose::field(context, field).finish(),
            macros => defines(&path, macros),
            accessors => match field.long_bytes() {
                Some(bytes) => context! { pack => path.pack(), unpack => path.unpack(), first => bytes.start, size => bytes.len() },
                None => Accessor::of(field).view(&path),
            },
        }
    });
    let rules = facts::enforced_rules(command).next();
    context! {
        comment => prose::command(context, command).finish(),
        macros => defines(&path, macros(context.chip, command)),
        size => command.byte_len(),
        type_name => path.type_name(),
        fields => fields.collect::<Vec<_>>(),
        rules => rules.map(|_| context! { check => path.function("check"), statements => rule::statements(context.chip, &path, command) }),
        access => context.device.access(command),
        more => functions::more(context.chip, &path, command),
        modify => modify::view(context, command),
    }
}

pub(super) fn macros(chip: &Chip, command: &Command) -> Vec<Macro> {
    let has_rows = !command.rows.is_empty();
    let array = command.array.as_ref();
    let macros = [
        (
            "ADDRESS",
            Some(Hex { value: chip.datasheet_address(command.address).into(), bits: chip.datasheet_address_bits() }),
        ),
        ("PAGE", command.page.map(|page| Decimal(page.into()))),
        ("COUNT", array.map(|_| Decimal(command.element_count() as usize))),
        ("PER_PAGE", array.filter(|array| array.pages > 1).map(|array| Decimal(array.per_page as usize))),
        (
            "STRIDE",
            array
                .filter(|array| array.stride > 0 && chip.wide_addresses.is_none())
                .map(|array| Decimal(array.stride.into())),
        ),
        ("SIZE", Some(Decimal(command.byte_len()))),
        ("MIN_ROWS", (command.min_rows < command.rows.len()).then_some(Decimal(command.min_rows))),
        ("ZEROED", has_rows.then(|| Bytes(facts::zeroed(command)))),
    ];
    let resets = reset_macros(|kind| command.reset_bytes(kind).filter(|_| has_rows));
    macros.into_iter().filter_map(|(suffix, value)| Some((suffix.into(), value?))).chain(resets).collect()
}

/// An initializer for each kind of reset after which every bit is known.
pub(super) fn reset_macros(bytes: impl Fn(ResetKind) -> Option<Vec<u8>>) -> Vec<Macro> {
    let kinds = [
        ("RESET", ResetKind::Hardware),
        ("RESET_POWER_ON", ResetKind::PowerOn),
        ("RESET_SOFTWARE", ResetKind::Software),
    ];
    kinds.into_iter().filter_map(|(suffix, kind)| Some((suffix.into(), Bytes(bytes(kind)?)))).collect()
}

/// For each field, where the datasheet draws it. One in several pieces has these for each piece, as in `15_8_MASK`.
pub(super) fn field_macros(word: u32, command: &Command) -> Vec<Vec<Macro>> {
    let mut pieces = vec![Vec::new(); command.fields.len()];
    for (row, cell) in
        command.rows.iter().enumerate().flat_map(|(at, row)| row.cells.iter().map(move |cell| (at, cell)))
    {
        if let CellContent::Field { field, element: 0, lowest_bit } = cell.content
            && let Some(pieces) = pieces.get_mut(field)
        {
            pieces.push((row, cell, lowest_bit));
        }
    }
    let of_field = |(field, pieces): (&Field, Vec<(usize, &Cell, u32)>)| {
        let mut macros = Vec::with_capacity(1 + 3 * pieces.len());
        macros.push(("WIDTH".into(), Decimal(field.width() as usize)));
        if let Some(bytes) = field.long_bytes() {
            macros.extend([("OFFSET".into(), Decimal(bytes.start)), ("SIZE".into(), Decimal(bytes.len()))]);
            return macros;
        }
        if let Some(array) = field.array {
            macros.push(("COUNT".into(), Decimal(array.count as usize)));
            macros.push(("ROW_STRIDE".into(), Decimal(array.stride * 8 / word as usize)));
        }
        for (row, cell, lowest) in &pieces {
            let name = |suffix: &'static str| match cell.width {
                _ if pieces.len() == 1 => Cow::Borrowed(suffix),
                1 => format!("{lowest}_{suffix}").into(),
                width => format!("{}_{lowest}_{suffix}", lowest + width - 1).into(),
            };
            macros.push((name("ROW_INDEX"), Decimal(*row)));
            macros.push((name("SHIFT"), Decimal(cell.shift as usize)));
            macros.push((name("MASK"), Hex { value: ((1 << cell.width) - 1) << cell.shift, bits: word }));
        }
        macros
    };
    command.fields.iter().zip(pieces).map(of_field).collect()
}
