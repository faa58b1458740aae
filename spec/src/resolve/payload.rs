//! The bytes of a step: from fields given by name, code or quantity.

use std::collections::HashMap;

use super::Resolver;
use super::layout::bit_mask;
use super::names::Subject;
use crate::diagnostic::MOST_CANDIDATES;
use crate::limits::MAX_NAME;
use crate::model::{
    Action, ByteOrder, Code, Command, CommandId, Element, FieldRef, Param, Part, Patch, Pattern, ResetKind, ResetValue,
    Slice,
};
use crate::scalar::parse_bytes;
use crate::text::plural;
use crate::yaml::Node;
use crate::{Span, parse_number, parse_quantity};

/// What a sequence has written so far, by page and address.
pub(super) type History = HashMap<(Option<u8>, u16), Vec<u8>>;

/// What a step says about one element of one field.
struct Setting {
    part: Part,
    element: u32,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    Code(Code),
    /// The index of a parameter.
    Param(usize),
}

impl Resolver<'_> {
    pub(super) fn writes(&mut self, step: &Node, params: &[Param], history: &History) -> Option<Vec<Action>> {
        let name = step.get("write")?;
        let subject = self.subject_named(name)?;
        let elements = self.elements(subject, step, name.span)?;
        if elements.iter().any(|element| !self.chip[element.command].access.writable()) {
            return self.error(name.span, format!("`{}` is read-only", name.name()), "read it with `check` or `poll`");
        }
        if let Some(data) = step.get("data") {
            let (Subject::Command(id), None) = (subject, step.get("with")) else {
                return self.error(data.span, "`data` gives all the rows of one command", "use `with` alone here");
            };
            let (command, rows) = (&self.chip[id], data.items().len());
            let drawn = Vec::from_iter(command.drawn_rows());
            if drawn.get(rows).is_some_and(|next| next.start < command.min_rows)
                || rows > drawn.len() && !command.stream
            {
                let message = format!("`{}` has {}, but `data` has {rows}", name.name(), plural(drawn.len(), "row"));
                return self.error(data.span, message, "give one value per row, or write it with `raw`");
            }
            return Some(vec![Action::Write {
                element: elements[0],
                data: self.rows(data.items(), drawn.iter().map(|row| row.len()), command.byte_order)?,
                patches: Vec::new(),
            }]);
        }
        let settings = self.settings(subject, step.entries_of("with"), params)?;
        if let Subject::Value(id) = subject
            && !settings.iter().any(|it| self.chip[it.part.command].fields[it.part.field].part_of == Some(id))
        {
            return self.error(
                name.span,
                format!("`{}` is not given", name.name()),
                format!("add `with: {{{}: ...}}`", name.name()),
            );
        }
        // A value leaves its neighbours as the sequence last wrote them.
        let earlier = |element: &Element| {
            history.get(&(element.page, element.address)).filter(|_| matches!(subject, Subject::Value(_)))
        };
        elements.iter().map(|element| self.write(*element, &settings, earlier(element), params, name.span)).collect()
    }

    pub(super) fn words(&self, items: &[Node]) -> Option<Vec<u8>> {
        self.rows(items, std::iter::empty(), self.chip.byte_order)
    }

    /// The bytes of rows that have so many `words`, and past those one each.
    fn rows(&self, items: &[Node], words: impl Iterator<Item = usize>, order: ByteOrder) -> Option<Vec<u8>> {
        let (mut bytes, mut sound) = (Vec::with_capacity(items.len()), true);
        for (item, words) in items.iter().zip(words.chain(std::iter::repeat(1))) {
            let len = words * self.chip.word_bytes();
            let added = match len {
                ..=4 => self
                    .number(item, 0..=bit_mask(0, 8 * len as u32) as u32)
                    .map(|row| bytes.extend(order.bytes_of(row, len))),
                _ => self.long_number(item, len, order).map(|row| bytes.extend(row)),
            };
            sound &= added.is_some();
        }
        sound.then_some(bytes)
    }

    /// A number of `len` bytes, in the order of the wire.
    fn long_number(&self, node: &Node, len: usize, order: ByteOrder) -> Option<Vec<u8>> {
        let bytes = parse_bytes(node.text()?, len).or_else(|| {
            let message = format!("`{}` is not a number of {} bits", node.name(), 8 * len);
            self.error(node.span, message, format!("write at most {} hexadecimal digits, then `h`", 2 * len))
        })?;
        Some(order.arrange(bytes.into_iter()).collect())
    }

    /// One pattern for each command that holds a field named in `fields`.
    pub(super) fn patterns(&mut self, step: &Node, name: &Node, fields: &Node) -> Option<Vec<Pattern>> {
        let subject = self.subject_named(name)?;
        let settings = self.settings(subject, fields.entries(), &[])?;
        if settings.is_empty() {
            return self.error(fields.span, "there is nothing to compare", "name a field, as in `{BUSY: 0}`");
        }
        let mut patterns = Vec::new();
        for element in self.elements(subject, step, name.span)? {
            let command = &self.chip[element.command];
            if !command.access.readable() || command.status {
                return self.error(
                    name.span,
                    format!("a sequence cannot read `{}`", command.about.name),
                    "name a command with access `r` or `rw`",
                );
            }
            let mut pattern =
                Pattern { element, mask: vec![0; command.byte_len()], value: vec![0; command.byte_len()] };
            for &Setting { part, element, source } in settings.iter().filter(|it| it.part.command == command.id) {
                if let Source::Code(code) = source {
                    command.fields[part.field].set(&mut pattern.mask, element, -1);
                    command.fields[part.field].set(&mut pattern.value, element, code >> part.lowest_bit);
                }
            }
            patterns.push(pattern);
        }
        patterns.retain(|pattern| pattern.mask.iter().any(|byte| *byte != 0));
        Some(patterns)
    }

    fn elements(&mut self, subject: Subject, step: &Node, span: Span) -> Option<Vec<Element>> {
        let commands = self.commands_of(subject);
        let first = &self.chip[*commands.first()?];
        let index = match (first.array, step.get("index")) {
            (None, None) => 0,
            (Some(_), Some(index)) => self.number(index, 0..=first.element_count() - 1)?,
            (Some(_), None) => return self.error(span, "this is an array of commands", "add `index`"),
            (None, Some(index)) => return self.error(index.span, "`index` is for an array of commands", "remove it"),
        };
        commands.into_iter().map(|id| self.chip[id].element(index)).collect()
    }

    fn commands_of(&self, subject: Subject) -> Vec<CommandId> {
        match subject {
            Subject::Command(id) => vec![id],
            Subject::Value(id) => self.chip[id].parts.iter().map(|part| part.command).collect(),
        }
    }

    fn settings(&mut self, subject: Subject, given: &[(Node, Node)], params: &[Param]) -> Option<Vec<Setting>> {
        let (mut settings, mut sound) = (Vec::new(), true);
        for (name, value) in given {
            if let Subject::Command(command) = subject
                && let Some(index) = self.field_index(command, name.name())
                && let field = &self.chip[command].fields[index]
                && let Some(order) = field.long
            {
                let bytes = self.long_number(value, field.element_count() as usize, order);
                let part = Part { command, field: index, lowest_bit: 0 };
                sound &= bytes.is_some();
                let setting = |(element, byte): (u32, u8)| Setting { part, element, source: Source::Code(byte.into()) };
                settings.extend((0..).zip(bytes.into_iter().flatten()).map(setting));
                continue;
            }
            let found = self.field_in(subject, name);
            let source = found.and_then(|(field, _)| self.source(field, name.name(), value, params));
            let (Some((field, element)), Some(source)) = (found, source) else {
                sound = false;
                continue;
            };
            if let Source::Param(index) = source {
                self.filled_fields.insert((index, field));
            }
            settings.extend(self.chip.parts(field).into_iter().map(|part| Setting { part, element, source }));
        }
        sound.then_some(settings)
    }

    fn field_in(&mut self, subject: Subject, key: &Node) -> Option<(FieldRef, u32)> {
        let (name, commands) = (key.name(), self.commands_of(subject));
        let whole = if let Subject::Value(id) = subject { Some(id) } else { None };
        if let Some(id) = whole.filter(|id| self.chip[*id].about.name == name) {
            return Some((FieldRef::Value(id), 0));
        }
        for &command in &commands {
            if let Some((index, element)) = self.field_element(command, name) {
                let value = self.chip[command].fields[index].part_of.filter(|value| Some(*value) == whole);
                return Some((value.map_or(FieldRef::Field { command, field: index }, FieldRef::Value), element));
            }
        }
        if self.gave_up() {
            return None;
        }
        let fields = commands.iter().flat_map(|id| &self.chip[*id].fields);
        let known: Vec<String> = fields.take(MOST_CANDIDATES).map(|field| field.element_name(0)).collect();
        self.missing(key.span, "field here", name, known.iter().map(String::as_str))
    }

    /// The first field that `name` stands for, and its element: `NAME`, or `NAME3` in an array.
    fn field_element(&self, command: CommandId, name: &str) -> Option<(usize, u32)> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '+');
        let split_at = |at: usize| {
            let index = self.field_index(command, &name[..at])?;
            let element = match (&name[at..], self.chip[command].fields[index].array) {
                ("", None) => 0,
                (number, Some(array)) => {
                    number.parse::<u32>().ok()?.checked_sub(array.first).filter(|element| *element < array.count)?
                }
                _ => return None,
            };
            Some((index, element))
        };
        (stem.len()..=name.len()).take(MAX_NAME).filter_map(split_at).min()
    }

    fn source(&mut self, field: FieldRef, name: &str, node: &Node, params: &[Param]) -> Option<Source> {
        let text = node.text()?;
        if let Some(param) = text.strip_prefix('$') {
            let names = || params.iter().map(|each| each.about.name.as_str());
            let index = names().position(|each| each == param);
            let index = index.or_else(|| self.missing(node.span, "parameter to use here", param, names()))?;
            let width = self.chip.meaning(field).width;
            if params[index].bits > width {
                let help = format!("give it at most {}", plural(width, "bit"));
                return self.error(node.span, format!("`{text}` is wider than `{name}`"), help);
            }
            return Some(Source::Param(index));
        }
        let code = self.named_code(field, name, node)?;
        let meaning = self.chip.meaning(field);
        if !meaning.allows(code) {
            let help = format!("its codes are {}; to write another anyway, use `data` or `raw`", meaning.legal_text());
            return self.error(node.span, format!("`{text}` is not a legal code of `{name}`"), help);
        }
        Some(Source::Code(code))
    }

    pub(super) fn named_code(&mut self, field: FieldRef, name: &str, node: &Node) -> Option<Code> {
        let (meaning, text) = (self.chip.meaning(field), node.name());
        let variants = meaning.enumeration.map_or(&[][..], |id| &self.chip[id].variants);
        let named = meaning.enumeration.and_then(|id| self.variant_code(id, text));
        let flag = ["false", "true"].iter().position(|word| meaning.width == 1 && text.eq_ignore_ascii_case(word));
        if let Some(code) = named.or(parse_number(text)).or(flag.map(|bit| bit as Code)) {
            return Some(code);
        }
        if let (Some(unit), Some(quantity)) = (&meaning.unit, parse_quantity(text)) {
            let steps = quantity.in_steps_of(unit.exponent).filter(|_| quantity.symbol == unit.symbol);
            let exact = meaning.nearest_to(&quantity).filter(|nearest| nearest.is_exact).map(|nearest| nearest.code);
            let code = exact.or_else(|| meaning.code_of(steps?.try_into().ok()?));
            if code.is_none() {
                let runs = Vec::from_iter(meaning.runs().take(8).map(|run| unit.segment_text(&run)));
                self.fault(
                    node.span,
                    format!("`{name}` has no code for {text}"),
                    if runs.is_empty() { "give a code".into() } else { format!("it has {}", runs.join("; ")) },
                );
            }
            return code;
        }
        if variants.is_empty() {
            return self.code(node);
        }
        let known = variants.iter().map(|variant| variant.about.name.as_str());
        self.missing(node.span, &format!("value of `{name}`"), text, known)
    }

    fn write(
        &mut self,
        element: Element,
        settings: &[Setting],
        earlier: Option<&Vec<u8>>,
        params: &[Param],
        span: Span,
    ) -> Option<Action> {
        let command = &self.chip[element.command];
        let (mut data, mut unknown_bits) = starting_bytes(command, earlier, self.chip.word_bytes());
        let (mut patches, mut needed) = (Vec::new(), command.min_rows * self.chip.word_bytes());
        for &Setting { part, element, source } in settings.iter().filter(|it| it.part.command == command.id) {
            let field = &command.fields[part.field];
            field.set(&mut unknown_bits, element, 0);
            field.set(&mut data, element, if let Source::Code(code) = source { code >> part.lowest_bit } else { 0 });
            for slice in field.element_slices(element) {
                needed = needed.max(slice.byte + 1);
                if let Source::Param(index) = source {
                    let lowest_bit = part.lowest_bit + slice.lowest_bit;
                    let width = slice.width.min(params[index].bits.saturating_sub(lowest_bit));
                    patches.extend(
                        (width > 0).then_some(Patch { param: index, slice: Slice { width, lowest_bit, ..slice } }),
                    );
                }
            }
        }
        // Optional rows are left off when what they hold is unknown.
        if unknown_bits.iter().any(|bits| *bits != 0) {
            let mut starts = command.drawn_rows().map(|row| row.start * self.chip.word_bytes());
            data.truncate(starts.find(|start| *start >= needed).unwrap_or(data.len()));
        }
        let is_unknown = |slice: Slice| slice.byte < data.len() && unknown_bits[slice.byte] & slice.mask() != 0;
        let lacking = command
            .fields
            .iter()
            .filter(|field| (0..field.element_count()).any(|each| field.element_slices(each).any(is_unknown)));
        let lacking = crate::grammar::quoted(lacking.map(|field| field.about.name.as_str()));
        if !lacking.is_empty() {
            return self.error(
                span,
                format!("`{}` has no known reset value for {lacking}", command.about.name),
                "give each in `with`",
            );
        }
        // The codes of a write with parameters are not known yet.
        if let Some(rule) = command.broken_rule(if patches.is_empty() { &data } else { &[] }) {
            return self.error(
                span,
                format!("this breaks the rule `{}`", rule.require.text),
                "change the fields, or write it with `data`",
            );
        }
        Some(Action::Write { element, data, patches })
    }
}

/// A command's bytes before any field is given, and the bits of them that nothing is known about.
fn starting_bytes(command: &Command, earlier: Option<&Vec<u8>>, word_bytes: usize) -> (Vec<u8>, Vec<u8>) {
    let (mut data, mut unknown_bits) = (command.fixed_value.clone(), vec![0xFF; command.byte_len()]);
    let resets = command.rows.iter().enumerate().filter_map(|(index, row)| match row.reset(ResetKind::Hardware) {
        ResetValue::Known(value) => Some((index * word_bytes..).zip(command.byte_order.bytes_of(value, word_bytes))),
        _ => None,
    });
    for (at, byte) in resets.flatten().chain(earlier.into_iter().flatten().copied().enumerate().take(data.len())) {
        (data[at], unknown_bits[at]) = (byte, 0);
    }
    for field in &command.fields {
        for element in 0..field.element_count() {
            if field.is_transient() {
                field.set(&mut data, element, 0);
            }
            if field.is_transient() || !field.access.writable() {
                field.set(&mut unknown_bits, element, 0);
            }
        }
    }
    (data, unknown_bits)
}
