//! The section of a value that spans commands.

use minijinja::context;
use regloom_spec::model::{Value, ValueId};
use regloom_spec::text::plural;

use super::markdown::{Markdown, markdown};
use super::outline::Outline;
use super::prose::{self, table};
use super::{api, codes, resets};

/// The table at the top of a page.
pub(super) fn contents(outline: &Outline<'_>, ids: &[ValueId]) -> minijinja::Value {
    let rows = ids.iter().map(|id| {
        let value = &outline.chip[*id];
        let link = Markdown::link(&value.about.name, &format!("#{}", outline.values[id.0].anchor));
        let doc = value.about.doc.split_inclusive(". ").next();
        [link, markdown!("{}", value.meaning.width), markdown!("{}", doc)]
    });
    table(["Value", "Bits", "Purpose"], rows)
}

pub(super) fn section(outline: &Outline<'_>, value: &Value, picture: Option<Markdown>) -> minijinja::Value {
    let chip = outline.chip;
    let parts = value.parts.iter().map(|part| {
        let command = &chip[part.command];
        let bits = prose::bits(part.lowest_bit, command.fields[part.field].meaning.width);
        [Markdown::text(&bits), outline.command(part.command), outline.location(command)]
    });
    let code = value.join(|part| resets::field_code(chip, &chip[part.command], &chip[part.command].fields[part.field]));
    let reset = code.map(|code| codes::explained(chip, &value.meaning, code));
    let reset = reset.map(|reset| markdown!("**After a hardware reset:** {}.", reset));
    let size = plural(value.meaning.width, "bit");
    context! {
        heading => &value.about.name,
        facts => markdown!("{} in {}, in the order of the table", size, plural(value.parts.len(), "command")),
        doc => codes::doc(outline, &value.about, &value.meaning),
        picture,
        fields => table(["Bits", "Command", "Where"], parts),
        codes => codes::tables(outline, [(&value.about, &value.meaning)].into_iter()),
        notes => codes::summary(outline, &value.meaning).into_iter().chain(reset).collect::<Vec<_>>(),
        names => api::item_names(chip, &value.about),
        source => value.about.source.as_deref(),
    }
}
