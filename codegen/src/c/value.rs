//! A value that spans commands. Its struct holds the bytes of them all.

use minijinja::{Value as View, context};
use regloom_spec::model::{Chip, Command, Value};

use super::accessor::Accessor;
use super::command::{Literal, Macro, reset_macros};
use super::comment::Comment;
use super::device::write_verb;
use super::literal::hex;
use super::{Context, constant, prose};
use crate::facts;

pub(super) fn view(context: &Context<'_>, value: &Value) -> View {
    let (chip, path) = (context.chip, context.path(&value.about));
    let (mut slices, mut parts, mut size, mut is_shared) = (Vec::new(), Vec::new(), 0, false);
    for (index, part) in value.parts.iter().enumerate() {
        let command = &chip[part.command];
        let own = &command.fields[part.field];
        slices.extend(own.slices.iter().copied().map(|mut slice| {
            slice.byte += size;
            slice.lowest_bit += part.lowest_bit;
            slice
        }));
        let neighbours = facts::field_mask(command, |field| field.access.writable() && !std::ptr::eq(field, own));
        is_shared |= neighbours.iter().any(|byte| *byte != 0);
        parts.push(part_view(context, command, index, size, &neighbours));
        size += command.byte_len();
    }

    let is_readable = commands(chip, value).all(|command| command.access.readable());
    let is_writable = commands(chip, value).all(|command| command.access.writable());
    let burns_nvm = commands(chip, value).any(|command| command.burns_nvm);
    let mut comment = Comment::labelled(&value.about.name, &value.about);
    let names: Vec<_> = commands(chip, value).map(|command| command.about.name.as_str()).collect();
    comment.bullet(&format!("Its bytes are those of {}.", names.join(", then ")));
    if is_shared && is_writable {
        let advice = if is_readable { "a write reads them first" } else { "write those commands instead" };
        comment.bullet(&format!("Other fields share them, so {advice}."));
    }
    prose::codes(context, &value.meaning, &mut comment);
    comment.source(&value.about.source);

    let macros = macros(chip, value).into_iter().map(|(suffix, value)| constant(path.constant(&suffix), value));
    context! {
        comment => comment.finish(),
        macros => macros.collect::<Vec<_>>(),
        type_name => path.type_name(),
        field => Accessor { slices: &slices, array: None, meaning: &value.meaning }.view(&path),
        read => is_readable.then(|| path.function("read")),
        write => (is_writable && (is_readable || !is_shared)).then(|| path.function(write_verb(burns_nvm))),
        size, parts, burns_nvm,
    }
}

pub(super) fn macros(chip: &Chip, value: &Value) -> Vec<Macro> {
    let zeroed: Vec<u8> = commands(chip, value).flat_map(facts::zeroed).collect();
    let mut macros = vec![
        ("WIDTH".into(), Literal::Decimal(value.meaning.width as usize)),
        ("ZEROED".into(), Literal::Bytes(zeroed)),
    ];
    macros.extend(reset_macros(|kind| {
        commands(chip, value)
            .map(|command| command.reset_bytes(kind))
            .collect::<Option<Vec<_>>>()
            .map(|all| all.concat())
    }));
    macros
}

fn commands<'a>(chip: &'a Chip, value: &'a Value) -> impl Iterator<Item = &'a Command> {
    value.parts.iter().map(|part| &chip[part.command])
}

/// A write keeps the bits in `neighbours` as the chip has them, but sends 0 for those that a 1 would clear.
fn part_view(context: &Context<'_>, command: &Command, index: usize, offset: usize, neighbours: &[u8]) -> View {
    let path = context.path(&command.about);
    let clears = facts::write_one_to_clear(command).unwrap_or_else(|| vec![0; neighbours.len()]);
    let bytes = neighbours.iter().zip(clears).enumerate().map(|(at, (others, clears))| {
        let offset = offset + at;
        let (own, kept) = (hex(!others, 8), hex(others & !clears, 8));
        let merged = match others {
            0 => format!("reg->bytes[{offset}]"),
            _ => format!("(uint8_t)((reg->bytes[{offset}] & {own}) | (old_part{index}.bytes[{at}] & {kept}))"),
        };
        context! { offset, merged }
    });
    context! {
        name => format!("part{index}"),
        type_name => path.type_name(),
        read => path.function("read"),
        write => path.function(write_verb(command.burns_nvm)),
        check => facts::enforced_rules(command).next().map(|_| path.function("check")),
        burns_nvm => command.burns_nvm,
        is_shared => neighbours.iter().any(|byte| *byte != 0),
        bytes => bytes.collect::<Vec<_>>(),
    }
}
