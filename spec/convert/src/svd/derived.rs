//! An SVD element together with those that it is derived from.

use std::collections::HashMap;

use crate::log::{Log, Place, Result, fault, within_depth};
use crate::map::one_line;
use crate::xml::Element;

/// The element itself comes first.
pub struct Node<'a>(Vec<&'a Element<'a>>);

impl<'a> Node<'a> {
    pub fn of(element: &'a Element<'a>) -> Self {
        Self(vec![element])
    }

    pub fn place(&self) -> Place {
        self.0[0].place()
    }

    pub fn child(&self, name: &str) -> Option<&'a Element<'a>> {
        self.0.iter().find_map(|element| element.child(name))
    }

    /// The nearest that has one of these children.
    pub fn holder(&self, names: &[&str]) -> Option<&'a Element<'a>> {
        self.0.iter().copied().find(|element| names.iter().any(|name| element.child(name).is_some()))
    }

    /// Whether the `dim` is its own.
    pub fn is_array(&self) -> bool {
        self.0[0].child("dim").is_some()
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.child(name).map(|child| child.text.trim())
    }

    pub fn name(&self) -> Result<&'a str> {
        self.text("name").map_or_else(|| fault(self.place(), format!("this `{}` has no `name`", self.0[0].name)), Ok)
    }

    pub fn doc(&self) -> String {
        one_line(self.text("description").or(self.text("displayName")).unwrap_or_default())
    }

    pub fn number(&self, name: &str) -> Result<Option<i128>> {
        self.child(name).map(number).transpose()
    }

    pub fn required(&self, name: &str) -> Result<i128> {
        self.number(name)?.map_or_else(|| fault(self.place(), format!("this `{}` has no `{name}`", self.0[0].name)), Ok)
    }

    /// What it holds. Its own members take the place of inherited ones of the same name.
    pub fn members(&self, log: &mut Log) -> Result<Vec<&'a Element<'a>>> {
        let mut all = Vec::new();
        for element in &self.0 {
            log.spend(self.place(), element.size() + list_in(element).children.len() / 16)?;
            let replaced = std::collections::HashSet::<_>::from_iter(all.iter().copied().map(name_of));
            all.splice(0..0, members(element).filter(|member| !replaced.contains(&name_of(member))));
        }
        Ok(all)
    }

    /// Lists each child that is not one of the `known` words.
    pub fn report_others(&self, known: &[&str], log: &mut Log) {
        let is_known = |name: &str| known.iter().flat_map(|words| words.split(' ')).any(|word| word == name);
        for child in self.0.iter().flat_map(|element| &element.children).filter(|child| !is_known(child.name)) {
            log.left_out(child.place(), format_args!("`{}`", child.name));
        }
    }
}

fn list_in<'a>(element: &'a Element<'a>) -> &'a Element<'a> {
    ["peripherals", "registers", "fields"].into_iter().find_map(|name| element.child(name)).unwrap_or(element)
}

fn members<'a>(element: &'a Element<'a>) -> impl Iterator<Item = &'a Element<'a>> {
    let is_member =
        |it: &&Element<'_>| matches!(it.name, "peripheral" | "cluster" | "register" | "field" | "enumeratedValues");
    list_in(element).children.iter().filter(is_member)
}

fn name_of<'a>(element: &'a Element<'a>) -> &'a str {
    element.child("name").map_or("", |name| name.text.trim())
}

pub fn number(element: &Element<'_>) -> Result<i128> {
    let text = element.text.trim().trim_start_matches('+').to_ascii_lowercase();
    let (digits, radix) = match (text.strip_prefix("0x"), text.strip_prefix('#').or(text.strip_prefix("0b"))) {
        (Some(digits), _) => (digits, 16),
        (_, Some(digits)) => (digits, 2),
        _ => (text.as_str(), 10),
    };
    match u64::from_str_radix(digits, radix) {
        Ok(value) => Ok(value.into()),
        Err(_) => fault(element.place(), format!("`{}` is not a number", element.text.trim())),
    }
}

/// Finds what `derivedFrom` names. Elements are known by their offsets.
#[derive(Default)]
pub struct Index<'a> {
    parents: HashMap<usize, &'a Element<'a>>,
    members: HashMap<(usize, String), &'a Element<'a>>,
    /// By the holder at any distance, since enums may go by a short name.
    enums: HashMap<(usize, String), &'a Element<'a>>,
}

impl<'a> Index<'a> {
    pub fn add(&mut self, holder: &'a Element<'a>, depth: usize) -> Result<()> {
        within_depth(holder.place(), depth)?;
        for member in members(holder) {
            self.parents.insert(member.offset, holder);
            self.members.entry((holder.offset, name_of(member).into())).or_insert(member);
            if member.name == "enumeratedValues" && (1..200).contains(&name_of(member).len()) && depth < 8 {
                for above in self.holders(member) {
                    self.enums.entry((above.offset, name_of(member).into())).or_insert(member);
                }
            }
            self.add(member, depth + 1)?;
        }
        Ok(())
    }

    /// From the nearest outwards.
    fn holders(&self, element: &Element<'_>) -> Vec<&'a Element<'a>> {
        let parent = |element: &Element<'_>| self.parents.get(&element.offset).copied();
        std::iter::successors(parent(element), |it| parent(it)).collect()
    }

    pub fn node(&self, element: &'a Element<'a>, log: &mut Log) -> Result<Node<'a>> {
        let (mut chain, mut last) = (vec![element], element);
        log.spend(element.place(), element.size())?;
        while let Some(path) = last.attribute("derivedFrom") {
            within_depth(element.place(), chain.len())?;
            let Some(base) = self.find(last, path.trim()) else {
                return fault(last.place(), format!("this is derived from `{path}`, which is not in the file"));
            };
            log.spend(element.place(), 1 + base.size())?;
            chain.push(base);
            last = base;
        }
        Ok(Node(chain))
    }

    fn find(&self, from: &Element<'_>, path: &str) -> Option<&'a Element<'a>> {
        let is_fit = |found: &&Element<'_>| found.name == from.name && found.offset != from.offset;
        let holders = self.holders(from);
        let follow =
            |start: &&'a Element<'a>| path.split('.').try_fold(*start, |holder, name| self.member(holder, name));
        let nearby = |holder: &&'a Element<'a>| self.enums.get(&(holder.offset, path.to_owned())).copied();
        holders.iter().filter_map(follow).find(is_fit).or_else(|| holders.iter().filter_map(nearby).find(is_fit))
    }

    /// A path may lead through a peripheral that only inherits its registers.
    fn member(&self, holder: &Element<'_>, name: &str) -> Option<&'a Element<'a>> {
        let own = |holder: &Element<'_>, name: &str| self.members.get(&(holder.offset, name.to_owned())).copied();
        own(holder, name)
            .or_else(|| own(own(self.parents.get(&holder.offset)?, &holder.attribute("derivedFrom")?)?, name))
    }
}
