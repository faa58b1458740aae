//! CMSIS-SVD.

mod derived;

use std::collections::HashMap;

use regloom_spec::model::ByteOrder;

use self::derived::{Index, Node, number};
use crate::log::{Log, Place, Result, fault, within_depth};
use crate::map::{Access, Enum, Field, Map, Register, Variant, joined, positions, register_bits, spread, strides};
use crate::xml::{self, Element};

const COMMON: &str = "name description displayName dim dimIncrement dimIndex size access resetValue resetMask";
/// Besides what is read, these only say how the file or a C header is arranged.
const DEVICE: &str =
    "vendor vendorID series version cpu addressUnitBits width peripherals headerSystemFilename headerDefinitionsPrefix";
const GROUP: &str = "baseAddress addressOffset registers register cluster version groupName addressBlock headerStructName alternatePeripheral alternateCluster prependToName appendToName";
const REGISTER: &str = "addressOffset fields modifiedWriteValues readAction alternateRegister alternateGroup";
const FIELD: &str = "bitOffset bitWidth lsb msb bitRange modifiedWriteValues readAction enumeratedValues";

pub fn read(text: &str, log: &mut Log) -> Result<Map> {
    let root = xml::parse(text, &[], Place::Offset)?;
    if root.name != "device" {
        return fault(root.place(), format!("this XML is not SVD: it starts with `{}`, not `device`", root.name));
    }
    let device = Node::of(&root);
    device.report_others(&[COMMON, DEVICE], log);
    let mut index = Index::default();
    if text.contains("derivedFrom") {
        index.add(&root, 0)?;
    }
    let order = match root.child("cpu").and_then(|cpu| Node::of(cpu).text("endian")) {
        Some("little") => Some(ByteOrder::Little),
        Some("big") => Some(ByteOrder::Big),
        _ => None,
    };
    let vendor = device.text("vendor").unwrap_or_default().into();
    let map = Map { name: device.text("name").map(String::from), doc: device.doc(), vendor, ..Map::default() };
    let peripherals = device.members(log)?;
    let mut reader = Reader { index, log, map, order, enums: HashMap::new(), is_alone: peripherals.len() == 1 };
    let defaults = Defaults { size: device.number("width")?, ..Defaults::default() }.within(&device)?;
    peripherals.into_iter().try_for_each(|peripheral| reader.member(peripheral, "", &[0], defaults, 0))?;
    Ok(reader.map)
}

/// What registers inherit from whatever holds them.
#[derive(Clone, Copy, Default)]
struct Defaults<'a> {
    size: Option<i128>,
    access: Option<&'a Element<'a>>,
    reset: Option<i128>,
    mask: Option<i128>,
}

impl<'a> Defaults<'a> {
    fn within(self, node: &Node<'a>) -> Result<Self> {
        Ok(Self {
            size: node.number("size")?.or(self.size),
            access: node.child("access").or(self.access),
            reset: node.number("resetValue")?.or(self.reset),
            mask: node.number("resetMask")?.or(self.mask),
        })
    }
}

struct Reader<'a, 'l> {
    index: Index<'a>,
    log: &'l mut Log,
    map: Map,
    order: Option<ByteOrder>,
    /// By the offset of the element that lists the values.
    enums: HashMap<usize, usize>,
    /// The only peripheral's name is left out of its registers'.
    is_alone: bool,
}

impl<'a> Reader<'a, '_> {
    /// A peripheral, a cluster or a register.
    fn member(
        &mut self,
        element: &'a Element<'a>,
        prefix: &str,
        bases: &[i128],
        outer: Defaults<'a>,
        depth: usize,
    ) -> Result<()> {
        within_depth(element.place(), depth)?;
        let node = self.index.node(element, self.log)?;
        let defaults = outer.within(&node)?;
        let offset = node.required(if element.name == "peripheral" { "baseAddress" } else { "addressOffset" })?;
        node.report_others(&[COMMON, if element.name == "register" { REGISTER } else { GROUP }], self.log);
        let copies = copies(&node, true)?;
        let is_nameless = depth == 0 && self.is_alone && copies.len() == 1;
        for (name, elements) in copies {
            let name = if is_nameless { String::new() } else { joined(prefix, &name) };
            let addresses = spread(node.place(), bases, offset, &elements, self.log)?;
            if element.name == "register" {
                self.register(&node, name, addresses, defaults)?;
                continue;
            }
            for member in node.members(self.log)? {
                self.member(member, &name, &addresses, defaults, depth + 1)?;
            }
        }
        Ok(())
    }

    fn register(&mut self, node: &Node<'a>, name: String, addresses: Vec<i128>, defaults: Defaults<'a>) -> Result<()> {
        let place = node.place();
        if defaults.size.is_none() {
            self.log.assume("size", place, "registers without a `size` are taken to have 32 bits");
        }
        let size = defaults.size.unwrap_or(32);
        let bits = register_bits(place, size)?;
        let mut register =
            Register { place, name, doc: node.doc(), addresses, bits, order: self.order, ..Register::default() };
        if i128::from(bits) != size {
            self.log.warn(place, format!("`{}` has {size} bits, and is widened to {bits}", register.name));
        }
        if let Some(reset) = defaults.reset {
            // A device's default is often wider than a register, so the rest is dropped.
            let known = |bit: u32| {
                (defaults.mask.unwrap_or(-1) >> bit.min(127) & 1 == 1).then_some(reset >> bit.min(127) & 1 == 1)
            };
            register.reset = (0..bits).map(known).collect();
            if reset >> bits.min(127) != 0 && node.child("resetValue").is_some() {
                self.log.left_out(place, format!("the part of the reset value above bit {}", bits.saturating_sub(1)));
            }
        }
        let own = defaults.access.map(|it| self.access(it)).transpose()?;
        let mut is_guessed = false;
        for element in node.members(self.log)? {
            let field = self.index.node(element, self.log)?;
            field.report_others(&[COMMON, FIELD], self.log);
            let access = field.child("access").map(|it| self.access(it)).transpose()?.or(own);
            is_guessed |= access.is_none();
            let access = Some(self.with_effects(access.unwrap_or_default(), &[&field, node]));
            let ((low, high), enumeration) = (bit_range(&field)?, self.enumeration(&field)?);
            for (name, offsets) in copies(&field, false)? {
                let (place, positions) =
                    (field.place(), positions(field.place(), low + offsets[0], high + offsets[0])?);
                if name.eq_ignore_ascii_case("reserved") {
                    self.log.spend(place, 1 + positions.len() / 32)?;
                } else if positions.last() >= Some(&bits) {
                    self.log.spend(place, 1 + positions.len() / 32)?;
                    self.log.left_out(place, format!("`{name}`, which passes the {bits} bits of its register,"));
                } else {
                    register.add(
                        Field { place, name, doc: field.doc(), positions, access, signed: false, enumeration },
                        self.log,
                    )?;
                }
            }
        }
        if register.fields.is_empty() {
            is_guessed = own.is_none();
            register.fill();
            let access = self.with_effects(own.unwrap_or_default(), &[node]);
            register.fields.iter_mut().for_each(|field| field.access = Some(access));
        }
        if is_guessed {
            self.log.assume("access", place, "what has no `access` is taken to be read and written");
        }
        let stated = node.child("access").and(own);
        register.access =
            Access::of_all(register.fields.iter().filter_map(|it| it.access).chain(stated)).unwrap_or_default();
        self.map.add(register, self.log)
    }

    fn access(&mut self, element: &Element<'_>) -> Result<Access> {
        let word = element.text.trim().to_ascii_lowercase();
        if word.ends_with("once") {
            self.log.left_out(element.place(), "that this can be written only once");
        }
        match word.as_str() {
            "read-only" | "read" => Ok(Access::Read),
            "write-only" | "write" | "writeonce" => Ok(Access::Write),
            "read-write" | "read-writeonce" => Ok(Access::ReadWrite),
            _ => fault(element.place(), format!("`{word}` is not an access, such as `read-only` or `read-write`")),
        }
    }

    fn with_effects(&mut self, mut access: Access, nodes: &[&Node<'a>]) -> Access {
        for name in ["modifiedWriteValues", "readAction"] {
            let Some(effect) = nodes.iter().find_map(|node| node.child(name)) else { continue };
            match (name, effect.text.trim(), access) {
                ("modifiedWriteValues", "modify", _) | ("modifiedWriteValues", _, Access::Read) => {}
                ("modifiedWriteValues", "oneToClear", Access::ReadWrite) => access = Access::WriteOneToClear,
                ("readAction", "clear", Access::Read) => access = Access::ClearOnRead,
                (_, word, _) => self.log.left_out(effect.place(), format!("the side effect `{word}`")),
            }
        }
        access
    }

    /// A field has one enum, so where reading and writing have their own, that of writing is taken.
    fn enumeration(&mut self, field: &Node<'a>) -> Result<Option<usize>> {
        let Some(holder) = field.holder(&["enumeratedValues"]) else { return Ok(None) };
        let lists: Result<Vec<_>> = holder.all("enumeratedValues").map(|it| self.index.node(it, self.log)).collect();
        let mut lists = lists?;
        lists.sort_by_key(|list| list.text("usage") == Some("read"));
        lists[1..].iter().for_each(|other| self.log.left_out(other.place(), "a field's second list of values"));
        let Some(list) = lists[0].holder(&["enumeratedValue"]) else { return Ok(None) };
        if let Some(known) = self.enums.get(&list.offset) {
            return Ok(Some(*known));
        }
        let is_open = lists.len() > 1 || matches!(lists[0].text("usage"), Some("read" | "write"));
        let mut enumeration = Enum { place: list.place(), is_open, ..Enum::default() };
        for value in list.all("enumeratedValue").map(Node::of) {
            let (place, name) = (value.place(), value.name()?);
            if let Some(code) = value.child("value") {
                let codes = codes(code)?;
                self.log.spend(place, codes.len() / 4)?;
                enumeration.variants.push(Variant { place, name: name.into(), doc: value.doc(), codes });
            } else {
                enumeration.is_open = true;
                self.log.left_out(place, format!("the name `{name}` for all other codes"));
            }
        }
        let index = self.map.add_enum(enumeration, self.log)?;
        self.enums.insert(list.offset, index);
        Ok(Some(index))
    }
}

/// Each name that an element stands for, with its offsets: several for an array, if `keeps_arrays`.
fn copies(node: &Node<'_>, keeps_arrays: bool) -> Result<Vec<(String, Vec<i128>)>> {
    let name = joined("", node.name()?);
    let Some(count) = node.number("dim")?.filter(|_| name.contains("%s") || node.is_array()) else {
        return Ok(vec![(name, vec![0])]);
    };
    let offsets = strides(node.place(), count, node.required("dimIncrement")?)?;
    if keeps_arrays && (name.contains("[%s]") || !name.contains("%s")) {
        return Ok(vec![(name.replace("[%s]", ""), offsets)]);
    }
    let most = offsets.len() + 1;
    let given = node.text("dimIndex");
    let labels: Vec<String> = match given.map(|text| (text, text.split_once('-'))) {
        None => (0..count).map(|index| index.to_string()).collect(),
        Some((_, Some((first, last)))) => {
            match (first.parse::<u64>(), last.parse::<u64>(), first.parse::<char>(), last.parse::<char>()) {
                (Ok(first), Ok(last), ..) => (first..=last).take(most).map(|index| index.to_string()).collect(),
                (.., Ok(first), Ok(last)) => (first..=last).take(most).map(String::from).collect(),
                _ => Vec::new(),
            }
        }
        Some((text, None)) => text.split(',').take(most).map(|label| joined("", label.trim())).collect(),
    };
    if labels.len() != offsets.len() {
        return fault(node.place(), format!("`dimIndex` does not name the {count} elements of `dim`"));
    }
    let pattern = name.replace("[%s]", "%s");
    Ok(labels.iter().zip(offsets).map(|(label, offset)| (pattern.replacen("%s", label, 1), vec![offset])).collect())
}

/// A field's lowest and highest bit.
fn bit_range(field: &Node<'_>) -> Result<(i128, i128)> {
    let Some(holder) = field.holder(&["bitRange", "lsb", "bitOffset"]) else {
        return fault(field.place(), "this field has no `bitRange`, `bitOffset` or `lsb`");
    };
    if let Some(range) = holder.child("bitRange") {
        let ends = range.text.trim().trim_matches(['[', ']']).split_once(':');
        let end = |text: &str| text.trim().parse::<u32>().ok().map(i128::from);
        let ends = ends.and_then(|(high, low)| Some((end(low)?, end(high)?)));
        return ends.map_or_else(|| fault(range.place(), "this is not a range of bits, such as `[7:4]`"), Ok);
    }
    if holder.child("lsb").is_some() {
        return Ok((field.required("lsb")?, field.required("msb")?));
    }
    let low = field.required("bitOffset")?;
    Ok((low, low + field.number("bitWidth")?.unwrap_or(1) - 1))
}

/// A binary value may have bits that do not matter, as in `#1x0`.
fn codes(value: &Element<'_>) -> Result<Vec<i128>> {
    let text = value.text.trim().to_ascii_lowercase();
    let digits = text.strip_prefix('#').or(text.strip_prefix("0b")).unwrap_or_default();
    if !(1..=8).contains(&digits.matches('x').count()) || digits.len() > 64 || digits.contains(|c| !"01x".contains(c)) {
        return Ok(vec![number(value)?]);
    }
    Ok(digits.chars().fold(vec![0], |codes, digit| {
        let bits = i128::from(digit == '1')..=i128::from(digit != '0');
        codes.iter().flat_map(|code| bits.clone().map(move |bit| code << 1 | bit)).collect()
    }))
}
