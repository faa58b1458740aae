//! The reference: Markdown that reads well on a git host, and that mdBook builds into a site.
//!
//! A chip has the folder `chips/NAME`, and a panel `panels/NAME`. [`outline`] decides what goes where, a module for
//! each kind of section gathers its facts, and the templates lay them out.

mod api;
mod book;
mod buses;
mod calculator;
mod codes;
mod command;
mod diagram;
mod flow;
mod formulas;
mod frames;
mod markdown;
mod outline;
mod overview;
mod panel;
mod plot;
mod prose;
mod registers;
mod render;
mod resets;
mod sequence;
mod svg;
mod timeline;
mod value;

use minijinja::{Value, context};
use regloom_lower::Follower;
use regloom_spec::model::{About, Chip, CommandId, Panel, Sequence, ValueId};

use self::calculator::Calculators;
use self::command::Commands;
use self::flow::Flow;
use self::markdown::{Markdown, markdown};
use self::outline::{Anchors, Chapter, Outline, Place};
use self::render::Templates;
use crate::bytecode::assemble_each;
use crate::facts::Waits;
use crate::language::{Backend, Job};
use crate::{Error, File, names, parallel};

pub(crate) struct Docs;

impl Backend for Docs {
    fn generate(&self, job: &Job<'_>) -> Result<Vec<File>, Error> {
        let templates = Templates::new()?;
        let mut files = Vec::new();
        for chip in &job.chips {
            files.extend(chip_files(&templates, chip)?);
        }
        for panel in &job.panels {
            files.extend(panel_files(&templates, panel)?);
        }
        files.extend(book::files(&templates, job, &files)?);
        Ok(files)
    }
}

/// Gathers files for the folder of one chip or panel.
struct Folder<'a> {
    templates: &'a Templates,
    owner: &'a About,
    path: String,
    files: Vec<File>,
}

impl<'a> Folder<'a> {
    fn new(templates: &'a Templates, parent: &str, owner: &'a About) -> Self {
        Self { templates, owner, path: format!("{parent}/{}", names::file_stem(&owner.name)), files: Vec::new() }
    }

    fn add(&mut self, name: &str, text: String) {
        self.files.push(File::new(self.owner, format!("{}/{name}", self.path), text));
    }

    fn page(&mut self, stem: &str, template: &str, context: Value) -> Result<(), Error> {
        let text = self.templates.render(template, context)?;
        self.add(&format!("{stem}.md"), text);
        Ok(())
    }

    /// Adds a page of commands or values, from its doc, its contents and its sections.
    fn chapter<Id>(&mut self, chapter: &Chapter<'_, Id>, body: [Value; 3], data: Calculators<'_>) -> Result<(), Error> {
        let ([doc, contents, sections], name) = (body, format!("{}/calculators.js", chapter.stem));
        let calculators = data.script().map(|script| {
            self.add(&name, script);
            Markdown::trusted(name)
        });
        let context =
            context! { chip => &self.owner.name, title => &chapter.title, doc, contents, sections, calculators };
        self.page(&chapter.stem, "commands", context)
    }

    /// Adds a section's picture, and returns the Markdown that shows it.
    fn picture(&mut self, kind: &str, place: &Place, description: Markdown, svg: String) -> Markdown {
        let name = format!("{}/{kind}-{}.svg", place.stem, place.anchor);
        self.add(&name, svg);
        markdown!("!{}", Markdown::link(description, &name))
    }
}

fn chip_files(templates: &Templates, chip: &Chip) -> Result<Vec<File>, Error> {
    let outline = Outline::of(chip);
    let new_folder = || Folder::new(templates, "chips", &chip.about);
    let mut folder = new_folder();
    let formulas = formulas::of_chip(&mut folder, &outline);
    let frames = frames::pictures(chip).into_iter().map(|frames::Picture { stem, title, text, svg }| {
        let name = format!("{stem}.svg");
        folder.add(&name, svg);
        context! { title, picture => markdown!("!{}", Markdown::link(Markdown::text(&text), &name)) }
    });
    let frames = frames.collect();
    folder.page("README", "overview", overview::context(&outline, formulas, frames))?;

    let commands = Commands::new(&outline);
    let chapter_files = |chapter: &Chapter<'_, CommandId>| command_chapter(new_folder(), &outline, &commands, chapter);
    for files in parallel::map(&outline.command_chapters, 4, chapter_files) {
        folder.files.extend(files?);
    }
    for chapter in &outline.value_chapters {
        value_chapter(&mut folder, &outline, chapter)?;
    }
    if !outline.long_enums.is_empty() {
        let enums = outline.long_enums.keys().map(|id| {
            let about = &chip[*id].about;
            let doc = prose::reason(&about.doc, about.source.as_ref());
            context! { name => &about.name, doc, variants => codes::variants(&chip[*id], 8) }
        });
        folder.page("enums", "enums", context! { chip => chip.name(), enums => enums.collect::<Value>() })?;
    }
    if !chip.sequences.is_empty() {
        let sequences = sequences(&mut folder, &outline, &chip.sequences, Anchors::after(&["Sequences"]))?;
        folder.page("sequences", "sequences", context! { chip => chip.name(), sequences })?;
    }
    Ok(folder.files)
}

fn panel_files(templates: &Templates, panel: &Panel) -> Result<Vec<File>, Error> {
    let root = format!("../../chips/{}/", names::file_stem(panel.chip.name()));
    let outline = Outline { root, ..Outline::of(&panel.chip) };
    let mut folder = Folder::new(templates, "panels", &panel.about);
    let sequences = sequences(&mut folder, &outline, &panel.sequences, Anchors::after(&[&panel.about.name]))?;
    let formulas = formulas::of_panel(&mut folder, panel);
    folder.page("README", "panel", panel::context(&outline, panel, sequences, formulas))?;
    Ok(folder.files)
}

fn sequences(
    folder: &mut Folder<'_>,
    outline: &Outline<'_>,
    sequences: &[Sequence],
    mut anchors: Anchors,
) -> Result<Value, Error> {
    let waits = Waits::of(outline.chip);
    let mut section = |follower: Follower<'_>, (sequence, bytecode): &(&Sequence, _)| {
        let flow = Flow::of(outline.chip, &waits, follower, sequence, bytecode);
        let place = Place { stem: "sequences".into(), anchor: anchors.next(&sequence.about.name) };
        let description = markdown!("Timeline of {}", sequence.about.name);
        let picture = folder.picture("timeline", &place, description, timeline::draw(outline.chip, &flow));
        sequence::section(outline, folder.owner, sequence, &flow, &place.anchor, picture)
    };
    let assembled = assemble_each(outline.chip, sequences)?;
    Ok(Follower::run(outline.chip, |follower| assembled.iter().map(|each| section(follower.clone(), each)).collect()))
}

fn command_chapter(
    mut folder: Folder<'_>,
    outline: &Outline<'_>,
    commands: &Commands<'_>,
    chapter: &Chapter<'_, CommandId>,
) -> Result<Vec<File>, Error> {
    let chip = outline.chip;
    let sections = chapter.items.iter().map(|id| {
        let (command, place) = (&chip[*id], &outline.commands[id.0]);
        let description = markdown!("Bits of {}", command.about.name);
        let has_bits = !command.rows.is_empty();
        commands.section(
            command,
            has_bits.then(|| folder.picture("bits", place, description, diagram::command(chip, command))),
        )
    });
    let sections: Value = sections.collect();
    let mut calculators = Calculators::new(outline);
    chapter.items.iter().for_each(|id| calculators.add_command(*id));
    let doc = chapter.page.map(|page| prose::reason(&page.about.doc, page.about.source.as_ref())).unwrap_or_default();
    folder.chapter(chapter, [doc.into(), commands.contents(&chapter.items), sections], calculators)?;
    Ok(folder.files)
}

fn value_chapter(folder: &mut Folder<'_>, outline: &Outline<'_>, chapter: &Chapter<'_, ValueId>) -> Result<(), Error> {
    let chip = outline.chip;
    let sections = chapter.items.iter().map(|id| {
        let (value, place) = (&chip[*id], &outline.values[id.0]);
        let description = markdown!("Bits of {}", value.about.name);
        value::section(outline, value, Some(folder.picture("bits", place, description, diagram::value(chip, value))))
    });
    let sections: Value = sections.collect();
    let mut calculators = Calculators::new(outline);
    chapter.items.iter().for_each(|id| calculators.add_value(*id));
    let doc = markdown!("Each of these is one number whose bits are in several commands.");
    folder.chapter(chapter, [doc.into(), value::contents(outline, &chapter.items), sections], calculators)
}
