//! Looks up the commands, values and fields that the spec refers to by name.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::Resolver;
use crate::model::{About, Code, Command, CommandId, EnumId, FieldRef, StateId, ValueId};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

#[derive(Default)]
pub(super) struct Names {
    commands: IndexMap<String, CommandId>,
    values: IndexMap<String, ValueId>,
    /// What each bare name could mean: fields, and values under their names in the layouts.
    fields: IndexMap<String, Vec<FieldRef>>,
    pub states: IndexMap<String, StateId>,
    /// Indexes into the chip's formulas.
    pub formulas: IndexMap<String, usize>,
    /// The fields of each command, and the codes of each enum, that has too many to search.
    wide_commands: HashMap<CommandId, HashMap<String, usize>>,
    long_enums: HashMap<EnumId, HashMap<String, Code>>,
}

/// Up to this many names, a search is quicker than a hash table.
const FEW: usize = 32;

/// What a step writes or reads.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Command(CommandId),
    Value(ValueId),
}

impl Resolver<'_> {
    pub(super) fn declare_command(&mut self, about: &About, id: CommandId) {
        let first = *self.names.commands.entry(about.name.clone()).or_insert(id);
        if first != id {
            self.name_is_taken(about, first, "command names are unique across pages: rename one");
        }
    }

    pub(super) fn declare_value(&mut self, about: &About, field_name: &str) {
        if let Some(command) = self.names.commands.get(&about.name) {
            self.name_is_taken(about, *command, "rename the value or the command");
        }
        let id = ValueId(self.chip.values.len());
        self.names.values.insert(about.name.clone(), id);
        self.names.fields.entry(field_name.to_owned()).or_default().push(FieldRef::Value(id));
    }

    fn name_is_taken(&mut self, about: &About, by: CommandId, help: &str) {
        let fault = Diagnostic::error(about.span, format!("there is already a command named `{}`", about.name));
        self.report(fault.with_related(self.chip[by].about.span, "the other one").with_help(help));
    }

    pub(super) fn index_fields(&mut self) {
        for command in &self.chip.commands {
            for (index, field) in command.fields.iter().enumerate().filter(|(_, field)| field.part_of.is_none()) {
                let reference = FieldRef::Field { command: command.id, field: index };
                match self.names.fields.get_mut(&field.about.name) {
                    Some(others) => others.push(reference),
                    None => drop(self.names.fields.insert(field.about.name.clone(), vec![reference])),
                }
            }
        }
    }

    pub(super) fn command_named(&self, name: &Node) -> Option<CommandId> {
        self.command_called(name.text()?, name.span)
    }

    fn command_called(&self, name: &str, span: Span) -> Option<CommandId> {
        let commands = &self.names.commands;
        commands.get(name).copied().or_else(|| self.missing(span, "command", name, commands.keys().map(String::as_str)))
    }

    pub(super) fn subject_named(&mut self, name: &Node) -> Option<Subject> {
        let text = name.text()?;
        let command = self.names.commands.get(text).copied().map(Subject::Command);
        let found = command.or(self.names.values.get(text).copied().map(Subject::Value));
        let known = self.names.values.keys().chain(self.names.commands.keys()).map(String::as_str);
        found.or_else(|| self.missing(name.span, "command or value", text, known))
    }

    pub(super) fn index_wide_command(&mut self, command: &Command) {
        if command.fields.len() > FEW {
            let names = command.fields.iter().map(|field| field.about.name.clone());
            self.names.wide_commands.insert(command.id, names.zip(0..).collect());
        }
    }

    pub(super) fn field_index(&self, command: CommandId, name: &str) -> Option<usize> {
        match &self.chip[command].fields {
            fields if fields.len() <= FEW => fields.iter().position(|field| field.about.name == name),
            _ => self.names.wide_commands.get(&command)?.get(name).copied(),
        }
    }

    pub(super) fn field_of(&self, command: CommandId, name: &str) -> Option<FieldRef> {
        Some(FieldRef::Field { command, field: self.field_index(command, name)? })
    }

    pub(super) fn index_long_enum(&mut self, id: EnumId) {
        let variants = &self.chip[id].variants;
        if variants.len() > FEW {
            let codes = variants.iter().map(|variant| (variant.about.name.clone(), variant.code));
            self.names.long_enums.insert(id, codes.collect());
        }
    }

    pub(super) fn variant_code(&self, id: EnumId, name: &str) -> Option<Code> {
        match &self.chip[id].variants {
            variants if variants.len() <= FEW => Some(variants.iter().find(|it| it.about.name == name)?.code),
            _ => self.names.long_enums.get(&id)?.get(name).copied(),
        }
    }

    /// Whether [`Resolver::field_named`] would find anything under a bare name.
    pub(super) fn is_field_name(&self, name: &str) -> bool {
        self.names.values.contains_key(name) || self.names.fields.contains_key(name)
    }

    pub(super) fn field_at(&mut self, node: Option<&Node>) -> Option<FieldRef> {
        self.field_named(node?.text()?, node?.span, None)
    }

    /// `COMMAND.FIELD`, a field of `within`, a value, or the one field with that name.
    pub(super) fn field_named(&mut self, name: &str, span: Span, within: Option<CommandId>) -> Option<FieldRef> {
        let own = within.and_then(|command| self.field_of(command, name));
        let value = || self.names.values.get(name).copied().map(FieldRef::Value);
        let found = own.or_else(value).or_else(|| self.foreign_field(name, span))?;
        if let FieldRef::Field { command, field } = found {
            let in_command_array = self.chip[command].array.is_some() && Some(command) != within;
            if in_command_array || self.chip[command].fields[field].array.is_some() {
                return self.error(span, format!("`{name}` is in an array"), "refer to a single field");
            }
        }
        Some(found)
    }

    fn foreign_field(&self, name: &str, span: Span) -> Option<FieldRef> {
        if let Some((command, field)) = name.rsplit_once('.') {
            let id = self.command_called(command, span)?;
            let known = self.chip[id].fields.iter().map(|field| field.about.name.as_str());
            return self
                .field_of(id, field)
                .or_else(|| self.missing(span, &format!("field of `{command}`"), field, known));
        }
        match self.names.fields.get(name).map_or(&[][..], Vec::as_slice) {
            [only] => Some(*only),
            [] => {
                let known = self.names.states.keys().chain(self.names.values.keys()).chain(self.names.fields.keys());
                self.missing(span, "field or state", name, known.map(String::as_str))
            }
            several => {
                let spelt: Vec<String> =
                    several.iter().take(4).map(|each| format!("`{}`", self.chip.field_path(*each))).collect();
                let help = format!("say which: {}", spelt.join(", "));
                self.error(span, format!("several fields are named `{name}`"), help)
            }
        }
    }
}
