//! Finished items, as the root of a crate or as a module to include.

use std::collections::BTreeSet;

use regloom_spec::model::About;

use super::alias;
use super::doc::Doc;
use super::source::{Items, Source};
use crate::names::rust as names;
use crate::{Error, File};

/// The lints that only a spec's choice of names can set off.
const NAME_LINTS: &str = "allow(
    clippy::disallowed_names,
    clippy::just_underscores_and_digits,
    clippy::new_ret_no_self,
    clippy::self_named_constructors,
    clippy::should_implement_trait,
    clippy::too_many_arguments,
    clippy::wrong_self_convention,
    reason = \"the names and parameters are the spec's\"
)";

/// The code of a chip or a panel, which can be a crate or a module of the user's.
pub(super) struct Module {
    doc: Doc,
    texts: Vec<String>,
}

impl Module {
    /// The items in order, and then the aliases that they use.
    pub fn new(doc: Doc, all: impl IntoIterator<Item = Items>) -> Result<Self, Error> {
        let (mut texts, mut aliases, mut tail) = (Vec::new(), BTreeSet::new(), Source::default());
        for items in all {
            texts.push(items.text);
            aliases.extend(items.aliases);
        }
        alias::module(&mut tail, &aliases);
        texts.push(tail.take()?.text);
        Ok(Self { doc, texts })
    }

    pub fn into_crate_root(self) -> String {
        let mut head = format!("// {}\n\n", File::NOTICE);
        self.doc.write("//!", &mut head);
        head += &format!("\n#![no_std]\n#![cfg_attr(rustfmt, rustfmt::skip)]\n#![{NAME_LINTS}]\n");
        self.between(&head, "")
    }

    pub fn into_inline(self, about: &About) -> (String, String) {
        let name = names::crate_name(&about.name);
        let mut head =
            format!("// {}\n\n#[allow(dead_code, unused_imports, clippy::all)]\npub mod {name} {{\n", File::NOTICE);
        self.doc.write("//!", &mut head);
        (name, self.between(&head, "}\n"))
    }

    fn between(self, head: &str, tail: &str) -> String {
        let mut text =
            String::with_capacity(head.len() + self.texts.iter().map(String::len).sum::<usize>() + tail.len());
        text += head;
        text.extend(self.texts);
        text + tail
    }
}
