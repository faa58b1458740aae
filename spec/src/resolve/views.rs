//! Commands that are another way to reach the rows of one command.

use super::Resolver;
use super::command::Written;
use crate::model::{Command, CommandId, View};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

impl Resolver<'_> {
    pub(super) fn resolve_views(&mut self, commands: &[Written]) {
        for (index, written) in commands.iter().enumerate() {
            let Some(name) = written.body.get("view_of") else { continue };
            self.chip.commands[index].view = self.view(CommandId(index), name, commands);
        }
    }

    /// A write through a view goes by the view's own fields.
    fn warn_of_lost_access(&self, view: &Command, whole: &Command, offset: usize, span: Span) {
        let acting = |command: &Command, byte: usize| {
            let slices = command.fields.iter().filter(|field| field.is_transient());
            let slices = slices.flat_map(|field| (0..field.element_count()).flat_map(|at| field.element_slices(at)));
            slices.filter(|slice| slice.byte == byte).fold(0, |mask, slice| mask | slice.mask())
        };
        let is_lost = |byte: usize| acting(whole, offset + byte) & !acting(view, byte) & !view.fixed_mask[byte] != 0;
        if view.access.writable() && (0..view.byte_len()).any(is_lost) {
            let (view, whole) = (&view.about.name, &whole.about.name);
            let message = format!("`{view}` would write back bits of `{whole}` that act when they are written as 1");
            let help = "give them the same `access` in the view, or draw them as 0";
            self.report(Diagnostic::warning(span, message).with_help(help));
        }
    }

    fn view(&mut self, id: CommandId, name: &Node, commands: &[Written]) -> Option<View> {
        let of = self.command_named(name)?;
        let (view, whole) = (&self.chip[id], &self.chip[of]);
        let is_within = |index| {
            let (own, other) = (view.element(index)?, whole.element(index)?);
            let rows = usize::from(own.address.checked_sub(other.address)?);
            let fits = (rows == 0 || self.chip.auto_increment) && rows + view.rows.len() <= whole.rows.len();
            (fits && own.page == other.page).then_some(rows * self.chip.word_bytes())
        };
        let offset =
            is_within(0).filter(|first| (1..view.element_count()).all(|index| is_within(index) == Some(*first)));
        let (problem, help) = match offset {
            _ if commands[of.0].body.get("view_of").is_some() => {
                ("that is a view too", "name the command that holds them both")
            }
            None => ("it does not lie within it", "make the longer one the command, and the shorter one its view"),
            Some(_) if view.element_count() != whole.element_count() => {
                ("their counts differ", "give both the same `count`")
            }
            Some(_)
                if view.access.writable() && !whole.access.writable()
                    || view.access.readable() && !whole.access.readable() =>
            {
                ("it has an access that the other lacks", "give the other `access: rw`")
            }
            Some(_) if view.lock != whole.lock || view.burns_nvm != whole.burns_nvm || view.resets != whole.resets => (
                "they differ in `lock`, `resets` or `burns_nvm`",
                "the chip cannot tell them apart, so give both the same",
            ),
            Some(offset) => {
                self.warn_of_lost_access(view, whole, offset, name.span);
                return Some(View { of, offset });
            }
        };
        self.error(
            name.span,
            format!("`{}` cannot be a view of `{}`: {problem}", view.about.name, whole.about.name),
            help,
        )
    }
}
