//! Decoded steps as JSON.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Decoded, DecodedStep};
use crate::Op;
use crate::setting::Setting;

impl Serialize for Decoded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("chip", self.chip.name())?;
        map.serialize_entry("steps", &self.json_steps())?;
        self.figures.serialize_into(&mut map)?;
        map.end()
    }
}

impl Decoded {
    pub(crate) fn json_steps(&self) -> impl Serialize {
        let is_listed = |step: &&DecodedStep| {
            self.is_timeline || !step.is_added && matches!(step.step.op, Op::Write { .. } | Op::Wait(_))
        };
        let steps = self.steps.iter().filter(is_listed);
        Vec::from_iter(steps.map(|step| JsonStep { all: self, step }))
    }
}

struct JsonStep<'a> {
    all: &'a Decoded,
    step: &'a DecodedStep,
}

/// Pairs that serialize as an object, in their order.
struct Object<I>(I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Object<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

impl Serialize for JsonStep<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (chip, DecodedStep { step, values, .. }) = (&*self.all.chip, self.step);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("line", &step.span.map(|span| span.line))?;
        if let Some(file) = self.all.other_file(step) {
            map.serialize_entry("file", file)?;
        }
        if self.all.is_timeline {
            map.serialize_entry("time_us", &step.time.as_micros())?;
        }
        if self.step.is_guessed {
            map.serialize_entry("guessed", &true)?;
        }
        match &step.op {
            Op::Write { address, data, .. } | Op::Read { address, data, .. } => {
                map.serialize_entry("op", if matches!(step.op, Op::Read { .. }) { "read" } else { "write" })?;
                map.serialize_entry("page", &step.page)?;
                map.serialize_entry("address", address)?;
                let order =
                    self.step.first.as_ref().map_or(chip.byte_order, |reach| chip[reach.element.command].byte_order);
                map.serialize_entry(
                    "data",
                    &Vec::from_iter(data.chunks(chip.word_bytes()).map(|word| order.word_of(word))),
                )?;
                if chip.word_bytes() > 1 {
                    map.serialize_entry("bytes", data)?;
                }
                map.serialize_entry("command", &self.step.command_name(chip))?;
                let fields = Vec::from_iter(
                    self.step.fields(chip).iter().map(|field| (field.name(), field.setting(), field.json_code())),
                );
                map.serialize_entry("fields", &Object(fields.iter().map(|(name, _, code)| (name, code))))?;
                let meanings = fields.iter().filter(|(_, setting, _)| setting.has_meaning());
                map.serialize_entry("meanings", &Object(meanings.map(|(name, setting, _)| (name, setting))))?;
                let values = values.iter().map(|(id, code)| (&chip[*id], *code));
                let values = values.map(|(value, code)| (&value.about.name, Setting::new(chip, &value.meaning, code)));
                map.serialize_entry("values", &Object(values))?;
            }
            Op::Wait(time) => {
                map.serialize_entry("op", "delay")?;
                map.serialize_entry("us", &time.as_micros())?;
            }
            Op::Pin { pin, high } => {
                map.serialize_entry("op", "pin")?;
                map.serialize_entry("pin", &chip[*pin].about.name)?;
                map.serialize_entry("high", high)?;
            }
        }
        map.end()
    }
}
