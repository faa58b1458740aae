//! The section of a command.

use std::collections::HashMap;

use minijinja::{Value, context};
use regloom_lower::notes::Notes;
use regloom_spec::model::{CellContent, Command, CommandId, Field, FieldAccess, ResetKind, Rule, Variable, Wait};
use regloom_spec::text::plural;

use super::markdown::{Markdown, markdown};
use super::outline::{self, Outline};
use super::prose::{self, expression, table};
use super::{api, codes, resets};

/// What the rest of the spec says about a command.
#[derive(Default)]
struct Mentions<'a> {
    waits: Vec<&'a Wait>,
    rules: Vec<&'a Rule>,
    readers: Vec<CommandId>,
}

pub(super) struct Commands<'a> {
    outline: &'a Outline<'a>,
    mentions: HashMap<CommandId, Mentions<'a>>,
}

impl<'a> Commands<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        let chip = outline.chip;
        let mut mentions: HashMap<CommandId, Mentions<'a>> = HashMap::new();
        for (id, waits) in chip.waits_by_command() {
            mentions.entry(id).or_default().waits = waits;
        }
        for rule in &chip.rules {
            for variable in rule.require.variables() {
                let (Variable::Code(field) | Variable::Physical(field)) = variable else { continue };
                for part in chip.parts(field) {
                    let rules = &mut mentions.entry(part.command).or_default().rules;
                    if !rules.last().is_some_and(|last| std::ptr::eq(*last, rule)) {
                        rules.push(rule);
                    }
                }
            }
        }
        for (reader, reported) in chip.commands.iter().filter_map(|command| Some((command.id, command.reports?))) {
            mentions.entry(reported).or_default().readers.push(reader);
        }
        Self { outline, mentions }
    }

    /// The table at the top of a page.
    pub fn contents(&self, ids: &[CommandId]) -> Value {
        let chip = self.outline.chip;
        let rows = ids.iter().map(|id| {
            let command = &chip[*id];
            let doc = command.about.doc.split_inclusive(". ").next().unwrap_or_default();
            let mark = (!command.in_datasheet).then(|| markdown!("*(not from the datasheet)*"));
            [
                Markdown::text(&outline::addresses(chip, command)),
                Markdown::link(&command.about.name, &format!("#{}", self.outline.commands[id.0].anchor)),
                Markdown::text(command.access.name()),
                Markdown::join([Some(Markdown::text(command.title.as_deref().unwrap_or(doc))), mark], " "),
            ]
        });
        table(["Address", "Command", "Access", "Purpose"], rows)
    }

    pub fn section(&self, command: &Command, picture: Option<Markdown>) -> Value {
        let (outline, chip) = (self.outline, self.outline.chip);
        let size = match command.drawn_rows().count() {
            0 if command.stream => "any amount of data".into(),
            0 => "no parameters".into(),
            rows => plural(rows, "parameter"),
        };
        // The heading has the address.
        let location = (!chip.pages.is_empty() || command.array.is_some()).then(|| outline.location(command));
        let facts =
            [location.unwrap_or_default(), Markdown::text(prose::access(command.access)), Markdown::text(&size)];
        let meanings = command.fields.iter().map(|field| (&field.about, &field.meaning));
        context! {
            heading => outline::heading(chip, command),
            title => command.title.as_deref(),
            facts => Markdown::join(facts, " · "),
            unofficial => !command.in_datasheet,
            doc => &command.about.doc,
            picture,
            fields => self.fields(command),
            codes => codes::tables(outline, meanings),
            notes => [resets::lines(chip, command), self.notes(command)].concat(),
            errata => prose::errata(&command.errata),
            names => api::item_names(chip, &command.about),
            source => command.about.source.as_deref(),
        }
    }

    fn fields(&self, command: &Command) -> Value {
        let chip = self.outline.chip;
        let rows = command.fields.iter().zip(positions(&command.as_drawn())).map(|(field, positions)| {
            let reset = match field.long {
                Some(_) => command
                    .reset_bytes(ResetKind::Hardware)
                    .and_then(|bytes| field.long_text(&bytes))
                    .map(|it| Markdown::text(&it)),
                None => {
                    resets::field_code(chip, command, field).map(|code| codes::explained(chip, &field.meaning, code))
                }
            };
            let names = markdown!("<sub>{}</sub>", api::field_names(chip, &command.about, field));
            let lines = [vec![self.meaning(field)], codes::summary(self.outline, &field.meaning), vec![names]];
            let meaning = Markdown::join(lines.concat(), "<br>");
            [markdown!("**{}**", field.about.name), Markdown::join(positions, ", "), reset.unwrap_or_default(), meaning]
        });
        table(["Field", "Bits", "Reset", "Meaning"], rows)
    }

    fn meaning(&self, field: &Field) -> Markdown {
        let notes = Notes::field(self.outline, field).into_iter().map(Markdown::trusted);
        let reads = field.reports.as_ref().map(|reports| markdown!("Reads {}.", expression(reports)));
        Markdown::join(
            [codes::doc(self.outline, &field.about, &field.meaning)].into_iter().chain(notes).chain(reads),
            " ",
        )
    }

    /// What it takes to use the command, and what using it does.
    fn notes(&self, command: &Command) -> Vec<Markdown> {
        let (outline, mentions) = (self.outline, self.mentions.get(&command.id));
        let mut notes = outline.conditions(command);
        let rules = command.rules.iter().chain(mentions.iter().flat_map(|mentions| mentions.rules.iter().copied()));
        notes.extend(rules.map(|rule| format!("**Rule:** {}", outline.rule(rule))));
        notes.extend(mentions.iter().flat_map(|mentions| &mentions.waits).map(|wait| outline.wait(wait)));
        notes.extend(outline.effects(command));
        let mut notes = Vec::from_iter(notes.into_iter().map(Markdown::trusted));
        for (access, label) in [(FieldAccess::Read, "Read-only:"), (FieldAccess::Write, "Write-only:")] {
            let fields = command.fields.iter().filter(|field| field.access == access);
            let names = Markdown::join(fields.map(|field| &field.about.name), ", ");
            if !names.is_empty() && access.name() != command.access.name() {
                notes.push(markdown!("**{}** {}.", label, names));
            }
        }
        if let Some(mentions) = mentions.filter(|mentions| !mentions.readers.is_empty()) {
            let readers = mentions.readers.iter().map(|reader| outline.command(*reader));
            notes.push(markdown!("**Read back** with {}.", Markdown::join(readers, ", ")));
        }
        notes
    }
}

/// For each field, where its first element is: `5:0`, or `P1 7:0` where there are several parameters.
fn positions(command: &Command) -> Vec<Vec<String>> {
    let mut positions = vec![Vec::new(); command.fields.len()];
    for (index, row) in command.rows.iter().enumerate() {
        for cell in &row.cells {
            if let CellContent::Field { field, element: 0, .. } = cell.content {
                let row = if command.rows.len() > 1 { format!("P{}\u{A0}", index + 1) } else { String::new() };
                positions[field].push(row + &prose::bits(cell.shift, cell.width));
            }
        }
    }
    for (field, positions) in command.fields.iter().zip(&mut positions) {
        if let Some(bytes) = field.long_bytes() {
            *positions = vec![format!("bytes {} to {}", bytes.start + 1, bytes.end)];
        }
    }
    positions
}
