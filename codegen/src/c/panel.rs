//! A panel's header: its sequences and its video mode.

use minijinja::{Value, context};
use regloom_spec::model::{Blanking, Panel};

use super::check::free;
use super::chip::{Macro, defines, guard};
use super::comment::Comment;
use super::device::bus_kind;
use super::literal::number;
use super::{pixels, sequence};
use crate::names::c::{self as names, Path};
use crate::{Error, File};

pub(super) fn view(panel: &Panel) -> Result<Value, Error> {
    let root = Path::of(&panel.about.name);
    let mut comment = Comment::labelled(&format!("The panel {}", panel.about.name), &panel.about);
    comment.source(&panel.about.source);
    Ok(context! {
        notice => File::NOTICE,
        comment => comment.finish(),
        guard => guard(&root),
        chip_header => names::header(panel.chip.name()),
        macros => defines(macros(panel)),
        sequences => sequence::views(&panel.chip, &root, &panel.sequences)?,
    })
}

pub(super) fn macros(panel: &Panel) -> Vec<Macro<'_>> {
    let root = Path::of(&panel.about.name);
    let (width, height) = panel.size.unzip();
    let blanking = |axis: Blanking| format!("{{{}, {}, {}}}", axis.sync, axis.back_porch, axis.front_porch);
    let mode = panel.size.zip(panel.video).zip(panel.pixel_clock_hz()).map(|(((width, height), video), clock)| {
        let (horizontal, vertical) = (blanking(video.horizontal), blanking(video.vertical));
        format!("{{{width}, {height}, {horizontal}, {vertical}, {}}}", number(clock))
    });
    let drawing = panel.drawing.as_ref().filter(|_| panel.glass.is_some());
    let macros = [
        ("WIDTH", width.map(number), "Its size in pixels."),
        ("HEIGHT", height.map(number), ""),
        ("FIRST_COLUMN", drawing.map(|it| number(it.column)), "Where it starts in the frame memory, with no rotation."),
        ("FIRST_ROW", drawing.map(|it| number(it.row)), ""),
        ("BUS", panel.bus.map(bus_kind), "The bus that carries its commands."),
        ("LANES", panel.lanes.map(number), "Its number of DSI lanes."),
        ("BPP", panel.bpp.map(number), "Bits per pixel on the video link."),
        ("VIDEO_MODE", mode, "Initializes a regloom_video_mode_t."),
    ];
    let owner = ("panel", &panel.about);
    let define = |(suffix, value, doc): (&str, Option<String>, &str)| {
        Some(Macro { name: root.constant(suffix), value: value?, comment: Comment::new(doc), owner })
    };
    let pins = panel.chip.pins.iter().enumerate().filter(|(_, pin)| pin.of_panel).map(|(number, pin)| Macro {
        name: root.join(&pin.about.name).constant("PIN"),
        value: number.to_string(),
        comment: Comment::new(&pin.about.doc),
        owner: ("pin", &pin.about),
    });
    let supplies = regloom_lower::formulas::constants(&panel.supplies).into_iter().map(|(name, value)| Macro {
        name: root.join("supply").join(&name).upper(),
        value: format!("({:?})", value.to_f64()),
        comment: Comment::new(&format!("{value}, for the chip's formulas.")),
        owner,
    });
    let for_display = pixels::of_panel(panel).map(|value| Macro {
        name: free(&panel.chip, root.constant("PANEL")),
        value,
        comment: Comment::new("Initializes its chip's `panel_t`: its place, and the settings that its init leaves."),
        owner,
    });
    macros.into_iter().filter_map(define).chain(for_display).chain(pins).chain(supplies).collect()
}
