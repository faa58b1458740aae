//! What a command does besides holding its rows: locks, rules, side effects, read-back and waits.

use super::Resolver;
use super::command::Written;
use super::expression::Scope;
use super::hardware::wait_after;
use crate::model::{Assignment, CommandId, Event, Expression, FieldRef, LockId, StateKind, Target, Term, Variable};
use crate::yaml::Node;

impl Resolver<'_> {
    pub(super) fn resolve_behaviour(&mut self, commands: &[Written]) {
        for (index, written) in commands.iter().enumerate() {
            // Its fields may be there after all, so each use of one would be a false error.
            if !written.damaged {
                self.behaviour(CommandId(index), &written.body);
            }
        }
    }

    fn behaviour(&mut self, id: CommandId, body: &Node) {
        let scope = Scope::Chip(Some(id));
        let lock = body.get("lock").and_then(|name| self.guard(id, name));
        let mut rules = Vec::with_capacity(body.items_of("rules").len());
        rules.extend(body.items_of("rules").iter().filter_map(|rule| self.rule(rule, Some(id))));
        let only_when = self.expression(body.get("only_when"), scope);
        let resets_when = self.expression(body.get("resets_when"), scope);
        if let (Some(when), None) = (body.get("resets_when"), body.get("resets")) {
            self.fault(when.span, "`resets_when` needs `resets`", "say which kind of reset it starts");
        }
        let [sets, read_sets] = ["sets", "read_sets"]
            .map(|key| body.entries_of(key).iter().filter_map(|entry| self.assignment(id, entry)).collect());
        let reports = body.get("reports").and_then(|name| self.report_command(id, name));
        for (name, field) in body.entries_of("fields").iter().filter(|(_, field)| field.get("reports").is_some()) {
            if let Some(FieldRef::Field { field: index, .. }) = self.field_of(id, name.name()) {
                // Not in its own command's scope, where `reports: BGR` would be the field itself.
                self.chip.commands[id.0].fields[index].reports =
                    self.expression(field.get("reports"), Scope::Chip(None));
            }
        }
        if let Some(time) = self.duration(body.get("wait")) {
            let wait = wait_after(Event::Command(id), time, self.chip[id].about.source.clone());
            self.chip.waits.push(wait);
        }
        let index_sets = body.get("index_sets").and_then(|name| self.index_state(id, name));
        let command = &mut self.chip.commands[id.0];
        command.index_sets = index_sets;
        (command.lock, command.rules, command.only_when, command.resets_when) = (lock, rules, only_when, resets_when);
        (command.sets, command.read_sets, command.reports) = (sets, read_sets, reports);
    }

    fn guard(&mut self, id: CommandId, name: &Node) -> Option<LockId> {
        let text = name.text()?;
        let names = || self.chip.locks.iter().map(|lock| lock.about.name.as_str());
        let index = names().position(|lock| lock == text).or_else(|| self.missing(name.span, "lock", text, names()))?;
        let unlocks = self.chip.locks.iter().flat_map(|lock| &lock.unlock).any(|(element, _)| element.command == id);
        if unlocks || self.chip.page_select.as_ref().is_some_and(|select| select.command == id) {
            return self.error(name.span, "a command that unlocks or selects a page cannot be locked", "remove `lock`");
        }
        Some(LockId(index))
    }

    fn assignment(&mut self, id: CommandId, (name, value): &(Node, Node)) -> Option<Assignment> {
        let value = self.expression(Some(value), Scope::Chip(Some(id)));
        let target = match self.state_named(name.name()) {
            Some(state) if matches!(self.chip[state].kind, StateKind::Derived(_)) => {
                return self.error(
                    name.span,
                    format!("`{}` follows from its `is`", name.name()),
                    "set the fields that it uses",
                );
            }
            Some(state) => Target::State(state),
            None => Target::Field(self.field_named(name.name(), name.span, Some(id))?),
        };
        Some(Assignment { target, value: value? })
    }

    /// Ties each field to its namesake in the reported command.
    fn report_command(&mut self, id: CommandId, name: &Node) -> Option<CommandId> {
        let other = self.command_named(name)?;
        if other == id || self.chip[other].array.is_some() {
            return self.error(
                name.span,
                "a command reports another single command",
                "name the command that writes these fields",
            );
        }
        for index in 0..self.chip[id].fields.len() {
            let namesake = self.field_index(other, &self.chip[id].fields[index].about.name);
            if let Some(field) = namesake.filter(|field| self.chip[other].fields[*field].array.is_none()) {
                let namesake = FieldRef::Field { command: other, field };
                let (text, term) = (self.chip.field_path(namesake), Term::Variable(Variable::Code(namesake)));
                self.chip.commands[id.0].fields[index].reports = Some(Expression { text, term, formulas: Vec::new() });
            }
        }
        Some(other)
    }
}
