//! A panel, on top of its resolved chip.

use super::Resolver;
use crate::grammar::quoted;
use crate::model::{About, Blanking, Bus, Panel, VideoTiming};
use crate::parse_size;
use crate::yaml::Node;

impl Resolver<'_> {
    pub(super) fn resolve_panel(mut self, root: &Node) -> Panel {
        let about = self.about_file(root, "panel");
        let size = root.get("size").and_then(|node| {
            let text = node.text()?;
            parse_size(text)
                .or_else(|| self.error(node.span, format!("`{text}` is not a size"), "write it as in `720x1280`"))
        });
        let bus = root.get("bus").and_then(|node| self.panel_bus(node));
        let allowed: Vec<u32> =
            self.chip.interface(Bus::Dsi).iter().flat_map(|dsi| &dsi.lanes).map(|&lanes| lanes.into()).collect();
        let lanes = self
            .one_of(root.get("lanes"), if allowed.is_empty() { &[1, 2, 3, 4] } else { &allowed })
            .map(|lanes| lanes as u8);
        let supplies = self.supplies(root);
        let bpp = self.number(root.get("bpp"), 1..=48);
        let video = root.get("video").and_then(|node| {
            if root.get("size").is_none() {
                self.fault(node.span, "video timing needs the panel's size", "add `size`, as in `720x1280`");
            }
            self.video_timing(node)
        });

        let mut sequences = Vec::new();
        if !self.is_spent() {
            self.resolve_pins(root, true);
            for (name, doc) in [("init", "Brings the panel up."), ("exit", "Shuts the panel down.")] {
                if let Some((key, steps)) = root.entries().iter().find(|(key, _)| key.name() == name) {
                    let about = About { name: name.into(), span: key.span, doc: doc.into(), source: None };
                    sequences.push(self.sequence(about, Vec::new(), steps.items()));
                }
            }
        }
        let stated = root.entries().iter().find(|(key, _)| key.name() == "glass");
        let stated = stated.map(|(key, node)| (self.glass(node), key.span));
        // After an error, what the init leaves is not known.
        let init = sequences.first_mut().filter(|_| self.error_count.get() == 0);
        let (glass, drawing) = (stated.map(|(glass, _)| glass), init.and_then(|init| self.drawing(stated, size, init)));
        let video_span = root.entries().iter().find(|(key, _)| key.name() == "video").map(|(key, _)| key.span);
        Panel { about, chip: self.chip, size, glass, drawing, bus, supplies, lanes, bpp, video, video_span, sequences }
    }

    fn panel_bus(&mut self, node: &Node) -> Option<Bus> {
        let bus = Bus::named(node.text()?)?;
        if self.chip.interfaces.is_empty() || self.chip.interface(bus).is_some() {
            return Some(bus);
        }
        let help = format!("it has {}", quoted(self.chip.interfaces.iter().map(|interface| interface.bus.name())));
        self.error(node.span, format!("`{}` has no `{}` bus", self.chip.name(), bus.name()), help)
    }

    fn video_timing(&mut self, node: &Node) -> Option<VideoTiming> {
        let hz = self.measure(node.get("hz"), &["", "Hz"], "60").map(|hz| hz.to_f64());
        let [horizontal, vertical] = ["horizontal", "vertical"].map(|axis| {
            let axis = node.get(axis)?;
            let [sync, back, front] =
                ["sync", "back_porch", "front_porch"].map(|key| self.number(axis.get(key), 0..=0xFFFF));
            Some(Blanking { sync: sync?, back_porch: back?, front_porch: front? })
        });
        if !(0.001..=10_000.0).contains(&hz?) {
            return self.error(node.get("hz")?.span, "this frame rate is out of range", "give 0.001 to 10000");
        }
        Some(VideoTiming { hz: hz?, horizontal: horizontal?, vertical: vertical? })
    }
}
