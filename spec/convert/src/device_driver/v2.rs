//! What a manifest of version 2 means.

use std::collections::HashMap;

use regloom_lower::names::pascal;
use regloom_spec::model::ByteOrder;

use super::ddsl::{Expression, Node, Property};
use super::{access, address_bits, byte_order, chip_name, command, report_differences, set_reset_bytes};
use crate::log::{Log, Place, Result, fault};
use crate::map::{
    Access, Enum, Field, Map, Register, Space, Variant, joined, positions, register_bits, spread, strides,
};

/// Those that shape only device-driver's own Rust are among them.
const PROPERTIES: &str = "default-byte-order default-access register-address-type command-address-type buffer-address-type word-boundaries address-offset address access address-overlap reset fields fields-in fields-out size-bytes byte-order bit-overlap";

pub fn read(root: &Node<'_>, log: &mut Log) -> Result<Map> {
    let mut devices = std::iter::once(root).chain(&root.children).filter(|node| node.kind == "device");
    let Some(device) = devices.next() else { return fault(root.place(), "this manifest has no `device`") };
    devices.for_each(|other| log.left_out(other.place(), format!("the second device, `{}`,", other.name.text)));
    let map = Map { name: chip_name(Some(device.name.text.into())), doc: device.doc.clone(), ..Map::default() };
    let mut reader = Reader { types: HashMap::new(), enums: HashMap::new(), map, log };
    let outer = Defaults::default().within(root)?;
    reader.index(device, outer)?;
    reader.index(root, Defaults::default())?;
    reader.report_others(root)?;
    reader.object(device, &[0], outer)?;
    let mut map = reader.map;
    let type_of =
        |kind: &str| [device, root].into_iter().find_map(|it| word(it.property(&format!("{kind}-address-type"))?).ok());
    map.address_bits = address_bits(&map, type_of);
    report_differences(&map, log);
    Ok(map)
}

fn word<'a>(property: &Property<'a>) -> Result<&'a str> {
    if let Expression::Word(word) = property.value {
        Ok(word)
    } else {
        fault(property.name.place(), "expected a word here")
    }
}

fn number(node: &Node<'_>, name: &str) -> Result<i128> {
    match node.property(name) {
        Some(Property { value: Expression::Number(number), .. }) => Ok(*number),
        Some(other) => fault(other.name.place(), "expected a number here"),
        None => fault(node.place(), format!("this {} has no `{name}`", node.kind)),
    }
}

fn setting<T>(node: &Node<'_>, name: &str, read: fn(Place, &str) -> Result<T>) -> Result<Option<T>> {
    node.property(name).map(|property| read(property.name.place(), word(property)?)).transpose()
}

#[derive(Clone, Copy, Default)]
struct Defaults {
    access: Option<Access>,
    order: Option<ByteOrder>,
}

impl Defaults {
    fn within(self, node: &Node<'_>) -> Result<Self> {
        let order = setting(node, "byte-order", byte_order)?.or(setting(node, "default-byte-order", byte_order)?);
        Ok(Self { access: setting(node, "default-access", access)?.or(self.access), order: order.or(self.order) })
    }
}

struct Reader<'a, 'l> {
    /// Field sets, enums and external types, each with the defaults of the place where it stands.
    types: HashMap<String, (&'a Node<'a>, Defaults)>,
    enums: HashMap<Place, usize>,
    map: Map,
    log: &'l mut Log,
}

impl<'a> Reader<'a, '_> {
    fn index(&mut self, node: &'a Node<'a>, outer: Defaults) -> Result<()> {
        let defaults = if node.kind == "enum" { outer } else { outer.within(node)? };
        node.children.iter().try_for_each(|child| self.index(child, defaults))?;
        let is_type = |node: &Node<'_>| matches!(node.kind, "fieldset" | "enum" | "extern");
        if is_type(node) && node.name.text != "_" {
            self.types.entry(pascal(node.name.text)).or_insert((node, outer));
        }
        for expression in node.properties.iter().map(|property| &property.value).chain(&node.conversion) {
            let Expression::Node(inner) = expression else { continue };
            // A type without a name has that of what holds it.
            if inner.name.text == "_" {
                self.types.entry(pascal(node.name.text)).or_insert((inner, defaults));
            }
            self.index(inner, defaults)?;
        }
        Ok(())
    }

    fn named(&self, place: Place, expression: &'a Expression<'a>, here: Defaults) -> Result<(&'a Node<'a>, Defaults)> {
        match expression {
            Expression::Node(node) => Ok((node, here)),
            Expression::Word(name) => self
                .types
                .get(&pascal(name))
                .copied()
                .map_or_else(|| fault(place, format!("there is no type named `{name}`")), Ok),
            _ => fault(place, "expected a type here"),
        }
    }

    fn report_others(&mut self, node: &Node<'_>) -> Result<()> {
        for other in node.properties.iter().filter(|it| !PROPERTIES.split(' ').any(|known| known == it.name.text)) {
            self.log.left_out(other.name.place(), format_args!("`{}`", other.name.text));
        }
        self.log.spend(node.place(), node.properties.len() / 8)
    }

    fn access(&mut self, place: Place, given: Option<Access>) -> Access {
        if given.is_none() {
            self.log.assume("access", place, "what has no access is taken to be read and written");
        }
        given.unwrap_or_default()
    }

    /// The offset of each copy, with the name of the enum's value that selects it.
    fn repeat(&mut self, node: &'a Node<'a>) -> Result<Vec<(String, i128)>> {
        match node.repeat.as_deref() {
            None => Ok(vec![(String::new(), 0)]),
            Some((Expression::Number(count), stride)) => Ok(strides(node.place(), *count, *stride)?
                .into_iter()
                .enumerate()
                .map(|(at, it)| (at.to_string(), it))
                .collect()),
            Some((name, stride)) => {
                let index = self.enumeration(node, name)?;
                let variants = index.map_or(&[][..], |index| &self.map.enums[index].variants);
                strides(node.place(), variants.len() as i128, 0)?;
                Ok(variants.iter().map(|it| (it.name.clone(), it.codes[0].saturating_mul(*stride))).collect())
            }
        }
    }

    fn object(&mut self, node: &'a Node<'a>, bases: &[i128], outer: Defaults) -> Result<()> {
        let place = node.place();
        match node.kind {
            "fieldset" | "enum" | "extern" => return Ok(()),
            "device" | "block" | "register" | "command" | "buffer" => self.report_others(node)?,
            other => return fault(place, format!("`{other}` is not a kind of object that can stand here")),
        }
        let (defaults, elements) = (outer.within(node)?, Vec::from_iter(self.repeat(node)?.into_iter().map(|it| it.1)));
        if matches!(node.repeat.as_deref(), Some((Expression::Word(_), _))) {
            self.log.note(place, "this array is indexed from 0, in the order of its enum's values");
        }
        if matches!(node.kind, "device" | "block") {
            let offset = if node.kind == "block" { number(node, "address-offset")? } else { 0 };
            let bases = spread(place, bases, offset, &elements, self.log)?;
            return node.children.iter().try_for_each(|child| self.object(child, &bases, defaults));
        }
        let addresses = spread(place, bases, number(node, "address")?, &elements, self.log)?;
        let mut register =
            Register { place, name: node.name.text.into(), doc: node.doc.clone(), addresses, ..Register::default() };
        if node.kind == "command" {
            let mut reply = register.clone();
            self.fields(&mut register, node.property("fields-in"), defaults)?;
            self.fields(&mut reply, node.property("fields-out"), defaults)?;
            return self.map.add(command(register, reply), self.log);
        }
        register.access = self.access(place, setting(node, "access", access)?.or(defaults.access));
        if node.kind == "buffer" {
            register.space = Space::Buffer;
        } else if node.property("fields").is_none() {
            return fault(place, "this register has no `fields`");
        }
        self.fields(&mut register, node.property("fields"), defaults)?;
        match node.property("reset").map(|reset| (reset.name.place(), &reset.value)) {
            Some((place, Expression::Bytes(bytes))) => set_reset_bytes(&mut register, place, bytes)?,
            Some((place, _)) => register.set_reset(place, 0..register.bits, number(node, "reset")?)?,
            None => {}
        }
        self.map.add(register, self.log)
    }

    fn fields(&mut self, register: &mut Register, property: Option<&'a Property<'a>>, here: Defaults) -> Result<()> {
        let Some(property) = property else { return Ok(()) };
        let (set, outer) = self.named(property.name.place(), &property.value, here)?;
        self.report_others(set)?;
        let defaults = outer.within(set)?;
        register.bits = register_bits(set.place(), number(set, "size-bytes")?.saturating_mul(8))?;
        register.order = defaults.order;
        if register.doc.is_empty() {
            register.doc.clone_from(&set.doc);
        }
        for node in &set.children {
            let (place, mut range, mut own) = (node.place(), None, None);
            for short in &node.short {
                match short {
                    Expression::Number(bit) => range = Some((*bit, *bit)),
                    Expression::Range(high, low) => range = Some((i128::from(*low), i128::from(*high))),
                    Expression::Word(word) => own = Some(access(place, word)?),
                    _ => return fault(place, "expected a field's bits and access here"),
                }
            }
            let Some((low, high)) = range.filter(|_| node.kind == "field") else {
                return fault(place, "expected a field with its bits");
            };
            let enumeration = node.conversion.as_ref().map(|it| self.enumeration(node, it)).transpose()?.flatten();
            let (access, signed) = (own.or(defaults.access), node.base.is_some_and(|base| base.starts_with('i')));
            for (label, offset) in self.repeat(node)? {
                let name = if label.is_empty() { node.name.text.into() } else { joined(node.name.text, &label) };
                let positions = positions(place, low.saturating_add(offset), high.saturating_add(offset))?;
                register.add(
                    Field { place, name, doc: node.doc.clone(), positions, access, signed, enumeration },
                    self.log,
                )?;
            }
        }
        register.fill();
        Ok(())
    }

    fn enumeration(&mut self, user: &Node<'_>, expression: &'a Expression<'a>) -> Result<Option<usize>> {
        let (node, _) = self.named(user.place(), expression, Defaults::default())?;
        let place = node.place();
        if node.kind != "enum" {
            self.log.left_out(user.place(), format!("the conversion to the Rust type `{}`", node.name.text));
            return Ok(None);
        }
        if let Some(known) = self.enums.get(&place) {
            return Ok(Some(*known));
        }
        let name = if node.name.text == "_" { "" } else { node.name.text };
        let (mut enumeration, mut next) =
            (Enum { place, name: name.into(), doc: node.doc.clone(), ..Enum::default() }, 0);
        for Property { doc, name, is_fallback, value } in &node.properties {
            match value {
                Expression::Number(code) => next = *code,
                Expression::Word("_") => {}
                _ => return fault(name.place(), "expected a number or `_` here"),
            }
            enumeration.is_open |= is_fallback;
            enumeration.variants.push(Variant {
                place: name.place(),
                name: name.text.into(),
                doc: doc.clone(),
                codes: vec![next],
            });
            next = next.saturating_add(1);
        }
        let index = self.map.add_enum(enumeration, self.log)?;
        self.enums.insert(place, index);
        Ok(Some(index))
    }
}
