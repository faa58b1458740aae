//! The roles that a display controller's commands and fields play for its frame memory.

use super::Resolver;
use super::expression::Scope;
use super::mono_memory::is_mono;
use super::read::{doc, flag};
use crate::limits::MAX_FRAME_SIDE;
use crate::model::{
    Band, Code, ColorFormat, CommandId, Expression, FieldBits, FieldRef, FormatSetting, FrameMemory, Logic,
    PixelOperation, PixelRead, Scroll, Shows, Switch,
};
use crate::yaml::Node;
use crate::{Diagnostic, Span, parse_size};

const OPERATIONS: [(&str, PixelOperation); 6] = [
    ("replace", PixelOperation::Replace),
    ("or", PixelOperation::Or),
    ("if_stored_matches", PixelOperation::IfStoredMatches),
    ("if_stored_differs", PixelOperation::IfStoredDiffers),
    ("if_new_matches", PixelOperation::IfNewMatches),
    ("if_new_differs", PixelOperation::IfNewDiffers),
];

/// The keys that only pixels in colour need, and what each one's bit does.
const DIRECTIONS: [(&str, &str); 3] = [
    ("swap_axes", "pixels run along a column first"),
    ("reverse_columns", "columns count from the right"),
    ("reverse_rows", "rows count from the bottom"),
];

/// The bits that have a role so far, and where they were given it.
pub(super) type Roles = Vec<(FieldBits, Span)>;

impl Resolver<'_> {
    pub(super) fn resolve_frame_memory(&mut self) {
        let Some((title, node)) = self.tree.root.entries().iter().find(|(key, _)| key.name() == "frame_memory") else {
            return;
        };
        if node.items_of("formats").iter().any(is_mono) {
            return self.chip.mono_memory = self.mono_memory(node);
        }
        if let Some(mode) = node.get("page_mode") {
            self.fault(mode.span, "`page_mode` applies only to `mono` pixels", "remove it");
        }
        for (key, effect) in DIRECTIONS.into_iter().filter(|(key, _)| node.is_map() && node.get(key).is_none()) {
            let help = format!("add `{key}`: the bit that makes {effect}");
            self.fault(title.span, format!("this frame memory lacks `{key}`"), help);
        }
        let memory = self.frame_memory(node);
        self.chip.frame_memory = memory
            .filter(|memory| self.has_sound_commands(&memory.window_commands(), &memory.setting_commands(), node));
    }

    fn frame_memory(&mut self, node: &Node) -> Option<FrameMemory> {
        let size = self.memory_size(node.get("size"));
        let (width, height) = size.unwrap_or((1, 1));
        let fixed_window = flag(node, "fixed_window");
        // A window that turns has the longer side on either axis.
        let (across, down) = if fixed_window { (width, height) } else { (width.max(height), width.max(height)) };

        let mut roles = Roles::new();
        let mut pair = |key: &str, members: [(&str, u16); 2]| {
            let [a, b] = members.map(|(member, count)| self.coordinate(node.get(key)?.get(member)?, count, &mut roles));
            Some([a?, b?])
        };
        let columns = pair("columns", [("first", across), ("last", across)]);
        let rows = pair("rows", [("first", down), ("last", down)]);
        let cursor = pair("cursor", [("column", across), ("row", down)]);
        let [swap_axes, reverse_columns, reverse_rows] =
            DIRECTIONS.map(|(key, _)| self.switch(node.get(key)?, &mut roles));
        let formats: Vec<_> = node.items_of("formats").iter().map(|item| self.format_setting(item, &roles)).collect();
        if let Some(list) = node.get("formats").filter(|list| formats.is_empty() && !list.is_invalid()) {
            self.fault(list.span, "there is no format", "list one, as in `{format: rgb565, with: {DBI: 5}}`");
        }
        let scrolling = node.get("scrolling").and_then(|it| self.scrolling(it, height, &mut roles));
        let partial_mode = node.get("partial_mode").and_then(|it| self.partial_mode(it, height, &mut roles));
        let [write, write_continue] = ["write", "write_continue"].map(|key| self.pixel_stream(node.get(key)?));
        let read = node.get("read").and_then(|read| self.pixel_read(read));
        let align = self.alignment(node.get("align"), size);
        let [rows_in_use, only_when, drops_surplus, pads_with_zeros, pads_with_ones, swap_red_blue] = self.expressions(
            node,
            ["rows_in_use", "only_when", "drops_surplus", "pads_with_zeros", "pads_with_ones", "swap_red_blue"],
        );
        let logic = node.get("logic").map(|logic| self.logic(logic)).unwrap_or_default();
        let shows = node.get("shows").map(|shows| self.shows(shows)).unwrap_or_default();
        let errata = self.errata(node);
        Some(FrameMemory {
            doc: doc(node),
            source: node.string("source"),
            width: size?.0,
            height,
            rows_in_use,
            align,
            write: write?,
            write_continue,
            read,
            columns: columns?,
            rows: rows?,
            fixed_window,
            cursor,
            swap_axes: swap_axes?,
            reverse_columns: reverse_columns?,
            reverse_rows: reverse_rows?,
            formats: formats.into_iter().collect::<Option<_>>()?,
            only_when,
            drops_surplus,
            pads_with_zeros,
            pads_with_ones,
            swap_red_blue,
            kept_on_reset: flag(node, "kept_on_reset"),
            logic,
            scrolling,
            partial_mode,
            shows,
            errata,
        })
    }

    /// Whether a driver can write the window and the settings apart from each other.
    pub(super) fn has_sound_commands(&mut self, window: &[CommandId], settings: &[CommandId], node: &Node) -> bool {
        let span = node.get("formats").unwrap_or(node).span;
        let (message, help) = if let Some(both) = window.iter().find(|command| settings.contains(command)) {
            let name = &self.chip[*both].about.name;
            (format!("`{name}` holds both the window and a direction or format"), "give each commands of its own")
        } else if settings.len() > FrameMemory::MAX_SETTING_COMMANDS {
            let most = FrameMemory::MAX_SETTING_COMMANDS;
            (format!("the direction and the formats pass the limit of {most} commands"), "set the rest in a sequence")
        } else {
            return true;
        };
        self.fault(span, message, help);
        false
    }

    pub(super) fn memory_size(&mut self, node: Option<&Node>) -> Option<(u16, u16)> {
        let side = |pixels: u32| u16::try_from(pixels).ok().filter(|pixels| (1..=MAX_FRAME_SIDE).contains(pixels));
        let (text, span) = (node?.text()?, node?.span);
        parse_size(text).and_then(|(width, height)| side(width).zip(side(height))).or_else(|| {
            let help = format!("write the columns and the rows as in `240x320`, each from 1 to {MAX_FRAME_SIDE}");
            self.error(span, format!("`{text}` is not the size of a frame memory"), help)
        })
    }

    fn alignment(&mut self, node: Option<&Node>, size: Option<(u16, u16)>) -> u16 {
        let align = self.number(node, 1..=MAX_FRAME_SIDE).unwrap_or(1);
        if let (Some(node), Some((width, height))) = (node, size)
            && (width % align != 0 || height % align != 0)
        {
            self.fault(node.span, format!("{width}x{height} is not a multiple of {align}"), "check `size` and `align`");
        }
        align
    }

    pub(super) fn pixel_stream(&mut self, name: &Node) -> Option<CommandId> {
        let id = self.command_named(name)?;
        let command = &self.chip[id];
        if command.stream && command.rows.is_empty() && self.is_plain_write(id) {
            return Some(id);
        }
        let help = "name a command that is written, with `stream: true` and no layout";
        self.error(name.span, format!("`{}` cannot take pixels", name.name()), help)
    }

    pub(super) fn pixel_read(&mut self, node: &Node) -> Option<PixelRead> {
        let [command, continues] = ["command", "continue"].map(|key| {
            let name = node.get(key)?;
            let id = self.command_named(name)?;
            if self.chip[id].stream && self.chip[id].rows.is_empty() && self.chip[id].access.readable() {
                return Some(id);
            }
            let help = "name a command that is read, with `stream: true` and no layout";
            self.error(name.span, format!("`{}` cannot give pixels", name.name()), help)
        });
        let format =
            ColorFormat::ALL.into_iter().find(|it| node.get("format").is_some_and(|name| name.name() == it.name()));
        Some(PixelRead { command: command?, continues, format, stays: flag(node, "stays") })
    }

    pub(super) fn is_plain_write(&self, command: CommandId) -> bool {
        let command = &self.chip[command];
        command.access.writable() && command.array.is_none() && !command.burns_nvm && command.resets.is_none()
    }

    /// Bits that hold a number below `count`.
    pub(super) fn coordinate(&mut self, node: &Node, count: u16, roles: &mut Roles) -> Option<FieldBits> {
        let bits = self.role(node.text()?, node.span, roles)?;
        roles.push((bits, node.span));
        if Code::from(count) > 1 << bits.width {
            let help = "check `size`; if the window does not turn with the direction, add `fixed_window: true`";
            return self.error(node.span, format!("`{}` is too narrow to hold {}", node.name(), count - 1), help);
        }
        Some(bits)
    }

    fn switch(&mut self, node: &Node, roles: &mut Roles) -> Option<Switch> {
        let text = node.text()?.trim();
        let negated = text.strip_prefix("not ");
        let bit = self.role(negated.unwrap_or(text), node.span, roles)?;
        if bit.width != 1 {
            let help = "name one, as in `MV`, `ID[0]` or `not ID[0]`";
            return self.error(node.span, format!("`{text}` has {} bits", bit.width), help);
        }
        roles.push((bit, node.span));
        Some(Switch { bit, negated: negated.is_some() })
    }

    /// `FIELD`, `FIELD[3]` or `FIELD[7:0]`, which the driver can write, and which has no other role.
    fn role(&mut self, text: &str, span: Span, roles: &Roles) -> Option<FieldBits> {
        let text = text.trim();
        let (name, range) = text.split_once('[').map_or((text, None), |(name, range)| (name, Some(range)));
        let (command, field) = match self.field_named(name.trim(), span, None)? {
            FieldRef::Field { command, field }
                if self.is_plain_write(command)
                    && !self.chip[command].stream
                    && self.chip[command].fields[field].access.writable() =>
            {
                (command, field)
            }
            _ => {
                let help = "name a field of one command that can be written, and neither resets, streams nor burns";
                return self.error(span, format!("a driver cannot set `{name}` by itself"), help);
            }
        };
        let field_width = self.chip[command].fields[field].meaning.width;
        let bounds = range.map_or(Some((field_width.saturating_sub(1), 0)), bit_range);
        let Some((high, low)) = bounds.filter(|(high, low)| low <= high && *high < field_width) else {
            let help = format!("its bits are `{name}[{}:0]`", field_width.saturating_sub(1));
            return self.error(span, format!("`{text}` is not a part of `{name}`"), help);
        };
        let bits = FieldBits { command, field, lowest_bit: low, width: high - low + 1 };
        let overlaps = |other: &FieldBits| {
            other.field_ref() == bits.field_ref() && other.lowest_bit <= high && low < other.lowest_bit + other.width
        };
        if let Some((_, first)) = roles.iter().find(|(other, _)| overlaps(other)) {
            let fault = Diagnostic::error(span, format!("`{text}` has two roles")).with_related(*first, "the other");
            self.report(fault.with_help("name another field, or other bits of this one"));
            return None;
        }
        Some(bits)
    }

    pub(super) fn codes_of_format(&mut self, node: &Node, roles: &Roles) -> Option<Vec<(FieldBits, Code)>> {
        let mut setting = |(name, value): &(Node, Node)| {
            let bits = self.role(name.text()?, name.span, roles)?;
            let meaning = self.chip.meaning(bits.field_ref()).clone();
            if bits.width != meaning.width {
                return self.error(name.span, "a format sets whole fields", "leave out the brackets");
            }
            let code = value.text().and_then(|_| self.named_code(bits.field_ref(), name.name(), value))?;
            if !meaning.allows(code) {
                let message = format!("`{}` is not a legal code of `{}`", value.name(), name.name());
                return self.error(value.span, message, format!("its codes are {}", meaning.legal_text()));
            }
            Some((bits, bits.of(code)))
        };
        let with: Vec<_> = node.entries_of("with").iter().map(&mut setting).collect();
        with.into_iter().collect()
    }

    fn format_setting(&mut self, node: &Node, roles: &Roles) -> Option<FormatSetting> {
        let with = self.codes_of_format(node, roles);
        let widths = self.numbers(node, "widths", 1..=32);
        let name = node.get("format")?.name();
        let format = ColorFormat::ALL.into_iter().chain([ColorFormat::Rgb444]).find(|format| format.name() == name)?;
        Some(FormatSetting { format, with: with?, widths })
    }

    pub(super) fn expressions<const N: usize>(&mut self, node: &Node, keys: [&str; N]) -> [Option<Expression>; N] {
        keys.map(|key| self.expression(node.get(key), Scope::Chip(None)))
    }

    fn logic(&mut self, node: &Node) -> Logic {
        let [mask, compare] = self.expressions(node, ["mask", "compare"]);
        let mut operations = Vec::new();
        for (key, operation) in OPERATIONS {
            if let Some(when) = node.get(key).filter(|_| key.starts_with("if_") && node.get("compare").is_none()) {
                self.fault(when.span, format!("`{key}` has nothing to compare with"), "add `compare`");
            }
            operations.extend(self.expression(node.get(key), Scope::Chip(None)).map(|when| (operation, when)));
        }
        Logic { mask, compare, operations }
    }

    pub(super) fn shows(&mut self, node: &Node) -> Shows {
        let [white, black, inverted, eight_colors, swap_red_blue] =
            self.expressions(node, ["white", "black", "inverted", "eight_colors", "swap_red_blue"]);
        let [mirror_columns, mirror_rows, bottom_up, blank_is_white] =
            self.expressions(node, ["mirror_columns", "mirror_rows", "bottom_up", "blank_is_white"]);
        let band = |band: &Node| {
            let [when, first, last, scrolls] = self.expressions(band, ["when", "first", "last", "scrolls"]);
            Some(Band { when, first: first?, last: last?, scrolls })
        };
        let partial = node.items_of("partial").iter().filter_map(band).collect();
        let scroll = node.get("scroll").and_then(|scroll| {
            let [when, first, lines, start] = self.expressions(scroll, ["when", "first", "lines", "start"]);
            Some(Scroll { when, first: first?, lines: lines?, start: start? })
        });
        Shows {
            white,
            black,
            inverted,
            eight_colors,
            swap_red_blue,
            mirror_columns,
            mirror_rows,
            bottom_up,
            partial,
            blank_is_white,
            scroll,
            tearing: self.expression(node.get("tearing"), Scope::Chip(None)),
        }
    }
}

/// The highest and lowest bit of `7:0]` or `3]`.
fn bit_range(text: &str) -> Option<(u32, u32)> {
    let inside = text.strip_suffix(']')?;
    let (high, low) = inside.split_once(':').unwrap_or((inside, inside));
    high.trim().parse().ok().zip(low.trim().parse().ok())
}
