//! The C back end: a self-contained C99 header for each chip, and a small one for each panel.
//!
//! The modules here work out names and expressions, and `templates/` lays them out. The `.h` files there are plain
//! C, which each chip's header holds under include guards.

mod accessor;
mod check;
mod chip;
mod command;
mod comment;
mod device;
mod enumeration;
mod formula;
mod functions;
mod literal;
mod modify;
mod panel;
mod pixels;
mod places;
mod prose;
mod raw;
mod rounding;
mod rule;
mod sequence;
mod serial;
mod typed;
mod unit;
mod value;
mod wire;

use std::collections::HashMap;

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, UndefinedBehavior};
use regloom_spec::Diagnostic;
use regloom_spec::model::{About, Chip, CommandId, Panel, Wait};

use self::device::Device;
use crate::language::{Backend, Job};
use crate::names::c::{self as names, Path};
use crate::{Error, File};

const TEMPLATES: [(&str, &str); 10] = [
    ("raw", include_str!("templates/raw.jinja")),
    ("serial", include_str!("templates/serial.jinja")),
    ("pixels", include_str!("templates/pixels.jinja")),
    ("wire", include_str!("templates/wire.jinja")),
    ("parts", include_str!("templates/parts.jinja")),
    ("chip", include_str!("templates/chip.jinja")),
    ("command", include_str!("templates/command.jinja")),
    ("value", include_str!("templates/value.jinja")),
    ("enum", include_str!("templates/enum.jinja")),
    ("panel", include_str!("templates/panel.jinja")),
];

/// What makes the folder a CMake project, an ESP-IDF component, a Zephyr module and an Arduino library.
const BUILD_FILES: [(&str, &str); 3] = [
    ("CMakeLists.txt", include_str!("templates/CMakeLists.txt.in")),
    ("zephyr/module.yml", include_str!("templates/module.yml.in")),
    ("library.properties", include_str!("templates/library.properties.in")),
];

pub(crate) struct C;

impl Backend for C {
    fn check(&self, chip: &Chip, panel: Option<&Panel>, _is_sound: bool) -> Vec<Diagnostic> {
        let own = check::collisions(chip, None);
        let mut of_panel = panel.map(|panel| check::collisions(chip, Some(panel))).unwrap_or_default();
        of_panel.retain(|found| own.iter().all(|known| known.span != found.span));
        [own, of_panel].concat()
    }

    fn generate(&self, job: &Job<'_>) -> Result<Vec<File>, Error> {
        let templates = templates()?;
        let mut files =
            Vec::from(BUILD_FILES.map(|(path, text)| File::shared(path, format!("# {}\n{text}", File::NOTICE))));
        let mut add = |about: &About, text| files.push(File::new(about, names::header(&about.name), text));
        for chip in &job.chips {
            add(&chip.about, chip::header(&templates, &Context::new(chip))?);
        }
        for panel in &job.panels {
            let text = templates.get_template("panel")?.render(panel::view(panel)?)?;
            add(&panel.about, typed::finish(&panel.chip, text));
        }
        Ok(files)
    }
}

fn templates() -> Result<Environment<'static>, Error> {
    let mut templates = Environment::new();
    templates
        .set_syntax(SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true).build()?);
    templates.set_undefined_behavior(UndefinedBehavior::Strict);
    templates.set_auto_escape_callback(|_| AutoEscape::None);
    for (name, source) in TEMPLATES {
        templates.add_template(name, source)?;
    }
    Ok(templates)
}

/// A chip, with what is worked out once for all its items.
struct Context<'a> {
    chip: &'a Chip,
    root: Path,
    device: Device<'a>,
    waits_by_command: HashMap<CommandId, Vec<&'a Wait>>,
    unshadowed: Vec<places::Run>,
}

impl<'a> Context<'a> {
    fn new(chip: &'a Chip) -> Self {
        let waits_by_command = chip.waits_by_command();
        Self {
            chip,
            root: Path::of(chip.name()),
            device: Device::of(chip),
            waits_by_command,
            unshadowed: places::unshadowed(chip),
        }
    }

    fn path(&self, item: &About) -> Path {
        self.root.join(&item.name)
    }
}
