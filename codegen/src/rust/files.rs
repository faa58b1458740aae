//! Puts a chip's items together: in files by page or subject for a crate, or in one module for a build script.
//!
//! The files are private modules, which the root re-exports. No name of theirs comes from the spec, and a type's name
//! never starts in lower case, so they collide with nothing.

use std::collections::{BTreeSet, HashSet};

use quote::quote;
use regloom_spec::model::{About, Chip};

use super::doc::Doc;
use super::module::Module;
use super::source::{Source, words};
use super::tokens::ident;
use super::{Context, chip, command, enumeration, formula, frame_memory, gaps, sequence, value};
use crate::names::rust as names;
use crate::{Error, parallel};

/// Only a file of one item has more lines of items than this.
const MAX_LINES: usize = 1_000;

/// The name and text of each file in the crate's `src`.
pub(super) fn crate_files(context: &Context<'_>) -> Result<Vec<(String, String)>, Error> {
    let (chip, items) = (context.chip, items(context)?);
    let subjects = items.chunk_by(|one, next| one.subject == next.subject);
    let parts: Vec<_> = subjects.flat_map(|items| parts(chip, items)).collect();
    let mut root = Source::default();
    for part in &parts {
        let name = ident(&part.name);
        root.item(&part.doc, quote!(mod #name;));
        root.attach(quote!(pub use #name::*;));
    }
    let has_sequences = context.standalone.is_none() || !chip.sequences.is_empty();
    if has_sequences {
        root.item(&sequence::module_doc(context), quote! { pub mod sequences; });
    }
    if !chip.formulas.is_empty() {
        root.item(&formula::module_doc(), quote! { pub mod formulas; });
    }
    let root = Module(chip::overview(context), root.take()? + &head(context)?);
    let mut files = vec![("lib.rs".into(), root.into_crate_root())];
    if has_sequences {
        let sequences = Module(Doc::new("The chip's named sequences."), sequence::items(context)?);
        files.push(("sequences.rs".into(), sequences.into_file()));
    }
    if !chip.formulas.is_empty() {
        files.push(("formulas.rs".into(), Module(Doc::new("The chip's formulas."), formula::items(chip)?).into_file()));
    }

    let gaps = gaps::all(chip).first().map(|_| "gaps");
    let shared = items.iter().map(|item| &*item.type_name).chain([&*context.chip_type]).chain(gaps).collect();
    for file in parallel::map(&parts, 4, |part| part.file(&shared)) {
        files.push(file?);
    }
    Ok(files)
}

/// All of a chip in one module.
pub(super) fn whole_module(context: &Context<'_>) -> Result<Module, Error> {
    let mut text = head(context)? + "\n";
    sequence::module_doc(context).write("///", &mut text);
    text += &format!("pub mod sequences {{{}}}\n", sequence::items(context)?);
    if !context.chip.formulas.is_empty() {
        formula::module_doc().write("///", &mut text);
        text += &format!("pub mod formulas {{{}}}\n", formula::items(context.chip)?);
    }
    text.extend(items(context)?.into_iter().map(|item| item.text));
    Ok(Module(chip::overview(context), text))
}

/// The chip's own type, and what goes with it.
fn head(context: &Context<'_>) -> Result<String, Error> {
    let mut source = Source::default();
    match &context.standalone {
        Some(contents) => contents.declare(&mut source),
        None => source.item(Doc::NONE, quote! { pub use ::regloom_runtime as runtime; }),
    }
    source.attach(quote! {
        #[allow(unused_imports)]
        use runtime::{Command as _, access, define, field, info, mask};
    });
    chip::generate(&mut source, context);
    frame_memory::generate(&mut source, context);
    gaps::module(&mut source, context.chip);
    source.take()
}

/// A command, a value or an enum, with all its code.
struct Item {
    subject: Subject,
    name: String,
    type_name: String,
    text: String,
    lines: usize,
}

/// What items that belong together have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Page(Option<u8>),
    Values,
    Enums,
}

/// All of them, by subject and then in the spec's order.
fn items(context: &Context<'_>) -> Result<Vec<Item>, Error> {
    let chip = context.chip;
    let mut items = each(chip, &chip.commands, |source, command| {
        command::generate(source, context, command);
        (Subject::Page(command.page), &command.about)
    })?;
    items.sort_by_key(|item| item.subject);
    items.extend(each(chip, &chip.values, |source, value| {
        value::generate(source, context, value);
        (Subject::Values, &value.about)
    })?);
    items.extend(each(chip, &chip.enums, |source, enumeration| {
        enumeration::generate(source, chip, enumeration);
        (Subject::Enums, &enumeration.about)
    })?);
    Ok(items)
}

/// Generates items in order, a share of them on each core.
fn each<T: Sync>(
    chip: &Chip,
    list: &[T],
    generate: impl for<'a> Fn(&mut Source, &'a T) -> (Subject, &'a About) + Sync,
) -> Result<Vec<Item>, Error> {
    const WORTH_A_THREAD: usize = 64;
    let shares = parallel::map_chunks(list, WORTH_A_THREAD, |share| {
        let mut source = Source::default();
        let item = |each| {
            let (subject, About { name, .. }) = generate(&mut source, each);
            let (type_name, text) = (names::type_name(chip, name), source.take()?);
            Ok(Item { subject, name: name.clone(), type_name, lines: text.lines().count(), text })
        };
        share.iter().map(item).collect::<Vec<_>>()
    });
    shares.into_iter().flatten().collect()
}

/// Shares the items of one subject out among files.
fn parts<'a>(chip: &Chip, all: &'a [Item]) -> Vec<Part<'a>> {
    let (name, title) = match all[0].subject {
        Subject::Page(Some(page)) => (format!("page_{page}"), format!("The commands of page {page}")),
        Subject::Page(None) if chip.pages.is_empty() => ("commands".into(), "The commands".into()),
        Subject::Page(None) => ("every_page".into(), "The commands of every page".into()),
        Subject::Values => ("values".into(), "The values that span commands".into()),
        Subject::Enums => ("enums".into(), "The enums".into()),
    };
    let (mut rest, mut parts) = (all, Vec::new());
    while !rest.is_empty() {
        let mut lines = 0;
        let fitting = rest.iter().take_while(|item| {
            lines += item.lines;
            lines <= MAX_LINES
        });
        let items;
        (items, rest) = rest.split_at(fitting.count().max(1));
        let name = if items.len() == all.len() { name.clone() } else { format!("{name}_part_{}", parts.len() + 1) };
        let last = items[1..].last().map(|last| format!(" to `{}`", last.name)).unwrap_or_default();
        parts.push(Part { name, doc: Doc::new(&format!("{title}: `{}`{last}.", items[0].name)), items });
    }
    parts
}

/// As much of a subject as goes in one file.
struct Part<'a> {
    name: String,
    doc: Doc,
    items: &'a [Item],
}

impl Part<'_> {
    /// It imports by name those of the root's `shared` names that it mentions. With a glob in each file, the
    /// compiler's work would grow with the square of the chip's size.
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
        Ok((format!("{}.rs", self.name), Module(self.doc.clone(), text).into_file()))
    }
}

/// The words that may name an item: in a comment, only those from its first link on.
fn names_in(line: &str) -> impl Iterator<Item = &str> {
    let is_comment = line.trim_ascii_start().starts_with("///");
    let text = if is_comment { line.split_once('[').map_or("", |(_, links)| links) } else { line };
    words(text).filter(|word| *word == "gaps" || word.starts_with(|first: char| matches!(first, 'A'..='Z' | '_')))
}
