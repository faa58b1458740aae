//! Limits on video timing.

use super::Resolver;
use super::expression::Scope;
use super::read::doc;
use super::rules::severity;
use crate::Span;
use crate::model::{Bus, VideoFigure, VideoLimit};
use crate::yaml::Node;

/// The units that a limit on a figure may be in, and an example. Only figures with the same can be added.
fn units(figure: VideoFigure) -> (&'static [&'static str], &'static str) {
    use VideoFigure::*;
    match figure {
        Width | Hsync | Hbp | Hfp => (&["", "pixels", "clocks", "s"], "16` or `1.6 us"),
        Height | Vsync | Vbp | Vfp => (&["", "lines"], "8"),
        FrameRate => (&["", "Hz"], "60 Hz"),
        PixelClock => (&["Hz"], "31.25 MHz"),
        LaneRate => (&["bps"], "550 Mbps"),
        Lanes => (&["", "lanes"], "4"),
        Bpp => (&["", "bits"], "24"),
    }
}

impl Resolver<'_> {
    pub(super) fn resolve_video(&mut self) {
        self.chip.video = self.tree.root.items_of("video").iter().filter_map(|node| self.video_limit(node)).collect();
    }

    pub(super) fn video_figure(&mut self, name: &str, span: Span) -> Option<VideoFigure> {
        let figure = VideoFigure::ALL.into_iter().find(|figure| figure.1 == name).map(|figure| figure.0);
        figure
            .or_else(|| self.missing(span, "figure of a video mode", name, VideoFigure::ALL.iter().map(|each| each.1)))
    }

    fn video_limit(&mut self, node: &Node) -> Option<VideoLimit> {
        let sum = node.get("of")?;
        let mut of = Vec::new();
        for name in sum.text()?.split('+').map(str::trim) {
            let figure = self.video_figure(name, sum.span)?;
            if of.contains(&figure) || of.first().is_some_and(|first| units(*first) != units(figure)) {
                return self.error(sum.span, "these figures cannot be added", "add different figures of one axis");
            }
            of.push(figure);
        }
        let (symbols, example) = units(of[0]);
        let [min, max] = ["min", "max"].map(|key| self.measure(node.get(key), symbols, example));
        if let (Some(least), Some(most)) = (&min, &max)
            && least.symbol == most.symbol
            && least.to_f64() > most.to_f64()
        {
            self.fault(node.get("min")?.span, "`min` is above `max`", "swap them");
        }
        Some(VideoLimit {
            of,
            min,
            max,
            multiple_of: self.number(node.get("multiple_of"), 1..=u32::MAX),
            one_of: self.numbers(node, "one_of", 0..=u32::MAX),
            bus: node.get("bus").and_then(|bus| Bus::named(bus.name())),
            when: self.expression(node.get("when"), Scope::Video),
            severity: severity(node),
            doc: doc(node),
            source: node.string("source"),
        })
    }
}
