//! Values whose bits are in several commands.

use std::collections::HashMap;

use super::Resolver;
use super::command::Written;
use super::layout::{bit_mask, bits_text};
use crate::Diagnostic;
use crate::model::{Part, Value, ValueId};
use crate::yaml::Node;

fn field_name((key, body): &(Node, Node)) -> &str {
    body.get("field").unwrap_or(key).name()
}

impl<'a> Resolver<'a> {
    /// The value that each part belongs to, by the names of its command and field. Layouts need it first.
    pub(super) fn declared_parts(&self) -> HashMap<(&'a str, &'a str), ValueId> {
        let mut parts = HashMap::new();
        for (index, entry) in self.tree.root.entries_of("values").iter().enumerate() {
            for command in entry.1.items_of("commands") {
                parts.entry((command.name(), field_name(entry))).or_insert(ValueId(index));
            }
        }
        parts
    }

    pub(super) fn resolve_values(&mut self, commands: &[Written]) {
        for entry in self.tree.root.entries_of("values") {
            let (key, body) = entry;
            let about = self.about(key, body);
            let listed = body.items_of("commands");
            let (mut parts, mut bits, mut whole) = (Vec::with_capacity(listed.len()), 0, true);
            for name in listed {
                let Some(part) = self.part(name, field_name(entry), commands) else {
                    whole = false;
                    continue;
                };
                let field = &self.chip[part.command].fields[part.field];
                let own = bit_mask(part.lowest_bit, field.meaning.width);
                if own & bits != 0 {
                    let fault =
                        Diagnostic::error(name.span, format!("`{}` repeats {}", about.name, bits_text(own & bits)));
                    self.report(
                        fault.with_related(field.about.span, "drawn here").with_help("each bit belongs to one command"),
                    );
                }
                self.check_shared_flags(&about.name, part, name.span);
                bits |= own;
                parts.push(part);
            }
            let width = bits.checked_ilog2().map_or(64, |highest| highest + 1);
            let missing = bit_mask(0, width) & !bits;
            if whole && listed.len() < 2 {
                self.fault(key.span, "a value spans two commands or more", "describe it in its command's `fields`");
            } else if whole && missing != 0 {
                self.fault(
                    key.span,
                    format!("`{}` is missing {}", about.name, bits_text(missing)),
                    "list the command that holds them",
                );
            }
            let meaning =
                self.meaning(Some(body), if whole { width } else { 64 }, &about, || format!("{}_CODE", about.name));
            self.declare_value(&about, field_name(entry));
            self.chip.values.push(Value { about, meaning, parts });
        }
    }

    fn part(&mut self, name: &Node, field_name: &str, commands: &[Written]) -> Option<Part> {
        let id = self.command_named(name)?;
        let command = &self.chip[id];
        let Some(field) = self.field_index(id, field_name) else {
            if !commands[id.0].damaged {
                let known = command.fields.iter().map(|field| field.about.name.as_str());
                let fault = self.unknown(name.span, &format!("field of `{}`", name.name()), field_name, known);
                self.report(fault.with_note("`field` gives the value's name in the layouts"));
            }
            return None;
        };
        if command.array.is_some() || command.fields[field].array.is_some() {
            return self.error(name.span, "a value cannot be in an array", "write this command out on its own");
        }
        if command.fields[field].part_of != Some(ValueId(self.chip.values.len())) {
            return self.error(
                name.span,
                format!("`{field_name}` here is already a part of another value"),
                "remove one of the two",
            );
        }
        let lowest_bits = &commands[id.0].lowest_bits;
        let at = lowest_bits.binary_search_by_key(&field, |(part, _)| *part).ok()?;
        Some(Part { command: id, field, lowest_bit: lowest_bits[at].1 })
    }
}
