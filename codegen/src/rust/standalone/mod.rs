//! A chip's crate that can be published: it holds its panels, its author's methods and its own part of the runtime.

mod parts;
mod runtime;

use quote::quote;
use regloom_spec::model::{Chip, Panel};

use super::doc::Doc;
use super::module::Module;
use super::source::Source;
use super::tokens::ident;
use super::{Context, files, package, panel};
use crate::language::Job;
use crate::names::rust as names;
use crate::{Error, File};

const SEED_NOTICE: &str = "regloom wrote this file once. It is yours now, and `regloom gen` leaves it alone.";

/// The modules that such a crate has beside the chip's own.
pub(super) struct Contents {
    has_panels: bool,
}

impl Contents {
    pub fn declare(&self, root: &mut Source) {
        root.item(Doc::NONE, quote! { pub mod runtime; });
        if self.has_panels {
            root.attach(quote! { pub mod panels; });
        }
        root.attach(quote! {
            mod driver;
            #[allow(unused_imports)]
            pub use driver::*;
        });
    }
}

pub(super) fn generate(job: &Job<'_>) -> Result<Vec<File>, Error> {
    let mut all = Vec::new();
    for chip in &job.chips {
        let panels = Vec::from_iter(job.panels.iter().copied().filter(|panel| panel.chip.name() == chip.name()));
        let context = Context { standalone: Some(Contents { has_panels: !panels.is_empty() }), ..Context::new(chip) };
        let mut sources = files::crate_files(&context)?;
        sources.extend(panel_files(&panels)?);
        sources.extend(runtime::files(&parts::unused(chip, &panels, &sources)));

        let folder = package::folder(&chip.about);
        all.extend(
            sources.into_iter().map(|(name, text)| File::new(&chip.about, format!("{folder}/src/{name}"), text)),
        );
        all.push(File::seed(format!("{folder}/Cargo.toml"), manifest(chip)));
        all.push(File::seed(format!("{folder}/src/driver.rs"), driver(&context.chip_type)));
    }
    Ok(all)
}

fn panel_files(panels: &[&Panel]) -> Result<Vec<(String, String)>, Error> {
    let (mut list, mut files) = (Source::default(), Vec::new());
    for panel in panels {
        let name = names::crate_name(&panel.about.name);
        let module = panel::module(panel, quote! { pub use crate::runtime; pub use crate as chip; })?;
        files.push((format!("panels/{name}.rs"), module.into_file()));
        let name = ident(&name);
        list.item(Doc::NONE, quote!(pub mod #name;));
    }
    if !panels.is_empty() {
        files.push((
            "panels/mod.rs".into(),
            Module(Doc::new("The panels that have this chip."), list.take()?).into_file(),
        ));
    }
    Ok(files)
}

fn manifest(chip: &Chip) -> String {
    let first_paragraph = chip.about.doc.split("\n\n").next().unwrap_or_default();
    let about = Vec::from_iter(first_paragraph.split_whitespace()).join(" ");
    let description = package::string(format!("A no_std driver for the {}. {about}", chip.name()).trim_end());
    format!(
        "{}description = {description}\n# license = \"MIT OR Apache-2.0\"\n# repository = \"\"\n{}",
        package::manifest_head(SEED_NOTICE, &names::package(chip.name())),
        package::features_and_dependencies()
    )
}

fn driver(chip: &str) -> String {
    format!(
        "// {SEED_NOTICE}

//! The driver's own methods and types. What is `pub` here is exported from the crate's root.

use crate::runtime::bus::HasBus;
use crate::runtime::twins::twins;

twins!(
    impl<T: Transport, D: DelayNs> Device<crate::{chip}, T, D>
    where
        crate::{chip}: HasBus<T::Bus>,
    {{
        // Write each method once, as `pub async fn` with `io!(call)` for `call.await`.
        // Both the blocking and the async device get it.
    }}
);
"
    )
}
