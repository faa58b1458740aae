//! A command's structure: its rows and fields. What refers to other commands comes later.

use std::borrow::Cow;
use std::collections::HashMap;

use super::Resolver;
use super::layout::{Drawn, Layout, bit_mask, bits_text};
use super::placement::Placed;
use super::read::{doc, flag};
use crate::Diagnostic;
use crate::model::{About, Access, Bus, Command, Field, ResetKind, Slice, ValueId};
use crate::yaml::Node;

/// What later passes need of a command, at the index of its id.
pub(super) struct Written<'a> {
    /// Its keys, with those that it copies.
    pub body: Cow<'a, Node>,
    /// Whether its layout could not be read whole.
    pub damaged: bool,
    /// For each field that is a part of a value, by its index, the lowest bit number that the layout draws.
    pub lowest_bits: Vec<(usize, u32)>,
}

/// The value that each part belongs to, by the names of its command and field.
type Parts<'a> = HashMap<(&'a str, &'a str), ValueId>;

impl<'a> Resolver<'a> {
    pub(super) fn resolve_commands(&mut self, placed: Vec<Placed<'a>>) -> Vec<Written<'a>> {
        let parts = self.declared_parts();
        let mut written = Vec::with_capacity(placed.len());
        self.chip.commands.reserve_exact(placed.len());
        for command in placed {
            if self.is_spent() {
                break;
            }
            written.push(self.command(command, &parts));
        }
        written
    }

    fn command(&mut self, placed: Placed<'a>, parts: &Parts) -> Written<'a> {
        let Placed { declared, body, lacks_original, first, array, listed, rows, access, status, .. } = placed;
        let about = self.about(declared.key, &body);
        self.declare_command(&about, first.command);

        let mut layout = self.layout(&body, rows);
        layout.damaged |= lacks_original || body.is_invalid();
        if let Some(reset) = body.get("reset") {
            self.resets(reset, &mut layout);
        }
        self.check_described_fields(declared.body, &layout);
        let described: HashMap<&str, &Node> =
            body.entries_of("fields").iter().map(|(key, node)| (key.name(), node)).collect();
        let (mut fields, mut lowest_bits) = (Vec::with_capacity(layout.fields.len()), Vec::new());
        for (name, drawn) in std::mem::take(&mut layout.fields) {
            let part_of = parts.get(&(about.name.as_str(), name.as_str())).copied();
            let lowest_bit = if part_of.is_some() { drawn.bits.trailing_zeros() } else { 0 };
            if !layout.damaged {
                self.check_no_bit_is_missing(&name, &drawn, lowest_bit);
            }
            let node = described.get(name.as_str()).copied();
            if name == "X" && drawn.bits == 1 && node.is_none() {
                let warning = Diagnostic::warning(drawn.span, "`X` in upper case is a field, not a don't-care bit");
                self.report(warning.with_help("write `x`, or describe the field in `fields`"));
            }
            lowest_bits.extend(part_of.map(|_| (fields.len(), lowest_bit)));
            fields.push(self.field(&about.name, access, (name, drawn), node, part_of.map(|value| (value, lowest_bit))));
        }

        let resets = body.get("resets").and_then(Node::text);
        let min_rows = self.number(body.get("min_rows"), 0..=layout.row_words.len() as u32);
        let min_rows = min_rows.map_or(rows, |count| layout.row_words[..count as usize].iter().sum());
        let request_rows = self.request_rows(&body, layout.row_words.len(), access).unwrap_or(0);
        let request_rows = layout.row_words[..request_rows].iter().sum();
        let command = Command {
            id: first.command,
            about,
            title: body.string("title"),
            page: first.page,
            address: first.address,
            array,
            addresses: listed,
            view: None,
            access,
            rows: layout.rows,
            byte_order: layout.order,
            row_words: if layout.row_words.len() == rows { Vec::new() } else { layout.row_words },
            fields,
            fixed_mask: layout.fixed_mask,
            fixed_value: layout.fixed_value,
            min_rows,
            spare_rows: self.number(body.get("spare_rows"), 0..=u8::MAX).map_or(0, usize::from),
            stream: flag(&body, "stream"),
            request_rows,
            fifo: self.fifo(&body, rows, access),
            frames: Vec::new(),
            read_dummy: body.entries_of("read_dummy").iter().filter_map(|entry| self.read_dummy(entry)).collect(),
            status,
            as_data: flag(&body, "as_data"),
            lock: None,
            rules: Vec::new(),
            only_when: None,
            reports: None,
            sets: Vec::new(),
            index_sets: None,
            read_sets: Vec::new(),
            resets: ResetKind::ALL.into_iter().find(|kind| Some(kind.name()) == resets),
            resets_when: None,
            burns_nvm: flag(&body, "burns_nvm"),
            in_datasheet: body.get("in_datasheet").is_none() || flag(&body, "in_datasheet"),
            errata: self.errata(&body),
        };
        self.index_wide_command(&command);
        self.chip.commands.push(command);
        Written { body, damaged: layout.damaged || layout.misdrawn, lowest_bits }
    }

    fn request_rows(&mut self, body: &Node, rows: usize, access: Access) -> Option<usize> {
        let node = body.get("request_rows")?;
        let count = self.number(node, 0..=rows as u32)? as usize;
        if access != Access::Read
            || count == rows && !flag(body, "stream")
            || self.chip.auto_increment && !flag(body, "stream")
        {
            let help = "give it `access: r`, and a stream or (without `auto_increment`) more rows for the reply";
            return self.error(node.span, "`request_rows` is for a read-only command that has a reply", help);
        }
        Some(count)
    }

    fn fifo(&mut self, body: &Node, rows: usize, access: Access) -> Option<u32> {
        let node = body.get("fifo")?;
        if !access.readable() || rows == 0 || flag(body, "stream") || body.get("request_rows").is_some() {
            let help = "give it `access: r`, the rows of one entry, and neither `stream` nor `request_rows`";
            return self.error(node.span, "`fifo` is for rows that are read again and again", help);
        }
        self.count(Some(node))
    }

    fn read_dummy(&mut self, (bus, cycles): &(Node, Node)) -> Option<(Bus, u8)> {
        let named =
            Bus::named(bus.name()).or_else(|| self.missing(bus.span, "bus", bus.name(), Bus::NAMES.into_iter()));
        named.zip(self.number(cycles, 0..=u8::MAX))
    }

    /// Only a command's own entries are checked: a new layout may leave out fields that the original had.
    fn check_described_fields(&mut self, own: &Node, layout: &Layout) {
        for (key, _) in own.entries_of("fields") {
            if !layout.damaged && !layout.fields.contains_key(key.name()) {
                let known = layout.fields.keys().map(String::as_str);
                self.missing::<()>(key.span, "field in the layout", key.name(), known);
            }
        }
    }

    fn check_no_bit_is_missing(&mut self, name: &str, drawn: &Drawn, lowest_bit: u32) {
        let missing = bit_mask(lowest_bit, drawn.bits.ilog2() + 1 - lowest_bit) & !drawn.bits;
        if missing != 0 {
            let fault = Diagnostic::error(drawn.span, format!("`{name}` is missing {}", bits_text(missing)));
            self.report(fault.with_help(if lowest_bit == 0 {
                "draw every bit from 0 up; if the rest are in another command, join the two in `values`"
            } else {
                "the bits of a value that one command holds must be neighbours in the value"
            }));
        }
    }

    fn field(
        &mut self,
        command: &str,
        access: Access,
        (name, drawn): (String, Drawn),
        node: Option<&Node>,
        part: Option<(ValueId, u32)>,
    ) -> Field {
        let lowest_bit = part.map_or(0, |part| part.1);
        let width = drawn.bits.ilog2() + 1 - lowest_bit;
        let doc = node.map(|node| node.text().map_or_else(|| doc(node), |text| text.trim().to_owned()));
        let about = About { name, span: drawn.span, doc: doc.unwrap_or_default(), source: None };
        let meaning_key =
            node.and_then(|node| ["enum", "unit", "range", "signed"].into_iter().find_map(|key| node.get(key)));
        if let (Some(_), Some(key)) = (part, meaning_key) {
            self.fault(
                key.span,
                format!("`{}` here is only a part of a value", about.name),
                "move this to its entry in `values`",
            );
        }
        if let (Some(_), Some(key)) = (drawn.long, meaning_key) {
            let message = format!("`{}` has more than 64 bits, so it is bytes and not a number", about.name);
            self.fault(key.span, message, "remove this key");
        }
        let meaning = self.meaning(node.filter(|_| part.is_none() && drawn.long.is_none()), width, &about, || {
            format!("{command}_{}", about.name)
        });

        let kind = self.field_access(&about.name, node, access);
        let from_zero = |slice: Slice| Slice { lowest_bit: slice.lowest_bit - lowest_bit, ..slice };
        let slices = drawn.slices.into_iter().map(from_zero).collect();
        Field {
            about,
            slices,
            array: drawn.array,
            long: drawn.long,
            access: kind.access,
            self_clearing: kind.self_clearing,
            keeps_writes: kind.keeps_writes,
            meaning,
            reports: None,
            part_of: part.map(|part| part.0),
        }
    }
}
