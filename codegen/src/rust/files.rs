//! Puts a chip's items together: in files by page or subject for a crate, or in one module for a build script.
//!
//! The files are private modules, which the root re-exports. No name of theirs comes from the spec, and a type's name
//! never starts in lower case, so they collide with nothing.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use quote::quote;
use regloom_spec::model::{About, Chip};

use super::doc::Doc;
use super::module::Module;
use super::source::{Source, words};
use super::tokens::ident;
use super::{Context, chip, command, enumeration, frame_memory, gaps, sequence, value};
use crate::names::rust as names;
use crate::{Error, parallel};

/// Only a file of one item has more lines of items than this.
const MAX_LINES: usize = 1_000;

/// The name and text of each file in the crate's `src`.
pub(super) fn crate_files(context: &Context<'_>) -> Result<Vec<(String, String)>, Error> {
    let subjects = subjects(context)?;
    let parts: Vec<_> = subjects.iter().flat_map(Subject::parts).collect();
    let mut root = Source::default();
    for part in &parts {
        let name = ident(&part.name);
        root.item(&part.doc, quote!(mod #name;));
        root.attach(quote!(pub use #name::*;));
    }
    root.item(&sequence::module_doc(), quote! { pub mod sequences; });
    let root = Module::new(chip::overview(context), root.take()? + &head(context)?);
    let sequences = Module::new(Doc::new("The chip's named sequences."), sequence::items(context)?);
    let mut files = vec![("lib.rs".into(), root.into_crate_root()), ("sequences.rs".into(), sequences.into_file())];

    let items = subjects.iter().flat_map(|subject| &subject.items);
    let gaps = gaps::all(context.chip).first().map(|_| "gaps");
    let shared = items.map(|item| item.type_name.as_str()).chain([context.chip_type.as_str()]).chain(gaps).collect();
    for file in parallel::map(&parts, 4, |part| part.file(&shared)) {
        files.push(file?);
    }
    Ok(files)
}

/// All of a chip in one module.
pub(super) fn whole_module(context: &Context<'_>) -> Result<Module, Error> {
    let mut text = head(context)? + "\n";
    sequence::module_doc().write("///", &mut text);
    text += &format!("pub mod sequences {{{}}}\n", sequence::items(context)?);
    text.extend(subjects(context)?.into_iter().flat_map(|subject| subject.items).map(|item| item.text));
    Ok(Module::new(chip::overview(context), text))
}

/// The chip's own type, and what goes with it.
fn head(context: &Context<'_>) -> Result<String, Error> {
    let mut source = Source::default();
    source.item(Doc::NONE, quote! { pub use ::regloom_runtime as runtime; });
    source.attach(quote! {
        #[allow(unused_imports)]
        use runtime::{Command as _, access, define, field, info, mask};
    });
    chip::generate(&mut source, context);
    frame_memory::generate(&mut source, context);
    gaps::module(&mut source, context.chip);
    source.take()
}

/// The commands of each page, then the values, then the enums.
fn subjects<'a>(context: &Context<'a>) -> Result<Vec<Subject<'a>>, Error> {
    let chip = context.chip;
    let commands = each(chip, &chip.commands, |it| &it.about, |source, it| command::generate(source, context, it))?;
    let values = each(chip, &chip.values, |it| &it.about, |source, it| value::generate(source, context, it))?;
    let enums = each(chip, &chip.enums, |it| &it.about, |source, it| enumeration::generate(source, chip, it))?;

    let mut pages = BTreeMap::<_, Vec<_>>::new();
    for (command, item) in chip.commands.iter().zip(commands) {
        pages.entry(command.page).or_default().push(item);
    }
    let subject = |name: &str, title: &str, items| Subject { name: name.into(), title: title.into(), items };
    let pages = pages.into_iter().map(|(page, items)| match page {
        Some(page) => subject(&format!("page_{page}"), &format!("The commands of page {page}"), items),
        None if chip.pages.is_empty() => subject("commands", "The commands", items),
        None => subject("every_page", "The commands of every page", items),
    });
    let values = subject("values", "The values that span commands", values);
    Ok(pages.chain([values, subject("enums", "The enums", enums)]).collect())
}

/// Generates items in order, a share of them on each core.
fn each<'a, T: Sync>(
    chip: &Chip,
    list: &'a [T],
    about: fn(&T) -> &About,
    generate: impl Fn(&mut Source, &T) + Sync,
) -> Result<Vec<Item<'a>>, Error> {
    const WORTH_A_THREAD: usize = 64;
    let shares = parallel::map_chunks(list, WORTH_A_THREAD, |share| {
        let mut source = Source::default();
        let text = |each| {
            generate(&mut source, each);
            source.take()
        };
        share.iter().map(text).collect::<Vec<_>>()
    });
    let names = list.iter().map(|each| about(each).name.as_str());
    let item = |(name, text): (&'a str, Result<String, Error>)| {
        Ok(Item { name, type_name: names::type_name(chip, name), text: text? })
    };
    names.zip(shares.into_iter().flatten()).map(item).collect()
}

/// A command, a value or an enum, with all its code.
struct Item<'a> {
    name: &'a str,
    type_name: String,
    text: String,
}

/// Items that belong together.
struct Subject<'a> {
    name: String,
    title: String,
    items: Vec<Item<'a>>,
}

impl Subject<'_> {
    fn parts(&self) -> Vec<Part<'_>> {
        let (mut rest, mut shares) = (self.items.as_slice(), Vec::new());
        while !rest.is_empty() {
            let mut lines = 0;
            let fitting = rest.iter().take_while(|item| {
                lines += item.text.bytes().filter(|byte| *byte == b'\n').count();
                lines <= MAX_LINES
            });
            shares.extend(rest.split_off(..fitting.count().max(1)));
        }
        let Self { name, title, .. } = self;
        let part = |(&items, number): (&&[Item<'_>], usize)| match items {
            _ if shares.len() == 1 => (name.clone(), format!("{title}.")),
            [first, .., last] => {
                (format!("{name}_part_{number}"), format!("{title}: `{}` to `{}`.", first.name, last.name))
            }
            _ => (format!("{name}_part_{number}"), format!("{title}: `{}`.", items[0].name)),
        };
        let labels = shares.iter().zip(1..).map(part);
        labels.zip(&shares).map(|((name, doc), items)| Part { name, doc: Doc::new(&doc), items }).collect()
    }
}

/// As much of a subject as goes in one file.
struct Part<'a> {
    name: String,
    doc: Doc,
    items: &'a [Item<'a>],
}

impl Part<'_> {
    /// It imports by name those of the root's `shared` names that it mentions: with a glob in each file, the compiler's work
    /// would grow with the square of the chip's size.
    fn file(&self, shared: &HashSet<&str>) -> Result<(String, String), Error> {
        let mentioned = self.items.iter().flat_map(|item| item.text.lines()).flat_map(names_in);
        let mut imports: BTreeSet<_> = mentioned.filter(|name| shared.contains(name)).collect();
        for item in self.items {
            imports.remove(item.type_name.as_str());
        }
        let mut source = Source::default();
        source.item(
            Doc::NONE,
            quote! {
                #[allow(unused_imports)]
                use super::runtime::{self, Command as _, access, define, field, info, mask};
            },
        );
        if !imports.is_empty() {
            let imports = imports.into_iter().map(ident);
            source.attach(quote!(#[allow(unused_imports)] use super::{#(#imports),*};));
        }
        let mut text = source.take()?;
        text.extend(self.items.iter().map(|item| item.text.as_str()));
        Ok((format!("{}.rs", self.name), Module::new(self.doc.clone(), text).into_file()))
    }
}

/// The words that may name an item: in a comment, only those from its first link on.
fn names_in(line: &str) -> impl Iterator<Item = &str> {
    let is_comment = line.trim_ascii_start().starts_with("///");
    let text = if is_comment { line.split_once('[').map_or("", |(_, links)| links) } else { line };
    words(text).filter(|word| *word == "gaps" || word.starts_with(|first: char| matches!(first, 'A'..='Z' | '_')))
}
