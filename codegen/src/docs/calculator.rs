//! The data of a page's calculators, as a script that `assets/calculator` loads.
//!
//! It is a script rather than JSON because a page opened from disk may not fetch. Codes and physical values are
//! strings, since they can pass the 53 bits that a JavaScript number holds. What is false or empty is left out.

use std::collections::BTreeMap;

use regloom_lower::framing::Flags;
use regloom_lower::notes::{Notes, Plain};
use regloom_spec::Severity;
use regloom_spec::model::{
    About, Bus, Chip, Command, CommandId, EnumId, FieldRef, Meaning, Rule, Slice, Term, Unit, ValueId, Variable,
};
use serde_json::{Value as Json, json};

use super::outline::Outline;
use super::resets;
use crate::File;
use crate::facts::{self, Joined};
use crate::names::{c, rust};

pub(super) struct Calculators<'a> {
    outline: &'a Outline<'a>,
    items: Vec<Json>,
    /// The enums that the items use, each once.
    enums: BTreeMap<EnumId, usize>,
}

impl<'a> Calculators<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        Self { outline, items: Vec::new(), enums: BTreeMap::new() }
    }

    pub fn add_command(&mut self, id: CommandId) {
        let command = &self.outline.chip[id];
        if command.request_rows > 0 {
            return;
        }
        let path = self.path(&command.about);
        let fields = command.fields.iter().map(|field| {
            let names = field_names(&field.about.name, &field.meaning);
            let mut data = self.field(&field.about, &field.meaning, &field.slices, names);
            data["c"] = c_names(&path, &path.join(&field.about.name), &field.meaning);
            data["array"] = field.array.map(|array| json!({ "count": array.count, "stride": array.stride })).into();
            if let Some(bytes) = field.long_bytes() {
                let slice = |(element, byte)| json!([byte, 0, 8, field.bit_name(element, 0).1]);
                (data["array"], data["width"], data["rust"]["takes"]) =
                    (Json::Null, field.width().into(), "bytes".into());
                data["slices"] = (0..).zip(bytes).map(slice).collect();
            }
            data
        });
        let fields: Json = fields.collect();
        let mut item = self.item(&command.about, &self.outline.commands[id.0].anchor, &[command], fields);
        item["array"] = Json::from(command.array.map(
            |array| json!({ "count": command.element_count(), "perPage": array.per_page, "stride": array.stride }),
        ));
        item["stream"] = command.stream.into();
        self.items.push(item);
    }

    pub fn add_value(&mut self, id: ValueId) {
        let (chip, value) = (self.outline.chip, &self.outline.chip[id]);
        let joined = Joined::of(chip, value);
        let path = self.path(&value.about);
        let mut field = self.field(&value.about, &value.meaning, &joined.slices, value_names(&value.meaning));
        field["c"] = c_names(&path, &path, &value.meaning);
        let mut item = self.item(&value.about, &self.outline.values[id.0].anchor, &joined.commands, json!([field]));
        item["isValue"] = true.into();
        item["neighbours"] = joined.is_shared().then(|| hex(&joined.neighbours)).into();
        self.items.push(item);
    }

    /// `None` for a page without items.
    pub fn script(self) -> Option<String> {
        self.items.first()?;
        let chip = self.outline.chip;
        let mut enums = vec![Json::Null; self.enums.len()];
        for (id, index) in &self.enums {
            let (about, variants) = (&chip[*id].about, &chip[*id].variants);
            let variants = variants.iter().map(|variant| {
                let codes = std::iter::once(&variant.code).chain(&variant.also);
                json!({
                    "name": variant.about.name,
                    "codes": codes.map(ToString::to_string).collect::<Json>(),
                    "rust": format!("{}::{}", rust::type_name(chip, &about.name), rust::variant(&variant.about.name)),
                    "c": self.path(about).join(&variant.about.name).upper(),
                })
            });
            enums[*index] = variants.collect();
        }
        // Each bus that carries commands, if they do not all put an address on the wire as it is.
        let buses =
            chip.interfaces.iter().filter(|it| it.bus != Bus::Rgb && Flags::all(chip).next().is_some()).map(|it| {
                let Flags { write_clears, write_sets, read_sets, long_sets, .. } = Flags::of(chip, it);
                json!({ "name": it.bus.name(), "clears": write_clears, "writeSets": write_sets, "readSets": read_sets, "longSets": long_sets })
            });
        let chip = compact(json!({
            "buses": buses.collect::<Json>(),
            "isFramed": chip.framed_bus().is_some() || chip.commands.iter().any(|it| !it.addresses.is_empty()),
            "crate": rust::crate_name(chip.name()),
            "addressBytes": chip.address_bits / 8,
            "wordBytes": chip.word_bytes(),
        }));
        let lines = |list: Vec<Json>| list.into_iter().map(|each| format!("{},\n", compact(each))).collect::<String>();
        let (enums, items) = (lines(enums), lines(self.items));
        Some(format!("// {}\nregloomCalculators({chip}, [\n{enums}], [\n{items}]);\n", File::NOTICE))
    }

    fn path(&self, about: &About) -> c::Path {
        c::Path::of(self.outline.chip.name()).join(&about.name)
    }

    /// What a command and a value have in common. Their bytes are those of `commands`, one after another.
    fn item(&self, about: &About, anchor: &str, commands: &[&Command], fields: Json) -> Json {
        let chip = self.outline.chip;
        let bytes =
            |of: &dyn Fn(&Command) -> Vec<u8>| hex(&commands.iter().flat_map(|each| of(each)).collect::<Vec<_>>());
        let parts = commands
            .iter()
            .map(|command| json!({ "page": command.page, "address": command.address, "size": command.byte_len() }));
        let (mut rules, mut start) = (Vec::new(), 0);
        for command in commands {
            rules.extend(command.rules.iter().map(|each| rule(chip, each, command, start)));
            start += command.byte_len();
        }
        json!({
            "anchor": anchor,
            "rust": rust::type_name(chip, &about.name),
            "c": self.path(about).lower(),
            "parts": parts.collect::<Json>(),
            "reads": commands.iter().all(|command| command.access.readable()),
            "writes": commands.iter().all(|command| command.access.writable()),
            "burns": commands.iter().any(|command| command.burns_nvm),
            "start": bytes(&|command| starting_bytes(chip, command)),
            "zeroed": bytes(&facts::zeroed),
            "fixed": bytes(&|command| command.fixed_mask.clone()),
            "fields": fields,
            "rules": rules,
        })
    }

    fn field(&mut self, about: &About, meaning: &Meaning, slices: &[Slice], rust: Json) -> Json {
        let next = self.enums.len();
        let legal = meaning.legal.iter().map(|run| json!([run.start().to_string(), run.end().to_string()]));
        json!({
            "name": about.name,
            "width": meaning.width,
            "signed": meaning.signed,
            "slices": places(slices, 0),
            "legal": (!meaning.allows_all()).then(|| legal.collect::<Json>()),
            "enum": meaning.enumeration.map(|id| *self.enums.entry(id).or_insert(next)),
            "unit": meaning.unit.as_ref().map(|it| unit(meaning, it)),
            "rust": rust,
        })
    }
}

/// The reset value, with a legal code in each field whose reset is unknown.
fn starting_bytes(chip: &Chip, command: &Command) -> Vec<u8> {
    let mut bytes = command.blank_bytes();
    for field in command.fields.iter().filter(|field| resets::field_code(chip, command, field).is_none()) {
        for element in 0..field.element_count() {
            let is_legal = field.get(&bytes, element).is_some_and(|code| field.meaning.allows(code));
            if let Some(legal) = field.meaning.legal.first().filter(|_| !is_legal) {
                field.set(&mut bytes, element, *legal.start());
            }
        }
    }
    bytes
}

fn unit(meaning: &Meaning, unit: &Unit) -> Json {
    let segments = meaning.runs().map(|run| {
        json!([run.first_code, run.last_code, run.first_numerator, run.step_numerator].map(|number| number.to_string()))
    });
    json!({
        "symbol": unit.symbol,
        "exponent": unit.exponent,
        "denominator": unit.is_fractional().then(|| unit.segments[0].denominator.to_string()),
        "takesPrefix": unit.takes_prefix(),
        "segments": segments.collect::<Json>(),
    })
}

/// The getter and the setter for each way to see a field.
fn field_names(name: &str, meaning: &Meaning) -> Json {
    let unit = meaning.unit.as_ref().map(|unit| [rust::unit_getter(name, unit), rust::unit_setter(name, unit)]);
    views(meaning, [rust::getter(name), rust::setter(name)], [rust::raw_getter(name), rust::raw_setter(name)], unit)
}

fn value_names(meaning: &Meaning) -> Json {
    let unit = meaning.unit.as_ref().map(|unit| [rust::in_unit(unit), rust::from_unit(unit)]);
    views(meaning, ["code", "new"].map(String::from), ["raw", "from_raw"].map(String::from), unit)
}

fn views(meaning: &Meaning, main: [String; 2], raw: [String; 2], unit: Option<[String; 2]>) -> Json {
    let (enumeration, number) = match meaning.enumeration {
        Some(_) => (Some(main), rust::has_raw(meaning).then_some(raw)),
        None => (None, Some(main)),
    };
    let takes = match meaning {
        _ if rust::is_flag(meaning) => "bool",
        _ if rust::takes_code(meaning) => "code",
        _ if meaning.allows_all() => "integer",
        _ => "checked",
    };
    json!({ "enum": enumeration, "number": number, "unit": unit, "takes": takes, "checksEnum": meaning.has_range })
}

/// The names of a field's functions, less the name of their `owner` that they all start with.
fn c_names(owner: &c::Path, field: &c::Path, meaning: &Meaning) -> Json {
    let rest = |name: String| name[owner.lower().len()..].to_owned();
    let pack_unit = meaning.unit.as_ref().map(|unit| rest(field.pack_unit(unit)));
    json!({ "pack": rest(field.pack()), "unpack": rest(field.unpack()), "packUnit": pack_unit })
}

/// `start` is where the slices' command begins in the item's bytes.
fn places(slices: &[Slice], start: usize) -> Json {
    slices.iter().map(|at| json!([start + at.byte, at.shift, at.width, at.lowest_bit])).collect()
}

fn rule(chip: &Chip, rule: &Rule, command: &Command, start: usize) -> Json {
    json!({
        "text": Plain(chip).requirement(rule) + ".",
        "isError": rule.severity == Severity::Error,
        "require": term(&rule.require.term, command, start),
        "when": rule.when.as_ref().map(|when| term(&when.term, command, start)),
    })
}

/// A number, or a list of an operator and its operands. The operator `Field` says where a field's bits are.
fn term(node: &Term, command: &Command, start: usize) -> Json {
    match node {
        Term::Number(number) => json!(number),
        Term::Variable(Variable::Code(FieldRef::Field { field, .. })) => {
            let (meaning, slices) = (&command.fields[*field].meaning, places(&command.fields[*field].slices, start));
            json!(["Field", { "width": meaning.width, "signed": meaning.signed, "slices": slices }])
        }
        // A command's own rules name nothing else.
        Term::Variable(_) => json!(0),
        Term::Apply(operator, operands) => [json!(format!("{operator:?}"))]
            .into_iter()
            .chain(operands.iter().map(|operand| term(operand, command, start)))
            .collect(),
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// JSON without the keys that say nothing, and without a `<` for an HTML parser to find.
fn compact(mut json: Json) -> String {
    fn prune(json: &mut Json) {
        match json {
            Json::Array(list) => list.iter_mut().for_each(prune),
            Json::Object(map) => map.retain(|_, value| {
                prune(value);
                !(value.is_null() || *value == false || *value == "" || value.as_array().is_some_and(Vec::is_empty))
            }),
            _ => {}
        }
    }
    prune(&mut json);
    json.to_string().replace('<', "\\u003c")
}
