//! Finished items, as a file of a crate or as a module to include.

use regloom_spec::model::About;

use super::doc::Doc;
use crate::File;
use crate::names::rust as names;

const SKIP_RUSTFMT: &str = "#![cfg_attr(rustfmt, rustfmt::skip)]\n";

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

/// A doc, and the text of the items.
pub(super) struct Module(pub Doc, pub String);

impl Module {
    pub fn into_crate_root(self) -> String {
        self.framed("", &format!("\n#![no_std]\n{SKIP_RUSTFMT}#![{NAME_LINTS}]\n"), "")
    }

    /// A file below the root.
    pub fn into_file(self) -> String {
        self.framed("", &format!("\n{SKIP_RUSTFMT}"), "")
    }

    /// The name and text of a module of the user's.
    pub fn into_inline(self, about: &About) -> (String, String) {
        let name = names::crate_name(&about.name);
        let open = format!("#[allow(dead_code, unused_imports, clippy::all)]\npub mod {name} {{\n");
        (name, self.framed(&open, "", "}\n"))
    }

    fn framed(self, open: &str, attributes: &str, close: &str) -> String {
        let mut head = format!("// {}\n\n{open}", File::NOTICE);
        self.0.write("//!", &mut head);
        [&head, attributes, &self.1, close].concat()
    }
}
