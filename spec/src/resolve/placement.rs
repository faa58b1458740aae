//! Where each command is, and how large. This comes before any row or field is built, because those take a hundred
//! times the memory of their text, and a spec that passes a limit must be refused quickly.

use std::borrow::Cow;

use super::Resolver;
use super::pages::{Declared, Place};
use super::read::{flag, name_of};
use crate::Span;
use crate::limits::{MAX_ARRAY, MAX_ROWS};
use crate::model::{Access, Command, CommandArray, CommandId, Element};
use crate::yaml::Node;

/// A command without its rows and fields.
pub(super) struct Placed<'a> {
    pub declared: Declared<'a>,
    /// Its keys, with those that it copies.
    pub body: Cow<'a, Node>,
    /// Whether its `like` names nothing that can be copied.
    pub lacks_original: bool,
    pub first: Element,
    pub array: Option<CommandArray>,
    /// Its addresses on one page, as the datasheet gives them. `first`, `array` and `listed` follow from these.
    pub spread: Spread,
    pub listed: Vec<u16>,
    /// Where its address is given, if that and its page are sound.
    pub address_span: Option<Span>,
    pub rows: usize,
    pub access: Access,
    pub status: bool,
}

/// The addresses of an array, or the one of any other command.
pub(super) enum Spread {
    Even { first: u64, count: u32, stride: u64 },
    Listed(Vec<u64>),
}

impl Spread {
    pub fn len(&self) -> u32 {
        match self {
            Self::Even { count, .. } => *count,
            Self::Listed(addresses) => addresses.len() as u32,
        }
    }

    pub fn addresses(&self) -> impl Iterator<Item = u64> {
        (0..self.len()).map(|index| match self {
            Self::Even { first, stride, .. } => first + u64::from(index) * stride,
            Self::Listed(addresses) => addresses[index as usize],
        })
    }
}

impl Placed<'_> {
    pub fn name(&self) -> &str {
        name_of(self.declared.key)
    }

    pub fn elements(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator {
        let element = |index| self.array.map_or(self.first, |array| array.element(self.first, &self.listed, index));
        (0..self.array.map_or(1, CommandArray::len)).map(element)
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn place_commands(&mut self, declared: Vec<Declared<'a>>) -> Vec<Placed<'a>> {
        let pages: usize = self.chip.pages.iter().map(|page| usize::from(page.count)).sum();
        let (mut commands, mut rows) = (Vec::with_capacity(declared.len()), 0);
        for declared in declared {
            if let (None, Some(rename)) = (declared.body.get("like"), declared.body.get("rename")) {
                self.fault(rename.span, "`rename` needs `like`", "add `like`, or remove `rename`");
            }
            let expanded = self.expand(declared.key.name(), declared.body, 0, 0);
            if self.is_spent() {
                break;
            }
            let command = self.place_command(CommandId(commands.len()), declared, expanded);
            let copies = command.elements().len() * if command.first.page.is_none() { pages.max(1) } else { 1 };
            rows = copies.saturating_mul(command.rows.max(1)).saturating_add(rows);
            if rows > MAX_ROWS {
                let message = format!("the chip passes the limit of {MAX_ROWS} rows, with its arrays expanded");
                self.refuse::<()>(command.declared.key.span, message, "make the arrays smaller");
            }
            commands.push(command);
        }
        commands
    }

    fn place_command(&mut self, id: CommandId, declared: Declared<'a>, expanded: Option<Cow<'a, Node>>) -> Placed<'a> {
        let lacks_original = expanded.is_none();
        let body = expanded.unwrap_or(Cow::Borrowed(declared.body));
        let rows = self.row_count(&body);
        let access = match body.get("access").and_then(Node::text) {
            Some("r") => Access::Read,
            Some("rw") => Access::ReadWrite,
            _ => Access::Write,
        };
        let status = flag(&body, "status");
        let as_data = flag(&body, "as_data");
        if let (Some(key), None, false) = (body.get("status"), body.get("address"), status || as_data) {
            self.fault(key.span, "only a status word has no address", "add `address`");
        } else if let (Some(key), None, false) = (body.get("as_data"), body.get("address"), status || as_data) {
            self.fault(key.span, "a command that is not `as_data` has an address", "add `address`");
        }
        let packed = if self.chip.auto_increment { rows.max(1) as u32 } else { 1 };
        let unsent = if as_data { Some(Command::DATA_ADDRESS.into()) } else { status.then_some(0) };
        let spread = self.spread(&body, packed).or(unsent.map(|first| Spread::Even { first, count: 1, stride: 1 }));
        let spread = match declared.block {
            Some(block) => spread.and_then(|spread| self.repeat_in(block, &spread, declared.key)),
            None => spread,
        };
        let is_placed = spread.is_some() && !matches!(declared.place, Place::Unknown);
        let spread = spread.unwrap_or(Spread::Even { first: 0, count: 1, stride: 1 });
        let (page, pages) = self.pages_of(declared.place, &body);
        let is_array = pages > 1 || declared.block.is_some() || body.get("count").or(body.get("addresses")).is_some();
        let array = is_array.then(|| CommandArray { per_page: spread.len(), stride: 0, pages });
        if status && (access != Access::Read || array.is_some()) {
            self.fault(declared.key.span, "a status word is one read-only command", "add `access: r`, and no `count`");
        }
        // A copied address is the copy's fault, not the original's.
        let address_span = is_placed
            .then(|| declared.body.get("address").or(declared.body.get("addresses")).unwrap_or(declared.key).span);
        let first = Element { command: id, index: 0, page, address: 0 };
        Placed {
            declared,
            body,
            lacks_original,
            first,
            array,
            spread,
            listed: Vec::new(),
            address_span,
            rows,
            access,
            status,
        }
    }

    fn row_count(&mut self, body: &Node) -> usize {
        let mut rows = 0;
        for (index, item) in body.items_of("layout").iter().enumerate() {
            let repeats = self.count(item.get("repeat")).unwrap_or(1) as usize;
            let drawn = if item.is_map() { item.items_of("rows") } else { std::slice::from_ref(item) };
            let words: usize = drawn.iter().take(MAX_ARRAY + 1).map(|row| self.row_words(body, index, row)).sum();
            rows += words.min(MAX_ARRAY + 1) * repeats;
            if rows > MAX_ARRAY {
                let message = format!("this command passes the limit of {MAX_ARRAY} rows");
                self.refuse::<()>(item.span, message, "for open-ended data, use `stream: true`");
                break;
            }
        }
        rows
    }

    /// The size of an array.
    pub(super) fn count(&mut self, node: Option<&Node>) -> Option<u32> {
        if self.code(node?)? > MAX_ARRAY as i128 {
            let message = format!("this passes the limit of {MAX_ARRAY} elements in an array");
            return self.refuse(node?.span, message, "split the array, or use `stream: true` for open-ended data");
        }
        self.number(node, 1..=MAX_ARRAY as u32)
    }

    /// The addresses of a command or of a block. `packed` is the stride, unless it gives one.
    fn spread(&mut self, body: &Node, packed: u32) -> Option<Spread> {
        if let Some(list) = body.get("addresses") {
            if let Some(stray) = ["address", "count", "stride"].into_iter().find_map(|key| body.get(key)) {
                return self.error(stray.span, "`addresses` says this already", "remove one of the two");
            }
            if !(1..=MAX_ARRAY).contains(&list.items().len()) {
                return self.error(
                    list.span,
                    format!("an array has 1 to {MAX_ARRAY} elements"),
                    "list each one's address",
                );
            }
            let each = list.items().iter().map(|address| self.number(address, 0..=u32::MAX).map(u64::from));
            return each.collect::<Vec<_>>().into_iter().collect::<Option<_>>().map(Spread::Listed);
        }
        let first = self.number(body.get("address"), 0..=u32::MAX);
        let stride = self.number(body.get("stride"), 1..=u32::MAX).unwrap_or(packed);
        let count = self.count(body.get("count")).unwrap_or(1);
        if let (Some(stride), None) = (body.get("stride"), body.get("count")) {
            self.fault(stride.span, "`stride` needs `count`", "add `count`, or remove `stride`");
        }
        Some(Spread::Even { first: first?.into(), count, stride: stride.into() })
    }

    /// A command's addresses in every copy of its block. Its own count goes round fastest.
    fn repeat_in(&mut self, block: &Node, own: &Spread, key: &Node) -> Option<Spread> {
        if let (Some(count), None) = (block.get("count"), block.get("stride")) {
            return self.error(
                count.span,
                "a block with `count` needs `stride`",
                "add the distance between its copies",
            );
        }
        let starts = self.spread(block, 1)?;
        if starts.len() as usize * own.len() as usize > MAX_ARRAY {
            let message = format!("with its block, this passes the limit of {MAX_ARRAY} elements in an array");
            return self.refuse(key.span, message, "split the array");
        }
        Some(Spread::Listed(starts.addresses().flat_map(|start| own.addresses().map(move |own| start + own)).collect()))
    }

    /// A command's first page, and how many have it.
    fn pages_of(&mut self, place: Place, body: &Node) -> (Option<u8>, u16) {
        match (place, body.get("page")) {
            (Place::Pages { first, count }, None) => (Some(first), count),
            (Place::Pages { first, count }, only) => {
                (self.number(only, first..=first + (count - 1) as u8).or(Some(first)), 1)
            }
            (Place::Everywhere, Some(only)) => {
                self.fault(
                    only.span,
                    "`page` is for a command in an array of pages",
                    "move the command under its page in `pages`",
                );
                (None, 1)
            }
            _ => (None, 1),
        }
    }
}
