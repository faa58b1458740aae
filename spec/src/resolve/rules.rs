//! Rules, states and the causes of a dark screen: what is built on expressions.

use super::Resolver;
use super::expression::Scope;
use super::read::doc;
use crate::Severity;
use crate::model::{CommandId, DarkCause, Rule, State, StateId, StateKind};
use crate::yaml::Node;

pub(super) fn severity(node: &Node) -> Severity {
    if node.get("severity").and_then(Node::text) == Some("warning") { Severity::Warning } else { Severity::Error }
}

impl Resolver<'_> {
    pub(super) fn rule(&mut self, node: &Node, command: Option<CommandId>) -> Option<Rule> {
        let mut part = |node: Option<&Node>| {
            let expression =
                self.expression(node, command.map_or(Scope::Rule, |command| Scope::Chip(Some(command))))?;
            match command.map(|command| self.chip[command].magnitude(&expression.term)) {
                Some(Err(why)) => {
                    let help = "move it to the top-level `rules`, which the simulator and `regloom lint` check";
                    self.error(node?.span, format!("a command's rule cannot {why}"), help)
                }
                _ => Some(expression),
            }
        };
        let (require, when) =
            (part(if node.is_map() { node.get("require") } else { Some(node) }), part(node.get("when")));
        Some(Rule { require: require?, when, severity: severity(node), doc: doc(node), source: node.string("source") })
    }

    pub(super) fn resolve_states(&mut self) {
        for (key, body) in self.tree.root.entries_of("states") {
            self.state(key, body);
        }
    }

    /// A state of the chip, or a stored one of its base, which the chip gains by using it.
    pub(super) fn state_named(&mut self, name: &str) -> Option<StateId> {
        self.names.states.get(name).copied().or_else(|| {
            let mut inherited = self.tree.lineage().skip(1).flat_map(|base| base.root.entries_of("states"));
            let (key, body) = inherited.find(|(key, body)| key.name() == name && body.get("is").is_none())?;
            let is_own = self.tree.root.entries_of("states").iter().any(|(own, _)| own.name() == name);
            (!is_own).then(|| self.state(key, body))
        })
    }

    fn state(&mut self, key: &Node, body: &Node) -> StateId {
        let about = self.about_with(key, body, "_");
        if let (Some(reset), Some(_)) = (body.get("reset"), body.get("is")) {
            self.fault(reset.span, "a state has `reset` or `is`, not both", "remove one");
        }
        let kind = match self.expression(body.get("is"), Scope::Chip(None)) {
            Some(expression) => StateKind::Derived(expression),
            None => StateKind::Stored(self.number(body.get("reset"), i64::MIN..=i64::MAX)),
        };
        let id = StateId(self.chip.states.len());
        self.names.states.insert(about.name.clone(), id);
        self.chip.states.push(State { about, kind });
        id
    }

    pub(super) fn resolve_dark_causes(&mut self) {
        for node in self.tree.root.items_of("dark") {
            let when = self.expression(node.get("when"), Scope::Rule);
            self.chip.dark.extend(when.map(|when| DarkCause { when, doc: doc(node), source: node.string("source") }));
        }
    }
}
