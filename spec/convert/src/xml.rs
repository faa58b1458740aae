//! XML as a tree with positions, within limits. No entity is ever expanded.

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};

use crate::log::{Place, Result, fault};

const MAX_ELEMENTS: usize = 1_000_000;
const MAX_LEVELS: usize = 100;
const LONGEST_TAG: usize = 16 << 10;

#[derive(Debug, Default)]
pub struct Element<'a> {
    /// Without its namespace.
    pub name: &'a str,
    attributes: &'a str,
    pub offset: usize,
    pub text: String,
    pub children: Vec<Element<'a>>,
}

impl Element<'_> {
    pub fn place(&self) -> Place {
        Place::Offset(self.offset)
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut all = Attributes::new(self.attributes, 0);
        let found =
            all.with_checks(false).map_while(|it| it.ok()).find(|it| it.key.local_name().into_inner() == name)?;
        unescape(&found.value).ok().map(String::from)
    }

    pub fn all<'e>(&'e self, name: &'e str) -> impl Iterator<Item = &'e Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// How much there is to look through, in items.
    pub fn size(&self) -> usize {
        let texts: usize = self.children.iter().map(|child| child.text.len() + child.name.len()).sum();
        self.children.len().saturating_sub(16) / 4 + (self.attributes.len() + texts) / 256
    }
}

/// The root element. The text of `inline` elements joins their parent's, and an empty one is a space.
/// `place` says how a byte's offset is reported.
pub fn parse<'a>(text: &'a str, inline: &[&str], place: impl Fn(usize) -> Place) -> Result<Element<'a>> {
    let mut reader = Reader::from_str(text);
    let (mut current, mut parents, mut count) = (Element::default(), Vec::<Element<'a>>::new(), 0);
    loop {
        let event = match reader.read_event() {
            Ok(event) => event,
            Err(error) => return fault(place(reader.error_position() as usize), format!("this is not XML: {error}")),
        };
        let end = reader.buffer_position() as usize;
        let refuse = |message: &str| fault(place(end.saturating_sub(1)), message);
        let open = |tag: &BytesStart<'_>, closing: usize| {
            let start = end.saturating_sub(tag.len() + closing);
            let content = text.get(start..start + tag.len()).unwrap_or_default();
            let (name, attributes) = content.split_at_checked(tag.name().into_inner().len()).unwrap_or_default();
            let name = name.rsplit(':').next().unwrap_or(name);
            Element { name, attributes, offset: start.saturating_sub(1), ..Element::default() }
        };
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            count += 1;
            if count > MAX_ELEMENTS || parents.len() > MAX_LEVELS || tag.len() > LONGEST_TAG {
                return refuse("the XML passes the limit of 1,000,000 elements, 100 levels or 16 KiB in a tag");
            }
        }
        match event {
            Event::Start(tag) if inline.contains(&tag.local_name().into_inner()) => {}
            Event::End(tag) if inline.contains(&tag.local_name().into_inner()) => {}
            Event::Empty(tag) if inline.contains(&tag.local_name().into_inner()) => current.text.push(' '),
            Event::Start(tag) => parents.push(std::mem::replace(&mut current, open(&tag, 1))),
            Event::Empty(tag) => current.children.push(open(&tag, 2)),
            Event::End(_) => {
                let Some(parent) = parents.pop() else { return refuse("this closes nothing") };
                let mut done = std::mem::replace(&mut current, parent);
                done.children.shrink_to_fit();
                current.children.push(done);
            }
            Event::Text(more) if current.text.is_empty() && more.contains('\n') && more.trim().is_empty() => {}
            Event::Text(more) => current.text.push_str(&more),
            Event::CData(more) => current.text.push_str(&more),
            Event::GeneralRef(name) => match (name.resolve_char_ref(), resolve_xml_entity(&name)) {
                (Ok(Some(character)), _) => current.text.push(character),
                (_, Some(character)) => current.text.push_str(character),
                _ => return refuse(&format!("`&{};` is not a character", &*name)),
            },
            Event::DocType(declared) if declared.contains("<!ENTITY") => {
                return refuse("XML that declares entities is refused, since they can expand without limit");
            }
            Event::Eof if parents.is_empty() => {
                return current
                    .children
                    .into_iter()
                    .next()
                    .map_or_else(|| refuse("this is not XML: it has no element"), Ok);
            }
            Event::Eof => return fault(place(current.offset), format!("the XML ends inside `{}`", current.name)),
            _ => {}
        }
    }
}
