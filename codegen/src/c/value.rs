//! A value that spans commands. Its struct holds the bytes of them all.

use std::ops::Range;

use minijinja::{Value as View, context};
use regloom_spec::model::{Chip, Command, Value};

use super::accessor::Accessor;
use super::command::{Literal, Macro, defines, reset_macros};
use super::comment::Comment;
use super::device::write_verb;
use super::literal::hex;
use super::{Context, prose};
use crate::facts::{self, Joined};

pub(super) fn view(context: &Context<'_>, value: &Value) -> View {
    let (chip, path) = (context.chip, context.path(&value.about));
    let joined = Joined::of(chip, value);
    let part = |(index, (command, bytes)): (_, (_, Range<usize>))| {
        part_view(context, command, index, bytes.start, &joined.neighbours[bytes])
    };
    let (parts, is_shared) = (Vec::from_iter(joined.parts().enumerate().map(part)), joined.is_shared());
    let is_readable = joined.commands.iter().all(|command| command.access.readable());
    let is_writable = joined.commands.iter().all(|command| command.access.writable());
    let burns_nvm = joined.commands.iter().any(|command| command.burns_nvm);
    let mut comment = Comment::labelled(&value.about.name, &value.about);
    let names: Vec<_> = joined.commands.iter().map(|command| command.about.name.as_str()).collect();
    comment.bullet(&format!("Its bytes are those of {}.", names.join(", then ")));
    if is_shared && is_writable {
        let advice =
            if joined.can_read_neighbours() { "a write reads them first" } else { "write those commands instead" };
        comment.bullet(&format!("Other fields share them, so {advice}."));
    }
    prose::codes(context, &value.meaning, &mut comment);
    comment.source(&value.about.source);

    context! {
        comment => comment.finish(),
        macros => defines(&path, macros(chip, value)),
        type_name => path.type_name(),
        field => Accessor { slices: &joined.slices, array: None, meaning: &value.meaning }.view(&path),
        read => is_readable.then(|| path.function("read")),
        write => (is_writable && (joined.can_read_neighbours() || !is_shared)).then(|| path.function(write_verb(burns_nvm))),
        size => joined.neighbours.len(),
        parts, burns_nvm,
    }
}

pub(super) fn macros(chip: &Chip, value: &Value) -> Vec<Macro> {
    let joined = Joined::of(chip, value);
    let zeroed = Literal::Bytes(joined.commands.iter().copied().flat_map(facts::zeroed).collect());
    let own = [("WIDTH".into(), Literal::Decimal(value.meaning.width as usize)), ("ZEROED".into(), zeroed)];
    own.into_iter().chain(reset_macros(|kind| joined.reset_bytes(kind))).collect()
}

/// A write keeps the bits in `neighbours` as the chip has them, but sends 0 for those that must not be written back.
fn part_view(context: &Context<'_>, command: &Command, index: usize, offset: usize, neighbours: &[u8]) -> View {
    let path = context.path(&command.about);
    let clears = facts::not_written_back(command);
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
