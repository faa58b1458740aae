//! Probes of constants, fields, units and rules. The model, which shares no code with either back end's output,
//! gives a third answer to each.

mod rounding;

use std::ops::RangeInclusive;

use regloom_spec::Severity;
use regloom_spec::model::{
    CellContent, Chip, Code, Command, Field, FieldRef, Meaning, ResetKind, Unit, Value, Variable,
};

use super::names::c::Path;
use super::names::rust;
use super::script::{Request, Script, hex};

/// One way to see a field.
#[derive(Clone, Copy)]
enum View<'a> {
    Number,
    Enum(&'a regloom_spec::model::Enum),
    Unit(&'a Unit),
}

/// A field of a command, or a value.
struct Subject<'a> {
    label: String,
    owner: &'a str,
    path: Path,
    meaning: &'a Meaning,
    size: usize,
    /// `None` for a value.
    field: Option<&'a Field>,
    /// Each field that holds its bits, the offset of that field's command, and its lowest bit there.
    parts: Vec<(&'a Field, usize, u32)>,
}

pub fn add(script: &mut Script<'_>) {
    let chip = script.chip;
    for command in &chip.commands {
        constants(script, command);
        rules(script, command);
        for (index, field) in command.fields.iter().enumerate() {
            let (owner, name) = (command.about.name.as_str(), &field.about.name);
            let (label, path) = (format!("{owner}.{name}"), c_path(chip, owner).join(name));
            let (meaning, size, parts) = (&field.meaning, command.byte_len(), vec![(field, 0, 0)]);
            let subject = Subject { label, owner, path, meaning, size, field: Some(field), parts };
            if let Some(bytes) = field.long_bytes() {
                long_field(script, &subject, bytes);
                continue;
            }
            masks(script, command, index, &subject);
            accessors(script, &subject);
        }
    }
    chip.values.iter().for_each(|value| accessors(script, &Subject::of_value(chip, value)));
}

pub fn c_path(chip: &Chip, name: &str) -> Path {
    Path::of(chip.name()).join(name)
}

pub fn rust_type(chip: &Chip, name: &str) -> String {
    format!("chip::{}", rust::type_name(chip, name))
}

fn constants(script: &mut Script<'_>, command: &Command) {
    let name = &command.about.name;
    let (path, rust_type) = (c_path(script.chip, name), rust_type(script.chip, name));
    let numbers = [("ADDRESS", Some(command.address)), ("PAGE", command.page.map(u16::from))];
    let numbers: Vec<_> = numbers.into_iter().filter_map(|(suffix, value)| Some((suffix, value?))).collect();
    let c = numbers.iter().map(|(suffix, _)| format!("say_word({});", path.constant(suffix))).collect();
    let probe = script.probe(format!("the place of {name}"), c, None);
    let expected = numbers.iter().map(|(_, value)| format!(" {value}")).collect();
    script.requests.push(Request { expected: Some(expected), ..Request::of(probe) });

    let reset = command.reset_bytes(ResetKind::Hardware);
    let initializers = [Some(("ZEROED", None)), reset.map(|bytes| ("RESET", Some(format!("ok {}", hex(&bytes)))))];
    for (suffix, expected) in initializers.into_iter().flatten().filter(|_| !command.rows.is_empty()) {
        let (c_type, constant, size) = (path.type_name(), path.constant(suffix), path.constant("SIZE"));
        let c = format!("const {c_type} reg = {constant}; answer_bytes(REGLOOM_OK, reg.bytes, {size});");
        let probe = script.probe(format!("{name}::{suffix}"), c, format!("{rust_type}::{suffix}.0[..].answer()"));
        script.requests.push(Request { expected, ..Request::of(probe) });
    }
}

fn rules(script: &mut Script<'_>, command: &Command) {
    let errors: Vec<_> = command.rules.iter().filter(|rule| rule.severity == Severity::Error).collect();
    if errors.is_empty() {
        return;
    }
    let name = &command.about.name;
    let (path, rust_type) = (c_path(script.chip, name), rust_type(script.chip, name));
    let c = format!("LOAD({}); say_status({}(&reg));", path.type_name(), path.function("check"));
    let rust = format!(r#"say({rust_type}(r.array()).encode().map_or("BrokenRule", |_| "ok"))"#);
    let probe = script.probe(format!("the rules of {name}"), c, rust);
    for _ in 0..60 {
        let mut bytes = script.bytes(command.byte_len());
        // Small codes make fields equal often enough to tell `<` from `<=`.
        if script.rng.bool() {
            command.fields.iter().for_each(|field| field.set(&mut bytes, 0, script.rng.i128(-2..4)));
        }
        let code = |variable| match variable {
            Variable::Code(FieldRef::Field { field, .. }) => {
                command.fields[field].get(&bytes, 0).map(|code| code as f64)
            }
            _ => None,
        };
        let expected = if errors.iter().any(|rule| rule.is_broken(&code)) { "BrokenRule" } else { "ok" };
        script.requests.push(Request { bytes, expected: Some(expected.into()), ..Request::of(probe) });
    }
}

/// Unpacks a field of bytes, reverses it and packs it again.
fn long_field(script: &mut Script<'_>, subject: &Subject<'_>, place: std::ops::Range<usize>) {
    let (chip, len, (getter, builder)) = (script.chip, place.len(), subject.rust_methods(View::Number));
    let (c_type, pack, unpack) = (c_path(chip, subject.owner).type_name(), subject.path.pack(), subject.path.unpack());
    let c = format!("LOAD({c_type}); uint8_t found[{len}], turned[{len}]; {unpack}(&reg, found); ")
        + &format!("for (size_t at = 0; at < {len}; at++) {{ turned[at] = found[{len} - 1 - at]; }} ")
        + &format!(
            "regloom_status_t status = {pack}(&reg, turned); answer_bytes(status, reg.bytes, sizeof reg.bytes);"
        );
    let owner = rust_type(chip, subject.owner);
    let rust = format!(
        "{{ let old = {owner}(r.array()); let mut it = {owner}::{getter}(old); it.reverse(); {owner}::{builder}(old, it).0[..].answer() }}"
    );
    let (probe, bytes) = (script.probe(format!("the bytes of {}", subject.label), c, rust), script.bytes(subject.size));
    let mut turned = bytes.clone();
    turned[place].reverse();
    script.requests.push(Request { bytes, expected: Some(format!("ok {}", hex(&turned))), ..Request::of(probe) });
}

/// Reads the field by its masks and shifts alone.
fn masks(script: &mut Script<'_>, command: &Command, index: usize, subject: &Subject<'_>) {
    let cells = command.rows.iter().flat_map(|row| &row.cells).filter_map(|cell| match cell.content {
        CellContent::Field { field, element: 0, lowest_bit } if field == index => Some((lowest_bit, cell.width)),
        _ => None,
    });
    let cells: Vec<_> = cells.collect();
    // A part of a value is drawn with the value's numbers.
    let (base, word_bytes) = (cells.iter().map(|cell| cell.0).min().unwrap(), script.chip.word_bytes());
    let piece = |&(lowest, width): &(u32, u32)| {
        let bits = match width {
            _ if cells.len() == 1 => String::new(),
            1 => format!("{lowest}_"),
            _ => format!("{}_{lowest}_", lowest + width - 1),
        };
        let [row, mask, shift] =
            ["ROW_INDEX", "MASK", "SHIFT"].map(|name| subject.path.constant(&format!("{bits}{name}")));
        let is_little = command.byte_order.name() == "little";
        format!("(uint64_t)((row({row}, {word_bytes}, {is_little}) & {mask}) >> {shift}) << {}", lowest - base)
    };
    let c = format!("say_word({});", cells.iter().map(piece).collect::<Vec<_>>().join(" | "));
    let probe = script.probe(format!("the masks of {}", subject.label), c, None);
    for _ in 0..3 {
        let bytes = script.bytes(subject.size);
        let expected = format!(" {}", subject.bits(&bytes, 0));
        script.requests.push(Request { bytes, expected: Some(expected), ..Request::of(probe) });
    }
}

fn accessors(script: &mut Script<'_>, subject: &Subject<'_>) {
    let (chip, meaning) = (script.chip, subject.meaning);
    let views = [
        subject.takes_numbers().then_some(View::Number),
        meaning.enumeration.map(|id| View::Enum(&chip[id])),
        meaning.unit.as_ref().map(View::Unit),
    ];
    let count = subject.field.and_then(|field| field.array).map(|array| array.count);
    for view in views.into_iter().flatten() {
        let pack =
            script.probe(format!("pack {}", subject.label), subject.c_pack(chip, view), subject.rust_pack(chip, view));
        let unpack = script.probe(
            format!("unpack {}", subject.label),
            subject.c_unpack(chip, view),
            subject.rust_unpack(chip, view),
        );
        if let View::Unit(unit) = view {
            rounding::add(script, subject, unit, count);
        }
        for number in subject.numbers(script, view) {
            let (mut bytes, index) = (script.bytes(subject.size), script.index(count));
            let is_inside = count.is_none_or(|count| index < count);
            let code = subject.code_of(view, number).filter(|_| is_inside);
            let before = bytes.clone();
            code.iter().for_each(|code| subject.set(&mut bytes, index, *code));
            // A value is packed into its own blank bytes, which the model does not give.
            let packed = subject.field.map(|_| format!("ok {}", hex(&bytes)));
            let expected = if code.is_some() { packed } else { Some("OutOfRange".into()) };
            script.requests.push(Request { index, number, bytes: before, expected, ..Request::of(pack) });
            let expected = if is_inside { subject.seen(view, &bytes, index) } else { "OutOfRange".into() };
            script.requests.push(Request { index, bytes, expected: Some(expected), ..Request::of(unpack) });
        }
    }
}

impl<'a> Subject<'a> {
    fn of_value(chip: &'a Chip, value: &'a Value) -> Self {
        let (mut parts, mut size, owner) = (Vec::new(), 0, value.about.name.as_str());
        for part in &value.parts {
            parts.push((&chip[part.command].fields[part.field], size, part.lowest_bit));
            size += chip[part.command].byte_len();
        }
        Self {
            label: owner.into(),
            owner,
            path: c_path(chip, owner),
            meaning: &value.meaning,
            size,
            field: None,
            parts,
        }
    }

    /// Whether Rust has accessors for the plain code.
    fn takes_numbers(&self) -> bool {
        self.meaning.enumeration.is_none() || self.meaning.has_range || self.meaning.unit.is_some()
    }

    fn is_array(&self) -> bool {
        self.field.is_some_and(|field| field.array.is_some())
    }

    fn bits(&self, bytes: &[u8], index: u32) -> u64 {
        let part = |(field, offset, lowest): &(&Field, usize, u32)| {
            let bits = field.get(&bytes[*offset..], index).unwrap() & ((1 << field.meaning.width) - 1);
            (bits as u64) << lowest
        };
        self.parts.iter().map(part).sum()
    }

    fn set(&self, bytes: &mut [u8], index: u32, code: Code) {
        self.parts.iter().for_each(|(field, offset, lowest)| field.set(&mut bytes[*offset..], index, code >> lowest));
    }

    /// The code that packing `number` must store.
    fn code_of(&self, view: View<'_>, number: Code) -> Option<Code> {
        let is_legal = |code: &Code| self.meaning.allows(*code);
        match view {
            View::Number => Some(number).filter(is_legal),
            View::Enum(names) => names.variant_of(number).map(|variant| variant.code).filter(is_legal),
            View::Unit(unit) if unit.is_fractional() => self.meaning.code_of(number as i64),
            View::Unit(unit) => {
                let lowest_legal = self.meaning.legal.iter().map(|range| *range.start());
                let mut alone = unit.clone();
                let of_segments = unit.segments.iter().filter_map(|segment| {
                    alone.segments = vec![*segment];
                    alone.code_of(number as i64)
                });
                let codes = of_segments.chain(lowest_legal).filter(is_legal);
                codes.filter(|code| unit.value_of(*code) == Some(number as i64)).min()
            }
        }
    }

    /// What unpacking must answer.
    fn seen(&self, view: View<'_>, bytes: &[u8], index: u32) -> String {
        let code = self.meaning.code_of_bits(self.bits(bytes, index));
        let number = match view {
            View::Number => Some(code),
            View::Enum(names) => names.variant_of(code).map(|variant| variant.code),
            View::Unit(unit) => unit.value_of(code).filter(|_| self.meaning.allows(code)).map(Code::from),
        };
        number.map_or("ReservedCode".into(), |number| format!("ok {number}"))
    }

    /// The type of C's argument, and the numbers that it can carry.
    fn c_argument(&self, view: View<'_>) -> (&'static str, RangeInclusive<Code>) {
        let is_wide = match view {
            View::Unit(unit) => {
                let ends = self.meaning.legal.iter().flat_map(|range| [*range.start(), *range.end()]);
                let ends = ends.chain(unit.segments.iter().flat_map(|segment| [segment.first_code, segment.last_code]));
                ends.filter(|code| self.meaning.allows(*code))
                    .filter_map(|code| unit.value_of(code))
                    .any(|value| value.abs() >= 1 << 30)
            }
            _ if self.meaning.width == 64 && !self.meaning.signed => return ("uint64_t", 0..=u64::MAX.into()),
            _ => self.meaning.width >= 32,
        };
        if is_wide {
            ("int64_t", i64::MIN.into()..=i64::MAX.into())
        } else {
            ("int32_t", i32::MIN.into()..=i32::MAX.into())
        }
    }

    /// Each edge of what is legal, of the field and of the argument, with its neighbours, and some numbers between.
    fn numbers(&self, script: &mut Script<'_>, view: View<'_>) -> Vec<Code> {
        let carried = self.c_argument(view).1;
        let mut ranges = vec![self.meaning.capacity(), carried.clone()];
        ranges.extend(self.meaning.legal.iter().cloned());
        let mut numbers = Vec::new();
        for range in ranges {
            numbers.extend([*range.start() - 1, *range.start(), *range.end(), *range.end() + 1]);
            numbers.extend([(); 2].map(|()| script.rng.i128(range.clone())));
        }
        match view {
            View::Number => {}
            View::Enum(names) => {
                numbers.extend(names.variants.iter().flat_map(|each| each.also.iter().chain([&each.code])))
            }
            View::Unit(unit) => {
                for segment in &unit.segments {
                    let codes = [
                        segment.first_code,
                        segment.last_code,
                        script.rng.i128(segment.first_code..=segment.last_code),
                    ];
                    for value in codes.map(|code| Code::from(unit.value_of(code).unwrap())) {
                        numbers
                            .extend([0, 1, -1, segment.step, -segment.step].map(|offset| value + Code::from(offset)));
                    }
                }
            }
        }
        numbers.retain(|number| carried.contains(number));
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    fn c_pack(&self, chip: &Chip, view: View<'_>) -> String {
        let (owner, (integer, _)) = (c_path(chip, self.owner), self.c_argument(view));
        let index = if self.is_array() { "request.index, " } else { "" };
        let call = |function: String, number: &str| format!("{function}(&reg, {index}({integer}){number})");
        let (mut declared, mut status) = (String::new(), call(self.path.pack(), "request.number"));
        match view {
            View::Number => {}
            View::Unit(unit) => status = call(self.path.pack_unit(unit), "request.number"),
            View::Enum(names) => {
                // Rust cannot even express a code without a name; C's pack must refuse it, unless numbers are legal.
                let unnamed = if self.takes_numbers() { "REGLOOM_ERROR_OUT_OF_RANGE" } else { &status };
                let (path, named) = (c_path(chip, &names.about.name), call(self.path.pack(), "named"));
                declared = format!("{} named;", path.type_name());
                status = format!(
                    "{}(request.number, &named) == REGLOOM_OK ? {named} : {unnamed}",
                    path.function("from_code")
                );
            }
        }
        let c_type = owner.type_name();
        let start = match self.field {
            Some(_) => format!("LOAD({c_type});"),
            None => format!("{c_type} reg = {};", owner.constant("ZEROED")),
        };
        format!(
            "{start} const {c_type} old = reg; {declared} answer_pack({status}, reg.bytes, old.bytes, sizeof reg.bytes);"
        )
    }

    fn c_unpack(&self, chip: &Chip, view: View<'_>) -> String {
        let Meaning { signed, width, .. } = *self.meaning;
        let load = format!("LOAD({});", c_path(chip, self.owner).type_name());
        let index = if self.is_array() { "request.index, " } else { "" };
        if let View::Unit(unit) = view {
            let (integer, unpack) = (self.c_argument(view).0, self.path.unpack_unit(unit));
            let call = format!("regloom_status_t status = {unpack}(&reg, {index}&value);");
            return format!("{load} {integer} value = 0; {call} answer_signed(status, value);");
        }
        let (unpack, sign) = (self.path.unpack(), if signed { "" } else { "u" });
        let integer = format!("{sign}int{}_t", width.next_power_of_two().max(8));
        let call = match self.is_array() {
            true => format!("{integer} code = 0; regloom_status_t status = {unpack}(&reg, {index}&code);"),
            false => format!("{integer} code = {unpack}(&reg); regloom_status_t status = REGLOOM_OK;"),
        };
        let View::Enum(names) = view else {
            return format!("{load} {call} answer_{}(status, code);", if signed { "signed" } else { "unsigned" });
        };
        let path = c_path(chip, &names.about.name);
        let name =
            format!("if (status == REGLOOM_OK) status = {}((uint64_t)code, &named);", path.function("from_code"));
        format!("{load} {call} {} named = 0; {name} answer_unsigned(status, named);", path.type_name())
    }

    /// The getter and the builder.
    fn rust_methods(&self, view: View<'_>) -> (String, String) {
        let is_raw = matches!(view, View::Number) && self.meaning.enumeration.is_some();
        match (self.field.map(|field| field.about.name.as_str()), view) {
            (Some(name), View::Unit(unit)) => (rust::unit_getter(name, unit), rust::unit_setter(name, unit)),
            (Some(name), _) if is_raw => (rust::raw_getter(name), rust::raw_setter(name)),
            (Some(name), _) => (rust::getter(name), rust::setter(name)),
            (None, View::Unit(unit)) => (rust::in_unit(unit), rust::from_unit(unit)),
            (None, _) if is_raw => ("raw".into(), "from_raw".into()),
            (None, _) => ("code".into(), "new".into()),
        }
    }

    fn rust_pack(&self, chip: &Chip, view: View<'_>) -> String {
        let (owner, (_, builder)) = (rust_type(chip, self.owner), self.rust_methods(view));
        let receiver = self.field.map(|_| format!("{owner}(r.array()), ")).unwrap_or_default();
        let index = if self.is_array() { "r.index, " } else { "" };
        let argument = match view {
            View::Enum(names) => format!("{}::from_code(r.number as u64).ok()?", rust_type(chip, &names.about.name)),
            _ => "Argument::of(r.number)?".into(),
        };
        format!(
            "refusable(&mut || Some(Built::<{owner}>::built({owner}::{builder}({receiver}{index}{argument}))?.0[..].answer()))"
        )
    }

    fn rust_unpack(&self, chip: &Chip, view: View<'_>) -> String {
        let (owner, (getter, _)) = (rust_type(chip, self.owner), self.rust_methods(view));
        let index = if self.is_array() { ", r.index" } else { "" };
        let convert = match view {
            View::Enum(_) if self.is_array() => ".map(|found| found.map(|named| named as u64))",
            View::Enum(_) => ".map(|named| named as u64)",
            _ => "",
        };
        format!("{owner}::{getter}({owner}(r.array()){index}){convert}.answer()")
    }
}
