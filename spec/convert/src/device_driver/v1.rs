//! What a manifest of version 1 means.

use std::collections::HashMap;

use super::tree::{Data, Value};
use super::{access, address_bits, byte_order, chip_name, command, report_differences, set_reset_bytes};
use crate::log::{Log, Result, fault, within_depth};
use crate::map::{
    Access, Enum, Field, Map, Register, Space, Variant, joined, positions, register_bits, spread, strides,
};

/// Those that shape only device-driver's own Rust are among them.
const CONFIG: &str = "default_register_access default_field_access default_buffer_access default_byte_order default_bit_order register_address_type command_address_type buffer_address_type name_word_boundaries defmt_feature";
const OBJECT: &str = "type description access byte_order bit_order address address_offset size_bits reset_value repeat allow_bit_overlap allow_address_overlap fields size_bits_in fields_in size_bits_out fields_out objects target override";
const FIELD: &str = "description access base conversion try_conversion start end";

pub fn read(root: &Value, name: Option<String>, log: &mut Log) -> Result<Map> {
    let config = root.get("config");
    config.map(|config| config.report_others(CONFIG, log)).transpose()?;
    let objects = Vec::from_iter(root.entries()?.iter().filter(|(name, _)| name != "config"));
    let map = Map { name: chip_name(name), ..Map::default() };
    let mut reader =
        Reader { config, objects: HashMap::new(), conversions: HashMap::new(), enums: HashMap::new(), map, log };
    objects.iter().try_for_each(|(name, object)| reader.index(name, object))?;
    objects.iter().try_for_each(|(name, object)| reader.object(name, object, "", &[0], 0))?;
    let mut map = reader.map;
    map.address_bits = address_bits(&map, |kind| config?.get(&format!("{kind}_address_type"))?.word().ok());
    report_differences(&map, log);
    Ok(map)
}

/// An object, after the overrides of the `ref` that copies it.
struct Object<'a>(Vec<&'a Value>);

impl<'a> Object<'a> {
    fn get(&self, key: &str) -> Option<&'a Value> {
        self.0.iter().find_map(|layer| layer.get(key))
    }

    fn required(&self, key: &str) -> Result<&'a Value> {
        let missing =
            || fault(self.0[0].place, format!("this has no `{key}`, which a device-driver manifest needs here"));
        self.get(key).map_or_else(missing, Ok)
    }

    fn number_or(&self, key: &str, absent: i128) -> Result<i128> {
        self.get(key).map_or(Ok(absent), Value::number)
    }

    fn entries(&self, key: &str) -> Result<&'a [(String, Value)]> {
        self.get(key).map_or(Ok(&[]), Value::entries)
    }

    fn doc(&self) -> Result<String> {
        self.get("description").map_or(Ok(""), Value::word).map(String::from)
    }
}

struct Reader<'a, 'l> {
    config: Option<&'a Value>,
    objects: HashMap<&'a str, &'a Value>,
    /// The enums by their names, which other fields may use.
    conversions: HashMap<&'a str, &'a Value>,
    enums: HashMap<*const Value, usize>,
    map: Map,
    log: &'l mut Log,
}

fn conversion(field: &Value) -> Option<&Value> {
    field.get("conversion").or(field.get("try_conversion"))
}

impl<'a> Reader<'a, '_> {
    fn index(&mut self, name: &'a str, value: &'a Value) -> Result<()> {
        self.objects.entry(name).or_insert(value);
        let object = Object(vec![value]);
        for key in ["fields", "fields_in", "fields_out"] {
            for listed in object.entries(key)?.iter().filter_map(|(_, field)| conversion(field)) {
                if let Some(name) = listed.get("name") {
                    self.conversions.entry(name.word()?).or_insert(listed);
                }
            }
        }
        object.entries("objects")?.iter().try_for_each(|(name, inner)| self.index(name, inner))
    }

    /// An object's own setting, or the manifest's default.
    fn setting(&self, own: Option<&'a Value>, default: &str) -> Option<&'a Value> {
        own.or_else(|| self.config?.get(default))
    }

    fn access(&self, own: Option<&'a Value>, default: &str) -> Result<Access> {
        self.setting(own, default).map_or(Ok(Access::ReadWrite), |it| access(it.place, it.word()?))
    }

    fn object(&mut self, name: &str, value: &'a Value, prefix: &str, bases: &[i128], depth: usize) -> Result<()> {
        let (place, mut object) = (value.place, Object(vec![value]));
        within_depth(place, depth)?;
        let mut kind = object.required("type")?;
        let is_copy = kind.word()? == "ref";
        if is_copy {
            let target = object.required("target")?;
            let Some(original) = self.objects.get(target.word()?).copied() else {
                return fault(target.place, format!("there is no object named `{}`", target.word()?));
            };
            object.0.extend(value.get("override").into_iter().chain([original]));
            kind = Object(vec![original]).required("type")?;
        }
        object.0.iter().try_for_each(|layer| layer.report_others(OBJECT, self.log))?;
        // In the language, an override has an empty list where it has none.
        let original = Object(object.0[object.0.len() - 1..].into());
        let elements = match object.get("repeat").map(|repeat| Object(vec![repeat])) {
            Some(repeat) => strides(place, repeat.required("count")?.number()?, repeat.required("stride")?.number()?)?,
            None => vec![0],
        };
        if kind.word()? == "block" {
            let bases = spread(place, bases, object.number_or("address_offset", 0)?, &elements, self.log)?;
            let prefix = if is_copy { joined(prefix, name) } else { prefix.into() };
            let inner = original.entries("objects")?;
            return inner.iter().try_for_each(|(name, inner)| self.object(name, inner, &prefix, &bases, depth + 1));
        }
        let addresses = spread(place, bases, object.required("address")?.number()?, &elements, self.log)?;
        let order = self.setting(object.get("byte_order"), "default_byte_order");
        let order = order.map(|it| byte_order(it.place, it.word()?)).transpose()?;
        let mut register =
            Register { place, name: joined(prefix, name), doc: object.doc()?, addresses, order, ..Register::default() };
        match kind.word()? {
            "register" => {
                register.access = self.access(object.get("access"), "default_register_access")?;
                original.required("size_bits")?;
                self.fields(&mut register, &original, "")?;
                match object.get("reset_value") {
                    Some(Value { place, data: Data::List(bytes) }) => {
                        let bytes: Result<Vec<_>> = bytes.iter().map(Value::number).collect();
                        set_reset_bytes(&mut register, *place, &bytes?)?;
                    }
                    Some(reset) => register.set_reset(reset.place, 0..register.bits, reset.number()?)?,
                    None => {}
                }
            }
            "command" => {
                let mut reply = register.clone();
                self.fields(&mut register, &original, "_in")?;
                self.fields(&mut reply, &original, "_out")?;
                register = command(register, reply);
            }
            "buffer" => {
                (register.space, register.access) =
                    (Space::Buffer, self.access(object.get("access"), "default_buffer_access")?)
            }
            other => return fault(kind.place, format!("`{other}` is not `register`, `command`, `buffer` or `block`")),
        }
        self.map.add(register, self.log)
    }

    fn fields(&mut self, register: &mut Register, object: &Object<'a>, side: &str) -> Result<()> {
        register.bits = register_bits(register.place, object.number_or(&format!("size_bits{side}"), 0)?)?;
        let is_mirrored = match self.setting(object.get("bit_order"), "default_bit_order") {
            Some(order) if order.word()? == "MSB0" => true,
            Some(order) if order.word()? != "LSB0" => return fault(order.place, "this is neither `LSB0` nor `MSB0`"),
            _ => false,
        };
        for (name, value) in object.entries(&format!("fields{side}"))? {
            value.report_others(FIELD, self.log)?;
            let (place, field) = (value.place, Object(vec![value]));
            let (base, start) = (field.required("base")?, field.required("start")?.number()?);
            if !matches!(base.word()?, "bool" | "uint" | "int") {
                return fault(base.place, "this is not `bool`, `uint` or `int`");
            }
            let last = field.number_or("end", start)?.saturating_sub(1);
            let is_one_bit = field.get("end").is_none() || base.word()? == "bool" && last == start.saturating_sub(1);
            let mut positions = positions(place, start, if is_one_bit { start } else { last })?;
            if is_mirrored {
                // Bits count from the top of each byte, but the part of a value in one byte keeps its order.
                for part in positions.chunk_by_mut(|low, high| low / 8 == high / 8) {
                    part.iter_mut().for_each(|bit| *bit ^= 7);
                    part.reverse();
                }
            }
            let access = Some(self.access(field.get("access"), "default_field_access")?);
            let enumeration = conversion(value).map(|it| self.enumeration(it)).transpose()?.flatten();
            let signed = base.word()? == "int";
            register.add(
                Field { place, name: name.clone(), doc: field.doc()?, positions, access, signed, enumeration },
                self.log,
            )?;
        }
        register.fill();
        Ok(())
    }

    fn enumeration(&mut self, mut listed: &'a Value) -> Result<Option<usize>> {
        if !listed.is_map() {
            let path = listed.word()?;
            let Some(known) = self.conversions.get(path.rsplit("::").next().unwrap_or(path)) else {
                self.log.left_out(listed.place, format!("the conversion to the Rust type `{path}`"));
                return Ok(None);
            };
            listed = known;
        }
        if let Some(known) = self.enums.get(&std::ptr::from_ref(listed)) {
            return Ok(Some(*known));
        }
        let about = Object(vec![listed]);
        let name = about.required("name")?.word()?.into();
        let mut enumeration = Enum { place: listed.place, name, doc: about.doc()?, ..Enum::default() };
        let mut next = 0_i128;
        for (name, variant) in listed.entries()?.iter().filter(|(key, _)| key != "name" && key != "description") {
            let given = if variant.is_map() {
                variant.report_others("description value", self.log)?;
                variant.get("value")
            } else {
                Some(variant).filter(|it| !it.is_empty())
            };
            match given {
                Some(given) if matches!(given.word()?, "default" | "catch_all") => enumeration.is_open = true,
                Some(given) => next = given.number()?,
                None => {}
            }
            let doc = Object(vec![variant]).doc()?;
            enumeration.variants.push(Variant { place: variant.place, name: name.clone(), doc, codes: vec![next] });
            next = next.saturating_add(1);
        }
        let index = self.map.add_enum(enumeration, self.log)?;
        self.enums.insert(listed, index);
        Ok(Some(index))
    }
}
