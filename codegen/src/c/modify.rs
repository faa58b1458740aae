//! A command's `modify`: where its present value comes from, and which bits of that are not written back.

use minijinja::{Value, context};
use regloom_spec::model::{Command, Field, ResetKind};

use super::Context;
use super::literal::hex;
use super::places::Run;
use crate::facts;

/// `None` for a command that holds nothing to change, or whose present value nothing can give.
pub(super) fn view(context: &Context<'_>, command: &Command) -> Option<Value> {
    let is_setting = command.access.writable() && !command.stream && !command.burns_nvm && command.request_len() == 0;
    if !is_setting || command.fields.is_empty() {
        return None;
    }
    let (path, runs) = (context.path(&command.about), Run::all(context.chip, command));
    let recalls = !context.unshadowed.iter().any(|other| runs.iter().any(|run| run.overlaps(*other)));
    let reads = command.access.readable() && facts::write_and_keep(command).is_none();
    if !recalls && !reads {
        return None;
    }
    let flags = facts::clear_on_read(command).unwrap_or_else(|| vec![0; command.byte_len()]);
    let transient = facts::field_mask(command, Field::is_transient);
    let has_reset = command.reset_bytes(ResetKind::Hardware).is_some();
    Some(context! {
        name => path.function("modify"),
        initial => path.constant(if has_reset { "RESET" } else { "ZEROED" }),
        has_reset => has_reset.to_string(),
        read => reads.then(|| path.function("read")),
        write => path.function("write"),
        notes_reads => recalls && facts::write_only(command).is_none() && command.fifo.is_none(),
        // The caller sees the flags that its own read cleared, and no stale ones.
        after_read => clearing(facts::not_written_back(command).iter().zip(&flags).map(|(all, flags)| all & !flags)),
        after_recall => clearing(transient.iter().zip(&flags).map(|(transient, flags)| transient | flags)),
        after_change => clearing(flags.iter().copied()),
        recalls,
    })
}

/// Each byte that has bits to clear, with the mask of those that stay.
fn clearing(masks: impl Iterator<Item = u8>) -> Vec<Vec<String>> {
    masks.enumerate().filter(|(_, mask)| *mask != 0).map(|(at, mask)| vec![at.to_string(), hex(!mask, 8)]).collect()
}
