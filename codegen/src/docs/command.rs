//! The section of a command.

use std::collections::HashMap;

use minijinja::{Value, context};
use regloom_spec::model::{
    Assignment, CellContent, Command, CommandId, Field, FieldAccess, FieldRef, Rule, Target, Variable, Wait,
};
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
        let size = match command.rows.len() {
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
            notes => [resets::lines(chip, command), self.conditions(command), self.effects(command)].concat(),
            errata => prose::errata(&command.errata),
            names => api::item_names(chip, &command.about),
            source => command.about.source.as_deref(),
        }
    }

    fn fields(&self, command: &Command) -> Value {
        let chip = self.outline.chip;
        let rows = command.fields.iter().zip(positions(command)).map(|(field, positions)| {
            let reset = resets::cell(chip, &field.meaning, resets::field_code(chip, command, field));
            let names = markdown!("<sub>{}</sub>", api::field_names(chip, &command.about, field));
            let lines = [vec![self.meaning(field)], codes::summary(self.outline, &field.meaning), vec![names]];
            let meaning = Markdown::join(lines.concat(), "<br>");
            [markdown!("**{}**", field.about.name), Markdown::join(positions, ", "), reset, meaning]
        });
        table(["Field", "Bits", "Reset", "Meaning"], rows)
    }

    fn meaning(&self, field: &Field) -> Markdown {
        let sentences = [
            Some(codes::doc(self.outline, &field.about, &field.meaning)),
            field.array.map(|array| markdown!("There are {}, counted from 0.", array.count)),
            field.part_of.map(|value| markdown!("A part of {}.", self.outline.field(FieldRef::Value(value)))),
            field.reports.as_ref().map(|reports| markdown!("Reads {}.", expression(reports))),
        ];
        Markdown::join(sentences, " ")
    }

    /// What it takes to use the command.
    fn conditions(&self, command: &Command) -> Vec<Markdown> {
        let (outline, chip) = (self.outline, self.outline.chip);
        let mut notes = Vec::new();
        notes.extend(command.array.map(|array| {
            let pages = (array.pages > 1).then(|| markdown!(", {} on each page", array.per_page));
            markdown!(
                "**Array** of {} commands{}; the address goes up by {}.",
                command.element_count(),
                pages,
                array.stride
            )
        }));
        if command.min_rows < command.rows.len() {
            notes.push(markdown!("**Optional:** a write may stop after {}.", plural(command.min_rows, "parameter")));
        }
        if command.stream && !command.rows.is_empty() {
            notes.push(markdown!("**Stream:** any amount of data follows the parameters."));
        }
        if command.status {
            notes.push(markdown!("**Status word:** it is read with no address."));
        }
        let dummies =
            command.read_dummy.iter().map(|(bus, cycles)| markdown!("{} on {}", cycles, Markdown::code(bus.name())));
        if !command.read_dummy.is_empty() {
            notes.push(markdown!("**Dummy cycles** before a read: {}.", Markdown::join(dummies, ", ")));
        }
        notes.extend(
            command.lock.map(|id| markdown!("**Locked** by {}.", outline.overview(&chip[id].about.name, "locks"))),
        );
        notes.extend(command.only_when.iter().map(|when| markdown!("**Accepted only** when {}.", expression(when))));
        let mentions = self.mentions.get(&command.id);
        let rules = command.rules.iter().chain(mentions.iter().flat_map(|mentions| mentions.rules.iter().copied()));
        notes.extend(rules.map(|rule| markdown!("**Rule:** {}", prose::rule(rule))));
        notes.extend(mentions.iter().flat_map(|mentions| &mentions.waits).map(|wait| prose::wait(outline, wait)));
        notes
    }

    /// What using it does, besides moving its own rows.
    fn effects(&self, command: &Command) -> Vec<Markdown> {
        let (outline, chip) = (self.outline, self.outline.chip);
        let mut notes = Vec::new();
        if chip.page_select.as_ref().is_some_and(|select| select.command == command.id) {
            notes.push(markdown!("**Selects the page.**"));
        }
        for (action, assignments) in [("write", &command.sets), ("read", &command.read_sets)] {
            if !assignments.is_empty() {
                let assignments = assignments.iter().map(|assignment| self.assignment(assignment));
                notes.push(markdown!("**A {} sets** {}.", action, Markdown::join(assignments, ", ")));
            }
        }
        notes.extend(command.resets.map(|kind| {
            markdown!("**Starts a {} reset**{}.", prose::reset_kind(kind), prose::when(command.resets_when.as_ref()))
        }));
        if command.burns_nvm {
            notes.push(markdown!("**Burns non-volatile memory,** which cannot be undone."));
        }
        for (access, label) in [
            (FieldAccess::ClearOnRead, "Reading clears"),
            (FieldAccess::WriteOneToClear, "Writing 1 clears"),
            (FieldAccess::Read, "Read-only:"),
            (FieldAccess::Write, "Write-only:"),
        ] {
            let fields = command.fields.iter().filter(|field| field.access == access);
            let names = Markdown::join(fields.map(|field| &field.about.name), ", ");
            if !names.is_empty() && access.name() != command.access.name() {
                notes.push(markdown!("**{}** {}.", label, names));
            }
        }
        notes.extend(command.reports.map(|reported| markdown!("**Reads back** {}.", outline.command(reported))));
        if let Some(mentions) = self.mentions.get(&command.id).filter(|mentions| !mentions.readers.is_empty()) {
            let readers = mentions.readers.iter().map(|reader| outline.command(*reader));
            notes.push(markdown!("**Read back** with {}.", Markdown::join(readers, ", ")));
        }
        notes
    }

    fn assignment(&self, assignment: &Assignment) -> Markdown {
        let target = match assignment.target {
            Target::State(state) => self.outline.overview(&self.outline.chip[state].about.name, "states"),
            Target::Field(field) => self.outline.field(field),
        };
        markdown!("{} to {}", target, expression(&assignment.value))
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
    positions
}
