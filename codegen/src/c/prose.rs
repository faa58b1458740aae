//! The comments on commands and fields.

use regloom_lower::notes::{self, Notes, Plain};
use regloom_spec::model::{Command, Field, Meaning};

use super::Context;
use super::comment::Comment;

pub(super) fn command(context: &Context<'_>, command: &Command) -> Comment {
    let (name, place, access) = (&command.about.name, notes::place_on(context.chip, command), command.access.name());
    let title = command.title.as_ref().map(|title| format!(": {title}")).unwrap_or_default();
    let mut comment = Comment::new(&format!("{name} ({place}, {access}){title}"));
    comment.text(&command.about.doc);
    let waits = context.waits_by_command.get(&command.id).map_or(&[][..], Vec::as_slice);
    Plain(context.chip).command(command, waits).iter().for_each(|note| comment.bullet(note));
    comment.source(&command.about.source);
    comment.errata(&command.errata);
    comment
}

pub(super) fn field(context: &Context<'_>, field: &Field) -> Comment {
    let mut comment = Comment::labelled(&field.about.name, &field.about);
    Plain(context.chip).field(field).iter().for_each(|note| comment.bullet(note));
    if field.is_transient() {
        comment.bullet("Pack 0 before you write back.");
    }
    codes(context, &field.meaning, &mut comment);
    comment
}

pub(super) fn codes(context: &Context<'_>, meaning: &Meaning, comment: &mut Comment) {
    if let Some(id) = meaning.enumeration {
        comment.bullet(&format!("{} names its codes.", context.path(&context.chip[id].about).type_name()));
    }
    Plain(context.chip).legal_codes(meaning).inspect(|note| comment.bullet(note));
}
