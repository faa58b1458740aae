//! Pages, the commands declared on them, and how one is selected.

use super::Resolver;
use crate::Diagnostic;
use crate::model::{Page, PageSelect};
use crate::yaml::Node;

/// A command as the spec declares it.
pub(super) struct Declared<'a> {
    pub key: &'a Node,
    pub body: &'a Node,
    pub place: Place,
    /// The repeated block that it is in.
    pub block: Option<&'a Node>,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Everywhere,
    Pages {
        first: u8,
        count: u16,
    },
    /// On a page whose number is at fault, so its address cannot be compared with others.
    Unknown,
}

impl<'a> Resolver<'a> {
    pub(super) fn resolve_pages(&mut self) -> Vec<Declared<'a>> {
        let root = &self.tree.root;
        let on = |node: &'a Node, place| {
            let blocks = node.entries_of("blocks").iter().map(|(_, block)| (block, Some(block)));
            [(node, None)].into_iter().chain(blocks).flat_map(move |(holder, block): (&'a Node, _)| {
                holder.entries_of("commands").iter().map(move |(key, body)| Declared { key, body, place, block })
            })
        };
        let mut declared: Vec<Declared> = on(root, Place::Everywhere).collect();
        for (key, body) in root.entries_of("pages") {
            let place = self.page(key, body).unwrap_or(Place::Unknown);
            declared.extend(on(body, place));
        }
        self.chip.pages.sort_by_key(|page| page.number);
        declared.sort_by_key(|command| match command.place {
            Place::Everywhere => 0,
            Place::Pages { first, .. } => 1 + u16::from(first),
            Place::Unknown => u16::MAX,
        });
        declared
    }

    fn page(&mut self, key: &Node, body: &Node) -> Option<Place> {
        let about = self.about(key, body);
        let number = self.number(body.get("number"), 0..=u8::MAX)?;
        let count = self.number(body.get("count"), 1..=256 - u16::from(number)).unwrap_or(1);
        let register_rows = self.number(body.get("register_rows"), 1..=u16::MAX).map(usize::from);
        let page = Page { about, number, count, register_rows };
        if let Some((taken, other)) = page.numbers().find_map(|each| Some((each, self.chip.page(each)?))) {
            let fault = Diagnostic::error(body.get("number")?.span, format!("two pages have the number {taken}"));
            self.report(
                fault.with_related(other.about.span, "the other page").with_help("change one number, or merge them"),
            );
            return None;
        }
        self.chip.pages.push(page);
        Some(Place::Pages { first: number, count })
    }

    pub(super) fn resolve_page_select(&mut self) {
        let root = &self.tree.root;
        match (root.get("page_select"), root.entries_of("pages").first()) {
            (Some(node), Some(_)) => self.chip.page_select = self.page_select(node),
            (Some(node), None) => self.fault(node.span, "`page_select` needs pages", "add `pages`, or remove it"),
            (None, Some((first, _))) if self.chip.pages.len() > 1 => {
                let warning = Diagnostic::warning(first.span, "the spec does not say how a page is selected");
                self.report(warning.with_help("add `page_select`, so that the generated code can switch pages"));
            }
            (None, _) => {}
        }
    }

    fn page_select(&mut self, node: &Node) -> Option<PageSelect> {
        let after_reset = self.number(node.get("after_reset"), 0..=u8::MAX);
        if let Some(number) = after_reset.filter(|number| self.chip.page(*number).is_none()) {
            self.fault(node.get("after_reset")?.span, format!("there is no page {number}"), "declare it in `pages`");
        }
        let name = node.get("command")?;
        let id = self.command_named(name)?;
        let command = &self.chip[id];
        let highest = self.chip.pages.last().map_or(0, |page| *page.numbers().end());
        let (field, is_shared) = match node.get("field") {
            None => (0, false),
            Some(field) => {
                let names = || command.fields.iter().map(|field| field.about.name.as_str());
                let index = names().position(|name| name == field.name());
                (index.or_else(|| self.missing(field.span, "field in that command", field.text()?, names()))?, true)
            }
        };
        let problem = match if is_shared { &command.fields[field..=field] } else { &command.fields } {
            _ if is_shared && !command.access.readable() => "cannot be read, so a switch could not keep its other bits",
            _ if command.page.is_some() => "is on one page only",
            _ if !command.access.writable() || command.array.is_some() => "is not a single command that can be written",
            [field] if field.array.is_some() || field.meaning.width > 8 => "has a field of more than 8 bits",
            [field] if !field.meaning.capacity().contains(&highest.into()) => {
                "has a field too narrow for the last page"
            }
            [_] => return Some(PageSelect { command: id, after_reset, field, is_shared }),
            _ => "does not have exactly one field",
        };
        let help = "declare it in the top-level `commands`, with the key as fixed bits and one field for the page; or name that `field`";
        self.error(name.span, format!("`{}` cannot select a page: it {problem}", name.name()), help)
    }
}
