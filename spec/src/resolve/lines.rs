//! How a driver scrolls a frame memory, and shows only some of its lines.

use super::Resolver;
use super::frame_memory::Roles;
use crate::model::{CommandId, FieldBits, PartialMode, Scrolling};
use crate::yaml::Node;

impl Resolver<'_> {
    pub(super) fn scrolling(&mut self, node: &Node, height: u16, roles: &mut Roles) -> Option<Scrolling> {
        let mut role = |key: &str, count: u16| self.coordinate(node.get(key)?, count, roles);
        let [top, lines, bottom] = ["top", "lines", "bottom"].map(|key| role(key, height + 1));
        let [start, down] = ["start", "down"].map(|key| role(key, height));
        let has = |key: &str| node.get(key).is_some();
        if has("start") && has("down") {
            return self.error(node.span, "`start` and `down` say the same thing", "keep one");
        }
        if has("top") != has("lines") || has("bottom") && !has("top") {
            return self.error(node.span, "a scrolling area needs `top` and `lines`", "give both, or no area");
        }
        if has("top") && top.and(lines).is_none() || has("bottom") && bottom.is_none() {
            return None;
        }
        let scrolling = Scrolling {
            area: top.zip(lines).map(Into::into),
            bottom,
            position: start.or(down)?,
            moves_down: has("down"),
        };
        self.stands_alone(scrolling.bits(), node).then_some(scrolling)
    }

    pub(super) fn partial_mode(&mut self, node: &Node, height: u16, roles: &mut Roles) -> Option<PartialMode> {
        let [first, last] = ["first", "last"].map(|key| self.coordinate(node.get(key)?, height, roles));
        let [enter, leave] = ["enter", "leave"].map(|key| self.bare_command(node.get(key)?));
        if node.get("enter").is_some() != node.get("leave").is_some() {
            return self.error(node.span, "`enter` and `leave` go together", "give both, or neither");
        }
        let lines = [first?, last?];
        self.stands_alone(lines.into_iter(), node)
            .then_some(PartialMode { lines, switch: enter.zip(leave).map(Into::into) })
    }

    fn bare_command(&mut self, name: &Node) -> Option<CommandId> {
        let id = self.command_named(name)?;
        if self.is_plain_write(id) && self.chip[id].rows.is_empty() && !self.chip[id].stream {
            return Some(id);
        }
        self.error(name.span, format!("`{}` cannot be sent by itself", name.name()), "name a command with no layout")
    }

    /// Whether the commands of `bits` hold nothing else, which a driver would overwrite.
    fn stands_alone(&self, bits: impl Iterator<Item = FieldBits>, node: &Node) -> bool {
        let bits = Vec::from_iter(bits);
        let mut fields = bits.iter().flat_map(|it| (0..self.chip[it.command].fields.len()).map(|at| (it.command, at)));
        let other = fields.find(|(command, field)| !bits.iter().any(|it| (it.command, it.field) == (*command, *field)));
        let Some((command, field)) = other else { return true };
        let (command, field) = (&self.chip[command].about.name, &self.chip[command].fields[field].about.name);
        self.fault(node.span, format!("a driver would overwrite `{field}` in `{command}`"), "give it a role too");
        false
    }
}
