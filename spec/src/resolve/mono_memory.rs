//! A `frame_memory` whose format is `mono`.

use super::Resolver;
use super::frame_memory::Roles;
use super::read::{doc, flag};
use crate::model::{MonoMemory, PageMode};
use crate::yaml::Node;

/// The keys that mean nothing for one-bit pixels.
const COLOR_KEYS: [&str; 12] = [
    "write_continue",
    "reverse_rows",
    "fixed_window",
    "cursor",
    "align",
    "drops_surplus",
    "pads_with_zeros",
    "pads_with_ones",
    "swap_red_blue",
    "logic",
    "scrolling",
    "partial_mode",
];

pub(super) fn is_mono(format: &Node) -> bool {
    format.get("format").is_some_and(|name| name.name() == "mono")
}

impl Resolver<'_> {
    pub(super) fn mono_memory(&mut self, node: &Node) -> Option<MonoMemory> {
        let of_read = node.entries_of("read").iter().filter(|(key, _)| key.name() != "command");
        for (key, _) in node.entries().iter().filter(|(key, _)| COLOR_KEYS.contains(&key.name())).chain(of_read) {
            self.fault(key.span, format!("`{}` does not apply to `mono` pixels", key.name()), "remove it");
        }
        let [format] = node.items_of("formats") else {
            return self.error(node.get("formats")?.span, "`mono` must be the only format", "remove the others");
        };
        if let Some(widths) = format.get("widths") {
            self.fault(widths.span, "`widths` does not apply to `mono` pixels", "remove it");
        }
        let (width, height) = self.memory_size(node.get("size"))?;
        if height % MonoMemory::PAGE_ROWS != 0 {
            let help = "give the rows of pixels, of which a page has 8";
            return self.error(node.get("size")?.span, format!("{height} rows are not whole pages"), help);
        }
        let mut roles = Roles::new();
        let mut pair = |key: &str, count: u16| {
            let [a, b] = ["first", "last"].map(|end| self.coordinate(node.get(key)?.get(end)?, count, &mut roles));
            Some([a?, b?])
        };
        let (columns, pages) = (pair("columns", width), pair("rows", height / MonoMemory::PAGE_ROWS));
        let with = self.codes_of_format(format, &roles);
        let write = self.pixel_stream(node.get("write")?);
        let [rows_in_use, swap_axes, reverse_columns, only_when] =
            self.expressions(node, ["rows_in_use", "swap_axes", "reverse_columns", "only_when"]);
        let page_mode = node.get("page_mode").and_then(|mode| {
            let [when, column, page] = self.expressions(mode, ["when", "column", "page"]);
            Some(PageMode { when: when?, column: column?, page: page? })
        });
        let memory = MonoMemory {
            doc: doc(node),
            source: node.string("source"),
            shows: node.get("shows").map(|shows| self.shows(shows)).unwrap_or_default(),
            errata: self.errata(node),
            width,
            height,
            rows_in_use,
            read: node.get("read").and_then(|read| self.pixel_read(read)).map(|read| read.command),
            write: write?,
            columns: columns?,
            pages: pages?,
            with: with?,
            swap_axes,
            reverse_columns,
            page_mode,
            only_when,
            kept_on_reset: flag(node, "kept_on_reset"),
        };
        self.has_sound_commands(&memory.window_commands(), &memory.setting_commands(), node).then_some(memory)
    }
}
