//! Each field's kind of access.

use super::Resolver;
use crate::model::{Access, FieldAccess, Part};
use crate::yaml::Node;
use crate::{Diagnostic, Span};

/// What a field's `access` says.
pub(super) struct Kind {
    pub access: FieldAccess,
    pub self_clearing: bool,
    pub keeps_writes: bool,
}

impl Resolver<'_> {
    pub(super) fn field_access(&self, name: &str, node: Option<&Node>, command: Access) -> Kind {
        let given = node.and_then(|node| node.get("access")).filter(|given| given.text().is_some());
        let named = given.map_or(command.name(), Node::name);
        let (self_clearing, keeps_writes) = (named == "self_clearing", named == "write_and_keep");
        let plain = if self_clearing && command.readable() { "rw" } else { named };
        let access = FieldAccess::ALL.into_iter().find(|each| each.name() == plain).unwrap_or(FieldAccess::Write);
        match given {
            Some(given)
                if access != FieldAccess::Write && !command.readable() || access.writable() && !command.writable() =>
            {
                let message =
                    format!("a field with access `{named}` cannot be in a command with access `{}`", command.name());
                self.fault(given.span, message, "give the command `access: rw`");
            }
            Some(given) if named == "w" && command == Access::ReadWrite => {
                let message = format!("`{name}` cannot be read back, so `modify` without a shadow writes it as 0");
                let help = "write `self_clearing` if that is right, or `write_and_keep` if it holds a setting";
                self.report(Diagnostic::warning(given.span, message).with_help(help));
            }
            _ => {}
        }
        Kind { access, self_clearing, keeps_writes }
    }

    /// Writing a value reads the commands that it shares, and nobody sees what that read clears.
    pub(super) fn check_shared_flags(&self, value: &str, part: Part, span: Span) {
        let fields = &self.chip[part.command].fields;
        let is_shared = fields.iter().enumerate().any(|(index, field)| index != part.field && field.access.writable());
        if let Some(flag) = fields.iter().find(|field| is_shared && field.access == FieldAccess::ClearOnRead) {
            let message = format!("writing `{value}` reads this command first, which clears `{}`", flag.about.name);
            self.report(
                Diagnostic::warning(span, message).with_help("give the device a shadow, or `modify` the commands"),
            );
        }
    }
}
