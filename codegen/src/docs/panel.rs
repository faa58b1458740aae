//! The page of a panel.

use minijinja::{Value, context};
use regloom_spec::model::{Blanking, Glass, Panel};
use regloom_spec::text::plural;

use super::markdown::{Markdown, markdown};
use super::outline::Outline;
use super::prose::table;
use super::{api, buses};

pub(super) fn context(outline: &Outline<'_>, panel: &Panel, sequences: Value, formulas: Value) -> Value {
    let link = [panel.bus.map(|bus| buses::title(bus).into()), panel.lanes.map(|lanes| plural(lanes, "lane"))];
    let link = Markdown::join(link, ", ");
    let facts = [
        Some(markdown!("**Chip:** {}", Markdown::link(panel.chip.name(), &format!("{}README.md", outline.root)))),
        panel.size.map(|(width, height)| markdown!("**Size:** {} × {} pixels", width, height)),
        panel.glass.map(glass),
        (!link.is_empty()).then(|| markdown!("**Bus:** {}", link)),
        panel.bpp.map(|bpp| markdown!("**Depth:** {} bits per pixel", bpp)),
        panel.video.map(|video| markdown!("**Frame rate:** {} Hz", video.hz.to_string())),
        panel.about.source.as_ref().map(|source| markdown!("**Source:** {}", source)),
        Some(api::subject_names(&panel.about.name)),
    ];
    let row = |axis: &str, active: u32, blanking: Blanking| {
        let figures = [active, blanking.front_porch, blanking.sync, blanking.back_porch].map(i64::from);
        let [active, front, sync, back] = figures.map(|figure| markdown!("{}", figure));
        [Markdown::text(axis), active, front, sync, back, markdown!("{}", figures.iter().sum::<i64>())]
    };
    let axes = panel.video.zip(panel.size).into_iter().flat_map(|(video, (width, height))| {
        [row("Horizontal, in pixels", width, video.horizontal), row("Vertical, in lines", height, video.vertical)]
    });
    context! {
        name => &panel.about.name,
        doc => &panel.about.doc,
        facts => facts.into_iter().flatten().collect::<Vec<_>>(),
        blanking => table(["Timing", "Active", "Front porch", "Sync", "Back porch", "Total"], axes),
        sequences,
        formulas,
    }
}

fn glass(glass: Glass) -> Markdown {
    let traits =
        [(glass.bgr, "BGR"), (glass.inverted, "inverted"), (glass.mirrored, "mirrored"), (glass.flipped, "flipped")];
    let traits = String::from_iter(traits.iter().filter(|(holds, _)| *holds).map(|(_, name)| format!(", {name}")));
    markdown!("**Glass:** from column {} and row {}{}", glass.column, glass.row, traits)
}
