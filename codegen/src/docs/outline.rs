//! Which file and heading each part of a chip gets, so that anything can link to anything.
//!
//! No file is named by the spec alone: a page goes by its number, and a picture by an anchor with a prefix.
//! Headings hold only names, never free text, because mdBook's search shows them without escaping.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::RangeInclusive;

use regloom_spec::model::{Chip, Command, CommandId, EnumId, FieldRef, Page, ValueId};

use super::markdown::Markdown;

/// More commands or values than this would make a slow page, so they are split over several.
const PER_CHAPTER: usize = 200;
/// An enum with more values than this is listed once, rather than under each command that uses it.
const LONG_ENUM: usize = 16;

/// One Markdown file of commands or values.
pub(super) struct Chapter<'a, Id> {
    /// The file's name without `.md`, which is also the folder of its pictures.
    pub stem: String,
    pub title: String,
    pub page: Option<&'a Page>,
    pub items: Vec<Id>,
}

/// Where something is described.
#[derive(Clone, Default)]
pub(super) struct Place {
    pub stem: String,
    pub anchor: String,
}

pub(super) struct Outline<'a> {
    pub chip: &'a Chip,
    pub command_chapters: Vec<Chapter<'a, CommandId>>,
    pub value_chapters: Vec<Chapter<'a, ValueId>>,
    pub commands: Vec<Place>,
    pub values: Vec<Place>,
    /// The anchors of the enums that are listed once, in `enums.md`.
    pub long_enums: BTreeMap<EnumId, String>,
    /// The way to the chip's folder from the page that links.
    pub root: String,
}

impl<'a> Outline<'a> {
    pub fn of(chip: &'a Chip) -> Self {
        let (command_chapters, value_chapters) = (command_chapters(chip), value_chapters(chip));
        let commands = places(&command_chapters, chip.commands.len(), |id| (id.0, heading(chip, &chip[id])));
        let values = places(&value_chapters, chip.values.len(), |id| (id.0, chip[id].about.name.clone()));
        let long_enums = long_enums(chip);
        Self { chip, command_chapters, value_chapters, commands, values, long_enums, root: String::new() }
    }

    /// A link to a command.
    pub fn command(&self, id: CommandId) -> Markdown {
        self.link(&self.chip[id].about.name, &self.commands[id.0])
    }

    /// A link to a value, or to the command that has a field.
    pub fn field(&self, field: FieldRef) -> Markdown {
        let place = match field {
            FieldRef::Field { command, .. } => &self.commands[command.0],
            FieldRef::Value(value) => &self.values[value.0],
        };
        self.link(&self.chip.field_path(field), place)
    }

    pub fn link(&self, name: &str, place: &Place) -> Markdown {
        Markdown::link(name, &format!("{}{}.md#{}", self.root, place.stem, place.anchor))
    }

    /// A link to a section of the overview.
    pub fn overview(&self, label: &str, anchor: &str) -> Markdown {
        self.link(label, &Place { stem: "README".into(), anchor: anchor.into() })
    }

    /// The page and address of a command: `page 1, 52h`.
    pub fn location(&self, command: &Command) -> Markdown {
        let page = pages(command).map(|pages| page_words(&pages));
        let page = page.or_else(|| (!self.chip.pages.is_empty()).then(|| "every page".into()));
        Markdown::join([page, Some(addresses(self.chip, command))], ", ")
    }
}

/// The anchors of one file's headings, as mdBook and the git hosts make them.
#[derive(Default)]
pub(super) struct Anchors {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Anchors {
    /// For a file that starts with these headings.
    pub fn after(headings: &[&str]) -> Self {
        let mut anchors = Self::default();
        headings.iter().for_each(|heading| drop(anchors.next(heading)));
        anchors
    }

    pub fn next(&mut self, heading: &str) -> String {
        let kept = heading.trim().chars().filter(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | ' '));
        let plain = kept.collect::<String>().to_ascii_lowercase().replace(' ', "-");
        let mut anchor = plain.clone();
        while !self.taken.insert(anchor.clone()) {
            let repeat = self.repeats.entry(plain.clone()).or_default();
            *repeat += 1;
            anchor = format!("{plain}-{repeat}");
        }
        anchor
    }
}

/// `36h MADCTL`
pub(super) fn heading(chip: &Chip, command: &Command) -> String {
    format!("{} {}", address(chip, command.address), command.about.name.trim())
}

pub(super) fn address(chip: &Chip, address: u16) -> String {
    let is_short = chip.wide_addresses.is_none() && address <= 0xFF;
    if is_short { format!("{address:02X}h") } else { regloom_lower::words::address(chip, address) }
}

/// A command's address, or the first and last of an array.
pub(super) fn addresses(chip: &Chip, command: &Command) -> String {
    let last = command.element(command.element_count() - 1).map_or(command.address, |last| last.address);
    let first = address(chip, command.address);
    if last == command.address { first } else { format!("{first} to {}", address(chip, last)) }
}

fn pages(command: &Command) -> Option<RangeInclusive<u8>> {
    Some(command.page?..=command.element(command.element_count() - 1)?.page?)
}

fn page_words(pages: &RangeInclusive<u8>) -> String {
    let (first, last) = (pages.start(), pages.end());
    if first == last { format!("page {first}") } else { format!("pages {first} to {last}") }
}

fn command_chapters(chip: &Chip) -> Vec<Chapter<'_, CommandId>> {
    let mut by_page: BTreeMap<Option<u8>, Vec<CommandId>> = BTreeMap::new();
    by_page.extend(chip.pages.iter().map(|page| (Some(page.number), Vec::new())));
    for command in &chip.commands {
        let page = command.page.and_then(|number| chip.page(number));
        by_page.entry(page.map(|page| page.number)).or_default().push(command.id);
    }
    let mut chapters = Vec::new();
    for (number, mut items) in by_page {
        items.sort_by_key(|id| (chip[*id].page, chip[*id].address));
        let page = number.and_then(|number| chip.page(number));
        let (stem, title) = match page {
            Some(page) => {
                let numbers = page_words(&page.numbers()).replacen('p', "P", 1);
                (format!("page-{}", page.number), format!("{numbers}: {}", page.about.name.trim()))
            }
            None if chip.pages.is_empty() => ("commands".into(), "Commands".into()),
            None => ("commands".into(), "On every page".into()),
        };
        chapters.extend(split(Chapter { stem, title, page, items }, |id| address(chip, chip[id].address)));
    }
    chapters
}

fn value_chapters(chip: &Chip) -> Vec<Chapter<'_, ValueId>> {
    if chip.values.is_empty() {
        return Vec::new();
    }
    let items = (0..chip.values.len()).map(ValueId).collect();
    let whole = Chapter { stem: "values".into(), title: "Values that span commands".into(), page: None, items };
    split(whole, |id| chip[id].about.name.trim().into())
}

fn split<Id: Copy>(whole: Chapter<'_, Id>, label: impl Fn(Id) -> String) -> Vec<Chapter<'_, Id>> {
    if whole.items.len() <= PER_CHAPTER {
        return vec![whole];
    }
    let size = whole.items.len().div_ceil(whole.items.len().div_ceil(PER_CHAPTER));
    let parts = whole.items.chunks(size).enumerate().map(|(index, items)| Chapter {
        stem: if index == 0 { whole.stem.clone() } else { format!("{}-part-{}", whole.stem, index + 1) },
        title: format!("{}, {} to {}", whole.title, label(items[0]), label(items[items.len() - 1])),
        page: whole.page,
        items: items.to_vec(),
    });
    parts.collect()
}

fn places<Id: Copy>(chapters: &[Chapter<'_, Id>], count: usize, heading: impl Fn(Id) -> (usize, String)) -> Vec<Place> {
    let mut places = vec![Place::default(); count];
    for chapter in chapters {
        let mut anchors = Anchors::after(&[&chapter.title]);
        for (index, heading) in chapter.items.iter().copied().map(&heading) {
            places[index] = Place { stem: chapter.stem.clone(), anchor: anchors.next(&heading) };
        }
    }
    places
}

fn long_enums(chip: &Chip) -> BTreeMap<EnumId, String> {
    let fields = chip.commands.iter().flat_map(|command| &command.fields).map(|field| &field.meaning);
    let mut uses: BTreeMap<EnumId, usize> = BTreeMap::new();
    for id in fields.chain(chip.values.iter().map(|value| &value.meaning)).filter_map(|meaning| meaning.enumeration) {
        *uses.entry(id).or_default() += 1;
    }
    let mut anchors = Anchors::after(&["Shared enums"]);
    let long = uses.into_iter().filter(|(id, uses)| *uses > 1 && chip[*id].variants.len() > LONG_ENUM);
    long.map(|(id, _)| (id, anchors.next(&chip[id].about.name))).collect()
}
