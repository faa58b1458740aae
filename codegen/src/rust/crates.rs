//! Puts a chip's items together, in one crate or in several.

use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::module::Module;
use super::source::{Items, Source};
use super::split::{Inner, Share, Split};
use super::tokens::ident;
use super::{Context, chip, command, enumeration, frame_memory, gaps, package, sequence, value};
use crate::language::Job;
use crate::names::rust as names;
use crate::{Error, File, parallel};

/// A chip's crate, and the crates inside it if it is large.
pub(super) fn files(job: &Job<'_>, context: &Context<'_>) -> Result<Vec<File>, Error> {
    let chip = context.chip;
    let Some(split) = Split::of(context) else {
        return Ok(package::chip_files(job, chip, &[], whole_module(context)?.into_crate_root())?.into());
    };
    let crates: Vec<_> = [Inner::Base].into_iter().chain((1..=split.parts.len()).map(Inner::Part)).collect();
    let mut files = Vec::from(package::chip_files(job, chip, &crates, facade(context, &crates)?.into_crate_root())?);
    for (inner, module) in crates.into_iter().zip(inner_modules(context, &split)?) {
        files.extend(package::inner_files(job, chip, inner, module.into_crate_root())?);
    }
    Ok(files)
}

/// All of a chip in one module.
pub(super) fn whole_module(context: &Context<'_>) -> Result<Module, Error> {
    Module::new(chip::overview(context), base_items(context, quote!(pub), &Share::whole(context.chip))?)
}

fn facade(context: &Context<'_>, crates: &[Inner]) -> Result<Module, Error> {
    let mut source = Source::default();
    source.item(Doc::NONE, quote! { pub use ::regloom_runtime as runtime; });
    crates.iter().map(|inner| ident(&inner.name())).for_each(|name| source.attach(quote!(pub use ::#name::*;)));
    Module::new(chip::overview(context), [source.take()?])
}

/// The base, and then each part.
fn inner_modules(context: &Context<'_>, split: &Split<'_>) -> Result<Vec<Module>, Error> {
    let doc = Doc::new(&format!("A part of the crate `{}`, which re-exports it.", names::package(context.chip.name())));
    let mut modules = vec![Module::new(doc.clone(), base_items(context, quote!(), &split.base)?)?];
    let parts = parallel::map_chunks(&split.parts, 1, |parts| {
        let mut source = Source::default();
        parts.iter().map(|part| part_items(&mut source, context, part)).collect::<Vec<_>>()
    });
    for items in parts.into_iter().flatten() {
        modules.push(Module::new(doc.clone(), [items?])?);
    }
    Ok(modules)
}

/// The chip's own type and its sequences, with a share of its items. `visibility` is that of `runtime`.
fn base_items(context: &Context<'_>, visibility: TokenStream, share: &Share<'_>) -> Result<Vec<Items>, Error> {
    let mut head = Source::default();
    imports(&mut head, visibility);
    chip::generate(&mut head, context);
    frame_memory::generate(&mut head, context);
    sequence::module(&mut head, context)?;
    gaps::module(&mut head, context.chip);

    let mut all = vec![head.take()];
    all.extend(each(&share.commands, |source, command| command::generate(source, context, command)));
    all.extend(each(&share.values, |source, value| value::generate(source, context, value)));
    all.extend(each(&share.enums, |source, enumeration| enumeration::generate(source, context.chip, enumeration)));
    all.into_iter().collect()
}

fn part_items(source: &mut Source, context: &Context<'_>, share: &Share<'_>) -> Result<Items, Error> {
    let base = ident(&Inner::Base.name());
    imports(source, quote!());
    source.attach(quote!(use ::#base::*;));
    share.commands.iter().for_each(|command| command::generate(source, context, command));
    share.enums.iter().for_each(|enumeration| enumeration::generate(source, context.chip, enumeration));
    source.take()
}

fn imports(source: &mut Source, visibility: TokenStream) {
    source.item(Doc::NONE, quote!(#visibility use ::regloom_runtime as runtime;));
    source.attach(quote! {
        #[allow(unused_imports)]
        use runtime::{Command as _, access, byte, define, field, info};
    });
}

/// Generates items in order, a share of them on each core.
fn each<T: Sync>(items: &[T], generate: impl Fn(&mut Source, &T) + Sync) -> Vec<Result<Items, Error>> {
    const WORTH_A_THREAD: usize = 64;
    parallel::map_chunks(items, WORTH_A_THREAD, |chunk| {
        let mut source = Source::default();
        chunk.iter().for_each(|item| generate(&mut source, item));
        source.take()
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// With one command in each part, any name that [`Split`] overlooks is out of reach.
    #[test]
    fn a_crate_names_only_its_own_types_and_those_of_the_base() {
        let compat = ["pager", "indexed", "sensor"].map(|name| format!("compat/v0.1/{name}"));
        let others = ["specs/flows", "specs/rules", "specs/values", "specs/enums", "specs/awkward/checks"];
        let paths = compat.iter().map(String::as_str).chain(others).map(|name| format!("../tests/{name}.yaml"));
        let mut parts = 0;
        for name in paths.chain(regloom_spec::bundled::names().map(String::from)) {
            let document = crate::load(&name).unwrap();
            let context = Context::new(document.chip());
            let modules = inner_modules(&context, &Split::with_parts_of(1, &context)).unwrap();
            let texts: Vec<_> = modules.into_iter().map(Module::into_crate_root).collect();
            let mut homes = HashMap::new();
            for (home, text) in texts.iter().enumerate() {
                let declared =
                    text.lines().filter_map(|line| line.strip_prefix("pub struct ").or(line.strip_prefix("pub enum ")));
                homes.extend(declared.map(|rest| (rest.split(['(', ';', ' ']).next().unwrap(), home)));
            }
            let chip = context.chip;
            assert_eq!(homes.len(), 1 + chip.commands.len() + chip.values.len() + chip.enums.len(), "{name}");
            for (user, text) in texts.iter().enumerate() {
                for word in text.lines().flat_map(named_in) {
                    assert!(
                        homes.get(word).is_none_or(|home| [0, user].contains(home)),
                        "{name}: {word} in crate {user}"
                    );
                }
            }
            parts += texts.len() - 1;
        }
        assert!(parts > 300);
    }

    /// The links of a comment, or the names in code that do not follow a `::`.
    fn named_in(line: &str) -> Vec<&str> {
        if line.trim_start().starts_with("//") {
            return line.split("[`").skip(1).filter_map(|link| link.split('`').next()).collect();
        }
        let paths = line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
        paths.filter_map(|path| path.trim_start_matches("super::").split(':').next()).collect()
    }
}
