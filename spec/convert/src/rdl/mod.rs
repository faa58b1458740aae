//! SystemRDL: places each register and field as the language's rules do.

mod component;
mod parse;

use regloom_spec::model::ByteOrder;

use self::component::{Component, Instance, Value};
use crate::log::{Log, Result, fault};
use crate::map::{Access, Field, Map, Register, joined, positions, register_bits, spread, strides};
use crate::tokens::{Language, Tokens};

const READ: &str = "name desc sw reset fieldwidth encode onread onwrite rclr woclr singlepulse regwidth accesswidth addressing alignment bigendian littleendian lsb0 ispresent";

pub fn read(text: &str, log: &mut Log) -> Result<Map> {
    let mut map = Map::default();
    let (name, top) = parse::top(Tokens::new(text, 0, Language::Rdl)?, &mut map, log)?;
    (map.name, map.doc) = (Some(name.text.into()), top.doc());
    let mut reader = Reader { map, log };
    reader.group(&top, "", &[0], Rules::default().within(&top)?)?;
    Ok(reader.map)
}

/// What an address map says of everything in it.
#[derive(Clone, Copy, Default)]
struct Rules<'a> {
    addressing: Option<&'a str>,
    alignment: Option<i128>,
    order: Option<ByteOrder>,
}

impl<'a> Rules<'a> {
    fn within(mut self, group: &Component<'a>) -> Result<Self> {
        if group.kind == "addrmap" {
            if let Some(msb0) = group.get("msb0").filter(|_| group.is("msb0")) {
                return fault(msb0.name.place(), "`msb0` cannot be converted; number the bits from the lowest");
            }
            let orders = [("bigendian", ByteOrder::Big), ("littleendian", ByteOrder::Little)];
            let order = orders.into_iter().find(|(name, _)| group.is(name)).map(|it| it.1).or(self.order);
            self = Self { addressing: group.word("addressing"), alignment: None, order };
        }
        Ok(Self { alignment: group.number("alignment")?.or(self.alignment), ..self })
    }
}

/// An instance, with its offset and the distance between its elements.
type Placed<'c, 'a> = (&'c Instance<'a>, i128, i128);

struct Reader<'l> {
    map: Map,
    log: &'l mut Log,
}

impl Reader<'_> {
    fn report_others(&mut self, component: &Component<'_>) {
        for other in component.properties.iter().filter(|it| !READ.split(' ').any(|known| known == it.name.text)) {
            self.log.left_out(other.name.place(), format_args!("`{}`", other.name.text));
        }
    }

    /// A group's members, and its size in bytes.
    fn place<'c, 'a>(&mut self, group: &'c Component<'a>, rules: Rules<'a>) -> Result<(Vec<Placed<'c, 'a>>, i128)> {
        let (mut placed, mut next, mut end) = (Vec::new(), 0_i128, 0);
        for child in group.children.iter().filter(|child| child.component.kind != "signal") {
            let component = &*child.component;
            self.log.spend(child.place(), 1 + component.properties.len() / 16)?;
            let size = match component.kind {
                "reg" => component.number("regwidth")?.unwrap_or(32) / 8,
                "mem" => {
                    let entry =
                        (component.number("memwidth")?.unwrap_or(32).clamp(8, 1 << 20) as u64).next_power_of_two() / 8;
                    component.number("mementries")?.unwrap_or(1).saturating_mul(entry.into())
                }
                "field" => return fault(child.place(), "a field belongs in a `reg`"),
                _ => self.place(component, rules.within(component)?)?.1,
            };
            let stride = child.stride.unwrap_or(size);
            let whole = child.count.map_or(size, |count| count.saturating_mul(stride));
            let rounded = |size: i128| (size.clamp(1, 1 << 100) as u128).next_power_of_two() as i128;
            let natural = match rules.addressing {
                Some("compact") if component.kind == "reg" => {
                    component.number("accesswidth")?.map_or(size, |bits| bits / 8)
                }
                Some("compact") => 1,
                Some("fullalign") => rounded(whole),
                _ => rounded(size),
            };
            let alignment = natural.max(rules.alignment.unwrap_or(1)).max(child.alignment.unwrap_or(1)).max(1);
            let offset = child.address.unwrap_or(next.saturating_add(alignment - 1) / alignment * alignment);
            next = offset.saturating_add(whole);
            end = next.max(end);
            placed.push((child, offset, stride));
        }
        Ok((placed, end))
    }

    fn group<'a>(&mut self, group: &Component<'a>, prefix: &str, bases: &[i128], rules: Rules<'a>) -> Result<()> {
        self.report_others(group);
        for (child, offset, stride) in self.place(group, rules)?.0 {
            let (component, place, name) = (&*child.component, child.place(), joined(prefix, child.name()));
            if component.kind == "mem" || component.number("ispresent")? == Some(0) {
                self.log.left_out(place, format!("`{name}`, which is a memory or is not present,"));
                continue;
            }
            let addresses = spread(place, bases, offset, &strides(place, child.count.unwrap_or(1), stride)?, self.log)?;
            if component.kind == "reg" {
                let (bits, doc) = (register_bits(place, component.number("regwidth")?.unwrap_or(32))?, component.doc());
                self.register(
                    Register { place, name, doc, addresses, bits, order: rules.order, ..Register::default() },
                    component,
                )?;
            } else {
                self.group(component, &name, &addresses, rules.within(component)?)?;
            }
        }
        Ok(())
    }

    fn register(&mut self, mut register: Register, component: &Component<'_>) -> Result<()> {
        self.report_others(component);
        if let Some(narrow) = component
            .get("accesswidth")
            .filter(|it| !matches!(it.value, Value::Number(bits) if bits >= register.bits.into()))
        {
            self.log.left_out(narrow.name.place(), "that a register is reached in parts");
        }
        // Bits that no field has read as 0.
        register.reset = vec![Some(false); register.bits as usize];
        let mut next = 0_i128;
        for child in component.children.iter().filter(|child| child.component.kind != "signal") {
            let (field, place) = (&*child.component, child.place());
            self.log.spend(place, field.properties.len() / 16)?;
            let width = child.count.or(field.number("fieldwidth")?).unwrap_or(1);
            let (high, low) = child.range.unwrap_or((next.saturating_add(width).saturating_sub(1), next));
            if field.kind != "field" || high < low {
                return fault(place, "expected a field with its bits as [high:low]; `msb0` order cannot be converted");
            }
            let positions = positions(place, low, high)?;
            next = high + 1;
            if field.number("ispresent")? == Some(0) {
                self.log.left_out(place, format!("`{}`, which is not present,", child.name()));
                continue;
            }
            self.report_others(field);
            match field.get("reset").map(|reset| (reset.name.place(), &reset.value)) {
                Some((place, Value::Number(value))) => register.set_reset(place, positions.iter().copied(), *value)?,
                other => {
                    other.inspect(|(place, _)| self.log.left_out(*place, "a reset value that is no number"));
                    register.reset.iter_mut().take(next as usize).skip(low as usize).for_each(|bit| *bit = None);
                }
            }
            let enumeration = match field.get("encode").map(|encode| (encode.name.place(), &encode.value)) {
                Some((_, Value::Enum(index))) => Some(*index),
                Some((place, _)) => return fault(place, "`encode` names no enum"),
                None => None,
            };
            let (name, access) = (child.name().into(), Some(self.access(field)?));
            register.add(
                Field { place, name, doc: field.doc(), positions, access, signed: false, enumeration },
                self.log,
            )?;
        }
        if register.fields.iter().flat_map(|field| &field.positions).all(|bit| register.reset[*bit as usize].is_none())
        {
            register.reset.clear();
        }
        register.access = Access::of_all(register.fields.iter().filter_map(|field| field.access)).unwrap_or_default();
        self.map.add(register, self.log)
    }

    fn access(&mut self, field: &Component<'_>) -> Result<Access> {
        let mut access = match (field.get("sw"), field.word("sw")) {
            (None, _) | (_, Some("rw" | "wr")) => Access::ReadWrite,
            (_, Some("r")) => Access::Read,
            (_, Some("w")) => Access::Write,
            (Some(sw), Some(once @ ("rw1" | "w1"))) => {
                self.log.left_out(sw.name.place(), "that this can be written only once");
                if once == "w1" { Access::Write } else { Access::ReadWrite }
            }
            (Some(sw), _) => return fault(sw.name.place(), "this is not `r`, `w`, `rw`, `w1` or `rw1`"),
        };
        for name in ["onwrite", "woclr", "onread", "rclr", "singlepulse"].into_iter().filter(|name| field.is(name)) {
            match (field.word(name).unwrap_or(name), access) {
                ("woclr", Access::ReadWrite) => access = Access::WriteOneToClear,
                ("rclr", Access::Read) => access = Access::ClearOnRead,
                ("singlepulse", Access::ReadWrite) => access = Access::SelfClearing,
                (effect, _) => {
                    _ = field
                        .get(name)
                        .inspect(|it| self.log.left_out(it.name.place(), format!("the side effect `{effect}`")))
                }
            }
        }
        Ok(access)
    }
}
